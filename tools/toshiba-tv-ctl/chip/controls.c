// SPDX-License-Identifier: GPL-2.0
/* Looking up the controls and modes of a device, which needs no node. */

#include "chip.h"

int device_control(const struct device *device, const char *name)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (text_same_name(name, device->controls[i].name))
			return i;

	return -1;
}

int device_index(const struct device *device, uint32_t id)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].id == id)
			return i;

	return -1;
}

/* The value of the control @name, or -1 if the chip lacks it. */
int32_t device_value(const struct device *device, const char *name)
{
	int index = device_control(device, name);

	return index < 0 ? -1 : device->controls[index].value;
}

/* The label of a menu's present item, or "". */
const char *device_label(const struct device *device, int index)
{
	return index < 0 ? "" :
	       device->controls[index].labels[device->controls[index].value % MAX_MENU];
}

/* The values of all controls, as they were last read. */
struct values device_values(const struct device *device)
{
	struct values values = {};

	for (size_t i = 0; i < device->num_controls; i++)
		values_put(&values, i, device->controls[i].value);

	return values;
}

const struct mode *device_mode(const struct device *device, const char *name)
{
	for (size_t i = 0; i < device->num_modes; i++)
		if (text_same_label(name, device->modes[i].name))
			return &device->modes[i];

	return NULL;
}

/* For a refusal of the mode @name. Returns @text, of MESSAGE_SIZE. */
const char *device_mode_choices(const struct device *device, const char *name, char *text)
{
	char list[MESSAGE_SIZE / 2] = "";

	for (size_t i = 0; i < device->num_modes; i++)
		list_add(list, sizeof(list), device->modes[i].name);
	snprintf(text, MESSAGE_SIZE, "this chip and board take %s, not \"%s\"", list, name);

	return text;
}
