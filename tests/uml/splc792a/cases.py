# SPDX-License-Identifier: GPL-2.0-only
"""splc792a's rows of the tables that cases.py describes."""

from rig.cases import (BOOLEAN, COMMON, NOT_NUMBERS, keywords, number,
                       out_of_range)
from splc792a.panel import LIGHT, Character

ICONS = "0 1 2 3 4 5 6 7 8 9 A b 0c 10 1F 0x1e"
ICONS_READ = "00 01 02 03 04 05 06 07 08 09 0a 0b 0c 10 1f 1e"
LINE = ([("Grüße", "Grüße"), (" 5 €\r\n", " 5 €"), ("\n", "")],
        ["a\0b", "x" * 256, "e" + "\u0301" * 1100])

ATTRIBUTES = {
    **COMMON, "contrast": number(26, 64), "max_contrast": None,
    "icons": ([(ICONS, ICONS_READ), (f" {ICONS}\t\r\n".replace(" ", "  "),
                                     ICONS_READ)],
              [*NOT_NUMBERS, "1 " * 15, "1 " * 17, "1 " * 15 + "20",
               "1 " * 15 + "-1", "1," * 16]),
    "charset": keywords("raw", "utf-8"), "rows": None, "columns": None,
    "message": LINE, "row0": LINE, "row1": LINE, "backlight": BOOLEAN,
    "scroll_step_ms": number(250, 2**31), "display": BOOLEAN,
}

BAD_PROPERTIES = {
    "splc792a": [
        *out_of_range("display-width-chars", 0, 41),
        *out_of_range("display-height-chars", 0, 3),
        *out_of_range("sunplus,bias", 3, 6),
        *out_of_range("sunplus,glyphs", 1, 7, 9),
        *out_of_range("sunplus,follower-ratio", 8),
        *out_of_range("sunplus,contrast", 64),
        ("sunplus,follower-ratio = <6>; sunplus,contrast = <40>;",
         "sunplus,contrast"),
        ('sunplus,rom = "greek";', "sunplus,rom"),
        ("sunplus,rom;", "sunplus,rom"),
        *out_of_range("backlight-gpios", "&gpio 17 0"),
    ],
}


def with_every_file(rig):
    return Character(rig, LIGHT)
