// SPDX-License-Identifier: GPL-2.0
/* A chip's regulators, switched in the order that it needs. */

#include <linux/delay.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "supplies.h"

struct ttv_supplies {
	struct regulator *rails[TTV_MAX_SUPPLIES];
	unsigned int count;
	unsigned long on;
};

/*
 * Optional, as a board without firmware gets no dummy regulators either. To a
 * device that has no such supply, the regulator core hands out any regulator of
 * that name, which may feed something else. So take none that anyone would get.
 */
static struct regulator *ttv_get_supply(struct device *dev, const char *name)
{
	struct regulator *rail = devm_regulator_get_optional(dev, name);
	struct regulator *anyones;
	char property[24];
	bool same;

	snprintf(property, sizeof(property), "%s-supply", name);
	if (rail == ERR_PTR(-ENODEV) || device_property_present(dev, property))
		return rail;

	anyones = regulator_get_optional(NULL, name);
	if (IS_ERR(anyones))
		return anyones == rail ? ERR_PTR(-ENODEV) : rail;

	same = !IS_ERR(rail) && regulator_is_equal(rail, anyones);
	regulator_put(anyones);
	if (!same)
		return rail;

	dev_info(dev, "leaving the regulator named %s alone\n", name);
	devm_regulator_put(rail);

	return ERR_PTR(-ENODEV);
}

int ttv_supplies_init(struct ttv_dev *tv)
{
	const char * const *names = tv->chip->supplies;
	struct device *dev = &tv->client->dev;
	struct regulator *rail;
	unsigned int i;

	tv->supplies = ttv_alloc(tv, sizeof(*tv->supplies));
	if (!tv->supplies)
		return -ENOMEM;

	for (i = 0; i < TTV_MAX_SUPPLIES && names[i]; i++) {
		rail = ttv_get_supply(dev, names[i]);
		if (!IS_ERR(rail))
			tv->supplies->rails[i] = rail;
		else if (PTR_ERR(rail) != -ENODEV)
			return dev_err_probe(dev, PTR_ERR(rail),
					     "cannot get %s-supply\n",
					     names[i]);
	}
	tv->supplies->count = i;

	return 0;
}

void ttv_supplies_off(struct ttv_dev *tv)
{
	struct ttv_supplies *supplies = tv->supplies;
	const u8 *order = tv->chip->power_down;
	unsigned int step, i;

	for (step = 0; step < supplies->count; step++) {
		i = order ? order[step] : supplies->count - 1 - step;
		if (!__test_and_clear_bit(i, &supplies->on))
			continue;

		regulator_disable(supplies->rails[i]);
		if (supplies->on && tv->chip->discharge_ms)
			fsleep(tv->chip->discharge_ms(tv, i) * USEC_PER_MSEC);
	}
}

/* One by one: regulator_bulk_enable() would raise them all at once. */
int ttv_supplies_on(struct ttv_dev *tv)
{
	struct ttv_supplies *supplies = tv->supplies;
	unsigned int i;
	int ret;

	for (i = 0; i < supplies->count; i++) {
		if (!supplies->rails[i] || test_bit(i, &supplies->on))
			continue;

		ret = regulator_enable(supplies->rails[i]);
		if (ret) {
			dev_err_ratelimited(&tv->client->dev,
					    "cannot enable %s-supply: %pe\n",
					    tv->chip->supplies[i],
					    ERR_PTR(ret));
			ttv_supplies_off(tv);
			return ret;
		}
		__set_bit(i, &supplies->on);
	}

	return 0;
}

/* Has a rail gone down behind our back, as it does in hibernation? */
bool ttv_supplies_dropped(struct ttv_dev *tv)
{
	struct ttv_supplies *supplies = tv->supplies;
	unsigned int i;

	for_each_set_bit(i, &supplies->on, TTV_MAX_SUPPLIES)
		if (regulator_is_enabled(supplies->rails[i]) <= 0)
			return true;

	return false;
}
