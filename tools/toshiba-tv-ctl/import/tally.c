// SPDX-License-Identifier: GPL-2.0
/* From the transfers to one address to the registers of the chip there. */

#include "import.h"

#include "proxy/parser.h"

static int key_of(const struct tally *tally, const uint8_t *image)
{
	unsigned int key = 0;

	for (unsigned int i = 0; i < tally->chip->mode_keys; i++) {
		const struct ttv_field *field = tally->keys[i];

		key <<= hweight8(field->lo.mask) + hweight8(field->hi.mask);
		key |= ttv_field_code(field, image);
	}

	return key % NUM_KEYS;
}

/* A chip without a picture mode has the picture's mute as the first of its stops. */
static bool is_dark(const struct tally *tally)
{
	uint8_t code = ttv_field_code(tally->mute, tally->last.image);

	return tally->last.written & BIT(tally->mute->lo.reg) &&
	       (tally->chip->mute_id ? code : code == tally->chip->stops[0].code);
}

static void read_tables(struct tally *tally, const struct ttv_chip *chip)
{
	uint32_t mute = chip->mute_id ?: chip->num_stops ? chip->stops[0].id : 0;

	for (unsigned int i = 0; i < chip->num_fields; i++) {
		if (field_is_viewers(&chip->fields[i]))
			tally->viewers[chip->fields[i].lo.reg] |= chip->fields[i].lo.mask;
		if (chip->fields[i].id == mute)
			tally->mute = &chip->fields[i];
	}

	for (unsigned int i = 0; i < chip->mode_keys; i++) {
		unsigned int index = ttv_field_index(chip, chip->mode_ids[i]);

		tally->keys[i] = &chip->fields[index];
		tally->is_key[index] = true;
		tally->key_regs |= ttv_field_regs(tally->keys[i]);
	}

	for (uint8_t reg = 0; reg < chip->num_regs; reg++) {
		uint8_t image[TTV_MAX_REGS] = {};

		for (image[reg] = 1; image[reg]; image[reg] <<= 1)
			tally->spare[reg] |= ttv_test_bits(chip, image, reg);
	}
}

struct tally *tally_new(const struct ttv_chip *chip)
{
	struct tally *tally = xcalloc(1, sizeof(*tally));

	tally->chip = chip;
	read_tables(tally, chip);
	memcpy(tally->last.image, chip->presets, chip->num_regs);
	tally->preset_key = key_of(tally, tally->last.image);
	tally->last.key = NO_KEY;

	for (int pace = 0; pace < NUM_PACES; pace++)
		for (int heeds = 0; heeds < 2; heeds++)
			tally->timelines[pace][heeds] = (struct timeline){
				.pace = pace, .heeds_mute = heeds, .viewers = tally->viewers,
				.calm_until = -INFINITY, .adjusted_at = -INFINITY,
			};

	return tally;
}

static void note_sign(struct sign *sign, bool seen)
{
	sign->count += seen;
	sign->run = seen ? sign->run + 1 : 0;
	sign->longest_run = max(sign->longest_run, sign->run);
}

/* Past its last byte, a chip lets the line go, holds it, or starts again. */
static void note_read(struct tally *tally, const struct transfer *transfer)
{
	size_t length = tally->chip->read_len;
	uint8_t extra;

	tally->reads += transfer->count > 0;
	if (transfer->count <= length)
		return;

	extra = transfer->bytes[length];
	tally->long_reads++;
	tally->telling_reads += extra && extra != 0xff && !memchr(transfer->bytes, extra, length);
}

/* Returns a bit for each register that got a byte. */
static uint32_t take_bytes(struct tally *tally, const struct transfer *transfer)
{
	unsigned long bytes = 0, strays = 0;
	struct ttv_parser parser = {};
	uint32_t regs = 0;
	int reg = -1;

	for (size_t i = 0; i < transfer->count; i++) {
		reg = ttv_parse_byte(&parser, transfer->bytes[i]);
		if (reg < 0)
			continue;

		bytes++;
		strays += reg >= tally->chip->num_regs;
		if (reg < tally->chip->num_regs) {
			tally->last.image[reg] = transfer->bytes[i];
			regs |= BIT(reg);
		}
	}
	if (!bytes)
		return 0;

	tally->last.written |= regs;
	tally->writes++;
	tally->long_writes += bytes > 1;
	tally->bursts += !!(transfer->bytes[0] & TTV_AUTO_INCREMENT);
	tally->bytes += bytes;
	tally->strays += strays;
	note_sign(&tally->straying, strays);
	note_sign(&tally->dangling, reg < 0 && !transfer->refused);

	return regs;
}

static void note_register(struct tally *tally, struct step *step, int reg, bool unseen)
{
	uint8_t value = tally->last.image[reg], bits = step->before->image[reg] ^ value;
	bool first = !(step->before->written & BIT(reg));

	if (first || bits) {
		step->changed = true;
		if (tally->num_turns[reg]++ < MAX_TURNS)
			tally->turns[reg][tally->num_turns[reg] - 1] = value;
		tally->testing[reg] = value & tally->spare[reg] ?
				      ttv_test_bits(tally->chip, tally->last.image, reg) : 0;
		tally->test_bits[reg] |= tally->testing[reg];
	}
	tally->times[reg]++;
	tally->test_times[reg] += !!tally->testing[reg];
	if (first)
		return;

	tally->busy[reg] |= tally->changed[reg] & bits;
	tally->changed[reg] |= bits;
	if (unseen)
		tally->unseen[reg] |= bits;
	if (bits & ~tally->viewers[reg])
		tally->key_came_last = false;
}

static void follow(struct tally *tally, struct step *step)
{
	const struct registers *before = step->before;
	uint32_t lead = BIT(tally->keys[0]->lo.reg);
	struct registers *last = &tally->last;

	step->has_key = step->regs & lead;
	step->adjusts = step->regs & ~tally->key_regs;
	if (step->regs & tally->key_regs && last->written & lead)
		last->key = key_of(tally, last->image);
	if (tally->mute && step->regs & ttv_field_regs(tally->mute)) {
		last->dark = is_dark(tally);
		tally->lit |= !last->dark;
	}

	for (uint32_t regs = step->regs; regs; regs &= regs - 1)
		note_register(tally, step, __ffs(regs),
			      last->key != before->key || last->dark || before->dark);

	if (last->key != before->key) {
		uint8_t code = ttv_field_code(tally->keys[0], last->image);

		tally->key_came_last = true;
		if (!memchr(tally->leads, code, tally->num_leads))
			tally->leads[tally->num_leads++] = code;
	}

	for (int pace = isnan(tally->began) ? BY_TIME + 1 : 0; pace < NUM_PACES; pace++)
		for (int heeds = 0; heeds < 2; heeds++)
			timeline_step(&tally->timelines[pace][heeds], step);
}

/* Returns whether a register got a value. The chip has what came before a refused byte. */
bool tally_take(struct tally *tally, const struct transfer *transfer)
{
	struct registers before = tally->last;
	struct step step = { &before, &tally->last, .time = transfer->time };

	if (transfer->read) {
		note_read(tally, transfer);
	} else if (transfer->cut_off) {
		tally->cut_off++;
	} else {
		tally->refused += transfer->refused;
		step.regs = take_bytes(tally, transfer);
	}
	if (!step.regs)
		return false;

	if (!before.written || isnan(transfer->time))
		tally->began = transfer->time;
	follow(tally, &step);

	return true;
}

/*
 * Only the whole capture shows which timeline fits: whether its times have any
 * pause, whether the picture ever came on, and how the set ends a switch.
 */
const struct timeline *tally_end(struct tally *tally, double time)
{
	enum pace pace = tally->key_came_last ? KEY_ANYWHERE : KEY_FIRST;
	struct timeline *line;

	if (time - tally->began >= 1 && tally->timelines[BY_TIME][false].count)
		pace = BY_TIME;

	for (int heeds = tally->lit;; heeds--) {
		line = &tally->timelines[pace][heeds];
		timeline_end(line, &tally->last, time);
		if (line->count || !heeds)
			return line;
	}
}
