# SPDX-License-Identifier: GPL-2.0-only
"""From the bytes that monolcd show reads to the rows of a text panel."""

import pytest

from tests.show.previews import PAUSE, frames, preview, screens

WIDE = "40x2"
SIX_DIGITS = "888.8.8.8"


def last(data, shape=WIDE):
    return screens(data, shape)[-1]


def rows(shape, *lines):
    """The number of pages, and the rows"""
    frame, = frames(shape, *lines)
    return frame.pages, frame.texts


@pytest.mark.parametrize("encoding, mark", [
    ("utf-8", ""), ("utf-8", "\ufeff"), ("utf-16-le", "\ufeff"),
    ("utf-16-be", "\ufeff")])
def test_unicode_in_every_encoding(encoding, mark):
    assert last(f"{mark}Привет\r\n🔋 25°\r\n".encode(encoding)) == [
        "Привет", "🔋 25°"]


@pytest.mark.parametrize("data, expected", [
    (b"caf\xe9 \x80 5\n", ["café € 5", ""]),
    (b"caf\xe9", ["café", ""]),
    (b"\xff\n", ["ÿ", ""]),
    # The first character beyond ASCII decides for its line, and only for that.
    (b"\xe9 \xc3\xa9\n\xc3\xa9\n", ["é Ã©", "é"]),
    (b"\xc3\xa9 \xe2\x82", ["é", ""]),
])
def test_what_is_not_utf8_is_windows_1252(data, expected):
    assert last(data) == expected


@pytest.mark.parametrize("data, expected", [
    (b"old\nolder\n\033[H\033[2J\033[3Jnew\n", ["new", ""]),
    (b"old\nolder\n\033[H\033[Jnew\n", ["new", ""]),
    (b"old\nolder\n\033cnew\n", ["new", ""]),
    (b"old\nolder\n\fnew\n", ["new", ""]),
    (b"one\ntwo\n\033[1;2HN", ["oNe", "two"]),
    (b"one\ntwo\n\033[2A\033[Kfirst\n", ["first", "two"]),
    (b"one\ntwo\n\033[Fx", ["one", "xwo"]),
    (b"abc\b\bX\n", ["aXc", ""]),
    (b"abcdef\033[3D\033[K\n", ["abc", ""]),
    (b"abcdef\033[3D\033[1K\n", ["    ef", ""]),
    (b"abcdef\033[2G\033[2P\n", ["adef", ""]),
    (b"abcdef\033[2G\033[2@\n", ["a  bcdef", ""]),
    (b"abcdef\033[2G\033[2X\n", ["a  def", ""]),
    (b"ac\033[D\033[4hb\033[4l\n", ["abc", ""]),
    (b"a\033[3Cb\n", ["a   b", ""]),
    (b"=\033[4b\n", ["=====", ""]),
    (b"a\0337bc\ndef\0338X", ["aXc", "def"]),
    (b"one\ntwo\n\033[H\033[M", ["two", ""]),
    (b"one\n\033[H\033[Lzero", ["zero", "one"]),
    (b"\033[1;2r1\r\n2\r\n3", ["2", "3"]),
    (b"\033[?25l\033[?1049h\033[1;31mred\033[m\033[?2J\n", ["red", ""]),
    (b"\033[99999999999999999999Ax\n", ["x", ""]),
    ("夜歌\033[2Gx\n".encode(), [" x歌", ""]),
])
def test_cursor_moves_and_erases_act_as_on_a_terminal(data, expected):
    assert last(data) == expected


@pytest.mark.parametrize("data, expected", [
    (b"\033(0lqwqk\033(B ok\n\033(0mqvqj\033(B\n", ["┌─┬─┐ ok", "└─┴─┘"]),
    (b"\033)0\016x\017x\016x\017\n", ["│x│", ""]),
    (b"\0337\033(0q\0338q\n", ["q", ""]),
    (b"\033(0\033cq\016q\n", ["qq", ""])])
def test_the_vt100s_line_drawing_set(data, expected):
    assert last(data) == expected


@pytest.mark.parametrize("sequence", [
    b"\033]R", b"\033c\033]R", b"\033]P1ff00aa", b"\033]104\a",
    b"\033]0;Reset\033\\"])
def test_a_change_of_palette_swallows_no_text(sequence):
    assert last(sequence + b"after\n") == ["after", ""]


def test_a_colour_does_not_reveal_half_a_line():
    assert screens(b"a\n\033[31m\033[Kb" + PAUSE + b"c\n") == [
        ["a", ""], ["a", "bc"]]


def test_lone_crs_end_the_lines_of_a_file():
    assert last(b"one\rtwo\rthree\r") == ["two", "three"]


@pytest.mark.parametrize("step", [b"\r%s", b"%s\r", b"\r\033[K%s"])
def test_a_meter_replaces_its_line(step):
    data = b"Copying\n" + PAUSE.join(step % text for text in (
        b"1% done", b"50% done", b"100%"))
    assert screens(data) == [["Copying", "1% done"], ["Copying", "50% done"],
                             ["Copying", "100%"]]


def test_a_meter_that_has_finished_keeps_its_line():
    assert last(b"\r1%" + PAUSE + b"\r99%\nDone\n") == ["99%", "Done"]


@pytest.mark.parametrize("line, expected", [
    ("CPU      5%", "CPU      5%"),
    ("CPU             5%", "CPU           5%"),
    ("        10,000  10%  1.0MB/s", "10,000 10% 1.0MB/s"),
    ("a" + " " * 4000 + "b", "a" + " " * 14 + "b"),
    ("fits" + " " * 30, "fits"),
])
def test_spaces_shrink_before_a_line_scrolls(line, expected):
    assert last(f"{line}\n".encode(), "16x2") == [expected, ""]


@pytest.mark.parametrize("line, scrolls", [
    ("123456", False), ("1234567", True), ("123.456", False),
    ("12.3456", True), ("21.5℃", False), ("1234.5℃", True),
    ("123:456", False), ("192.0.2.23", True)])
def test_only_a_line_that_scrolls_on_digits_gets_a_gap(line, scrolls):
    assert rows(SIX_DIGITS, line) == (1, [line + "  " * scrolls])


def test_pages():
    drawn = frames(WIDE, options=["--page", 1],
                   data=b"a\nb\nc\nd\ne\n" + 7 * PAUSE)
    assert [(frame.pages, frame.texts) for frame in drawn[:4]] == [
        (3, ["a", "b"]), (3, ["c", "d"]), (3, ["e", ""]), (3, ["a", "b"])]
    assert [frame.texts for frame in frames(
        SIX_DIGITS, *"abc", options=["--page", 1])] == [["a"], ["b"], ["c"]]


@pytest.mark.parametrize("options, count, warns", [
    (["--page", 1], 127, False), (["--page", 1], 300, True),
    (["--layout"], 300, True), ([], 300, False)])
def test_lines_that_should_show_are_not_dropped_in_silence(options, count,
                                                           warns):
    data = b"".join(b"%d\n" % number for number in range(count))
    assert preview(WIDE, options=options, data=data, program="trace")[:2] == (
        0, "monolcd: a screen can have only 127 lines, so some are left out\n"
        * warns)


def test_more_arguments_than_any_screen_has_rows():
    _, (first, second) = rows(WIDE, *map(str, range(500)))
    assert (first, second) == ("0", " ".join(map(str, range(1, 500)))[:255])
