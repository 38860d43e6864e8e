/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding what differs between the wanted RAM and the copy of the chip's. */

#ifndef MONOLCD_RUNS_H
#define MONOLCD_RUNS_H

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

/*
 * The copy of a chip holds each byte in a u16, so that it has room for a value
 * that equals no wanted byte.
 */
#define MONOLCD_UNKNOWN	U16_MAX

struct monolcd_run {
	unsigned int start;
	unsigned int len;
};

/**
 * monolcd_next_run() - find the next stretch of RAM to send
 * @run: the previous stretch, or zeros; replaced by the next
 * @want: wanted contents
 * @have: copy of the chip's contents
 * @size: length of both
 * @max_gap: most unchanged cells that cost no more to resend than to skip
 *
 * Return: false once nothing is left.
 */
static inline bool monolcd_next_run(struct monolcd_run *run, const u8 *want,
				    const u16 *have, unsigned int size,
				    unsigned int max_gap)
{
	unsigned int i = run->start + run->len;
	unsigned int end;

	while (i < size && want[i] == have[i])
		i++;
	if (i == size)
		return false;

	/* Extend the run to the farthest change within reach, while there is one. */
	run->start = i++;
	do {
		end = i;
		i = min(end + max_gap + 1, size);
		while (i > end && want[i - 1] == have[i - 1])
			i--;
	} while (i > end);
	run->len = end - run->start;

	return true;
}

static inline void monolcd_run_sent(const struct monolcd_run *run,
				    const u8 *want, u16 *have)
{
	unsigned int i;

	for (i = run->start; i < run->start + run->len; i++)
		have[i] = want[i];
}

static inline void monolcd_forget(u16 *have, unsigned int len)
{
	memset16(have, MONOLCD_UNKNOWN, len);
}

#endif
