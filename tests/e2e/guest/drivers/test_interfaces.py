# SPDX-License-Identifier: GPL-2.0
"""What a user does with modprobe, v4l2-ctl, media-ctl and sysfs."""

import errno
import glob
import os
import re
import select
import socket
import struct

import emulator
import v4l2
from common import MODELS, MODULES, MULTISCAN, Case, for_each, load_ta1316, run

PART_NUMBERS = {"ta1318": "ta1318n", "ta1383": "ta1383afg", "tb1311": "tb1311afg",
                "ta1316": "ta1316an", "tb1231": "tb1231cn"}


class Users(Case):
    def test_all_chips_at_once_are_compliant(self):
        chips = [self.fit(kind).bind(PART_NUMBERS.get(kind)) for kind in MODELS]
        for chip in chips:
            chip.plug("ntsc")
        for chip in chips:
            self.assert_compliant("-u", chip.nodes[0])
            self.assertEqual(len(chip.nodes), 1)

    def test_a_control_and_its_bytes(self):
        chip = self.chip("ta1318")
        chip.emu("clear")
        self.ctl(chip, "-c", "hd_phase=40,sync_input=1")
        self.assertEqual(chip.model("sent"), "w 82 81 a0")

    def test_a_failed_write_is_reported(self):
        chip = self.chip("ta1318")
        chip.emu("nak -1")
        self.assertIn("No such device or address", self.ctl(chip, "-c", "hd_phase=1", check=False))
        chip.emu("nak 0")
        self.assertEqual(self.ctl(chip, "-C", "hd_phase"), "hd_phase: 32\n")

    def test_query_and_set_timings(self):
        chip = self.chip("ta1318")
        chip.plug("720p60")
        self.await_file(chip, "format", "720p60")
        self.assertIn("Active height: 720", self.ctl(chip, "--query-dv-timings"))
        self.ctl(chip, "--set-dv-bt-timings", "query")
        self.assertEqual(chip.registers().hex(), "c0802080")

    def test_querystd_through_the_node(self):
        # The node passes a zeroed argument, which a mask would leave at zero.
        for kind, pin, source, name in (("ta1383", "y1", "ntsc", "NTSC-M"),
                                        ("tb1231", "tv", "secam", "SECAM-B")):
            chip = self.chip(kind)
            chip.emu(f"plug {pin} {source}")
            self.await_file(chip, "standard", source)
            self.assertIn(name, self.ctl(chip, "--get-detected-standard"))
        self.ctl(chip, "--set-standard", "pal-60")
        self.assertIn("PAL-60", self.ctl(chip, "--get-standard"))
        self.assertIn("NTSC-443", self.ctl(chip, "--list-standards"))

    def test_the_line_frequency_gate(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=15750")
        chip = self.fit("ta1316")
        chip.emu("chassis 15750")
        chip.bind()
        self.assertIn("Operation not permitted",
                      self.ctl(chip, "-c", "vertical_pull_in=8", check=False))
        self.assertEqual(self.ctl(chip, "--list-dv-timings").count("Index"), 2)
        self.assertRegex(self.ctl(chip, "--get-dv-timings-cap"), r"Maximum Height *: 576")

        log = self.kernel_log()
        load_ta1316("line_frequencies=15625")
        self.assertEqual(chip.nodes, [])
        self.assertIn("line_frequencies: 15625 is not", log())

    def test_log_status(self):
        log = self.kernel_log()
        decoder, tv = self.chip("ta1383"), self.chip("tb1231")
        decoder.emu("error 0")
        decoder.plug("720p60")
        tv.write("service_mode", "1")
        self.await_file(decoder, "format", "720p60")
        for chip in decoder, tv:
            self.open(chip).ioctl(0, 70, 0)
        text = log()
        for words in ("Chip: TA1383AFG, answering, 0 resets seen", "Set for: 480i60",
                      "Signal: locked, format 720p60", "44843 Hz lines, 60.259 Hz fields",
                      "Status d_sync2_type: tri-level", "Counter Input: D-SYNC2",
                      "can damage the set are unlocked"):
            self.assertIn(words, text)

    def test_log_status_is_a_bug_report(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("line_frequencies=45000,31500", "wiring=no-cutoff-feedback")
        chip, log = self.chip("ta1316"), self.kernel_log()
        chip.emu("power cycle")
        self.await_file(chip, "reset_count", "1")
        chip.emu("nak 1")
        self.await_file(chip, "transfer_errors", "1")
        chip.emu("force 0 0x7f 0x25")
        self.await_file(chip, "status/sync_in", "1")
        self.open(chip).ioctl(0, 70, 0)
        text, version = log(), run("modinfo", "-F", "version", "ta1316").stdout.strip()
        self.assertRegex(text, r"Last reset: \d\d? s ago")
        self.assertEqual(re.findall(r"Declared line frequency: (.*)", text),
                         ["31500 Hz", "45000 Hz, at start-up"])
        for words in (f"Version: {version}, on Linux {os.uname().release}\n",
                      "Errors: 1 failed transfers, 0 bad samples",
                      "Wiring parameter: no-cutoff-feedback\n",
                      f"Registers: {chip.registers().hex(' ')}\n", "Status bytes: a5\n"):
            self.assertIn(words, text)

        chip.emu("power off")
        self.assertTrue(emulator.wait_for(lambda: "does not answer" in log()))
        self.open(chip).ioctl(0, 70, 0)
        self.assertRegex(log(), r"(?s)not answering.*Registers: .*before the silence: a5\n")

    def test_log_status_shows_a_parked_ta1318(self):
        chip, log = self.chip("ta1318"), self.kernel_log()
        for source, words in ("1080i60", "AFC: not parked\n"), ("480i60", "AFC: parked on input"):
            chip.plug(source)
            self.await_file(chip, "format", source)
            self.settles(lambda: bool(chip.registers()[2] & 3), source == "480i60")
            self.open(chip).ioctl(0, 70, 0)
            self.assertIn(words, log())

    def test_one_change_tells_every_kind_of_listener(self):
        chip = self.chip("tb1231")
        self.await_file(chip, "signal", "none")
        node = self.open(chip)
        node.subscribe(v4l2.EVENT_SOURCE_CHANGE)
        uevents = self.enterContext(socket.socket(socket.AF_NETLINK, socket.SOCK_DGRAM, 15))
        uevents.bind((0, 1))
        uevents.settimeout(20)
        files = [self.enterContext(open(f"{chip.sysfs}/{name}"))
                 for name in ("signal", "format", "standard")]
        for file in files:
            file.read()
        self.assertEqual(select.select([], [], files, 0.2)[2], [])

        chip.plug("pal")
        self.assertIsNotNone(node.wait_event(20))
        self.assertEqual(select.select([], [], files, 0)[2], files)
        while b"SIGNAL=locked" not in (event := uevents.recv(4096).split(b"\0")):
            pass
        self.assertLessEqual({b"ACTION=change", b"FORMAT=576i50", b"STANDARD=pal"}, set(event))
        self.assertIsNone(node.wait_event(0.5))

    def test_timings_send_control_events(self):
        node = self.open(self.chip("ta1316"))
        node.subscribe(v4l2.EVENT_CTRL, node.controls()["line_frequency"].id)
        node.set_timings(next(node.listed_timings()))
        self.assertIsNotNone(node.wait_event(0))

    def test_an_absent_chip(self):
        chip, log = self.fit("ta1383"), self.kernel_log()
        chip.emu("power off")
        self.assertEqual(chip.bind().nodes, [])
        self.assertIn("no TA1383AFG answers at address 0x6d", log())

    def test_modules_unload_and_load_by_alias(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        chips = [self.chip(kind) for kind in MODELS]
        with open(chips[0].nodes[0]):
            self.assertNotEqual(run("modprobe", "-r", chips[0].kind, check=False).returncode, 0)
        run("modprobe", "-r", *MODULES)
        self.assertEqual(glob.glob("/dev/v4l-subdev*"), [])
        run("modprobe", "-a", *(chip.read("modalias") for chip in chips))
        self.assertEqual([len(chip.nodes) for chip in chips], [1] * len(chips))
        self.assertEqual(run("modprobe", "-R", "of:NvideoT(null)Ctoshiba,tb1311").stdout.split()[0],
                         "tb1311")


class Refusals(Case):
    CONTROL = "/proc/dynamic_debug/control"
    TIMINGS = "--set-dv-bt-timings cvt,width={},height={},fps={}"

    def setUp(self):
        if not os.path.exists(self.CONTROL):
            self.skipTest("this kernel has no dynamic debug")
        self.addCleanup(self.debug, "-p")
        self.log = self.kernel_log()

    def debug(self, flag):
        with open(self.CONTROL, "w") as control:
            control.write(f'format "refused: " {flag}')

    def load(self, kind, *parameters):
        self.addCleanup(run, "modprobe", kind, *[MULTISCAN] * (kind == "ta1316"))
        self.addCleanup(run, "modprobe", "-r", kind)
        run("modprobe", "-r", kind)
        run("modprobe", kind, *parameters)
        self.debug("+p")
        chip = self.chip(kind)
        self.assertEqual(self.reasons(), [], "a probe refuses nothing")
        return chip

    def reasons(self):
        return re.findall(r"refused: (.*)", self.log())

    def expect(self, chip, *cases):
        for arguments, reason in cases:
            self.ctl(chip, *arguments.split(), check=False)
            self.assertEqual(self.reasons(), [reason], arguments)

    def test_ta1316(self):
        chip = self.load("ta1316", "wiring=line-frequencies-hz=31500,line-frequency-fixed")
        fast = self.TIMINGS.format(1280, 720, 60)
        self.expect(chip, (fast, "Line Frequency: the board has not declared 45000 Hz"),
                    ("-c vertical_pull_in=8", "Vertical Pull-In = 8 needs service mode"),
                    ("-c picture_mode=5", "Picture Mode = 5 is no item of the menu"))
        chip.write("service_mode", "1")
        self.expect(chip, (fast, "Line Frequency: pin 22's wiring rules out 45000 Hz"))

    def test_tb1311(self):
        self.expect(self.load("tb1311", "wiring=audio9-pins=0"),
                    ("-c audio_1_input=9", "Audio 1 Input = 9 contradicts the wiring"),
                    ("-c pin_22_function=1,automatic_sync=0",
                     "Pin 22 Function = 1 needs Automatic Sync = 1, but the request has 0"))

    def test_timings_and_standards(self):
        timings = self.TIMINGS
        self.expect(self.load("ta1318"),
                    (timings.format(1920, 1080, 60), "no mode for 1080p60 with these settings"),
                    (timings.format(640, 480, 85), "no format has the rates of these timings"))
        # VIDIOC_S_STD with ATSC, which v4l2-ctl cannot ask for.
        chip = self.load("ta1383")
        self.assert_errno(errno.EINVAL, self.open(chip).ioctl, 1, 24, 8,
                          struct.pack("Q", 0x1000000))
        self.assertEqual(self.reasons(), ["no mode for standards 0x1000000 with these settings"])


@for_each(["ta1318", "ta1383", "tb1311"])
class Reads(Case):
    def check_reading_causes_no_transfer(self, kind):
        chip = self.chip(kind)
        chip.plug("576i50")
        self.await_file(chip, "format", "576i50")
        chip.emu("clear")
        for file in ("signal", "h_frequency_hz", "v_frequency_millihz"):
            self.assertNotEqual(chip.read(file), "0")
        self.assertEqual(v4l2.scan_of(self.open(chip).query_timings()), "576i50")
        self.assertEqual(chip.model("sent"), "")
