# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl, against the drivers and the models."""

import contextlib
import fcntl
import json
import os
import re
import signal
import subprocess
import time

import emulator
import v4l2
from common import HERE, KINDS, MULTISCAN, for_each, load_ta1316, run
from tool import BAD_PROFILE, FAILED, HEADER, NO_CHIP, TOOL, USAGE, ToolCase


class Basics(ToolCase):
    def test_usage(self):
        self.assertIn("follow SOURCE SINK", self.tool("--help"))
        self.assertRegex(self.tool("--version"), r"toshiba-tv-ctl \d+\.\d+")
        self.tool(status=USAGE)
        self.tool("follow", "ta1318", status=USAGE)
        self.tool("follow", "tb1231", status=NO_CHIP)
        self.assertIn("--force", self.tool("save", "--force", status=USAGE))
        self.assertIn("no chip found", self.tool("status", status=NO_CHIP))

    def test_naming_a_chip(self):
        first, second = self.chip("ta1318"), self.fit("ta1318", 1).bind()
        self.ctl(first, "-c", "hd_phase=9")
        self.ctl(second, "-c", "hd_phase=7")
        self.assertIn("more than one", self.tool("save", "ta1318", self.path, status=NO_CHIP))
        self.tool("save", "/dev/null", self.path, status=NO_CHIP)
        os.symlink(second.nodes[0], f"{self.folder}/link")
        for name, phase in (f"{self.folder}/link", 7), (first.name, 9):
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
        self.await_file(chips["ta1318"], "format", "unknown")
        rows = [re.split(r"  +", line) for line in self.tool("status").splitlines()]
        self.assertEqual([row[8] for row in rows],
                         ["MUTED", "picture", "no", "no", "picture", "picture"])
        self.assertRegex(rows[2][9], r"^3[01].\d-3[12].\d kHz, 6\d.\d-7\d.\d Hz$")
        self.assertEqual([row[:8] for row in rows], [
            ["CHIP", "DEVICE", "NODE", "INPUT", "SIGNAL", "FORMAT", "SET FOR", "FAULTS"],
            ["ta1316", "0-0044", chips["ta1316"].nodes[0], "Input 1", "-", "-", "1080i60",
             "no h_out, service mode"],
            ["ta1318", "0-006c", chips["ta1318"].nodes[0], "SYNC1", "locked",
             f"unknown ({rows[2][9]})", "1080i60", "1 reset"],
            ["ta1383", "0-006d", chips["ta1383"].nodes[0], "D-SYNC2", "none", "none", "480i60",
             "none"],
            ["tb1311", "0-006f", chips["tb1311"].nodes[0], "Mute", "-", "-", "576i50",
             "not answering"],
            ["tb1231", "1-0044", chips["tb1231"].nodes[0], "TV", "locked", "576i50 pal", "auto",
             "none"]])

    def test_status_shows_a_profile_that_the_next_boot_would_refuse(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=33750,15750")
        for kind in "ta1316", "ta1383":
            self.chip(kind)
            self.tool("save", kind)
        for kind, lines, why in (
                ("ta1316", "brightnes = 1", ':3: a ta1316 has no setting "brightnes"'),
                ("ta1316", "timings = 720p60", ":3: timings:"),
                ("ta1316", "timings = 480i60", None),
                ("ta1383", "scan_mode = 7\ninput = Y1/C1", ": its settings conflict"),
                ("ta1383", "scan_mode = 7", None),
                ("ta1383", "timings = 1080i60\ninput = Component", None)):
            emulator.write(path := f"/etc/toshiba-tv/{kind}.conf",
                           f"version = 1\nchip = {kind}\n{lines}\n")
            faults = [chip["faults"] for chip in json.loads(self.tool("status", "--json"))]
            self.assertEqual(sum(faults, []), ["bad profile"] if why else [], lines)
            if why:
                self.assertIn(f"the next boot will refuse {path}{why}", self.tool("status"))
            self.tool("restore", "--new-chip", kind, status=BAD_PROFILE if why else 0)

    def test_status_shows_a_marginal_bus(self):
        def counts():
            found = json.loads(self.tool("status", "--json"))[0]
            return found["transfer_errors"], found["bad_samples"], found["faults"]

        chip = self.chip("tb1231")
        chip.plug("pal")
        self.await_file(chip, "standard", "pal")
        self.assertEqual(counts(), (0, 0, []))
        self.assertEqual(len(self.tool("status").splitlines()), 2)

        chip.emu("glitch 0 0 0")
        self.await_file(chip, "bad_samples", "1")
        for count in "12":
            chip.emu("nak 1")
            self.await_file(chip, "transfer_errors", count)
        self.settles(counts, (2, 1, ["2 transfer errors"]))
        self.assertRegex(self.tool("status"), r"  2 transfer errors  .*\n.*1-0044: 1 bad sample;")

        # Older drivers have no counts.
        for file in "transfer_errors", "bad_samples":
            run("mount", "--bind", "/dev/null", f"{chip.sysfs}/{file}")
            self.addCleanup(run, "umount", f"{chip.sysfs}/{file}")
        self.assertEqual(counts(), (None, None, []))

    def test_json_gives_ranges_that_hold_the_rate(self):
        chips = [self.chip(kind) for kind in ("ta1316", "ta1318", "tb1311")]
        watch = self.start("watch", "--json")
        for chip in chips[1:]:
            chip.plug("15625 50")
            self.await_file(chip, "format", "576i50")
        found = json.loads(self.tool("status", "--json"))
        self.assertEqual([found[0][key] for key in ("device", "signal", "line_hz", "muted")],
                         ["0-0044", None, None, ["picture"]])
        for chip in found[1:]:
            self.assertTrue(chip["line_hz"]["min"] <= 15625 <= chip["line_hz"]["max"], chip)
            self.assertTrue(chip["field_hz"]["min"] <= 50 <= chip["field_hz"]["max"], chip)

        chips[0].delete()
        events = [json.loads(line) for line in self.expect(watch, '"gone":true')]
        self.assertIn(("tb1311", "576i50"), [(each["chip"], each["format"]) for each in events])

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
        super().setUp()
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

    def test_a_crossing_without_a_locked_step(self):
        # The model always has such a step, so a pipe stands in for the AFT's file.
        aft = f"{self.tv.sysfs}/status/aft"
        os.mkfifo(self.path)
        run("mount", "--bind", self.path, aft)
        self.addCleanup(run, "umount", aft)
        for below, above, crossing in ("high", "low", 71), ("low", "high", 32):
            align = self.start("align", "tb1231")
            while align.poll() is None:
                with contextlib.suppress(OSError):      # until the tool has opened it
                    with open(os.open(self.path, os.O_WRONLY | os.O_NONBLOCK), "w") as pipe:
                        print(below if self.code() < crossing else above, file=pipe)
                    align.stdout.readline()
                time.sleep(0.02)
            self.assertEqual((align.wait(), self.code()), (0, crossing))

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
        registers = bytearray.fromhex(re.search("# registers: (.*)", emulator.read(stored))[1])
        if kind == "tb1311":
            # With A-SYNC the datasheet allows only SYNC2 here. The control keeps its value.
            registers[0x12] &= ~0x10
            self.assertIn("SYNC1", self.tool("get", kind, "presence_input"))
        self.assertEqual(chip.registers(), registers)

    def test_rare_codes_go_from_a_capture_to_the_chip(self):
        chips = {kind: self.chip(kind) for kind in ("ta1316", "tb1231")}
        for kind, register, value in ("ta1316", 2, 0x81), ("tb1231", 5, 0x10), ("tb1231", 5, 0x38):
            profile = f"{self.folder}/{kind}.conf"
            self.tool("import", kind, self.put(f"{register:02x} {value:02x}"), profile)
            self.tool("restore", kind, profile)
            self.assertEqual(chips[kind].registers()[register], value)

        for name, value in ("Switch Code 10", 0x30), ("TV", 0x00), ("External", 0x28):
            self.tool("select", "tb1231", name)
            self.assertEqual(chips["tb1231"].registers()[5], value)

    def test_restore_mutes_first_and_unmutes_last(self):
        chip = self.chip("ta1316")
        self.ctl(chip, "-c", "picture_mode=0")
        chip.emu("clear")
        self.tool("restore", "ta1316", self.put(
            HEADER + "picture_mode = normal\ntimings = 720p60\nbrightness = 1\nhue = 2\n"
            "[720p60]\nhue = 3\n[480i60]\nbrightness = 9\n"))
        self.assertEqual(chip.model("sent").splitlines(),
                         ["w 1a 80 05 c0", "w 00 c0 03 31", "w 06 01 08 06", "w 05 40"])

    def test_a_restore_that_a_bus_fault_cuts_short_is_no_adjustment(self):
        chip = self.chip("ta1316")
        self.put(HEADER + "timings = 720p60\npicture_mode = Normal\nbrightness = 100\n"
                 "red_cutoff = 30\n[720p60]\nbrightness = 50\nhue = 5\n")
        # The fault must come between the values and the unmute, and polls use up transfers.
        for good in (2, 3, 4) * 10:
            chip.driver("unbind")
            chip.driver("bind")
            self.ctl(chip, "-c", "red_cutoff=40")
            with open(chip.nodes[0]) as node:
                fcntl.flock(node, fcntl.LOCK_EX)
                restore = self.start("restore", "ta1316", self.path)
                self.settles(lambda: "->" in emulator.read("/proc/locks"), True)
                chip.emu(f"nak -1 {good}")
            restore.wait()
            chip.emu("nak 0")
            held = chip.registers()
            if (restore.returncode, held[5], held[6], held[0x0f]) == (FAILED, 0xc0, 50, 30):
                break
        else:
            self.fail("the fault never came at the unmute")

        self.assertEqual(self.tool("diff", "ta1316"), "")
        self.tool("save", "ta1316", self.path)
        self.assertEqual(re.findall(r"(?m)^(?:brightness|red_cutoff|hue) = (\d+)",
                                    emulator.read(self.path)), ["100", "30", "64", "50", "5"])
        self.tool("restore", "ta1316", self.path)
        self.assertEqual(chip.registers()[5:7], bytes((0x40, 50)))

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
        self.assertEqual((expected[6], expected[8], expected[3]), (31, 20, 0x09))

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
                ("chip = ta1316\nnovelty = 1\nversion = 3\n", ":3: version 3 is newer"),
                ("", ':1: "version = 1" is missing, as the file is empty'),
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
        self.assertRegex(text, rf"\n\w+ = .*\n{re.escape(sections)}\Z")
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
        for call in "write", "fsync", "/^rename":
            killed = run("strace", "-o", "/dev/null", f"--inject={call}:signal=KILL",
                         TOOL, "save", "ta1316", self.path, check=False)
            self.assertEqual(killed.returncode, -signal.SIGKILL)
            self.assertEqual(emulator.read(self.path), HEADER.strip())

    def test_the_default_file(self):
        chip = self.chip("ta1318")
        self.tool("save", "ta1318")
        self.assertEqual(sorted(os.listdir("/etc/toshiba-tv")), [".ta1318.conf.1", "ta1318.conf"])
        saved = emulator.read(path := "/etc/toshiba-tv/ta1318.conf")
        os.truncate(path, 0)
        self.tool("history", "--back", "ta1318", "1")
        self.assertEqual(emulator.read(path), saved)
        emulator.write("/etc/toshiba-tv/ta1318-0-006c.conf", "version=1\nchip=ta1318\nhd_phase=1")
        self.tool("restore", "ta1318")
        self.assertEqual(chip.registers()[3], 4)
