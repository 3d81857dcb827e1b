# SPDX-License-Identifier: GPL-2.0
"""The baseline: a plain loop over i2c-dev, one register a transfer, a poll a second."""

import fcntl
import os
import time

from emulator import Chip

I2C_SLAVE = 0x0703
READ_BYTES = {"ta1318": 2, "ta1383": 2, "tb1311": 9, "ta1316": 1, "tb1231": 2}


class Baseline:
    """Drives a chip that has no driver."""

    def __init__(self, chip: Chip, registers: bytes) -> None:
        self.kind = chip.kind
        self.registers = bytearray(registers)
        if chip.kind == "ta1383":
            self.registers[0] &= 0x7f       # it only ever reads the counters
        self.fd = os.open(f"/dev/i2c-{chip.bus}", os.O_RDWR)
        fcntl.ioctl(self.fd, I2C_SLAVE, chip.address)
        self.restore()
        self.last = self.shown = self.sample()

    def close(self) -> None:
        os.close(self.fd)

    def write(self, register: int) -> None:
        os.write(self.fd, bytes([register, self.registers[register]]))

    def restore(self) -> None:
        for register in range(len(self.registers)):
            self.write(register)

    def sample(self) -> list[int]:
        data = os.read(self.fd, READ_BYTES[self.kind])
        if self.kind == "tb1231":
            return [100 * (data[0] & 0x2f), 100 * (data[1] & 4)]
        return list(data[-2:])

    def poll(self) -> bool:
        """Whether two samples in a row now agree on something new."""
        def agree(a: list[int], b: list[int]) -> bool:
            return all(abs(x - y) <= 3 for x, y in zip(a, b))

        sample, last = self.sample(), self.last
        self.last = sample
        if agree(sample, last) and not agree(sample, self.shown):
            self.shown = sample
            return True
        return False


def idle(loops: list[Baseline], seconds: int) -> None:
    for _ in range(seconds):
        start = time.monotonic()
        for loop in loops:
            loop.poll()
            loop.restore()
        time.sleep(max(0.0, start + 1 - time.monotonic()))
