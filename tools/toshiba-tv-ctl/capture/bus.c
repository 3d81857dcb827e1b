// SPDX-License-Identifier: GPL-2.0
/* From what happened on the bus to what the chip was left with. */

#include <stdio.h>

#include "capture.h"

static const char unclear_radix[] = "its numbers could be hex or decimal; export them with 0x";

/* With 7 bits or with 8. No chip of ours has an 8-bit address that fits into 7. */
bool bus_is_ours(const struct capture *capture, unsigned int address)
{
	const uint8_t *range = capture->type->driver->addresses;

	if (address > 0x7f)
		address >>= 1;

	return capture->address ? address == capture->address :
				  address >= range[0] && address <= range[1];
}

void bus_address(struct capture *capture, enum radix radix, unsigned int address, bool read)
{
	const struct ttv_chip *chip = capture->type->driver;

	bus_end(capture, true);
	capture->open = true;
	if (read || (address > 0x7f && address & 1) || !bus_is_ours(capture, address))
		return;

	capture->tally = &capture->tallies[radix][address];
	capture->next = *capture->tally;
	if (!capture->next.written)
		memcpy(capture->next.image, chip->presets, chip->num_regs);
	capture->listener = (struct ttv_listener){};
	capture->byte = -1;
	capture->data_bytes = 0;
	capture->refused = false;
}

static void take_byte(struct capture *capture)
{
	struct tally *next = &capture->next;
	int reg = capture->byte < 0 ? -1 : ttv_listen(&capture->listener, capture->byte);
	uint8_t changes;

	if (reg < 0)
		return;

	capture->data_bytes++;
	if (reg >= capture->type->driver->num_regs) {
		next->strays++;
		return;
	}

	changes = next->written & BIT(reg) ? next->image[reg] ^ capture->byte : 0;
	next->busy[reg] |= next->changed[reg] & changes;
	next->changed[reg] |= changes;
	next->image[reg] = capture->byte;
	next->written |= BIT(reg);
}

void bus_byte(struct capture *capture, uint8_t byte)
{
	if (capture->tally && !capture->refused) {
		take_byte(capture);
		capture->byte = byte;
	}
}

/* The chip has what came before the refused byte, and nothing after it. */
void bus_nak(struct capture *capture)
{
	capture->byte = -1;
	capture->refused = true;
}

static void note_states(const struct capture *capture, const struct tally *old, struct tally *new)
{
	const struct ttv_chip *chip = capture->type->driver;
	const struct ttv_field *rate;
	uint8_t code;

	if (old->written == new->written && !memcmp(old->image, new->image, TTV_MAX_REGS))
		return;

	for (uint8_t reg = 0; reg < chip->num_regs; reg++)
		if (new->image[reg] & capture->spare[reg] && new->written & BIT(reg) &&
		    (old->image[reg] != new->image[reg] || !(old->written & BIT(reg))))
			new->test_bits[reg] |= ttv_test_bits(chip, new->image, reg);

	if (capture->rate_field < 0)
		return;

	rate = &chip->fields[capture->rate_field];
	code = ttv_field_code(rate, new->image);
	if (new->written & ttv_field_regs(rate) && !memchr(new->rates, code, new->num_rates))
		new->rates[new->num_rates++] = code;
}

void bus_end(struct capture *capture, bool whole)
{
	struct tally *tally = capture->tally, *next = &capture->next;

	capture->open = false;
	capture->tally = NULL;
	if (!tally)
		return;

	if (!whole) {
		tally->cut_off++;
		return;
	}

	take_byte(capture);
	next->refused += capture->refused;
	next->writes += capture->data_bytes > 0;
	next->long_writes += capture->data_bytes > 1;
	note_states(capture, tally, next);
	*tally = *next;
}

static enum status refuse_silence(struct capture *capture, const struct tally *all)
{
	const uint8_t *range = capture->type->driver->addresses;
	char addresses[WORD_SIZE] = "";

	append(addresses, WORD_SIZE, "0x%02x", capture->address ?: range[0]);
	if (!capture->address && range[1] != range[0])
		append(addresses, WORD_SIZE, " to 0x%02x", range[1]);

	return capture_refuse(capture, "the capture ends with no write to a %s (%s)%s",
			      capture->type->name, addresses,
			      all->refused ? " that was acknowledged" :
			      all->cut_off ? " that is whole" :
			      all->strays ? " in a register that it has" : "");
}

enum status bus_result(struct capture *capture, const struct tally **result)
{
	struct tally all = {};
	unsigned int first = 0;

	*result = NULL;
	for (int radix = 0; radix < NUM_RADIXES; radix++) {
		if (capture->uses[!radix] && !capture->uses[radix])
			continue;

		for (unsigned int address = capture->wide[radix] << 7; address < 256; address++) {
			const struct tally *tally = &capture->tallies[radix][address];
			unsigned int narrow = address > 0x7f ? address >> 1 : address;

			all.refused += tally->refused;
			all.cut_off += tally->cut_off;
			all.strays += tally->strays;
			if (!tally->written)
				continue;

			if (*result && first == narrow)
				return capture_refuse(capture, "%s", unclear_radix);
			if (*result)
				return capture_refuse(capture,
						      "chips answer at 0x%x and 0x%x; name one, as %s@0x%x",
						      first, narrow, capture->type->name, first);
			*result = tally;
			first = narrow;
		}
	}

	if (!*result)
		return refuse_silence(capture, &all);

	return STATUS_OK;
}
