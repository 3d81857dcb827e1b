// SPDX-License-Identifier: GPL-2.0
/*
 * A model of the TB1311AFG. While nothing is plugged into them, SYNC1 is wired
 * to Yvi OUT and SYNC2 to Y1 OUT.
 */

#include <linux/math64.h>
#include <linux/string.h>

#include "emu.h"

/* The first twelve are in the order of the video selectors' codes 1 to 12. */
enum { SYNC1 = 12, SYNC2, HDVD, OPEN };
static const char * const pins[] = {
	"sy1", "sy2", "cvbs3", "cvbs4", "cvbs5", "cvbs6", "y1", "y2", "y3", "y4",
	"cr3", "cr4", "sync1", "sync2", "hdvd", NULL
};

enum { LOW, MID, HIGH };
enum { DC1, DC3 = 2, DC6 = 5, DC8 = 7, DC11 = 10, S1 = 12 };
static const char * const levels[] = {
	"dc1", "dc2", "dc3", "dc4", "dc5", "dc6", "dc7", "dc8", "dc9", "dc10", "dc11", "dc12",
	"s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8", NULL
};

static const u8 presets[] = { [0x08] = 0x11, [0x0b] = 0x01, [0x14] = 0x00 };

static const struct emu_rule rules[] = {
	{ "a video selector is 13 or more" },
	{ "an audio selector is 11 or more" },
	{ "a gain is 11" },
	{ "HV FREQ2 is not available" },
	{ "a TEST or (0) bit is set" },
	{ "FB2 PIN-M and PIN-L are both set" },
	{ "FB2 PIN-M or PIN-L without A-SYNC and FB2 MUTE", true },
	{ "audio 8, 9 or 10 is selected without its PIN bit", true },
	{ "Cr3 or Cr4 is selected as CVBS without its PIN bit", true },
	{ "AU FIX is switched while its output is live", true },
};

/*
 * In emu_chip.memory: verdicts that outlast their input, and what pin 22 told.
 */
enum { H_FORMAT, V_FORMAT, OUT_FORMAT, SIGNALLED };

#define V_TICK_NS	286070

static void tb1311_init(struct emu_chip *chip)
{
	/* The switch line of an empty D-terminal is pulled up. */
	chip->levels[DC3] = HIGH;
	chip->levels[DC8] = HIGH;
	chip->harmful = BIT(4);
}

static u32 tb1311_broken(const struct emu_chip *chip)
{
	const u8 *r = chip->regs;
	const u8 video[] = { r[0] & 15, r[1] & 15, r[2] & 15, r[0x0d] & 15 };
	const u8 audio[] = { r[8] & 15, r[8] >> 4, r[0x0b] & 15 };
	unsigned int pin_m = emu_bits(r[0x0f], 5, 5),
		     pin_l = emu_bits(r[0x12], 6, 6);
	unsigned int freq = emu_bits(r[0x0f], 4, 0);
	u32 broken = 0;
	unsigned int i;

	for (i = 0; i < 4; i++) {
		if (video[i] > 12)
			broken |= 1 << 0;
		else if (video[i] >= 11 && !(r[6] >> (video[i] - 11 + 6) & 1))
			broken |= 1 << 8;
		if (emu_bits(r[5], 2 * i + 1, 2 * i) == 3)
			broken |= 1 << 2;
	}

	for (i = 0; i < 2; i++)
		if (r[i] >> 5 >= 6 && !(r[6] >> (r[i] >> 5) & 1))
			broken |= 1 << 8;

	for (i = 0; i < 3; i++) {
		if (audio[i] > 10)
			broken |= 1 << 1;
		else if (audio[i] >= 8 && !(r[0x0b] >> (audio[i] - 8 + 5) & 1))
			broken |= 1 << 7;
	}

	if ((freq >= 13 && freq <= 15) || freq >= 21)
		broken |= 1 << 3;
	if (r[2] & 0x80 || r[0x0b] & 0x10 || r[0x0c] & 0x0c || r[0x0d] & 0x30 ||
	    r[0x0e] & 0x84 || r[0x10] & 0x08 || r[0x12] & 0x80 || r[0x13] ||
	    r[0x14])
		broken |= 1 << 4;
	if (pin_m && pin_l)
		broken |= 1 << 5;
	if ((pin_m || pin_l) &&
	    !(emu_bits(r[0x0d], 7, 7) && emu_bits(r[7], 6, 6)))
		broken |= 1 << 6;

	return broken;
}

static const struct emu_source *tb1311_sync_pin(const struct emu_chip *chip,
						unsigned int pin)
{
	unsigned int code = chip->regs[pin == SYNC1 ? 0x0d : 0x00] & 15;

	if (pin == HDVD || chip->pins[pin].h_hz)
		return &chip->pins[pin];

	return &chip->pins[code >= 1 && code <= 12 ? code - 1 : OPEN];
}

/*
 * With manual sync, a dummy pulse takes the place of the real one at the HD and
 * VD outputs. Those have SYNC2 or HD/VD, whatever is being measured.
 */
static bool tb1311_loses_sync(const struct emu_chip *chip, const u8 *regs)
{
	unsigned int pin = emu_bits(regs[0x0e], 0, 0) ? HDVD : SYNC2;

	return tb1311_sync_pin(chip, pin)->h_hz && emu_bits(regs[0x0f], 7, 6) &&
	       !emu_bits(regs[0x0d], 7, 7);
}

static u32 tb1311_write(struct emu_chip *chip, u8 reg, u8 val)
{
	u8 after[sizeof(presets)];

	memcpy(after, chip->regs, sizeof(after));
	after[reg] = val;
	chip->stats.unlocks += tb1311_loses_sync(chip, after);

	if (reg == 0x12 && emu_bits(val, 5, 5))
		chip->stats.strobes++;

	if ((reg == 9 || reg == 10) && emu_bits(chip->regs[reg] ^ val, 7, 7) &&
	    (reg == 9 ? chip->regs[8] & 15 : chip->regs[8] >> 4))
		return 1 << 9;

	return 0;
}

static unsigned int tb1311_measured_pin(const struct emu_chip *chip)
{
	if (emu_bits(chip->regs[0x0d], 7, 7))
		return emu_bits(chip->regs[0x0e], 0, 0) ? HDVD : SYNC2;

	return emu_bits(chip->regs[0x0e], 1, 1) ? HDVD : SYNC1;
}

static const struct emu_source *tb1311_measured(const struct emu_chip *chip)
{
	return tb1311_sync_pin(chip, tb1311_measured_pin(chip));
}

/* Updates the verdicts, and returns H FM2, V FM2, H IN and V IN in place. */
static u8 tb1311_classify(struct emu_chip *chip, const struct emu_source *in)
{
	static const struct { u32 hz; u8 code; } lines[] = {
		{ 15690, 0 }, { 28125, 1 }, { 27000, 1 }, { 31375, 2 }, { 33750, 3 },
		{ 37700, 4 }, { 45000, 5 }, { 48363, 5 }, { 56250, 6 }, { 64000, 7 },
		{ 67500, 7 }, { 75000, 8 },
	};
	static const u32 fields[] = {
		50000, 60000, 48000, 30000, 25000, 24000
	};
	/* H FORMAT and V FORMAT of each HV-OUT FORMAT, as two hex digits. */
	static const u8 out[] = {
		0x00, 0x01, 0x20, 0x21, 0x10, 0x31, 0x40, 0x51, 0xff, 0x41, 0x71, 0x81,
		0x60, 0xff, 0xff, 0xff, 0x03, 0x15, 0x14, 0x33, 0x12,
	};
	unsigned int num_fields = emu_bits(chip->regs[0x0e], 5, 5) ?
					  ARRAY_SIZE(fields) :
					  2;
	bool h_known = false, v_known = false;
	u8 *memory = chip->memory;
	unsigned int i;

	if (!in->h_hz)
		return 0;

	for (i = 0; i < ARRAY_SIZE(lines); i++) {
		if (emu_near(in->h_hz, lines[i].hz, 2)) {
			memory[H_FORMAT] = lines[i].code;
			h_known = true;
		}
	}

	for (i = 0; i < num_fields; i++) {
		if (emu_near(in->v_millihz, fields[i], 2)) {
			memory[V_FORMAT] = i;
			v_known = true;
		}
	}

	for (i = 0; h_known && v_known && i < ARRAY_SIZE(out); i++)
		if (out[i] == (memory[H_FORMAT] << 4 | memory[V_FORMAT]))
			memory[OUT_FORMAT] = i == 2 && in->narrow_vsync ? 8 : i;

	return !h_known << 6 | !v_known << 5 | 1 << 4 | 1 << 3;
}

static bool tb1311_settled(struct emu_chip *chip, ktime_t now)
{
	const u8 *r = chip->regs;
	u8 flags = tb1311_classify(chip, &chip->measured);
	u8 verdict = (flags & 0x70) << 1 | chip->memory[OUT_FORMAT];
	bool changed = verdict != chip->memory[SIGNALLED];

	chip->memory[SIGNALLED] = verdict;

	return changed && emu_bits(r[0x0f], 5, 5) && emu_bits(r[0x0d], 7, 7) &&
	       emu_bits(r[7], 6, 6);
}

/* The counts at a time: H over the last 3 ms, V over the last field. */
static void tb1311_count(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	const struct emu_source *in = emu_source_at(chip,
						    now - 3 * NSEC_PER_MSEC);
	int top = emu_bits(chip->regs[0x0e], 5, 5) ? 153 : 79;
	ktime_t last = emu_vsync_before(chip, now);
	ktime_t previous = last ? emu_vsync_before(chip, last) : 0;
	int h = in->h_hz * 3 / 1000, v;

	if (!in->h_hz)
		buf[7] = tb1311_measured_pin(chip) != HDVD;
	else
		buf[7] = h >= 255 ?
				 255 :
				 max(h + emu_error(chip, chip->h_error, -1, 1),
				     0);

	if (!previous || (!in->h_hz && now - last > 44 * NSEC_PER_MSEC)) {
		buf[8] = 255;
		return;
	}

	v = min_t(u64, div_u64(last - previous, V_TICK_NS), top);
	buf[8] = v == top ? top :
			    max(v + emu_error(chip, chip->v_error, -1, 1), 0);

	/* The filter smears SYNC1's edges. */
	if (in->h_hz && emu_bits(chip->regs[0x0d], 6, 6) &&
	    tb1311_measured_pin(chip) == SYNC1)
		buf[7] = prandom_u32_state(&chip->random);
}

/*
 * If a read starts the counters, they run from the next V sync to the one
 * after, as those of the TA chips do, and then stop. The format detector must
 * still run freely, as A-SYNC needs no reads.
 */
static void tb1311_triggered_count(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	ktime_t start = emu_vsync_after(chip, chip->triggered ?: now);
	struct emu_variant *variant = &chip->variant;
	ktime_t end = KTIME_MAX;
	int h, v;

	if (start != KTIME_MAX)
		end = emu_vsync_after(chip, start);

	tb1311_count(chip, buf, end < now ? end + 1 : now);
	if (end >= now && end != KTIME_MAX) {
		if (!emu_hide_unfinished(variant, &h, &v) && start < now) {
			h = buf[7];
			v = div_u64(now - start, V_TICK_NS);
		}
		buf[7] = h;
		buf[8] = v;
	}

	variant->last_h = buf[7];
	variant->last_v = buf[8];
}

/*
 * The no-input detector counts lines in 2 ms, so 31.5 are 31 or 32. A count on
 * either limit clears the flag. With A-SYNC, SYNC1 is not available.
 */
static bool tb1311_present(struct emu_chip *chip)
{
	const u8 *r = chip->regs;
	bool sync1 = emu_bits(r[0x12], 4, 4);
	u32 hz = tb1311_sync_pin(chip, sync1 ? SYNC1 : SYNC2)->h_hz;
	u32 lines = (hz + prandom_u32_state(&chip->random) % 500) / 500;

	return !(sync1 && emu_bits(r[0x0d], 7, 7)) &&
	       lines > 16 + 2 * emu_bits(r[0x10], 2, 0) &&
	       lines < 32 + 2 * emu_bits(r[0x10], 7, 4);
}

static bool tb1311_read(struct emu_chip *chip, u8 *buf, ktime_t now)
{
	static const u8 fb_pins[] = { DC3, DC8, DC6, DC11 };
	static const u8 dc_code[] = { [LOW] = 0, [MID] = 1, [HIGH] = 3 };
	const struct emu_source *in = emu_source_at(chip,
						    emu_vsync_before(chip,
								     now));
	const u8 *r = chip->regs;
	unsigned int i;

	if (!chip->measured.h_hz)
		in = &chip->measured;

	chip->stats.unlocks += tb1311_loses_sync(chip, r);

	buf[0] = chip->reset_flag << 7 | tb1311_classify(chip, in) |
		 in->narrow_vsync << 2 | chip->negative_hd << 1 |
		 chip->negative_vd;
	buf[1] = chip->memory[H_FORMAT] << 4 | chip->memory[V_FORMAT] << 1 |
		 (prandom_u32_state(&chip->random) & 1);
	buf[2] = (chip->levels[fb_pins[emu_bits(r[7], 5, 4)]] != LOW) << 7 |
		 (chip->levels[fb_pins[emu_bits(r[7], 1, 0)]] != LOW) << 6 |
		 tb1311_present(chip) << 5 | chip->memory[OUT_FORMAT];

	for (i = 0; i < 12; i++)
		buf[3 + i / 4] |= dc_code[chip->levels[DC1 + i]] << i % 4 * 2;
	for (i = 0; i < 8; i++)
		buf[6] |= (chip->levels[S1 + i] != LOW) << i;

	if (chip->variant.read_starts_count)
		tb1311_triggered_count(chip, buf, now);
	else
		tb1311_count(chip, buf, now);

	return true;
}

const struct emu_model emu_tb1311 = {
	.name = "tb1311",
	.first_address = 0xde >> 1,
	.last_address = 0xde >> 1,
	.bus = 0,
	.address = 0x6f,
	.pin = "sync1",
	.presets = presets,
	.num_regs = sizeof(presets),
	.read_len = 9,
	.pins = pins,
	.levels = levels,
	.rules = rules,
	.init = tb1311_init,
	.broken = tb1311_broken,
	.write = tb1311_write,
	.measured = tb1311_measured,
	.read = tb1311_read,
	.settled = tb1311_settled,
};
