# SPDX-License-Identifier: GPL-2.0-only
"""HT162x: RAM, the display, and what they cost."""

import errno
import time

import pytest

from ht162x.panel import PARTS, SND_TONE, Segment, glass_map, led, six_digits
from rig.panel import background, fails, hexes

BONDED = {"fm1905": range(8, 24, 3), "fm1906": range(2, 27, 2)}
READABLE = [part for part in PARTS if part != "fm1905"]


@pytest.mark.parametrize("part", PARTS)
def test_one_bit_through_every_cell(rig, part):
    panel = Segment(rig, part=part)
    commons = panel.size // 8
    assert panel.read("ram") == "0" * panel.size and panel.chip.lit
    for cell in range(4 * panel.size):
        panel.write("ram", f"{cell // 4}:{1 << cell % 4}")
        seg, com = divmod(cell, commons)
        assert panel.chip.segments == (
            {(seg, com)} if seg in BONDED.get(part, range(32)) else set())
        panel.write("ram", f"{cell // 4}:0")


@pytest.mark.parametrize("part, commands", [
    ("ht1621", "e3 18 01 02 29 80 05 04 08 03"),
    ("fcd1622", "e3 18 01 02 80 05 04 08 03")])
def test_power_up_order(rig, part, commands):
    panel = Segment(rig, part=part)
    wire = panel.chip.wire()
    assert hexes(wire, "c") == commands
    assert wire[-panel.size - 1:] == ["d00"] * panel.size + ["c03"]


@pytest.mark.parametrize("bias", [2, 3])
@pytest.mark.parametrize("commons", [2, 3, 4])
def test_bias_and_commons(rig, bias, commons):
    panel = Segment(rig, f"holtek,bias = <{bias}>;"
                    f"holtek,commons = <{commons}>;")
    panel.write("ram", "f")
    assert panel.chip.glass["bias"] == bias
    assert panel.chip.segments == {(0, com) for com in range(commons)}


@pytest.mark.parametrize("part, source, fitted, register", [
    ("ht1621", "crystal", "crystal", 1),
    ("ht1621", "external", "external_clock", 2),
    ("ht1622", "external", "external_clock", 2)])
def test_clock_source(rig, part, source, fitted, register):
    panel = Segment(rig, f'holtek,clock-source = "{source}";', part=part,
                    **{fitted: True})
    assert panel.chip.registers["clock"] == register and panel.chip.lit


def test_other_addresses_keep_their_value(rig):
    panel = Segment(rig)
    for text in "f00F", "010: 1 2\r\n", "0x1e:ab":
        panel.write("ram", text)
    panel.refuses("ram", "31:12")
    assert panel.read("ram") == panel.chip.nibbles == (
        "f00f000000120000" "00000000000000ab")


@pytest.mark.parametrize("part", READABLE)
def test_readback_and_refresh_by_read_modify_write(rig, part):
    panel = Segment(rig, part=part)
    digits = panel.draw(5)
    panel.write("refresh", 1)
    assert panel.read("ram_readback") == digits
    assert panel.number("ram_errors") == 0

    panel.chip.scramble("ram")
    assert panel.read("ram_readback") == panel.chip.nibbles != digits
    panel.chip.clear()
    panel.write("refresh", 1)
    assert panel.chip.nibbles == digits
    assert panel.number("ram_errors") == panel.size
    assert panel.chip["modes"]["modify"] == 1


def test_readback_reports_a_bus_error(rig):
    panel = Segment(rig)
    rig.gpio.fail(60)
    with fails(errno.EIO):
        panel.read("ram_readback")
    rig.gpio.heal()
    assert panel.read("ram_readback") == "0" * 32


@pytest.mark.parametrize("part", ["ht1621", "ht1622", "fm1905"])
def test_three_wires(rig, part):
    panel = Segment(rig, part=part, rd_line=None, irq_line=None)
    digits = panel.draw(1)
    panel.chip.scramble("ram")
    panel.write("refresh", 1)
    assert panel.seen() == digits and panel.chip["turnarounds"] == 0
    assert not any((panel.device.path / name).exists() for name in (
        "ram_readback", "ram_errors", "timer_ticks", "message", "num_chars",
        "scroll_step_ms", "watchdog", "watchdog_expiries"))


@pytest.mark.parametrize("part", ["ht1621", "ht1622"])
def test_display_off_stops_the_oscillator(rig, part):
    panel = Segment(rig, part=part)
    panel.chip.clear()
    panel.write("display", 0)
    assert hexes(panel.chip.wire(), "c") == "02 00"

    digits = panel.draw(2)
    assert panel.read("ram_readback") == digits
    panel.write("refresh", 1)
    assert not panel.chip.lit and not panel.chip["oscillator"]

    panel.write("display", 1)
    assert panel.seen() == digits


@pytest.mark.parametrize("before, after, bits", [
    ("0", "1", 13), ("0000", "1001", 25), ("00000", "10001", 26),
    ("1", "1", 0), ("0", "31:1", 13)])
def test_cost_of_ram(rig, before, after, bits):
    panel = Segment(rig)
    panel.write("ram", before)
    panel.chip.clear()
    panel.write("ram", after)
    assert panel.chip["bits"] == bits


@pytest.mark.parametrize("message, bits", [("111121", 17), ("222222", 57)])
def test_cost_of_digits(rig, message, bits):
    panel = Segment(rig, glass_map("pdc-6x1"))
    panel.write("message", "111111")
    panel.chip.clear()
    panel.write("message", message)
    assert panel.chip["bits"] == bits


def test_users_at_once_never_interleave(rig):
    """On sleeping GPIOs, every edge is a chance for another task to run."""
    rig.buses(gpio=dict(access_time_ns=5000))
    panel = Segment(rig, glass_map("pdc-6x1"))

    def both(write, *values):
        return lambda: [write(value) for value in values]

    with background(
            both(lambda text: panel.write("message", text), "123456", "7.8"),
            both(lambda on: led("battery-1", "brightness", on), 1, 0),
            both(lambda on: panel.write("tone", on), 1, 0),
            both(lambda hz: panel.sound(SND_TONE, hz), 4000, 0),
            both(lambda hz: panel.write("timer_hz", hz), 128, 0),
            both(lambda digit: panel.write("ram", digit), "20:5", "20:a"),
            lambda: panel.read("ram_readback")):
        time.sleep(0.5)
    panel.write("message", "-12")
    assert panel.chip["frames"] > 100 and six_digits(panel.chip) == "-12   "
    assert panel.chip.nibbles == panel.read("ram")
