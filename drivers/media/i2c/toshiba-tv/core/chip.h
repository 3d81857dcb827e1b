/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip's driver is a struct ttv_chip: constant tables and a few callbacks.
 * All but input_status() run under its lock, which a read of a hung bus drops.
 *
 * A simple chip needs only this header. The optional callbacks use setup.h to
 * edit settings, regs.h to order writes, and wiring.h to read properties.
 * state.h has the structures that they get.
 */

#ifndef TOSHIBA_TV_CHIP_H
#define TOSHIBA_TV_CHIP_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/build_bug.h>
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

struct ttv_dev;
struct ttv_mode_request;
struct ttv_plan;
struct ttv_setup;
struct ttv_snapshot;

/* Some bits of one register. */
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
 * @menu: its items, or NULL. An empty string is a value that is refused.
 * @lo: where the value goes. With no bits, only &ttv_chip.resolve acts on it.
 * @hi: where its upper part goes, if it spans two registers
 * @min: the lowest value
 * @max: the highest value outside service mode, or 0 for all that @lo can hold
 * @def: the default
 * @service_max: the highest value in service mode, or 0. Leave @max + 1
 *	unused: it must give ERANGE, and a service value gives EPERM.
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
	u8 service_max : 5;
	u8 flags : 3;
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

/* A code in a field that does not stand for the value of the same number. */
struct ttv_alias {
	u32 id;			/* the field */
	u8 code;
	u8 val;			/* what @code stands for */
	u32 switch_id;		/* if not 0, @code sets this control instead */
	struct ttv_bits with;	/* bits outside all fields that go with @code */
};

/* A code that mutes picture or sound, so an overlay may always hold it. */
struct ttv_stop {
	u32 id;
	u8 code;
};

/* The settings that a format or a standard implies. */
struct ttv_mode {
	u32 std;		/* the V4L2_STD_* that select it, or 0 */
	u8 format;		/* an enum ttv_format_id */
	u8 val[TTV_MAX_MODE_FIELDS];	/* for each of &ttv_chip.mode_ids */
};

/* A firmware property, 0 or 1, that fixes a control's value. */
struct ttv_wiring {
	const char *property;
	u32 id;
	bool inverted;
};

/* A file in the sysfs directory "status". */
struct ttv_status {
	struct device_attribute attr;
	u8 byte;			/* an index into the status bytes */
	u8 mask;
	const char * const *words;	/* for each code, or NULL for 0 and 1 */
	u8 needs;		/* "none" unless these bits of byte 0 are set */
	struct ttv_bits unless;	/* "unavailable" if these are written as 1 */
};

ssize_t ttv_status_show(struct device *dev, struct device_attribute *attr,
			char *buf);

/* A table row: the name, then @byte, @mask and perhaps @words. */
#define TTV_STATUS(_name, ...)						\
	{ __ATTR(_name, 0444, ttv_status_show, NULL), __VA_ARGS__ }

/* &ttv_status.words of a flag that is true at 0. */
extern const char * const ttv_active_low[2];

struct ttv_supply {
	const char *name;	/* the property without its "-supply" */
	bool off_last;		/* it goes down after those before it */
	u16 discharge_ms;	/* the wait after it has gone down */
	const char *discharge_property;	/* where a board can change that */
};

/* Beside the V4L2_DV_*_POS_POL flags: they have been measured. */
#define TTV_POLARITIES_KNOWN	BIT(7)

/* The outcome of one poll. A simple chip sets only the first four members. */
struct ttv_sample {
	u8 status[TTV_MAX_READ];	/* the status bytes */
	bool reset;			/* they show a power-on reset */
	struct ttv_signal signal;	/* what they say about the input */
	unsigned int wait_ms;	/* the least time to the next sample */

	unsigned int peek_ms;	/* while the signal changes, poll this often */
	u8 polarities;		/* of the sync, with TTV_POLARITIES_KNOWN */
	bool invalid;		/* ignore @signal */
	bool partial;		/* the sample needs another read */
	bool withheld;		/* unused, but may be a bad sample */
	bool spoils_next;	/* the poll has spoiled the next count */
	bool no_extra_reads;	/* a read before the next poll would spoil it */

	/* Set by the core before the poll. */
	const struct ttv_sample *previous;
	bool discarded;		/* this count is spoiled, and will be ignored */
};

/* A chip module's parameter "wiring". param_set_charp() needs @text first. */
struct ttv_parameter {
	char *text;		/* all that it was given, joined by commas */
	bool refused;		/* it was wrong, so probing must fail */
};

#define TTV_HAS_BURST		BIT(0)	/* adjacent registers in one write */
#define TTV_HAS_SIGNAL		BIT(1)	/* detects a signal and its format */
#define TTV_HAS_COUNTERS	BIT(2)	/* measures H and V */
#define TTV_HAS_TIMINGS		BIT(3)	/* takes DV timings */
#define TTV_HAS_STANDARD	BIT(4)	/* takes and detects standards */
#define TTV_HAS_IRQ		BIT(5)	/* can signal a change on a pin */
#define TTV_HAS_PAIRS		BIT(6)	/* any registers in one write */
#define TTV_ALL_ONES_VALID	BIT(7)	/* a healthy chip can read all ones */
#define TTV_BITS_IN_FIELD	BIT(8)	/* driver_bits are a control's too */
#define TTV_HAS_READ_SWITCH	BIT(9)	/* driver_bits select other status */

/* In the result of &ttv_chip.source: the bits that name the measured input. */
#define TTV_SOURCE_INPUT	GENMASK(7, 0)
/* The same: settings that only spoil the count in progress. */
#define TTV_SOURCE_SETUP	GENMASK(15, 8)

struct ttv_chip {
	/* What every chip has. */
	const char *name;		/* the part number */
	unsigned int flags;		/* TTV_HAS_BURST and the rest */
	u8 addresses[2];		/* the lowest and the highest */
	u8 num_regs;
	u8 read_len;			/* the number of status bytes */
	u8 reset_mask;			/* the reset flag in the first */
	u8 reset_bits;			/* its value after a reset */
	u8 num_sinks;			/* sink pads, which come first */
	u8 num_pads;
	u32 function;			/* of the media entity */
	const u8 *presets;		/* the registers after power-on */
	const struct ttv_field *fields;	/* the controls */
	unsigned int num_fields;
	const struct ttv_mode *modes;	/* the first that matches is taken */
	unsigned int num_modes;
	u32 mode_ids[TTV_MAX_MODE_FIELDS];	/* the controls of a mode */
	unsigned int mode_keys;		/* how many @mode_ids name a mode */
	const struct ttv_status *status;
	unsigned int num_status;
	struct ttv_supply supplies[TTV_MAX_SUPPLIES];	/* in power-up order */
	const struct ttv_parameter *wiring_parameter;

	/* Read the chip with ttv_read_sample(), and complete @sample. */
	int (*poll)(struct ttv_dev *tv, struct ttv_sample *sample);

	/* All the rest is optional. */
	size_t priv_size;		/* zeroed bytes for ttv_priv() */
	u16 max_khz;			/* the fastest bus clock, if not 100 */
	u16 read_gap_ms;		/* least gap, unless poll() sets it */
	u16 idle_ms;			/* between polls of a steady signal */
	u16 irq_idle_ms;		/* the same with an interrupt line */
	const u32 *routes;		/* the selector of each output */
	unsigned int num_routes;
	const struct ttv_alias *aliases;	/* the last match is taken */
	unsigned int num_aliases;
	const struct ttv_stop *stops;
	unsigned int num_stops;
	const struct ttv_wiring *wiring;
	unsigned int num_wiring;
	const char * const *properties;	/* those that board() reads, and NULL */
	const struct ttv_field *strobe;	/* a button: its bit is set once */

	/* A control whose default mutes the picture, and whose 0 shows it. */
	u32 mute_id;
	/* Bits that poll() changes, with ttv_set_driver_bits(). */
	struct ttv_bits driver_bits;
	/* Two groups of bits. No change may set both on its way. */
	struct ttv_bits interlock[2];
	/* Bits that make it harmless to set both. They are written first. */
	struct ttv_bits guard;

	/* Read the board's properties, and adapt the defaults to them. */
	int (*board)(struct ttv_dev *tv, struct ttv_setup *setup);
	/* May @mode be chosen for @req, given the other settings? */
	bool (*suits)(const struct ttv_setup *setup,
		      const struct ttv_mode *mode,
		      const struct ttv_mode_request *req);
	/* Set what a mode implies beyond @mode_ids. */
	void (*mode_set)(struct ttv_setup *setup, const struct ttv_mode *mode);
	/* Complete or refuse a request, without side effects. */
	int (*resolve)(struct ttv_dev *tv, struct ttv_setup *setup);
	/* Undo what only service mode allows. NULL: no service mode. */
	void (*make_safe)(struct ttv_dev *tv, struct ttv_setup *setup);
	/* Reorder the pending writes, with the calls of regs.h. */
	void (*order)(struct ttv_plan *plan, const u8 *image);
	/* Set the board's GPIOs: at power-up, and for each request. */
	int (*drive)(struct ttv_dev *tv, const u8 *image, bool changed_only);
	/* After any poll. Before the first write too, with no @old. */
	void (*status_changed)(struct ttv_dev *tv,
			       const struct ttv_snapshot *old,
			       const struct ttv_snapshot *new);
	/* What these registers make the chip measure; see TTV_SOURCE_INPUT. */
	u16 (*source)(const u8 *image);
	/* Turn the measured input's V4L2_IN_ST_* into the selected input's. */
	u32 (*input_status)(const struct ttv_snapshot *snap, u32 measured);
	/* Log the driver's own state, without bus traffic. */
	void (*log_status)(struct ttv_dev *tv);
};

/* Read the chip into &ttv_sample.status, and set &ttv_sample.reset. */
int ttv_read_sample(struct ttv_dev *tv, struct ttv_sample *sample);

int __ttv_probe(struct i2c_client *client, const struct ttv_chip *chip);

/* Returns 0 once every register is written, or an error that it has logged. */
static __always_inline int ttv_probe(struct i2c_client *client,
				     const struct ttv_chip *chip)
{
	BUILD_BUG_ON(chip->num_regs > TTV_MAX_REGS);
	BUILD_BUG_ON(chip->num_fields > TTV_MAX_FIELDS);
	BUILD_BUG_ON(chip->read_len *
		     (chip->flags & TTV_HAS_READ_SWITCH ? 2 : 1) >
		     TTV_MAX_READ);

	return __ttv_probe(client, chip);
}

void ttv_remove(struct i2c_client *client);
void ttv_shutdown(struct i2c_client *client);

extern const struct dev_pm_ops ttv_pm_ops;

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

#endif /* TOSHIBA_TV_CHIP_H */
