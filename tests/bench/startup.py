# SPDX-License-Identifier: GPL-2.0
"""From the reference board's first insmod to a calibrated picture."""

import contextlib
import sys
from typing import Optional

from board import Board, boot_files
from rig import missed, row

# Registers of the TA1316's: the mute, the horizontal position and the red cut-off.
MUTE, POSITION, RED = 0x05, 0x01, 0x0f


def picture_ms(board: Board) -> float:
    board.reboot()
    board.run("sleep 1")
    held = board.registers("ta1316")
    if (held[MUTE] >> 7, held[POSITION] >> 1, held[RED]) != (0, 58, 140):
        sys.exit("the calibrated picture did not come")
    last = max(int(line.split()[0]) for line in board.model("ta1316", "changed").splitlines())
    return (last - int(board.run("cat /run/started").split()[2])) / 1e6


def start(source: Optional[str], limit: int) -> None:
    files = boot_files("new_device")
    if source == "tb1311":
        files = {path: text.replace("ta1318", source).replace("0x6c", "0x6f")
                 for path, text in files.items()}
    elif not source:
        del files["etc/inittab"]

    with contextlib.closing(Board("bench", "new_device", files)) as board:
        board.run("sleep 1\n"
                  "toshiba-tv-ctl set ta1316 red_cutoff=140 horizontal_position=58 picture_mode=0\n"
                  "toshiba-tv-ctl save ta1316")
        row(f"First insmod to a calibrated picture, {source or 'mdev alone'}", "ms",
            max(picture_ms(board) for _ in range(3)), limit)


def main() -> int:
    start(None, 250)
    start("tb1311", 250)
    # Its read rules alone take 244 ms. This is its limit for any change of source.
    start("ta1318", 600)
    return len(missed)


if __name__ == "__main__":
    sys.exit(main())
