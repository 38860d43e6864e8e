# SPDX-License-Identifier: GPL-2.0-only
"""One panel of each kind, for the tests of what every driver promises."""

import functools

import pytest

from panel_character import Character
from panel_pixel import Pixel
from panel_segment import Segment

KINDS = {
    "st7565r": Pixel,
    "splc792a": Character,
    "ht1621": Segment,
    "ht1622": functools.partial(Segment, part="ht1622"),
}

every_kind = pytest.mark.parametrize("kind", KINDS)
every_driver = pytest.mark.parametrize("kind", list(KINDS)[:3])
