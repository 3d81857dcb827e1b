# SPDX-License-Identifier: GPL-2.0
"""import with Logic 2's terminal text, and the logs of a Pico and an ESP32."""

import exports
import logic
from traffic import LayoutCase, Traffic, traffic

CUTOFFS = {"red_cutoff": "151", "green_cutoff": "124"}
RED, GREEN, OTHER = (Traffic().add(0x44, data).transfers
                     for data in ([0x0f, 151], [0x10, 124], [0x0f, 0x7b]))
SNIFFERS = exports.pico, exports.esp32


def terminal(transfers, number=logic.HEX):
    return "\n".join(logic.logic_2_terminal(transfers, number)) + "\n"


class Logs(LayoutCase):
    def test_a_busy_bus(self):
        for seed in range(3):
            made = traffic(seed)
            made.add(0x44, [0x8f, 0x21], stop=False).write([0x10], True)
            made.add(0x44, [0x0f, 1, 2], read=True).values["red_cutoff"] = "33"
            for writer, name in ((terminal, "Logic 2's terminal"), (exports.pico, "a Pico"),
                                 (exports.esp32, "an ESP32")):
                self.assertEqual(self.values(writer(made.transfers)), made.values, name)
                self.assertIn(name, self.report)

    def test_bytes_after_a_refused_address(self):
        refused = Traffic().add(0x44, [0x0f, 1]).transfers
        refused[0].head.ack = False
        for writer in terminal, *SNIFFERS:
            self.assertEqual(self.values(writer(RED + GREEN + refused)), CUTOFFS)

    def test_a_refused_value(self):
        for text in ("s88a0Fa97a10a7Ca11a55np\r\n",
                     "S1000100W+00001111+10010111+00010000+01111100+00010001+01010101-s\n"):
            self.assertEqual(self.values(text), CUTOFFS, text)
            self.assertIn("Ignored: 1 refused", self.report)

    def test_only_one_bit_can_come_before_a_repeated_start(self):
        red, green = "S1000100W+00001111+10010111+", "S1000100W+00010000+01111100+s\n"
        self.assertEqual(self.values(red + "1" + green), CUTOFFS)
        for bits in "10", "0001000":
            self.assertIn("characters are lost", self.refusal(red + bits + green), bits)

    def test_an_esp32_has_a_letter_only_for_the_last_bit_of_an_address(self):
        for line in ("S10001000+00001111+10010111+s", "S1000100W+00001111+1001011R+s",
                     "S1000100W+00001111+10010112+s"):
            self.assertIn(":2: characters are lost", self.refusal(exports.esp32(GREEN) + line))

    def test_a_pico_has_no_digit_in_lower_case(self):
        for line in "s88a0fa97ap", "s88a0Fac7ap":
            self.assertIn(":2: characters are lost", self.refusal(exports.pico(GREEN) + line))

    def test_a_log_can_start_and_end_anywhere(self):
        for writer in terminal, *SNIFFERS:
            whole, other = writer(RED + GREEN), writer(OTHER).strip()
            for at in range(1, len(other)):
                # The tail of a terminal's line could as well be a row of a typed table.
                head = "" if writer is terminal else other[at:] + "\n"
                self.assertEqual(self.values(head + whole + other[:at]), CUTOFFS, other[:at])

    def test_what_a_sniffer_says_besides(self):
        pico = exports.pico(RED) + "sp\r\np\r\n" + exports.pico(GREEN)
        for text in ("i2c sniffer pico\r\n" + "sp\r\n" * 30 + pico,
                     *(pico.replace("s88", f"{stamp} s88")
                       for stamp in ("0001234567", "0000001a", "12:00:01.100 ->")),
                     "rst:0x1 (POWERON_RESET)\n" + exports.esp32_log(
                         *[""] * 30, "1s\n" + exports.esp32(RED), "", exports.esp32(GREEN))):
            self.assertEqual(self.values(text), CUTOFFS, text)

    def test_an_esp32_can_print_within_a_byte(self):
        whole = exports.esp32(RED + GREEN)
        for at in range(1, len(whole)):
            self.assertEqual(self.values(exports.esp32_log(whole[:at], whole[at:])), CUTOFFS, at)

    def test_any_lost_character_is_noticed(self):
        for writer in SNIFFERS:
            other = writer(OTHER).strip()
            # Without its stop, a transfer ends at the next start, and is whole.
            for at in range(len(other) - 1):
                text = f"{writer(RED)}{other[:at]}{other[at + 1:]}\n{writer(GREEN)}"
                self.assertIn(":2: characters are lost", self.refusal(text), text)
                report = self.tool("import", "--force", "ta1316", self.capture, self.profile)
                self.assertIn("that were skipped: 1.", report)
                self.assertEqual(self.imported(), CUTOFFS, text)

    def test_an_esp32_that_missed_a_clock(self):
        self.assertIn("characters are lost", self.refusal("S1000100W+00011110+00101110s\n"))

    def test_a_terminal_that_is_not_all_transfers_in_hex(self):
        for text in (terminal(RED, str), terminal(RED) + "0x10 0x7C\n",
                     terminal(RED).replace(" ", "\xa0") + terminal(GREEN),
                     terminal(RED).replace("0x97", "0x9"), terminal(RED).replace("0x44", "0x88")):
            self.assertIn('use "Export Table"', self.refusal(text), text)
