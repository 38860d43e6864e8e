# SPDX-License-Identifier: GPL-2.0-only
"""make matrix: build for each of Debian's kernels; run the demo on it."""

import functools
from typing import Any

from sim.boards import demo
from sim.boards.arm64 import Board, Failure
from sim.boards.kernels import stock
from sim.chip import Chip

# For "make test": each series and word size, with no second Debian root
TESTED = [("6.1", "arm64"), ("6.12", "arm64"), ("6.12", "armhf")]
ROWS = [("6.1", "armhf"), *TESTED, ("backports", "arm64")]


def glasses(board: Board) -> dict[str, Any]:
    return {name: part.glass for name, part in demo.run(board).panels.items()
            if isinstance(part, Chip)}


@functools.cache
def reference() -> dict[str, Any]:
    """What "make demo" shows, which tests/arm64 checks dot by dot."""
    return glasses(Board())


def check(series: str, arch: str) -> str:
    """Fail on a warning or a wrong glass; otherwise say what was done."""
    kernel = stock(series, arch)
    seen = reference() if kernel == stock() else glasses(Board(kernel))
    if seen != reference():
        raise Failure(f"{kernel.release} shows something else: {seen}")
    return f"{kernel.release}: built and run"


if __name__ == "__main__":
    for row in ROWS:
        print(check(*row), flush=True)
