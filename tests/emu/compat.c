// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's kernels have no target mode, and the demo and the benchmark run on
 * them. A proxy that is built with TOSHIBA_TV_EMULATE_TARGET=y calls these.
 */

#include <linux/export.h>

#include "emu.h"

#if !IS_ENABLED(CONFIG_I2C_SLAVE) && defined(TTV_EMULATE_TARGET)

int i2c_slave_register(struct i2c_client *client, i2c_slave_cb_t callback)
{
	if (client->adapter->owner != THIS_MODULE)
		return -EOPNOTSUPP;

	return emu_set_target(client, callback);
}
EXPORT_SYMBOL_GPL(i2c_slave_register);

int i2c_slave_unregister(struct i2c_client *client)
{
	return emu_set_target(client, NULL);
}
EXPORT_SYMBOL_GPL(i2c_slave_unregister);

#endif
