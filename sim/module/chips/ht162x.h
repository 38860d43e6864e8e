/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Holtek HT1621 and HT1622 and their clones, after Holtek's data sheets,
 * revisions 1.30 and 2.70, and those of the FM1905, FM1906 and FCD1622.
 */
#ifndef SIM_HT162X_H
#define SIM_HT162X_H

#include "chips/chip.h"

/* Features: the die, and which of its pins the package brings out */
#define DIE_1621	BIT(0)
#define DIE_1622	BIT(1)
#define HAS_RD		BIT(2)
#define HAS_BZ		BIT(3)
#define HAS_IRQ		BIT(4)
#define HAS_OSCI	BIT(5)
#define HAS_OSCO	BIT(6)

#define HT162X_MAX_NIBBLES	64
/* The time base's input when every clock is exactly right */
#define HT162X_NOMINAL_HZ	32768

enum ht162x_clock { CLOCK_RC, CLOCK_CRYSTAL, CLOCK_EXTERNAL };

enum ht162x_command {
	SYS_DIS, SYS_EN, LCD_OFF, LCD_ON, TIMER_DIS, WDT_DIS, TIMER_EN, WDT_EN,
	TONE_OFF, TONE_ON, CLR_TIMER, CLR_WDT, XTAL, RC, EXT, BIAS, TONE_4K, TONE_2K,
	IRQ_DIS, IRQ_EN, RATE, TEST, NORMAL, HT162X_COMMANDS
};

enum ht162x_mode { MODE_COMMAND, MODE_WRITE, MODE_READ, MODE_MODIFY, HT162X_MODES };

enum ht162x_field { FIELD_ID, FIELD_COMMAND, FIELD_ADDRESS, FIELD_DATA, FIELD_IGNORED };

/**
 * struct ht162x_frame - the serial interface while CS is low
 * @field: what the next bit belongs to
 * @mode: known once the ID is in
 * @shift: the field's bits so far
 * @count: their number
 * @address: the address counter
 * @read: bits read of the nibble there
 * @bits: WR and RD clocks in all
 * @spoilt: a fault or a stretched clock broke it, so it may end anywhere
 * @stretched: the latter
 * @failing: the host is to meet an error once the chip has taken this group
 * @start_ns: when CS fell
 * @clocked: WR or RD has moved
 */
struct ht162x_frame {
	enum ht162x_field field;
	enum ht162x_mode mode;
	unsigned int shift;
	unsigned int count;
	unsigned int address;
	unsigned int read;
	unsigned int bits;
	bool spoilt;
	bool stretched;
	bool failing;
	s64 start_ns;
	bool clocked;
};

/* When each of these last happened */
struct ht162x_times {
	s64 power_on, power_off, cs_rise, data_edge;
	s64 wr_fall, wr_rise, rd_fall, rd_rise;
};

/**
 * struct ht162x_timer - the time base and the watchdog's stage after it
 * @hrtimer: runs while IRQ can change by itself
 * @halves: the counter, in half periods of the time base
 * @half_ns: their length, or 0 while it stands still
 * @next_ns: when the present one ends
 * @left: the share of it that was left when it stopped
 * @flag: the watchdog has expired
 * @timer_cleared: CLR TIMER has come since the time base last stopped
 * @watchdog_cleared: likewise CLR WDT
 */
struct ht162x_timer {
	struct hrtimer hrtimer;
	unsigned int halves;
	s64 half_ns;
	s64 next_ns;
	u32 left;
	bool flag;
	bool timer_cleared;
	bool watchdog_cleared;
};

struct ht162x {
	struct sim_chip chip;
	u32 bonded_segs;
	unsigned int nibbles;
	bool fitted[CLOCK_EXTERNAL + 1];
	u32 rc_hz;
	enum { STRETCH_OBEY, STRETCH_DROP, STRETCH_GARBLE } on_stretch;

	/* Registers */
	u8 system, lcd, tone, tone_4k, timer, watchdog, irq, rate, clock, test, bias, commons;
	u8 ram[HT162X_MAX_NIBBLES];
	bool written[HT162X_MAX_NIBBLES];
	bool bias_set;

	bool selected;
	struct ht162x_frame frame;
	struct ht162x_times at;
	struct ht162x_timer time_base;
	/* The present run of edges with interrupts off */
	unsigned int irqs_off_stamp, irqs_off_run;

	struct {
		u64 bits, late_bits, frames, turnarounds, irq_edges, expiries;
		u64 commands[HT162X_COMMANDS], modes[HT162X_MODES];
		unsigned int frame_bits, irqs_off_edges;
		s64 frame_ns, last_ns, irq_ns, expiry_ns;
	} count;
};

#define to_ht162x(c) container_of(c, struct ht162x, chip)

static inline bool ht162x_has(const struct ht162x *ht, unsigned int feature)
{
	return ht->chip.features & feature;
}

/* ht162x.c: commands, RAM and the glass */
bool ht162x_oscillating(const struct ht162x *ht);
void ht162x_execute(struct ht162x *ht, u8 code, s64 now);
void ht162x_write(struct ht162x *ht, unsigned int address, u8 nibble, s64 now);

/* ht162x-serial.c */
void ht162x_serial_pin(struct sim_chip *chip, enum sim_pin_id pin, enum sim_line_event event,
		       const struct sim_access *access);
void ht162x_serial_power_on(struct ht162x *ht, s64 now, bool settled);
void ht162x_serial_power_off(struct sim_chip *chip, s64 now);

/* ht162x-timer.c */
int devm_ht162x_timer_init(struct ht162x *ht);
void ht162x_timer_power_on(struct ht162x *ht, bool settled);
void ht162x_timer_command(struct ht162x *ht, enum ht162x_command command, u8 code, s64 now);
void ht162x_timer_update(struct ht162x *ht, s64 now);

#endif
