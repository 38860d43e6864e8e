// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into User Mode Linux. Before 6.13 it forks itself for each process
 * of the guest, and the child then unmaps all that it has inherited. Most of
 * that is KASAN's shadow, which is better not inherited at all.
 */

#define _GNU_SOURCE
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

/* No other mapping comes near this size. */
#define SHADOW_BYTES	0x10000000000

void *mmap64(void *address, size_t length, int protection, int flags, int file, off64_t offset)
{
	void *start = (void *)syscall(SYS_mmap, address, length, protection, flags, file, offset);

	if (start != MAP_FAILED && length >= SHADOW_BYTES) {
		madvise(start, length, MADV_DONTFORK);
		madvise(start, length, MADV_HUGEPAGE);
	}
	return start;
}
