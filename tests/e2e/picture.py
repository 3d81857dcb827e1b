# SPDX-License-Identifier: GPL-2.0
"""The manual's picture of the menu, taken from the program. Documentation/menu.sh runs this."""

import html
import itertools
import os
import re

import emulator
from terminal import DOWN, Terminal
from tool import TOOL, ToolCase

WIDTH, HEIGHT, MARGIN = 9, 18, 8
INK, PAPER = "#d8dee4", "#14171c"
PALETTE = {"black": PAPER, "red": "#f47067", "green": "#57c46b", "brown": "#f0c649",
           "blue": "#2456a6", "magenta": "#d58ae6", "cyan": "#56c2d0", "white": "#ffffff"}
PROFILE = """version = 2
chip = ta1316
picture_mode = Normal
red_cutoff = 8Ch
green_cutoff = 79h
blue_cutoff = 92h

[480p60]
blue_cutoff = 96h
"""


def draw_run(x, y, look, text):
    ink, paper, bold = look
    if paper in PALETTE:
        yield (f'<rect x="{x}" y="{y}" width="{len(text) * WIDTH}" height="{HEIGHT}" '
               f'fill="{PALETTE[paper]}"/>')

    # Each phrase gets its place and its length, since the reader's font may have another width.
    weight = ' font-weight="bold"' if bold else ""
    for phrase in re.finditer(r"\S+( \S+)*", text):
        yield (f'<text x="{x + phrase.start() * WIDTH}" y="{y + 14}" '
               f'textLength="{len(phrase[0]) * WIDTH}" fill="{PALETTE.get(ink, INK)}"{weight}>'
               f'{html.escape(phrase[0])}</text>')


def draw(terminal):
    width = terminal.screen.columns * WIDTH + 2 * MARGIN
    height = terminal.screen.lines * HEIGHT + 2 * MARGIN
    yield "<!-- SPDX-License-Identifier: GPL-2.0. Made by menu.sh. -->"
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
           f'width="{width}" font-family="DejaVu Sans Mono, monospace" font-size="15">')
    yield f'<rect width="{width}" height="{height}" rx="6" fill="{PAPER}"/>'
    for row in range(terminal.screen.lines):
        x = MARGIN
        for look, cells in itertools.groupby(terminal.cells(row),
                                             lambda cell: (cell.fg, cell.bg, cell.bold)):
            text = "".join(cell.data for cell in cells)
            yield from draw_run(x, MARGIN + row * HEIGHT, look, text)
            x += len(text) * WIDTH
    yield "</svg>\n"


class Picture(ToolCase):
    def runTest(self):
        """The white balance of a TA1316."""
        source, _ = self.ta1318(), self.chip("ta1316")
        os.makedirs("/etc/toshiba-tv", exist_ok=True)
        emulator.write("/etc/toshiba-tv/ta1316.conf", PROFILE)
        self.tool("restore", "ta1316")
        source.plug("480p60")
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing 480p60")

        menu = Terminal(TOOL, "menu", "ta1316", size=(80, 22))
        self.addCleanup(menu.close)
        menu.shows("q quit")
        menu.press("\t" + DOWN * 2 + "+")
        menu.shows("1 unsaved", "148  0x94")
        emulator.write("/run/out/menu.svg", "\n".join(draw(menu)))
