// SPDX-License-Identifier: GPL-2.0-only
/*
 * The poll() loop. Input is read as fast as it comes, and only changes the
 * terminal's text. The panels get whatever text is there when a timer expires, so
 * a slow panel skips lines and never falls behind.
 */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "loop.h"
#include "panel/hotplug.h"
#include "picture/picture.h"
#include "text/terminal.h"

/* Lines that were printed together should show together. */
#define GATHER_MS	20
/* After "clear", the old text stays this long, so that a slow command causes no flicker. */
#define CLEAR_MS	400
/* One change of a device brings several events, and a card's close is reported a little early. */
#define SETTLE_MS	100
#define LOOK_AGAIN_MS	1000

/* A timer is the time at which it expires, in milliseconds; or 0 if it is not running. */
struct loop {
	const struct config *config;
	struct input input;
	struct terminal term;
	struct picture picture;
	struct panels panels;
	struct hotplug hotplug;
	long long draw_at, scan_at;
	bool has_content;	/* until then the panels keep what they show */
	bool ended;		/* there will be no more input */
	bool failed;
};

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000 + 1;
}

static long long earlier(long long timer, long long other)
{
	return !timer || (other && other < timer) ? other : timer;
}

static void start_timer(long long *timer, int ms)
{
	*timer = earlier(*timer, now_ms() + ms);
}

static bool expire(long long *timer)
{
	if (!*timer || *timer > now_ms())
		return false;

	*timer = 0;

	return true;
}

static void follow_terminal(struct loop *loop)
{
	if (loop->term.change == TERMINAL_UNCHANGED)
		return;

	start_timer(&loop->draw_at, loop->ended ? 0 :
				    loop->term.change == TERMINAL_CLEARED ? CLEAR_MS : GATHER_MS);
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
		loop->ended = true;
	}
	follow_terminal(loop);
}

/* Once the input has ended, a panel stays on its last page. */
static void turn_page(const struct loop *loop, struct panel *panel)
{
	if (panel->page + 1 < panel->pages)
		panel->page++;
	else if (!loop->ended)
		panel->page = 0;
	else
		return;

	panel->outdated = true;
}

/* New text keeps the page and its timer, so that a text which changes often is still paged. */
static void plan_next_page(const struct loop *loop, struct panel *panel)
{
	if (panel->page == NO_PAGES)
		return;

	if (panel->page >= panel->pages)
		panel->page = 0;
	if (panel->pages < 2 || !panel_is_usable(panel))
		panel->turn_at = 0;
	else if (!panel->turn_at)
		start_timer(&panel->turn_at, MAX(loop->config->page_ms, panel->scroll_ms));
}

static void draw(struct loop *loop, struct panel *panel)
{
	const struct config *config = loop->config;
	struct content content = {
		.text.join = config->line_count,
		.picture = config->picture ? &loop->picture : NULL,
		.style = &config->style,
	};

	terminal_text(&loop->term, &content.text);
	panel->outdated = false;
	panel->state = panel->driver->draw(panel, loop->has_content ? &content : NULL);
	if (panel->state != PANEL_READY && !panel_is_bound(panel))
		panel->state = PANEL_GONE;
	plan_next_page(loop, panel);

	if (panel->state != PANEL_READY)
		panel_complain(panel);
	/* With --wait, a panel that cannot be used for now is no error. */
	if (config->wait ? panel->state == PANEL_FAILING : panel->state != PANEL_READY)
		loop->failed = true;
}

static void update_panels(struct loop *loop)
{
	bool has_changed = expire(&loop->draw_at), has_scanned = expire(&loop->scan_at);
	struct panels *panels = &loop->panels;

	if (has_changed) {
		terminal_drawn(&loop->term);
		loop->has_content = true;
	}
	if (has_scanned)
		panels_find(panels, loop->config);

	for (struct panel *panel = panels->list; panel < panels->list + panels->count; panel++) {
		if (expire(&panel->turn_at))
			turn_page(loop, panel);
		/* One that has gone may come back in another shape, and so must be found again. */
		if (panel->outdated || (has_changed && panel->state != PANEL_GONE) ||
		    (has_scanned && !panel_is_usable(panel)))
			draw(loop, panel);
	}
}

static bool has_usable_panel(const struct loop *loop)
{
	for (int i = 0; i < loop->panels.count; i++) {
		if (panel_is_usable(&loop->panels.list[i]))
			return true;
	}

	return false;
}

static long long next_turn(const struct loop *loop)
{
	long long timer = 0;

	for (int i = 0; i < loop->panels.count; i++)
		timer = earlier(timer, loop->panels.list[i].turn_at);

	return timer;
}

static bool is_done(const struct loop *loop)
{
	if (!has_usable_panel(loop))
		return !loop->config->wait || (loop->ended && !loop->has_content && !loop->draw_at);

	return loop->ended && !loop->draw_at && !next_turn(loop);
}

static void wait_for_events(struct loop *loop)
{
	struct pollfd fds[3];
	long long timer, timeout;

	if (hotplug_watch(&loop->hotplug, &loop->panels))
		start_timer(&loop->scan_at, LOOK_AGAIN_MS);

	fds[0] = (struct pollfd){ .fd = loop->ended ? -1 : STDIN_FILENO, .events = POLLIN };
	fds[1] = (struct pollfd){ .fd = loop->hotplug.uevents, .events = POLLIN };
	fds[2] = (struct pollfd){ .fd = loop->hotplug.files, .events = POLLIN };
	timer = earlier(earlier(loop->draw_at, loop->scan_at), next_turn(loop));
	timeout = timer - now_ms();
	if (poll(fds, ARRAY_SIZE(fds), timer ? MAX(timeout, 0) : -1) < 0 && errno != EINTR)
		die("cannot wait for input: %m");

	if (fds[0].revents)
		read_input(loop);
	for (size_t i = 1; i < ARRAY_SIZE(fds); i++) {
		if (fds[i].revents && hotplug_read(fds[i].fd))
			start_timer(&loop->scan_at, SETTLE_MS);
	}
}

/* Return: the exit status. No signal is caught, as there is nothing to clean up. */
int show(const struct config *config)
{
	static struct loop loop;

	loop.config = config;
	loop.ended = config->line_count || config->picture;
	loop.hotplug = (struct hotplug){ .uevents = -1, .files = -1 };
	/* Before the first look at sysfs, so that no panel can slip through */
	if (!loop.ended || config->wait || config->page_ms)
		hotplug_open(&loop.hotplug);

	panels_find(&loop.panels, config);
	if (!loop.panels.count && !config->wait) {
		panels_explain_none(config);
		return EXIT_FAILURE;
	}

	if (config->picture)
		picture_load(&loop.picture, config->picture);
	if (config->line_count)
		input_arguments(&loop.term, config->lines, config->line_count);
	loop.has_content = loop.ended;

	for (update_panels(&loop); !is_done(&loop); update_panels(&loop))
		wait_for_events(&loop);

	return loop.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
