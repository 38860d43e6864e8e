# SPDX-License-Identifier: GPL-2.0-only
#
# Builds monolcd-show, in the folder O if that is given.

O ?= .
CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config

LIBRARIES := freetype2 fribidi libutf8proc libpng libjpeg
PACKAGES = $(shell sed -n 's/^build //p' packages)

pkg-config = $(shell $(PKG_CONFIG) $(1) $(LIBRARIES))$(if $(filter 0,$(.SHELLSTATUS)),, \
	$(error monolcd show needs libraries: sudo apt install $(PACKAGES)))

FLAGS = -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I. \
	$(call pkg-config,--cflags)
# giflib has no file for pkg-config.
LIBS = $(call pkg-config,--libs) -lgif

# These use no panel, so the tests also link them into a program of their own.
CORE := bitmap message panel/compose $(basename $(wildcard picture/*.c text/*.c))
DECODER := decode unicode
CORE_OBJECTS := $(patsubst %,$(O)/%.o,$(CORE) $(DECODER))
OBJECTS := $(patsubst %,$(O)/%.o,$(basename $(wildcard *.c */*.c)) $(DECODER))
HEADERS := $(wildcard *.h */*.h) ../../drivers/common/unicode.h

.PHONY: clean

$(O)/monolcd-show: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# The drivers' decoder, with the warnings that the kernel uses
$(O)/%.o: ../../drivers/common/%.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -Wno-sign-compare -include kernel.h $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

clean:
	rm -f $(O)/monolcd-show $(OBJECTS)
