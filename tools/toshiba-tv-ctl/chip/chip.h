/* SPDX-License-Identifier: GPL-2.0 */
/* Finding chips; their nodes, controls and signals; the drivers' tables. */

#ifndef TOSHIBA_TV_CTL_CHIP_H
#define TOSHIBA_TV_CTL_CHIP_H

#include <linux/videodev2.h>

#include "base/base.h"

#define MAX_CHIPS	256
#define MAX_CONTROLS	128
#define MAX_MENU	32
#define MAX_MODES	32
#define LABEL_SIZE	32

/* chips.c: finding chips, and their sysfs files */
struct chip_type {
	const char *name;		/* of its driver */
	const char *part;
	bool detects;			/* it measures a signal */
	bool modes_vary;		/* its list of modes depends on its controls */
	const struct ttv_chip *driver;
	struct ttv_dev *bare;		/* such a chip on a bare board, in service mode */
};

struct chip {
	const struct chip_type *type;
	char node[WORD_SIZE];		/* "/dev/v4l-subdev3" */
	char device[WORD_SIZE];		/* "1-0044" */
	bool by_type;			/* named by its type, and still the only one of it */
};

size_t chips_list(const struct chip_type *type, struct chip *chips);
size_t chips_count(const struct chip_type *type);
enum status chip_find(const char *name, struct chip *chip);
bool chip_refind(struct chip *chip);
int chip_open_file(const struct chip *chip, const char *file, int flags);
const char *chip_state_path(const struct chip *chip, const char *ending);
int chip_open_state(const struct chip *chip, const char *ending);
ssize_t read_and_close(int fd, char *text, size_t size);
const char *chip_read(const struct chip *chip, const char *file, char *word);
long long chip_read_number(const struct chip *chip, const char *file);
bool chip_default_profile(const struct chip *chip, char *path);
int uevents_open(void);

/* device.c: an open node */
struct control {
	uint32_t id;
	uint32_t type;
	bool read_only;
	bool inactive;
	int32_t min, max, value, def;
	char name[WORD_SIZE];
	char labels[MAX_MENU][LABEL_SIZE];	/* empty for an item that is not offered */
	unsigned int roles;
	int field;			/* its row in the driver's table, or -1 */
};

/* A timing or a standard. */
struct mode {
	char name[WORD_SIZE];
	struct v4l2_dv_timings timings;
	v4l2_std_id std;
};

struct device {
	struct chip chip;
	int fd;
	bool has_timings;		/* otherwise it has standards */
	int picture_mute;		/* the index of a control that blanks it, or -1 */
	int32_t muted;			/* its value for that; 0 shows the picture */
	int selector;			/* the index of the control that picks the input */
	int clamp, clamp_sync;		/* a TA1316's clamp delay and sync input, or -1 */
	int matrix;			/* a TA1383's colour matrix, or -1 */
	size_t num_controls, num_modes;
	struct control controls[MAX_CONTROLS];
	struct mode modes[MAX_MODES];	/* those that it lists */
};

/* Values for some of a device's controls, by index. */
struct values {
	bool has[MAX_CONTROLS];
	int32_t value[MAX_CONTROLS];
};

struct device *device_open(const struct chip *chip);
enum status device_take(const char *name, struct device **device);
void device_close(struct device *device);
int device_reload(struct device *device);
bool device_is_alive(const struct device *device);

enum claim { AS_SINK, AS_SOURCE };

bool device_claim(const struct device *device, enum claim as);
bool device_is_followed(const struct device *device, enum claim as);
unsigned long long device_inode(const struct device *device);
void device_subscribe(const struct device *device, int index);
int device_catch_up(struct device *device);
const struct mode *device_get_mode(const struct device *device);
int device_set_mode(const struct device *device, const struct mode *mode);
int device_set(const struct device *device, const struct values *values, bool only_try);
int device_set_one(const struct device *device, int index, int32_t value);
const char *device_refusal(int error);

/* roles.c */
enum role {
	ROLE_PICTURE_MUTE = 1,
	ROLE_AUDIO_MUTE = 2,
	ROLE_SELECTOR = 4,		/* it picks the input that names a scope */
	ROLE_SIGNAL = 8,		/* it picks or detects a signal, so it is common */
	ROLE_GEOMETRY = 16,		/* geometry or sync, which belong to a format */
	ROLE_MOMENTARY = 32,		/* a volume, part mute or overlay: in no imported section */
	ROLE_LINE_RATE = 64,		/* its codes are those of line_rate_hz() */
	ROLE_SOUND = 128,		/* it picks an audio input */
};

void device_find_roles(struct device *device);
unsigned int line_rate_hz(int32_t code);

/* routes.c */
struct values inputs_route(const struct device *device, int32_t input);
struct values inputs_route_yvi(const struct device *device, int32_t input);

/* controls.c: looking things up in a device */
int device_index(const struct device *device, uint32_t id);
int device_control(const struct device *device, const char *name);
int32_t device_value(const struct device *device, const char *name);
const char *device_label(const struct device *device, int index);
struct values device_values(const struct device *device);
const struct mode *device_mode(const struct device *device, const char *name);
const char *device_mode_choices(const struct device *device, const char *name, char *text);

/* values.c: values as people write them */
enum reading { READ_BAD, READ_OK, READ_AMBIGUOUS };

void values_put(struct values *values, int index, int32_t value);
void values_merge(struct values *into, const struct values *from);
size_t values_count(const struct values *values);
#define values_are_empty(values)	(!values_count(values))
bool label_is_service(const char *label);
void control_name(const char *title, char *name);
enum reading value_parse(const struct control *control, const char *text, int32_t *value,
			 char *message);
const char *value_text(const struct control *control, int32_t value, char *word);

/* proxy.c */
#define PROXIES		"/sys/bus/i2c/drivers/toshiba-tv-proxy/*-*"
#define IDS_SIZE	4096

bool chip_find_proxy(const struct chip *chip, struct chip *proxy);
struct values ids_parse(const struct device *device, char *text);
bool ids_read(const struct device *device, const struct chip *chip, const char *file,
	      struct values *values);
const char *ids_print(const struct device *device, const struct values *values, char *text);

/* drivers.c: what the drivers' own tables say */
const struct chip_type *chip_type_at(size_t index);
const struct chip_type *chip_type_find(const char *name);
const char *format_name(int format);
int format_index(const char *name);
void format_rates(int format, unsigned int *h_hz, unsigned int *v_millihz);
int mode_format(const struct mode *mode);
void mode_name(struct mode *mode);
size_t driver_modes(const struct chip_type *type, struct mode *modes);
bool driver_has_label(const char *label);
struct device *driver_device(const struct chip_type *type);
int driver_field(const struct chip_type *type, uint32_t id);
int32_t driver_preset(const struct device *device, size_t index);

struct implied {
	bool has[MAX_CONTROLS];
	bool key[MAX_CONTROLS];		/* the mode cannot do without the value */
	bool forced[MAX_CONTROLS];	/* the driver replaces any other value in the seed */
	int32_t value[MAX_CONTROLS];
};

struct implied driver_implies(const struct device *device, const struct mode *mode,
			      const struct values *seed);
struct values driver_implied_values(const struct device *device, const struct mode *mode,
				    const struct values *seed);
bool driver_keeps_mode(const struct device *device, const struct mode *mode,
		       const struct values *changes);

/* manual.c: the manual's table of controls */
struct manual_row {
	const char *name, *effect, *group;
};

struct manual_row manual_lookup(const struct chip_type *type, uint32_t id);

/* signal.c: what a chip detects */
struct range {
	unsigned int min, max;
};

struct signal {
	char lock[WORD_SIZE];
	char format[WORD_SIZE];
	char standard[WORD_SIZE];
	struct range h_hz, v_millihz;	/* zeroes if it has not measured them */
	char supply[WORD_SIZE];
};

void signal_read(const struct chip *chip, struct signal *signal);
bool signal_is_off(const struct signal *signal);
bool signal_is_locked(const struct signal *signal);
const char *signal_rates(const struct signal *signal, char *text);

#endif
