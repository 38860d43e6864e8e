# SPDX-License-Identifier: GPL-2.0-only
"""Lines that are too long, in virtual time."""

import pytest

from tests.show.previews import PAUSE, dots, frames, layout

LAYOUT = ["--layout"]
TITLE = "A Rather Long Title In Several Movements"


def stream(shape, *lines, pauses=60, options=LAYOUT):
    return frames(shape, options=options,
                  data="\n".join([*lines, ""]).encode() + pauses * PAUSE)


@pytest.mark.parametrize("shape, width, pause, step", [
    ("128x64", 21, 1600, 400), ("16x2", 16, 2000, 500)])
def test_a_line_pauses_and_then_goes_round(shape, width, pause, step):
    drawn = stream(shape, TITLE, "still")
    circle = f"{TITLE}   {TITLE}"
    assert [frame.texts[0].rstrip() for frame in drawn[:45]] == [
        circle[at % 43:][:width].rstrip() for at in range(45)]
    assert [later.ms - frame.ms for frame, later in zip(drawn, drawn[1:45])
            ] == [pause, *[step] * 42, pause]
    assert len({frame.rows[1] for frame in drawn}) == 1


def test_a_first_column_scrolls_beside_the_others():
    assert [frame.texts[0] for frame in stream("16x2", f"{TITLE}\t4:31")[:3]
            ] == ["A Rather Lo 4:31", " Rather Lon 4:31", "Rather Long 4:31"]
    drawn = stream("128x64", f"{TITLE}\t4:31")
    assert len({frame.rows[1] for frame in drawn}) == 1
    assert any(frame.texts[0].endswith("Movements") for frame in drawn)


def test_hebrew_scrolls_from_its_own_start():
    text = "אבגדהוזחטיכלמנסעפצקרשת"
    assert [frame.texts[0] for frame in stream("128x64", text)[:2]] == [
        text[:21][::-1], text[1:][::-1]]


@pytest.mark.parametrize("shape, last", [
    ("128x64", "A Rather Long Title…"), ("16x2", TITLE),
    ("888888", TITLE + "  ")])
def test_at_the_end_a_line_is_cut_or_left_to_the_driver(shape, last):
    assert stream(shape, TITLE, pauses=9)[-1].texts[0] == last


def test_nothing_is_drawn_again_while_nothing_scrolls():
    assert len(stream("128x64", "short", "CPU\t[5%]")) == 1
    assert len(stream("16x2", TITLE, options=[])) == 1


def test_an_update_of_another_row_does_not_restart_it():
    data = b"".join(f"\f{TITLE}\n{n}\n".encode() + PAUSE for n in range(20))
    assert frames("128x64", options=LAYOUT, data=data)[-2].texts == [
        TITLE[19:40], "19"]


@pytest.mark.parametrize("options", [[], LAYOUT])
@pytest.mark.parametrize("shape", ["16x2", "888.8.8.8"])
def test_a_line_that_changes_in_part_scrolls_on(shape, options):
    data = b"".join(b"\f12:00:%02d Living room 48 percent\n" % second
                    + 2 * PAUSE for second in range(20))
    assert any(frame.texts[0].endswith("ercent") and len(frame.texts[0]) <= 16
               for frame in frames(shape, options=options, data=data))


def test_the_driver_has_the_line_again_after_that_round():
    drawn = frames("16x2", data=f"\f1 {TITLE}\n".encode() + 4 * PAUSE
                   + f"\f2 {TITLE}\n".encode() + 200 * PAUSE)
    assert drawn[1].texts[0] == f"2 {TITLE}"[3:19]
    assert drawn[-1].texts[0] == f"2 {TITLE}" and drawn[-1].ms < 24000


@pytest.mark.parametrize("options", [[], LAYOUT])
def test_a_different_line_starts_from_its_beginning(options):
    other = "Something else, by another band"
    drawn = frames("16x2", options=options, data=f"\f{TITLE}\n".encode()
                   + 9 * PAUSE + f"\f{other}\n".encode() + PAUSE)
    assert next(frame for frame in drawn if frame.pauses == 9
                ).texts[0].startswith(other[:15])


def test_a_page_stays_until_its_line_has_scrolled():
    drawn = frames("132x8", TITLE, "next", options=[*LAYOUT, "--page", 1])
    assert any(frame.texts[0].endswith("Movements") for frame in drawn)
    assert drawn[-1].texts == ["next"]


@pytest.mark.parametrize("options", [[], LAYOUT])
def test_a_line_that_is_cut_keeps_its_indent(options):
    first = layout(f"  {TITLE}", *"1234567", options=options).rows[0]
    assert first.startswith("  A Rather") and first.endswith("…")


def test_an_indent_still_gives_way_if_the_line_then_fits():
    assert dots("  " + "x" * 21, options=LAYOUT) == dots("x" * 21,
                                                         options=LAYOUT)


@pytest.mark.parametrize("shape", ["128x64", "64x128", "40x256"])
@pytest.mark.parametrize("text", [
    "เครื่องซักผ้าทำงานเสร็จแล้วกรุณานำผ้าออก", "กา" * 20, "กเก" * 13])
def test_thai_does_not_break_between_a_letter_and_its_vowel(shape, text):
    rows = layout(text, size=shape).rows
    assert len(rows) > 1
    assert not [row for row in rows if row[0] in "ะาำ" or row[-1] in "เแโใไ"]
