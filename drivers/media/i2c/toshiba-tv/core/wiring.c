// SPDX-License-Identifier: GPL-2.0
/*
 * How the board is wired, from firmware or from the chip module's "wiring"
 * parameter. That is a list of [DEVICE/]NAME[=VALUE[+VALUE...]] with commas,
 * where NAME is a firmware property without the vendor's prefix.
 */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "wiring.h"

#define TTV_INTERRUPT	"interrupt-gpios"
#define TTV_STANDBY	"toshiba,off-in-standby"
#define TTV_SWITCHED	"toshiba,switched-supply"	/* its older name */
#define TTV_WORD_SIZE	48

/* One entry of the parameter. Its values end at a comma. */
struct ttv_entry {
	const char *text;
	int len;
	char device[TTV_WORD_SIZE];
	char name[TTV_WORD_SIZE];
	const char *values;
	bool has_device;
};

static const char *ttv_bare_name(const char *property)
{
	return property + str_has_prefix(property, "toshiba,");
}

/* Copy the text up to one of @ends into @word, and move @text past it. */
static char ttv_next_word(const char **text, const char *ends, char *word)
{
	size_t len = strcspn(*text, ends);
	char end = (*text)[len];

	strscpy(word, *text, min_t(size_t, len + 1, TTV_WORD_SIZE));
	*text += len + !!end;

	return end;
}

static void ttv_next_entry(const char **list, struct ttv_entry *entry)
{
	char end;

	entry->text = *list;
	entry->len = strcspn(*list, ",");

	end = ttv_next_word(list, "/=,", entry->name);
	entry->has_device = end == '/';
	if (entry->has_device) {
		strscpy(entry->device, entry->name, sizeof(entry->device));
		end = ttv_next_word(list, "=,", entry->name);
	}
	entry->values = end == '=' ? *list : "";

	*list = entry->text + entry->len;
	*list += !!**list;
}

/* With no @device, only an entry for all devices fits. */
static bool ttv_fits(const struct ttv_entry *entry, const char *device)
{
	return !entry->has_device || (device && !strcmp(entry->device, device));
}

/* Would @new leave nothing of @old, and say something else? */
static bool ttv_overrules(const struct ttv_entry *new,
			  const struct ttv_entry *old)
{
	size_t len = strcspn(new->values, ",");

	return ttv_fits(new, old->has_device ? old->device : NULL) &&
	       !strcmp(new->name, old->name) &&
	       (strcspn(old->values, ",") != len ||
		strncmp(new->values, old->values, len));
}

/*
 * Check the parameter that starts at @added in the list @sum. Within one
 * parameter, the last entry wins. Two parameters may come from two files, and
 * their writers know nothing of each other.
 */
static int ttv_check_sum(const char *sum, const char *added)
{
	const char *list = added, *earlier;
	struct ttv_entry old, new;

	while (*list) {
		ttv_next_entry(&list, &new);

		for (earlier = sum; earlier < new.text;) {
			ttv_next_entry(&earlier, &old);
			if (!ttv_overrules(&new, &old) &&
			    !(old.text < added && ttv_overrules(&old, &new)))
				continue;

			pr_warn("wiring: \"%.*s\" contradicts the earlier \"%.*s\"\n",
				new.len, new.text, old.len, old.text);
			if (old.text < added)
				return -EINVAL;
		}
	}

	return 0;
}

int __cold ttv_wiring_add(const char *val, const struct kernel_param *kp)
{
	struct ttv_parameter *wiring = kp->arg;
	const char *old = wiring->text ?: "";
	size_t len = strlen(old);
	bool comma = len && old[len - 1] != ',' && *val;
	int ret = -ENOMEM;
	char *sum;

	sum = kasprintf(GFP_KERNEL, "%s%s%s", old, comma ? "," : "", val);
	if (sum)
		ret = ttv_check_sum(sum, sum + len + comma) ?:
		      param_set_charp(sum, kp);
	kfree(sum);

	if (ret)
		wiring->refused = true;

	return ret;
}
EXPORT_SYMBOL_NS_GPL(ttv_wiring_add, "TOSHIBA_TV");

/* The values that @list last gives the @property of @device, or NULL. */
static const char *ttv_find(const char *list, const char *device,
			    const char *property)
{
	const char *found = NULL;
	struct ttv_entry entry;

	while (list && *list) {
		ttv_next_entry(&list, &entry);
		if (ttv_fits(&entry, device) &&
		    !strcmp(entry.name, ttv_bare_name(property)))
			found = entry.values;
	}

	return found;
}

/* The same for a chip, unless its firmware has the property. */
static const char *ttv_parameter(struct ttv_dev *tv, const char *property,
				 bool in_firmware)
{
	struct device *dev = &tv->client->dev;
	const char *text = ttv_find(tv->chip->wiring_parameter->text,
				    dev_name(dev), property);

	if (text && in_firmware)
		dev_notice(dev, "wiring: ignoring %s, which firmware gives\n",
			   ttv_bare_name(property));

	return in_firmware ? NULL : text;
}

static int ttv_text_numbers(const char *text, u32 *vals, int max)
{
	char word[TTV_WORD_SIZE], end;
	int count;

	if (!text)
		return -ENOENT;

	for (count = 0, end = *text; end && end != ','; count++) {
		end = ttv_next_word(&text, "+,", word);
		if (count == max || kstrtou32(word, 10, &vals[count]))
			return -EINVAL;
	}

	return count;
}

int __cold ttv_wiring_numbers(const struct ttv_parameter *wiring,
			      const char *name, u32 *vals, int max)
{
	return ttv_text_numbers(ttv_find(wiring->text, NULL, name), vals, max);
}
EXPORT_SYMBOL_NS_GPL(ttv_wiring_numbers, "TOSHIBA_TV");

static int ttv_firmware_numbers(struct device *dev, const char *name, u32 *vals,
				int max)
{
	int count = max ? device_property_count_u32(dev, name) : 0;

	if (count <= 0)
		return 0;
	if (count > max ||
	    device_property_read_u32_array(dev, name, vals, count))
		return -EINVAL;

	return count;
}

int __cold ttv_property(struct ttv_dev *tv, const char *name, u32 *vals,
			int max)
{
	struct device *dev = &tv->client->dev;
	bool in_firmware = device_property_present(dev, name);
	const char *text = ttv_parameter(tv, name, in_firmware);

	return in_firmware ? ttv_firmware_numbers(dev, name, vals, max) :
			     ttv_text_numbers(text, vals, max);
}
EXPORT_SYMBOL_NS_GPL(ttv_property, "TOSHIBA_TV");

int ttv_number(struct ttv_dev *tv, const char *name, u32 *val, u32 max)
{
	int count = ttv_property(tv, name, val, 1);

	if (count == -ENOENT)
		return 0;
	if (count != 1 || *val > max)
		return dev_err_probe(&tv->client->dev, -EINVAL,
				     "%s must be one number from 0 to %u\n",
				     name, max);

	return 1;
}
EXPORT_SYMBOL_NS_GPL(ttv_number, "TOSHIBA_TV");

int ttv_flag(struct ttv_dev *tv, const char *name)
{
	int ret = ttv_property(tv, name, NULL, 0);

	if (ret == -EINVAL)
		return dev_err_probe(&tv->client->dev, ret,
				     "%s takes no value\n", name);

	return !ret;
}
EXPORT_SYMBOL_NS_GPL(ttv_flag, "TOSHIBA_TV");

/* A line is [~]NAME or [~]LABEL:OFFSET, where the tilde means active low. */
static struct gpio_desc *ttv_gpio_by_words(struct ttv_dev *tv,
					   const char *con_id,
					   const char *text, unsigned int index)
{
	struct device *dev = &tv->client->dev;
	char line[TTV_WORD_SIZE], *offset;
	struct gpiod_lookup_table *table;
	struct gpio_desc *gpio;
	u16 hwnum = U16_MAX;
	bool low;

	while (ttv_next_word(&text, "+,", line) == '+' && index)
		index--;

	low = line[0] == '~';
	offset = strrchr(line, ':');
	if (offset)
		*offset++ = '\0';
	if (index || !line[low] || (offset && kstrtou16(offset, 10, &hwnum)))
		return ERR_PTR(-EINVAL);

	table = kzalloc_flex(*table, table, 2);
	if (!table)
		return ERR_PTR(-ENOMEM);

	table->dev_id = dev_name(dev);
	table->table[0] = GPIO_LOOKUP(line + low, hwnum, con_id,
				      low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);
	gpiod_add_lookup_table(table);
	gpio = devm_gpiod_get(dev, con_id, GPIOD_ASIS);
	gpiod_remove_lookup_table(table);
	kfree(table);

	return gpio;
}

struct gpio_desc __cold *ttv_gpio(struct ttv_dev *tv, const char *con_id,
				  unsigned int index)
{
	char property[TTV_WORD_SIZE];
	struct gpio_desc *gpio;
	const char *text;

	snprintf(property, sizeof(property), "%s-gpios", con_id);
	gpio = devm_gpiod_get_index_optional(&tv->client->dev, con_id, index,
					     GPIOD_ASIS);
	text = ttv_parameter(tv, property, gpio);

	return text ? ttv_gpio_by_words(tv, con_id, text, index) : gpio;
}
EXPORT_SYMBOL_NS_GPL(ttv_gpio, "TOSHIBA_TV");

static int ttv_find_irq(struct ttv_dev *tv)
{
	struct gpio_desc *gpio;
	const char *text;

	tv->irq = tv->client->irq;
	text = ttv_parameter(tv, TTV_INTERRUPT, ttv_has_irq(tv));
	if (!text)
		return 0;

	gpio = ttv_gpio_by_words(tv, "interrupt", text, 0);
	tv->irq = PTR_ERR_OR_ZERO(gpio) ?: gpiod_direction_input(gpio) ?:
		  gpiod_to_irq(gpio);
	if (tv->irq < 0)
		return dev_err_probe(&tv->client->dev, tv->irq,
				     "cannot use " TTV_INTERRUPT "\n");

	tv->irq_flags = gpiod_is_active_low(gpio) ? IRQF_TRIGGER_LOW :
						    IRQF_TRIGGER_HIGH;

	return 0;
}

/* Each property that the chip takes in turn, and then NULL. */
static const char *ttv_nth_property(const struct ttv_chip *chip, unsigned int n)
{
	if (!n--)
		return TTV_STANDBY;
	if (!n--)
		return TTV_SWITCHED;
	if (chip->flags & TTV_HAS_IRQ && !n--)
		return TTV_INTERRUPT;
	if (n < chip->num_wiring)
		return chip->wiring[n].property;

	return chip->properties ? chip->properties[n - chip->num_wiring] : NULL;
}

static bool ttv_is_property(const struct ttv_chip *chip, const char *name)
{
	const char *property;
	unsigned int n;

	for (n = 0; (property = ttv_nth_property(chip, n)); n++)
		if (!strcmp(name, ttv_bare_name(property)))
			return true;

	return false;
}

void __cold ttv_wiring_log(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	char text[TTV_WORD_SIZE];
	const char *property;
	int count, len, i;
	unsigned int n;
	u32 vals[4];

	dev_info(dev, "Wiring parameter: %s\n",
		 tv->chip->wiring_parameter->text ?: "none");

	for (n = 0; (property = ttv_nth_property(tv->chip, n)); n++) {
		if (!device_property_present(dev, property))
			continue;

		text[0] = '\0';
		count = ttv_firmware_numbers(dev, property, vals,
					     ARRAY_SIZE(vals));
		for (i = 0, len = 0; i < count; i++)
			len += scnprintf(text + len, sizeof(text) - len, "%c%u",
					 i ? '+' : '=', vals[i]);
		dev_info(dev, "Wiring from firmware: %s%s\n",
			 ttv_bare_name(property), text);
	}

	if (ttv_has_irq(tv))
		dev_info(dev, "Interrupt: %d\n", tv->irq);
}

/* Could the I2C core give a client this name? */
static bool ttv_is_device(const char *name)
{
	unsigned int bus, addr;
	char usual[TTV_WORD_SIZE];

	/* ACPI's clients have a word here. A number would be an adapter. */
	if (str_has_prefix(name, "i2c-"))
		return name[strlen("i2c-")] &&
		       kstrtouint(name + strlen("i2c-"), 10, &bus);

	if (sscanf(name, "%u-%x", &bus, &addr) != 2 || addr > 0x7f)
		return false;

	snprintf(usual, sizeof(usual), "%u-%04x", bus, addr);

	return !strcmp(name, usual);
}

/* An entry that is lost would leave a set without its protection. */
int __cold ttv_wiring_init(struct ttv_dev *tv)
{
	const char *list = tv->chip->wiring_parameter->text ?: "";
	bool names_this = false, names_others = false;
	struct device *dev = &tv->client->dev;
	struct ttv_entry entry;
	int ret;

	if (tv->chip->wiring_parameter->refused)
		return dev_err_probe(dev, -EINVAL,
				     "wiring: a parameter was refused at boot\n");

	while (*list) {
		bool fits;

		ttv_next_entry(&list, &entry);
		fits = ttv_fits(&entry, dev_name(dev));
		if (!fits && !ttv_is_device(entry.device))
			return dev_err_probe(dev, -EINVAL,
					     "wiring: \"%s\" is no I2C device's name; this one's is %s\n",
					     entry.device, dev_name(dev));
		if (!ttv_is_property(tv->chip, entry.name))
			return dev_err_probe(dev, -EINVAL,
					     "wiring: a %s has no property \"%s\"\n",
					     tv->chip->name, entry.name);

		names_this |= entry.has_device && fits;
		names_others |= !fits;
	}

	/* It may be meant, but bus numbers also change from boot to boot. */
	if (names_others && !names_this)
		dev_warn(dev,
			 "wiring: entries name other devices, but none names this %s; has its bus number changed?\n",
			 tv->chip->name);

	ret = ttv_flag(tv, TTV_STANDBY) ?: ttv_flag(tv, TTV_SWITCHED);
	if (ret < 0)
		return ret;
	tv->has_standby = ret;

	return tv->chip->flags & TTV_HAS_IRQ ? ttv_find_irq(tv) : 0;
}
