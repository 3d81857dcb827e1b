// SPDX-License-Identifier: GPL-2.0
/* A model of the TA1316AN, with pin 7 open. */

#include <linux/export.h>

#include "emu.h"

enum { YUV1, YUV2, RGB, SYNC };
static const char * const pins[] = { "yuv1",  "yuv2",  "rgb", "sync",
				     "hdvd1", "hdvd2", NULL };

static const u8 presets[] = { [0 ... 31] = 0x80 };

static const struct emu_rule rules[] = {
	{ "P-MODE is 101, 110 or 111" },
	{ "TEST is not 00 or 01" },
	{ "DAC1 is set" },
	{ "the vertical pulse is stopped" },
	{ "H-FREQ is one that the chassis cannot take" },
};

static void ta1316_init(struct emu_chip *chip)
{
	chip->chassis = 1 << 2;
	chip->harmful = GENMASK(4, 0);
}

static unsigned int ta1316_p_mode(const struct emu_chip *chip)
{
	return emu_bits(chip->regs[0x05], 7, 7) << 2 |
	       emu_bits(chip->regs[0x1a], 1, 0);
}

static u32 ta1316_broken(const struct emu_chip *chip)
{
	return (ta1316_p_mode(chip) > 4) |
	       emu_bits(chip->regs[2], 1, 1) << 1 |
	       emu_bits(chip->regs[0], 3, 3) << 2;
}

/* Pin 22 has priority. A pulls it to 0 V, and B to 3 V from 6 V. */
static unsigned int ta1316_line_code(const struct emu_chip *chip, u8 reg0)
{
	if (chip->pin22 == EMU_PIN22_OPEN)
		return emu_bits(reg0, 7, 6);
	if (chip->pin22 == EMU_PIN22_SWITCHED)
		return chip->transistors[0] ? 3 : 1 + chip->transistors[1];

	return chip->pin22;
}

unsigned int emu_ta1316_line_hz(const struct emu_chip *chip)
{
	static const unsigned int hz[] = { 15750, 31500, 33750, 45000 };

	return hz[ta1316_line_code(chip, chip->regs[0])];
}
EXPORT_SYMBOL_GPL(emu_ta1316_line_hz);

void emu_ta1316_switch(struct emu_chip *chip, bool a, bool b)
{
	unsigned int before = ta1316_line_code(chip, chip->regs[0]), after;

	chip->transistors[0] = a;
	chip->transistors[1] = b;
	after = ta1316_line_code(chip, chip->regs[0]);
	if (after != before && !(chip->chassis >> after & 1) && !chip->service)
		emu_violation(chip, "pin 22 selects a frequency that the chassis cannot take");
	emu_judge(chip);
}

/* Linux answers for what it has set, and for a reset that it can know of. */
static bool ta1316_in_danger(const struct emu_chip *chip)
{
	if (chip->chassis >> ta1316_line_code(chip, chip->regs[0]) & 1)
		return false;
	if (chip->pin22 != EMU_PIN22_OPEN)
		return chip->transistors_driven;

	return !(chip->lost & BIT(0)) ||
	       (chip->watched && (chip->reset_flag || chip->warned));
}

/* Judged by the write, so that repeating a damaging setting counts too. */
static u32 ta1316_write(struct emu_chip *chip, u8 reg, u8 val)
{
	if (chip->service)
		return 0;

	return (reg == 3 && emu_bits(val, 2, 0) == 7) << 3 |
	       (reg == 0 && !(chip->chassis >> ta1316_line_code(chip, val) & 1))
		       << 4;
}

static bool ta1316_read(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	const struct emu_source
		*in = &chip->pins[emu_bits(chip->regs[0], 4, 4) ? YUV2 : YUV1];
	/* It takes a signal on Cb and Cr as well as on Y. */
	bool yuv_in = in->h_hz && in->colour != EMU_MONO;
	bool rgb_out = in->h_hz && ta1316_p_mode(chip) != 4;
	bool ik_in = emu_bits(chip->regs[2], 7, 6);
	bool vp_out = emu_bits(chip->regs[3], 2, 0) != 7;

	buf[0] = !chip->reset_flag << 7 | ik_in << 6 | rgb_out << 5 |
		 yuv_in << 4 | 1 << 3 | vp_out << 2 |
		 !!chip->pins[RGB].h_hz << 1 | (chip->pins[SYNC].h_hz ? 1 : 0);

	return true;
}

const struct emu_model emu_ta1316 = {
	.name = "ta1316",
	.first_address = 0x88 >> 1,
	.last_address = 0x88 >> 1,
	.bus = 0,
	.address = 0x44,
	.pin = "yuv1",
	.presets = presets,
	.num_regs = sizeof(presets),
	.read_len = 1,
	.drawn_len = 2,
	.bursts = true,
	.pairs = true,
	.reset_reads_0 = true,
	.pins = pins,
	.rules = rules,
	.init = ta1316_init,
	.broken = ta1316_broken,
	.write = ta1316_write,
	.read = ta1316_read,
	.in_danger = ta1316_in_danger,
};
