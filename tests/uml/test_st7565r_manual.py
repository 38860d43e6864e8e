# SPDX-License-Identifier: GPL-2.0-only
"""The commands in Documentation/st7565r.md."""

from manual import examples
from panel_pixel import Pixel


def test_examples(rig):
    panel = Pixel(rig)
    panel.draw(1)
    page = examples("st7565r", "stripe", "ffmpeg", "blank")
    next(page)
    assert panel.chip.dots == ["#" * 128] * 8 + ["." * 128] * 56
    next(page)
    assert len(panel.seen()) == 4096 and panel.chip.registers["volume"] == 40
    next(page)
    assert panel.chip["mode"] == "sleep"
