/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLCD_PARSE_H
#define MONOLCD_PARSE_H

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/property.h>

void monolcd_trim(const char **text, size_t *len);
int monolcd_parse_number(const char *text, size_t len, int base,
			 u32 max, u32 *result);
int monolcd_parse_uint(const char *text, size_t len, u32 max, u32 *result);
int monolcd_parse_keyword(const char *text, size_t len,
			  const char *const *words, int count);
int monolcd_parse_bool(const char *text, bool *result);

bool monolcd_read_cell(const struct fwnode_handle *node,
		       const char *name, u32 *value);
int monolcd_read_range(struct device *dev, const char *name,
		       u32 min, u32 max, u32 *value);

#endif

