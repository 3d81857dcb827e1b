// SPDX-License-Identifier: GPL-2.0
/* The core as the drivers see it in this program: a bare board, and no bus. */

#include "drivers.h"

#define NEVER_CALLED	{ abort(); }

const char * const ttv_active_low[2] = { "1", "0" };
const struct kernel_param_ops param_array_ops, param_ops_uint;

int ttv_property(struct ttv_dev *tv, const char *name, u32 *vals, int max)
{
	return -ENOENT;
}

int ttv_wiring_numbers(const struct ttv_parameter *wiring, const char *name, u32 *vals, int max)
{
	return -ENOENT;
}

int ttv_number(struct ttv_dev *tv, const char *name, u32 *val, u32 max)
{
	return 0;
}

int ttv_flag(struct ttv_dev *tv, const char *name)
{
	return 0;
}

struct gpio_desc *ttv_gpio(struct ttv_dev *tv, const char *con_id, unsigned int index)
{
	return NULL;
}

int ttv_set_read_len(struct ttv_dev *tv, unsigned int len)
{
	return 0;
}

void ttv_mark_stale(struct ttv_dev *tv, u32 which) NEVER_CALLED
int ttv_bus_hung(struct ttv_dev *tv) NEVER_CALLED
int ttv_wiring_add(const char *val, const struct kernel_param *kp) NEVER_CALLED
void ttv_remove(struct i2c_client *client) NEVER_CALLED
void ttv_shutdown(struct i2c_client *client) NEVER_CALLED
u8 ttv_may_change(const struct ttv_plan *plan, u8 reg, u8 mask) NEVER_CALLED
u8 ttv_sent(const struct ttv_plan *plan, u8 reg) NEVER_CALLED
void ttv_write_first(struct ttv_plan *plan, u8 reg, u8 val) NEVER_CALLED
void ttv_write_in_turn(struct ttv_plan *plan, u8 reg) NEVER_CALLED
void ttv_write_last(struct ttv_plan *plan, u8 reg) NEVER_CALLED
void ttv_settings_begin(struct ttv_dev *tv, struct ttv_setup *request) NEVER_CALLED
int ttv_settings_commit(struct ttv_dev *tv, struct ttv_setup *request) NEVER_CALLED
const u8 *ttv_image(struct ttv_dev *tv) NEVER_CALLED
u8 ttv_idle_bits(struct ttv_dev *tv) NEVER_CALLED
int ttv_set_driver_bits(struct ttv_dev *tv, u8 val) NEVER_CALLED
int ttv_read(struct ttv_dev *tv, u8 *buf) NEVER_CALLED
int ttv_read_sample(struct ttv_dev *tv, struct ttv_sample *sample) NEVER_CALLED
unsigned int ttv_ms_since(ktime_t start) NEVER_CALLED
unsigned int ttv_ms_since_poll(struct ttv_dev *tv) NEVER_CALLED
bool ttv_wants_fresh(struct ttv_dev *tv) NEVER_CALLED
void ttv_keep_fresh(struct ttv_dev *tv, unsigned int offset, unsigned int age_ms,
		    unsigned int for_ms) NEVER_CALLED
