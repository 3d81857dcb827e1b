// SPDX-License-Identifier: GPL-2.0
/* A chip's proxy, and sysfs's lists of controls: "0x00980900 0x00980901" or "0x00980900:+5". */

#include <glob.h>

#include "chip.h"

bool chip_find_proxy(const struct chip *chip, struct chip *proxy)
{
	char word[WORD_SIZE];
	bool found = false;
	glob_t all = {};

	glob(PROXIES, GLOB_NOSORT, NULL, &all);
	for (size_t i = 0; i < all.gl_pathc && !found; i++) {
		*proxy = (struct chip){};
		append(proxy->device, WORD_SIZE, "%s", strrchr(all.gl_pathv[i], '/') + 1);
		found = !strcmp(chip_read(proxy, "chip", word), chip->device);
	}
	globfree(&all);

	return found;
}

struct values ids_parse(const struct device *device, char *text)
{
	struct values values = {};

	for (uint32_t id; (id = strtoul(text, &text, 16));)
		values_put(&values, device_index(device, id),
			   *text == ':' ? strtol(text + 1, &text, 10) : 0);

	return values;
}

/* From a file of the device's @chip or of its proxy. Returns whether there is that file. */
bool ids_read(const struct device *device, const struct chip *chip, const char *file,
	      struct values *values)
{
	char text[IDS_SIZE];
	bool there = read_and_close(chip_open_file(chip, file, O_RDONLY), text, sizeof(text)) >= 0;

	*values = ids_parse(device, text);

	return there;
}

/* Returns @text, of IDS_SIZE. */
const char *ids_print(const struct device *device, const struct values *values, char *text)
{
	snprintf(text, IDS_SIZE, " ");
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i])
			append(text, IDS_SIZE, values->value[i] ? "%#x:%+d " : "%#x ",
			       device->controls[i].id, values->value[i]);

	return text;
}
