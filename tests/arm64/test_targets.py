# SPDX-License-Identifier: GPL-2.0-only
"""The targets that only the benchmark can see. Its time is virtual."""

import sys

from sim.boards.host import ROOT, run


def test_benchmark_meets_its_targets():
    output = run([sys.executable, "-m", "tests.bench"], cwd=ROOT)
    rows = [[cell.strip() for cell in line.split("|")[1:-1]]
            for line in output.splitlines() if line.startswith("|")]
    named = {row[0]: row for row in rows}

    ours = named["Random frame"]
    theirs = rows[rows.index(ours) + 1]
    assert (ours[1], theirs[1]) == ("st7565r", "ssd130x")
    assert 0 < 2 * int(ours[6]) <= int(theirs[6])

    full_write = named["All RAM, HT1622"]
    assert float(full_write[4]) <= 1.25 * float(full_write[5])

    for module, kib in ("st7565r", 32), ("splc792a", 40), ("ht162x", 32):
        assert 0 < int(named[module][1]) < kib * 1024
        assert 0 < int(named[module][2]) < 8192
