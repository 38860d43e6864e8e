# SPDX-License-Identifier: GPL-2.0-only
"""HT162x: the watchdog."""

import contextlib
import errno
import fcntl
import os
import select
import stat
import struct
import subprocess
import time
from pathlib import Path

import pytest

from ht162x.panel import Segment, glass_map
from rig.board import TICK_NS
from rig.panel import Child, become, fails, on_uevent, real_time, suspend
from sim.chip import find

WDIOC_SETTIMEOUT = 0xc0045706
SLOWEST, FASTEST = 22000, 40000

both_families = pytest.mark.parametrize("part", ["ht1621", "ht1622"])


def watched(rig, dts="", part="ht1621"):
    return Segment(rig, f"holtek,watchdog; {dts}", part=part)


def start(panel):
    return open(panel.watchdog, "wb", buffering=0)


def starve(panel, meanwhile=lambda: None):
    """Return the seconds until IRQ falls."""
    fed = time.monotonic_ns()
    while not panel.chip["irq_low"] and time.monotonic_ns() - fed < 60e9:
        meanwhile()
        time.sleep(0.5)
    assert panel.chip["irq_low"] and panel.chip["irq_edges"] == 1
    return (panel.chip["irq_ns"] - fed) / 1e9


@both_families
@pytest.mark.parametrize("clock", [SLOWEST, FASTEST])
def test_thirty_seconds(rig, part, clock):
    panel = watched(rig, part=part)
    panel.chip.run(f"rc-clock {clock}")
    with start(panel) as dog:
        for _ in range(4):
            time.sleep(29.9)
            dog.write(b".")
        assert panel.chip["irq_edges"] == 0
        assert 30 <= starve(panel) <= 33
        dog.write(b"V")
    assert not panel.chip["irq_low"] and panel.number("timer_ticks") == 0


@pytest.mark.parametrize("timeout", [1, 2, 3, 4])
@pytest.mark.parametrize("clock", [SLOWEST, FASTEST])
def test_short_timeout(rig, timeout, clock):
    panel = watched(rig, part="ht1622")
    panel.chip.run(f"rc-clock {clock}")
    with start(panel) as dog:
        fcntl.ioctl(dog, WDIOC_SETTIMEOUT, struct.pack("i", timeout))
        for _ in range(4):
            time.sleep(timeout - 0.05)
            dog.write(b".")
        assert timeout <= starve(panel) <= 2 * timeout
        dog.write(b"V")


@both_families
def test_other_uses_neither_feed_nor_stop_it(rig, part):
    panel = watched(rig, "timeout-sec = <10>;", part)
    panel.write("refresh_interval_ms", 100)

    def use():
        for name, value in [("tone", 1), ("display", 0), ("refresh", 1),
                            ("tone", 0), ("display", 1), ("display", 0),
                            ("timer_hz", 0), ("ram", "f")]:
            panel.write(name, value)

    with start(panel) as dog:
        assert 10 <= starve(panel, use) <= 11.1
        use()
        assert panel.chip["irq_low"] and panel.chip["irq_edges"] == 1
        dog.write(b"V")
    assert not panel.chip["oscillator"]


@both_families
@pytest.mark.parametrize("upset", ["reset", "suspend"])
def test_survives(rig, part, upset):
    panel = watched(rig, part=part)
    with start(panel) as dog:
        if upset == "reset":
            panel.chip.power_on()
            panel.write("refresh", 1)
        else:
            suspend()
        dog.write(b".")
        assert 30 <= starve(panel) <= 32
        dog.write(b"V")


@both_families
@pytest.mark.parametrize("dip_at, refresh", [
    (1, None), (1, "hand"), (8, None), (8, "hand"), (8, "periodic"),
    (10.5, None), (15, None), (15, "hand"), (15, "periodic"), (60, None)])
def test_fires_after_a_dip_while_the_feeder_is_dead(rig, part, dip_at,
                                                    refresh):
    panel = watched(rig, "timeout-sec = <10>;", part)
    if refresh == "periodic":
        panel.write("refresh_interval_ms", 100)
    with start(panel) as dog:
        time.sleep(min(dip_at, 9.9))
        assert panel.chip["irq_edges"] == 0
        time.sleep(max(dip_at - 9.9, 0))
        panel.chip.dip()
        time.sleep(0.05)
        if refresh == "hand":
            panel.write("refresh", 1)
        elif not refresh and dip_at > 10:
            time.sleep(3)   # until the driver's next resend
        time.sleep(max(10 - dip_at, 0) + 5)
        state = panel.chip.snapshot()
        dog.write(b"V")
    # With no dip, it expires after 11 s.
    assert state["irq_low"] and state["irq_edges"] == 1 + (dip_at > 11)


@both_families
@pytest.mark.parametrize("clock", [SLOWEST, FASTEST])
def test_one_feed_after_a_dip_makes_it_punctual(rig, part, clock):
    panel = watched(rig, "timeout-sec = <10>;", part)
    panel.chip.run(f"rc-clock {clock}")
    with start(panel) as dog:
        panel.chip.dip()
        time.sleep(5)
        dog.write(b".")
        seconds = starve(panel)
        dog.write(b"V")
    assert 10 <= seconds <= 13


@pytest.mark.parametrize("end", [b".", b"V"])
def test_resending_ends_with_a_feed_or_a_stop(rig, end):
    panel = watched(rig, "timeout-sec = <30>;")
    with start(panel) as dog:
        time.sleep(40)
        dog.write(end)
        if end == b"V":
            dog.close()
        time.sleep(0.1)
        panel.chip.clear()
        time.sleep(20)
        state = panel.chip.snapshot()
        if not dog.closed:
            dog.write(b"V")
    assert not state["irq_low"] and not state["commands"]["LCD ON"]


@both_families
def test_a_dip_and_a_slow_refresh_cause_no_expiry(rig, part):
    """After a reset the chip counts at its fastest, and expires in 31 ms."""
    rig.buses(gpio=dict(access_time_ns=1000))
    panel = watched(rig, part=part)
    with start(panel) as dog:
        panel.chip.power_on()
        rig.gpio.run("access-time 1000000")
        with contextlib.suppress(TimeoutError):
            panel.write("refresh", 1)
        rig.gpio.run("access-time 1000")
        time.sleep(10)
        state = panel.chip.snapshot()
        dog.write(b"V")
    panel.chip.forget("stretched", "incomplete")
    assert state.registers["watchdog"] and state["irq_edges"] == 0


@both_families
def test_a_refresh_restores_the_rate(rig, part):
    panel = watched(rig, part=part)
    with start(panel) as dog:
        panel.chip.scramble("rate", 2)
        panel.write("refresh", 1)
        rate = panel.chip.registers["rate"]
        time.sleep(5)
        dog.write(b"V")
    assert rate == 0 and panel.chip["irq_edges"] == 0


@pytest.mark.parametrize("part, access_ns, refresh_ms", [
    ("ht1621", 100_000, 500), ("ht1622", 20_000, 500), ("ht1621", 500_000, 0)])
def test_a_dip_during_a_feed_causes_no_expiry(rig, part, access_ns,
                                              refresh_ms):
    """The rest of the feed enables it at its fastest rate. Whatever starts the
    oscillator next, a refresh or a feed, must put that right first."""
    rig.buses(gpio=dict(access_time_ns=access_ns))
    panel = watched(rig, part=part)
    with start(panel) as dog:
        for frame in range(1, 10):
            panel.write("refresh_interval_ms", 0)
            dog.write(b".")
            panel.write("refresh", 1)
            panel.write("refresh_interval_ms", refresh_ms)
            panel.chip.arm("dip", frame)
            dog.write(b".")
            time.sleep(5)
        state = panel.chip.snapshot()
        dog.write(b"V")
    panel.device.unbind()
    panel.chip.forget("stretched", "incomplete")
    assert state["mishaps"]["dips"] == 9 and state["irq_edges"] == 0


@pytest.mark.parametrize("dts, error", [("", 0),
                                        ("holtek,watchdog;", errno.EACCES)])
def test_video_has_the_timer_only_without_a_watchdog(rig, dts, error):
    panel = Segment(rig, dts)
    panel.share()
    assert Child(lambda: (become("video"),
                          panel.write("timer_hz", 1))).wait() == error
    time.sleep(3)
    assert bool(panel.chip["irq_edges"]) == (not error)


def test_a_wider_file_mode_does_not_open_the_timer(rig):
    panel = watched(rig)
    (panel.device.path / "timer_hz").chmod(0o666)
    assert Child(lambda: (become("video"),
                          panel.write("timer_hz", 1))).wait() == errno.EPERM
    with start(panel) as dog:
        dog.write(b"V")


@pytest.mark.parametrize("use", ["message", "ram_readback"])
def test_an_idle_priority_user_does_not_starve_it(rig, use):
    panel = watched(rig, glass_map("pdc-6x1"))
    panel.share()

    def hog():
        while True:
            rig.gpio.run("wait 20000000")

    def user():
        os.sched_setscheduler(0, os.SCHED_IDLE, os.sched_param(0))
        become("video")
        for number in range(0, 10 ** 12, 111111):
            if use == "message":
                panel.write(use, number % 1000000)
            else:
                panel.read(use)

    with start(panel) as dog:
        children = [Child(user)]
        time.sleep(0.05)
        children += [Child(hog) for _ in range(4)]
        for _ in range(6):
            time.sleep(5)
            dog.write(b".")
        for child in children:
            child.kill()
        statuses = [child.wait() for child in children]
        dog.write(b"V")
    assert statuses == [-9] * 5
    assert panel.chip["expiries"] == panel.number("bus_errors") == 0


def open_and_close(node):
    with open(os.open(node, os.O_WRONLY), "wb", buffering=0) as dog:
        dog.write(b"V")


@pytest.mark.parametrize("bus", ["healthy", "slow", "hung", "unpowered"])
def test_open_during_an_unbind(rig, bus):
    """A failure here is a use after free, which KASAN reports."""
    rig.buses(gpio=dict(access_time_ns=1000) if bus != "healthy" else {})
    panel = Segment(rig, "holtek,watchdog;", supply=True)
    access_ns = dict(slow=100_000, hung=10_000_000).get(bus)
    for delay in 0, 1e-5, 1e-4, 3e-4, 1e-3, 0.01, 0.03:
        node = panel.watchdog
        if access_ns:
            rig.gpio.run(f"access-time {access_ns}")
        if bus == "unpowered":
            panel.chip.run("supply dead")
            suspend()
        opener = Child(lambda: open_and_close(node))
        time.sleep(delay)
        panel.device.unbind()
        assert opener.wait() in (0, errno.ENOENT, errno.ENODEV, errno.ENXIO,
                                 errno.EIO)
        if access_ns:
            rig.gpio.run("access-time 1000")
        panel.chip.run("supply normal")
        panel.device.bind()


@pytest.mark.parametrize("policy", [os.SCHED_OTHER, os.SCHED_IDLE])
def test_an_unbind_preempts_an_open(rig, policy):
    """Each round moves the unbind by one tick of the clock. A failure here is
    a use after free too."""
    panel = watched(rig)

    def sleep_until(ns):
        time.sleep((ns - time.monotonic_ns()) / 1e9)

    def opener(node, at):
        os.sched_setscheduler(0, policy, os.sched_param(0))
        sleep_until(at - 1_000_000)
        rig.gpio.run(f"wait {at - time.monotonic_ns()}")
        open_and_close(node)

    def unbinder(at):
        real_time()
        sleep_until(at)
        panel.device.unbind()

    for ticks in range(-8, 24):
        node, at = panel.watchdog, time.monotonic_ns() + 50_000_000
        opening = Child(lambda: opener(node, at))
        assert Child(lambda: unbinder(at + ticks * TICK_NS)).wait() == 0
        assert opening.wait() in (0, errno.ENOENT, errno.ENODEV, errno.ENXIO)
        panel.device.bind()


def test_an_open_while_it_is_unregistered_is_refused(rig):
    """The core removes the name before the device number. An open that the
    driver never sees would give ENXIO."""
    panel = watched(rig)
    alias = Path("/dev/watchdog-alias")
    os.mknod(alias, stat.S_IFCHR, os.stat(panel.watchdog).st_rdev)
    opener = on_uevent("remove", Path(panel.watchdog).name,
                       lambda: os.open(alias, os.O_WRONLY))
    panel.device.unbind()
    result = opener.wait()
    alias.unlink()
    assert result == errno.ENODEV


def test_no_node_appears_in_a_probe_that_fails(rig):
    panel = Segment(rig, "holtek,watchdog;", supply=True)
    node = Path(panel.watchdog)
    panel.device.unbind()
    panel.chip.run("supply dead")

    def watch():
        while not node.exists():
            time.sleep(0.001)

    watcher = Child(watch)
    with fails(errno.EIO):
        panel.device.bind()
    watcher.kill()
    assert watcher.wait() == -9


def test_excludes_the_timer(rig):
    panel = watched(rig)
    panel.write("timer_hz", 2)
    with fails(errno.EBUSY):
        start(panel)
    panel.write("timer_hz", 0)
    with start(panel) as dog:
        panel.refuses("timer_hz", 2, errno.EBUSY)
        dog.write(b"V")
    panel.write("timer_hz", 2)
    time.sleep(2.1)
    assert panel.number("timer_ticks") == 4


def test_a_failed_start_leaves_it_off(rig):
    panel = watched(rig)
    rig.gpio.fail(1)
    with fails(errno.EIO):
        start(panel)
    time.sleep(60)
    assert panel.chip["irq_edges"] == 0


def test_unbind_while_open(rig):
    panel = watched(rig)
    with start(panel) as dog:
        panel.device.unbind()
        with fails(errno.ENODEV):
            dog.write(b".")
    time.sleep(60)
    assert panel.chip["irq_edges"] == 0


def test_wdctl(rig):
    panel = watched(rig, "timeout-sec = <12>;")
    for options, timeout in ([], 12), (["-s", "45"], 45):
        words = subprocess.check_output(["wdctl", *options, panel.watchdog],
                                        text=True).split()
        assert "ht162x" in words
        assert words[words.index("Timeout:") + 1] == str(timeout)
    time.sleep(60)
    assert panel.chip["irq_edges"] == 0


@pytest.mark.parametrize("signal, fires", [(15, False), (9, True)])
def test_busybox_watchdog(rig, signal, fires):
    panel = watched(rig)
    with subprocess.Popen(["busybox", "watchdog", "-F", "-T", "30", "-t", "10",
                           panel.watchdog]) as daemon:
        time.sleep(120)
        assert panel.chip["irq_edges"] == 0
        daemon.send_signal(signal)
    time.sleep(35)
    assert panel.chip["irq_low"] == fires
    # A watchdog that is left running holds the module.
    with start(panel) as dog:
        dog.write(b"V")


@pytest.mark.parametrize("interval", [100, 770, 1000])
def test_a_slow_refresh_does_not_starve_it(rig, interval):
    rig.buses(gpio=dict(access_time_ns=300000))
    panel = watched(rig, "timeout-sec = <1>;", "ht1622")
    panel.chip.run(f"rc-clock {FASTEST}")
    panel.write("refresh_interval_ms", interval)
    with start(panel) as dog:
        for _ in range(12):
            time.sleep(0.5)
            dog.write(b".")
        dog.write(b"V")
    assert panel.chip["modes"]["modify"] and panel.chip["irq_edges"] == 0
    panel.device.unbind()
    panel.chip.consume("stretched")


def test_a_late_retry_does_not_undo_an_expiry(rig):
    panel = watched(rig, "timeout-sec = <3>;")
    with start(panel) as dog:
        rig.gpio.fail_from(1)
        dog.write(b".")
        time.sleep(10)
        rig.gpio.heal()
        time.sleep(2)
        assert panel.chip["irq_low"] and panel.chip["irq_edges"] == 1
        dog.write(b"V")


@both_families
def test_expiries_are_counted_and_logged(rig, part):
    panel = watched(rig, "timeout-sec = <3>;", part)
    with start(panel) as dog, open(panel.device.path / "watchdog_expiries",
                                   buffering=1) as expiries:
        poller = select.poll()
        poller.register(expiries, select.POLLPRI)
        assert expiries.read() == "0\n"
        for count in 1, 2:
            dog.write(b".")
            assert not poller.poll(3000) and poller.poll(2000)
            panel.write("refresh", 1)
            time.sleep(10)
            expiries.seek(0)
            assert expiries.read() == f"{count}\n"
        dog.write(b"V")
    panel.write("timer_hz", 8)
    time.sleep(1)
    assert panel.number("watchdog_expiries") == 2
    assert ["expired" in line for line in panel.complaints()] == [True] * 2


@pytest.mark.parametrize("dts, irq_line", [("", 26),
                                           ("holtek,watchdog;", None)])
def test_expiries_need_a_watchdog_and_an_interrupt(rig, dts, irq_line):
    panel = Segment(rig, dts, irq_line=irq_line)
    assert panel.device.bound
    assert not (panel.device.path / "watchdog_expiries").exists()


# In place of the Pi's own watchdog, another that watchdogd has to feed
OTHER_BOARD = """&{/} {
    other: other-gpio {
        compatible = "monolcd,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
    };
    other-model {
        compatible = "monolcd,sim-ht1621";
        cs-line = <&other 0>; wr-line = <&other 1>; data-line = <&other 2>;
    };
    other-client {
        compatible = "holtek,ht1621";
        cs-gpios = <&other 0 1>; wr-gpios = <&other 1 1>;
        data-gpios = <&other 2 0>;
        holtek,watchdog;
    };
};"""


@pytest.mark.parametrize("close", [False, True])
def test_a_hung_expander_holds_up_no_other_watchdog(rig, close):
    rig.buses(gpio=dict(access_time_ns=1000))
    panel = watched(rig)
    rig.overlay(OTHER_BOARD)
    node, = Path("/sys/devices/platform/other-client/watchdog").iterdir()
    with open(f"/dev/{node.name}", "wb", buffering=0) as other:
        dog = start(panel)
        rig.gpio.run("access-time 1000000000")
        time.sleep(5)
        before = time.monotonic()
        if close:
            dog.write(b"V")
            dog.close()
            dog = start(panel)
        dog.write(b".")
        waited = time.monotonic() - before
        time.sleep(15)
        expiries = find("other-model")["expiries"]

        rig.gpio.run("access-time 1000")
        time.sleep(2)
        recovered = panel.chip.snapshot()
        dog.write(b"V")
        dog.close()
        other.write(b"V")
    assert expiries == 0 and waited < 0.3
    assert recovered.registers["watchdog"] and not recovered["irq_low"]
