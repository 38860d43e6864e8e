# SPDX-License-Identifier: GPL-2.0-only
"""A segment LCD, through sysfs."""

import contextlib
import fcntl
import itertools
import struct
from pathlib import Path

from rig.panel import ROOT, Panel

PARTS = ["ht1621", "ht1622", "fcd1622", "fm1905", "fm1906"]
WITH_OUTPUTS = PARTS[:3]
SND_BELL, SND_TONE = 1, 2
EVIOCGSND = 0x8001451a

# The segments a to g of the six-digit module: address offset and COM
SEVEN = dict(a=(0, 3), b=(0, 2), c=(0, 1), d=(1, 0), e=(1, 1), f=(1, 3),
             g=(1, 2))
SHAPES = {"": " ", "abcdef": "0", "bc": "1", "abdeg": "2", "abcdg": "3",
          "bcfg": "4", "acdfg": "5", "acdefg": "6", "abc": "7", "abcdefg": "8",
          "abcdfg": "9", "g": "-", "d": "_", "abfg": "°", "adef": "C",
          "dg": "="}
POINTS = {2: (4, 0), 3: (2, 0), 4: (0, 0)}
BATTERY = {1: (6, 0), 2: (8, 0), 3: (10, 0)}


def glass_map(name):
    return (ROOT / f"dts/glass/{name}.dtsi").read_text()


def digit_nodes(digits):
    """The dts of digits, each a dict of numbers and lists of pairs."""
    def value(item):
        if isinstance(item, int):
            return f"<{item}>"
        return ", ".join(f"<{seg} {com}>" for seg, com in item)

    return "digits { #address-cells = <1>; #size-cells = <0>; %s };" % "".join(
        "digit@%x { %s };" % (digit.get("reg", n), "".join(
            f"{name} = {value(item)};" for name, item in
            {"reg": n, **digit}.items())) for n, digit in enumerate(digits))


def in_turn(digits, commons=4):
    """Turn each digit's counts of dots into the next unused pairs."""
    pairs = (divmod(n, commons) for n in itertools.count())
    return [{name: item if name in ("reg", "row") else
             list(itertools.islice(pairs, item))
             for name, item in digit.items() if item or name in ("reg", "row")}
            for digit in digits]


def read_digits(chip, digits):
    """Read 7-segment digits as a person would."""
    lit, text = chip.segments, ""
    for digit in digits:
        shape = "".join(name for name, pair in
                        zip("abcdefg", digit["segments"]) if pair in lit)
        text += SHAPES.get(shape, f"<{shape}>")
        if "colon" in digit and lit.issuperset(digit["colon"]):
            text += ":"
            lit_marks = set(digit.get("point", [])) - set(digit["colon"])
        else:
            lit_marks = {*digit.get("point", []), *digit.get("colon", [])}
        for pair in lit_marks & lit:
            text += "." if [pair] == digit.get("point") else "<dot>"
    return text


def six_digits(chip):
    return read_digits(chip, [
        {"segments": [(10 - 2 * n + odd, com) for odd, com in SEVEN.values()],
         "point": [POINTS[n]] if n in POINTS else []} for n in range(6)])


def led(name, attribute, value):
    Path("/sys/class/leds", name, attribute).write_text(str(value))


class Segment(Panel):
    def __init__(self, rig, dts="", extra="", part="ht1621", **model):
        self.bus = rig.gpio
        self.size = 64 if part.endswith("1622") else 32
        super().__init__(rig, part, dts, extra, **model)

    @property
    def buzzer(self):
        return self.node("input/*/event*", "input/")

    @property
    def watchdog(self):
        return self.node("watchdog/watchdog*")

    def sound(self, code, value):
        with open(self.buzzer, "wb", buffering=0) as buzzer:
            buzzer.write(struct.pack("16xHHi", 0x12, code, value))

    def sounds(self):
        """A bit for each sound that the input core would replay at resume"""
        with open(self.buzzer, "rb") as buzzer:
            state = bytearray(1)
            fcntl.ioctl(buzzer, EVIOCGSND, state)
        return state[0]

    def draw(self, n):
        digits = f"{n * 0x9e3779b1 + 1:x}".ljust(self.size, "a")
        # A bus error is reported, but the change stands.
        with contextlib.suppress(OSError):
            self.write("ram", digits)
        return digits

    def seen(self):
        return self.chip.nibbles if self.chip.lit else None
