# SPDX-License-Identifier: GPL-2.0-only
"""HT162x: the buzzer and the timer."""

import select
import subprocess
import time

import pytest

from ht162x.panel import SND_BELL, SND_TONE, WITH_OUTPUTS, Segment
from rig.panel import hexes, suspend

every_part = pytest.mark.parametrize("part", WITH_OUTPUTS)


@every_part
def test_tone(rig, part):
    panel = Segment(rig, part=part)
    for name, value, hz in [("tone_hz", 4000, 0), ("tone", 1, 4000),
                            ("tone_hz", 2000, 2000), ("display", 0, 2000),
                            ("refresh", 1, 2000), ("tone", 0, 0),
                            ("tone", 1, 2000), ("tone", 0, 0)]:
        panel.write(name, value)
        assert panel.chip["tone_hz"] == hz, (name, value)
    assert not panel.chip["oscillator"]


@every_part
def test_input_events(rig, part):
    panel = Segment(rig, part=part)
    for code, value, hz in [(SND_TONE, 440, 2000), (SND_TONE, 3001, 4000),
                            (SND_TONE, 2999, 2000), (SND_TONE, 0, 0),
                            (SND_BELL, 1, 2000), (SND_BELL, 0, 0),
                            (SND_TONE, -5, 0), (SND_TONE, 20000, 4000)]:
        panel.sound(code, value)
        time.sleep(0.005)
        assert panel.chip["tone_hz"] == hz, (code, value)
        assert panel.number("tone") == bool(hz), (code, value)
    panel.write("tone", 0)
    assert panel.chip["tone_hz"] == panel.number("tone") == 0


def test_beep(rig):
    panel = Segment(rig)
    panel.write("display", 0)
    with subprocess.Popen(["beep", "-e", panel.buzzer, "-f", "3800", "-l",
                           "1000"]) as beep:
        time.sleep(0.5)
        assert panel.chip["tone_hz"] == 4000
    time.sleep(0.005)
    assert beep.returncode == 0 and not panel.chip["oscillator"]


@every_part
def test_silent_after_unbind(rig, part):
    panel = Segment(rig, part=part)
    panel.write("tone", 1)
    panel.write("timer_hz", 128)
    with open(panel.buzzer, "wb"):
        panel.sound(SND_TONE, 4000)
        panel.device.unbind()
    chip = panel.chip
    assert not (chip["tone_hz"] or chip["oscillator"] or chip["irq_low"])


def test_silent_during_suspend(rig):
    panel = Segment(rig)
    panel.write("tone", 1)
    panel.chip.clear()
    suspend()
    assert hexes(panel.chip.wire(), "c").startswith("08 02 00 e3")
    assert panel.chip["tone_hz"] == 2000


@pytest.mark.parametrize("part", ["fm1905", "fm1906"])
@pytest.mark.parametrize("name", ["tone", "timer_hz"])
def test_parts_without_the_pins_say_so_once(rig, part, name):
    panel = Segment(rig, part=part)
    assert not panel.complaints()
    for value in 1, 0, 1:
        panel.write(name, value)
    assert ["no pin" in line for line in panel.complaints()] == [True]
    panel.chip.consume("unbonded")


@every_part
def test_every_rate(rig, part):
    panel = Segment(rig, part=part)
    panel.write("display", 0)
    for hz in 1, 2, 4, 8, 16, 32, 64, 128, 0:
        panel.write("timer_hz", hz)
        before = panel.number("timer_ticks")
        panel.chip.clear()
        time.sleep(4)
        ticks = panel.number("timer_ticks") - before
        assert ticks == pytest.approx(4 * hz, abs=1 if hz else 0)
        assert ticks == pytest.approx(panel.chip["irq_edges"], abs=1)
        assert panel.number("timer_hz") == hz
    assert not panel.chip["oscillator"]


@every_part
def test_writing_the_rate_again_restarts_the_period(rig, part):
    panel = Segment(rig, part=part)
    for _ in range(10):
        panel.write("timer_hz", 1)
        time.sleep(0.4)
    assert panel.number("timer_ticks") == 0
    time.sleep(1)
    assert panel.number("timer_ticks") == 1


def test_poll(rig):
    panel = Segment(rig)
    with open(panel.device.path / "timer_ticks", buffering=1) as ticks:
        poller = select.poll()
        poller.register(ticks, select.POLLPRI)
        assert ticks.read() == "0\n" and not poller.poll(2000)
        panel.write("timer_hz", 4)
        for count in 1, 2, 3:
            assert poller.poll(300)
            ticks.seek(0)
            assert ticks.read() == f"{count}\n"


@every_part
def test_periodic_refresh_keeps_the_timer_in_step(rig, part):
    panel = Segment(rig, part=part)
    panel.write("timer_hz", 1)
    panel.write("refresh_interval_ms", 100)
    time.sleep(20.2)
    assert panel.number("timer_ticks") == 20


@every_part
@pytest.mark.parametrize("name, value", [
    ("refresh", 1), ("refresh_interval_ms", 100)])
def test_refresh_revives_the_timer(rig, part, name, value):
    panel = Segment(rig, part=part)
    panel.write("timer_hz", 8)
    time.sleep(1)
    panel.chip.power_on()
    panel.write(name, value)
    time.sleep(1)
    before = panel.number("timer_ticks")
    time.sleep(2)
    assert panel.number("timer_ticks") - before == pytest.approx(16, abs=1)
