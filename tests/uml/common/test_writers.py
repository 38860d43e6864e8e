# SPDX-License-Identifier: GPL-2.0-only
"""Every driver: no writer holds up another writer, or an unbind."""

import os
import signal
import time

import pytest

from common.panels import KINDS, every_driver
from ht162x.panel import Segment
from rig.panel import Child, background, real_time
from splc792a.panel import Character


def seconds(action):
    start = time.monotonic()
    action()
    return time.monotonic() - start


def setting(kind):
    return "tone_hz" if kind == "ht1621" else "contrast", (
        4000 if kind == "ht1621" else 30)


@pytest.mark.parametrize("killed", [False, True])
@pytest.mark.parametrize("write, dead_bus", [
    (("refresh", 1), False), (("refresh", 1), True), (("row0", "x"), True)])
def test_sixty_writers_hold_up_no_unbind(rig, write, dead_bus, killed):
    panel = Character(rig)
    if dead_bus:
        panel.chip.run("cut 2")
    writers = [Child(lambda: panel.write(*write)) for _ in range(60)]
    time.sleep(0.1)
    for writer in writers * killed:
        writer.kill()
    took = seconds(panel.device.unbind)
    for writer in writers:
        writer.wait()
    assert took < 1


def test_waiting_refreshes_share_a_resend(rig):
    panel = Character(rig)
    panel.chip.clear()
    panel.write("refresh", 1)
    one = panel.chip["bytes"]
    panel.chip.clear()
    writers = [Child(lambda: panel.write("refresh", 1)) for _ in range(20)]
    assert [writer.wait() for writer in writers] == [0] * 20
    assert panel.chip["bytes"] <= 2 * one


@every_driver
def test_a_writer_can_be_killed_while_the_bus_is_slow(rig, kind):
    rig.buses(gpio=dict(access_time_ns=1000), i2c=dict(real_frequency=1000))
    panel = KINDS[kind](rig)
    name, value = setting(kind)
    rig.gpio.run("access-time 100000000")
    writer = Child(lambda: panel.write("refresh", 1))
    other = Child(lambda: panel.write(name, value))
    time.sleep(0.06)
    writer.kill()
    other.kill()
    took = seconds(lambda: (writer.wait(), other.wait()))
    rig.gpio.run("access-time 1000")
    assert took < 0.01 and panel.number(name) == value


def test_a_second_refresh_keeps_the_settling_time(rig):
    """The model reports a display that comes on before its voltage."""
    panel = Character(rig)
    wanted = panel.draw(1)
    first = Child(lambda: panel.write("refresh", 1))
    time.sleep(0.15)
    panel.chip.power_on()
    panel.chip.clear()
    panel.write("refresh", 1)
    assert first.wait() == 0
    assert panel.seen() == wanted and not panel.chip.reports


def test_endless_refreshes_do_not_keep_the_display_off(rig):
    panel = Character(rig)
    wanted = panel.draw(1)
    panel.chip.power_on()
    writers = []
    for _ in range(12):
        writers.append(Child(lambda: panel.write("refresh", 1)))
        time.sleep(0.07)
    seen = panel.seen()
    assert [writer.wait() for writer in writers] == [0] * 12
    assert seen == wanted


@pytest.mark.parametrize("kind", ["st7565r", "splc792a"])
def test_the_chip_has_a_write_when_it_returns_among_others(rig, kind):
    panel = KINDS[kind](rig)
    register = "volume" if kind == "st7565r" else "contrast"
    with background(*[lambda: panel.write("refresh", 1)] * 3):
        for contrast in range(10, 40):
            panel.write("contrast", contrast)
            assert panel.chip.registers[register] == contrast
            time.sleep(0.0013)


def test_a_signal_does_not_repeat_a_write(rig):
    def refresh():
        signal.signal(signal.SIGUSR1, lambda *_: None)
        panel.write("refresh", 1)

    panel = Character(rig)
    panel.draw(1)
    panel.chip.clear()
    panel.write("refresh", 1)
    one = panel.chip["bytes"]
    panel.chip.clear()
    writer = Child(refresh)
    time.sleep(0.15)
    os.kill(writer.pid, signal.SIGUSR1)
    assert writer.wait() == 0 and panel.chip["bytes"] == one


def test_a_refresh_that_waits_its_turn_returns(rig):
    """The second restarts the settling time, and so the third must wait."""
    panel = Character(rig)
    # The end of the probe's backlight flash would start an update.
    time.sleep(5)
    writers = []
    for _ in range(3):
        writers.append(Child(lambda: panel.write("refresh", 1)))
        time.sleep(0.1)
    time.sleep(2)
    for writer in writers:
        writer.kill()
    assert [writer.wait() for writer in writers] == [0] * 3


def test_a_refresh_during_the_last_update_holds_up_no_unbind(rig, capsys):
    rig.buses(gpio=dict(access_time_ns=1_000_000))
    panel = Segment(rig)
    panel.write("refresh_interval_ms", 100)
    time.sleep(0.09)
    unbind = Child(panel.device.unbind)
    time.sleep(10)
    if os.waitpid(unbind.pid, os.WNOHANG) != (unbind.pid, 0):
        # The rig would hang too, as it removes the device.
        with capsys.disabled():
            print("the unbind hangs, waiting for the refresh", flush=True)
        os._exit(1)


@pytest.mark.parametrize("kind", ["st7565r", "ht1621"])
def test_busy_tasks_do_not_hold_up_a_real_time_writer(rig, kind):
    def hog():
        os.nice(-20)
        while True:
            rig.gpio.run("wait 100000")

    def writer():
        real_time(2)
        for _ in range(20):
            time.sleep(0.037)
            times.append(seconds(lambda: panel.write(name, value)))
            times.append(seconds(lambda: panel.write(name, usual)))
        print(f"The longest write took {max(times):.4f} s", flush=True)
        assert max(times) < 0.1

    panel, times = KINDS[kind](rig), []
    name, value = ("tone", 1) if kind == "ht1621" else setting(kind)
    usual = panel.read(name)
    hogs = [Child(hog) for _ in range(4)]
    result = Child(writer).wait()
    for child in hogs:
        child.kill()
    assert [child.wait() for child in hogs] == [-9] * 4 and result == 0
