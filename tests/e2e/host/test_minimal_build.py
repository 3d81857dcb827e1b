# SPDX-License-Identifier: GPL-2.0
"""The tool as a board's build makes it: no ncurses, BusyBox's sed, profiles outside /etc."""

import os
import pathlib
import shutil

from common import HERE, run
from tool import FAILED, FileCase


class Build(FileCase):
    def setUp(self):
        super().setUp()
        self.work = pathlib.Path(self.folder)
        self.root = self.work / "root"
        self.path = f"{self.folder}:{os.environ['PATH']}"
        for applet in "sed", "grep", "rmdir", "tr":
            (self.work / applet).symlink_to(f"{os.environ['CACHE']}/busybox/bin/busybox")

    def make(self, *arguments, check=True):
        """Here pkg-config knows only the packages whose files are in the folder."""
        return run("make", "-s", "-j2", "-C", f"{HERE}/../../tools", f"O={self.work}/objects",
                   "CFLAGS=-O0 -Werror", f"DESTDIR={self.root}", "prefix=/opt/tv",
                   "PKG_CONFIG=pkg-config --static", *arguments, check=check,
                   env={"PATH": self.path, "PKG_CONFIG_LIBDIR": self.folder})

    def installed(self):
        return {path.name: path.read_bytes() for path in self.root.rglob("*") if path.is_file()}

    def test_install_and_uninstall(self):
        shutil.copy(run("pkg-config", "--path", "json-c").stdout.strip(), self.work)
        self.make(main := f"{self.work}/objects/main.o")
        self.assertIn(b" /etc/toshiba-tv/TYPE.conf", pathlib.Path(main).read_bytes())

        # Nothing of the tree may be built against an earlier version's header.
        (self.work / "linux").mkdir()
        (self.work / "linux/toshiba-tv.h").write_text("#error\n")
        places = "sysconfdir=/data/etc", "includedir=/opt/include"
        self.make("install", f"CPPFLAGS=-I{self.work}", *places)

        # An installation keeps what was built, even where pkg-config no longer finds it.
        (self.work / "json-c.pc").unlink()
        built = (self.work / "objects/toshiba-tv-ctl").stat().st_mtime_ns
        self.make("install", places[1])
        self.assertEqual((self.work / "objects/toshiba-tv-ctl").stat().st_mtime_ns, built)

        program = self.root / "opt/tv/bin/toshiba-tv-ctl"
        self.assertIn(" /data/etc/toshiba-tv/TYPE.conf", run(program, "--help").stdout)
        menu = run(program, "menu", check=False)
        self.assertEqual(menu.returncode, FAILED)
        self.assertIn("needs ncurses", menu.stderr)

        files = self.installed()
        for name in ("toshiba-tv-ctl", "toshiba-tv-ctl.1", "70-toshiba-tv.rules",
                     "toshiba-tv-follow.service", "toshiba-tv.conf"):
            self.assertIn(b"/data/etc/", files[name], name)
            self.assertNotRegex(files[name], rb"(?<!/data)/etc/(toshiba|default)|/usr/bin/", name)
        self.assertTrue((self.root / "data/etc/toshiba-tv").is_dir())
        run("gcc", "-std=c99", "-pedantic", "-Werror", "-fsyntax-only",
            self.root / "opt/include/linux/toshiba-tv.h")

        (self.root / "data/etc/toshiba-tv/ta1316.conf").write_text("mine")
        self.make("uninstall", *places)
        self.assertEqual(self.installed(), {"ta1316.conf": b"mine"})

        # What one compiler built is not installed for another.
        other = self.make("install", "CROSS_COMPILE=other-", "LDLIBS=-ljson-c", check=False)
        self.assertIn("other-gcc", other.stderr)
        self.assertEqual(self.installed(), {"ta1316.conf": b"mine"})

    def test_it_stops_at_once_and_says_why(self):
        for arguments, why in (([], "finds no json-c"),
                               (["LDLIBS=-ljson-c", "sysconfdir=etc"], "must start with /")):
            self.assertIn(why, self.make("install", *arguments, check=False).stderr)
            self.assertFalse(self.root.exists())
