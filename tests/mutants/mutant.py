# SPDX-License-Identifier: GPL-2.0
"""A mutant is one deliberate fault in one C file, with the test that must notice it."""

from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[2]


class Stale(Exception):
    """The code has changed, and the mutant has not followed."""


class Test(NamedTuple):
    runner: str
    name: str

    def __str__(self) -> str:
        return f"{self.runner} {self.name}"


def kunit(pattern: str) -> Test:
    """KUnit cases, as for "make kunit FILTER=...". They run in User-Mode Linux."""
    return Test("kunit", pattern)


def guest(name: str) -> Test:
    """End-to-end tests of the drivers. They need QEMU, so prefer any other kind."""
    return Test("guest", name)


def sets(name: str) -> Test:
    """Tests of the reference sets, which run in QEMU's virtual time and need the tool."""
    return Test("sets", f"test_sets.{name}")


def follow(name: str) -> Test:
    """Tests of what the follower says of a reference set. The mutant is in the tool."""
    return Test("follow", f"test_wrong_settings.{name}")


def host(name: str) -> Test:
    """End-to-end tests of the tool that need no chip."""
    return Test("host", name)


def rules(steps: int = 100000, seed: int = 1) -> Test:
    """The stories and the random walk of tests/rules."""
    return Test("rules", f"{steps} {seed}")


class Mutant(NamedTuple):
    name: str
    file: str       # relative to the drivers' folder, or to the tool's
    right: str
    wrong: str
    test: Test

    @property
    def in_kernel(self) -> bool:
        return self.test.runner in ("kunit", "guest", "sets")

    @property
    def path(self) -> Path:
        folder = "drivers/media/i2c/toshiba-tv" if self.in_kernel else "tools/toshiba-tv-ctl"
        return TOP / folder / self.file

    def apply(self, text: str) -> str:
        if text.count(self.right) != 1:
            raise Stale(f"{self.file} has {self.right!r} {text.count(self.right)} times, not once")
        return text.replace(self.right, self.wrong)

    def source(self) -> str:
        if not self.path.is_file():
            raise Stale(f"there is no {self.file}")
        return self.apply(self.path.read_text())
