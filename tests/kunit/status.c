// SPDX-License-Identifier: GPL-2.0
/* Every field of the read maps, from the chip's bits to its sysfs file. */

#include "descriptions.h"

/* A model that answers each read with bytes made from the map. */
struct fixture {
	struct board *b;
	const struct description *table;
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
	f->table = description_of(f->b);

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
				      "descriptions.c has no file for %s",
				      field->name);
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
