# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random operations from several processes, against a reference.

Each process has a part of the state to itself, so the result does not depend
on how they interleave. MONOLCD_SOAK is the total number of operations.
"""

import contextlib
import os
import random
import time

import pytest

from ht162x.reference import SegmentReference
from rig.board import SEED
from rig.checkers import heap_bytes, steady_growth
from splc792a.reference import CharacterReference
from st7565r.reference import PixelReference

SOAK = int(os.environ.get("MONOLCD_SOAK", 0))
OPERATIONS = SOAK or 9000
# The heap is measured after each step, and a guest must not be silent long.
STEPS = max(4, SOAK // 100000)
# A soak needs enough tests to be worth a guest on each core.
SEEDS = 6 if SOAK else 2
A_TURN = 50


def perform(operations, pauses):
    """In a child. A write may report an injected error; its change stands."""
    status = 1
    try:
        for operation in operations:
            with contextlib.suppress(OSError):
                operation()
            time.sleep(pauses.random() * 0.004)
        status = 0
    finally:
        os._exit(status)


def play_turn(reference):
    scripts = [[actor() for _ in range(A_TURN)] for actor in reference.actors]
    for child in [os.fork() or perform(script, reference.choose)
                  for script in scripts]:
        assert os.waitpid(child, 0)[1] == 0
    reference.panel.bus.heal()
    reference.panel.write("refresh_interval_ms", 0)
    time.sleep(1.6)
    reference.check()
    return A_TURN * len(scripts)


@pytest.mark.parametrize("seed", range(SEED * SEEDS, (SEED + 1) * SEEDS))
@pytest.mark.parametrize("kind", [
    PixelReference, CharacterReference, SegmentReference])
def test_random(rig, kind, seed, capsys):
    with contextlib.closing(kind(rig, random.Random(seed))) as reference:
        done = play_turn(reference)
        sizes = [heap_bytes()]
        for step in range(1, STEPS + 1):
            while done < step * OPERATIONS / (3 * SEEDS * STEPS):
                done += play_turn(reference)
            sizes.append(heap_bytes())
            if SOAK:
                with capsys.disabled():
                    print(f"\n{kind.__name__}: {done} operations, heap "
                          f"{sizes[-1] - sizes[0]:+} bytes")
    assert steady_growth(sizes) < 1024 and sizes[-1] - sizes[0] < 65536
