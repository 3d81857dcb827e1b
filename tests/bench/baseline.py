# SPDX-License-Identifier: GPL-2.0
"""The baseline: the best plain loop over i2c-dev."""

import fcntl
import os
import time
from typing import Iterable, NamedTuple

from emulator import Chip

I2C_SLAVE = 0x0703


class Rules(NamedTuple):
    read_bytes: int
    poll_seconds: float
    jitter: int         # between two counts of one source
    bursts: bool = False
    pairs: bool = False


# The TA1318 and TA1383 have read rules. The others have news once a field.
RULES = {
    "ta1318": Rules(2, 0.061, 1, bursts=True),
    "ta1383": Rules(2, 0.061, 3, bursts=True, pairs=True),
    "tb1311": Rules(9, 0.017, 2),
    "ta1316": Rules(2, 0.017, 0, bursts=True, pairs=True),
    "tb1231": Rules(2, 0.017, 0),
}


class Baseline:
    """Drives a chip that has no driver."""

    def __init__(self, chip: Chip, registers: bytes) -> None:
        self.kind = chip.kind
        self.rules = RULES[chip.kind]
        self.registers = bytearray(registers)
        if chip.kind == "ta1383":
            self.registers[0] &= 0x7f       # it only ever reads the counters
        if chip.kind == "ta1318":
            self.registers[2] |= 1          # the datasheet's wiring, with two inputs
        self.held = bytearray(self.registers)
        self.fd = os.open(f"/dev/i2c-{chip.bus}", os.O_RDWR)
        fcntl.ioctl(self.fd, I2C_SLAVE, chip.address)
        self.restore()
        self.last = self.shown = self.sample()
        self.refresh_due = time.monotonic() + 1

    def close(self) -> None:
        os.close(self.fd)

    def send(self, registers: list[int]) -> None:
        neighbours = registers == list(range(registers[0], registers[-1] + 1))
        pairs = [bytes([register, self.registers[register]]) for register in registers]
        if self.rules.bursts and neighbours and len(registers) > 1:
            pairs = [bytes([0x80 | registers[0], *(pair[1] for pair in pairs)])]
        for transfer in [b"".join(pairs)] if self.rules.pairs else pairs:
            os.write(self.fd, transfer)
        self.held[:] = self.registers

    def change(self, values: dict[int, int]) -> None:
        for register, value in values.items():
            self.registers[register] = value
        if changed := [each for each in sorted(values) if self.held[each] != values[each]]:
            self.send(changed)

    def restore(self) -> None:
        self.send(list(range(len(self.registers))))

    def sample(self) -> list[int]:
        data = os.read(self.fd, self.rules.read_bytes)
        self.poll_due = time.monotonic() + self.rules.poll_seconds
        if self.kind == "tb1231":
            return [data[0] & 0x2f, data[1] & 4]
        return list(data[-2:])

    def poll(self) -> bool:
        """Whether two samples in a row now agree on something new."""
        def agree(a: list[int], b: list[int]) -> bool:
            return all(abs(x - y) <= self.rules.jitter for x, y in zip(a, b))

        sample, last = self.sample(), self.last
        self.last = sample
        news = agree(sample, last) and not agree(sample, self.shown)
        if news:
            self.shown = sample
        elif time.monotonic() >= self.refresh_due:
            self.restore()
            self.refresh_due = time.monotonic() + 1
        return news


def run(loops: Iterable[Baseline], seconds: float) -> list[float]:
    """Returns the times at which any of them reported a change."""
    end, reports = time.monotonic() + seconds, []
    while (loop := min(loops, key=lambda each: each.poll_due)).poll_due < end:
        time.sleep(max(0.0, loop.poll_due - time.monotonic()))
        if loop.poll():
            reports.append(time.monotonic())
    time.sleep(max(0.0, end - time.monotonic()))
    return reports
