# SPDX-License-Identifier: GPL-2.0-only
"""How the monolcd command reads and edits config.txt, in each awk."""

import subprocess
from pathlib import Path

import pytest

from sim.boards.host import ROOT, need

FIELDS = ("index overlay state section file number own effective unknown long "
          "untidy").split()
NEW = "dtoverlay=st7565r,bias=1 dtparam=offset=4"
NEW_LINES = "dtoverlay=st7565r,bias=1\ndtparam=offset=4\n"


class Folder:
    def __init__(self, awk, path):
        self.awk, self.path = awk, path
        self.config = path / "config.txt"

    def run(self, program, text, **variables):
        if text is not None:
            self.config.write_bytes(text.encode())
        variables = dict(config=self.config, readme=ROOT / "dts/README",
                         scratch=self.path, **variables)
        return subprocess.check_output(
            [*self.awk, *(f"-v{name}={value}"
                          for name, value in variables.items()),
             "-f", "config-read.awk", "-f", f"config-{program}.awk"],
            cwd=ROOT / "tools/lib", text=True,
            env={"LC_ALL": "C", "PATH": "/usr/bin:/bin"}).splitlines()

    def entries(self, text, **variables):
        return [dict(zip(FIELDS, line.split("|"), strict=True))
                for line in self.run("list", text, **variables)]

    def edit(self, text, first, **variables):
        """The new text of each file that changes."""
        lines = self.run("edit", text, first=first, replacement=NEW,
                         changed="bias offset", **variables)
        return {Path(path).name:
                (self.path / f"new.{number}").read_bytes().decode()
                for number, path in map(str.split, lines)}


@pytest.fixture(params=["mawk", "busybox awk"])
def folder(request, tmp_path):
    need("mawk")
    if not Path("/bin/busybox").exists():
        need("busybox")
    return Folder(request.param.split(), tmp_path)


@pytest.mark.parametrize("model, passed", [
    ("Zero W Rev 1.1", "pi0 pi0w"), ("Zero 2 W Rev 1.0", "pi0 pi0w pi02"),
    ("Model B Plus Rev 1.2", "pi1"), ("3 Model B Rev 1.2", "pi3"),
    ("3 Model B Plus Rev 1.3", "pi3 pi3+"), ("4 Model B Rev 1.4", "pi4"),
    ("400 Rev 1.0", "pi4 pi400"), ("Compute Module 4 Rev 1.0", "pi4 cm4"),
    ("5 Model B Rev 1.0", "pi5")])
def test_model_filters(folder, model, passed):
    text = "".join(f"[{name}]\ndtoverlay={name}\n" for name in
                   "pi0 pi0w pi02 pi1 pi3 pi3+ pi4 pi400 cm4 pi5 all".split())
    assert [entry["overlay"]
            for entry in folder.entries(text, model=f"Raspberry Pi {model}")
            if entry["state"] == "on"] == [*passed.split(), "all"]


def test_filters_of_different_types_add_up(folder):
    text = "".join(f"[{name}]\ndtoverlay=x\n" for name in (
        "pi4", "gpio4=1", "pi5", "all", "0x1234", "0x99", "all", "none"))
    assert [entry["state"] for entry in folder.entries(
        text, model="Raspberry Pi 4 Model B", serial="00001234")] == [
            "on", "maybe", "off", "on", "on", "off", "on", "off"]


def test_an_entry_is_its_line_and_the_dtparams_that_it_takes(folder):
    entry, other = folder.entries(
        "\ufeffdtoverlay=st7565r:spi0-1,ratio=1\r\n"
        "dtparam=audio=on,ratio=2\r\n"
        "[pi4]\r\ndtparam=bias=1\r\n[pi5]\r\ndtparam=bias=0\r\n[all]\r\n"
        "dtparam=spi1-0\r\ndtoverlay=other\r\ndtparam=rotate=90",
        model="Raspberry Pi 4 Model B")
    assert entry["own"] == "ratio=2 spi1-0"
    assert entry["effective"] == "ratio=2 spi1-0 bias=1"
    assert (entry["unknown"], other["number"]) == ("", "9")


def test_an_edit_keeps_every_other_line(folder):
    assert folder.edit(
        "# Grüße\n\ndtoverlay=st7565r,bias=0 # mine\nx = 1\n"
        "dtparam=offset=1,audio=on\ndtparam=rotate=90\n[pi4]\n"
        "dtparam=bias=0,contrast=3\ndtoverlay=ht162x\ndtparam=bias=2", 3) == {
            "config.txt": f"# Grüße\n\n# mine\n{NEW_LINES}x = 1\n"
            "dtparam=audio=on\n[pi4]\ndtparam=contrast=3\ndtoverlay=ht162x\n"
            "dtparam=bias=2\n"}


def test_an_addition_keeps_the_line_ends_and_leaves_a_filter(folder):
    assert folder.edit("a=1\r\n[pi5]\r\nb=2\r\n", 0, addition="dtoverlay=x") \
        == {"config.txt": "a=1\r\n[pi5]\r\nb=2\r\n[all]\r\ndtoverlay=x\r\n"}
    assert folder.edit("a=1", 0, addition="dtoverlay=x") == {
        "config.txt": "a=1\ndtoverlay=x\n"}


def test_an_entry_is_edited_in_the_file_that_has_it(folder):
    (folder.path / "more.txt").write_text(
        "dtoverlay=st7565r\ninclude config.txt\n")
    text = "include missing.txt\ninclude more.txt\n"
    entry, = folder.entries(text)
    assert folder.edit(text, entry["index"]) == {
        "more.txt": f"{NEW_LINES}include config.txt\n"}


def test_a_file_that_cannot_be_read_is_not_replaced(folder):
    with pytest.raises(subprocess.CalledProcessError):
        folder.edit(None, 0, addition="dtoverlay=x")
    assert not list(folder.path.iterdir())
