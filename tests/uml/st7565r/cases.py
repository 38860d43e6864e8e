# SPDX-License-Identifier: GPL-2.0-only
"""st7565r's rows of the tables that cases.py describes."""

from rig.cases import BOOLEAN, COMMON, keywords, missing, number, out_of_range
from st7565r.panel import Pixel

ATTRIBUTES = {
    **COMMON, "contrast": number(26, 64), "max_contrast": None,
    "invert": BOOLEAN, "threshold": number(255, 0, 256),
    "dither": keywords("ordered", "none"),
}

BAD_PROPERTIES = {
    "st7565r": [
        *missing("dc-gpios"),
        *out_of_range("reset-gpios", "&gpio 24 1"),
        *out_of_range("sitronix,bias-select", 2),
        *out_of_range("sitronix,regulator-ratio", 8),
        *out_of_range("sitronix,contrast", 64, "(-1)", "1 2", ""),
        ('sitronix,contrast = "38";', "sitronix,contrast"),
        ("sitronix,regulator-ratio = <7>; sitronix,contrast = <44>;",
         "sitronix,contrast"),
        *out_of_range("sitronix,booster", 3, 7),
        *out_of_range("sitronix,segment-reverse", 2),
        *out_of_range("sitronix,com-reverse", 2),
        *out_of_range("sitronix,column-offset", 5),
        *out_of_range("sitronix,start-line", 64),
        *out_of_range("rotation", 45, 360),
        *out_of_range("width-mm", 30),
        ("width-mm = <70000>; height-mm = <1>;", "width-mm"),
        *((f"panel-timing {{ {body} }};", "panel-timing") for body in (
            "hactive = <133>; vactive = <64>;", "hactive = <128>;",
            "hactive = <128>; vactive = <65>;",
            "hactive = <0>; vactive = <64>;")),
    ],
}


def with_every_file(rig):
    return Pixel(rig)
