// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into monolcd show with ld's --wrap, for tests that use --preview. It gives the
 * program a virtual clock, and prints what is drawn, each on a line that starts with @:
 *
 *   @frame MS PAGES        a drawing has been made, of the rows since the last one
 *   @row X Y WIDTH HEIGHT  text in dots, with its position and its type's cell
 *   @row 0 0 0 0           what a text panel's driver would be given
 *   @pause                 a pause in the input has ended
 *
 * A row's text follows on the same line. The input is read a byte at a time, which
 * is the hardest way for the decoder. The byte 05 in it stands for a pause.
 */

#include <poll.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "panel/compose.h"
#include "text/rows.h"
#include "text/type.h"

#define PAUSE		5
#define PAUSE_MS	450

/* The Makefile wraps each of these. */
typeof(clock_gettime) __wrap_clock_gettime, __real_clock_gettime;
typeof(compose) __wrap_compose, __real_compose;
typeof(poll) __wrap_poll, __real_poll;
typeof(read) __wrap_read, __real_read;
typeof(rows_fit) __wrap_rows_fit, __real_rows_fit;
typeof(type_draw) __wrap_type_draw, __real_type_draw;

static long long ms, paused_until;

int __wrap_clock_gettime(clockid_t clock, struct timespec *now)
{
	(void)clock;
	*now = (struct timespec){ ms / 1000, ms % 1000 * 1000000 };

	return 0;
}

/* Only the first descriptor, the input, ever becomes ready. */
int __wrap_poll(struct pollfd *fds, nfds_t count, int timeout)
{
	(void)count;
	if (fds->fd >= 0 && !paused_until) {
		if (ungetc(getchar(), stdin) != PAUSE) {
			fds->revents = POLLIN;
			return 1;
		}
		getchar();
		paused_until = ms + PAUSE_MS;
	}

	if (paused_until && (timeout < 0 || ms + timeout > paused_until)) {
		ms = paused_until;
		paused_until = 0;
		puts("@pause");
	} else if (timeout < 0) {
		die("would wait for ever");
	} else {
		ms += timeout;
	}

	return 0;
}

ssize_t __wrap_read(int fd, void *bytes, size_t size)
{
	if (fd != STDIN_FILENO)
		return __real_read(fd, bytes, size);

	return fread(bytes, 1, 1, stdin);
}

void __wrap_type_draw(const struct type *type, const struct line *line, struct bitmap *to, int x,
		      int y)
{
	__real_type_draw(type, line, to, x, y);
	printf("@row %d %d %d %d ", x, y, type->width, type->height);
	for (int i = 0; i < line->len; i++) {
		char bytes[MONOLCD_UTF8_MAX];
		size_t len = monolcd_utf8_put(line->cells[i].c, bytes);

		fwrite(bytes, 1, len, stdout);
	}
	putchar('\n');
}

void __wrap_compose(struct bitmap *screen, const struct content *content, struct view *view,
		    struct scaled *scaled)
{
	__real_compose(screen, content, view, scaled);
	printf("@frame %lld %d\n", ms, view->pages);
}

void __wrap_rows_fit(const struct text *text, const struct style *style,
		     const struct rows_shape *shape, struct view *view,
		     struct row_text rows[MAX_ROWS])
{
	__real_rows_fit(text, style, shape, view, rows);
	for (int i = 0; i < shape->count; i++)
		printf("@row 0 0 0 0 %s\n", rows[i].utf8);
	printf("@frame %lld %d\n", ms, view->pages);
}
