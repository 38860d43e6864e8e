# SPDX-License-Identifier: GPL-2.0-only
"""The least time in which an ST7565R's protocol can change some bytes of RAM.

This is worked out from the data sheet, and shares nothing with the driver.

- A page address is one command byte, and a column address two.
- A data byte advances the column, but never the page. Unchanged bytes may be
  sent again.
- A0 changes only between messages, so commands and data never share one.
"""

import math
from typing import NamedTuple

Dots = set[tuple[int, int]]

MESSAGE_US = 20


class Traffic(NamedTuple):
    size: int
    messages: int

    def us(self, hz: int) -> float:
        return self.size * 8e6 / hz + self.messages * MESSAGE_US


def whole_frame(width: int = 128) -> Traffic:
    return Traffic(8 * (3 + width), 8 * 2)


def page_us(changed: set[int], byte: float, jump: float) -> float:
    """The quickest way along a page, sending each column or passing it."""
    sending, passing = math.inf, 0.0
    for column in range(max(changed) + 1):
        sending, passing = (
            min(sending, passing + jump) + byte,
            math.inf if column in changed else min(sending, passing))
    return sending


def total_us(change: Dots, hz: int, page_bytes: int,
             column_bytes: int) -> float:
    pages: dict[int, set[int]] = {}
    for x, y in change:
        pages.setdefault(y // 8, set()).add(x)
    byte, jump = Traffic(1, 0).us(hz), Traffic(column_bytes, 2).us(hz)
    return sum(page_bytes * byte + page_us(changed, byte, jump)
               for changed in pages.values())


def least_us(change: Dots, hz: int) -> float:
    """With a whole column address at every jump."""
    return total_us(change, hz, page_bytes=1, column_bytes=2)


def floor_us(change: Dots, hz: int) -> float:
    """As if one byte could reach any address, which no trick can beat."""
    return total_us(change, hz, page_bytes=0, column_bytes=1)
