# SPDX-License-Identifier: GPL-2.0
"""The datasheets' register maps."""

import csv
import functools
import os


@functools.cache
def written(kind: str) -> dict[str, tuple[int, int, int]]:
    """{field: (byte, mask, shift)} of the registers that are written."""
    with open(f"{os.path.dirname(__file__)}/../kunit/maps/{kind}.tsv") as file:
        return {row["field"]: (int(row["byte"], 16),
                               (2 << int(row["msb"])) - (1 << int(row["lsb"])), int(row["lsb"]))
                for row in csv.DictReader(file, delimiter="\t") if row["dir"] == "W"}
