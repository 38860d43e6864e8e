# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit suites, every one of which must run and pass."""

import re
from pathlib import Path

from rig.panel import ROOT


def test_kunit(rig):
    suites = re.findall(r'kunit_suite \w+ = {\s+\.name = "(\w+)"', "".join(
        path.read_text() for path in ROOT.glob("kunit/*_test.c")))
    assert len(suites) == len(list(ROOT.glob("kunit/*_test.c")))

    rig.modprobe("monolcd_kunit")

    for suite in suites:
        results = Path(f"/sys/kernel/debug/kunit/{suite}/results").read_text()
        assert re.search(rf"^ok \d+ {suite}$", results, re.M), results
        assert "not ok" not in results and "# SKIP" not in results, results
