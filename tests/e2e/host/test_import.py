# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-ctl import. It needs no driver, so these run outside a guest."""

import os
import re
import resource
import tempfile
import unittest

import emulator
from tool import BAD_PROFILE, FAILED, HEADER, NO_CHIP, USAGE, ToolCase
from waveform import Bus

BRIGHTNESS_AND_CUTOFFS = {"brightness": "18", "red_cutoff": "161", "green_cutoff": "2",
                          "blue_cutoff": "3"}


def busy_set():
    """Gives BRIGHTNESS_AND_CUTOFFS, among all that must be ignored."""
    return (Bus().write(0x50, "06 55", stop=False).read(0x50, "06 66")
            .write(0x44, "06 10").read(0x44, "06").write(0x44, "06 11 0f 01")
            .write(0x22, "06 77").write(0x68, "06 77")
            .write(0x44, "8f a1 02 03 04", refused=5).write(0x44, "06 12", stop=False)
            .read(0x44, "ff").write(0x44, "06 99", refused=2).write(0x44, "06 98", refused=0))


def rows(decoded):
    """Each transfer as (address, acknowledged), whether it is a read, and its bytes likewise."""
    for text in re.split("Start(?: repeat)?\n", decoded)[1:]:
        found = [(int(byte, 16), ack == "ACK")
                 for byte, ack in re.findall(r"(?:write|read): (..)\n.*?(N?ACK)", text, re.S)]
        yield found[0], "read" in text, found[1:]


def logic_2(decoded):
    yield 'name,type,start_time,duration,"ack","address","read","data"'
    for (address, ack), read, data in rows(decoded):
        yield '"I2C","start",0.1,2e-08,,,,'
        yield f'"I2C","address",0.1,8e-05,{ack},0x{address:02X},{read},'.lower()
        yield from (f'"I2C","data",0.1,8e-05,{ack},,,0x{byte:02X}'.lower() for byte, ack in data)
        yield '"I2C","stop",0.1,2e-08,,,,'


def logic_1(decoded, number="0x{:02X}", shift=1):
    yield "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK"
    for packet, ((address, answered), read, data) in enumerate(rows(decoded)):
        for byte, ack in data if answered else [(None, False)]:
            yield ",".join(["0.1", str(packet), number.format(address << shift | read & shift),
                            "" if byte is None else number.format(byte),
                            "Read" if read else "Write", "ACK" if ack else "NAK"])


def a_row_a_transfer(decoded):
    yield "# Index,m:s.ms.us,S/P,Addr,Record,Data"
    for (address, answered), read, data in rows(decoded):
        yield (f"1,0:00.001.000,SP,{address:02X}{'*' * (not answered)},"
               f"{'Read' if read else 'Write'} Transaction," +
               " ".join(f"{byte:02X}{'*' * (not ack)}" for byte, ack in data))


class Import(unittest.TestCase):
    tool = ToolCase.tool
    maxDiff = None

    def setUp(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        self.capture, self.profile = f"{folder}/capture", f"{folder}/tv.conf"

    def run_import(self, content, chip="ta1316", status=0):
        with open(self.capture, "wb") as file:
            file.write(content if isinstance(content, bytes) else content.encode())
        return self.tool("import", chip, self.capture, self.profile, status=status)

    def values(self, content, chip="ta1316"):
        self.report = self.run_import(content, chip)
        found = dict(re.findall(r"(?m)^(\w+) = (.*)", emulator.read(self.profile)))
        os.unlink(self.profile)
        self.assertEqual((found.pop("version"), found.pop("chip")), ("1", chip[:6]))
        return found

    def test_every_output_of_sigrok(self):
        bus = busy_set().write(0x44, "06 97 0f", stop=False)
        for decoder in "", ":address_format=unshifted":
            for options in ([], ["-A", "i2c=addr-data"], ["--protocol-decoder-samplenum"]):
                with self.subTest(decoder=decoder, options=options):
                    self.assertEqual(self.values(bus.decoded(*options, decoder=decoder)),
                                     BRIGHTNESS_AND_CUTOFFS)
                    self.assertIn("3 refused, 1 cut off", self.report)

        bare = Bus().write(0x44, "8f a1 02 03").write(0x50, "06 55").write(0x44, "06 12")
        self.assertEqual(self.values(bare.decoded("-A", "i2c=address-write:data-write")),
                         BRIGHTNESS_AND_CUTOFFS)

    def test_a_recording_can_start_and_stop_anywhere(self):
        head = busy_set().decoded("-A", "i2c=addr-data")
        tail = Bus().write(0x44, "06 97").decoded("-A", "i2c=addr-data")
        for length in range(len(tail) - 1):
            start = "".join(tail.splitlines(True)[3 + length % 6:])
            self.assertEqual(self.values(start + head + tail[:length]),
                             BRIGHTNESS_AND_CUTOFFS, length)

    def test_every_kind_of_csv(self):
        decoded = busy_set().decoded("-A", "i2c=addr-data")
        for lines in (logic_2(decoded), logic_1(decoded), logic_1(decoded, shift=0),
                      logic_1(decoded, "{}"), logic_1(decoded, "{}", 0), logic_1(decoded, "{:02X}"),
                      logic_1(decoded, "'{0}' (0x{0:02X})"), a_row_a_transfer(decoded)):
            text = "\n".join(lines)
            for content in text.replace("\n0.1,", "\n#VALUE!,"), text, \
                    "Living room, 3 May\n\n" + text.replace(",", ";") + "\n;;;\n":
                with self.subTest(content[:150]):
                    self.assertEqual(self.values(content), BRIGHTNESS_AND_CUTOFFS)

    def test_two_neighbours_do_not_make_the_addresses_8_bits_wide(self):
        # With 8 bits, 50h and 51h would be one device. But no read is even, and no write odd.
        for proof in "0x44,0x00,Read", "0x51,0x00,Write":
            rows = "0x44,0x06 0x12,Write", "0x50,0x00,Write", "0x51,0x00,Read", proof
            self.assertEqual(self.values("Address,Data,Read/Write\n" + "\n".join(rows) + "\n"),
                             {"brightness": "18"}, proof)

    def test_a_csv_of_an_unknown_program(self):
        for text in ("Address,Data\n44h,06h 12h\n", "Address,Data\n$44,$06 $12\n",
                     "Address,Data\n0x44,0x06 0x12\n0x44,0x06 0x99*\n",
                     "Event,Address,Data\nstart,,\ndata,0x44,0x85\ndata,0x44,0x40\nstop,,\n"
                     "start,,\ndata,0x44,0x06\ndata,0x44,0x12\nstop,,\n"):
            self.assertEqual(self.values(text).get("brightness"), "18", text)

    def test_typed_tables(self):
        for text in ("06 12\n0F A1\n10 2\n11 3", "Address,Data\n6,12\nf,a1\n10,02\n11,03\n",
                     "2026-12-01, service menu\nSub-address;Value\n06h;12h\n0Fh;A1h\n10;2\n11;3\n",
                     "Name,Value,Sub-address\nBRIGHT,12,06\nR,A1,0F\nG,02,10\nB,03,11\n",
                     "```\n06 12\n0F A1\n10 2\n11 3\n```\n",
                     "# mine\n0x06 = 0x12 # dark\n$0F: $A1 R CUTOFF\n10\t02\n11 7\n11 3\n",
                     "| Reg | Value |\n|---|---|\n| 06 | 12 |\n|---|---|\n|0F|A1|\n|10|2|\n|11|3|"):
            self.assertEqual(self.values(text), BRIGHTNESS_AND_CUTOFFS, text)

    def test_files_as_people_save_them(self):
        decoded = busy_set().decoded()
        for text in decoded * 20, "\n".join(logic_2(decoded)), "06 12\n0F A1\n10 2\n11 3\n":
            windows = ("Caf\u00e9 set\n" + text).replace("\n", "\r\n")
            for content in (windows.encode("utf-16"), windows.encode("utf-16-be"),
                            windows.encode("utf-8-sig"), windows.encode("cp1252") + b"\x1a",
                            text.replace("\n", " \r").encode()):
                self.assertEqual(self.values(content), BRIGHTNESS_AND_CUTOFFS, content[:40])
        self.tool("import", "ta1316", "-", self.profile, input=decoded)

    def test_a_pipe_can_part_a_character(self):
        content = "06 12\n".encode("utf-16")
        for at in range(1, len(content)):
            # With O_DIRECT, each read gets what one write gave.
            source, sink = os.pipe2(os.O_DIRECT)
            self.addCleanup(os.close, source)
            with open(sink, "wb", 0) as pipe:
                pipe.writelines([content[:at], content[at:]])
            self.tool("import", "ta1316", "-", self.profile, stdin=source)
            self.assertRegex(emulator.read(self.profile), "(?m)^brightness = 18$")
            os.unlink(self.profile)

    def test_a_large_capture_with_no_room_to_wait_in(self):
        def little_room():
            resource.setrlimit(resource.RLIMIT_FSIZE, (65536, 65536))

        content = "Address,Data\n" + "0x44,0x06 0x01\n" * 200000 + "0x44,0x06 0x12\n"
        self.assertIn("set TMPDIR", self.tool("import", "ta1316", "-", self.profile, input=content,
                                              status=FAILED, preexec_fn=little_room))
        self.assertFalse(os.path.exists(self.profile))

    def test_the_report(self):
        bus = Bus().write(0x44, "80 40 80 82 0f")
        for line, brightness in ("40", 1), ("80", 2), ("43", 3):
            bus.write(0x44, f"00 {line} 06 {brightness:02x} 02 80")
        values = self.values(bus.decoded())
        self.assertEqual((values["sync_input"], values.get("vertical_pull_in")), ("SYNC", None))
        self.assertIn(values["timings"], ("480p60", "576p50"))
        for text in (r"4 writes gave 5 of its 32 registers",
                     r"Never written.*\n  contrast, saturation,",
                     r"Kept changing.*\n  brightness\n",
                     r"for service only.*\n  vertical_pull_in = 8\n",
                     r"Test bits.*\n  02h in register 02h\n", r"42h for 43h in register 00h",
                     r"set used:\n  31.5 kHz, 33.75 kHz\n",
                     r"pin 22 overrides it(?s:.*)measure the line drive on pin 26",
                     r"\n  options ta1316 line_frequencies=31500,33750\n",
                     r"toshiba,line-frequencies-hz = <31500 33750>;"):
            self.assertRegex(self.report, text)

    def test_rare_codes_that_the_datasheets_allow_are_kept(self):
        for chip, table, name, value in (("ta1316", "02 81", "pulse_outputs", "on"),
                                         ("tb1231", "05 10", "input", "Switch Code 10"),
                                         ("tb1231", "05 18", "input", "Switch Code 11")):
            self.assertEqual(self.values(table, chip)[name], value)
            self.assertNotRegex(self.report, "Test bits|Forbidden|nearest allowed")

    def test_two_chips_that_could_be_it(self):
        decoded = Bus().write(0x6c, "03 04").write(0x6d, "03 08").decoded()
        self.assertIn("name one, as ta1318@0x6c", self.run_import(decoded, "ta1318", BAD_PROFILE))
        self.assertEqual(self.values(decoded, "ta1318@0x6d")["hd_phase"], "2")
        self.assertEqual(self.values(decoded, "ta1318@d8")["hd_phase"], "1")
        self.run_import(decoded, "ta1318@44", USAGE)
        self.run_import(decoded, "ta1317", NO_CHIP)

    def test_an_old_profile_keeps_its_sections(self):
        emulator.write(self.profile, HEADER + "brightness = 1 # mine\n[480i60]\nhue = 2\n")
        self.run_import("06 12")
        self.assertEqual(emulator.read(self.profile),
                         HEADER + "brightness = 18 # mine\n[480i60]\nhue = 2")
        self.tool("import", "ta1316", self.capture, self.capture, status=BAD_PROFILE)
        self.assertEqual(emulator.read(self.capture), "06 12")

    def test_a_refusal_has_the_line_and_the_cause(self):
        good = "i2c-1: Start\ni2c-1: Address write: 44\ni2c-1: Data write: 06\n"
        csv = "Packet ID,Address,Data,Read/Write\n0,0x44,0x06,Write\n"
        for content, message in (
                ("", ":1: the file is empty"), ("Dear diary\n" * 99, ":21: this is not"),
                (Bus().write(0x50, "06 01").read(0x44, "06").decoded("-A", "i2c=addr-data"),
                 ":16: the capture ends with no write to a ta1316 (0x44)"),
                (Bus().write(0x44, "06 01", refused=0).decoded(), "that was acknowledged"),
                (good + "i2c-1: Data write: 1G\n", ':4: "Data write: 1G" does not end in two hex'),
                (good + "i2c-1: Dat\ni2c-1: Stop\n", ':4: "Dat" is no I2C annotation'),
                (good + "junk\n", ':4: "junk" is not a line of'),
                (good + "i2c-2: Start\n", ":4: decoder \"i2c-2\" after"),
                (good + "i2c-1: Stop\ni2c-1: Data write: 01\n", ":5: data without an address"),
                (good + "\0\0", ":4: a NUL byte"), (good + "x" * 99999, ":4: the line is too long"),
                (good.encode("utf-16") + b"\0\xdc\n\0", ":4: not valid Unicode"),
                (csv + "0,0x44,0x100,Write\n", ':3: "0x100" is not data'),
                (csv + "0,0x44\n\n", ":3: the row has too few cells"),
                (csv + "0,0x44,0x01,Maybe\n", ':3: "Maybe" is neither read nor write'),
                ("Address,Data\n0x44,0x8f\n0x44,0x01\n", ":3: no column tells where"),
                ("Address,Data,Status\n0x44,0x06 0x99,NAK\n", ":2: a NAK is in a column"),
                ("[88+" + "06+01+" * 5000 + "06+02+]\n", "stops are missing"),
                ("0G 12\n06 12\n", ':1: "0G 12" is not a sub-address'),
                ("06 12\n07 128", ':2: "07 128" is not'), ("06 12 13", ":1: more than one value"),
                ("06 12\n20 00\n", ":2: a ta1316 has no sub-address 20")):
            self.assertIn(message, self.run_import(content, status=BAD_PROFILE))
            self.assertFalse(os.path.exists(self.profile))
        self.tool("import", "ta1316", "/no/file", self.profile, status=FAILED)
