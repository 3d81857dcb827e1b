# SPDX-License-Identifier: GPL-2.0
"""A command that gets SIGKILL at any request to a chip leaves no change of its own."""

import itertools
import os
import signal

import emulator
from common import run
from tool import TOOL, ToolCase

# LeakSanitizer cannot run in a process that is traced.
STRACE = "strace", "-E", "ASAN_OPTIONS=detect_leaks=0"
PROFILE = """version = 2
chip = ta1316
timings = 480p60
picture_mode = 0
brightness = 100
horizontal_position = 64
[480p60]
horizontal_position = 70
[1080i60]
horizontal_position = 50
"""


class Kills(ToolCase):
    def writes(self, *command):
        """The numbers of the requests that come straight after one of its writes."""
        run(*STRACE, "-o", log := f"{self.folder}/log", "--trace=ioctl", TOOL, *command)
        return [number for number, line in enumerate(emulator.read(log).splitlines(), 2)
                if "VIDIOC_S_" in line or "SUBDEV_S_" in line]

    def kill(self, number, *command):
        result = run(*STRACE, "-o", "/dev/null", f"--inject=ioctl:signal=KILL:when={number}",
                     TOOL, *command, check=False)
        return result.returncode == -signal.SIGKILL

    def test_restore(self):
        tv = self.chip("ta1316")
        other = f"{self.folder}/other"
        emulator.write(other, PROFILE.replace("= 480p60", "= 1080i60").replace("100", "90"))
        self.tool("restore", "ta1316", other)
        self.tool("set", "ta1316", "hue=3")
        points = self.writes("restore", "ta1316", self.put(PROFILE))
        whole = tv.registers()
        self.assertGreaterEqual(len(points), 4)
        for number in points:
            self.tool("restore", "ta1316", other)
            self.assertTrue(self.kill(number, "restore", "ta1316", self.path))
            self.ctl(tv, "-c", "brightness=7")
            self.assertRegex(self.tool("diff", "ta1316"), r"\Ahue.*\nbrightness = 7 .*\n\Z")
            self.tool("restore", "ta1316", self.path)
            self.assertEqual(tv.registers(), whole)

    def test_a_refused_command_is_not_taken_for_a_killed_one(self):
        chip = self.chip("ta1383")
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/ta1383.conf", "version = 2\nchip = ta1383\nhew = 1\n")
        self.tool("select", "ta1383", "Y2/C2", status=4)
        self.ctl(chip, "--set-dv-bt-timings", "index=2")
        self.assertIn("timings = ", self.tool("diff", "ta1383"))

    def test_restore_beside_a_follower(self):
        tv, other = self.chip("ta1316"), f"{self.folder}/other"
        emulator.write(other, PROFILE.replace("100", "90"))
        self.ta1318().plug("480p60")
        self.expect(self.start("follow", "ta1318", f"ta1316={self.put(PROFILE)}"), "showing")
        number = self.writes("restore", "ta1316", other)[-1]
        self.tool("restore", "ta1316")
        changes = tv.changes(6)
        self.assertTrue(self.kill(number, "restore", "ta1316", other))
        self.settles(lambda: (tv.changes(6), tv.registers()[6]), (changes + 2, 100))
        self.assertEqual(self.tool("diff", "ta1316"), "")

    def test_a_write_of_the_state(self):
        self.chip("ta1316")
        for change in "timings=480p60", "horizontal_position=50", "timings=1080i60":
            self.tool("set", "ta1316", change)
        killed = run(*STRACE, "-o", "/dev/null", "--inject=/^rename:signal=KILL", TOOL, "set",
                     "ta1316", "hue=3", check=False)
        self.assertEqual(killed.returncode, -signal.SIGKILL)
        for _ in range(2):
            self.assertIn("[480p60]\nhorizontal_position = 50", self.tool("diff", "ta1316"))

    def test_select(self):
        self.chip("ta1383")
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/ta1383.conf", "version = 2\nchip = ta1383\n"
                       "timings = 480i60\ninput = Y1/C1\nhue = 3\n[on Y2/C2]\nhue = 12\n")
        self.tool("restore", "ta1383")
        number = self.writes("select", "ta1383", "Y2/C2")[0]
        self.tool("select", "ta1383", "Y1/C1")
        self.assertTrue(self.kill(number, "select", "ta1383", "Y2/C2"))
        self.assertEqual(self.tool("get", "ta1383", "hue"), "hue = 12\n")
        self.assertNotIn("hue", self.tool("diff", "ta1383"))

    def test_align(self):
        self.chip("tb1231").plug("pal")
        self.tool("diff", "tb1231")
        run(*STRACE, "-o", "/dev/null", "--inject=rt_sigtimedwait:signal=KILL:when=2", TOOL,
            "align", "tb1231", check=False)
        self.assertEqual(self.tool("get", "tb1231", "if_vco_tuning"), "if_vco_tuning = 16\n")
        self.assertEqual(self.tool("diff", "tb1231"), "")

    def test_scan(self):
        self.chip("tb1311")
        self.tool("get", "tb1311")
        _, first, second, *_ = self.writes("scan", "tb1311")
        for number in first, second:
            self.assertTrue(self.kill(number, "scan", "tb1311"))
            self.assertEqual(self.tool("diff", "tb1311"), "")

    def test_follow(self):
        source, tv = self.ta1318(), self.chip("ta1316")
        self.put(PROFILE)
        left = set()
        for number in itertools.count(1):
            source.plug("480p60")
            self.await_file(source, "format", "480p60")
            follower = self.start("follow", "ta1318", f"ta1316={self.path}")
            self.expect(follower, "showing 480p60")
            self.assertEqual((tv.registers()[1] >> 1, self.tool("diff", "ta1316")), (70, ""))
            if ("Normal", 50) in left:
                break

            tracer = self.start("-p", str(follower.pid), "-o", "/dev/null", "--trace=ioctl",
                                f"--inject=ioctl:signal=KILL:when={number}", program="strace")
            self.expect(tracer, "attached")
            source.plug("1080i60")
            self.assertEqual(follower.wait(30), -signal.SIGKILL)
            tracer.wait(30)
            self.assertEqual(self.tool("diff", "ta1316"), "")
            left.add((self.tool("get", "ta1316", "picture_mode").split()[-1],
                      tv.registers()[1] >> 1))
        self.assertLessEqual({("Mute", 70), ("Mute", 50)}, left)
        self.assertFalse(os.path.lexists(f"/run/toshiba-tv/{tv.name}.pending"))
