// SPDX-License-Identifier: GPL-2.0
/* The list of layouts. The first that claims a line reads the file, so the laxest come last. */

#include "layouts/layouts.h"

static const struct layout * const layouts[] = {
	&logic_export_layout, &logic1_table_layout, &logic2_table_layout, &kingst_layout,
	&pulseview_layout, &dsview_layout, &picoscope_layout, &totalphase_layout, &raw_layout,
	&sigrok_layout, &brackets_layout, &logic2_terminal_layout, &pico_layout, &esp32_layout,
	&csv_layout, &table_layout,
};

void layout_choose(struct capture *capture, const char *line)
{
	/* Every layout keeps its state here, so none may need more than struct analysers. */
	capture->state = capture->state ?: xcalloc(1, sizeof(struct analysers));

	for (size_t i = 0; i < ARRAY_SIZE(layouts) && !capture->layout; i++) {
		const struct layout *layout = layouts[i];

		capture->columns.width = 0;
		if (layout->required &&
		    !columns_find(&capture->columns, line, layout->headings, layout->required))
			continue;
		if (layout->pattern && (*line == '#' || !matches(line, layout->pattern, 0)))
			continue;

		capture->reading->layout = layout->name;
		if (layout->claim && !layout->claim(capture, line))
			continue;

		capture->layout = layout;
		capture->address_bits = layout->address_bits;
		capture->radix = layout->radix;
	}
}

void layout_read(struct capture *capture, char *line)
{
	const struct layout *layout = capture->layout;
	const char *cell[MAX_COLUMNS];

	if (*line == '#' && layout->remark && strstr(line, layout->remark) == line)
		return;

	if (layout->read) {
		layout->read(capture, line);
	} else {
		cells_split(capture, line, cell);
		layout->read_cells(capture, cell);
	}
}
