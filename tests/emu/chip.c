// SPDX-License-Identifier: GPL-2.0
/* What all models share: the bus protocol, power, faults and the record. */

#include <linux/export.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "emu.h"

#define EMU_DANGER_MS	40

struct emu_chip *emu_find(struct emu_bus *bus, u8 address)
{
	struct emu_chip *chip;

	list_for_each_entry(chip, &bus->chips, node)
		if (chip->address == address)
			return chip;

	return NULL;
}

void emu_violation(struct emu_chip *chip, const char *text)
{
	if (chip->violated) {
		chip->violated(chip, text);
		return;
	}

	if (chip->num_violations < EMU_MAX_VIOLATIONS)
		chip->violations[chip->num_violations] = text;
	chip->num_violations++;
}

/* Held by a fault or by a chip. No chip may come or go meanwhile. */
unsigned int emu_held_lines(struct emu_bus *bus)
{
	ktime_t now = ktime_get();
	bool fault = now >= bus->held_from && now < bus->held_until;
	unsigned int held = fault ? bus->held : 0;
	struct emu_chip *chip;

	list_for_each_entry(chip, &bus->chips, node)
		held |= READ_ONCE(chip->holds_sda) ? EMU_SDA : 0;

	return held;
}

/*
 * A danger must end within 40 ms of the time when Linux could end it. Time
 * changes no state, so a call after each change and a last one judge all times.
 */
void emu_judge(struct emu_chip *chip)
{
	ktime_t now = ktime_get();

	if (chip->deadline && now > chip->deadline) {
		emu_violation(chip, "a harmful state has lasted more than 40 ms");
		chip->deadline = 0;
	}

	if (!chip->powered || chip->service || chip->nak_count ||
	    chip->awaits_retry || chip->bus->expander.fail_count ||
	    !chip->model->in_danger || !chip->model->in_danger(chip))
		chip->deadline = 0;
	else if (!chip->deadline)
		chip->deadline = ktime_add_ms(now, EMU_DANGER_MS);
}

/* Follow a change of the registers or of what is plugged in. */
void emu_rewire(struct emu_chip *chip)
{
	const struct emu_source *source;
	ktime_t now = ktime_get(), settled;

	emu_judge(chip);
	if (!chip->model->measured)
		return;

	source = chip->model->measured(chip);
	if (source->phase == chip->measured.phase &&
	    source->h_hz == chip->measured.h_hz)
		return;

	chip->before = chip->measured;
	chip->measured = *source;
	chip->switched = now;

	if (!chip->model->settled)
		return;

	/* After one whole field, or once the V counter has run out. */
	settled = source->h_hz ?
			  emu_vsync_after(chip, emu_vsync_after(chip, now)) :
			  ktime_add_ms(now, 45);
	hrtimer_start(&chip->settle_timer, settled + 1, HRTIMER_MODE_ABS);
}

void emu_power(struct emu_chip *chip, bool on)
{
	if (chip->powered == on)
		return;

	chip->powered = on;
	chip->power_ups += on;
	memcpy(chip->regs, chip->model->presets, chip->model->num_regs);
	memset(chip->memory, 0, sizeof(chip->memory));
	chip->reset_flag = true;
	chip->irq_pin = false;
	chip->holds_sda = false;
	chip->last_read = 0;
	chip->triggered = 0;
	chip->lost = GENMASK(chip->model->num_regs - 1, 0);
	chip->warned = false;
	emu_rewire(chip);
}

/* Behind the driver's back. Returns false if there is no such register. */
bool emu_corrupt(struct emu_chip *chip, unsigned int reg, u8 val)
{
	if (reg >= chip->model->num_regs)
		return false;

	chip->regs[reg] = val;
	chip->lost |= BIT(reg);
	chip->warned = false;

	return true;
}

/* Every data byte takes effect as it is acknowledged, so check after each. */
static void emu_write_byte(struct emu_chip *chip, u8 reg, u8 val)
{
	const struct emu_model *model = chip->model;
	unsigned long broken;
	unsigned int i;
	u32 before;

	if (reg >= model->num_regs) {
		emu_violation(chip, "write to a sub-address that does not exist");
		return;
	}

	before = model->broken(chip);
	broken = model->write ? model->write(chip, reg, val) : 0;
	if (chip->regs[reg] != val) {
		chip->changed[reg] = ktime_get();
		chip->changes[reg]++;
	}
	chip->regs[reg] = val;
	chip->written[reg] = val;
	broken |= model->broken(chip) & ~before;
	if (chip->raw)
		broken &= chip->harmful;

	for_each_set_bit(i, &broken, 32)
		if (!model->rules[i].needs_knowledge || !chip->lost ||
		    chip->warned)
			emu_violation(chip, model->rules[i].text);

	chip->lost &= ~BIT(reg);
	emu_rewire(chip);
	if (chip->wrote)
		chip->wrote(chip);
}

/* The rule that a write of these bytes breaks, or NULL. */
static const char *emu_bad_write(const struct emu_model *model, const u8 *buf,
				 unsigned int len)
{
	if (len < 2)
		return "write without data";
	if (!model->bursts && (len > 2 || buf[0] & 0x80))
		return "more than one register in a transfer";
	if (buf[0] & 0x80)
		return NULL;
	if (len % 2)
		return "sub-address without data";
	if (len > 2 && !model->pairs)
		return "a list of pairs, which the datasheet's text does not show";

	return NULL;
}

/* Returns whether the chip acknowledges it. */
bool emu_take_byte(struct emu_chip *chip, struct emu_access *access, u8 byte)
{
	const u8 *buf = access->data;
	unsigned int i = access->len;
	u8 reg;

	if (i == sizeof(access->data) || !chip->powered)
		return false;

	access->data[access->len++] = byte;
	access->failed = access->len == access->limit;

	if (!emu_bad_write(chip->model, buf, access->len)) {
		reg = buf[0] & 0x80 ? (buf[0] & 0x7f) + i - 1 : buf[i - 1];
		if (access->disturbed)
			emu_corrupt(chip, reg, byte);
		else
			emu_write_byte(chip, reg, byte);
	}

	return !access->failed;
}

/* Nobody knows what comes after the read map. SDA is taken to stay high. */
static void emu_reply(struct emu_chip *chip, struct emu_access *access)
{
	unsigned int len = chip->model->read_len;
	bool delivered = !access->limit;
	ktime_t now = ktime_get();
	u8 *buf = access->data;
	unsigned int i;
	bool expected;

	expected = chip->model->read(chip, buf, now);
	memset(buf + len, 0xff, sizeof(access->data) - len);

	for (i = 0; expected && i < len; i++)
		buf[i] = (buf[i] & ~chip->force_mask[i]) | chip->force_bits[i];

	if (chip->glitch_len && !chip->glitch_skip--) {
		memcpy(buf, chip->glitch, chip->glitch_len);
		chip->glitch_len = 0;
		delivered = false;
	}
	if (chip->flip_bit >= 0) {
		buf[chip->flip_bit / 8] ^= BIT(chip->flip_bit % 8);
		delivered &= chip->flip_bit != 7;
		chip->flip_bit = -1;
	}
	if (chip->all_ones) {
		memset(buf, 0xff, len);
		delivered = false;
	}

	chip->warned |= chip->reset_flag && expected && delivered;
	chip->reset_flag = false;
	chip->irq_pin = false;
	chip->last_read = now;
}

static void emu_record(struct emu_chip *chip, const struct emu_access *access)
{
	struct emu_transfer
		*entry = &chip->log[chip->log_count++ % EMU_LOG_SIZE];
	unsigned int len = access->len;

	entry->read = access->read;
	entry->failed = access->failed;
	entry->background = current->flags & PF_WQ_WORKER;
	entry->len = min_t(size_t, len, sizeof(entry->data));
	memcpy(entry->data, access->data, entry->len);

	chip->stats.transfers++;
	chip->stats.reads += entry->read;
	chip->stats.bytes += len + 1;
	chip->stats.caller_bytes += entry->background ? 0 : len + 1;
	chip->stats.clocks += 9 * (len + 1) + 2;

	if (chip->cycle_after && !--chip->cycle_after) {
		emu_power(chip, false);
		emu_power(chip, true);
	}
	emu_judge(chip);
}

/* Returns whether the chip acknowledges its address. */
bool emu_begin_access(struct emu_chip *chip, struct emu_access *access,
		      bool read)
{
	*access = (struct emu_access){ .read = read, .failed = !chip->powered };
	chip->awaits_retry &= chip->bus->expander.fitted;

	if (chip->powered && chip->nak_skip) {
		chip->nak_skip--;
	} else if (chip->powered && chip->nak_count) {
		chip->nak_count -= chip->nak_count > 0;
		access->limit = chip->nak_bytes;
		/* On real lines, only its address can make a read fail. */
		access->failed = !access->limit || (read && chip->bus->lines);
	}

	if (access->failed)
		emu_record(chip, access);
	else if (read)
		emu_reply(chip, access);

	return !access->failed;
}

static void emu_end_read(struct emu_chip *chip, struct emu_access *access)
{
	const struct emu_model *model = chip->model;
	unsigned int most = max(model->read_len, model->drawn_len);

	if (access->len < 2 && chip->variant.short_read_hangs)
		WRITE_ONCE(chip->holds_sda, true);
	if (access->acks >= 2 || !chip->variant.needs_ack)
		chip->triggered = chip->last_read;

	if (access->disturbed)
		chip->warned = false;
	else if (access->len < model->read_len)
		emu_violation(chip, "short read");
	else if (access->len > most && !chip->variant.needs_ack)
		emu_violation(chip, "long read");
}

void emu_end_access(struct emu_chip *chip, struct emu_access *access)
{
	const char *broken = emu_bad_write(chip->model, access->data,
					   access->len);

	if (access->read)
		emu_end_read(chip, access);
	else if (broken && !access->failed && !access->disturbed)
		emu_violation(chip, broken);

	emu_record(chip, access);
}

/* A master that takes whole messages can report a failure after any byte. */
int emu_transfer(struct emu_chip *chip, struct i2c_msg *msg)
{
	struct emu_access access;
	const char *broken;
	unsigned int i;

	if (msg->len > sizeof(access.data))
		return -EOPNOTSUPP;
	if (!emu_begin_access(chip, &access, msg->flags & I2C_M_RD))
		return -ENXIO;

	broken = emu_bad_write(chip->model, msg->buf, msg->len);
	if (access.read) {
		memcpy(msg->buf, access.data, msg->len);
		access.len = msg->len;
		access.acks = msg->len ? msg->len - 1 : 0;
		emu_end_read(chip, &access);
	} else if (broken) {
		emu_violation(chip, broken);
		memcpy(access.data, msg->buf, msg->len);
		access.len = msg->len;
	} else {
		for (i = 0; i < msg->len && !access.failed; i++)
			emu_take_byte(chip, &access, msg->buf[i]);
	}

	access.failed = access.limit;
	access.len = min_not_zero(access.len, access.limit);
	emu_record(chip, &access);

	return access.failed ? -EREMOTEIO : 0;
}

/* One line a transfer, oldest first, such as "w 03 80" or "r 5e a1". */
void emu_print_log(struct emu_chip *chip, char *buf, size_t size,
		   bool callers_only)
{
	unsigned long flags;
	size_t used = 0;
	unsigned int i;

	buf[0] = '\0';

	spin_lock_irqsave(&chip->lock, flags);
	for (i = chip->log_count -
		 min_t(unsigned int, chip->log_count, EMU_LOG_SIZE);
	     i < chip->log_count; i++) {
		const struct emu_transfer *entry = &chip->log[i % EMU_LOG_SIZE];

		if (!callers_only || !entry->background)
			used += scnprintf(buf + used, size - used,
					  "%c %*ph%s\n",
					  entry->read ? 'r' : 'w', entry->len,
					  entry->data,
					  entry->failed ? " NAK" : "");
	}
	spin_unlock_irqrestore(&chip->lock, flags);
}
EXPORT_SYMBOL_GPL(emu_print_log);

MODULE_DESCRIPTION("Fake I2C adapter with models of Toshiba analog TV chips");
MODULE_LICENSE("GPL");
