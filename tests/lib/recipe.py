# SPDX-License-Identifier: GPL-2.0
"""The recipe of a reference set, as Documentation/sets.rst prints it."""

import re
import textwrap
from pathlib import Path

import manual

FOLDER = Path(manual.TOP, "Documentation")
PARTS = re.split(r"(?m)^(.+)\n-+\n", (FOLDER / "sets.rst").read_text())
SECTIONS = dict(zip(PARTS[1::2], PARTS[2::2]))


def blocks(section: str) -> list[str]:
    return [textwrap.dedent(block) for block in re.findall(r"::\n\n((?:   .*\n)+)", section)]


def ends(cell: str) -> list[str]:
    """From "Tube H, V" to tube.h and tube.v."""
    part, *pins = re.split(",? ", cell.lower())
    return [f"{part}.{pin}" for pin in pins]


def tracks(section: str) -> list[tuple[str, str]]:
    rows = re.split(r"(?m)^=[= ]+\n", section)[2].splitlines()
    cells = [re.split(" {2,}", row) for row in rows if not row.startswith(" ")]
    return [track for origin, to, *_ in cells
            for track in zip(ends(origin), ends(to), strict=True)]


def devices(section: str) -> dict[str, dict[str, str]]:
    """The properties of each chip in the overlay."""
    (name,) = re.findall(r"literalinclude:: (\S+)", section)
    nodes = re.findall(r'compatible = "toshiba,(\w+)";([^}]*)', (FOLDER / name).read_text())
    return {kind: dict(re.findall(r"(?m)^\s*(?:toshiba,)?([\w-]+)(?: = (.*))?;", body))
            for kind, body in nodes}


class Recipe:
    """Every block of its sections is unpacked, so none can be added untested."""

    def __init__(self, title: str) -> None:
        own = SECTIONS[title]
        self.devices = devices(own)
        self.tracks = tracks(own)
        (shows,) = re.findall(r"It shows \w+ (.*?)(?:, which|\.)", own)
        self.shows = re.split(", | and ", shows.lower())
        self.sink = "tb1231" if "tb1231" in self.devices else "ta1316"
        settings, with_tool, self.loop = blocks(own)

        for link in re.findall(r"settings of `(.*?)`_", own):
            more, functions = blocks(SECTIONS[link])
            self.tracks += tracks(SECTIONS[link])
            settings += more
            self.loop = functions + self.loop

        self.functions = manual.block("Documentation/v4l2-ctl.rst", "chip() {") + "\n"
        self.settings = self.functions + settings
        self.save, _, self.follow = with_tool.strip().rpartition("\n")
        self.calibrate_with_tool, self.calibrate_alone = (
            block.replace("ta1316", self.sink)
            for block in blocks(SECTIONS["Calibrate, and keep it"]))
