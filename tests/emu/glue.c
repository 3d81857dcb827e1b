// SPDX-License-Identifier: GPL-2.0
/*
 * Two parts for the kernel's own drivers: a PCA9554 expander, whose first two
 * lines switch a TA1316's pin 22, and a PCA9548 mux, whose first channel has
 * the chips. Neither answers on a bus of GPIO lines.
 */

#include <linux/export.h>

#include "emu.h"

enum { INPUT, OUTPUT, POLARITY, CONFIGURATION };

/* A line that is an input leaves its transistor off. */
static void emu_expander_drive(struct emu_bus *bus)
{
	struct emu_chip *chip = emu_find(bus, 0x44);
	u8 *regs = bus->expander.regs;
	u8 high = regs[OUTPUT] & ~regs[CONFIGURATION];

	guard(spinlock_irqsave)(&chip->lock);

	regs[INPUT] = high;
	chip->transistors_driven = !(regs[CONFIGURATION] & 3);
	emu_ta1316_switch(chip, high & BIT(0), high & BIT(1));
}

/* Fit it, or cycle its supply. The bus must have a TA1316. */
void emu_expander_reset(struct emu_bus *bus)
{
	i2c_lock_bus(bus->master, I2C_LOCK_SEGMENT);
	bus->expander.fitted = true;
	bus->expander.regs[OUTPUT] = 0xff;
	bus->expander.regs[POLARITY] = 0;
	bus->expander.regs[CONFIGURATION] = 0xff;
	emu_expander_drive(bus);
	i2c_unlock_bus(bus->master, I2C_LOCK_SEGMENT);
}
EXPORT_SYMBOL_GPL(emu_expander_reset);

/*
 * Fail @count writes after @skip good ones. They may yet @land. With a @count
 * of -1, all fail from then on, and reads too.
 */
void emu_expander_fail(struct emu_bus *bus, int count, int skip, bool land)
{
	i2c_lock_bus(bus->master, I2C_LOCK_SEGMENT);
	bus->expander.fail_count = count;
	bus->expander.fail_skip = skip;
	bus->expander.land = land;
	emu_expander_drive(bus);
	i2c_unlock_bus(bus->master, I2C_LOCK_SEGMENT);
}
EXPORT_SYMBOL_GPL(emu_expander_fail);

static bool emu_expander_fails(struct emu_expander *expander)
{
	if (expander->fail_skip) {
		expander->fail_skip--;
		return false;
	}
	if (!expander->fail_count)
		return false;

	expander->fail_count -= expander->fail_count > 0;

	return true;
}

int emu_expander_transfer(struct emu_bus *bus, struct i2c_msg *msg)
{
	struct emu_expander *expander = &bus->expander;
	int error = 0;

	emu_find(bus, 0x44)->awaits_retry = false;

	if (msg->flags & I2C_M_RD) {
		if (emu_expander_fails(expander))
			return -ENXIO;

		memset(msg->buf, expander->regs[expander->pointer], msg->len);
		return 0;
	}

	if (msg->len)
		expander->pointer = msg->buf[0] & 3;
	if (msg->len < 2)
		return 0;

	expander->writes++;
	if (emu_expander_fails(expander))
		error = -EREMOTEIO;

	if (!error || expander->land)
		expander->regs[expander->pointer] = msg->buf[1];
	emu_expander_drive(bus);

	return error;
}

/* Fit it, or cycle its supply. */
void emu_mux_reset(struct emu_bus *bus)
{
	i2c_lock_bus(bus->master, I2C_LOCK_SEGMENT);
	bus->has_mux = true;
	bus->mux_channels = 0;
	i2c_unlock_bus(bus->master, I2C_LOCK_SEGMENT);
}
EXPORT_SYMBOL_GPL(emu_mux_reset);

int emu_mux_transfer(struct emu_bus *bus, struct i2c_msg *msg)
{
	if (msg->flags & I2C_M_RD)
		memset(msg->buf, bus->mux_channels, msg->len);
	else if (msg->len)
		bus->mux_channels = msg->buf[msg->len - 1];

	return 0;
}
