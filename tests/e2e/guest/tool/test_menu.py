# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl menu, through a terminal."""

import csv
import re
import termios

import emulator
from common import HERE, MODELS, MULTISCAN, for_each, load_ta1316
from terminal import DOWN, LEFT, RIGHT, Terminal
from tool import TOOL, USAGE, ToolCase

PROFILE = "/etc/toshiba-tv/ta1316.conf"


def row(name, rest):
    return re.compile(f"{name} .* {rest}")


@for_each(MODELS)
class Menu(ToolCase):
    def menu(self, *arguments, **options):
        terminal = Terminal(TOOL, "menu", *arguments, **options)
        self.addCleanup(terminal.close)
        terminal.shows("q quit")
        return terminal

    def check_every_control_is_in_its_group(self, kind):
        self.chip(kind)
        with open(f"{HERE}/../../Documentation/controls/{kind}.csv") as file:
            table = [item for item in csv.DictReader(file) if item["Values"] != "button"]
        menu = self.menu(kind)
        for group in "picture", "white balance", "geometry", "sync", "inputs", "audio":
            own = [item for item in table if item["Group"] == group]
            if not own:
                continue
            screen = menu.shows(f"[{group}]", own[0]["Effect"][:40])
            for page in range(2, (len(own) - 1) // 14 + 2):
                menu.press("\x1b[6~")
                screen += menu.shows(f"page {page} of")
            self.assertEqual(set(re.findall(r"(?m)^[> ] (\w+) +[\[< ]", screen)),
                             {item["Control"] for item in own})
            menu.press("\t")

    def test_a_chip_named_by_type_comes_back_on_another_bus(self):
        tv = self.chip("ta1316")
        menu = self.menu("ta1316")
        tv.delete()
        menu.shows("The chip is gone")
        self.fit("ta1316", 1).bind()
        menu.shows("1-0044", "> brightness")

    def followed(self):
        source, tv = self.ta1318(), self.chip("ta1316")
        source.plug("480p60")
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing 480p60")
        return source, tv

    def saved(self, name):
        """{section: value} of one control in the profile, with "" for the common part."""
        found, section = {}, ""
        for line in emulator.read(PROFILE).splitlines():
            if line.startswith("["):
                section = line.strip("[]")
            elif line.startswith(f"{name} = "):
                found[section] = line.split(" = ")[1]
        return found

    def test_adjust_type_undo_revert_and_save(self):
        source, tv = self.followed()
        menu = self.menu("ta1316")
        menu.shows("Following: 480p60", "Muted: no", row("brightness", "128  0x80 +default"),
                   "-40 IRE")
        self.assertTrue(menu.colors())
        for keys, brightness in ((RIGHT * 3, 131), ("u", 130), ("d", 128), ("u-", 122), ("r", 128),
                                 ("u", 122), ("\r8Cx\x7fh\r", 140), ("=$10\r", 16)):
            menu.press(keys)
            menu.shows(f"{brightness}  0x{brightness:02X}", "q quit")
            self.assertEqual(tv.registers()[6], brightness)
        menu.press("\r256\r")
        menu.shows("256 is outside 0 to 255", "brightness = 256")
        menu.press("\x03u" + RIGHT)
        menu.shows(row(r"\*brightness", "141  0x8D +adjustment"), "it was 128")

        menu.press("\t\t++")
        menu.shows("2 unsaved", row(r"\*horizontal_position", "80  0x50"))
        source.plug("1080i60")
        menu.shows("Following: 1080i60", row(" horizontal_position", "64  0x40"))
        menu.press("u")
        menu.shows("that step was for 480p60")
        menu.press("q")
        menu.shows("Save the changes first?", "brightness = 141 (was 128) for all formats",
                   "horizontal_position = 80 (was 64) for 480p60")
        menu.press("a")
        menu.shows("Save for all formats?")
        menu.press("\x1b")
        menu.shows("q quit")
        menu.press("-s")
        menu.shows("Saved for all formats: brightness.", "Saved for 480p60: horizontal_position.",
                   "Saved for 1080i60: horizontal_position.")
        self.assertEqual(self.saved("brightness"), {"": "141"})
        self.assertEqual(self.saved("horizontal_position"),
                         {"": "64", "480p60": "80", "1080i60": "56"})
        self.assertNotRegex(menu.text(), r"\d unsaved")

        menu.press(" ")
        source.plug("none")
        menu.shows("Following: no picture")
        source.plug("480p60")
        menu.shows(row(" horizontal_position", "80  0x50 +480p60"), "Muted: no")
        menu.press("q")
        self.assertEqual(menu.process.wait(30), 0)

    def test_a_save_names_exceptions_pins_and_another_file(self):
        self.chip("ta1316")
        self.tool("restore", "ta1316", self.put("version = 2\nchip = ta1316\n[480p60]\nhue = 2\n"))
        self.tool("set", "ta1316", "hue=9")
        menu = self.menu("ta1316", self.path)
        menu.press("Ps")
        menu.shows("Saved except for 480p60: hue.", "Saved [microcontroller]: brightness.",
                   self.path)

    def test_saving_for_an_input_to_a_followers_file(self):
        self.chip("ta1316")
        self.ta1318().plug("480p60")
        path = self.put("version = 2\nchip = ta1316\n")
        self.expect(self.start("follow", "ta1318", f"ta1316={path}"), "showing 480p60")
        menu = self.menu("ta1316")
        menu.press(RIGHT + "i")
        menu.shows("Saved for 480p60 on SYNC1: brightness.")
        self.assertIn("[480p60 on SYNC1]\nbrightness = 129", emulator.read(path))

    def test_reverting_all_takes_other_formats_changes_too(self):
        self.chip("ta1316")
        for change in "timings=480p60", "horizontal_position=50", "timings=1080i60":
            self.tool("set", "ta1316", change)
        menu = self.menu("ta1316")
        menu.press("Ry")
        menu.shows("Reverted")
        self.assertNotIn("horizontal_position", self.tool("diff", "ta1316"))

    def test_a_save_on_the_way_out_gives_its_notes(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv).emu("hold 0f 21", "run 1")
        self.settles(lambda: tv.registers()[0x0f], 0x21)
        self.tool("set", "ta1316", "red_cutoff=140")
        menu = self.menu("ta1316")
        menu.press("q")
        menu.shows("Save the changes first?")
        menu.press("s")
        menu.shows("to keep yours")

    def test_saving_for_a_format_and_for_all_on_a_small_plain_screen(self):
        _, tv = self.followed()
        self.tool("set", "ta1316", "red_cutoff=150", "blue_cutoff=99", "horizontal_position=70")
        menu = self.menu("ta1316", size=(60, 16), no_color="1")
        menu.press("\t")
        menu.shows("3 unsaved", row(r"\*red_cutoff", "150  0x96"))
        self.assertFalse(menu.colors())
        menu.press("f")
        menu.shows("Saved for 480p60: ", row(" red_cutoff", "150  0x96 +480p60"))
        menu.press("a")
        menu.shows("Save for all formats?", "every section")
        menu.press("n")
        menu.shows("q quit")
        self.assertEqual(self.saved("red_cutoff"), {"": "128", "480p60": "150"})
        menu.press("ay")
        menu.shows("Saved for all formats: red_cutoff, blue_cutoff.", "this save also gives")
        menu.press("\x1b[4~")
        menu.shows("to keep what was shown")
        menu.press("\x1b")
        menu.shows("q quit")
        self.assertEqual(self.saved("red_cutoff"), {"": "150"})
        self.assertEqual(self.saved("horizontal_position"), {"": "64", "480p60": "70"})

        menu.press("?")
        menu.shows("Choose a control", "rows 1 to ")
        menu.press("\x1b[4~")
        menu.shows("It is read-only")

        # The last letter of a key that this terminal's description lacks must not save.
        menu.press(" \t\t\t\t+\x1b[aqn")
        self.assertEqual(menu.process.wait(30), 0)

        menu = self.menu("ta1316", size=(60, 16))
        menu.shows("1 unsaved", row(r"\*brightness", "136  0x88"))

        # The menu's next drawing blocks, as it does on a serial line that has been stopped.
        with open(f"/proc/{menu.process.pid}/fd/1", "wb") as line:
            termios.tcflow(line, termios.TCOOFF)
            menu.press(RIGHT)
            self.settles(lambda: tv.registers()[6], 137)
            self.assertIn("137", self.tool("get", "ta1316", "brightness"))
            termios.tcflow(line, termios.TCOON)
        menu.press("qr")
        self.assertEqual(menu.process.wait(30), 0)
        self.assertEqual(tv.registers()[6], 128)

    def test_a_proxy_and_escape_bytes_in_the_profile(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=33750")
        tv = self.chip("ta1316")
        head = "version = 2\nchip = ta1316\n"
        self.tool("restore", "ta1316", self.put(
            head + "contrast = 70\n[microcontroller]\ncontrast = pinned\nbrightness = +5\n"))
        mcu = self.microcontroller(tv)
        mcu.emu("send 06 21", "send 00 40")
        menu = self.menu("ta1316", self.path, size=(60, 16))
        menu.shows(f"Proxy {mcu.name}: 1 pinned, 1 offset, 1 refusal",
                   "options ta1316 line_frequencies=33750,31500",
                   row("brightness", "38  0x26 O +(MCU|microcontroller)"),
                   row("contrast", "70  0x46 P +common"))
        menu.press("p")
        menu.shows("pinned contrast", "brightness +5", "line_frequency = ")

        menu.press(" \t\t\t" + DOWN + RIGHT)
        menu.shows(row("> line_frequency", "R! "), "Not changed: it is read-only")

        self.put(head + "hue = \x1b[2J\n")
        menu.press("s")
        menu.shows("Not saved:", r"\x1b[2J", "Proxy")

    def test_pins_and_offsets_are_changes_like_any_other(self):
        tv = self.chip("ta1316")
        menu = self.menu("ta1316")
        menu.press("o5\r")
        menu.shows("an offset such as +2")
        menu.press("\x15+5\r" + DOWN + "P")
        menu.shows("2 unsaved", row(r"\*brightness", "O +default"),
                   row(r"\*contrast", "P +default"))
        self.assertEqual(tv.read("proxy_pinned"), "0x00980901")
        menu.press("r")
        menu.shows("1 unsaved")
        self.assertEqual(tv.read("proxy_pinned"), "")
        menu.press("PPq")
        menu.shows("1 unsaved", "brightness = +5 (was none)")
        menu.press("s")
        self.assertEqual(menu.process.wait(30), 0)
        self.assertTrue(emulator.read(PROFILE).endswith("[microcontroller]\nbrightness = +5"))

    def test_it_is_live(self):
        tv = self.chip("tb1231")
        menu = self.menu()
        tv.plug("pal")
        menu.shows("Signal: locked   Format: 576i50 pal", "Muted: picture")
        menu.press(LEFT)
        menu.shows("63  0x3F")
        self.ctl(tv, "-c", "brightness=77")
        menu.shows("77  0x4D")
        menu.press("u")
        menu.shows("Not undone")
        tv.emu("power cycle")
        menu.shows("1 reset")

        tv.driver("unbind")
        menu.shows("The chip is gone")
        menu.press(RIGHT + "ufa")
        menu.text()
        tv.driver("bind")
        menu.shows("> brightness", "64  0x40")

        menu.resize(40, 10)
        menu.shows("needs 60 by 14")
        menu.resize(100, 30)
        self.assertIn("q quit", menu.shows("> brightness", "q quit").splitlines()[29])
        menu.press("q")
        self.assertEqual(menu.process.wait(30), 0)

    def test_service_items_are_refused_in_words(self):
        tv = self.chip("tb1231")
        menu = self.menu("tb1231", self.folder, term="no-such-terminal")
        menu.press("\x1bOB" * 5)
        menu.shows("> picture_mode")
        for service_mode in "01":
            tv.write("service_mode", service_mode)
            menu.press("\x1bOC" * 6)
            menu.shows("can damage the set" if service_mode == "1" else "RGB Cutoff")
            self.assertEqual(tv.read("service_mode"), service_mode)
            self.assertNotIn("Service", self.tool("get", "tb1231", "picture_mode"))
            menu.press("ay")
            menu.shows("Not saved:", "not a regular file")

    def test_it_needs_a_terminal(self):
        self.chip("ta1318")
        self.assertIn("needs a terminal", self.tool("menu", status=USAGE))
