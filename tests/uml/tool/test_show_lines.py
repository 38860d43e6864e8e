# SPDX-License-Identifier: GPL-2.0-only
"""Arguments and input, as the lines that each kind of panel shows."""

import random
import subprocess

import pytest

from ht162x.panel import Segment, digit_nodes, in_turn, six_digits
from splc792a.panel import Character, drawn
from st7565r.panel import Pixel, lines_of_ink, numbered
from tool.showing import glass, name, show, shown


@pytest.fixture
def busybox(tmp_path):
    """Options for a system with no other programs"""
    subprocess.run(["busybox", "--install", "-s", tmp_path], check=True)
    return {"shell": [tmp_path / "sh"], "env": {"PATH": tmp_path}}


def test_lines_go_to_every_panel_or_to_one(rig):
    pixels, text, digits = numbered(rig, 1), Character(rig), glass(rig)
    shown("-5°C", "12")
    first = pixels.seen()
    assert lines_of_ink(first) == [4, 2]
    assert text.seen() == drawn("-5°C", "12")
    assert digits.read("message").rstrip() == "-5°C 12"

    shown("--on", name(digits), "42")
    shown("--on=splc792a", "--", "--on", "-h")
    assert six_digits(digits.chip) == "42    "
    assert text.seen() == ["--on", "-h"]
    assert pixels.seen() == first

    shown("")
    assert (pixels.seen(), text.seen()) == (set(), ["", ""])
    assert not digits.chip.segments


def test_each_row_of_digits_gets_a_line(rig):
    digits = Segment(rig, digit_nodes(in_turn(
        [dict(segments=7, row=row) for row in (0, 0, 2, 2)])))
    shown("1", "2", "3")
    assert [digits.read("row0"), digits.read("row2").rstrip()] == ["1", "2 3"]
    shown("4")
    assert [digits.read("row0"), digits.read("row2")] == ["4", ""]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_a_line_may_end_in_any_way(rig, ending):
    text = Character(rig)
    shown(input=f"one{ending}2°{ending}three{ending}".encode())
    assert text.read("message") == "2°\nthree"


def test_the_latest_lines(rig):
    text = Character(rig)
    for data, message in [
        (b"a\nb\n\n  \n", "a\nb"),
        (b"a\n\nb\n", "\nb"),
        (b"\n", ""),
        (b"a\nb\nc\fd\n", "d"),
        (b"  a\tb  \n007\n", "  a b\n007"),
        (b"\xef\xbb\xbf\033[1;31mred\033(B\033[m\a\n"
         b"\033]0;title\a\033]8;;x\033\\b\n", "red\nb"),
        (b"caf\xe9 \x80\n\xc3\xa9\xed\xa0x\n", "café €\néí\xa0x"),
        (b"", "café €\néí\xa0x"),
        (b"a\n\f", ""),
    ]:
        shown(input=data)
        assert text.read("message") == message, data


def test_arguments_are_joined(rig):
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)
    shown("a", "b", "", "c")
    assert text.read("message") == "a\nb c"
    assert digits.read("message") == "a b c"
    shown(*"123456789")
    assert lines_of_ink(pixels.seen()) == [9]


@pytest.mark.parametrize("char", "é€")
def test_a_cut_falls_between_characters(rig, char):
    text, digits = Character(rig), glass(rig)
    line = "x" + char * 300
    shown(line)
    assert text.read("message") == line[:255]
    kept = digits.read("message").rstrip()
    assert line.startswith(kept) and len(kept.encode()) >= 253


@pytest.mark.parametrize("system", ["debian", "busybox"])
def test_binary_and_long_lines_do_no_harm(rig, busybox, tmp_path, system):
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)
    options = busybox if system == "busybox" else {}
    shown(input=random.Random(1).randbytes(70000), **options)
    shown(input=b"Pi 5\0\nx" + "€".encode() * 50000, **options)
    assert text.read("message") == "Pi 5\nx" + "€" * 254
    assert digits.read("message").rstrip() == "x" + "€" * 84
    assert len(lines_of_ink(pixels.seen())) >= 5


def test_text_stays_text(rig, tmp_path):
    pixels, text = Pixel(rig), Character(rig)
    (tmp_path / "f").write_text("file")
    for lines in [["@f", r"%w %% 1% \n\\"], ["-list", "&lt; $0 * [0]"]]:
        shown(*lines, cwd=tmp_path)
        assert lines_of_ink(pixels.seen())[0] == len(lines[0])
        assert text.read("message") == "\n".join(lines)


@pytest.mark.parametrize("arguments", [
    ["--on"], ["--picture", ""], ["--pictur", "a"], ["--on="]])
def test_misuse(arguments):
    status, said = show(*arguments)
    assert status == 2 and said.count("\n") == 1


@pytest.mark.parametrize("option, value", [
    ("--size", "4"), ("--size", "256"), ("--size", "8pt"), ("--page", "0"),
    ("--page", "nan"), ("--page", "-1"), ("--align", "top")])
def test_a_bad_value_says_what_is_allowed(option, value):
    status, said = show(option, value, "text")
    assert status == 2 and said.startswith(f"monolcd: {option} must be ")
