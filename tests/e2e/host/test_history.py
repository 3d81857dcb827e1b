# SPDX-License-Identifier: GPL-2.0
"""Writing profiles and keeping their versions. None of it needs a driver."""

import itertools
import json
import os
import pathlib
import resource
import shutil
import signal
import subprocess
import time

from common import HERE, run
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

    def drafts(self):
        return [name for name in os.listdir(self.folder) if "tv.conf" not in name]

    def back_to_the_first(self, *injections):
        """LeakSanitizer cannot run in a process that is traced."""
        return ["strace", "-E", "ASAN_OPTIONS=detect_leaks=0", "-o", "/dev/null",
                *(f"--inject={each}" for each in injections),
                TOOL, "history", "--back", "ta1316", "1", self.path]

    def test_the_last_ten_and_the_import_are_kept(self):
        self.write(140)
        factory = self.text()
        self.assertIn("brightness = 140\n", factory)
        for hue in range(12):
            self.put(f"{HEADER}hue = {hue}\n")
            self.back("import")
            self.assertEqual(self.text(), factory)
        kept = [(number, False) for number in range(25, 14, -1)] + [(1, True)]
        self.assertEqual(self.versions(), kept)
        self.assertRegex(self.tool("history", "ta1316", self.path),
                         r"\n1 +\d{4}-\d\d-\d\d \d\d:\d\d:\d\d +yes +\S+\n$")

        # A write that changes nothing pushes nothing out.
        self.back(1)
        self.assertEqual(self.versions(), kept)

        os.unlink(self.path)
        self.back(16)
        self.assertEqual(self.text(), f"{HEADER}hue = 7\n")
        self.assertIn('no kept version "14"', self.back(14, status=FAILED))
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
        self.put(HEADER)
        self.back("import")
        self.assertIn("brightness = 141\n", self.text())

        # An ordinary version will be dropped one day, so it cannot stand for an import.
        self.write(141)
        self.assertEqual(self.versions(), [(5, True), (4, False), (3, False), (2, True), (1, True)])

    def test_the_newest_version_outlasts_an_editor(self):
        self.write(140)
        self.write(141)
        self.back(1)
        self.put("")
        self.back(3)
        self.assertIn("brightness = 140\n", self.text())
        self.assertEqual(self.versions(), [(3, False), (2, True), (1, True)])

    def test_the_versions_of_an_earlier_release(self):
        """5d04ea2 wrote these files, and was then killed. It kept no copy of its last text."""
        shutil.copytree(f"{HERE}/versions", self.folder, dirs_exist_ok=True)
        self.assertEqual(self.versions(), [(3, False), (2, True), (1, False)])
        for version, lines in ((3, "hue = 3\n"), ("import", "hue = 1\nbrightness = 140\n"),
                               (1, "hue = 1\n"), (5, "hue = 3\n"), (4, "hue = 1\n")):
            self.back(version)
            self.assertEqual(self.text(), HEADER + lines)
        self.assertEqual(self.drafts(), [])

    def test_two_profiles_in_one_folder_have_their_own_versions(self):
        self.write(140)
        self.tool("import", "ta1316", "-", f"{self.folder}/pc.conf", input="06 01\n")
        self.assertEqual(self.versions(), [(1, True)])
        self.put(HEADER)
        self.back("import")
        self.assertIn("brightness = 140\n", self.text())

    def test_an_import_waits_for_a_slow_writer(self):
        self.put(HEADER + "hue = 1\n")
        self.write(140)
        self.put(HEADER + "hue = 2\n")
        with subprocess.Popen(self.back_to_the_first("fsync:delay_enter=2500000:when=2"),
                              stdout=subprocess.DEVNULL) as slow:
            while not os.path.exists(f"{self.folder}/.tv.conf.3"):
                self.assertIsNone(slow.poll())
                time.sleep(0.01)
            self.write(141)
        self.assertEqual(self.text(), HEADER + "hue = 1\nbrightness = 141\n")

    def test_a_killed_writer_leaves_a_whole_profile_and_no_draft(self):
        self.write(140)
        texts = self.text(), HEADER + "hue = 1\n"
        points = [("/^rename", 1), *itertools.product(("write", "fsync", "linkat"), (1, 2, 3))]
        for ending in signal.SIGTERM, signal.SIGKILL:
            for call, when in points:
                self.put(texts[1])
                killed = run(*self.back_to_the_first(f"{call}:signal={ending.name}:when={when}"),
                             check=False)
                self.assertEqual(killed.returncode, -ending)
                self.assertEqual(self.drafts(), [])
                self.assertIn(self.text(), texts)
                self.assertLessEqual(set(self.files().values()), {text.encode() for text in texts})
                self.back(1)

    def test_where_a_file_needs_a_name_the_next_writer_removes_the_draft(self):
        no_proc = "/access:error=ENOENT"
        self.write(140)
        self.put(HEADER)
        run(*self.back_to_the_first(no_proc, "fsync:signal=KILL"), check=False)
        self.assertEqual((len(self.drafts()), self.text()), (1, HEADER))
        run(*self.back_to_the_first(no_proc))
        self.assertEqual(self.drafts(), [])
        self.assertIn("brightness = 140", self.text())

    def test_an_editors_text_is_kept_by_a_write_that_changes_nothing(self):
        self.write(140)
        first = self.text()
        self.write(141)
        self.put(first)
        self.back(1)
        self.assertEqual(self.versions(), [(3, False), (2, True), (1, True)])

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
