# SPDX-License-Identifier: GPL-2.0-only
"""One panel of each kind, for the tests of what every driver promises."""

import functools

import pytest

from ht162x.panel import Segment
from splc792a.panel import Character
from st7565r.panel import Pixel

KINDS = {
    "st7565r": Pixel,
    "splc792a": Character,
    "ht1621": Segment,
    "ht1622": functools.partial(Segment, part="ht1622"),
}

every_kind = pytest.mark.parametrize("kind", KINDS)
every_driver = pytest.mark.parametrize("kind", list(KINDS)[:3])
