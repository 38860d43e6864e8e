/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_JSON_H
#define SIM_JSON_H

#include <linux/types.h>

/* Output beyond @size is dropped, which leaves @len equal to @size. */
struct sim_json {
	size_t size;
	size_t len;
	char text[];
};

struct sim_json *sim_json_alloc(size_t size);

/* @key is NULL inside an array. @bracket is one of {, [ and ", or its mate. */
void sim_json_open(struct sim_json *json, const char *key, char bracket);
void sim_json_close(struct sim_json *json, char bracket);
void sim_json_char(struct sim_json *json, char c);

void sim_json_bool(struct sim_json *json, const char *key, bool value);
void sim_json_int(struct sim_json *json, const char *key, s64 value);
void sim_json_null(struct sim_json *json, const char *key);
void sim_json_string(struct sim_json *json, const char *key, const char *value);
void sim_json_hex(struct sim_json *json, const char *key, const u8 *bytes, size_t len);

#endif
