# SPDX-License-Identifier: GPL-2.0-only
"""monolcd show over time: real programs, pages, and panels that come and go.

The guest's time is virtual, so these sleeps take none and are repeatable.
"""

import os
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

from ht162x.panel import six_digits
from rig.panel import become
from splc792a.panel import Character
from st7565r.panel import Drm, Pixel
from st7565r.typeset import typeset
from tests.show.previews import scan
from tool.showing import SHOW, end, glass, name, send, show, shown, stream

# A panel that becomes usable must have the text within this time.
CATCH_UP = 2
BLANK, UNBLANK = 1, 0


def piped(command, **options):
    """Start a shell command with its output going to show."""
    return subprocess.Popen(
        ["sh", "-c", f'{command} | "$0" "$1"', *SHOW], start_new_session=True,
        stdin=subprocess.DEVNULL, env={**os.environ, "TERM": "xterm"},
        **options)


def history(look, seconds, step=0.1):
    """What look() returns over this time, without immediate repeats."""
    seen = []
    for _ in range(round(seconds / step)):
        time.sleep(step)
        if (now := look()) not in seen[-1:]:
            seen.append(now)
    return seen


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


def test_a_qr_code_scans_off_the_glass(rig, tmp_path):
    pixels = Pixel(rig)
    for text in "WIFI:S:guest;T:WPA;P:correct horse;;", "x" * 260:
        code = subprocess.check_output(["qrencode", "-o", "-", text])
        shown("--picture", "-", "Scan", "me", input=code)
        assert scan(pixels.seen(), tmp_path) == f"{text}\n"


def test_text_panels_get_the_lines_beside_a_picture(rig, tmp_path):
    text = Character(rig)
    Image.new("1", (8, 8)).save(tmp_path / "a.png")
    shown("--picture", tmp_path / "a.png", "Scan", "me")
    assert text.seen() == ["Scan", "me"]


def test_the_options_reach_the_pixel_panel(rig):
    pixels = Pixel(rig)
    font = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
    shown("--font", font, "--size", "20", "--align", "right", "a", "long")
    assert pixels.seen() == typeset("a", "long", options=[
        "--font", font, "--size=20", "--align=right"])


@pytest.mark.parametrize("option, value", [
    ("--size", "4"), ("--size", "256"), ("--size", "8pt"), ("--page", "0"),
    ("--page", "nan"), ("--page", "-1"), ("--align", "top")])
def test_a_bad_value_says_what_is_allowed(option, value):
    status, said = show(option, value, "text")
    assert status == 2 and said.startswith(f"monolcd: {option} must be ")


def test_with_no_font_the_text_panels_carry_on(rig, tmp_path):
    Pixel(rig)
    text = Character(rig)
    status, said = show("42", env={**os.environ, "MONOLCD_FONTS": tmp_path})
    assert (status, text.seen()) == (1, ["42", ""])
    assert "sudo apt install fonts-terminus-otb" in said


def test_the_same_text_from_a_new_call_scrolls_on_with_a_gap(rig):
    digits = glass(rig)
    seen = set()
    for _ in range(8):
        shown("123456789")
        seen.update(history(lambda: six_digits(digits.chip), 0.9))
    assert {"456789", "789  1", "9  123"} <= seen


def test_pages_turn_and_the_round_is_finished(rig):
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)
    with stream("--page", "1") as process:
        process.stdin.write(b"1\n2\n3\n")
        assert history(lambda: six_digits(digits.chip).strip(), 3.5) == [
            "1", "2", "3", "1"]
        assert end(process) == (0, "")
    time.sleep(0.1)
    assert six_digits(digits.chip).strip() == "3"
    assert text.seen() == ["3", ""]
    assert pixels.seen() == typeset("1", "2", "3")


def test_new_text_does_not_hold_back_the_pages(rig):
    text = Character(rig)
    tops = []
    with stream("--page", "1") as process:
        for number in range(8):
            send(process, b"\fa\n%d\nb\n%d\n" % (number, number))
            tops.append(text.seen()[0])
            assert text.seen()[1] == str(number)
    assert "".join(tops) == "aaabbbaa"


def test_a_page_waits_for_its_line_to_scroll(rig):
    digits = glass(rig)
    with stream("--page", "1", "123456789", "0") as process:
        seen = history(lambda: six_digits(digits.chip), 4)
        assert end(process) == (0, "")
    assert seen[0] == "123456" and "456789" in seen and seen[-1] == "0     "


def test_a_blanked_panel_has_the_latest_text_when_it_wakes(rig):
    pixels = Pixel(rig)
    with stream() as process:
        send(process, b"\f21:59\n")
        pixels.blank(BLANK)
        send(process, b"\f22:00\n")
        assert not pixels.seen()
        pixels.blank(UNBLANK)
        time.sleep(0.1)
        assert pixels.seen() == typeset("22:00")
        assert end(process) == (0, "")


def test_panels_that_bind_later_or_again_get_the_latest_text(rig):
    with stream("--wait") as process:
        send(process, b"\f1\n\f42\n")
        pixels, text, digits = panels = Pixel(rig), Character(rig), glass(rig)
        for _ in range(2):
            time.sleep(CATCH_UP)
            assert pixels.seen() == typeset("42")
            assert text.seen() == ["42", ""]
            assert six_digits(digits.chip) == "42    "
            for panel in panels:
                panel.device.unbind()
            time.sleep(1)
            for panel in panels:
                panel.device.bind()
        time.sleep(CATCH_UP)
        assert end(process)[0] == 0


def test_a_second_panel_joins_a_stream_without_wait(rig):
    Character(rig)
    with stream() as process:
        send(process, b"42\n")
        digits = glass(rig)
        time.sleep(CATCH_UP)
        assert six_digits(digits.chip) == "42    "
        assert end(process) == (0, "")


def test_wait_holds_its_arguments_for_the_first_panel(rig):
    with stream("--wait", "Hello") as process:
        time.sleep(60)
        assert process.poll() is None
        text = Character(rig)
        assert process.wait(CATCH_UP) == 0
    time.sleep(0.1)
    assert text.seen() == ["Hello", ""]


def test_a_panel_that_is_released_gets_the_latest_text(rig):
    pixels = Pixel(rig)
    with Drm(pixels.card) as client, stream("--wait") as process:
        send(process, b"42\n")
        time.sleep(10)
        client.fd, held = os.open(os.devnull, os.O_RDONLY), client.fd
        os.close(held)
        time.sleep(CATCH_UP)
        assert pixels.seen() == typeset("42")
        assert end(process)[0] == 0


def test_wait_outlasts_udev_setting_the_permissions(rig):
    text = Character(rig)
    program = os.open(os.environ["MONOLCD_SHOW"], os.O_RDONLY)
    with subprocess.Popen(
            [f"/proc/self/fd/{program}", "--wait", "42"], pass_fds=[program],
            preexec_fn=lambda: become("video"),
            stderr=subprocess.PIPE) as process:
        os.close(program)
        time.sleep(10)
        text.share()
        assert process.wait(CATCH_UP) == 0
        assert process.stderr.read().decode().startswith(
            f"monolcd: {name(text)} is not yours to write")
    time.sleep(0.1)
    assert text.seen() == ["42", ""]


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
    def sleeps():
        return re.search(r"^voluntary_ctxt_switches:.*", Path(
            f"/proc/{process.pid}/status").read_text(), re.M)[0]

    if situation != "none":
        pixels, _, _ = Pixel(rig), Character(rig), glass(rig)
    held = pixels.card if situation == "busy" else os.devnull
    with open(held), stream("--wait", "--page", "1") as process:
        send(process, b"a line that has to scroll\n")
        time.sleep(5)
        before = sleeps()
        time.sleep(600)
        assert sleeps() == before
        process.terminate()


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
