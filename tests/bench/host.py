# SPDX-License-Identifier: GPL-2.0
"""The measurements that need no guest: host.py TOOL ARM-BUILD-DIRECTORY"""

import glob
import subprocess
import sys
import tempfile
import time

from rig import missed, row
from waveform import Bus

CAPTURE_BYTES = 100 * 10 ** 6


def size(*patterns: str) -> float:
    files = [path for pattern in patterns for path in glob.glob(f"{sys.argv[2]}/{pattern}")
             if not path.endswith(".mod.o")]
    output = subprocess.check_output(["arm-linux-gnueabihf-size", "-t", *files], text=True)
    return int(output.splitlines()[-1].split()[3]) / 1024


def importing(name: str, head: str, block: str, encoding: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        with open(f"{folder}/capture", "w", encoding=encoding) as file:
            file.write(head)
            for _ in range(CAPTURE_BYTES // len(block.encode(encoding)) + 1):
                file.write(block)
        began = time.monotonic()
        result = subprocess.run(["/usr/bin/time", "-f", "%M", sys.argv[1], "import", "ta1316",
                                 file.name, f"{folder}/profile"], check=True, capture_output=True)
        row(f"import of 100 MB, {name}", "ms", 1000 * (time.monotonic() - began), 5000)
        row("    resident", "MiB", int(result.stderr) / 1024, 16)


def main() -> int:
    row("core and five drivers on ARM, text and data", "KiB", size("core/*.o", "t?1???.o"), 84)
    row("proxy on ARM, text and data", "KiB", size("proxy/*.o"), 8)

    bus = Bus()
    for value in range(16):
        bus.write(0x44, "80" + "80" * 6 + f"{value:02x}" * 20).read(0x44, "ce").write(0x50, "00 01")
    importing("sigrok-cli with bits", "", bus.decoded(), "ascii")
    importing("sigrok-cli without, UTF-16", "", bus.decoded("-A", "i2c=addr-data"), "utf-16-le")
    importing("CSV", "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n",
              "".join(f"0.001,{n // 2},0x88,0x{n if n % 2 else 6:02X},Write,ACK\n"
                      for n in range(256)), "ascii")
    importing("table", "", "".join(f"06 {n:02X}\n" for n in range(256)), "ascii")
    return len(missed)


if __name__ == "__main__":
    sys.exit(main())
