// SPDX-License-Identifier: GPL-2.0
/* The adapter, the chips on it, and their interrupt lines. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/slab.h>

#include "mcu.h"

static unsigned int seed;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "Chooses the counters' errors and the sources' phases (default: 0)");

struct emu_chip *emu_chip_of(struct i2c_client *client)
{
	return emu_find(i2c_get_adapdata(client->adapter), client->addr);
}
EXPORT_SYMBOL_GPL(emu_chip_of);

static int emu_time_out(struct emu_bus *bus)
{
	unsigned int us = (bus->config.timeout_ms ?: 1000) * USEC_PER_MSEC;

	bus->timeouts++;
	usleep_range(us, us + 1);

	return -ETIMEDOUT;
}

static int emu_message(struct emu_bus *bus, struct i2c_msg *msg, bool repeated)
{
	struct emu_chip *chip = emu_find(bus, msg->addr);
	unsigned int us = 0;

	if (emu_held_lines(bus) & EMU_SCL || (chip && READ_ONCE(chip->hangs)))
		return emu_time_out(bus);

	if (bus->config.master == EMU_MASTER_USB)
		us = msg->flags & I2C_M_RD ? 7000 : 5000;
	else if (bus->config.khz)
		us = (9 * msg->len + 11) * 1000 / bus->config.khz;
	if (us)
		usleep_range(us, us + 1);

	/* As a master that does not look for a lost arbitration. */
	if (emu_held_lines(bus) & EMU_SDA) {
		if (msg->flags & I2C_M_RD)
			memset(msg->buf, 0, msg->len);
		return 0;
	}

	if (bus->expander.fitted && msg->addr == EMU_EXPANDER_ADDRESS)
		return emu_expander_transfer(bus, msg);
	if (bus->has_mux && msg->addr == EMU_MUX_ADDRESS)
		return emu_mux_transfer(bus, msg);
	if (!chip || (bus->has_mux && !(bus->mux_channels & BIT(0))))
		return -ENXIO;

	guard(spinlock_irqsave)(&chip->lock);

	if (repeated)
		emu_violation(chip, "repeated start");
	if (object_is_on_stack(msg->buf) || !virt_addr_valid(msg->buf))
		emu_violation(chip, "a buffer that DMA cannot reach");

	return emu_transfer(chip, msg);
}

static int emu_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	int i, ret = 0;

	for (i = 0; i < num && !ret; i++)
		ret = emu_message(i2c_get_adapdata(adapter), &msgs[i], i);

	return ret ?: num;
}

static u32 emu_functionality(struct i2c_adapter *adapter)
{
	struct emu_bus *bus = i2c_get_adapdata(adapter);

	return I2C_FUNC_SMBUS_EMUL | I2C_FUNC_SLAVE |
	       (bus->config.smbus_only ? 0 : I2C_FUNC_I2C);
}

static const struct i2c_algorithm emu_algorithm = {
	.xfer = emu_xfer,
	.functionality = emu_functionality,
#if IS_ENABLED(CONFIG_I2C_SLAVE)
	.reg_target = emu_reg_target,
	.unreg_target = emu_unreg_target,
#endif
};

static enum hrtimer_restart emu_irq_timer(struct hrtimer *timer)
{
	struct emu_chip *chip = container_of(timer, struct emu_chip, irq_timer);

	if (READ_ONCE(chip->irq_pin))
		generic_handle_irq_safe(chip->irq);

	return HRTIMER_NORESTART;
}

/* The line is level-triggered: it fires whenever it is high and unmasked. */
static void emu_irq_check(struct emu_chip *chip)
{
	if (READ_ONCE(chip->irq_pin))
		hrtimer_start(&chip->irq_timer, 10 * NSEC_PER_USEC,
			      HRTIMER_MODE_REL);
}

static void emu_irq_unmask(struct irq_data *data)
{
	emu_irq_check(irq_data_get_irq_chip_data(data));
}

static void emu_irq_mask(struct irq_data *data)
{
	/* The interrupt core holds back what fires while the line is masked. */
}

/* As on an expander or a USB bridge, masking the line may sleep. */
static void emu_irq_bus_access(struct irq_data *data)
{
	might_sleep();
}

static const struct irq_chip emu_irq_chip = {
	.name = "toshiba-tv-emu",
	.irq_bus_lock = emu_irq_bus_access,
	.irq_bus_sync_unlock = emu_irq_bus_access,
	.irq_mask = emu_irq_mask,
	.irq_unmask = emu_irq_unmask,
};

static const struct irq_domain_ops emu_irq_ops = {
	.xlate = irq_domain_xlate_onecell,
};

static enum hrtimer_restart emu_settle_timer(struct hrtimer *timer)
{
	struct emu_chip *chip = container_of(timer, struct emu_chip,
					     settle_timer);
	unsigned long flags;

	spin_lock_irqsave(&chip->lock, flags);
	if (chip->powered && chip->model->settled(chip, ktime_get()))
		chip->irq_pin = true;
	emu_irq_check(chip);
	spin_unlock_irqrestore(&chip->lock, flags);

	return HRTIMER_NORESTART;
}

/* NULL after the last. */
const struct emu_model *emu_model_at(unsigned int index)
{
	static const struct emu_model * const models[] = { EMU_MODEL_POINTERS };

	return index < ARRAY_SIZE(models) ? models[index] : NULL;
}
EXPORT_SYMBOL_GPL(emu_model_at);

const struct emu_model *emu_model(const char *type, u8 address)
{
	const struct emu_model *model;
	unsigned int i;

	for (i = 0; (model = emu_model_at(i)); i++)
		if (!strcmp(type, model->name) &&
		    address >= model->first_address &&
		    address <= model->last_address)
			break;

	return model;
}

static struct emu_chip *emu_chip_alloc(struct emu_bus *bus, const char *type,
				       u8 address)
{
	const struct emu_model *model = emu_model(type, address);
	struct emu_chip *chip;

	if (!model)
		return ERR_PTR(-EINVAL);
	if (emu_find(bus, address))
		return ERR_PTR(-EBUSY);

	chip = kzalloc_obj(*chip);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->model = model;
	chip->bus = bus;
	chip->address = address;
	chip->pin22 = EMU_PIN22_OPEN;
	chip->flip_bit = -1;
	chip->pull = EMU_RANDOM;
	chip->h_error = EMU_RANDOM;
	chip->v_error = EMU_RANDOM;
	spin_lock_init(&chip->lock);
	prandom_seed_state(&chip->random, (u64)seed << 8 | address);
	hrtimer_setup(&chip->settle_timer, emu_settle_timer, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
	hrtimer_setup(&chip->irq_timer, emu_irq_timer, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);

	if (model->settled) {
		chip->irq = irq_create_mapping(bus->irqs, address);
		if (!chip->irq) {
			kfree(chip);
			return ERR_PTR(-ENOMEM);
		}
		irq_set_chip_data(chip->irq, chip);
		irq_set_chip_and_handler(chip->irq, &emu_irq_chip,
					 handle_level_irq);
		irq_clear_status_flags(chip->irq, IRQ_NOREQUEST);
	}

	if (model->init)
		model->init(chip);
	memcpy(chip->written, model->presets, model->num_regs);
	emu_power(chip, true);

	return chip;
}

struct emu_chip *emu_chip_create(struct emu_bus *bus, const char *type,
				 u8 address)
{
	struct emu_chip *chip = emu_chip_alloc(bus, type, address);

	if (IS_ERR(chip))
		return chip;

	i2c_lock_bus(bus->master, I2C_LOCK_SEGMENT);
	list_add_tail(&chip->node, &bus->chips);
	i2c_unlock_bus(bus->master, I2C_LOCK_SEGMENT);
	emu_debugfs_add(chip);

	return chip;
}
EXPORT_SYMBOL_GPL(emu_chip_create);

static void emu_chip_free(struct emu_chip *chip)
{
	debugfs_remove(chip->debugfs);
	hrtimer_cancel(&chip->settle_timer);
	hrtimer_cancel(&chip->irq_timer);
	irq_dispose_mapping(chip->irq);
	kfree(chip);
}

void emu_chip_destroy(struct emu_chip *chip)
{
	struct i2c_adapter *adapter = chip->bus->master;

	i2c_unregister_device(chip->client);

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	list_del(&chip->node);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);
	emu_chip_free(chip);
}

/* The chips of a device tree must be there when the adapter probes them. */
static void emu_populate(struct emu_bus *bus, struct device_node *parent)
{
	struct device_node *node;
	const char *compatible;
	struct emu_chip *chip;
	u32 address;

	for_each_available_child_of_node(parent, node) {
		if (of_property_read_string(node, "compatible", &compatible) ||
		    of_property_read_u32(node, "reg", &address) ||
		    !str_has_prefix(compatible, "toshiba,"))
			continue;

		chip = emu_chip_alloc(bus, compatible + strlen("toshiba,"),
				      address);
		if (IS_ERR(chip))
			continue;

		if (!of_property_read_string(node, "emu,command", &compatible))
			WARN_ON(emu_command(chip, "%s", compatible));
		list_add_tail(&chip->node, &bus->chips);
	}
}

static void emu_bus_free(struct emu_bus *bus)
{
	struct emu_chip *chip, *next;

	list_for_each_entry_safe(chip, next, &bus->chips, node)
		emu_chip_free(chip);
	hrtimer_cancel(&bus->target.timer);
	irq_domain_remove(bus->irqs);
	if (bus->controller) {
		bus->controller->driver = NULL;
		root_device_unregister(bus->controller);
	}
	kfree(bus);
}

/* The driver is not registered, because the kernel may have the real one. */
static int emu_add_controller(struct emu_bus *bus)
{
	static atomic_t count;
	struct device *dev;
	char name[32];

	bus->driver.name = bus->config.dialect->driver;
	if (!bus->driver.name || bus->adapter.dev.parent)
		return 0;

	snprintf(name, sizeof(name), "toshiba-tv-emu.%d",
		 atomic_inc_return(&count));
	dev = root_device_register(name);
	if (IS_ERR(dev))
		return PTR_ERR(dev);

	dev->driver = &bus->driver;
	bus->controller = dev;
	bus->adapter.dev.parent = dev;

	return 0;
}

static int emu_add_adapter(struct emu_bus *bus, struct device *parent)
{
	bus->master = &bus->adapter;
	if (parent) {
		device_set_node(&bus->adapter.dev, dev_fwnode(parent));
		emu_populate(bus, parent->of_node);
	}

	return emu_add_controller(bus) ?: i2c_add_adapter(&bus->adapter);
}

/* In a device tree, the lines' node names that of the master. */
static int emu_add_lines(struct emu_bus *bus, struct device *parent)
{
	struct i2c_adapter *taken;
	struct device_node *node;
	int ret;

	if (parent) {
		node = of_parse_phandle(parent->of_node, "emu,master", 0);
		bus->adapter.nr = of_alias_get_id(node, "i2c");
		emu_populate(bus, node);
		of_node_put(node);

		return emu_lines_add(bus, parent);
	}

	for (; (taken = i2c_get_adapter(bus->adapter.nr)); bus->adapter.nr++)
		i2c_put_adapter(taken);

	ret = emu_lines_add(bus, NULL) ?: emu_lines_add_master(bus);
	if (ret && bus->lines)
		emu_lines_remove(bus);

	return ret;
}

struct emu_bus *emu_bus_create(const struct emu_bus_config *config,
			       struct device *parent)
{
	struct emu_bus *bus = kzalloc_obj(*bus);
	struct emu_chip *chip;
	int ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);

	INIT_LIST_HEAD(&bus->chips);
	INIT_LIST_HEAD(&bus->mcus);
	emu_target_init(bus, seed);
	bus->config = *config;
	if (!config->dialect)
		bus->config.dialect = emu_dialect_at(0);
	bus->quirks.max_write_len = config->max_write;
	bus->quirks.max_read_len = config->max_read;
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &emu_algorithm;
	bus->adapter.quirks = &bus->quirks;
	bus->adapter.dev.parent = parent;
	strscpy(bus->adapter.name,
		bus->config.dialect->adapter ?: "toshiba-tv-emu",
		sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);

	bus->irqs = irq_domain_create_linear(parent ? dev_fwnode(parent) : NULL,
					     EMU_ADDRESSES, &emu_irq_ops, NULL);
	if (!bus->irqs) {
		kfree(bus);
		return ERR_PTR(-ENOMEM);
	}

	ret = config->master == EMU_MASTER_GPIO ? emu_add_lines(bus, parent) :
						  emu_add_adapter(bus, parent);
	if (ret) {
		emu_bus_free(bus);
		return ERR_PTR(ret);
	}

	/* Their names have the adapter's number. */
	list_for_each_entry(chip, &bus->chips, node)
		emu_debugfs_add(chip);

	return bus;
}
EXPORT_SYMBOL_GPL(emu_bus_create);

void emu_bus_destroy(struct emu_bus *bus)
{
	struct emu_mcu *mcu, *next;

	list_for_each_entry_safe(mcu, next, &bus->mcus, node)
		emu_mcu_destroy(mcu);
	if (bus->lines)
		emu_lines_remove(bus);
	else
		i2c_del_adapter(&bus->adapter);
	if (bus->gpios.ngpio)
		gpiochip_remove(&bus->gpios);
	emu_bus_free(bus);
}
EXPORT_SYMBOL_GPL(emu_bus_destroy);
