// SPDX-License-Identifier: GPL-2.0
/* Pin 22, whose voltage overrides the register's line frequency. */

#include <linux/gpio/consumer.h>

#include "ta1316.h"

#define TA1316_GPIO_REFRESH_MS	1000

/* Only an expander's lines can be lost, and not every one can be read. */
static bool ta1316_can_read(struct gpio_desc *gpio)
{
	return gpiod_cansleep(gpio) && gpiod_get_value_cansleep(gpio) >= 0;
}

/* The pin's wiring limits what can be set. */
int ta1316_read_pin22(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	struct ta1316 *ta1316 = ttv_priv(tv);
	struct ta1316_pin22 *pin22 = &ta1316->pin22;
	int fixed, ret;

	fixed = ttv_flag(tv, TA1316_FIXED_PROPERTY);
	if (fixed < 0)
		return fixed;

	pin22->a = ttv_gpio(tv, TA1316_GPIOS, 0);
	pin22->b = ttv_gpio(tv, TA1316_GPIOS, 1);
	ret = PTR_ERR_OR_ZERO(pin22->a) ?: PTR_ERR_OR_ZERO(pin22->b);
	if (ret || !pin22->a != !pin22->b)
		return dev_err_probe(dev, ret ?: -EINVAL,
				     TA1316_GPIOS "-gpios must be two lines\n");

	if (fixed && (pin22->a || hweight_long(ta1316->declared) != 1))
		return dev_err_probe(dev, -EINVAL,
				     "%s needs one declared frequency and no GPIOs\n",
				     TA1316_FIXED_PROPERTY);

	ta1316->possible = fixed ? ta1316->declared : GENMASK(3, 0);
	if (!pin22->a)
		return 0;

	__clear_bit(V4L2_TA1316_LINE_RATE_15_75_KHZ, &ta1316->possible);
	if (!ta1316->declared || ta1316->declared & ~ta1316->possible)
		return dev_err_probe(dev, -EINVAL,
				     "line-frequency-gpios needs declared frequencies, and cannot select 15750\n");

	return 0;
}

static int ta1316_check_gpios(struct gpio_desc **gpios, unsigned long levels)
{
	int i, ret;

	for (i = 0; i < 2; i++) {
		ret = gpiod_get_value_cansleep(gpios[i]);
		if (ret != (levels >> i & 1))
			return ret < 0 ? ret : -EIO;
	}

	return 0;
}

/*
 * A selects 45 kHz whatever B is. Without A, B selects 33.75 kHz over 31.5 kHz.
 * So B changes only while A hides it or stays off: no third frequency shows.
 *
 * An expander's driver may skip a write that its cache calls needless, though
 * the expander has missed it or been reset. Setting both lines at once forces
 * the levels out, and a change of direction the directions.
 */
static int ta1316_set_gpios(struct ta1316_pin22 *pin22, u8 code)
{
	bool a_first = code == V4L2_TA1316_LINE_RATE_45_KHZ;
	struct gpio_desc *gpios[] = { a_first ? pin22->a : pin22->b,
				      a_first ? pin22->b : pin22->a };
	/* The second line is always off. */
	unsigned long levels = code != V4L2_TA1316_LINE_RATE_31_5_KHZ;
	int ret;

	ret = gpiod_direction_output(gpios[0], levels) ?:
	      gpiod_direction_output(gpios[1], 0);
	if (ret)
		return ret;

	/* A read that fails may mean that none can work, so keep asking. */
	if (!pin22->readable)
		pin22->readable = ta1316_can_read(pin22->a) &&
				  ta1316_can_read(pin22->b);
	if (!pin22->readable)
		return 0;

	ret = gpiod_set_array_value_cansleep(2, gpios, NULL, &levels) ?:
	      ta1316_check_gpios(gpios, levels);
	if (ret != -EIO)
		return ret;

	return gpiod_direction_input(gpios[1]) ?:
	       gpiod_direction_output(gpios[1], 0) ?:
	       ta1316_check_gpios(gpios, levels);
}

/* The GPIOs can be an expander's, which fails and forgets as the chip does. */
int ta1316_set_pin22(struct ttv_dev *tv, bool changed_only)
{
	struct ta1316 *ta1316 = ttv_priv(tv);
	struct ta1316_pin22 *pin22 = &ta1316->pin22;
	ktime_t start = ktime_get();
	unsigned int took_ms, wait_ms;
	int ret;

	if (!pin22->a)
		return 0;

	ret = ta1316_set_gpios(pin22, ta1316->code);
	took_ms = ttv_ms_since(start);

	if (ret && took_ms >= TTV_TIMEOUT_MS) {
		wait_ms = took_ms * pin22->backoff;
		pin22->backoff = min(2 * pin22->backoff + 1,
				     TTV_BACKOFF_FACTOR);
	} else {
		wait_ms = ret || changed_only ? 0 : TA1316_GPIO_REFRESH_MS;
		pin22->backoff = 0;
	}

	if (ret && !pin22->error)
		dev_warn_ratelimited(&tv->client->dev,
				     "cannot set the GPIOs of pin 22 (%pe); still trying\n",
				     ERR_PTR(ret));

	pin22->error = ret;
	pin22->due = ktime_add_ms(ktime_get(), wait_ms);

	return ret;
}
