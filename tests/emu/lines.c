// SPDX-License-Identifier: GPL-2.0
/*
 * A bus as two open-drain GPIO lines, for the kernel's i2c-gpio to be its
 * master. The chips follow the lines edge by edge, and know nothing else.
 */

#include <linux/delay.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_data/i2c-gpio.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "emu.h"

enum { SDA, SCL, NUM_LINES };

struct emu_lines {
	struct emu_bus *bus;
	struct gpio_chip gpios;
	char label[24];
	char consumer[24];
	struct platform_device *master;
	struct gpiod_lookup_table *table;

	spinlock_t lock;		/* guards all below */
	bool pulled[NUM_LINES];		/* low, by the master */
	bool level[NUM_LINES];		/* as the chips last saw them */
	bool chip_pulls;		/* SDA low */
	bool listening;			/* from a START to a NAK or a STOP */
	unsigned int clocks;		/* of this byte, with its acknowledge */
	u8 byte;
	bool acked;			/* SDA was low at the ninth clock */
	struct emu_chip *chip;		/* the one that was addressed */
	struct emu_access access;
};

static void emu_lines_end(struct emu_lines *lines)
{
	if (lines->chip) {
		guard(spinlock)(&lines->chip->lock);
		emu_end_access(lines->chip, &lines->access);
	}

	lines->chip = NULL;
	lines->chip_pulls = false;
}

static bool emu_lines_address(struct emu_lines *lines)
{
	struct emu_chip *chip = emu_find(lines->bus, lines->byte >> 1);

	if (!chip)
		return false;

	guard(spinlock)(&chip->lock);

	if (!emu_begin_access(chip, &lines->access, lines->byte & 1))
		return false;
	lines->chip = chip;

	return true;
}

/* After eight clocks the receiver acknowledges, or it does not. */
static void emu_lines_byte(struct emu_lines *lines)
{
	if (!lines->chip) {
		lines->chip_pulls = emu_lines_address(lines);
	} else if (lines->access.read) {
		lines->access.len++;
		lines->chip_pulls = false;
	} else {
		guard(spinlock)(&lines->chip->lock);
		lines->chip_pulls = emu_take_byte(lines->chip, &lines->access,
						  lines->byte);
	}
}

static void emu_lines_scl_falls(struct emu_lines *lines)
{
	struct emu_access *access = &lines->access;
	u8 byte = 0xff;

	if (lines->clocks == 8) {
		emu_lines_byte(lines);
		return;
	}

	if (lines->clocks == 9) {
		lines->listening = lines->chip && lines->acked;
		lines->clocks = 0;
	}

	if (lines->listening && lines->chip && access->read &&
	    access->len < sizeof(access->data))
		byte = access->data[access->len];
	lines->chip_pulls = !(byte << lines->clocks & 0x80);
}

static void emu_lines_scl_rises(struct emu_lines *lines)
{
	bool sda = lines->level[SDA];

	if (++lines->clocks < 9) {
		lines->byte = lines->byte << 1 | sda;
		return;
	}

	lines->acked = !sda;
	if (lines->chip && lines->access.len && !sda)
		lines->access.acks++;
}

/* Bring the chips up to date with whoever pulls each line. */
static void emu_lines_settle(struct emu_lines *lines)
{
	unsigned int held = emu_held_lines(lines->bus);
	bool scl = !lines->pulled[SCL] && !(held & EMU_SCL), sda;

	lines->access.disturbed |= held;

	if (scl != lines->level[SCL]) {
		lines->level[SCL] = scl;
		if (lines->listening && scl)
			emu_lines_scl_rises(lines);
		else if (lines->listening)
			emu_lines_scl_falls(lines);
	}

	sda = !lines->pulled[SDA] && !lines->chip_pulls && !(held & EMU_SDA);
	if (sda == lines->level[SDA])
		return;
	lines->level[SDA] = sda;

	/* SDA falls for a START, and rises for a STOP. */
	if (scl) {
		emu_lines_end(lines);
		lines->listening = !sda;
		lines->clocks = 0;
	}
}

static int emu_lines_output(struct gpio_chip *gpios, unsigned int line,
			    int value)
{
	struct emu_lines *lines = gpiochip_get_data(gpios);

	guard(spinlock_irqsave)(&lines->lock);

	emu_lines_settle(lines);
	lines->pulled[line] = !value;
	emu_lines_settle(lines);

	return 0;
}

static int emu_lines_input(struct gpio_chip *gpios, unsigned int line)
{
	return emu_lines_output(gpios, line, 1);
}

static int emu_lines_direction(struct gpio_chip *gpios, unsigned int line)
{
	struct emu_lines *lines = gpiochip_get_data(gpios);

	return lines->pulled[line] ? GPIO_LINE_DIRECTION_OUT :
				     GPIO_LINE_DIRECTION_IN;
}

static int emu_lines_get(struct gpio_chip *gpios, unsigned int line)
{
	struct emu_lines *lines = gpiochip_get_data(gpios);

	/* In User-Mode Linux, no time passes while the master merely spins. */
	if (line == SCL && emu_held_lines(lines->bus) & EMU_SCL)
		udelay(9);

	guard(spinlock_irqsave)(&lines->lock);
	emu_lines_settle(lines);

	return lines->level[line];
}

/* With a @parent, its device tree has a node for the master too. */
int emu_lines_add(struct emu_bus *bus, struct device *parent)
{
	struct emu_lines *lines = kzalloc_obj(*lines);
	int ret;

	if (!lines)
		return -ENOMEM;

	lines->bus = bus;
	lines->level[SDA] = true;
	lines->level[SCL] = true;
	spin_lock_init(&lines->lock);
	snprintf(lines->label, sizeof(lines->label), "emu-lines-%d",
		 bus->adapter.nr);
	lines->gpios = (struct gpio_chip){
		.label = lines->label,
		.parent = parent,
		.base = -1,
		.ngpio = NUM_LINES,
		.get_direction = emu_lines_direction,
		.direction_input = emu_lines_input,
		.direction_output = emu_lines_output,
		.get = emu_lines_get,
	};

	ret = gpiochip_add_data(&lines->gpios, lines);
	if (ret)
		kfree(lines);
	else
		bus->lines = lines;

	return ret;
}

/* Sets &emu_bus.master. */
int emu_lines_add_master(struct emu_bus *bus)
{
	const struct i2c_gpio_platform_data timing = {
		.udelay = 500 / (bus->config.khz ?: 100),
		.timeout = msecs_to_jiffies(bus->config.timeout_ms),
	};
	struct emu_lines *lines = bus->lines;
	struct platform_device *master;
	int nr = bus->adapter.nr;

	lines->table = kzalloc_flex(*lines->table, table, NUM_LINES + 1);
	if (!lines->table)
		return -ENOMEM;

	snprintf(lines->consumer, sizeof(lines->consumer), "i2c-gpio.%d", nr);
	lines->table->dev_id = lines->consumer;
	lines->table->table[SDA] = GPIO_LOOKUP(lines->label, SDA, "sda",
					       GPIO_OPEN_DRAIN);
	lines->table->table[SCL] = GPIO_LOOKUP(lines->label, SCL, "scl",
					       GPIO_OPEN_DRAIN);
	gpiod_add_lookup_table(lines->table);

	master = platform_device_register_data(NULL, "i2c-gpio", nr, &timing,
					       sizeof(timing));
	if (IS_ERR(master))
		return PTR_ERR(master);

	lines->master = master;
	bus->master = i2c_get_adapter(nr);

	return bus->master ? 0 : -ENODEV;
}

void emu_lines_remove(struct emu_bus *bus)
{
	struct emu_lines *lines = bus->lines;

	i2c_put_adapter(bus->master);
	platform_device_unregister(lines->master);
	gpiod_remove_lookup_table(lines->table);
	gpiochip_remove(&lines->gpios);
	kfree(lines->table);
	kfree(lines);
}
