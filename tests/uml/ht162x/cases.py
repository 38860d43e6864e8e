# SPDX-License-Identifier: GPL-2.0-only
"""ht162x's rows of the tables that cases.py describes."""

from ht162x.panel import Segment, digit_nodes, in_turn
from rig.cases import (BOOLEAN, COMMON, NOT_ANYTHING, keywords, missing,
                       number, out_of_range)

SEVEN = "<0 0>, <0 1>, <0 2>, <0 3>, <1 0>, <1 1>, <1 2>"


def digits(*bodies):
    return "digits { %s };" % "".join(f"digit@{n} {{ {body} }};"
                                      for n, body in enumerate(bodies))


def icon(pair):
    return f"leds {{ led@0 {{ reg = <{pair}>; }}; }};"


ATTRIBUTES = {
    **COMMON,
    "ram": ([(" 0x1E : a B\r\n", "0" * 30 + "ab")],
            [*NOT_ANYTHING, "1" * 33, "32:1", "-1:1", "1:", "0x1", "1\0"]),
    "ram_readback": None, "ram_errors": None, "display": BOOLEAN,
    "tone": BOOLEAN, "tone_hz": number(4000, 0, 3000),
    "timer_hz": number(16, 3, 256), "timer_ticks": None,
    "watchdog_expiries": None,
    **dict.fromkeys(["message", "row0", "row1", "row2", "row3"], (
        [(" -1 \r\n", " -1 ")], ["9" * 5000, "é" * 128, "a\0b"])),
    "scroll_step_ms": number(250), "num_chars": None,
    "align": keywords("left", "right"),
    "map_seg7": ([("a" * 128, "a" * 128)], ["b" * 127, "b" * 129, "b" * 256]),
    "map_seg14": ([("a" * 256, "a" * 256)], ["b" * 128, "b" * 255, "b" * 257]),
}

BAD_PROPERTIES = {
    "ht1621": [
        *missing("cs-gpios", "wr-gpios", "data-gpios"),
        *out_of_range("holtek,bias", 1, 4),
        *out_of_range("holtek,commons", 1, 5),
        ('holtek,clock-source = "quartz";', "holtek,clock-source"),
        ("holtek,clock-source;", "holtek,clock-source"),
        ("holtek,watchdog; timeout-sec = <0>;", "timeout-sec"),
        (digits("reg = <0>;"), "segments"),
        (digits(f"segments = {SEVEN};"), "reg"),
        (digits(f"reg = <99>; segments = {SEVEN};"), "reg"),
        (digits(*[f"reg = <0>; segments = {SEVEN};"] * 2), "reg"),
        (digits(f"reg = <0>; segments = {SEVEN}, <1 3>;"), "segments"),
        (digits(*(f"reg = <{n}>; segments = {SEVEN};" for n in (0, 1))),
         "segments"),
        (digits(f"reg = <0>; segments = {SEVEN}; point = <1 2>;"), "point"),
        (digits(f"reg = <0>; segments = {SEVEN}; point = <5>;"), "point"),
        *((digits(f"reg = <0>; segments = {SEVEN}; {marks}"), "colon")
          for marks in ("colon;", "colon = <5>;", "colon = <1 2>;",
                        "colon = <5 0>, <5 1>, <5 2>;", "colon = <32 0>;",
                        "point = <5 0>; colon = <5 0>, <5 0>;")),
        (digits(f"reg = <0>; segments = {SEVEN}; point = <5 0>;"
                "colon = <5 1>;") + icon("5 0"), "reg"),
        *((digits(f"reg = <0>; segments = {SEVEN}; {row}"), "row")
          for row in ("row;", "row = <4>;", "row = <0 0>;")),
        (digits(f"reg = <0>; segments = {SEVEN};") + icon("0 0"), "reg"),
        (icon("32 0"), "reg"), (icon("0 4"), "reg"), (icon("0"), "reg"),
        ("holtek,commons = <3>;" + icon("0 3"), "reg"),
    ],
    "ht1622": [
        *out_of_range("holtek,bias", 3), *out_of_range("holtek,commons", 4),
        ('holtek,clock-source = "crystal";', "holtek,clock-source"),
        (icon("0 8"), "reg"),
    ],
    "fm1905": [
        *out_of_range("rd-gpios", "&gpio 19 1"), (icon("9 0"), "reg"),
        ("holtek,watchdog;", "holtek,watchdog"),
    ],
    "fm1906": [
        ('holtek,clock-source = "external";', "holtek,clock-source"),
        ("interrupts-extended = <&gpio 26 2>;", "interrupts"),
        (icon("0 0"), "reg"), (icon("3 0"), "reg"), (icon("28 0"), "reg"),
    ],
}


def with_every_file(rig):
    return Segment(rig, "holtek,watchdog;" + digit_nodes(in_turn(
        dict(row=row, segments=7 if row else 14) for row in range(4))))
