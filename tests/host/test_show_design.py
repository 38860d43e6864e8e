# SPDX-License-Identifier: GPL-2.0-only
"""Designed screens: large lines, columns, bars, menus and pictures."""

import pytest
from PIL import Image

from tests.show.previews import (PAUSE, bounds, dots, frames, pieces, printed,
                                 screens)

LAYOUT = ["--layout"]
DIGITS = "888.8.8.8"
BOILER = ["Boiler\t14:05", "41.7°C", "Tank\t[62%]\t62%"]


def reverse(text):
    return f"\033[7m{text}\033[0m"


def rows(*lines, shape="128x64", options=LAYOUT):
    return frames(shape, *lines, options=options)[-1].rows


def texts(shape, *lines, options=LAYOUT):
    return [row.text for row in rows(*lines, shape=shape, options=options)]


def band(points, top, bottom):
    return {(x, y) for x, y in points if top <= y < bottom}


def full_rows(points, width=128):
    return [y for y in range(128)
            if sum((x, y) in points for x in range(width)) == width]


def test_one_description_suits_every_panel():
    options = [*LAYOUT, "--big", 2]
    assert printed("16x2", *BOILER, options=options) == [
        "Boiler     14:05", "     41.7°C     "]
    assert texts(DIGITS, *BOILER, options=options) == ["41.7°C"]
    assert [(row.text, row.height > 32) for row in rows(
        *BOILER, options=options)] == [
        ("Boiler", False), ("14:05", False), ("41.7°C", True),
        ("Tank", False), ("62%", False)]


@pytest.mark.parametrize("options", [[], LAYOUT])
@pytest.mark.parametrize("data", [
    b"\033#606:30\nFriday\n", b"06\033#6:30\nFriday\n",
    b"\033#306:30\n\033#406:30\nFriday\n", b"\033#6old\n\f\033#606:30\nFriday",
    b"old\n\033#6old\n\f\033#606:30\nFriday", b"\033#606:30\r\033#5Friday\r"])
def test_the_vt100s_sequences_make_a_line_large(options, data):
    assert dots(options=options, data=data) == dots(
        "06:30", "Friday", options=[*options, "--big", 1])


def test_a_clock_is_as_large_above_a_date_as_alone():
    clock, date = rows("06:30", "Friday 25 December", options=["--big", 1])
    assert (clock.height, date[2:4]) == (49, (6, 12))


def test_large_lines_share_the_room():
    one, label, two = rows("12", "label", "34",
                           options=["--big", 1, "--big", 3])
    assert one.height == two.height > 2 * label.height


@pytest.mark.parametrize("symbol", "⛅☀☂❄🔋↑")
@pytest.mark.parametrize("shape", ["128x64", "132x32"])
def test_a_symbol_is_about_as_tall_as_the_digits(symbol, shape):
    options = [*LAYOUT, "--big", 1]
    row, _ = rows(f"{symbol}21.5", "x", shape=shape, options=options)
    ink = band(dots(f"{symbol}21.5", " ", size=shape, options=options), 0, 64)
    edge = row.x + 2 * row.width
    sign = bounds({(x, y) for x, y in ink if x < edge})[3]
    digits = bounds({(x, y) for x, y in ink if x >= edge})[3]
    assert 0.8 < sign / digits < 1.25


@pytest.mark.parametrize("options", [[], LAYOUT])
def test_a_text_panel_keeps_the_large_lines_first(options):
    options = [*options, "--big", 3]
    assert texts(DIGITS, "a", "b", "42", "c", options=options) == ["42"]
    assert [text.strip() for text in texts(
        "16x2", "a", "b", "42", "c", options=options)] == ["a", "42"]


def test_segments_leave_out_the_symbol_beside_a_reading():
    assert texts(DIGITS, "⛅ 21.5°C", options=[*LAYOUT, "--big", 1]) == [
        "21.5°C"]


@pytest.mark.parametrize("count, height", [
    (1, 12), (5, 12), (6, 10), (7, 9), (8, 8), (12, 8)])
def test_the_ordinary_type_has_21_columns(count, height):
    assert {row[2:] for row in rows(*["x" * 21] * count)} == {
        (6, height, "x" * 21)}


def test_only_a_script_that_needs_it_gets_16_dots():
    assert [row[2:] for row in rows("春眠不觉晓处处闻", "Ελλάδα", "x")] == [
        (8, 16, "春眠不觉晓处处闻"), (6, 12, "Ελλάδα"), (6, 12, "x")]


@pytest.mark.parametrize("options", [LAYOUT, [*LAYOUT, "--big", 1]])
def test_a_lines_length_moves_no_other_row(options):
    screens = [dots(title, "Artist", "0:06\t[12%]\t4:31", options=options)
               for title in ("", "A", "A title", "A far longer title " * 9)]
    top = bounds(screens[0])[1]
    assert all(band(each, top, 64) == screens[0] for each in screens)


def test_size_and_font_still_apply():
    assert [row[1:4] for row in rows("a", "b", options=[
        *LAYOUT, "--size", 16])] == [(16, 8, 16), (32, 8, 16)]
    assert dots("Hello", options=LAYOUT) != dots("Hello", options=[
        *LAYOUT, "--font", "/usr/share/fonts/X11/misc/6x10.pcf.gz"])


@pytest.mark.parametrize("lines, expected", [
    (["a\tb", "\tc"], ["a              b", "               c"]),
    (["a\tb\tc", "long\tmid\t12"], ["a      b       c", "long   mid    12"]),
    (["\tmid\t", "1\t2\t3\t4"], ["      mid       ", "1    2    3    4"]),
    (["21℃\t5℃", "x"], ["21°C         5°C", "x               "]),
    (["CPU\t[50%]\t50%", "Disk\t[100%]\t100%"],
     ["CPU  ███     50%", "Disk ██████ 100%"]),
    (["Temperature\t48", "A\t[100%]"],
     ["Temperature   48", "A ██████████████"]),
    (["[0%]", "[12.5%]"], ["                ", "██              "]),
    (["[ 51%]", "[51,5 %]"], ["████████▏       "] * 2),
    (["[-5%]", " [250%] "], ["                ", "████████████████"]),
    (["[%] [5]", "a [5%]"], ["[%] [5]         ", "a [5%]          "])])
def test_columns_and_bars_on_a_character_lcd(lines, expected):
    assert printed("16x2", *lines, options=LAYOUT) == expected


@pytest.mark.parametrize("line, expected", [
    ("[62%]", "62"), ("[12.5%]", "12.5"), ("A\t[62%]", "A   62"),
    ("Tank\t[62%]\t62%", "Tank 62%  "), ("1\t21.5", "1  21.5")])
def test_segments_show_a_bars_number(line, expected):
    assert texts(DIGITS, line) == [expected]


@pytest.mark.parametrize("align, expected", [
    ("left", ["ab      ", "c       "]), ("right", ["      ab", "       c"]),
    ("center", ["   ab   ", "    c   "])])
def test_a_line_without_tabs_follows_align(align, expected):
    options = [*LAYOUT, "--align", align, "--big", 2]
    assert printed("8x2", "ab", "c", options=options) == expected


def test_columns_in_dots_are_flush_and_line_up():
    lines = "M\tM\tM", "MMMM\tMM\tMMM"
    first, middle, _, second, other_middle, _ = rows(*lines)
    assert (first.x, middle.x) == (second.x, other_middle.x)
    for top in first.y, second.y:
        left, _, width, _ = bounds(band(dots(*lines, options=LAYOUT), top,
                                        top + 12))
        assert (left, width) == (1, 126)


def test_a_bar_in_dots_is_as_full_as_it_says():
    empty, half, full = (len(dots(f"[{share}%]", options=LAYOUT))
                         for share in (0, 50, 100))
    assert empty and half - empty == full - half > 200


@pytest.mark.parametrize("count", range(2, 9))
def test_bars_on_adjacent_rows_do_not_touch(count):
    points = dots(*["[100%]"] * count, options=LAYOUT)
    assert pieces({(x, y) for x, y in points if x == 2 or x == 3}) >= count
    assert pieces({(0, y) for _, y in points}) == count


def test_without_layout_tabs_and_brackets_stay_text():
    assert texts("16x2", "a\tb", "[62%]", options=[]) == ["a b", "[62%]"]
    assert texts("128x64", "a\tb", "[62%]", options=["--big", 1]) == [
        "a b", "[62%]"]


@pytest.mark.parametrize("on, off", [
    ("7", "27"), ("1;7;31", "0"), ("0;7", ""), ("38;5;0;7", "1;0"),
    ("7;38;2;0;0;0", "27;1"), ("7;38:5:0", "0"), ("7;4:0", "0")])
def test_reverse_video_among_other_parameters(on, off):
    options = ["--size", 16, "--align", "left"]
    cell = {(x, y) for x in range(8, 16) for y in range(24, 40)}
    assert dots(f"a\033[{on}mb\033[{off}mc", options=options) == dots(
        "abc", options=options) ^ cell


@pytest.mark.parametrize("colour", ["38;5;7", "48;2;7;7;7", "38:5:7", "17"])
def test_a_7_in_a_colour_is_not_reverse_video(colour):
    assert dots(f"\033[{colour}mab") == dots("ab")


def test_only_a_whole_line_is_highlighted_across_the_panel():
    assert full_rows(dots("a", reverse("b\tc"), options=LAYOUT))
    assert not full_rows(dots("a", reverse("b") + " c", options=LAYOUT))
    assert not full_rows(dots("a", reverse("b")))


@pytest.mark.parametrize("shape, chosen, first, count", [
    ("128x64", None, 1, 8), ("128x64", 8, 1, 8), ("128x64", 9, 2, 8),
    ("128x64", 12, 5, 8), ("132x32", 6, 3, 4), ("16x2", 2, 1, 2),
    ("16x2", 7, 6, 2), (DIGITS, 7, 7, 1)])
def test_the_view_moves_just_enough_for_the_highlight(shape, chosen, first,
                                                      count):
    menu = [reverse(item) if item == chosen else str(item)
            for item in range(1, 13)]
    assert texts(shape, *menu) == [*map(str, range(first, first + count))]


def test_pages_replace_the_moving_view():
    assert [frame.texts for frame in frames(
        "16x2", "a", "b", reverse("c"), options=[*LAYOUT, "--page", 1])] == [
        ["a", "b"], ["c", ""]]


@pytest.mark.parametrize("size, above", [((100, 30), True), ((30, 40), False),
                                         ((16, 16), False), ((128, 50), True)])
def test_a_picture_keeps_its_size_and_the_text_gets_the_larger_room(
        tmp_path, size, above):
    Image.new("1", size).save(tmp_path / "logo.png")
    options = [*LAYOUT, "--picture", tmp_path / "logo.png"]
    left, top, *drawn = bounds(dots(" ", options=options))
    caption, = rows("Hi", options=options)
    assert tuple(drawn) == size == bounds(dots(options=options))[2:]
    assert (caption.y >= top + size[1]) == above
    assert (caption.x >= left + size[0]) != above


def test_a_wide_picture_that_must_shrink_goes_above_its_caption(tmp_path):
    Image.new("1", (600, 150)).save(tmp_path / "logo.png")
    assert bounds(dots(" ", options=[
        *LAYOUT, "--picture", tmp_path / "logo.png"]))[2:] == (128, 32)


def test_an_unfinished_line_shows_after_a_pause():
    data = b"a\nb" + 3 * PAUSE
    assert screens(data, options=LAYOUT)[:2] == [["a", ""], ["a", "b"]]
    assert screens(data)[2] == ["a", ""]


def test_a_last_line_that_never_ends_does_not_blink():
    data = b"".join(b"\fa\n%d" % number + 2 * PAUSE for number in range(4))
    assert [frame.texts[1] for frame in frames(
        "16x2", options=LAYOUT, data=data)] == ["", *"0123"]
