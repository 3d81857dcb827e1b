// SPDX-License-Identifier: GPL-2.0
/* Chip types, formats and modes, from the drivers that are linked in. */

#include "drivers.h"

static struct chip_type types[32];
static size_t num_types;

/* Each driver calls this before main(), and its probe calls ttv_probe(). */
void driver_add(const struct i2c_driver *driver)
{
	static struct i2c_client client;

	types[num_types].name = driver->driver.name;
	driver->probe(&client);
	num_types++;
}

int __ttv_probe(struct i2c_client *client, const struct ttv_chip *chip)
{
	struct ttv_dev *tv = xcalloc(1, sizeof(*tv) + chip->priv_size);
	struct chip_type *type = &types[num_types];

	tv->client = client;
	tv->chip = chip;
	ttv_setup_defaults(tv, &tv->settings);
	tv->settings.service = true;

	type->part = chip->name;
	type->detects = chip->flags & TTV_HAS_SIGNAL;
	type->modes_vary = chip->suits && chip->flags & TTV_HAS_TIMINGS;
	type->driver = chip;
	type->bare = tv;

	return 0;
}

/* NULL after the last. */
const struct chip_type *chip_type_at(size_t index)
{
	return index < num_types ? &types[index] : NULL;
}

const struct chip_type *chip_type_find(const char *name)
{
	for (size_t i = 0; i < num_types; i++)
		if (!strcasecmp(name, types[i].name) || !strcasecmp(name, types[i].part))
			return &types[i];

	return NULL;
}

/* NULL if there is no such format. */
const char *format_name(int format)
{
	return format >= 0 && format < TTV_NUM_FORMATS ? ttv_formats[format].name : NULL;
}

int format_index(const char *name)
{
	for (int i = 0; i < TTV_NUM_FORMATS; i++)
		if (text_same_label(name, ttv_formats[i].name))
			return i;

	return -1;
}

void format_rates(int format, unsigned int *h_hz, unsigned int *v_millihz)
{
	*h_hz = ttv_formats[format].h_hz;
	*v_millihz = ttv_formats[format].v_millihz;
}

/* The format that goes with a mode, or -1 if it leaves that open. */
int mode_format(const struct mode *mode)
{
	if (!mode || (mode->std & V4L2_STD_525_60 && mode->std & V4L2_STD_625_50))
		return -1;
	if (!mode->std)
		return format_index(mode->name);

	return mode->std & V4L2_STD_525_60 ? TTV_480I60 : TTV_576I50;
}

static const char *standard_name(v4l2_std_id std)
{
	if (std == V4L2_STD_MN)
		return "auto-mn";
	if (std & V4L2_STD_525_60 && std & V4L2_STD_625_50)
		return "auto";
	if (!(std & ~(V4L2_STD_SECAM_L | V4L2_STD_SECAM_LC)))
		return "secam-l";

	for (struct ttv_signal signal = { .standard = TTV_STD_NTSC };; signal.standard++)
		if (ttv_standard_id(&signal) & std || signal.standard == TTV_STD_SECAM)
			return ttv_standard_name(&signal);
}

void mode_name(struct mode *mode)
{
	const struct ttv_format *format = mode->std ? NULL : ttv_format_of_timings(&mode->timings);

	snprintf(mode->name, sizeof(mode->name), "%s",
		 mode->std ? standard_name(mode->std) : format ? format->name : "?");
}

/* Every mode that the chip has on some board, in @modes of MAX_MODES. */
size_t driver_modes(const struct chip_type *type, struct mode *modes)
{
	const struct ttv_chip *chip = type->driver;
	unsigned long seen = 0;
	size_t count = 0;

	for (unsigned int i = 0; i < chip->num_modes && count < MAX_MODES; i++) {
		const struct ttv_mode *row = &chip->modes[i];

		modes[count] = (struct mode){};
		if (!(chip->flags & TTV_HAS_TIMINGS))
			modes[count].std = row->std;
		else if (!(seen & BIT(row->format)))
			ttv_timings_of_format(&ttv_formats[row->format], &modes[count].timings);
		else
			continue;

		seen |= BIT(row->format);
		mode_name(&modes[count++]);
	}

	return count;
}

/* Is this an item of any menu of any chip? */
bool driver_has_label(const char *label)
{
	for (size_t t = 0; t < num_types; t++) {
		const struct ttv_chip *chip = types[t].driver;

		for (unsigned int f = 0; f < chip->num_fields; f++)
			for (int i = 0; chip->fields[f].menu && i <= chip->fields[f].max; i++)
				if (*label && text_same_label(label, chip->fields[f].menu[i]))
					return true;
	}

	return false;
}

int driver_field(const struct chip_type *type, uint32_t id)
{
	for (unsigned int i = 0; i < type->driver->num_fields; i++)
		if (type->driver->fields[i].id == id)
			return i;

	return -1;
}

/* A control's value after a power-on reset, before the driver has written it. */
int32_t driver_preset(const struct device *device, size_t index)
{
	const struct ttv_chip *chip = device->chip.type->driver;
	int i = device->controls[index].field;

	return i < 0 ? -1 : ttv_field_code(&chip->fields[i], chip->presets) ^
			    !!(chip->fields[i].flags & TTV_INVERTED);
}

/* A device without a node, whose controls are in the order of the fields. */
struct device *driver_device(const struct chip_type *type)
{
	const struct ttv_chip *chip = type->driver;
	struct device *device = xcalloc(1, sizeof(*device));

	device->chip.type = type;
	device->fd = -1;
	device->has_timings = chip->flags & TTV_HAS_TIMINGS;
	device->num_modes = driver_modes(type, device->modes);
	device->num_controls = chip->num_fields;

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct ttv_field *field = &chip->fields[i];
		struct control *control = &device->controls[i];

		control->id = field->id;
		control->type = field->menu ? V4L2_CTRL_TYPE_MENU : field->flags & TTV_BOOLEAN ?
				V4L2_CTRL_TYPE_BOOLEAN : V4L2_CTRL_TYPE_INTEGER;
		control->read_only = field->flags & TTV_READ_ONLY;
		control->min = field->min;
		control->max = ttv_field_max(field);
		control->value = field->def;
		control->def = field->def;
		control->field = i;
		control_name(field->name ?: manual_lookup(type, field->id).name, control->name);
		for (int item = 0; field->menu && item <= control->max; item++)
			snprintf(control->labels[item], LABEL_SIZE, "%s", field->menu[item]);
	}
	device_find_roles(device);

	return device;
}

static void load(struct ttv_setup *setup, const struct device *device, const struct values *values)
{
	for (size_t i = 0; i < device->num_controls; i++)
		if (values->has[i] && device->controls[i].field >= 0)
			setup->val[device->controls[i].field] = values->value[i];
	bitmap_zero(setup->given, TTV_MAX_FIELDS);
}

/* The settings of a chip that has the values of @seed, and is then asked for @mode. */
static struct ttv_setup choose(const struct device *device, const struct mode *mode,
			       const struct values *seed)
{
	struct ttv_setup setup = device->chip.type->bare->settings;

	load(&setup, device, seed);
	setup.mode = NULL;
	ttv_choose_mode(&setup, &(struct ttv_mode_request){ mode->std, mode_format(mode) });

	return setup;
}

/* The controls that the driver sets with @mode, which can be NULL, if the others are at @seed. */
struct implied driver_implies(const struct device *device, const struct mode *mode,
			      const struct values *seed)
{
	const struct ttv_chip *chip = device->chip.type->driver;
	struct ttv_setup setup, granted;
	struct implied implied = {};

	if (!mode || !mode->name[0])
		return implied;

	setup = choose(device, mode, seed);
	granted = setup;
	if (setup.mode && chip->resolve)
		chip->resolve(device->chip.type->bare, &setup);

	for (size_t i = 0; i < device->num_controls; i++) {
		int field = device->controls[i].field;

		if (field < 0)
			continue;

		implied.value[i] = setup.val[field];
		implied.forced[i] = setup.val[field] != granted.val[field];
		implied.key[i] = implied.forced[i];
		implied.has[i] = implied.key[i] || test_bit(field, setup.given);
		for (unsigned int key = 0; implied.has[i] && key < chip->mode_keys; key++)
			implied.key[i] |= chip->mode_ids[key] == device->controls[i].id;
	}

	return implied;
}

struct values driver_implied_values(const struct device *device, const struct mode *mode,
				    const struct values *seed)
{
	struct implied implied = driver_implies(device, mode, seed);
	struct values values;

	memcpy(values.has, implied.has, sizeof(values.has));
	memcpy(values.value, implied.value, sizeof(values.value));

	return values;
}

/* Would a chip still have @mode after @changes? It takes the mode that fits its controls. */
bool driver_keeps_mode(const struct device *device, const struct mode *mode,
		       const struct values *changes)
{
	struct values present = device_values(device);
	struct ttv_setup setup = choose(device, mode, &present);
	const struct ttv_mode *before = setup.mode;

	load(&setup, device, &present);
	for (size_t i = 0; i < device->num_controls; i++)
		if (changes->has[i] && device->controls[i].field >= 0)
			ttv_set(&setup, device->controls[i].id, changes->value[i]);
	if (before)
		ttv_setup_resolve(device->chip.type->bare, &setup);

	return !before || (setup.mode->format == before->format && setup.mode->std == before->std);
}
