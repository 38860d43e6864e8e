# SPDX-License-Identifier: GPL-2.0-only
"""HT162x: random texts on random glasses, against a naive search."""

import random
import re

import pytest

from ht162x.panel import Segment, digit_nodes, in_turn, read_digits
from rig.board import SEED


def marks_of(digits):
    """For each digit, how it shows each mark that it can."""
    colons = any("colon" in digit for digit in digits)
    return [{**({".": ".", ":": "."} if "point" in digit and not colons else
                {".": "."} if "point" in digit else {}),
             **({":": ":"} if "colon" in digit else {})} for digit in digits]


def exactly(text, marks):
    """The cells that the text takes, if every mark lands."""
    groups = re.findall(r"([^.:]|(?=[.:]))([.:]?)", text)
    if len(groups) <= len(marks) and all(
            mark in real for (_, mark), real in zip(groups, marks) if mark):
        return [(char or " ") + real.get(mark, "")
                for (char, mark), real in zip(groups, marks)]


def roughly(text, marks):
    cells = []
    for real in marks:
        if text:
            cells.append({".": "_", ":": "="}.get(text[0], text[0])
                         + real.get(text[1:2], ""))
            joined = text[1:2] in real or re.match(r"\d:\d", text)
            text = text[2 if joined else 1:]
    return None if text else cells


def naive(text, digits, align):
    """Every place that serves, and of those the nearest to the side."""
    marks = marks_of(digits)
    for lay in exactly, roughly:
        for part, side in (text, align), (text.rstrip(" "), "left"):
            places = [[" "] * first + cells for first in range(len(digits))
                      if (cells := lay(part, marks[first:]))]
            if places:
                cells = places[0 if side == "left" else -1]
                return lay, "".join(cells) + " " * (len(digits) - len(cells))
    return None, None


@pytest.mark.parametrize("seed", range(5))
def test_placement(rig, seed):
    choose = random.Random(f"{SEED} {seed}")
    digits = in_turn((
        dict(row=row, segments=7, point=choose.random() < points,
             colon=(choose.random() < colons) * choose.randint(1, 2))
        for row, points, colons in [(0, .3, 0), (1, .8, 0), (2, .5, .4),
                                    (3, .2, .7)]
        for _ in range(choose.randint(3, 6))), commons=8)
    choose.shuffle(digits)
    panel = Segment(rig, digit_nodes(digits), part="ht1622")
    panel.write("scroll_step_ms", 0)

    outcomes = set()
    for turn in range(200):
        align = "left" if turn < 100 else "right"
        if turn == 100:
            panel.write("align", align)
        row = choose.randrange(4)
        field = [digit for digit in digits if digit["row"] == row]
        text = choose.choice("1.:") + "".join(choose.choices(
            "0123456789- ...::", k=choose.randint(0, len(field) + 1)))

        panel.write(f"row{row}", text)
        lay, wanted = naive(text, field, align)
        if not lay:
            # The first step of its scrolling
            marks = marks_of(field)
            wanted = "".join(roughly(text * 9, marks + [{}] * 99)[:len(field)])
        assert read_digits(panel.chip, field) == wanted, (text, field, align)
        outcomes.add(lay)
    assert outcomes == {exactly, roughly, None}
