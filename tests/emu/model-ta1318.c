// SPDX-License-Identifier: GPL-2.0
/* A model of the TA1318N. */

#include <linux/math64.h>

#include "emu.h"

enum { SYNC1, SYNC2, HDVD3 };
static const char * const pins[] = { "sync1", "sync2", "hdvd3",
				     "hdvd1", "hdvd2", NULL };

static const u8 presets[] = { 0x80, 0x80, 0x80, 0x80 };

static const struct emu_rule rules[] = { { "TEST is set" } };

/* In emu_chip.memory: the count in progress is worthless. */
#define SPOILED	0

static void ta1318_init(struct emu_chip *chip)
{
	chip->harmful = BIT(0);
}

static u32 ta1318_broken(const struct emu_chip *chip)
{
	return emu_bits(chip->regs[1], 2, 2);
}

static const struct emu_source *ta1318_input(const struct emu_chip *chip,
					     u8 code)
{
	return &chip->pins[min_t(u8, code, HDVD3)];
}

static const struct emu_source *ta1318_measured(const struct emu_chip *chip)
{
	return ta1318_input(chip, emu_bits(chip->regs[2], 3, 2));
}

static u32 ta1318_nominal_hz(const struct emu_chip *chip)
{
	static const u32 hz[] = { 15750, 31500, 33750, 45000 };

	return hz[emu_bits(chip->regs[0], 7, 6)];
}

static u32 ta1318_afc_hz(const struct emu_chip *chip)
{
	return ta1318_input(chip, emu_bits(chip->regs[2], 1, 0))->h_hz;
}

static u32 ta1318_write(struct emu_chip *chip, u8 reg, u8 val)
{
	u8 changed = chip->regs[reg] ^ val;

	if ((reg == 0 && emu_bits(changed, 7, 6)) ||
	    (reg == 2 && emu_bits(changed, 3, 0)))
		chip->memory[SPOILED] = true;

	if (reg == 2 && emu_bits(changed, 1, 0))
		chip->stats.unlocks += emu_near(ta1318_afc_hz(chip),
						ta1318_nominal_hz(chip),
						EMU_LOCK_PERCENT);

	return 0;
}

/*
 * The counters' time base, Z, is 7.5, 15, 16 or 21 1/3 periods of the
 * oscillator. That runs free without a signal, locks to one that is near, and
 * is pulled otherwise.
 */
static s64 ta1318_tick_ns(const struct emu_chip *chip, u32 afc_hz)
{
	u32 nominal = ta1318_nominal_hz(chip);
	s64 z = nominal < 33750 ? 476200 : 474100;

	if (!afc_hz)
		return z;
	if (emu_near(afc_hz, nominal, EMU_LOCK_PERCENT))
		return div_u64(z * nominal + afc_hz - 1, afc_hz);

	return div_u64(z * 1000,
		       1000 + (chip->pull == EMU_RANDOM ? chip->pulled :
							  chip->pull));
}

static bool ta1318_read(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	bool shared = ta1318_measured(chip) ==
		      ta1318_input(chip, emu_bits(chip->regs[2], 1, 0));
	ktime_t start = min(emu_vsync_after(chip, chip->triggered), now);
	s64 z = ta1318_tick_ns(chip, shared ? emu_source_at(chip, start)->h_hz :
					      ta1318_afc_hz(chip));
	int h = 0, v = 0;

	if (chip->last_read && now - chip->last_read <= 60 * NSEC_PER_MSEC)
		emu_violation(chip, "reads 60 ms or less apart");

	if (!chip->last_read || (chip->memory[SPOILED] && chip->triggered)) {
		h = prandom_u32_state(&chip->random) % 127;
		v = prandom_u32_state(&chip->random) % 127;
	} else if (emu_triggered_count(chip, now, z, 5, &h, &v)) {
		h = min(h + emu_error(chip, chip->h_error, 0, 1), 126);
		v = min(v + emu_error(chip, chip->v_error, 0, 1), 126);
	}
	chip->memory[SPOILED] = false;
	chip->variant.last_h = h;
	chip->variant.last_v = v;

	buf[0] = chip->reset_flag << 7 | v;
	buf[1] = !!ta1318_input(chip, emu_bits(chip->regs[2], 1, 0))->h_hz
			 << 7 |
		 h;

	return true;
}

const struct emu_model emu_ta1318 = {
	.name = "ta1318",
	.first_address = 0xd8 >> 1,
	.last_address = 0xdc >> 1,
	.bus = 0,
	.address = 0x6c,
	.pin = "sync1",
	.presets = presets,
	.num_regs = sizeof(presets),
	.read_len = 2,
	.bursts = true,
	.pins = pins,
	.rules = rules,
	.init = ta1318_init,
	.broken = ta1318_broken,
	.write = ta1318_write,
	.measured = ta1318_measured,
	.read = ta1318_read,
};
