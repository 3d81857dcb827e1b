# SPDX-License-Identifier: GPL-2.0
"""Build a variant of what kbuild has built, without kbuild and without touching its files.

Kbuild takes many seconds to find the one file that changed and to link a kernel three
times. It saves each command that it runs, so these functions repeat only those needed.
They are written for the 6.12 kernels in the cache.
"""

import os
import shlex
import subprocess
from pathlib import Path

DRIVERS = "drivers/media/i2c/toshiba-tv"
UML = Path(os.environ["CACHE"]) / "uml/linux/.kunit"
UML_OPTIONS = ["mem=1G", "console=tty", "kunit.enable=1", "kunit_shutdown=halt", "uml_dir=."]


class BuildError(Exception):
    """Holds the message of the compiler or the linker."""


def build(*command: str | Path, cwd: Path | None = None) -> str:
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise BuildError(result.stdout + result.stderr)
    return result.stdout


def saved_command(target: Path) -> str:
    with open(target.with_name(f".{target.name}.cmd")) as file:
        return file.readline().split(" := ", 1)[1]


def compile_like(model: Path, kernel: Path, source: Path, *options: str) -> Path:
    """Compile source as the object model was compiled, into an object next to source."""
    *words, _, _, original = shlex.split(saved_command(model).split(" ; ")[0])
    output = source.with_suffix(".o")
    build(*(word for word in words if not word.startswith("-Wp,-MMD")), "-Wno-error", *options,
          "-iquote", os.path.dirname(original), "-o", output, source, cwd=kernel)
    return output


def link_uml(output: Path, instead: dict[Path, Path], *options: str) -> None:
    """Link the kernel of "make kunit", with some objects replaced by others."""
    objects = [UML / name for name in build("ar", "t", "vmlinux.a", cwd=UML).split()]
    if missing := set(instead) - set(objects):
        raise BuildError(f"the kernel is not made of {missing.pop()}")

    # The table of symbols is the empty one of the first pass, so traces have no names.
    build("gcc", "-no-pie", "-Wl,--wrap,malloc,--wrap,free,--wrap,calloc", "-o", output,
          "-Wl,--script=arch/um/kernel/vmlinux.lds", *(instead.get(o, o) for o in objects),
          "init/version-timestamp.o", "lib/lib.a", ".tmp_vmlinux0.kallsyms.o", *options, cwd=UML)


def link_module(output: Path, old: Path, new: Path, modules: Path, kernel: Path) -> None:
    """Link the module that holds the object old, with new instead, in the folder output."""
    for listing in (modules / DRIVERS).glob("*.mod"):
        objects = [new if path == old else path for path in map(Path, listing.read_text().split())]
        if new in objects:
            whole, module = listing.with_suffix(".o"), listing.with_suffix(".ko")
            words = shlex.split(saved_command(module))
            words[words.index(str(module))] = str(output / module.name)
            at = words.index(str(whole))
            build(*words[:at], *objects, *words[at + 1:], cwd=kernel)
            # Without objtool's tables, loading the module makes the kernel warn.
            *objtool, _ = shlex.split(saved_command(whole).split(" ; ")[1])
            build("env", "SRCARCH=x86", *objtool, output / module.name, cwd=kernel)
            return
    raise BuildError(f"no module is made of {old}")
