// SPDX-License-Identifier: GPL-2.0
/* The line frequencies that a board declares, in firmware or in a parameter. */

#include "ta1316.h"

/* In the order of the H-FREQ codes. */
const u32 ta1316_line_hz[] = { 15750, 31500, 33750, 45000 };

static unsigned int line_frequencies[ARRAY_SIZE(ta1316_line_hz)];
static unsigned int num_line_frequencies;
static bool refused;	/* which does not stop a built-in driver */

static bool ta1316_contradicts_parameter(const char *origin, const u32 *hz,
					 int count)
{
	if (!num_line_frequencies ||
	    (count == num_line_frequencies &&
	     !memcmp(hz, line_frequencies, count * sizeof(*hz))))
		return false;

	pr_err("ta1316: line_frequencies contradicts %s\n", origin);

	return true;
}

/* As for any array, but a repeat must not replace what was declared. */
static int ta1316_set_parameter(const char *val, const struct kernel_param *kp)
{
	u32 hz[ARRAY_SIZE(line_frequencies)];
	int count = num_line_frequencies;
	int ret;

	memcpy(hz, line_frequencies, sizeof(hz));
	ret = param_array_ops.set(val, kp);
	if (!ret && count &&
	    ta1316_contradicts_parameter("an earlier line_frequencies", hz,
					 count))
		ret = -EINVAL;
	if (ret)
		refused = true;

	return ret;
}

static int ta1316_get_parameter(char *buf, const struct kernel_param *kp)
{
	return param_array_ops.get(buf, kp);
}

static const struct kernel_param_ops ta1316_parameter_ops = {
	.set = ta1316_set_parameter,
	.get = ta1316_get_parameter,
};

static struct kparam_array ta1316_parameter = {
	.max = ARRAY_SIZE(line_frequencies),
	.elemsize = sizeof(*line_frequencies),
	.num = &num_line_frequencies,
	.ops = &param_ops_uint,
	.elem = line_frequencies,
};

module_param_cb(line_frequencies, &ta1316_parameter_ops, &ta1316_parameter,
		0444);
MODULE_PARM_DESC(line_frequencies,
		 "Line frequencies in Hz that the deflection stage can take, the start-up one first, where firmware declares none (default: 33750)");

/* Two parameters can declare the line frequencies of all devices. */
int ta1316_check_parameters(struct ttv_parameter *wiring)
{
	u32 hz[ARRAY_SIZE(ta1316_line_hz)];
	int count;

	wiring->refused |= refused;
	count = ttv_wiring_numbers(wiring, TA1316_LINE_PROPERTY, hz,
				   ARRAY_SIZE(hz));
	if (count > 0 &&
	    ta1316_contradicts_parameter("wiring=line-frequencies-hz", hz,
					 count))
		return -EINVAL;

	return 0;
}

static int ta1316_declare(struct ttv_dev *tv, const char *origin, const u32 *hz,
			  unsigned int count)
{
	struct ta1316 *ta1316 = ttv_priv(tv);
	unsigned int i, code;

	for (i = 0; i < count; i++) {
		for (code = 0; code < ARRAY_SIZE(ta1316_line_hz); code++)
			if (hz[i] == ta1316_line_hz[code])
				break;

		if (code == ARRAY_SIZE(ta1316_line_hz))
			return dev_err_probe(&tv->client->dev, -EINVAL,
					     "%s: %u is not 15750, 31500, 33750 or 45000\n",
					     origin, hz[i]);

		__set_bit(code, &ta1316->declared);
		if (!i)
			ta1316->first = code;
	}

	return 0;
}

int ta1316_read_line_frequencies(struct ttv_dev *tv)
{
	struct device *dev = &tv->client->dev;
	u32 hz[ARRAY_SIZE(ta1316_line_hz)];
	int count;

	count = ttv_property(tv, TA1316_LINE_PROPERTY, hz, ARRAY_SIZE(hz));
	if (count == -ENOENT)
		return ta1316_declare(tv, "line_frequencies", line_frequencies,
				      num_line_frequencies);

	if (count < 1)
		return dev_err_probe(dev, -EINVAL,
				     "%s must have 1 to 4 values\n",
				     TA1316_LINE_PROPERTY);

	if (num_line_frequencies)
		dev_info(dev, "%s overrules line_frequencies\n",
			 TA1316_LINE_PROPERTY);

	return ta1316_declare(tv, TA1316_LINE_PROPERTY, hz, count);
}
