# SPDX-License-Identifier: GPL-2.0
"""The measurements that need no guest: host.py TOOL ARM-BUILD-DIRECTORY"""

import glob
import os
import re
import subprocess
import sys
import tempfile

from rig import missed, row

CAPTURE_BYTES = 100 * 10 ** 6
LARGE = [sys.executable, f"{os.path.dirname(__file__)}/../e2e/large.py"]


def size(*patterns: str) -> float:
    files = [path for pattern in patterns for path in glob.glob(f"{sys.argv[2]}/{pattern}")
             if not os.path.isdir(path[:-2])]  # that one is made of the objects in the folder
    output = subprocess.check_output(["arm-linux-gnueabihf-size", "-t", *files], text=True)
    return int(output.splitlines()[-1].split()[3]) / 1024


def imported(name: str, size: int) -> tuple[float, float, float]:
    """Returns the transfers used for each repeat of the traffic, the ms and the MiB."""
    with tempfile.TemporaryDirectory() as folder:
        capture = f"{folder}/capture"
        repeats = int(subprocess.check_output([*LARGE, name, capture, str(size)]))
        result = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", sys.argv[1], "import", "ta1316",
                                 capture, f"{folder}/profile"], check=True, capture_output=True)
    user, system, resident = map(float, result.stderr.split())
    used = int(re.findall(rb": (\d+) used", result.stdout)[0])
    return used / repeats, 1000 * (user + system), resident / 1024


def importing(name: str) -> None:
    used, ms, resident = imported(name, CAPTURE_BYTES)
    row(f"import of 100 MB, {name}", "ms", ms, 5000)
    row("    resident", "MiB", resident, 16)
    row("    transfers lost", "%", 100 - 100 * used / imported(name, 999)[0], 1)


def main() -> int:
    row("core and five drivers on ARM, text and data", "KiB",
        size("core/*.o", "t?1???.o", "t?1???/*.o"), 91)
    row("proxy on ARM, text and data", "KiB", size("proxy/*.o"), 14)

    for name in subprocess.check_output(LARGE, text=True).splitlines():
        importing(name)
    return len(missed)


if __name__ == "__main__":
    sys.exit(main())
