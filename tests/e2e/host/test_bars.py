# SPDX-License-Identifier: GPL-2.0
"""The demo's set and its drawing of the bars, against the manual's recipe."""

import re
import unittest

import bars
from common import HERE, run
from recipe import Recipe
from test_signal_path import WITH_TA1318, show

RECIPE = Recipe("A TA1318 and a TA1316")


class Bars(unittest.TestCase):
    def test_the_tracks_are_the_recipes(self):
        """The chip's model tells the line rate that pin 22 selects."""
        self.assertCountEqual(bars.TRACKS,
                              [track for track in RECIPE.tracks if track[1] != "ta1316.22"])

    def test_the_settings_are_the_recipes(self):
        demo = run("bash", "-c", f". {HERE}/../vm/set.sh; echo $SYNC,$NEUTRAL").stdout.strip()
        self.assertEqual(demo, ",".join(re.findall(r"-c (\w+=\S+)", RECIPE.settings)))

    def test_each_bar_is_painted_in_its_colour(self):
        row = bars.draw(show(WITH_TA1318, "1080i60"), True).splitlines()[1]
        colours = ["".join(gun for gun, level in zip("RGB", levels) if int(level) > 127)
                   for levels in re.findall(r"48;2;(\d+);(\d+);(\d+)m", row)]
        self.assertEqual(colours, ["RGB", "RG", "GB", "G", "RB", "R", "B", ""])
