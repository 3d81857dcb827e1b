# SPDX-License-Identifier: GPL-2.0
"""What the chips of signal_path.py have in common: pins, locks, clamps and gains."""

import math
from typing import Mapping, NamedTuple

import fields
from signal_source import FLAT, Levels, Planes, Pulse, Source, Video, mix, outputs


class Lock(NamedTuple):
    lines: bool
    fields: bool


class Clamp(NamedTuple):
    start: float
    end: float
    place: str  # "sync", "back porch" or "picture"


class Board:
    """A signal is worked out when a chip asks for it, so only chips on the way find faults."""

    def __init__(self, tracks: Mapping[str, str], source: Source | None) -> None:
        self.tracks = tracks  # to each pin, from where
        self.source = source
        self.chips: dict[str, Chip] = {}
        self.signals: dict[str, Video | Pulse | None] = {**outputs(source)} if source else {}
        self.faults: list[str] = []
        self.locks: dict[str, Lock] = {}
        self.clamps: dict[str, Clamp] = {}
        self.muted = False

    def at(self, pin: str) -> Video | Pulse | None:
        origin = self.tracks.get(pin, "")
        if origin not in self.signals:
            kind, _, number = origin.partition(".")
            self.signals[origin] = None  # which ends a loop
            if kind in self.chips:
                self.signals[origin] = self.chips[kind].output(int(number))
        return self.signals[origin]


class Chip:
    HD_VOLTS = 2.0  # the least that its HD and VD inputs are specified for

    def __init__(self, board: Board, registers: bytes) -> None:
        self.board = board
        self.registers = registers
        self.name = type(self).__name__
        self.kind = self.name.lower()
        self.fields = fields.written(self.kind)

    def __getitem__(self, field: str) -> int:
        byte, mask, shift = self.fields[field]
        return (self.registers[byte] & mask) >> shift

    def output(self, pin: int) -> Video | Pulse | None:
        return None

    def fault(self, text: str) -> None:
        if (sentence := f"The {self.name} {text}.") not in self.board.faults:
            self.board.faults.append(sentence)

    def mute(self, text: str = "is muted") -> None:
        self.board.muted = True
        self.fault(text)

    def video(self, pin: int) -> Video | None:
        name = f"{self.kind}.{pin}"
        signal = self.board.at(name)
        if not isinstance(signal, Video):
            return None
        return signal._replace(path=signal.path and signal.path + (name,))

    def picture(self, *pins: int) -> list[Video]:
        """What is on those pins, each of which should have a signal."""
        signals = [self.video(pin) for pin in pins]
        if None in signals:
            missing = signals.index(None)
            self.fault(f"has no {'colour' if missing else 'picture'} on pin {pins[missing]}")
        return [signal or Video(FLAT) for signal in signals]

    def pulse(self, pin: int, kind: str) -> Pulse | None:
        signal = self.board.at(f"{self.kind}.{pin}")
        if not isinstance(signal, Pulse) or signal.kind != kind:
            self.fault(f"has no {kind} on pin {pin}")
        elif signal.volts < self.HD_VOLTS:
            self.fault(f"needs {self.HD_VOLTS:g} V of {kind} on pin {pin}, and has {signal.volts}")
        else:
            return signal
        return None

    def sync(self, pin: int, vd_pin: int = 0) -> tuple[Pulse | None, Pulse | None]:
        """HD and VD from two pins, or as separated from the video on one."""
        if vd_pin:
            return self.pulse(pin, "HD"), self.pulse(vd_pin, "VD")
        video, source = self.video(pin), self.board.source
        if not (source and video and video.sync):
            self.fault(f"has no sync on pin {pin}")
            return None, None
        # A separator sees only what is below black.
        return Pulse("HD", source.sync_start, 0 if source.tri_level else source.sync_end), \
            Pulse("VD")

    def lock(self, hd: Pulse | None, vd: Pulse | None, hz: tuple[float, float] | None,
             lines: tuple[float, float] | None) -> Lock:
        """With those ranges of the line rate and of a field's lines. None is to run free."""
        source = self.board.source
        h_lock, v_lock = bool(hd and hd.locked), bool(vd and vd.locked)
        if not hz:
            h_lock = False
            self.fault("lets its lines run free")
        elif source and h_lock and not hz[0] <= source.h_hz <= hz[1]:
            h_lock = False
            self.fault(f"locks to {hz[0] / 1000:.1f} to {hz[1] / 1000:.1f} kHz, "
                       f"and the source has {source.h_hz / 1000:.2f}")
        if not lines:
            v_lock = False
            self.fault("does not take its fields from the source")
        elif source and h_lock and v_lock and \
                not lines[0] <= source.h_hz / source.v_hz <= lines[1]:
            v_lock = False
            self.fault(f"locks to fields of {lines[0]:g} to {lines[1]:g} lines, "
                       f"and the source has {source.h_hz / source.v_hz:.1f}")
        self.board.locks[self.kind] = Lock(h_lock, h_lock and v_lock)
        return self.board.locks[self.kind]

    def clamp(self, signals: list[Video], pulse: Pulse | None) -> Planes:
        """Takes what each has during the pulse for its black. Without a lock, that is anything."""
        source = self.board.source
        if not (source and pulse and pulse.locked):
            return signals[0].bars, signals[1].bars, signals[2].bars

        late = pulse.share(source.picture_start, math.inf)
        place = "picture" if late else "sync" if pulse.start < source.sync_end else "back porch"
        self.board.clamps[self.kind] = Clamp(pulse.start, pulse.end, place)
        if place != "back porch":
            self.fault(f"clamps in the {place}, at {pulse.start:.2f} to {pulse.end:.2f} us: the "
                       f"back porch is {source.sync_end:.2f} to {source.picture_start:.2f}")
        sync = pulse.share(0, source.sync_end) * (1 if source.tri_level else -1) - \
            pulse.share(source.sync_start, 0)
        a, b, c = (mix((1, s.bars), offset=-late * s.bars[0] - sync * s.sync) for s in signals)
        return a, b, c


def between(code: int, top: int, low: float, centre: float, high: float) -> float:
    """The datasheets give a control's ends and its centre. Straight lines join them."""
    middle = (top + 1) // 2
    if code < middle:
        return low + (centre - low) * code / middle
    return centre + (high - centre) * (code - middle) / (top - middle)


def db(decibels: float) -> float:
    return math.pow(10, decibels / 20)


def gain(code: int, top: int, low_db: float, high_db: float) -> float:
    return between(code, top, db(low_db), 1, db(high_db))


def axis(u: Levels, v: Levels, amplitude: float, degrees: float) -> Levels:
    angle = math.radians(degrees)
    return mix((amplitude * math.cos(angle), u), (amplitude * math.sin(angle), v))
