# SPDX-License-Identifier: GPL-2.0-only
"""Type, pictures and options on a pixel panel."""

import os
import subprocess

import pytest
from PIL import Image

from splc792a.panel import Character
from st7565r.panel import Pixel, lines_of_ink
from st7565r.typeset import typeset
from tests.show.previews import scan
from tool.showing import show, shown


def bounds(dots):
    xs, ys = zip(*dots)
    return min(xs), min(ys), max(xs), max(ys)


def test_pixels_take_large_type_and_wrap_at_spaces(rig):
    pixels = Pixel(rig)
    shown("12:34")
    left, top, right, bottom = bounds(pixels.seen())
    assert right - left > 110 and bottom - top > 28
    shown("1", "2", "3", "1234567890123456 1234567890")
    assert lines_of_ink(pixels.seen()) == [1, 1, 1, 16, 10]


@pytest.mark.parametrize("bpp, rotation, width, height", [
    (32, 90, 128, 64), (16, 180, 128, 64), (1, 270, 128, 64), (1, 0, 132, 32)])
def test_every_depth_and_rotation(rig, tmp_path, bpp, rotation, width, height):
    rig.modprobe("st7565r", fb_bpp=bpp)
    pixels = Pixel(rig, f"""rotation = <{rotation}>;
        panel-timing {{ hactive = <{width}>; vactive = <{height}>; }};""",
                   width=width, height=height, duty=height + 1)
    shape = (height, width) if rotation % 180 else (width, height)

    def turned(dots):
        return {{0: (x, y), 90: (y, height - 1 - x),
                 180: (width - 1 - x, height - 1 - y),
                 270: (width - 1 - y, x)}[rotation] for x, y in dots}

    shown("L")
    seen = pixels.seen()
    letter = {(x, y) for x in range(shape[0]) for y in range(shape[1])
              if turned([(x, y)]) <= seen}
    left, top, right, bottom = bounds(letter)
    assert {(left, top), (left, bottom), (right, bottom)} <= letter
    assert (right, top) not in letter and bottom - top > 16

    image = Image.new("1", shape, 1)
    corner = {(x, y) for x in range(9) for y in range(5)}
    for dot in corner:
        image.putpixel(dot, 0)
    image.save(tmp_path / "corner.png")
    shown("--picture", tmp_path / "corner.png")
    assert pixels.seen() == turned(corner)


def test_a_picture_is_scaled_and_dithered_whatever_its_name(rig, tmp_path):
    pixels, text = Pixel(rig), Character(rig)
    text.say("stays")
    Image.new("RGB", (600, 600), "#808080").save(
        tmp_path / "-xc:%d[1].png", "JPEG")
    shown("--picture", "-xc:%d[1].png", cwd=tmp_path)
    columns = {x for x, _ in pixels.seen()}
    assert (min(columns), max(columns)) == (32, 95)
    assert len(pixels.seen()) == pytest.approx(64 * 64 / 2, rel=0.05)

    clear = Image.new("RGBA", (128, 64))
    clear.putpixel((3, 4), (0, 0, 0, 255))
    clear.save(tmp_path / "clear.png")
    png = (tmp_path / "clear.png").read_bytes()
    shown("--picture", "/dev/stdin", input=png)

    (tmp_path / "svg").write_bytes(b"<svg/>")
    (tmp_path / "half").write_bytes(png[:50])
    for file, why in [("svg", "svg is not a PNG"), ("half", "half is damaged"),
                      ("none", "cannot read none")]:
        status, said = show("--picture", file, cwd=tmp_path)
        assert (status, said.count("\n")) == (1, 1)
        assert said.startswith(f"monolcd: {why}")
    assert pixels.seen() == {(3, 4)}
    assert text.seen() == ["stays", ""]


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


def test_with_no_font_the_text_panels_carry_on(rig, tmp_path):
    Pixel(rig)
    text = Character(rig)
    status, said = show("42", env={**os.environ, "MONOLCD_FONTS": tmp_path})
    assert (status, text.seen()) == (1, ["42", ""])
    assert "sudo apt install fonts-terminus-otb" in said
