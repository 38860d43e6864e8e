# SPDX-License-Identifier: GPL-2.0-only
"""The icons attribute."""

import random
import re

from rig.board import SEED
from splc792a.panel import Character


def test_fuzz_icons(rig):
    """The other parsers are pure, and are fuzzed under KUnit."""
    panel = Character(rig)
    choose = random.Random(SEED)
    value = r"(?:0x)?0*1?[0-9a-f]"
    icons, accepted = [0] * 16, 0
    for _ in range(2000):
        text = list(" ".join(f"{choose.randrange(32):x}" for _ in range(16)))
        for _ in range(choose.randrange(4)):
            at = choose.randrange(len(text))
            text[at:at + choose.randint(0, 2)] = choose.choice([
                "", " ", "\t", "\r\n", "0", "1", "2", "F", "g", "0x", "-",
                "\0", "é", "0" * 40])
        text = "".join(text)
        if re.fullmatch(rf"\s*{value}(?:\s+{value}){{15}}\s*", text, re.I):
            panel.write("icons", text)
            icons = [int(word, 16) for word in text.split()]
            accepted += 1
        else:
            panel.refuses("icons", text)
        assert panel.read("icons") == bytes(icons).hex(" "), text
    assert 500 < accepted < 1500 and panel.chip.glass["icons"] == icons
