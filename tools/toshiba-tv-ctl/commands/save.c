// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

enum status command_save(struct request *request)
{
	char where[NAME_SIZE];

	return keep(request->device, request->words[1],
		    request->options & OPTION_INPUT ? KEEP_FOR_INPUT :
		    request->options & OPTION_FORMAT ? KEEP_FOR_FORMAT : KEEP_IN_PLACE, where);
}
