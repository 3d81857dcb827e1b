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

import series_parts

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
PREFIX = "media: i2c: toshiba-tv:"
TITLE = "TOSHIBA ANALOG TV CHIP DRIVERS"


def ours(path: str) -> str:
    return (TOP / path).read_text()


def found(*patterns: str) -> list[str]:
    return sorted(str(path.relative_to(TOP)) for pattern in patterns for path in TOP.glob(pattern)
                  if not path.name.endswith(".mod.c"))


def replaced(text: str, pattern: str, new: str) -> str:
    text, count = re.subn(pattern, new, text, count=1, flags=re.M)
    return text if count else sys.exit(f"make-series: nothing matches {pattern!r}")


def module_lines(module: str) -> list[str]:
    """The statements of our Makefile that list a module's objects, lowest layer first.

    One that depends on an option goes with the statement before it.
    """
    optional = rf"{module}-\$.*\n|ifneq .*\n{module}-y .*\nendif\n"
    return re.findall(rf"(?m)^{module}-y .=(?:.*\\\n)*.*\n(?:{optional})*",
                      ours(f"{DRIVER}/Makefile"))


CHIPS = [Path(path).stem for path in found("Documentation/controls/*.csv")]
CHIP_PAGES = ["interface", *CHIPS, "bus"]
OPTIONS = {block.split()[1]: block.strip() + "\n"
           for block in re.split(r"(?m)^(?=config )", ours(f"{DRIVER}/Kconfig"))[1:]}


class Series:
    """A repository with only those files of the kernel that the series touches."""

    def __init__(self, folder: str, kernel: Path, author: str) -> None:
        self.root = Path(folder)
        self.author = author
        self.patterns: list[str] = []
        self.length = 0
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

    def copy_sources(self, *patterns: str, under: str = ".") -> None:
        """With the headers of ours that they are the first to need."""
        for path in found(*patterns):
            if not (self.root / under / path).exists():
                self.copy(path, under=under)
                names = re.findall(r'#include "((?:\.\./)?(?:core/)?\w+\.h)"', ours(path))
                self.copy_sources(*(os.path.normpath(f"{Path(path).parent}/{name}")
                                    for name in names), under=under)

    def add_objects(self, line: str) -> None:
        """One of module_lines(), and its sources. The options stay at the Makefile's end."""
        self.copy_sources(*(f"{DRIVER}/{name}.c" for name in re.findall(r"(\S+)\.o", line)))
        self.edit(f"{DRIVER}/Makefile", r"(?=\nobj-)",
                  ("\n" if ":=" in line else "") + line.replace("\\", "\\\\"))

    def append(self, path: str, text: str) -> None:
        self.write(path, self.read(path) + text)

    def edit(self, path: str, pattern: str, new: str) -> None:
        self.write(path, replaced(self.read(path), pattern, new))

    def build(self, option: str, module: str) -> None:
        self.append(f"{DRIVER}/Kconfig", "\n" + OPTIONS[option])
        self.append(f"{DRIVER}/Makefile", f"obj-$(CONFIG_{option}) += {module}.o\n")

    def commit(self, subject: str, body: str, *patterns: str) -> None:
        self.patterns += patterns
        self.length += 1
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
    series.copy(*(f"{BINDINGS}/toshiba,{chip}.yaml" for chip in CHIPS), header)
    series.commit("dt-bindings: media: i2c: add Toshiba analog TV chips",
                  """The properties state wiring that a driver cannot detect, and that can damage
                  the set if it is guessed.""",
                  f"{BINDINGS}/toshiba,t[ab]1*.yaml", header)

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


def add_core(series: Series) -> None:
    header = "include/media/i2c/toshiba-tv.h"
    series.copy(header)
    series.write(f"{DRIVER}/Kconfig", "# SPDX-License-Identifier: GPL-2.0\n")
    series.write(f"{DRIVER}/Makefile", "# SPDX-License-Identifier: GPL-2.0\n\n")
    series.build("VIDEO_TOSHIBA_TV_CORE", "toshiba-tv-core")
    series.edit(f"{PARENT}/Kconfig", r"^(?=endif # VIDEO_DEV)",
                f'menu "Toshiba analog TV chips"\n\nsource "{DRIVER}/Kconfig"\n\nendmenu\n\n')
    series.edit(f"{PARENT}/Makefile", r"^(?=obj-\$\(CONFIG_VIDEO_TVAUDIO\))",
                "obj-$(CONFIG_VIDEO_TOSHIBA_TV_CORE) += toshiba-tv/\n")
    series.patterns += [f"{DRIVER}/", header]

    for line, (subject, body) in zip(module_lines("toshiba-tv-core"), series_parts.CORE,
                                     strict=True):
        series.add_objects(line)
        series.commit(f"{PREFIX} {subject}", body)


def about(chip: str) -> tuple[str, str]:
    """Its part number, and a sentence's end that says what it is."""
    option = OPTIONS[f"VIDEO_{chip.upper()}"]
    part, what = re.findall(r"(?s)Support for the Toshiba (\w+), (.*?)\n\n", option)[0]
    return part, what


def add_chips(series: Series) -> None:
    for chip in CHIPS:
        series.copy_sources(f"{DRIVER}/{chip}.c")
        for line in module_lines(chip):
            series.add_objects(line)
        series.build(f"VIDEO_{chip.upper()}", chip)
        part, what = about(chip)
        series.commit(f"{PREFIX} add a driver for the {part}",
                      f"Support the Toshiba {part}, {what} It has only run against a model.")


def add_proxy(series: Series) -> None:
    series.copy(f"{BINDINGS}/*-host.yaml")
    series.commit("dt-bindings: media: i2c: add the host of a Toshiba analog TV chip",
                  """Describe the microcontroller of a set whose bus to its chip has been cut, so
                  that Linux can stand between the two.""")

    series.build("VIDEO_TOSHIBA_TV_PROXY", "toshiba-tv-proxy")
    for line, (subject, body) in zip(module_lines("toshiba-tv-proxy"), series_parts.PROXY,
                                     strict=True):
        series.add_objects(line)
        series.commit(f"{PREFIX} {subject}", body)

    write_user_pages(series, [*CHIP_PAGES, "existing-set", "controllers"])
    series.copy(f"{ABI}-proxy")
    series.commit("media: Documentation: describe the Toshiba TV proxy",
                  """Document how to keep a set's own microcontroller working, which I2C
                  controllers can answer it, and the proxy's sysfs files.""")


def add_tests(series: Series) -> None:
    """Their Makefile builds the sources that it finds. Other lines come with their files."""
    folder, kconfig = f"{DRIVER}/tests", ours("tests/Kconfig")
    makefile = replaced(ours("tests/Makefile"), r"^# The test modules.*\n\n.*\nccflags-y :=.*",
                        "\nccflags-y := -I$(src) -I$(src)/..")
    series.append(f"{DRIVER}/Kconfig", f'\nsource "{folder}/Kconfig"\n')
    series.append(f"{DRIVER}/Makefile", "\nobj-y += tests/\n")

    for files, subject, body in series_parts.TESTS:
        series.copy_sources(*(f"tests/{name}" for name in files.split()), under=DRIVER)
        if ".kunitconfig" in files:
            series.append(f"{folder}/.kunitconfig",
                          "\n" + "".join(f"CONFIG_{option}=y\n" for option in OPTIONS))
        has_kunit = (series.root / folder / "kunit").exists()
        absent = [] if has_kunit else ["kunit"]
        absent += [] if (series.root / folder / "bridge").exists() else ["bridge"]
        series.write(f"{folder}/Makefile", "\n\n".join(
            part for part in makefile.rstrip().split("\n\n")
            if not any(f"toshiba-tv-{module}-y" in part for module in absent)) + "\n")
        series.write(f"{folder}/Kconfig", kconfig if has_kunit else
                     kconfig[:kconfig.index("\nconfig VIDEO_TOSHIBA_TV_KUNIT_TEST")])
        series.commit(f"{PREFIX} {subject}", body)

    for path in found("tests/emu/*.[ch]", "tests/bridge/*.[ch]", "tests/kunit/*.[ch]"):
        if not (series.root / DRIVER / path).exists() and path != "tests/emu/compat.c":
            sys.exit(f"make-series: no patch of scripts/series_parts.py has {path}")


def page(name: str, pages: list[str]) -> str:
    """A page of the manual. What it links to need not be in the kernel."""
    def link(match: re.Match[str]) -> str:
        if match[2] in pages:
            return match[0]
        return match[1] or {"bridges": ":doc:`/driver-api/media/drivers/toshiba-tv`"}.get(
            match[2], f'the toshiba-tv manual\'s page "{match[2]}"')
    return re.sub(r":doc:`(?:([^`<]*) <)?([^`>]*)>?`", link, ours(f"Documentation/{name}.rst"))


def write_user_pages(series: Series, pages: list[str]) -> None:
    folder = f"{USER_DOCS}/toshiba-tv"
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


def add_documents(series: Series) -> None:
    series.write(f"{KERNEL_DOCS}/toshiba-tv.rst",
                 replaced(page("bridges", []), r"^Capture bridges\n=+",
                          "Toshiba analog TV chips behind a bridge\n" + "=" * 39))
    series.edit(f"{KERNEL_DOCS}/index.rst", r"^(?=\ttuners$)", "\ttoshiba-tv\n")
    series.copy(ABI)
    series.commit("media: Documentation: describe the Toshiba TV drivers' interfaces",
                  """Document the sysfs files, and the pads and operations for the authors of
                  bridge drivers.""", f"{ABI}*", f"{KERNEL_DOCS}/toshiba-tv.rst")

    write_user_pages(series, CHIP_PAGES)
    series.edit(f"{USER_DOCS}/index.rst", r"^(?=\tuvcvideo$)", "\ttoshiba-tv/index\n")
    series.commit("media: Documentation: describe the Toshiba analog TV chips",
                  "Document each chip and its controls for users.", f"{USER_DOCS}/toshiba-tv/")


# Each part needs only those before it. The cover letter has @NAME@ for its patches' numbers.
PARTS = {"DRIVERS": [add_interfaces, add_core, add_chips, add_documents],
         "PROXY": [add_proxy],
         "TESTS": [add_tests]}


def main() -> None:
    author = os.environ.get("AUTHOR") or NOBODY
    if len(sys.argv) != 4 or not re.fullmatch(r"[^<>\n]+ <[^<>\s]+@[^<>\s]+>", author):
        sys.exit(__doc__)

    kernel, compliance, output = (Path(argument).resolve() for argument in sys.argv[1:])
    version = re.findall(r"(?m)^(?:VERSION|PATCHLEVEL) = (.*)", (kernel / "Makefile").read_text())
    subject, blurb = ours("scripts/cover-letter.txt").split("\n\n", 1)
    blurb = blurb.replace("@KERNEL@", ".".join(version))
    blurb = blurb.replace("@COMPLIANCE@", compliance.read_text().strip())
    blurb = blurb.replace("@CHIPS@", "\n".join(
        textwrap.fill(" ".join(what.split()), 72, initial_indent=f"  {part:<11}",
                      subsequent_indent=" " * 13) for part, what in map(about, CHIPS)))

    with tempfile.TemporaryDirectory() as folder:
        series = Series(folder, kernel, author)
        series.git("tag", "base")
        for name, steps in PARTS.items():
            first = series.length + 1
            for add in steps:
                add(series)
            blurb = blurb.replace(f"@{name}@", f"{first}-{series.length}")

        for old in output.glob("*.patch"):
            old.unlink()
        series.git("format-patch", "--cover-letter", "--zero-commit", "--no-signature",
                   "-o", str(output), "base")

    cover = output / "0000-cover-letter.patch"
    cover.write_text(cover.read_text().replace("*** SUBJECT HERE ***", subject)
                     .replace("*** BLURB HERE ***", blurb.strip()))


if __name__ == "__main__":
    main()
