# SPDX-License-Identifier: GPL-2.0-only
"""The menu example with the gpiomon of today's Raspberry Pi OS."""

from sim.boards import uml
from tests import debian13


def test_the_menu_works_with_version_2():
    result = uml.boot(
        f"PATH={debian13.gpiomon()}:$PATH; gpiomon --version; "
        "python3 -m pytest -p no:cacheprovider "
        "tests/uml/system/test_screens.py::test_menu", quiet=True)
    assert result.status == 0, result.output
    assert " v2." in result.output and " 1 passed " in result.output
