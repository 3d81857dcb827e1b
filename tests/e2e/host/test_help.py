# SPDX-License-Identifier: GPL-2.0
"""The man page and the completion know what the program knows. None of it needs a driver."""

import pathlib
import re
import subprocess

from common import HERE, run
from tool import FAILED, TOOL, FileCase

TOOLS = pathlib.Path(HERE, "../../tools")


def entries(section):
    """The words in the headings of the entries of a section of the man page."""
    page = (TOOLS / "toshiba-tv-ctl.1").read_text().replace("\\-", "-")
    text = page.split(f"\n{section}\n")[1].split("\n.SH ")[0]
    return [re.findall(r'[^\s",|\[\]]+', line) for line in re.findall(r"\.TP\n\.B\w? (.*)", text)]


class Help(FileCase):
    def test_the_man_page_has_every_command_with_its_options(self):
        def options(words):
            return {word for word in words if word.startswith("--")}

        listed = re.findall(r"(?m)^  ([a-z]+) (.*(?:\n   .*)*)", self.tool("--help"))
        described = {}
        for name, *words in entries(".SH COMMANDS"):
            if re.fullmatch("[a-z]+", name):
                described.setdefault(name, set()).update(options(words))
        self.assertIn("save", described)
        self.assertEqual({name: options(re.findall("[a-z-]+", text)) for name, text in listed},
                         described)

    def test_the_man_page_has_every_key_of_the_menu(self):
        names = {"KEY_PPAGE": "PgUp", "KEY_NPAGE": "PgDn", "KEY_BTAB": "Shift-Tab", r"'\t'": "Tab",
                 r"'\n'": "Enter", "KEY_F(1)": "F1", "CONTROL('c')": "Ctrl-C"}
        keys = re.findall(r"\t\{ (\S+),\t",
                          (TOOLS / "toshiba-tv-ctl/menu/keys.c").read_text())
        page = (TOOLS / "toshiba-tv-ctl.1").read_text().replace("\\-", "-")
        described = {word for words in entries(".SS Keys") for word in words}
        described.update(*re.findall(r'(?m)^\.BR (\S+) " and " (\S+)$', page))
        self.assertIn("'q'", keys)
        self.assertEqual({names.get(key) or (key[1] if key[0] == "'" else key[4:].title())
                          for key in keys} - described, set())

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            for option in "--help", "--version":
                result = subprocess.run([TOOL, option], stdout=full, stderr=subprocess.PIPE)
                self.assertEqual(result.returncode, FAILED)
                self.assertIn(b"standard output: No space left on device", result.stderr)

    def test_options_are_completed(self):
        script = f""". {TOOLS}/toshiba-tv-ctl.bash
            COMP_WORDS=("$@") COMP_CWORD=2
            _toshiba_tv_ctl "$1"; echo "${{COMPREPLY[@]}}" """
        for command, option in (("get", "--origin"), ("save", "--home"), ("diff", "--json"),
                                ("save", "--format"), ("import", "--force")):
            self.assertEqual(run("bash", "-c", script, "-", TOOL, command, option[:4]).stdout,
                             option + "\n")
