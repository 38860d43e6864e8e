// SPDX-License-Identifier: GPL-2.0-only
/*
 * The charlcd ops. They edit a draft in memory and never wait for the bus. The
 * core does not say where a write ends, so a timer publishes the draft.
 *
 * There is one /dev/lcd and it can outlive its device, so this state is static.
 */

#include <linux/hrtimer.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "../common/compat.h"
#include "../common/sync.h"
#include "stream.h"
#include "text.h"

/* For the rest of a write to arrive */
#define SPLC792A_GATHER_MS	2
/* For the text that follows a clear: the promised 20 ms, and a margin */
#define SPLC792A_HOLD_MS	22

/*
 * print and shift_cursor put the core's cursor where it belongs. Any result but
 * 0 keeps the core from moving it again.
 */
#define SPLC792A_CURSOR_IS_SET	1

/* The core takes no lock around write(), its reboot notifier and its backlight work. */
static DEFINE_SPINLOCK(text_lock);

static struct {
	struct splc792a_screen draft;
	struct splc792a_screen published;
	struct splc792a_stream stream;
	bool initialised;	/* by the core, as it registered */
	bool reinit;		/* ESC[LI was written since */

	struct hrtimer timer;
	bool dirty;
	ktime_t dirty_since;
	ktime_t due;

	struct monolcd_sync *sync;	/* NULL with no device */
	unsigned char char_conv[256];
} text;

static void splc792a_publish(void)
{
	text.published = text.draft;
	splc792a_screen_settle(&text.published);
	text.dirty = false;
	if (text.sync)
		monolcd_sync_kick(text.sync);
}

static enum hrtimer_restart splc792a_text_timer(struct hrtimer *timer)
{
	unsigned long flags;

	spin_lock_irqsave(&text_lock, flags);
	/* A clear may have restarted the timer while this waited for the lock. */
	if (text.dirty && !ktime_before(ktime_get(), text.due))
		splc792a_publish();
	spin_unlock_irqrestore(&text_lock, flags);

	return HRTIMER_NORESTART;
}

static void splc792a_publish_in(unsigned int ms)
{
	ktime_t now = ktime_get();

	if (!text.dirty)
		text.dirty_since = now;
	text.dirty = true;
	text.due = ktime_add_ms(now, ms);
	hrtimer_start(&text.timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
}

static void splc792a_edit_begin(void)
	__acquires(&text_lock)
{
	spin_lock_irq(&text_lock);
}

static int splc792a_edit_end(void)
	__releases(&text_lock)
{
	if (!text.dirty)
		splc792a_publish_in(SPLC792A_GATHER_MS);
	spin_unlock_irq(&text_lock);

	return 0;
}

/* The core checks no coordinate, and loops over whatever it finds in addr. */
static void splc792a_set_core_cursor(struct charlcd *core)
{
	core->addr.x = splc792a_screen_column(&text.draft);
	core->addr.y = text.draft.y;
}

static void splc792a_move(struct charlcd *core, unsigned int x, unsigned int y)
{
	text.stream = (struct splc792a_stream){};
	splc792a_screen_move(&text.draft, x, y);
	splc792a_set_core_cursor(core);
}

static void splc792a_clear(struct charlcd *core)
{
	/* A client that clears faster than the hold would otherwise never be seen. */
	if (text.dirty && ktime_ms_delta(ktime_get(), text.dirty_since) >= SPLC792A_HOLD_MS)
		splc792a_publish();

	splc792a_screen_clear(&text.draft);
	splc792a_move(core, 0, 0);
	splc792a_publish_in(SPLC792A_HOLD_MS);
}

static int splc792a_set(bool *flag, bool value)
{
	splc792a_edit_begin();
	*flag = value;

	return splc792a_edit_end();
}

static int splc792a_print(struct charlcd *core, int byte)
{
	splc792a_edit_begin();
	if (splc792a_stream_print(&text.stream, &text.draft, byte, core->addr.x))
		splc792a_set_core_cursor(core);
	splc792a_edit_end();

	return SPLC792A_CURSOR_IS_SET;
}

static int splc792a_gotoxy(struct charlcd *core, unsigned int column, unsigned int row)
{
	splc792a_edit_begin();
	/* The arguments are addr, cut to 32 bits. */
	splc792a_stream_gotoxy(&text.stream, &text.draft, core->addr.x, core->addr.y);
	splc792a_set_core_cursor(core);

	return splc792a_edit_end();
}

static int splc792a_home(struct charlcd *core)
{
	splc792a_edit_begin();
	splc792a_move(core, 0, 0);

	return splc792a_edit_end();
}

static int splc792a_clear_display(struct charlcd *core)
{
	splc792a_edit_begin();
	splc792a_clear(core);

	return splc792a_edit_end();
}

/* The core now takes these flags for granted, and reports only changes to them. */
static int splc792a_init_display(struct charlcd *core)
{
	splc792a_edit_begin();
	splc792a_clear(core);
	text.draft.display = true;
	text.draft.cursor = true;
	text.draft.blink = true;
	text.draft.double_height = false;
	text.draft.one_line = false;
	text.draft.backlight = false;
	text.reinit = text.initialised;
	text.initialised = true;
	/* Resending takes about as long as the clear is held, so start now. */
	if (text.reinit && text.sync)
		monolcd_sync_kick(text.sync);

	return splc792a_edit_end();
}

static int splc792a_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	unsigned int x;

	splc792a_edit_begin();
	x = splc792a_screen_column(&text.draft);
	splc792a_move(core, way == CHARLCD_SHIFT_RIGHT ? x + 1 : max(x, 1U) - 1, text.draft.y);
	splc792a_edit_end();

	return SPLC792A_CURSOR_IS_SET;
}

static int splc792a_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	splc792a_edit_begin();
	splc792a_screen_shift(&text.draft, way == CHARLCD_SHIFT_LEFT ? 1 : -1);

	return splc792a_edit_end();
}

static int splc792a_display(struct charlcd *core, enum charlcd_onoff state)
{
	return splc792a_set(&text.draft.display, state == CHARLCD_ON);
}

static int splc792a_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	return splc792a_set(&text.draft.cursor, state == CHARLCD_ON);
}

static int splc792a_blink(struct charlcd *core, enum charlcd_onoff state)
{
	return splc792a_set(&text.draft.blink, state == CHARLCD_ON);
}

static int splc792a_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	return splc792a_set(&text.draft.double_height, font == CHARLCD_FONTSIZE_LARGE);
}

static int splc792a_set_lines(struct charlcd *core, enum charlcd_lines count)
{
	return splc792a_set(&text.draft.one_line, count == CHARLCD_LINES_1);
}

static void splc792a_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	splc792a_set(&text.draft.backlight, state == CHARLCD_ON);
}

/* Called for each byte after ESC[LG, until it returns other than 0. */
static int splc792a_redefine_char(struct charlcd *core, char *escape)
{
	if (!strchr(escape, ';'))
		return 0;

	splc792a_edit_begin();
	splc792a_screen_define(&text.draft, escape + 1);
	splc792a_edit_end();

	return 1;
}

static const struct charlcd_ops splc792a_charlcd_ops = {
	.backlight = splc792a_backlight,
	.print = splc792a_print,
	.gotoxy = splc792a_gotoxy,
	.home = splc792a_home,
	.clear_display = splc792a_clear_display,
	.init_display = splc792a_init_display,
	.shift_cursor = splc792a_shift_cursor,
	.shift_display = splc792a_shift_display,
	.display = splc792a_display,
	.cursor = splc792a_cursor,
	.blink = splc792a_blink,
	.fontsize = splc792a_fontsize,
	.lines = splc792a_set_lines,
	.redefine_char = splc792a_redefine_char,
};

/**
 * splc792a_text_get() - read the text that the glass should show
 * @screen: the result
 * @latest: do not wait for the timer
 *
 * Return: true, once, if the user has asked for the chip to be set up again.
 */
bool splc792a_text_get(struct splc792a_screen *screen, bool latest)
{
	bool reinit;

	spin_lock_irq(&text_lock);
	if (latest && text.dirty)
		splc792a_publish();
	*screen = text.published;
	reinit = text.reinit;
	text.reinit = false;
	spin_unlock_irq(&text_lock);

	return reinit;
}

bool splc792a_text_is_raw(void)
{
	return text.draft.raw;
}

void splc792a_text_set_raw(bool raw)
{
	splc792a_edit_begin();
	if (raw)
		splc792a_screen_settle(&text.draft);
	text.draft.raw = raw;
	splc792a_edit_end();
}

/* Start blank. The flags stay, as the core remembers them from the last device. */
void splc792a_text_attach(struct charlcd *core, struct monolcd_sync *sync,
			  unsigned int columns, unsigned int rows)
{
	spin_lock_irq(&text_lock);
	text.draft.columns = columns;
	text.draft.rows = rows;
	text.draft.raw = false;
	text.draft.defined = 0;
	memset(text.draft.glyphs, 0, sizeof(text.draft.glyphs));
	splc792a_screen_clear(&text.draft);
	splc792a_move(core, 0, 0);
	splc792a_publish();

	core->ops = &splc792a_charlcd_ops;
	core->char_conv = text.char_conv;
	core->width = splc792a_stream_width(&text.draft);
	core->height = rows;
	text.sync = sync;
	spin_unlock_irq(&text_lock);
}

void splc792a_text_detach(void)
{
	spin_lock_irq(&text_lock);
	text.sync = NULL;
	spin_unlock_irq(&text_lock);
}

void splc792a_text_init(void)
{
	text.draft.display = true;
	splc792a_stream_char_conv(text.char_conv);
	monolcd_hrtimer_setup(&text.timer, splc792a_text_timer);
}

void splc792a_text_exit(void)
{
	hrtimer_cancel(&text.timer);
}
