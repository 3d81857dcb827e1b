# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl follow."""

import fcntl
import os
import re
import select
import signal
import subprocess
import termios
import time

import emulator
from common import MULTISCAN, load_ta1316, run
from tool import FAILED, HEADER, NO_CHIP, TOOL, USAGE, ToolCase


class Follow(ToolCase):
    PROFILE = HEADER + "brightness = 9\nhorizontal_position = 64\n" \
        "[720p60]\nhorizontal_position = 1\n"

    def follow(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        process = self.start("follow", "ta1318", f"ta1316={self.put(self.PROFILE)}")
        self.expect(process, "ta1316 0-0044: muted: no signal")
        return source, sink, process

    def test_mute_timings_section_unmute(self):
        source, sink, follow = self.follow()
        for name, sent in (
                ("480i60", ["w 80 00 80 80 06", "w 0c 80", "w 05 40"]),
                ("720p60", ["w 1a 80 05 c0", "w 80 c0 81 80 31", "w 0c 81", "w 01 03", "w 05 40"]),
                ("1080i60", ["w 1a 80 05 c0", "w 00 80 03 0b", "w 01 81", "w 05 40"])):
            sink.emu("clear")
            source.plug(name)
            self.expect(follow, f"showing {name}")
            self.assertEqual(sink.model("sent").splitlines(), sent)
        self.assert_idle(follow)

    def test_undoing_a_section_does_not_undo_the_timings(self):
        source, sink, decoder = self.ta1318(), self.chip("ta1316"), self.chip("ta1383")
        self.put(HEADER + "color_matrix = YPbPr\n[480i60]\ncolor_matrix = YUV\n")
        emulator.write(other := f"{self.folder}/other.conf", "version = 1\nchip = ta1383\n"
                       "input = Component\n[480i60]\nscan_mode = RGB\ninput = RGB, HD/VD\n")
        follow = self.start("follow", "ta1318", f"ta1316={self.path}", f"ta1383={other}")
        for name, matrix, input_sw in ("480i60", 3, 7), ("480p60", 1, 4):
            decoder.emu(f"plug y3 {name}")
            decoder.emu(f"plug hdvd {name}")
            source.plug(name)
            self.expect(follow, f"ta1383 0-006d: showing {name}")
            self.assertEqual((sink.registers()[0x0c] & 3, decoder.registers()[0] >> 4 & 7),
                             (matrix, input_sw))

    def follow_without_45_khz(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=33750,15750")
        source, sink, follow = self.follow()
        sink.emu("chassis 15750 33750")
        source.plug("480i60")
        self.expect(follow, "showing")
        return source, sink, follow

    def test_it_stays_muted_and_says_why(self):
        source, sink, follow = self.follow_without_45_khz()
        for command, why in (
                ("plug sync1 720p60", "the board does not declare the line frequency of 720p60"),
                ("plug sync1 720p50", "the chip cannot synchronise to 720p50"),
                ("plug sync1 24830 56", "the signal is in no known format"),
                ("power off", "the source chip does not answer")):
            source.emu(command)
            self.expect(follow, f"muted: {why}")
            self.assertEqual((sink.registers()[0], sink.registers()[5]), (0x00, 0xc0))

        sink.write("service_mode", "1")
        source.emu("power on")
        source.plug("720p60")
        self.expect(follow, "muted: the chip or the board cannot take 720p60")

    def test_service_mode_that_begins_unseen_lets_no_undeclared_frequency_through(self):
        source, sink, follow = self.follow_without_45_khz()

        # As if root unlocked it each time just after the follower has looked.
        sink.write("service_mode", "1")
        emulator.write(stale := f"{self.folder}/service_mode", "0\n")
        run("mount", "--bind", stale, f"{sink.sysfs}/service_mode")
        self.addCleanup(run, "umount", "-l", f"{sink.sysfs}/service_mode")

        sink.emu("clear")
        source.plug("720p60")
        self.expect(follow, " 720p60")
        self.assertEqual(sink.model("sent").splitlines(), ["w 1a 80 05 c0"])

    def test_a_start_warns_of_nothing(self):
        self.ta1318()
        self.chip("ta1316")
        self.assertEqual(self.expect(self.start("follow", "ta1318", "ta1316"), "muted"), [])

    def test_chips_go_and_come_back(self):
        source, sink, follow = self.follow()
        source.plug("720p60")
        self.expect(follow, "showing 720p60")

        source.delete()
        self.expect(follow, "muted: the source chip is gone")
        self.ta1318(source.bind())
        self.expect(follow, "showing 720p60")

        sink.driver("unbind")
        self.expect(follow, "gone; waiting")
        self.assert_idle(follow)
        sink.driver("bind")
        self.expect(follow, "showing 720p60")
        self.assertEqual(sink.registers()[:7].hex(" "), "c0 03 80 31 80 40 09")

        sink.emu("power off")
        source.plug("480i60")
        self.expect(follow, "trying again")
        sink.emu("power on")
        self.expect(follow, "showing 480i60")

    def test_a_hung_sink_is_passed_over_until_it_answers(self):
        source, sink, hung = self.ta1318(), self.chip("ta1316"), self.fit("ta1316", 1).bind()
        self.put(self.PROFILE)
        follow = self.start("follow", "ta1318", *(f"{c.name}={self.path}" for c in (hung, sink)))
        source.plug("1080i60")
        self.expect(follow, "0-0044: showing 1080i60")

        self.addCleanup(hung.emu, "hold none")
        hung.emu("hold scl")
        source.plug("720p60")
        self.expect(follow, "1-0044: trying again")
        self.expect(follow, "0-0044: showing 720p60")

        # The driver's own reads back off: ten of them would take most of a minute.
        timeouts = int(hung.read("transfer_errors"))
        for name, line in 5 * (("480i60", 0x00), ("720p60", 0xc0)):
            source.plug(name)
            self.expect(follow, f"0-0044: showing {name}")
            self.assertEqual((sink.registers()[0], sink.registers()[5]), (line, 0x40))
        self.assertLess(int(hung.read("transfer_errors")) - timeouts, 10)

        hung.emu("hold none")
        self.expect(follow, "1-0044: showing 720p60", seconds=90)
        self.assertEqual(hung.registers()[:7].hex(" "), "c0 03 80 31 80 40 09")

    def test_chips_named_by_type_come_back_on_another_bus(self):
        source, sink, decoder = self.ta1318(), self.chip("ta1316"), self.chip("ta1383")
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/ta1316.conf", self.PROFILE)
        follow = self.start("follow", "ta1318", "ta1316", decoder.name)
        self.expect(follow, "ta1383 0-006d: muted: no signal")
        for chip in source, sink, decoder:
            chip.delete()
        self.expect(follow, "ta1383 0-006d: gone")

        decoder, sink, source = (self.fit(kind, 1).bind()
                                 for kind in ("ta1383", "ta1316", "ta1318"))
        self.ta1318(source).plug("480i60")
        self.expect(follow, "ta1316 1-0044: showing 480i60")
        source.plug("720p60")
        said = self.expect(follow, "ta1316 1-0044: showing 720p60")
        self.assertEqual(sink.registers()[:7].hex(" "), "c0 03 80 31 80 40 09")
        self.assertNotIn("ta1383", "".join(said))

    def test_a_twin_does_not_stand_in_for_a_chip_that_has_gone(self):
        source, sink, follow = self.follow()
        twin = self.fit("ta1316", 1).bind()
        before = twin.registers()
        source.plug("720p60")
        self.expect(follow, "showing 720p60")
        sink.delete()
        self.expect(follow, "ta1316 0-0044: gone")
        sink.bind()
        self.expect(follow, "ta1316 0-0044: showing 720p60")
        self.assertEqual(twin.registers(), before)

    def test_a_source_that_has_lost_its_files_is_no_usage_error(self):
        # So it looks if it goes just after it was found. systemd retries no usage error.
        self.ta1318()
        self.chip("ta1316")
        hide = "mount -t tmpfs none /sys/bus/i2c/devices && exec \"$@\""
        follow = self.start("follow", "ta1318", "ta1316", under=("unshare", "-m", "sh", "-c",
                                                                 hide, "sh"))
        self.expect(follow, "muted: the source chip is gone")

    def test_a_proxy_that_lets_go_leaves_the_chip_to_the_follower(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        mcu = self.microcontroller(sink)
        source.plug("720p60")
        self.expect(self.start("follow", "ta1318", "ta1316"), "microcontroller sets the timings")
        emulator.write(f"{mcu.sysfs}/chip", "\n")
        self.settles(lambda: sink.registers()[:6:5], b"\xc0\x40")

    def test_new_pins_leave_the_timings_to_the_follower(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        self.microcontroller(sink)
        source.plug("720p60")
        self.expect(self.start("follow", "ta1318", "ta1316"), "microcontroller sets the timings")
        emulator.write(other := f"{self.folder}/other.conf", "version = 2\nchip = ta1316\n"
                       "[microcontroller]\nline_frequency = pinned\nvertical_pull_in = pinned\n")
        self.tool("restore", "--new-chip", "ta1316", other)
        self.settles(lambda: sink.registers()[0], 0xc0)

    def test_a_reload_while_it_waits_to_start(self):
        self.ta1318().plug("720p60")
        with open(self.chip("ta1316").nodes[0]) as node:
            fcntl.flock(node, fcntl.LOCK_EX)
            follow = self.start("follow", "ta1318", "ta1316")
            self.settles(lambda: "->" in emulator.read("/proc/locks"), True)
            follow.send_signal(signal.SIGHUP)
        self.expect(follow, "showing 720p60")

    def test_a_sink_that_comes_back_gets_the_profile_that_holds(self):
        source, sink, follow = self.follow()
        source.plug("720p60")
        self.expect(follow, "showing 720p60")
        for spoil in lambda: self.put(HEADER + "typo = 1\n"), lambda: os.unlink(self.path):
            spoil()
            sink.driver("unbind")
            self.expect(follow, "gone; waiting")
            sink.driver("bind")
            self.expect(follow, "showing 720p60")
            self.assertEqual(sink.registers()[:7].hex(" "), "c0 03 80 31 80 40 09")

    def test_it_lifts_its_own_mute_behind_a_later_proxy(self):
        source, sink, follow = self.follow()
        self.microcontroller(sink)
        source.plug("1080i60")
        self.expect(follow, "microcontroller sets the timings")
        self.assertEqual(sink.registers()[5], 0x40)

    def test_it_leaves_a_mute_that_the_microcontroller_has_sent_too(self):
        source, sink, follow = self.follow()
        self.put(HEADER + "picture_mode = Normal\n")
        self.microcontroller(sink).emu("hold 05 c0 21", "run 1")
        self.settles(lambda: sink.registers()[6], 0x21)
        source.plug("1080i60")
        self.expect(follow, "microcontroller sets the timings")
        self.tool("restore", "ta1316", self.path)
        self.assertEqual(sink.registers()[5], 0xc0)

    def test_behind_a_proxy_a_new_chip_gets_the_profiles_picture_mode(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        self.microcontroller(sink)
        source.plug("1080i60")
        follow = self.start("follow", "ta1318", f"ta1316={self.put(HEADER)}")
        self.expect(follow, "showing")
        self.assertEqual(sink.registers()[5], 0xc0)

        self.put(HEADER + "picture_mode = Normal\n")
        self.settles(lambda: sink.registers()[5], 0x40)
        sink.driver("unbind")
        self.expect(follow, "gone; waiting")
        sink.driver("bind")
        self.expect(follow, "showing")
        self.assertEqual(sink.registers()[5], 0x40)

    def test_udev_comes_after_a_follower_that_has_its_own_profile(self):
        source, sink, follow = self.follow()
        source.plug("720p60")
        self.expect(follow, "showing 720p60")
        os.makedirs("/etc/toshiba-tv", exist_ok=True)
        emulator.write("/etc/toshiba-tv/ta1316.conf", HEADER + "brightness = 77\nhue = 5\n")
        sink.emu("clear")
        self.tool("restore", "--new-chip", "ta1316")
        self.settles(lambda: (sink.registers()[6], sink.registers()[8] >> 1), (9, 5))
        self.assertNotIn("05 c0", sink.model("sent"))
        self.assertEqual(self.tool("diff", "ta1316"), "")

    def test_udev_leaves_a_followers_pins(self):
        sink, text = self.chip("ta1316"), "version = 2\nchip = ta1316\n[microcontroller]\n"
        self.ta1318()
        self.put(text + "brightness = pinned\n")
        self.expect(self.start("follow", "ta1318", f"ta1316={self.path}"), "no signal")
        emulator.write(other := f"{self.folder}/other.conf", text + "hue = pinned\n")
        self.tool("restore", "--new-chip", "ta1316", other)
        self.assertEqual(sink.read("proxy_pinned"), "0x00980900")

    def test_udev_waits_for_a_chip_that_is_silent_for_a_while(self):
        sink = self.chip("ta1316")
        sink.emu("nak -1")
        restore = self.start("restore", "--new-chip", "ta1316", self.put(self.PROFILE))
        self.expect(restore, sink.nodes[0])
        sink.emu("nak 0")
        self.assertEqual((restore.wait(), sink.registers()[6]), (0, 9))

    def test_mdev_runs_restore_for_every_node(self):
        sink, other = self.chip("ta1316"), self.ta1318()
        self.assertEqual(self.tool("restore", "--new-chip", sink.nodes[0]), "")
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/ta1316.conf", self.PROFILE)
        for chip in other, sink:
            self.assertEqual(self.tool("restore", "--new-chip", chip.nodes[0]), "")
        self.assertEqual(sink.registers()[6], 9)
        self.tool("restore", other.nodes[0], status=FAILED)
        said = self.tool("restore", "--new-chip", "/dev/null", status=NO_CHIP)
        self.assertEqual(said.count("no such chip"), 1)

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
        self.tool("set", "ta1383", "input=Component")
        follow = self.start("follow", "tb1311", "tb1311", "ta1383", "tb1231")
        source.plug("720p60")
        self.expect(follow, "tb1231 1-0044: muted: the chip cannot synchronise to 720p60")
        self.assertEqual((source.registers()[0xf], decoder.registers()[:4:3]), (7, b"\xc6\xe4"))
        tv.plug("pal")
        source.plug("576i50")
        self.expect(follow, "tb1231 1-0044: showing 576i50")
        self.assertEqual((tv.registers()[1:3], decoder.registers()[3]), (b"\x40\x40", 0xfc))

    def test_a_ta1383_gets_its_input_back(self):
        source, decoder = self.chip("tb1311"), self.chip("ta1383")
        decoder.emu("plug y3 720p60")
        decoder.emu("plug hdvd svga60")
        self.put("version = 1\nchip = ta1383\ninput = Component\n")
        for sink in "ta1383", f"ta1383={self.path}":
            follow = self.start("follow", "tb1311", sink)
            # INPUT SW and H/V FREQ.
            for name, register in ("svga60", 0xfe), ("1080p60", 0xcc), ("svga60", 0xfe):
                source.plug(name)
                self.expect(follow, f"showing {name}")
                self.assertEqual(decoder.registers()[0], register)
            source.plug("576p50")
            self.expect(follow, "muted: the chip cannot synchronise to 576p50")
            follow.terminate()
            follow.wait()

    def test_rates_without_a_name(self):
        source, sink, follow = self.follow()
        # H-FREQ, and a VERTICAL FREQUENCY of 307 H or 613 H.
        for rates, expected in (("15810 54.7", (0, 6)), ("22255 60.15", None),
                                ("31469 70.086", (1, 4)), ("24830 56.42", None),
                                ("15734 57", (0, 6)), ("15734 20", None)):
            source.plug(rates)
            self.expect(follow, "showing" if expected else
                        "no vertical pull-in" if "20" in rates else "no line frequency")
            held = sink.registers()
            self.assertEqual(held[5], 0x40 if expected else 0xc0)
            if expected:
                self.assertEqual((held[0] >> 6, held[3] & 7), expected)

    def test_no_undeclared_frequency_for_rates_without_a_name(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=15750")
        source, sink, follow = self.follow()
        sink.emu("chassis 15750")
        source.plug("31469 70.086")
        self.expect(follow, "no line frequency of the board is near it")

    def test_a_tape_causes_no_write(self):
        sink = self.chip("ta1316")
        sink.write("refresh_ms", "0")
        for kind in "ta1318", "tb1311":
            source = self.ta1318() if kind == "ta1318" else self.chip(kind)
            source.plug("480i60")
            follow = self.start("follow", kind, f"ta1316={self.put(self.PROFILE)}")
            self.expect(follow, "showing 480i60")
            sink.emu("clear")
            for gap in 0.067, 0.067, 0.2, 0.4:
                source.plug("none")
                time.sleep(gap)
                source.plug("480i60")
                time.sleep(0.3)
                self.await_file(source, "format", "480i60")
                time.sleep(0.2)
            for field_hz in 62.4, 60, 62.4, 60:
                source.plug(f"15734 {field_hz}")
                time.sleep(0.5)
            self.assertEqual(sink.model("sent"), "", kind)
            source.plug("none")
            self.expect(follow, "muted: no signal")
            follow.kill()
            follow.wait()

    def test_a_sink_has_one_follower(self):
        source, sink, follow = self.follow()
        self.chip("tb1311").plug("480p60")
        sink.emu("clear")
        self.assertIn("already has a follower",
                      self.tool("follow", "tb1311", "ta1316", status=FAILED))
        self.assertIn("has a follower", self.tool("set", "ta1316", "timings=480p60", status=FAILED))
        self.assertEqual(sink.model("sent"), "")

    def test_a_changed_profile_is_taken_up(self):
        source, sink, follow = self.follow()
        source.plug("720p60")
        self.expect(follow, "showing")
        self.tool("set", "ta1316", "contrast=3")
        self.put(self.PROFILE.replace("= 9", "= 10").replace("= 1\n", "= 0x01\n") + "hue = 5\n")
        self.settles(lambda: (sink.registers()[6], sink.registers()[8] >> 1), (10, 5))
        self.assertEqual(sink.registers()[5] & 127, 3)

        self.put(HEADER + "brightness = 999\n")
        self.expect(follow, "999 is outside")
        follow.send_signal(signal.SIGHUP)
        self.expect(follow, "999 is outside")
        source.plug("480i60")
        self.expect(follow, "showing 480i60")
        self.assertEqual((sink.registers()[6], sink.registers()[8] >> 1), (10, 64))

    def test_adjustments_stay_with_what_was_shown(self):
        source, sink, follow = self.follow()

        def show(name, position):
            source.plug(name)
            self.expect(follow, f"showing {name}")
            self.assertEqual((sink.registers()[1] >> 1, sink.registers()[6]), (position, 20), name)

        source.plug("480p60")
        self.expect(follow, "showing 480p60")
        self.ctl(sink, "-c", "horizontal_position=70,brightness=20")
        show("720p60", 1)
        show("480i60", 64)
        follow.kill()
        follow.wait()
        self.ctl(sink, "-c", "horizontal_position=30")
        source.plug("480p60")
        self.await_file(source, "format", "480p60")
        follow = self.start("follow", "ta1318", f"ta1316={self.path}")
        show("480p60", 70)
        show("480i60", 30)
        self.assertEqual(emulator.read(self.path), self.PROFILE.strip())

        self.tool("reset", "ta1316", "all")
        self.assertEqual(sink.registers()[5] >> 7, 0)
        self.ctl(sink, "-c", "picture_mode=4")
        self.expect(follow, "muted: by hand")
        source.plug("720p60")
        self.expect(follow, "showing 720p60")
        self.assertEqual(sink.registers()[5] >> 7, 0)

    def test_a_profile_that_is_moved_away_holds(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        os.mkdir("/etc/toshiba-tv")
        emulator.write("/etc/toshiba-tv/ta1316.conf", HEADER + "brightness = 1\n")
        emulator.write(path := "/etc/toshiba-tv/ta1316-0-0044.conf", self.PROFILE)
        # A board without a clock starts in 1970, long before its files were written.
        ahead = time.time() - time.monotonic()
        self.addCleanup(lambda: time.clock_settime(time.CLOCK_REALTIME, ahead + time.monotonic()))
        time.clock_settime(time.CLOCK_REALTIME, time.monotonic() + 60)
        source.plug("480p60")
        self.expect(follow := self.start("follow", "ta1318", "ta1316"), "showing 480p60")
        self.tool("set", "ta1316", "contrast=3")
        os.rename(path, path + "~")
        source.plug("720p60")
        self.expect(follow, "showing 720p60")
        self.assertEqual(sink.registers()[1:7].hex(" "), "03 80 31 80 03 09")
        emulator.write(path, self.PROFILE.replace("= 9", "= 10"))
        self.settles(lambda: sink.registers()[1:7].hex(" "), "03 80 31 80 03 0a")

    def test_it_mutes_first_and_waits_for_no_lock_or_terminal(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        terminals = os.openpty()
        termios.tcflow(terminals[1], termios.TCOOFF)
        follow = subprocess.Popen([TOOL, "follow", "ta1318", "ta1316"], stdout=terminals[1],
                                  stderr=terminals[1])
        for action in [follow.wait, follow.kill] + [lambda fd=fd: os.close(fd) for fd in terminals]:
            self.addCleanup(action)

        def shows(name, frequency, mute):
            source.plug(name)
            self.settles(lambda: (sink.registers()[0] >> 6, sink.registers()[5]), (frequency, mute))

        shows("480p60", 1, 0x40)
        with open(source.nodes[0]) as node:
            fcntl.flock(node, fcntl.LOCK_EX)
            shows("720p60", 3, 0x40)
        self.settles(lambda: source.registers()[0] >> 6, 3)
        with open(sink.nodes[0]) as node:
            fcntl.flock(node, fcntl.LOCK_EX)
            shows("480i60", 3, 0xc0)
            self.settles(lambda: source.registers()[0] >> 6, 0)
            self.assertLess(sink.changed(5), source.changed(0))
        shows("480i60", 0, 0x40)

        termios.tcflow(terminals[1], termios.TCOON)
        os.set_blocking(terminals[0], False)
        with open(terminals[0], "rb", closefd=False) as screen:
            said = []
            self.settles(lambda: said.append(screen.read() or b"") or b"".join(said).split()[-9::4],
                         [b"480p60", b"720p60", b"480i60"])

    def test_a_refusal_at_the_start_waits_for_a_stopped_terminal(self):
        self.ta1318()
        self.chip("ta1316")
        screen, terminal = os.openpty()
        termios.tcflow(terminal, termios.TCOOFF)
        follow = subprocess.Popen([TOOL, "follow", "ta1318", "ta1316=/none"], stderr=terminal)
        for end in screen, terminal:
            self.addCleanup(os.close, end)
        self.addCleanup(follow.wait)
        self.addCleanup(follow.kill)
        self.settles(lambda: "poll" in emulator.read(f"/proc/{follow.pid}/wchan"), True)
        termios.tcflow(terminal, termios.TCOON)
        self.assertEqual(follow.wait(30), FAILED)
        self.assertIn(b"/none: No such file", os.read(screen, 999))

    def test_a_terminal_with_room_for_less_than_a_line(self):
        def terminal(most):
            ends = os.openpty()
            for end in ends:
                self.addCleanup(os.close, end)
            # The reader's own buffer takes these in the background.
            os.write(ends[1], bytes(4095))
            time.sleep(0.5)
            count = 0
            while count < most and select.select([], [ends[1]], [], 0)[1]:
                count += os.write(ends[1], b"x")
            return ends[1], count

        source, sink = self.ta1318(), self.chip("ta1316")
        nearly_full, _ = terminal(terminal(1 << 20)[1] - 1)
        follow = subprocess.Popen([TOOL, "follow", "ta1318", "ta1316"], stdout=nearly_full,
                                  stderr=subprocess.DEVNULL)
        self.addCleanup(follow.wait)
        self.addCleanup(follow.kill)
        for name, frequency in ("480p60", 1), ("720p60", 3):
            source.plug(name)
            self.settles(lambda: (sink.registers()[0] >> 6, sink.registers()[5]), (frequency, 0x40))

    def test_near_rates_get_the_same_section_each_time(self):
        self.PROFILE = HEADER + "brightness = 9\n[15810 Hz / 54.7 Hz]\nbrightness = 1\n"
        source, sink, follow = self.follow()
        # A field is 36 or 37 of the counter's ticks at 57.5 Hz, and 38 or 39 at 54.7 Hz.
        # The other rates nearly always give one of those counts.
        for rates, brightness in (("15625 57.5", 9), ("15625 56.8", 9), ("15625 58.3", 9),
                                  ("15810 54.7", 1), ("15810 55.2", 1), ("15810 53.9", 1)):
            for name, words in ("480p60", "showing 480p60"), (rates, "480i60"):
                source.plug(name)
                self.expect(follow, words)
            self.assertEqual(sink.registers()[6], brightness, rates)

    def test_behind_a_proxy(self):
        source, sink = self.ta1318(), self.chip("ta1316")
        mcu = self.microcontroller(sink)
        profile = HEADER + "[480p60]\nhorizontal_position = 7\n"
        source.plug("480p60")
        follow = self.start("follow", "ta1318", f"ta1316={self.put(profile)}")

        def holds():
            """H-FREQ, the position, the mute and the brightness."""
            held = sink.registers()
            return held[0] >> 6, held[1] >> 1, held[5] >> 7, held[6]

        self.expect(follow, "showing 480p60; the microcontroller sets the timings")
        mcu.emu("send 00 00", "send 05 40", "send 01 20", "send 06 11")
        self.settles(holds, (0, 7, 0, 0x11))
        self.assert_idle(follow)
        self.assertEqual(holds(), (0, 7, 0, 0x11))

        self.put(profile + "[microcontroller]\nline_frequency = pinned\n"
                 "vertical_pull_in = pinned\npicture_mode = pinned\n")
        self.settles(holds, (1, 7, 0, 0x11))
        mcu.emu("send 00 c0", "send 01 30", "send 06 12")
        self.settles(holds, (1, 7, 0, 0x12))
        self.tool("save", "--format", "ta1316", self.path)
        self.assertIn("[480p60]\nhorizontal_position = 7\n[micro",
                      emulator.read(self.path).replace("\n\n", "\n"))

    def test_a_common_matrix_holds_in_every_format(self):
        self.PROFILE = HEADER + "color_matrix = YUV\n"
        source, sink, follow = self.follow()
        for name in "480i60", "720p60":
            source.plug(name)
            self.expect(follow, f"showing {name}")
            self.assertEqual(sink.registers()[0x0c] & 3, 3)

    def test_a_tb1231_follows_itself(self):
        tv = self.chip("tb1231")
        self.put("version = 1\nchip = tb1231\n[576i50]\nbrightness = 9\n")
        follow = self.start("follow", f"tb1231={self.path}")
        for system, brightness in ("ntsc", 64), ("pal", 9), ("secam", 9), ("ntsc", 64):
            tv.plug(system)
            self.await_file(tv, "standard", system)
            self.settles(lambda: tuple(tv.registers()[1:3]), (brightness, 0x40))
        self.expect(follow, "showing 480i60")

    def test_a_tb1231_is_not_held_to_the_field_rate_of_a_section(self):
        tv = self.chip("tb1231")
        self.put(text := "version = 1\nchip = tb1231\nfield_rate = Forced 263 H\n"
                 "[576i50]\nfield_rate = Forced 313 H\nvertical_size = 40\n"
                 "[480i60]\nfield_rate = Forced 263 H\nvertical_size = 25\n")
        self.tool("restore", "tb1231", self.path)
        os.unlink(f"/run/toshiba-tv/{tv.name}.state")
        follow = self.start("follow", "tb1231", f"tb1231={self.path}")
        for system, name, size in ("pal", "576i50", 40), ("ntsc", "480i60", 25), \
                ("pal", "576i50", 40):
            tv.plug(system)
            self.expect(follow, f"showing {name}")
            self.assertEqual((tv.registers()[0x0e] >> 6, tv.registers()[0x0f]), (0, size))
        self.assertNotIn("field_rate", self.tool("diff", "tb1231"))
        self.tool("save", "tb1231", self.path)
        self.assertEqual(re.findall("field_rate.*", emulator.read(self.path)),
                         re.findall("field_rate.*", text))

    def test_an_imported_tb1231_has_colour_from_pal_and_ntsc(self):
        def restart():
            follow.terminate()
            follow.wait()
            tv.driver("unbind")
            tv.driver("bind")
            self.tool("restore", "--new-chip", "tb1231")
            return self.start("follow", "tb1231")

        def has_colour():
            for system, name in ("pal", "576i50"), ("ntsc", "480i60"):
                tv.plug(system)
                self.expect(follow, f"showing {name}")
                self.await_file(tv, "standard", system)
                self.assertEqual(tv.registers()[6] >> 5, 0)

        # Color System is bits 7 to 5 of 06h: 101 is NTSC 3.58, and 000 finds PAL and NTSC.
        tv = self.chip("tb1231")
        self.tool("import", "tb1231", "-", path := "/etc/toshiba-tv/tb1231.conf", input="06 a8\n")
        imported = emulator.read(path)
        self.assertRegex(imported, r"(?s)standard = ntsc\n.*color_system = NTSC 3.58")
        self.tool("restore", "tb1231")
        follow = self.start("follow", "tb1231")
        self.expect(follow, "no signal")
        self.tool("set", "tb1231", "standard=auto")
        has_colour()
        self.tool("save", "tb1231")
        follow = restart()
        has_colour()

        emulator.write(path, imported.replace("standard = ntsc", "standard = auto"))
        follow = restart()
        has_colour()

    def test_a_tb1231_keeps_to_systems_m_and_n(self):
        tv = self.chip("tb1231")
        tv.plug("ntsc")
        # Color System is Auto2 or Auto1, and the sound's deviation 25 kHz or 50 kHz.
        for standard, family in ("ntsc", 1), ("pal-m", 1), ("pal-nc", 1), ("pal", 0):
            self.tool("restore", "tb1231",
                      self.put(f"version = 1\nchip = tb1231\nstandard = {standard}\n"))
            follow = self.start("follow", "tb1231", "tb1231")
            self.expect(follow, "showing 480i60")
            self.assertEqual((tv.registers()[6] >> 5, tv.registers()[0] >> 7), (family, family))
            follow.terminate()
            follow.wait()

    def test_the_source_is_kept_on_the_format_too(self):
        source = self.chip("tb1311")
        self.chip("ta1316")
        follow = self.start("follow", "tb1311", "ta1316")
        for name, hv_freq2 in ("720p60", 7), ("480i60", 1):
            source.plug(name)
            self.expect(follow, f"showing {name}")
            self.assertEqual(source.registers()[0xf] & 31, hv_freq2)
