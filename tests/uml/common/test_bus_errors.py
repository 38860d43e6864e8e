# SPDX-License-Identifier: GPL-2.0-only
"""Every driver: failed transfers."""

import errno
import itertools
import time

import pytest

from common.panels import KINDS, every_kind

# Also whether the failed operation delivers some of its bytes
every_failure = pytest.mark.parametrize("kind, keep", [
    ("st7565r", 0), ("st7565r", 1), ("st7565r", 5), ("splc792a", 0),
    ("splc792a", 1), ("ht1621", 0), ("ht1622", 0)])


def each_failure(panel, keep, prepare, action):
    """Yield after running action with its 1st, 2nd ... operation failing."""
    for position in itertools.count(1):
        prepare()
        errors = panel.number("bus_errors") if panel.device.bound else 0
        panel.bus.fail(position, keep)
        result = action()
        time.sleep(0.6)
        if panel.bus["fault_armed"]:
            panel.bus.heal()
            assert position > 2
            return
        yield position, result, errors


@every_failure
def test_at_every_position_of_an_update(rig, kind, keep):
    panel = KINDS[kind](rig)
    for position, wanted, errors in each_failure(
            panel, keep, lambda: panel.draw(1), lambda: panel.draw(2)):
        assert panel.seen() == wanted, position
        assert panel.number("bus_errors") == errors + 1, position


@every_failure
def test_at_every_position_of_probe(rig, kind, keep):
    panel = KINDS[kind](rig)
    panel.device.unbind()
    panel.device.bind()
    time.sleep(0.6)
    wanted = panel.chip.glass

    def power_cycle():
        if panel.device.bound:
            panel.device.unbind()
        panel.chip.power_on()

    def bind():
        try:
            panel.device.bind()
        except OSError:
            # Only a failure to get hold of a GPIO may fail the probe.
            assert "-gpios" in panel.complaints()[-1]
            panel.device.bind()

    for position, _, _ in each_failure(panel, keep, power_cycle, bind):
        assert panel.chip.glass == wanted, position


def test_at_every_position_of_a_read_modify_write(rig):
    panel = KINDS["ht1621"](rig)
    wanted = panel.draw(1)
    for position in range(1, 400, 3):
        panel.bus.fail(position)
        panel.refuses("refresh", 1, errno.EIO)
        time.sleep(0.1)
        assert panel.seen() == wanted, position
    assert panel.number("ram_errors") == 0


@every_kind
def test_dead_for_a_minute(rig, kind):
    panel = KINDS[kind](rig)
    panel.draw(1)
    panel.write("refresh_interval_ms", 100)
    time.sleep(0.05)
    panel.bus.fail_from(1)
    wanted = panel.draw(2)
    with pytest.raises(OSError):
        panel.write("refresh", 1)
    time.sleep(60)
    assert 40 < panel.number("bus_errors") < 70
    assert len(panel.complaints()) == 1

    # It was unplugged, say.
    panel.write("refresh_interval_ms", 0)
    panel.chip.power_on()
    panel.bus.heal()
    time.sleep(2)
    assert panel.seen() == wanted
    errors = panel.number("bus_errors")
    time.sleep(60)
    assert panel.number("bus_errors") == errors


@every_kind
def test_the_log_is_rate_limited(rig, kind):
    panel = KINDS[kind](rig)
    start = time.monotonic()
    for n in range(40):
        panel.bus.fail(1)
        panel.draw(n)
        time.sleep(0.03)
        while panel.bus["fault_armed"]:
            time.sleep(0.01)
    assert panel.number("bus_errors") == 40
    bursts = 1 + (time.monotonic() - start) // 5
    assert len(panel.complaints()) <= 10 * bursts


@pytest.mark.parametrize("kind", ["st7565r", "ht1621"])
def test_a_failure_does_not_keep_the_chip_from_sleeping(rig, kind):
    panel = KINDS[kind](rig)
    panel.bus.fail(1)
    panel.device.unbind()
    assert panel.bus["faults"] == 1 and not panel.chip.lit
