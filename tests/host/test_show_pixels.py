# SPDX-License-Identifier: GPL-2.0-only
"""Text on a pixel panel: its layout, and its dots beside the fonts' own."""

import unicodedata

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont

from sim.boards import show
from tests.show import sheet
from tests.show.previews import (at_origin, bounds, dots, dots_of, frames,
                                 layout, layout_of, pieces, preview)

TITLE = ("The Example Quartet - A Rather Long Title In Several Movements "
         "(Live at the Town Hall)")


def font_file(name):
    path, = (path for path in show.fonts() if path.name == name)
    return path


def by_pillow(text, name, size):
    """What another program draws with the same font"""
    image = Image.new("1", (400, 100))
    ImageDraw.Draw(image).text((20, 20), text, fill=1, font=ImageFont.truetype(
        str(font_file(name)), size, layout_engine=ImageFont.Layout.BASIC))
    return at_origin({(x, y) for x in range(400) for y in range(100)
                      if image.getpixel((x, y))})


def in_size(text, size):
    return at_origin(dots(text, options=["--size", size]))


def only(tmp_path, *names):
    """A folder with just these fonts"""
    for name in names:
        (tmp_path / name).symlink_to(font_file(name))
    return tmp_path


@pytest.mark.parametrize("rows, columns, cell", [
    (1, 8, "16x32"), (2, 10, "12x24"), (4, 16, "8x16"), (5, 21, "6x12"),
    (6, 21, "6x10"), (8, 21, "6x8"), (8, 25, "5x8")])
def test_the_type_is_the_largest_that_fits(rows, columns, cell):
    lines = ["x" * columns] * rows
    assert layout(*lines)[:2] == (cell, lines)


@pytest.mark.parametrize("text, name, size", [
    ("Hamburg 0123", "terminus-normal.otb", 12),
    ("Ελλάδα Привет", "terminus-normal.otb", 16),
    ("21.5°C", "terminus-bold.otb", 32),
    ("夜の歌", "unifont.otf", 16),
    ("봄날", "unifont.otf", 32),
    ("𐌰𐌱𐌲", "unifont_upper.otf", 16)])
def test_the_dots_are_the_fonts_own(text, name, size):
    assert in_size(text, size) == by_pillow(text, name, size)


@pytest.mark.parametrize("size", [8, 9, 10, 12, 14, 16, 20, 40])
def test_small_letters_are_in_one_piece(size):
    assert [pieces(in_size(letter, size)) for letter in "nruhq"] == [1] * 5


def test_four_rows_of_eight_chinese_characters():
    lines = ["春眠不觉晓处处闻", "啼鸟夜来风雨声花", "落知多少白日依山",
             "尽黄河入海流欲穷"]
    assert layout(*lines)[:3] == ("8x16", lines,
                                  [(0, 0), (0, 16), (0, 32), (0, 48)])
    assert layout("".join(lines)).rows == lines


def test_one_chinese_line_does_not_cost_a_status_screen_its_rows():
    assert len(layout(*"1234567", "夜").rows) == 8


@pytest.mark.parametrize("text", [
    "ラズパイ", "ไทย", "שלום", "⏸", "℃", "🔋", "📶", "नमस्ते", "ᚠᚢᚦ", "⣿⡇"])
@pytest.mark.parametrize("size", [8, 12, 16, 48])
def test_every_script_is_drawn(text, size):
    assert dots(text, options=["--size", size])


def test_a_character_that_no_font_has_is_a_box_with_one_warning():
    result = preview("128x64", "\U000f1234\U000f1234",
                     options=["--size", 16])
    assert result.messages == ("monolcd: no font has the character U+F1234 "
                               "(\U000f1234), so it shows as a box\n")
    assert pieces(dots_of(result)) == 2


@pytest.mark.parametrize("text", ["Café", "Tiếng Việt", "봄날", "がぎ", "й"])
def test_decomposed_text_looks_like_composed(text):
    assert dots(unicodedata.normalize("NFD", text)) == dots(text)


@pytest.mark.parametrize("letter, mark", [
    ("q", "\u0307"), ("X", "\u0304"), ("ท", "\u0e35"), ("ש", "\u05b8"),
    ("م", "\u064e")])
@pytest.mark.parametrize("size", [12, 16, 32])
def test_a_mark_stays_in_its_letters_cell(letter, mark, size):
    options = ["--size", size, "--align", "left"]
    bare, marked = (dots(f" {text} ", options=options)
                    for text in (letter, letter + mark))
    width = size // 2
    assert marked > bare
    assert {x // width for x, _ in marked} == {1}


@pytest.mark.parametrize("text, from_the_left", [
    ("שלום", "םולש"),
    ("a שלום 12 b", "a 12 םולש b"),
    ("(שלום)", "(םולש)"),
    ("مرحبا", "\ufe8e\ufe92\ufea3\ufeae\ufee3"),
    ("سلام", "\ufee1\ufefc\ufeb3")])
def test_hebrew_and_arabic_run_from_the_right_and_join(text, from_the_left):
    assert layout(text).rows == [from_the_left]


def test_a_wrapped_hebrew_line_starts_on_the_top_row():
    words = ["אבגדהוזחטיכלמנ", "סעפצקרשתאבגדהו"]
    assert layout(" ".join(words)).rows == [word[::-1] for word in words]


@pytest.mark.parametrize("size", [8, 9, 10, 12, 16, 20, 32])
def test_blocks_and_lines_meet_their_neighbours(size):
    blocks = dots("██", "██", options=["--size", size])
    _, _, width, height = bounds(blocks)
    assert (len(blocks), height) == (width * height, 2 * size)
    assert pieces(dots("┌─┬─┐", "└─┴─┘", options=["--size", size])) == 1


def test_lines_share_a_left_edge_and_the_block_is_centred():
    assert layout("CPU   5%", "Disk 100%")[:3] == (
        "14x28", ["CPU   5%", "Disk 100%"], [(1, 4), (1, 32)])


@pytest.mark.parametrize("align, lefts", [
    ("left", [0, 0]), ("center", [60, 48]), ("right", [120, 96])])
def test_alignment(align, lefts):
    options = ["--align", align, "--size", 16]
    assert layout("a", "long", options=options).corners == [
        (lefts[0], 16), (lefts[1], 32)]


def test_a_padded_bar_holds_the_layout_still():
    layouts = [layout("Copying", ("█" * done).ljust(12))
               for done in (0, 1, 6, 12)]
    assert len({(each.cell, *each.corners) for each in layouts}) == 1


def test_spaces_shrink_before_a_line_wraps():
    assert layout(f"Memory:{'900M':>20}{'80M':>20}").rows == [
        "Memory: 900M 80M"]


def test_every_line_gets_a_row_and_spare_rows_go_to_wrapping():
    assert " ".join(layout(TITLE, "0:06").rows) == f"{TITLE} 0:06"
    *title, clock = layout(TITLE * 3, "0:06").rows
    assert (len(title), title[-1][-1], clock) == (7, "…", "0:06")
    assert layout(TITLE, *"1234567").rows == [
        "The Example Quartet - A…", *"1234567"]


def test_with_too_many_lines_the_latest_show():
    data = "".join(f"{number}\n" for number in range(200)).encode()
    assert layout(data=data).rows == [*map(str, range(192, 200))]


def test_a_short_last_page_keeps_the_type_of_the_others():
    first, last = map(layout_of, frames("128x64", *"abcdefghij",
                                        options=["--page", 1]))
    assert (first.pages, first.rows, last.rows) == (2, [*"abcdefgh"], [*"ij"])
    assert first.cell == last.cell


def test_a_fixed_size_decides_the_rows():
    assert layout(data=b"1\n2\n3\n4\n", options=["--size", 21])[1:3] == (
        [*"234"], [(59, 1), (59, 22), (59, 43)])


@pytest.mark.parametrize("name", [
    "DejaVuSansMono.ttf", "terminus-bold.otb", "6x10.pcf.gz"])
def test_the_users_font_has_the_others_behind_it(name):
    options = ["--font", font_file(name)]
    assert dots("Hello", options=options) != dots("Hello")
    assert dots("夜", options=options)


@pytest.mark.parametrize("path, message", [
    ("/nowhere.ttf", "cannot read the font /nowhere.ttf: No such file"),
    (__file__, f"{__file__} is not a font that FreeType can read")])
def test_a_bad_font_is_an_error(path, message):
    result = preview("128x64", "a", options=["--font", path])
    assert result.status == 1 and message in result.messages


def test_with_only_dejavu_text_still_shows(tmp_path):
    fonts = only(tmp_path, "DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf")
    for lines in ["12:34"], ["Grüße", "Привет 21°C"], ["█▌ ░"] * 8:
        result = preview("128x64", *lines, fonts=fonts)
        assert result.status == 0 and "U+" not in result.messages
        assert len(dots_of(result)) > 100


@pytest.mark.parametrize("lines, package", [
    (["Living room"], "fonts-terminus-otb"), (["x"] * 8, "xfonts-base"),
    (["夜", "歌"], "fonts-unifont")])
def test_a_missing_font_names_its_package_once(tmp_path, lines, package):
    fonts = only(tmp_path, "DejaVuSansMono.ttf", "DejaVuSansMono-Bold.ttf")
    messages = preview("128x64", *lines, fonts=fonts).messages
    assert messages.count(f"sudo apt install {package}\n") == 1


@pytest.mark.parametrize("size", ["128x64", "132x32", "64x128", "8x8", "1x5"])
def test_any_text_fits_any_panel(size):
    width, height = map(int, size.split("x"))
    for lines in ["8"], [TITLE] * 3, ["夜" * 99], ["x" * 3000]:
        found = layout(*lines, size=size)
        cell_width, cell_height = map(int, found.cell.split("x"))
        assert found.rows
        assert len(found.rows) == 1 or len(found.rows) * cell_height <= height
        assert all(len(row) * cell_width <= max(width, cell_width)
                   for row in found.rows)


@pytest.mark.parametrize("name", sheet.PICTURES)
def test_each_screen_in_the_manual_is_current(name):
    """If one is not: make show-picture"""
    def ink(screen):
        return screen.convert("L").point(lambda grey: 0 < grey < 128 and 255)

    saved, drawn = Image.open(sheet.MANUAL / name), sheet.manual_picture(name)
    assert saved.size == drawn.size
    for old, new in zip(sheet.screens_of(saved), sheet.screens_of(drawn)):
        differing = ImageChops.difference(ink(old), ink(new)).histogram()[255]
        # The fonts' versions differ a little from one Debian to the next.
        assert differing < 0.05 * ink(new).histogram()[255]
