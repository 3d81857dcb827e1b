# SPDX-License-Identifier: GPL-2.0
"""The daily loop: adjust, save, change the source, and find it all again."""

import os

import emulator
from common import HERE, MULTISCAN, load_ta1316, run
from tool import BAD_PROFILE, FAILED, HEADER, TOOL, USAGE, ToolCase


class Values(ToolCase):
    def setUp(self):
        super().setUp()
        self.tv = self.chip("ta1316")

    def test_set_get_and_reset(self):
        self.tool("set", "ta1316", "brightness=81h", "Picture Mode=normal", "hue", "$10")
        held = self.tv.registers()
        self.assertEqual((held[6], held[5], held[8] >> 1), (0x81, 0x40, 16))
        self.assertEqual(self.tool("get", "ta1316", "picture_mode", "brightness", "timings"),
                         "picture_mode = Normal\nbrightness = 129\ntimings = 1080i60\n")
        self.tool("set", "ta1316", "timings=480i60", "vertical_pull_in=363 H")
        self.tool("reset", "ta1316", "brightness")
        self.assertEqual((self.tv.registers()[6], self.tv.registers()[8] >> 1), (128, 16))
        self.tool("reset", "ta1316", "all")
        self.assertEqual((self.tv.registers()[0] >> 6, self.tv.registers()[8] >> 1), (0, 64))

    def test_a_refusal_names_its_cause_and_changes_nothing(self):
        self.tv.emu("clear")
        for words, status, message in (
                ("input=1", USAGE, 'could be item 1, "Input 2", or "Input 1"'),
                ("y_c_delay=0", USAGE, "could be item 0"),
                ("brightness=256", USAGE, "outside 0 to 255"),
                ("cutoff=1", USAGE, 'it has "auto_cutoff", "red_cutoff"'),
                ("brightness", USAGE, "has no value"),
                ("hue=2", USAGE, "given twice"),
                ("timings=720p50", USAGE, "this chip and board take"),
                ("vertical_pull_in=0x8", USAGE, "is not one of")):
            self.assertIn(message, self.tool("set", "ta1316", "hue=1", words, status=status))
        self.assertEqual(self.tv.model("sent"), "")

    def test_a_profile_keeps_its_meaning_with_a_warning(self):
        self.assertIn('warning: input: 1 could be item 1, "Input 2", or "Input 1"',
                      self.tool("restore", "ta1316", self.put(HEADER + "input = 1\n")))
        self.assertIn("Input 2", self.tool("get", "ta1316", "input"))

    def test_pasted_from_v4l2_ctl(self):
        self.tool("set", "ta1316", "brightness=3", "input=Input 2", "picture_mode=0")
        held = self.tv.registers()
        for text in (self.ctl(self.tv, "--list-ctrls"), self.ctl(self.tv, "--list-ctrls-menus"),
                     HEADER + self.ctl(self.tv, "-C", "brightness,input,picture_mode")):
            self.tool("reset", "ta1316", "all")
            self.assertEqual(self.tool("restore", "ta1316", self.put(text)), "")
            self.assertEqual(self.tv.registers(), held)

    def test_short_names_of_formats(self):
        for heading, timings in ("1080i", "1080i60"), ("480P", "480p60"), ("240p", "480i60"):
            self.tool("restore", "ta1316", self.put(
                f"{HEADER}timings = {timings}\nbrightness = 1\n[{heading}]\nbrightness = 2\n"))
            self.assertEqual(self.tv.registers()[6], 2)
        self.assertRegex(self.tool("restore", "ta1316", self.put(HEADER + "[576i]\n"),
                                   status=BAD_PROFILE), "576i50.*576i100")

    def test_completion(self):
        def complete(*words):
            script = f""". {HERE}/../../tools/toshiba-tv-ctl.bash
                COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
                _toshiba_tv_ctl "$1"; printf '%s\\n' "${{COMPREPLY[@]}}" """
            return run("bash", "-c", script, "-", TOOL, *words).stdout.splitlines()
        self.assertEqual(complete("re"), ["reset", "revert", "restore"])
        self.assertEqual(complete("revert", "ta1316", "brig"), ["brightness"])
        self.tool("import", "ta1316", "-", "/etc/toshiba-tv/ta1316.conf", input="06 40\n")
        for words in ["diff"], ["history", "--back"]:
            self.assertEqual(complete(*words, "ta1316", "i"), ["import"])
        self.assertEqual(complete("save", "--f"), ["--format"])
        self.assertEqual(complete("save", "--format", ""), ["ta1316", "0-0044"])
        self.assertEqual(complete("set", "ta1316", "brig"), ["brightness="])
        self.assertEqual(complete("set", "ta1316", "picture_mode", "=", "p"), [r"Picture\ Mute"])
        self.assertEqual(complete("select", "ta1316", ""), [r"Input\ 1", r"Input\ 2"])


class Saving(ToolCase):
    def test_each_value_is_updated_where_it_lives(self):
        self.chip("ta1316")
        self.tool("restore", "ta1316", self.put(
            HEADER + "timings = 480p60\nbrightness = 64\nhue = 1\n[480p60]\nbrightness = 58\n"))
        self.tool("set", "ta1316", "brightness=50", "hue=2")
        self.tool("save", "ta1316", self.path)
        self.assertRegex(emulator.read(self.path),
                         r"(?s)^version = 1\n.*\nbrightness = 64\nhue = 2\n.*\]\nbrightness = 50$")

    def test_a_copy_says_that_it_has_one_format(self):
        self.chip("ta1316")
        os.makedirs("/etc/toshiba-tv", exist_ok=True)
        emulator.write("/etc/toshiba-tv/ta1316.conf",
                       HEADER + "timings = 480p60\n[480p60]\nbrightness = 58\n")
        self.tool("restore", "ta1316")
        self.assertIn("lacks the profile's other", self.tool("save", "ta1316", self.path))
        self.assertIn("no adjustment was unsaved", self.tool("save", "--all", "ta1316"))

    def test_two_formats_without_a_follower(self):
        tv = self.chip("ta1316")
        for timings, value in ("480p60", 50), ("1080i60", 70):
            self.tool("set", "ta1316", f"timings={timings}", f"brightness={value}")
            self.tool("save", "--format", "ta1316", self.path)
        for timings, value in ("480p60", 50), ("720p60", 128), ("1080i60", 70):
            self.tool("set", "ta1316", f"timings={timings}")
            self.tool("restore", "--keep-timings", "ta1316", self.path)
            self.assertEqual(tv.registers()[6], value)

    def test_twins_get_a_file_each(self):
        twins = self.chip("ta1318"), self.fit("ta1318", 1).bind()
        for phase, chip in enumerate(twins):
            self.tool("set", chip.name, f"hd_phase={phase}")
            self.tool("save", chip.name)
        for phase, chip in enumerate(twins):
            self.tool("reset", chip.name, "all")
            self.tool("restore", chip.name)
            self.assertEqual(chip.registers()[3] >> 2, phase)

    def test_a_twins_own_file_continues_the_shared_one(self):
        shared, text = "/etc/toshiba-tv/ta1318.conf", "version = 1\nchip = ta1318\nhd_phase = 5\n"
        first, second = self.chip("ta1318"), self.fit("ta1318", 1).bind()
        os.makedirs(os.path.dirname(shared), exist_ok=True)
        emulator.write(shared, text)
        self.tool("restore", first.name)
        self.tool("set", first.name, "hd_phase=9")
        self.assertIn("hd_phase", self.tool("diff", first.name))

        self.assertNotIn("boot", self.tool("save", first.name))
        self.assertNotIn("hd_phase", self.tool("diff", first.name))
        self.assertEqual(emulator.read(shared), text.strip())
        for chip, phase in (first, 9), (second, 5):
            self.tool("reset", chip.name, "all")
            self.tool("restore", chip.name)
            self.assertEqual(chip.registers()[3] >> 2, phase)

    def test_a_followers_mute_is_not_stored(self):
        self.chip("ta1318")
        self.chip("ta1316")
        self.expect(self.start("follow", "ta1318", "ta1316"), "muted")
        self.assertIn("picture (follow)", self.tool("status"))
        self.tool("save", "ta1316", self.path)
        self.assertIn("picture_mode = Normal\n", emulator.read(self.path))

    def test_an_automatic_standard_has_the_section_of_its_scan(self):
        tv = self.chip("tb1231")
        tv.plug("pal")
        self.await_file(tv, "format", "576i50")
        self.tool("restore", "tb1231", self.put(
            "version = 1\nchip = tb1231\nstandard = auto\nhue = 1\n[576i50]\nhue = 2\n"))
        self.assertEqual(self.tool("get", "tb1231", "hue"), "hue = 2\n")
        self.tool("save", "tb1231", self.path)
        self.assertIn("\nhue = 1\n", emulator.read(self.path))

    def test_odd_files(self):
        self.chip("ta1316")
        os.symlink(self.path, link := f"{self.folder}/link")
        self.tool("save", "ta1316", link)
        self.assertEqual((os.path.islink(link), os.path.isfile(self.path)), (True, True))
        os.mkfifo(fifo := f"{self.folder}/fifo")
        self.assertIn(fifo, self.tool("restore", "ta1316", fifo, status=FAILED))
        self.tool("restore", "ta1316", "/proc/self/fd/0", input=HEADER)

    def test_a_profile_from_another_board(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=15750")
        tv = self.chip("ta1316")
        tv.emu("chassis 15750")
        self.put(HEADER + "timings = 720p60\nline_frequency = 45 kHz\nbrightness = 3\n")
        self.tool("restore", "ta1316", self.path, status=BAD_PROFILE)
        self.tool("restore", "--keep-timings", "ta1316", self.path)
        self.tool("save", "ta1316", self.path)
        self.tool("restore", "ta1316", self.path)
        self.assertEqual((tv.registers()[0] >> 6, tv.registers()[6]), (0, 3))

    def test_timings_that_need_the_profiles_input(self):
        chip = self.chip("ta1383")
        self.tool("select", "ta1383", "RGB, HD/VD")
        self.tool("set", "ta1383", "timings=576i50")
        self.tool("save", "ta1383", self.path)
        held = chip.registers()
        chip.driver("unbind")
        chip.driver("bind")
        self.tool("restore", "ta1383", self.path)
        self.assertEqual((chip.registers(), self.tool("get", "ta1383", "timings")),
                         (held, "timings = 576i50\n"))

    def test_a_version_2_file_opens_whole(self):
        switch, tv = self.chip("tb1311"), self.chip("ta1316")
        self.tool("select", "tb1311", "cvbs3")
        self.start("follow", "tb1311", f"ta1316={HERE}/profiles/v2-ta1316.conf")
        for source, values in ("576i50", (11, 1)), ("480i60", (11, 3)), ("15810 54.7", (12, 3)):
            switch.emu(f"plug cvbs3 {source}")
            self.settles(lambda: (tv.registers()[6], tv.registers()[8] >> 1), values)
