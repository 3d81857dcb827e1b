# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The set of "make demo" and "make shell", a TA1318 with a TA1316.

# Its settings in Documentation/sets.rst, and the timings of 1080i60.
SYNC=output_1_source=3
NEUTRAL=contrast=127,r_y_gain=2,g_y_gain=12,g_y_phase=3
NEUTRAL+=,sharpness=24,black_stretch_point=0,high_bright_color=0,color_limiter=1
HD=clear,width=2200,height=1125,interlaced=1,pixelclock=74250000
TESTS=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export TESTS SYNC NEUTRAL HD
