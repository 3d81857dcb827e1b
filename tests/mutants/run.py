# SPDX-License-Identifier: GPL-2.0
"""Break the code in one way at a time, and see that a test notices. See tests/mutants.sh."""

import contextlib
import fnmatch
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event
from typing import NamedTuple

import counters
import drivers
import internals
import tool
from builds import OUT, PROGRAMS, TOOL, Job, build_job, make_tool, tidy
from kbuild import BuildError
from mutant import Mutant, Stale, Test

MUTANTS = drivers.MUTANTS + internals.MUTANTS + counters.MUTANTS + tool.MUTANTS
stopping = Event()


class Seconds(NamedTuple):
    cpu: float
    wall: float


class Result(NamedTuple):
    failure: str    # empty if the tests passed
    log: str
    took: Seconds
    unexplained: bool = False   # the rig itself may have failed


def read_logs(job: Job, folder: Path) -> str:
    return "".join(path.read_text(errors="replace") for path in (folder / "log", job.console)
                   if path and path.exists())


def execute(job: Job, folder: Path, limit: Seconds) -> Result:
    """Run a job until it ends, shows its first failure, or reaches a limit."""
    if job.console:
        job.console.unlink(missing_ok=True)
    with open(folder / "log", "w") as file:
        # User-Mode Linux keeps its memory in TMPDIR, and signals its whole process group.
        child = subprocess.Popen(["prlimit", "--core=0", f"--cpu={limit.cpu:.0f}", *job.command],
                                 cwd=folder, env=os.environ | {"TMPDIR": str(folder)},
                                 stdin=subprocess.DEVNULL, stdout=file, stderr=file,
                                 start_new_session=True)
    start = time.monotonic()
    while not os.waitid(os.P_PID, child.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
        if (stopping.wait(0.2) or time.monotonic() - start > limit.wall
                or re.search(job.failed, read_logs(job, folder), re.MULTILINE)):
            break
    os.killpg(child.pid, signal.SIGKILL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)

    took = Seconds(usage.ru_utime + usage.ru_stime, time.monotonic() - start)
    log, failure = read_logs(job, folder), ""
    if match := re.search(job.failed, log, re.MULTILINE):
        failure = match[0].strip()
    elif took.cpu > limit.cpu - 1 or took.wall > limit.wall:
        failure = "it hung"
    elif -child.returncode in (signal.SIGSEGV, signal.SIGABRT, signal.SIGFPE):
        failure = "it crashed"
    elif child.returncode:
        return Result(f"it ended with status {child.returncode}", log, took, unexplained=True)
    return Result(failure, log, took)


def control(test: Test) -> Seconds | None:
    """Run a test without a mutant. If it passes, return the limits for a run with one."""
    folder = OUT / "control" / re.sub(r"[^\w.]", "-", str(test))
    job = build_job(test, folder)
    result = execute(job, folder, Seconds(600, 1800))
    tidy(folder)

    if result.failure:
        print(f"error: {test} fails without a mutant: {result.failure}\n"
              f"    See {os.path.relpath(folder)}/log.")
    elif not re.search(job.ran, result.log, re.MULTILINE):
        print(f"error: {test} matches no test that runs")
    else:
        # CPU time ends a loop, and does not grow on a busy host. Only a sleeper needs the other.
        return Seconds(2 * result.took.cpu + 5, 5 * result.took.wall + 60)
    return None


def judge(mutant: Mutant, limit: Seconds | None) -> tuple[bool, str]:
    """Return whether the mutant was caught, and what to say."""
    if not limit:
        return False, f"NOT RUN, for want of {mutant.test}"

    folder = OUT / mutant.name
    try:
        result = execute(build_job(mutant.test, folder, mutant), folder, limit)
    except (Stale, BuildError) as error:
        return False, f"STALE: {error}"
    finally:
        tidy(folder)

    if result.unexplained:
        return False, f"NO VERDICT from {mutant.test}: {result.failure}"
    if result.failure:
        return True, f"caught by {mutant.test}: {result.failure[:80]}"
    return False, f"SURVIVED {mutant.test}"


def prepare(runners: set[str]) -> None:
    shutil.rmtree(OUT, ignore_errors=True)
    if runners & {"guest", "sets", "follow"}:
        subprocess.run(["tests/vm/modules.sh", "6.12"], check=True)
    if "kunit" in runners:
        subprocess.run(["tests/vm/kernel.sh", "uml"], check=True)
    for runner in runners & set(PROGRAMS):
        make_tool(TOOL, f"-j{os.environ['JOBS']}", TOOL / PROGRAMS[runner])


def choose(patterns: list[str]) -> list[Mutant]:
    def matches(mutant: Mutant, pattern: str) -> bool:
        return fnmatch.fnmatch(mutant.name, pattern) or fnmatch.fnmatch(mutant.file, pattern)

    for pattern in patterns:
        if not any(matches(mutant, pattern) for mutant in MUTANTS):
            sys.exit(f"error: no mutant has the name or the file {pattern}")
    return [mutant for mutant in MUTANTS if any(matches(mutant, p) for p in patterns or ["*"])]


def run(mutants: list[Mutant]) -> int:
    tests = list(dict.fromkeys(mutant.test for mutant in mutants))
    prepare({test.runner for test in tests})
    failed = 0

    with ThreadPoolExecutor(int(os.environ["JOBS"])) as pool, contextlib.ExitStack() as stack:
        stack.callback(pool.shutdown, wait=False, cancel_futures=True)
        stack.callback(stopping.set)

        print(f"==> Running {len(tests)} tests without a mutant")
        limits = dict(zip(tests, pool.map(control, tests)))

        print(f"==> Running {len(mutants)} mutants")
        verdicts = pool.map(lambda mutant: judge(mutant, limits[mutant.test]), mutants)
        for mutant, (caught, words) in zip(mutants, verdicts):
            print(f"{mutant.name:<26}{words}")
            failed += not caught

    print(f"{len(mutants) - failed} passed, {failed} failed")
    return failed > 0


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(run(choose(sys.argv[1:])))
    except (BuildError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: the code does not build without a mutant:\n{error}")
    except KeyboardInterrupt:
        sys.exit("error: interrupted")
