/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HT162X_ENCODE_H
#define HT162X_ENCODE_H

#include <linux/math.h>
#include <linux/types.h>

#define HT162X_MAX_ADDRESSES	64
#define HT162X_NIBBLE_BITS	4
#define HT162X_MAX_DOTS		(HT162X_MAX_ADDRESSES * HT162X_NIBBLE_BITS)
/* An ID and an address */
#define HT162X_HEADER_BITS	9
/* Resending this many nibbles is cheaper than another header. */
#define HT162X_MAX_GAP		(HT162X_HEADER_BITS / HT162X_NIBBLE_BITS)

#define HT162X_TONE_LOW_HZ	2000
#define HT162X_TONE_HIGH_HZ	4000

/* A family is the HT1621 and its clones, or the HT1622 and its clones. */
struct ht162x_family {
	u8 addresses;
	u8 commons;
	bool has_bias;
	bool has_tone_on;	/* otherwise the pitch commands start the sound */
	bool enable_needs_clear;
	u32 max_phase_ns;	/* of WR; 0 for no limit */
};

extern const struct ht162x_family ht162x_family_1621;
extern const struct ht162x_family ht162x_family_1622;

enum ht162x_clock {
	HT162X_CLOCK_RC,
	HT162X_CLOCK_CRYSTAL,
	HT162X_CLOCK_EXTERNAL,
};

struct ht162x_setup {
	enum ht162x_clock clock;
	u32 bias;
	u32 commons;
};

/* What the IRQ pin carries */
enum ht162x_source {
	HT162X_NOTHING,
	HT162X_TIMER,		/* at 2^rate Hz */
	HT162X_WATCHDOG,	/* which expires after 4 / 2^rate s */
};

/* C8 to C1 of each */
struct ht162x_commands {
	u8 len;
	u8 codes[7];
};

/* The bits of one CS pulse, in time order from the high bit of the first byte */
struct ht162x_frame {
	unsigned int len;
	u8 bits[DIV_ROUND_UP(HT162X_HEADER_BITS + HT162X_MAX_DOTS, 8)];
};

static inline bool ht162x_frame_bit(const struct ht162x_frame *frame, unsigned int i)
{
	return frame->bits[i / 8] & 0x80 >> i % 8;
}

/* A dot is a bit of the RAM, counted from D0 of address 0. */
static inline u8 ht162x_dot(const struct ht162x_family *family, u32 seg, u32 com)
{
	return seg * family->commons + com;
}

static inline bool ht162x_get_dot(const u8 *ram, u8 dot)
{
	return ram[dot / HT162X_NIBBLE_BITS] >> dot % HT162X_NIBBLE_BITS & 1;
}

static inline void ht162x_set_dot(u8 *ram, u8 dot, bool on)
{
	ram[dot / HT162X_NIBBLE_BITS] ^= (ht162x_get_dot(ram, dot) != on) <<
					 dot % HT162X_NIBBLE_BITS;
}

struct ht162x_frame ht162x_encode_write(unsigned int address, const u8 *nibbles,
					unsigned int count);
struct ht162x_frame ht162x_encode_read(unsigned int address);
struct ht162x_frame ht162x_encode_command(u8 code);

struct ht162x_commands ht162x_encode_setup(const struct ht162x_family *family,
					   const struct ht162x_setup *setup, bool blank);
struct ht162x_commands ht162x_encode_oscillator(bool on);
struct ht162x_commands ht162x_encode_display(bool on);
struct ht162x_commands ht162x_encode_tone(const struct ht162x_family *family, unsigned int hz);
struct ht162x_commands ht162x_encode_irq_start(enum ht162x_source source, unsigned int rate);
struct ht162x_commands ht162x_encode_watchdog_rate(unsigned int rate);
struct ht162x_commands ht162x_encode_irq_repeat(const struct ht162x_family *family,
						enum ht162x_source source, unsigned int rate);

#endif
