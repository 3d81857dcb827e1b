# SPDX-License-Identifier: GPL-2.0
"""A modelled chip and its driver, through debugfs and sysfs."""

import functools
import glob
import os
import time
from typing import Callable

DEBUGFS = "/sys/kernel/debug/toshiba-tv-emu"
I2C = "/sys/bus/i2c"


def read(path: str) -> str:
    with open(path, "rb", buffering=0) as file:
        return file.read().decode().strip()


def write(path: str, text: str) -> None:
    with open(path, "wb", buffering=0) as file:
        file.write(text.encode())


@functools.cache
def places() -> dict[str, tuple[int, int, str]]:
    """Each model's bus and address, so that all fit at once, and its first measured input."""
    lines = read(f"{DEBUGFS}/models").split() if os.path.exists(DEBUGFS) else []
    return {kind: (int(bus), int(address, 16), pin)
            for kind, bus, address, pin in (line.split(":") for line in lines)}


def wait_for(condition: Callable[[], object], seconds: float = 20) -> bool:
    end = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > end:
            return False
        time.sleep(0.03)
    return True


class Chip:
    """Fits the model. bind() then creates the I2C client."""

    def __init__(self, kind: str, more_buses: int = 0) -> None:
        bus, self.address, self.pin = places()[kind]
        self.kind = kind
        self.bus = bus + more_buses
        self.name = f"{self.bus}-{self.address:04x}"
        self.sysfs = f"{I2C}/devices/{self.name}"
        self.by_user = False
        self.board(kind)

    def board(self, verb: str) -> None:
        write(f"{DEBUGFS}/board", f"{verb} {self.bus} {self.address:x}")

    def bind(self, name: str = "") -> "Chip":
        write(f"{I2C}/devices/i2c-{self.bus}/new_device", f"{name or self.kind} {self.address}")
        self.by_user = True
        return self

    def delete(self) -> None:
        if self.by_user:
            write(f"{I2C}/devices/i2c-{self.bus}/delete_device", str(self.address))
        self.by_user = False

    def remove(self) -> str:
        """Returns the rules that were broken."""
        self.delete()
        violations = self.model("violations")
        self.board("remove")
        return violations

    def driver(self, verb: str) -> None:
        write(f"{I2C}/drivers/{self.kind}/{verb}", self.name)

    @property
    def nodes(self) -> list[str]:
        return ["/dev/" + os.path.basename(path)
                for path in glob.glob(f"{self.sysfs}/video4linux/*")]

    def emu(self, command: str) -> None:
        write(f"{DEBUGFS}/{self.name}/control", command)

    def plug(self, source: str) -> None:
        self.emu(f"plug {self.pin} {source}")

    def model(self, file: str) -> str:
        return read(f"{DEBUGFS}/{self.name}/{file}")

    def registers(self) -> bytes:
        """With the bit that the TA1383 driver toggles as 1."""
        registers = bytearray.fromhex(self.model("registers"))
        if self.kind == "ta1383":
            registers[0] |= 0x80
        return bytes(registers)

    def stats(self) -> dict[str, int]:
        return {name: int(value)
                for name, value in map(str.split, self.model("stats").splitlines())}

    def read(self, file: str) -> str:
        return read(f"{self.sysfs}/{file}")

    def write(self, file: str, text: str) -> None:
        write(f"{self.sysfs}/{file}", text)

    def changed(self, register: int) -> float:
        """The monotonic time at which a write last changed it."""
        return int(self.model("changed").split()[2 * register]) / 1e9

    def changes(self, register: int) -> int:
        return int(self.model("changed").split()[2 * register + 1])


class Microcontroller:
    """Fits one for the chip on another bus. bind() then creates the proxy."""

    def __init__(self, chip: Chip, bus: int) -> None:
        self.chip = chip
        self.bus = bus
        self.name = f"{bus}-1{chip.address:03x}"
        self.sysfs = f"{I2C}/devices/{self.name}"
        write(f"{DEBUGFS}/board", f"mcu-{chip.kind} {bus} {chip.address:x}")

    def bind(self) -> "Microcontroller":
        write(f"{I2C}/devices/i2c-{self.bus}/new_device",
              f"toshiba-tv-proxy 0x{0x1000 | self.chip.address:x}\n")
        write(f"{self.sysfs}/chip", self.chip.name + "\n")
        return self

    def remove(self) -> None:
        if os.path.exists(self.sysfs):
            write(f"{I2C}/devices/i2c-{self.bus}/delete_device", str(0x1000 | self.chip.address))
        write(f"{DEBUGFS}/board", f"mcu-remove {self.bus} {self.chip.address:x}")

    def emu(self, *commands: str) -> None:
        for command in commands:
            write(f"{DEBUGFS}/{self.name}/control", command)

    def state(self) -> dict[str, str]:
        lines = read(f"{DEBUGFS}/{self.name}/state").splitlines()
        return dict(line.split(" ", 1) for line in lines)
