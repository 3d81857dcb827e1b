// SPDX-License-Identifier: GPL-2.0
/* A model of the TA1383AFG. */

#include "emu.h"

enum { Y1, Y2, Y3, HDVD, DSYNC2, OPEN };
static const char * const pins[] = { "y1", "y2", "y3", "hdvd", "dsync2", NULL };

static const u8 presets[] = { 0x80, 0x80, 0x80, 0x80, 0x80, 0x80,
			      0x80, 0x80, 0x80, 0x80, 0x80 };

static const struct emu_rule rules[] = {
	{ "TEST is 10 or 11" },
	{ "H/V FREQ 110 without INPUT SW 100, or 111 without 111" },
	{ "TEST 01 without H/V FREQ 111", true },
	{ "H/V FREQ 110 or 111 without AFC-MODE 111", true },
	{ "V-MODE 0 without 525I composite sync", true },
};

#define Z_NS		176540

/* In emu_chip.memory: the last read was of the status. */
#define WAS_STATUS	0

/* The line rate of each H/V FREQ. The last two do not lock. */
static const u32 oscillator_hz[8] = {
	15734, 31500, 33750, 45000, 15734, 15734
};

static void ta1383_init(struct emu_chip *chip)
{
	chip->harmful = BIT(0);
}

static u32 ta1383_broken(const struct emu_chip *chip)
{
	unsigned int input = emu_bits(chip->regs[0], 6, 4);
	unsigned int freq = emu_bits(chip->regs[0], 3, 1);
	unsigned int test = emu_bits(chip->regs[3], 1, 0);

	return (test > 1) |
	       ((freq == 6 && input != 4) || (freq == 7 && input != 7)) << 1 |
	       (test == 1 && freq != 7) << 2 |
	       (freq >= 6 && emu_bits(chip->regs[2], 7, 5) != 7) << 3 |
	       ((oscillator_hz[freq] != 15734 || input >= 6) &&
		!emu_bits(chip->regs[3], 2, 2))
		       << 4;
}

static unsigned int ta1383_sync_pin(const struct emu_chip *chip)
{
	static const u8 by_input_sw[] = { Y1, Y2, Y2, Y2, Y3, Y3, HDVD, HDVD };

	return by_input_sw[emu_bits(chip->regs[0], 6, 4)];
}

static const struct emu_source *ta1383_measured(const struct emu_chip *chip)
{
	unsigned int pin = ta1383_sync_pin(chip);

	switch (emu_bits(chip->regs[1], 7, 6)) {
	case 2:
		return &chip->pins[DSYNC2];
	case 3:
		return &chip->pins[HDVD];
	default:
		/* These two pass only 525I, and only from pins 2, 4 and 30. */
		if (pin == HDVD || !emu_near(chip->pins[pin].h_hz, 15734, 5))
			pin = OPEN;
		return &chip->pins[pin];
	}
}

static void ta1383_read_status(struct emu_chip *chip, u8 *buf)
{
	unsigned int input = emu_bits(chip->regs[0], 6, 4);
	unsigned int freq = emu_bits(chip->regs[0], 3, 1);
	unsigned int pin = ta1383_sync_pin(chip);
	const struct emu_source *sync = &chip->pins[pin];
	const struct emu_source *yc = &chip->pins[input == 2 ? Y2 : Y1];
	/*
	 * Where these two are undefined, they read as if something were wrong.
	 */
	bool v_sync = freq < 6 && sync->h_hz &&
		      emu_near(sync->v_millihz, 60000, 5);
	bool h_lock = v_sync && emu_bits(chip->regs[2], 7, 5) != 7 &&
		      emu_near(sync->h_hz, oscillator_hz[freq], 3);
	bool colour = h_lock && input <= 2 && yc->colour == EMU_NTSC;
	bool skew = !h_lock || oscillator_hz[freq] != 15734 || pin == HDVD;
	bool non_standard = !emu_near(sync->v_millihz, 59940, 1);
	bool hd_out = freq < 6 || sync->h_hz;

	buf[0] = !chip->reset_flag << 7 | colour << 6 | non_standard << 3 |
		 h_lock << 2 | hd_out << 1 | 1;
	buf[1] = (pin != HDVD && sync->h_hz) << 7 | !!yc->h_hz << 6 |
		 !!chip->pins[Y3].h_hz << 5 | !!chip->pins[DSYNC2].h_hz << 4 |
		 v_sync << 2 | colour << 1 | skew;
}

static void ta1383_read_counters(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	int h, v;

	if (emu_triggered_count(chip, now, Z_NS, 12, &h, &v)) {
		h = h >= 255 ? 255 :
			       clamp(h + emu_error(chip, chip->h_error, -1, 2),
				     0, 255);
		v = v >= 127 ? 127 :
			       clamp(v + emu_error(chip, chip->v_error, -1, 1),
				     0, 127);
	}

	chip->variant.last_h = h;
	chip->variant.last_v = v;

	buf[0] = chip->pins[DSYNC2].tri_level << 7 | v;
	buf[1] = h;
}

/* Bring the counters up to the time of a read. */
static void ta1383_prepare_counters(struct emu_chip *chip, bool status)
{
	struct emu_variant *variant = &chip->variant;

	if (!chip->last_read) {
		variant->last_h = prandom_u32_state(&chip->random) % 256;
		variant->last_v = prandom_u32_state(&chip->random) % 128;
	}

	if (variant->status_starts_nothing && chip->memory[WAS_STATUS])
		chip->triggered = variant->started;
	variant->started = chip->triggered;
	chip->memory[WAS_STATUS] = status;
}

static bool ta1383_read(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	bool status = emu_bits(chip->regs[0], 7, 7);
	/* No master can know a field that is longer than the counter. */
	s64 field = min_t(s64,
			  emu_field_ns(&chip->measured) ?: 20 * NSEC_PER_MSEC,
			  127 * Z_NS);
	/* A reset or a flashover can change READ SW unknown to the master. */
	bool asked = emu_bits(chip->written[0], 7, 7);

	if (chip->last_read && now - chip->last_read < (asked ? 1 : 3) * field)
		emu_violation(chip, asked ?
			      "status read within 1 field of another read" :
			      "counter read within 3 fields of another read");

	ta1383_prepare_counters(chip, status);
	if (status)
		ta1383_read_status(chip, buf);
	else
		ta1383_read_counters(chip, buf, now);

	return status && asked;
}

const struct emu_model emu_ta1383 = {
	.name = "ta1383",
	.first_address = 0xd8 >> 1,
	.last_address = 0xde >> 1,
	.bus = 0,
	.address = 0x6d,
	.pin = "dsync2",
	.presets = presets,
	.num_regs = sizeof(presets),
	.read_len = 2,
	.bursts = true,
	.pairs = true,
	.reset_reads_0 = true,
	.pins = pins,
	.rules = rules,
	.init = ta1383_init,
	.broken = ta1383_broken,
	.measured = ta1383_measured,
	.read = ta1383_read,
};
