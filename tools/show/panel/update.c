// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>

#include "panel/update.h"
#include "timer.h"

/* A command that is ahead of us and has not drawn within this time has been suspended. */
#define QUEUE_MS	1000

static const char *turn_file(const struct panel *panel, char path[PATH_MAX])
{
	return panel->driver->has_pixels ? panel->node : panel_path(panel, "refresh", path);
}

static void forget(struct snapshot *snapshot)
{
	free(snapshot->data);
	*snapshot = (struct snapshot){ 0 };
}

static void end_turn(struct panel *panel)
{
	turn_end(&panel->turn);
	panel->waiting = false;
	panel->jump_at = 0;
}

/* End our alert on this panel. */
static void give_back(struct panel *panel)
{
	if (panel->saved.data && panel_binding(panel) == panel->binding)
		panel->driver->restore(panel, &panel->saved);
	forget(&panel->saved);
	end_turn(panel);
}

/* Return: whether our alert has the panel. If a newer one has come, give way to it. */
static bool hold(struct panel *panel, const struct update *update)
{
	enum turn_answer answer;
	char path[PATH_MAX];

	answer = turn_take_for_alert(&panel->turn, turn_file(panel, path), update->since_ns);
	panel->waiting = answer == TURN_AFTER_ALERT;
	if (answer == TURN_TAKEN && !panel->saved.data)
		panel->driver->save(panel, &panel->saved);

	if (answer == TURN_REPLACED) {
		give_back(panel);
		panel->state = PANEL_REPLACED;
		panel->outdated = false;
		panel->page_at = 0;
		panel->view->step_at = 0;
	}

	return answer == TURN_TAKEN;
}

static bool take_turn(struct panel *panel, const struct update *update)
{
	enum turn_answer answer;
	char path[PATH_MAX];

	answer = turn_take(&panel->turn, turn_file(panel, path), update->since_ns,
			   timer_expire(&panel->jump_at));
	panel->waiting = answer != TURN_TAKEN;
	if (answer == TURN_IN_QUEUE)
		timer_start(&panel->jump_at, QUEUE_MS);
	else
		panel->jump_at = 0;

	return !panel->waiting;
}

/* Once the input has ended, a panel stays on its last page. An alert keeps going round. */
static void turn_page(struct panel *panel, const struct update *update)
{
	struct view *view = panel->view;

	if (view->page + 1 < view->pages)
		view_set_page(view, view->page + 1);
	else if (!update->ended || update->config->alert_ms)
		view_set_page(view, 0);
	else
		return;

	panel->outdated = true;
}

/* New text keeps the page and its timer, so that a text which changes often is still paged. */
static void plan_next_page(struct panel *panel, const struct config *config)
{
	struct view *view = panel->view;

	if (view->page == NO_PAGES)
		return;

	if (view->page >= view->pages)
		view->page = 0;
	if (view->pages < 2 || !panel_is_usable(panel))
		panel->page_at = 0;
	else if (!panel->page_at)
		timer_start(&panel->page_at, MAX(config->page_ms, view->scroll_ms));
}

static void judge(struct panel *panel, const struct config *config)
{
	if (panel->state != PANEL_READY && panel->driver->bus && !panel_binding(panel))
		panel->state = PANEL_GONE;
	if (panel->state != PANEL_FORBIDDEN && panel->state != PANEL_NO_NODE)
		panel->access_by = 0;
	if (panel->state == PANEL_READY || panel->access_by)
		return;

	panel_complain(panel);
	/* With --wait, a panel that cannot be used for now is no error. */
	panel->failed |= !config->wait || panel->state == PANEL_FAILING;
}

static void draw(struct panel *panel, const struct content *content, const struct config *config,
		 bool final)
{
	view_begin(panel->view, now_ms(), final);
	panel->outdated = false;
	panel->state = panel->driver->draw(panel, content);
	judge(panel, config);
	plan_next_page(panel, config);
}

static void draw_alert(struct panel *panel, const struct update *update)
{
	/* Taking the turn wakes every other command, so first see that it is of any use. */
	if (!panel->saved.data && !panel->waiting) {
		draw(panel, NULL, update->config, false);
		if (!panel_is_usable(panel))
			return;
		panel->outdated = true;
	}

	if (!hold(panel, update))
		return;

	draw(panel, update->content, update->config, false);
	if (!panel_is_usable(panel))
		give_back(panel);
}

static void draw_in_turn(struct panel *panel, const struct update *update, bool final)
{
	if (!take_turn(panel, update))
		return;

	draw(panel, update->content, update->config, final);
	if (update->config->clear && panel_is_usable(panel)) {
		forget(&panel->saved);
		panel->driver->save(panel, &panel->saved);
	}
	end_turn(panel);
}

/*
 * A command with nothing new to draw still follows the alerts on its panel. One that
 * ends without touching the file has been killed, and has put nothing back.
 */
static void follow_alerts(struct panel *panel, const struct update *update)
{
	bool had_alert = panel->waiting;
	char path[PATH_MAX];

	if (!update->touched && !(had_alert && update->scanned))
		return;

	panel->waiting = turn_find_alert(&panel->turn, turn_file(panel, path));
	panel->outdated = had_alert && !panel->waiting && !update->touched;
}

void panel_update(struct panel *panel, const struct update *update)
{
	const struct config *config = update->config;
	bool is_shared = update->content && panel->driver->bus;
	bool final = update->ended && !config->page_ms && !config->alert_ms;

	if (panel->state == PANEL_REPLACED)
		return;

	if (timer_expire(&panel->page_at))
		turn_page(panel, update);
	if (panel->view->step_at)
		panel->view->step_at = MAX(panel->view->step_at, update->next_at);
	panel->outdated |= timer_expire(&panel->view->step_at);
	panel->outdated |= timer_expire(&panel->access_by);
	/* One that has gone may come back in another shape, and so must be found again. */
	panel->outdated |= (update->changed && panel->state != PANEL_GONE) ||
			   (update->scanned && !panel_is_usable(panel));

	if (!panel->outdated && is_shared && panel_is_usable(panel)) {
		if (!config->alert_ms)
			follow_alerts(panel, update);
		else if (update->touched)
			hold(panel, update);
	}
	if (!panel->outdated)
		return;

	if (!is_shared)
		draw(panel, update->content, config, final);
	else if (config->alert_ms)
		draw_alert(panel, update);
	else
		draw_in_turn(panel, update, final);
}

/* Return: whether the panel has had all of the content, or never will. */
bool panel_is_settled(const struct panel *panel)
{
	return !panel->outdated && !panel->access_by && !panel->page_at;
}

long long panel_next_timer(const struct panel *panel)
{
	return timer_earlier(timer_earlier(panel->page_at, panel->view->step_at),
			     timer_earlier(panel->access_by, panel->jump_at));
}

static void clear_if_ours(struct panel *panel, const struct update *update)
{
	const struct content nothing = { .style = &update->config->style };
	struct snapshot now = { 0 };

	panel->driver->save(panel, &now);
	if (now.data && panel->saved.data && now.size == panel->saved.size &&
	    !memcmp(now.data, panel->saved.data, now.size))
		draw(panel, &nothing, update->config, true);
	forget(&now);
	forget(&panel->saved);
}

/*
 * Leave the panel as it should stay when the command has ended.
 *
 * Return: false if that has to wait for an alert. Call it again after the next event.
 */
bool panel_leave(struct panel *panel, const struct update *update)
{
	const struct config *config = update->config;
	bool is_moving = panel->view->step_at || panel->outdated;

	panel->page_at = 0;
	panel->access_by = 0;
	panel->view->step_at = 0;

	if (!panel->driver->bus) {
		if (is_moving && update->content)
			draw(panel, update->content, config, true);
	} else if (config->alert_ms) {
		give_back(panel);
	} else if (panel_is_usable(panel) && update->content && (is_moving || panel->saved.data)) {
		panel->outdated = true;
		if (!take_turn(panel, update))
			return false;
		if (config->clear)
			clear_if_ours(panel, update);
		else
			draw(panel, update->content, config, true);
		panel->outdated = false;
	}
	end_turn(panel);

	return true;
}
