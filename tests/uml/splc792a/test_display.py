# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: the display attribute."""

from pathlib import Path

import pytest

from rig.panel import Child, become, suspend
from splc792a.panel import LIGHT, Character


def with_a_light(rig):
    return Character(rig, LIGHT, backlight_line=27)


def shining(panel):
    """Whether the text shows, and whether the backlight is on"""
    return panel.chip.lit, panel.chip["backlight"]


def test_text_that_is_written_while_off_comes_back(rig):
    panel = with_a_light(rig)
    panel.share()
    assert panel.read("display") == "1"
    panel.say("Evening")
    assert not Child(lambda: (become("video"),
                              panel.write("display", 0))).wait()
    assert shining(panel) == (False, False)
    panel.say("Morning")
    assert shining(panel) == (False, False)
    panel.write("display", 1)
    assert shining(panel) == (True, True) and panel.seen() == ["Morning", ""]


@pytest.mark.parametrize("event", [
    lambda panel: panel.write("refresh", 1),
    lambda panel: panel.write("backlight", 1),
    lambda panel: panel.send("^I", "^d^D^+^*", pause=0.5),
    lambda panel: suspend(),
], ids=["refresh", "backlight", "escapes", "suspend"])
def test_it_stays_off(rig, event):
    panel = with_a_light(rig)
    panel.write("display", 0)
    panel.chip.clear()
    event(panel)
    assert not any(state.lit for state in panel.chip.history())
    assert shining(panel) == (False, False) and panel.read("display") == "0"


def test_on_leaves_a_dark_backlight_dark(rig):
    panel = with_a_light(rig)
    panel.write("display", 0)
    panel.write("backlight", 0)
    panel.write("display", 1)
    assert shining(panel) == (True, False)


def test_a_test_pattern_shows_while_off(rig):
    panel = with_a_light(rig)
    cells, = Path("/sys/kernel/debug").glob("splc792a*/cells")
    panel.write("display", 0)
    cells.write_bytes(b"#" * 32)
    assert shining(panel) == (True, True) and panel.seen() == ["#" * 16] * 2
    cells.write_text("off")
    assert shining(panel) == (False, False)
