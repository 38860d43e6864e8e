# SPDX-License-Identifier: GPL-2.0-only
"""Every driver: each sort of change, made at each point of a retry.

A retry is played alone, which gives the time of each of its transfers. It is
played again with the change at each of those times. The chip must end up
different, and with nothing left for a refresh to send.
"""

import time

import pytest

from common.test_sweep import FREE, SETTLE
from ht162x.panel import SND_TONE, Segment, glass_map, led
from splc792a.panel import LIGHT, Character
from st7565r.panel import Pixel

JIFFY = 0.01
# So long that no timer fires a second time
FOR_EVER_MS = 10_000_000


def pixels(rig):
    return Pixel(rig, "spi-max-frequency = <500000>;")


def characters(rig):
    rig.buses(i2c=dict(clock_frequency=100_000))
    panel = Character(rig, LIGHT, backlight_line=27)
    # The first open clears the display.
    panel.send("\f")
    return with_a_long_line(panel, "row1")


def segments(rig):
    """On an expander, because other tasks run only while the bus sleeps"""
    rig.buses(gpio=dict(access_time_ns=50_000))
    panel = Segment(rig, glass_map("pdc-6x1"), rd_line=None)
    for name, value in [("trigger", "timer"), ("delay_on", 0),
                        ("delay_off", FOR_EVER_MS)]:
        led("battery-2", name, value)
    return with_a_long_line(panel, "message")


def with_a_long_line(panel, row):
    panel.write("scroll_step_ms", 0)
    panel.write(row, "0123456789AbCdEFHJLnPU")
    return panel


def setting(name, *values):
    return lambda panel, n: panel.write(name, values[n])


def scroll(panel, _):
    panel.write("scroll_step_ms", 10)
    time.sleep(2.5 * JIFFY)
    panel.write("scroll_step_ms", 0)


def blank(panel, n):
    file, = panel.device.path.glob("graphics/fb*/blank")
    file.write_text(str(n))


# Each is called with 1 and 0 in turn.
CHANGES = {
    pixels: dict(
        picture=lambda panel, n: panel.show({(n, 0), (127, 63 - n)}),
        contrast=setting("contrast", 20, 21),
        blank=blank),
    characters: dict(
        node=lambda panel, n: panel.send(f"^x0y0;{n}", pause=0),
        message=setting("message", "zero", "one"),
        row=setting("row0", "zero", "one"),
        contrast=setting("contrast", 20, 21),
        display=setting("display", 1, 0),
        scroll=scroll),
    segments: dict(
        message=setting("message", "0", "1"),
        timer=setting("timer_hz", 0, 1),
        beep=lambda panel, n: panel.sound(SND_TONE, 2000 * n),
        icon=lambda _, n: led("battery-1", "brightness", n),
        blink=lambda _, n: led("battery-2", "delay_on", n * FOR_EVER_MS),
        scroll=scroll),
}


def look(panel):
    state = panel.chip.snapshot()
    return state.glass, {name: value for name, value in state.registers.items()
                         if name not in FREE}


def provoke_a_retry(panel):
    """Return the time from which to count. Timers fall alike after it."""
    time.sleep(JIFFY - time.monotonic() % JIFFY)
    panel.chip.clear()
    panel.chip.arm("lost")
    with pytest.raises(OSError):
        panel.write("refresh", 1)
    return time.monotonic()


def points(panel):
    """A time before the retry, one in each transfer, and one after them"""
    def transfers():
        return panel.chip["mishaps"]["transfers"]

    provoke_a_retry(panel)
    time.sleep(SETTLE)
    total = transfers()
    start, times, count = provoke_a_retry(panel), {}, 0
    while count < total:
        count = transfers()
        times.setdefault(count, time.monotonic() - start)
        assert time.monotonic() < start + SETTLE
        time.sleep(0.0005)
    time.sleep(SETTLE)
    return [*times.values(), times[total] + JIFFY]


@pytest.mark.parametrize("make, change", [
    pytest.param(make, change, id=f"{make.__name__}-{name}")
    for make, changes in CHANGES.items() for name, change in changes.items()])
def test_it_reaches_the_chip(rig, make, change):
    panel = make(rig)
    times, lost = points(panel), []
    for turn, delay in enumerate(times, 1):
        before = look(panel)
        provoke_a_retry(panel)
        time.sleep(delay)
        change(panel, turn % 2)
        time.sleep(SETTLE)
        after = look(panel)
        panel.write("refresh", 1)
        if not before != after == look(panel):
            lost.append(round(delay * 1000, 1))
    assert len(times) > 8
    assert not lost, "lost at these milliseconds after the failure"
