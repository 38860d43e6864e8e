# SPDX-License-Identifier: GPL-2.0-only
"""monolcd show, judged by the glass. tests/host has the fitting of text."""

import contextlib
import os
import random
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

from ht162x.panel import Segment, digit_nodes, glass_map, in_turn, six_digits
from rig.panel import ROOT
from splc792a.panel import Character, drawn
from st7565r.panel import Drm, Pixel, lines_of_ink, numbered
from st7565r.typeset import typeset

SHOW = [ROOT / "tools/monolcd", "show"]
INSTALL = "sudo apt install imagemagick fonts-dejavu-core"


def show(*arguments, shell=(), **options):
    """Return the status and the messages."""
    done = subprocess.run([*shell, *SHOW, *arguments], capture_output=True,
                          **options)
    time.sleep(0.1)
    assert not done.stdout
    return done.returncode, done.stderr.decode()


def shown(*arguments, **options):
    assert show(*arguments, **options) == (0, "")


@contextlib.contextmanager
def stream(*arguments):
    with subprocess.Popen([*SHOW, *arguments], bufsize=0,
                          stdin=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        yield process


def send(process, data):
    process.stdin.write(data)
    time.sleep(0.3)


def end(process):
    process.stdin.close()
    return process.wait(5), process.stderr.read().decode()


def glass(rig):
    return Segment(rig, glass_map("pdc-6x1"))


def name(panel):
    return panel.device.path.name


@pytest.fixture
def busybox(tmp_path):
    """Options for a system with no other programs"""
    subprocess.run(["busybox", "--install", "-s", tmp_path], check=True)
    return {"shell": [tmp_path / "sh"], "env": {"PATH": tmp_path}}


def test_lines_go_to_every_panel_or_to_one(rig):
    pixels, text, digits = numbered(rig, 1), Character(rig), glass(rig)
    shown("-5°C", "12")
    assert pixels.seen() == typeset("-5°C\n12", 26)
    assert text.seen() == drawn("-5°C", "12")
    assert digits.read("message") == "-5°C 12"

    shown("--on", name(digits), "42")
    shown("--on=splc792a", "--", "--on", "-h")
    assert six_digits(digits.chip) == "42    "
    assert text.seen() == ["--on", "-h"]
    assert pixels.seen() == typeset("-5°C\n12", 26)

    shown("")
    assert (pixels.seen(), text.seen()) == (set(), ["", ""])
    assert not digits.chip.segments


def test_each_row_of_digits_gets_a_line(rig):
    digits = Segment(rig, digit_nodes(in_turn(
        [dict(segments=7, row=row) for row in (0, 0, 2, 2)])))
    shown("1", "2", "3")
    assert [digits.read("row0"), digits.read("row2")] == ["1", "2 3"]
    shown("4")
    assert [digits.read("row0"), digits.read("row2")] == ["4", ""]


def test_a_stream_shows_each_line_as_it_is_completed(rig):
    text, digits = Character(rig), glass(rig)
    text.say("\n")
    with stream() as process:
        for data, rows in [(b"42", ["", ""]), (b"\n", ["42", ""]),
                           (b"7\xc2", ["42", ""]), (b"\xb0\r", ["42", "7°"]),
                           (b"\n8\n9", ["7°", "8"])]:
            send(process, data)
            assert text.seen() == drawn(*rows)
            assert six_digits(digits.chip).strip() == (rows[1] or rows[0])
        assert end(process) == (0, "")
    time.sleep(0.1)
    assert text.seen() == ["8", "9"]


def test_a_line_that_is_repeated_scrolls_on(rig):
    digits = glass(rig)
    with stream() as process:
        for _ in range(5):
            send(process, b"123456789\n")
        assert six_digits(digits.chip) == "345678"


def test_a_thousand_lines_are_drawn_once(rig):
    pixels, digits = Pixel(rig), glass(rig)
    shown(input=b"996\n997\n998\n999\n1000\n")
    last = pixels.seen()
    assert lines_of_ink(last) == [3, 3, 3, 3, 4]
    shown("")
    digits.chip.clear()
    with stream() as process:
        for number in range(1, 1001):
            process.stdin.write(b"%d\n" % number)
        time.sleep(0.2)
        assert pixels.seen() == last
        assert six_digits(digits.chip) == "1000  "
        assert digits.chip["frames"] == 1


@pytest.mark.parametrize("system", ["debian", "busybox"])
def test_binary_and_long_lines_do_no_harm(rig, busybox, tmp_path, system):
    (tmp_path / "convert").symlink_to(shutil.which("convert"))
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)
    options = busybox if system == "busybox" else {}
    shown(input=random.Random(1).randbytes(70000), **options)
    shown(input=b"Pi 5\0\nx" + "€".encode() * 50000, **options)
    assert text.read("message") == "Pi 5\nx" + "€" * 254
    assert digits.read("message") == "x" + "€" * 84
    assert len(lines_of_ink(pixels.seen())) == 5


def test_text_stays_text(rig, tmp_path):
    pixels, text = Pixel(rig), Character(rig)
    (tmp_path / "f").write_text("file")
    for lines in [["@f", r"%w %% 1% \n\\"], ["-flip", "&lt; $0 * [0]"]]:
        shown(*lines, cwd=tmp_path)
        assert pixels.seen() == typeset("\n".join(lines), 15)
        assert text.read("message") == "\n".join(lines)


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

    shown("F4")
    assert pixels.seen() == turned(typeset("F4", 26 if height == 32 else 53,
                                           "%dx%d" % shape))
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

    for data, why in [(b"<svg/>", "is not a PNG or a JPEG"),
                      (png[:50], "is damaged, or too large for ImageMagick")]:
        (tmp_path / "bad").write_bytes(data)
        assert show("--picture", "bad", cwd=tmp_path) == (
            1, f"monolcd: bad {why}\n")
    assert show("--picture", "none") == (1, "monolcd: cannot read none\n")
    assert pixels.seen() == {(3, 4)}
    assert text.seen() == ["stays", ""]


@pytest.mark.parametrize("arguments", [
    ["--on"], ["--picture", ""], ["--pictur", "a"], ["--picture", "a", "b"]])
def test_misuse(arguments):
    status, said = show(*arguments)
    assert status == 2 and said.count("\n") == 1


def test_no_panel_for_it(rig):
    assert show("42") == (1, "monolcd: there is no working panel to show text "
                             "on; 'monolcd' says why\n")
    icons = Segment(rig)
    assert show("42") == (1, f"monolcd: {name(icons)} has no map of its "
                             "digits; 'sudo monolcd map' makes one\n")
    text = Character(rig)
    shown("42")
    assert text.seen() == ["42", ""]
    assert "no working panel to show a picture on" in show("--picture", "a")[1]
    assert "there is no 'spi9' to show text on" in show("--on", "spi9", "1")[1]


def test_without_imagemagick_the_package_is_named(rig, busybox):
    pixels, text = Pixel(rig), Character(rig)
    assert show(input=b"42\n", **busybox) == (
        1, f"monolcd: {name(pixels)} needs ImageMagick: {INSTALL}\n")
    assert text.seen() == ["42", ""]


def test_a_busy_panel_gets_one_message(rig):
    pixels, text = Pixel(rig), Character(rig)
    busy = (f"monolcd: {name(pixels)} is busy: it is held by python3 "
            f"(process {os.getpid()}); stop that program first\n")
    with stream() as process:
        with Drm(pixels.card):
            with stream("--on", "st7565r") as alone:
                assert alone.wait(5) == 1
                assert end(alone) == (1, busy)
            send(process, b"1\n")
            send(process, b"2\n")
        assert text.seen() == ["1", "2"]
        send(process, b"3\n")
        assert pixels.seen() == typeset("1\n2\n3", 17)
        assert end(process) == (1, busy)


def test_a_panel_that_goes_away_gets_one_message(rig):
    pixels, text, digits = panels = Pixel(rig), Character(rig), glass(rig)
    node = Path(pixels.fb)
    with stream() as process:
        send(process, b"1\n")
        pixels.device.unbind()
        send(process, b"2\n")
        text.device.remove()
        send(process, b"3\n")
        assert six_digits(digits.chip) == "3     "
        digits.device.unbind()
        send(process, b"4\n")
        assert process.poll() == 1
        assert end(process)[1] == "".join(
            f"monolcd: {name(panel)} has gone away\n" for panel in panels)
    assert not node.exists()


def test_no_file_takes_the_place_of_a_node_that_goes(rig, tmp_path):
    pixels = Pixel(rig)
    node = Path(pixels.fb)
    (tmp_path / "magick").write_text(f"""#!/bin/sh
        echo {name(pixels)} >{pixels.device.path}/driver/unbind
        exec convert "$@" """)
    (tmp_path / "magick").chmod(0o755)
    assert show("42", env={"PATH": f"{tmp_path}:/usr/bin"}) == (
        1, f"monolcd: {name(pixels)} has gone away\n")
    assert not node.exists()


def test_a_stream_outlives_a_bus_error(rig):
    digits = glass(rig)
    with stream() as process:
        send(process, b"1\n")
        rig.gpio.fail_from()
        send(process, b"2\n")
        send(process, b"3\n")
        rig.gpio.heal()
        time.sleep(5)
        send(process, b"4\n")
        assert six_digits(digits.chip) == "4     "
        assert end(process) == (1, f"monolcd: {name(digits)} could not be "
                                   "written; 'monolcd' may say why\n")


def test_a_signal_leaves_nothing_behind(rig):
    Character(rig)
    before = set(os.listdir("/tmp"))
    with stream() as process:
        send(process, b"1\n")
        process.send_signal(signal.SIGTERM)
        assert process.wait(1) == 143
        time.sleep(0.1)
        with pytest.raises(BrokenPipeError):
            process.stdin.write(b"2\n")
        assert process.stderr.read() == b""
    assert set(os.listdir("/tmp")) == before
