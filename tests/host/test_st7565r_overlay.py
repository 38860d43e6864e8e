# SPDX-License-Identifier: GPL-2.0-only
"""The pins of the one pixel panel whose wiring is fixed."""

import pytest

from sim.boards.arm64 import pi_tree


@pytest.mark.parametrize("parameters, pins", [
    ("gfx-hat-lcd", [6, 5]),
    ("gfx-hat-lcd,dc_pin=6,reset_pin=5", [6, 5]),
    ("gfx-hat-lcd,dc_pin=22,reset_pin=23", [22, 23]),
    ("dc_pin=22,reset_pin=23,gfx-hat-lcd", [22, 23]),
    ("dc_pin=24,gfx-hat-lcd", [24, 5]),
    ("no_reset,gfx-hat-lcd", [6]),
    ("gfx-hat-lcd,reset_pin=23,no_reset", [6]),
    ("dogm128", [24, 25]),
])
def test_gfx_hat_brings_its_pins_unless_others_are_named(parameters, pins):
    node = pi_tree([f"st7565r,{parameters}"])["spi-0/display@0"]
    assert [node.cells(name)[1] for name in ("dc-gpios", "reset-gpios")
            if name in node.props] == pins
