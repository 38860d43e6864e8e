# SPDX-License-Identifier: GPL-2.0-only
"""Sharing a panel: --for, and --clear."""

import contextlib
import fcntl
import os
import random
import signal
import subprocess
import time

import pytest

from ht162x.panel import BATTERY, led, six_digits
from rig.board import SEED
from rig.panel import Child, become
from splc792a.panel import Character
from st7565r.panel import Pixel
from st7565r.typeset import typeset
from tool.showing import (SHOW, as_user, end, glass, history, send, shown,
                          sleeps, stream)


class Panels:
    def __init__(self, rig):
        self.all = Pixel(rig), Character(rig), glass(rig)
        self.pixels, self.text, self.digits = self.all
        self.drawn = {}

    def share(self):
        for panel in self.all:
            panel.share()
        subprocess.run(["chgrp", "video", self.pixels.fb], check=True)
        os.chmod(self.pixels.fb, 0o660)

    def check(self, word):
        """Each panel shows this."""
        if word not in self.drawn:
            self.drawn[word] = typeset(word) if word else set()
        assert self.text.seen() == [word, ""]
        assert six_digits(self.digits.chip).strip() == word
        assert self.pixels.seen() == self.drawn[word]


@pytest.fixture
def panels(rig):
    return Panels(rig)


def alert(seconds, *arguments):
    return stream("--for", str(seconds), *arguments,
                  preexec_fn=lambda: signal.signal(signal.SIGINT,
                                                   signal.SIG_DFL))


def test_an_alert_shows_for_its_time_and_gives_the_panels_back(panels):
    shown("1")
    with alert(10, "2") as process:
        time.sleep(9.8)
        panels.check("2")
        assert process.wait(0.5) == 0
    time.sleep(0.1)
    panels.check("1")


def test_what_other_programs_drew_comes_back(panels):
    before = [panel.draw(3) for panel in panels.all]
    with alert(1, "2"):
        time.sleep(0.5)
        panels.check("2")
        led("battery-1", "brightness", int(
            BATTERY[1] not in panels.digits.chip.segments))
        toggled = BATTERY[1] in panels.digits.chip.segments
    time.sleep(0.1)
    assert (BATTERY[1] in panels.digits.chip.segments) == toggled
    led("battery-1", "brightness", int(not toggled))
    time.sleep(0.1)
    assert [panel.seen() for panel in panels.all] == before


def test_a_line_that_scrolled_comes_back_from_its_start(panels):
    shown("123456789")
    time.sleep(2)
    shown("--for", "1", "0")
    assert history(lambda: six_digits(panels.digits.chip), 0.8) == [
        "123456", "234567"]


def test_the_time_of_piped_text_starts_when_it_comes(panels):
    shown("1")
    with alert(2) as process:
        time.sleep(5)
        panels.check("1")
        send(process, b"2\n")
        panels.check("2")
        assert process.wait(2) == 0
    time.sleep(0.1)
    panels.check("1")


def test_a_stream_keeps_reading_and_then_draws_its_latest(panels):
    with stream() as process:
        send(process, b"\f1\n")
        with alert(600, "2"):
            time.sleep(0.5)
            send(process, b"\f3\n" * 50000 + b"\f4\n")
            time.sleep(5)
            before = sleeps(process)
            time.sleep(500)
            assert sleeps(process) == before
            panels.check("2")
        time.sleep(0.3)
        panels.check("4")
        assert end(process) == (0, "")


def test_single_calls_wait_and_the_newest_stays(panels):
    with alert(3, "0"), contextlib.ExitStack() as stack:
        calls = []
        for word in "1234":
            time.sleep(0.3)
            calls.append(stack.enter_context(stream(word)))
        time.sleep(1)
        panels.check("0")
        assert [call.poll() for call in calls] == [None] * 4
        assert [call.wait(3) for call in calls] == [0] * 4
    time.sleep(0.1)
    panels.check("4")


def test_a_quiet_stream_does_not_draw_over_what_came_back(panels):
    with stream() as process:
        send(process, b"1\n")
        shown("2")
        shown("--for", "1", "3")
        time.sleep(5)
        panels.check("2")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM,
                                    signal.SIGHUP])
def test_a_signal_gives_the_panels_back(panels, number):
    shown("1")
    with alert(60, "2") as process:
        time.sleep(1)
        process.send_signal(number)
        assert process.wait(1) == -number
    time.sleep(0.1)
    panels.check("1")


@pytest.mark.parametrize("newer", [b"", b"\f3\n"])
def test_after_sigkill_a_stream_draws_again(panels, newer):
    with stream() as process:
        send(process, b"1\n")
        with alert(60, "2") as killed:
            time.sleep(1)
            send(process, newer)
            killed.kill()
        time.sleep(0.5)
        panels.check("3" if newer else "1")


def test_a_newer_alert_replaces_an_older_one(panels):
    shown("1")
    with alert(60, "2") as older:
        time.sleep(1)
        with alert(2, "3"):
            time.sleep(0.2)
            assert older.poll() == 0
            panels.check("3")
    time.sleep(0.1)
    panels.check("1")


def test_an_older_alert_keeps_the_panels_that_the_newer_leaves(panels):
    shown("1")
    with alert(5, "2"):
        time.sleep(1)
        shown("--for", "1", "--on", "splc792a", "3")
        assert panels.text.seen() == ["1", ""]
        assert panels.pixels.seen() == typeset("2")
    time.sleep(0.1)
    panels.check("1")


def test_a_suspended_call_holds_the_others_up_only_briefly(panels):
    with alert(1, "1"):
        time.sleep(0.3)
        stopped = subprocess.Popen([*SHOW, "2"])
        time.sleep(0.3)
        stopped.send_signal(signal.SIGSTOP)
    try:
        shown("3", timeout=2)
        panels.check("3")
    finally:
        stopped.kill()
        stopped.wait()


def test_members_of_video_and_root_share_a_panel(panels):
    panels.share()
    with as_user() as process:
        send(process, b"1\n")
        with alert(60, "2") as older:
            time.sleep(1)
            send(process, b"\f3\n")
            panels.check("2")
            with as_user("--for", "1", "4") as newer:
                assert older.wait(0.5) == 0
                time.sleep(0.3)
                panels.check("4")
                assert end(newer) == (0, "")
        time.sleep(0.3)
        panels.check("3")
        assert end(process) == (0, "")


def test_a_user_who_may_not_draw_cannot_hold_a_panel(panels):
    def lock_all_that_can_be_opened():
        become()
        held = []
        for path in [panels.pixels.fb, *(file for panel in panels.all for file
                                         in panel.device.path.iterdir())]:
            with contextlib.suppress(OSError):
                held.append(os.open(path, os.O_RDONLY))
                fcntl.flock(held[-1], fcntl.LOCK_EX)
                fcntl.lockf(held[-1], fcntl.LOCK_SH)
        time.sleep(5)

    panels.share()
    holder = Child(lock_all_that_can_be_opened)
    with as_user("--for", "60", "1", groups=()) as outsider:
        assert outsider.wait(1) == 1
    shown("2", timeout=1)
    panels.check("2")
    assert holder.wait() == 0


def test_a_direct_write_is_not_held_back(panels):
    with alert(1, "1"):
        time.sleep(0.3)
        panels.text.say("2\n")
        assert panels.text.seen() == ["2", ""]


@pytest.mark.parametrize("ending", [None, signal.SIGTERM])
def test_clear_wipes_only_its_own_text(panels, ending):
    with stream("--clear") as process:
        send(process, b"1\n")
        shown("--on", "splc792a", "Halted")
        if ending:
            process.send_signal(ending)
            process.wait(1)
        assert end(process) == (-(ending or 0), "")
    time.sleep(0.1)
    assert panels.text.seen() == ["Halted", ""]
    assert not panels.pixels.seen() and not panels.digits.chip.segments


def test_clear_outlasts_an_alert(panels):
    with stream("--clear") as process:
        send(process, b"1\n")
        with alert(2, "2"):
            time.sleep(0.5)
            process.terminate()
            time.sleep(0.5)
            panels.check("2")
        assert process.wait(1) == -signal.SIGTERM
    time.sleep(0.1)
    panels.check("")


@pytest.mark.parametrize("run", range(int(os.environ.get("MONOLCD_RUNS", 6))))
def test_random_sharing_ends_on_the_newest_text(panels, run):
    """A rebind or a killed alert loses what a single call drew, so the stream
    has a new line after each. It is the stream that makes the panels right."""
    choose = random.Random(f"{SEED} {run}")
    others, alerts = [], []
    with stream("--wait") as process:
        wanted = "0"
        send(process, b"\f0\n")
        for number in map(str, range(1, 25)):
            act = choose.choice(["line", "call", "alert", "alert", "signal",
                                 "kill", "rebind"])
            if act == "call":
                others.append(subprocess.Popen([*SHOW, number]))
            elif act == "alert":
                alerts.append(subprocess.Popen(
                    [*SHOW, "--for", choose.choice(["0.2", "1", "4"]), "-"]))
            elif act in ("signal", "kill") and alerts:
                alerts[-1].send_signal(signal.SIGKILL if act == "kill" else
                                       signal.SIGTERM)
            elif act == "rebind":
                device = choose.choice(panels.all).device
                device.unbind()
                device.bind()
            if act in ("line", "kill", "rebind"):
                process.stdin.write(f"\f{number}\n".encode())
            if act in ("line", "kill", "rebind", "call"):
                wanted = number
            time.sleep(choose.choice([0.05, 0.15, 0.7]))

        time.sleep(8)
        assert None not in [each.poll() for each in others + alerts]
        panels.check(wanted)
        assert end(process)[0] in (0, 1)
