// SPDX-License-Identifier: GPL-2.0-only
/* The options of monolcd show */

#include <ctype.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "options.h"

#define EXIT_MISUSE	2

#define LEAST_SIZE	5
#define MOST_SIZE	255
#define LEAST_PAGE_S	0.01
#define MOST_PAGE_S	86400

static const struct option options[] = {
	{ "align",	required_argument,	NULL,	'a' },
	{ "font",	required_argument,	NULL,	'f' },
	{ "help",	no_argument,		NULL,	'h' },
	{ "on",		required_argument,	NULL,	'o' },
	{ "page",	required_argument,	NULL,	'g' },
	{ "picture",	required_argument,	NULL,	'p' },
	{ "size",	required_argument,	NULL,	's' },
	{ "wait",	no_argument,		NULL,	'w' },
	{ 0 }
};

static void print_help(void)
{
	puts("Usage: monolcd show [OPTION...] [--] LINE...");
	puts("       monolcd show [OPTION...]");
	puts("       monolcd show [OPTION...] --picture FILE [LINE...]");
	puts("");
	puts("Show these lines on every panel. A panel with fewer rows gets them joined.");
	puts("With no LINE, show the latest lines of standard input, each as it is completed,");
	puts("until the input ends. A form feed or a clear-screen sequence starts a new screen.");
	puts("");
	puts("  --on PANEL        use only that panel, or only that driver's panels");
	puts("  --wait            if no panel can be used, wait for one");
	puts("  --page SECONDS    if a panel has too few rows, show the lines in turn");
	puts("");
	puts("For pixel panels:");
	puts("  --picture FILE    a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM picture, with the");
	puts("                    lines to its right; - is standard input");
	puts("  --font FILE       any font that FreeType reads");
	puts("  --size DOTS       the height of a row, instead of the largest that fits");
	puts("  --align SIDE      left, center or right");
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

static int parse_size(const char *text)
{
	char *end;
	long dots = strtol(text, &end, 10);

	if (*end || dots < LEAST_SIZE || dots > MOST_SIZE)
		misuse("--size must be %d to %d dots, not '%s'", LEAST_SIZE, MOST_SIZE, text);

	return dots;
}

static int parse_page_ms(const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds >= LEAST_PAGE_S && seconds <= MOST_PAGE_S))
		misuse("--page must be %g to %d seconds, not '%s'", LEAST_PAGE_S, MOST_PAGE_S,
		       text);

	return seconds * 1000 + 0.5;
}

/* Anything else that starts with a dash is text, such as -5°C or a row of dashes. */
static bool is_option(const char *word)
{
	return !strcmp(word, "-h") || !strcmp(word, "--") ||
	       (!strncmp(word, "--", 2) && islower((u8)word[2]));
}

/* getopt_long() also takes abbreviations, which a new option could make ambiguous. */
static void check_name(const char *word)
{
	size_t len = strcspn(word + 2, "=");

	for (const struct option *option = options; len && option->name; option++) {
		if (strlen(option->name) == len && !strncmp(option->name, word + 2, len))
			return;
	}
	if (len)
		misuse("show has no option '%s' (put -- before such text)", word);
}

void parse_config(int argc, char **argv, struct config *config)
{
	const char *font = NULL;

	while (optind < argc && is_option(argv[optind])) {
		const char *word = argv[optind];
		int name_len = strcspn(word, "="), option;

		check_name(word);
		optarg = NULL;
		option = getopt_long(argc, argv, "+:h", options, NULL);
		if (option == -1)
			break;
		if (option == ':' || (optarg && !*optarg))
			misuse("%.*s needs a value", name_len, word);

		switch (option) {
		case 'a':
			config->style.align = parse_align(optarg);
			break;
		case 'f':
			font = optarg;
			break;
		case 'g':
			config->page_ms = parse_page_ms(optarg);
			break;
		case 'h':
			print_help();
			exit(EXIT_SUCCESS);
		case 'o':
			config->on = optarg;
			break;
		case 'p':
			config->picture = optarg;
			break;
		case 's':
			config->style.row_height = parse_size(optarg);
			break;
		case 'w':
			config->wait = true;
			break;
		default:
			misuse("%.*s takes no value", name_len, word);
		}
	}

	config->lines = argv + optind;
	config->line_count = argc - optind;
	if (font)
		font_open_user(font);
}
