// SPDX-License-Identifier: GPL-2.0
/* The lifetime of a chip's state, and the snapshot that its readers get. */

#include <linux/module.h>
#include <linux/slab.h>

#include "state.h"

struct ttv_memory {
	struct list_head entry;
	u64 data[];
};

struct ttv_dev *ttv_create(struct i2c_client *client,
			   const struct ttv_chip *chip,
			   const struct ttv_callbacks *callbacks)
{
	struct ttv_dev *tv;

	tv = kzalloc(size_add(sizeof(*tv), chip->priv_size), GFP_KERNEL);
	if (!tv)
		return NULL;

	kref_init(&tv->ref);
	tv->chip = chip;
	tv->client = client;
	tv->callbacks = callbacks;
	get_device(&client->dev);
	INIT_LIST_HEAD(&tv->memory);
	mutex_init(&tv->lock);
	spin_lock_init(&tv->snap_lock);

	return tv;
}

/* Zeroed memory that goes with the last reference. Calls must not overlap. */
void *ttv_alloc(struct ttv_dev *tv, size_t size)
{
	struct ttv_memory *memory;

	memory = kzalloc(size_add(sizeof(*memory), size), GFP_KERNEL);
	if (!memory)
		return NULL;

	list_add(&memory->entry, &tv->memory);

	return memory->data;
}

static void ttv_release(struct kref *ref)
{
	struct ttv_dev *tv = container_of(ref, struct ttv_dev, ref);
	struct ttv_memory *memory, *next;

	tv->callbacks->release(tv);
	list_for_each_entry_safe(memory, next, &tv->memory, entry)
		kfree(memory);
	mutex_destroy(&tv->lock);
	put_device(&tv->client->dev);
	kfree(tv);
}

struct ttv_dev *ttv_hold(struct ttv_dev *tv)
{
	kref_get(&tv->ref);

	return tv;
}

void ttv_put(struct ttv_dev *tv)
{
	kref_put(&tv->ref, ttv_release);
}

void ttv_snapshot(struct ttv_dev *tv, struct ttv_snapshot *snap)
{
	guard(spinlock)(&tv->snap_lock);
	*snap = tv->snap;
}

MODULE_DESCRIPTION("Core of the drivers for Toshiba analog TV chips");
MODULE_LICENSE("GPL");
