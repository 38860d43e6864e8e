# SPDX-License-Identifier: GPL-2.0-only
"""Long lines and pages, on the drivers' panels."""

import signal
import time

import pytest

from ht162x.panel import six_digits
from splc792a.panel import Character
from st7565r.panel import Pixel
from st7565r.typeset import typeset
from tool.showing import end, glass, history, send, shown, stream


def test_a_line_that_is_repeated_scrolls_on(rig):
    digits = glass(rig)
    with stream() as process:
        for _ in range(5):
            send(process, b"123456789\n")
        assert six_digits(digits.chip) == "345678"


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


TITLE = "A Rather Long Title In Several Movements"


def test_a_line_that_changes_in_part_scrolls_on(rig):
    text, digits = Character(rig), glass(rig)
    seen = []
    with stream() as process:
        for second in range(10, 30):
            process.stdin.write(b"\f12:00:%d Living room 21.5C 480\n" % second)
            seen += history(lambda: (text.seen()[0], six_digits(digits.chip)),
                            1)
    assert " room 21.5C 480" in {row[-15:] for row, _ in seen}
    assert "5C 480" in {number for _, number in seen}


def test_a_designed_screen_scrolls_on_every_panel(rig):
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)
    with stream("--layout") as process:
        send(process, f"{TITLE}\t42\n".encode())
        assert history(text.seen, 3)[:3] == [
            ["A Rather Long 42", ""], [" Rather Long  42", ""],
            ["Rather Long T 42", ""]]
        assert len(history(lambda: six_digits(digits.chip), 2)) >= 4
        assert 4 <= len(history(pixels.seen, 2)) <= 6


def test_a_step_sends_only_its_own_rows_pages(rig):
    pixels = Pixel(rig)
    with stream("--layout") as process:
        send(process, f"1\n2\n{TITLE}\n4\n5\n6\n7\n8\n".encode())
        pixels.chip.clear()
        time.sleep(4)
        assert {item for item in pixels.chip.wire()
                if item.startswith("cb")} == {"cb2"}


@pytest.mark.parametrize("ending", [None, signal.SIGINT, signal.SIGTERM])
def test_scrolling_ends_at_the_lines_start(rig, ending):
    pixels, text = Pixel(rig), Character(rig)
    with stream("--layout", preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL)) as process:
        send(process, f"{TITLE}\n".encode())
        time.sleep(5)
        if ending:
            process.send_signal(ending)
            process.wait(1)
        assert end(process) == (-(ending or 0), "")
    time.sleep(0.1)
    assert pixels.seen() == typeset("A Rather Long Title…",
                                    options=["--layout"])
    assert text.read("message") == TITLE
