// SPDX-License-Identifier: GPL-2.0
/* Finding the chip among all that answers on the bus. */

#include "import.h"

static bool take(void *context, const struct transfer *transfer)
{
	unsigned int address = transfer->address % NUM_ADDRESSES;
	struct traffic *traffic = context;

	if (!traffic->transfers[address]++ && capture_is_ours(&traffic->request, address))
		traffic->tallies[address] = tally_new(traffic->request.type->driver);
	traffic->answered[address] += !transfer->unanswered;
	traffic->time = transfer->time;

	return traffic->tallies[address] && tally_take(traffic->tallies[address], transfer);
}

static void list_address(const struct traffic *traffic, unsigned int address)
{
	unsigned long count = traffic->transfers[address];
	char chips[NAME_SIZE] = "";
	const struct chip_type *type;

	for (size_t i = 0; (type = chip_type_at(i)); i++)
		if (address >= type->driver->addresses[0] && address <= type->driver->addresses[1])
			append(chips, sizeof(chips), "%s%s", *chips ? " or " : "", type->name);

	fail(STATUS_BAD_PROFILE, "  0x%02x: %lu transfer%s%s; %s%s", address, count,
	     count == 1 ? "" : "s", traffic->answered[address] ? "" : " without an acknowledge",
	     *chips ? "could be " : "none of our chips", chips);
}

static enum status refuse_silence(const struct traffic *traffic)
{
	const struct capture_request *request = &traffic->request;
	const uint8_t *range = request->type->driver->addresses;
	bool refused = false, cut_off = false, strays = false, any = false;
	char addresses[WORD_SIZE] = "";

	append(addresses, WORD_SIZE, "0x%02x", request->address ?: range[0]);
	if (!request->address && range[1] != range[0])
		append(addresses, WORD_SIZE, " to 0x%02x", range[1]);

	for (unsigned int address = 0; address < NUM_ADDRESSES; address++) {
		const struct tally *tally = traffic->tallies[address];

		any |= !!traffic->transfers[address];
		refused |= tally && tally->refused;
		cut_off |= tally && tally->cut_off;
		strays |= tally && tally->strays;
	}

	fail(STATUS_BAD_PROFILE, "%s:%lu: the capture ends with no write to a %s (%s)%s%s",
	     request->path, traffic->reading.lines, request->type->name, addresses,
	     refused ? " that was acknowledged" : cut_off ? " that is whole" :
	     strays ? " in a register that it has" : "", any ? "; it has these addresses:" : "");
	for (unsigned int address = 0; address < NUM_ADDRESSES; address++)
		if (traffic->transfers[address])
			list_address(traffic, address);

	return STATUS_BAD_PROFILE;
}

enum status traffic_read(struct traffic *traffic, int fd)
{
	struct capture_request *request = &traffic->request;
	enum status status;

	request->take = take;
	request->context = traffic;
	status = capture_read(request, fd, &traffic->reading);
	if (status)
		return status;

	for (unsigned int address = 0; address < NUM_ADDRESSES; address++) {
		struct tally *tally = traffic->tallies[address];

		if (!tally || !tally->last.written)
			continue;
		if (traffic->tally)
			return fail(STATUS_BAD_PROFILE,
				    "%s:%lu: chips answer at 0x%x and 0x%x; name one, as %s@0x%x",
				    request->path, traffic->reading.lines, traffic->address,
				    address, request->type->name, traffic->address);

		traffic->address = address;
		traffic->tally = tally;
		traffic->timeline = tally_end(tally, traffic->time);
	}

	return traffic->tally ? STATUS_OK : refuse_silence(traffic);
}
