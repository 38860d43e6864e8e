# SPDX-License-Identifier: GPL-2.0-only
"""Our declarations of charlcd's interface against the kernel's own header."""

import re

import pytest

from sim.boards.host import ROOT, need, run
from sim.boards.kernels import stock

OURS = ROOT / "drivers/splc792a/charlcd.h"


def header(series):
    return stock(series).source_files("drivers/auxdisplay/charlcd.h")[0]


def abi(path, tmp_path):
    """Every offset, size, value and type that our header names, by gcc."""
    ours = re.sub(r"/\*.*?\*/", "", OURS.read_text(), flags=re.S)
    fields = {
        "charlcd": ["ops", "char_conv", "height", "width", "addr.x", "addr.y",
                    "drvdata"],
        "charlcd_ops": re.findall(r"\(\*(\w+)\)", ours),
    }
    facts = re.findall(r"\bCHARLCD_[A-Z_0-9]+", ours)
    facts += re.findall(r"\bLCD_FLAG_\w", ours)
    typed = re.findall(r"(charlcd_\w+)\(", ours)
    for struct, names in fields.items():
        facts.append(f"sizeof(struct {struct})")
        facts += [f"__builtin_offsetof(struct {struct}, {name})"
                  for name in names]
        typed += [f"((struct {struct} *)0)->{name}" for name in names]

    source = tmp_path / "abi.cc"
    source.write_text(
        f'#include <cstdio>\n#include <typeinfo>\n#include "{path}"\n'
        "int main() {\n"
        + "".join(f'printf("{fact} %d\\n", (int){fact});\n' for fact in facts)
        + "".join(f'printf("{name} %s\\n", typeid({name}).name());\n'
                  for name in typed) + "}\n")
    need("build-essential")
    run(["g++", "-o", tmp_path / "abi", source])
    return run([tmp_path / "abi"]).splitlines()


@pytest.mark.parametrize("series", ["6.1", "6.12"])
def test_declarations_match(series, tmp_path):
    theirs = abi(header(series), tmp_path)
    assert len(theirs) > 50 and abi(OURS, tmp_path) == theirs


def private_members(path):
    text = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
    return re.search(r"struct charlcd_priv {(.*?)\n};", text, re.S)[1].split()


@pytest.mark.parametrize("series", ["6.1", "6.12"])
def test_the_private_structure_starts_alike(series):
    source, = stock(series).source_files("drivers/auxdisplay/charlcd.c")
    ours = private_members(OURS.with_name("charlcd-private.h"))
    assert ours[-1] == "flags;" and ours == private_members(source)[:len(ours)]


def test_the_comparison_sees_swapped_ops(tmp_path):
    wrong = tmp_path / "wrong.h"
    wrong.write_text(re.sub(r"\(\*(cursor|blink)\)", lambda op: {
        "cursor": "(*blink)", "blink": "(*cursor)"}[op[1]], OURS.read_text()))
    assert abi(wrong, tmp_path) != abi(OURS, tmp_path)
