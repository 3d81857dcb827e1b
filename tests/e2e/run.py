# SPDX-License-Identifier: GPL-2.0
"""Run end-to-end tests, in the guest unless --host: run.py [--host] MODULE[.CLASS[.TEST]]..."""

import os
import sys
import unittest

sys.path.insert(0, os.path.dirname(__file__) + "/../lib")


def main():
    import common

    names = [name for name in sys.argv[1:] if name != "--host"]
    if "--host" not in sys.argv:
        common.run("modprobe", "ta1316", common.MULTISCAN)
        common.run("modprobe", "-a", "toshiba-tv-emu", *common.KINDS)

    suite = unittest.defaultTestLoader.loadTestsFromNames(names)
    result = unittest.TextTestRunner(sys.stdout, verbosity=2).run(suite)
    failed = len({getattr(test, "test_case", test).id()
                  for test, _ in result.failures + result.errors})
    print(f"e2e: {result.testsRun - failed - len(result.skipped)} passed, {failed} failed")
    return not result.wasSuccessful()


if __name__ == "__main__":
    sys.exit(main())
