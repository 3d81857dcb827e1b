# SPDX-License-Identifier: GPL-2.0
"""What a save says of the next boot and of other formats, and its cures, run as printed."""

import os
import re
from pathlib import Path

from common import run
from tool import FAILED, HEADER, TOOL, USAGE, ToolCase

PROFILE = Path("/etc/toshiba-tv/ta1316.conf")


class Saying(ToolCase):
    def save(self, *arguments):
        result = run(TOOL, "save", *arguments)
        if not {"--home", "--all"} & set(arguments):
            self.assertEqual(result.stdout, "")
        self.wrote, = re.findall(r"toshiba-tv-ctl: wrote (.*)\n", result.stderr)
        return result.stdout + result.stderr.replace(f"toshiba-tv-ctl: wrote {self.wrote}\n", "")

    def cure(self, said):
        commands = re.findall(r"(?m)note: to [^:]*: (.*)", said)
        self.assertEqual(len(commands), 1, said)
        run("sh", "-ec", commands[0].replace("toshiba-tv-ctl ", f"{TOOL} "))

    def reboot(self, chip):
        chip.driver("unbind")
        chip.driver("bind")
        self.tool("restore", "--new-chip", chip.name)

    def follow(self, sink="ta1316"):
        self.source = self.ta1318()
        self.follower = self.start("follow", "ta1318", sink)

    def show(self, name):
        self.source.plug(name)
        self.expect(self.follower, f"showing {name}")

    def test_a_section_that_only_a_follower_would_give(self):
        tv = self.chip("tb1231")
        tv.plug("pal")
        self.await_file(tv, "format", "576i50")
        self.tool("set", "tb1231", "vertical_size=40")
        said = self.save("--home", "tb1231")
        self.assertRegex(said, r"the next boot gives vertical_size = \d+ \(not 40\)")
        self.assertEqual(re.findall(r"note: to [^:]*: (.*)", said),
                         ["toshiba-tv-ctl follow tb1231"])
        self.reboot(tv)
        self.expect(self.start("follow", "tb1231"), "showing")
        self.assertEqual(tv.registers()[0x0f] & 0x3f, 40)

    def test_a_value_that_the_microcontroller_sets(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv).emu("hold 0f 21", "run 1")
        self.settles(lambda: tv.registers()[0x0f], 0x21)
        self.tool("set", "ta1316", "red_cutoff=140")
        said = self.save("--home", "ta1316")
        self.assertIn("the microcontroller sets red_cutoff = 33 (not 140)", said)
        self.cure(said)
        self.assertRegex(PROFILE.read_text(), r"\[microcontroller\]\nred_cutoff = pinned")
        self.assertNotIn("note:", self.save("ta1316"))
        self.tool("unpin", "ta1316", "red_cutoff")
        self.assertIn("red_cutoff = unpinned  # [microcontroller]", self.save("--home", "ta1316"))

    def test_every_way_of_saving_takes_pins_and_gives_notes(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv).emu("hold 0f 21", "run 1")
        self.settles(lambda: tv.registers()[0x0f], 0x21)
        for value, (option, name) in enumerate((("--format", "hue"), ("--all", "sharpness")), 140):
            self.tool("set", "ta1316", f"red_cutoff={value}")
            self.tool("pin", "ta1316", name)
            self.assertIn(f"sets red_cutoff = 33 (not {value})", self.save(option, "ta1316"))
            self.assertIn(f"{name} = pinned", PROFILE.read_text())

    def test_geometry_that_replaces_another_formats(self):
        tv = self.chip("ta1316")
        self.follow()
        for name, position in ("480p60", 58), ("1080i60", 70):
            self.show(name)
            self.tool("set", "ta1316", f"horizontal_position={position}")
            said = self.save("ta1316")
        self.assertIn("saved horizontal_position = 70  # for all", said)
        self.assertRegex(said, r"also gives horizontal_position = 70 \(not 58\) for .*480p60")
        self.assertIn("576p50", said)
        self.cure(said)
        for name, position in ("480p60", 58), ("1080i60", 70):
            self.show(name)
            self.settles(lambda: tv.registers()[1] >> 1, position)

    def test_the_sections_that_a_save_for_all_empties(self):
        self.chip("ta1316")
        PROFILE.parent.mkdir(exist_ok=True)
        PROFILE.write_text(HEADER + "timings = 1080i60\nhue = 58\ncontrast = 58\n"
                           "[480p60]\nhue = 40\ncontrast = 40\n[720p60 on SYNC1]\nhue = 20\n"
                           "[15810 Hz / 54.7 Hz]\nhue = 30\n")
        self.tool("restore", "ta1316")
        self.tool("set", "ta1316", "hue=70", "contrast=70")
        said = self.save("--all", "ta1316")
        for name in "hue", "contrast":
            self.assertIn(f"{name} = 70 (not 40) for 480p60\n", said)
        self.assertIn("hue = 70 (not 30) for 15810 Hz / 54.7 Hz\n", said)
        self.cure(said)
        self.assertRegex(PROFILE.read_text(), r"\[480p60\]\ncontrast = 40\nhue = 40\n")
        self.assertRegex(PROFILE.read_text(), r"on SYNC1\]\nhue = 20\n")
        self.assertRegex(PROFILE.read_text(), r"54\.7 Hz\]\nhue = 30\n")

    def test_a_common_value_is_not_for_formats_that_have_their_own(self):
        self.chip("ta1316")
        PROFILE.parent.mkdir(exist_ok=True)
        PROFILE.write_text(HEADER + "timings = 1080i60\n[480p60]\nhue = 2\n")
        self.tool("restore", "ta1316")
        self.tool("set", "ta1316", "hue=9")
        self.assertEqual(self.save("--home", "ta1316"), "hue = 9  # except for 480p60\n")

    def test_a_chip_that_never_got_its_profile(self):
        tv = self.chip("ta1316")
        PROFILE.parent.mkdir(exist_ok=True)
        PROFILE.write_text(HEADER + "timings = 480p60\nred_cutoff = 91\n")
        said = self.save("ta1316")
        self.assertRegex(said, r"(?s)gives timings = 480p60.*red_cutoff = 91 \(not 128\)")
        self.cure(said)
        self.assertEqual((tv.registers()[0x0f], self.save("ta1316")), (91, ""))

    def test_files_that_no_boot_reads(self):
        tv = self.chip("ta1316")
        for value in 140, 141:
            self.tool("set", "ta1316", f"red_cutoff={value}")
            said = self.save("ta1316", f"{self.folder}/it's mine")
            self.assertIn("no boot reads", said)
            self.cure(said)
            self.reboot(tv)
            self.assertEqual(tv.registers()[0x0f], value)

    def test_a_chosen_output_matrix_that_is_saved_for_one_format(self):
        self.chip("ta1383")
        self.tool("set", "ta1383", "timings=480i60")
        self.tool("save", "ta1383")
        other = self.tool("get", "--choices", "ta1383", "color_matrix").splitlines()
        self.tool("set", "ta1383", f"color_matrix={other[2]}")
        self.tool("set", "ta1383", "timings=480p60")
        shown = self.tool("get", "ta1383", "color_matrix")
        self.tool("set", "ta1383", "timings=480i60")
        said = self.save("--home", "ta1383")
        self.assertRegex(said, "also gives color_matrix = .* for 480p60")
        self.cure(said)
        self.tool("set", "ta1383", "timings=480p60")
        self.tool("restore", "--keep-timings", "ta1383")
        self.assertEqual(self.tool("get", "ta1383", "color_matrix"), shown)

    def test_an_input_is_saved_for_a_format_and_is_not_reverted(self):
        self.chip("ta1316")
        self.tool("set", "ta1316", "input=Input 2", "hue=1")
        self.tool("revert", "ta1316")
        self.assertEqual(self.tool("get", "ta1316", "input", "hue"), "input = Input 2\nhue = 64\n")
        self.assertIn("saved input = Input 2  # for 1080i60", self.save("--format", "ta1316"))
        self.assertRegex(PROFILE.read_text(), r"(?s)input = Input 1.*\[1080i60\]\ninput = Input 2")

    def test_a_followers_file_is_saved_to_and_checked(self):
        self.chip("ta1316")
        self.follow(f"ta1316={self.put(HEADER)}")
        self.show("480p60")
        self.tool("set", "ta1316", "hue=1")
        self.assertEqual(self.save("--home", "ta1316"), "hue = 1  # for all\n")
        self.assertIn("\nhue = 1\n", Path(self.path).read_text())
        self.assertEqual((self.wrote, PROFILE.exists()), (self.path, False))

        self.assertEqual(self.tool("history", "ta1316"), self.tool("history", "ta1316", self.path))
        self.assertIn("\nhue = 1  # new\n", self.tool("diff", "ta1316", "1"))
        self.tool("set", "ta1316", "hue=2")
        self.tool("restore", "ta1316")
        self.assertEqual(self.tool("get", "ta1316", "hue"), "hue = 1\n")

        self.put(HEADER + "hew = 1\n")
        self.assertIn(f"will refuse {self.path}:3", self.tool("status"))

        # Another user's link chooses nothing.
        os.lchown("/run/toshiba-tv/0-0044.profile", 1000, 1000)
        self.assertNotIn("will refuse", self.tool("status"))

    def test_every_way_of_saving_goes_to_a_followers_file(self):
        self.chip("ta1316")
        self.follow(f"ta1316={self.put(HEADER)}")
        self.show("480p60")
        for hue, options in enumerate(((), ("--format",), ("--input",), ("--all",))):
            self.tool("set", "ta1316", f"hue={hue}")
            self.save(*options, "ta1316")
            self.assertIn(f"\nhue = {hue}\n", Path(self.path).read_text())

        PROFILE.parent.mkdir(exist_ok=True)
        PROFILE.write_text(HEADER + "hew = 1\n")
        self.assertIn(f"will refuse {PROFILE}:3", self.tool("status"))

    def test_timings_that_force_another_input(self):
        chip = self.chip("ta1383")
        self.tool("set", "ta1383", "input=Component", "brightness=99")
        self.assertNotIn("note:", self.save("--home", "ta1383"))
        self.tool("set", "ta1383", "timings=svga60")
        self.assertNotIn("note:", self.save("--home", "ta1383"))
        self.tool("save", "ta1383", PROFILE.with_stem("ta1383"), "[svga60]", "input=Component",
                  status=FAILED)
        self.assertNotIn("bad profile", self.tool("status"))
        self.reboot(chip)
        self.assertEqual(self.tool("get", "ta1383", "brightness", "timings"),
                         "brightness = 99\ntimings = svga60\n")

    def boot_on_a_forced_input(self):
        chip = self.chip("ta1383")
        self.tool("set", "ta1383", "input=Component", "counter_input=HD/VD")
        self.save("--home", "ta1383")
        self.tool("set", "ta1383", "timings=svga60")
        self.save("--home", "ta1383")
        self.reboot(chip)
        self.assertEqual(self.tool("get", "ta1383", "input"), "input = RGB, HD/VD\n")
        return chip

    def test_the_saved_input_comes_back_after_a_forced_one(self):
        chip = self.boot_on_a_forced_input()
        self.tool("set", "ta1383", "brightness=99")
        self.tool("restore", "ta1383")
        self.tool("set", "ta1383", "timings=480i60")
        self.assertEqual(self.tool("get", "ta1383", "input"), "input = Component\n")
        self.assertNotIn("input", self.tool("diff", "ta1383"))
        self.assertNotIn("note:", self.save("--home", "ta1383"))
        self.reboot(chip)
        self.assertEqual(self.tool("get", "ta1383", "input"), "input = Component\n")

    def test_a_follower_gives_back_the_saved_input_after_a_forced_one(self):
        chip = self.boot_on_a_forced_input()
        follower = self.start("follow", "ta1383")
        for name, value in (("svga60", "RGB, HD/VD"), ("480p60", "Component")) * 2:
            chip.emu(f"plug hdvd {name}")
            self.expect(follower, name)
            self.assertEqual(self.tool("get", "ta1383", "input"), f"input = {value}\n")

    def test_timings_that_the_microcontroller_sets(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv).emu("hold 0f 21", "run 1")
        self.settles(lambda: tv.registers()[0x0f], 0x21)
        self.tool("set", "ta1316", "timings=480p60")
        said = self.save("--home", "ta1316")
        self.assertIn("line_frequency = 33.75 kHz (not 31.5 kHz)", said)
        self.cure(said)
        for name in "line_frequency", "vertical_pull_in":
            self.assertIn(f"{name} = pinned", PROFILE.read_text())
        self.assertNotIn("note:", self.save("ta1316"))

    def test_a_field_rate_that_its_follower_would_ignore(self):
        self.chip("tb1231").plug("ntsc")
        self.expect(self.start("follow", "tb1231"), "showing")
        self.tool("set", "tb1231", "field_rate=1", status=FAILED)
        self.assertEqual(self.tool("get", "tb1231", "field_rate"), "field_rate = Auto\n")

    def test_no_note_is_about_formats_that_the_input_cannot_show(self):
        self.chip("ta1383")
        for change in "timings=svga60", "timings=480i60", "input=RGB, HD/VD", "input=Component":
            self.tool("set", "ta1383", change)
            self.assertNotIn("note:", self.save("--home", "ta1383"), change)

    def test_an_untouched_default_yields_to_the_timings(self):
        chip = self.ta1318()
        self.assertNotIn("note:", self.save("ta1318") + self.save("ta1318"))
        self.reboot(chip)
        self.assertIn("637 H", self.tool("get", "ta1318", "vertical_pull_in"))

    def test_a_source_has_its_followers_timings(self):
        self.chip("ta1316")
        self.follow()
        self.save("ta1318")
        self.show("480p60")
        self.assertNotIn("note:", self.save("ta1318"))
        self.follower.terminate()
        self.follower.wait()
        self.assertIn("the next boot gives timings", self.save("ta1318"))

    def test_a_microcontrollers_value_that_no_command_saw(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv).emu("hold 0f 21", "run 1")
        self.settles(lambda: tv.registers()[0x0f], 0x21)
        self.ctl(tv, "-c", "red_cutoff=140")
        said = self.save("--home", "ta1316")
        self.assertIn("microcontroller sets red_cutoff = whatever it sends (not 140)", said)
        self.cure(said)
        self.assertIn("red_cutoff = pinned", PROFILE.read_text())

    def test_a_pin_keeps_the_value_that_is_shown(self):
        tv = self.chip("ta1316")
        self.follow()
        self.show("480p60")
        self.save("ta1316")
        mcu = self.microcontroller(tv)
        mcu.emu("send 10 46")
        self.settles(lambda: tv.registers()[0x10], 70)
        self.tool("pin", "ta1316", "green_cutoff")
        self.source.plug("1080i60")
        self.await_file(self.source, "format", "1080i60")
        self.assertEqual(self.save("--home", "ta1316"),
                         "green_cutoff = 70  # for all\n"
                         "green_cutoff = pinned  # [microcontroller]\n")
        self.assertEqual((tv.registers()[0x10], self.tool("diff", "ta1316")), (70, ""))
        self.follower.terminate()
        self.follower.wait()
        self.reboot(tv)
        self.assertEqual(tv.registers()[0x10], 70)

    def test_a_pin_that_is_taken_back_leaves_no_change(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv).emu("send 10 46")
        self.settles(lambda: tv.registers()[0x10], 70)
        self.tool("pin", "ta1316", "green_cutoff")
        self.assertIn("green_cutoff = 70", self.tool("diff", "ta1316"))
        self.tool("unpin", "ta1316", "green_cutoff")
        self.assertEqual(self.tool("diff", "ta1316"), "")

    def test_a_formats_value_behind_a_proxy_needs_a_follower_and_no_pin(self):
        self.source, tv = self.ta1318(), self.chip("ta1316")
        PROFILE.parent.mkdir(exist_ok=True)
        PROFILE.write_text(HEADER + "timings = 1080i60\nhorizontal_position = 70\n")
        self.tool("restore", "ta1316")
        self.microcontroller(tv).emu("send 00 40 01 60 03 0c")
        self.settles(lambda: self.tool("get", "ta1316", "timings"), "timings = 480p60\n")
        self.tool("set", "ta1316", "horizontal_position=50")
        cure = "run at every boot: toshiba-tv-ctl follow ta1318 ta1316\n"
        said = self.save("--home", "ta1316")
        self.assertRegex(said, r"gives horizontal_position = 48 \(not 50\)\n.*" + cure + "$")

        self.tool("pin", "ta1316", "horizontal_position")
        said = self.save("--home", "ta1316")
        self.assertRegex(said, r"gives horizontal_position = 70 \(not 50\)\n.*" + cure + "$")

    def test_a_sinks_input_that_reaches_the_sources_other_inputs(self):
        switch = self.chip("tb1311")
        self.chip("ta1383")
        self.tool("set", "ta1383", "input=Component")
        self.save("ta1383")
        switch.emu("plug cvbs3 480i60")
        self.tool("select", "tb1311", "cvbs3")
        self.expect(self.start("follow", "tb1311", "ta1383"), "480i60")
        self.tool("set", "ta1383", "input=Y1/C1")
        said = self.save("--home", "ta1383")
        self.assertIn("also gives input = Y1/C1 (not Component) for the other inputs", said)
        self.cure(said)
        self.assertRegex(PROFILE.with_stem("ta1383").read_text(),
                         r"(?s)\ninput = Component\n.*\[on CVBS3\]\ninput = Y1/C1\n")

    def test_a_matrix_that_only_the_next_boots_timings_would_bring(self):
        chip = self.chip("ta1383")
        self.tool("set", "ta1383", "timings=480p60")
        self.tool("set", "ta1383", "scan_mode=2")
        shown = self.tool("get", "ta1383", "color_matrix")
        said = self.save("--home", "ta1383")
        self.reboot(chip)
        self.assertNotEqual(self.tool("get", "ta1383", "color_matrix"), shown)
        self.assertIn("the next boot gives color_matrix", said)

    def select_a_console(self):
        switch = self.chip("tb1311")
        self.chip("ta1316")
        self.save("tb1311")
        switch.emu("plug cvbs3 480i60")
        follower = self.start("follow", "tb1311", "ta1316")
        self.tool("select", "tb1311", "cvbs3")
        self.expect(follower, "480i60")
        return switch, follower

    def test_a_sources_input_stays_out_of_a_formats_section(self):
        self.check_a_sources_input_stays_common("--format", "480i60")

    def test_a_sources_input_stays_out_of_its_own_section(self):
        self.check_a_sources_input_stays_common("--input", "480i60 on CVBS3")

    def test_a_consoles_own_sound_goes_to_its_section(self):
        self.select_a_console()
        self.tool("set", "tb1311", "audio_1_input=Audio 2", "audio_2_input=Audio 4")
        said = self.save("--input", "tb1311")
        for line in ("video_1_input = CVBS3  # for all",
                     "audio_1_input = Audio 2  # for 480i60 on CVBS3",
                     "audio_2_input = Audio 4  # for 480i60 on CVBS3"):
            self.assertIn(line, said)

    def check_a_sources_input_stays_common(self, option, section):
        switch, follower = self.select_a_console()
        self.tool("set", "tb1311", "volume=20")
        said = self.save(option, "tb1311")
        self.assertIn(f"volume = 20  # for {section}\n", said)
        self.assertIn("video_1_input = CVBS3  # for all", said)
        self.assertNotIn("note:", said)
        follower.terminate()
        follower.wait()
        self.reboot(switch)
        self.assertEqual(self.tool("get", "tb1311", "video_1_input", "yvi_input"),
                         "video_1_input = CVBS3\nyvi_input = CVBS3\n")

    def test_an_input_that_comes_back_is_no_change(self):
        self.chip("ta1383")
        self.tool("set", "ta1383", "input=Component")
        self.save("ta1383")
        self.tool("set", "ta1383", "timings=svga60")
        self.tool("set", "ta1383", "timings=480p60")
        self.assertRegex(self.tool("diff", "ta1383"), r"\Atimings = 480p60 .*\n\Z")

    def test_a_follower_that_has_ended_read_another_file(self):
        tv = self.chip("ta1316")
        self.follow(f"ta1316={self.put(HEADER)}")
        self.show("1080i60")
        self.tool("set", "ta1316", "blue_cutoff=78")
        self.follower.kill()
        self.follower.wait()
        said = self.save("--home", "ta1316")
        self.assertIn("chip's last follower read another file", said)
        self.cure(said)
        self.assertEqual(Path(self.path).read_text(), HEADER + "blue_cutoff = 78\n")

        self.reboot(tv)
        self.tool("set", "ta1316", "blue_cutoff=79")
        self.assertNotIn("note:", self.save("--home", "ta1316"))

    def test_a_boot_gives_the_values_of_the_input_that_its_format_has(self):
        chip = self.chip("ta1383")
        for choice, hue, option in ("Y2/C2", 12, "--input"), ("Y1/C1", 3, "--format"):
            self.tool("select", "ta1383", choice)
            self.tool("set", "ta1383", f"hue={hue}")
            self.assertNotIn("next boot", self.save(option, "ta1383"))
            self.reboot(chip)
            self.assertEqual(self.tool("get", "ta1383", "input", "hue"),
                             f"input = {choice}\nhue = {hue}\n")

    def test_a_followers_geometry_is_cured_by_a_section_and_not_by_a_pin(self):
        tv = self.chip("ta1316")
        mcu = self.microcontroller(tv)
        self.follow()
        self.show("1080i60")
        mcu.emu("send 01 90")
        self.settles(lambda: tv.registers()[1] >> 1, 72)
        self.tool("set", "ta1316", "horizontal_position=80")
        self.cure(self.save("ta1316"))
        self.assertIn("horizontal_position = 80", PROFILE.read_text().split("[1080i60]")[1])
        self.assertNotIn("pinned", PROFILE.read_text())

    def test_without_a_source_a_pin_is_the_only_cure_and_its_end_is_told(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv)
        self.tool("set", "ta1316", "horizontal_position=20")
        said = self.save("--home", "ta1316")
        self.assertIn("to keep yours, in every format", said)
        self.cure(said)
        self.reboot(tv)
        self.assertEqual(tv.registers()[1] >> 1, 20)
        self.tool("unpin", "ta1316", "horizontal_position")
        self.assertIn("sets horizontal_position = whatever it sends", self.save("ta1316"))

    def test_a_cure_that_replaces_another_formats_value_says_so(self):
        tv = self.chip("ta1316")
        mcu = self.microcontroller(tv)
        self.tool("pin", "ta1316", "horizontal_position")
        self.tool("set", "ta1316", "horizontal_position=58")
        self.assertNotIn("all formats", self.save("--home", "ta1316"))
        before = self.tool("get", "ta1316", "timings")
        mcu.emu("send 00 48")
        mcu.emu("send 03 04")
        self.settles(lambda: self.tool("get", "ta1316", "timings"), "timings = 480p60\n")
        self.tool("set", "ta1316", "horizontal_position=20")
        self.assertIn(f"all formats have the values of {before.split()[-1]}, so the command",
                      self.save("--home", "ta1316"))

    def test_an_automatic_standard_needs_a_follower_for_the_other_scans_section(self):
        tv = self.chip("tb1231")
        self.tool("set", "tb1231", "standard=pal", "vertical_size=40")
        self.assertNotIn("note:", self.save("--home", "tb1231"))
        tv.plug("ntsc")
        self.await_file(tv, "format", "480i60")
        self.tool("set", "tb1231", "standard=auto")
        self.assertEqual(re.findall(r"note: to [^:]*: (.*)", self.save("--home", "tb1231")),
                         ["toshiba-tv-ctl follow tb1231"])

    def test_an_emptied_profile_can_be_had_back(self):
        self.chip("ta1316")
        self.tool("set", "ta1316", "horizontal_position=70")
        self.assertNotIn("note:", self.save("--home", "ta1316"))
        good = PROFILE.read_text()
        for lose in lambda: PROFILE.write_text(""), PROFILE.unlink:
            lose()
            self.cure(self.save("ta1316"))
            self.assertEqual(PROFILE.read_text(), good)

    def test_an_offset_that_sections_defeat(self):
        tv = self.chip("ta1316")
        self.microcontroller(tv)
        PROFILE.parent.mkdir(exist_ok=True)
        PROFILE.write_text(HEADER + "[480p60]\nbrightness = 253\n[1080i60]\nbrightness = 112\n")
        self.follow()
        self.show("1080i60")
        self.tool("offset", "ta1316", "brightness=+5", "hue=-1")
        said = self.save("--home", "ta1316")
        self.assertIn("hue = -1  # [microcontroller]\n", said)
        self.assertEqual(re.findall(r"own (\w+) gets no offset", said), ["brightness"])
        self.cure(said)
        self.settles(lambda: tv.registers()[6], 117)
        self.assertIn("[480p60]\nbrightness = 255\n", PROFILE.read_text())
        self.assertNotIn("no offset", self.save("ta1316"))
        self.tool("offset", "ta1316", "brightness=+7")
        self.assertIn("'[1080i60]' 'brightness=119'", said := self.save("ta1316"))
        self.cure(said)
        self.follower.terminate()
        self.follower.wait()
        self.tool("unpin", "ta1316", "brightness")
        self.assertIn("'[1080i60]' 'brightness=112'", self.save("ta1316"))

    def test_a_twin_is_told_where_its_older_versions_are(self):
        tv = self.chip("ta1316")
        self.save("ta1316")
        self.fit("ta1316", 1).bind()
        self.assertIn(f"the older versions are of {PROFILE}\n", self.save(tv.name))

    def test_bad_lines_change_nothing(self):
        self.chip("ta1316")
        for line in "hew=1", "hue=999", "[999p]", "timings=480p60", "line_frequency=3":
            self.tool("save", "ta1316", self.put(HEADER), "brightness=1", line, status=USAGE)
            self.assertEqual(Path(self.path).read_text(), HEADER)
        self.assertEqual(self.tool("save", "ta1316", self.path, "[480p60]", "hue=1"),
                         "[480p60]\nhue = 1  # new\n")
