// SPDX-License-Identifier: GPL-2.0
/*
 * The one stream of events that all layouts feed. Events pass straight on until one has a
 * meaning that depends on the rest of the file: its radix, the width of its addresses, or its
 * pace. From then on they wait in a spool, and are settled at the end.
 */

#include "events.h"

static void settle(const struct capture *capture, struct event *event)
{
	const struct bus *bus = capture->bus;
	bool wide;

	event->number = number_value(event->number, bus->decimal);
	if (event->kind == BUS_LOOSE_BYTE && event->line < bus->tight_until)
		event->kind = BUS_BYTE;
	if (event->kind > BUS_ADDRESS)
		return;

	wide = capture->address_bits == 8 || event->number > 0x7f;
	if (event->kind != BUS_READ)
		event->kind = wide && event->number & 1 ? BUS_READ : BUS_WRITE;
	event->number >>= wide;
}

static void put(struct capture *capture, struct event event)
{
	struct bus *bus = capture->bus;

	if (!capture->open)
		return;

	bus->unsure |= event.number > 0xff;
	if (bus->spool.count || bus->unsure || bus->loose || !capture->address_bits) {
		spool_put(&bus->spool, &event);
	} else {
		settle(capture, &event);
		transfer_take(capture, &bus->assembly, &event);
	}
}

void bus_mark(struct capture *capture, enum bus_event kind)
{
	put(capture, (struct event){ kind, .brief = true });
	capture->framed |= kind == BUS_STOP;
	capture->open &= kind == BUS_NAK;
}

void bus_number(struct capture *capture, enum bus_event kind, double time, int number, bool ack)
{
	bool brief = isnan(time) && kind != BUS_LOOSE_BYTE;

	if (kind <= BUS_ADDRESS) {
		capture->bus->seen[false][number_value(number, false)] |= BIT(kind);
		capture->bus->seen[true][number_value(number, true)] |= BIT(kind);
		capture->open = true;
	}
	capture->bus->loose |= kind == BUS_LOOSE_BYTE;

	put(capture, (struct event){ kind, number, brief, capture->line, time });
	if (!ack)
		bus_mark(capture, BUS_NAK);
}

void bus_tighten(struct capture *capture)
{
	capture->bus->tight_until = capture->line;
	capture->bus->loose = false;
}

/* Low addresses have 8 bits if bit 0 always follows the direction, and a device shows both. */
static unsigned int find_width(const struct capture *capture, const uint8_t *seen)
{
	bool both = false, contrary = false;

	for (int address = 0; address < 256; address += 2) {
		uint8_t even = seen[address], odd = seen[address + 1];

		if (address > 0x7f && (even || odd))
			return 8;
		both |= even & BIT(BUS_WRITE) && odd & BIT(BUS_READ);
		contrary |= even & BIT(BUS_READ) || odd & BIT(BUS_WRITE);
	}

	return capture->address_bits ?: both && !contrary ? 8 : 7;
}

static bool has_our_chip(const struct capture *capture, const uint8_t *seen)
{
	unsigned int shift = find_width(capture, seen) - 7;

	for (int address = 0; address < 256; address++)
		if (seen[address] && capture_is_ours(capture->request, address >> shift))
			return true;

	return false;
}

static void find_radix(struct capture *capture)
{
	struct bus *bus = capture->bus;
	bool other;

	if (capture->proven & (capture->proven - 1))
		refuse(capture, "its numbers are in more than one radix; export them in hex");

	bus->decimal = (capture->proven ?: BIT(capture->radix)) == BIT(RADIX_DECIMAL);
	if (capture->proven || capture->radix)
		return;

	/* What is left is the address of the chip that the user says is there. */
	other = has_our_chip(capture, bus->seen[false]);
	bus->decimal = has_our_chip(capture, bus->seen[true]);
	if ((other || bus->decimal) && (other == bus->decimal || capture->marked))
		refuse(capture, "its numbers could be hex or decimal; export them with 0x");
}

static void replay(struct capture *capture)
{
	struct bus *bus = capture->bus;
	struct event event;

	gaps_start(&bus->assembly.gaps);
	for (int pass = bus->loose ? 0 : NUM_SURVEYS; pass <= NUM_SURVEYS; pass++) {
		for (size_t i = 0; i < bus->spool.count; i++) {
			spool_get(&bus->spool, i, &event);
			settle(capture, &event);
			if (pass < NUM_SURVEYS)
				gaps_survey(&bus->assembly.gaps, capture->request, pass, &event);
			else
				transfer_take(capture, &bus->assembly, &event);
		}
	}
}

void bus_finish(struct capture *capture)
{
	unsigned int radixes = capture->proven ?: capture->marked ?: BIT(capture->radix);
	struct capture_reading *reading = capture->reading;
	struct bus *bus = capture->bus;

	bus_mark(capture, capture->framed ? BUS_CUT : BUS_START);
	if (bus->unsure)
		find_radix(capture);
	if (bus->unsure && capture->in_columns & ~BIT(bus->decimal ? RADIX_DECIMAL : RADIX_HEX))
		refuse(capture,
		       "a heading names another radix than the numbers show; export them all in hex, with 0x");

	capture->address_bits = find_width(capture, bus->seen[bus->decimal]);
	reading->address_bits = reading->typed ? 0 : capture->address_bits;
	reading->radix = radix_names[bus->decimal ? RADIX_DECIMAL : __ffs(radixes)];
	reading->parted_by_time = bus->loose;
	replay(capture);
	if (bus->assembly.too_long)
		refuse(capture, "a write has more than %d bytes; stops are missing", MAX_TRANSFER);
}
