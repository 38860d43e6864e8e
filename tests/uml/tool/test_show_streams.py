# SPDX-License-Identifier: GPL-2.0-only
"""Input that comes over time, from real programs too, and signals.

The guest's time is virtual, so these sleeps take none and are repeatable.
"""

import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

from ht162x.panel import six_digits
from splc792a.panel import Character, drawn
from st7565r.panel import Pixel, lines_of_ink
from st7565r.typeset import typeset
from tool.showing import (SHOW, end, glass, history, piped, send, shown,
                          sleeps, stream)


def test_a_stream_shows_each_line_as_it_is_completed(rig):
    text, digits = Character(rig), glass(rig)
    text.say("\n")
    with stream() as process:
        for data, rows in [(b"42", ["", ""]), (b"\n", ["42", ""]),
                           (b"7\xc2", ["42", ""]), (b"\xb0\r", ["42", "7°"]),
                           (b"\n8\n9", ["7°", "8"])]:
            send(process, data)
            assert text.seen() == drawn(*rows)
            assert six_digits(digits.chip).strip() == (rows[1] or rows[0])
        assert end(process) == (0, "")
    time.sleep(0.1)
    assert text.seen() == ["8", "9"]


def test_a_form_feed_waits_for_its_line(rig):
    text = Character(rig)
    with stream() as process:
        send(process, b"1\n2\n\f3")
        assert text.seen() == ["1", "2"]
        send(process, b"\n")
        assert text.seen() == ["3", ""]


def test_a_thousand_lines_are_drawn_once(rig):
    pixels, digits = Pixel(rig), glass(rig)
    shown(input=b"".join(b"%d\n" % number for number in range(990, 1001)))
    last = pixels.seen()
    assert lines_of_ink(last)[-5:] == [3, 3, 3, 3, 4]
    shown("")
    digits.chip.clear()
    with stream() as process:
        for number in range(1, 1001):
            process.stdin.write(b"%d\n" % number)
        time.sleep(0.2)
        assert pixels.seen() == last
        assert six_digits(digits.chip) == "1000  "
        assert digits.chip["frames"] == 1


def test_a_loop_with_clear_shows_one_reading_and_does_not_flicker(rig):
    text = Character(rig)
    text.say("\n")
    with piped("for n in 1 2 3; do clear; sleep 0.2; echo 21.$n; sleep 1; "
               "done"):
        assert history(text.seen, 4) == [
            ["", ""], ["21.1", ""], ["21.2", ""], ["21.3", ""]]


def test_watch(rig, tmp_path):
    pixels, text = Pixel(rig), Character(rig)
    (tmp_path / "now").write_text("Load 0.25\nUsers 10\n")
    with piped("watch -t -n 1 cat now", cwd=tmp_path) as process:
        try:
            time.sleep(0.5)
            for lines in (["Load 0.25", "Users 10"], ["Load 1.25", "Users 9"],
                          ["Idle"], ["Load 12.50", "Users 100"]):
                (tmp_path / "now").write_text("\n".join(lines) + "\n")
                time.sleep(1.2)
                assert text.seen() == [*lines, ""][:2]
            assert pixels.seen() == typeset(*lines)
        finally:
            os.killpg(process.pid, signal.SIGTERM)


@pytest.mark.parametrize("command", [
    "pv -f -p -w 16 -L 100k data 2>&1 >copy",
    "rsync --bwlimit=100 --outbuf=N --info=progress2 data copy"])
def test_a_meters_percentage_comes_into_view(rig, tmp_path, command):
    text = Character(rig)
    text.say("\n")
    (tmp_path / "data").write_bytes(bytes(600_000))
    with piped(command, cwd=tmp_path) as process:
        screens = history(text.seen, 8)
    assert process.returncode == 0
    shares = [int(found[1]) for top, _ in screens
              if (found := re.search(r"(\d+)%", top))]
    assert len(set(shares)) >= 4 and shares == sorted(shares), screens
    assert {bottom for _, bottom in screens} == {""}


def test_a_line_starts_no_process_and_needs_no_tmp(rig):
    pixels, _, _ = Pixel(rig), Character(rig), glass(rig)
    with stream(env={"TMPDIR": "/nowhere", "PATH": "/nowhere"}) as process:
        send(process, b"\f1\n")
        before = os.listdir(f"/proc/{process.pid}/fd")
        for number in range(2, 10):
            send(process, b"\f%d\n" % number)
        assert pixels.seen() == typeset("9")
        assert os.listdir(f"/proc/{process.pid}/fd") == before
        # The page faults of its children
        assert Path(f"/proc/{process.pid}/stat").read_text().split()[10] == "0"


@pytest.mark.parametrize("situation", ["panels", "none", "busy"])
def test_it_does_not_wake_while_nothing_happens(rig, situation):
    if situation != "none":
        pixels, _, _ = Pixel(rig), Character(rig), glass(rig)
    held = pixels.card if situation == "busy" else os.devnull
    with open(held), stream("--wait", "--page", "1") as process:
        send(process, b"a line that has to scroll\n")
        time.sleep(5)
        before = sleeps(process)
        time.sleep(600)
        assert sleeps(process) == before
        process.terminate()


def test_a_signal_leaves_nothing_behind(rig):
    Character(rig)
    before = set(os.listdir("/tmp"))
    with stream() as process:
        send(process, b"1\n")
        process.send_signal(signal.SIGTERM)
        assert process.wait(1) in (-signal.SIGTERM, 128 + signal.SIGTERM)
        time.sleep(0.1)
        with pytest.raises(BrokenPipeError):
            process.stdin.write(b"2\n")
        assert process.stderr.read() == b""
    assert set(os.listdir("/tmp")) == before


def test_ctrl_c_ends_a_loop_in_bash(rig):
    Character(rig)
    with subprocess.Popen(
            ["bash", "-c", 'while :; do "$0" "$1"; done', *SHOW],
            stdin=subprocess.PIPE, start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as loop:
        time.sleep(1)
        os.killpg(loop.pid, signal.SIGINT)
        try:
            assert loop.wait(1) == -signal.SIGINT
        finally:
            loop.kill()


def test_a_signal_during_a_single_calls_write_is_not_lost(rig):
    rig.buses(gpio=dict(access_time_ns=1_000_000))
    glass(rig)
    with stream("888888") as process:
        time.sleep(0.05)
        process.terminate()
        assert process.wait(5) == -signal.SIGTERM
