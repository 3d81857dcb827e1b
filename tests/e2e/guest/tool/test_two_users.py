# SPDX-License-Identifier: GPL-2.0
"""Root and a member of "video" share the profiles, the chips and a terminal's delays."""

import fcntl
import grp
import json
import os
import pathlib
import shutil
import subprocess
import tempfile

import emulator
from common import MULTISCAN, load_ta1316, run
from tool import BAD_PROFILE, FAILED, HEADER, TOOL, USAGE, ToolCase

MEMBER, OTHER_MEMBER = 1001, 1002
VIDEO = grp.getgrnam("video").gr_gid
FOLDER = "/etc/toshiba-tv"
PROFILE = pathlib.Path(FOLDER, "ta1316.conf")
PINS = "[microcontroller]\nhue = pinned\nbrightness = +5\n"


class TwoUsers(ToolCase):
    def setUp(self):
        super().setUp()
        self.tv = self.chip("ta1316")
        os.chown(self.tv.nodes[0], 0, VIDEO)
        os.chmod(self.tv.nodes[0], 0o660)
        os.chmod(self.folder, 0o755)
        self.copy = shutil.copy(TOOL, self.folder)
        self.tool("save", "ta1316", umask=0o077)

    def member(self, *arguments, user=MEMBER, **options):
        return self.tool(*arguments, executable=self.copy, user=user, group=user, cwd="/",
                         extra_groups=[VIDEO], **options)

    def terms(self):
        return self.tv.read("proxy_pinned"), self.tv.read("proxy_offsets")

    def test_each_goes_on_from_the_other(self):
        for user, hue in (MEMBER, 1), (OTHER_MEMBER, 2):
            self.member("set", "ta1316", f"hue={hue}", user=user, umask=0o077)
            self.member("save", "ta1316", user=user, umask=0o077)
        self.member("history", "--back", "ta1316", "2")
        self.member("restore", "ta1316")
        self.assertEqual(self.tv.registers()[8] >> 1, 1)
        self.assertEqual(len(json.loads(self.tool("history", "--json", "ta1316"))), 4)

        whole = PROFILE.read_text()
        run("mount", "--bind", "-o", "ro", FOLDER, FOLDER)
        self.addCleanup(run, "umount", FOLDER)
        self.assertIn("Read-only file system; the file is unchanged",
                      self.tool("history", "--back", "ta1316", "1", status=FAILED))
        self.assertEqual(PROFILE.read_text(), whole)

    def test_a_member_cannot_steer_root(self):
        private = self.enterContext(tempfile.TemporaryDirectory(dir="/etc"))
        secret = pathlib.Path(private, "secret")
        secret.write_text(HEADER + "swordfish = 1\n")
        secret.chmod(0o600)

        def link(target, name):
            os.symlink(target, name)
            os.lchown(name, MEMBER, VIDEO)

        def refused(message, *words, status=FAILED):
            for command in "save", "restore":
                output = self.tool(command, "ta1316", *words, status=status)
                self.assertIn(message, output)
                self.assertNotIn("swordfish", output)

        # Neither a kept version nor the record in /run leads anywhere.
        os.unlink(f"{FOLDER}/.ta1316.conf.1")
        link(secret, f"{FOLDER}/.ta1316.conf.1")
        for record in pathlib.Path("/run/toshiba-tv").iterdir():
            record.unlink()
            link(secret, record)
            self.addCleanup(record.unlink, missing_ok=True)
        self.tool("set", "ta1316", "hue=1")
        self.tool("save", "ta1316")
        self.assertIn("no kept version", self.tool("history", "--back", "ta1316", "1",
                                                   status=FAILED))

        link(self.folder, f"{FOLDER}/mine")
        refused("another user's link", f"{FOLDER}/mine/new.conf")
        for plant, message in ((link, "another user's link"), (os.link, "group may not read"),
                               (lambda _, name: os.mkfifo(name), "not a regular file")):
            PROFILE.unlink()
            plant(secret, PROFILE)
            refused(message)
            self.assertIn(message, self.tool("import", "ta1316", PROFILE, self.path, status=FAILED))
        self.assertEqual(secret.read_text(), HEADER + "swordfish = 1\n")

        PROFILE.unlink()
        shutil.copy(secret, PROFILE)
        refused(":3: refused", status=BAD_PROFILE)

    def test_pins_survive_a_member_but_only_root_stops_the_refresh(self):
        # With the owner and mode that root's save has always given a file.
        PROFILE.write_text(HEADER + "refresh_ms = 0\n" + PINS)
        PROFILE.chmod(0o644)
        self.tool("restore", "ta1316")
        pins = ("0x00980903", "0x00980900:+5")
        self.assertEqual((self.tv.read("refresh_ms"), self.terms()), ("0", pins))

        self.member("set", "ta1316", "hue=1")
        self.assertIn("refresh_ms = 0 will be ignored", self.member("save", "ta1316"))
        for file, text in ("refresh_ms", "1000"), ("proxy_pinned", "\n"), ("proxy_offsets", "\n"):
            self.tv.write(file, text)
        self.assertIn("refresh_ms is ignored", self.tool("restore", "ta1316"))
        self.assertEqual((self.tv.read("refresh_ms"), self.terms()), ("1000", pins))

        # Passing through root's hands does not make the member's text root's.
        # Versions 1 and 2 are the two texts that root wrote itself.
        self.assertIn("refresh_ms = 0 will be ignored",
                      self.tool("import", "ta1316", "-", PROFILE, input="06 01\n"))
        self.assertEqual({file.stat().st_uid for file in PROFILE.parent.iterdir()
                          if file.suffix not in (".1", ".2")}, {MEMBER})

        self.tool("restore", "ta1316", self.put(HEADER))
        self.assertEqual(self.terms(), pins)
        PROFILE.write_text(HEADER)
        self.tool("restore", "ta1316")
        self.assertEqual(self.terms(), ("", ""))

    def test_the_umask_decides_nothing(self):
        PROFILE.unlink()
        self.tv.write("refresh_ms", "0")
        self.tool("save", "ta1316", umask=0o002)
        self.assertEqual(self.tool("restore", "ta1316"), "")

        # As earlier releases wrote it.
        PROFILE.chmod(0o664)
        self.assertIn("chmod g-w", self.tool("restore", "ta1316"))
        PROFILE.chmod(0o600)
        self.assertIn("chmod g+r", self.member("restore", "ta1316", status=FAILED))

        # A home folder is its owner's alone.
        os.chown(self.folder, MEMBER, MEMBER)
        os.chmod(self.folder, 0o775)
        os.chmod(self.put("06 01\n"), 0o600)
        self.tool("import", "ta1316", self.path, f"{self.folder}/imported.conf")

    def test_no_save_goes_over_a_profile_if_the_owners_are_unknown(self):
        """The drivers of earlier releases lack the file, and run until a reboot."""
        self.microcontroller(self.tv).emu("send 0f 5a")
        self.settles(lambda: self.tv.registers()[0x0f], 0x5a)
        os.chmod(f"{self.tv.sysfs}/proxy_owned", 0)
        whole = PROFILE.read_text()
        self.assertIn("reboot first", self.member("save", "ta1316", status=FAILED))
        self.assertEqual(PROFILE.read_text(), whole)
        self.member("save", "ta1316", f"{FOLDER}/new.conf")
        self.assertIn("\nred_cutoff = 90\n", pathlib.Path(FOLDER, "new.conf").read_text())

    def test_nothing_waits_for_a_reader_under_the_lock(self):
        self.tool("set", "ta1316", "hue=1")
        # The JSON is more than the C library would hold back by itself.
        for words, status, text in (("get ta1316 no_such_name", USAGE, b"no_such_name"),
                                    ("get --json ta1316", 0, b"osd_acl"),
                                    ("diff ta1316", 0, b"hue = 1  # was 64"),
                                    ("save --home ta1316", 0, b"hue = 1  # for all")):
            reader, writer = os.pipe()
            output = self.enterContext(open(reader, "rb"))
            os.write(writer, bytes(fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)))
            stuck = subprocess.Popen([TOOL, *words.split()], stdout=writer, stderr=writer)
            os.close(writer)
            self.addCleanup(stuck.wait)
            self.addCleanup(stuck.kill)
            self.settles(lambda: "pipe_write" in emulator.read(f"/proc/{stuck.pid}/wchan"), True)
            with open(self.tv.nodes[0]) as node:
                fcntl.flock(node, fcntl.LOCK_EX | fcntl.LOCK_NB)
            self.assertIn(text, output.read())
            self.assertEqual(stuck.wait(), status, words)
        self.tool("restore", "ta1316", "/proc/self/fd/0", input=HEADER + "hue = 3\n")
        self.assertEqual(self.tv.registers()[8] >> 1, 3)


class Proxy(ToolCase):
    def test_status_and_watch_show_a_refused_line_frequency(self):
        self.addCleanup(load_ta1316, MULTISCAN)
        load_ta1316("wiring=line-frequencies-hz=31500,no-cutoff-feedback")
        chip = self.chip("ta1316")
        self.assertIsNone(json.loads(self.tool("status", "--json"))[0]["proxy"])
        mcu = self.microcontroller(chip)
        self.tool("restore", "ta1316", self.put(HEADER + PINS))
        watch = self.start("watch")
        self.expect(watch, "faults none")

        # Bits 7 and 6 of register 00h are 00 for 15.75 kHz.
        mcu.emu("send 00 00")
        line = "options ta1316 wiring=line-frequencies-hz=31500+15750,no-cutoff-feedback"
        self.expect(watch, "faults refused 15.75 kHz; if the set is built for that line "
                           f"frequency, declare it: {line}")
        found = json.loads(self.tool("status", "--json"))[0]
        self.assertEqual((found["faults"], found["proxy"]), (["refused 15.75 kHz"], {
            "device": mcu.name, "pinned": ["hue"], "offsets": {"brightness": 5}, "refusals": 1,
            "refused": {"line_frequency": "15.75 kHz"}, "declare": line}))
        _, row, advice = self.tool("status").splitlines()
        self.assertTrue(row.endswith(f"  {mcu.name}; pinned hue; offsets brightness +5; "
                                     "refused line_frequency = 15.75 kHz; 1 refusal"), row)
        self.assertIn(line, advice)

        mcu.emu("send 00 40")
        self.expect(watch, "faults none")
