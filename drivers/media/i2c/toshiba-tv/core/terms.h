/* SPDX-License-Identifier: GPL-2.0 */

#ifndef TOSHIBA_TV_TERMS_H
#define TOSHIBA_TV_TERMS_H

#include <linux/sysfs.h>

extern const struct attribute_group ttv_terms_group;

#endif /* TOSHIBA_TV_TERMS_H */
