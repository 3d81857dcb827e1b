# SPDX-License-Identifier: GPL-2.0
"""Importing what Saleae Logic and KingstVIS write. These run outside a guest."""

import itertools
import os
import pty
import re
import subprocess

import logic
from logic import DISPLAYS, RADIXES
from tool import BAD_PROFILE, FAILED, TOOL
from traffic import LayoutCase, Traffic, traffic

WRITERS = (logic.export, logic.logic_1_export, logic.logic_1_table, logic.logic_2_table,
           logic.kingst_bytes, logic.kingst_transfers)
CUTOFFS = {"red_cutoff": "151", "green_cutoff": "124"}


def text(lines):
    return "\n".join(lines) + "\n"


def two_bursts(**timing):
    return Traffic(**timing).add(0x44, [0x8f, 151]).add(0x44, [0x90, 124])


class Numbers(LayoutCase):
    def test_every_radix_and_display(self):
        for seed, (radix, display) in enumerate(itertools.product(RADIXES, DISPLAYS)):
            bus = traffic(seed, 20, idle=(10, 20))
            for writer in logic.export, logic.logic_1_export, logic.logic_1_table:
                if "escapes" in radix and writer is logic.logic_1_table:
                    continue
                with self.subTest(writer.__name__, radix=radix, display=display):
                    lines = writer(bus.transfers, RADIXES[radix], DISPLAYS[display])
                    self.assertEqual(self.values(text(lines)), bus.values)

    def test_every_character(self):
        for radix, writer in itertools.product(("ASCII", "escapes", "quoted escapes"),
                                               (logic.export, logic.logic_2_table)):
            for values in b"\",;", b" \\'", b"\t\n\r", b"07\0":
                bus = Traffic().add(0x22, b'",').add(0x2c, b',"').add(0x44, b"\x8f" + values)
                with self.subTest(writer.__name__, radix=radix, values=values):
                    found = self.values(text(writer(bus.transfers, RADIXES[radix])))
                    self.assertEqual(bytes(map(int, found.values())), values)

    def test_tables_and_kingst(self):
        for seed, radix in enumerate(RADIXES):
            bus, writers = traffic(seed), [logic.logic_2_table, logic.kingst_bytes]
            if radix in ("hex", "decimal", "binary"):
                writers.append(logic.kingst_transfers)
            for writer in writers:
                with self.subTest(writer.__name__, radix=radix):
                    self.assertEqual(self.values(text(writer(bus.transfers, RADIXES[radix]))),
                                     bus.values)

    def test_the_report_names_the_radix_and_the_width(self):
        for radix, bits in itertools.product(("hex", "decimal", "binary", "ASCII"), (7, 8)):
            self.values(text(logic.export(two_bursts().transfers, RADIXES[radix],
                                          DISPLAYS[f"{bits} bits"])))
            self.assertIn(f"Logic's export, with numbers in {radix} and {bits}-bit", self.report)

    def test_kingst_in_characters(self):
        self.assertIn("characters", self.refusal(
            "Time[s],Packet ID,Address,Read/Write,Data\n0.1,0,D,Write,6 7\n"))

    def test_the_radix_can_show_late(self):
        head = "Address,Data\n44,10 20\n68,06 30\n".replace("06", "6")
        self.assertIn("could be hex or decimal", self.refusal(head))
        self.assertEqual(self.values(head + "50,0 A0\n"), {"green_cutoff": "32"})
        self.assertEqual(self.values(head + "50,0 160\n"), {"brightness": "30"})
        self.assertIn("more than one radix", self.refusal(head + "50,A0 160\n"))

    def test_another_csv_loses_no_read_and_no_refusal_in_an_unknown_column(self):
        rows = "\n44,0F 97,{}\n44,0F 11,{}\n"
        for heading, words in ("Operation", ("Write", "Read")), ("Type", ("Wr", "Rd")):
            self.assertEqual(self.values("Address,Data," + heading + rows.format(*words)),
                             {"red_cutoff": "151"})
        self.assertIn("Read/Write", self.refusal("Address,Data,Way" + rows.format("W", "R")))
        self.assertIn("head it ACK",
                      self.refusal("Address,Data,Missing ACK" + rows.format("", "X")))

    def test_logic_marks_its_hex(self):
        bus = Traffic().add(44, [10, 20])
        self.assertIn("no write", self.refusal(text(logic.export(bus.transfers, str))))

    def test_the_width_can_show_late(self):
        for address, read in (0x50, False), (0x22, True):
            bus = Traffic().add(0x22, [0x06, 1]).add(address, [0], read)
            self.assertIn("no write", self.refusal(text(logic.logic_1_export(bus.transfers))))


class Directions(LayoutCase):
    def test_a_long_read_is_no_write(self):
        bus = two_bursts().add(0x44, [0x0f, 1, 2], read=True)
        for lines in (*(writer(bus.transfers) for writer in WRITERS),
                      *(writer(bus.transfers, display=display) for display in DISPLAYS.values()
                        for writer in (logic.logic_1_export, logic.logic_1_table))):
            self.assertEqual(self.values(text(lines)), CUTOFFS)

    def test_bytes_after_a_refused_address(self):
        bus = two_bursts().add(0x44, [0x0f, 1])
        bus.transfers[-1].head.ack = False
        for writer in logic.logic_1_table, logic.logic_2_table:
            self.assertEqual(self.values(text(writer(bus.transfers))), CUTOFFS)


class Analysers(LayoutCase):
    def test_rows_of_others_are_no_bus_bytes(self):
        bus, other = traffic(1), Traffic(2, hz=70e3)
        for _ in range(60):
            other.add(0x50, [0x0f, 1, 2]).add(0x44, [], refused=0)
        times = [0.1 + n * 70e-6 for n in range(2000)]
        for lines in (
                logic.logic_2_table(bus.transfers, others=[
                    logic.logic_2_rows(other.transfers, str, "Tuner"),
                    [(time, f'"I2C log","data",{time},1e-3,,,,"\\r"') for time in times],
                    [(time, f'"8 bits","address",{time},1e-3,,0x88,,') for time in times]]),
                logic.logic_1_table(bus.transfers, others=[
                    logic.logic_1_rows(other.transfers, name="Tuner"),
                    [(time, f"{time},Async Serial,0x0D") for time in times]])):
            self.assertEqual(self.values(text(lines)), bus.values)

    def test_two_that_see_the_chip(self):
        for name, message in ("Tuner", "only one of them"), ("I2C", "have one name"):
            other = logic.logic_2_rows(traffic(2).transfers, name=name)
            lines = logic.logic_2_table(traffic(1).transfers, others=[other])
            self.assertIn(message, self.refusal(text(lines)))

    def test_rows_that_have_lost_their_names(self):
        def nameless(others):
            lines = logic.logic_2_table(bus.transfers, others=others)
            return text(line.split(",", 1)[1] for line in lines)

        bus = two_bursts()
        time = bus.transfers[0].data[0].time + 1e-6
        serial = [(time, f'"Serial","data",{time},1e-3,,,,0x0D')]
        self.assertEqual(self.values(nameless([])), CUTOFFS)
        self.assertIn("column of names", self.refusal(nameless([serial])))

    def test_a_first_address_that_an_editor_has_changed(self):
        whole = text(logic.logic_1_table(two_bursts().transfers))
        self.assertIn(":2: ", self.refusal(whole.replace("Setup ", "Setup\xa0", 1)))

    def test_none(self):
        self.assertIn("I2C analyser", self.refusal(
            'name,type,start_time,duration,"data"\n"Async Serial","data",0.1,1e-3,0x44\n'))


class Boundaries(LayoutCase):
    def export(self, bus):
        return text(logic.export(bus.transfers))

    def test_any_speed(self):
        for seed, (hz, idle, (jitter, stretch)) in enumerate(itertools.product(
                (10e3, 47e3, 100e3, 400e3), ((0, 0), (0, 40), (30, 3000)),
                ((0, 0), (0.3, 0), (0.1, 0.8)))):
            bus = traffic(seed, hz=hz, idle=idle, jitter=jitter, stretch=stretch)
            with self.subTest(hz=hz, idle=idle, jitter=jitter, stretch=stretch):
                self.assertEqual(self.values(self.export(bus)), bus.values)

    def test_long_stretches_between_longer_rests(self):
        for seed in range(10):
            bus = traffic(seed, 200, stretch=4, idle=(30, 100))
            self.assertEqual(self.values(self.export(bus)), bus.values, seed)

    def test_stretches_as_long_as_rests(self):
        for seed in range(10):
            bus = traffic(seed, stretch=6, idle=(0, 4))
            self.assertIn('"Export Table"', self.refusal(self.export(bus)))
            self.assertEqual(self.values(text(logic.logic_1_export(bus.transfers))), bus.values)

    def test_a_rare_rest_as_short_as_a_stretch(self):
        """With these seeds, the rests that the file shows to be rests are all longer."""
        for seed, longest in (7, 40), (21, 40), (86, 40), (4, 200), (116, 200), (251, 200):
            bus = traffic(seed, stretch=2, idle=(0, longest))
            self.assertIn('"Export Table"', self.refusal(self.export(bus)), seed)

    def test_one_pause_that_could_be_an_end(self):
        for data, pause in ([0x8f, 1, 0x06, 3], 2), ([0x8f, 1, 0x06], 50), ([0x8f, 1, 0x40], 50):
            bus = Traffic(idle=(30, 30)).add(0x44, data, pauses={2: pause}).add(0x50, [0, 1])
            self.assertRegex(self.refusal(self.export(bus)), ':4: .*"Export Table"')

    def test_a_sub_address_alone_before_a_rest(self):
        bus = Traffic(idle=(50, 50)).add(0x44, [0x06]).add(0x44, [0x8f, 151]).add(0x50, [0, 1])
        self.assertIn('"Export Table"', self.refusal(self.export(bus)))

    def test_a_pause_after_every_byte(self):
        bus = Traffic(idle=(2, 2))
        for data in [0x8f, 151], [0x90, 124]:
            bus.add(0x44, data, pauses={1: 2})
        self.assertIn('"Export Table"', self.refusal(self.export(bus.add(0x50, [0, 1]))))

    def test_more_ends_than_pauses_that_look_like_them(self):
        bus = Traffic(idle=(30, 30))
        for _ in range(3):
            bus.add(0x44, [0x8f, 1, 0x40], pauses={2: 3}).add(0x50, [0, 1])
        bus.idle = 1.5, 1.5
        for _ in range(6):
            bus.add(0x44, [0x8f, 151])
        self.assertIn('"Export Table"', self.refusal(self.export(bus)))

    def test_times_before_the_trigger_and_with_an_exponent(self):
        bursts = self.export(two_bursts(idle=(0, 0)))
        for form, shift in ("{:.9f}", 1), ("{:.6E}", 0.0992):
            self.assertEqual(self.values(re.sub(
                r"0\.\d+", lambda time: form.format(float(time[0]) - shift), bursts)), CUTOFFS)

    def test_a_master_that_pauses_before_each_value(self):
        bus = Traffic(idle=(0, 0))
        for data in [0x8f, 151], [0x90, 124]:
            bus.add(0x44, data, pauses={1: 0.4})
        self.assertIn('"Export Table"', self.refusal(self.export(bus)))

    def test_one_stall_among_many_bursts(self):
        bus = Traffic(idle=(0, 0))
        for turn in range(30):
            bus.add(0x44, [0], read=True)
            bus.add(0x44, [0x8f, 151, 0x81, 124], pauses={2: 1.5 * (turn == 29)})
        self.assertIn('"Export Table"', self.refusal(self.export(bus)))

    def test_a_pause_that_is_only_a_little_longer_than_the_others(self):
        bus = Traffic(idle=(1, 1)).add(0x44, [0], read=True)
        bus.add(0x44, [0x8f, 1, 0x40, 3], pauses={2: 0.8}).add(0x44, [0], read=True)
        bus.add(0x44, [0x8f, 1, 0x81, 3], pauses={2: 1.15})
        self.assertIn('"Export Table"', self.refusal(self.export(bus)))

    def test_a_sub_address_alone_on_a_bus_of_its_own(self):
        bus = Traffic(idle=(9000, 9000)).add(0x44, [0x06]).add(0x44, [0x8f, 151])
        self.assertIn('"Export Table"', self.refusal(self.export(bus)))

    def test_a_faster_device_on_the_bus(self):
        bus = two_bursts(hz=10e3)
        bus.bit = 1 / 400e3
        self.assertEqual(self.values(self.export(bus.add(0x50, [0, 1]))), CUTOFFS)

    def test_times_that_a_spreadsheet_has_changed(self):
        bursts = self.export(two_bursts(idle=(0, 0)))
        pairs = self.export(Traffic().add(0x44, [0x0f, 151]).add(0x44, [0x10, 124]))
        for time in "0.10", "#VALUE!":
            self.assertIn('"Export Table"', self.refusal(re.sub(r"0\.\d+", time, bursts)))
            self.assertEqual(self.values(re.sub(r"0\.\d+", time, pairs)), CUTOFFS)
        self.assertEqual(self.values(bursts.replace(",", ";").replace(".", ",")), CUTOFFS)

    def test_a_missing_acknowledge(self):
        bus = Traffic().add(0x44, [0x8f, 151, 9]).add(0x44, [0x90, 124, 9]).add(0x50, [1])
        for transfer in bus.transfers:
            transfer.data[-1].ack = None
        for writer in WRITERS:
            self.assertEqual(self.values(text(writer(bus.transfers))), CUTOFFS, writer)

    def test_a_table_without_stops_that_ends_in_a_number(self):
        whole = text(logic.logic_2_table(two_bursts().add(0x44, [0x0f, 0x7b]).transfers))
        whole = re.sub(r'.*"(start|stop)".*\n', "", whole)
        self.assertEqual(self.values(whole[:whole.index("0x7B") + 1]), CUTOFFS)

    def test_a_cut_row_costs_no_whole_row_before_it(self):
        for cut in "0x44,0x0F 0x0", "0x4":
            self.assertEqual(self.values("Address,Data\n0x44,0x0F 0x97\n0x44,0x10 0x7C\n" + cut),
                             CUTOFFS, cut)

    def test_a_file_can_end_anywhere(self):
        bus = two_bursts().add(0x50, [0, 1]).add(0x44, [0x90, 124]).add(0x50, [0, 1])
        for writer in WRITERS:
            whole = text(writer(bus.transfers))
            last = whole.rindex("0x7C")
            for length in range(last - 2, last + 15):
                self.assertEqual(self.values(whole[:length]), CUTOFFS, whole[:length])


class Tables(LayoutCase):
    def test_a_first_row_that_starts_with_a_letter(self):
        for first in ("F 97", "fh 97h", "F 97 # red", "Sub-address,Value\nF,97",
                      "Address,Data\nF,97,red"):
            self.assertEqual(self.values(first + "\n10 7C\n"), CUTOFFS, first)
        for first, cause in ("OF 97", "not a sub-address"), ("A 21 inch set", "# before a title"):
            self.assertIn(cause, self.refusal(first + "\n10 7C\n"))
        self.assertEqual(self.values("AC 10\nTV 2\n0F 97\n10 7C\n"), CUTOFFS)
        self.assertIn("for a title or heading: 2.", self.report)

    def test_a_word_about_bits_makes_no_annotation(self):
        for first in "0F 97 # Red, Bits 7:0", "Sub-address,Value,Bits 7-0\n0F,97,":
            self.assertEqual(self.values(first + "\n10 7C\n"), CUTOFFS, first)

    def test_a_heading_that_says_decimal(self):
        for heading in ("Register,Value (decimal)", "Address,Data [dec]", "Reg,Value Dec 0-255",
                        "TA1316 values (Dec)", "TA1316 in dec", "Reg,Dec", "Dec 2026",
                        "Reg,Value (0-255)", "Reg;Wert dezimal", "Reg,ValueDec", "In base 10",
                        "Reg,Value 0\u2013255", "Reg,Value (0~255)", "Reg,Value 0 \u2026 63",
                        "Reg,Value (d)", "Reg,Value [D]", "Values in decimal\nReg,Value"):
            self.assertIn("add --decimal", self.refusal(heading + "\n15,90\n"))
            self.tool("import", "--decimal", "ta1316", self.capture, self.profile)
            self.assertEqual(self.imported(), {"red_cutoff": "90"})
        for heading in "Register,Value (hexadecimal)", "# Dec 2026", "December 2026":
            self.assertEqual(self.values(heading + "\n0F,97 # 151 decimal\n10,7C\n"), CUTOFFS)

    def test_a_heading_that_the_numbers_do_not_bear_out(self):
        for heading in "Reg,Value (binary)", "Reg,Value (b)", "Reg (h),Value (d)":
            self.assertIn("as 0Fh", self.refusal(heading + "\n10,11\n"))
            self.assertIn("as 0Fh", self.tool("import", "--decimal", "ta1316", self.capture,
                                              self.profile, status=BAD_PROFILE))
        self.assertIn("add --decimal", self.refusal("Reg,Value (decimal)\n0Fh,97h\n10h,90\n"))
        for row in "44,16 24", "44,0F 24":
            self.assertIn("another radix", self.refusal(f"Address,Data (dec)\n{row}\n"))
        self.assertEqual(self.values("Address,Data (dec)\n68,15 151 16 124\n"), CUTOFFS)

    def test_a_service_menu_is_no_table_of_registers(self):
        items = list(enumerate((("RCUT", "20"), ("GCUT", "24"), ("BCUT", "28")), 1))
        for heading, row in (("No. Data Item", "{n:02} {value} {name}"), ("", "{n} {value} {name}"),
                             ("No.,Data", "{n:02},{value}"), ("Item;Value", "{n};{value}"),
                             ("Service menu", "{n:02} {value}"), ("", "{n:02} {name} {value}"),
                             ("", "{name} {value}H"), ("Name,Value", "{name},{value}"),
                             *((title, "{n:02},{value}") for title in (
                                 "Service mode", "Service data", "Design mode", "Index,Value",
                                 "#,Value", "#\tData", "| # | Value |", "Pos. Value",
                                 "Service mode\nLiving room"))):
            table = text([heading, *(row.format(n=n, name=name, value=value)
                                     for n, (name, value) in items)])
            self.assertRegex(self.refusal(table), "items are no sub-addresses; record", table)
        self.assertEqual(self.values("Sub-address Value Item\n10 7C GCUT\n0F 97 RCUT\n"), CUTOFFS)
        for titles in "Service mode\nReg,Value", "# Service data":
            self.assertEqual(self.values(titles + "\n0F,97\n10,7C\n"), CUTOFFS)
        self.assertIn("items are no sub-addresses",
                      self.tool("import", "--decimal", "ta1316", "-", self.profile,
                                input="No. Data\n1 32\n2 40\n", status=BAD_PROFILE))
        self.assertIn("this is not sigrok", self.refusal("Mode,Data\nfast,none\n"))

    def test_the_value_before_the_sub_address(self):
        for row in "{} {}", "| {} | {} |":
            for value in "Value", "Data (hex)":
                table = text([row.format(value, "Sub-address"), "My set", row.format("17", "0F")])
                self.assertIn("sub-address before the value", self.refusal(table))
        self.assertEqual(self.values("Value,Sub-address\n17,0F\n"), {"red_cutoff": "23"})

    def test_a_heading_with_a_radix_for_each_column(self):
        heading, decimal = "Sub-address (hex),Value (decimal)\n", ("--decimal", "ta1316", "-")
        self.assertIn("as 0Fh", self.refusal(heading + "10,90\n"))
        self.assertIn("add --decimal", self.refusal("#,Sub-address,Value (dec)\n1,15,97\n"))
        for table in (heading + "10,90\n", "Name,Reg,Value (hex),Value (dec)\nx,0x05,40,64\n",
                      "Sub-address (hex),Value\n0Fh,151\n10,124\n"):
            self.assertIn("delete the word hex", self.tool("import", *decimal, self.profile,
                                                           input=table, status=BAD_PROFILE))
        self.tool("import", *decimal, self.profile,
                  input=heading.replace("hex", "") + "Fh,151\n10h,124\n")
        self.assertEqual(self.imported(), CUTOFFS)
        self.assertEqual(self.values("Reg,Value,Decimal\n0Fh,97h,151\n$10,0x7C,124\n"), CUTOFFS)


class Large(LayoutCase):
    def test_the_start_the_middle_and_the_end_all_count(self):
        filler = "0x44,0x06 0x01\n" * 700000
        content = f"Address,Data\n0x44,0x0F 0x97\n{filler}0x44,0x10 0x7C\n{filler}0x44,0x06 0x02\n"
        self.assertEqual(self.values(content), {**CUTOFFS, "brightness": "2"})

    def test_a_pipe_with_progress(self):
        bus = traffic(1, 60000)
        content = text(logic.export(bus.transfers, str))
        ours, theirs = pty.openpty()
        subprocess.run([TOOL, "import", "ta1316", "-", self.profile], input=content, text=True,
                       stdout=subprocess.DEVNULL, stderr=theirs, check=True)
        os.close(theirs)
        with open(ours, "rb", 0) as terminal:
            self.assertIn(b"Reading the capture: 4 MB", terminal.read(999))
        self.assertEqual(self.imported(), bus.values)

        self.assertIn("set TMPDIR", self.tool("import", "ta1316", "-", self.profile, input=content,
                                              status=FAILED, env={"TMPDIR": self.capture}))
