# SPDX-License-Identifier: GPL-2.0
"""import with what sigrok's programs, PicoScope, Total Phase and two sniffers write."""

import io
import re
import subprocess
import tempfile
import textwrap
import zipfile

import exports
from traffic import Byte, LayoutCase, Traffic, traffic
from waveform import Bus

SEEDS = range(3)
CUTOFFS = {"red_cutoff": "151", "green_cutoff": "124"}
UNSHIFTED = ":address_format=unshifted"
ROW = ("-A", "i2c=addr-data")


def cutoffs():
    return Bus().write(0x44, "0f 97").write(0x44, "10 7c")


def busy(seed):
    """It ends with two bursts that only a repeated start parts, and a master that is deaf."""
    made = traffic(seed)
    made.add(0x44, [0x8f, 0x21], stop=False).write([0x10], True)
    made.values["red_cutoff"] = "33"
    for refused in 0, 1:
        made.add(0x44, [0x06], refused=refused)
        made.transfers[-1].data += [Byte(made.now, value) for value in (0x0f, 0x11, 0x10)]
    return made


class Exports(LayoutCase):
    def check(self, expected, *texts):
        for n, text in enumerate(texts):
            with self.subTest(n=n, start=text[:80]):
                self.assertEqual(self.values(text), expected)

    def test_sigrok_cli(self):
        made = busy(1)
        bus = exports.waveform(made.transfers)
        plain, verbose = bus.decoded(), bus.decoded("-l", "4")
        self.check(made.values, plain, verbose, "uart-1: Start bit\nuart-1: 41\n" * 30 + plain,
                   bus.decoded("--protocol-decoder-samplenum", *ROW, decoder=UNSHIFTED),
                   bus.decoded(decoder=",eeprom24xx"),
                   bus.decoded("-A", "i2c=address-write:data-write:ack:nack"),
                   bus.decoded("-A", "i2c=address-write:data-write:data-read:ack"),
                   bus.decoded("-A", "i2c=address-write:address-read:data-write:nack"),
                   # Version 0.6 names the decoder only at level 4, and gives it no number.
                   plain.replace("i2c-1: ", ""), verbose.replace("i2c-1", "i2c"),
                   bus.decoded("-l", "3").replace("i2c-1: ", ""))

    def test_what_sigrok_cli_left_out(self):
        bus = cutoffs().read(0x44, "40")
        for classes in "address-write:data-write:nack", "data-write", "bits":
            self.assertIn("-A i2c=addr-data", self.refusal(bus.decoded("-A", f"i2c={classes}")))
        self.assertIn("run it again", self.refusal(bus.decoded("--protocol-decoder-jsontrace")))
        for lost in "Data write: 10", "Address write: 44":
            head, _, tail = bus.decoded(*ROW).rpartition(f"i2c-1: {lost}\n")
            self.assertIn("lines are missing", self.refusal(head + tail))

    def test_pulseview(self):
        made = busy(2)
        notes = exports.annotations(exports.waveform(made.transfers))
        both = ("Bits", "Address/data")
        self.check(made.values, exports.pulseview(notes), exports.pulseview(notes, rows=both),
                   exports.pulseview(notes, "{text};{first}-{last}"),
                   exports.pulseview(notes).encode("cp1252"),
                   exports.pulseview(notes).encode("gbk", "replace"),
                   *(exports.pulseview(notes, form, both) for form in (
                       "{text}", "{row}: {text}", "I²C: {row}: {text}",
                       '{first}-{last},"I²C","{row}","{text}"', "{first}-{last} {text}")),
                   exports.pulseview_table(notes), exports.pulseview_table(notes, False),
                   exports.pulseview_table(notes, False, (5, 4, 3, 2, 1, 0)))

        heading, *rows = exports.pulseview_table(notes).splitlines(True)
        self.assertRegex(self.refusal(heading + "".join(reversed(rows))), "order|missing")

        heading, *rows = exports.pulseview_table(
            exports.annotations(Bus().write(0x44, "8f 97 7c"))).splitlines(True)
        one, other = (n for n, row in enumerate(rows) if re.search("write: (97|7C)", row))
        rows[one], rows[other] = rows[other], rows[one]
        self.assertIn("out of order", self.refusal(heading + "".join(rows)))

    def test_pulseview_in_another_language(self):
        for quoted in True, False:
            _, rows = exports.pulseview_table(exports.annotations(cutoffs()), quoted).split("\n", 1)
            self.check(CUTOFFS, "Sample,Zeit,Dekoder,Kategorie,Unterkategorie,Wert\n" + rows)
            self.assertIn("Read as PulseView's table", self.report)

    def test_the_first_transfer_in_pulseview_counts(self):
        notes = exports.annotations(cutoffs())
        self.assertRegex(exports.pulseview(notes), "^.*Address write: 44\n.*Start\n")
        self.check(CUTOFFS, exports.pulseview(notes), exports.pulseview_table(notes))

    def test_rows_of_another_decoder_in_pulseview(self):
        table = exports.pulseview_table(exports.annotations(cutoffs()))
        self.check(CUTOFFS, re.sub('(.*Data write: 0F.*\n)',
                                   r'\1"0","0 ms","SMBus","Data","Data","Data write: 01"\n', table))

    def test_a_write_that_lost_its_end(self):
        text = cutoffs().write(0x44, "0f 01").read(0x50, "00").decoded(*ROW)
        self.check(CUTOFFS, text.replace("01\ni2c-1: ACK\ni2c-1: Stop\n", "01\ni2c-1: ACK\n"))

    def test_a_long_read_is_no_write(self):
        made = Traffic().add(0x44, [0x8f, 151, 124]).add(0x44, [0x0f, 1, 2], read=True)
        notes = exports.annotations(exports.waveform(made.transfers))
        self.check(CUTOFFS, exports.dsview(notes), exports.pulseview(notes),
                   *(writer(made.transfers)
                     for writer in (exports.picoscope, exports.total_phase, exports.pigpio)))

    def test_picoscope_shows_its_radix_in_the_address_with_the_direction(self):
        made = Traffic().add(68, [16, 20]).add(44, [10, 30])
        self.check({"green_cutoff": "20"}, exports.picoscope(made.transfers, "{}"))

    def test_a_value_in_the_middle_of_a_long_line(self):
        filler = "[0x88+0x0F+0x97+]" * 5000
        self.check(CUTOFFS, f"{filler}[0x88+0x10+0x7C+]{filler}")

    def test_dsview_that_shows_its_format_late(self):
        first, filler, last = (exports.annotations(Bus().write(0x44, data))
                               for data in ("10 55", "11 22", "0f 97"))
        notes = [(1000 * n + note[0], *note[1:])
                 for n, part in enumerate([first, *[filler] * 600, last]) for note in part]
        self.check({"green_cutoff": "85", "blue_cutoff": "34", "red_cutoff": "151"},
                   exports.dsview(notes))

    def test_dsview(self):
        made = busy(3)
        for decoder in "", UNSHIFTED:
            notes = exports.annotations(exports.waveform(made.transfers), decoder)
            for number in exports.DSVIEW_FORMATS:
                self.check(made.values, exports.dsview(notes, number, ("Bits", "Address/data")),
                           exports.dsview(notes, number))

    def test_dsview_with_little_to_show_the_format(self):
        def export(data, number):
            return exports.dsview(exports.annotations(Bus().write(0x44, data), UNSHIFTED), number)

        self.check({"red_cutoff": "44", "green_cutoff": "34"}, export("0f 2c 10 22", "ASCII"))
        self.check({"green_cutoff": "85"}, export("10 55", "hex"), export("10 55", "decimal"))
        self.assertIn("decimal or octal", self.refusal(export("8f 97 7c", "decimal")))

    def test_picoscope_and_total_phase(self):
        for seed in SEEDS:
            made = busy(seed)
            self.check(made.values, exports.total_phase(made.transfers),
                       exports.picoscope(made.transfers, separator=";"),
                       *(exports.picoscope(made.transfers, number)
                         for number in ("{:02X}", "{}", "{:08b}")))

    def test_rows_that_are_not_whole(self):
        made = busy(0)
        self.check(made.values,
                   exports.picoscope(made.transfers) + "2,1,0,0,7,44,88,Write,0,0F 11,0\n"
                   "2,2,0,0,10,44,88,Write,0,0F 11,0 0\n",
                   exports.total_phase(made.transfers) + "".join(
                       f"0,9,9:00.000.000,1 us,2 B,{cells},Write Transaction,0F 11\n"
                       for cells in ("P4,SP,44", "T,S,44", "M,P,", ",P,44", ",SP,044", ",S,44")))
        self.assertIn("its Len is 3 B", self.refusal(
            exports.total_phase([]) + "0,1,0:01.000.000,,3 B,,SP,44,Write Transaction,0F 11\n"))
        self.assertIn("neither S nor P", self.refusal(
            exports.total_phase(made.transfers).replace(",SP,", ",sp,", 1)))

    def test_sniffers(self):
        menu = "HiZ>m\r\n" + "1. HiZ\r\n" * 30 + "I2C>(2)\r\nSniffer\r\nAny key to exit\r\n"
        for seed in SEEDS:
            made = busy(seed)
            line = exports.bus_pirate(made.transfers)
            self.check(made.values, "11+]\n" + exports.pigpio(made.transfers) + "[88+0F+11+",
                       line, line * 100 + "[0x88+0x0F+0x1", f"{menu}0F+0x11+]{line}\r\nI2C>",
                       "[21-12-2026]\n" + textwrap.fill(line, 79, break_on_hyphens=False),
                       exports.pigpio(made.transfers, " 0x{:02X}", "]\r\n"),
                       exports.pigpio(made.transfers, " [0x{:02X}]", "]\r\n"))

    def test_a_bus_pirate_that_lost_characters(self):
        for damage in ("[0x88+0x0x11+]", "0x0F+0x11+]", "[0x88+0F+0x11+]", "[0x88+0x0F+0x1]",
                       "[0x80x0x00x]0x80x"):
            self.assertIn(":1: characters are lost",
                          self.refusal(f"[0x88+0x0F+0x97+]{damage}[0x88+0x10+0x7C+]"))

    def test_force_takes_what_is_whole_in_a_damaged_log(self):
        for damage in "[0x88+0x0x11+]", "0x0F+0x11+]", "[0x88+0x0F+0x1":
            report = self.tool("import", "--force", "ta1316", "-", self.profile,
                               input=f"[0x88+0x0F+0x97+]{damage}[0x88+0x10+0x7C+]\n")
            self.assertIn("that were skipped: 1.", report)
            self.assertEqual(self.imported(), CUTOFFS, damage)

    def test_text_between_a_sniffers_transfers(self):
        bar = "\x1b7\x1b[?25l\x1b[23;0H\x1b[38;2;83;166;230m3.3\x1b[0mV\t\x1b8"
        for before, after in (("[2026-03-01 12:00:01.100] ", ""), ("12:00:01+01:00 ", ""),
                              (bar, ""), ("", " <- the remote"), ("", "I2C>")):
            self.check(CUTOFFS, *("".join(f"{before}{row}{after}\n" for row in rows) for rows in (
                ("[88+0F+97+]", "[88+10+7C+]"), ("[ 0x88+ 0x0F+ 0x97+]", "[ 0x88+ 0x10+ 0x7C+]"))))
        self.check(CUTOFFS, "]\n[]\n" * 20 + "[88+0F+97+]\n[88+10+7C+]\n")

    def test_a_sniffers_line_can_break_anywhere(self):
        for head, tail in (("[0x88+0x0F+0x97+]", "[0x88+0x10+0x7C+]"),
                           ("[88+0F+97+]", "[88+10+7C+]")):
            self.check(CUTOFFS, *(f"{head}{tail[:at]}\n{tail[at:]}\n" for at in range(len(tail))))

    def test_a_file_can_end_anywhere(self):
        notes = exports.annotations(cutoffs().write(0x44, "0f 7b"), UNSHIFTED)
        for text in (exports.pulseview(notes), exports.pulseview_table(notes),
                     exports.dsview(notes, "decimal")):
            self.check(CUTOFFS, *(text[:end] for end in range(text.rindex("Data write: "),
                                                              text.rindex("Stop"), 5)))

    def test_a_file_can_end_within_a_binary_number(self):
        writes = (0x0f, 151), (0x10, 124), (0x0f, 151), (0x0f, 151)
        whole = "Address,Data\n" + "".join(f"0b01000100,0b{register:08b} 0b{value:08b}\n"
                                           for register, value in writes)
        self.check(CUTOFFS, *(whole[:-lost] for lost in range(2, 11)))

    def test_raw_samples_without_a_heading(self):
        for row in "{0},{1}", "{0},{1},0", "{2}50,{0},{1}":
            self.assertIn("raw samples", self.refusal("".join(
                row.format(level & 1, level >> 1, n) + "\n"
                for n, level in enumerate(cutoffs().samples))), row)
        self.assertEqual(self.values("1,0\n6,1\n")["brightness"], "1")

    def test_raw_samples_are_told_a_command_that_works(self):
        bus = cutoffs()
        logic = "Time [s],Channel 0,Channel 1\n" + "".join(
            f"{n / 4e5:.9f},{level & 1},{level >> 1}\n" for n, level in enumerate(bus.samples))
        with tempfile.TemporaryDirectory() as folder:
            bus.sigrok("-o", f"{folder}/session")
            with open(f"{folder}/session", "rb") as file:
                session = file.read()

            for content, names in ((session, "scl=0:sda=1"),
                                   (bus.sigrok("-O", "vcd").encode(), "scl=0:sda=1"),
                                   (bus.sigrok("-O", "csv").encode(), ""),
                                   (bus.sigrok("-O", "csv:header=false").encode(), ""),
                                   (bus.sigrok("-O", "csv:time=true").encode(), ""),
                                   (logic.encode(), "'scl=Channel 0:sda=Channel 1'")):
                with open(f"{folder}/FILE", "wb") as file:
                    file.write(content)
                command = re.search("decode it with: (.*) >set.txt", self.refusal(content))[1]
                self.check(CUTOFFS, subprocess.check_output(
                    command.replace("scl=SCL:sda=SDA", names), shell=True, cwd=folder, text=True))

        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as file:
            file.writestr("digital-0.bin", "<SALEAE>")
        for content in archive.getvalue(), logic.replace("Channel ", "Probe "):
            self.assertIn("Export Table", self.refusal(content))
