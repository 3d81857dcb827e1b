// SPDX-License-Identifier: GPL-2.0
/* What sysfs tells of a chip's proxy, which any user may read. */

#include <arpa/inet.h>
#include <fcntl.h>
#include <glob.h>

#include "report.h"

#define SYSFS_SIZE	4096
#define PROPERTY	"line-frequencies-hz"

/* Into @page of SYSFS_SIZE, with a NUL after it. Closes @fd. A missing file is empty. */
static size_t read_page(int fd, char *page)
{
	ssize_t size = fd < 0 ? 0 : read(fd, page, SYSFS_SIZE - 1);

	if (fd >= 0)
		close(fd);
	size = size < 0 ? 0 : size;
	page[size] = '\0';

	return size;
}

/* "0x00980900 0x00980901", or with values, "0x00980900:+5". */
static void read_list(const struct chip *chip, const char *file, struct id_list *list)
{
	char page[SYSFS_SIZE], *rest = page;

	read_page(chip_open_file(chip, file, O_RDONLY), page);
	for (list->count = 0; list->count < MAX_CONTROLS; list->count++) {
		list->id[list->count] = strtoul(rest, &rest, 16);
		if (!list->id[list->count])
			break;
		list->value[list->count] = *rest == ':' ? strtol(rest + 1, &rest, 10) : 0;
	}
}

const int32_t *id_list_find(const struct id_list *list, uint32_t id)
{
	for (size_t i = 0; i < list->count; i++)
		if (list->id[i] == id)
			return &list->value[i];

	return NULL;
}

/* Pins and offsets are the chip's, and can be there before its proxy is. */
void proxy_read(const struct chip *chip, struct proxy *proxy)
{
	char word[WORD_SIZE];
	glob_t found = {};

	memset(proxy, 0, sizeof(*proxy));
	read_list(chip, "proxy_pinned", &proxy->pinned);
	read_list(chip, "proxy_offsets", &proxy->offsets);

	glob(PROXIES, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct chip each = {};

		append(each.device, WORD_SIZE, "%s", strrchr(found.gl_pathv[i], '/') + 1);
		if (strcmp(chip_read(&each, "chip", word), chip->device))
			continue;

		memcpy(proxy->device, each.device, WORD_SIZE);
		proxy->refusals = strtoul(chip_read(&each, "refusals", word), NULL, 10);
		read_list(&each, "refused", &proxy->refused);
	}
	globfree(&found);
}

static void read_parameter(const char *module, const char *name, char *page)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/module/%s/parameters/%s", module, name);
	read_page(open(path, O_RDONLY | O_CLOEXEC), page);
	page[strcspn(page, "\n")] = '\0';
}

/* The line that adds @hz to the board's line frequencies, wherever those are declared now. */
void proxy_declaration(const struct chip *chip, unsigned int hz, char *line)
{
	int fd = chip_open_file(chip, "of_node/toshiba," PROPERTY, O_RDONLY);
	char page[SYSFS_SIZE], own[NAME_SIZE];
	size_t size = read_page(fd, page);
	const char *found = NULL;

	*line = '\0';
	if (size) {
		append(line, MESSAGE_SIZE, "toshiba," PROPERTY " = <");
		for (uint32_t i = 0, cell; i + sizeof(cell) <= size; i += sizeof(cell)) {
			memcpy(&cell, page + i, sizeof(cell));
			append(line, MESSAGE_SIZE, "%u ", ntohl(cell));
		}
		append(line, MESSAGE_SIZE, "%u>;", hz);
		return;
	}

	/* An entry of the parameter is for one device or for all, and the last one counts. */
	snprintf(own, sizeof(own), "%s/" PROPERTY "=", chip->device);
	read_parameter(chip->type->name, "wiring", page);
	for (const char *entry = page; *entry; entry += strcspn(entry, ",")) {
		entry += *entry == ',';
		if (!strncmp(entry, own, strlen(own)) ||
		    !strncmp(entry, PROPERTY "=", strlen(PROPERTY "=")))
			found = entry;
	}
	if (found) {
		found += strcspn(found, ",");
		append(line, MESSAGE_SIZE, "options %s wiring=%.*s+%u%s", chip->type->name,
		       (int)(found - page), page, hz, found);
		return;
	}

	read_parameter(chip->type->name, "line_frequencies", page);
	append(line, MESSAGE_SIZE, "options %s line_frequencies=%s%s%u", chip->type->name, page,
	       *page ? "," : "", hz);
}
