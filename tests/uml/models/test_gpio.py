# SPDX-License-Identifier: GPL-2.0-only
"""The ways of a Raspberry Pi's GPIOs."""

import time

import pytest

from rig.wire import GpioHost, broken, coarse_clock

SUPPLY = """lamp {{
    compatible = "regulator-fixed";
    regulator-name = "lamp";
    regulator-boot-on;
    gpios = <&gpio 20 {flags}>;
    enable-active-high;
    {more}
}};"""


def test_the_header_pulls_both_ways(rig):
    assert rig.gpio["levels"][:28] == "1" * 9 + "0" * 19
    rig.gpio.run("pull 3 0", "pull 12 1", "set 13 1", "release 13")
    assert [rig.gpio.level(line) for line in (3, 12, 13)] == [0, 1, 0]


@pytest.mark.parametrize("flags, more, level", [
    (0, "", 0), ("GPIO_PULL_UP", "", 1), (0, "pinctrl-0 = <&up>;", 1)])
def test_a_freed_line_follows_its_pull(rig, flags, more, level):
    user = rig.overlay(f"""
        &gpio {{ up: up {{ brcm,pins = <20>; brcm,pull = <2>; }}; }};
        &{{/}} {{ {SUPPLY.format(flags=flags, more=more)} }};""")
    assert rig.gpio["outputs"][20] == rig.gpio["levels"][20] == "1"
    user.remove()
    assert rig.gpio["outputs"][20] == "0" and rig.gpio.level(20) == level


@pytest.mark.parametrize("between, rules", [
    ([], {"timing"}), (["sample 6"], set())])
def test_a_posted_write_is_late_unless_read_back(rig, between, rules):
    rig.buses(gpio={"wake_time_ns": 5000})
    host = GpioHost(rig, "ht1621")
    rig.gpio.run("set 5 0", "wait 40000", "set 6 0", *between, "wait 4000",
                 "set 6 1")
    assert broken(host.chip) == rules


def test_a_slow_cpu(rig):
    rig.gpio.run("busy 3000")
    start = time.monotonic_ns()
    rig.gpio.run(*["set 1 0", "sample 1"] * 5)
    assert rig.gpio["last_ns"] - start == pytest.approx(30_000, abs=2000)


def test_the_models_see_through_a_coarse_clock(rig):
    host = GpioHost(rig, "ht1621")
    with coarse_clock():
        times = [time.monotonic_ns() for _ in range(20)]
        assert {b - a for a, b in zip(times, times[1:])} == {0, 1000}
        host.command("e3 " * 20)
        assert not broken(host.chip)
        host.command("e3 " * 20, wr_low=3000)
        assert broken(host.chip) == {"timing"}
