# SPDX-License-Identifier: GPL-2.0
"""Run end-to-end tests in the guest: run.py MODULE[.CLASS[.TEST]]..."""

import os
import sys
import unittest

sys.path.insert(0, os.path.dirname(__file__) + "/../lib")


def main():
    import common

    common.run("modprobe", "ta1316", common.MULTISCAN)
    common.run("modprobe", "-a", "toshiba-tv-emu", *common.KINDS)

    suite = unittest.defaultTestLoader.loadTestsFromNames(sys.argv[1:])
    result = unittest.TextTestRunner(sys.stdout, verbosity=2).run(suite)
    failed = len({getattr(test, "test_case", test).id()
                  for test, _ in result.failures + result.errors})
    print(f"e2e: {result.testsRun - failed - len(result.skipped)} passed, {failed} failed")
    return not result.wasSuccessful()


if __name__ == "__main__":
    sys.exit(main())
