// SPDX-License-Identifier: GPL-2.0
/* The lists of an import's report, which wrap and are left out if they are empty. */

#include <stdio.h>

#include "import.h"

#define WIDTH	78

/* Continues a list under @title, which is printed before its first item. */
void list_item(const char *title, int *column, const char *item)
{
	if (!*column)
		output("\n%s\n", title);
	else if (*column + 2 + strlen(item) > WIDTH)
		output(",\n");

	if (!*column || *column + 2 + strlen(item) > WIDTH)
		*column = output("  %s", item);
	else
		*column += output(", %s", item);
}

void list_end(int *column)
{
	if (*column)
		output("\n");
	*column = 0;
}
