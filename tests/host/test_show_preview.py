# SPDX-License-Identifier: GPL-2.0-only
"""--preview, --save and --stdin."""

import fcntl
import os
import pty
import signal
import struct
import subprocess
import termios

import pytest
from PIL import Image

from sim.boards import show
from tests.manual import block
from tests.show.previews import as_image, dots, preview, printed


def on_terminal(*arguments, size=(50, 200)):
    """Start the command, and return it with its terminal's other end."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", *size, 0, 0))
    process = subprocess.Popen(
        [show.build_sanitized() / "monolcd-show", *arguments],
        stdin=subprocess.PIPE, stdout=theirs, bufsize=0)
    os.close(theirs)
    return process, open(ours, "rb", buffering=0)


def read_until(terminal, text):
    seen = b""
    while text.encode() not in seen:
        seen += terminal.read(65536)
    return seen.decode(errors="replace")


@pytest.mark.parametrize("shape, expected", [
    ("16x2", ["Living room     ", "21.5°C          "]), ("8x1", ["21.5°C  "]),
    ("888.8.8.8", ["21.5°C"]), ("8888/88.88", ["Livi", "21.5°"])])
def test_only_the_last_screen_is_printed(shape, expected):
    assert printed(shape, data="old\n\fLiving room\n21.5℃\n".encode()
                   ) == expected


def test_a_character_that_the_lcd_lacks_is_a_question_mark():
    assert printed("8x1", "é夜♪") == ["é?♪     "]


@pytest.mark.parametrize("size", [(128, 64), (132, 32), (64, 128), (41, 5)])
def test_save_writes_a_pixel_for_each_dot(tmp_path, size):
    points = dots("Hi", size="%dx%d" % size,
                  options=["--save", tmp_path / "a"])
    saved = Image.open(tmp_path / "a")
    assert points and (saved.format, saved.size) == ("PNG", size)
    assert saved.convert("L").tobytes() == as_image(points, *size).tobytes()


@pytest.mark.parametrize("path", ["/nowhere/a.png", "/dev/full"])
def test_a_file_that_cannot_be_saved_is_an_error(path):
    result = preview("128x64", "Hi", options=["--save", path])
    assert result.status == 1 and f"cannot write {path}: " in result.messages


@pytest.mark.parametrize("shape", [
    "128", "x64", "128x", "0x64", "128x0", "20x4", "41x2", "513x64", "128x257",
    "-8x8", "16x2x1", "99999999999999999999x9", ".88", "8..8", "8/", "889",
    "8/8/8/8/8", "8" * 65])
def test_a_bad_shape_is_named(shape):
    result = preview(shape, "a")
    assert result.status == 2 and f"not '{shape}'" in result.messages


@pytest.mark.parametrize("options, words", [
    (["--big", "0"], "--big must be 1 to 128, not '0'"),
    (["--big", "129"], "not '129'"), (["--big", "two"], "not 'two'"),
    (["--for", "0"], "--for must be 0.01 to"),
    (["--layout=yes"], "--layout takes no value"),
    (["--save", "a.png"], "--save needs a preview of a pixel panel"),
    (["--stdin"], "give no LINE")])
def test_misuse_is_named(options, words):
    result = preview("16x2", "a", options=options)
    assert result.status == 2 and words in result.messages


def test_the_options_for_real_panels_do_no_harm():
    assert printed("4x1", "a", options=["--on", "spi9", "--wait", "--clear",
                                        "--for", "0.01"]) == ["a   "]


def test_stdin_gives_a_picture_its_lines(tmp_path):
    Image.new("1", (8, 8)).save(tmp_path / "a.png")
    picture = ["--picture", tmp_path / "a.png"]
    assert dots(options=[*picture, "--stdin"], data=b"a\nb\n") == dots(
        "a", "b", options=picture)
    assert dots(options=[*picture, "--stdin"]) == dots(options=picture)
    assert preview("128x64", options=["--picture", "-", "--stdin"]).status == 2

    reader, writer = os.pipe()
    os.write(writer, b"unread\n")
    done = subprocess.run(
        [show.build_sanitized() / "monolcd-show", "--preview", "128x64",
         *picture], stdin=reader, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (0, 1)
    assert "add --stdin" in done.stderr and os.read(reader, 99) == b"unread\n"


def test_on_a_terminal_each_screen_replaces_the_last():
    process, terminal = on_terminal("--preview", "6x1")
    with process, terminal:
        process.stdin.write(b"one\n")
        assert "┌──────┐" in read_until(terminal, "│one   ")
        process.stdin.write(b"scrolling\n")
        assert "\033[3A" in read_until(terminal, "│crolli")
        process.send_signal(signal.SIGINT)
        read_until(terminal, "│scroll")
    assert process.returncode == -signal.SIGINT


@pytest.mark.parametrize("size, columns", [((50, 200), 128), ((24, 80), 64)])
def test_a_small_terminal_gets_smaller_dots(size, columns):
    process, terminal = on_terminal("--preview", "128x64", "a", size=size)
    with process, terminal:
        assert f"┌{'─' * columns}┐" in read_until(terminal, "┘")


def test_the_readmes_preview():
    _, line = block("README.md", "recipe: preview").code.splitlines()
    output = subprocess.check_output(line.replace(
        "tools/monolcd show", f"{show.build_sanitized()}/monolcd-show"),
        shell=True)
    assert show.printed_dots(output.decode()) == dots(
        "Boiler\t14:05", "41.7°C", "Tank\t[62%]\t62%",
        options=["--layout", "--big", 2])
