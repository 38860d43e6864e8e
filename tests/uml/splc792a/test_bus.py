# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: the I2C bus as it is on a Pi, and what text costs on it."""

import errno
import time
from pathlib import Path

import pytest

from rig.panel import fails
from splc792a.panel import DEADLINE, Character

BUSES = {
    "100k": dict(clock_frequency=100000),
    "400k": dict(clock_frequency=400000),
    "undisclosed": dict(real_frequency=400000),
}
BEFORE = ["abcdefghijklmnop", "qrstuvwxyz012345"]
CHANGES = {
    "one cell": (["abcdefghijklmnop", "qrstuvwXyz012345"], 5, 5),
    "nothing": (BEFORE, 0, 0),
    "every cell": (["ABCDEFGHIJKLMNOP", "QRSTUVWXYZ6789+-"], 40, 70),
    "near cells": (["AbCdefghijklmnop", BEFORE[1]], 7, 9),
    "far cells": (["AbcdefGhijklmnop", BEFORE[1]], 10, 10),
}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("bus", BUSES)
def test_cost(rig, bus, change):
    rows, slow, fast = CHANGES[change]
    rig.buses(i2c=BUSES[bus])
    panel = Character(rig)
    panel.send("\n".join(BEFORE))
    panel.chip.clear()
    panel.send("\f" + "\n".join(rows))
    assert panel.seen() == rows
    assert panel.chip["bytes"] == (slow if bus == "100k" else fast)


@pytest.mark.parametrize("taken", [0, 1])
@pytest.mark.parametrize("bus", ["100k", "400k"])
def test_each_byte_lost_in_turn(rig, bus, taken):
    rig.buses(i2c=BUSES[bus])
    panel = Character(rig)

    def scene(n):
        panel.send(f"\f^Cab{n}{n}c\n^G2{f'1{n}' * 8};\2 {'xy'[n]}^L^R")
        time.sleep(0.4)
        return panel.seen(), panel.cursor

    scene(0)
    panel.chip.clear()
    wanted = scene(1)
    total = panel.chip["bytes"]
    for position in range(1, total + 1):
        scene(0)
        rig.i2c.fail(position, taken)
        assert scene(1) == wanted, position
    assert panel.number("bus_errors") == total


def test_a_bus_that_fails_often_still_gets_there(rig):
    """No 120 bytes in a row get through, and the whole state is 200."""
    rig.buses(i2c=BUSES["100k"])
    panel = Character(rig)
    wanted = panel.draw(1)
    panel.chip.power_on()
    panel.send("^I\fSample 1\n\\ 1", pause=0)
    for _ in range(400):
        if not rig.i2c["fault_armed"]:
            rig.i2c.fail(120)
        time.sleep(0.002)
    rig.i2c.heal()
    assert panel.number("bus_errors") >= 1 and panel.seen() == wanted
    # ESC[LI does not hold its text back for a follower that has just started.
    panel.chip.forget("early-display")


@pytest.mark.parametrize("bus", ["100k", "400k"])
@pytest.mark.parametrize("length", [2, 7])
def test_adapter_with_short_messages(rig, bus, length):
    rig.buses(i2c=dict(max_write_length=length, **BUSES[bus]))
    panel = Character(rig)
    assert panel.draw(7) == panel.seen()


def test_new_device_file(rig):
    chip = rig.model("st7032", bias=5, reset_line=None)
    rig.modprobe("splc792a")
    adapter, = Path("/sys/bus/i2c/devices").glob("i2c-*")
    (adapter / "new_device").write_text("st7032 0x3e")
    Path("/dev/lcd").write_text("é")
    time.sleep(0.05)
    assert chip.cells[0][0] == 0x82


def test_a_cell_that_was_taken_but_not_acknowledged_is_not_trusted(rig):
    rig.buses(i2c=BUSES["100k"])
    panel = Character(rig)
    panel.send("a")
    rig.i2c.fail(5, keep=1)
    panel.send("\rb", "\ra", pause=0.005)
    assert rig.i2c["faults"] == 1 and panel.seen() == ["a", ""]


@pytest.mark.parametrize("outage", [0.005, 0.05, 2])
def test_power_that_fails_during_a_write(rig, outage):
    panel = Character(rig, vdd_line=41, reset_line=None,
                      before=lambda panel: rig.gpio.run("set 41 1"))
    panel.send("before")
    rig.gpio.run("set 41 0")
    panel.send("\rduring", pause=outage)
    rig.gpio.run("set 41 1")
    panel.send("\nafter", pause=1)
    assert panel.seen() == ["during", "after"]
    # After a single failure the retry comes at once, so it meets the reset.
    if outage < 0.01:
        panel.chip.consume("reset")


def st7032_at_5_volts(rig, **model):
    """Its limit is a contrast of 34, so 32 with the low bits of 10 is over."""
    return Character(rig, "sunplus,no-booster;", part="st7032", bias=5,
                     vdd_millivolt=5000, **model)


def test_contrast_left_by_an_earlier_bind(rig):
    panel = st7032_at_5_volts(rig, reset_line=None)
    panel.write("contrast", 32)
    panel.device.unbind()
    panel.device.bind()
    assert panel.chip.registers["contrast"] == 10


def test_contrast_left_by_a_failed_write(rig):
    panel = st7032_at_5_volts(rig)
    panel.send("a")
    panel.write("contrast", 15)
    rig.i2c.fail(8, keep=1)
    with fails(errno.EREMOTEIO):
        panel.write("contrast", 32)
    assert panel.chip.registers["contrast"] == 32
    panel.write("contrast", 31)
    assert panel.chip.registers["contrast"] == 31


def test_deadline_during_a_refresh_on_the_slowest_bus(rig):
    """At 100 kHz, but not known to be, each payload has a control byte."""
    rig.buses(i2c=dict(real_frequency=100000))
    panel = Character(rig)
    for delay in range(60, 145, 3):
        rows = [f"{delay}".ljust(16, "ab"[delay % 2])] * 2
        panel.write("refresh_interval_ms", 100)
        time.sleep(delay / 1000)
        panel.send("\f" + "\n".join(rows), pause=2 * DEADLINE)
        assert panel.seen() == rows, delay
        time.sleep(0.2)
