# SPDX-License-Identifier: GPL-2.0-only
"""The recipes in Documentation/programs.md for LCDproc, luma.core and Qt, with
those programs themselves."""

import socket
import subprocess
import time

import pytest
from PIL import Image, ImageDraw

from splc792a.panel import Character
from st7565r.panel import lines_of_ink, numbered, stable_names
from system.recipes import cook, cooking, recipe

LCDD = "127.0.0.1", 13666


def test_lcdproc(rig, tmp_path):
    text = Character(rig)
    subprocess.run("ip link set lo up".split(), check=True)
    with cooking(recipe("lcdproc"), tmp_path):
        time.sleep(1)
        assert "Server" in text.seen()[0]
        with socket.create_connection(LCDD) as client:
            client.sendall(b"hello\nscreen_add s\n"
                           b"screen_set s -priority alert -heartbeat off\n"
                           b"widget_add s a string\nwidget_add s b string\n")
            for rows in ["CPU | 5%", "|up|"], ["Alone", ""], ["", "Below"]:
                client.sendall(b"widget_set s a 1 1 {%s }\n"
                               b"widget_set s b 1 2 {%s }\n"
                               % tuple(map(str.encode, rows)))
                time.sleep(1)
                text.chip.clear()
                time.sleep(1)
                assert text.seen() == rows
                assert text.chip["bytes"] == 0


@pytest.mark.parametrize("bpp", [32, 16])
def test_luma(rig, tmp_path, bpp):
    rig.modprobe("st7565r", fb_bpp=bpp)
    pixels = numbered(rig, 1)
    with stable_names(pixels):
        cook(recipe("luma"), tmp_path)

    image = Image.new("L", (128, 64))
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, 127, 63), outline=255)
    draw.text((10, 26), "Hello from luma", fill=255)
    assert pixels.seen() == {(x, y) for x in range(128) for y in range(64)
                             if image.getpixel((x, y)) >= 128}


@pytest.mark.parametrize("bpp", [32, 16, 1])
def test_qt(rig, tmp_path, bpp):
    rig.modprobe("st7565r", fb_bpp=bpp)
    pixels = numbered(rig, 1)
    with stable_names(pixels), cooking(recipe("qt"), tmp_path) as qt:
        time.sleep(3)
        assert qt.poll() is None
        dots = pixels.seen()
    if bpp == 1:
        assert len(dots) > 128 * 64 / 2, "the manual says that this is wrong"
    else:
        # Two letters may touch.
        assert lines_of_ink(dots) == [pytest.approx(len("HellofromQt"), abs=1)]
