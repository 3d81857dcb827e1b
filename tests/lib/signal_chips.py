# SPDX-License-Identifier: GPL-2.0
"""The five chips of signal_path.py, each from its datasheet, whose tables the comments name.

Figures are typical ones, but lock ranges are what every part reaches. "Open" marks a guess.
"""

import functools

from signal_board import Board, Chip, Lock, axis, between, db, gain
from signal_source import (BT601, BT709, FLAT, RGB, SD_PLANES, Levels, Planes, Pulse, Video,
                           decode, encode, mix)

Range = tuple[float, float]

LINE_HZ = (15750, 31500, 33750, 45000)
# TA1316, note HB03. Open: these are the oscillator's limits, and no pull-in range is given.
# The TA1318 gives neither, and has the same resonator.
LINE_RANGES = ((15080, 16370), (30150, 32720), (32170, 34910), (44800, 47850))


class TB1311(Chip):
    HD_VOLTS = 1.0
    # Output selections: the pins behind the Y, Cb and Cr outputs, for each code.
    INPUTS = {1: (57, 59, 0), 2: (77, 79, 0), 3: (36, 0, 0), 4: (38, 0, 0), 5: (41, 45, 0),
              6: (61, 65, 0), 7: (49, 47, 45), 8: (69, 67, 65), 9: (55, 53, 51),
              10: (75, 73, 71), 11: (51, 0, 0), 12: (71, 0, 0)}
    # HV FREQ2: each code, with its kHz and Hz.
    FORMATS = ((0, 15.625, 50), (1, 15.75, 60), (2, 31.25, 50), (3, 31.5, 60), (4, 28.125, 50),
               (5, 33.75, 60), (6, 37.5, 50), (7, 45, 60), (7, 48.4, 60), (8, 31.25, 50),
               (9, 37.9, 60), (10, 64, 60), (10, 67.5, 60), (11, 75, 60), (12, 56.25, 50),
               (16, 15.734, 30), (17, 27, 24), (18, 28.125, 25), (19, 33.75, 30), (20, 27, 48))

    def output(self, pin: int) -> Video | Pulse | None:
        if pin in (12, 13):
            return self.pulses[pin - 12]
        if pin == 34:
            return self.switch(pin, self["Yvi OUT"], 0, 0)
        for n, pins in (1, (6, 8, 10, 4)), (2, (19, 21, 23, 17)):
            code = self[f"YCbCr{n} OUT"]
            if pin in pins[:3]:
                return self.switch(pin, code, pins.index(pin), self[f"YCbCr{n} GAIN"])
            if pin == pins[3]:
                code = (0, code, 3, 4, 5, 6, 11, 12)[self[f"CVBS{n} OUT"]]
                return self.switch(pin, code, 0, self[f"CVBS{n} GAIN"])
        return None

    def switch(self, pin: int, code: int, plane: int, gain_code: int) -> Video | None:
        if not code:
            if not plane:
                self.mute(f"mutes pin {pin}")
            return None
        if code not in self.INPUTS or gain_code == 3:
            self.fault(f"has a code for pin {pin} that is not available")
            return None
        # CbCr PIN makes a Cr pin the C of a CVBS input, or a CVBS input.
        if plane == 1 and code in (5, 6) and not self[f"CbCr PIN{code - 4}"] or \
                plane == 2 and 7 <= code <= 10 and self[f"CbCr PIN{code - 6}"]:
            return None
        video, factor = self.video(self.INPUTS[code][plane]), db((0, -3, 3)[gain_code])
        if not video and not plane:
            self.fault(f"has no picture on pin {self.INPUTS[code][0]}")
        return video and video._replace(bars=mix((factor, video.bars)), sync=factor * video.sync)

    @functools.cached_property
    def pulses(self) -> tuple[Pulse | None, Pulse | None]:
        hd, vd = self.sync(31, 30) if self["HV OUT"] else self.sync(15)
        source, lines, fields = self.board.source, True, True
        if source and hd and not self["A-SYNC"]:
            # Open: what the separator makes of another format than the one that is set.
            if not self["HV OUT"] and not any(
                    code == self["HV FREQ2"] and abs(source.h_hz / khz - 1000) < 30 and
                    abs(source.v_hz / hz - 1) < 0.03 for code, khz, hz in self.FORMATS):
                self.fault("is set to separate the sync of another format")
                lines = fields = False
            if self["H DMY"] or self["V DMY"]:
                self.fault("puts out dummy sync")
                lines, fields = lines and not self["H DMY"], fields and not self["V DMY"]
        lock = Lock(bool(hd and hd.locked and lines), bool(vd and vd.locked and fields))
        self.board.locks[self.kind] = lock
        # Synchronization Block: HD-OUT's phase, width and voltage.
        if hd and not self["HV OUT"]:
            hd = Pulse("HD", hd.start + 0.09, hd.start + 0.09 + (0.7 if self["HD WIDTH"] else 1.7))
        return (hd and hd._replace(locked=lock.lines, volts=1.2),
                vd and vd._replace(locked=lock.fields, volts=1.2))


class TA1318(Chip):
    PULL_IN = ((48, 1281), (48, 849), None, (48, 637), (48, 613), (48, 363), (48, 307), None)

    def output(self, pin: int) -> Pulse | None:
        if pin == 12:
            return self.pulses[2]
        if pin not in (13, 15, 22, 23):
            return None
        code, vertical = self["HD1/VD1-OUT SW" if pin in (13, 22) else "HD2/VD2-OUT SW"], pin > 15
        if code == 3:
            return self.pulses[vertical]
        return self.pulse((4, 2, 10)[code], "VD") if vertical else \
            self.pulse((3, 1, 11)[code], "HD")

    @functools.cached_property
    def pulses(self) -> tuple[Pulse, Pulse, Pulse]:
        code, rate = self["INPUT SW"], self["H-FREQUENCY"]
        hd, vd = self.sync(11, 10) if code > 1 else self.sync((21, 19)[code])
        lock = self.lock(hd, vd, LINE_RANGES[rate], self.PULL_IN[self["V-FREQUENCY"]])
        hd = hd or Pulse("HD")
        # Notes HA07 and HB03. Open: HD's width is given only while it runs free.
        start = hd.start + between(self["HD PHASE"], 63, -0.05, 0, 0.05) * 1e6 / LINE_HZ[rate]
        # Note HA08 times the clamp pulse from the input, not from the HD that is put out.
        clamp = hd.end + (0.5 if self["CLP-PHS"] else 1)
        return (Pulse("HD", start, start + 1.8, lock.lines), Pulse("VD", locked=lock.fields),
                Pulse("CP", clamp, clamp + 0.8, lock.lines))


class TA1383(Chip):
    HD_VOLTS = 1.2
    # For each H/V FREQ: the line rates (note SY10) and the field's lines; HD's start and width
    # (SY12) and how far HD POSI 8 and 15 delay it (SY13); the clamp's start and width (SY14).
    # Open: the figures that show from where these count. Only from the sync's falling edge does
    # its own clamp fall in the back porch of 1080i, so all three chips' HD is timed from there.
    SD = (-0.8, 4.5, 1.45, 2.75, 6.35, 2.0)
    MODES: tuple[tuple[Range, Range | None, tuple[float, ...]], ...]
    MODES = (((14970, 16610), (224.5, 297), SD),
             ((30150, 33230), (48, 612), (0.04, 2.25, 0.74, 1.39, 2.95, 1.0)),
             ((32170, 35440), (48, 636), (-0.02, 2.1, 0.71, 1.31, 1.95, 1.0)),
             ((43480, 48270), (48, 848), (0.03, 1.6, 0.51, 0.96, 2.05, 1.0)),
             ((14970, 16610), None, SD),
             ((14970, 16610), (32.5, 297), SD),
             # These two follow the input. Their fields are counted at 33.75 kHz.
             ((5700, 120000), (48, 636), (0.23, 2.1, 0, 0, 0.85, 0.5)),
             ((5700, 120000), (48, 740), (0.1, 2.35, 0, 0, 0.15, 2.35)))

    def output(self, pin: int) -> Video | Pulse | None:
        if pin in (24, 23, 22):
            return self.planes[24 - pin]
        if pin in (17, 15) or pin == 8 and self["MONITOR"] == 6:
            return self.pulses[(17, 15, 8).index(pin)]
        return None

    @functools.cached_property
    def pulses(self) -> tuple[Pulse, Pulse, Pulse]:
        code, mode, source = self["INPUT SW"], self["H/V FREQ"], self.board.source
        hd, vd = self.sync(7, 5) if code > 5 else self.sync((2, 4, 4, 4, 30, 30)[code])
        hz, lines, (phase, width, centre, latest, clamp, clamp_width) = self.MODES[mode]
        free = self["AFC-MODE"] == 7
        if mode > 5:
            if not free or code != (4, 7)[mode - 6]:
                self.fault("has not the AFC mode and input that its mode needs")
                hd = None
            free = False
            if source and lines:
                lines = (lines[0] * source.h_hz // 33750, lines[1] * source.h_hz // 33750)
        elif self["AFC-RAN"]:
            # Open: the narrow range is given for 15.734 kHz alone.
            hz = (LINE_HZ[mode if mode < 4 else 0] * 978 // 1000,
                  LINE_HZ[mode if mode < 4 else 0] * 1020 // 1000)
        if vd and not self["V-MODE"] and (code > 5 or mode not in (0, 4, 5)):
            self.fault("has the V mode that is only for the composite sync of 480i")
            vd = None
        lock = self.lock(hd, vd, None if free else hz, lines)
        hd = hd or Pulse("HD")
        if mode == 7:
            width = clamp_width = hd.end - hd.start
        start, clamp = hd.start + phase + between(self["HD POSI"], 15, 0, centre, latest), \
            hd.start + clamp
        return (Pulse("HD", start, start + width, lock.lines), Pulse("VD", locked=lock.fields),
                Pulse("CP", clamp, clamp + clamp_width, lock.lines))

    @functools.cached_property
    def planes(self) -> tuple[Video, Video, Video]:
        code, source = self["INPUT SW"], self.board.source
        taken, coding = ((BT601, BT601), (BT709, BT601), (BT601, BT709),
                         (BT709, BT709))[self["MATRIX SW"]]
        if code < 3:
            taken, signals = BT601, self.picture(4 if code == 2 else 2) + [Video(FLAT)] * 2
            chroma = self.video(pin := 19 if code == 2 else 16)
            if chroma and chroma.chroma and source and source.colour == "NTSC":
                signals[1:] = Video(SD_PLANES[1]), Video(SD_PLANES[2])
            else:
                self.fault(f"has no NTSC chroma on pin {pin}")
        else:
            taken, signals = "RGB" if code in (5, 7) else taken, self.picture(30, 29, 28)
        # In the RGB mode the source's HD is the clamp pulse, which suits a signal without sync.
        planes = self.clamp(signals, None if self["H/V FREQ"] == 7 else self.pulses[2])
        first = signals[0]
        if taken == coding:
            coding = first.coding
        else:
            if first.coding not in ("", taken):
                self.fault(f"takes {first.coding} for {taken}")
            planes = encode((planes[2], planes[0], planes[1]) if taken == "RGB" else
                            decode(planes, taken), coding)
        if self["BANDWIDTH"] == 3:
            self.mute()
            planes = mix(offset=-0.2), FLAT, FLAT

        output, tint = 1 if self["GAIN SW"] else db(6), between(self["SUB-TINT"], 15, -7, 0, 7)
        contrast = output * gain(self["SUB-CONT"], 31, -3, 3)
        colour = output * gain(self["SUB-COLOR"], 31, -3, 3)
        planes = (mix((contrast, planes[0])), axis(planes[1], planes[2], colour, tint),
                  axis(planes[1], planes[2], colour, tint + 90))
        # 140 mV each way, and 0 is off.
        y, cb, cr = (mix((1, plane), offset=0.2 * ((self[f"{name} BLACK ADJ"] or 128) - 128) / 127)
                     for plane, name in zip(planes, ("Y", "Cb", "Cr")))
        # Open: whether Y keeps its sync. It does here, so a clamp can fall into it.
        return Video(y, coding, contrast * first.sync, path=first.path), Video(cb), Video(cr)


class Driver(Chip):
    """A chip that drives the tube."""

    # Its outputs and inputs, and the tube's pin for each.
    OUTPUTS: dict[int, str]
    FLYBACK: int

    def __init__(self, board: Board, registers: bytes) -> None:
        super().__init__(board, registers)
        self.path: tuple[str, ...] = ()
        self.best = RGB

    def show(self) -> Planes:
        raise NotImplementedError


class TA1316(Driver):
    OUTPUTS = {43: "r", 42: "g", 41: "b", 26: "h", 27: "v"}
    FLYBACK = 24
    PULL_IN = (1281, 849, 725, 660, 613, 363, 307, 0)  # Table 1
    pin22_hz = 0

    def clamp_pulse(self) -> Pulse | None:
        code = self["SYNC INPUT-SW"]
        hd, vd = self.sync(14) if code > 1 else self.sync(*((16, 15), (13, 12))[code])
        rate = LINE_HZ.index(self.pin22_hz) if self.pin22_hz else self["H-FREQ"]
        longest = self.PULL_IN[self["VERTICAL FREQUENCY"]]
        lock = self.lock(hd, vd, LINE_RANGES[rate], (48, longest) if longest else None)
        if self["SCP-SW"]:
            return self.pulse(17, "CP")
        # CLP-PHS. Open: it is given both in us and as a share of a line of 33.75 kHz.
        start = (hd.end if hd else 0) + (0.2 if self["CLP-PHS"] else 1.1)
        return Pulse("CP", start, start + 0.7, lock.lines)

    def matrix(self, signals: list[Video], planes: Planes) -> Planes:
        """Y, and U and V in units of B-Y. Pin 7 is left open (Table 4)."""
        mode = self["YUV INPUT MODE"]
        taken = (BT601, BT709, "YUV", "YUV")[mode]
        if signals[0].coding not in ("", taken):
            self.fault(f"decodes {signals[0].coding} as {taken}")
        # Open: that YPbPr converts Y too. Note S03 fits a plain scaling of Pb and Pr as well.
        y, cb, cr = encode(decode(planes, BT709), BT601) if mode == 1 else planes
        # Note S03. Open: nothing relates colour to Y, so COLOR's centre is taken to make B right.
        u_db, v_db = ((-1.1, 1.4), (-1.1, 1.4), (0, 0), (0, -1.8))[mode]
        return y, mix((1.772 * db(1.1 + u_db), cb)), mix((1.772 * db(1.1 + v_db), cr))

    def show(self) -> Planes:
        mode = self["P-MODE1"] << 2 | self["P-MODE2"]  # Table 3
        if mode == 4:
            self.mute()
        elif mode:
            self.fault({1: "mutes Y", 2: "is in half-tone", 3: "shows its blue background"}
                       .get(mode, "is in a picture mode that cannot be used"))
        signals = self.picture(8, 9, 10) if self["YUV-SW"] else self.picture(3, 4, 5)
        self.path = signals[0].path
        y, u, v = self.matrix(signals, self.clamp(signals, self.clamp_pulse()))
        if self["ACB-MODE"] and self.board.tracks.get("ta1316.45") != "tube.ik":
            self.fault("has ACB on, and no cathode current on pin 45")
        if mode > 2:
            return FLAT, FLAT, mix(offset=1.25 / 2.3 * (mode == 3))
        if not self["COLOR"]:
            self.fault("mutes the colour")

        # Color Difference 2 Block and Text Block. White is 2.3 V, with UNI-COLOR at its top.
        # Open: the curve of UNI-COLOR, which is straight in a TB1231, and the sense of TINT.
        # Open: the colour limiter is left out. Note A05 has 2.0 Vpp at most, and at full contrast
        # these bars need 2.04 V of B-Y. So is HI BRT: note A06 has its 4 % at one level only.
        contrast = (db(-16.5) + (1 - db(-16.5)) * self["UNI-COLOR"] / 127) / (2 if mode == 2 else 1)
        colour = contrast * gain(self["COLOR"], 127, -25, 4.6) if self["COLOR"] else 0
        luma = contrast * gain(self["SUB CONTRAST"], 31, -3.5, 2.6) * (mode != 1)
        tint = between(self["TINT"], 127, -32, 0, 32)
        axes = ((between(self["R-Y/B-Y GAIN"], 15, 0.54, 0.71, 0.85),
                 between(self["R-Y/B-Y PHASE"], 15, 90, 101, 111.5)),
                (between(self["G-Y/B-Y GAIN"], 15, 0.28, 0.33, 0.38),
                 between(self["G-Y/B-Y PHASE"], 15, 232, 248, 256)), (1, 0))
        first, second = (gain(self[f"DRIVE GAIN{n}"], 127, -5, 3) for n in (1, 2))
        drives = ((1, first, second), (1, first, second), (first, 1, second),
                  (second, first, 1))[self["DR-R"] << 1 | self["DR-B/G"]]  # Table 5
        brightness = between(self["BRIGHTNESS"], 255, -0.4, 0, 0.4)
        only = " RGB"[self["RGB OUT MODE"]].strip()
        if only:
            self.fault(f"puts out {only} alone")
        # Open: under ACB a cut-off acts through the tube. It is taken to move black as far.
        red, green, blue = (
            FLAT if only not in ("", name) else
            gun(mix((luma, y), (colour, axis(u, v, amplitude, angle + tint))),
                1.3 if self["WPS"] else 1.1, drive,
                brightness + between(self[f"{name} CUT OFF"], 255, -0.47, 0, 0.47) / 2.3)
            for name, (amplitude, angle), drive in zip("RGB", axes, drives))
        return red, green, blue


class TB1231(Driver):
    OUTPUTS = {18: "r", 19: "g", 20: "b", 32: "h", 24: "v"}
    FLYBACK = 30
    SYSTEMS = (("PAL", "NTSC", "SECAM", "NTSC 4.43"), ("NTSC", "PAL-M", "PAL-N"), ("PAL",),
               ("PAL-M",), ("PAL-N",), ("NTSC",), ("NTSC 4.43",), ("SECAM",))
    # Notes C7 and C8: R-Y, G-Y and B-Y. They are fixed, and are not those of the standards.
    PAL_AXES = ((0.55, 90), (0.27, 242), (1, 0))
    NTSC_AXES = ((0.7, 93), (0.26, 242), (1, 0))

    def output(self, pin: int) -> Video | None:
        """The board is taken to halve both, to the 1 V that the inputs want."""
        if pin == 35:
            return self.video(self.selected)
        video, source = self.video(6), self.board.source
        if pin != 47 or not (source and video and video.coding == "RF"):
            return None
        if not self["RF AGC"]:
            self.mute("mutes its IF stage")
        elif self["Vi Pol"] != source.positive:
            self.fault("demodulates with the wrong polarity")
        else:
            return video._replace(coding=BT601)
        return None

    @property
    def selected(self) -> int:
        # Open: the table's line for the codes 10 and 11 is lost.
        if self["Video SW"] > 1:
            self.fault("has a Video SW code that the datasheet does not explain")
        return 41 if self["Video SW"] & 1 else 43

    def has_colour(self) -> bool:
        video, source = self.video(self.selected), self.board.source
        if not (source and video and video.chroma):
            self.fault(f"has no chroma on pin {self.selected}")
        elif source.colour not in self.SYSTEMS[self["Color System"]]:
            self.fault(f"is not set to decode {source.colour}")
        elif source.colour == "SECAM" and not (self.video(37) and self.video(38)):
            self.fault("has no SECAM decoder on pins 37 and 38")
        else:
            return True
        return False

    def show(self) -> Planes:
        source, mute = self.board.source, self["Mute (high bit)"] << 1 | self["Mute (low bit)"]
        if mute > 1:
            self.mute()
        elif mute or self["B.B."]:
            self.fault("shows its blue background" if self["B.B."] else "mutes Y")
        # DEF stage: notes D6 and D8, then D23. Open: D24's fixed fields are taken to ignore sync.
        hd, vd = self.sync(self.selected)
        lock = self.lock(hd, vd, None if self["AFC Gain"] == 3 else (15300, 16234),
                         ((224.5, 353), (224.5, 297), None, None)[self["V-Freq"]])
        signals = self.picture(39)
        self.path = signals[0].path
        # Open: D16's figure is lost. D17's gate must cover the burst, so its 2.9 us are from the
        # middle of the sync, and the clamp is taken to lie with it.
        y, _, _ = self.clamp(signals * 3, Pulse("CP", 5.25, 7.25, lock.lines))
        coloured = self.has_colour() and lock.lines
        system = source.colour if source else ""
        axes = self.NTSC_AXES if system.startswith("NTSC") else self.PAL_AXES
        # Open: Color's centre is taken to make B right.
        u, v = mix((1.772, SD_PLANES[1])), mix((1.402 * 0.877 / 0.492, SD_PLANES[2]))
        red, green, blue = (gun(mix((1, SD_PLANES[0]), (1, axis(u, v, *each))), 2.8 / 2.5, 1, 0)
                            for each in axes)
        self.best = red, green, blue
        if mute > 1 or self["B.B."]:
            return FLAT, FLAT, mix(offset=0.5 * (mute < 2))

        # Video, Chroma and Text stages. White is 2.5 V, with Uni-Color at its top. Open: its
        # bottom is -11.6 dB in the list of controls, and -6.9 dB by note V8, which C5 bears out.
        contrast = between(self["Uni-Color"], 63, db(-6.9), db(6.6), db(11.6)) / db(11.6)
        luma = contrast * gain(self["Sub-Contrast"], 15, -3.5, 2.3) * (mute != 1)
        colour = contrast * gain(self["Color"], 127, -20, 8.15) * coloured
        tint = between(self["TINT"], 127, -38, 0, 38) if axes == self.NTSC_AXES else 0
        drives = 1, *(gain(self[f"{name} Drive Gain"], 127, -5.5, 3.5) for name in "GB")
        brightness = between(self["Brightness"], 127, -0.7, 0, 0.8)
        red, green, blue = (
            gun(mix((luma, y), (colour, axis(u, v, amplitude, angle + tint))),
                9 if self["WPS"] else 2.8 / 2.5, drive,
                (brightness + between(self[f"{name} Cut Off"], 255, -0.5, 0, 0.5)) / 2.5)
            for name, (amplitude, angle), drive in zip("RGB", axes, drives))
        return red, green, blue


def gun(levels: Levels, peak: float, drive: float, black: float) -> Levels:
    return tuple(min(level, peak) * drive + black for level in levels)
