# SPDX-License-Identifier: GPL-2.0
"""Run the tests in a suite's folder, or some of them: run.py SUITE [MODULE[.CLASS[.TEST]]...]"""

import re
import subprocess
import sys
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
TESTS = HERE.parent
GUEST = HERE / "guest"
SUITES = {folder.name: folder
          for folder in (HERE / "host", *sorted(GUEST.glob("*/")), TESTS / "board")}


def strays() -> list[Path]:
    """The files with tests that no suite would run."""
    return [path for path in TESTS.rglob("*.py") if path.parent not in SUITES.values()
            and re.search(r"(?m)^ +def (test|check)_|^def test_", path.read_text())]


def main(name: str = "", *modules: str) -> str | bool:
    folders = ", ".join(str(folder.relative_to(TESTS.parent)) for folder in SUITES.values())
    if name not in SUITES:
        return f"{__doc__}\nA suite is the last part of one of {folders}."
    if found := strays():
        return "\n".join(f"error: no suite runs {path}. Move it to one of {folders}."
                         for path in found)

    folder = SUITES[name]
    sys.path[:0] = str(folder), str(TESTS / "lib")
    if folder.parent == GUEST:
        subprocess.run(["bash", "-ec", f". {TESTS}/vm/board.sh; "
                        "modprobe toshiba-tv-emu master=${MASTER:-plain}; load_drivers"],
                       check=True)

    loader = unittest.defaultTestLoader
    suite = loader.loadTestsFromNames(modules) if modules else loader.discover(str(folder), "*.py")
    result = unittest.TextTestRunner(sys.stdout, verbosity=2).run(suite)
    failed = len({getattr(test, "test_case", test).id()
                  for test, _ in result.failures + result.errors})
    print(f"e2e: {result.testsRun - failed - len(result.skipped)} passed, {failed} failed")
    return not result.wasSuccessful()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
