/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the TA1318's driver share. */

#ifndef TOSHIBA_TV_TA1318_H
#define TOSHIBA_TV_TA1318_H

#include "../core/monitor.h"
#include "../core/regs.h"
#include "../core/trigger.h"

/* Written: what the counters depend on. */
#define TA1318_REG_H		0x00
#define TA1318_H_FAST		BIT(7)		/* 33.75 or 45 kHz */
#define TA1318_H_FREQUENCY	GENMASK(7, 6)
#define TA1318_REG_INPUT	0x02
#define TA1318_FREQ_DET_SW	GENMASK(3, 2)
#define TA1318_INPUT_SW		GENMASK(1, 0)

/* Read: V in byte 0, H in byte 1. */
#define TA1318_POR		BIT(7)
#define TA1318_HD_IN		BIT(7)
#define TA1318_COUNT		GENMASK(6, 0)

/* Reads must be more than 60 ms apart. */
#define TA1318_READ_GAP_MS	61U
/* Two fields at 17 Hz, the least that the V counter can measure. */
#define TA1318_SLOWEST_MS	122U
/* One field at 24 Hz, the least of any format. */
#define TA1318_FILM_MS		42U
/* Time for a count of any format, pulled or not. */
#define TA1318_ANY_FORMAT_MS	(2 * TA1318_FILM_MS + 2)

/**
 * struct ta1318_counter - what sets the pace of the reads
 * @retries: how many counts in a row were rejected or new
 * @garbled: the latest count is one that no source gives
 * @was_dark: before it, the input was known to have no signal
 */
struct ta1318_counter {
	unsigned int retries;
	bool garbled;
	bool was_dark;
};

/* The states of an AFC that has the measured input. afc.c tells the story. */
enum ta1318_state {
	/* The AFC has its own input. */
	TA1318_SEARCHING,	/* no count has looked like a lock yet */
	TA1318_NEW_LOCK,	/* one has */
	TA1318_LOCKED,		/* two of the same source have */
	TA1318_FIRST_TRY,	/* it is back from parking, and should lock */
	TA1318_SECOND_TRY,	/* it is back for the second time */
	TA1318_LAST_TRY,	/* it is back after a rest */
	TA1318_CROWDED,		/* it has no lock, and nowhere to park */

	/* The AFC is parked on an input without a signal. */
	TA1318_PARKED,		/* until the source is one that could lock */
	TA1318_PARKED_AGAIN,	/* the same, after an unclear first try */
	TA1318_RESTING,		/* this source could lock, but did not */
	TA1318_GIVEN_UP,	/* nor did it after the rest */
};

/**
 * struct ta1318_afc - the state of a board with one input
 * @state: where the AFC is, and why
 * @source: the latest count that was trusted: of the lock, or else from parking
 * @strikes: the evidence that the AFC should not stay where it is
 * @calm: the counts since the last strike or move, up to a limit
 * @variations: how often the counts of this lock have differed from each other
 * @count_ms: the time that the first count after parking will need
 */
struct ta1318_afc {
	enum ta1318_state state;
	struct ttv_signal source;
	unsigned int strikes;
	unsigned int calm;
	unsigned int variations;
	unsigned int count_ms;
};

struct ta1318 {
	struct ta1318_counter counter;
	struct ta1318_afc afc;
	struct ttv_trigger trigger;
};

/* counter.c */
unsigned int ta1318_count_ms(const struct ttv_signal *signal);
int ta1318_read_count(struct ttv_dev *tv, struct ttv_sample *sample);

/* afc.c */
int ta1318_watch_afc(struct ttv_dev *tv, struct ttv_sample *sample);
void ta1318_log_afc(struct ttv_dev *tv);

#endif /* TOSHIBA_TV_TA1318_H */
