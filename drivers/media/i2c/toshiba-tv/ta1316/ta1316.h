/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the TA1316's driver share. */

#ifndef TOSHIBA_TV_TA1316_H
#define TOSHIBA_TV_TA1316_H

#include <linux/ktime.h>

#include "../core/bus.h"
#include "../core/wiring.h"

#define TA1316_REG_LINE		0x00
#define TA1316_H_FREQ		GENMASK(7, 6)
#define TA1316_SYNC_INPUT	GENMASK(1, 0)

#define TA1316_LINE_PROPERTY	"toshiba,line-frequencies-hz"
#define TA1316_FIXED_PROPERTY	"toshiba,line-frequency-fixed"
#define TA1316_GPIOS		"line-frequency"

struct ta1316_pin22 {
	struct gpio_desc *a, *b;	/* its transistors, or NULL */
	bool readable;			/* an expander's, that can be read */
	int error;			/* of the last try to set them */
	int backoff;			/* the next wait, in timeouts */
	ktime_t due;			/* when a poll is to set them again */
};

struct ta1316 {
	unsigned long declared;		/* a bit for each H-FREQ code */
	unsigned long possible;		/* those that pin 22 lets through */
	u8 first;			/* the code that was declared first */
	bool assumed;			/* the board has declared nothing */
	u8 code;			/* of the present rate, or U8_MAX */
	bool new_rate;			/* the next poll is to repeat it */
	struct ta1316_pin22 pin22;
};

/* declared.c */
extern const u32 ta1316_line_hz[4];
int ta1316_check_parameters(struct ttv_parameter *wiring);
int ta1316_read_line_frequencies(struct ttv_dev *tv);

/* pin22.c */
int ta1316_read_pin22(struct ttv_dev *tv);
int ta1316_set_pin22(struct ttv_dev *tv, bool changed_only);

#endif /* TOSHIBA_TV_TA1316_H */
