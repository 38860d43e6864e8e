// SPDX-License-Identifier: GPL-2.0-only
/* The options. A test holds the man page, completion and the manual to their table. */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "panel/preview.h"

#define EXIT_MISUSE	2

#define LEAST_SIZE	5
#define MOST_SIZE	255
#define LEAST_SECONDS	0.01
#define MOST_SECONDS	86400

enum option {
	ON, WAIT, PAGE, FOR, CLEAR, LAYOUT, BIG, ALIGN, PICTURE, STDIN, FONT, SIZE, PREVIEW, SAVE,
	HELP, OPTIONS
};

static const struct {
	const char *name;
	const char *value;	/* NULL if it takes none */
	const char *help;
} options[OPTIONS] = {
	[ON] =	    { "--on", "PANEL", "use only that panel or that driver's; may be repeated" },
	[WAIT] =    { "--wait", NULL, "if no panel can be used, wait for one" },
	[PAGE] =    { "--page", "SECONDS", "if a panel has too few rows, show the lines in turn" },
	[FOR] =	    { "--for", "SECONDS", "an alert: show it that long, then what was there" },
	[CLEAR] =   { "--clear", NULL, "at the end, clear the panels that still show this text" },
	[LAYOUT] =  { "--layout", NULL, "a line is a row, tabs part columns and [62%] is a bar" },
	[BIG] =	    { "--big", "N", "make line N large; may be repeated" },
	[ALIGN] =   { "--align", "SIDE", "left, center or right" },
	[PICTURE] = { "--picture", "FILE", "a PNG, JPEG, GIF, BMP, PNM or XBM; - is the input" },
	[STDIN] =   { "--stdin", NULL, "with --picture, take the lines from standard input" },
	[FONT] =    { "--font", "FILE", "for pixel panels: any font that FreeType reads" },
	[SIZE] =    { "--size", "DOTS", "for pixel panels: the height of a row" },
	[PREVIEW] = { "--preview", "SHAPE", "draw in the terminal: 128x64, 16x2 or 888.8.8.8" },
	[SAVE] =    { "--save", "FILE", "write the last screen of a pixel preview as a PNG" },
	[HELP] =    { "--help", NULL, "this text" },
};

static noreturn void print_help(void)
{
	puts("Usage: monolcd show [OPTION...] [--] LINE...");
	puts("       monolcd show [OPTION...]");
	puts("       monolcd show [OPTION...] --picture FILE [LINE...]");
	puts("");
	puts("Show these lines on every panel. A panel with fewer rows gets them joined.");
	puts("With no LINE, show the latest lines of standard input, each as it is completed,");
	puts("until the input ends. A form feed or a clear-screen sequence starts afresh.");
	puts("");
	for (int i = 0; i < OPTIONS; i++)
		printf("  %s %-*s%s\n", options[i].name, 17 - (int)strlen(options[i].name),
		       options[i].value ?: "", options[i].help);
	exit(EXIT_SUCCESS);
}

static __printf(1, 2) noreturn void misuse(const char *format, ...)
{
	va_list arguments;
	char text[512];

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	say("%s; see 'monolcd show --help'", text);
	exit(EXIT_MISUSE);
}

static enum align parse_align(const char *text)
{
	if (!strcmp(text, "left"))
		return ALIGN_LEFT;
	if (!strcmp(text, "center") || !strcmp(text, "centre"))
		return ALIGN_CENTER;
	if (!strcmp(text, "right"))
		return ALIGN_RIGHT;

	misuse("--align must be left, center or right, not '%s'", text);
}

static int parse_number(enum option option, const char *text, int least, int most, const char *unit)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (*end || number < least || number > most)
		misuse("%s must be %d to %d%s, not '%s'", options[option].name, least, most, unit,
		       text);

	return number;
}

static int parse_ms(enum option option, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS))
		misuse("%s must be %g to %d seconds, not '%s'", options[option].name, LEAST_SECONDS,
		       MOST_SECONDS, text);

	return seconds * 1000 + 0.5;
}

static void apply(struct config *config, enum option option, const char *value)
{
	switch (option) {
	case ON:
		if (config->on_count == MAX_ON)
			misuse("--on can be given at most %d times", MAX_ON);
		config->on[config->on_count++] = value;
		break;
	case WAIT:
		config->wait = true;
		break;
	case PAGE:
		config->page_ms = parse_ms(option, value);
		break;
	case FOR:
		config->alert_ms = parse_ms(option, value);
		break;
	case CLEAR:
		config->clear = true;
		break;
	case LAYOUT:
		config->style.designed = true;
		break;
	case BIG:
		config->style.big[parse_number(option, value, 1, TEXT_LINES, "") - 1] = true;
		break;
	case ALIGN:
		config->style.align = parse_align(value);
		break;
	case PICTURE:
		config->picture = value;
		break;
	case STDIN:
		config->reads_input = true;
		break;
	case FONT:
		config->font = value;
		break;
	case SIZE:
		config->style.row_height = parse_number(option, value, LEAST_SIZE, MOST_SIZE,
							" dots");
		break;
	case PREVIEW:
		if (!preview_parse_shape(value, &config->shape))
			misuse("--preview must be %s, %s or %s, not '%s'",
			       "dots such as 128x64 (5 to 256 high, up to 512 wide)",
			       "characters up to 40x2", "digits such as 888.8.8.8", value);
		config->preview = true;
		break;
	case SAVE:
		config->save = value;
		break;
	default:
		print_help();
	}
}

/* Anything else that starts with a dash is text, such as -5°C or a row of dashes. */
static bool is_option(const char *word)
{
	return !strcmp(word, "-h") || (!strncmp(word, "--", 2) && islower((u8)word[2]));
}

/* Unlike getopt_long(), this takes no abbreviations, which a new option could make ambiguous. */
static enum option find_option(const char *word)
{
	size_t len = strcspn(word, "=");

	for (int i = 0; i < OPTIONS; i++) {
		if (strlen(options[i].name) == len && !strncmp(options[i].name, word, len))
			return i;
	}
	if (strcmp(word, "-h"))
		misuse("show has no option '%s' (put -- before such text)", word);

	return HELP;
}

static void check_combination(const struct config *config)
{
	if (config->reads_input && config->line_count)
		misuse("--stdin takes the lines from standard input, so give no LINE");
	if (config->reads_input && config->picture && !strcmp(config->picture, "-"))
		misuse("standard input cannot hold both the picture and the lines of --stdin");
	if (config->save && !config->shape.width)
		misuse("--save needs a preview of a pixel panel, such as --preview 128x64");
}

void parse_config(int argc, char **argv, struct config *config)
{
	char **word = argv + 1;

	for (; *word && is_option(*word); word++) {
		enum option option = find_option(*word);
		const char *value = strchr(*word, '=');

		if (value && !options[option].value)
			misuse("%s takes no value", options[option].name);
		if (options[option].value) {
			value = value ? value + 1 : *++word;
			if (!value || !*value)
				misuse("%s needs a value", options[option].name);
		}
		apply(config, option, value);
	}

	config->lines = word + (*word && !strcmp(*word, "--"));
	config->line_count = argv + argc - config->lines;
	check_combination(config);
	config->reads_input |= !config->line_count && !config->picture;
}
