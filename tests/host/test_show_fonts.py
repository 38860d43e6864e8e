# SPDX-License-Identifier: GPL-2.0-only
"""The fonts that people bring, small type, and fonts that are not in order."""

import pytest

from sim.boards import show
from sim.boards.host import need
from tests.show.previews import (at_origin, bounds, dots, dots_of, layout,
                                 pieces, preview)

# No turn or mirror maps it to itself, and every stroke is one dot wide.
LETTER = {(0, y) for y in range(7)} | {(1, 0), (2, 0), (3, 1), (2, 3), (4, 6)}


def enlarged(points, scale):
    return {(scale * x + i, scale * y + j) for x, y in points
            for i in range(scale) for j in range(scale)}


def outline_font(path, em, square, offset=0, coloured=False):
    """A TrueType font whose H is the LETTER, in squares of this many units"""
    need("python3-fonttools")
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    pen = TTGlyphPen(None)
    for x, y in LETTER:
        left, right, bottom, top = (round(side * square) + offset for side
                                    in (x, x + 1, 6 - y, 7 - y))
        pen.moveTo((left, bottom))
        for corner in (left, top), (right, top), (right, bottom):
            pen.lineTo(corner)
        pen.closePath()
    font = FontBuilder(em)
    font.setupGlyphOrder([".notdef", "H"])
    font.setupCharacterMap({0x1f600 if coloured else ord("H"): "H"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "H": pen.glyph()})
    font.setupHorizontalMetrics(
        dict.fromkeys([".notdef", "H"], (round(6 * square), offset)))
    font.setupHorizontalHeader(ascent=round(8 * square),
                               descent=-round(2 * square))
    font.setupNameTable({"familyName": "Test", "styleName": "Regular"})
    font.setupPost()
    if coloured:
        font.setupCOLR({"H": [("H", 0)]})
        font.setupCPAL([[(1, 0, 0, 1)]])
    font.save(path)
    return path


@pytest.mark.parametrize("em, square, offset", [
    (1024, 128, 0), (1000, 100, 0), (1024, 100, 0), (2048, 2048 / 12, 0),
    (1024, 64, 32)])
@pytest.mark.parametrize("options, scale", [
    ([], 6), (["--size", 10], 1), (["--size", 27], 2), (["--layout"], 1)])
def test_a_pixel_font_stays_on_its_grid(tmp_path, em, square, offset, options,
                                        scale):
    font = outline_font(tmp_path / "pixel.ttf", em, square, offset)
    assert at_origin(dots("HH", options=["--font", font, *options])) == (
        enlarged(LETTER | {(x + 6, y) for x, y in LETTER}, scale))


def test_a_colour_font_is_refused(tmp_path):
    font = outline_font(tmp_path / "emoji.ttf", 1024, 128, coloured=True)
    result = preview("128x64", "😀", options=["--font", font])
    assert result.status == 1 and "is a colour font" in result.messages


@pytest.mark.parametrize("size, scale", [(8, 1), (15, 1), (32, 4), (39, 4)])
def test_size_enlarges_a_bitmap_font_by_a_whole_number(size, scale):
    font = ["--font", show.FONTS / "X11/misc/5x8.pcf.gz"]
    assert at_origin(dots("Ag", options=[*font, "--size", size])) == enlarged(
        at_origin(dots("Ag", options=font)), scale)


@pytest.mark.parametrize("size", [8, 9, 10])
@pytest.mark.parametrize("tick, cross", ["✓✗", "✔✘", "✅❌"])
def test_small_ticks_and_crosses_can_be_told_apart(size, tick, cross):
    yes, no = (at_origin(dots(sign, options=["--size", size]))
               for sign in (tick, cross))
    assert (pieces(yes), pieces(no)) == (1, 1)
    assert min(bounds(yes)[2:] + bounds(no)[2:]) >= 5 and len(yes ^ no) >= 8


@pytest.mark.parametrize("size, rows, cell, font", [
    (6, 10, "4x6", "4x6"), (7, 9, "5x7", "5x7")])
def test_the_smallest_sizes_have_fonts_of_their_own(size, rows, cell, font):
    lines = [f"Bay {n}: 38% used, 30°C" for n in range(rows)]
    options = ["--size", size]
    assert layout(*lines, options=options)[:2] == (cell, lines)
    assert dots(*lines, options=options) == dots(*lines, options=[
        *options, "--font", show.FONTS / f"X11/misc/{font}.pcf.gz"])


@pytest.fixture
def fonts(tmp_path):
    """A folder with all of the fonts, to be changed"""
    for font in show.fonts():
        (tmp_path / font.name).symlink_to(font)
    return tmp_path


def test_terminus_with_a_file_for_each_size(fonts):
    need("python3-fonttools")
    from fontTools.ttLib import TTFont

    for weight in "normal", "bold":
        whole = fonts / f"terminus-{weight}.otb"
        for number in range(len(TTFont(whole)["EBLC"].strikes)):
            font = TTFont(whole)
            for table, field in ("EBDT", "strikeData"), ("EBLC", "strikes"):
                strikes = getattr(font[table], field)
                strikes[:] = [strikes[number]]
            size = font["EBLC"].strikes[0].bitmapSizeTable.ppemY
            if size in (12, 16, 32):
                font.save(fonts / f"ter-u{size}{weight[0]}_unicode.otb")
        whole.unlink()

    for lines in ["21.5°C", "Привет"], [*"1234"], [*"12345"]:
        result = preview("128x64", *lines, fonts=fonts)
        assert (result.messages, dots_of(result)) == ("", dots(*lines))


@pytest.mark.parametrize("kept", [0, 0.5])
@pytest.mark.parametrize("name, lines, package", [
    ("terminus-bold.otb", ["Living room"], "fonts-terminus-otb"),
    ("clR6x8.pcf.gz", ["x"] * 8, "xfonts-base"),
    ("DejaVuSansMono-Bold.ttf", ["12"], "fonts-dejavu-core"),
    ("unifont.otf", ["夜"], "fonts-unifont")])
def test_a_truncated_font_is_called_damaged(fonts, kept, name, lines, package):
    data = (fonts / name).read_bytes()
    (fonts / name).unlink()
    (fonts / name).write_bytes(data[:int(kept * len(data))])
    result = preview("128x64", *lines, fonts=fonts)
    assert result.status == 0 and dots_of(result)
    assert (f"the font {name} is damaged: sudo apt install --reinstall "
            f"{package}\n") in result.messages
