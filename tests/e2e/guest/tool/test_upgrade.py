# SPDX-License-Identifier: GPL-2.0
"""A chip that runs on without its state, as after an upgrade, and commands that are stopped."""

import contextlib
import fcntl
import json
import os
import pathlib
import shutil
import signal
import struct

import emulator
import v4l2
from common import run
from tool import FAILED, HEADER, TOOL, ToolCase

PROFILE = pathlib.Path("/etc/toshiba-tv/ta1316.conf")
STATE = pathlib.Path("/run/toshiba-tv")


class NoState(ToolCase):
    def setUp(self):
        super().setUp()
        self.tv = self.chip("ta1316")
        self.state = STATE / f"{self.tv.name}.state"
        PROFILE.parent.mkdir(exist_ok=True)

    def test_a_section_stays_with_its_format(self):
        source = self.ta1318()
        PROFILE.write_text(HEADER + "timings = 1080i60\npicture_mode = Normal\nbrightness = 100\n"
                           "[720p60]\nbrightness = 90\n[720p60 on SYNC1]\nhue = 5\n")
        follower = self.start("follow", "ta1318", "ta1316")
        source.plug("720p60")
        self.expect(follower, "showing 720p60")
        follower.terminate()
        follower.wait()

        # What a release without a state leaves in its place.
        self.state.unlink()
        old = STATE / self.tv.name
        old.write_text(f"{os.stat(self.tv.nodes[0]).st_ino} 0 0 720p60 720p60 0 0 0 0 SYNC1\n")
        self.addCleanup(old.unlink, missing_ok=True)
        self.ctl(self.tv, "-c", "red_cutoff=7")
        self.assertEqual(self.tool("diff", "ta1316"), "red_cutoff = 7  # was 128\n")

        follower = self.start("follow", "ta1318", "ta1316")
        source.plug("1080i60")
        self.expect(follower, "showing 1080i60")
        self.assertEqual((self.tv.registers()[6], self.tv.registers()[8] >> 1), (100, 64))
        self.tool("save", "ta1316")
        self.assertRegex(PROFILE.read_text(), r"(?s)\nbrightness = 100\n.*\nred_cutoff = 7\n"
                         r".*\nbrightness = 90\n")

    def test_a_raw_structure_keeps_its_unsaved_changes(self):
        """As the release before the text wrote it. It numbers 480i60 as 0, and 576i50 as 1."""
        def scope(format=-1, input=b""):
            return struct.pack("=i16x32s", format, input)

        def settings(**given):
            rows = (given.get(name, (value, 0, -1)) for name, value in held.items())
            return b"".join(struct.pack("=iI", value, origin) + scope(format) + bytes(4)
                            for value, origin, format in rows).ljust(128 * 64, b"\0")

        def change(where, name, value, was):
            return where + struct.pack("=3i", list(held).index(name), value, was)

        self.tool("set", "ta1316", "timings=480i60", "brightness=110", "hue=9", "contrast=33")
        names = [row["name"] for row in json.loads(self.tool("get", "--json", "ta1316"))[1:]]
        with contextlib.closing(v4l2.Node(self.tv.nodes[0])) as node:
            held = dict(zip(names, (node.get(control.id) for control in node.controls().values()
                                    if control.type != v4l2.BUTTON)))
        common, section, microcontroller = 2, 3, 4
        sent = b"".join(struct.pack("=128i", *(each * (n == names.index("contrast"))
                                               for n in range(128))) for each in (1, 33))
        old = self.state.with_suffix(".ledger")
        old.write_bytes(
            struct.pack("=3Q", os.stat(self.tv.nodes[0]).st_ino ^ 84160 << 40, 7, 99) + scope(0) +
            struct.pack("=48s48s4BI", b"480i60", b"480p60", 1, 1, 0, 0, 1000) + settings() +
            settings(brightness=(100, common, -1), hue=(9, section, 0),
                     contrast=(33, microcontroller, -1)) + sent + struct.pack("=1028xQ", 2) +
            change(scope(), "brightness", 110, 100) +
            change(scope(1, b"SYNC1"), "horizontal_position", 50, 64))
        self.state.unlink()

        for _ in range(2):
            self.assertEqual(self.tool("diff", "ta1316"),
                             "timings = 480i60  # was 480p60\nbrightness = 110  # was 100\n\n"
                             "[576i50 on SYNC1]\nhorizontal_position = 50  # was 64\n")
            self.assertFalse(old.exists())
        self.assertEqual(self.tool("get", "--origin", "ta1316", "hue", "contrast"),
                         "hue = 9  # [480i60]\ncontrast = 33  # microcontroller\n")
        self.assertRegex(self.state.read_text(), r"(?s)\nprofile 99\n.*\nsent contrast 33\n")
        self.tool("revert", "ta1316")
        self.assertEqual(self.tv.registers()[6], 100)

    def test_a_new_follower_knows_the_rates_and_that_the_timings_are_the_sources(self):
        source = self.ta1318()
        PROFILE.write_text(HEADER + "timings = 1080i60\npicture_mode = Normal\nred_cutoff = 140\n"
                           "[15810 Hz / 54.7 Hz]\nred_cutoff = 120\n")
        source.plug("15810 54.7")
        follower = self.start("follow", "ta1318", "ta1316")
        self.expect(follower, "showing")
        self.tool("set", "ta1316", "red_cutoff=121")
        follower.terminate()
        follower.wait()

        self.state.unlink()
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing")
        self.assertEqual(self.tv.registers()[0x0f], 121)
        self.tool("save", "--home", "ta1316")
        self.assertRegex(PROFILE.read_text(), r"(?s)\ntimings = 1080i60\n.*\nred_cutoff = 140\n"
                         r".* Hz\]\nred_cutoff = 121\n")

    def test_a_common_value_is_no_adjustment_to_the_section_that_hides_it(self):
        PROFILE.write_text(HEADER + "timings = 480i60\npicture_mode = Normal\nred_cutoff = 140\n")
        source = self.ta1318()
        source.plug("480i60")
        follower = self.start("follow", "ta1318", "ta1316")
        self.expect(follower, "showing")
        follower.terminate()
        follower.wait()

        PROFILE.write_text(PROFILE.read_text() + "[on SYNC1]\nred_cutoff = 110\n")
        self.state.unlink()
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing")
        self.assertEqual((self.tv.registers()[0x0f], self.tool("diff", "ta1316")), (110, ""))

    def test_a_state_that_could_not_be_kept_up_is_not_believed(self):
        source = self.ta1318()
        STATE.mkdir(exist_ok=True)
        for trouble in f"cat /dev/zero >{STATE}/fill", f"mount -o remount,ro {STATE}":
            PROFILE.write_text(HEADER + "timings = 480p60\npicture_mode = Normal\nhue = 10\n"
                               "brightness = 100\n[1080i60]\nhue = 30\n[480p60]\nbrightness = 50\n")
            run("mount", "-t", "tmpfs", "-o", "size=256k", "none", str(STATE))
            self.addCleanup(run, "umount", "-l", str(STATE))
            source.plug("480p60")
            self.await_file(source, "format", "480p60")
            follower = self.start("follow", "ta1318", "ta1316")
            self.expect(follower, "showing 480p60")
            self.tool("diff", "ta1316")

            run("sh", "-c", trouble, check=False)
            source.plug("1080i60")
            self.expect(follower, "showing 1080i60")
            for command in "save", "revert":
                self.assertIn("no record", self.tool(command, "ta1316", status=FAILED))

            run("sh", "-c", f"mount -o remount,rw {STATE}; rm -f {STATE}/fill")
            follower.send_signal(signal.SIGHUP)
            self.settles(lambda: run(TOOL, "save", "ta1316", check=False).returncode, 0)
            self.assertRegex(PROFILE.read_text(), r"(?s)\nhue = 10\n.*\]\nbrightness = 50\n",
                             trouble)
            follower.terminate()
            follower.wait()

    def test_nothing_is_concluded_from_a_profile_that_cannot_be_read(self):
        good = HEADER + "picture_mode = Normal\nbrightness = 100\n"
        PROFILE.write_text(good)
        self.tool("restore", "ta1316")
        self.state.unlink()
        PROFILE.write_text(good + "hew = 1\n")
        self.assertIn("cannot be read", self.tool("diff", "ta1316"))
        self.tool("set", "ta1316", "hue=3")
        self.assertIn("cannot be read", self.tool("revert", "ta1316", status=FAILED))
        self.tool("save", "ta1316", self.path)
        self.tool("restore", "ta1316", self.put(HEADER))
        self.assertEqual(self.tv.registers()[5:7], bytes([0x40, 100]))

        PROFILE.write_text(good)
        self.assertEqual(self.tool("diff", "ta1316"), "hue = 3  # was 64\n")

    def test_a_new_chip_needs_no_profile_to_remember_adjustments(self):
        PROFILE.write_text(HEADER + "hew = 1\n")
        for change in "timings=480p60", "horizontal_position=50", "timings=1080i60":
            self.tool("set", "ta1316", change)
        self.assertIn("[480p60]\nhorizontal_position = 50", self.tool("diff", "ta1316"))

    def test_a_follower_concludes_nothing_from_its_sources_broken_profile(self):
        self.ta1318().plug("480p60")
        profile = PROFILE.with_name("ta1318.conf")
        good = "version = 1\nchip = ta1318\nhd_phase = 40\n"
        profile.write_text(good)
        self.tool("restore", "ta1318")
        for state in STATE.glob("*.state"):
            state.unlink()
        profile.write_text(good + "hew = 1\n")
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing 480p60")
        profile.write_text(good)
        self.assertNotIn("hd_phase", self.tool("diff", "ta1318"))

    def test_no_save_starts_a_profile_that_a_follower_still_uses_anew(self):
        self.ta1318().plug("480p60")
        PROFILE.write_text(HEADER + "[480p60]\nhue = 1\n[1080i60]\nhue = 2\n")
        self.expect(self.start("follow", "ta1318", "ta1316"), "showing 480p60")
        PROFILE.unlink()
        self.assertIn("put it back", self.tool("save", "ta1316", status=FAILED))
        self.assertFalse(PROFILE.exists())

    def test_revert_and_an_edit_go_by_the_profile(self):
        PROFILE.write_text(HEADER + "picture_mode = Normal\nbrightness = 100\nhue = 9\n")
        self.tool("restore", "ta1316")
        self.state.unlink()
        self.ctl(self.tv, "-c", "hue=3")
        self.tool("revert", "ta1316")
        held = self.tv.registers()
        self.assertEqual((held[5], held[6], held[8] >> 1), (0x40, 100, 9))

        PROFILE.write_text(HEADER + "brightness = 101\n")
        self.assertRegex(self.tool("save", "ta1316"),
                         r"gives brightness = 101 \(not 100\)\n.*: toshiba-tv-ctl restore ")
        self.assertIn("\nbrightness = 101\n", PROFILE.read_text())

        self.state.unlink()
        run("mount", "--bind", "-o", "ro", STATE, STATE)
        self.addCleanup(run, "umount", STATE)
        self.assertEqual(self.tool("set", "ta1316", "hue=4").count("cannot be remembered"), 1)


class Stopped(ToolCase):
    def lock(self, chip):
        node = self.enterContext(open(chip.nodes[0]))
        fcntl.flock(node, fcntl.LOCK_EX)
        return node

    def test_ctrl_z_waits_for_the_lock_to_be_dropped(self):
        node = self.lock(self.chip("ta1316"))
        command = self.start("get", "ta1316", "hue")
        self.settles(lambda: f" {command.pid} " in emulator.read("/proc/locks"), True)
        blocked = emulator.read(f"/proc/{command.pid}/status").split("SigBlk:")[1].split()[0]
        self.assertEqual(int(blocked, 16), 1 << signal.SIGTSTP - 1)
        node.close()
        self.assertEqual(command.wait(), 0)

    def test_a_hang_up_waits_for_the_end_of_a_restore(self):
        tv, log = self.chip("ta1316"), f"{self.folder}/calls"

        def restore(brightness, *options):
            self.put(f"{HEADER}picture_mode = Normal\nbrightness = {brightness}\n")
            return run("strace", "-o", log, "--trace=ioctl", *options, TOOL, "restore", "ta1316",
                       self.path, check=False).returncode

        restore(99)
        calls = emulator.read(log).splitlines()
        mute = next(n for n, call in enumerate(calls, 1) if "VIDIOC_S_EXT_CTRLS" in call)
        self.assertEqual(restore(100, f"--inject=ioctl:signal=HUP:when={mute}"), -signal.SIGHUP)
        self.assertEqual(tv.registers()[5:7], bytes([0x40, 100]))
        self.assertEqual(self.tool("diff", "ta1316"), "")

    def test_a_follower_waits_for_nobody(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        follower = self.start("follow", "ta1318", f"ta1316={self.put(HEADER)}")
        source.plug("720p60")
        self.expect(follower, "showing 720p60")

        node = self.lock(source)
        self.ctl(source, "-c", "counter_input=1")
        self.expect(follower, "muted: another program holds the source chip")
        self.assertEqual(sink.registers()[5], 0xc0)
        self.ctl(source, "-c", "counter_input=0")
        node.close()
        self.expect(follower, "showing 720p60")

        os.mkfifo(pipe := f"{self.folder}/pipe")
        shutil.move(pipe, self.path)
        self.expect(follower, "not a regular file")

        # The chip comes back, and someone else is the first to lock it.
        os.unlink(self.path)
        self.put(HEADER)
        follower.send_signal(signal.SIGSTOP)
        for file in "unbind", "bind":
            emulator.write(f"/sys/bus/i2c/drivers/ta1316/{file}", sink.name)
        node = self.lock(sink)
        follower.send_signal(signal.SIGCONT)
        self.tool("status")
        follower.terminate()
        self.assertEqual(follower.wait(10), -signal.SIGTERM)
