# SPDX-License-Identifier: GPL-2.0
"""The waits that a viewer feels: through the tool and udev."""

import contextlib
import functools
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import time
from typing import Iterator, Optional

import v4l2
from emulator import Chip, read, write
from rig import FAST, driven, fitted, row

TOOL = "/usr/bin/toshiba-tv-ctl"
PROFILES = "/etc/toshiba-tv"
TRACING = "/sys/kernel/tracing"

# The numbers of poll and ppoll on x86-64.
POLLS = 7, 271

# A register of the TA1316's that holds the mute, and one that holds the red cut-off.
MUTE, RED = 0x05, 0x0f
SHOWN = [name for name in FAST if name not in ("720p50", "1080i50")]

# H-FREQ, bits 7 and 6 of its register 00h.
LINE_RATE = {"480i60": 0, "576i50": 0, "480p60": 1, "576p50": 1, "1080i60": 2, "720p60": 3}


@functools.cache
def system_in_memory() -> str:
    """The host's udev and the tool. Virtual time races on while a guest waits for a file."""
    subprocess.run(["bash", "-ec", f"""
        programs="/usr/bin/udevadm /lib/systemd/systemd-udevd /usr/lib/udev/v4l_id {TOOL}"
        mkdir -p /run/root/{{usr/lib,dev,proc,sys,run,etc}}
        ln -s usr/lib /run/root/lib
        libraries=$(ldd $programs | grep -o '/[^ ]*[.]so[^ ]*' | sort -u)
        tar -ch $programs $libraries /usr/lib/udev /etc/{{group,passwd}} 2>/dev/null |
            tar -x --keep-directory-symlink -C /run/root
        for each in dev proc sys; do mount --bind /$each /run/root/$each; done
        """], check=True)
    return "/run/root"


def tool(*arguments: str) -> str:
    root = system_in_memory()
    return subprocess.run([TOOL, *arguments], check=True, capture_output=True, text=True,
                          preexec_fn=lambda: os.chroot(root)).stdout


@contextlib.contextmanager
def running(*command: str) -> Iterator[int]:
    root = system_in_memory()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                          preexec_fn=lambda: os.chroot(root)) as process:
        time.sleep(5)
        try:
            yield process.pid
        finally:
            process.terminate()


def calibrate(chip: Chip) -> None:
    """A whole profile, with geometry and sharpness for each format."""
    profiles = system_in_memory() + PROFILES
    shutil.rmtree(profiles, ignore_errors=True)
    tool("set", chip.name, "red_cutoff=140", "picture_mode=Normal")
    tool("save", chip.name)
    with open(f"{profiles}/{chip.kind}.conf", "a") as file:
        for index, name in enumerate(SHOWN):
            file.write(f"[{name}]\nhorizontal_position = {index}\nsharpness = {index}\n")


@contextlib.contextmanager
def traced(pid: int) -> Iterator[None]:
    """Has the kernel record each system call of a process, and each time that it is woken."""
    if not os.path.exists(f"{TRACING}/trace"):
        subprocess.run(["mount", "-t", "tracefs", "none", TRACING], check=True)
    write(f"{TRACING}/trace_clock", "mono")
    write(f"{TRACING}/options/event-fork", "1")
    write(f"{TRACING}/set_event_pid", str(pid))
    write(f"{TRACING}/set_event", "raw_syscalls:sys_enter")
    # Without it, an interrupt that wakes another task while this one runs would count too.
    write(f"{TRACING}/events/sched/sched_waking/filter", 'comm == "toshiba-tv-ctl"')
    write(f"{TRACING}/events/sched/sched_waking/enable", "1")
    try:
        yield
    finally:
        write(f"{TRACING}/events/enable", "0")


def records() -> list[tuple[float, Optional[int]]]:
    """What is new: its time, and the number of the system call if it is one."""
    lines = read(f"{TRACING}/trace")
    write(f"{TRACING}/trace", "")
    found = re.findall(r" (\d+\.\d+): (?:sys_enter: NR (\d+)|sched_waking)", lines)
    if f"entries-written: {len(found)}/{len(found)} " not in lines:
        sys.exit("the trace is not whole")
    return [(float(stamp), int(number) if number else None) for stamp, number in found]


def reaction(event: float, unmuted: float) -> tuple[float, int]:
    """The ms and the system calls that a follower took, with the poll that it woke from.

    The uevent goes out just before the V4L2 event, so the time runs from whichever
    comes first: that event, or the waking of the follower."""
    trace = records()
    slept = max((stamp for stamp, call in trace if call in POLLS and stamp < event), default=0)
    awake = [(stamp, call) for stamp, call in trace if slept < stamp <= unmuted]
    calls = sum(call is not None for _, call in awake)
    if unmuted <= event or not calls:
        sys.exit("the picture did not come from the follower's answer to the event")
    return 1000 * (unmuted - min(event, awake[0][0])), 1 + calls


def change_source(source: Chip, node: v4l2.Node, sink: Chip, name: str,
                  seconds: float) -> tuple[float, int]:
    mutes = sink.changes(MUTE)
    source.plug(name)
    time.sleep(seconds)
    events = list(iter(lambda: node.wait_event(0), None))
    held = sink.registers()
    if not events:
        sys.exit(f"no event for {name}")
    if (held[MUTE], held[1] >> 1, sink.changes(MUTE)) != (0x40, SHOWN.index(name), mutes + 2):
        sys.exit(f"{name} is not shown after one mute")
    if held[0] >> 6 != LINE_RATE[name]:
        sys.exit(f"{name} is shown at another line rate")
    if any(sink.changed(each) > sink.changed(MUTE) for each in range(32)):
        sys.exit(f"{name} was shown before its last value")
    return reaction(events[-1], sink.changed(MUTE))


def following(rounds: int = 200) -> None:
    rng = random.Random(1)
    for kind in "ta1318", "tb1311":
        with driven(kind) as (source, node), driven("ta1316") as (sink, _):
            calibrate(sink)
            source.plug(name := SHOWN[0])
            samples = []
            with running(TOOL, "follow", kind, "ta1316") as pid, traced(pid):
                node.subscribe(v4l2.EVENT_SOURCE_CHANGE)
                for _round in range(rounds):
                    name = rng.choice([each for each in SHOWN if each != name])
                    samples.append(change_source(source, node, sink, name, 0.9 + rng.random() / 4))
        times, calls = zip(*samples)
        row(f"{kind.upper()} event to a TA1316 switched and unmuted, median", "ms",
            statistics.median(times), 2.5)
        row("    worst", "ms", max(times), 5)
        row("    system calls, most", "", max(calls), 60)


def hanging(rounds: int = 5) -> None:
    """A follower's first sink is on a bus of its own, whose transfers time out after 1 s."""
    rng = random.Random(1)
    first, known = [], []
    with driven("ta1318") as (source, node), driven("ta1316") as (sink, _):
        calibrate(sink)
        source.plug(name := SHOWN[0])
        with fitted("ta1316", 2) as hung, \
                running(TOOL, "follow", "ta1318", hung.bind().name, sink.name) as pid, traced(pid):
            node.subscribe(v4l2.EVENT_SOURCE_CHANGE)
            for _round in range(rounds):
                hung.emu("hold scl")
                samples = []
                for _change in range(11):
                    name = rng.choice([each for each in SHOWN if each != name])
                    samples.append(change_source(source, node, sink, name, 2 + rng.random())[0])
                first.append(samples[0])
                known += samples[1:]

                hung.emu("hold none")
                time.sleep(30)
                if hung.registers() != sink.registers():
                    sys.exit("a sink that answers again has not been served")
    row("Event to a TA1316 unmuted beside a hung sink, worst", "ms", max(known), 50)
    row("    before that is known to be hung", "ms", max(first), 1050)


def appearing() -> None:
    with fitted("ta1316") as chip:
        calibrate(chip.bind())
        with running("/lib/systemd/systemd-udevd"):
            longest, early = 0.0, 0
            for _ in range(20):
                chip.delete()
                chip.emu("power cycle")
                time.sleep(5)
                began = time.monotonic()
                chip.bind()
                time.sleep(0.9)
                if chip.registers()[MUTE::RED - MUTE][:2] != bytes([0x40, 140]):
                    sys.exit("udev has not restored the profile")
                longest = max(longest, chip.changed(MUTE) - began)
                early += any(chip.changed(each) > chip.changed(MUTE) for each in range(32))
    row("TA1316 appears to a calibrated picture, through udev", "ms", 1000 * longest, 150)
    row("    unmuted before the last value", "", early, 0)


def scanning() -> None:
    rng = random.Random(1)
    pins = ["sy1", "sy2", "cvbs3", "cvbs4", "cvbs5", "cvbs6", "y1", "y2", "y3", "y4"]
    longest = 0.0
    with driven("tb1311") as (chip, _):
        for count in range(20):
            plugged = [rng.choice(FAST + ["none"] * (count % 9)) for _ in pins]
            for pin, name in zip(pins, plugged):
                chip.emu(f"plug {pin} {name}")
            time.sleep(rng.random())
            began = time.monotonic()
            lines = tool("scan", "tb1311").splitlines()
            longest = max(longest, time.monotonic() - began)
            found = [line[13:22].strip() for line in lines]
            if found != [name for name in plugged if name != "none"]:
                sys.exit(f"scan found {found} for {plugged}")
    row("TB1311 scan of ten inputs", "ms", 1000 * longest, 2500)
