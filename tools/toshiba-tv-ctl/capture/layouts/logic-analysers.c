// SPDX-License-Identifier: GPL-2.0
/* The I2C analysers in one of Logic's tables. An analyser is one once it has shown an address. */

#include "layouts.h"

/* A space that has no quotes around it leaves its cell empty. */
int logic_byte(struct capture *capture, const char *cell, const char *what)
{
	bool is_space = !*cell && capture->proven & BIT(RADIX_ASCII) && !capture->unfinished;
	int byte = number_in_cell(capture, is_space ? " " : cell);

	if (byte < 0)
		refuse(capture, "\"%.40s\" is not %s; export it in hex", cell, what);

	return byte;
}

struct analyser *analyser_find(struct capture *capture, const char *name)
{
	struct analysers *all = capture->state;

	for (size_t i = 0; i < all->count; i++)
		if (!strncmp(all->list[i].name, name, NAME_SIZE - 1))
			return &all->list[i];

	return NULL;
}

static void note_writer(struct capture *capture, const struct analyser *analyser)
{
	struct analysers *all = capture->state;
	const struct row *row = &analyser->row;
	int address = number_value(row->address, !(capture->proven & ~BIT(RADIX_DECIMAL)));

	address >>= address > 0x7f;
	if (row->direction == BUS_READ || row->count < 2 || row->accepted < 2 ||
	    !capture_is_ours(capture->request, address))
		return;

	if (all->writer[address] && all->writer[address] != analyser) {
		all->rivals[0] = all->writer[address];
		all->rivals[1] = analyser;
	}
	all->writer[address] = analyser;
}

void analyser_end(struct capture *capture, struct analyser *analyser, bool whole)
{
	const struct row *row = &analyser->row;

	if (!analyser->open)
		return;

	analyser->open = false;
	note_writer(capture, analyser);
	bus_number(capture, row->direction, row->time, row->address, row->accepted >= 0);
	for (int i = 0; i < row->count; i++)
		bus_number(capture, BUS_BYTE, row->time, row->bytes[i], i != row->accepted);
	bus_mark(capture, whole ? BUS_STOP : BUS_CUT);
}

void analyser_address(struct capture *capture, const char *name, const char *time,
		      const char *address, enum bus_event direction, bool ack)
{
	struct analyser *analyser = analyser_find(capture, name);
	struct analysers *all = capture->state;
	int number = logic_byte(capture, address, "an address");

	if (!analyser && all->count == MAX_ANALYSERS)
		refuse(capture, "too many I2C analysers; export only one");

	if (!analyser) {
		analyser = &all->list[all->count++];
		snprintf(analyser->name, sizeof(analyser->name), "%s", name);
	} else if (analyser->has_starts && !analyser->started) {
		refuse(capture,
		       "an address without a start; rows are missing, or two analysers have one name");
	}

	analyser_end(capture, analyser, true);
	analyser->open = true;
	analyser->started = false;
	analyser->cut_short = false;
	analyser->row.time = number_seconds(time);
	analyser->row.address = number;
	analyser->row.direction = direction;
	analyser->row.count = 0;
	analyser->row.accepted = ack ? MAX_TRANSFER : -1;
}

void analyser_byte(struct capture *capture, struct analyser *analyser, const char *byte, bool ack)
{
	struct row *row = &analyser->row;
	int number = logic_byte(capture, byte, "data");

	if (!analyser->open && ack)
		refuse(capture,
		       "data without an address; rows are missing, or two analysers have one name");
	if (!analyser->open)
		return;

	if (!ack && row->accepted > row->count)
		row->accepted = row->count;
	if (row->count < MAX_TRANSFER)
		row->bytes[row->count++] = number;
	else if (row->direction == BUS_WRITE)
		refuse(capture, "a write has more than %d bytes; stops are missing", MAX_TRANSFER);
}

void analysers_end(struct capture *capture)
{
	struct analysers *all = capture->state;

	for (size_t i = 0; i < all->count; i++)
		analyser_end(capture, &all->list[i], !all->list[i].has_stops && !capture->dropped);

	if (!all->count)
		refuse(capture,
		       "the table has no row of an I2C analyser; add one under \"Analyzers\", and export again");
	if (all->rivals[0])
		refuse(capture,
		       "the analysers \"%s\" and \"%s\" both write to a %s; export a table with only one of them",
		       all->rivals[0]->name, all->rivals[1]->name, capture->request->type->name);
}
