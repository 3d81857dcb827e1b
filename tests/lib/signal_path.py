# SPDX-License-Identifier: GPL-2.0
"""A model of the signal path, written from the datasheets alone: what does the tube show?

    tube = show({"ta1318": bytes, "ta1316": bytes}, tracks, "1080i60")

The source sends 100 % colour bars. It is one of the emulator's: a format, a standard, "none",
or two rates in Hz. A track is a pair (from, to), such as ("ta1318.13", "ta1316.16"), with the
datasheets' pin numbers. It includes the capacitor, pull-up or divider that the pins ask for.
One output may feed several inputs. A track to a pin that the model does not know, such as a
supply's, has no effect. The ends are:

    source.y, source.pb, source.pr   component, with sync on Y
    source.r, source.g, source.b     RGB, with sync on green
    source.hd, source.vd             separate sync, of 5 V
    source.composite                 which has colour if the source is a standard
    source.chroma                    with source.y, S-video
    source.rf                        a tuner's IF, for a TB1231's pin 6
    source.b-y, source.r-y           a SECAM decoder, for a TB1231's pins 37 and 38
    tube.r, tube.g, tube.b           the guns' amplifiers
    tube.h, tube.v                   the deflection stages
    tube.flyback, tube.ik            from the tube: the flyback pulse, and the cathode current

There are no waveforms and no filters. So there is no sharpness, geometry, separation level,
beam limiting, black stretch, gamma, NTSC set-up, or RGB and OSD insertion. A TA1316's colour
limiter and high-bright colour are left out too.
"""

import functools
from typing import Iterable, Mapping, NamedTuple

from signal_board import Board, Clamp, Lock
from signal_chips import TA1316, TA1318, TA1383, TB1231, TB1311, Driver
from signal_source import SD60, outputs, parse

Bars = tuple[tuple[float, float, float], ...]

CHIPS = {chip.__name__.lower(): chip for chip in (TA1316, TA1318, TA1383, TB1231, TB1311)}
ENDS = {*outputs(SD60), *(f"tube.{name}" for name in ("r", "g", "b", "h", "v", "flyback", "ik"))}


class Tube(NamedTuple):
    path: tuple[str, ...]        # Y's way: the source's pin, then its input to each chip. Or none.
    locks: Mapping[str, Lock]    # of each chip that the sync passes through
    clamps: Mapping[str, Clamp]  # of each chip that clamps the picture and has a lock
    muted: bool
    # R, G and B of white, yellow, cyan, green, magenta, red, blue and black: 0 is black and
    # 1 is white. What is blacker than black is kept, so that it counts as an error.
    bars: Bars
    best: Bars                   # the source's, but through a TB1231's fixed axes
    faults: tuple[str, ...]

    @property
    def locked(self) -> bool:
        return all(lock.lines and lock.fields for lock in self.locks.values())

    @property
    def dark(self) -> bool:
        return all(level < 0.02 for bar in self.bars for level in bar)

    @property
    def error(self) -> float:
        return max(abs(a - b) for bar, best in zip(self.bars, self.best) for a, b in zip(bar, best))


def show(registers: Mapping[str, bytes], tracks: Iterable[tuple[str, str]], source: str,
         pin22_hz: int = 0) -> Tube:
    """pin22_hz is the line rate that a TA1316's pin 22 selects, or 0 if that is open."""
    return trace(tuple(registers.items()), tuple(tracks), source, pin22_hz)


@functools.lru_cache(maxsize=1024)
def trace(registers: tuple[tuple[str, bytes], ...], tracks: tuple[tuple[str, str], ...],
          source: str, pin22_hz: int) -> Tube:
    origins: dict[str, str] = {}
    for origin, pin in tracks:
        if origins.setdefault(pin, origin) != origin:
            raise ValueError(f"{origin} and {origins[pin]} both drive {pin}")
        for end in origin, pin:
            if end.startswith(("source.", "tube.")) and end not in ENDS:
                raise ValueError(f"there is no {end}")

    board = Board(origins, None if source == "none" else parse(source))
    board.chips = {kind: CHIPS[kind](board, values) for kind, values in registers}
    driver = board.chips.get(origins.get("tube.g", "").partition(".")[0])
    if not isinstance(driver, Driver):
        raise ValueError("neither a TA1316 nor a TB1231 drives tube.g")
    if isinstance(driver, TA1316):
        driver.pin22_hz = pin22_hz
    for number, name in driver.OUTPUTS.items():
        if origins.get(f"tube.{name}") != f"{driver.kind}.{number}":
            driver.fault(f"has no track from pin {number} to tube.{name}")
    if origins.get(f"{driver.kind}.{driver.FLYBACK}") != "tube.flyback":
        driver.fault(f"has no flyback pulse on pin {driver.FLYBACK}")

    bars = tuple(zip(*driver.show()))
    return Tube(driver.path, board.locks, board.clamps, board.muted, bars,
                tuple(zip(*driver.best)), tuple(board.faults))
