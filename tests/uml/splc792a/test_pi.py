# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: a Pi's slow controller, and a module too weak to acknowledge."""

import errno
import time
from pathlib import Path

import pytest

from rig.panel import fails
from sim.chip import find
from splc792a.panel import DEADLINE, Character

# While a refresh is under way, or glyphs are redrawn
LONG_DEADLINE = 0.1
# An idle Pi 4's
PI_BUS = dict(clock_frequency=100000, real_frequency=40000,
              broken_ignore_nak=True)
CURE = ("i2c_gpio_sda=2,i2c_gpio_scl=3,i2c_gpio_delay_us=7 and "
        "dtoverlay=splc792a,i2c-path=i2c_gpio")
LINES = """&{/} { lines {
    compatible = "monolcd,sim-i2c-lines";
    bus = <&i2c1>;
    sda-line = <&gpio 2>;
    scl-line = <&gpio 3>;
}; };"""
# Flags of 6 mean open drain.
I2C_GPIO = """&{/} { i2c-gpio {
    compatible = "i2c-gpio";
    sda-gpios = <&gpio 2 6>;
    scl-gpios = <&gpio 3 6>;
    i2c-gpio,delay-us = <2>;
    #address-cells = <1>;
    #size-cells = <0>;
    lcd@3e { compatible = "sunplus,splc792a"; reg = <0x3e>; %s };
}; };"""


def on_a_pi(rig, dts="", **model):
    rig.buses(i2c=PI_BUS)
    return Character(rig, dts, **model)


def bit_banged(rig, dts="", **model):
    """The chip, the lines, and the device if it is bound."""
    chip = rig.model("splc792a", reset_line=None, **model)
    rig.overlay(LINES)
    rig.modprobe("i2c_gpio")
    rig.modprobe("splc792a")
    rig.overlay(I2C_GPIO % dts)
    bound = Path("/sys/bus/i2c/drivers/splc792a").glob("*-003e")
    return chip, find("lines"), next(bound, None)


def full_screens(panel):
    """Two texts that differ in every cell and every slot, as each shows."""
    for line in "Γ1Δ1Θ1Λ1Ξ1Σ1Φ1Ψ1", "2Б2Д2Ж2З2И2Л2Ц2Ч":
        panel.say(f"{line}\n{line}", pause=0.2)
        yield f"{line}\n{line}", panel.seen()


@pytest.mark.parametrize("write", [
    pytest.param(lambda panel, text: panel.send(f"\f{text}"), id="node"),
    pytest.param(Character.say, id="message")])
def test_deadline_at_any_moment_of_a_refresh(rig, write):
    panel = on_a_pi(rig)
    texts = list(full_screens(panel))
    for turn, delay in enumerate(range(70, 170, 3)):
        text, wanted = texts[turn % 2]
        panel.write("refresh_interval_ms", 100)
        time.sleep(delay / 1000)
        write(panel, text)
        time.sleep(LONG_DEADLINE - DEADLINE)
        assert panel.seen() == wanted, delay
        time.sleep(0.35)


def test_plain_text_keeps_the_short_deadline(rig):
    panel = on_a_pi(rig)
    for rows in [["a" * 16] * 2, ["b" * 16] * 2]:
        panel.send("\f" + "\n".join(rows), pause=DEADLINE)
        assert panel.seen() == rows


def test_a_row_keeps_the_deadline_during_a_refresh(rig):
    panel = on_a_pi(rig)
    panel.write("refresh_interval_ms", 100)
    for n in range(40):
        start = time.monotonic_ns()
        panel.write("row0", "ab"[n % 2] * 16)
        assert panel.chip["changed_ns"] - start < LONG_DEADLINE * 1e9
        time.sleep(0.037)


def test_a_refresh_gets_through_between_texts(rig):
    panel = on_a_pi(rig)
    panel.send("^G0" + "15" * 8 + ";\0")
    panel.chip.scramble("cgram")
    panel.write("refresh_interval_ms", 100)
    panel.send(*(f"\r\0{n}" for n in range(400)), pause=0.001)
    assert panel.chip.glyph(0, 0) == [0x15] * 8


def test_reinitialising_keeps_the_deadline(rig):
    panel = on_a_pi(rig)
    rows = ["0123456789abcdef", "fedcba9876543210"]
    panel.send("^I" + "\n".join(rows), pause=LONG_DEADLINE)
    assert panel.seen() == rows


@pytest.mark.parametrize("ack, dts, cause", [
    ("absent", "", "check the wiring"), ("weak", "", "pull-ups"),
    ("weak", "sunplus,ignore-nak;", "does not honour")])
def test_no_answer_fails_the_probe_and_gives_the_cure(rig, ack, dts, cause):
    start = time.monotonic()
    panel = on_a_pi(rig, dts, before=lambda it: it.chip.run(f"ack {ack}"))
    assert time.monotonic() - start < 0.5
    assert not panel.device.bound and not Path("/dev/lcd").exists()
    line = panel.complaints()[-1]
    assert "no acknowledge at 0x3e" in line and cause in line and CURE in line


def test_a_module_that_weakens_later_gets_the_cure_once(rig):
    panel = on_a_pi(rig, "sunplus,ignore-nak;")
    assert not panel.complaints()
    panel.chip.run("ack weak")
    panel.refuses("row0", "a", errno.EREMOTEIO)
    time.sleep(1)
    assert sum(CURE in line for line in panel.complaints()) == 1


def test_the_flag_before_the_last_message_only_hides_the_error(rig):
    rig.buses(i2c=PI_BUS)
    rig.model("splc792a", weak=True)
    rig.i2c.run("send 0x3e !0038 !0038")
    assert rig.i2c["bytes"] == 1
    with fails(errno.EREMOTEIO):
        rig.i2c.run("send 0x3e !0038")


@pytest.mark.parametrize("weak", [False, True])
def test_ignore_nak_on_i2c_gpio(rig, weak):
    chip, lines, device = bit_banged(rig, "sunplus,ignore-nak;", weak=weak)
    (device / "row1").write_text("Hello")
    assert chip.text[1].rstrip() == "Hello" and not lines.reports
    assert (device / "bus_errors").read_text() == "0\n"
    assert any("writing blind to 0x3e" in line for line in rig.log()) == weak


def test_i2c_gpio_needs_the_flag_too(rig):
    _, lines, device = bit_banged(rig, weak=True)
    assert lines["bytes"] and not device


def test_the_lines_lose_a_byte(rig):
    chip, lines, device = bit_banged(rig)
    time.sleep(DEADLINE)
    lines.fail(3)
    with fails(errno.EIO):
        (device / "contrast").write_text("20")
    time.sleep(DEADLINE)
    assert chip.registers["contrast"] == 20


def test_a_row_that_loses_a_byte_fails_or_is_there(rig):
    """If the driver's worker meets the fault first, the write retries."""
    chip, lines, device = bit_banged(rig)
    lines.fail(3)
    try:
        (device / "row1").write_text("a")
    except OSError as error:
        assert error.errno == errno.EIO
        time.sleep(DEADLINE)
    assert chip.text[1].rstrip() == "a" and lines["faults"] == 1


def test_a_row_just_after_the_workers_failure_is_there(rig):
    panel = on_a_pi(rig)
    panel.send("a")
    panel.bus.fail(3)
    panel.send("b", pause=0)
    while not panel.number("bus_errors"):
        time.sleep(0.0005)
    panel.write("row1", "c")
    assert panel.seen() == ["ab", "c"]


def test_the_lines_judge_the_clock(rig):
    rig.overlay(LINES)
    rig.gpio.run("set 2 0", "wait 600", "set 3 0", "wait 1300", "release 3")
    assert not find("lines").reports
    rig.gpio.run("wait 600", "set 3 0", "wait 700", "release 3")
    assert "SCL low" in find("lines").consume("timing")[0].text
