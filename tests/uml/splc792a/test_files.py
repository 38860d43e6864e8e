# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: message and rowN, and languages there and on /dev/lcd."""

import errno
import os
import subprocess
import time

import pytest

from rig.panel import background, fails
from splc792a.panel import BARS, Character, drawn

TITLE = "The Rise and Fall of a Long Name"
# On either path
LANGUAGES = {
    "КИНО МОСКВА": "KИHO MOCKBA", "ΑΘΗΝΑ": "AΘHNA", "Cafe\u0301": "Café",
    "5′ ♪ a‑b": "5' ♪ a-b", "→\ufe0f|": "→|", "25℃": "25°C", "👍🏽ジ": "??",
    f"{BARS}Dvořák": f"{BARS}Dvorak", f"{BARS}Việt ł": f"{BARS}Viet l",
}
TWO_LINES = "Grüße\n5 €\n"
FILES = [
    *(TWO_LINES.replace("\n", end).encode(encoding)
      for end in ("\n", "\r\n", "\r")
      for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
    f"\ufeff{TWO_LINES}".encode("utf-16-be"),
    f"{TWO_LINES}\n  \r\n\n".encode(),
    "\x1b[H\x1b[2J\x1b[3J\x1b[1;31mGrüße\x1b[m\n5\t€".encode(),
]


def at_100_khz(rig):
    rig.buses(i2c=dict(clock_frequency=100000))
    return Character(rig)


def test_languages(rig):
    panel = Character(rig)
    for text, shown in LANGUAGES.items():
        panel.say(text)
        assert panel.seen() == drawn(shown, ""), text
        assert panel.read("message") == text
        panel.send(f"\f\n{text}")
        assert panel.seen() == drawn("", shown), text


@pytest.mark.parametrize("part, dts, degree", [
    ("st7032", "sunplus,bias = <4>;", "\xf2"),
    ("splc792a", 'sunplus,rom = "japanese";', drawn("°")[0])])
def test_kana(rig, part, dts, degree):
    panel = Character(rig, dts, part=part)
    panel.send("ラジオ てすと 25℃")
    panel.write("row1", "ラシ\u3099オ てすと 25℃")
    assert panel.seen() == [
        "ﾗｼﾞｵ ﾃｽﾄ 25".encode("shift_jis").decode("latin-1") + degree + "C"] * 2


def test_a_file_however_it_was_saved_or_split(rig):
    panel = Character(rig)
    for data in FILES:
        for pieces in [data], [bytes([byte]) for byte in data]:
            panel.say("x\ny")
            panel.say(*pieces)
            assert panel.seen() == drawn("Grüße", "5 €"), pieces
            assert panel.read("message") == TWO_LINES[:-1]


def test_a_shell_sends_a_line_at_a_time(rig):
    panel = at_100_khz(rig)
    panel.say("Steady\nturn 1")
    panel.chip.clear()
    script = r"""printf 'Steady\nturn 1\n\n' >message; sleep 0.05
        { echo Steady; sleep 0.015; echo turn 2; } >message; sleep 0.05"""
    subprocess.run(["bash", "-ec", script], cwd=panel.device.path, check=True)
    assert panel.seen() == ["Steady", "turn 2"] and panel.chip["bytes"] == 5
    panel.say("one")
    assert panel.seen() == ["one", ""]


def test_too_much_changes_nothing(rig):
    panel = Character(rig)
    panel.say("a\nb")
    panel.refuses("message", "1\n2\n3", errno.EFBIG)
    panel.refuses("row0", "1\n2", errno.EFBIG)
    panel.refuses("message", "1\n" + "€" * 256)
    with open(panel.device.path / "message", "wb", buffering=0) as file:
        file.write(b"a\n")
        with fails(errno.EFBIG):
            file.write(b"2\n3\n4\n")
        with fails(errno.EINVAL):
            os.pwrite(file.fileno(), b"x", 9)
        file.write(b"b")
        with fails(errno.EFBIG):
            for _ in range(3):
                file.write(b"\x1b[m" * 1000)
    time.sleep(0.05)
    assert panel.seen() == ["a", "b"] and panel.read("message") == "a\nb"

    longest = "\n".join(["€" * 255, "℃" * 255])
    panel.say(longest)
    assert panel.read("message") == longest


def test_a_row_is_there_on_return_and_leaves_the_other(rig):
    panel = at_100_khz(rig)
    panel.write("row0", "top")
    panel.write("row1", "12:00")
    assert panel.seen() == ["top", "12:00"]
    panel.chip.clear()
    panel.write("row1", "12:01\n")
    assert panel.seen() == ["top", "12:01"] and panel.chip["bytes"] == 5

    rig.i2c.fail_from(1)
    panel.refuses("row0", "lost", errno.ENXIO)
    time.sleep(0.1)
    rig.i2c.heal()
    panel.write("row0", "back")
    assert panel.seen() == ["back", "12:01"]


def test_two_loops_each_with_its_own_row(rig):
    panel = Character(rig)
    with background(lambda: panel.write("row0", time.monotonic_ns() % 999)):
        for n in range(50):
            panel.write("row1", n)
            assert panel.seen()[1] == str(n)


def test_one_row_has_no_row1(rig):
    panel = Character(rig, "display-height-chars = <1>;", rows=1)
    assert not {"row1", "backlight"} & set(os.listdir(panel.device.path))
    panel.refuses("message", "1\n2", errno.EFBIG)
    panel.say("1\n\n")
    assert panel.seen() == ["1"]


def test_the_node_and_the_files_edit_the_same_cells(rig):
    panel = Character(rig)
    panel.send(b"typed\xff\n\xc3\xbc")
    assert panel.read("message") == "typed\ufffd\nü"
    panel.write("row0", "written")
    panel.send("\x1b[HW")
    assert panel.seen() == drawn("Written", "ü")
    assert panel.read("row0") == "Written"

    panel.send("^R^R")
    panel.write("row1", "0123456789abcdef")
    assert panel.seen() == ["  Written", "0123456789abcdef"]
    panel.say("whole")
    panel.send("\x1b[HW")
    assert panel.seen() == ["Whole", ""]


def test_a_row_does_not_end_the_hold_of_a_clear(rig):
    panel = Character(rig)
    panel.send("same")
    panel.chip.clear()
    panel.send("\f", pause=0.001)
    panel.write("row1", "x")
    panel.send("same")
    assert panel.seen() == ["same", "x"] and panel.chip["flickers"] == 0


def test_a_title_scrolls_above_a_clock(rig):
    panel = at_100_khz(rig)
    assert panel.number("scroll_step_ms") == 500
    panel.say(f"{TITLE}\n12:00")
    time.sleep(0.2)
    for step in range(38):
        window = (f"{TITLE}   " * 3)[step:step + 16]
        assert panel.seen() == [window.rstrip(), "12:00"]
        panel.chip.clear()
        while not panel.chip["bytes"]:
            time.sleep(0.1)
        time.sleep(0.01)
        assert panel.chip["transfers"] == 1 and panel.chip["bytes"] <= 20

    panel.write("scroll_step_ms", 0)
    panel.chip.clear()
    time.sleep(5)
    assert not panel.chip["bytes"]
    panel.write("scroll_step_ms", 100)
    time.sleep(1.05)
    assert panel.seen()[0] in {TITLE[n:n + 16].rstrip() for n in (12, 13)}


@pytest.mark.parametrize("row", [0, 1])
def test_writing_a_title_again_does_not_restart_it(rig, row):
    panel = Character(rig)
    for n in range(22):
        lines = [f"{TITLE}\n", f"{n}\n"]
        panel.say(*(lines[::-1] if row else lines), pause=0.1)
    assert panel.seen()[row] == TITLE[4:20]
    panel.write(f"row{row}", TITLE.upper())
    time.sleep(0.45)
    assert panel.seen()[row] == TITLE[:16].upper()


def test_nor_does_a_step_between_the_lines_of_a_message(rig):
    panel = Character(rig)
    panel.write("scroll_step_ms", 1)
    panel.say(f"1\n{TITLE}", pause=0.1)
    with open(panel.device.path / "message", "wb", buffering=0) as file:
        file.write(b"2\n")
        time.sleep(0.02)
        file.write(TITLE.encode())
    panel.write("scroll_step_ms", 0)
    time.sleep(0.05)
    assert panel.seen() in [["2", TITLE[n:n + 16].rstrip()]
                            for n in range(4, 16)]


@pytest.mark.parametrize("name, text, shown", [
    ("row0", "short", "short"), ("/dev/lcd", "\x1b[HA", "A" + TITLE[1:16]),
    ("/dev/lcd", "\x1b[Lx3y0;\x1b[Lk", "The")])
def test_a_later_write_ends_the_scrolling(rig, name, text, shown):
    panel = Character(rig)
    panel.send("")
    panel.write("row0", TITLE)
    panel.write(name, text)
    time.sleep(3)
    assert panel.seen()[0] == panel.read("row0") == shown


@pytest.mark.parametrize("name", ["message", "row0"])
def test_closing_spaces_alone_do_not_scroll(rig, name):
    panel = Character(rig)
    panel.write(name, "192.168.178.1234 \n")
    time.sleep(1.2)
    assert panel.seen() == ["192.168.178.1234", ""]
    assert panel.read(name) == "192.168.178.1234 "
    panel.write(name, "192.168.178.12345 \n")
    time.sleep(0.7)
    assert panel.seen() == ["92.168.178.12345", ""]


@pytest.mark.parametrize("slots", [0, 6, 8])
def test_only_the_slots_that_the_glass_has_are_used(rig, slots):
    panel = Character(rig, f"sunplus,glyphs = <{slots}>;")
    panel.write("row0", "áéíóúýàè")
    assert panel.chip.cells[0][:8] == bytes(range(slots)) + b"aeiouyae"[slots:]


def test_a_scrolling_row_takes_no_slot_from_a_still_one(rig):
    panel = Character(rig)
    panel.write("scroll_step_ms", 100)
    panel.say(f"{'-' * 16}ЖЩЮЯБДЛЦ\náéíóúý")
    still = panel.seen()[1]
    for _ in range(30):
        time.sleep(0.1)
        assert panel.seen()[1] == still
    assert still.count("[") == 6


def test_unbinding_while_a_row_scrolls(rig):
    panel = Character(rig)
    panel.write("scroll_step_ms", 1)
    panel.say(f"{TITLE}\n{TITLE}")
    panel.device.unbind()
    panel.chip.clear()
    time.sleep(1)
    assert panel.chip.lit and not panel.chip["bytes"]
