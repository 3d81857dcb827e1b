// SPDX-License-Identifier: GPL-2.0
/* What sysfs tells of a chip's proxy, which any user may read. */

#include <arpa/inet.h>

#include "report.h"

#define SYSFS_SIZE	4096
#define PROPERTY	"line-frequencies-hz"

static void read_parameter(const char *module, const char *name, char *page)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/module/%s/parameters/%s", module, name);
	read_and_close(open(path, O_RDONLY | O_CLOEXEC), page, SYSFS_SIZE);
	page[strcspn(page, "\n")] = '\0';
}

/* The line that adds @hz to the board's line frequencies, wherever those are declared now. */
static void declaration(const struct chip *chip, unsigned int hz, char *line)
{
	int fd = chip_open_file(chip, "of_node/toshiba," PROPERTY, O_RDONLY);
	uint32_t cells[SYSFS_SIZE / sizeof(uint32_t)];
	ssize_t size = read_and_close(fd, (char *)cells, sizeof(cells));
	char page[SYSFS_SIZE], own[NAME_SIZE];
	const char *found = NULL;

	*line = '\0';
	if (size > 0) {
		append(line, MESSAGE_SIZE, "toshiba," PROPERTY " = <");
		for (size_t i = 0; i < size / sizeof(*cells); i++)
			append(line, MESSAGE_SIZE, "%u ", ntohl(cells[i]));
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

/* A refused code need not be one that the control offers. */
const char *proxy_refused_text(const struct control *control, int32_t code, char *word)
{
	if (control->type != V4L2_CTRL_TYPE_MENU || code >= MAX_MENU ||
	    !*value_text(control, code, word))
		snprintf(word, WORD_SIZE, "%d", code);

	return word;
}

static void describe_list(struct proxy *proxy, const struct device *device, const char *title,
			  const struct values *list)
{
	char word[WORD_SIZE];

	for (size_t i = 0, shown = 0; i < device->num_controls; i++) {
		if (!list->has[i])
			continue;

		append(proxy->text, MESSAGE_SIZE, shown++ ? "," : "; %s", title);
		append(proxy->text, MESSAGE_SIZE, " %s", device->controls[i].name);
		if (list == &proxy->offsets)
			append(proxy->text, MESSAGE_SIZE, " %+d", list->value[i]);
		if (list == &proxy->refused)
			append(proxy->text, MESSAGE_SIZE, " = %s",
			       proxy_refused_text(&device->controls[i], list->value[i], word));
	}
}

/* Pins and offsets are the chip's, and can be there before its proxy is. */
void proxy_read(struct report *report)
{
	const struct chip *chip = &report->chip;
	struct device *device = driver_device(chip->type);
	struct proxy *proxy = &report->proxy;
	char word[WORD_SIZE];
	struct chip each;

	ids_read(device, chip, "proxy_pinned", &proxy->pinned);
	ids_read(device, chip, "proxy_offsets", &proxy->offsets);
	if (chip_find_proxy(chip, &each)) {
		memcpy(proxy->device, each.device, WORD_SIZE);
		proxy->refusals = strtoul(chip_read(&each, "refusals", word), NULL, 10);
		ids_read(device, &each, "refused", &proxy->refused);
	}

	if (*proxy->device || values_count(&proxy->pinned) || values_count(&proxy->offsets))
		append(proxy->text, MESSAGE_SIZE, "%s", *proxy->device ? proxy->device : "none");
	describe_list(proxy, device, "pinned", &proxy->pinned);
	describe_list(proxy, device, "offsets", &proxy->offsets);
	describe_list(proxy, device, "refused", &proxy->refused);
	if (proxy->refusals)
		append(proxy->text, MESSAGE_SIZE, "; %u refusal%s", proxy->refusals,
		       proxy->refusals == 1 ? "" : "s");

	/* After a refused line rate the set scans at one and is fed another, so it rolls. */
	for (size_t i = 0; i < device->num_controls; i++) {
		int32_t code = proxy->refused.value[i];

		if (proxy->refused.has[i] && device->controls[i].roles & ROLE_LINE_RATE) {
			REPORT_FAULT(report, "refused %s",
				     value_text(&device->controls[i], code, word));
			declaration(chip, line_rate_hz(code), report->declare);
		}
	}
	device_close(device);
}
