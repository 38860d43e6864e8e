// SPDX-License-Identifier: GPL-2.0-only
/*
 * A JSON writer. Every value ends in a comma, which the closing bracket takes
 * back. Strings are the simulator's own and need no escapes.
 */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "compat.h"
#include "json.h"

/* Free the result with kvfree(). */
struct sim_json *sim_json_alloc(size_t size)
{
	struct sim_json *json = kvmalloc(struct_size(json, text, size), GFP_KERNEL);

	if (json) {
		json->size = size;
		json->len = 0;
	}
	return json;
}

void sim_json_char(struct sim_json *json, char c)
{
	if (json->len < json->size)
		json->text[json->len++] = c;
}

static void json_text(struct sim_json *json, const char *text)
{
	while (*text)
		sim_json_char(json, *text++);
}

static void json_key(struct sim_json *json, const char *key)
{
	if (!key)
		return;
	sim_json_char(json, '"');
	json_text(json, key);
	json_text(json, "\":");
}

static void json_literal(struct sim_json *json, const char *key, const char *text)
{
	json_key(json, key);
	json_text(json, text);
	sim_json_char(json, ',');
}

void sim_json_open(struct sim_json *json, const char *key, char bracket)
{
	json_key(json, key);
	sim_json_char(json, bracket);
}

void sim_json_close(struct sim_json *json, char bracket)
{
	if (bracket != '"' && json->text[json->len - 1] == ',')
		json->len--;
	sim_json_char(json, bracket);
	sim_json_char(json, ',');
}

void sim_json_bool(struct sim_json *json, const char *key, bool value)
{
	json_literal(json, key, value ? "true" : "false");
}

void sim_json_int(struct sim_json *json, const char *key, s64 value)
{
	char text[24];

	snprintf(text, sizeof(text), "%lld", value);
	json_literal(json, key, text);
}

void sim_json_null(struct sim_json *json, const char *key)
{
	json_literal(json, key, "null");
}

void sim_json_string(struct sim_json *json, const char *key, const char *value)
{
	sim_json_open(json, key, '"');
	json_text(json, value);
	sim_json_close(json, '"');
}

void sim_json_hex(struct sim_json *json, const char *key, const u8 *bytes, size_t len)
{
	sim_json_open(json, key, '"');
	for (; len; len--, bytes++) {
		sim_json_char(json, hex_asc_hi(*bytes));
		sim_json_char(json, hex_asc_lo(*bytes));
	}
	sim_json_close(json, '"');
}
