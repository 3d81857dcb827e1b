/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The bytes of a write, as a chip takes them. A sub-address with bit 7 set is
 * followed by data for it and its neighbours; any other, by one byte of data
 * and then the next sub-address.
 */

#ifndef TOSHIBA_TV_PARSER_H
#define TOSHIBA_TV_PARSER_H

#include "../core/bus.h"

/* All zeroes at the start of a write. */
struct ttv_parser {
	u8 reg;
	bool wants_data;
	bool burst;
};

/* Returns the register that @byte is data for, or -1 for a sub-address. */
static inline int ttv_parse_byte(struct ttv_parser *parser, u8 byte)
{
	u8 reg = parser->reg;

	if (!parser->wants_data) {
		parser->reg = byte & ~TTV_AUTO_INCREMENT;
		parser->burst = byte & TTV_AUTO_INCREMENT;
		parser->wants_data = true;
		return -1;
	}

	parser->wants_data = parser->burst;
	parser->reg += reg < TTV_MAX_REGS;

	return reg;
}

#endif /* TOSHIBA_TV_PARSER_H */
