# SPDX-License-Identifier: GPL-2.0
"""Writing profiles and keeping their versions. None of it needs a driver."""

import fcntl
import json
import os
import pathlib
import resource
import subprocess
import time

from tool import BAD_PROFILE, FAILED, HEADER, TOOL, USAGE, FileCase


class History(FileCase):
    def write(self, brightness, **options):
        """By way of import, which needs no chip. Register 06h is the brightness."""
        return self.tool("import", "ta1316", "-", self.path, input=f"06 {brightness:02x}\n",
                         **options)

    def versions(self):
        rows = json.loads(self.tool("history", "--json", "ta1316", self.path))
        return [(row["version"], row["import"]) for row in rows]

    def back(self, version, **options):
        return self.tool("history", "--back", "ta1316", str(version), self.path, **options)

    def text(self):
        return pathlib.Path(self.path).read_text()

    def files(self):
        return {file.name: file.read_bytes() for file in pathlib.Path(self.folder).iterdir()}

    def test_the_last_ten_and_the_import_are_kept(self):
        self.write(140)
        factory = self.text()
        self.assertIn("brightness = 140\n", factory)
        for hue in range(12):
            self.put(f"{HEADER}hue = {hue}\n")
            self.back("import")
            self.assertEqual(self.text(), factory)
        kept = [(number, False) for number in range(13, 3, -1)] + [(1, True)]
        self.assertEqual(self.versions(), kept)
        self.assertRegex(self.tool("history", "ta1316", self.path),
                         r"\n1 +\d{4}-\d\d-\d\d \d\d:\d\d:\d\d +yes +\S+\n$")

        # A write that changes nothing pushes nothing out.
        self.back(1)
        self.assertEqual(self.versions(), kept)

        os.unlink(self.path)
        self.back(4)
        self.assertEqual(self.text(), f"{HEADER}hue = 2\n")
        self.assertIn('no kept version "3"', self.back(3, status=FAILED))
        self.tool("history", "--back", "ta1316", status=USAGE)

    def test_the_profile_from_before_there_were_versions_is_kept(self):
        self.put(factory := HEADER + "red_cutoff = 151\n")
        self.write(1)
        for hue in range(12):
            self.put(f"{HEADER}hue = {hue}\n")
            self.back("import")
        self.back(1)
        self.assertEqual(self.text(), factory)

    def test_each_import_is_kept_and_the_latest_comes_back(self):
        # The first finds its very text there already.
        self.write(140)
        os.unlink(f"{self.folder}/.tv.conf.1.import")
        self.write(140)
        self.write(141)
        self.assertEqual(self.versions(), [(2, True), (1, True)])

        # An ordinary version will be dropped one day, so it cannot stand for its equal.
        for _ in range(2):
            self.put(HEADER)
            self.back("import")
            self.assertIn("brightness = 141\n", self.text())
        self.assertEqual(self.versions(), [(4, False), (3, False), (2, True), (1, True)])

    def test_two_profiles_in_one_folder_have_their_own_versions(self):
        self.write(140)
        self.tool("import", "ta1316", "-", f"{self.folder}/pc.conf", input="06 01\n")
        self.assertEqual(self.versions(), [(1, True)])
        self.put(HEADER)
        self.back("import")
        self.assertIn("brightness = 140\n", self.text())

    def test_a_writer_waits_for_another(self):
        self.write(140)
        self.put(HEADER + "hue = 1\n")
        folder = os.open(self.folder, os.O_RDONLY)
        self.addCleanup(os.close, folder)
        fcntl.flock(folder, fcntl.LOCK_EX)
        with subprocess.Popen([TOOL, "history", "--back", "ta1316", "1", self.path],
                              stdout=subprocess.DEVNULL) as second:
            state = pathlib.Path(f"/proc/{second.pid}/wchan")
            while second.poll() is None and "nanosleep" not in state.read_text():
                time.sleep(0.01)
            os.rename(self.path, f"{self.folder}/.tv.conf.2")
            self.put(HEADER + "hue = 2\n")
            fcntl.flock(folder, fcntl.LOCK_UN)
        self.assertEqual(second.returncode, 0)
        self.assertIn("brightness = 140\n", self.text())
        self.assertEqual([self.files().get(f".tv.conf.{number}") for number in (2, 3)],
                         [f"{HEADER}hue = {hue}\n".encode() for hue in (1, 2)])

    def test_a_changed_line_keeps_its_comment(self):
        self.put(HEADER + "brightness = 7  # by day\n")
        self.write(140)
        self.assertRegex(self.text(), r"\nbrightness = 140 +# by day\n")

    def test_what_is_replaced_is_kept_byte_for_byte(self):
        mine = (HEADER + "brightness = 7 # für mich\r\n").encode("utf-16")
        self.put(mine)
        os.utime(self.path, (86400, 86400))
        self.write(140)
        self.assertEqual(self.versions(), [(2, True), (1, False)])
        self.assertEqual(pathlib.Path(self.folder, ".tv.conf.1").read_bytes(), mine)
        self.assertEqual(json.loads(self.tool("history", "--json", "ta1316", self.path))[1]["time"],
                         86400)

        self.put("a letter")
        self.back(1)
        self.assertIn("brightness = 7 # für mich", self.text())
        self.assertIn("(version 3):1:", self.back(3, status=BAD_PROFILE))
        self.assertIn("brightness = 7", self.text())

    def test_a_pasted_listing_still_opens_after_a_write(self):
        self.put("\nUser Controls\n\n"
                 "  input 0x00981a01 (menu)   : min=0 max=1 default=0 value=1 (Input 2)\n"
                 "\t\t\t\t0: Input 1\n\t\t\t\t1: Input 2\n"
                 "  y_c_delay 0x00981a02 (menu)   : min=0 max=3 default=2 value=3 (+5 ns)\n"
                 "\t\t\t\t2: 0 ns\n\t\t\t\t3: +5 ns\n")
        self.tool("import", "ta1316", "-", self.path,
                  input="".join(f"{register:02x} 00\n" for register in range(0x20)))
        self.assertIn("\ninput = Input 1\n", self.text())
        self.assertNotIn("1: Input 2", self.text())
        self.write(9)

    def test_a_failed_write_leaves_everything_as_it_was(self):
        def little_room():
            resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))

        self.put(HEADER)
        self.write(140)
        self.assertEqual(self.versions(), [(2, True), (1, False)])

        # The new text fits, as UTF-8, and the copy of the old one does not.
        old = (HEADER + "# " + "x" * 150 + "\n").encode("utf-16")
        self.put(old)
        before = self.files()
        self.assertIn("File too large; the file is unchanged",
                      self.write(1, status=FAILED, preexec_fn=little_room))
        os.chmod(self.path, 0o444)
        self.assertIn("write-protected", self.write(1, status=FAILED))
        self.assertEqual(self.files(), before)

        # The old text gets the last number that there is, and then the import gets none.
        os.chmod(self.path, 0o644)
        os.rename(f"{self.folder}/.tv.conf.1", f"{self.folder}/.tv.conf.999999998")
        before = self.files()
        self.assertIn("the file is unchanged", self.write(1, status=FAILED))
        self.assertEqual(self.files(), before)

    def test_a_file_that_is_too_large_to_keep_is_not_replaced(self):
        self.write(140)
        self.put("x" * (2 << 20))
        before = self.files()
        self.assertIn("too large to keep", self.back("import", status=FAILED))
        self.assertTrue(self.files() == before)

    def test_escape_bytes_are_shown_as_text(self):
        self.put(HEADER.encode() + b"hue = \x1b[2J\x9b\xc2\x9b\x07\xc3\xa9\n")
        self.assertIn(r'"\x1b[2J\x9b\xc2\x9b\x07é"', self.write(1, status=BAD_PROFILE))
        os.unlink(self.path)
        message = self.tool("import", "ta1316", "-", self.path, status=BAD_PROFILE,
                            input="Address,Data\n0x44,\x1b]0x\x07\n")
        self.assertIn(r"\x1b]0x\x07", message)
        self.assertNotIn("\x1b", message)
