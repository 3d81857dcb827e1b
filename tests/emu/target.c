// SPDX-License-Identifier: GPL-2.0
/* The adapter as a target of another master. */

#include <linux/export.h>

#include "emu.h"

int emu_set_target(struct i2c_client *client, i2c_slave_cb_t callback)
{
	struct emu_bus *bus = i2c_get_adapdata(client->adapter);

	if (client->addr >= EMU_ADDRESSES)
		return -EAFNOSUPPORT;

	guard(spinlock_irqsave)(&bus->target_lock);
	bus->targets[client->addr] = callback ? client : NULL;
	bus->callbacks[client->addr] = callback;

	return 0;
}

#if IS_ENABLED(CONFIG_I2C_SLAVE)

int emu_reg_target(struct i2c_client *client)
{
	return emu_set_target(client, i2c_slave_event);
}

int emu_unreg_target(struct i2c_client *client)
{
	return emu_set_target(client, NULL);
}

#endif

/* Returns what the target does, or -ENXIO if none has the address. */
int emu_target_event(struct emu_bus *bus, u8 address,
		     enum i2c_slave_event event, u8 *val)
{
	guard(spinlock_irqsave)(&bus->target_lock);

	if (!bus->targets[address])
		return -ENXIO;

	return bus->callbacks[address](bus->targets[address], event, val);
}
EXPORT_SYMBOL_GPL(emu_target_event);
