// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <string.h>

#include "text/view.h"
#include "timer.h"

/* After a line's end has scrolled into view, its page stays for this many more steps. */
#define STEPS_TO_READ	2

static long long step_time(struct pace pace, int step)
{
	return pace.pause_ms + (long long)step * pace.step_ms;
}

/* Return: how many steps a line has moved, this long after the start of its round. */
static int position(struct pace pace, long long ms)
{
	return MAX(ms - pace.pause_ms, 0) / pace.step_ms % pace.steps;
}

/* Return: the length of the longest common subsequence. */
static int count_common(const u32 *a, int a_len, const u32 *b, int b_len)
{
	int lengths[SCROLL_CHARS + 1] = { 0 }, same = 0;

	for (; a_len && b_len && *a == *b; a_len--, b_len--, a++, b++)
		same++;
	for (; a_len && b_len && a[a_len - 1] == b[b_len - 1]; a_len--, b_len--)
		same++;

	for (int i = 0; i < a_len; i++) {
		for (int j = 0, diagonal = 0; j < b_len; j++) {
			int above = lengths[j + 1];

			lengths[j + 1] = a[i] == b[j] ? diagonal + 1 : MAX(above, lengths[j]);
			diagonal = above;
		}
	}

	return same + lengths[b_len];
}

void view_begin(struct view *view, long long now, bool final)
{
	view->now = now;
	view->final = final;
	view->pages = 1;
	view->scroll_ms = 0;
	view->step_at = 0;
}

/* A page's lines start from their beginnings, however like those of the last page they are. */
void view_set_page(struct view *view, int page)
{
	view->page = page;
	for (int row = 0; row < VIEW_ROWS; row++)
		view_keep_still(view, row);
}

void view_keep_still(struct view *view, int row)
{
	view->scrolls[row].len = 0;
}

/*
 * Note that this @line is too long for its @row. If two thirds of it are as before, as
 * with a clock in a sentence, it scrolls on. Otherwise it starts from its beginning.
 *
 * Return: how many steps it has moved by now.
 */
int view_follow(struct view *view, int row, const struct line *line, struct pace pace)
{
	struct scroll *scroll = &view->scrolls[row];
	int len = MIN(line->len, SCROLL_CHARS), longer = MAX(len, scroll->len), common;
	u32 chars[SCROLL_CHARS];

	for (int i = 0; i < len; i++)
		chars[i] = line->cells[i].c;
	common = count_common(chars, len, scroll->chars, scroll->len);

	if (3 * common >= 2 * longer) {
		long long ms = view->now - scroll->round_began;

		/* Leave out the finished rounds, as the new line's may have another length. */
		ms %= step_time(scroll->pace, scroll->pace.steps);
		scroll->round_began = view->now - (ms < step_time(pace, pace.steps) ? ms : 0);
	} else {
		scroll->round_began = view->now;
	}

	memcpy(scroll->chars, chars, len * sizeof(*chars));
	scroll->len = len;
	scroll->pace = pace;
	scroll->edited = position(pace, view->now - scroll->round_began) &&
			 (scroll->edited || common < longer);

	return position(pace, view->now - scroll->round_began);
}

/* Ask for a drawing when the line that view_follow() was given moves next. */
void view_plan_step(struct view *view, int row)
{
	const struct scroll *scroll = &view->scrolls[row];
	int next = position(scroll->pace, view->now - scroll->round_began) + 1;

	view->step_at = timer_earlier(view->step_at,
				      scroll->round_began + step_time(scroll->pace, next));
}

/* Keep the page for long enough to read a line whose end shows after this many @steps. */
void view_allow_steps(struct view *view, struct pace pace, int steps)
{
	long long ms = MIN(step_time(pace, steps + STEPS_TO_READ), INT_MAX);

	view->scroll_ms = MAX(view->scroll_ms, ms);
}
