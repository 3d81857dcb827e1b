# SPDX-License-Identifier: GPL-2.0
"""Build what a test runs, with or without a mutant, in a folder of its own.

A mutant is a copy of one file in that folder. It is compiled there and linked with the
other, unchanged objects, so neither the checkout nor the cache ever holds a mutant.
"""

import os
import shutil
from pathlib import Path
from typing import NamedTuple

import kbuild
from mutant import TOP, Mutant, Test

BUILD = Path(os.environ["BUILD"])
OUT = BUILD / "mutants"
STOCK = Path(os.environ["CACHE"]) / "6.12/build"
TOOL = BUILD / "mutants-tool"
PROGRAMS = {"host": "toshiba-tv-ctl", "sets": "toshiba-tv-ctl", "follow": "toshiba-tv-ctl",
            "rules": "test-rules"}
E2E_RAN = r"^e2e: [1-9]\d* passed"
E2E_FAILED = r"^.* \.\.\. (FAIL|ERROR)\b"


class Job(NamedTuple):
    command: list[str]
    ran: str                        # in the log, shows that the name matched a test
    failed: str                     # in the log, shows a failure before the job ends
    console: Path | None = None     # a second log


def model(objects: Path, mutant: Mutant) -> Path:
    return (objects / kbuild.DRIVERS / mutant.file).with_suffix(".o")


def make_tool(out: Path, *arguments: str | Path) -> None:
    kbuild.build("make", "-s", "-C", TOP / "tools", "-f", "Makefile", "-f",
                 "../tests/rules/rules.mk", f"O={out}", "CFLAGS=-O0", *arguments)


def compile_for_tool(mutant: Mutant, source: Path) -> Path:
    output = source.with_suffix(".o")
    make_tool(TOOL, output, f"--eval={output}: {source} $(O)/empty $(O)/controls.inc; "
              f"$(CC) $(CPPFLAGS) $(CFLAGS) -Werror=implicit -iquote {mutant.path.parent} "
              "-c -o $@ $<")
    return output


def write_source(folder: Path, mutant: Mutant, text: str) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    source = folder / mutant.path.name
    source.write_text(text)
    return source


def kunit_job(test: Test, folder: Path, mutant: Mutant | None) -> Job:
    instead = {}
    if mutant:
        old = model(kbuild.UML, mutant)
        instead[old] = kbuild.compile_like(old, kbuild.UML,
                                           write_source(folder, mutant, mutant.source()))
    kbuild.link_uml(folder / "linux", instead)

    return Job(["./linux", *kbuild.UML_OPTIONS, f"kunit.filter_glob=toshiba-tv-{test.name}"],
               r"^ +ok \d+ [^#\n]*$", r"^ *not ok .*|^.*(" + os.environ["COMPLAINTS"] + ").*")


def guest_job(test: Test, folder: Path, mutant: Mutant | None) -> Job:
    modules = BUILD / "6.12"
    for module in modules.rglob("*.ko"):
        shutil.copy(module, folder)
    if mutant:
        old = model(modules, mutant)
        new = kbuild.compile_like(old, STOCK, write_source(folder, mutant, mutant.source()))
        kbuild.link_module(folder, old, new, modules, STOCK)

    # Debian's kernel has no KASAN, but it can poison the memory that is freed.
    name = str(folder.relative_to(BUILD))
    suite, options = (("sets", ["-v"]) if test.runner == "sets" else
                      ("drivers", ["-a", "slab_debug=P,kmalloc-*"]))
    return Job([str(TOP / "tests/vm/boot.sh"), "-m", name, *options, "6.12", name,
                f"PATH={TOOL}:$PATH python3 -u tests/e2e/run.py {suite} {test.name}"],
               E2E_RAN, E2E_FAILED + "|^.*(" + os.environ["COMPLAINTS"] + ").*",
               BUILD / "out" / name / "console")


def tool_job(test: Test, folder: Path, mutant: Mutant | None) -> Job:
    out = shutil.copytree(TOOL, folder / "objects")
    program = out / PROGRAMS[test.runner]
    if mutant:
        new = compile_for_tool(mutant, write_source(folder, mutant, mutant.source()))
        shutil.copyfile(new, (out / mutant.file).with_suffix(".o"))
        program.unlink()
        make_tool(out, program)

    if test.runner == "rules":
        return Job([str(program), *test.name.split()], r"steps went as",
                   r"^.* (should be|failed at step) .*")
    if test.runner == "follow":
        return Job([str(TOP / "tests/vm/boot.sh"), "-v", "6.12", str(folder.relative_to(BUILD)),
                    f"PATH={out}:$PATH python3 -u tests/e2e/run.py sets {test.name}"],
                   E2E_RAN, E2E_FAILED)
    return Job(["env", f"TOOL={program}", "python3", "-u", str(TOP / "tests/e2e/run.py"), "host",
                test.name], E2E_RAN, E2E_FAILED)


def build_job(test: Test, folder: Path, mutant: Mutant | None = None) -> Job:
    folder.mkdir(parents=True)
    builder = {"kunit": kunit_job, "guest": guest_job, "sets": guest_job, "host": tool_job,
               "follow": tool_job, "rules": tool_job}
    return builder[test.runner](test, folder, mutant)


def tidy(folder: Path) -> None:
    """Keep only the log and the mutant's source."""
    for path in folder.iterdir():
        if path.is_dir():
            shutil.rmtree(path)
        elif path.name != "log" and path.suffix != ".c":
            path.unlink()
