# SPDX-License-Identifier: GPL-2.0-only
"""ST7565R: the files in debugfs through which a panel is tuned."""

import errno
import random

import pytest

from rig.panel import fails
from st7565r.panel import Drm, Pixel, letter_f, raster

PATTERN = random.Random(1).randbytes(1056)


def pattern_dots(first_seg=0):
    return {(x, y) for x in range(128) for y in range(64)
            if PATTERN[y // 8 * 132 + first_seg + x] >> y % 8 & 1}


def test_files_read_as_the_device_tree(rig):
    panel = Pixel(rig, """
        sitronix,bias-select = <1>; sitronix,regulator-ratio = <3>;
        sitronix,booster = <5>; sitronix,column-offset = <29>;
        sitronix,start-line = <7>; rotation = <90>;
        panel-timing { hactive = <100>; vactive = <53>; };""", booster=5)
    assert {file.name: file.read_text() for file in panel.debugfs.iterdir()
            if file.name != "ram"} == dict(
        bias="1\n", ratio="3\n", seg_reverse="0\n", com_reverse="1\n",
        offset="29\n", start_line="7\n", booster="5\n", width="100\n",
        height="53\n", rotate="90\n")


def test_a_wrong_panel_is_put_right_live(rig):
    panel = Pixel(rig, seg_right_to_left=True, com_top_to_bottom=True,
                  com_rotation=32, first_seg=1)
    dots = panel.draw(0)
    assert panel.seen() != dots
    for name, value in dict(seg_reverse=1, com_reverse=0, start_line=32,
                            offset=3, bias=1, ratio=5).items():
        panel.write(panel.debugfs / name, f" {value}\r\n")
        assert panel.number(panel.debugfs / name) == value
    assert panel.seen() == dots
    assert panel.chip.glass["bias"] == 7 and panel.chip.registers["ratio"] == 5
    assert panel.draw(1) == panel.seen()


def test_a_new_offset_leaves_nothing_behind(rig):
    panel = Pixel(rig)
    panel.show(letter_f())
    panel.write(panel.debugfs / "offset", 4)
    assert panel.seen() == {(x + 4, y) for x, y in letter_f() if x < 124}


def test_bad_values_change_nothing(rig):
    panel = Pixel(rig)
    panel.chip.clear()
    for name, past in dict(bias=2, ratio=8, seg_reverse=2, com_reverse=2,
                           offset=5, start_line=64).items():
        before = panel.read(panel.debugfs / name)
        for value in past, -1, 2 ** 32, "x", "\n", "0" * 99:
            panel.refuses(panel.debugfs / name, value)
        assert panel.read(panel.debugfs / name) == before
    for value in PATTERN[1:], PATTERN + b"\n", "on", "\n":
        panel.refuses(panel.debugfs / "ram", value)
    assert panel.chip["bytes"] == 0


def test_ratio_stops_at_the_rating(rig):
    panel = Pixel(rig, "sitronix,contrast = <44>;", vdd_millivolt=3300)
    panel.refuses(panel.debugfs / "ratio", 7)
    panel.write("contrast", 43)
    panel.write(panel.debugfs / "ratio", 7)
    assert panel.number("max_contrast") == 43
    panel.refuses("contrast", 44)


def test_pattern_is_shown_as_it_is(rig):
    panel = Pixel(rig, "sitronix,column-offset = <4>; sitronix,inverted; "
                  "rotation = <180>;", first_seg=4)
    panel.show(letter_f())
    picture = panel.seen()
    panel.send(bytes(32768))

    panel.write(panel.debugfs / "ram", PATTERN)
    assert panel.seen() == pattern_dots(4)
    panel.show(letter_f())
    panel.write("threshold", 100)
    panel.write(panel.debugfs / "offset", 4)
    assert panel.seen() == pattern_dots(4) and panel.read("invert") == "1"

    panel.write(panel.debugfs / "ram", "off\n")
    assert panel.seen() == picture


def test_pattern_wakes_a_blanked_panel(rig):
    panel = Pixel(rig)
    panel.blank(1)
    panel.write(panel.debugfs / "ram", PATTERN)
    assert panel.seen() == pattern_dots()
    panel.write(panel.debugfs / "ram", "off")
    assert panel.chip["mode"] == "sleep"


def test_pattern_covers_a_drm_client(rig):
    panel = Pixel(rig)
    with Drm(panel.card) as drm:
        fb, memory = drm.buffer(b"XR24", 128, 64, 512)
        with memory:
            memory[:32768] = raster(letter_f())
        panel.write(panel.debugfs / "ram", PATTERN)
        drm.show(fb)
        assert panel.seen() == pattern_dots()
        panel.write(panel.debugfs / "ram", "off")
        assert panel.seen() == letter_f()


@pytest.mark.parametrize("name, value", [("bias", b"1"), ("ram", PATTERN)],
                         ids=["bias", "ram"])
def test_unbind_with_a_file_open(rig, name, value):
    panel = Pixel(rig)
    with open(panel.debugfs / name, "wb", buffering=0) as file:
        file.write(value)
        panel.device.unbind()
        with fails(errno.EIO):
            file.write(value)
    assert not panel.debugfs.exists() and panel.chip["mode"] == "sleep"
