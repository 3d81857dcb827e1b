/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a chip driver gives the core, and what it may call.
 *
 * A driver is a struct ttv_chip: constant tables and a few callbacks. The
 * callbacks never run concurrently for one chip, except those that are given
 * only a snapshot.
 */

#ifndef TOSHIBA_TV_CHIP_H
#define TOSHIBA_TV_CHIP_H

#include <linux/bitfield.h>
#include <linux/bitmap.h>
#include <linux/bits.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/toshiba-tv.h>

#include <media/i2c/toshiba-tv.h>
#include <media/media-entity.h>

#include "signal.h"

#define TTV_MAX_REGS		32
#define TTV_MAX_READ		9
#define TTV_MAX_FIELDS		88
#define TTV_MAX_MODE_FIELDS	5
#define TTV_MAX_SUPPLIES	6

/* In a sub-address: data for the next registers follows. */
#define TTV_AUTO_INCREMENT	BIT(7)

/*
 * A failure that takes this long is a timeout, and not a NAK. The master may
 * have spun meanwhile, so the next try waits up to so many times as long.
 */
#define TTV_TIMEOUT_MS		40
#define TTV_BACKOFF_FACTOR	25

struct gpio_desc;
struct ttv_dev;
struct ttv_plan;

/**
 * struct ttv_bits - some bits of one register
 * @reg: the sub-address
 * @mask: the bits
 */
struct ttv_bits {
	u8 reg;
	u8 mask;
};

#define TTV_BOOLEAN	BIT(0)
#define TTV_INVERTED	BIT(1)	/* a boolean that is on at 0 */
#define TTV_READ_ONLY	BIT(2)

/**
 * struct ttv_field - a control, and the bits that hold it
 * @id: the control ID
 * @name: its name, or NULL for a standard control
 * @menu: its items, or NULL. An empty string is a hole.
 * @lo: where the value goes. With no bits, only &ttv_chip.resolve acts on it.
 * @hi: where its upper part goes, if it spans two registers
 * @min: the lowest value
 * @max: the highest value outside service mode, or 0 for all that @lo can hold
 * @def: the default
 * @service_max: the highest value in service mode, or 0. Service items start
 *	at @max + 2, because V4L2 wants ERANGE for @max + 1 and they get EPERM.
 * @flags: %TTV_BOOLEAN, %TTV_INVERTED, %TTV_READ_ONLY
 */
struct ttv_field {
	u32 id;
	const char *name;
	const char * const *menu;
	struct ttv_bits lo;
	struct ttv_bits hi;
	u8 min;
	u8 max;
	u8 def;
	u8 service_max;
	u8 flags;
};

/* Table rows. Further designated initialisers may follow the default. */
#define TTV_INT(_id, _name, _reg, _msb, _lsb, _def, ...)		\
	{ .id = (_id), .name = (_name), .lo = { _reg, GENMASK(_msb, _lsb) }, \
	  .def = (_def), __VA_ARGS__ }

#define TTV_MENU(_id, _name, _reg, _msb, _lsb, _menu, _def, ...)	\
	{ .id = (_id), .name = (_name), .lo = { _reg, GENMASK(_msb, _lsb) }, \
	  .menu = (_menu), .def = (_def),				\
	  .max = sizeof(_menu) / sizeof(char *) - 1, __VA_ARGS__ }

#define TTV_SERVICE_MENU(_id, _name, _reg, _msb, _lsb, _menu, _max, _def, ...) \
	{ .id = (_id), .name = (_name), .lo = { _reg, GENMASK(_msb, _lsb) }, \
	  .menu = (_menu), .max = (_max), .def = (_def),		\
	  .service_max = sizeof(_menu) / sizeof(char *) - 1, __VA_ARGS__ }

#define TTV_BOOL(_id, _name, _reg, _bit, _def)				\
	{ .id = (_id), .name = (_name), .lo = { _reg, BIT(_bit) },	\
	  .max = 1, .def = (_def), .flags = TTV_BOOLEAN }

#define TTV_NBOOL(_id, _name, _reg, _bit, _def)				\
	{ .id = (_id), .name = (_name), .lo = { _reg, BIT(_bit) },	\
	  .max = 1, .def = (_def), .flags = TTV_BOOLEAN | TTV_INVERTED }

/* A boolean without bits of its own. */
#define TTV_SWITCH(_id, _name, _def)					\
	{ .id = (_id), .name = (_name), .max = 1, .def = (_def),	\
	  .flags = TTV_BOOLEAN }

/**
 * struct ttv_alias - a code that does not stand for the value of its number
 * @id: the field that holds it
 * @code: the code
 * @val: the value that it stands for
 * @switch_id: the boolean that @val is for, or 0 if it is for @id. Every other
 *	code stands for the opposite.
 * @with: bits outside all fields that must be set as well
 */
struct ttv_alias {
	u32 id;
	u8 code;
	u8 val;
	u32 switch_id;
	struct ttv_bits with;
};

/**
 * struct ttv_stop - a code that stops the picture or the sound
 * @id: the field that holds it
 * @code: the code
 */
struct ttv_stop {
	u32 id;
	u8 code;
};

/* A failed write is reported, but the request stands. The monitor repeats it. */
#define TTV_NO_ROLLBACK	BIT(0)
/* It passes on another bus master's writes, in order and with nothing added. */
#define TTV_RAW		BIT(1)

/**
 * struct ttv_setup - a complete set of settings on its way to the chip
 * @chip: the chip it is for
 * @dev: for ttv_refuse(), or NULL if this is only a trial
 * @mode: the mode that the values come nearest to
 * @skip: a bit for each register that must not be written. A request that
 *	changes the register, or sets a mode, clears the bit, unless
 *	&ttv_chip.resolve sets it again.
 * @hidden: a bit for each &enum ttv_format_id that the board cannot take
 * @service: service mode is on
 * @stopped: a bridge has stopped the stream, so the picture must be muted
 * @flags: %TTV_NO_ROLLBACK, %TTV_RAW
 * @val: the value of each field's control
 * @code: what goes into the bits of the fields in @forced
 * @given: fields that the caller chose, and that must not be adjusted
 * @fixed: fields that the board's wiring decides
 * @forced: fields whose bits do not follow their control
 * @inactive: controls that have no effect at present
 * @set_by_mcu: controls whose value has come from the microcontroller
 * @overlay: bits that replace those of the controls, but not forced ones. A
 *	field loses its overlay when its control changes.
 * @overlay_mask: which bits those are
 * @image: the registers, with &ttv_chip.driver_bits at rest
 * @priv: what the chip's driver must remember of earlier requests
 */
struct ttv_setup {
	const struct ttv_chip *chip;
	struct device *dev;
	const struct ttv_mode *mode;
	u32 skip;
	unsigned long hidden;
	bool service;
	bool stopped;
	u8 flags;
	u8 val[TTV_MAX_FIELDS];
	u8 code[TTV_MAX_FIELDS];
	DECLARE_BITMAP(given, TTV_MAX_FIELDS);
	DECLARE_BITMAP(fixed, TTV_MAX_FIELDS);
	DECLARE_BITMAP(forced, TTV_MAX_FIELDS);
	DECLARE_BITMAP(inactive, TTV_MAX_FIELDS);
	DECLARE_BITMAP(set_by_mcu, TTV_MAX_FIELDS);
	u8 overlay[TTV_MAX_REGS];
	u8 overlay_mask[TTV_MAX_REGS];
	u8 image[TTV_MAX_REGS];
	u8 priv[4];
};

/**
 * struct ttv_mode - the settings that a format or a standard implies
 * @std: the standards that select it, or 0
 * @format: the &enum ttv_format_id of its scan
 * @val: a value for each of &ttv_chip.mode_ids
 */
struct ttv_mode {
	v4l2_std_id std;
	u8 format;
	u8 val[TTV_MAX_MODE_FIELDS];
};

/**
 * struct ttv_mode_request - what a caller has asked a chip to be set for
 * @std: some standards, or 0 for @format
 * @format: an &enum ttv_format_id
 * @detected: it is what the chip detects at present
 */
struct ttv_mode_request {
	v4l2_std_id std;
	u8 format;
	bool detected;
};

/**
 * struct ttv_wiring - a firmware property that fixes a two-valued control
 * @property: its name. The value is 0 or 1.
 * @id: the control
 * @inverted: the control's value is the opposite of the property's
 */
struct ttv_wiring {
	const char *property;
	u32 id;
	bool inverted;
};

/**
 * struct ttv_parameter - a chip module's parameter "wiring"
 * @text: all that it was given, joined by commas; or NULL. It comes first, for
 *	param_set_charp() and its like.
 * @refused: a part was refused, which does not stop a built-in driver
 */
struct ttv_parameter {
	char *text;
	bool refused;
};

/**
 * struct ttv_status - a file in the status directory
 * @attr: the file
 * @byte: the byte of the read map
 * @mask: the bits in it
 * @words: a word for every code, or NULL for a flag that reads 0 or 1
 * @needs: flags in byte 0, without which the file reads "none"
 * @unless: written bits, with which it reads "unavailable"
 */
struct ttv_status {
	struct device_attribute attr;
	u8 byte;
	u8 mask;
	const char * const *words;
	u8 needs;
	struct ttv_bits unless;
};

ssize_t ttv_status_show(struct device *dev, struct device_attribute *attr,
			char *buf);

/* A table row: the name, then @byte, @mask and perhaps @words. */
#define TTV_STATUS(_name, ...)						\
	{ __ATTR(_name, 0444, ttv_status_show, NULL), __VA_ARGS__ }

/**
 * struct ttv_supply - a regulator
 * @name: the property without its "-supply"
 * @off_last: it goes down after those that came up before it
 * @discharge_ms: the wait after it has gone down
 * @discharge_property: optional. Where a board can give another wait.
 */
struct ttv_supply {
	const char *name;
	bool off_last;
	u16 discharge_ms;
	const char *discharge_property;
};

/* Beside the V4L2_DV_*_POS_POL flags: they have been measured. */
#define TTV_POLARITIES_KNOWN	BIT(7)

/**
 * struct ttv_sample - the outcome of one poll
 * @status: the read map
 * @signal: what it says about the input
 * @polarities: optional. Those of its sync, with %TTV_POLARITIES_KNOWN.
 * @wait_ms: a read that comes sooner cannot confirm @signal. Without @peek_ms,
 *	none does, unless there is an interrupt.
 * @peek_ms: optional. During a change, read this often, so that the wait starts
 *	as soon as a transient has ended.
 * @previous: set by the core: what the last successful poll gave
 * @discarded: set by the core: whatever @signal says will be ignored
 * @spoils_next: the poll has changed what the next count depends on
 * @undisturbed: a read before the next poll would spoil its count
 * @reset: the chip has been through a power-on reset
 * @invalid: @signal must be ignored
 * @partial: the sample needs another read. Only @wait_ms is set.
 * @withheld: with @partial or @invalid: @signal was measured, but is in doubt
 */
struct ttv_sample {
	u8 status[TTV_MAX_READ];
	struct ttv_signal signal;
	u8 polarities;
	unsigned int wait_ms;
	unsigned int peek_ms;
	const struct ttv_sample *previous;
	bool discarded;
	bool spoils_next;
	bool undisturbed;
	bool reset;
	bool invalid;
	bool partial;
	bool withheld;
};

/**
 * struct ttv_snapshot - all that readers may know, without bus traffic
 * @signal: the debounced signal
 * @status: the debounced read map
 * @polarities: the debounced &ttv_sample.polarities
 * @image: &ttv_setup.image of the present settings
 * @mode: their mode
 * @service: service mode is on
 * @stopped: a bridge has stopped the stream
 * @has_status: @status has been read
 * @silent: the chip does not answer
 * @resets: power-on resets since probe
 * @reset_at: when the last of them was seen, in seconds since boot
 * @starts: @resets with those that ended a standby
 * @changes: source changes since probe
 * @transfer_errors: failed transfers since probe, without those of a standby
 * @bad_samples: samples since probe that contradicted a signal which stayed
 */
struct ttv_snapshot {
	struct ttv_signal signal;
	u8 status[TTV_MAX_READ];
	u8 polarities;
	u8 image[TTV_MAX_REGS];
	const struct ttv_mode *mode;
	bool service;
	bool stopped;
	bool has_status;
	bool silent;
	unsigned int resets;
	u32 reset_at;
	unsigned int starts;
	unsigned int changes;
	unsigned int transfer_errors;
	unsigned int bad_samples;
};

#define TTV_HAS_BURST		BIT(0)	/* neighbours in one transfer */
#define TTV_HAS_SIGNAL		BIT(1)	/* detects a signal and its format */
#define TTV_HAS_COUNTERS	BIT(2)	/* measures H and V */
#define TTV_HAS_TIMINGS		BIT(3)	/* takes DV timings */
#define TTV_HAS_STANDARD	BIT(4)	/* takes and detects standards */
#define TTV_HAS_IRQ		BIT(5)	/* can signal a change on a pin */
#define TTV_HAS_PAIRS		BIT(6)	/* any registers in one transfer */
#define TTV_ALL_ONES_VALID	BIT(7)	/* a healthy chip can read all ones */
#define TTV_SHARES_BITS		BIT(8)	/* its owned bits are a control's */
#define TTV_HAS_READ_SWITCH	BIT(9)	/* or they select a second read map */

/* In the result of &ttv_chip.source: the bits that name the measured input. */
#define TTV_SOURCE_INPUT	GENMASK(7, 0)
/* The same: settings that only spoil the count in progress. */
#define TTV_SOURCE_SETUP	GENMASK(15, 8)

/**
 * struct ttv_chip - a chip type
 * @name: the part number
 * @flags: the ``TTV_HAS_*`` flags, %TTV_ALL_ONES_VALID and %TTV_SHARES_BITS
 * @addresses: the lowest and the highest I2C address that its pins can select
 * @max_khz: the fastest bus clock, if the datasheet gives one
 * @priv_size: bytes that ttv_priv() points to, zeroed at probe
 * @presets: the registers after power-on
 * @num_regs: their number
 * @read_len: bytes in the read map
 * @reset_mask: the reset flag in the first byte of a read
 * @reset_bits: those bits after a reset
 * @driver_bits: bits that ttv_set_driver_bits() can change
 * @interlock: two groups of bits that must never be non-zero together on the
 *	way to a setting that has only one of them
 * @guard: bits that make such a setting harmless. While they are set, every
 *	change writes them first, since a reset may have cleared them.
 * @fields: the controls
 * @num_fields: their number
 * @aliases: how to read what @resolve forces. The last match wins.
 * @num_aliases: their number
 * @strobe: a button that sets its bit for one write, or NULL
 * @mute_id: a control whose default mutes the picture and whose 0 shows it. Its
 *	&ttv_field.max is the darkest.
 * @stops: the codes that a guest can send even if the control is pinned
 * @num_stops: their number
 * @wiring: the properties that fix controls
 * @num_wiring: their number
 * @properties: the others that @board reads, up to a NULL; or NULL
 * @wiring_parameter: that of TTV_WIRING_PARAMETER()
 * @routes: the selector control of each output of s_routing()
 * @num_routes: their number
 * @modes: the formats and standards it can take. The first match wins.
 * @num_modes: their number
 * @mode_ids: the controls that a mode sets, up to the first 0
 * @mode_keys: how many of them tell modes apart, most telling first
 * @status: the files of the status directory
 * @num_status: their number
 * @first_read_ms: the pause that makes a read legal whatever went before. With
 *	0, the core may also read the chip between its polls.
 * @idle_ms: time between polls while nothing changes, if the rules allow more
 * @irq_idle_ms: the same with an interrupt line
 * @supplies: in power-up order, up to one without a name
 * @function: the media entity function
 * @num_sinks: sink pads, which come first
 * @num_pads: all pads
 * @board: optional. Adapt the defaults in the setup to the board.
 * @suits: optional. May this mode grant the req, given the other settings?
 * @mode_set: optional. Set what a mode implies beyond @mode_ids.
 * @resolve: optional. Complete or refuse a setup, without side effects.
 * @make_safe: undo whatever only service mode allows. Enables service mode.
 * @order: optional. Move writes forward or back within a plan. A guest's writes
 *	keep its own order.
 * @drive: optional. Set the board's GPIOs for @image. It comes before the
 *	supplies are raised, and with @changed_only before a request is written.
 * @poll: read the chip and fill in a zeroed sample
 * @status_changed: optional. The snapshot may have changed. It may change the
 *	settings. At probe it comes before any write, with only a status in @new,
 *	and no @old.
 * @source: optional. What the given registers make the chip measure.
 * @input_status: optional. Correct the ``V4L2_IN_ST_*`` flags of the measured
 *	input, so that they describe the input that is passed on.
 * @log_status: optional. Log the driver's own state, without bus traffic.
 */
struct ttv_chip {
	const char *name;
	unsigned int flags;
	u8 addresses[2];
	u16 max_khz;
	size_t priv_size;

	const u8 *presets;
	u8 num_regs;
	u8 read_len;
	u8 reset_mask;
	u8 reset_bits;
	struct ttv_bits driver_bits;
	struct ttv_bits interlock[2];
	struct ttv_bits guard;

	const struct ttv_field *fields;
	unsigned int num_fields;
	const struct ttv_alias *aliases;
	unsigned int num_aliases;
	const struct ttv_field *strobe;
	u32 mute_id;
	const struct ttv_stop *stops;
	unsigned int num_stops;
	const struct ttv_wiring *wiring;
	unsigned int num_wiring;
	const char * const *properties;
	const struct ttv_parameter *wiring_parameter;
	const u32 *routes;
	unsigned int num_routes;

	const struct ttv_mode *modes;
	unsigned int num_modes;
	u32 mode_ids[TTV_MAX_MODE_FIELDS];
	unsigned int mode_keys;

	const struct ttv_status *status;
	unsigned int num_status;
	unsigned int first_read_ms;
	u16 idle_ms;
	u16 irq_idle_ms;

	struct ttv_supply supplies[TTV_MAX_SUPPLIES];
	u32 function;
	u8 num_sinks;
	u8 num_pads;

	int (*board)(struct ttv_dev *tv, struct ttv_setup *setup);
	bool (*suits)(const struct ttv_setup *setup,
		      const struct ttv_mode *mode, const struct ttv_mode_request *req);
	void (*mode_set)(struct ttv_setup *setup, const struct ttv_mode *mode);
	int (*resolve)(struct ttv_dev *tv, struct ttv_setup *setup);
	void (*make_safe)(struct ttv_dev *tv, struct ttv_setup *setup);
	void (*order)(struct ttv_plan *plan, const u8 *image);
	int (*drive)(struct ttv_dev *tv, const u8 *image, bool changed_only);
	int (*poll)(struct ttv_dev *tv, struct ttv_sample *sample);
	void (*status_changed)(struct ttv_dev *tv,
			       const struct ttv_snapshot *old,
			       const struct ttv_snapshot *new);
	u16 (*source)(const u8 *image);
	u32 (*input_status)(const struct ttv_snapshot *snap, u32 measured);
	void (*log_status)(struct ttv_dev *tv);
};

static inline bool ttv_was_reset(const struct ttv_chip *chip, const u8 *status)
{
	return (status[0] & chip->reset_mask) == chip->reset_bits;
}

static inline unsigned int ttv_read_offset(const struct ttv_chip *chip,
					   const u8 *image)
{
	u8 moved = image[chip->driver_bits.reg] ^ chip->presets[chip->driver_bits.reg];

	return chip->flags & TTV_HAS_READ_SWITCH && moved & chip->driver_bits.mask ?
	       chip->read_len : 0;
}

/**
 * ttv_probe() - bind a chip
 * @client: the device
 * @chip: its type
 *
 * Return: 0 once every register is written, or an error that has been logged.
 */
int ttv_probe(struct i2c_client *client, const struct ttv_chip *chip);
void ttv_remove(struct i2c_client *client);
void ttv_shutdown(struct i2c_client *client);

extern const struct dev_pm_ops ttv_pm_ops;

/* The initialiser of a chip's struct i2c_driver. */
#define TTV_I2C_DRIVER(_name, _probe, _ids, _of_ids) {			\
	.driver = {							\
		.name = (_name),					\
		.of_match_table = (_of_ids),				\
		.pm = pm_sleep_ptr(&ttv_pm_ops),			\
	},								\
	.probe = (_probe),						\
	.remove = ttv_remove,						\
	.shutdown = ttv_shutdown,					\
	.id_table = (_ids),						\
}

int ttv_wiring_add(const char *val, const struct kernel_param *kp);

/*
 * Defines the variable "wiring", for &ttv_chip.wiring_parameter. For a built-in
 * driver, device_param_cb() puts the parsing off until memory can be allocated.
 */
#define TTV_WIRING_PARAMETER()						\
	static struct ttv_parameter wiring;				\
	static const struct kernel_param_ops wiring_ops = {		\
		.set = ttv_wiring_add,					\
		.get = param_get_charp,					\
		.free = param_free_charp,				\
	};								\
	device_param_cb(wiring, &wiring_ops, &wiring, 0444);		\
	MODULE_PARM_DESC(wiring,					\
			 "Properties that firmware lacks: [DEVICE/]NAME[=VALUE[+VALUE]],...")

/**
 * ttv_wiring_numbers() - read what a parameter declares for all devices
 * @wiring: the parameter
 * @name: the firmware property
 * @vals: the result
 * @max: room in @vals
 *
 * Return: as ttv_property().
 */
int ttv_wiring_numbers(const struct ttv_parameter *wiring, const char *name,
		       u32 *vals, int max);

/**
 * ttv_property() - read numbers about the wiring, from &ttv_chip.board
 * @tv: the chip
 * @name: the firmware property, which the module's parameter can also give
 * @vals: the result
 * @max: room in @vals, or 0 for a flag
 *
 * Return: the number of values, -ENOENT if it is absent, or -EINVAL.
 */
int ttv_property(struct ttv_dev *tv, const char *name, u32 *vals, int max);

/**
 * ttv_number() - ttv_property() for one that takes a single value
 * @tv: the chip
 * @name: the firmware property
 * @val: the result, which stays as it is if the board has none
 * @max: the highest value
 *
 * Return: 1 if the board has it, 0 if not, or an error that has been logged.
 */
int ttv_number(struct ttv_dev *tv, const char *name, u32 *val, u32 max);

/**
 * ttv_flag() - ttv_property() for one that takes no value
 * @tv: the chip
 * @name: the firmware property
 *
 * Return: 1 if the board has it, 0 if not, or an error that has been logged.
 */
int ttv_flag(struct ttv_dev *tv, const char *name);

/**
 * ttv_gpio() - request a line and leave it as it is, from &ttv_chip.board
 * @tv: the chip
 * @con_id: the property without its "-gpios"
 * @index: which of its lines
 *
 * Return: the line, NULL if the board has none, or an error pointer.
 */
struct gpio_desc *ttv_gpio(struct ttv_dev *tv, const char *con_id,
			   unsigned int index);

/**
 * ttv_set_read_len() - read more bytes than the map has, from &ttv_chip.board
 * @tv: the chip
 * @len: the bytes of each read
 *
 * Return: 0, or an error that has been logged.
 */
int ttv_set_read_len(struct ttv_dev *tv, unsigned int len);

/**
 * ttv_has_irq() - does the board wire the chip's interrupt?
 * @tv: the chip
 *
 * Return: true if it does.
 */
bool ttv_has_irq(struct ttv_dev *tv);

/**
 * ttv_priv() - the chip driver's own state
 * @tv: the chip
 *
 * Return: &ttv_chip.priv_size bytes.
 */
void *ttv_priv(struct ttv_dev *tv);

/**
 * ttv_client() - the I2C device
 * @tv: the chip
 *
 * Return: the client that was given to ttv_probe().
 */
struct i2c_client *ttv_client(struct ttv_dev *tv);

/**
 * ttv_refuse() - say, with dynamic debug, why a request is refused
 * @_dev: the device, or NULL to say nothing
 * @_error: the error
 * @_fmt: the reason, without a newline
 * @...: its arguments
 *
 * Return: @_error.
 */
#define ttv_refuse(_dev, _error, _fmt, ...) ({				\
	struct device *__dev = (_dev);					\
									\
	if (__dev)							\
		dev_dbg(__dev, "refused: " _fmt "\n", ##__VA_ARGS__);	\
	_error;								\
})

/**
 * ttv_get() - a control's value in a setup
 * @setup: the setup
 * @id: the control
 *
 * Return: the value.
 */
u8 ttv_get(const struct ttv_setup *setup, u32 id);

/**
 * ttv_set() - choose a control's value
 * @setup: the setup
 * @id: the control
 * @val: the value
 */
void ttv_set(struct ttv_setup *setup, u32 id, u8 val);

/**
 * ttv_given() - does the request choose this control's value?
 * @setup: the setup
 * @id: the control
 *
 * Return: true if it does, even if the value stays the same.
 */
bool ttv_given(const struct ttv_setup *setup, u32 id);

/**
 * ttv_adjust() - change a control's value, which is no choice of the caller's
 * @setup: the setup
 * @id: the control
 * @val: the value
 */
void ttv_adjust(struct ttv_setup *setup, u32 id, u8 val);

/**
 * ttv_fix() - make a control read-only, from &ttv_chip.board
 * @setup: the setup
 * @id: the control
 * @val: its value
 */
void ttv_fix(struct ttv_setup *setup, u32 id, u8 val);

/**
 * ttv_require() - give a control the value that another setting needs
 * @setup: the setup
 * @id: the control
 * @val: the value
 * @by: the control that needs it
 *
 * Return: 0, or -EINVAL if the caller or the board chose another value.
 */
int ttv_require(struct ttv_setup *setup, u32 id, u8 val, u32 by);

/**
 * ttv_force() - write a code to a field's bits and leave its control alone
 * @setup: the setup
 * @id: the control
 * @code: the bits
 */
void ttv_force(struct ttv_setup *setup, u32 id, u8 code);

/**
 * ttv_overrule() - ttv_force() a code, and flag the control as inactive
 * @setup: the setup
 * @id: the control
 * @code: the bits
 */
void ttv_overrule(struct ttv_setup *setup, u32 id, u8 code);

/**
 * ttv_imply() - ttv_force() for a code that the datasheet demands
 * @setup: the setup
 * @id: the control
 * @code: the bits, unless the field has an overlay
 */
void ttv_imply(struct ttv_setup *setup, u32 id, u8 code);

/**
 * ttv_inactive() - flag a control as having no effect
 * @setup: the setup
 * @id: the control
 */
void ttv_inactive(struct ttv_setup *setup, u32 id);

/**
 * ttv_set_mode() - choose every value that a mode implies
 * @setup: the setup
 * @mode: one of &ttv_chip.modes
 */
void ttv_set_mode(struct ttv_setup *setup, const struct ttv_mode *mode);

/**
 * ttv_may_change() - might the chip hold other bits than the plan will leave?
 * @plan: the plan
 * @reg: the register
 * @mask: the bits
 *
 * Return: the bits of @mask that differ, or whose state is in doubt.
 */
u8 ttv_may_change(const struct ttv_plan *plan, u8 reg, u8 mask);

/**
 * ttv_sent() - the last value that a register is known to have taken
 * @plan: the plan
 * @reg: the register
 *
 * Return: the value.
 */
u8 ttv_sent(const struct ttv_plan *plan, u8 reg);

/**
 * ttv_write_first() - write before the rest of the plan
 * @plan: the plan
 * @reg: the register
 * @val: its final value, or one that it holds until its usual turn
 */
void ttv_write_first(struct ttv_plan *plan, u8 reg, u8 val);

/**
 * ttv_write_in_turn() - let no higher register overtake this one
 * @plan: the plan
 * @reg: the register
 *
 * Without this, a burst can go before a single write to save a byte.
 */
void ttv_write_in_turn(struct ttv_plan *plan, u8 reg);

/**
 * ttv_write_last() - give a register its final value after all the others
 * @plan: the plan
 * @reg: the register
 */
void ttv_write_last(struct ttv_plan *plan, u8 reg);

/**
 * ttv_settings() - the present settings, for &ttv_chip.poll
 * @tv: the chip
 *
 * Return: the last setup that was taken.
 */
const struct ttv_setup *ttv_settings(struct ttv_dev *tv);

/**
 * ttv_image() - the registers as they should be, for &ttv_chip.poll
 * @tv: the chip
 *
 * Return: &ttv_chip.num_regs bytes.
 */
const u8 *ttv_image(struct ttv_dev *tv);

/**
 * ttv_idle_bits() - what the settings put in the driver's own bits
 * @tv: the chip
 *
 * Return: the bits of &ttv_chip.driver_bits, in place.
 */
u8 ttv_idle_bits(struct ttv_dev *tv);

/**
 * ttv_set_driver_bits() - change the driver's own bits, from &ttv_chip.poll
 * @tv: the chip
 * @val: the bits of &ttv_chip.driver_bits, in place
 *
 * They return to rest after a reset or a failed poll. Bits that are borrowed
 * from a control also return when that changes, or &ttv_chip.source does.
 *
 * Return: 0 once the chip holds them, or a bus error.
 */
int ttv_set_driver_bits(struct ttv_dev *tv, u8 val);

/**
 * ttv_mark_stale() - have the next write include some registers
 * @tv: the chip
 * @which: a bit for each one that is probably right, but may be corrupted
 */
void ttv_mark_stale(struct ttv_dev *tv, u32 which);

/**
 * ttv_read() - read the whole read map, from &ttv_chip.poll
 * @tv: the chip
 * @buf: &ttv_chip.read_len bytes
 *
 * Return: 0, or a bus error. A bus that floats high counts as one.
 */
int ttv_read(struct ttv_dev *tv, u8 *buf);

/**
 * ttv_read_sample() - ttv_read() of a map that has the reset flag
 * @tv: the chip
 * @sample: gets &ttv_sample.status and &ttv_sample.reset
 *
 * Return: 0, or a bus error.
 */
int ttv_read_sample(struct ttv_dev *tv, struct ttv_sample *sample);

/**
 * ttv_bus_hung() - has the last transfer timed out? For &ttv_chip.poll.
 * @tv: the chip
 *
 * Writes then fail at once, so a poll must start with a read.
 *
 * Return: the error of that transfer, or 0.
 */
int ttv_bus_hung(struct ttv_dev *tv);

/**
 * ttv_ms_since_poll() - time since the previous poll, for &ttv_chip.poll
 * @tv: the chip
 *
 * Return: whole milliseconds.
 */
unsigned int ttv_ms_since_poll(struct ttv_dev *tv);

/**
 * ttv_is_shared() - does another bus master rely on the chip's raw state?
 * @tv: the chip
 *
 * Return: true if so. The driver must then add no writes of its own.
 */
bool ttv_is_shared(struct ttv_dev *tv);

/**
 * ttv_keep_fresh() - ask for reads between the polls, where the chip allows
 * @tv: the chip
 * @offset: the part of the read map that is wanted
 * @age_ms: the longest time between two reads
 * @for_ms: how long the demand lasts
 */
void ttv_keep_fresh(struct ttv_dev *tv, unsigned int offset,
		    unsigned int age_ms, unsigned int for_ms);

/**
 * ttv_wants_fresh() - is there such a demand for the start of the read map?
 * @tv: the chip
 *
 * Return: true if there is.
 */
bool ttv_wants_fresh(struct ttv_dev *tv);

/* &ttv_status.words of a flag that is true at 0. */
extern const char * const ttv_active_low[2];

#endif /* TOSHIBA_TV_CHIP_H */
