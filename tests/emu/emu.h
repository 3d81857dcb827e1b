/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A fake I2C adapter with models of the five chips.
 *
 * The models are written from the datasheets. They must share no definition
 * or arithmetic with the drivers, or a wrong bit would pass its own test.
 */

#ifndef TOSHIBA_TV_EMU_H
#define TOSHIBA_TV_EMU_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "target.h"
#include "variant.h"

#define EMU_MAX_REGS		32
#define EMU_MAX_READ		9
#define EMU_MAX_PINS		16
#define EMU_MAX_LEVELS		20
#define EMU_LOG_SIZE		512
#define EMU_MAX_VIOLATIONS	8
#define EMU_RANDOM		INT_MAX

#define EMU_SDA			BIT(0)
#define EMU_SCL			BIT(1)
#define EMU_EXPANDER_ADDRESS	0x20
#define EMU_MUX_ADDRESS		0x70

/* Guesses about a TA1318's AFC. The pull is in 0.1 %. */
#define EMU_LOCK_PERCENT	4
#define EMU_MAX_PULL		100

enum emu_colour {
	EMU_MONO,
	EMU_NTSC,
	EMU_NTSC_443,
	EMU_PAL,
	EMU_PAL_M,
	EMU_PAL_N,
	EMU_SECAM,
};

/* A video signal. With no line rate, the pin is open. */
struct emu_source {
	u32 h_hz;
	u32 v_millihz;
	enum emu_colour colour;
	bool tri_level;
	bool narrow_vsync;
	bool positive; /* modulated as SECAM-L is, on the way through the IF */
	ktime_t phase;		/* the time of one of its V syncs */
};

struct emu_transfer {
	bool read;
	bool failed;
	bool background;	/* made by a kernel worker, not by a caller */
	u8 len; /* bytes that went over the wire after the address */
	u8 data[EMU_MAX_REGS * 2];
};

/* A transfer in progress, from the acknowledge of its address. */
struct emu_access {
	bool read;
	bool failed;
	bool disturbed;		/* a fault has held a line meanwhile */
	unsigned int limit;	/* it fails after this many bytes */
	unsigned int len;	/* bytes so far */
	unsigned int acks;	/* those that the receiver acknowledged */
	u8 data[EMU_MAX_REGS * 2];
};

struct emu_stats {
	unsigned int transfers;
	unsigned int reads;
	unsigned int bytes;		/* with the address */
	unsigned int caller_bytes;	/* of those, not in the background */
	unsigned int clocks;		/* nine a byte, and start and stop */
	unsigned int strobes;
	/* Times that good sync was kept from the output. */
	unsigned int unlocks;
};

struct emu_chip;

/* One bit of the result of emu_model.broken. */
struct emu_rule {
	const char *text;
	/*
	 * It relates two registers and breaking it does no harm. It binds only
	 * while the driver can know what the chip holds.
	 */
	bool needs_knowledge;
};

struct emu_model {
	const char *name;
	u8 first_address;
	u8 last_address;
	/* Its place among the others, and the input that is measured first. */
	u8 bus;
	u8 address;
	const char *pin;
	const u8 *presets;
	u8 num_regs;
	u8 read_len;
	u8 drawn_len;		/* of the datasheet's read, if longer */
	bool bursts;
	bool pairs;
	bool reset_reads_0; /* the flag is bit 7 of the first byte */
	const char * const *pins;	/* NULL-terminated */
	const char * const *levels;	/* DC inputs; the same */
	const struct emu_rule *rules;

	void (*init)(struct emu_chip *chip);
	/* The rules that the registers break. */
	u32 (*broken)(const struct emu_chip *chip);
	/* The rules that this write breaks, before it lands. */
	u32 (*write)(struct emu_chip *chip, u8 reg, u8 val);
	/* The source that reaches the counters or the sync detector. */
	const struct emu_source *(*measured)(const struct emu_chip *chip);
	/* Returns whether the master expects the reset flag in this read. */
	bool (*read)(struct emu_chip *chip, u8 *buf, ktime_t now);
	/*
	 * The measured source has settled. Returns whether to raise the
	 * interrupt.
	 */
	bool (*settled)(struct emu_chip *chip, ktime_t now);
	/* Is it in a state that does harm, and that Linux must end? */
	bool (*in_danger)(const struct emu_chip *chip);
};

struct emu_chip {
	struct list_head node;
	const struct emu_model *model;
	struct emu_bus *bus;
	u8 address;
	struct dentry *debugfs;
	struct i2c_client *client;	/* if made through debugfs */
	unsigned int irq;
	struct hrtimer settle_timer;
	struct hrtimer irq_timer;

	spinlock_t lock;	/* guards all below */

	/* The chip */
	u8 regs[EMU_MAX_REGS];
	bool powered;
	bool reset_flag;
	bool irq_pin;
	ktime_t last_read;	/* 0 if there has been none since power-on */
	ktime_t triggered;	/* the last read that could start a count */
	struct emu_variant variant;
	u8 memory[4];		/* the model's own */

	/* The board */
	struct emu_source pins[EMU_MAX_PINS];
	u8 levels[EMU_MAX_LEVELS];
	struct emu_source measured, before;
	ktime_t switched;	/* when @measured replaced @before */
	bool genlock; /* a new source takes over the V sync of the old */
	u8 chassis;		/* line frequency codes that do no damage */
	/* A microcontroller may break any rule but the harmful ones. */
	bool raw;
	u32 harmful;
	bool service; /* an engineer is prepared for a collapsed scan */

	int pin22; /* a TA1316's: a line frequency code, or one of these */
#define EMU_PIN22_OPEN		-1
#define EMU_PIN22_SWITCHED	-2
	bool transistors[2];	/* A and B of its datasheet's application */
	bool transistors_driven;	/* and not left to their resistors */
	bool watched;		/* a driver must repair a reset too */
	int pull;		/* of an AFC that cannot lock, in 0.1 % */
	int pulled; /* the same, chosen anew for each source if random */
	int carrier_khz;	/* from the middle of the IF VCO's range */
	bool negative_hd, negative_vd;

	/* Faults */
	struct rnd_state random;
	int h_error, v_error;
	int nak_count, nak_skip, nak_bytes;
	int cycle_after;
	bool all_ones;
	bool hangs;		/* it holds the bus */
	bool holds_sda;
	bool awaits_retry;	/* no transfer since the bus was held */
	int flip_bit;		/* of the next read, or -1 */
	unsigned int glitch_len, glitch_skip;
	u8 glitch[EMU_MAX_READ];
	u8 force_mask[EMU_MAX_READ], force_bits[EMU_MAX_READ];

	/* The record */
	/* The last value that each register was sent. */
	u8 written[EMU_MAX_REGS];
	ktime_t changed[EMU_MAX_REGS];	/* when a write last changed each */
	unsigned int changes[EMU_MAX_REGS];	/* and how many have */
	u32 lost;		/* registers changed behind the driver's back */
	bool warned;		/* and it has been shown the reset flag since */
	struct emu_stats stats;
	unsigned int log_count;
	struct emu_transfer log[EMU_LOG_SIZE];
	ktime_t deadline;	/* for the end of a danger, or 0 */
	unsigned int num_violations;
	const char *violations[EMU_MAX_VIOLATIONS];
	/* A test's own record, of each data byte and each violation. */
	void (*wrote)(struct emu_chip *chip);
	void (*violated)(struct emu_chip *chip, const char *text);
	void *observer;
	unsigned int power_ups;
};

enum emu_master {
	EMU_MASTER_PLAIN,	/* it takes whole messages */
	EMU_MASTER_USB,		/* the same, in 5 ms a write and 7 ms a read */
	EMU_MASTER_GPIO,	/* the kernel's i2c-gpio */
};

struct emu_expander {
	bool fitted;
	u8 regs[4];
	u8 pointer;
	int fail_count, fail_skip;
	bool land;
	unsigned int writes;
};

struct emu_bus_config {
	enum emu_master master;
	unsigned int timeout_ms;	/* 0: the master's default */
	bool smbus_only;
	u16 max_write;
	u16 max_read;
	unsigned int khz;	/* 0: transfers take no time */
	/* As a target. NULL: as the kernel's documentation says. */
	const struct emu_dialect *dialect;
	bool master_only;
};

struct emu_bus {
	struct list_head node;
	struct i2c_adapter adapter;	/* with lines, only a number */
	struct i2c_adapter *master;	/* that, or i2c-gpio's */
	struct emu_lines *lines;	/* or NULL */
	unsigned int held;		/* the lines that a fault holds low */
	ktime_t held_from, held_until;
	unsigned int timeouts;		/* of the master that takes messages */
	struct emu_expander expander;
	bool has_mux;
	u8 mux_channels;
	struct device *controller;	/* its parent in a dialect, or NULL */
	struct device_driver driver;	/* only a name for that */
	struct i2c_adapter_quirks quirks;
	struct emu_bus_config config;
	struct irq_domain *irqs;
	struct gpio_chip gpios;
	char gpio_label[24];
	struct list_head chips;	/* changed under the bus lock */
	struct list_head mcus;
	struct emu_target target;
	s64 slowest_ns;	/* the longest that a target took for an event */
};

/* For tests */
struct emu_bus *emu_bus_create(const struct emu_bus_config *config,
			       struct device *parent);
void emu_bus_destroy(struct emu_bus *bus);
struct emu_chip *emu_chip_create(struct emu_bus *bus, const char *type,
				 u8 address);
struct emu_chip *emu_chip_of(struct i2c_client *client);
__printf(2, 3) int emu_command(struct emu_chip *chip, const char *fmt, ...);
const struct emu_model *emu_model_at(unsigned int index);
int emu_bus_add_gpios(struct emu_bus *bus);
void emu_expander_reset(struct emu_bus *bus);
void emu_expander_fail(struct emu_bus *bus, int count, int skip, bool land);
void emu_mux_reset(struct emu_bus *bus);
unsigned int emu_ta1316_line_hz(const struct emu_chip *chip);
void emu_print_log(struct emu_chip *chip, char *buf, size_t size,
		   bool callers_only);

/* Between the emulator's files. Those with a chip need its lock. */
/* The Makefile lists an "emu_NAME" for each model-NAME.c. */
#if EMU_NUM_MODELS
extern const struct emu_model EMU_MODELS;
#endif
extern struct dentry *emu_debugfs;

const struct emu_model *emu_model(const char *type, u8 address);
void emu_target_init(struct emu_bus *bus, u64 seed);
int emu_set_target(struct i2c_client *client, i2c_slave_cb_t callback);
int emu_reg_target(struct i2c_client *client);
int emu_unreg_target(struct i2c_client *client);
struct emu_chip *emu_find(struct emu_bus *bus, u8 address);
void emu_ta1316_switch(struct emu_chip *chip, bool a, bool b);
void emu_chip_destroy(struct emu_chip *chip);
void emu_debugfs_add(struct emu_chip *chip);
void emu_violation(struct emu_chip *chip, const char *text);
void emu_power(struct emu_chip *chip, bool on);
bool emu_corrupt(struct emu_chip *chip, unsigned int reg, u8 val);
void emu_rewire(struct emu_chip *chip);
void emu_judge(struct emu_chip *chip);
bool emu_begin_access(struct emu_chip *chip, struct emu_access *access,
		      bool read);
bool emu_take_byte(struct emu_chip *chip, struct emu_access *access, u8 byte);
void emu_end_access(struct emu_chip *chip, struct emu_access *access);
int emu_transfer(struct emu_chip *chip, struct i2c_msg *msg);
unsigned int emu_held_lines(struct emu_bus *bus);
int emu_lines_add(struct emu_bus *bus, struct device *parent);
int emu_lines_add_master(struct emu_bus *bus);
void emu_lines_remove(struct emu_bus *bus);
int emu_expander_transfer(struct emu_bus *bus, struct i2c_msg *msg);
int emu_mux_transfer(struct emu_bus *bus, struct i2c_msg *msg);
__printf(2, 0) char **emu_split(int *argc, const char *fmt, va_list list);
int emu_parse_source(char **args, int count, struct emu_source *source);

s64 emu_field_ns(const struct emu_source *source);
const struct emu_source *emu_source_at(const struct emu_chip *chip,
				       ktime_t time);
ktime_t emu_vsync_after(const struct emu_chip *chip, ktime_t time);
ktime_t emu_vsync_before(const struct emu_chip *chip, ktime_t time);
int emu_error(struct emu_chip *chip, int setting, int least, int most);
bool emu_triggered_count(struct emu_chip *chip, ktime_t now, s64 tick_ns,
			 unsigned int ticks, int *h, int *v);

static inline unsigned int emu_bits(u8 byte, unsigned int msb, unsigned int lsb)
{
	return byte >> lsb & ((2 << (msb - lsb)) - 1);
}

static inline bool emu_near(u32 value, u32 nominal, unsigned int percent)
{
	return abs((s64)value - nominal) * 100 <= (s64)nominal * percent;
}

#endif /* TOSHIBA_TV_EMU_H */
