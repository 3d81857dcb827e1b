# SPDX-License-Identifier: GPL-2.0
"""The reference board in QEMU, through the shell on its serial port."""

import os
import re
import select
import shutil
import subprocess
import time

import manual

OUT = f"{os.environ['BUILD']}/board"
EMULATOR = "/sys/kernel/debug/toshiba-tv-emu"
BOOT_PAGE = "Documentation/boot.rst"
PATIENCE_S = 120

# The emulator's chips: the bus, the address and the input that each measures first.
CHIPS = {"ta1316": (1, "44", "yuv1"), "ta1318": (1, "6c", "sync1"), "ta1383": (1, "6d", "dsync2"),
         "tb1231": (2, "44", "tv"), "tb1311": (1, "6f", "sync1")}


def device(chip: str) -> str:
    return "{}-00{}".format(*CHIPS[chip])


def boot_files(binding: str) -> dict[str, str]:
    """What the manual adds to a root."""
    script = manual.block(BOOT_PAGE, "modprobe ta1316")
    if binding == "device_tree":
        script = re.sub(r" wiring=.*|\necho .*", "", script)
    return {"etc/init.d/S20toshiba-tv": script,
            "etc/mdev.conf": manual.block(BOOT_PAGE, "$MDEV"),
            "etc/inittab": manual.block(BOOT_PAGE, "::respawn:")}


class Board:
    """It runs in virtual time, at 1 ns an instruction, so a busy host changes nothing.

    The binding is new_device or device_tree. The files' text is added to the root."""

    def __init__(self, name: str, binding: str, files: dict[str, str]) -> None:
        self.folder = f"{os.environ['BUILD']}/out/board-{name}"
        shutil.rmtree(self.folder, ignore_errors=True)
        self.write_flash(files)
        self.console = open(f"{self.folder}/console", "wb", buffering=0)
        self.qemu = subprocess.Popen(
            ["qemu-system-arm", "-machine", "virt,highmem=off", "-m", "128M", "-nodefaults",
             "-display", "none", "-icount", "shift=0,sleep=off", "-serial", "stdio",
             "-kernel", f"{os.environ['CACHE']}/board/image", "-dtb", f"{OUT}/{binding}.dtb",
             "-drive", f"if=pflash,index=1,format=raw,file={self.folder}/flash",
             "-append", "console=ttyAMA0 loglevel=3 root=/dev/mtdblock0 ro norandmaps "
             "CONSOLE=/dev/kmsg printk.devkmsg=on"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        try:
            self.answer()
        except BaseException:
            self.close()
            raise

    def write_flash(self, files: dict[str, str]) -> None:
        root, flash = f"{self.folder}/root", f"{self.folder}/flash"
        shutil.copytree(f"{OUT}/rootfs", root, symlinks=True)
        for path, text in files.items():
            with open(f"{root}/{path}", "a") as file:
                print(text, file=file)
            os.chmod(file.name, 0o755)
        subprocess.run(["mksquashfs", root, flash, "-all-root", "-comp", "lzo", "-Xalgorithm",
                        "lzo1x_1", "-quiet", "-no-progress"], check=True)
        shutil.rmtree(root)
        with open(flash, "ab") as image:
            image.write(b"\xff" * ((18 << 20) - image.tell()))
            image.truncate(64 << 20)

    def close(self) -> None:
        with self.qemu, self.console:
            self.qemu.kill()

    def answer(self) -> tuple[int, str]:
        """The next exit status, and what was printed before it."""
        assert self.qemu.stdout
        text, deadline = b"", time.monotonic() + PATIENCE_S
        while not (end := re.search(rb"=(\d+)=\r?\n", text)):
            ready = select.select([self.qemu.stdout], [], [], PATIENCE_S)[0]
            more = ready and self.qemu.stdout.read(4096)
            if not more or b"Kernel panic" in text or time.monotonic() > deadline:
                raise AssertionError(f"the board does not answer:\n{text.decode()}")
            self.console.write(more)
            text += more
        return int(end[1]), text[:end.start()].decode().replace("\r", "").strip()

    def attempt(self, command: str) -> tuple[int, str]:
        assert self.qemu.stdin
        self.console.write(f"# {command}\n".encode())
        self.qemu.stdin.write(f"{command}\n".encode())
        return self.answer()

    def run(self, commands: str) -> str:
        """Each line must succeed."""
        printed = []
        for command in commands.splitlines():
            status, text = self.attempt(command)
            if status:
                raise AssertionError(f"{command}: {status}\n{text}")
            printed += [text] * bool(text)
        return "\n".join(printed)

    def assert_no_harm(self) -> None:
        harm = self.run(f"cat {EMULATOR}/*/violations")
        log = self.run("dmesg")
        if harm or re.search(os.environ["COMPLAINTS"], log):
            raise AssertionError(harm or log)

    def reboot(self) -> None:
        """The status is that of the new boot's shell."""
        self.assert_no_harm()
        self.run("reboot && sleep 60 && false")

    def emu(self, chip: str, command: str) -> None:
        self.run(f"echo {command} >{EMULATOR}/{device(chip)}/control")

    def plug(self, chip: str, source: str) -> None:
        self.emu(chip, f"plug {CHIPS[chip][2]} {source}")
        self.run("sleep 1")

    def model(self, chip: str, file: str) -> str:
        return self.run(f"cat {EMULATOR}/{device(chip)}/{file}")

    def registers(self, chip: str) -> bytes:
        return bytes.fromhex(self.model(chip, "registers"))
