# SPDX-License-Identifier: GPL-2.0
include $(BR2_EXTERNAL_TOSHIBA_TV_PATH)/toshiba-tv/toshiba-tv.mk
