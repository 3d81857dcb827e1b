/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Just enough of the kernel to compile the drivers' tables and their arithmetic
 * into this program, so that registers and modes are described in one place.
 */

#ifndef TOSHIBA_TV_KERNEL_H
#define TOSHIBA_TV_KERNEL_H

#include <linux/media.h>
#include <linux/types.h>

#include "base/base.h"

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64

#define U8_MAX		UINT8_MAX
#define U32_MAX		UINT32_MAX
#define U64_MAX		UINT64_MAX
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L

#define container_of(p, type, m)	((type *)((char *)(p) - offsetof(type, m)))
#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define clamp(v, lo, hi)	min(max(v, lo), hi)
#define DIV_ROUND_UP(n, d)	(((n) - 1) / (d) + 1)
#define DIV_ROUND_UP_ULL(n, d)	((n) > 0 ? DIV_ROUND_UP(n, d) : 0)
#define div_u64(n, d)		((u64)(n) / (d))

#define __cold
#define noinline

#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define __ffs			__builtin_ctzl
#define hweight8		__builtin_popcount
#define hweight32		__builtin_popcount
#define hweight_long		__builtin_popcountl
#define FIELD_GET(mask, v)	(((v) & (mask)) >> __ffs(mask))
#define FIELD_PREP(mask, v)	((v) << __ffs(mask) & (mask))

#define LONG_BITS		(8 * sizeof(long))
#define DECLARE_BITMAP(name, n)	unsigned long name[DIV_ROUND_UP(n, LONG_BITS)]
#define bitmap_zero(map, n)	memset(map, 0, sizeof(map))
#define test_bit(n, map)	(!!((map)[(n) / LONG_BITS] & BIT((n) % LONG_BITS)))
#define for_each_set_bit(n, map, size)	for (n = 0; n < (size); n++) if (test_bit(n, map))
#define __set_bit(n, map)	((map)[(n) / LONG_BITS] |= BIT((n) % LONG_BITS))
#define __clear_bit(n, map)	((map)[(n) / LONG_BITS] &= ~BIT((n) % LONG_BITS))

/* There is no device: it has no properties, lines, locks or log. */
#define BUILD_BUG_ON(...)
#define IS_ENABLED(...)			1
#define WARN_ONCE(...)			abort()
#define PTR_ERR_OR_ZERO(pointer)	0
#define gpiod_direction_output(line, v)	((void)(v), 0)
#define gpiod_direction_input(line)	0
#define gpiod_cansleep(line)		false
#define gpiod_get_value_cansleep(line)	((void)(line), 0)
#define gpiod_set_array_value_cansleep(...)	0
#define dev_err_probe(dev, error, ...)	((void)(dev), error)
#define pr_err(...)			((void)0)
#define dev_info(dev, ...)		((void)(dev))
#define dev_dbg				dev_info
#define dev_notice			dev_info
#define dev_warn			dev_info
#define dev_warn_ratelimited		dev_info
#define ktime_t				int64_t
#define ktime_get()			0
#define ktime_add_ms(time, ms)		((time) + (ms))
#define v4l2_ctrl_get_name(id)		NULL
#define dev_get_drvdata(dev)		NULL
#define pm_sleep_ptr(pointer)		NULL
#define spinlock_t			int
#define EXPORT_SYMBOL_NS_GPL(...)
#define __ATTR(_name, ...)		{ { #_name } }

struct device { };
struct kref { };
struct list_head { };
struct mutex { };
struct v4l2_subdev { };
struct device_attribute { struct { const char *name; } attr; };
struct i2c_client { struct device dev; };
struct i2c_device_id { const char *name; };
struct of_device_id { const char *compatible; };

struct i2c_driver {
	struct {
		const char *name;
		const void *of_match_table, *pm;
	} driver;
	int (*probe)(struct i2c_client *client);
	void (*remove)(struct i2c_client *client);
	void (*shutdown)(struct i2c_client *client);
	const struct i2c_device_id *id_table;
};

void driver_add(const struct i2c_driver *driver);

#define __init
#define i2c_add_driver(_driver)		(driver_add(_driver), 0)
#define module_i2c_driver(_driver)	module_driver(_driver, driver_add)
#define module_driver(_driver, _register, ...)				\
	static __attribute__((constructor)) void add(void)		\
	{								\
		_register(&(_driver));					\
	}

/* Parameters are declared, and never set. */
struct kernel_param;

struct kernel_param_ops {
	int (*set)(const char *val, const struct kernel_param *kp);
	int (*get)(char *buf, const struct kernel_param *kp);
	void (*free)(void *arg);
};

struct kparam_array {
	unsigned int max, elemsize, *num;
	const struct kernel_param_ops *ops;
	void *elem;
};

extern const struct kernel_param_ops param_array_ops, param_ops_uint;

#define param_get_charp		NULL
#define param_free_charp	NULL
#define device_param_cb(...)
#define module_param_cb(...)

#define MODULE_DESCRIPTION(...)
#define MODULE_DEVICE_TABLE(...)
#define MODULE_IMPORT_NS(...)
#define MODULE_LICENSE(...)
#define MODULE_PARM_DESC(...)

#endif
