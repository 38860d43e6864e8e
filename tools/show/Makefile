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
LIBS = $(call pkg-config,--libs) -lgif -lm

OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c))
# The drivers' decoder, and the character LCD's drawings
OBJECTS += $(patsubst %,$(O)/drivers/%.o,common/decode common/unicode splc792a/font)
HEADERS := $(wildcard *.h */*.h) ../../drivers/common/unicode.h ../../drivers/splc792a/rom.h

.PHONY: clean

$(O)/monolcd-show: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# With the warnings that the kernel uses
$(O)/drivers/%.o: ../../drivers/%.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -Wno-sign-compare -include kernel.h $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

clean:
	rm -f $(O)/monolcd-show $(OBJECTS)
