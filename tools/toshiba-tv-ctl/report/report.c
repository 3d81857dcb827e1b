// SPDX-License-Identifier: GPL-2.0
/* A chip's state in words, and as JSON. */

#include "report.h"

/* The first counts resets. The others, where a chip has them, read 0 on a fault. */
const char * const fault_files[4] = {
	"reset_count", "status/h_out", "status/vp_out", "status/v_out",
};

void report_signal(const struct chip *chip, struct report *report)
{
	char word[WORD_SIZE];
	struct signal *signal = &report->signal;
	bool silent;

	*report = (struct report){ *chip };
	silent = !strcmp(chip_read(chip, fault_files[1], word), "error");
	signal_read(chip, signal);
	silent |= !strcmp(signal->lock, "error");

	/* The supply is read last, as it may have gone just now. */
	if (silent && !signal_is_off(signal)) {
		*signal = (struct signal){ "-", "-", "-" };
		chip_read(chip, "supply", signal->supply);
		REPORT_FAULT(report, "not answering");
	}

	signal_rates(signal, report->rates);
	append(report->format, NAME_SIZE, "%s", signal->format);
	if (!strcmp(signal->format, "unknown"))
		append(report->format, NAME_SIZE, " (%s)", report->rates);
	if (strcmp(signal->standard, "-") && strcmp(signal->standard, "none"))
		append(report->format, NAME_SIZE, " %s", signal->standard);

	for (size_t i = 1; i < ARRAY_SIZE(fault_files); i++)
		if (!strcmp(chip_read(chip, fault_files[i], word), "0"))
			REPORT_FAULT(report, "no %s", strchr(fault_files[i], '/') + 1);

	if (atoi(chip_read(chip, fault_files[0], word)))
		REPORT_FAULT(report, "%s reset%s", word, strcmp(word, "1") ? "s" : "");
	if (!strcmp(chip_read(chip, "service_mode", word), "1"))
		REPORT_FAULT(report, "service mode");

	proxy_read(report);
}

/* These need the node, which not every user may open: @device may be NULL. */
void report_settings(const struct device *device, struct report *report)
{
	const struct mode *mode = device ? device_get_mode(device) : NULL;
	char *muted = report->muted;
	int input, picture;

	snprintf(report->set_for, sizeof(report->set_for), "%s", mode ? mode->name : "?");
	snprintf(report->input, sizeof(report->input), "?");
	snprintf(muted, WORD_SIZE, "%s", device ? "" : "?");
	if (!device)
		return;

	/* Beside the signal stands the input that it was measured on. */
	input = device_control(device, "counter_input");
	if (input < 0 || device_control(device, "yvi_input") >= 0)
		input = device->selector;
	snprintf(report->input, sizeof(report->input), "%s", device_label(device, input));

	picture = device->picture_mute;
	if (picture >= 0 && (device->controls[picture].value == device->muted ||
			     strstr(device_label(device, picture), "Mute")))
		append(muted, WORD_SIZE, state_is_muted(device) ? "picture (follow)" : "picture");
	else if (!strcmp(device_label(device, device->selector), "Mute"))
		append(muted, WORD_SIZE, "picture");

	for (size_t i = 0; i < device->num_controls; i++)
		if (device->controls[i].roles & ROLE_AUDIO_MUTE && device->controls[i].value &&
		    !strstr(muted, "sound"))
			append(muted, WORD_SIZE, "%ssound", *muted ? ", " : "");
}

void report_add_word(json_object *object, const char *key, const char *word)
{
	bool known = *word && strcmp(word, "-") && strcmp(word, "?");

	json_object_object_add(object, key, known ? json_object_new_string(word) : NULL);
}

/* A negative one is unknown. */
void report_add_count(json_object *object, const char *key, long long count)
{
	json_object_object_add(object, key, count < 0 ? NULL : json_object_new_int64(count));
}

static void add_range(json_object *object, const char *key, struct range range, double unit)
{
	const unsigned int ends[] = { range.min, range.max };
	json_object *pair = range.max ? json_object_new_object() : NULL;
	char text[WORD_SIZE];

	for (int i = 0; pair && i < 2; i++) {
		snprintf(text, sizeof(text), "%.8g", ends[i] / unit);
		json_object_object_add(pair, i ? "max" : "min", ends[i] && ends[i] != UINT32_MAX ?
				       json_object_new_double_s(ends[i] / unit, text) : NULL);
	}
	json_object_object_add(object, key, pair);
}

static void add_list(json_object *object, const char *key, const char *list)
{
	json_object *array = strcmp(list, "?") ? json_object_new_array() : NULL;

	while (array && *list) {
		size_t length = strcspn(list, ",");

		json_object_array_add(array, json_object_new_string_len(list, length));
		list += length + strspn(list + length, ", ");
	}
	json_object_object_add(object, key, array);
}

static json_object *proxy_json(const struct report *report)
{
	json_object *object = json_object_new_object(), *pinned = json_object_new_array();
	json_object *offsets = json_object_new_object(), *refused = json_object_new_object();
	struct device *device = driver_device(report->chip.type);
	const struct proxy *proxy = &report->proxy;
	char word[WORD_SIZE];

	for (size_t i = 0; i < device->num_controls; i++) {
		const struct control *control = &device->controls[i];

		if (proxy->pinned.has[i])
			json_object_array_add(pinned, json_object_new_string(control->name));
		if (proxy->offsets.has[i])
			json_object_object_add(offsets, control->name,
					       json_object_new_int(proxy->offsets.value[i]));
		if (proxy->refused.has[i])
			report_add_word(refused, control->name,
					proxy_refused_text(control, proxy->refused.value[i], word));
	}
	device_close(device);

	report_add_word(object, "device", proxy->device);
	json_object_object_add(object, "pinned", pinned);
	json_object_object_add(object, "offsets", offsets);
	report_add_count(object, "refusals", proxy->refusals);
	json_object_object_add(object, "refused", refused);
	report_add_word(object, "declare", report->declare);

	return object;
}

/* What a chip lacks, or what could not be read, is null. */
json_object *report_json(const struct report *report)
{
	json_object *object = json_object_new_object();

	report_add_word(object, "chip", report->chip.type->name);
	report_add_word(object, "device", report->chip.device);
	report_add_word(object, "node", report->chip.node);
	report_add_word(object, "supply", report->signal.supply);
	report_add_word(object, "signal", report->signal.lock);
	report_add_word(object, "format", report->signal.format);
	report_add_word(object, "standard", report->signal.standard);
	add_range(object, "line_hz", report->signal.h_hz, 1);
	add_range(object, "field_hz", report->signal.v_millihz, 1000);
	add_list(object, "faults", report->faults);
	json_object_object_add(object, "proxy", *report->proxy.text ? proxy_json(report) : NULL);

	if (report->set_for[0]) {
		report_add_word(object, "input", report->input);
		report_add_word(object, "set_for", report->set_for);
		add_list(object, "muted", report->muted);
	}

	return object;
}

/* Prints a listing for people and programs alike, and frees it. */
void report_print_json(json_object *object)
{
	output("%s\n", json_object_to_json_string_ext(object, JSON_C_TO_STRING_PRETTY |
						      JSON_C_TO_STRING_SPACED |
						      JSON_C_TO_STRING_NOSLASHESCAPE));
	json_object_put(object);
}
