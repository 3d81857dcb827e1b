# SPDX-License-Identifier: GPL-2.0
"""Colour bars in each format, and what a track can carry. See signal_path.py.

Levels are 0 at black and 1 at white, which is 0.7 V. Times are microseconds from the start of
a line: the falling edge of a two-level sync, or the middle of a three-level one.
"""

import functools
from typing import NamedTuple

Levels = tuple[float, ...]
Planes = tuple[Levels, Levels, Levels]

NAMES = ("white", "yellow", "cyan", "green", "magenta", "red", "blue", "black")
RGB: Planes = ((1, 1, 0, 0, 1, 1, 0, 0), (1, 1, 1, 1, 0, 0, 0, 0), (1, 0, 1, 0, 1, 0, 1, 0))
FLAT: Levels = (0,) * 8

BT601, BT709 = "BT.601", "BT.709"
# The shares of red and of blue in Y.
WEIGHTS = {BT601: (0.299, 0.114), BT709: (0.2126, 0.0722)}


class Source(NamedTuple):
    h_hz: float
    v_hz: float
    sync_end: float
    picture_start: float
    matrix: str
    tri_level: bool = False
    colour: str = ""        # of its composite signal
    positive: bool = False  # its modulation

    @property
    def sync_start(self) -> float:
        return -self.sync_end if self.tri_level else 0


class Video(NamedTuple):
    bars: Levels
    coding: str = ""  # of the three signals that it is one of: BT601, BT709 or "RGB"
    sync: float = 0   # its depth
    chroma: bool = False
    path: tuple[str, ...] = ()  # the source's pin, and those at which it has entered a chip


class Pulse(NamedTuple):
    kind: str  # "HD", "VD" or "CP"
    start: float = 0
    end: float = 0
    locked: bool = True  # to the source
    volts: float = 5

    def share(self, start: float, end: float) -> float:
        """How much of it lies between those times."""
        return max(0, min(end, self.end) - max(start, self.start)) / (self.end - self.start)


def clocked(h_hz: float, v_hz: float, mhz: float, sync: int, porch: int,
            matrix: str = BT709, tri_level: bool = False) -> Source:
    return Source(h_hz, v_hz, sync / mhz, (sync + porch) / mhz, matrix, tri_level)


# ITU-R BT.470 for these two, and the pixel counts of CTA-861 and VESA DMT for the others.
SD60 = Source(15734, 59.94, 4.7, 9.4, BT601)
SD50 = Source(15625, 50, 4.7, 10.5, BT601)
SOURCES = {
    "480i60": SD60,
    "576i50": SD50,
    "480p30": SD60._replace(v_hz=29.97),
    "480p60": clocked(31469, 59.94, 27, 62, 60, BT601),
    "576p50": clocked(31250, 50, 27, 64, 68, BT601),
    "480i120": clocked(31469, 119.88, 54, 124, 114, BT601),
    "576i100": clocked(31250, 100, 54, 126, 138, BT601),
    "720p50": clocked(37500, 50, 74.25, 40, 220, tri_level=True),
    "720p60": clocked(45000, 60, 74.25, 40, 220, tri_level=True),
    "1080i50": clocked(28125, 50, 74.25, 44, 148, tri_level=True),
    "1080i60": clocked(33750, 60, 74.25, 44, 148, tri_level=True),
    "1080p24": clocked(27000, 24, 74.25, 44, 148, tri_level=True),
    "1080sf24": clocked(27000, 48, 74.25, 44, 148, tri_level=True),
    "1080p25": clocked(28125, 25, 74.25, 44, 148, tri_level=True),
    "1080p30": clocked(33750, 30, 74.25, 44, 148, tri_level=True),
    "1080p50": clocked(56250, 50, 148.5, 44, 148, tri_level=True),
    "1080p60": clocked(67500, 60, 148.5, 44, 148, tri_level=True),
    "1152i50": clocked(31250, 50, 72, 168, 184),
    "svga60": clocked(37879, 60.317, 40, 128, 88),
    "xga60": clocked(48363, 60.004, 65, 136, 160),
    "sxga60": clocked(63981, 60.02, 108, 112, 248),
    "uxga60": clocked(75000, 60, 162, 192, 304),
    "ntsc": SD60._replace(colour="NTSC"),
    "ntsc-443": SD60._replace(colour="NTSC 4.43"),
    "pal": SD50._replace(colour="PAL"),
    "pal-60": SD60._replace(colour="PAL"),
    "pal-m": SD60._replace(colour="PAL-M"),
    "pal-nc": SD50._replace(colour="PAL-N"),
    "secam": SD50._replace(colour="SECAM"),
    "secam-l": SD50._replace(colour="SECAM", positive=True),
}


def parse(text: str) -> Source:
    """A name, or two rates in Hz, which get the porches of the nearest format."""
    if " " not in text:
        return SOURCES[text]
    h_hz, v_hz = map(float, text.split())
    nearest = min(SOURCES.values(), key=lambda s: abs(s.h_hz - h_hz) + abs(s.v_hz - v_hz))
    return nearest._replace(h_hz=h_hz, v_hz=v_hz)


def mix(*terms: tuple[float, Levels], offset: float = 0) -> Levels:
    """The sum of each gain times its levels."""
    total = [offset] * 8
    for gain, levels in terms:
        total = [so_far + gain * level for so_far, level in zip(total, levels)]
    return tuple(total)


def encode(rgb: Planes, matrix: str) -> Planes:
    (red, green, blue), (kr, kb) = rgb, WEIGHTS[matrix]
    y = mix((kr, red), (1 - kr - kb, green), (kb, blue))
    return (y, mix((0.5 / (1 - kb), blue), (-0.5 / (1 - kb), y)),
            mix((0.5 / (1 - kr), red), (-0.5 / (1 - kr), y)))


def decode(planes: Planes, matrix: str) -> Planes:
    (y, pb, pr), (kr, kb) = planes, WEIGHTS[matrix]
    red, blue, kg = mix((1, y), (2 - 2 * kr, pr)), mix((1, y), (2 - 2 * kb, pb)), 1 - kr - kb
    return red, mix((1 / kg, y), (-kr / kg, red), (-kb / kg, blue)), blue


SD_PLANES = encode(RGB, BT601)


@functools.cache
def outputs(source: Source) -> dict[str, Video | Pulse]:
    y, pb, pr = encode(RGB, source.matrix)
    sync = 0.3 / 0.7
    composite = Video(y, source.matrix, sync, bool(source.colour))
    signals: dict[str, Video | Pulse] = {
        "y": Video(y, source.matrix, sync),
        "pb": Video(pb, source.matrix),
        "pr": Video(pr, source.matrix),
        "r": Video(RGB[0], "RGB"),
        "g": Video(RGB[1], "RGB", sync),
        "b": Video(RGB[2], "RGB"),
        "hd": Pulse("HD", 0, source.sync_end),
        "vd": Pulse("VD"),
        "composite": composite,
        "rf": composite._replace(coding="RF"),
        "chroma": Video(FLAT, chroma=composite.chroma),
        "b-y": Video(pb, "SECAM"),
        "r-y": Video(pr, "SECAM"),
    }
    return {(pin := f"source.{name}"): signal._replace(path=(pin,)) if isinstance(signal, Video)
            else signal for name, signal in signals.items()}
