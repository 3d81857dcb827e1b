# SPDX-License-Identifier: GPL-2.0
"""The README's commands and the manual's boot lines, as printed, on the reference board."""

import re
import unittest

import manual
from board import BOOT_PAGE, CHIPS, Board, boot_files, device
from common import datasheet, decode, for_each

README = "README.md"
BINDINGS = ["new_device", "device_tree"]

# What is plugged in, and the datasheet's fields after the README's commands.
EXPECTED = {
    "ta1316": ("480p60", {"H-FREQ": 1, "BRIGHTNESS": 100, "P-MODE1": 0, "P-MODE2": 0}),
    "ta1318": ("720p60", {"H-FREQUENCY": 3, "V-FREQUENCY": 1}),
    "ta1383": ("720p60", {"H/V FREQ": 3}),
    "tb1231": ("576i50", {"Brightness": 100, "Mute (high bit)": 0, "Mute (low bit)": 0}),
    "tb1311": ("720p60", {"HV FREQ2": 7}),
}


def for_chip(commands, chip):
    """Without the lines whose comments name only other chips."""
    return "\n".join(line for line in commands.splitlines()
                     if chip.upper() in line or not re.search(r"# T[AB]1", line))


class Case(unittest.TestCase):
    def boot(self, binding, files):
        self.board = Board(self.id().split(".test_")[-1], binding, files)
        self.addCleanup(self.board.close)
        self.addCleanup(self.board.assert_no_harm)
        return self.board

    def assert_holds(self, chip, fields):
        held = decode(datasheet(chip)["W"], self.board.registers(chip))
        self.assertEqual({name: held[name] for name in fields}, fields, chip)

    def load(self, chip, binding):
        """The README's first commands. The core and V4L2 stay loaded for the next chip."""
        lines = manual.block(README, "insmod $chip.ko").splitlines()
        lines[0] = "chip={} bus={} address={}".format(chip, *CHIPS[chip])
        if binding == "device_tree":
            lines = [line for line in lines if "# without a device tree" not in line]
        elif chip == "ta1316":
            wiring = manual.quoted(README, "wiring=")
            lines = [line.replace("$chip.ko", f"$chip.ko {wiring}") for line in lines]

        if self.board.attempt("test -d /sys/module/toshiba_tv_core")[0]:
            self.board.run(manual.quoted(README, "modprobe -a"))
        else:
            lines = [line for line in lines if "# once" not in line]
        self.board.run("\n".join(lines))


@for_each(BINDINGS)
class Readme(Case):
    def check_every_chip(self, binding):
        board = self.boot(binding, {})
        for chip, (source, fields) in EXPECTED.items():
            self.load(chip, binding)
            board.plug(chip, source)
            printed = board.run(for_chip(manual.block(README, "--list-ctrls-menus"), chip))
            self.assertRegex(printed, r"\(menu\) ")
            self.assertIn(f"Chip: {chip.upper()}", printed)
            self.assert_holds(chip, fields)
            if chip != "ta1316":
                self.assertEqual(board.run(manual.block(README, "cat $sysfs/format")).split(),
                                 ["locked", source])

    def test_what_goes_wrong(self):
        board = self.boot("new_device", {})
        status, text = board.attempt("insmod /lib/modules/*/updates/toshiba-tv/*-core.ko")
        self.assertNotEqual(status, 0)
        self.assertIn("unknown symbol", text)

        board.emu("ta1318", "power off")
        self.load("ta1318", "new_device")
        self.assertIn("no TA1318N answers", board.run("dmesg"))
        self.assertNotEqual(board.attempt("ls /dev/v4l-subdev*")[0], 0)
        board.emu("ta1318", "power on")
        board.run(manual.quoted(README, "/bind"))
        board.plug("ta1318", "1080i60")
        self.assertEqual(board.run("cat /sys/bus/i2c/devices/1-006c/format"), "1080i60")


@for_each(BINDINGS)
class Boot(Case):
    def check_calibration_after_a_reboot(self, binding):
        board = self.boot(binding, boot_files(binding))
        board.run("sleep 1\n" + manual.block(BOOT_PAGE, "save --home"))
        board.reboot()
        board.run("sleep 1")

        shown = {"P-MODE1": 0, "P-MODE2": 0, "R CUT OFF": 140}
        self.assert_holds("ta1318", {"HD1/VD1-OUT SW": 3})
        self.assert_holds("ta1316", {**shown, "H-FREQ": 1, "HORIZONTAL POSITION": 58})
        board.plug("ta1318", "1080i60")
        self.assert_holds("ta1316", {**shown, "H-FREQ": 2, "HORIZONTAL POSITION": 64})
        board.run("killall -9 toshiba-tv-ctl")
        board.plug("ta1318", "480p60")
        board.run("sleep 1")
        self.assert_holds("ta1316", {**shown, "H-FREQ": 1, "HORIZONTAL POSITION": 58})

    def test_mdev_alone_restores_every_chip(self):
        files = boot_files("device_tree")
        del files["etc/inittab"]
        files["etc/init.d/S20toshiba-tv"] += "\nmodprobe -a ta1383 tb1231 tb1311"
        board = self.boot("device_tree", files)
        saved = {"ta1316": ("red_cutoff", "R CUT OFF"), "ta1318": ("hd_phase", "HD PHASE"),
                 "ta1383": ("contrast", "SUB-CONT"), "tb1231": ("red_cutoff", "R Cut Off"),
                 "tb1311": ("audio_1_input", "AU1 OUT")}
        for chip, (control, _) in saved.items():
            board.run(f"toshiba-tv-ctl set {chip} {control}=3\ntoshiba-tv-ctl save {chip}")
        board.reboot()
        board.run("sleep 1")
        for chip, (_, field) in saved.items():
            self.assert_holds(chip, {field: 3})


class Image(Case):
    def test_is_what_the_manual_says(self):
        board = self.boot("device_tree", {})
        self.assertIn("Read-only file system", board.attempt("touch /etc/file")[1])
        self.assertEqual(board.run("ls -1 /lib/modules/*/updates/*").split(), sorted(
            f"{name}.ko" for name in [*CHIPS, "toshiba-tv-core", "toshiba-tv-proxy"]))
        self.assertEqual(
            re.findall(r"^\s*(\S+)", board.run(
                "/lib/ld-musl-armhf.so.1 --list /usr/bin/toshiba-tv-ctl"), re.M),
            ["/lib/ld-musl-armhf.so.1", "libjson-c.so.5", "libc.so"])

        self.assertEqual(board.run("basename $(realpath /sys/bus/i2c/devices/i2c-1/../driver)"),
                         "i2c-gpio")

        status, text = board.attempt("toshiba-tv-ctl menu")
        self.assertNotEqual(status, 0)
        self.assertIn("ncurses", text)

    def test_the_examples_follow(self):
        board = self.boot("device_tree", {})
        board.run("modprobe -a ta1316 ta1318")
        nodes = " ".join(f"/dev/$(ls /sys/bus/i2c/devices/{device(chip)}/video4linux)"
                         for chip in ("ta1318", "ta1316"))
        for example in "/opt/follow", "sh /opt/follow.sh":
            board.run(f"{example} {nodes} >/run/log 2>&1 &")
            for source, line, mute in ("1080i60", 2, 0), ("720p60", 2, 1), ("480p60", 1, 0):
                board.plug("ta1318", source)
                self.assert_holds("ta1316", {"H-FREQ": line, "P-MODE1": mute})
            board.run("kill $!")
