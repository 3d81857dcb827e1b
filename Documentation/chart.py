# SPDX-License-Identifier: GPL-2.0
"""Print formats.svg: the drivers' format table on the H/V plane, and each chip's range."""

import math
import re
from pathlib import Path

TABLE = Path(__file__).parent / "../drivers/media/i2c/toshiba-tv/core/formats.c"
LEFT, RIGHT, TOP, BOTTOM = 60, 840, 20, 520

# Colour, the highest line rate in kHz, and the lowest and highest field rate.
RANGES = {
    "TA1318": ("#b35900", 53, 17, 162),
    "TA1383": ("#0066b3", 120, 44.6, 195),
    "TB1311": ("#2d7a2d", 85, 23, 3500),
}

# Where a label goes if there is no room right above its dot.
BELOW, BESIDE = (0, 14), (-30, 4)
LABELS = {"576p50": BELOW, "xga60": BELOW, "1080p60": BELOW, "1080i60": BELOW,
          "1080sf24": BESIDE, "1080p24": BESIDE, "1080i50": (-12, -6), "1080p50": (10, -6)}


def x(khz: float) -> float:
    return round(LEFT + (RIGHT - LEFT) * math.log(khz / 13) / math.log(130 / 13), 1)


def y(hz: float) -> float:
    return round(BOTTOM - (BOTTOM - TOP) * math.log(min(hz, 220) / 15) / math.log(220 / 15), 1)


def text(at_x: float, at_y: float, words: str, anchor: str = "middle", fill: str = "#000") -> None:
    print(f'<text x="{at_x:.1f}" y="{at_y:.1f}" text-anchor="{anchor}" '
          f'fill="{fill}">{words}</text>')


def main() -> None:
    print('<svg xmlns="http://www.w3.org/2000/svg" width="860" height="570" '
          'font-family="sans-serif" font-size="11">')
    print("<!-- SPDX-License-Identifier: GPL-2.0. Made by chart.py. -->")
    print('<rect width="860" height="570" fill="#fff"/>')

    for tick in 15, 20, 30, 45, 60, 85, 120:
        print(f'<path d="M{x(tick)} {TOP}V{BOTTOM}" stroke="#e4e4e4"/>')
        text(x(tick), BOTTOM + 16, str(tick))
    for tick in 17, 24, 30, 50, 60, 100, 120, 200:
        print(f'<path d="M{LEFT} {y(tick)}H{RIGHT}" stroke="#e4e4e4"/>')
        text(LEFT - 6, y(tick) + 4, str(tick), "end")
    text((LEFT + RIGHT) / 2, BOTTOM + 38, "Line rate (kHz)")
    text(4, 12, "Field rate (Hz)", "start")

    for chip, (colour, khz, low, high) in RANGES.items():
        print(f'<path d="M{LEFT} {y(high)}H{x(khz)}V{y(low)}H{LEFT}" fill="{colour}" '
              f'fill-opacity=".05" stroke="{colour}" stroke-width="1.5"/>')
        text(x(khz) - 5, y(high) + 14, chip, "end", colour)

    for name, h, v in re.findall(r'{ "(\w+)", (\d+), (\d+),', TABLE.read_text()):
        at_x, at_y = x(int(h) / 1000), y(int(v) / 1000)
        print(f'<circle cx="{at_x}" cy="{at_y}" r="3"/>')
        right, down = LABELS.get(name, (0, -6))
        text(at_x + right, at_y + down, name)

    print("</svg>")


if __name__ == "__main__":
    main()
