#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Write this tree as a patch series: make-series.py KERNEL-TREE COMPLIANCE-REPORT OUTPUT

AUTHOR="Name <address>" is the person who submits it. Only they can add the sign-off.
"""

import os
import re
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
DRIVER = "drivers/media/i2c/toshiba-tv"
BINDINGS = "Documentation/devicetree/bindings/media/i2c"
ABI = "Documentation/ABI/testing/sysfs-driver-toshiba-tv"
USER_DOCS = "Documentation/userspace-api/media/drivers"
KERNEL_DOCS = "Documentation/driver-api/media/drivers"
CONTROLS = "include/uapi/linux/v4l2-controls.h"
PARENT = "drivers/media/i2c"
EDITED = ["MAINTAINERS", CONTROLS, f"{PARENT}/Kconfig", f"{PARENT}/Makefile",
          f"{USER_DOCS}/index.rst", f"{KERNEL_DOCS}/index.rst"]
NOBODY = "The toshiba-tv maintainers <maintainers@toshiba-tv.invalid>"
TITLE = "TOSHIBA ANALOG TV CHIP DRIVERS"


def ours(path: str) -> str:
    return (TOP / path).read_text()


def found(*patterns: str) -> list[str]:
    return sorted(str(path.relative_to(TOP)) for pattern in patterns for path in TOP.glob(pattern)
                  if not path.name.endswith(".mod.c"))


def replaced(text: str, pattern: str, new: str) -> str:
    text, count = re.subn(pattern, new, text, count=1, flags=re.M)
    return text if count else sys.exit(f"make-series: nothing matches {pattern!r}")


CHIPS = [Path(path).stem for path in found(f"{DRIVER}/*.c")]
OPTIONS = {block.split()[1]: block.strip() + "\n"
           for block in re.split(r"(?m)^(?=config )", ours(f"{DRIVER}/Kconfig"))[1:]}


class Series:
    """A repository with only those files of the kernel that the series touches."""

    def __init__(self, folder: str, kernel: Path, author: str) -> None:
        self.root = Path(folder)
        self.author = author
        self.patterns: list[str] = []
        for path in EDITED:
            self.write(path, (kernel / path).read_text())
        self.maintainers = self.read("MAINTAINERS")
        self.git("init", "--initial-branch=series")
        self.git("add", "-A")
        self.git("commit", "-m", "base")

    def git(self, *arguments: str) -> None:
        name, address = self.author.rstrip(">").split(" <")
        subprocess.run(["git", "-C", str(self.root), "-c", f"user.name={name}",
                        "-c", f"user.email={address}", *arguments], check=True,
                       stdout=subprocess.DEVNULL,
                       env={"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"})

    def read(self, path: str) -> str:
        return (self.root / path).read_text()

    def write(self, path: str, text: str) -> None:
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text)

    def copy(self, *patterns: str, under: str = ".") -> None:
        for path in found(*patterns):
            self.write(f"{under}/{path}", ours(path).replace(NOBODY, self.author))

    def append(self, path: str, text: str) -> None:
        self.write(path, self.read(path) + text)

    def edit(self, path: str, pattern: str, new: str) -> None:
        self.write(path, replaced(self.read(path), pattern, new))

    def build(self, option: str, module: str) -> None:
        self.append(f"{DRIVER}/Kconfig", "\n" + OPTIONS[option])
        self.append(f"{DRIVER}/Makefile", f"obj-$(CONFIG_{option}) += {module}.o\n")

    def commit(self, subject: str, body: str, *patterns: str) -> None:
        self.patterns += patterns
        entry = f"{TITLE}\nM:\t{self.author}\nL:\tlinux-media@vger.kernel.org\nS:\tMaintained\n"
        entry += "".join(f"F:\t{pattern}\n" for pattern in sorted(self.patterns))
        following = min(title for title in re.findall(r"(?m)^TOSHIBA .*", self.maintainers)
                        if title > TITLE)
        self.write("MAINTAINERS", self.maintainers.replace(following, f"{entry}\n{following}", 1))
        self.git("add", "-Af")
        self.git("commit", "-m", subject, "-m", textwrap.fill(" ".join(body.split()), 72),
                 "-m", "Assisted-by: LLM sparse")


def add_interfaces(series: Series) -> None:
    header = "include/dt-bindings/media/toshiba-tv.h"
    series.copy(f"{BINDINGS}/*.yaml", header)
    series.commit("dt-bindings: media: i2c: add Toshiba analog TV chips",
                  """Describe the chips, and the I2C target that stands in for one on the bus of a
                  set's microcontroller. The properties state wiring that a driver cannot detect,
                  and that can damage the set if it is guessed.""",
                  f"{BINDINGS}/linux,toshiba-tv-proxy.yaml", f"{BINDINGS}/toshiba,t[ab]1*.yaml",
                  header)

    header = "include/uapi/linux/toshiba-tv.h"
    base = re.findall(r"#define V4L2_CID_USER_TOSHIBA_TV_BASE\s+(.*)", ours(header))[0]
    series.write(header, replaced(ours(header), r"/\* 128 IDs a chip.*\n.*\n\n", ""))
    series.edit(CONTROLS, r"^(?=/\* MPEG-class control IDs)",
                "/*\n * The base for the Toshiba analog TV chips' controls.\n"
                " * We reserve 1024 controls for these drivers, 128 for each chip.\n */\n"
                f"#define V4L2_CID_USER_TOSHIBA_TV_BASE\t\t{base}\n\n")
    series.commit("media: uapi: reserve controls for Toshiba analog TV chips",
                  """Most of what these chips adjust, such as cut-offs, drive gains and sync
                  slicing, has no standard control. Reserve a range, and define the IDs and the
                  menu values in it.""", header)


def add_drivers(series: Series) -> None:
    header = "include/media/i2c/toshiba-tv.h"
    makefile = ours(f"{DRIVER}/Makefile")
    series.copy(f"{DRIVER}/core/*.[ch]", header)
    series.write(f"{DRIVER}/Kconfig", "# SPDX-License-Identifier: GPL-2.0\n")
    series.write(f"{DRIVER}/Makefile", makefile[:makefile.index("toshiba-tv-proxy-y")])
    series.build("VIDEO_TOSHIBA_TV_CORE", "toshiba-tv-core")
    series.edit(f"{PARENT}/Kconfig", r"^(?=endif # VIDEO_DEV)",
                f'menu "Toshiba analog TV chips"\n\nsource "{DRIVER}/Kconfig"\n\nendmenu\n\n')
    series.edit(f"{PARENT}/Makefile", r"^(?=obj-\$\(CONFIG_VIDEO_TVAUDIO\))",
                "obj-$(CONFIG_VIDEO_TOSHIBA_TV_CORE) += toshiba-tv/\n")
    series.commit("media: i2c: add a core for Toshiba analog TV chips",
                  """These chips have write-only registers, a status that a read consumes, and
                  states that can damage a picture tube. The core keeps their settings, writes them
                  in a safe order, repairs them after a reset or a bus error, and debounces what
                  the chips detect. A chip's driver is then mostly tables.""",
                  f"{DRIVER}/Kconfig", f"{DRIVER}/Makefile", f"{DRIVER}/core/", header)

    for chip in CHIPS:
        option = f"VIDEO_{chip.upper()}"
        series.copy(f"{DRIVER}/{chip}.c")
        series.build(option, chip)
        part = re.findall(r"Toshiba (\w+)", OPTIONS[option])[0]
        about = re.findall(r"(?s)Support for (.*?)\n\n", OPTIONS[option])[0]
        series.commit(f"media: i2c: add a driver for the Toshiba {part}",
                      f"Support {about} It has only run against a model of the chip.",
                      f"{DRIVER}/{chip}.c")

    series.copy(f"{DRIVER}/proxy/*.[ch]")
    series.append(f"{DRIVER}/Makefile", "\n" + re.findall("toshiba-tv-proxy-y.*\n", makefile)[0])
    series.build("VIDEO_TOSHIBA_TV_PROXY", "toshiba-tv-proxy")
    series.commit("media: i2c: toshiba-tv: add a proxy for a set's microcontroller",
                  """A finished set's microcontroller holds the calibration, and runs the remote and
                  the protection. Answer it as an I2C target in the chip's place, and turn its
                  writes into control changes that pass the same gates as any other.""",
                  f"{DRIVER}/proxy/")


def add_tests(series: Series) -> None:
    series.copy("tests/Kconfig", "tests/Makefile", "tests/.kunitconfig", "tests/kunit.bconf",
                "tests/emu/*.[ch]", "tests/bridge/*.[ch]", "tests/kunit/*.[ch]", under=DRIVER)
    (series.root / DRIVER / "tests/emu/compat.c").unlink()
    series.edit(f"{DRIVER}/tests/Makefile", r"^# The test modules.*\n\n.*\nccflags-y :=.*",
                "\nccflags-y := -I$(src) -I$(src)/..")
    series.append(f"{DRIVER}/Kconfig", f'\nsource "{DRIVER}/tests/Kconfig"\n')
    series.append(f"{DRIVER}/Makefile", "\nobj-y += tests/\n")
    series.commit("media: i2c: toshiba-tv: add chip models and KUnit tests",
                  f"""The models are written from the datasheets and record each rule that a driver
                  breaks. To run the tests, give kunit.py the configuration in {DRIVER}/tests.""",
                  f"{DRIVER}/tests/")


def page(name: str, pages: list[str]) -> str:
    """A page of the manual. What it links to need not be in the kernel."""
    def link(match: re.Match[str]) -> str:
        if match[2] in pages:
            return match[0]
        return match[1] or {"bridges": ":doc:`/driver-api/media/drivers/toshiba-tv`"}.get(
            match[2], match[2])
    return re.sub(r":doc:`(?:([^`<]*) <)?([^`>]*)>?`", link, ours(f"Documentation/{name}.rst"))


def add_documents(series: Series) -> None:
    folder, pages = f"{USER_DOCS}/toshiba-tv", ["interface", *CHIPS, "existing-set"]
    for name in pages:
        series.write(f"{folder}/{name}.rst", page(name, pages))
    for path in found("Documentation/controls/*.csv"):
        series.write(f"{folder}/controls/{Path(path).name}", ours(path))
    series.write(f"{folder}/index.rst", textwrap.dedent("""\
        .. SPDX-License-Identifier: GPL-2.0

        Toshiba analog TV chips
        =======================

        None of these drivers has run on silicon. ``toshiba-tv-ctl`` is a separate program.

        .. toctree::
           :maxdepth: 1

        """) + "".join(f"   {name}\n" for name in pages))
    series.edit(f"{USER_DOCS}/index.rst", r"^(?=\tuvcvideo$)", "\ttoshiba-tv/index\n")

    series.write(f"{KERNEL_DOCS}/toshiba-tv.rst",
                 replaced(page("bridges", []), r"^Capture bridges\n=+",
                          "Toshiba analog TV chips behind a bridge\n" + "=" * 39))
    series.edit(f"{KERNEL_DOCS}/index.rst", r"^(?=\ttuners$)", "\ttoshiba-tv\n")
    series.copy(f"{ABI}*")
    series.commit("media: Documentation: describe the Toshiba analog TV drivers",
                  """Document the controls and the sysfs files for users, and the pads and
                  operations for the authors of bridge drivers.""",
                  f"{ABI}*", f"{KERNEL_DOCS}/toshiba-tv.rst", f"{folder}/")


def main() -> None:
    author = os.environ.get("AUTHOR") or NOBODY
    if len(sys.argv) != 4 or not re.fullmatch(r"[^<>\n]+ <[^<>\s]+@[^<>\s]+>", author):
        sys.exit(__doc__)

    kernel, compliance, output = (Path(argument).resolve() for argument in sys.argv[1:])
    version = re.findall(r"(?m)^(?:VERSION|PATCHLEVEL) = (.*)", (kernel / "Makefile").read_text())
    subject, blurb = ours("scripts/cover-letter.txt").split("\n\n", 1)
    blurb = blurb.replace("@KERNEL@", ".".join(version))
    blurb = blurb.replace("@COMPLIANCE@", compliance.read_text().strip())

    with tempfile.TemporaryDirectory() as folder:
        series = Series(folder, kernel, author)
        series.git("tag", "base")
        for add in add_interfaces, add_drivers, add_tests, add_documents:
            add(series)

        for old in output.glob("*.patch"):
            old.unlink()
        series.git("format-patch", "--cover-letter", "--zero-commit", "--no-signature",
                   "-o", str(output), "base")

    cover = output / "0000-cover-letter.patch"
    cover.write_text(cover.read_text().replace("*** SUBJECT HERE ***", subject)
                     .replace("*** BLURB HERE ***", blurb.strip()))


if __name__ == "__main__":
    main()
