// SPDX-License-Identifier: GPL-2.0-only
/* The panels that the device tree promises, although their buses may have no driver yet */

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "panel/find.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define PROPERTY_MAX	256

/* Read a list of strings into @value, with an empty one after it. */
static void read_strings(int node, const char *name, char value[PROPERTY_MAX])
{
	int fd = openat(node, name, O_RDONLY | O_CLOEXEC);

	memset(value, 0, PROPERTY_MAX);
	if (fd < 0)
		return;

	if (read(fd, value, PROPERTY_MAX - 2) < 0)
		value[0] = '\0';
	close(fd);
}

static bool is_enabled(int node)
{
	char status[PROPERTY_MAX];

	read_strings(node, "status", status);

	return !status[0] || !strcmp(status, "okay") || !strcmp(status, "ok");
}

static bool is_compatible(int node, const struct driver *driver)
{
	char names[PROPERTY_MAX];

	read_strings(node, "compatible", names);
	for (const char *name = names; *name; name += strlen(name) + 1) {
		for (const char *const *ours = driver->compatibles; *ours; ours++) {
			if (!strcmp(name, *ours))
				return true;
		}
	}

	return false;
}

static int count_in(int parent, const char *name, const struct driver *driver)
{
	int node = openat(parent, name, O_RDONLY | O_DIRECTORY | O_CLOEXEC), count = 0;
	DIR *children = fdopendir(node);
	const struct dirent *child;

	if (!children)
		return 0;

	if (is_enabled(node)) {
		count = is_compatible(node, driver);
		while ((child = readdir(children))) {
			if (child->d_type == DT_DIR && child->d_name[0] != '.')
				count += count_in(node, child->d_name, driver);
		}
	}
	closedir(children);

	return count;
}

int count_declared(const struct driver *driver)
{
	return count_in(AT_FDCWD, DEVICE_TREE, driver);
}
