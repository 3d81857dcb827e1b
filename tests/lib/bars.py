# SPDX-License-Identifier: GPL-2.0
"""Draw what the model of the signal path shows for the demo's set: a TA1318 with a TA1316.

With --repeat, it draws once for each line of its input, and ends each picture with a NUL.
"""

import os
import sys

import emulator
import signal_path
from signal_source import NAMES

# As in Documentation/sets.rst
TRACKS = (("source.y", "ta1316.3"), ("source.pb", "ta1316.4"), ("source.pr", "ta1316.5"),
          ("source.y", "ta1318.21"), ("ta1318.13", "ta1316.16"), ("ta1318.22", "ta1316.15"),
          ("ta1316.43", "tube.r"), ("ta1316.42", "tube.g"), ("ta1316.41", "tube.b"),
          ("ta1316.26", "tube.h"), ("ta1316.27", "tube.v"), ("tube.flyback", "ta1316.24"),
          ("tube.ik", "ta1316.45"))


def model(kind: str, file: str) -> str:
    bus, address, _ = emulator.places()[kind]
    return emulator.read(f"{emulator.DEBUGFS}/{bus}-{address:04x}/{file}")


def value(kind: str, file: str, name: str) -> str:
    return dict(line.split(" ", 1) for line in model(kind, file).splitlines())[name]


def look() -> signal_path.Tube:
    """The source is what is plugged into the TA1318's SYNC1."""
    rates = value("ta1318", "pins", "sync1")
    return signal_path.show(
        {kind: bytes.fromhex(model(kind, "registers")) for kind in ("ta1318", "ta1316")}, TRACKS,
        "none" if rates.startswith("0 ") else rates, int(value("ta1316", "stats", "line_hz")))


def paint(text: str, bar: tuple[float, float, float]) -> str:
    red, green, blue = (round(255 * min(max(level, 0), 1)) for level in bar)
    ink = 30 if 0.3 * red + 0.6 * green + 0.1 * blue > 110 else 97
    return f"\033[{ink};48;2;{red};{green};{blue}m{text}\033[0m"


def draw(tube: signal_path.Tube, colour: bool) -> str:
    torn = not tube.locked and not tube.dark
    lines = ["model " + "".join(name.center(8) for name in NAMES)]
    for gun, name in enumerate("RGB"):
        cells = [f"{round(100 * bar[gun]):5}   " for bar in tube.bars]
        if colour:
            cells = list(map(paint, cells, tube.bars))
        tear = 3 * gun if torn and colour else 0
        lines.append(f"  {name} % " + " " * tear + "".join(cells))
    if torn:
        lines.append("The picture tears or rolls.")
    return "\n".join(line.rstrip() for line in (*lines, *tube.faults))


def main() -> None:
    colour = (sys.stdout.isatty() or bool(os.environ.get("FORCE_COLOR"))) and \
        os.environ.get("TERM") != "dumb" and not os.environ.get("NO_COLOR")
    if "--repeat" in sys.argv:
        for _ in sys.stdin:
            print(draw(look(), colour), end="\0", flush=True)
    else:
        print(draw(look(), colour))


if __name__ == "__main__":
    main()
