// SPDX-License-Identifier: GPL-2.0
/* The GPIOs beside a bus: two for a TA1316's pin 22, one from a TB1311's. */

#include <linux/module.h>

#include "emu.h"

enum { LINE_A, LINE_B, LINE_INTERRUPT, NUM_LINES };

static int emu_gpio_output(struct gpio_chip *gpios, unsigned int line,
			   int value)
{
	struct emu_chip *chip = emu_find(gpiochip_get_data(gpios), 0x44);

	if (!chip || chip->model != &emu_ta1316 || line == LINE_INTERRUPT)
		return -EIO;

	spin_lock_irq(&chip->lock);
	chip->transistors_driven = true;
	emu_ta1316_switch(chip, line == LINE_A ? value : chip->transistors[0],
			  line == LINE_B ? value : chip->transistors[1]);
	spin_unlock_irq(&chip->lock);

	return 0;
}

static int emu_gpio_direction(struct gpio_chip *gpios, unsigned int line)
{
	return line == LINE_INTERRUPT ? GPIO_LINE_DIRECTION_IN :
					GPIO_LINE_DIRECTION_OUT;
}

static int emu_gpio_input(struct gpio_chip *gpios, unsigned int line)
{
	return line == LINE_INTERRUPT ? 0 : -EIO;
}

/* Only its edges are modelled. */
static int emu_gpio_get(struct gpio_chip *gpios, unsigned int line)
{
	return -EOPNOTSUPP;
}

static int emu_gpio_to_irq(struct gpio_chip *gpios, unsigned int line)
{
	struct emu_chip *chip = emu_find(gpiochip_get_data(gpios), 0x6f);

	return chip && chip->irq && line == LINE_INTERRUPT ? chip->irq : -ENXIO;
}

int emu_bus_add_gpios(struct emu_bus *bus)
{
	int ret;

	snprintf(bus->gpio_label, sizeof(bus->gpio_label), "emu-%d",
		 bus->adapter.nr);
	bus->gpios = (struct gpio_chip){
		.label = bus->gpio_label,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = NUM_LINES,
		.can_sleep = true,
		.get_direction = emu_gpio_direction,
		.direction_input = emu_gpio_input,
		.direction_output = emu_gpio_output,
		.get = emu_gpio_get,
		.to_irq = emu_gpio_to_irq,
	};

	ret = gpiochip_add_data(&bus->gpios, bus);
	if (ret)
		bus->gpios.ngpio = 0;

	return ret;
}
EXPORT_SYMBOL_GPL(emu_bus_add_gpios);
