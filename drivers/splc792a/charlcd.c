// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make one LCD the backend of the kernel's charlcd core, and so of /dev/lcd. Every
 * assumption about the core is in this file, guard.c, stream.c, charlcd.h and
 * charlcd-private.h.
 *
 * The core oopses on a write after charlcd_unregister(). So after an unbind the node
 * stays, with no display behind it, until the next probe or until the module is
 * unloaded, which an open file prevents.
 */

#include <linux/delay.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "charlcd-private.h"
#include "guard.h"
#include "splc792a.h"
#include "stream.h"

/* The backlight flash that charlcd_register() starts, and a margin */
#define SPLC792A_FLASH_MS	5000

/*
 * print and shift_cursor set the core's cursor themselves. They return a value other
 * than 0, which stops the core from moving it again.
 */
#define SPLC792A_CURSOR_IS_SET	1

enum splc792a_node {
	SPLC792A_NO_NODE,
	SPLC792A_REGISTERING,
	SPLC792A_REGISTERED,
	SPLC792A_EXITING,
};

static struct {
	/* Protects creating and removing the node. The core calls ops while it is held. */
	struct mutex node_lock;
	enum splc792a_node node;
	struct charlcd *core;
	bool layout_known;		/* charlcd-private.h fits this kernel */
	unsigned char char_conv[256];

	/*
	 * Taken by the ops. The core calls them from write(), a notifier and a work
	 * item, with no common lock.
	 */
	spinlock_t lock;
	struct splc792a_text *text;	/* the LCD's, or else @no_glass */
	struct splc792a_text no_glass;	/* keeps the modes that the core remembers */
	struct splc792a_stream stream;
	u8 last_byte;
	bool utf16_reported;
} adapter = {
	.node_lock = __MUTEX_INITIALIZER(adapter.node_lock),
	.lock = __SPIN_LOCK_UNLOCKED(adapter.lock),
	.text = &adapter.no_glass,
	.no_glass.draft.modes.display = true,
};

static struct splc792a_screen *splc792a_edit_begin(void)
	__acquires(&adapter.lock) __acquires(&adapter.text->lock)
{
	spin_lock(&adapter.lock);
	spin_lock_irq(&adapter.text->lock);

	return &adapter.text->draft;
}

/* The core does not say where a write ends, so every op may be the last. */
static int splc792a_edit_end(void)
	__releases(&adapter.lock) __releases(&adapter.text->lock)
{
	splc792a_text_edited(adapter.text);
	spin_unlock_irq(&adapter.text->lock);
	spin_unlock(&adapter.lock);

	return 0;
}

/* The core does not check coordinates, and would loop over any value in addr. */
static void splc792a_set_core_cursor(const struct splc792a_screen *screen)
{
	adapter.core->addr.x = splc792a_screen_column(screen);
	adapter.core->addr.y = screen->y;
}

static void splc792a_move(struct splc792a_screen *screen, unsigned int x, unsigned int y)
{
	adapter.stream = (struct splc792a_stream){};
	splc792a_screen_move(screen, x, y);
	splc792a_set_core_cursor(screen);
}

static void splc792a_clear(struct splc792a_screen *screen)
{
	splc792a_text_hold(adapter.text);
	splc792a_screen_clear(screen);
	splc792a_move(screen, 0, 0);
}

/* The core treats some bytes of UTF-16 as control codes, so a backend cannot decode UTF-16. */
static void splc792a_watch_for_utf16(const struct splc792a_screen *screen, u8 byte)
{
	bool mark = min(byte, adapter.last_byte) == 0xfe && max(byte, adapter.last_byte) == 0xff;

	adapter.last_byte = byte;
	if (!mark || screen->raw || adapter.utf16_reported || !adapter.text->sync)
		return;

	adapter.utf16_reported = true;
	dev_notice(adapter.text->sync->dev,
		   "/dev/lcd cannot show UTF-16; write such a file to this device's message\n");
}

static int splc792a_print(struct charlcd *core, int byte)
{
	struct splc792a_screen *screen = splc792a_edit_begin();

	splc792a_watch_for_utf16(screen, byte);
	if (splc792a_stream_print(&adapter.stream, screen, byte, core->addr.x))
		splc792a_set_core_cursor(screen);
	splc792a_edit_end();

	return SPLC792A_CURSOR_IS_SET;
}

static int splc792a_gotoxy(struct charlcd *core, unsigned int column, unsigned int row)
{
	struct splc792a_screen *screen = splc792a_edit_begin();

	/* The core passes addr truncated to 32 bits, so do not rely on the arguments. */
	splc792a_stream_gotoxy(&adapter.stream, screen, core->addr.x, core->addr.y);
	splc792a_set_core_cursor(screen);

	return splc792a_edit_end();
}

static int splc792a_home(struct charlcd *core)
{
	splc792a_move(splc792a_edit_begin(), 0, 0);

	return splc792a_edit_end();
}

static int splc792a_clear_display(struct charlcd *core)
{
	splc792a_clear(splc792a_edit_begin());

	return splc792a_edit_end();
}

/* The core assumes these modes from now on, and reports only changes to them. */
static int splc792a_init_display(struct charlcd *core)
{
	struct splc792a_screen *screen = splc792a_edit_begin();

	splc792a_clear(screen);
	screen->modes = (struct splc792a_modes){ .display = true, .cursor = true, .blink = true };

	if (READ_ONCE(adapter.node) == SPLC792A_REGISTERING) {
		adapter.layout_known = splc792a_core_is_fresh(core);
	} else {
		/* ESC[LI */
		screen->backlight = false;
		if (adapter.text->sync)
			monolcd_sync_kick_refresh(adapter.text->sync);
	}

	return splc792a_edit_end();
}

static int splc792a_shift_cursor(struct charlcd *core, enum charlcd_shift_dir way)
{
	struct splc792a_screen *screen = splc792a_edit_begin();
	unsigned int x = splc792a_screen_column(screen);

	splc792a_move(screen, way == CHARLCD_SHIFT_RIGHT ? x + 1 : max(x, 1U) - 1, screen->y);
	splc792a_edit_end();

	return SPLC792A_CURSOR_IS_SET;
}

static int splc792a_shift_display(struct charlcd *core, enum charlcd_shift_dir way)
{
	splc792a_screen_shift(splc792a_edit_begin(), way == CHARLCD_SHIFT_LEFT ? 1 : -1);

	return splc792a_edit_end();
}

static int splc792a_display(struct charlcd *core, enum charlcd_onoff state)
{
	splc792a_edit_begin()->modes.display = state == CHARLCD_ON;

	return splc792a_edit_end();
}

static int splc792a_cursor(struct charlcd *core, enum charlcd_onoff state)
{
	splc792a_edit_begin()->modes.cursor = state == CHARLCD_ON;

	return splc792a_edit_end();
}

static int splc792a_blink(struct charlcd *core, enum charlcd_onoff state)
{
	splc792a_edit_begin()->modes.blink = state == CHARLCD_ON;

	return splc792a_edit_end();
}

static int splc792a_fontsize(struct charlcd *core, enum charlcd_fontsize font)
{
	splc792a_edit_begin()->modes.double_height = font == CHARLCD_FONTSIZE_LARGE;

	return splc792a_edit_end();
}

static int splc792a_set_lines(struct charlcd *core, enum charlcd_lines count)
{
	splc792a_edit_begin()->modes.one_line = count == CHARLCD_LINES_1;

	return splc792a_edit_end();
}

static void splc792a_backlight(struct charlcd *core, enum charlcd_onoff state)
{
	splc792a_edit_begin()->backlight = state == CHARLCD_ON;
	splc792a_edit_end();
}

/* Called for each byte after ESC[LG, until it returns other than 0. */
static int splc792a_redefine_char(struct charlcd *core, char *escape)
{
	if (!strchr(escape, ';'))
		return 0;

	splc792a_screen_define(splc792a_edit_begin(), escape + 1);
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

/* Send the core's edits to @text from now on, and give it the modes that the core has set. */
static void splc792a_connect(struct splc792a_text *text)
{
	struct splc792a_screen *from, *to = &text->draft;

	spin_lock(&adapter.lock);
	from = &adapter.text->draft;
	adapter.text = text;
	adapter.utf16_reported = false;

	spin_lock_irq(&text->lock);
	if (text == &adapter.no_glass) {
		to->columns = from->columns;
		to->rows = from->rows;
	}
	to->modes = from->modes;
	adapter.core->width = splc792a_stream_width(to);
	adapter.core->height = to->rows;
	splc792a_move(to, 0, 0);
	splc792a_text_edited(text);
	spin_unlock_irq(&text->lock);
	spin_unlock(&adapter.lock);
}

/* The core's shutdown message is next. It must not replace text from the sysfs files. */
static void splc792a_protect_lines(void)
{
	bool has_lines = splc792a_screen_has_lines(splc792a_edit_begin());

	splc792a_edit_end();
	if (has_lines)
		splc792a_connect(&adapter.no_glass);
}

static int splc792a_before_reboot(struct notifier_block *block, unsigned long code, void *unused)
{
	splc792a_guard_stop_writes();
	splc792a_protect_lines();

	return NOTIFY_DONE;
}

static struct notifier_block splc792a_reboot_notifier = {
	.notifier_call = splc792a_before_reboot,
	.priority = 1,	/* the core's is 0 */
};

/* Create /dev/lcd, for @lcd. */
static int splc792a_register(struct splc792a *lcd)
{
	int ret;

	ret = splc792a_guard_init();
	if (ret)
		return ret;

	if (!adapter.core) {
		adapter.core = charlcd_alloc(0);
		if (!adapter.core)
			return -ENOMEM;

		splc792a_stream_char_conv(adapter.char_conv);
		adapter.core->char_conv = adapter.char_conv;
		adapter.core->ops = &splc792a_charlcd_ops;
		splc792a_text_init(&adapter.no_glass, NULL);
	}

	splc792a_connect(&lcd->text);
	WRITE_ONCE(adapter.node, SPLC792A_REGISTERING);
	ret = splc792a_guard_register(adapter.core, lcd->sync.dev);
	WRITE_ONCE(adapter.node, ret ? SPLC792A_NO_NODE : SPLC792A_REGISTERED);
	if (ret) {
		splc792a_connect(&adapter.no_glass);
		/* Some cores leave the flash's work queued. */
		msleep(SPLC792A_FLASH_MS);
		return ret;
	}

	register_reboot_notifier(&splc792a_reboot_notifier);

	return 0;
}

/* With node_lock held */
static void splc792a_tell_backlight(struct splc792a *lcd, bool on)
{
	if (adapter.text != &lcd->text || !lcd->backlight)
		return;

	if (adapter.layout_known)
		splc792a_core_set_backlight(adapter.core, on);
	else
		dev_warn_once(lcd->sync.dev, "this kernel's charlcd may ignore an ESC[L- or ESC[L+\n");
}

/* Tell the core that sysfs has switched the backlight. */
void splc792a_charlcd_note_backlight(struct splc792a *lcd, bool on)
{
	mutex_lock(&adapter.node_lock);
	splc792a_tell_backlight(lcd, on);
	mutex_unlock(&adapter.node_lock);
}

/* Give /dev/lcd to @lcd, unless another LCD has it. That is not an error. */
int splc792a_charlcd_attach(struct splc792a *lcd)
{
	int ret = 0;

	mutex_lock(&adapter.node_lock);
	if (adapter.node == SPLC792A_NO_NODE)
		ret = splc792a_register(lcd);
	else if (adapter.node == SPLC792A_REGISTERED && adapter.text == &adapter.no_glass)
		splc792a_connect(&lcd->text);
	else
		ret = -EBUSY;

	if (!ret) {
		splc792a_tell_backlight(lcd, true);
		splc792a_backlight(adapter.core, CHARLCD_ON);
	}
	mutex_unlock(&adapter.node_lock);

	if (ret != -EBUSY)
		return ret;

	dev_info(lcd->sync.dev, "another LCD has /dev/lcd; write to this one's message or row0\n");

	return 0;
}

void splc792a_charlcd_detach(struct splc792a *lcd)
{
	mutex_lock(&adapter.node_lock);
	if (adapter.text == &lcd->text)
		splc792a_connect(&adapter.no_glass);
	mutex_unlock(&adapter.node_lock);
}

/* Call this while the devices are still bound, so that the core's unload message is shown. */
void splc792a_charlcd_exit(void)
{
	bool registered;

	mutex_lock(&adapter.node_lock);
	registered = adapter.node == SPLC792A_REGISTERED;
	WRITE_ONCE(adapter.node, SPLC792A_EXITING);
	if (registered) {
		unregister_reboot_notifier(&splc792a_reboot_notifier);
		splc792a_protect_lines();
		splc792a_guard_unregister(adapter.core);
		splc792a_connect(&adapter.no_glass);
	}
	if (adapter.core)
		charlcd_free(adapter.core);
	mutex_unlock(&adapter.node_lock);
}
