# SPDX-License-Identifier: GPL-2.0-only
"""The monolcd command's options, its manual and its completion."""

import re
import subprocess

from rig.panel import ROOT

COMMANDS = sorted(["show", *(path.stem for path in
                             (ROOT / "tools/commands").iterdir())])


def complete(line):
    return subprocess.check_output(["bash", "-c", """
        . tools/completion.bash
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _monolcd "$1" "${@: -1}"
        echo "${COMPREPLY[@]}"
        """, "bash", *line.split(" ")], cwd=ROOT, text=True).split()


def test_every_command_has_help_and_is_in_the_manuals(pi):
    usage = pi.run("monolcd --help", "guest").stdout
    assert sorted(re.findall(r"^  ([a-z]+)  ", usage, re.M)) == COMMANDS
    for command in COMMANDS:
        done = pi.run(f"monolcd {command} -h", "guest")
        assert done.returncode == 0
        assert re.match(rf"Usage: (sudo )?monolcd \[?{command}", done.stdout)
        assert re.search(rf"^\.SS (\w+, )?{command}(, \w+)?$",
                         (ROOT / "tools/monolcd.1").read_text(), re.M)
        assert f"monolcd {command}" in (
            ROOT / "Documentation/monolcd.md").read_text()
    assert pi.run("monolcd --version").stdout == "monolcd 9.8\n"


def test_misuse(pi):
    for line, complaint in [("tume", "no command or option 'tume'"),
                            ("tune --fast", "no option '--fast'"),
                            ("test a b", "too many arguments"),
                            ("status a", "too many arguments")]:
        done = pi.run(f"monolcd {line}")
        assert (done.returncode, done.stdout) == (2, "")
        assert complaint in done.stderr


def test_completion(pi):
    pi.rig.model("st7565r")
    pi.segments()
    pi.boot("dtoverlay=st7565r\ndtoverlay=ht162x\n")
    assert sorted(complete("monolcd ")) == ["--help", "--version", *COMMANDS]
    assert complete("monolcd t") == ["test", "tune"]
    assert complete("monolcd test s") == ["spi0.0", "segment-lcd"]
    assert complete("monolcd off s") == ["spi0.0", "segment-lcd"]
    assert complete("monolcd tune s") == ["spi0.0"]
    assert complete("ht162x-map s") == ["segment-lcd"]
    assert complete("monolcd add s") == ["st7565r", "splc792a"]
    assert complete("tools/monolcd add st7565r,rotate=90,dogm") == [
        "st7565r,rotate=90,dogm128", "st7565r,rotate=90,dogm132"]
    assert complete("tools/monolcd add ht162x,ti") == ["ht162x,timeout="]
    assert complete("monolcd show --al") == ["--align"]
    assert complete("monolcd show --on s") == ["spi0.0", "segment-lcd"]
    assert complete("monolcd show --picture READ") == ["README.md"]
    assert complete("monolcd tune spi0.0 ") == []
