// SPDX-License-Identifier: GPL-2.0
/* Video signals, their V syncs in time, and counting them. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "emu.h"

static const struct {
	const char *name;
	struct emu_source source;
} emu_named[] = {
	{ "none" },
	{ "480i60", { 15734, 59940 } },
	{ "576i50", { 15625, 50000 } },
	{ "480p60", { 31469, 59940 } },
	{ "576p50", { 31250, 50000 } },
	{ "720p50", { 37500, 50000, .tri_level = true } },
	{ "720p60", { 45000, 60000, .tri_level = true } },
	{ "1080i50", { 28125, 50000, .tri_level = true } },
	{ "1080i60", { 33750, 60000, .tri_level = true } },
	{ "1080p24", { 27000, 24000, .tri_level = true } },
	{ "1080sf24", { 27000, 48000, .tri_level = true } },
	{ "1080p25", { 28125, 25000, .tri_level = true } },
	{ "1080p30", { 33750, 30000, .tri_level = true } },
	{ "1080p50", { 56250, 50000, .tri_level = true } },
	{ "1080p60", { 67500, 60000, .tri_level = true } },
	{ "1152i50", { 31250, 50000, .narrow_vsync = true } },
	{ "480p30", { 15734, 29970 } },
	{ "480i120", { 31469, 119880 } },
	{ "576i100", { 31250, 100000 } },
	{ "svga60", { 37879, 60317 } },
	{ "xga60", { 48363, 60004 } },
	{ "sxga60", { 63981, 60020 } },
	{ "uxga60", { 75000, 60000 } },
	{ "ntsc", { 15734, 59940, EMU_NTSC } },
	{ "ntsc-443", { 15734, 59940, EMU_NTSC_443 } },
	{ "pal", { 15625, 50000, EMU_PAL } },
	{ "pal-60", { 15734, 59940, EMU_PAL } },
	{ "pal-m", { 15734, 59940, EMU_PAL_M } },
	{ "pal-nc", { 15625, 50000, EMU_PAL_N } },
	{ "secam", { 15625, 50000, EMU_SECAM } },
	{ "secam-l", { 15625, 50000, EMU_SECAM, .positive = true } },
};

static int emu_parse_millihz(char *text, u32 *millihz)
{
	char *whole = strsep(&text, ".");
	u32 scale = 100;
	u16 hz;

	if (kstrtou16(whole, 10, &hz))
		return -EINVAL;

	for (*millihz = hz * 1000; text && *text; text++, scale /= 10) {
		if (*text < '0' || *text > '9')
			return -EINVAL;
		*millihz += (*text - '0') * scale;
	}

	return *millihz < 1000 ? -EINVAL : 0;
}

/* Either a name, or a line rate and a field rate in Hz. */
int emu_parse_source(char **args, int count, struct emu_source *source)
{
	unsigned int i;

	*source = (struct emu_source){};

	if (count == 2) {
		if (kstrtou32(args[0], 10, &source->h_hz) ||
		    source->h_hz > 1000000)
			return -EINVAL;
		return emu_parse_millihz(args[1], &source->v_millihz);
	}

	for (i = 0; count == 1 && i < ARRAY_SIZE(emu_named); i++) {
		if (!strcmp(args[0], emu_named[i].name)) {
			*source = emu_named[i].source;
			return 0;
		}
	}

	return -EINVAL;
}

s64 emu_field_ns(const struct emu_source *source)
{
	return source->h_hz ? div_u64(1000000000000ULL, source->v_millihz) : 0;
}

const struct emu_source *emu_source_at(const struct emu_chip *chip,
				       ktime_t time)
{
	return time < chip->switched ? &chip->before : &chip->measured;
}

/* The source's last V sync up to @time, or 0. */
static ktime_t emu_last_vsync(const struct emu_source *source, ktime_t time)
{
	s64 field = emu_field_ns(source);
	s32 into;

	if (!field)
		return 0;

	div_s64_rem(time - source->phase, field, &into);

	return time - (into < 0 ? into + field : into);
}

/* The first V sync that reaches the counter after @time, or KTIME_MAX. */
ktime_t emu_vsync_after(const struct emu_chip *chip, ktime_t time)
{
	const struct emu_source *source = emu_source_at(chip, time);
	ktime_t next = KTIME_MAX;

	if (source->h_hz)
		next = emu_last_vsync(source, time) + emu_field_ns(source);

	if (time < chip->switched && next >= chip->switched)
		return emu_vsync_after(chip, chip->switched);

	return next;
}

/* The last V sync that reached it before @time, or 0. */
ktime_t emu_vsync_before(const struct emu_chip *chip, ktime_t time)
{
	ktime_t last = emu_last_vsync(emu_source_at(chip, time - 1), time - 1);

	if (time > chip->switched && last < chip->switched)
		return emu_last_vsync(&chip->before, chip->switched - 1);

	return last;
}

int emu_error(struct emu_chip *chip, int setting, int least, int most)
{
	if (setting == EMU_RANDOM)
		return least +
		       prandom_u32_state(&chip->random) % (most - least + 1);

	return clamp(setting, least, most);
}

/*
 * The counters of the TA chips. An earlier read armed them; they run from the
 * next V sync to the one after, or until the V counter's seven bits are full,
 * and count lines for @ticks ticks. Until a first count starts, they keep the
 * undefined value that they had at power-on.
 *
 * Returns whether this is a new count, to which the counters' error applies.
 */
bool emu_triggered_count(struct emu_chip *chip, ktime_t now, s64 tick_ns,
			 unsigned int ticks, int *h, int *v)
{
	ktime_t start = emu_vsync_after(chip, chip->triggered), end;
	const struct emu_variant *variant = &chip->variant;

	*h = 0;
	*v = 0;

	if (!chip->triggered) {
		if (variant->unfinished != EMU_UNFINISHED_ZERO) {
			*h = variant->last_h;
			*v = variant->last_v;
		}
		return false;
	}

	/* Both datasheets promise zeroes without a V sync. */
	if (start == KTIME_MAX)
		return false;

	end = min(emu_vsync_after(chip, start), start + 128 * tick_ns);
	if (end > now && (emu_hide_unfinished(variant, h, v) || start > now))
		return false;

	*h = div_u64(emu_source_at(chip, start)->h_hz * tick_ns * ticks,
		     NSEC_PER_SEC);
	*v = div_u64(min(end, now) - start, tick_ns);

	return true;
}
