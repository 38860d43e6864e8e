# SPDX-License-Identifier: GPL-2.0-only
"""Dips, planned mishaps, the supply, and lines that are high without VDD."""

import contextlib
import errno
import time

import pytest

from rig.panel import fails, hexes
from rig.wire import GpioHost, I2cHost, SpiHost, bits, broken, nibble_bits


def test_a_dip_is_silent_for_2_ms_and_then_deaf_for_40(rig):
    host = I2cHost(rig)
    chip = host.light()
    chip.dip()
    time.sleep(0.0016)
    with fails(errno.ENXIO):
        host.command("38")
    for pause, two_lines in (0.0004, 0), (0.039, 0), (0.001, 1):
        time.sleep(pause)
        host.command("38")
        assert chip.registers["two_lines"] == two_lines
    assert not chip.lit and not broken(chip)


def test_power_on_is_as_deaf_as_a_dip(rig):
    host = I2cHost(rig)
    host.chip.power_on()
    for pause, two_lines in (0, 0), (0.039, 0), (0.001, 1):
        time.sleep(pause)
        host.command("38")
        assert host.chip.registers["two_lines"] == two_lines


def test_a_dip_excuses_garbage_but_no_voltage(rig):
    host = I2cHost(rig)
    host.chip.dip()
    time.sleep(0.05)
    host.command("39 57 6c 0c")
    assert host.chip["garbage"] and not broken(host.chip)
    host.command("6f")
    assert broken(host.chip) == {"voltage"}
    host.command("6c 08")
    host.chip.clear()
    host.command("0c")
    assert broken(host.chip) == {"garbage", "early-display", "bias"}


def test_a_ratio_that_was_never_set_may_be_the_highest(rig):
    host = SpiHost(rig)
    host.chip.dip()
    time.sleep(0.003)
    host.command("2f 812b")
    assert not broken(host.chip)
    host.command("812c")
    assert broken(host.chip) == {"voltage"}


@pytest.mark.parametrize("mishap, heard", [("lost", "01"), ("taken", "01 02")])
def test_an_spi_transfer_is_cut_at_its_place(rig, mishap, heard):
    host = SpiHost(rig)
    host.chip.arm(mishap, 2, 1)
    host.command("e3 e3")
    with fails(errno.EIO):
        host.data("01 02 03")
    assert hexes(host.chip.wire(), "d") == heard


def test_spi_does_not_show_a_dip(rig):
    host = SpiHost(rig)
    host.chip.arm("dip", 1, 1)
    host.command("a1 a7")
    host.command("a3")
    assert host.chip["mode"] == "off"
    time.sleep(0.002)
    host.command("c8")
    assert hexes(host.chip.wire(), "c") == "a1 c8"
    assert host.chip.registers["adc"] == 0


@pytest.mark.parametrize("mishap, text", [
    ("lost", "a"), ("taken", "ab"), ("dip", "")])
def test_an_i2c_message_is_cut_at_its_place(rig, mishap, text):
    host = I2cHost(rig)
    chip = host.light()
    chip.arm(mishap, 1, 3)
    with fails(errno.EREMOTEIO):
        host.data(b"abc")
    assert chip.text[0].rstrip() == text


@pytest.mark.parametrize("mishap, heard", [("lost", "01"), ("taken", "01 02")])
def test_a_frame_is_cut_at_its_place(rig, mishap, heard):
    host = GpioHost(rig, "ht1621")
    chip = host.light()
    chip.clear()
    chip.arm(mishap, 1, 14)
    with fails(errno.EIO):
        host.write(0, "123")
    rig.gpio.run("wait 1000", f"set {host.CS} 1", "wait 1000")
    assert hexes(chip.wire(), "d") == heard


def test_gpio_does_not_show_a_dip(rig):
    host = GpioHost(rig, "ht1622")
    chip = host.light()
    chip.clear()
    chip.arm("dip", 1, 14)
    host.frame("101" + bits(0, 6) + nibble_bits("123"))
    host.command("01")
    time.sleep(0.002)
    assert chip.wire() == ["a00", "d01"]
    assert chip["powered"] and not chip["oscillator"]


def test_each_mishap_counts_from_the_one_before(rig):
    host = SpiHost(rig)
    host.chip.run("arm lost 2", "arm taken 2 5", "arm dip 9")
    failed = []
    for length in range(1, 8):
        try:
            host.command("e3" * length)
        except OSError:
            failed.append(length)
    # The fourth has no byte 5.
    assert failed == [2, 5]
    assert host.chip["mishaps"] == dict(
        armed=1, struck=2, dips=0, enables=0, transfers=2, lengths=[6, 7])
    host.chip.run("disarm", "clear")
    assert not any(host.chip["mishaps"].values())


def test_every_long_transfer_is_cut(rig):
    host = SpiHost(rig)
    host.chip.run("cut 2")
    for _ in range(2):
        host.data("01 02")
        with fails(errno.EIO):
            host.data("03 04 05")
    host.chip.run("disarm")
    host.data("06 07 08")
    assert hexes(host.chip.wire(), "d") == "01 02 03 04 " * 2 + "06 07 08"


@pytest.mark.parametrize("command", [
    "arm none 1", "arm lost", "arm lost 0", "arm lost 1 x", "supply", "cut",
    "arm dip 1;" * 5])
def test_bad_plans(rig, command):
    with fails(errno.EINVAL):
        rig.model("sink").run(command)


def test_a_supply_that_fails(rig):
    """Only a driver can ask for it."""
    chip = rig.model("ht1621", supply=True)
    chip.run("supply dead")
    client = rig.client(chip)
    assert chip["mishaps"]["enables"] and not chip["powered"]
    chip.run("supply normal", "arm supply 2")
    for struck in 0, 1:
        with contextlib.suppress(OSError):
            client.bind()
        assert chip["mishaps"]["struck"] == struck
        assert chip["powered"] == client.bound
        if client.bound:
            client.unbind()
        assert not chip["powered"]


@pytest.mark.parametrize("part, lines", [
    ("st7565r", [24, 25, 18]), ("splc792a", [17, 18]),
    ("ht1621", [5, 6, 13, 19])])
def test_no_line_may_be_driven_high_without_vdd(rig, part, lines):
    chip = rig.model(part, vdd_line=40, backlight_line=18)
    assert not broken(chip)
    for line in lines:
        rig.gpio.run(f"set {line} 1")
        assert broken(chip) == {"back-feed"}, line
        rig.gpio.run("set 40 1", "wait 1000")
        chip.dip()
        assert not broken(chip)
        rig.gpio.run("set 40 0")
        assert broken(chip) == {"back-feed"}, line
        rig.gpio.run(f"release {line}")


@pytest.mark.parametrize("glyphs", [0, 6, 8])
def test_codes_past_the_last_slot_are_the_roms(rig, glyphs):
    host = I2cHost(rig, glyphs=glyphs)
    chip = host.light()
    host.command("40")
    host.data("15" * 64)
    host.command("80")
    host.data(bytes(range(9)))
    assert chip.cells[0][:9] == bytes(range(9))
    assert [chip.glyph(0, code) for code in range(9)] == (
        [[0x15] * 8] * glyphs + [None] * (9 - glyphs))
