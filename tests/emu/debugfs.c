// SPDX-License-Identifier: GPL-2.0
/* A directory for each model. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "mcu.h"

static ssize_t emu_take_command(struct file *file, const char __user *text,
				size_t count, bool mcu)
{
	char *line = memdup_user_nul(text, min_t(size_t, count, PAGE_SIZE));
	int ret;

	if (IS_ERR(line))
		return PTR_ERR(line);

	ret = mcu ? emu_mcu_command(file->private_data, "%s", line) :
		    emu_command(file->private_data, "%s", line);
	kfree(line);

	return ret ?: count;
}

static ssize_t emu_control_write(struct file *file, const char __user *text,
				 size_t count, loff_t *pos)
{
	return emu_take_command(file, text, count, false);
}

static ssize_t emu_mcu_control_write(struct file *file, const char __user *text,
				     size_t count, loff_t *pos)
{
	return emu_take_command(file, text, count, true);
}

static const struct file_operations emu_mcu_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = emu_mcu_control_write,
};

static const struct file_operations emu_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = emu_control_write,
};

static int emu_registers_show(struct seq_file *s, void *unused)
{
	struct emu_chip *chip = s->private;

	spin_lock_irq(&chip->lock);
	seq_printf(s, "%*ph\n", chip->model->num_regs, chip->regs);
	spin_unlock_irq(&chip->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_registers);

static int emu_show_log(struct seq_file *s, bool callers_only)
{
	size_t size = EMU_LOG_SIZE * sizeof(struct emu_transfer) * 3;
	char *buf = kvmalloc(size, GFP_KERNEL);

	if (!buf)
		return -ENOMEM;

	emu_print_log(s->private, buf, size, callers_only);
	seq_puts(s, buf);
	kvfree(buf);

	return 0;
}

static int emu_log_show(struct seq_file *s, void *unused)
{
	return emu_show_log(s, false);
}
DEFINE_SHOW_ATTRIBUTE(emu_log);

static int emu_sent_show(struct seq_file *s, void *unused)
{
	return emu_show_log(s, true);
}
DEFINE_SHOW_ATTRIBUTE(emu_sent);

static int emu_stats_show(struct seq_file *s, void *unused)
{
	struct emu_chip *chip = s->private;
	const struct emu_stats *stats = &chip->stats;

	spin_lock_irq(&chip->lock);
	seq_printf(s, "transfers %u\nreads %u\nbytes %u\n",
		   stats->transfers, stats->reads, stats->bytes);
	seq_printf(s, "caller_bytes %u\nclocks %u\nstrobes %u\n",
		   stats->caller_bytes, stats->clocks, stats->strobes);
	seq_printf(s, "unlocks %u\n", stats->unlocks);
	if (chip->model == &emu_ta1316)
		seq_printf(s, "line_hz %u\n", emu_ta1316_line_hz(chip));
	spin_unlock_irq(&chip->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_stats);

static int emu_violations_show(struct seq_file *s, void *unused)
{
	struct emu_chip *chip = s->private;
	unsigned int i;

	spin_lock_irq(&chip->lock);
	emu_judge(chip);
	for (i = 0; i < chip->num_violations && i < EMU_MAX_VIOLATIONS; i++)
		seq_printf(s, "%s\n", chip->violations[i]);
	spin_unlock_irq(&chip->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_violations);

static int emu_pins_show(struct seq_file *s, void *unused)
{
	struct emu_chip *chip = s->private;
	unsigned int i;

	spin_lock_irq(&chip->lock);
	for (i = 0; chip->model->pins[i]; i++)
		seq_printf(s, "%s %u %u.%03u\n", chip->model->pins[i],
			   chip->pins[i].h_hz, chip->pins[i].v_millihz / 1000,
			   chip->pins[i].v_millihz % 1000);
	spin_unlock_irq(&chip->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_pins);

static int emu_changed_show(struct seq_file *s, void *unused)
{
	struct emu_chip *chip = s->private;
	unsigned int reg;

	guard(spinlock_irqsave)(&chip->lock);
	for (reg = 0; reg < chip->model->num_regs; reg++)
		seq_printf(s, "%lld %u\n", ktime_to_ns(chip->changed[reg]),
			   chip->changes[reg]);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_changed);

static int emu_mcu_state_show(struct seq_file *s, void *unused)
{
	struct emu_mcu *mcu = s->private;

	guard(mutex)(&mcu->lock);
	seq_printf(s, "registers %*ph\n", mcu->model->num_regs, mcu->regs);
	seq_printf(s, "status %*ph\n", mcu->model->read_len, mcu->status);
	seq_printf(s,
		   "fields %u\nstartups %u\nnaks %u\ntripped %u\nsent %lld\n",
		   mcu->fields, mcu->startups, mcu->naks, mcu->tripped,
		   ktime_to_ns(mcu->sent));
	seq_printf(s, "powered %lld\nage %lld\nflipping %u\n",
		   ktime_to_ns(mcu->powered), mcu->age_ns, !!mcu->flipped);
	seq_printf(s, "decisions %s\n",
		   mcu->decisions[0] ? mcu->decisions : "none");

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(emu_mcu_state);

/* Named as its target is, such as "1-1044". */
void emu_debugfs_add_mcu(struct emu_mcu *mcu)
{
	char name[24];

	snprintf(name, sizeof(name), "%d-1%03x", mcu->bus->adapter.nr,
		 mcu->address);
	mcu->debugfs = debugfs_create_dir(name, emu_debugfs);
	debugfs_create_file("control", 0200, mcu->debugfs, mcu,
			    &emu_mcu_control_fops);
	debugfs_create_file("state", 0444, mcu->debugfs, mcu,
			    &emu_mcu_state_fops);
}

/* Named as the I2C client is, such as "0-006c". */
void emu_debugfs_add(struct emu_chip *chip)
{
	struct dentry *dir;
	char name[24];

	snprintf(name, sizeof(name), "%d-%04x", chip->bus->adapter.nr,
		 chip->address);
	dir = debugfs_create_dir(name, emu_debugfs);
	debugfs_create_file("control", 0200, dir, chip, &emu_control_fops);
	debugfs_create_file("registers", 0444, dir, chip, &emu_registers_fops);
	debugfs_create_file("log", 0444, dir, chip, &emu_log_fops);
	debugfs_create_file("sent", 0444, dir, chip, &emu_sent_fops);
	debugfs_create_file("stats", 0444, dir, chip, &emu_stats_fops);
	debugfs_create_file("violations", 0444, dir, chip,
			    &emu_violations_fops);
	debugfs_create_file("pins", 0444, dir, chip, &emu_pins_fops);
	debugfs_create_file("changed", 0444, dir, chip, &emu_changed_fops);
	chip->debugfs = dir;
}
