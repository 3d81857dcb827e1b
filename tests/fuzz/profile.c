// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded mutation of profiles through the decoder and the parser, to be built
 * with sanitizers: fuzz-profile RUNS SEED
 *
 * Whatever is accepted must be in range, and must read the same as UTF-16. With
 * some of its values changed, added and deleted, and with other timings, another
 * refresh and a new section, it must be rewritten as just that.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "profile/profile.h"

#define MAX_SIZE	2048

static struct device device = {
	.has_timings = true,
	.num_modes = 2,
	.modes = { { "720p60" }, { "480p60" } },
	.num_controls = 4,
	.controls = {
		{ 1, V4L2_CTRL_TYPE_INTEGER, false, false, 1, 127, 1, 1, "hue" },
		{ 2, V4L2_CTRL_TYPE_BOOLEAN, false, false, 0, 1, 0, 0, "noise_reduction" },
		{ 3, V4L2_CTRL_TYPE_MENU, false, false, 0, 3, 0, 0, "pull_in",
		  { "1281 H (1080p30)", "", "-6 dB", "Service: Stopped" } },
		{ 4, V4L2_CTRL_TYPE_INTEGER, true, false, 0, 3, 2, 2, "fixed" },
	},
};

static const char sample[] =
	"# A comment\nversion = 1\nchip = ta1316\ntimings = 720p60\nrefresh_ms = 0x10\n"
	"hue = 7Fh ; more\nnoise_reduction = on\npull_in = \"-6 dB\"\nfixed = 2\n"
	"[1080i60]\nhue = $10\npull_in = 0\n";

static const char * const tokens[] = {
	"\n", "\r\n", "\r", "=", "[", "]", "#", "\"", " ", "-", "0x", "h", "$", "3", "1",
	"99999999999999999999", "\xff\xfe", "\xef\xbb\xbf", "\xe2\x88\x92", "\xc2", "\x1a",
	"[480i60]\n", "hue = 1\n", "version = 3\n", "pull_in = Service: Stopped\n",
	"[15,810 Hz / 54.7 Hz on SY1]\n", " on ", "/", "k", "pull_in: 2 (-6 dB)\n",
	"[microcontroller]\nhue = +", "pinned",
	"hue 0x00980903 (int) : min=1 value=-4 flags=slider\n",
	"pull_in 0x00981a00 (menu) : value=2 (-6 dB)\n\t0: 1281 H\n\t2: -6 dB\n",
};

#include "mutate.h"

static bool parse(const char *data, size_t size, struct profile *profile)
{
	/* A copy of the exact size, so that the sanitizer sees any overrun. */
	char *raw = memcpy(xcalloc(size ?: 1, 1), data, size);
	bool accepted;

	*profile = (struct profile){ .path = "fuzz" };
	profile_section(profile, &COMMON_SCOPE);
	accepted = !text_decode("fuzz", raw, size, &profile->text) &&
		   !profile_parse(profile, &device);
	free(profile->text);
	profile->text = NULL;
	free(raw);

	return accepted;
}

static bool in_range(const struct values *v)
{
	return (!v->has[0] || (v->value[0] >= 1 && v->value[0] <= 127)) &&
	       (!v->has[1] || v->value[1] == 0 || v->value[1] == 1) &&
	       (!v->has[2] || v->value[2] == 0 || v->value[2] == 2) &&
	       (!v->has[3] || (v->value[3] >= 0 && v->value[3] <= 3));
}

static bool is_sound(const char *data, size_t size, const struct profile *profile)
{
	static struct profile wide_profile;
	char wide[2 * MAX_SIZE + 2] = "\xff\xfe";
	bool sound = true;

	for (size_t i = 0; i < profile->num_sections; i++)
		sound &= in_range(&profile->sections[i].values);

	for (size_t i = 0; i < size; i++) {
		if (data[i] & 0x80 || !data[i])
			return sound;
		wide[2 + 2 * i] = data[i];
	}

	return sound && parse(wide, 2 + 2 * size, &wide_profile) &&
	       !memcmp(&wide_profile, profile, sizeof(*profile));
}

static void change(struct values *values)
{
	static const int choices[][2] = { { 1, 127 }, { 0, 1 }, { 0, 2 } };

	for (size_t i = 0; i < ARRAY_SIZE(choices); i++) {
		if (random() % 2)
			values_put(values, i, choices[i][random() % 2]);
		else if (random() % 2)
			values->has[i] = 0;
	}
}

static void change_head(struct profile *profile)
{
	unsigned int *lines = profile->key_line;

	if (random() % 2) {
		profile->mode = device.modes[random() % 2];
		lines[HEAD_MODE] = lines[HEAD_MODE] ?: NO_LINE;
	}
	if (random() % 2) {
		profile->refresh_ms = 100 * (random() % 10);
		lines[HEAD_REFRESH] = lines[HEAD_REFRESH] ?: NO_LINE;
	}
}

/* It needs a value, as an empty one is not written. */
static void add_section(struct profile *profile)
{
	const struct scope scopes[] = {
		{ format_index("480p60") }, { -1, 15810, 54700 }, { -1, .input = "SY1" },
	};

	values_put(&profile_section(profile, &scopes[random() % 3])->values, 0, 9);
}

static bool same_values(const struct values *a, const struct values *b)
{
	for (size_t i = 0; i < device.num_controls; i++)
		if (!a->has[i] != !b->has[i] || (a->has[i] && a->value[i] != b->value[i]))
			return false;

	return true;
}

static bool rewrites(const char *data, size_t size, struct profile *old)
{
	static struct profile new, back;
	bool same;
	char *text;

	new = *old;
	for (size_t s = 0; s < new.num_sections; s++)
		change(&new.sections[s].values);
	change_head(&new);
	if (random() % 2)
		add_section(&new);

	text_decode("fuzz", data, size, &old->text);
	text = profile_rewrite(old, &new, &device);
	free(old->text);

	back = (struct profile){ .path = "fuzz", .text = text, .other_board = true };
	profile_section(&back, &COMMON_SCOPE);
	same = !profile_parse(&back, &device) && back.num_sections == new.num_sections &&
	       same_values(&back.overrides.values, &new.overrides.values) &&
	       !strcmp(back.mode.name, new.mode.name) && back.refresh_ms == new.refresh_ms &&
	       back.version == new.version;
	for (size_t s = 0; s < new.num_sections; s++)
		same &= scope_equals(&back.sections[s].scope, &new.sections[s].scope) &&
			same_values(&back.sections[s].values, &new.sections[s].values);
	free(text);

	return same;
}

int main(int argc, char **argv)
{
	static struct profile profile;
	long runs, accepted = 0;

	if (argc != 3)
		return fail(STATUS_USAGE, "usage: fuzz-profile RUNS SEED");

	runs = atol(argv[1]);
	srandom(atoi(argv[2]));
	device.chip.type = chip_type_find("ta1316");
	/* The refusals. Sanitizers write to the descriptor, and are still seen. */
	stderr = fopen("/dev/null", "w");

	for (long run = 0; run < runs; run++) {
		char data[MAX_SIZE + 1];
		size_t size = strlen(sample);

		memcpy(data, sample, size);
		for (int n = 1 + random() % 4; n; n--)
			size = mutate(data, size);

		if (!parse(data, size, &profile))
			continue;

		accepted++;
		if (!is_sound(data, size, &profile) || !rewrites(data, size, &profile)) {
			say("run %ld read or rewrote this wrongly:\n%.*s", run, (int)size, data);
			return STATUS_FAILED;
		}
	}

	say("%ld of %ld mutated profiles were accepted, all of them soundly", accepted, runs);

	return accepted && accepted < runs ? STATUS_OK : STATUS_FAILED;
}
