# SPDX-License-Identifier: GPL-2.0-only
"""ST7565R: what whole-frame writes cost on the wire."""

import pytest

from panel_pixel import Pixel, noise

BLOCK = {(x, y) for x in range(50, 62) for y in range(16, 32)}


@pytest.mark.parametrize("change, size, transfers", [
    pytest.param(noise(2), 1048, 16, id="random"),
    pytest.param(set(), 0, 0, id="same"),
    pytest.param(BLOCK, 30, 4, id="block"),
    pytest.param({(0, 0), (127, 63)}, 8, 4, id="corners"),
    pytest.param({(10, 0), (13, 0)}, 7, 2, id="gap-is-sent"),
    pytest.param({(10, 0), (14, 0)}, 7, 4, id="gap-is-skipped"),
])
def test_frame(rig, change, size, transfers):
    panel = Pixel(rig)
    panel.show(noise(1))
    panel.chip.clear()
    panel.show(noise(1) ^ change)
    assert panel.seen() == noise(1) ^ change
    assert size - 8 < panel.chip["bytes"] <= size
    assert panel.chip["transfers"] == transfers
