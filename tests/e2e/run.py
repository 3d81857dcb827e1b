# SPDX-License-Identifier: GPL-2.0
"""Run end-to-end tests, in the guest unless --host: run.py [--host] MODULE[.CLASS[.TEST]]..."""

import os
import subprocess
import sys
import unittest

HERE = os.path.dirname(__file__)
sys.path.insert(0, f"{HERE}/../lib")


def main():
    names = [name for name in sys.argv[1:] if name != "--host"]
    if "--host" not in sys.argv:
        subprocess.run(["bash", "-ec", f". {HERE}/../vm/board.sh; "
                        "modprobe toshiba-tv-emu master=${MASTER:-plain}; load_drivers"],
                       check=True)

    suite = unittest.defaultTestLoader.loadTestsFromNames(names)
    result = unittest.TextTestRunner(sys.stdout, verbosity=2).run(suite)
    failed = len({getattr(test, "test_case", test).id()
                  for test, _ in result.failures + result.errors})
    print(f"e2e: {result.testsRun - failed - len(result.skipped)} passed, {failed} failed")
    return not result.wasSuccessful()


if __name__ == "__main__":
    sys.exit(main())
