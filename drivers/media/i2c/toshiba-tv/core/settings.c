// SPDX-License-Identifier: GPL-2.0
/*
 * The one way to change anything. A writer copies the present settings, edits
 * the copy and hands it back whole. Every request passes the gates here, and
 * nothing of a refused or merely checked one remains.
 */

#include <linux/export.h>
#include <linux/string.h>

#include "bus.h"
#include "monitor.h"
#include "regs.h"
#include "settings.h"
#include "setup.h"

void ttv_settings_begin(struct ttv_dev *tv, struct ttv_setup *request)
{
	lockdep_assert_held(&tv->lock);

	*request = tv->settings;
	request->flags = 0;
	bitmap_zero(request->given, TTV_MAX_FIELDS);
}
EXPORT_SYMBOL_NS_GPL(ttv_settings_begin, "TOSHIBA_TV");

/* An overlay bypasses the control, so in a gated field it may only mute. */
static bool ttv_overlay_is_safe(const struct ttv_setup *request,
				const struct ttv_field *field)
{
	return !TTV_CAN_SHARE || !ttv_field_gated(request->chip, field) ||
	       !ttv_field_code(field, request->overlay_mask) ||
	       ttv_field_stops(request->chip, field,
			       ttv_field_code(field, request->overlay));
}

/* Complete a request and derive its registers, or refuse it. */
int ttv_settings_check(struct ttv_dev *tv, struct ttv_setup *request)
{
	unsigned int i;

	for (i = 0; i < tv->chip->num_fields; i++) {
		const struct ttv_field *field = &tv->chip->fields[i];
		bool changes = request->val[i] != tv->settings.val[i];

		/* V4L2 lets the kernel's callers set a read-only control. */
		if (changes && test_bit(i, request->fixed))
			return ttv_refuse(request->dev, -EPERM,
					  "the wiring fixes %s",
					  ttv_field_name(field));

		if (changes && !(request->flags & TTV_RAW))
			ttv_drop_overlay(request, field->id);
		if (!ttv_overlay_is_safe(request, field))
			return ttv_refuse(request->dev, -EPERM,
					  "the raw code is no value of %s",
					  ttv_field_name(field));
	}

	return ttv_setup_resolve(tv, request);
}
EXPORT_SYMBOL_NS_GPL(ttv_settings_check, "TOSHIBA_TV");

static u16 ttv_source_changes(const struct ttv_setup *old,
			      const struct ttv_setup *new)
{
	if (!old->chip->source)
		return 0;

	return old->chip->source(old->image) ^ old->chip->source(new->image);
}

/* Does this change of settings put the driver bits back to their idle value? */
static bool ttv_ends_driver_bits(const struct ttv_setup *old,
				 const struct ttv_setup *new)
{
	const struct ttv_chip *chip = new->chip;
	struct ttv_bits bits = chip->driver_bits;
	unsigned int i;

	/* So does a raw write beside them: a read switch can hide a reset. */
	if ((old->image[bits.reg] ^ new->image[bits.reg]) &
	    (new->flags & TTV_RAW ? 0xff : bits.mask))
		return true;
	if (!(chip->flags & TTV_BITS_IN_FIELD))
		return false;

	for (i = 0; i < chip->num_fields; i++)
		if (chip->fields[i].lo.reg == bits.reg &&
		    chip->fields[i].lo.mask & bits.mask &&
		    new->val[i] != old->val[i])
			return true;

	return ttv_source_changes(old, new);
}

static void ttv_settings_load(struct ttv_dev *tv, const struct ttv_setup *setup)
{
	bool idle = ttv_ends_driver_bits(&tv->settings, setup);

	tv->settings = *setup;
	ttv_regs_load(tv);
	if (idle)
		ttv_regs_set_idle_bits(tv);
}

static void ttv_settings_publish(struct ttv_dev *tv)
{
	const struct ttv_setup *setup = &tv->settings;
	const struct ttv_chip *chip = tv->chip;

	if (chip->mute_id) {
		unsigned int i = ttv_field_index(chip, chip->mute_id);

		tv->unmuted |= setup->val[i] != chip->fields[i].def;
	}

	guard(spinlock)(&tv->snap_lock);

	memcpy(tv->snap.image, setup->image, TTV_MAX_REGS);
	tv->snap.mode = setup->mode;
	tv->snap.service = setup->service;
	tv->snap.stopped = setup->stopped;
}

/* Stop skipping @regs, unless chip->resolve() skips them again. */
static void ttv_end_skip(struct ttv_dev *tv, struct ttv_setup *setup, u32 regs)
{
	if (!(setup->skip & regs))
		return;

	setup->skip &= ~regs;
	ttv_setup_resolve(tv, setup);
}

/* Set the board's GPIOs for the present settings. */
int ttv_settings_drive(struct ttv_dev *tv, bool changed_only)
{
	if (!tv->chip->drive)
		return 0;

	return tv->chip->drive(tv, tv->settings.image, changed_only);
}

int ttv_settings_commit(struct ttv_dev *tv, struct ttv_setup *request)
{
	bool rollback = !(request->flags & TTV_NO_ROLLBACK);
	bool raw = request->flags & TTV_RAW;
	/* The GPIOs may share a hung bus. Ending service mode cannot wait. */
	bool drive = ttv_regs_is_open(tv) &&
		     (!ttv_bus_hung(tv) || (!rollback && !raw));
	const struct ttv_setup old = tv->settings;
	u32 changed = 0, tried = 0;
	unsigned int i;
	int ret;

	ret = ttv_settings_check(tv, request);
	if (ret)
		return ret;

	for (i = 0; i < tv->chip->num_fields; i++)
		if (request->val[i] != old.val[i])
			__assign_bit(i, request->set_by_mcu, raw);

	for (i = 0; i < tv->chip->num_regs; i++)
		if (request->image[i] != old.image[i])
			changed |= BIT(i);
	ttv_end_skip(tv, request, changed);

	ttv_settings_load(tv, request);
	ret = drive ? ttv_settings_drive(tv, true) : 0;
	if (!ret || !rollback)
		ret = ttv_regs_write(tv, raw, &tried) ?: ret;

	if (ret && rollback) {
		ttv_settings_load(tv, &old);
		ttv_end_skip(tv, &tv->settings, tried);

		/* If these fail as well, the monitor finishes the job. */
		if (drive)
			ttv_settings_drive(tv, true);
		ttv_regs_flush(tv);

		return ret;
	}

	ttv_settings_publish(tv);
	ttv_monitor_source_changed(tv, ttv_source_changes(&old, request));
	tv->callbacks->settings(tv);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(ttv_settings_commit, "TOSHIBA_TV");

int ttv_settings_set(struct ttv_dev *tv, u32 id, u8 val)
{
	struct ttv_setup request;

	ttv_settings_begin(tv, &request);
	ttv_set(&request, id, val);

	return ttv_settings_commit(tv, &request);
}

int ttv_settings_set_mode(struct ttv_dev *tv,
			  const struct ttv_mode_request *req)
{
	struct ttv_setup request;

	ttv_settings_begin(tv, &request);
	request.skip = 0;

	return ttv_choose_mode(&request, req) ?:
	       ttv_settings_commit(tv, &request);
}

/* Service mode ends even if the chip cannot be written. */
int ttv_settings_set_service(struct ttv_dev *tv, bool on)
{
	struct ttv_setup request;

	ttv_settings_begin(tv, &request);
	request.service = on;
	request.flags = on ? 0 : TTV_NO_ROLLBACK;
	if (!on && tv->chip->make_safe)
		tv->chip->make_safe(tv, &request);

	return ttv_settings_commit(tv, &request);
}

/*
 * Stopping mutes the picture and leaves the controls as they are. The first
 * start also lifts the power-on mute, unless somebody has set that control.
 */
int ttv_settings_set_stream(struct ttv_dev *tv, bool on)
{
	struct ttv_setup request;

	ttv_settings_begin(tv, &request);
	request.stopped = !on;
	if (on && tv->chip->mute_id && !tv->unmuted &&
	    !test_bit(ttv_field_index(tv->chip, tv->chip->mute_id),
		      request.set_by_mcu))
		ttv_set(&request, tv->chip->mute_id, 0);

	/* V4L2 takes a stream for stopped whatever the result. */
	request.flags = on ? 0 : TTV_NO_ROLLBACK;

	return ttv_settings_commit(tv, &request);
}

int ttv_settings_strobe(struct ttv_dev *tv)
{
	return ttv_regs_strobe(tv, tv->chip->strobe->lo);
}
EXPORT_SYMBOL_NS_GPL(ttv_settings_strobe, "TOSHIBA_TV");

/* The board's defaults. They reach the chip when the monitor starts. */
int ttv_settings_init(struct ttv_dev *tv)
{
	int ret;

	tv->settings.dev = &tv->client->dev;
	ret = ttv_setup_defaults(tv, &tv->settings);
	if (ret)
		return ret;

	ttv_regs_load(tv);
	ttv_regs_set_idle_bits(tv);
	ttv_settings_publish(tv);

	return 0;
}
