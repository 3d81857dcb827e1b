// SPDX-License-Identifier: GPL-2.0
/* The module: buses made by parameter or by device tree, and fitting chips. */

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "mcu.h"

static unsigned int buses = 2;
module_param(buses, uint, 0444);
MODULE_PARM_DESC(buses, "Number of empty buses to make (default: 2)");

static struct emu_bus_config emu_config;
module_param_named(khz, emu_config.khz, uint, 0444);
MODULE_PARM_DESC(khz, "Bus clock; 0 makes transfers take no time (default: 0)");

static char *master = "plain";
module_param(master, charp, 0444);
MODULE_PARM_DESC(master, "What drives the buses: plain, usb or gpio (default: plain)");

static char *dialect = "documented";
module_param(dialect, charp, 0444);
MODULE_PARM_DESC(dialect,
		 "The controller that the buses imitate as targets (default: documented)");

struct dentry *emu_debugfs;

static DEFINE_MUTEX(emu_lock);	/* guards emu_buses and the chips on them */
static LIST_HEAD(emu_buses);

/* new_device cannot pass an interrupt, so make that client here. */
static int emu_bind_with_irq(struct emu_chip *chip)
{
	struct i2c_board_info info = { .addr = chip->address,
				       .irq = chip->irq };
	struct i2c_client *client;

	if (!chip->irq)
		return -EINVAL;

	strscpy(info.type, chip->model->name, sizeof(info.type));
	client = i2c_new_client_device(chip->bus->master, &info);
	if (IS_ERR(client))
		return PTR_ERR(client);

	chip->client = client;

	return 0;
}

static int emu_fit_mcu(struct emu_bus *bus, const char *type, u8 address)
{
	struct emu_mcu *mcu;

	if (bus->lines)
		return -EOPNOTSUPP;

	list_for_each_entry(mcu, &bus->mcus, node) {
		if (mcu->address != address)
			continue;
		if (strcmp(type, "remove"))
			return -EBUSY;

		emu_mcu_destroy(mcu);
		return 0;
	}

	return PTR_ERR_OR_ZERO(emu_mcu_create(bus, type, address));
}

static int emu_bus_command(struct emu_bus *bus, const char *verb, u8 address)
{
	struct emu_chip *chip;

	if (strstarts(verb, "mcu-"))
		return emu_fit_mcu(bus, verb + strlen("mcu-"), address);

	list_for_each_entry(chip, &bus->chips, node) {
		if (chip->address != address)
			continue;

		if (!strcmp(verb, "bind-with-irq"))
			return emu_bind_with_irq(chip);
		if (strcmp(verb, "remove"))
			return -EBUSY;

		emu_chip_destroy(chip);
		return 0;
	}

	return PTR_ERR_OR_ZERO(emu_chip_create(bus, verb, address));
}

/*
 * "VERB BUS ADDRESS". VERB is a chip type or remove, perhaps after "mcu-"; or
 * bind-with-irq.
 */
static ssize_t emu_board_write(struct file *file, const char __user *text,
			       size_t count, loff_t *pos)
{
	char *line = memdup_user_nul(text, min_t(size_t, count, PAGE_SIZE));
	struct emu_bus *bus;
	int nr, ret = -EINVAL;
	char verb[16];
	u8 address;

	if (IS_ERR(line))
		return PTR_ERR(line);

	if (sscanf(line, "%15s %d %hhx", verb, &nr, &address) == 3) {
		mutex_lock(&emu_lock);
		list_for_each_entry(bus, &emu_buses, node)
			if (bus->adapter.nr == nr)
				ret = emu_bus_command(bus, verb, address);
		mutex_unlock(&emu_lock);
	}

	kfree(line);

	return ret ?: count;
}

static const struct file_operations emu_board_fops = {
	.owner = THIS_MODULE,
	.write = emu_board_write,
};

static int emu_models_show(struct seq_file *s, void *unused)
{
	const struct emu_model *model;
	unsigned int i;

	for (i = 0; (model = emu_model_at(i)); i++)
		seq_printf(s, "%s:%u:%02x:%s\n", model->name, model->bus,
			   model->address, model->pin);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_models);

static int emu_dialects_show(struct seq_file *s, void *unused)
{
	unsigned int i;

	for (i = 0; emu_dialect_at(i); i++)
		seq_printf(s, "%s\n", emu_dialect_at(i)->name);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_dialects);

static void emu_unplug(void *bus)
{
	emu_bus_destroy(bus);
}

static int emu_probe(struct platform_device *pdev)
{
	struct emu_bus *bus = emu_bus_create(&emu_config, &pdev->dev);

	return PTR_ERR_OR_ZERO(bus) ?:
		       devm_add_action_or_reset(&pdev->dev, emu_unplug, bus);
}

/* Only the test board has it, so it has no binding. */
#define EMU_COMPATIBLE	"test,toshiba-tv-emu"

static const struct of_device_id emu_of_ids[] = {
	{ .compatible = EMU_COMPATIBLE },
	{ }
};

static struct platform_driver emu_driver = {
	.driver = {
		.name = "toshiba-tv-emu",
		.of_match_table = emu_of_ids,
	},
	.probe = emu_probe,
};

static void emu_clean_up(void)
{
	struct emu_bus *bus, *next;

	debugfs_lookup_and_remove("board", emu_debugfs);
	list_for_each_entry_safe(bus, next, &emu_buses, node)
		emu_bus_destroy(bus);
	debugfs_remove(emu_debugfs);
}

static int __init emu_init(void)
{
	static const char * const masters[] = { "plain", "usb", "gpio" };
	unsigned int i;
	int ret;

	ret = match_string(masters, ARRAY_SIZE(masters), master);
	if (ret < 0) {
		pr_err("toshiba-tv-emu: there is no master %s\n", master);
		return ret;
	}

	emu_config.master = ret;
	emu_config.dialect = emu_dialect(dialect);
	if (!emu_config.dialect) {
		pr_err("toshiba-tv-emu: there is no dialect %s\n", dialect);
		return -EINVAL;
	}

	emu_debugfs = debugfs_create_dir("toshiba-tv-emu", NULL);
	debugfs_create_file("models", 0444, emu_debugfs, NULL,
			    &emu_models_fops);
	debugfs_create_file("dialects", 0444, emu_debugfs, NULL,
			    &emu_dialects_fops);

	for (i = 0, ret = 0; i < buses && !ret; i++) {
		struct emu_bus *bus = emu_bus_create(&emu_config, NULL);

		ret = PTR_ERR_OR_ZERO(bus);
		if (ret)
			break;

		list_add_tail(&bus->node, &emu_buses);
		ret = emu_bus_add_gpios(bus);
	}

	if (!ret)
		ret = platform_driver_register(&emu_driver);
	if (ret)
		emu_clean_up();
	else
		debugfs_create_file("board", 0200, emu_debugfs, NULL,
				    &emu_board_fops);

	return ret;
}
module_init(emu_init);

static void __exit emu_exit(void)
{
	platform_driver_unregister(&emu_driver);
	emu_clean_up();
}
module_exit(emu_exit);
