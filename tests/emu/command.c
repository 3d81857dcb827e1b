// SPDX-License-Identifier: GPL-2.0
/* The commands that act on a model. Documentation/testing.rst lists them. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "emu.h"

#define EMU_MAX_ARGS	(EMU_MAX_READ + 1)

struct emu_args {
	char **words;
	int count;
	int numbers[EMU_MAX_ARGS]; /* for commands that take only numbers */
};

static int emu_lookup(const char * const *names, const char *name)
{
	return names ? match_string(names, -1, name) : -EINVAL;
}

static int emu_cmd_plug(struct emu_chip *chip, const struct emu_args *args)
{
	int pin = emu_lookup(chip->model->pins, args->words[0]);
	struct emu_source source;

	if (pin < 0 ||
	    emu_parse_source(args->words + 1, args->count - 1, &source))
		return -EINVAL;

	source.phase = ktime_get();
	if (chip->genlock && chip->measured.h_hz)
		source.phase = emu_vsync_after(chip, source.phase);
	else if (source.h_hz)
		source.phase += prandom_u32_state(&chip->random) %
				(u32)emu_field_ns(&source);
	chip->pins[pin] = source;
	chip->pulled = emu_error(chip, EMU_RANDOM, -EMU_MAX_PULL, EMU_MAX_PULL);

	return 0;
}

static int emu_cmd_pull(struct emu_chip *chip, const struct emu_args *args)
{
	if (args->count && abs(args->numbers[0]) > EMU_MAX_PULL)
		return -EINVAL;

	chip->pull = args->count ? args->numbers[0] : EMU_RANDOM;

	return 0;
}

static int emu_cmd_negative(struct emu_chip *chip, const struct emu_args *args)
{
	chip->negative_hd = args->numbers[0];
	chip->negative_vd = args->numbers[1];

	return 0;
}

static int emu_cmd_carrier(struct emu_chip *chip, const struct emu_args *args)
{
	chip->carrier_khz = clamp(args->numbers[0], -10000, 10000);

	return 0;
}

static int emu_cmd_genlock(struct emu_chip *chip, const struct emu_args *args)
{
	chip->genlock = args->numbers[0];

	return 0;
}

static int emu_cmd_level(struct emu_chip *chip, const struct emu_args *args)
{
	static const char * const levels[] = { "low", "mid", "high", NULL };
	int pin = emu_lookup(chip->model->levels, args->words[0]);
	int level = emu_lookup(levels, args->words[1]);

	if (pin < 0 || level < 0)
		return -EINVAL;

	chip->levels[pin] = level;

	return 0;
}

static int emu_cmd_power(struct emu_chip *chip, const struct emu_args *args)
{
	enum { OFF, ON, CYCLE };
	static const char * const words[] = { "off", "on", "cycle", NULL };
	int what = emu_lookup(words, args->words[0]);

	if (what < 0)
		return -EINVAL;

	if (what != ON)
		emu_power(chip, false);
	if (what != OFF)
		emu_power(chip, true);

	return 0;
}

static int emu_cmd_cycle_after(struct emu_chip *chip,
			       const struct emu_args *args)
{
	chip->cycle_after = args->numbers[0];

	return 0;
}

static int emu_cmd_nak(struct emu_chip *chip, const struct emu_args *args)
{
	if (args->numbers[1] < 0 || args->numbers[2] < 0)
		return -EINVAL;

	chip->nak_count = args->numbers[0];
	chip->nak_skip = args->numbers[1];
	chip->nak_bytes = args->numbers[2];

	/* i2c-algo-bit tries an address four times in one transfer. */
	if (chip->bus->lines && !chip->nak_bytes)
		chip->nak_count *= 4;

	return 0;
}

static int emu_cmd_glitch(struct emu_chip *chip, const struct emu_args *args)
{
	int i;

	chip->glitch_skip = args->numbers[0];
	chip->glitch_len = args->count - 1;
	for (i = 1; i < args->count; i++)
		chip->glitch[i - 1] = args->numbers[i];

	return 0;
}

static int emu_cmd_ones(struct emu_chip *chip, const struct emu_args *args)
{
	chip->all_ones = args->numbers[0];

	return 0;
}

static int emu_cmd_hang(struct emu_chip *chip, const struct emu_args *args)
{
	WRITE_ONCE(chip->hangs, args->numbers[0]);
	chip->awaits_retry |= chip->hangs;

	return 0;
}

static int emu_cmd_hold(struct emu_chip *chip, const struct emu_args *args)
{
	static const char * const words[] = { "none", "sda", "scl", "both" };
	int lines = match_string(words, ARRAY_SIZE(words), args->words[0]);
	struct emu_bus *bus = chip->bus;
	unsigned int us = 0, after = 0;

	if (lines < 0 ||
	    (args->count > 1 && kstrtouint(args->words[1], 0, &us)) ||
	    (args->count > 2 && kstrtouint(args->words[2], 0, &after)))
		return -EINVAL;

	bus->held = lines;
	bus->held_from = ktime_add_us(ktime_get(), after);
	bus->held_until = us ? ktime_add_us(bus->held_from, us) : KTIME_MAX;
	chip->awaits_retry |= lines;

	return 0;
}

static int emu_cmd_flip(struct emu_chip *chip, const struct emu_args *args)
{
	if (args->numbers[0] < 0 || args->numbers[0] >= 8 * EMU_MAX_READ)
		return -EINVAL;

	chip->flip_bit = args->numbers[0];

	return 0;
}

static int emu_cmd_variant(struct emu_chip *chip, const struct emu_args *args)
{
	return emu_choose_variant(&chip->variant, args->words[0]);
}

static int emu_cmd_watched(struct emu_chip *chip, const struct emu_args *args)
{
	chip->watched = args->numbers[0];

	return 0;
}

static int emu_cmd_corrupt(struct emu_chip *chip, const struct emu_args *args)
{
	if (!emu_corrupt(chip, args->numbers[0], args->numbers[1]))
		return -EINVAL;

	return 0;
}

static int emu_cmd_force(struct emu_chip *chip, const struct emu_args *args)
{
	unsigned int byte = args->numbers[0];

	if (byte >= chip->model->read_len)
		return -EINVAL;

	chip->force_mask[byte] = args->numbers[1];
	chip->force_bits[byte] = args->numbers[1] & args->numbers[2];

	return 0;
}

static int emu_cmd_error(struct emu_chip *chip, const struct emu_args *args)
{
	chip->h_error = args->count ? args->numbers[0] : EMU_RANDOM;
	chip->v_error = args->count ? args->numbers[args->count - 1] :
				      EMU_RANDOM;

	return 0;
}

static const char * const emu_line_hz[] = { "15750", "31500", "33750", "45000",
					    NULL };

static int emu_cmd_pin22(struct emu_chip *chip, const struct emu_args *args)
{
	int code = emu_lookup(emu_line_hz, args->words[0]);

	if (!strcmp(args->words[0], "open"))
		code = EMU_PIN22_OPEN;
	else if (!strcmp(args->words[0], "switched"))
		code = EMU_PIN22_SWITCHED;
	else if (code < 0)
		return -EINVAL;

	chip->pin22 = code;

	return 0;
}

static int emu_cmd_chassis(struct emu_chip *chip, const struct emu_args *args)
{
	u8 codes = 0;
	int i, code;

	for (i = 0; i < args->count; i++) {
		code = emu_lookup(emu_line_hz, args->words[i]);
		if (code < 0)
			return -EINVAL;
		codes |= BIT(code);
	}

	chip->chassis = codes;

	return 0;
}

static int emu_cmd_service(struct emu_chip *chip, const struct emu_args *args)
{
	chip->service = args->numbers[0];

	return 0;
}

static int emu_cmd_raw(struct emu_chip *chip, const struct emu_args *args)
{
	chip->raw = args->numbers[0];

	return 0;
}

static int emu_cmd_clear(struct emu_chip *chip, const struct emu_args *args)
{
	chip->log_count = 0;
	chip->stats = (struct emu_stats){};

	return 0;
}

static const struct {
	const char *name;
	u8 least, most;
	bool numeric;
	int (*run)(struct emu_chip *chip, const struct emu_args *args);
} emu_commands[] = {
	{ "plug", 2, 3, false, emu_cmd_plug },
	{ "pull", 0, 1, true, emu_cmd_pull },
	{ "negative", 2, 2, true, emu_cmd_negative },
	{ "carrier", 1, 1, true, emu_cmd_carrier },
	{ "genlock", 1, 1, true, emu_cmd_genlock },
	{ "level", 2, 2, false, emu_cmd_level },
	{ "power", 1, 1, false, emu_cmd_power },
	{ "cycle-after", 1, 1, true, emu_cmd_cycle_after },
	{ "nak", 1, 3, true, emu_cmd_nak },
	{ "glitch", 2, EMU_MAX_ARGS, true, emu_cmd_glitch },
	{ "ones", 1, 1, true, emu_cmd_ones },
	{ "hang", 1, 1, true, emu_cmd_hang },
	{ "hold", 1, 3, false, emu_cmd_hold },
	{ "flip", 1, 1, true, emu_cmd_flip },
	{ "variant", 1, 1, false, emu_cmd_variant },
	{ "watched", 1, 1, true, emu_cmd_watched },
	{ "corrupt", 2, 2, true, emu_cmd_corrupt },
	{ "force", 3, 3, true, emu_cmd_force },
	{ "error", 0, 2, true, emu_cmd_error },
	{ "chassis", 1, 4, false, emu_cmd_chassis },
	{ "pin22", 1, 1, false, emu_cmd_pin22 },
	{ "service", 1, 1, true, emu_cmd_service },
	{ "raw", 1, 1, true, emu_cmd_raw },
	{ "clear", 0, 0, false, emu_cmd_clear },
};

static int emu_run(struct emu_chip *chip, char **argv, int argc)
{
	struct emu_args args = { .words = argv + 1, .count = argc - 1 };
	unsigned long flags;
	int i, n, ret;

	for (i = 0; argc && i < ARRAY_SIZE(emu_commands); i++) {
		if (strcmp(argv[0], emu_commands[i].name))
			continue;

		if (args.count < emu_commands[i].least ||
		    args.count > emu_commands[i].most)
			return -EINVAL;

		for (n = 0; emu_commands[i].numeric && n < args.count; n++)
			if (kstrtoint(args.words[n], 0, &args.numbers[n]))
				return -EINVAL;

		spin_lock_irqsave(&chip->lock, flags);
		ret = emu_commands[i].run(chip, &args);
		emu_rewire(chip);
		spin_unlock_irqrestore(&chip->lock, flags);

		return ret;
	}

	return -EINVAL;
}

/* The words of a command, for argv_free(), or NULL. */
char **emu_split(int *argc, const char *fmt, va_list list)
{
	char line[256];

	vsnprintf(line, sizeof(line), fmt, list);

	return argv_split(GFP_KERNEL, line, argc);
}

int emu_command(struct emu_chip *chip, const char *fmt, ...)
{
	int argc, ret;
	va_list list;
	char **argv;

	va_start(list, fmt);
	argv = emu_split(&argc, fmt, list);
	va_end(list);
	if (!argv)
		return -ENOMEM;

	ret = emu_run(chip, argv, argc);
	argv_free(argv);

	return ret;
}
EXPORT_SYMBOL_GPL(emu_command);
