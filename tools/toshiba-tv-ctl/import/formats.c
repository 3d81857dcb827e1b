// SPDX-License-Identifier: GPL-2.0
/* Which formats a set showed, and which controls it gave another value for each. */

#include "import.h"

static int earlier(const void *a, const void *b)
{
	const struct showing *one = a, *other = b;

	return (one->number > other->number) - (one->number < other->number);
}

/* These follow the moment, and a section would make a format dark or silent for good. */
#define MOMENTARY	(ROLE_PICTURE_MUTE | ROLE_AUDIO_MUTE | ROLE_MOMENTARY)

/* Did the set choose this control's value for the format, rather than a person at some time? */
static bool goes_with_format(const struct device *device, const struct traffic *traffic,
			     const struct showing *showing, size_t index)
{
	const struct ttv_chip *chip = device->chip.type->driver;
	const struct ttv_field *field = &chip->fields[index];
	const struct timeline *line = traffic->timeline;
	const struct scope some = { .format = TTV_480I60 };

	/* On a chip that detects the format, the input leads to the section. */
	if (device->controls[index].roles & MOMENTARY ||
	    (chip->flags & TTV_HAS_SIGNAL && device->controls[index].roles & ROLE_SIGNAL))
		return false;
	if (natural_scope(device, index, &some, &showing->meaning.mode).format >= 0)
		return true;
	if (field->lo.mask && !ttv_field_code(field, line->switched))
		return false;
	if (!field_is_viewers(field))
		return !ttv_field_code(field, line->restless);

	/* With nothing to measure by, one step next to a switch could be the viewer's. */
	return !ttv_field_code(field, line->view.turned) &&
	       (line->pace == BY_TIME || line->longest > 1 ||
		ttv_field_code(field, traffic->tally->unseen));
}

struct formats *formats_find(const struct device *device, const struct traffic *traffic)
{
	struct formats *formats = xcalloc(1, sizeof(*formats));
	const struct timeline *line = traffic->timeline;
	struct showing *all = formats->showings;
	struct meaning first;

	for (int key = 0; key < NUM_KEYS; key++) {
		struct showing *showing = &all[formats->count];

		if (!line->best[key].number ||
		    !meaning_of(device, &line->best[key].registers, &showing->meaning) ||
		    !showing->meaning.mode.name[0])
			continue;

		if (meaning_of(device, &line->best[key].first, &first))
			showing->first = first.values;
		showing->number = line->best[key].number;
		if (!timeline_showed(line, key, traffic->tally->preset_key))
			showing->fate = FATE_PASSED;
		else
			showing->fate = showing->meaning.format < 0 ? FATE_UNNAMED : FATE_TAKEN;
		formats->count++;
	}
	qsort(all, formats->count, sizeof(*all), earlier);

	for (struct showing *one = all; one < all + formats->count; one++) {
		if (one->fate == FATE_PASSED)
			continue;

		for (size_t i = 0; i < device->num_controls; i++)
			formats->ties[i] |= goes_with_format(device, traffic, one, i);
		for (struct showing *other = all; other < one; other++) {
			const struct meaning *a = &one->meaning, *b = &other->meaning;

			if (other->fate == FATE_TAKEN && a->format == b->format)
				other->fate = FATE_REPLACED;
			for (size_t i = 0; i < MAX_CONTROLS && other->fate != FATE_PASSED; i++)
				formats->varies[i] |= a->values.has[i] && b->values.has[i] &&
						      a->values.value[i] != b->values.value[i];
		}
	}
	for (const struct showing *showing = formats->showings; showing->number; showing++)
		formats->taken += showing->fate == FATE_TAKEN;

	return formats;
}

/* The last values are common, and each format that was shown gets what it had besides. */
enum status formats_record(const struct formats *formats, const struct meaning *last,
			   struct profile *profile, const struct device *device)
{
	enum status status = record_capture(profile, device, &last->values,
					    last->mode.name[0] ? &last->mode : NULL);
	bool several = formats->taken > 1;

	for (const struct showing *showing = formats->showings; showing->number; showing++) {
		const struct meaning *shown = &showing->meaning;
		bool alone = !several && shown->format == last->format;
		struct values values = last->values;
		bool own[MAX_CONTROLS] = {};

		if (status || showing->fate != FATE_TAKEN)
			continue;

		for (size_t i = 0; i < device->num_controls; i++) {
			if (device->controls[i].roles & MOMENTARY) {
				values.has[i] = 0;
			} else if (formats->ties[i] && shown->values.has[i] && !alone) {
				values_put(&values, i, shown->values.value[i]);
				own[i] = several && formats->varies[i];
			}
		}

		status = record_format(profile, device, shown->format,
				       device->has_timings ?
				       device_mode(device, format_name(shown->format)) :
				       &shown->mode, &values, own);
	}

	return status;
}
