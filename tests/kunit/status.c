// SPDX-License-Identifier: GPL-2.0
/* Every field of the read maps, from the chip's bits to its sysfs file. */

#include "map.h"

struct status_file {
	const char *name;
	const char *field;
	const char *words;	/* for each code; later codes are - */
	const char *needs;	/* it reads "none" while this field is 0 */
};

#define FLAG		"0 1"
#define ACTIVE_LOW	"1 0"
#define COLOR_SYSTEMS	"mono pal-443 pal-m pal-n ntsc-358 ntsc-443 secam"
#define H_FORMATS	"15.625/15.75kHz 28.125kHz 31.25/31.5kHz 33.75kHz " \
			"37.5/37.9kHz 45/48kHz 56.25kHz 64/67.5kHz 75kHz"
#define V_FORMATS	"50Hz 60Hz 48Hz 30Hz 25Hz 24Hz"
#define OUTPUT_FORMATS	"576i50 480i60 576p50 480p60 1080i50 1080i60 720p50 " \
			"720p60/xga60 1152i50 svga60 1080p60/sxga60 uxga60 " \
			"1080p50 - - - 480p30 1080p24 1080p25 1080p30 1080sf24"
#define LEVELS		"low mid - high"
#define ASPECTS		"4:3 letterbox - 16:9"
#define D_PLUG		"plugged - - unplugged"
#define D_LINES		"480 720 - 1080"
#define D_SCAN		"interlaced - - progressive"
#define S_PLUG		"unplugged plugged"

static const struct status_file ta1316_files[] = {
	{ "ik_in", "IK-IN", FLAG },
	{ "rgb_out", "RGB-OUT", FLAG },
	{ "yuv_in", "YUV-IN", FLAG },
	{ "h_out", "H-OUT", FLAG },
	{ "vp_out", "VP-OUT", FLAG },
	{ "rgb_in", "RGB-IN", FLAG },
	{ "sync_in", "SYNC-IN", FLAG },
	{ }
};

static const struct status_file ta1318_files[] = {
	{ "hd_in", "HD-IN", FLAG },
	{ }
};

static const struct status_file ta1383_files[] = {
	{ "color", "COLOR", FLAG },
	{ "copy_guard", "C-GUARD", FLAG },
	{ "noise", "N-DET", FLAG },
	{ "v_standard", "V-STD", ACTIVE_LOW },
	{ "h_lock", "H-LOCK", FLAG },
	{ "hd_out", "HD-OUT", FLAG },
	{ "vd_out", "VD-OUT", FLAG },
	{ "sync_in", "SYNC-IN", FLAG },
	{ "y12_in", "Y1/2-IN", FLAG },
	{ "y3_in", "Y3-IN", FLAG },
	{ "d_sync2_in", "D-SYNC2", FLAG },
	{ "h_stable", "H-STAB", ACTIVE_LOW },
	{ "v_sync", "V-SYNC", FLAG },
	{ "acc_at_maximum", "ACC", ACTIVE_LOW },
	{ "v_skew", "V-SKEW", FLAG },
	{ "d_sync2_type", "C-SYNC", "bi-level tri-level" },
	{ }
};

static const struct status_file tb1231_files[] = {
	{ "if_lock", "IF Lock", FLAG },
	{ "h_lock", "H Lock", FLAG },
	{ "if_agc_gain", "IF Level", "high low" },
	{ "field_rate_hz", "V Freq", "50 60" },
	{ "color_system", "Color System", COLOR_SYSTEMS },
	{ "y_in", "Y-IN", FLAG },
	{ "rgb_out", "RGB OUT", FLAG },
	{ "h_out", "H-OUT", FLAG },
	{ "v_out", "V-OUT", FLAG },
	{ "v_lock", "V Lock", FLAG },
	{ "aft", "AFT", "unlocked high low locked" },
	{ }
};

static const struct status_file tb1311_files[] = {
	{ "h_format_known", "H FM2", ACTIVE_LOW },
	{ "v_format_known", "V FM2", ACTIVE_LOW },
	{ "h_in", "H IN", FLAG },
	{ "v_in", "V IN", FLAG },
	{ "v_sync_width", "V-SYNC-W", "wide narrow" },
	{ "hd_polarity", "HD-POL", "positive negative" },
	{ "vd_polarity", "VD-POL", "positive negative" },
	{ "h_format", "H FORMAT", H_FORMATS, .needs = "H IN" },
	{ "v_format", "V FORMAT", V_FORMATS, .needs = "V IN" },
	{ "fast_blanking1_high", "FB DET1", FLAG },
	{ "fast_blanking2_high", "FB DET2", FLAG },
	{ "presence", "SIG DET", FLAG },
	{ "output_format", "HV-OUT FORMAT", OUTPUT_FORMATS },
	{ "dc1", "DC1", LEVELS },
	{ "dc2", "DC2", LEVELS },
	{ "dc3", "DC3", LEVELS },
	{ "dc4", "DC4", LEVELS },
	{ "dc5", "DC5", LEVELS },
	{ "dc6", "DC6", LEVELS },
	{ "dc7", "DC7", LEVELS },
	{ "dc8", "DC8", LEVELS },
	{ "dc9", "DC9", LEVELS },
	{ "dc10", "DC10", LEVELS },
	{ "dc11", "DC11", LEVELS },
	{ "dc12", "DC12", LEVELS },
	{ "d1_plug", "DC3", D_PLUG },
	{ "d1_lines", "DC5", D_LINES },
	{ "d1_scan", "DC4", D_SCAN },
	{ "d1_aspect", "DC6", ASPECTS },
	{ "d2_plug", "DC8", D_PLUG },
	{ "d2_lines", "DC10", D_LINES },
	{ "d2_scan", "DC9", D_SCAN },
	{ "d2_aspect", "DC11", ASPECTS },
	{ "s1_aspect", "DC7", ASPECTS },
	{ "s2_aspect", "DC12", ASPECTS },
	{ "s3_aspect", "DC1", ASPECTS },
	{ "s4_aspect", "DC2", ASPECTS },
	{ "cr1_plug", "S1", S_PLUG },
	{ "cb1_plug", "S2", S_PLUG },
	{ "cb3_plug", "S3", S_PLUG },
	{ "s1_plug", "S4", S_PLUG },
	{ "cr2_plug", "S5", S_PLUG },
	{ "cb2_plug", "S6", S_PLUG },
	{ "cb4_plug", "S7", S_PLUG },
	{ "s2_plug", "S8", S_PLUG },
	{ }
};

struct counter {
	const char *field;
	u32 ns;		/* H: the time for which it counts. V: one count. */
	u8 count;	/* this and its complement are within its range */
};

static const struct chip_status {
	const char *chip;
	const struct status_file *files;
	struct counter h, v;
	const char *read_switch;	/* the written field that is 0 for R2 */
} chips[] = {
	{ "ta1316", ta1316_files },
	{ "ta1318", ta1318_files,
	  { "H FREQUENCY DET", 5 * 474100, 0x55 },
	  { "V FREQUENCY DET", 474100, 0x2a } },
	{ "ta1383", ta1383_files,
	  { "H FREQUENCY DET", 12 * 176540, 0x55 },
	  { "V FREQUENCY DET", 176540, 0x2a }, "READ SW" },
	{ "tb1231", tb1231_files },
	{ "tb1311", tb1311_files,
	  { "H FREQ DET", 3000000, 0x55 },
	  { "V FREQ DET", 286070, 0x6a } },
	{ }
};

/* A model that answers each read with bytes made from the map. */
struct fixture {
	struct board *b;
	const struct chip_status *table;
	struct emu_model model;
	const struct map_field *read_switch;
	u8 answers[2][EMU_MAX_READ];	/* the second is R2 */
};

static bool answer(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	const struct fixture *f = container_of(chip->model, struct fixture,
					       model);
	bool r2 = f->read_switch && !map_get(f->read_switch, chip->regs);

	memcpy(buf, f->answers[r2], f->model.read_len);

	return !r2;
}

static u8 *bytes_of(struct fixture *f, const struct map_field *field)
{
	return f->answers[!strcmp(field->dir, "R2")];
}

static unsigned int code_of(struct fixture *f, const char *name)
{
	const struct map_field *field = map_find(f->b, "R", name);

	return map_get(field, bytes_of(f, field));
}

static void set_field(struct fixture *f, const struct map_field *field,
		      unsigned int code)
{
	spin_lock_irq(&f->b->emu->lock);
	map_put(field, bytes_of(f, field), code);
	spin_unlock_irq(&f->b->emu->lock);
}

static void set_named(struct fixture *f, const char *name, unsigned int code)
{
	set_field(f, map_find(f->b, "R", name), code);
}

/* No deadline: eight equal answers are well over what the debounce needs. */
static void settle(struct fixture *f)
{
	board_wait_reads(f->b, f->read_switch ? 16 : 8);
}

/* All fields are 0, but those that others need, and there is no reset. */
static struct fixture *set_up(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	const struct status_file *file;

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->b = board_up(test, test->param_value);
	f->table = chips;
	while (f->table->chip && strcmp(f->table->chip, f->b->part->name))
		f->table++;
	KUNIT_ASSERT_NOT_NULL_MSG(test, f->table->chip, "no table of files");

	f->model = *f->b->emu->model;
	f->model.read = answer;
	if (f->table->read_switch)
		f->read_switch = map_find(f->b, "W", f->table->read_switch);

	set_named(f, "POR", f->model.reset_reads_0);
	for (file = f->table->files; file->name; file++)
		if (file->needs)
			set_named(f, file->needs, 1);

	spin_lock_irq(&f->b->emu->lock);
	f->b->emu->model = &f->model;
	spin_unlock_irq(&f->b->emu->lock);

	return f;
}

static void expected_word(struct fixture *f, const struct status_file *file,
			  char *word, size_t size)
{
	unsigned int code = code_of(f, file->field);
	const char *words = file->words;

	while (code-- && *words)
		words = skip_spaces(strchrnul(words, ' '));

	if (file->needs && !code_of(f, file->needs))
		words = "none";
	else if (!*words || *words == '-')
		words = "undefined";

	snprintf(word, size, "%.*s", (int)strcspn(words, " "), words);
}

static void assert_files(struct fixture *f, const struct map_field *field)
{
	const struct status_file *file;
	char path[32], word[32];

	for (file = f->table->files; file->name; file++) {
		snprintf(path, sizeof(path), "status/%s", file->name);
		expected_word(f, file, word, sizeof(word));
		KUNIT_ASSERT_STREQ_MSG(f->b->test, board_read(f->b, path), word,
				       "%s, with %s at %u", path, field->name,
				       map_get(field, bytes_of(f, field)));
	}
}

/* The reset flag and the counts have files outside the status directory. */
static bool has_own_case(struct fixture *f, const struct map_field *field)
{
	return !strcmp(field->name, "POR") ||
	       !strcmp(field->name, f->table->h.field ?: "") ||
	       !strcmp(field->name, f->table->v.field ?: "");
}

static void every_field_has_a_file(struct kunit *test)
{
	struct fixture *f = set_up(test);
	const struct status_file *file;
	const struct map_field *field;

	map_expect_complete(f->b, f->read_switch ? "R1" : "R",
			    f->model.read_len);
	if (f->read_switch)
		map_expect_complete(f->b, "R2", f->model.read_len);

	for (field = NULL; map_next(f->b, "R", &field);) {
		file = f->table->files;
		while (file->name && strcmp(file->field, field->name))
			file++;

		KUNIT_EXPECT_TRUE_MSG(test,
				      file->name || map_is_unused(field) ||
				      has_own_case(f, field),
				      "no file for %s", field->name);
	}
}

static void every_code_reaches_its_files_and_no_others(struct kunit *test)
{
	struct fixture *f = set_up(test);
	const struct map_field *field;
	unsigned int code, before;

	for (field = NULL; map_next(f->b, "R", &field);) {
		if (has_own_case(f, field))
			continue;

		before = map_get(field, bytes_of(f, field));
		for (code = 0; code <= map_max(field); code++) {
			if (code == before)
				continue;

			set_field(f, field, code);
			settle(f);
			assert_files(f, field);
		}
		set_field(f, field, before);
	}

	EXPECT_FILE(f->b, "reset_count", "0");
}

static void the_reset_flag_is_counted(struct kunit *test)
{
	struct fixture *f = set_up(test);

	settle(f);
	EXPECT_FILE(f->b, "reset_count", "0");
	set_named(f, "POR", !f->model.reset_reads_0);
	settle(f);
	KUNIT_EXPECT_STRNEQ(test, board_read(f->b, "reset_count"), "0");
}

static void await_number(struct board *b, const char *file, u64 number)
{
	char text[24];

	snprintf(text, sizeof(text), "%llu", number);
	AWAIT_FILE(b, file, text);
}

static void every_bit_of_the_counts_is_used(struct kunit *test)
{
	struct fixture *f = set_up(test);
	const struct counter *h = &f->table->h, *v = &f->table->v;
	unsigned int complement;

	if (!h->field)
		kunit_skip(test, "no counters");

	for (complement = 0; complement < 2; complement++) {
		set_named(f, h->field, complement ? ~h->count : h->count);
		set_named(f, v->field, complement ? ~v->count : v->count);
		await_number(f->b, "h_frequency_hz",
			     div_u64((u64)code_of(f, h->field) * NSEC_PER_SEC,
				     h->ns));
		await_number(f->b, "v_frequency_millihz",
			     div_u64(1000ULL * NSEC_PER_SEC,
				     code_of(f, v->field) * v->ns));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_field_has_a_file, models_gen_params),
	SLOW_CASE_PARAM(every_code_reaches_its_files_and_no_others,
			models_gen_params),
	SLOW_CASE_PARAM(the_reset_flag_is_counted, models_gen_params),
	SLOW_CASE_PARAM(every_bit_of_the_counts_is_used, models_gen_params),
	{ }
};

TV_SUITE(status, cases);
