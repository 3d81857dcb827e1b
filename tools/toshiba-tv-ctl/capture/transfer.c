// SPDX-License-Identifier: GPL-2.0
/* From events to whole transfers. */

#include "events.h"

/* Only loose bytes lead here, and those wait until the whole file is read. */
static void refuse_unclear(struct capture *capture, uint32_t line)
{
	capture->line = line;
	refuse(capture,
	       "no column tells where this transfer ends, and the times do not show it; in Logic 2, use \"Export Table\" in the menu beside \"Data\", which has the starts and stops");
}

static void end(struct capture *capture, struct assembly *as, bool cut_off)
{
	const struct capture_request *request = capture->request;

	if (!as->open)
		return;

	/* A sub-address alone is rather the last value of the burst before it. */
	if (as->parted && as->transfer.count < 2 && !as->transfer.refused && !cut_off)
		refuse_unclear(capture, as->parted);

	as->open = false;
	as->transfer.cut_off = cut_off;
	if (request->take(request->context, &as->transfer))
		capture->reading->used++;
	else
		capture->reading->ignored++;
}

static void begin(struct capture *capture, struct assembly *as, double time, uint8_t address,
		  bool read)
{
	end(capture, as, false);
	as->transfer = (struct transfer){ time, address, read, .bytes = as->bytes };
	as->open = true;
	as->ours = !read && capture_is_ours(capture->request, address);
	as->parser = (struct ttv_parser){};
	as->has_value = false;
	as->parted = 0;
}

static void take_gap(struct capture *capture, struct assembly *as, const struct event *event)
{
	double gap = event->time - as->last, pace = as->ours ? as->gaps.pace : as->gaps.bus_pace;
	bool in_burst = as->ours && as->parser.wants_data && !as->transfer.refused;
	enum verdict verdict = gap >= 0 && gap < 2 * pace ? GAP_INSIDE : GAP_BETWEEN;

	/* After a sub-address and its one value, the chip does the same either way. */
	if (in_burst)
		verdict = gaps_judge(&as->gaps, capture->request, as->parser.burst, as->has_value,
				     gap, event->number);

	if (verdict == GAP_UNCLEAR)
		refuse_unclear(capture, event->line);
	if (verdict == GAP_INSIDE)
		return;

	begin(capture, as, event->time, as->transfer.address, as->transfer.read);
	as->parted = in_burst ? event->line : 0;
}

static void take_byte(struct assembly *as, const struct event *event)
{
	struct transfer *transfer = &as->transfer;

	as->last = event->time;
	if (transfer->refused)
		return;

	if (transfer->count == MAX_TRANSFER) {
		as->too_long |= as->ours;
		return;
	}

	as->bytes[transfer->count++] = event->number;
	as->has_value = ttv_parse_byte(&as->parser, event->number) >= 0;
}

/* A device has what came before the byte that it refused. A read ends with a NAK anyway. */
static void take_nak(struct transfer *transfer)
{
	if (transfer->refused || (transfer->read && transfer->count))
		return;

	transfer->refused = true;
	transfer->unanswered = !transfer->count;
	transfer->count -= !transfer->unanswered;
}

void transfer_take(struct capture *capture, struct assembly *as, const struct event *event)
{
	if (event->kind <= BUS_ADDRESS) {
		begin(capture, as, event->time, event->number, event->kind == BUS_READ);
	} else if (event->kind >= BUS_START) {
		end(capture, as, event->kind == BUS_CUT);
	} else if (event->kind == BUS_NAK) {
		take_nak(&as->transfer);
	} else {
		if (event->kind == BUS_LOOSE_BYTE)
			take_gap(capture, as, event);
		take_byte(as, event);
	}
}
