# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: the settings that "monolcd tune" tries on a live panel."""

import errno

import pytest

from rig.checkers import DEBUG
from splc792a.panel import Character


@pytest.fixture
def panel(rig):
    panel = Character(rig)
    panel.knobs = DEBUG / f"splc792a-{panel.device.path.name}"
    return panel


def test_drive(panel):
    wanted = panel.draw(1)
    for name, value in ("bias", 5), ("bias", 4), ("ratio", 0), ("ratio", 3):
        panel.write(panel.knobs / name, f"{value}\n")
        assert panel.chip.registers[name] == value
        assert panel.number(panel.knobs / name) == value
    panel.chip.consume("bias")
    for name, value in [("bias", 3), ("bias", 6), ("ratio", 8), ("ratio", 6),
                        ("rom", "greek")]:
        panel.refuses(panel.knobs / name, value)
    assert panel.read(panel.knobs / "no_booster") == "0"
    assert panel.seen() == wanted


def test_a_ratio_that_failed_to_fall_is_not_given_more_contrast(panel):
    """The model minds the rating at every byte."""
    panel.write("contrast", 0)
    panel.write(panel.knobs / "ratio", 7)
    panel.bus.fail(1)
    panel.refuses(panel.knobs / "ratio", 2, errno.ENXIO)
    panel.write("contrast", 63)
    assert panel.chip["vlcd_mv"] == 4667
    panel.chip.consume("headroom")


def test_rom(panel):
    panel.write("row0", "ジé")
    for rom, codes in [("st7032", b"\xbc\xde\x82"), ("ascii", b"?\0 "),
                       ("japanese", b"\xbc\xde\0")]:
        panel.write(panel.knobs / "rom", f"{rom}\n")
        assert panel.chip.cells[0][:3] == codes
        assert panel.read(panel.knobs / "rom") == rom


def test_cells(panel):
    panel.send("^R^F^d")
    for codes in bytes(range(0xe0, 0x100)), b"off".ljust(32):
        panel.write(panel.knobs / "cells", codes)
        assert panel.chip.cells == [codes[:16], codes[16:]]
    panel.refuses(panel.knobs / "cells", codes[1:])
    panel.send("^f^D")
    wanted = panel.draw(1)
    assert panel.seen() == ["off", ""]
    panel.write(panel.knobs / "cells", "off\n")
    assert panel.seen() == wanted

    panel.write(panel.knobs / "cells", codes)
    panel.device.unbind()
    assert not panel.knobs.exists()
