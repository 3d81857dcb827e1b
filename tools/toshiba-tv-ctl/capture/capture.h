/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a capture of an I2C bus, of any size and layout, as a series of transfers. */

#ifndef TOSHIBA_TV_CAPTURE_H
#define TOSHIBA_TV_CAPTURE_H

#include <math.h>

#include "chip/drivers.h"

/* Times are in seconds. Test for this one with isnan(). */
#define NO_TIME		((double)NAN)
#define MAX_TRANSFER	8192

/* What passed between a start and the next stop or start. */
struct transfer {
	double time;
	uint8_t address;	/* with 7 bits, however the file shows it */
	bool read;
	bool unanswered;	/* the address got no acknowledge, so there are no bytes */
	bool refused;		/* that, or a written byte got none and is left out with the rest */
	bool cut_off;		/* its end is not in the capture */
	size_t count;
	const uint8_t *bytes;
};

struct capture_request {
	const char *path;		/* for messages */
	const struct chip_type *type;
	unsigned int address;		/* as the user named it, or 0 */
	bool decimal;			/* a typed table's numbers are not in hex */
	bool force;			/* a damaged log gives what looks whole */

	/*
	 * Gets each transfer of every address once, in order, and returns whether it was of
	 * use. If the capture is refused in the end, what it got means nothing.
	 */
	bool (*take)(void *context, const struct transfer *transfer);
	void *context;
};

/* How a capture was read. */
struct capture_reading {
	const char *layout;		/* such as "Saleae Logic's table" */
	const char *radix;		/* such as "hex" */
	unsigned int address_bits;	/* 7 or 8, or 0 if the file has no addresses */
	bool typed;			/* a table of registers: each row became a transfer */
	bool parted_by_time;		/* the file does not mark where transfers end */
	unsigned long used, ignored;	/* transfers */
	unsigned long damaged;		/* places that were skipped by force */
	unsigned long lines;
	unsigned int titles;		/* lines that were skipped before the layout showed */
};

enum status capture_read(const struct capture_request *request, int fd,
			 struct capture_reading *reading);

static inline bool capture_is_ours(const struct capture_request *request, unsigned int address)
{
	const uint8_t *range = request->type->driver->addresses;

	return request->address ? address == request->address :
				  address >= range[0] && address <= range[1];
}

#endif
