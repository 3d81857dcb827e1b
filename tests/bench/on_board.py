# SPDX-License-Identifier: GPL-2.0
"""The measurements on the reference board, whose bus master is the kernel's i2c-gpio."""

import contextlib
import re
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
        if source:
            board.plug(source, "1080i60")
            if board.registers("ta1316")[0] >> 6 != 2:
                sys.exit("no follower is running")


def busy_ticks(board: Board) -> tuple[int, int]:
    """Those of the kernel, and all."""
    ticks = [int(word) for word in board.run("head -n 1 /proc/stat").split()[1:]]
    return ticks[2], sum(ticks)


def lines_low() -> None:
    with contextlib.closing(Board("bench", "new_device", {})) as board:
        board.run("modprobe ta1316 wiring=line-frequencies-hz=31500,off-in-standby\n"
                  "echo ta1316 0x44 >/sys/bus/i2c/devices/i2c-1/new_device")
        board.emu("ta1316", "hold both")
        for _ in range(6):
            board.run("sleep 5")
        before = busy_ticks(board)
        for _ in range(8):
            board.run("sleep 10")
        busy, ticks = (now - then for now, then in zip(busy_ticks(board), before))
        row("Both lines low, standby after 30 s, of a core", "%", 100 * busy / ticks, 5)

        board.run("echo 1 >/sys/module/printk/parameters/time")
        printed = board.run("echo '<0>stopping' >/dev/kmsg && reboot -f && false")
        stamps = [float(each) for each in re.findall(r"\[ *([\d.]+)\] (?:stop|reboot)", printed)]
        # i2c-algo-bit waits for SCL eight times in one transfer.
        row("    shutdown, in failed transfers of 0.88 s", "", (stamps[1] - stamps[0]) / 0.88, 3)


def main() -> int:
    start(None, 250)
    start("tb1311", 250)
    # Its read rules alone take 244 ms. This is its limit for any change of source.
    start("ta1318", 600)
    lines_low()
    return len(missed)


if __name__ == "__main__":
    sys.exit(main())
