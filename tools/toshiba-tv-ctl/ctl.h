/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_CTL_H
#define TOSHIBA_TV_CTL_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <linux/videodev2.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define LIKE_PRINTF(a, b)	format(printf, a, b)

#define PROFILE_VERSION		1
#define PROFILE_MAX_BYTES	(1024 * 1024)
#define PROFILE_DIR		"/etc/toshiba-tv"

#define MAX_CHIPS	256
#define MAX_CONTROLS	128
#define MAX_MENU	32
#define MAX_MODES	32
#define NUM_FORMATS	22
#define WORD_SIZE	48

/* Functions that return one of these have printed the reason. */
enum status {
	STATUS_OK,
	STATUS_FAILED,
	STATUS_USAGE,
	STATUS_NO_CHIP,
	STATUS_BAD_PROFILE,
};

/* util.c */
__attribute__((LIKE_PRINTF(2, 3)))
enum status fail(enum status status, const char *fmt, ...);
__attribute__((LIKE_PRINTF(1, 2)))
void say(const char *fmt, ...);
void *xcalloc(size_t count, size_t size);

/* chips.c: finding chips, and their sysfs files */
struct chip_type {
	const char *name;
	const char *part;
	uint32_t input;			/* the control that "status" shows */
	uint32_t picture_mute;		/* a control that blanks the picture, or 0 */
	int32_t muted;			/* its value for that; 0 shows the picture */
	uint32_t audio_mutes[3];
	const char *self_checks[2];	/* status files that read 0 on a fault */
};

struct chip {
	const struct chip_type *type;
	char node[WORD_SIZE];		/* "/dev/v4l-subdev3" */
	char device[WORD_SIZE];		/* "1-0044" */
};

const struct chip_type *chip_type_find(const char *name);
size_t chips_list(struct chip *chips);
enum status chip_find(const char *name, struct chip *chip);
bool chip_refind(struct chip *chip);
int chip_open_file(const struct chip *chip, const char *file, int flags);
const char *chip_read(const struct chip *chip, const char *file, char *word);
bool chip_default_profile(const struct chip *chip, char *path);
int uevents_open(void);
bool uevents_wait(int fd);

/* device.c: an open node */
struct control {
	uint32_t id;
	uint32_t type;
	bool read_only;
	int32_t min, max, value;
	char name[WORD_SIZE];
	char labels[MAX_MENU][32];	/* empty for an item that is not offered */
};

/* A timing or a standard that a chip lists. */
struct mode {
	char name[WORD_SIZE];
	struct v4l2_dv_timings timings;
	v4l2_std_id std;
};

struct device {
	struct chip chip;
	int fd;
	bool has_timings;		/* otherwise it has standards */
	size_t num_controls, num_modes;
	struct control controls[MAX_CONTROLS];
	struct mode modes[MAX_MODES];
};

/* Values for some of a device's controls, by index. */
struct values {
	unsigned int line[MAX_CONTROLS];	/* where it was given; 0 if it was not */
	int32_t value[MAX_CONTROLS];
};

extern const char * const format_names[NUM_FORMATS];
int format_index(const char *name);
int mode_format(const struct mode *mode);

struct device *device_open(const struct chip *chip);
void device_close(struct device *device);
int device_control(const struct device *device, uint32_t id);
const struct mode *device_mode(const struct device *device, const char *name);
const struct mode *device_get_mode(const struct device *device);
int device_set_mode(const struct device *device, const struct mode *mode);
int device_set(const struct device *device, const struct values *values, bool only_try);
int device_set_one(const struct device *device, uint32_t id, int32_t value);
bool label_is_service(const char *label);

/* text.c */
enum status text_load(const char *path, char **text);
enum status text_decode(const char *path, const char *raw, size_t size, char **text);
enum status text_store(const char *path, const char *text, size_t size);
size_t text_line(const char **cursor);
bool text_same_name(const char *a, const char *b);
bool text_same_label(const char *a, const char *b);
bool text_number(const char *text, long long *number);

/* profile.c */
enum { KEY_VERSION, KEY_CHIP, KEY_MODE, KEY_REFRESH, NUM_KEYS };

struct profile {
	const char *path;
	char *text;
	unsigned int key_line[NUM_KEYS];
	unsigned int first_section_line;
	const struct mode *mode;
	unsigned int refresh_ms;
	struct values base, sections[NUM_FORMATS];
};

const char *profile_key(const struct device *device, int key);
enum status profile_parse(struct profile *profile, const struct device *device);
enum status profile_load(const char *path, const struct device *device, struct profile **profile);
void profile_free(struct profile *profile);
void values_merge(struct values *into, const struct values *from);

/* The commands */
enum status command_status(void);
enum status command_watch(void);
enum status command_save(const struct device *device, const char *path);
enum status command_restore(const struct device *device, const char *path);
enum status command_align(const struct device *device);
enum status command_follow(int argc, char **argv);

#endif
