// SPDX-License-Identifier: GPL-2.0
/* Every field of the write maps, from its control to the chip's bits. */

#include "descriptions.h"

struct fixture {
	struct board *b;
	const struct description *table;
	u8 ignored[EMU_MAX_REGS];	/* bits that change with each poll */
	u8 defaults[EMU_MAX_REGS];
};

static bool next_control(struct board *b, struct v4l2_query_ext_ctrl *query)
{
	do {
		query->id |= V4L2_CTRL_FLAG_NEXT_CTRL;
		if (v4l2_query_ext_ctrl(b->ctrls, query))
			return false;
	} while (query->type == V4L2_CTRL_TYPE_CTRL_CLASS);

	return true;
}

static const struct control *row_of(struct fixture *f,
				    const struct v4l2_query_ext_ctrl *query)
{
	const struct control *row = f->table->controls;

	while (row->id && row->id != query->id)
		row++;

	KUNIT_ASSERT_NE_MSG(f->b->test, row->id, 0,
			    "descriptions.c lacks the control %s", query->name);

	return row;
}

/* Returns whether @value is a special case. */
static bool encode(struct fixture *f, const struct control *row, s32 value,
		   u8 *regs)
{
	const struct special_case *special;
	const struct map_field *field;
	bool is_special = false;

	if (row->field) {
		field = map_find(f->b, "W", row->field);
		map_put(field, regs, row->inverted ? !value : value);
		if (row->high)
			map_put(map_find(f->b, "W", row->high), regs,
				value / (map_max(field) + 1));
	}

	for (special = f->table->special; special && special->id; special++) {
		if (special->id != row->id || value < special->min ||
		    value > special->max)
			continue;

		map_put(map_find(f->b, "W", special->field), regs,
			special->code);
		is_special = true;
	}

	return is_special;
}

static void set_up(struct kunit *test, struct fixture *f)
{
	struct board *b = board_up(test, test->param_value);
	struct v4l2_query_ext_ctrl query;
	const struct map_field *field;

	*f = (struct fixture){ b, description_of(b) };
	if (f->table->service_mode)
		board_set_service(b, true);
	if (f->table->read_switch)
		map_put(map_find(b, "W", f->table->read_switch), f->ignored, 1);

	for (field = NULL; map_next(b, "W", &field);)
		map_put(field, f->defaults, field->preset);
	for (query.id = 0; next_control(b, &query);)
		encode(f, row_of(f, &query), query.default_value, f->defaults);
}

/* Returns whether the chip holds @regs, and copies what it does to @held. */
static bool holds(struct fixture *f, const u8 *regs, u8 *held)
{
	struct emu_chip *emu = f->b->emu;
	unsigned int i;

	spin_lock_irq(&emu->lock);
	for (i = 0; i < EMU_MAX_REGS; i++)
		held[i] = (emu->regs[i] & ~f->ignored[i]) |
			  (regs[i] & f->ignored[i]);
	spin_unlock_irq(&emu->lock);

	return !memcmp(held, regs, EMU_MAX_REGS);
}

static void assert_registers(struct fixture *f, const u8 *regs,
			     const char *control, s32 value)
{
	const struct map_field *field;
	u8 held[EMU_MAX_REGS];
	unsigned int polls;

	/* A TB1311's dummy pulses wait for some polls that find no sync. */
	for (polls = 0; polls < 8; polls++) {
		if (holds(f, regs, held))
			return;
		board_wait_reads(f->b, 1);
	}

	for (field = NULL; map_next(f->b, "W", &field);)
		if (map_get(field, held) != map_get(field, regs))
			KUNIT_FAIL(f->b->test, "%s = %d: %s is %u, not %u",
				   control, value, field->name,
				   map_get(field, held), map_get(field, regs));

	KUNIT_ASSERT_MEMEQ(f->b->test, held, regs, EMU_MAX_REGS);
}

/* Some values make the driver change other controls, which then stay so. */
static void reset_all(struct board *b)
{
	struct v4l2_query_ext_ctrl query;

	for (query.id = 0; next_control(b, &query);)
		if (query.type != V4L2_CTRL_TYPE_BUTTON &&
		    board_get(b, query.id) != query.default_value)
			SET(b, query.id, query.default_value);
}

/* Every item of a menu. Of a number, both ends and each single bit. */
static bool is_tried(struct board *b, const struct v4l2_query_ext_ctrl *query,
		     s32 value)
{
	struct v4l2_querymenu item = { .id = query->id, .index = value };

	if (query->type == V4L2_CTRL_TYPE_MENU)
		return !v4l2_querymenu(b->ctrls, &item);

	return value == query->minimum || value == query->maximum ||
	       is_power_of_2(value);
}

static void try_values(struct fixture *f,
		       const struct v4l2_query_ext_ctrl *query)
{
	const struct control *row = row_of(f, query);
	struct board *b = f->b;
	u8 regs[EMU_MAX_REGS];
	bool is_special;
	s32 value;

	if (query->type == V4L2_CTRL_TYPE_INTEGER)
		KUNIT_EXPECT_EQ_MSG(b->test, query->maximum,
				    map_max(map_find(b, "W", row->field)), "%s",
				    query->name);

	for (value = query->minimum; value <= query->maximum; value++) {
		if (!is_tried(b, query, value))
			continue;

		memcpy(regs, f->defaults, sizeof(regs));
		is_special = encode(f, row, value, regs);
		SET(b, query->id, value);
		assert_registers(f, regs, query->name, value);

		if (is_special) {
			SET(b, query->id, query->default_value);
			reset_all(b);
		}
	}

	SET(b, query->id, query->default_value);
	assert_registers(f, f->defaults, query->name, query->default_value);
}

/* Its bit is set by one write and cleared by the next. */
static void try_button(struct fixture *f,
		       const struct v4l2_query_ext_ctrl *query)
{
	const struct control *row = row_of(f, query);
	u8 reg = map_find(f->b, "W", row->field)->byte;
	u8 regs[EMU_MAX_REGS];
	char sent[16];

	memcpy(regs, f->defaults, sizeof(regs));
	encode(f, row, 1, regs);
	snprintf(sent, sizeof(sent), "w %02x %02x;w %02x %02x", reg, regs[reg],
		 reg, f->defaults[reg]);

	board_emu(f->b, "clear");
	SET(f->b, query->id, 1);
	EXPECT_SENT(f->b, sent);
}

/* A TA1316's is read-only, and only timings change it. */
static void try_line_frequency(struct fixture *f,
			       const struct v4l2_query_ext_ctrl *query)
{
	static const char * const formats[] = {
		"480i60", "480p60", "1080i60", "720p60",
	};
	const struct map_field *field;
	struct board *b = f->b;
	unsigned int code;

	field = map_find(b, "W", row_of(f, query)->field);
	for (code = 0; code < ARRAY_SIZE(formats); code++) {
		KUNIT_ASSERT_EQ(b->test, board_set_format(b, formats[code]), 0);
		KUNIT_EXPECT_EQ(b->test, board_get(b, query->id), code);
		KUNIT_EXPECT_EQ(b->test, map_get(field, b->emu->regs), code);
	}

	code = query->default_value;
	KUNIT_ASSERT_EQ(b->test, board_set_format(b, formats[code]), 0);
	assert_registers(f, f->defaults, query->name, code);
}

static void every_value_reaches_its_bits_and_no_others(struct kunit *test)
{
	struct v4l2_query_ext_ctrl query;
	struct fixture f;

	set_up(test, &f);
	assert_registers(&f, f.defaults, "changes since the probe", 0);

	for (query.id = 0; next_control(f.b, &query);) {
		if (query.id == V4L2_CID_TA1316_LINE_FREQUENCY)
			try_line_frequency(&f, &query);
		else if (query.type == V4L2_CTRL_TYPE_BUTTON)
			try_button(&f, &query);
		else
			try_values(&f, &query);
	}
}

static bool has_control(const struct description *table, const char *field)
{
	const struct special_case *special;
	const struct control *row;

	for (row = table->controls; row->id; row++)
		if (!strcmp(row->field ?: "", field) ||
		    !strcmp(row->high ?: "", field))
			return true;

	for (special = table->special; special && special->id; special++)
		if (!strcmp(special->field, field))
			return true;

	return false;
}

static void every_field_has_a_control(struct kunit *test)
{
	const struct map_field *field;
	const struct control *row;
	struct fixture f;
	bool exempt;

	set_up(test, &f);
	map_expect_complete(f.b, "W", f.b->emu->model->num_regs);

	for (row = f.table->controls; row->id; row++)
		KUNIT_EXPECT_NOT_NULL_MSG(test,
					  v4l2_ctrl_find(f.b->ctrls, row->id),
					  "the driver lacks %#x", row->id);

	for (field = NULL; map_next(f.b, "W", &field);) {
		exempt = map_is_unused(field) ||
			 match_string(f.table->no_control,
				      ARRAY_SIZE(f.table->no_control),
				      field->name) >= 0;
		KUNIT_EXPECT_NE_MSG(test, has_control(f.table, field->name),
				    exempt,
				    "%s needs one of a control and no_control",
				    field->name);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_field_has_a_control, models_gen_params),
	SLOW_CASE_PARAM(every_value_reaches_its_bits_and_no_others,
			models_gen_params),
	{ }
};

TV_SUITE(controls, cases);
