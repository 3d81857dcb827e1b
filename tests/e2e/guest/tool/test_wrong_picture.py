# SPDX-License-Identifier: GPL-2.0
"""What a follower says of settings that spoil the picture."""

from tool import ToolCase


class WrongPicture(ToolCase):
    def cure(self, follow, fault, chip, change, name):
        self.assertNotIn("showing", "".join(self.expect(follow, fault)))
        self.ctl(chip, "-c", change)
        self.expect(follow, f"ta1316 0-0044: showing {name}")

    def test_a_ta1318_that_passes_other_sync(self):
        source, sink = self.chip("ta1318"), self.chip("ta1316")
        source.plug("480p60")
        follow = self.start("follow", "ta1318", "ta1316")
        self.cure(follow, "set its output_1_source", source, "output_1_source=3", "480p60")
        self.ctl(source, "-c", "output_1_source=0")
        self.expect(follow, "set for 480p60, but the ta1318 at 0-006c passes HD1/VD1")
        self.assertEqual(sink.registers()[5], 0x40)

        # Now it is only a counter, and the TA1316's own flag decides.
        self.ctl(sink, "-c", "sync_input=2")
        self.expect(follow, "finds no sync on its SYNC pin; check its sync_input")
        sink.emu("plug sync 480p60")
        self.expect(follow, "showing 480p60")
        self.assert_idle(follow)

    def test_a_ta1383_before_a_ta1316(self):
        source, sink = self.chip("ta1383"), self.chip("ta1316")
        source.emu("plug y3 1080i60")
        source.plug("1080i60")
        follow = self.start("follow", "ta1383", "ta1316")
        self.cure(follow, "set its input to Component", source, "input=4", "1080i60")
        for change, fault, back in (("color_matrix=1", "change color_matrix", "color_matrix=3"),
                                    ("afc_mode=7", "its afc_mode", "afc_mode=4"),
                                    ("picture_mute=1", "its picture_mute", "picture_mute=0"),
                                    ("input=3", "finds no sync; check its input", "input=4")):
            self.ctl(source, "-c", change)
            self.cure(follow, fault, source, back, "1080i60")

        # 480i120 has the line frequency of 480p60, but not its lines.
        for name in "576p50", "480i120":
            sink.emu("clear")
            source.plug(name)
            self.expect(follow, "muted: the ta1383 at 0-006d gives its sync, and cannot "
                        f"synchronise to {name}")
            self.assertEqual(sink.registers()[5], 0xc0)
            self.assertNotIn("05 40", sink.model("sent"))
        self.ctl(sink, "-c", "input=1")
        self.expect(follow, "showing 480i120")
        self.assertEqual(sink.registers()[5], 0x40)

    def test_a_ta1318_that_cannot_pull_in_the_field(self):
        source, sink = self.chip("ta1318"), self.chip("ta1316")
        self.ctl(source, "-c", "output_1_source=3")
        follow = self.start("follow", "ta1318", "ta1316")
        # 700 lines: a TA1316 pulls in 725 at this frequency, and a TA1318 637.
        source.plug("31500 45")
        self.expect(follow, "muted: the ta1318 at 0-006c gives its sync, and cannot")
        self.assertEqual(sink.registers()[5], 0xc0)
        self.ctl(source, "-c", "output_2_source=2")
        self.expect(follow, "showing")
        self.assertEqual(sink.registers()[5], 0x40)

    def test_a_switch_without_output_and_a_tb1231_without_lock(self):
        source, _, tv = self.chip("tb1311"), self.chip("ta1316"), self.chip("tb1231")
        source.emu("plug y1 480i60")
        self.ctl(source, "-c", "yvi_input=7")
        follow = self.start("follow", "tb1311", "ta1316")
        self.cure(follow, "set its video_1_input", source, "video_1_input=7", "480i60")
        follow = self.start("follow", "tb1311", "tb1231")
        self.expect(follow, "set for 480i60, but it has no line lock")
        tv.plug("ntsc")
        self.expect(follow, "showing 480i60")
