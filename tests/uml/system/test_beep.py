# SPDX-License-Identifier: GPL-2.0-only
"""monolcd beep, in each common shell."""

import os
import signal
import subprocess
import time

import pytest

from ht162x.panel import Segment
from rig.panel import ROOT, become
from system.recipes import cooking

STOPPING = {signal.SIGTSTP, signal.SIGTTIN, signal.SIGTTOU}
HARMLESS = {signal.SIGCHLD, signal.SIGCONT, signal.SIGURG, signal.SIGWINCH}
FATAL = (signal.valid_signals() - STOPPING - HARMLESS
         - {signal.SIGKILL, signal.SIGSTOP})


@pytest.fixture(params=[["dash"], ["bash"], ["busybox", "sh"]], ids=" ".join)
def shell(request):
    return request.param


def default_signals():
    for number in FATAL | STOPPING:
        signal.signal(number, signal.SIG_DFL)


def beep(shell, *arguments):
    return cooking([*shell, ROOT / "tools/monolcd", "beep", *arguments],
                   "/tmp", preexec_fn=default_signals)


def refused(*arguments, **options):
    done = subprocess.run(["sh", "monolcd", "beep", *arguments], text=True,
                          cwd=ROOT / "tools", capture_output=True, **options)
    return done.returncode, done.stderr


def sounding(panel):
    return bool(panel.chip["tone_hz"])


def wait_for_sound(panel):
    deadline = time.monotonic() + 5
    while not sounding(panel):
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize("arguments, seconds", [([], 0.2), (["2.5"], 2.5)])
def test_it_lasts_as_long_as_asked(rig, shell, arguments, seconds):
    panel = Segment(rig)
    with beep(shell, *arguments) as process:
        wait_for_sound(panel)
        time.sleep(seconds - 0.05)
        assert sounding(panel)
        time.sleep(0.15)
        assert not sounding(panel) and process.wait(1) == 0


def test_ctrl_c_silences_it_at_once(rig, shell):
    panel = Segment(rig)
    with beep(shell, "60") as process:
        wait_for_sound(panel)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(1) == -signal.SIGINT and not sounding(panel)


def test_so_does_any_other_signal(rig, shell):
    panel = Segment(rig)
    numbers = {signal.SIGHUP, signal.SIGQUIT, signal.SIGTERM, signal.SIGUSR1,
               signal.SIGTSTP, signal.SIGRTMIN, signal.SIGRTMAX}
    if shell == ["dash"]:
        numbers |= {number for number in FATAL | STOPPING if number < 32}
    for number in sorted(numbers):
        with beep(shell, "60") as process:
            wait_for_sound(panel)
            process.send_signal(number)
            time.sleep(0.3)
            assert not sounding(panel), number
            process.send_signal(signal.SIGCONT)
            status = process.wait(1)
            # bash and busybox always ignore a SIGQUIT that has no trap.
            survives = number in STOPPING or (
                number == signal.SIGQUIT and shell != ["dash"])
            assert status == (1 if survives else -number)


def test_a_harmless_signal_changes_nothing(rig, shell):
    panel = Segment(rig)
    with beep(shell, "2") as process:
        wait_for_sound(panel)
        for number in HARMLESS:
            process.send_signal(number)
        time.sleep(1)
        assert sounding(panel) and process.wait(2) == 0


def test_no_buzzer(rig):
    nothing = refused()
    assert nothing[0] == 1 and "there is no buzzer" in nothing[1]
    Segment(rig, part="fm1905")
    assert refused() == nothing


def test_a_bad_time_or_user_is_refused(rig):
    panel = Segment(rig)
    for seconds in "soon", "1s", ".", "1.2.3", "-1":
        status, said = refused(seconds)
        assert status == 2 and f"'{seconds}'" in said
    status, said = refused(preexec_fn=become)
    assert status == 1 and "join the video group" in said
    assert not sounding(panel)
