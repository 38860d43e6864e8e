# SPDX-License-Identifier: GPL-2.0-only
# The tests' programs. Use it as: make -C tools/show -f ../../tests/show/Makefile O=... TARGET

include Makefile

WRAPPED = $(shell sed -n 's/^typeof(\(.*\)) .*/\1/p' ../../tests/show/trace.c)

# glibc 2.36 declares that poll() only writes to its array.
$(O)/trace: private FLAGS += -Wno-maybe-uninitialized
$(O)/trace: ../../tests/show/trace.c $(OBJECTS)
	$(CC) $(FLAGS) $(CFLAGS) $(LDFLAGS) $(WRAPPED:%=-Wl,--wrap=%) -o $@ $^ $(LIBS)

$(O)/fuzz: ../../tests/show/fuzz.c $(filter-out $(O)/main.o,$(OBJECTS))
	$(CC) $(FLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
