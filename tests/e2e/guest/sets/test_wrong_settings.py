# SPDX-License-Identifier: GPL-2.0
"""What the follower says of a reference set whose controls are turned, against the model."""

import errno
import re
import shutil
import signal
import time
from pathlib import Path

import emulator
import test_sets
from common import HERE, for_each, run

BOOLEAN, MENU = 2, 3
READ_ONLY = 4
FORMATS = {"tb1231": ("pal", "ntsc"), "ta1318": ("1080i60", "480p60", "720p60"),
           "tb1311": ("1080i60", "480i60", "480p60", "720p60")}
# Only these are turned again at a set's further formats.
BY_FORMAT = {"clamp_pulse_delay", "color_matrix", "vertical_pull_in", "scan_mode", "color_system",
             "field_rate", "cbcr1_as_chroma", "hd_phase"}

# For each set, the items that spoil the bars and are "showing" all the same.
TA1316 = {
    # The viewer has asked for these.
    "ta1316 picture_mode": {1, 2, 3}, "ta1316 rgb_output": {1, 2, 3},
    # Another board may have tracks there. No flag watches HD2/VD2 or pin 17, and that of
    # Input 2 is clear for a grey picture too.
    "ta1316 input": {1}, "ta1316 sync_input": {1}, "ta1316 sandcastle_source": {1},
}
UNPROVEN = {
    "ta1318": TA1316 | {
        # Nothing tells that the source is not YUV.
        "ta1316 color_matrix": {2, 3},
        # Another board may have the source's HD and VD there, and no flag watches them.
        "ta1318 output_1_source": {1, 2},
    },
    # Nothing tells RGB with sync on green from component.
    "tb1311": TA1316 | {"ta1383 input": {5}},
    "tb1231": {
        # The viewer has asked for these.
        "tb1231 picture_mode": {1}, "tb1231 blue_back": {1},
        # The datasheet does not explain this input, and the chip reports a lock.
        "tb1231 input": {3},
        # At the source's own rate it reports a lock. That it runs free is the model's guess.
        "tb1231 field_rate": {2, 3},
    },
}


class Turn(test_sets.Television):
    follow = test_sets.Tool.follow

    def begin(self, name, source):
        self.build(name)
        test_sets.Tool.begin(self)
        self.plug(source)
        self.await_words("^showing")

    def restart(self):
        self.process.kill()
        self.process.communicate()
        self.follow()

    def hear(self, seconds=0):
        lines = self.listen(seconds)
        for line in lines:
            if ": warning: " not in line:
                kind, _, self.said[kind] = line.split(" ", 2)
        return lines

    def await_words(self, pattern):
        while not re.search(pattern, self.said[self.sink.kind]):
            self.assertTrue(self.hear(test_sets.PATIENCE), f"{self.said} has no {pattern}")

    def verdict(self):
        """What the follower says of the tube, once it has had time to."""
        time.sleep(test_sets.TOLD)
        self.hear()
        return self.said[self.sink.kind]


@for_each(FORMATS)
class EachItem(Turn):
    def items(self, kind, names):
        """Yields at each item that the chip offers, and turns it back. Some move other controls."""
        node, controls = self.nodes[kind]
        values = {control.id: node.get(control.id) for control in controls.values()}
        registers = self.chips[kind].registers()
        for name in names:
            cid, top = controls[name].id, controls[name].maximum
            step = top // 7 if name == "hd_phase" else 1
            for item in set(range(0, top + 1, step)) - {values[cid]}:
                try:
                    node.set(cid, item)
                except OSError as error:
                    self.assertIn(error.errno, (errno.EINVAL, errno.ERANGE, errno.EPERM))
                    continue
                yield name, item
                node.set(cid, values[cid])
                if self.chips[kind].registers() != registers:
                    node.set_many({each: value for each, value in values.items()
                                   if node.get(each) != value})
                if not self.stopped:
                    self.assert_right(f"after {kind} {name}={item}")

    def assert_right(self, case):
        time.sleep(0.3)
        self.hear()
        self.await_words("^showing")
        self.assertEqual(self.look()[0].faults, (), case)

    def spoilers(self):
        """The controls that can spoil the bars. Waiting for the follower is too dear for all."""
        self.process.send_signal(signal.SIGSTOP)
        self.stopped = True
        found = {(kind, name) for kind, (_, controls) in self.nodes.items()
                 for name, _ in self.items(kind, controls) if self.look()[0].faults}
        self.process.send_signal(signal.SIGCONT)
        self.stopped = False
        return sorted(found)

    def check_controls(self, name):
        self.begin(name, FORMATS[name][0])
        self.nodes = {}
        for kind, chip in self.chips.items():
            node = self.open(chip)
            self.nodes[kind] = node, {
                title: control for title, control in node.controls().items()
                if (control.type in (BOOLEAN, MENU) or title == "hd_phase")
                and not control.flags & READ_ONLY}

        spoilers, unproven = self.spoilers(), {}
        for source in FORMATS[name]:
            self.plug(source)
            self.assert_right(source)
            for kind, control in spoilers:
                for _, item in self.items(kind, [control]):
                    said, faults = self.verdict(), self.look()[0].faults
                    case = f"{source}, {kind} {control}={item}: {faults}"
                    if not faults:
                        self.assertRegex(said, "^showing", case)
                    elif said.startswith("showing"):
                        unproven.setdefault(f"{kind} {control}", set()).add(item)
                    elif not said.startswith("muted"):
                        self.assertRegex(said, f"^set for .*; .*{control}", case)
                run("toshiba-tv-ctl", "revert", kind)
            spoilers = [each for each in spoilers if each[1] in BY_FORMAT]
        self.assertEqual(unproven, UNPROVEN[name])


class Profiles(Turn):
    def test_a_wrong_value_that_is_saved_for_the_format_is_named_and_kept(self):
        self.begin("ta1318", "1080i60")
        run("toshiba-tv-ctl", "set", "ta1316", "vertical_pull_in=6")
        run("toshiba-tv-ctl", "save", "--format", "ta1316")
        self.plug("480p60")
        self.await_words("^showing 480p60")
        self.plug("1080i60")
        self.assertRegex(self.verdict(), "^set for 1080i60, .* vertical_pull_in")
        self.assertIn("48 to 307 lines", self.look()[0].faults[0])

    def test_the_clamp_of_an_earlier_release(self):
        self.begin("tb1311", "1080i60")
        shutil.copy(f"{HERE}/profiles/v1-ta1316-hd.conf", "/etc/toshiba-tv/ta1316.conf")
        run("toshiba-tv-ctl", "restore", "ta1316")
        self.await_words("^set for 1080i60, .* clamp_pulse_delay")
        self.assertEqual(self.look()[0].clamps["ta1316"].place, "picture")

    def test_an_input_that_a_section_switches_may_come_from_elsewhere(self):
        self.begin("tb1311", "1080i60")
        self.ctl(self.chips["ta1383"], "-c", "color_matrix=1")
        self.await_words("^set for .* color_matrix")
        with open("/etc/toshiba-tv/ta1316.conf", "a") as file:
            file.write("[576p50]\ninput = Input 2\n")
        self.await_words("^showing 1080i60")

    def test_a_ta1383_in_the_picture_of_a_format_that_it_cannot_take(self):
        self.begin("tb1311", "1080i60")
        self.ctl(self.sink, "-c", "sync_input=1")
        run("toshiba-tv-ctl", "save", "ta1316")
        self.plug("576p50")
        self.await_words("^set for 576p50, but the ta1383 .* input to one that bypasses it")


class OtherSets(Turn):
    """A reference set with more tracks, or with one more chip in its follower."""

    def add(self, kind, follow):
        chip = self.fit(kind, test_sets.BUS - emulator.places()[kind][0]).bind()
        self.addCleanup(chip.delete)
        self.recipe.follow = f"toshiba-tv-ctl follow {follow}"
        self.restart()
        return chip

    def test_an_ntsc_decoder_beside_a_ta1318(self):
        self.begin("ta1318", "576p50")
        decoder = self.add("ta1383", "ta1318 ta1383 ta1316")
        self.ctl(decoder, "-c", "input=0,counter_input=0")
        decoder.emu("plug y1 ntsc")
        self.await_words(".")
        self.assertRegex(self.verdict(), "^showing 576p50")
        self.assertEqual(self.look()[0].faults, ())

    def test_a_tb1311_gives_no_sync(self):
        self.begin("ta1318", "1080i60")
        self.ctl(self.add("tb1311", "ta1318 tb1311 ta1316"), "-c", "video_1_input=7")
        self.ctl(self.chips["ta1318"], "-c", "output_1_source=0")
        self.await_words("^set for .* output_1_source")

    def test_a_ta1318_that_counts_one_input_and_locks_to_another(self):
        self.begin("ta1318", "720p60")
        chip = self.chips["ta1318"]
        chip.emu("plug sync2 720p60")
        self.ctl(chip, "-c", "counter_input=1")
        time.sleep(test_sets.TOLD)
        chip.emu("plug sync2 480p60")
        self.await_words("^set for 480p60, .* line_frequency")
        self.name = "480p60"
        self.assertFalse(self.look()[0].locked)
        self.ctl(chip, "-c", "line_frequency=1")
        self.plug("480p60")
        self.await_words("^showing 480p60")
        self.assertEqual(self.look()[0].faults, ())

    def test_a_ta1318_at_15_khz(self):
        self.build("ta1318")
        self.switch_off()
        self.recipe.devices["ta1316"] = {"reg": "<0x44>", "line-frequencies-hz": "<15750 33750>"}
        self.sink.emu("chassis 15750 31500 33750 45000")
        self.sink.emu("pin22 open")
        self.switch_on()
        test_sets.Tool.begin(self)
        self.recipe.tracks.append(("ta1318.12", "ta1316.17"))
        self.plug("576i50")
        self.await_words("^set for 576i50, .* sandcastle_source")
        self.assertEqual(self.look()[0].clamps["ta1316"].place, "sync")
        self.ctl(self.sink, "-c", "sandcastle_source=1")
        self.await_words("^showing 576i50")
        self.assertEqual(self.look()[0].faults, ())

    def test_the_clamp_of_a_ta1316_that_separates_its_sync(self):
        self.begin("ta1318", "720p60")
        self.recipe.tracks.append(("source.y", "ta1316.14"))
        self.inputs.append((self.sink, "sync"))
        run("toshiba-tv-ctl", "set", "ta1316", "sync_input=SYNC")
        run("toshiba-tv-ctl", "save", "--all", "ta1316")
        for name, place in ("480p60", "back porch"), ("720p60", "sync"), ("1080i60", "sync"):
            self.plug(name)
            self.await_words(f"^showing {name}")
            self.ctl(self.sink, "-c", "clamp_pulse_delay=1")
            self.assertRegex(self.verdict(), "clamp_pulse_delay" if place == "sync" else "^showing")
            self.assertEqual(self.look()[0].clamps["ta1316"].place, place)
            run("toshiba-tv-ctl", "revert", "ta1316")

    def test_the_matrix_after_a_ta1383_that_only_counts(self):
        self.begin("ta1318", "1080i60")
        self.sink.emu("plug sync 1080i60")
        self.ctl(self.sink, "-c", "sync_input=2")
        self.add("ta1383", "ta1383 ta1316").emu("plug dsync2 1080i60")
        self.await_words("^showing 1080i60")
        self.ctl(self.sink, "-c", "color_matrix=0")
        self.await_words("^set for 1080i60, but it .* color_matrix")

    def test_a_tb1231_without_colour(self):
        self.begin("tb1231", "pal")
        self.add("ta1318", "ta1318 tb1231").emu("plug sync1 576i50")
        self.await_words("^showing")
        self.sink.emu("plug ext 576i50")
        self.ctl(self.sink, "--set-standard", "pal")
        self.assertRegex(self.verdict(), "^showing 576i50")
        self.assertEqual(emulator.read(f"{self.sink.sysfs}/status/color_system").strip(), "mono")
        self.ctl(self.sink, "-c", "color_system=4")
        self.assertRegex(self.verdict(), "^showing 576i50")
        with open("/etc/toshiba-tv/tb1231.conf", "a") as file:
            file.write("[576i50]\ncolor_system = NTSC 3.58\n")
        self.await_words("^set for 576i50, .* color_system")


class Flags(Turn):
    """No setting clears most of these flags in a chip's model, so a file stands in for each."""

    def clear(self, kind, **faults):
        Path(zero := "/run/zero").write_text("0\n")
        for flag, words in faults.items():
            run("mount", "--bind", zero, path := f"{self.chips[kind].sysfs}/status/{flag}")
            try:
                self.restart()
                self.await_words(f"^set for .*{words}")
            finally:
                run("umount", "-l", path)

    def test_a_ta1383_and_a_ta1316(self):
        self.begin("tb1311", "1080i60")
        self.clear("ta1383", hd_out="no HD to put out", h_lock="no lock", v_sync="no lock")
        self.clear("ta1316", h_out="no line output", vp_out="no field output")

    def test_a_tb1231(self):
        self.begin("tb1231", "pal")
        self.clear("tb1231", h_out="no line output", v_out="no field output",
                   h_lock="no line lock", v_lock="no field lock")
