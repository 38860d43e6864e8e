# SPDX-License-Identifier: GPL-2.0-only
"""Every list of show's options is the one in options.c."""

import re
import subprocess

import pytest

from sim.boards import show
from sim.boards.host import ROOT


@pytest.fixture(scope="module")
def options():
    """Each name, and whether it takes a value"""
    table = re.findall(r'\{ "(--\w+)", (NULL)?',
                       (ROOT / "tools/show/options.c").read_text())
    assert len(table) > 10
    return {name: not null for name, null in table if name != "--help"}


def listed(pattern, text):
    return {name: bool(value) for name, value
            in re.findall(pattern, text, re.M) if name != "--help"}


def complete(*words):
    return subprocess.check_output(
        ["bash", "-c", '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); '
         '_monolcd "$1" "${!#}"; echo "${COMPREPLY[*]}"',
         ROOT / "tools/completion.bash", "monolcd", "show", *words],
        text=True).split()


def test_help(options):
    text = subprocess.check_output(
        [show.build_sanitized() / "monolcd-show", "--help"], text=True)
    assert listed(r"^  (--\w+)( [A-Z])?", text) == options
    assert max(map(len, text.splitlines())) <= 80


def test_the_man_page(options):
    page = (ROOT / "tools/monolcd.1").read_text().replace("\\-", "-")
    section = page.split(".SS show")[1].split(".SS ")[0]
    assert listed(r'^\.TP\n\.B[IR]? "?(--\w+)( )?', section) == options


def test_the_manual(options):
    page = (ROOT / "Documentation/show.md").read_text()
    table = page.split("## Options")[1].split("\n## ")[0]
    assert listed(r"^\| `(--\w+)( )?", table) == options


def test_completion(options):
    assert set(complete("--")) == {*options, "--help"}
    assert {name: "--wait" not in complete(name, "--")
            for name in options} == options
