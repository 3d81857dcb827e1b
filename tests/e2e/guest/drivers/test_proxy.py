# SPDX-License-Identifier: GPL-2.0
"""toshiba-tv-proxy, through sysfs and the chip's node."""

import contextlib
import errno
import threading

import emulator
import v4l2
from common import MULTISCAN, Case, load_ta1316, run


class Proxy(Case):
    def test_a_key_press_is_an_event(self):
        chip = self.chip("ta1316")
        mcu, node = self.microcontroller(chip), self.open(chip)
        brightness = node.controls()["brightness"].id
        node.subscribe(v4l2.EVENT_CTRL, brightness)
        mcu.emu("key 06 01")
        self.assertTrue(node.wait_event(20))
        self.assertIn("brightness: 129", self.ctl(chip, "-C", "brightness"))

    def test_a_wrong_chip_changes_nothing(self):
        chip, other = self.chip("ta1316"), self.chip("ta1318")
        mcu, second = self.microcontroller(chip), self.microcontroller(other)
        for name, number in (("9-0044", errno.ENODEV), ("i2c-0", errno.ENODEV),
                             (mcu.name, errno.ENODEV), (second.name, errno.ENODEV),
                             (other.name, errno.EBUSY)):
            self.assert_errno(number, emulator.write, f"{mcu.sysfs}/chip", name)
        mcu.emu("send 06 21")
        self.settles(lambda: (chip.registers()[6], emulator.read(f"{mcu.sysfs}/chip")),
                     (0x21, chip.name))

    def test_it_does_not_answer_its_own_chips_driver(self):
        chip = self.chip("ta1316")
        run("modprobe", "toshiba-tv-proxy")
        self.addCleanup(run, "rmmod", "toshiba-tv-proxy", check=False)
        mcu = emulator.Microcontroller(chip, chip.bus)
        self.addCleanup(mcu.remove)
        self.assert_errno(errno.EINVAL, mcu.bind)
        self.assertEqual(emulator.read(f"{mcu.sysfs}/chip"), "")

    def test_both_sides_are_unbound_under_load(self):
        chip = self.chip("ta1316")
        mcu = self.microcontroller(chip)
        mcu.emu("drift 06", "rewrite 1", "run 1")

        def churn_proxy():
            for _ in range(25):
                for verb in "unbind", "bind":
                    emulator.write(f"{emulator.I2C}/drivers/toshiba-tv-proxy/{verb}", mcu.name)
                with contextlib.suppress(OSError):
                    emulator.write(f"{mcu.sysfs}/chip", chip.name)

        (thread := threading.Thread(target=churn_proxy)).start()
        while thread.is_alive():
            chip.driver("unbind")
            chip.driver("bind")

        emulator.write(f"{mcu.sysfs}/chip", chip.name)
        load_ta1316(MULTISCAN)
        mcu.emu("drift", "hold 06 5a")
        self.settles(lambda: chip.registers()[6], 0x5a)
