/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the transfers of a capture say about one chip: which registers it was
 * left with, which it had for each format, and whether it is that chip at all.
 */

#ifndef TOSHIBA_TV_IMPORT_H
#define TOSHIBA_TV_IMPORT_H

#include "capture/capture.h"

#include "calibration/calibration.h"

#define NUM_ADDRESSES	128
/* A key is the codes of the controls that tell a chip's modes apart, side by side. */
#define NUM_KEYS	256
#define NO_KEY		-1
#define MAX_TURNS	32

struct registers {
	uint32_t written;		/* a bit for each; the others have their presets */
	uint8_t image[TTV_MAX_REGS];
	int key;
	int dark;			/* the picture is muted; a bool would pad the struct */
};

/* dwells.c: a dwell is the time for which the key is the same. Which were shown, and how? */
struct step {
	const struct registers *before, *after;
	uint32_t regs;			/* those that the transfer wrote */
	bool changed;			/* it changed one, or wrote one for the first time */
	bool has_key;			/* it wrote the key, perhaps the same again */
	bool adjusts;			/* it wrote a register that holds no part of the key */
	double time;
};

struct dwell {
	struct registers registers;	/* the last that were shown */
	struct registers first;		/* as the first switch to this key left them */
	unsigned long number;		/* a later one is higher; 0 if nothing was shown */
	double length;			/* in seconds, or in repeats of the key */
	bool finished;			/* the switch to it is, so @first is final */
	bool unmuted;			/* the set ended a mute during it */
	bool adjusted;			/* it wrote more than the key */
};

/* How to tell that a set has finished switching. */
enum pace {
	BY_TIME,			/* the registers come to rest */
	KEY_FIRST,			/* it writes one of them again, or starts on a new key */
	KEY_ANYWHERE,			/* it writes one of them again */
	NUM_PACES
};

/* What was shown, and how it has changed. */
struct view {
	struct registers shown;		/* the last, in whichever dwell */
	uint8_t turned[TTV_MAX_REGS];	/* bits that changed within a dwell but the first */
};

struct timeline {
	enum pace pace;
	bool heeds_mute;
	const uint8_t *viewers;		/* as in the tally */
	struct dwell best[NUM_KEYS];
	double longest;
	unsigned long count;		/* of the dwells that showed something */
	unsigned long repeats;		/* of the key, in all dwells */
	uint8_t switched[TTV_MAX_REGS];	/* bits that changed with the key, or under a mute */
	uint8_t restless[TTV_MAX_REGS];	/* bits that changed twice, but not in two switches */
	struct view view;

	bool repeated;
	struct dwell now;
	struct view calm;		/* before changes that may be the start of a switch */
	uint8_t moved[TTV_MAX_REGS];	/* bits that changed in the last switch */
	double calm_until;		/* until when they may */
	struct registers pending;		/* they count as shown if the dwell goes on */
	bool has_pending;
	bool settled;			/* what changes from now on is no part of the switch */
	double lit_since, pending_since, changed_at, adjusted_at, counted_to;
	uint32_t round, last_regs;	/* written since the last pause, and last of all */
	bool round_adjusts;
};

void timeline_step(struct timeline *line, const struct step *step);
void timeline_end(struct timeline *line, const struct registers *last, double time);
bool timeline_showed(const struct timeline *line, int key, int preset_key);

/* tally.c: what a set has sent to one address */
struct sign {
	unsigned long count;		/* transfers that showed it */
	unsigned int run, longest_run;	/* of such transfers in a row */
};

struct tally {
	const struct ttv_chip *chip;
	unsigned long writes;		/* whole transfers with data */
	unsigned long long_writes;	/* those with more than one register */
	unsigned long bursts;		/* those with a sub-address that has bit 7 set */
	unsigned long refused;		/* transfers with a byte that got no acknowledge */
	unsigned long cut_off;
	unsigned long bytes;		/* of data */
	unsigned long strays;		/* those for registers that the chip lacks */
	unsigned long reads, long_reads, telling_reads;
	struct sign straying, dangling;
	unsigned long times[TTV_MAX_REGS], test_times[TTV_MAX_REGS];

	struct registers last;
	uint8_t turns[TTV_MAX_REGS][MAX_TURNS];	/* the first bytes that each had in turn */
	unsigned long num_turns[TTV_MAX_REGS];
	uint8_t changed[TTV_MAX_REGS];	/* bits that changed once or more */
	uint8_t busy[TTV_MAX_REGS];	/* twice or more */
	uint8_t unseen[TTV_MAX_REGS];	/* under a mute, or in one transfer with the key */
	uint8_t test_bits[TTV_MAX_REGS];
	uint8_t leads[NUM_KEYS];	/* codes of the key's first control, by their first use */
	size_t num_leads;

	/* From the driver's tables */
	const struct ttv_field *keys[TTV_MAX_MODE_FIELDS], *mute;
	bool is_key[MAX_CONTROLS];
	uint32_t key_regs;
	uint8_t spare[TTV_MAX_REGS];	/* the bits that are in no field */
	uint8_t viewers[TTV_MAX_REGS];	/* those of the controls on a remote control */

	int preset_key;
	bool lit;			/* the set has turned the picture on at some time */
	uint8_t testing[TTV_MAX_REGS];	/* the test bits that are set now */
	bool key_came_last;		/* after it, only a viewer's controls have changed */
	double began;			/* NO_TIME if a write had none */
	struct timeline timelines[NUM_PACES][2];
};

/* Brightness, volume and the like: the controls that V4L2 itself defines. */
#define field_is_viewers(field)	(!(field)->name)

struct tally *tally_new(const struct ttv_chip *chip);
bool tally_take(struct tally *tally, const struct transfer *transfer);
const struct timeline *tally_end(struct tally *tally, double time);

/* mismatch.c */
struct mismatch {
	char signs[MESSAGE_SIZE];	/* a line for each, even if they are weak */
	bool refused;			/* they are enough for that */
};

void tally_judge(const struct tally *tally, struct mismatch *found);

/* traffic.c: the whole bus */
struct traffic {
	struct capture_request request;	/* the caller fills in all but take() and its context */
	struct capture_reading reading;
	unsigned long transfers[NUM_ADDRESSES], answered[NUM_ADDRESSES];
	struct tally *tallies[NUM_ADDRESSES];
	double time;			/* of the last transfer */

	unsigned int address;		/* the chip's, and what was sent to it: */
	const struct tally *tally;
	const struct timeline *timeline;
};

enum status traffic_read(struct traffic *traffic, int fd);

/* meaning.c: from registers to controls and a format */
struct meaning {
	struct ttv_setup setup;		/* what a profile gives the driver */
	struct values values;		/* what goes into it */
	struct values left_out;		/* what no profile may hold */
	struct mode mode;		/* the nearest; without a name if nothing tells it */
	int format;			/* or -1 if the registers do not name one */
};

bool meaning_of(const struct device *device, const struct registers *registers,
		struct meaning *meaning);

/* formats.c: a calibration for each format */
enum fate {
	FATE_TAKEN,			/* for its format */
	FATE_REPLACED,			/* by a later state of the same format */
	FATE_UNNAMED,
	FATE_PASSED,
};

struct showing {
	enum fate fate;
	unsigned long number;
	struct meaning meaning;
	struct values first;		/* those that it began with */
};

struct formats {
	size_t count, taken;
	struct showing showings[NUM_KEYS + 1];	/* in their order, until one has no number */
	bool varies[MAX_CONTROLS];		/* it differs between the shown ones */
	bool ties[MAX_CONTROLS];		/* the set ties it to the format */
};

struct formats *formats_find(const struct device *device, const struct traffic *traffic);
enum status formats_record(const struct formats *formats, const struct meaning *last,
			   struct profile *profile, const struct device *device);

#endif
