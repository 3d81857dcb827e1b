# SPDX-License-Identifier: GPL-2.0
"""import, with what whole sets send: several formats, a viewer, and other chips' traffic."""

import configparser
import itertools
import os
import random

import emulator
import exports
import logic
import traffic
from tool import BAD_PROFILE, HEADER, FileCase

# The TA1316's H-FREQ (00h, bits 7 and 6) and VERTICAL FREQUENCY (03h, bits 2 to 0).
SCANS = {"480i60": (0, 6), "576i50": (0, 5), "480p60": (1, 4), "576p50": (1, 2),
         "1080i60": (2, 3), "720p60": (3, 1), "unnamed": (1, 0)}
TB1231_PRESETS = bytes.fromhex("0040c0402000088080804040100000208880880000")


class Traffic:
    """Transfers, as sigrok-cli prints them without times, or Logic 2's table with them."""

    def __init__(self):
        self.transfers, self.time = [], 0.0

    def write(self, *data, address=0x44, read=False):
        self.transfers.append((self.time, address, read, data))
        self.time += 1e-4 * (len(data) + 2)
        return self

    def singly(self, values, passes=1, status=()):
        for _ in range(passes):
            for register, value in enumerate(values):
                self.write(register, value)
            if status:
                self.write(*status, read=True)
        return self

    def text(self, timed=False):
        lines = ['name,type,start_time,duration,"ack","address","read","data"'] * timed
        for time, address, read, data in self.transfers:
            way = "read" if read else "write"
            if timed:
                lines += [f'"I2C","start",{time:.6f},2e-08,,,,',
                          f'"I2C","address",{time:.6f},8e-05,true,0x{address:02X},'
                          f'{str(read).lower()},',
                          *(f'"I2C","data",{time + 1e-4 * n:.6f},8e-05,true,,,0x{byte:02X}'
                            for n, byte in enumerate(data, 1)),
                          f'"I2C","stop",{time + 1e-4 * (len(data) + 1):.6f},2e-08,,,,']
            else:
                lines += ["i2c-1: Start", f"i2c-1: Address {way}: {address:02X}",
                          *(f"i2c-1: Data {way}: {byte:02X}" for byte in data), "i2c-1: Stop"]
        return "\n".join(lines) + "\n"


class Set(Traffic):
    """A TA1316's microcontroller, which sends "changes", or a "burst" or "singles" each field."""

    def __init__(self, style, mutes):
        super().__init__()
        self.style, self.mutes = style, mutes
        self.registers = [0x80] * 32
        self.registers[5] = 0xc0 if mutes else 0x40
        if style == "changes":
            self.singly(self.registers)
        self.wait(0.3)

    def wait(self, seconds):
        for _ in range(round(seconds / 0.02)):
            end = self.time + 0.02
            if self.style == "burst":
                self.write(0x80, *self.registers)
            elif self.style == "singles":
                self.singly(self.registers)
            self.time = end

    def change(self, register, value):
        if self.style == "changes" and self.registers[register] != value:
            self.write(register, value)
        self.registers[register] = value

    def scan(self, name):
        if self.mutes:
            self.change(5, 0xc0)
        self.change(0, SCANS[name][0] << 6)
        self.change(3, 0x80 | SCANS[name][1])

    def search(self, *names):
        for name in names:
            self.scan(name)
            self.wait(0.1)

    def show(self, name, registers):
        self.scan(name)
        for register, value in registers.items():
            self.change(register, value)
        self.wait(0.04)
        self.change(5, 0x40)
        self.wait(1.2)

    def turn_brightness(self, steps):
        for _ in range(steps):
            self.change(6, self.registers[6] + 1)
            self.wait(0.24)


class SetCase(FileCase):
    maxDiff = None

    def imported(self, text, chip="ta1316", *options):
        """The common part, and the sections by name."""
        self.report = self.tool("import", *options, chip, "-", self.path, input=text)
        parser = configparser.ConfigParser(interpolation=None, inline_comment_prefixes="#")
        parser.read_string("[common]\n" + emulator.read(self.path))
        os.unlink(self.path)
        sections = {name: dict(parser[name]) for name in parser.sections()}
        return sections.pop("common"), sections


class Formats(SetCase):
    def test_each_format_gets_what_the_set_gave_it(self):
        for seed, (style, mutes, timed) in enumerate(2 * list(itertools.product(
                ("changes", "burst", "singles"), (False, True), (False, True)))):
            rng, tv, expected = random.Random(seed), Set(style, mutes), {}
            names = rng.sample(sorted(SCANS.keys() - {"unnamed"}), 5)
            levels = zip(rng.sample(range(65, 128), 3), rng.sample(range(17, 32), 3))
            for name, (position, contrast) in zip(names, levels):
                # The search passes formats that were shown, and two that never are.
                tv.search(*rng.sample([other for other in names if other != name], 2))
                tv.show(name, {0x01: position << 1, 0x0c: contrast << 3})
                tv.turn_brightness(rng.randint(1, 3))
                expected[name] = {"horizontal_position": str(position),
                                  "sub_contrast": str(contrast)}

            with self.subTest(seed=seed, style=style, mutes=mutes, timed=timed):
                common, sections = self.imported(tv.text(timed))
                self.assertEqual({name: {key: value for key, value in section.items()
                                         if key not in ("v_blanking_end", "color_matrix",
                                                        "clamp_pulse_delay")}
                                  for name, section in sections.items()}, expected)
                self.assertEqual((common["timings"], common["brightness"]),
                                 (names[2], str(tv.registers[6])))
                # The set never changed these, so the timings must not either.
                for name, section in sections.items():
                    self.assertEqual({**common, **section}["v_blanking_end"], "16")
                    self.assertIn(f": section [{name}]", self.report)
                self.assertRegex(self.report, "not for a format.*\n  brightness\n")

    def test_a_format_that_was_shown_for_less_long(self):
        for timed in False, True:
            tv = Set("burst", False)
            for name, position, seconds in ("480i60", 20, 3), ("480p60", 40, 20):
                tv.show(name, {1: position})
                tv.wait(seconds)
            self.assertEqual(list(self.imported(tv.text(timed))[1]), ["480i60", "480p60"], timed)

    def test_the_times_of_other_layouts(self):
        tv, bus, notes = Set("changes", False), traffic.Traffic(idle=(0, 0)), []
        tv.time += 59
        tv.show("480i60", {1: 20})
        tv.search("720p60", "576i50")
        tv.show("480p60", {1: 40})
        tv.turn_brightness(1)
        for time, address, _, data in tv.transfers[31:]:
            bus.now = time
            bus.add(address, data)
            said = ["Start", "Address write: 44", "ACK",
                    *(text for byte in data for text in (f"Data write: {byte:02X}", "ACK")), "Stop"]
            notes += [(round(time * 4e5) + n, 0, "Address/data", text)
                      for n, text in enumerate(said)]
        for text in (exports.total_phase(bus.transfers), exports.dsview(notes),
                     exports.pulseview_table(notes),
                     exports.pulseview_table(notes).replace("Value", "Wert", 1),
                     *("\n".join(writer(bus.transfers)) + "\n" for writer in (
                         logic.export, logic.logic_1_table, logic.kingst_transfers))):
            self.assertEqual(list(self.imported(text)[1]), ["480i60", "480p60"], text[:60])
            self.assertNotIn("no times", self.report)

    def test_a_tb1311_code_that_serves_two_formats(self):
        bus = Traffic()
        for mode, cutoff in (1, 30), (7, 80):
            for _ in range(10):
                bus.write(0x03, cutoff, address=0x6f).write(0x0f, mode, address=0x6f)
        self.assertEqual(list(self.imported(bus.text(), "tb1311")[1]), ["480i60", "720p60"])

    def test_a_tb1311s_input_stays_common(self):
        bus = Traffic()
        # YCbCr2 OUT is in bits 3 to 0 of 01h.
        for mode, source, cutoff in (1, 1, 30), (7, 2, 80):
            for _ in range(10):
                for data in (0x01, source), (0x03, cutoff), (0x0f, mode):
                    bus.write(*data, address=0x6f)
        common, sections = self.imported(bus.text(), "tb1311")
        self.assertIn("video_2_input", common)
        self.assertEqual({name: "video_2_input" in lines for name, lines in sections.items()},
                         {"480i60": False, "720p60": False})

    def test_a_mute_stays_common(self):
        bus, registers = Traffic(), bytearray(TB1231_PRESETS)
        registers[2] = 0x40
        # AFT M is bit 7 of 0Bh.
        for rate, size, mute in (0xc0, 40, 0), (0x80, 25, 0x80):
            registers[0x0e], registers[0x0f], registers[0x0b] = rate | 32, size, mute | 64
            bus.singly(registers, 10)
        common, sections = self.imported(bus.text(), "tb1231")
        self.assertEqual(common["aft_mute"], "on")
        self.assertEqual({name: "aft_mute" in lines for name, lines in sections.items()},
                         {"576i50": False, "480i60": False})

    def test_a_tb1231_whose_colour_system_names_the_format(self):
        bus, registers = Traffic(), bytearray(TB1231_PRESETS)
        registers[2] = 0x40
        for system, size in (2, 40), (5, 25):
            registers[6], registers[0x0f] = system << 5 | 8, size
            bus.singly(registers, 10)
        self.assertEqual({name: lines["vertical_size"]
                          for name, lines in self.imported(bus.text(), "tb1231")[1].items()},
                         {"576i50": "40", "480i60": "25"})

    def test_the_order_of_a_switch_does_not_matter(self):
        for order in (0, 3, 1), (3, 0, 1), (0, 1, 3), (1, 0, 3), (1, 3, 0):
            bus = Traffic()
            for values in {0: 0x00, 1: 58 << 1, 3: 0x06}, {0: 0x40, 1: 72 << 1, 3: 0x04}:
                for register in order:
                    bus.write(register, values[register])
            _, sections = self.imported(bus.text())
            self.assertEqual({name: lines["horizontal_position"]
                              for name, lines in sections.items()},
                             {"480i60": "58", "480p60": "72"}, order)

    def test_a_start_up_under_a_mute_makes_no_section(self):
        bus = Traffic().singly([0xc0, 0x80, 0x80, 0x81] + [0x80] * 28)
        bus.write(0, 0x00).write(3, 0x86).write(1, 20).write(5, 0x40)
        self.assertEqual(self.imported(bus.text())[1], {})

    def test_a_picture_that_never_comes_on_does_not_hide_the_formats(self):
        bus = Traffic().singly([0x00, 20, 0x80, 0x86] + [0x80] * 28)
        bus.singly([0x40, 40, 0x80, 0x84] + [0x80] * 28)
        self.assertEqual({name: lines["horizontal_position"]
                          for name, lines in self.imported(bus.text())[1].items()},
                         {"480i60": "10", "480p60": "20"})

    def test_a_brightness_that_the_set_chooses_for_each_format(self):
        for style, timed in itertools.product(("changes", "burst", "singles"), (False, True)):
            tv = Set(style, True)
            tv.show("480i60", {6: 100})
            tv.show("1080i60", {6: 110})
            _, sections = self.imported(tv.text(timed))
            self.assertEqual({name: lines["brightness"] for name, lines in sections.items()},
                             {"480i60": "100", "1080i60": "110"}, (style, timed))

    def test_one_format_makes_no_section(self):
        for style, timed in itertools.product(("changes", "burst", "singles"), (False, True)):
            tv = Set(style, True)
            tv.search("720p60", "480i60")
            tv.show("480p60", {1: 20})
            tv.turn_brightness(4)
            self.assertEqual(self.imported(tv.text(timed))[1], {}, (style, timed))

    def test_a_capture_that_ends_in_a_search_keeps_the_last_format(self):
        for style, timed in itertools.product(("changes", "burst", "singles"), (False, True)):
            tv = Set(style, True)
            tv.show("480i60", {1: 20})
            tv.show("480p60", {1: 40})
            tv.search("480i60")
            _, sections = self.imported(tv.text(timed))
            self.assertEqual({name: lines["horizontal_position"]
                              for name, lines in sections.items()},
                             {"480i60": "10", "480p60": "20"}, (style, timed))

    def test_a_recording_of_a_busy_set_can_start_and_stop_anywhere(self):
        tv = Set("singles", False)
        tv.show("576i50", {1: 20})
        tv.show("480i60", {1: 40})
        tv.show("720p60", {1: 60})
        tv.search("576i50")
        # The set regulates a level in every field, so its registers never rest.
        whole = [(time, address, read, (0x1b, number % 7 << 5) if data[0] == 0x1b else data)
                 for number, (time, address, read, data) in enumerate(tv.transfers)]
        rng = random.Random(1)
        for timed in 4 * (False, True):
            tv.transfers = whole[rng.randrange(500, 700):-rng.randrange(1, 160)]
            _, sections = self.imported(tv.text(timed))
            self.assertEqual({name: (lines["horizontal_position"], lines.get("abl_point"))
                              for name, lines in sections.items()},
                             {"576i50": ("10", None), "480i60": ("20", None),
                              "720p60": ("30", None)}, timed)

    def test_a_format_without_a_name_is_reported_with_its_values(self):
        tv = Set("burst", False)
        tv.show("unnamed", {1: 20})
        tv.show("480i60", {1: 40})
        self.assertEqual(self.imported(tv.text())[1], {})
        self.assertRegex(self.report, r"could not be named.*\n  31.5 kHz, 1281 H.*\n"
                                      r"(    .*\n)*    horizontal_position = 10\n")

    def test_a_format_that_was_unmuted_counts_however_long_the_last_one_stays(self):
        for timed in False, True:
            bus = Traffic()
            for rate, pull_in, position, seconds in (0x40, 4, 58, 4), (0x80, 3, 72, 50):
                for mute in [0xc0] + [0x40] * seconds:
                    bus.write(0x80, rate, position << 1, 0x80, pull_in, 0x80, mute, *[0x80] * 26)
                    bus.time += 0.3
            self.assertEqual({name: lines["horizontal_position"]
                              for name, lines in self.imported(bus.text(timed))[1].items()},
                             {"480p60": "58", "1080i60": "72"}, timed)

    def test_a_set_that_sends_one_register_in_each_field(self):
        for first in range(0, 32, 5):
            bus, registers = Traffic(), [0x80] * 32
            registers[5] = 0x40
            turns = itertools.islice(itertools.cycle(range(32)), first, None)
            for rate, pull_in, position, cutoff in ((0x40, 4, 58, 10), (0x80, 3, 72, 20),
                                                    (0x00, 6, 9, 30)):
                registers[0], registers[1], registers[3] = rate, position << 1, pull_in
                registers[0x0f] = cutoff
                for register in itertools.islice(turns, 8 * 32):
                    bus.write(register, registers[register]).time += 0.02
            self.assertEqual({name: (lines["horizontal_position"], lines.get("red_cutoff"))
                              for name, lines in self.imported(bus.text(True))[1].items()},
                             {"480p60": ("58", "10"), "1080i60": ("72", "20"),
                              "480i60": ("9", "30")}, first)

    def test_the_report_has_the_values_of_another_source_of_the_same_format(self):
        for style, timed in itertools.product(("changes", "burst"), (False, True)):
            tv = Set(style, True)
            for name, position in ("480p60", 50), ("480p60", 58), ("1080i60", 72):
                tv.show(name, {1: position << 1})
            self.assertEqual(self.imported(tv.text(timed))[1]["480p60"]["horizontal_position"],
                             "58")
            self.assertIn("[480p60]\n    horizontal_position = 50\n  33.75", self.report)

    def test_the_report_has_the_values_of_a_state_that_was_too_brief(self):
        tv = Set("burst", False)
        tv.show("480p60", {1: 58 << 1})
        tv.show("1080i60", {1: 72 << 1})
        tv.wait(4)
        self.assertEqual(self.imported(tv.text())[1], {})
        self.assertRegex(self.report, r"passed through.*\n(  .*\n)*  31.5 kHz, 613 H.*\n"
                                      r"    horizontal_position = 58\n")

    def test_a_capture_that_ends_in_standby_is_warned_of(self):
        for timed in False, True:
            tv = Set("burst", True)
            tv.show("480p60", {6: 122})
            self.imported(tv.text(timed))
            self.assertNotIn("no normal picture", self.report)
            tv.change(5, 0xc0)
            tv.change(6, 0)
            tv.wait(1)
            self.assertEqual(self.imported(tv.text(timed))[0]["brightness"], "0")
            self.assertRegex(self.report,
                             "no normal picture.*\n.*\n(    .*\n)*    brightness = 122")

    def test_only_line_frequencies_with_a_picture_are_to_be_declared(self):
        for style, timed in itertools.product(("changes", "burst"), (False, True)):
            tv = Set(style, True)
            tv.search("480i60", "720p60")
            tv.show("480p60", {})
            tv.show("1080i60", {})
            self.imported(tv.text(timed))
            self.assertRegex(self.report, " line_frequencies=(31500,33750|33750,31500)\n")
            self.assertIn("left out:\n  15.75 kHz, 45 kHz\n", self.report)

    def test_a_capture_can_end_with_the_line_frequency(self):
        bus = Traffic()
        for rate, pull_in, position in (0x40, 4, 58), (0xc0, 1, 60):
            bus.write(1, position << 1).write(3, pull_in).write(0, rate).time += 5
        self.assertEqual({name: lines["horizontal_position"]
                          for name, lines in self.imported(bus.text(True))[1].items()},
                         {"480p60": "58", "720p60": "60"})
        self.assertIn("line_frequencies=31500,45000\n", self.report)

    def test_a_few_changes_of_input_are_no_clock(self):
        bus = Traffic()
        for rate, pull_in, position in (0x40, 4, 58), (0x80, 3, 72), (0xc0, 1, 60):
            bus.write(0, rate).write(3, pull_in).write(1, position << 1)
            for sync in (1, 2, 1, 0) * (rate == 0x80):
                bus.write(0, rate | sync)
        self.assertEqual(list(self.imported(bus.text())[1]), ["480p60", "1080i60", "720p60"])

    def test_the_report_has_every_value_in_turn(self):
        tv = Set("burst", False)
        for name, position in ("480p60", 50), ("480p60", 58), ("480p60", 50), ("1080i60", 72):
            tv.show(name, {1: position << 1})
        self.imported(tv.text(True))
        self.assertIn("\n  horizontal_position: 64, 50, 58, 50, 72\n", self.report)

    def test_a_tb1231_has_a_size_for_each_field_rate_and_one_volume(self):
        bus, registers = Traffic(), bytearray(TB1231_PRESETS)
        registers[2] = 0x40
        # V-Freq is in bits 7 and 6 of 0Eh: 11 forces 313 H and 10 forces 263 H.
        for rate, size, volume in (0xc0, 40, 10), (0x80, 25, 20):
            registers[0x0e], registers[0x0f], registers[0x0d] = rate | 32, size, volume
            bus.singly(registers, 10)
        common, sections = self.imported(bus.text(), "tb1231")
        self.assertEqual(sections, {
            "576i50": {"field_rate": "Forced 313 H", "vertical_size": "40"},
            "480i60": {"field_rate": "Forced 263 H", "vertical_size": "25"}})
        self.assertEqual(common["volume"], "20")

    def test_an_import_over_a_profile_says_what_changed_and_what_still_overrides(self):
        old = (HEADER + "horizontal_position = 1\n[480i60]\nhorizontal_position = 2\nhue = 3\n"
               "[720p60]\nhorizontal_position = 4\n")
        self.put(old)
        report = self.tool("import", "ta1316", "-", self.path, input="00 00\n01 74\n03 06\n")
        self.assertRegex(report, r"(?s)Changed in the profile.*\nhorizontal_position = 58  # was 1"
                                 r"\n.*\[480i60\]\nhorizontal_position = 58  # was 2\n")
        self.assertRegex(report, r"override what was imported:\n"
                                 r"  \[720p60\] horizontal_position = 4; elsewhere it is 58\n\n")
        self.assertIn("hue = 3", emulator.read(self.path))
        self.assertIn("the old one as version 1:", report)
        self.assertIn("the old one as version 2:",
                      self.tool("import", "ta1316", "-", self.path, input="06 01\n"))
        self.tool("history", "--back", "ta1316", "1", self.path)
        self.assertEqual(emulator.read(self.path), old.strip())


class Mismatch(SetCase):
    def refused(self, bus, chip, reason):
        message = self.tool("import", chip, "-", self.path, input=bus.text(), status=BAD_PROFILE)
        self.assertRegex(message, f"(?s)does not look like.*{reason}.*--force")
        self.assertFalse(os.path.exists(self.path))
        self.assertIn("brightness", self.imported(bus.text(), chip, "--force")[0])
        self.assertRegex(self.report, f"(?s)imported by force.*{reason}")

    def test_a_burst_without_bit_7_as_a_ta1276_gets(self):
        bus = Traffic()
        for _ in range(3):
            bus.write(0x00, 0x50, 0x01, 0x40, 0x06, 0x40, 0x7c, 0x40, 0x80, 0x80)
        for chip in "ta1316", "tb1231":
            self.refused(bus, chip, "sub-addresses above")
        self.refused(Traffic().write(6, 1, 7, 2, 8, 3, 9, 4, 10).write(6, 1, 7, 2, 8, 3, 9, 4, 10),
                     "ta1316", "transfer format")

    def test_single_registers_and_two_status_bytes_as_a_tb1226_gets(self):
        bus = Traffic().singly([0x80] * 0x15 + [0] + [0x80] * 8, 3, status=(0x12, 0x5c))
        self.refused(bus, "ta1316", "reads are longer")
        self.refused(bus, "tb1231", "above its last, 15h")

    def test_our_two_chips_at_0x44_are_told_apart(self):
        self.refused(Traffic().singly(TB1231_PRESETS, 2), "ta1316", "never 15h to 1Fh")
        self.refused(Traffic().write(0x80, *[0x80] * 32), "tb1231", "above its last, 15h")
        self.imported(Traffic().singly(TB1231_PRESETS, 2, status=(1, 2)).text(), "tb1231")

    def test_test_and_fixed_bits(self):
        self.refused(Traffic().singly([0x80, 0x80, 0x82] + [0x80] * 29), "ta1316", "register 02h")
        registers = bytearray(TB1231_PRESETS)
        registers[0x11] |= 1
        self.refused(Traffic().singly(registers), "tb1231", "register 11h")
        self.imported(Traffic().singly([0x88] + [0x80] * 31).text())
        self.assertIn("08h in register 00h", self.report)

    def test_one_weak_sign_is_mentioned(self):
        self.imported(Traffic().write(0x80, *[0x80] * 22).write(0x80, *[0x80] * 22).text())
        self.assertRegex(self.report, "check the chip's marking:\n.*never 16h to 1Fh")
        self.imported(Traffic().write(0x80, *[0x80] * 32).text())
        self.assertNotIn("marking", self.report)

    def test_a_short_capture_or_a_glitch_is_no_ground(self):
        for count in range(1, 33):
            self.imported(Traffic().singly([0x80] * count).text())
        self.imported(Traffic().write(2, 0x82).write(0x40, 1).text())

        bus = Traffic().singly([0x80] * 32, 20)
        bus.write(2, 0x82).write(0x46, 1).write(6, 1, 7).singly([0x80] * 32, 20).write(0x47, 1)
        self.assertEqual(self.imported(bus.text())[0]["brightness"], "128")

    def test_the_addresses_that_were_there_are_listed(self):
        bus = Traffic().write(0, 1, address=0x50).write(0, 1, address=0x6c).write(0, address=0x6c)
        message = self.tool("import", "ta1316", "-", self.path, status=BAD_PROFILE,
                            input=bus.write(0, 1, address=0x6f).text())
        for line in ("0x50: 1 transfer; none of our chips\n",
                     "0x6c: 2 transfers; could be ta1318 or ta1383\n",
                     "0x6f: 1 transfer; could be ta1383 or tb1311\n"):
            self.assertIn(line, message)

    def test_the_report_starts_with_how_the_file_was_read(self):
        self.imported(Traffic().write(6, 1).write(0, 1, address=0x50).text())
        self.assertRegex(self.report, r"\ARead as sigrok.*hex and 7-bit addresses.\n"
                                      r"Transfers: 1 used, 1 ignored")
        self.assertEqual(self.imported("15 90\n")[0]["color_detail"], "2")
        self.assertRegex(self.report, r"(?s)taken as hex.*--decimal")
        self.assertEqual(self.imported("15 90\n", "ta1316", "--decimal")[0]["red_cutoff"], "90")
        self.assertNotIn("hex", self.report)
        self.assertIn("from a service menu, do not use this profile", self.report)
        marked, _ = self.imported("0x10 0x20\n", "ta1316", "--decimal")
        self.assertEqual(marked["green_cutoff"], "32")

    def test_a_table_in_the_wrong_radix_has_a_way_out(self):
        self.assertIn("--decimal", self.tool("import", "ta1316", "-", self.path, input="15 151\n",
                                             status=BAD_PROFILE))
        self.assertIn("delete the new profile",
                      self.tool("import", "ta1316", "-", self.path, input="15 90\n"))
        self.assertRegex(self.tool("import", "ta1316", "-", self.path, input="06 90\n"),
                         r"(?s)history --back.*as in the old profile:\n[^:]*color_detail")
