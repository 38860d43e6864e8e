# SPDX-License-Identifier: GPL-2.0-only
"""Every driver: noise and brown-outs, and the refresh that repairs them."""

import time

import pytest

from common.panels import KINDS, every_kind
from rig.checkers import traced

SETTINGS = {
    "st7565r": dict(contrast=21, invert=1),
    "splc792a": dict(contrast=21, icons="1 2 4 8 10 1f " + "3 " * 10),
    "ht1621": dict(tone_hz=4000, tone=1, timer_hz=2),
    "ht1622": dict(tone_hz=4000, tone=1, timer_hz=2),
}
# These count along as RAM is written, or have no effect in the wanted state.
FREE = {"page", "column", "indicator_mode", "address", "target"}


def in_use(rig, kind):
    panel = KINDS[kind](rig)
    panel.draw(1)
    for name, value in SETTINGS[kind].items():
        panel.write(name, value)
    return panel


def state(panel):
    chip = panel.chip.snapshot()
    return chip.glass, {name: value for name, value in chip.registers.items()
                        if name not in FREE}


@pytest.mark.parametrize("by", ["hand", "interval"])
@every_kind
def test_each_register_scrambled_then_a_reset(rig, kind, by):
    panel = in_use(rig, kind)
    wanted = state(panel)

    for name in [*panel.chip.registers, *panel.chip["ram"], None]:
        if name:
            panel.chip.scramble(name)
        else:
            panel.chip.power_on()
        if by == "hand":
            panel.write("refresh", 1)
        else:
            panel.write("refresh_interval_ms", 1000)
            # Long enough for an HT1621's timer to be missed
            time.sleep(3.65)
            panel.write("refresh_interval_ms", 0)
            # For a refresh under way to end
            time.sleep(0.3)
        assert state(panel) == wanted, name


@every_kind
def test_a_healthy_chip_shows_no_change(rig, kind):
    panel = in_use(rig, kind)
    if kind == "splc792a":
        panel.send("^R^R")
    panel.chip.clear()
    panel.write("refresh", 1)
    assert len(panel.chip.wire()) > 32
    panel.write("refresh_interval_ms", 100)
    time.sleep(1)
    assert panel.chip["changes"] == 0


@every_kind
def test_interval(rig, kind):
    panel = KINDS[kind](rig)
    panel.draw(1)
    panel.chip.clear()
    panel.write("refresh", 1)
    one = len(panel.chip.wire())

    panel.chip.clear()
    panel.write("refresh_interval_ms", 3600000)
    panel.write("refresh_interval_ms", 10000)
    time.sleep(25)
    panel.write("refresh_interval_ms", 0)
    time.sleep(4000)
    assert len(panel.chip.wire()) == 2 * one


@every_kind
def test_clients_are_not_held_up(rig, kind):
    panel = KINDS[kind](rig)
    panel.write("refresh_interval_ms", 100)
    for n in range(12):
        assert panel.draw(n) == panel.seen()
        time.sleep(0.031)


@every_kind
def test_an_idle_panel_causes_no_traffic_and_no_wake_up(rig, kind):
    panel = KINDS[kind](rig)
    events = "workqueue:workqueue_execute_start", "timer:hrtimer_expire_entry"

    def ours(lines):
        return [line for line in lines if any(name in line for name in (
            "monolcd", "st7565r", "splc792a", "ht162x", "drm_", "fb_"))]

    with traced(*events) as busy:
        panel.write("refresh_interval_ms", 100)
        panel.draw(1)
        time.sleep(0.2)
        panel.write("refresh_interval_ms", 0)
    time.sleep(5)
    panel.chip.clear()
    with traced(*events) as idle:
        time.sleep(60)
    assert ours(busy) and not ours(idle) and not panel.chip.wire()
