// SPDX-License-Identifier: GPL-2.0-only
/*
 * The poll() loop. Input is read as fast as it comes, and only changes the
 * terminal's text. The panels get whatever text is there when a timer expires, so
 * a slow panel skips lines and never falls behind.
 */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "loop.h"
#include "panel/hotplug.h"
#include "panel/preview.h"
#include "panel/update.h"
#include "picture/picture.h"
#include "signals.h"
#include "text/terminal.h"
#include "timer.h"

/* Lines that were printed together should show together. */
#define GATHER_MS	20
/* After "clear", the old text stays this long, so that a slow command causes no flicker. */
#define CLEAR_MS	400
/* With --layout, a line that has not ended shows after this long. */
#define PAUSE_MS	500
/* One change of a device brings several events, and a card's close is reported a little early. */
#define SETTLE_MS	100
#define POLL_MS		1000
/* With --wait, how long after the first panel the others may be bound */
#define LATE_MS		10000

struct loop {
	const struct config *config;
	struct input input;
	struct terminal term;
	struct picture picture;
	struct content content;
	struct update update;
	struct panels panels;
	struct hotplug hotplug;
	bool watching;		/* the hotplug is open */
	int signals;		/* a descriptor */
	int signal;		/* the one that ends the command */
	int signal_count;

	long long draw_at, pause_at, scan_at, poll_at, late_at, alert_at;
	bool ends_unfinished;	/* the last screen's last line had no line end */
	bool had_panel;
	bool alert_is_over;
	bool warned;		/* of too many lines */
};

static void follow_terminal(struct loop *loop)
{
	bool is_unfinished = loop->config->style.designed && terminal_hides_line(&loop->term);

	loop->pause_at = is_unfinished ? now_ms() + PAUSE_MS : 0;
	if (loop->term.change == TERMINAL_UNCHANGED)
		return;

	/* A writer that never ends its last line would otherwise have that row blink. */
	if (is_unfinished && loop->ends_unfinished) {
		loop->draw_at = loop->pause_at;
		loop->ends_unfinished = false;
	} else if (!is_unfinished || !loop->draw_at) {
		timer_start(&loop->draw_at, loop->update.ended ? 0 :
			    loop->term.change == TERMINAL_CLEARED ? CLEAR_MS : GATHER_MS);
	}
}

static void read_input(struct loop *loop)
{
	static char bytes[65536];
	ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (len < 0 && errno != EAGAIN && errno != EINTR)
		die("cannot read the input: %m");

	if (len > 0)
		input_feed(&loop->input, &loop->term, bytes, len);
	if (!len) {
		input_end(&loop->input, &loop->term);
		loop->update.ended = true;
	}
	follow_terminal(loop);
}

/* From now on the panels are to show the text as it is. */
static void publish(struct loop *loop)
{
	const struct config *config = loop->config;
	struct update *update = &loop->update;

	if (loop->term.overflowed && (config->page_ms || config->style.designed) && !loop->warned) {
		say("a screen can have only %d lines, so some are left out", TEXT_LINES - 1);
		loop->warned = true;
	}

	terminal_drawn(&loop->term);
	if (!update->content || !config->alert_ms)
		update->since_ns = now_ns();
	update->content = &loop->content;
	update->changed = true;
}

static void scan(struct loop *loop, bool may_be_new)
{
	if (loop->config->preview)
		return;

	panels_find(&loop->panels, loop->config, may_be_new);
	loop->update.scanned = true;
	if (loop->config->wait && loop->panels.count && !loop->had_panel)
		timer_start(&loop->late_at, LATE_MS);
	loop->had_panel = loop->panels.count;
}

static void run_timers(struct loop *loop)
{
	bool polled = timer_expire(&loop->poll_at), paused = timer_expire(&loop->pause_at);

	if (paused) {
		terminal_end(&loop->term);
		timer_start(&loop->draw_at, 0);
	}
	if (timer_expire(&loop->draw_at)) {
		publish(loop);
		loop->ends_unfinished = paused;
	}
	if (timer_expire(&loop->scan_at) || polled)
		scan(loop, true);
	loop->update.touched |= polled && loop->config->alert_ms;
	loop->alert_is_over |= timer_expire(&loop->alert_at);
	timer_expire(&loop->late_at);
}

static void update_panels(struct loop *loop)
{
	const struct config *config = loop->config;
	struct update *update = &loop->update;

	update->next_at = loop->draw_at;
	terminal_text(&loop->term, config->style.big, &loop->content.text);
	for_each_panel(panel, &loop->panels) {
		panel_update(panel, update);
		if (config->alert_ms && update->content && !panel->outdated &&
		    panel_is_usable(panel) && !loop->alert_is_over)
			timer_start(&loop->alert_at, config->alert_ms);
	}
	update->changed = false;
	update->scanned = false;
	update->touched = false;
}

static bool has_panel(struct loop *loop)
{
	for_each_panel(panel, &loop->panels) {
		if (panel_is_usable(panel) || panel->access_by)
			return true;
	}

	return false;
}

static void step(struct loop *loop)
{
	run_timers(loop);
	update_panels(loop);

	/* One may have come back, and its event not have been read yet. */
	if (loop->watching && !loop->config->wait && !has_panel(loop)) {
		scan(loop, true);
		update_panels(loop);
	}
}

static bool is_done(struct loop *loop)
{
	const struct config *config = loop->config;
	bool ended = loop->update.ended && !loop->draw_at, settled = true, replaced = false;

	if (loop->signal || loop->alert_is_over || (ended && !loop->update.content))
		return true;

	for_each_panel(panel, &loop->panels) {
		settled &= panel_is_settled(panel);
		replaced |= panel->state == PANEL_REPLACED;
	}
	if (!has_panel(loop))
		return !config->wait || replaced;

	return ended && settled && !config->alert_ms &&
	       !(loop->late_at && panels_expect_more(&loop->panels, config));
}

static void answer_events(struct loop *loop, int calls)
{
	if (calls & HOTPLUG_SCAN)
		timer_start(&loop->scan_at, SETTLE_MS);
	if (calls & HOTPLUG_POLL)
		timer_start(&loop->poll_at, POLL_MS);
	loop->update.touched |= calls & HOTPLUG_ALERT;
}

static void watch(struct loop *loop)
{
	if (!loop->watching && !loop->config->preview) {
		hotplug_open(&loop->hotplug);
		loop->watching = true;
	}
}

static int next_timeout(struct loop *loop)
{
	const long long timers[] = { loop->draw_at, loop->pause_at, loop->scan_at, loop->poll_at,
				     loop->update.ended ? loop->late_at : 0, loop->alert_at };
	long long timer = 0, now = now_ms();

	if (loop->update.touched)
		return 0;

	for (size_t i = 0; i < ARRAY_SIZE(timers); i++)
		timer = timer_earlier(timer, timers[i]);
	for_each_panel(panel, &loop->panels)
		timer = timer_earlier(timer, panel_next_timer(panel));

	return timer ? MIN(MAX(timer - now, 0), INT_MAX) : -1;
}

static void wait_for_events(struct loop *loop)
{
	enum { INPUT, UEVENTS, FILES, SIGNALS, SOURCES };
	struct pollfd fds[SOURCES];

	watch(loop);
	if (loop->watching)
		answer_events(loop, hotplug_watch(&loop->hotplug, &loop->panels));

	fds[INPUT] = (struct pollfd){ loop->update.ended ? -1 : STDIN_FILENO, POLLIN, 0 };
	fds[UEVENTS] = (struct pollfd){ loop->hotplug.uevents, POLLIN, 0 };
	fds[FILES] = (struct pollfd){ loop->hotplug.files, POLLIN, 0 };
	fds[SIGNALS] = (struct pollfd){ loop->signals, POLLIN, 0 };
	if (poll(fds, SOURCES, next_timeout(loop)) < 0 && errno != EINTR)
		die("cannot wait for input: %m");

	if (fds[INPUT].revents)
		read_input(loop);
	if (fds[UEVENTS].revents)
		answer_events(loop, hotplug_read_uevent(&loop->hotplug));
	if (fds[FILES].revents)
		answer_events(loop, hotplug_read_files(&loop->hotplug));
	if (fds[SIGNALS].revents) {
		loop->signal = signals_read(loop->signals);
		loop->signal_count++;
	}
}

/*
 * After a signal, only --clear waits for an alert, which would otherwise put back the
 * text that was to be cleared. A second signal ends that wait too.
 */
static void leave_panels(struct loop *loop)
{
	loop->update.ended = true;
	for (;;) {
		bool left = true;

		for_each_panel(panel, &loop->panels)
			left &= panel_leave(panel, &loop->update);
		if (left || loop->signal_count > loop->config->clear)
			return;

		loop->update.touched = false;
		wait_for_events(loop);
		run_timers(loop);
	}
}

/* Return: false if a panel that was asked for is missing. That has been explained. */
static bool find_panels(struct loop *loop)
{
	const struct config *config = loop->config;

	if (config->preview) {
		preview_open(&loop->panels.list[loop->panels.count++], config);
		return true;
	}

	/* Before the first look at sysfs, so that no panel can slip through */
	if (config->reads_input || config->wait || config->page_ms || config->alert_ms)
		watch(loop);
	scan(loop, config->wait);

	return config->wait || !panels_explain_missing(&loop->panels, config);
}

static void load_content(struct loop *loop)
{
	const struct config *config = loop->config;

	loop->content.text.join = config->line_count;
	loop->content.style = &config->style;
	if (config->picture) {
		picture_load(&loop->picture, config->picture);
		loop->content.picture = &loop->picture;
	}
	if (config->line_count)
		input_arguments(&loop->term, config->lines, config->line_count);

	/* The picture waits a little for its first lines, as they change its place. */
	if (config->picture && config->reads_input)
		timer_start(&loop->draw_at, CLEAR_MS);
	else if (!config->reads_input)
		publish(loop);
}

/* Return: the exit status. After a signal, it dies of that instead. */
int show(const struct config *config)
{
	static struct loop loop;
	bool succeeded;

	loop.config = config;
	loop.hotplug.uevents = -1;
	loop.hotplug.files = -1;
	loop.update = (struct update){ .config = config, .ended = !config->reads_input };
	succeeded = find_panels(&loop);
	if (!succeeded && !loop.panels.count)
		return EXIT_FAILURE;

	load_content(&loop);
	/* A suspended alert would keep the panels from everyone else. */
	loop.signals = signals_catch(!config->alert_ms);

	for (step(&loop); !is_done(&loop); step(&loop))
		wait_for_events(&loop);
	leave_panels(&loop);

	for_each_panel(panel, &loop.panels) {
		succeeded &= !panel->failed;
		if (panel->driver->end)
			succeeded &= panel->driver->end(panel, config);
	}
	signals_release(loop.signal);

	return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
