// SPDX-License-Identifier: GPL-2.0
/* Transfers to one chip, and what their failures say about the bus. */

#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bus.h"

#define TTV_STANDARD_KHZ	100U

/* A supply may take this long to rise or fall, and its chip answer at times. */
#define TTV_RAMP_MS		250

/* A reserved address. 0 would not do, as some masters have it as their own. */
#define TTV_NOBODY		0x03

struct ttv_bus {
	u8 *buf;		/* for the adapter, which may use DMA */
	unsigned int max_write;	/* bytes that the adapter allows */
	unsigned int read_len;	/* bytes on the wire */
	int hung;		/* the error of a timeout, or of SDA low */
	unsigned int took_ms;	/* the time that the last transfer took */
	u64 sda_free_until;	/* zeroes need no check before this jiffy */
	unsigned int failures;	/* transfers that a standby may yet explain */
	u64 failed_at;		/* the first of them */
	u64 risen_at;		/* when the supply is sure to be steady */
};

static void ttv_publish_failures(struct ttv_dev *tv)
{
	guard(spinlock)(&tv->snap_lock);

	tv->snap.transfer_errors += tv->bus->failures;
	tv->bus->failures = 0;
}

int ttv_bus_count_failure(struct ttv_dev *tv, int error)
{
	tv->bus->sda_free_until = get_jiffies_64();
	if (!tv->bus->failures++)
		tv->bus->failed_at = get_jiffies_64();
	if (!tv->has_standby)
		ttv_publish_failures(tv);

	return error;
}

/*
 * The chip has answered a read, perhaps after its supply @was_off. Failures
 * around that time are the supply's. Only the others say something of the bus.
 */
void ttv_bus_answered(struct ttv_dev *tv, bool was_off)
{
	u64 now = get_jiffies_64(), ramp = msecs_to_jiffies(TTV_RAMP_MS);
	struct ttv_bus *bus = tv->bus;

	if (was_off)
		bus->risen_at = now + ramp;

	if (now < bus->risen_at)
		bus->failures = 0;
	else if (bus->failures && now > bus->failed_at + ramp)
		ttv_publish_failures(tv);
}

/* Out of line, since a 32-bit processor needs much code to divide. */
noinline unsigned int ttv_ms_since(ktime_t start)
{
	return min_t(s64, ktime_ms_delta(ktime_get(), start), UINT_MAX);
}
EXPORT_SYMBOL_NS_GPL(ttv_ms_since, "TOSHIBA_TV");

/*
 * Only its duration tells a timeout from a NAK: i2c-algo-bit reports both as
 * ENXIO, and cp2112 both as ETIMEDOUT. Waiting for other users does not count.
 */
static int ttv_timed_transfer(struct ttv_dev *tv, u16 addr, u16 flags,
			      unsigned int len, unsigned int *ms)
{
	struct i2c_adapter *adapter = tv->client->adapter;
	struct i2c_msg msg = {
		.addr = addr,
		.flags = flags | I2C_M_DMA_SAFE,
		.len = len,
		.buf = tv->bus->buf,
	};
	ktime_t start;
	int ret;

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	start = ktime_get();
	ret = __i2c_transfer(adapter, &msg, 1);
	*ms = ttv_ms_since(start);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	return ret == 1 ? 0 : ret < 0 ? ret : -EIO;
}

/*
 * After a timeout, writers stay off the bus until a read of the monitor's has
 * ended in time. That read drops the lock, so that it keeps nobody waiting.
 */
static int ttv_transfer(struct ttv_dev *tv, u16 flags, unsigned int len)
{
	struct ttv_bus *bus = tv->bus;
	bool was_hung = bus->hung;
	unsigned int ms;
	int ret;

	if (was_hung)
		mutex_unlock(&tv->lock);
	ret = ttv_timed_transfer(tv, tv->client->addr, flags, len, &ms);
	if (was_hung)
		mutex_lock(&tv->lock);

	bus->took_ms = ms;
	bus->hung = ms >= TTV_TIMEOUT_MS ? ret : 0;

	return ret ? ttv_bus_count_failure(tv, ret) : 0;
}

int ttv_bus_hung(struct ttv_dev *tv)
{
	return tv->bus->hung;
}
EXPORT_SYMBOL_NS_GPL(ttv_bus_hung, "TOSHIBA_TV");

/* The time that the last transfer took if it timed out, or else 0. */
unsigned int ttv_bus_hung_ms(struct ttv_dev *tv)
{
	return tv->bus->hung ? tv->bus->took_ms : 0;
}

/* Allow one more timeout. The monitor must be stopped. */
void ttv_bus_forget_hang(struct ttv_dev *tv)
{
	tv->bus->hung = 0;
}

int ttv_bus_write(struct ttv_dev *tv, const void *data, unsigned int len)
{
	if (tv->bus->hung)
		return tv->bus->hung;

	memcpy(tv->bus->buf, data, len);

	return ttv_transfer(tv, 0, len);
}

/*
 * While SDA is held low, a bit-banging master sees an acknowledge from every
 * address, and then zeroes. A chip without a signal can read as zeroes for
 * hours, and some masters log each NAK, so a check that passes lasts a second.
 */
int ttv_bus_check_sda(struct ttv_dev *tv, bool now)
{
	struct ttv_bus *bus = tv->bus;
	unsigned int ms;

	if (!now && time_is_after_jiffies64(bus->sda_free_until))
		return 0;

	if (!ttv_timed_transfer(tv, TTV_NOBODY, I2C_M_RD, 1, &ms) &&
	    !bus->buf[0]) {
		/* Writes would seem to succeed. The reads need not back off. */
		bus->hung = -EBUSY;
		bus->took_ms = 0;

		return ttv_bus_count_failure(tv, -EBUSY);
	}

	bus->sda_free_until = get_jiffies_64() + HZ;

	return 0;
}

/* No sub-address, and never short: that can hang the bus. */
int ttv_bus_read(struct ttv_dev *tv, u8 *buf, bool zeroes_are_reset)
{
	struct ttv_bus *bus = tv->bus;
	int ret;

	ret = ttv_transfer(tv, I2C_M_RD, bus->read_len);
	if (ret)
		return ret;

	memcpy(buf, bus->buf, tv->chip->read_len);
	if (memchr_inv(bus->buf, 0, bus->read_len))
		return 0;

	return ttv_bus_check_sda(tv, zeroes_are_reset);
}

int ttv_set_read_len(struct ttv_dev *tv, unsigned int len)
{
	const struct i2c_adapter_quirks *quirks = tv->client->adapter->quirks;

	if (quirks && quirks->max_read_len && quirks->max_read_len < len)
		return dev_err_probe(&tv->client->dev, -EOPNOTSUPP,
				     "the adapter must read %u bytes at once\n",
				     len);

	tv->bus->read_len = len;

	return 0;
}
EXPORT_SYMBOL_NS_GPL(ttv_set_read_len, "TOSHIBA_TV");

unsigned int ttv_bus_max_write(const struct ttv_dev *tv)
{
	return tv->bus->max_write;
}

/* The clock that firmware gives the bus, or 0. */
static unsigned int ttv_bus_khz(struct i2c_adapter *adapter)
{
	struct device *master;
	u32 val;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	master = adapter->dev.parent;
	if (!master)
		return 0;
	if (!device_property_read_u32(master, "clock-frequency", &val))
		return val / 1000;
	if (!device_property_read_u32(master, "i2c-gpio,delay-us", &val) && val)
		return 500 / val;

	return i2c_acpi_find_bus_speed(master) / 1000;
}

int __cold ttv_bus_init(struct ttv_dev *tv)
{
	struct i2c_adapter *adapter = tv->client->adapter;
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	unsigned int max_write = quirks ? quirks->max_write_len : 0;
	unsigned int max_khz = tv->chip->max_khz ?: TTV_STANDARD_KHZ;
	unsigned int khz = ttv_bus_khz(adapter);
	struct device *dev = &tv->client->dev;

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the adapter cannot do plain I2C transfers\n");
	if (max_write == 1)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the adapter must write 2 bytes at once\n");
	if (khz > max_khz)
		dev_warn(dev,
			 "the bus runs at %u kHz, but a %s is only known to take %u\n",
			 khz, tv->chip->name, max_khz);

	tv->bus = ttv_alloc(tv, sizeof(*tv->bus));
	if (!tv->bus)
		return -ENOMEM;

	tv->bus->sda_free_until = get_jiffies_64();
	tv->bus->max_write = min_not_zero(max_write, TTV_MAX_TRANSFER);

	/* The register cache is closed by the time that this is freed. */
	tv->bus->buf = devm_kzalloc(dev, TTV_MAX_TRANSFER, GFP_KERNEL);
	if (!tv->bus->buf)
		return -ENOMEM;

	return ttv_set_read_len(tv, tv->chip->read_len);
}
