// SPDX-License-Identifier: GPL-2.0

#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/regulator/machine.h>
#include <linux/v4l2-dv-timings.h>

#include "board.h"

const struct part parts[NUM_PARTS] = {
	[TA1318] = { "ta1318", 0x6c, "sync1", 124, V4L2_CID_TA1318_HD_PHASE },
	[TA1383] = { "ta1383", 0x6d, "dsync2", 160, V4L2_CID_CONTRAST },
	[TB1311] = { "tb1311", 0x6f, "sync1", 49, V4L2_CID_AUDIO_VOLUME },
	[TB1231] = { "tb1231", 0x44, "tv", 96, V4L2_CID_HUE },
	[TA1316] = { "ta1316", 0x44, "yuv1", 41, V4L2_CID_BRIGHTNESS },
};

static bool brief;
module_param(brief, bool, 0444);
MODULE_PARM_DESC(brief, "Skip the long suites that depend on no kernel interface");

int skip_if_brief(struct kunit *test)
{
	if (brief)
		kunit_skip(test, "a long suite");

	return 0;
}

static const void *next_part(const struct part *prev, char *desc,
			     unsigned int count)
{
	const struct part *next = prev ? prev + 1 : parts;

	if (next == parts + count)
		return NULL;

	strscpy(desc, next->name, KUNIT_PARAM_DESC_SIZE);

	return next;
}

const void *all_parts_gen_params(struct kunit *test, const void *prev,
				 char *desc)
{
	return next_part(prev, desc, NUM_PARTS);
}

const void *counting_parts_gen_params(struct kunit *test, const void *prev,
				      char *desc)
{
	return next_part(prev, desc, NUM_COUNTING);
}

const void *detecting_parts_gen_params(struct kunit *test, const void *prev,
				       char *desc)
{
	return next_part(prev, desc, NUM_DETECTING);
}

const struct part *part_of_model(unsigned int index)
{
	const struct emu_model *model = emu_model_at(index);
	static struct part other;
	unsigned int i;

	if (!model)
		return NULL;

	for (i = 0; i < NUM_PARTS; i++)
		if (!strcmp(parts[i].name, model->name))
			return &parts[i];

	other = (struct part){ model->name, model->address, model->pin, 250 };

	return &other;
}

const void *models_gen_params(struct kunit *test, const void *prev, char *desc)
{
	const struct part *part = prev;
	unsigned int i = 0;

	while (part && strcmp(emu_model_at(i++)->name, part->name))
		;

	part = part_of_model(i);
	if (part)
		strscpy(desc, part->name, KUNIT_PARAM_DESC_SIZE);

	return part;
}

static void board_notify(struct v4l2_subdev *sd, unsigned int notification,
			 void *arg)
{
	const struct v4l2_event *event = arg;

	if (notification == V4L2_DEVICE_NOTIFY_EVENT &&
	    event->type == V4L2_EVENT_SOURCE_CHANGE)
		atomic_inc(&container_of(sd->v4l2_dev, struct board, bridge)
				    ->events);
}

static void board_destroy(void *data)
{
	struct board *b = data;

	if (b->mcu && b->mcu->bus != b->bus)
		emu_bus_destroy(b->mcu->bus);
	board_unbind(b);
	emu_command(b->emu, "clear");	/* has the model judge its state */
	KUNIT_EXPECT_EQ_MSG(b->test, b->emu->num_violations, 0, "%s: %s",
			    b->part->name, b->emu->violations[0]);
	v4l2_device_unregister(&b->bridge);
	emu_bus_destroy(b->bus);
}

void board_remove(struct board *b)
{
	kunit_release_action(b->test, board_destroy, b);
}

struct board *board_new(struct kunit *test, const struct part *part,
			const struct emu_bus_config *config)
{
	static const struct emu_bus_config plain;
	struct board *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->test = test;
	b->part = part;
	b->page = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, b->page);
	if (config && config->master == EMU_MASTER_GPIO &&
	    !IS_REACHABLE(CONFIG_I2C_GPIO))
		kunit_skip(test, "needs CONFIG_I2C_GPIO");
	b->bus = emu_bus_create(config ?: &plain, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, b->bus);
	b->adapter = b->bus->master;
	b->emu = emu_chip_create(b->bus, part->name, part->address);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, b->emu);

	strscpy(b->bridge.name, "kunit");
	b->bridge.notify = board_notify;
	KUNIT_ASSERT_EQ(test, v4l2_device_register(NULL, &b->bridge), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, board_destroy, b),
			0);

	return b;
}

struct v4l2_ctrl_handler *board_node_handler(struct board *b)
{
	struct v4l2_subdev_fh fh = {};

	KUNIT_ASSERT_EQ(b->test, b->sd->internal_ops->open(b->sd, &fh), 0);

	return fh.vfh.ctrl_handler;
}

bool board_bind(struct board *b, const struct property_entry *properties,
		bool irq)
{
	struct i2c_board_info info = {
		.addr = b->part->address,
		.irq = irq ? b->emu->irq : 0,
	};

	strscpy(info.type, b->part->name);
	b->firmware.properties = properties;
	if (properties)
		info.swnode = &b->firmware;

	b->client = i2c_new_client_device(b->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, b->client);
	if (!b->client->dev.driver) {
		board_unbind(b);
		return false;
	}

	b->sd = i2c_get_clientdata(b->client);
	KUNIT_ASSERT_EQ(b->test, v4l2_device_register_subdev(&b->bridge, b->sd),
			0);
	KUNIT_ASSERT_EQ(b->test, v4l2_device_register_subdev_nodes(&b->bridge),
			0);
	b->ctrls = board_node_handler(b);

	return true;
}

void board_unbind(struct board *b)
{
	i2c_unregister_device(b->client);
	b->client = NULL;
}

bool board_bind_default(struct board *b)
{
	static const u32 hz[] = { 33750, 15750, 31500, 45000 };
	static const struct property_entry multiscan[] = {
		PROPERTY_ENTRY_U32_ARRAY("toshiba,line-frequencies-hz", hz),
		{ }
	};

	if (b->part != &parts[TA1316])
		return board_bind(b, NULL, false);

	board_emu(b, "chassis 15750 31500 33750 45000");

	return board_bind(b, multiscan, false);
}

struct board *board_up(struct kunit *test, const struct part *part)
{
	struct board *b = board_new(test, part, NULL);

	KUNIT_ASSERT_TRUE_MSG(test, board_bind_default(b),
			      "the driver %s is not built, or its probe failed",
			      part->name);
	board_emu(b, "clear");

	return b;
}

void board_add_part(struct board *b, const struct i2c_board_info *info,
		    bool driver)
{
	struct i2c_client *client;

	if (!driver)
		kunit_skip(b->test, "needs the driver of the %s", info->type);

	/* Its driver wants a supply, and a dummy will do. */
	regulator_has_full_constraints();
	client = i2c_new_client_device(b->bus->master, info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, client);
	KUNIT_ASSERT_NOT_NULL(b->test, client->dev.driver);
}

static void remove_table(void *table)
{
	gpiod_remove_lookup_table(table);
}

void board_wire_pin22(struct board *b, bool expander)
{
	static const struct i2c_board_info info = {
		I2C_BOARD_INFO("pca9554", EMU_EXPANDER_ADDRESS),
	};
	struct {
		char consumer[16], expander[16];
	} *names = kunit_kzalloc(b->test, sizeof(*names), GFP_KERNEL);
	const char *label = b->bus->gpio_label;
	struct gpiod_lookup_table *table;
	int i, nr = b->bus->adapter.nr;

	table = kunit_kzalloc(b->test, struct_size(table, table, 3),
			      GFP_KERNEL);
	KUNIT_ASSERT_TRUE(b->test, table && names);

	if (expander) {
		emu_expander_reset(b->bus);
		board_add_part(b, &info, IS_REACHABLE(CONFIG_GPIO_PCA953X));
		sprintf(names->expander, "%d-%04x", nr, info.addr);
		label = names->expander;
	} else {
		KUNIT_ASSERT_EQ(b->test, emu_bus_add_gpios(b->bus), 0);
	}

	sprintf(names->consumer, "%d-0044", nr);
	table->dev_id = names->consumer;
	for (i = 0; i < 2; i++)
		table->table[i] = GPIO_LOOKUP_IDX(label, i, "line-frequency", i,
						  0);
	gpiod_add_lookup_table(table);
	KUNIT_ASSERT_EQ(b->test,
			kunit_add_action_or_reset(b->test, remove_table, table),
			0);
	board_emu(b, "pin22 switched");
}

void board_set_service(struct board *b, bool on)
{
	board_emu(b, "service 1");
	board_write(b, "service_mode", on ? "1" : "0");
	board_emu(b, "service %d", on);
}

void board_bind_proxy(struct board *b)
{
	struct i2c_board_info info = {
		.type = "toshiba-tv-proxy",
		.addr = b->part->address,
		.flags = I2C_CLIENT_SLAVE,
	};

	b->proxy = i2c_new_client_device(&b->mcu->bus->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, b->proxy);
	KUNIT_ASSERT_NOT_NULL(b->test, b->proxy->dev.driver);
	KUNIT_ASSERT_EQ(b->test,
			board_write(b, "chip", dev_name(&b->client->dev)), 0);
}

void board_unbind_proxy(struct board *b)
{
	i2c_unregister_device(b->proxy);
	b->proxy = NULL;
}

static void board_fit_mcu(struct board *b, struct emu_bus *bus)
{
	struct emu_mcu *mcu = emu_mcu_create(bus, b->part->name,
					     b->part->address);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, mcu);
	b->mcu = mcu;
	board_registers(b, mcu->regs);
	board_mcu(b, "wire %x", b->bus->adapter.nr);
}

void board_add_straight_mcu(struct board *b)
{
	board_fit_mcu(b, b->bus);
}

void board_add_mcu(struct board *b)
{
	struct emu_bus *bus;

	if (!IS_ENABLED(CONFIG_I2C_SLAVE))
		kunit_skip(b->test, "needs CONFIG_I2C_SLAVE");

	bus = emu_bus_create(&b->bus->config, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, bus);
	board_fit_mcu(b, bus);
	board_bind_proxy(b);
}

/* This is the function behind VIDIOC_S_EXT_CTRLS. */
int board_set_many(struct board *b, const struct setting *settings,
		   unsigned int count)
{
	struct v4l2_ext_controls all = { .count = count };
	unsigned int i;
	int ret;

	all.controls = kcalloc(count, sizeof(*all.controls), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(b->test, all.controls);

	for (i = 0; i < count; i++) {
		all.controls[i].id = settings[i].id;
		all.controls[i].value = settings[i].value;
	}

	ret = v4l2_s_ext_ctrls(NULL, b->ctrls, b->sd->devnode, NULL, &all);
	kfree(all.controls);

	return ret;
}

int board_set(struct board *b, u32 id, s32 value)
{
	return board_set_many(b, &(struct setting){ id, value }, 1);
}

s32 board_get(struct board *b, u32 id)
{
	struct v4l2_control control = { .id = id };

	KUNIT_ASSERT_EQ(b->test, v4l2_g_ctrl(b->ctrls, &control), 0);

	return control.value;
}

const struct v4l2_dv_timings *timings_of(const char *name)
{
	static const struct {
		const char *name;
		struct v4l2_dv_timings timings;
	} table[] = {
		{ "480i60", V4L2_DV_BT_CEA_720X480I59_94 },
		{ "576i50", V4L2_DV_BT_CEA_720X576I50 },
		{ "480p60", V4L2_DV_BT_CEA_720X480P59_94 },
		{ "vga", V4L2_DV_BT_DMT_640X480P60 },
		{ "576p50", V4L2_DV_BT_CEA_720X576P50 },
		{ "720p50", V4L2_DV_BT_CEA_1280X720P50 },
		{ "720p60", V4L2_DV_BT_CEA_1280X720P60 },
		{ "1080i60", V4L2_DV_BT_CEA_1920X1080I60 },
		{ "1080p30", V4L2_DV_BT_CEA_1920X1080P30 },
		{ "1080p60", V4L2_DV_BT_CEA_1920X1080P60 },
		{ "xga60", V4L2_DV_BT_DMT_1024X768P60 },
		{ "2160p60", V4L2_DV_BT_CEA_3840X2160P60 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(table); i++)
		if (!strcmp(name, table[i].name))
			return &table[i].timings;

	return NULL;
}

int board_set_format(struct board *b, const char *name)
{
	struct v4l2_dv_timings timings;

	KUNIT_ASSERT_NOT_NULL(b->test, timings_of(name));
	timings = *timings_of(name);

	return v4l2_subdev_call(b->sd, pad, s_dv_timings, 0, &timings);
}

void board_shutdown(struct board *b)
{
	b->client->dev.bus->shutdown(&b->client->dev);
}

static struct kernfs_node *find_entry(struct device *dev, const char *file)
{
	size_t skip = str_has_prefix(file, "status/");
	struct kernfs_node *folder, *entry;

	if (!skip)
		return sysfs_get_dirent(dev->kobj.sd, file);

	folder = sysfs_get_dirent(dev->kobj.sd, "status");
	entry = folder ? sysfs_get_dirent(folder, file + skip) : NULL;
	sysfs_put(folder);

	return entry;
}

/* The chip's, or else its proxy's. */
static struct device_attribute *board_file(struct board *b, const char *file,
					   struct device **dev)
{
	struct i2c_client *clients[] = { b->client, b->proxy };
	struct kernfs_node *entry;
	struct attribute *attr;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(clients); i++) {
		if (!clients[i])
			continue;

		*dev = &clients[i]->dev;
		entry = find_entry(*dev, file);
		if (!entry)
			continue;

		attr = entry->priv;
		sysfs_put(entry);

		return container_of(attr, struct device_attribute, attr);
	}

	KUNIT_ASSERT_TRUE_MSG(b->test, false, "no file %s", file);

	return NULL;
}

const char *board_read(struct board *b, const char *file)
{
	struct device *dev;
	struct device_attribute *attr = board_file(b, file, &dev);
	ssize_t ret = attr->show(dev, attr, b->page);

	if (ret < 0)
		snprintf(b->page, PAGE_SIZE, "%zd", ret);

	return strim(b->page);
}

int board_write(struct board *b, const char *file, const char *text)
{
	struct device *dev;
	struct device_attribute *attr = board_file(b, file, &dev);
	ssize_t ret = attr->store(dev, attr, text, strlen(text));

	return min(ret, 0);
}

static bool keep_waiting(ktime_t start, unsigned int ms)
{
	if (ktime_ms_delta(ktime_get(), start) >= ms)
		return false;

	usleep_range(10000, 10001);

	return true;
}

bool board_wait(struct board *b, const char *file, const char *text,
		unsigned int ms)
{
	ktime_t start = ktime_get();

	while (strcmp(board_read(b, file), text))
		if (!keep_waiting(start, ms))
			return false;

	/* The event follows the file. */
	usleep_range(3000, 3001);

	return true;
}

void board_wait_reads(struct board *b, unsigned int count)
{
	unsigned int until = READ_ONCE(b->emu->stats.reads) + count;
	ktime_t start = ktime_get();

	while (READ_ONCE(b->emu->stats.reads) < until)
		KUNIT_ASSERT_TRUE(b->test, keep_waiting(start, 1100 * count));

	usleep_range(3000, 3001);
}

const char *board_sent(struct board *b)
{
	emu_print_log(b->emu, b->page, PAGE_SIZE, true);
	board_emu(b, "clear");

	return strreplace(strim(b->page), '\n', ';');
}

void board_registers(struct board *b, u8 *regs)
{
	spin_lock_irq(&b->emu->lock);
	memcpy(regs, b->emu->regs, EMU_MAX_REGS);
	spin_unlock_irq(&b->emu->lock);

	/* Bits that a driver has borrowed read as at rest: a parked AFC, */
	if (b->part == &parts[TA1318] && b->client && b->ctrls &&
	    board_get(b, V4L2_CID_TA1318_SYNC_INPUT) == (regs[2] >> 2 & 3))
		regs[2] = (regs[2] & ~3) | (regs[2] >> 2 & 3);

	/*
	 * a dummy pulse that waits for the signal to go, and the read switch.
	 */
	if (b->part == &parts[TB1311] && b->client && b->ctrls &&
	    !(regs[0x0d] & 0x80))
		regs[0x0f] |= board_get(b, V4L2_CID_TB1311_DUMMY_HD) << 7 |
			      board_get(b, V4L2_CID_TB1311_DUMMY_VD) << 6;

	if (b->part == &parts[TA1383])
		regs[0] |= 0x80;
}

bool board_holds(struct board *b, const u8 *regs)
{
	u8 held[EMU_MAX_REGS];

	board_registers(b, held);

	return !memcmp(held, regs, sizeof(held));
}

void board_reported(struct board *b, struct board *twin, u8 *regs)
{
	struct setting settings[96];
	struct v4l2_dv_timings timings;
	struct v4l2_ctrl *ctrl;
	unsigned int count = 0;

	/* Its line frequency is the one setting that no control can make. */
	if (b->part == &parts[TA1316] &&
	    !v4l2_subdev_call(b->sd, pad, g_dv_timings, 0, &timings))
		KUNIT_ASSERT_EQ(b->test,
				v4l2_subdev_call(twin->sd, pad, s_dv_timings, 0,
						 &timings),
				0);

	list_for_each_entry(ctrl, &b->ctrls->ctrls, node)
		if (!(ctrl->flags &
		      (V4L2_CTRL_FLAG_READ_ONLY | V4L2_CTRL_FLAG_WRITE_ONLY)))
			settings[count++] = (struct setting){
				ctrl->id, v4l2_ctrl_g_ctrl(ctrl)
			};

	KUNIT_ASSERT_EQ(b->test, board_set_many(twin, settings, count), 0);
	board_registers(twin, regs);
}

bool board_wait_registers(struct board *b, const u8 *regs, unsigned int ms)
{
	ktime_t start = ktime_get();

	while (!board_holds(b, regs))
		if (!keep_waiting(start, ms))
			return false;

	return true;
}

void log_mark(struct kmsg_dump_iter *mark)
{
	kmsg_dump_rewind(mark);
	mark->cur_seq = mark->next_seq;
}

unsigned int log_count(const struct kmsg_dump_iter *mark, const char *text)
{
	struct kmsg_dump_iter iter = *mark;
	unsigned int count = 0;
	char line[256];
	size_t len;

	while (kmsg_dump_get_line(&iter, false, line, sizeof(line) - 1, &len)) {
		line[len] = '\0';
		count += !!strstr(line, text);
	}

	return count;
}

MODULE_DESCRIPTION("KUnit tests of the Toshiba analog TV drivers");
MODULE_SOFTDEP("pre: " EMU_MODEL_NAMES " toshiba-tv-proxy");
MODULE_IMPORT_NS("TOSHIBA_TV");
MODULE_LICENSE("GPL");
