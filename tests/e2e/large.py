# SPDX-License-Identifier: GPL-2.0
"""Large captures for the benchmark: large.py lists them, large.py NAME FILE BYTES writes one,
and prints how often it repeats its traffic."""

import sys

import exports
import logic
from traffic import traffic

TRANSFERS = traffic(1, count=200).transfers


def text(lines):
    return "\n".join(lines) + "\n"


def decoded(*options):
    return exports.waveform(TRANSFERS).decoded(*options)


def notes():
    return exports.annotations(exports.waveform(TRANSFERS))


# How many lines are the heading, and the text.
CAPTURES = {
    "sigrok-cli, with the bits": (0, decoded),
    "sigrok-cli, in UTF-16": (0, lambda: decoded("-A", "i2c=addr-data")),
    "sigrok-cli 0.6": (0, lambda: decoded().replace("i2c-1: ", "")),
    "PulseView's annotations": (0, lambda: exports.pulseview(notes())),
    "PulseView's table": (1, lambda: exports.pulseview_table(notes())),
    "DSView": (1, lambda: exports.dsview(notes())),
    "Logic 1's export": (1, lambda: text(logic.logic_1_export(TRANSFERS))),
    "Logic 1's table": (1, lambda: text(logic.logic_1_table(TRANSFERS))),
    "Logic 2's export": (1, lambda: text(logic.export(TRANSFERS))),
    "Logic 2's table": (1, lambda: text(logic.logic_2_table(TRANSFERS))),
    "Logic 2's terminal": (0, lambda: text(logic.logic_2_terminal(TRANSFERS))),
    "KingstVIS": (1, lambda: text(logic.kingst_transfers(TRANSFERS))),
    "PicoScope": (1, lambda: exports.picoscope(TRANSFERS)),
    "Total Phase": (4, lambda: exports.total_phase(TRANSFERS)),
    "Bus Pirate": (0, lambda: exports.bus_pirate(TRANSFERS)),
    "pigpio": (0, lambda: exports.pigpio(TRANSFERS)),
    "Pico": (0, lambda: exports.pico(TRANSFERS)),
    "ESP32": (0, lambda: exports.esp32_log(exports.esp32(TRANSFERS))),
    "another CSV": (1, lambda: "Address,Data\n" + text(f"44,06 {n:02X}" for n in range(256))),
    "a typed table": (0, lambda: text(f"06 {n:02X}" for n in range(256))),
}


def write(name, path, size):
    """The traffic lasts less than a second, and is repeated once in each."""
    heading, make = CAPTURES[name]
    lines = make().splitlines(True)
    block = "".join(lines[heading:])
    encoding = "utf-16-le" if "UTF-16" in name else "utf-8"
    with open(path, "wb") as file:
        file.write("".join(lines[:heading]).encode(encoding))
        second = 0
        while file.tell() < int(size):
            file.write(f"\n{block}".replace("\n0.", f"\n{second}.")[1:].encode(encoding))
            second += 1
    print(second)


if __name__ == "__main__":
    if sys.argv[1:]:
        write(*sys.argv[1:])
    else:
        print(*CAPTURES, sep="\n")
