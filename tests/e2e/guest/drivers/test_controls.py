# SPDX-License-Identifier: GPL-2.0
"""The manual's control reference, the datasheets' maps and the drivers agree."""

import csv
import errno
import os
import re

import v4l2
from common import HERE, MODELS, Case, datasheet, decode, for_each

SERVICE_CODES = {
    ("ta1316", "vertical_pull_in", 8): {"VERTICAL FREQUENCY": 7},
    ("tb1231", "picture_mode", 4): {"Mute (high bit)": 1, "Mute (low bit)": 1},
    ("tb1231", "picture_mode", 5): {"Mute (high bit)": 1, "Mute (low bit)": 1, "H-STP": 1},
}


def reference(kind):
    with open(f"{HERE}/../../Documentation/controls/{kind}.csv") as file:
        return {row["Control"]: row for row in csv.DictReader(file)}


def fields_named(row):
    return re.split(r" \+ |, ", re.sub(r"^not | = .*", "", row["Field"]))


def implied(name, field, value):
    """The other fields that the datasheets want set along with this one."""
    if field == "H/V FREQ":
        return {**({"V-MODE": 1} if value not in (0, 4, 5) else {}),
                **({"AFC-MODE": 7, "INPUT SW": 4} if value == 6 else {}),
                **({"AFC-MODE": 7, "INPUT SW": 7, "H/V FREQ": 7} if value > 6 else {}),
                **({"TEST": 1} if value == 8 else {})}
    if field == "SYNC INPUT-SW" and value == 2:
        return {"CLP-PHS": 0}
    if field == "INPUT SW" and value >= 6:
        return {"V-MODE": 1}
    if name == "pin_22_function" and value:
        return {"A-SYNC": 1, "FB2 MUTE": 1}
    if re.fullmatch(r"AU\d OUT", field) and value >= 8:
        return {f"AU{value} PIN": 1}
    if re.fullmatch(r"(YCbCr\d|MON|Yvi) OUT", field) and value >= 11:
        return {f"CbCr PIN{value - 8}": 1}
    if re.fullmatch(r"CVBS\d OUT", field) and value >= 6:
        return {f"CbCr PIN{value - 3}": 1}
    return {}


def codes(kind, name, row, value, fields):
    """What the manual says that this value does to the datasheet's fields."""
    text, named = row["Field"], fields_named(row)
    if (kind, name, value) in SERVICE_CODES:
        return SERVICE_CODES[kind, name, value]
    if forced := re.search(r" = (\d+)( when off)?$", text):
        return {named[0]: int(forced[1])} if bool(value) != bool(forced[2]) else {}
    if " + " in text:
        width = fields[named[1]][1].bit_count()
        own = {named[0]: value >> width, named[1]: value % (1 << width)}
    else:
        own = {named[0]: 1 - value if text.startswith("not ") else value}
    return own | implied(name, named[0], value)


@for_each(MODELS)
class Controls(Case):
    def unlocked(self, kind):
        chip = self.chip(kind)
        if os.path.exists(f"{chip.sysfs}/service_mode"):
            chip.emu("service 1")
            chip.write("service_mode", "1")
        return chip, self.open(chip)

    def check_the_manual_names_the_datasheets_fields(self, kind):
        named = {field for row in reference(kind).values() for field in fields_named(row)}
        self.assertEqual(named - set(datasheet(kind)["W"]), set())

    def check_the_manual_lists_the_controls(self, kind):
        chip, node = self.unlocked(kind)
        found = {}
        for name, control in node.controls().items():
            values = {v4l2.BOOLEAN: "boolean", v4l2.BUTTON: "button",
                      v4l2.INTEGER: f"{control.minimum} to {control.maximum}"}.get(control.type)
            values = values or "; ".join(f"{i}: {x}" for i, x in node.menu(control).items())
            found[name] = (hex(control.id), values, str(control.default))

        listed = {name: (row["ID"], row["Values"], row["Default"])
                  for name, row in reference(kind).items() if row["Effect"]}
        self.assertEqual(found, listed)

    def check_every_value_reaches_its_bits_and_no_others(self, kind):
        chip, node = self.unlocked(kind)
        fields, controls = datasheet(kind)["W"], node.controls()
        defaults = decode(fields, chip.registers())

        for name, row in reference(kind).items():
            control = controls[name]
            if control.type == v4l2.BUTTON or control.flags & v4l2.READ_ONLY:
                # KUnit sets these. Here, the manual must not give it another control's field.
                self.assertEqual([other for other, its in reference(kind).items()
                                  if row["Field"] in fields_named(its)], [name])
                continue
            if control.type == v4l2.MENU:
                values = set(node.menu(control))
            else:
                values = {control.minimum, control.maximum,
                          *(1 << bit for bit in range(control.maximum.bit_length()))}
            if control.type == v4l2.INTEGER:
                self.assertEqual(control.maximum, (1 << fields[row["Field"]][1].bit_count()) - 1)

            for value in sorted(values):
                node.set(control.id, value)
                expected = defaults | codes(kind, name, row, value, fields)
                if "dummy" in name:     # it waits for a poll that finds no sync
                    self.settles(lambda: decode(fields, chip.registers()), expected)
                self.assertEqual(decode(fields, chip.registers()), expected, f"{name} = {value}")
                if implied(name, fields_named(row)[0], value):
                    node.set(control.id, control.default)
                    for other in controls.values():
                        if other.type != v4l2.BUTTON and node.get(other.id) != other.default:
                            node.set(other.id, other.default)
            node.set(control.id, control.default)
            if "dummy" in name:
                self.settles(lambda: decode(fields, chip.registers()), defaults)

    def test_the_header_has_the_ids(self):
        with open(f"{HERE}/../../include/uapi/linux/toshiba-tv.h") as file:
            header = file.read()
        bases = dict(re.findall(r"V4L2_CID_(T\w{5})_BASE\s+\(\w+ \+ (\w+)\)", header))
        self.assertIn("(V4L2_CID_USER_BASE + 0x2000)", header)
        defined = {(kind.lower(), name.lower()): hex(0x982900 + int(bases[kind], 0) + int(offset))
                   for kind, name, offset in
                   re.findall(r"V4L2_CID_(T\w{5})_(\w+)\s+\(V4L2_CID_\1_BASE \+ (\d+)\)", header)}
        self.assertEqual(defined, {(kind, name): row["ID"] for kind in MODELS
                                   for name, row in reference(kind).items()
                                   if int(row["ID"], 0) >= 0x982900})

    def test_overridden_controls_are_inactive(self):
        node = self.open(self.chip("ta1383"))

        def inactive():
            return {name for name, c in node.controls().items() if c.flags & v4l2.INACTIVE}

        self.assertEqual(inactive(), set())
        node.set(node.controls()["scan_mode"].id, 6)
        self.assertEqual(inactive(), {"afc_mode", "vd_mode"})


# Scan: the fields that the datasheet sets for it.
LINE_AND_FIELD = {
    "ta1318": (("H-FREQUENCY", "V-FREQUENCY"), {
        "480i60": (0, 6), "576i50": (0, 5), "480p60": (1, 4), "720p60": (3, 1),
        "1080i60": (2, 3), "1080p30": (2, 0), "480i120": (1, 6), "576i100": (1, 5),
        "576p50": (1, 3)}),
    "ta1316": (("H-FREQ", "VERTICAL FREQUENCY", "YUV INPUT MODE"), {
        "480i60": (0, 6, 0), "576i50": (0, 5, 0), "480p60": (1, 4, 0), "576p50": (1, 2, 0),
        "720p60": (3, 1, 1), "1080i60": (2, 3, 1), "1080p30": (2, 0, 1),
        "480i120": (1, 6, 0), "576i100": (1, 5, 0)}),
    "ta1383": (("H/V FREQ", "V-MODE", "MATRIX SW", "AFC-MODE"), {
        "480i60": (0, 0, 0, 4), "480p60": (1, 1, 0, 4), "1080i60": (2, 1, 3, 4),
        "720p60": (3, 1, 3, 4), "1080p60": (6, 1, 3, 7), "600p60": (7, 1, 3, 7),
        "768p60": (7, 1, 3, 7), "1024p60": (7, 1, 3, 7), "1200p60": (7, 1, 3, 7)}),
    "tb1311": (("HV FREQ2", "HD WIDTH", "FILPASS1", "f0 SW1"), {
        "576i50": (0, 0, 0, 0), "480i60": (1, 0, 0, 0), "576p50": (2, 0, 0, 0),
        "480p60": (3, 0, 0, 0), "1080i50": (4, 0, 0, 1), "1080i60": (5, 0, 0, 1),
        "720p50": (6, 0, 0, 1), "720p60": (7, 0, 0, 1), "768p60": (7, 0, 0, 1),
        "1152i50": (8, 0, 0, 1), "600p60": (9, 0, 0, 1), "1080p60": (10, 1, 1, 1),
        "1024p60": (10, 0, 1, 1), "1200p60": (11, 0, 1, 1), "1080p50": (12, 1, 1, 1),
        "480p30": (16, 0, 0, 0), "1080p24": (17, 0, 0, 1), "1080p25": (18, 0, 0, 1),
        "1080p30": (19, 0, 0, 1), "1080i48": (20, 0, 0, 1),
        "480i120": (3, 0, 0, 0), "576i100": (2, 0, 0, 0)}),
}


@for_each(LINE_AND_FIELD)
class Timings(Case):
    def check_every_listed_timing(self, kind):
        chip = self.chip(kind)
        node, fields = self.open(chip), datasheet(kind)["W"]
        names, expected = LINE_AND_FIELD[kind]
        found = {}

        for timings in list(node.listed_timings()):
            node.set_timings(timings)
            self.assertEqual(node.get_timings(), timings)
            held = decode(fields, chip.registers())
            found[v4l2.scan_of(timings)] = tuple(held[name] for name in names)
            if kind == "tb1311" and not held["FILPASS1"]:
                self.assert_half_the_pixel_clock(held, timings)

        self.assertEqual(found, expected)
        self.assert_errno(errno.ERANGE, node.set_timings, bytes(4))

    def assert_half_the_pixel_clock(self, held, timings):
        low, middle, high = (13.4, 30.3, 46) if held["f0 SW1"] else (4.7, 10.5, 16.5)
        code = held["BANDWIDTH1"]
        mhz = middle + (code - 64) / 64 * (high - middle if code > 64 else middle - low)
        self.assertAlmostEqual(2e6 * mhz / int.from_bytes(timings[20:28], "little"), 1, delta=.05)
