// SPDX-License-Identifier: GPL-2.0
/*
 * An annotation on each line, as sigrok-cli prints them and PulseView exports them:
 *
 *	12-34 i2c-1: Data write: 8C
 *	12-34 I2C: Address/data: Data write: 8C
 *
 * Everything before the annotation is optional, and sigrok-cli 0.6 has none of it.
 * PulseView's settings can add quotes, other separators and shorter spellings.
 */

#include "layouts.h"

#define DIGITS		"0123456789"
#define SEPARATORS	":,;|\t\""

struct sigrok {
	struct annotations all;
	bool named;			/* each line starts with its decoder's name */
	char decoder[WORD_SIZE];
};

/* Returns what follows the sample numbers, if there are any. */
static const char *skip_samples(const char *line, double *sample)
{
	const char *at = line + (*line == '"');
	double first = 0;

	*sample = NAN;
	for (; isdigit((unsigned char)*at); at++)
		first = first * 10 + *at - '0';

	if (at > line && *at == '-' && isdigit((unsigned char)at[1])) {
		at += 1 + strspn(at + 1, DIGITS);
		if (*at && strchr(" " SEPARATORS, *at)) {
			*sample = first;
			line = at;
		}
	}

	return line + strspn(line, " " SEPARATORS);
}

/* sigrok-cli numbers each decoder, as in "uart-1: ". */
#define INSTANCE	"^[a-z][a-z0-9_]*-[0-9]:"
/* Not a title or a remark that ends in "Bits 7:0". */
#define PLAINLY_A_BIT	"^([^0-9]*(Bits|bit:)[^0-9]*)?[01]\"*$"

static bool is_bit(const char *text)
{
	const char *end = text + strlen(text);

	while (end > text && end[-1] == '"')
		end--;

	return end > text && (end[-1] == '0' || end[-1] == '1') &&
	       (end == text + 1 || strstr(text, "Bits") || strstr(text, "bit:"));
}

/* What the decoder says besides the events. */
static bool is_remark(const char *text)
{
	return is_bit(text) || strstr(text, "Write") || strstr(text, "Read") ||
	       strstr(text, "Bitrate") || strcasestr(text, "warning");
}

static bool sigrok_claim(struct capture *capture, const char *line)
{
	struct sigrok *sigrok = capture->state;
	struct annotation annotation = {};
	double sample;
	const char *text = skip_samples(line, &sample);
	size_t name = annotation_decoder(text);
	bool found = annotation_find(text, &annotation), instance = matches(text, INSTANCE, 0);

	if (*line == '#')
		return false;

	/* A title can start with "I2C" too, and a heading with "Start". */
	if (!instance && !matches(text + name, PLAINLY_A_BIT, 0) && !annotation.digits &&
	    !(!isnan(sample) && (found || name)))
		return false;

	sigrok->named = name || instance;
	if (sigrok->named)
		capture->reading->layout = *text == 'I' ? "PulseView's annotations" :
							  "sigrok-cli's annotations";

	return true;
}

static void sigrok_read(struct capture *capture, char *line)
{
	struct sigrok *sigrok = capture->state;
	struct annotation annotation;
	double sample;
	const char *text = skip_samples(line, &sample);
	size_t name = annotation_decoder(text);

	if (sigrok->named && !name && !strpbrk(text, SEPARATORS) && isnan(sample))
		refuse_text(capture, line, "is not a line of sigrok's");
	/* Another decoder's line. */
	if (sigrok->named && !name)
		return;

	if (!*sigrok->decoder)
		snprintf(sigrok->decoder, sizeof(sigrok->decoder), "%.*s", (int)name, text);
	if (name && (strlen(sigrok->decoder) != name || memcmp(text, sigrok->decoder, name)))
		refuse(capture, "decoder \"%.*s\" after \"%s\"; decode only one bus", (int)name,
		       text, sigrok->decoder);

	text += name;
	text += strspn(text, " " SEPARATORS);
	if (annotation_find(text, &annotation)) {
		annotation.sample = sample;
		annotation_take_hex(capture, &annotation);
	} else if (name && !is_remark(text)) {
		refuse_text(capture, text, "is no I2C annotation");
	}
}

const struct layout sigrok_layout = {
	.name = "sigrok's annotations",
	.remark = "#",
	.claim = sigrok_claim,
	.read = sigrok_read,
	.end = annotations_end,
};
