# SPDX-License-Identifier: GPL-2.0-only
"""Pictures on a pixel panel, and a short seeded run of the fuzzer."""

import io
import math
import random
import re
import struct
import subprocess
import zlib

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageOps

from sim.boards.host import need
from tests.show import fuzz
from tests.show.previews import bounds, dots, pieces, preview, scan
from tests.show.samples import (FORMATS, LOGO, PHOTOS, clock, face, logo,
                                magick, orientation, pbm, saved, through)

PANEL = {(x, y) for x in range(128) for y in range(64)}


def scaled(points, scale, left, top):
    return {(left + scale * x + i, top + scale * y + j) for x, y in points
            for i in range(scale) for j in range(scale)}


def picture(data, *lines, size="128x64"):
    return dots(*lines, options=["--picture", "-"], data=data, size=size)


def error(data):
    result = preview("128x64", options=["--picture", "-"], data=data)
    assert result.status == 1 and not result.output
    return result.messages.removeprefix("monolcd: standard input ").strip()


@pytest.mark.parametrize("kind", FORMATS)
def test_a_logo_keeps_its_dots_in_every_format(kind):
    assert picture(FORMATS[kind]()) == scaled(LOGO, 4, 4, 4)


@pytest.mark.parametrize("kind", [*FORMATS, *PHOTOS])
def test_a_truncated_file_is_an_error(kind):
    data = (FORMATS | PHOTOS)[kind]()
    for length in len(data) // 2, len(data) - 8:
        assert error(data[:length]) == "is damaged or truncated"


def test_damage_in_the_middle_is_an_error():
    png, jpeg = FORMATS["RGBA PNG"](), PHOTOS["JPEG"]()
    for data in png[:60] + b"\0\1" + png[62:], jpeg[:1500] + jpeg[2500:]:
        assert error(data) == "is damaged or truncated"


@pytest.mark.parametrize("padding", [
    bytes(16), bytes(5000), b"\xff" * 40, bytes(range(255))],
    ids=["16 zeros", "5000 zeros", "fill bytes", "leftovers"])
@pytest.mark.parametrize("kind", PHOTOS)
def test_padding_in_a_jpeg_is_ignored(kind, padding):
    data = PHOTOS[kind]()
    last_scan = data.rindex(b"\xff\xda")
    for at in last_scan, len(data) - 2, len(data):
        assert picture(data[:at] + padding + data[at:]) == picture(data)


@pytest.mark.parametrize("kind", FORMATS)
def test_padding_after_the_end_is_ignored(kind):
    assert picture(FORMATS[kind]() + bytes(2)) == scaled(LOGO, 4, 4, 4)


def test_padding_between_the_records_of_a_gif_is_ignored():
    data = FORMATS["GIF"]()
    assert picture(data[:-1] + b"\0\0;") == scaled(LOGO, 4, 4, 4)


@pytest.mark.parametrize("length", [0, 14, 100000])
@pytest.mark.parametrize("field", [2, 34], ids=["file", "pixels"])
@pytest.mark.parametrize("options", [
    ["-type", "TrueColor"], ["-type", "Palette", "-compress", "RLE"]],
    ids=["plain", "RLE"])
def test_the_length_fields_of_a_bmp_are_ignored(options, field, length):
    data = bytearray(magick(*options, "bmp3:-"))
    struct.pack_into("<I", data, field, length)
    assert picture(data) == scaled(LOGO, 4, 4, 4)
    assert error(data[:-20]) == "is damaged or truncated"


def gif_on_canvas(image, canvas, corner, background, **options):
    data = bytearray(saved(image, "GIF", **options))
    struct.pack_into("<HH", data, 6, *canvas)
    data[11] = background
    frame = data.index(b",\0\0\0\0" + struct.pack("<HH", *image.size))
    struct.pack_into("<HH", data, frame + 1, *corner)
    return data


@pytest.mark.parametrize("interlace", [False, True])
def test_the_first_frame_of_a_gif_keeps_its_place_on_the_canvas(interlace):
    frame = Image.new("P", (30, 20), 1)
    frame.putpalette([0, 0, 0, 255, 255, 255])
    for point in LOGO:
        frame.putpixel(point, 0)
    placed = scaled(LOGO, 1, 90, 5)
    box = {(90 + x, 5 + y) for x in range(30) for y in range(20)}

    def shown(canvas, corner, background, **options):
        return picture(gif_on_canvas(frame, canvas, corner, background,
                                     interlace=interlace, **options))

    assert shown((128, 64), (90, 5), 1) == placed
    assert shown((128, 64), (90, 5), 0) == PANEL - box | placed
    assert shown((128, 64), (90, 5), 0, transparency=1) == placed
    assert shown((0, 0), (0, 0), 1) == scaled(LOGO, 3, 19, 2)


def advised(data, folder):
    """The picture that comes of the command in the error message"""
    package, command = re.fullmatch(
        r"is not .* package (\S+), run: (.*) \| monolcd show --picture -",
        error(data)).groups()
    need(package)
    (folder / "FILE").write_bytes(data)
    return picture(subprocess.check_output(command.split(), cwd=folder))


@pytest.mark.parametrize("start", [
    "", "\ufeff\n", '<?xml version="1.0"?><!-- https://example.org -->'])
def test_an_svg_gets_a_command_that_converts_it(tmp_path, start):
    svg = (start + '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8">'
           '<circle cx="4" cy="4" r="3"/></svg>')
    assert bounds(advised(svg.encode(), tmp_path)) == (40, 8, 48, 48)


def test_a_webp_gets_a_command_that_converts_it(tmp_path):
    webp = saved(logo(), "WEBP", lossless=True)
    assert advised(webp, tmp_path) == scaled(LOGO, 4, 4, 4)


@pytest.mark.parametrize("data", [
    b"", b"<html/>", b"Pictures\n", b"Good day", b"BMW and others, in a list",
    b"\xff\xff", b"RIFF\0\0\0\0WAVE"])
def test_other_files_are_named_as_such(data):
    assert error(data).startswith("is not a PNG, JPEG, GIF, BMP")


def png_header(width, height):
    chunk = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + chunk
            + struct.pack(">I", zlib.crc32(chunk)) + b"\0\0\0\x10IDAT")


def jpeg_header(width, height):
    data = PHOTOS["JPEG"]()
    at = data.index(b"\xff\xc0") + 5
    return data[:at] + struct.pack(">HH", height, width) + data[at + 4:]


def bmp_header(width, height):
    return b"BM" + bytes(12) + struct.pack("<III", 40, width, height)


def pgm_header(width, height):
    return b"P5 %d %d 255\n" % (width, height)


@pytest.mark.parametrize("header", [
    png_header, jpeg_header, bmp_header, pgm_header,
    lambda *size: b"GIF89a" + struct.pack("<HH", *size) + bytes(3),
    lambda *size: b"#define a_width %d\n#define a_height %d\n{" % size])
def test_over_100_megapixels_is_refused_from_the_header(header):
    for size in (10001, 10000), (65535, 65535):
        assert error(header(*size)) == (
            "is too large: the limit is 100 megapixels")


@pytest.mark.parametrize("header, side, reason", [
    (png_header, 1000001, "the limit is 1000000 pixels a side"),
    (pgm_header, 1000001, "the limit is 1000000 pixels a side"),
    (jpeg_header, 65501, "a JPEG's limit is 65500 pixels a side"),
    (bmp_header, 50000, "too wide or high for ImageMagick")])
def test_a_side_that_is_too_long_is_named_as_the_reason(header, side, reason):
    assert error(header(side, 1)).endswith(reason)
    assert error(header(1, side)).endswith(reason)


def test_a_picture_that_needs_more_than_the_free_memory_is_refused(
        tmp_path, monkeypatch):
    need("bubblewrap")
    photo = Image.radial_gradient("L").resize((3000, 3000)).convert("RGB")
    baseline = saved(photo, "JPEG", subsampling=0)
    progressive = saved(photo, "JPEG", subsampling=0, progressive=True)
    expected, meminfo, run = picture(baseline), tmp_path / "m", subprocess.run
    monkeypatch.setattr(subprocess, "run", lambda command, **options: run(
        ["bwrap", "--dev-bind", "/", "/", "--ro-bind", meminfo,
         "/proc/meminfo", *command], **options))

    # The progressive file needs 54 MB.
    meminfo.write_text("MemFree: 1000 kB\nMemAvailable: 70000 kB\n")
    assert picture(progressive) == expected
    meminfo.write_text("MemFree: 1000 kB\nMemAvailable: 40000 kB\n")
    assert picture(baseline) == expected
    # With its data cut short, a file that was decoded would be "damaged".
    for data in progressive[:2000], bmp_header(3000, 3000):
        assert error(data) == "is too large for the memory that is free"
    meminfo.write_text("MemAvailable: 4000 kB\n")
    assert error(png_header(9000, 9000)).endswith("memory that is free")


def test_large_square_cells_become_whole_dots():
    big = logo().resize((30 * 17, 14 * 17), Image.Resampling.NEAREST)
    assert picture(saved(big, "PNG")) == scaled(LOGO, 4, 4, 4)


@pytest.mark.parametrize("ink", ["white", "black"])
@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_an_icon_on_a_transparent_ground_shows_in_either_colour(ink, kind):
    icon = Image.new("RGBA", (30, 14), ink)
    icon.putalpha(ImageOps.invert(logo()))
    assert picture(saved(icon, kind)) == scaled(LOGO, 4, 4, 4)


def test_a_smooth_white_icon_shows():
    icon = Image.new("RGBA", (256, 256), "white")
    icon.putalpha(Image.radial_gradient("L").point(
        lambda grey: 255 - min(4 * max(grey - 100, 0), 255)))
    found = picture(saved(icon, "PNG"))
    assert (64, 32) in found and (34, 2) not in found


@pytest.mark.parametrize("side, stroke", [
    (16, 40), (16, 22), (20, 40), (24, 30), (48, 30), (64, 40), (240, 40)])
@pytest.mark.parametrize("ink, ground", [
    ("black", "#0000"), ("#2e3436", "#0000"), ("white", "#fff0"),
    ("#e08000", "white"), ("white", "black")])
def test_a_smooth_icon_is_solid_with_clean_edges(ink, ground, side, stroke):
    icon = Image.new("RGBA", (side, side), ink)
    icon.putalpha(clock(side, stroke))
    icon = Image.alpha_composite(Image.new("RGBA", icon.size, ground), icon)
    square = {(x, y) for x in range(64) for y in range(64)}
    shape = picture(saved(icon, "PNG"), size="64x64")
    if ground == "black":
        shape ^= square

    def drawn(stroke):
        mask = clock(64, stroke)
        return {point for point in square if mask.getpixel(point) >= 128}

    # The ring and the hands; the inside and the outside; no speck or hole
    assert pieces(shape) == pieces(square - shape) == 2
    assert len(shape & drawn(stroke)) > 0.8 * len(drawn(stroke))
    assert len(shape) < 1.6 * len(drawn(stroke))
    assert not [(x, y) for x, y in square - shape if shape >= {
        (x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)}]


def test_small_pictures_with_shades_are_still_dithered():
    ramp = Image.linear_gradient("L").resize((20, 20))
    assert pieces(picture(saved(ramp, "PNG"))) > 50

    two_tones = ImageChops.invert(clock(24))
    two_tones.paste(170, (0, 0, 24, 8))
    top = {(x, y) for x, y in picture(saved(two_tones, "PNG")) if y < 20}
    assert len(top) / (64 * 20) == pytest.approx(1 / 3, abs=0.05)


@pytest.mark.parametrize("side, outline", [(32, 1), (128, 4), (1100, 40)])
def test_outlined_art_keeps_its_outline_as_dots(side, outline):
    data = saved(face(side, outline), "PNG")
    art = picture(data)
    middle = {(x, y) for x in range(50, 78) for y in range(18, 46)}
    assert len(art & middle) < len(middle) / 10
    for degrees in range(0, 360, 10):
        assert art & {(int(64 + radius * math.cos(math.radians(degrees))),
                       int(32 + radius * math.sin(math.radians(degrees))))
                      for radius in (26, 27, 28)}
    assert art == picture(through(data, "convert", "png:-", "-interlace",
                                  "PNG", "png32:-"))


def test_a_shadow_does_not_count_as_an_outline():
    icon = Image.new("RGBA", (128, 64))
    icon.paste("black", (42, 12, 82, 52))
    icon.paste("white", (40, 10, 80, 50))
    assert bounds(picture(saved(icon, "PNG"))) == (40, 10, 40, 40)


@pytest.mark.parametrize("grey", [32, 128, 200])
@pytest.mark.parametrize("mode, kind", [
    ("L", "PNG"), ("RGB", "JPEG"), ("CMYK", "JPEG"), ("L", "GIF")])
def test_a_grey_is_dithered_to_its_density(grey, mode, kind):
    image = Image.new("L", (300, 150), grey).convert(mode)
    assert len(picture(saved(image, kind))) / (128 * 64) == pytest.approx(
        1 - grey / 255, abs=0.02)


@pytest.mark.parametrize("number", range(1, 9))
def test_a_photo_is_turned_as_the_camera_recorded(number):
    image = Image.new("L", (512, 256), 255)
    image.paste(0, (0, 0, 128, 64))
    data = saved(image, "JPEG", exif=orientation(number), quality=100)
    upright = ImageOps.exif_transpose(Image.open(io.BytesIO(data)))
    assert bounds(picture(data)) == bounds(picture(saved(upright, "PNG")))


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
@pytest.mark.parametrize("ground, ink", [
    ("white", "black"), ("white", "#9400d3"), ("white", "#56b4e9"),
    ("black", "#00ff00")])
def test_the_thin_line_of_a_graph_stays_unbroken(kind, ground, ink):
    graph = Image.new("RGB", (1280, 640), ground)
    ImageDraw.Draw(graph).line(
        [(x, int(320 + 250 * math.sin(x / 100))) for x in range(1280)], ink)
    line = picture(saved(graph, kind, quality=90))
    if ground == "black":
        line ^= PANEL

    assert pieces(line) == 1 and max(line)[0] == 127 and len(line) < 400


@pytest.mark.parametrize("version", range(1, 11))
def test_qr_codes_of_up_to_57_modules_scan(tmp_path, version):
    need("qrencode", "zbar-tools")
    text = f"{random.Random(version).getrandbits(40):x}"
    for options in [], ["-s", "1"], ["-s", "7", "-m", "1"], ["-m", "0"]:
        code = subprocess.check_output(
            ["qrencode", "-v", str(version), *options, "-o", "-", text])
        assert bounds(picture(code))[2] % (17 + 4 * version) == 0
        assert scan(picture(code), tmp_path) == f"{text}\n", options
        assert scan(picture(code, "Wi-Fi"), tmp_path) == f"{text}\n", options


def test_text_goes_to_the_right_of_a_picture():
    both = picture(pbm(), "Hall", "21°C")
    assert {(x, y) for x, y in both if x < 62} == scaled(LOGO, 2, 0, 18)
    assert {(x - 62, y) for x, y in both if x >= 62} == dots(
        "Hall", "21°C", size="66x64")


def test_a_short_run_of_the_fuzzer():
    """For a long one: sim/boards/python -m tests.show.fuzz SEED RUNS"""
    assert fuzz.fuzz(seed=1, runs=150) > 2500
