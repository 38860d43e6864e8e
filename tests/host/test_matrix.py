# SPDX-License-Identifier: GPL-2.0-only
"""The rows of "make matrix" that need no second Debian root."""

import pytest

from sim.boards import matrix


@pytest.mark.parametrize("series, arch", matrix.STABLE)
def test_row(series, arch):
    report = matrix.check(series, arch)
    assert report.startswith(f"{series}.")
    assert report.endswith("built and run")
