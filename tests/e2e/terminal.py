# SPDX-License-Identifier: GPL-2.0
"""A program on a pseudo-terminal, and the screen that a terminal emulator makes of it."""

import fcntl
import html
import itertools
import os
import select
import struct
import subprocess
import termios
import time

import pyte

UP, DOWN, RIGHT, LEFT = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"


class Terminal:
    def __init__(self, *command, term="linux"):
        self.fd, other = os.openpty()
        self.screen = pyte.Screen(80, 24)
        self.stream = pyte.ByteStream(self.screen)
        self.resize(80, 24)
        self.process = subprocess.Popen(["setsid", "-c", *command], stdin=other, stdout=other,
                                        stderr=other, env={**os.environ, "TERM": term})
        os.close(other)

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.fd)

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def press(self, keys):
        os.write(self.fd, keys.encode())

    def text(self):
        while select.select([self.fd], [], [], 0.1)[0]:
            try:
                self.stream.feed(os.read(self.fd, 65536))
            except OSError:
                break
        return "\n".join(self.screen.display)

    def shows(self, *texts):
        end = time.monotonic() + 30
        while True:
            screen = self.text()
            if all(text in screen for text in texts):
                return screen
            assert time.monotonic() < end, f"no {texts} in\n{screen}"

    def svg(self):
        parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="-8 -8 736 448" width="736" '
                 'font-family="DejaVu Sans Mono, monospace" font-size="15" xml:space="preserve">',
                 '<rect x="-8" y="-8" width="736" height="448" fill="#111"/>']
        for y in range(24):
            x = 0
            for reverse, cells in itertools.groupby(
                    (self.screen.buffer[y][i] for i in range(80)), lambda cell: cell.reverse):
                text = "".join(cell.data for cell in cells)
                if reverse:
                    parts.append(f'<rect x="{x * 9}" y="{y * 18}" width="{len(text) * 9}" '
                                 'height="18" fill="#ddd"/>')
                if text.strip():
                    parts.append(f'<text x="{x * 9}" y="{y * 18 + 14}" '
                                 f'textLength="{len(text.rstrip()) * 9}" '
                                 f'fill="{"#111" if reverse else "#ddd"}">'
                                 f'{html.escape(text.rstrip())}</text>')
                x += len(text)
        return "\n".join(parts + ["</svg>\n"])
