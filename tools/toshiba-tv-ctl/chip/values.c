// SPDX-License-Identifier: GPL-2.0
/* The values of controls, as people write them. */

#include "chip.h"

/* An index of -1 stands for a control that the chip lacks. */
void values_put(struct values *values, int index, int32_t value)
{
	if (index < 0)
		return;

	values->has[index] = true;
	values->value[index] = value;
}

void values_merge(struct values *into, const struct values *from)
{
	for (size_t i = 0; i < MAX_CONTROLS; i++)
		if (from->has[i])
			values_put(into, i, from->value[i]);
}

size_t values_count(const struct values *values)
{
	size_t count = 0;

	for (size_t i = 0; i < MAX_CONTROLS; i++)
		count += values->has[i];

	return count;
}

bool label_is_service(const char *label)
{
	return !strncasecmp(label, "Service", strlen("Service"));
}

/* "Y/C Delay" is "y_c_delay", as in v4l2-ctl. */
void control_name(const char *title, char *name)
{
	for (char *start = name; *title; title++) {
		if (isalnum((unsigned char)*title))
			*name++ = tolower((unsigned char)*title);
		else if (name > start && name[-1] != '_')
			*name++ = '_';
	}
	*name = '\0';
}

static int item_by_label(const struct control *control, const char *text)
{
	int found = -1;

	for (int i = 0; i < MAX_MENU; i++) {
		const char *label = control->labels[i];
		char brief[LABEL_SIZE];

		snprintf(brief, sizeof(brief), "%.*s", (int)strcspn(label, "("), label);
		if (*label && (text_same_label(text, label) ||
			       (found < 0 && text_same_label(text, brief))))
			found = i;
	}

	return found;
}

/* An item whose label has this as its first number, as "Input 1" and "3 V" do. */
static int item_by_figure(const struct control *control, long long number)
{
	for (int i = 0; i < MAX_MENU; i++) {
		const char *label = control->labels[i];
		const char *digit = strpbrk(label, "0123456789");

		if (digit && strtod(digit - (digit > label && digit[-1] == '-'), NULL) == number)
			return i;
	}

	return -1;
}

static enum reading parse_menu(const struct control *control, const char *text, int32_t *value,
			       char *message)
{
	int found = item_by_label(control, text), other = -1;
	long long number;

	/* Labels first: "1281 H" must not be taken for hex. */
	if (found < 0 && text_number(text, &number) && number >= 0 && number < MAX_MENU &&
	    control->labels[number][0]) {
		found = number;
		if (!text[strspn(text, "+0123456789")])
			other = item_by_figure(control, number);
	}

	if (found < 0) {
		char choices[768] = "";

		for (int i = 0; i < MAX_MENU; i++)
			if (control->labels[i][0] && !label_is_service(control->labels[i]))
				list_add(choices, sizeof(choices), control->labels[i]);
		append(message, MESSAGE_SIZE, "\"%s\" is not one of %s", text, choices);
		return READ_BAD;
	}

	*value = found;
	if (other < 0 || other == found)
		return READ_OK;

	append(message, MESSAGE_SIZE, "%s could be item %d, \"%s\", or \"%s\"", text, found,
	       control->labels[found], control->labels[other]);

	return READ_AMBIGUOUS;
}

/* Unless it is READ_OK, @message says why. An ambiguous number is read as an index. */
enum reading value_parse(const struct control *control, const char *text, int32_t *value,
			 char *message)
{
	static const char * const switches[] = { "off", "on", "false", "true", "no", "yes" };
	bool boolean = control->type == V4L2_CTRL_TYPE_BOOLEAN;
	long long number;

	snprintf(message, MESSAGE_SIZE, "%s: ", control->name);
	if (control->type == V4L2_CTRL_TYPE_MENU)
		return parse_menu(control, text, value, message);

	for (size_t i = 0; boolean && i < ARRAY_SIZE(switches); i++)
		if (text_same_label(text, switches[i]))
			text = i % 2 ? "1" : "0";

	if (!text_number(text, &number)) {
		append(message, MESSAGE_SIZE, "\"%s\" is not %s", text,
		       boolean ? "on or off" : "a number; write hex as 0x1F, $1F or 1Fh");
		return READ_BAD;
	}

	if (number < control->min || number > control->max) {
		append(message, MESSAGE_SIZE, "%s is outside %d to %d", text, control->min,
		       control->max);
		return READ_BAD;
	}

	*value = number;

	return READ_OK;
}

/* Returns @word, of WORD_SIZE. */
const char *value_text(const struct control *control, int32_t value, char *word)
{
	if (control->type == V4L2_CTRL_TYPE_MENU)
		snprintf(word, WORD_SIZE, "%s", control->labels[(uint32_t)value % MAX_MENU]);
	else if (control->type == V4L2_CTRL_TYPE_BOOLEAN)
		snprintf(word, WORD_SIZE, value ? "on" : "off");
	else
		snprintf(word, WORD_SIZE, "%d", value);

	return word;
}
