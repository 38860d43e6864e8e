# SPDX-License-Identifier: GPL-2.0-only
"""The demo on the oldest kernel, and on a 32-bit one."""

import pytest

from sim.boards import matrix


@pytest.mark.parametrize("series, arch", matrix.TESTED)
def test_row(series, arch):
    report = matrix.check(series, arch)
    assert report.startswith(f"{series}.")
    assert report.endswith("built and run")
