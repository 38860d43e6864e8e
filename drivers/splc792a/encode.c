// SPDX-License-Identifier: GPL-2.0-only
/*
 * Instructions and their I2C framing, from the FM1602LF's data sheet and, where
 * that is silent, the Sitronix ST7032's, version 1.4.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "encode.h"

/* The control byte */
#define SPLC792A_ONE_BYTE	BIT(7)	/* Co: another control byte follows the payload */
#define SPLC792A_DATA		BIT(6)	/* RS */

/* In both instruction tables */
#define SPLC792A_HOME		0x02
#define SPLC792A_ENTRY_FORWARD	0x06
#define SPLC792A_SHOW		0x08
#define SPLC792A_FUNCTION	0x30
#define  SPLC792A_FUNCTION_N	BIT(3)
#define  SPLC792A_FUNCTION_DH	BIT(2)
#define SPLC792A_SET_DDRAM	0x80

/* In table 0 */
#define SPLC792A_SET_CGRAM	0x40

/* In table 1 */
#define SPLC792A_BIAS_FIFTH	0x14
#define SPLC792A_BIAS_QUARTER	0x1c
#define SPLC792A_SET_ICON	0x40
#define SPLC792A_POWER		0x50
#define  SPLC792A_POWER_ICONS	BIT(3)
#define  SPLC792A_POWER_BOOSTER	BIT(2)
#define SPLC792A_FOLLOWER_ON	0x68
#define SPLC792A_CONTRAST_LOW	0x70

/* A byte takes 9 clocks, and the slowest chip needs 28.6 us for each payload. */
#define SPLC792A_MAX_STREAM_HZ	300000

#define SPLC792A_BURST(...)	\
	((struct splc792a_burst){ sizeof((u8[]){ __VA_ARGS__ }), { __VA_ARGS__ } })

struct splc792a_burst splc792a_encode_function(enum splc792a_layout layout, unsigned int table)
{
	static const u8 bits[] = {
		[SPLC792A_TWO_LINES] = SPLC792A_FUNCTION_N,
		[SPLC792A_DOUBLE_HEIGHT] = SPLC792A_FUNCTION_DH,
	};

	return SPLC792A_BURST(SPLC792A_FUNCTION | bits[layout] | table);
}

/* Undo any display shift. Home is slow, so it comes last. */
struct splc792a_burst splc792a_encode_home(void)
{
	return SPLC792A_BURST(SPLC792A_ENTRY_FORWARD, SPLC792A_HOME);
}

struct splc792a_burst splc792a_encode_show(u8 show)
{
	return SPLC792A_BURST(SPLC792A_SHOW | show);
}

struct splc792a_burst splc792a_encode_write(enum splc792a_ram ram, u8 address,
					    const u8 *data, unsigned int len)
{
	static const u8 set_address[] = {
		[SPLC792A_DDRAM] = SPLC792A_SET_DDRAM,
		[SPLC792A_CGRAM] = SPLC792A_SET_CGRAM,
		[SPLC792A_ICON_RAM] = SPLC792A_SET_ICON,
	};

	return (struct splc792a_burst){ 1, { set_address[ram] | address }, len, data };
}

/*
 * Table 1. Contrast spans two instructions, in the order that keeps the value
 * between them from passing both the old and the new, and with them the rating.
 * If @previous is no contrast at all, only zeroing the low bits first is safe.
 */
struct splc792a_burst splc792a_encode_contrast(const struct splc792a_drive *drive,
					       unsigned int previous)
{
	u8 low = SPLC792A_CONTRAST_LOW | (drive->contrast & 0xf);
	u8 high = SPLC792A_POWER | SPLC792A_POWER_ICONS |
		  (drive->booster ? SPLC792A_POWER_BOOSTER : 0) | drive->contrast >> 4;

	if (previous > SPLC792A_MAX_CONTRAST)
		return SPLC792A_BURST(SPLC792A_CONTRAST_LOW, high, low);

	return drive->contrast < previous ? SPLC792A_BURST(high, low) : SPLC792A_BURST(low, high);
}

/* Table 1. The follower comes last, once the voltage that it will make is set. */
struct splc792a_burst splc792a_encode_drive(const struct splc792a_drive *drive,
					    unsigned int previous)
{
	struct splc792a_burst contrast = splc792a_encode_contrast(drive, previous);
	struct splc792a_burst burst =
		SPLC792A_BURST(drive->bias == 4 ? SPLC792A_BIAS_QUARTER : SPLC792A_BIAS_FIFTH);

	memcpy(burst.instructions + burst.count, contrast.instructions, contrast.count);
	burst.count += contrast.count;
	burst.instructions[burst.count++] = SPLC792A_FOLLOWER_ON | drive->ratio;

	return burst;
}

/* A message that asks for an acknowledge and holds nothing to execute */
size_t splc792a_frame_empty(u8 *message)
{
	message[0] = 0;

	return 1;
}

/* May payloads follow each other directly? @bus_hz is 0 if it is not known. */
bool splc792a_may_stream(u32 bus_hz)
{
	return bus_hz && bus_hz <= SPLC792A_MAX_STREAM_HZ;
}

/* A new message costs 4 bytes against 1 a cell in a stream, else 3 against 2. */
unsigned int splc792a_max_gap(bool stream)
{
	return stream ? SPLC792A_STREAM_OVERHEAD : 1;
}

/**
 * splc792a_frame() - make the next message of a burst
 * @rest: the burst, from which what goes into the message is removed
 * @stream: from splc792a_may_stream(); if not, control bytes pace the payloads
 * @message: what follows the address byte
 * @size: its room, at least 2
 *
 * Return: the message's length; 0 once the burst is used up.
 */
size_t splc792a_frame(struct splc792a_burst *rest, bool stream, u8 *message, size_t size)
{
	bool last = !rest->count && !rest->len;
	size_t i, len = 0;

	while (!last) {
		bool data = !rest->count;
		size_t left = rest->count + rest->len;
		size_t part = 1;

		/* A stream runs to the STOP, so only the final kind of payload can be one. */
		if (stream && (data || !rest->len))
			part = min(left, size - len - 1);
		last = part == left || len + 1 + part + 2 > size;

		message[len++] = (last ? 0 : SPLC792A_ONE_BYTE) | (data ? SPLC792A_DATA : 0);
		memcpy(message + len, data ? rest->data : rest->instructions, part);
		len += part;

		if (data) {
			rest->data += part;
			rest->len -= part;
		} else {
			rest->count -= part;
			/* A few bytes: a fortified memmove() would be far more code. */
			for (i = 0; i < rest->count; i++)
				rest->instructions[i] = rest->instructions[part + i];
		}
	}

	return len;
}
