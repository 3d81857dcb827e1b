# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl, against the drivers and the models."""

import os
import re
import select
import shutil
import signal
import subprocess
import tempfile
import time

import emulator
import v4l2
from common import HERE, KINDS, MULTISCAN, Case, for_each, load_ta1316, run

TOOL = os.environ.get("TOOL", "toshiba-tv-ctl")
FAILED, USAGE, NO_CHIP, BAD_PROFILE = 1, 2, 3, 4
HEADER = "version = 1\nchip = ta1316\n"


class ToolCase(Case):
    def setUp(self):
        self.folder = self.enterContext(tempfile.TemporaryDirectory(dir="/run"))
        self.path = f"{self.folder}/tv.conf"

    def tool(self, *arguments, status=0, **options):
        result = run(TOOL, *arguments, check=False, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        self.assertNotRegex(result.stderr, "Sanitizer|runtime error")
        return result.stdout + result.stderr

    def put(self, content):
        with open(self.path, "wb") as file:
            file.write(content if isinstance(content, bytes) else content.encode())
        return self.path

    def start(self, *arguments):
        process = subprocess.Popen([TOOL, *arguments], stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT, bufsize=0)

        def stop():
            alive = process.poll() is None
            process.kill()
            rest = process.communicate()[0].decode()
            self.assertTrue(alive, rest)
            self.assertNotRegex(rest, "Sanitizer|runtime error")
        self.addCleanup(stop)
        return process

    def expect(self, process, text):
        """Returns the lines before the one with this text."""
        lines = []
        while select.select([process.stdout], [], [], 30)[0]:
            line = process.stdout.readline().decode()
            if text in line:
                return lines
            self.assertTrue(line, lines)
            lines.append(line)
        self.fail(f"no {text!r} in {lines}")

    def assert_idle(self, process):
        def wake_ups():
            return re.findall(r"ctxt_switches:\s+(\d+)",
                              emulator.read(f"/proc/{process.pid}/status"))
        time.sleep(0.5)
        before = wake_ups()
        time.sleep(1.5)
        self.assertEqual(wake_ups(), before)


class Basics(ToolCase):
    def test_usage(self):
        self.assertIn("follow SOURCE SINK", self.tool("--help"))
        self.assertRegex(self.tool("--version"), r"toshiba-tv-ctl \d+\.\d+")
        self.tool(status=USAGE)
        self.tool("follow", "ta1318", status=USAGE)
        self.assertIn("--force", self.tool("save", "--force", status=USAGE))
        self.assertIn("no chip found", self.tool("status", status=NO_CHIP))

    def test_naming_a_chip(self):
        first, second = self.chip("ta1318"), self.fit("ta1318", 1).bind()
        self.ctl(second, "-c", "hd_phase=7")
        self.assertIn("more than one", self.tool("save", "ta1318", self.path, status=NO_CHIP))
        self.tool("save", "/dev/null", self.path, status=NO_CHIP)
        os.symlink(second.nodes[0], f"{self.folder}/link")
        for name, phase in (f"{self.folder}/link", 7), (first.name, 32):
            self.tool("save", name, self.path)
            self.assertIn(f"hd_phase = {phase}\n", emulator.read(self.path))

    def test_status(self):
        chips = {kind: self.chip(kind) for kind in KINDS}
        chips["ta1318"].emu("error 0")
        chips["ta1318"].plug("31469 70.086")
        chips["tb1231"].plug("pal")
        chips["tb1311"].emu("power off")
        chips["ta1316"].emu("force 0 8 0")
        chips["ta1316"].write("service_mode", "1")
        self.await_file(chips["ta1318"], "format", "unknown")
        chips["ta1318"].emu("power cycle")
        self.await_file(chips["ta1318"], "reset_count", "1")
        self.await_file(chips["ta1383"], "signal", "none")
        self.assertEqual([re.split(r"  +", line) for line in self.tool("status").splitlines()], [
            ["CHIP", "DEVICE", "NODE", "INPUT", "SIGNAL", "FORMAT", "SET FOR", "FAULTS"],
            ["ta1316", "0-0044", chips["ta1316"].nodes[0], "Input 1", "-", "-", "1080i60",
             "no h_out, service mode"],
            ["ta1318", "0-006c", chips["ta1318"].nodes[0], "SYNC1", "locked",
             "unknown (31.2 kHz, 70.3 Hz)", "1080i60", "1 reset"],
            ["ta1383", "0-006d", chips["ta1383"].nodes[0], "D-SYNC2", "none", "none", "480i60",
             "none"],
            ["tb1311", "0-006f", chips["tb1311"].nodes[0], "Mute", "-", "-", "576i50",
             "not answering"],
            ["tb1231", "1-0044", chips["tb1231"].nodes[0], "TV", "locked", "576i50 pal", "auto",
             "none"]])

    def test_watch(self):
        chip = self.chip("ta1318")
        self.await_file(chip, "signal", "none")
        watch = self.start("watch")
        self.expect(watch, "ta1318 0-006c: signal none")
        chip.plug("720p60")
        self.assertEqual(self.expect(watch, "signal locked, format 720p60, faults none"), [])
        self.assert_idle(watch)
        chip.emu("power cycle")
        self.assertEqual(self.expect(watch, "faults 1 reset"), [])
        chip.delete()
        self.expect(watch, "ta1318 0-006c: gone")
        self.chip("ta1316")
        self.expect(watch, "ta1316 0-0044: signal -")


class Align(ToolCase):
    def setUp(self):
        self.tv = self.chip("tb1231")
        self.ctl(self.tv, "-c", "if_vco_tuning=33")

    def code(self):
        return self.tv.registers()[0x11] >> 1

    def test_the_oscillator_ends_on_the_carrier(self):
        self.tv.plug("pal")
        # A step is 31.25 kHz, and code 64 is the middle.
        for khz, polarity, code in (-1625, 0, 12), (250, 1, 72), (1500, 0, 112):
            self.tv.emu(f"carrier {khz}")
            self.ctl(self.tv, "-c", f"aft_polarity={polarity}")
            output = self.tool("align", "tb1231")
            self.assertRegex(output, rf"(?s)^if_vco_tuning   0: .*Aligned: if_vco_tuning = {code},")
            self.assertEqual(self.code(), code)

    def test_failure_changes_nothing(self):
        self.assertIn("no carrier", self.tool("align", "tb1231", status=FAILED))
        self.assertEqual(self.code(), 33)
        self.tv.plug("pal")
        self.tv.emu("carrier 2600")
        self.assertIn("beyond the oscillator's range", self.tool("align", "tb1231", status=FAILED))
        self.assertEqual(self.code(), 33)

        with subprocess.Popen([TOOL, "align", "tb1231"], stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as process:
            process.stdout.readline()
            process.send_signal(signal.SIGINT)
            self.assertEqual((process.wait(), self.code()), (FAILED, 33))

        self.chip("ta1318")
        self.assertIn("has no IF", self.tool("align", "ta1318", status=USAGE))


@for_each(KINDS)
class Profiles(ToolCase):
    def check_a_calibration_survives_a_reload(self, kind):
        chip = self.chip(kind)
        node = v4l2.Node(chip.nodes[0])
        if kind == "tb1231":
            self.ctl(chip, "--set-standard", "secam-l")
        else:
            node.set_timings(list(node.listed_timings())[3])
        for name, control in node.controls().items():
            if control.type != v4l2.BUTTON and not control.flags & v4l2.READ_ONLY:
                values = list(node.menu(control)) if control.type == v4l2.MENU else \
                    range(control.minimum, control.maximum + 1)
                node.set(control.id, values[(values.index(control.default) + 1) % len(values)])
        node.close()
        chip.write("refresh_ms", "2500")
        held = chip.registers()

        self.tool("save", kind, self.path)
        saved = emulator.read(self.path)
        chip.driver("unbind")
        chip.emu("power cycle")
        chip.driver("bind")
        self.assertNotEqual(chip.registers(), held)

        self.tool("restore", chip.nodes[0], self.path)
        self.assertEqual(chip.registers(), held)
        os.unlink(self.path)
        self.tool("save", kind, self.path)
        self.assertEqual(emulator.read(self.path), saved)

    def check_a_version_1_file_still_opens_whole(self, kind):
        chip = self.chip(kind)
        stored = f"{HERE}/profiles/v1-{kind}.conf"
        self.tool("restore", kind, stored)
        self.assertIn(f"# registers: {chip.registers().hex(' ')}\n", emulator.read(stored))

    def test_restore_mutes_first_and_unmutes_last(self):
        chip = self.chip("ta1316")
        self.ctl(chip, "-c", "picture_mode=0")
        chip.emu("clear")
        self.tool("restore", "ta1316", self.put(
            HEADER + "picture_mode = normal\ntimings = 720p60\nbrightness = 1\nhue = 2\n"
            "[720p60]\nhue = 3\n[480i60]\nbrightness = 9\n"))
        self.assertEqual(chip.model("sent").splitlines(),
                         ["w 05 c0", "w 00 c0 03 81", "w 06 01 08 06", "w 05 40"])

    def test_coupled_controls_go_together(self):
        chip = self.chip("ta1383")
        self.ctl(chip, "-c", "scan_mode=7")
        head = "version = 1\nchip = ta1383\n"
        chip.emu("clear")
        self.assertIn(":4: input conflicts", self.tool("restore", "ta1383", self.put(
            head + "hue = 1\ninput = Y1/C1\n"), status=BAD_PROFILE))
        self.assertEqual(chip.model("sent"), "")

        self.tool("restore", "ta1383", self.put(head + "input = Y2/C2\ntimings = 480i60\n"))
        held = chip.registers()
        self.assertEqual(held[:3].hex(), "a08080")

        self.assertIn(":3: input conflicts", self.tool("restore", "ta1383", self.put(
            head + "input = Y1/C1\ntimings = 1080p60\n"), status=BAD_PROFILE))
        self.assertEqual(chip.registers(), held)

    def test_a_bus_error_puts_the_old_settings_back(self):
        chip = self.chip("tb1311")
        held = chip.registers()
        self.put("version=1\nchip=tb1311\ntimings=720p60\nvolume=9\n")
        chip.emu("power off")
        self.assertIn("No such device", self.tool("restore", "tb1311", self.path, status=FAILED))
        chip.emu("power on")
        self.assertTrue(emulator.wait_for(lambda: chip.registers() == held))

    def test_files_as_people_edit_them(self):
        chip = self.chip("ta1316")
        clean = HEADER + "brightness = 31\nhue = 10\ny_c_delay = 3\nvertical_pull_in = 1\n" \
            "noise_reduction = 1\nclamp_pulse_delay = 1\n"
        edited = ("  # caf\u00e9 = [x\n\n\tVERSION:01\nChip = \"TA1316AN\" ; main board\n"
                  "   Brightness\t=\t1Fh#was 80h\nHUE=010\nY/C Delay = +5NS\n"
                  "vertical-pull-in = 849 H\nnoise_reduction\u00a0= ON\n"
                  f"clamp_pulse_delay = 0.2 \u00b5s\n[ 720P60 ] # {'long ' * 99}\nhue = $0A")
        defaults = f"{self.folder}/defaults.conf"
        self.tool("save", "ta1316", defaults)
        self.tool("restore", "ta1316", self.put(clean))
        expected = chip.registers()
        self.assertEqual((expected[6], expected[8], expected[3]), (31, 20, 0x81))

        windows = edited.replace("\n", "\r\n")
        for content in (edited.replace("\n", "\r").replace("1Fh", "0x1f").encode(),
                        windows.encode("utf-8-sig"), windows.encode("utf-16"),
                        windows.encode("utf-16-be"), b"# caf\xe9\n" + clean.encode() + b"\x1a"):
            self.tool("restore", "ta1316", defaults)
            self.tool("restore", "ta1316", self.put(content))
            self.assertEqual(chip.registers(), expected, content[:20])

    def test_a_refused_file_changes_nothing(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316()
        chip = self.chip("ta1316")
        chip.write("service_mode", "1")
        good = HEADER + "hue = 1\n"
        for content, message in (
                (good + "brigthness = 1\n", ':4: a ta1316 has no setting "brigthness"'),
                (good + "[720p60]\nbrightness = 256\n", ":5: brightness: 256 is outside 0 to 255"),
                (good + "brightness = 1F\n", ':4: brightness: "1F" is not a number'),
                (good + "input = 2\n", ':4: input: "2" is not one of "Input 1", "Input 2"'),
                (good + "hue = 2\n", ":4: hue is already set on line 3"),
                (good + "[720]\n", ":4: [720] is not a format section"),
                (good + "brightness 5\n", ':4: expected "name = value"'),
                (good + "timings = 720p60\n", ":4: timings: this chip and board take"),
                (good + "line_frequency = 45 kHz\n", ":4: line_frequency is read-only"),
                (good + "vertical_pull_in = 8\n", ":4: vertical_pull_in: a profile cannot hold"),
                (good + "service_mode = 1\n", ":4: a profile cannot set service_mode"),
                ("hd_phase = 1\nversion = 1\nchip = ta1318\n", ':3: the profile is for "ta1318"'),
                ("chip = ta1316\nnovelty = 1\nversion = 2\n", ":3: version 2 is newer"),
                ("", ':1: "version = 1" is missing'),
                (good + "\0", ":4: a NUL byte"),
                (good + "#" * 2 ** 20, ":4: the file is larger than 1 MiB")):
            chip.emu("clear")
            self.assertIn(self.path + message,
                          self.tool("restore", "ta1316", self.put(content), status=BAD_PROFILE))
            self.assertEqual(chip.model("sent"), "")
        self.assertIn("No such file", self.tool("restore", "ta1316", "/no/file", status=FAILED))

        chip.emu("service 1")
        self.ctl(chip, "-c", "vertical_pull_in=8")
        self.assertIn("leave service mode",
                      self.tool("save", "ta1316", self.put(""), status=FAILED))

    def test_saving_keeps_sections_comments_and_links(self):
        chip = self.chip("ta1316")
        sections = "\n# Für HD\n[1080i60]\nhue = 5 ; by eye\n[480i60]\nsharpness = 0x10\n"
        self.put(("# Mine\n" + HEADER + "hue = 1\ncontrast = 40h\nbrightness = 1  # dark room\n"
                  + sections).encode("utf-16"))
        os.chmod(self.path, 0o640)
        os.symlink(self.path, link := f"{self.folder}/link")
        self.tool("restore", "ta1316", link)
        self.ctl(chip, "-c", "brightness=77")
        self.tool("save", "ta1316", link)

        text = emulator.read(self.path) + "\n"
        self.assertTrue(text.startswith(
            "# Mine\n" + HEADER + "hue = 1\ncontrast = 40h\nbrightness = 77  # dark room\n"), text)
        self.assertTrue(text.endswith("osd_acl = on\n" + sections), text)
        self.assertEqual((os.path.islink(link), os.stat(self.path).st_mode & 0o777), (True, 0o640))

        self.assertIn("not overwritten", self.tool("save", "ta1316", self.put("a letter"),
                                                   status=BAD_PROFILE))
        self.assertEqual(emulator.read(self.path), "a letter")

    def test_a_full_disk_or_a_kill_leaves_the_old_file(self):
        self.chip("ta1316")
        run("mount", "-t", "tmpfs", "-o", "size=4k", "full", self.folder)
        self.addCleanup(run, "umount", self.folder)
        self.assertIn("No space left", self.tool("save", "ta1316", self.put(HEADER), status=FAILED))
        self.assertEqual(os.listdir(self.folder), ["tv.conf"])

        run("mount", "-o", "remount,size=1m", self.folder)
        for call in "write", "fsync", "rename":
            killed = run("strace", "-o", "/dev/null", f"--inject={call}:signal=KILL",
                         TOOL, "save", "ta1316", self.path, check=False)
            self.assertEqual(killed.returncode, -signal.SIGKILL)
            self.assertEqual(emulator.read(self.path), HEADER.strip())

    def test_the_default_file(self):
        chip = self.chip("ta1318")
        os.makedirs("/etc/toshiba-tv")
        self.addCleanup(shutil.rmtree, "/etc/toshiba-tv")
        self.tool("save", "ta1318")
        self.assertEqual(os.listdir("/etc/toshiba-tv"), ["ta1318.conf"])
        emulator.write("/etc/toshiba-tv/ta1318-0-006c.conf", "version=1\nchip=ta1318\nhd_phase=1")
        self.tool("restore", "ta1318")
        self.assertEqual(chip.registers()[3], 4)


class Follow(ToolCase):
    PROFILE = HEADER + "brightness = 9\nhorizontal_position = 64\n" \
        "[720p60]\nhorizontal_position = 1\n"

    def follow(self):
        source, sink = self.chip("ta1318"), self.chip("ta1316")
        process = self.start("follow", "ta1318", f"ta1316={self.put(self.PROFILE)}")
        self.expect(process, "ta1316 0-0044: muted: no signal")
        return source, sink, process

    def test_mute_timings_section_unmute(self):
        source, sink, follow = self.follow()
        for name, sent in (
                ("480i60", ["w 00 00 03 86 0c 80", "w 05 40"]),
                ("720p60", ["w 05 c0", "w 00 c0 03 81 0c 81", "w 01 02", "w 05 40"]),
                ("1080i60", ["w 05 c0", "w 01 80", "w 00 80 03 83", "w 05 40"])):
            sink.emu("clear")
            source.plug(name)
            self.expect(follow, f"showing {name}")
            self.assertEqual(sink.model("sent").splitlines(), sent)
        self.assert_idle(follow)

    def test_undoing_a_section_does_not_undo_the_timings(self):
        source, sink, decoder = self.chip("ta1318"), self.chip("ta1316"), self.chip("ta1383")
        self.put(HEADER + "color_matrix = YPbPr\n[480i60]\ncolor_matrix = YUV\n")
        emulator.write(other := f"{self.folder}/other.conf", "version = 1\nchip = ta1383\n"
                       "input = Y2/C2\n[480i60]\nscan_mode = RGB\ninput = RGB, HD/VD\n")
        follow = self.start("follow", "ta1318", f"ta1316={self.path}", f"ta1383={other}")
        for name, matrix, input_sw in ("480i60", 3, 7), ("480p60", 0, 2):
            source.plug(name)
            self.expect(follow, f"ta1383 0-006d: showing {name}")
            self.assertEqual((sink.registers()[0x0c] & 3, decoder.registers()[0] >> 4 & 7),
                             (matrix, input_sw))

    def test_it_stays_muted_and_says_why(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=33750,15750")
        source, sink, follow = self.follow()
        sink.emu("chassis 15750 33750")
        source.plug("480i60")
        self.expect(follow, "showing")
        for command, why in (
                ("plug sync1 720p60", "the board does not declare the line frequency of 720p60"),
                ("plug sync1 720p50", "the chip cannot synchronise to 720p50"),
                ("plug sync1 31469 70", "the signal is in no known format"),
                ("power off", "the source chip does not answer")):
            source.emu(command)
            self.expect(follow, f"muted: {why}")
            self.assertEqual((sink.registers()[0], sink.registers()[5]), (0x00, 0xc0))

        sink.write("service_mode", "1")
        source.emu("power on")
        source.plug("720p60")
        self.expect(follow, "muted: the chip or the board cannot take 720p60")

    def test_chips_go_and_come_back(self):
        source, sink, follow = self.follow()
        source.plug("720p60")
        self.expect(follow, "showing 720p60")

        source.delete()
        self.expect(follow, "muted: the source chip is gone")
        source.bind()
        self.expect(follow, "showing 720p60")

        sink.driver("unbind")
        self.expect(follow, "gone; waiting")
        self.assert_idle(follow)
        sink.driver("bind")
        self.expect(follow, "showing 720p60")
        self.assertEqual(sink.registers()[:7].hex(" "), "c0 02 80 81 80 40 09")

        sink.emu("power off")
        source.plug("480i60")
        self.expect(follow, "trying again")
        sink.emu("power on")
        self.expect(follow, "showing 480i60")

    def test_a_restore_meanwhile_is_put_right(self):
        source, sink, follow = self.follow()
        other = f"{self.folder}/other.conf"
        emulator.write(other, HEADER + "timings = 480p60\npicture_mode = Normal\n")
        self.tool("restore", "ta1316", other)
        self.assertTrue(emulator.wait_for(lambda: sink.registers()[5] == 0xc0))
        source.plug("720p60")
        self.expect(follow, "showing 720p60")
        self.tool("restore", "ta1316", other)
        self.assertTrue(emulator.wait_for(lambda: sink.registers()[:6:5] == b"\xc0\x40"))

    def test_several_sinks_of_other_kinds(self):
        source, decoder, tv = self.chip("tb1311"), self.chip("ta1383"), self.chip("tb1231")
        self.chip("ta1316")
        self.assertIn("cannot be the source", self.tool("follow", "ta1316", "tb1231", status=USAGE))
        self.tool("follow", "tb1311", "ta1383", decoder.name, status=USAGE)
        follow = self.start("follow", "tb1311", "tb1311", "ta1383", "tb1231")
        source.plug("720p60")
        self.expect(follow, "tb1231 1-0044: muted: the chip cannot synchronise to 720p60")
        self.assertEqual((source.registers()[0xf], decoder.registers()[:4:3]), (7, b"\x86\xa4"))
        source.plug("576i50")
        self.expect(follow, "tb1231 1-0044: showing 576i50")
        self.assertEqual((tv.registers()[1:3], decoder.registers()[3]), (b"\x40\x40", 0xbc))
