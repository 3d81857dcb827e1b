// SPDX-License-Identifier: GPL-2.0
/* A chip's regulators, switched in the order that it needs. */

#include <linux/delay.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "supplies.h"
#include "wiring.h"

#define TTV_MAX_DISCHARGE_MS	5000

struct ttv_supplies {
	struct regulator *rails[TTV_MAX_SUPPLIES];
	u32 discharge_ms[TTV_MAX_SUPPLIES];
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

static int ttv_read_discharge(struct ttv_dev *tv,
			      const struct ttv_supply *supply, u32 *ms)
{
	*ms = supply->discharge_ms;
	if (!supply->discharge_property)
		return 0;

	return ttv_number(tv, supply->discharge_property, ms,
			  TTV_MAX_DISCHARGE_MS);
}

int ttv_supplies_init(struct ttv_dev *tv)
{
	const struct ttv_supply *supply = tv->chip->supplies;
	struct device *dev = &tv->client->dev;
	struct regulator *rail;
	unsigned int i;
	int ret;

	tv->supplies = ttv_alloc(tv, sizeof(*tv->supplies));
	if (!tv->supplies)
		return -ENOMEM;

	for (i = 0; i < TTV_MAX_SUPPLIES && supply->name; i++, supply++) {
		rail = ttv_get_supply(dev, supply->name);
		if (!IS_ERR(rail))
			tv->supplies->rails[i] = rail;
		else if (PTR_ERR(rail) != -ENODEV)
			return dev_err_probe(dev, PTR_ERR(rail),
					     "cannot get %s-supply\n",
					     supply->name);

		ret = ttv_read_discharge(tv, supply,
					 &tv->supplies->discharge_ms[i]);
		if (ret < 0)
			return ret;
	}

	return 0;
}

static void ttv_drop_supplies(struct ttv_dev *tv, bool off_last)
{
	struct ttv_supplies *supplies = tv->supplies;
	unsigned int i = TTV_MAX_SUPPLIES;

	while (i--) {
		if (tv->chip->supplies[i].off_last != off_last ||
		    !__test_and_clear_bit(i, &supplies->on))
			continue;

		regulator_disable(supplies->rails[i]);
		if (supplies->on && supplies->discharge_ms[i])
			fsleep(supplies->discharge_ms[i] * USEC_PER_MSEC);
	}
}

void ttv_supplies_off(struct ttv_dev *tv)
{
	ttv_drop_supplies(tv, false);
	ttv_drop_supplies(tv, true);
}

/* One by one: regulator_bulk_enable() would raise them all at once. */
int ttv_supplies_on(struct ttv_dev *tv)
{
	struct ttv_supplies *supplies = tv->supplies;
	unsigned int i;
	int ret;

	for (i = 0; i < TTV_MAX_SUPPLIES; i++) {
		if (!supplies->rails[i] || test_bit(i, &supplies->on))
			continue;

		ret = regulator_enable(supplies->rails[i]);
		if (ret) {
			dev_err_ratelimited(&tv->client->dev,
					    "cannot enable %s-supply: %pe\n",
					    tv->chip->supplies[i].name,
					    ERR_PTR(ret));
			ttv_supplies_off(tv);
			return ret;
		}
		__set_bit(i, &supplies->on);
	}

	return 0;
}

bool ttv_has_supplies(struct ttv_dev *tv)
{
	return memchr_inv(tv->supplies->rails, 0, sizeof(tv->supplies->rails));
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
