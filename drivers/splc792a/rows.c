// SPDX-License-Identifier: GPL-2.0-only
/* Whole lines of text, as message and rowN take them, and their scrolling. */

#include <linux/overflow.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/stringhash.h>

#include "splc792a.h"

#define SPLC792A_SCROLL_STEP_MS		500
/* Room for colours and the like, in any encoding */
#define SPLC792A_MAX_FILE		SZ_8K
/* Room for accents, with both lines within SPLC792A_MAX_TEXT */
#define SPLC792A_MAX_LINE_BYTES		(SPLC792A_MAX_TEXT / SPLC792A_LINES - 1)
/* A byte of Windows-1252 grows the most. */
#define SPLC792A_MAX_GROWTH		3

static struct splc792a_line *splc792a_new_line(const char *text, size_t len, enum splc792a_rom rom)
{
	unsigned int chars = splc792a_line_chars(text);
	struct splc792a_line *line;
	size_t size = struct_size(line, cells, MONOLCD_MAX_SPELLING * chars);

	if (chars > SPLC792A_MAX_CHARS || len > SPLC792A_MAX_LINE_BYTES)
		return ERR_PTR(-EINVAL);

	line = kzalloc(size + len + 1, GFP_KERNEL);
	if (!line)
		return ERR_PTR(-ENOMEM);

	line->text = memcpy((char *)line + size, text, len);
	splc792a_line_spell(line, rom);

	return line;
}

/* Make exactly @count @lines of a file, or none. Those that it lacks are empty. */
static int splc792a_parse_lines(struct splc792a *lcd, const void *file, size_t len,
				struct splc792a_line **lines, unsigned int count)
{
	size_t size = SPLC792A_MAX_GROWTH * len + 1;
	char *text = kmalloc(size, GFP_KERNEL);
	const char *start = text, *end;
	unsigned int y;
	int ret;

	if (!text)
		return -ENOMEM;

	ret = monolcd_decode(file, len, text, size);
	if (ret < 0)
		goto out;

	for (y = 0; y < count; y++) {
		end = strchrnul(start, '\n');
		lines[y] = splc792a_new_line(start, end - start, lcd->text.draft.rom);
		ret = PTR_ERR_OR_ZERO(lines[y]);
		if (ret)
			break;
		start = *end ? end + 1 : end;
	}
	if (!ret && *start)
		ret = -EFBIG;

	while (ret && y--)
		kfree(lines[y]);
out:
	kfree(text);

	return ret;
}

static bool splc792a_too_long(const struct splc792a_row *row)
{
	return row->line->len > row->lcd->text.draft.columns;
}

/* With the text's lock held */
static void splc792a_draw_row(struct splc792a_row *row, struct splc792a_screen *screen)
{
	u16 cells[SPLC792A_LINE_LEN];

	splc792a_line_window(row->line, row->steps, cells, screen->columns);
	splc792a_screen_set_row(screen, row - row->lcd->rows.row, cells,
				splc792a_too_long(row) ? SPLC792A_SCROLLING : SPLC792A_LINE);
}

/* With the text's lock held. Whatever else is waiting in the draft goes on waiting. */
static void splc792a_show_row(struct splc792a_row *row)
{
	struct splc792a_text *text = &row->lcd->text;

	splc792a_draw_row(row, &text->draft);
	splc792a_draw_row(row, &text->published);
	splc792a_text_announce(text, SPLC792A_NEW_TEXT);
}

static void splc792a_plan_step(struct splc792a_row *row)
{
	u32 ms = row->lcd->rows.step_ms;

	cancel_delayed_work(&row->scroll_work);
	row->moving = ms;
	if (ms)
		monolcd_sync_queue(&row->scroll_work, ms);
}

static void splc792a_scroll(struct work_struct *work)
{
	struct splc792a_row *row = container_of(work, struct splc792a_row, scroll_work.work);
	struct splc792a_rows *rows = &row->lcd->rows;
	struct splc792a_text *text = &row->lcd->text;
	unsigned int y = row - rows->row;

	mutex_lock(&rows->lock);
	/* A writer may have made other plans while this waited for the lock. */
	if (!row->moving || delayed_work_pending(&row->scroll_work))
		goto out;

	splc792a_text_lock(text);
	if (text->draft.source[y] == SPLC792A_SCROLLING) {
		row->steps++;
		splc792a_show_row(row);
	}
	/* The draft may lack the line only because the rest of a message has yet to come. */
	row->moving = text->published.source[y] == SPLC792A_SCROLLING;
	splc792a_text_unlock(text);

	if (row->moving)
		splc792a_plan_step(row);
out:
	mutex_unlock(&rows->lock);
}

/* A title that is written again and again, with a clock below it, scrolls on undisturbed. */
static void splc792a_take_line(struct splc792a_row *row, struct splc792a_line *line)
{
	unsigned int hash = full_name_hash(NULL, line->text, strlen(line->text));

	kfree(row->line);
	row->line = line;
	if (!splc792a_too_long(row) || (row->moving && row->hash == hash))
		return;

	row->hash = hash;
	row->steps = 0;
	splc792a_plan_step(row);
}

int splc792a_write_row(struct splc792a *lcd, unsigned int y, const char *bytes, size_t len)
{
	struct splc792a_row *row = &lcd->rows.row[y];
	struct splc792a_line *line;
	int ret;

	mutex_lock(&lcd->rows.lock);
	ret = splc792a_parse_lines(lcd, bytes, len, &line, 1);
	if (!ret) {
		splc792a_take_line(row, line);
		splc792a_text_lock(&lcd->text);
		splc792a_show_row(row);
		splc792a_text_unlock(&lcd->text);
	}
	mutex_unlock(&lcd->rows.lock);

	return ret;
}

/* The whole text is read afresh, as its encoding or a character may span the writes. */
static int splc792a_extend_message(struct splc792a *lcd, const char *bytes, size_t len,
				   size_t offset)
{
	struct splc792a_line *lines[SPLC792A_LINES];
	struct splc792a_rows *rows = &lcd->rows;
	struct splc792a_text *text = &lcd->text;
	unsigned int y;
	u8 *message;
	int ret;

	if (offset + len > SPLC792A_MAX_FILE)
		return -EFBIG;

	message = kmalloc(offset + len, GFP_KERNEL);
	if (!message)
		return -ENOMEM;
	if (offset)
		memcpy(message, rows->message, offset);
	memcpy(message + offset, bytes, len);

	ret = splc792a_parse_lines(lcd, message, offset + len, lines, text->draft.rows);
	if (ret) {
		kfree(message);
		return ret;
	}

	kfree(rows->message);
	rows->message = message;
	rows->message_len = offset + len;
	for (y = 0; y < text->draft.rows; y++)
		splc792a_take_line(&rows->row[y], lines[y]);

	splc792a_text_lock(text);
	if (!offset)
		splc792a_text_hold(text);
	text->draft.shift = 0;
	for (y = 0; y < text->draft.rows; y++)
		splc792a_draw_row(&rows->row[y], &text->draft);
	splc792a_text_edited(text);
	splc792a_text_unlock(text);

	return 0;
}

/*
 * When @writers overlap, the text that was begun last wins, and the rest of the
 * other is dropped as if it had come first.
 */
int splc792a_write_message(struct splc792a *lcd, const void *writer, const char *bytes,
			   size_t len, loff_t offset)
{
	struct splc792a_rows *rows = &lcd->rows;
	int ret;

	mutex_lock(&rows->lock);
	if (offset && writer != rows->writer && offset != rows->message_len)
		ret = 0;
	else if (offset > rows->message_len)
		ret = -EINVAL;
	else
		ret = splc792a_extend_message(lcd, bytes, len, offset);
	if (!ret && !offset)
		rows->writer = writer;
	mutex_unlock(&rows->lock);

	return ret;
}

/* Return: the length of the text in @buf, at most SPLC792A_MAX_TEXT. It ends in one LF. */
size_t splc792a_read_rows(struct splc792a *lcd, unsigned int first, unsigned int count, char *buf)
{
	const struct splc792a_screen *screen = &lcd->text.draft;
	u16 cells[SPLC792A_LINE_LEN];
	unsigned int y;
	size_t len = 0;

	mutex_lock(&lcd->rows.lock);
	splc792a_text_lock(&lcd->text);
	for (y = first; y < first + count; y++) {
		if (screen->source[y] == SPLC792A_TYPED) {
			splc792a_screen_get_row(screen, y, cells);
			len += splc792a_read_cells(screen->rom, cells, screen->columns, buf + len);
		} else {
			len += strscpy(buf + len, lcd->rows.row[y].line->text,
				       SPLC792A_MAX_LINE_BYTES + 1);
		}
		buf[len++] = '\n';
	}
	splc792a_text_unlock(&lcd->text);
	mutex_unlock(&lcd->rows.lock);

	while (len > 1 && buf[len - 2] == '\n')
		len--;

	return len;
}

void splc792a_set_scroll_step(struct splc792a *lcd, u32 ms)
{
	struct splc792a_row *row;

	mutex_lock(&lcd->rows.lock);
	lcd->rows.step_ms = ms;
	for (row = lcd->rows.row; row < lcd->rows.row + SPLC792A_LINES; row++) {
		if (row->line && splc792a_too_long(row))
			splc792a_plan_step(row);
	}
	mutex_unlock(&lcd->rows.lock);
}

/* The ROM decides how many cells some characters take. */
void splc792a_set_rom(struct splc792a *lcd, enum splc792a_rom rom)
{
	struct splc792a_text *text = &lcd->text;
	unsigned int y;

	mutex_lock(&lcd->rows.lock);
	for (y = 0; y < SPLC792A_LINES; y++) {
		struct splc792a_row *row = &lcd->rows.row[y];

		if (row->line) {
			splc792a_line_spell(row->line, rom);
			splc792a_plan_step(row);
		}

		splc792a_text_lock(text);
		text->draft.rom = rom;
		text->published.rom = rom;
		if (text->draft.source[y] != SPLC792A_TYPED)
			splc792a_show_row(row);
		splc792a_text_unlock(text);
	}
	mutex_unlock(&lcd->rows.lock);
}

void splc792a_rows_init(struct splc792a *lcd)
{
	struct splc792a_row *row;

	mutex_init(&lcd->rows.lock);
	lcd->rows.step_ms = SPLC792A_SCROLL_STEP_MS;
	for (row = lcd->rows.row; row < lcd->rows.row + SPLC792A_LINES; row++) {
		row->lcd = lcd;
		INIT_DELAYED_WORK(&row->scroll_work, splc792a_scroll);
	}
}

void splc792a_rows_exit(struct splc792a *lcd)
{
	struct splc792a_row *row;

	for (row = lcd->rows.row; row < lcd->rows.row + SPLC792A_LINES; row++) {
		cancel_delayed_work_sync(&row->scroll_work);
		kfree(row->line);
	}
	kfree(lcd->rows.message);
}
