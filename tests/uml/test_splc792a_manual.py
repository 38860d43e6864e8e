# SPDX-License-Identifier: GPL-2.0-only
"""The commands in Documentation/splc792a.md."""

from manual import examples
from panel_character import Character, drawn


def test_examples(rig):
    panel = Character(rig)
    page = examples("splc792a", "text", "glyph")
    next(page)
    assert panel.seen() == drawn("C:\\tmp 21°C", "▁▂▄█ 5 €")
    assert panel.chip.registers["contrast"] == 45
    next(page)
    assert panel.seen()[1].endswith("I [00 0a 1f 1f 0e 04 00 00] Pi")
