# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: message as a stream, and with several writers."""

import errno
import os
import time

import pytest

from rig.checkers import heap_bytes
from rig.panel import fails
from splc792a.panel import DEADLINE, Character, drawn


def opened(panel):
    return open(panel.device.path / "message", "wb", buffering=0)


def shows(panel):
    time.sleep(DEADLINE)
    return panel.seen()


@pytest.mark.parametrize("encoding, end", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
    ("cp1252", "\r")])
@pytest.mark.parametrize("piece", [1, 5])
def test_the_earliest_lines_leave(rig, encoding, end, piece):
    panel = Character(rig)
    data = "".join(f"{n} °C{end}" for n in range(7)).encode(encoding)
    panel.say(*(data[at:at + piece] for at in range(0, len(data), piece)))
    assert panel.seen() == drawn("5 °C", "6 °C")
    assert panel.read("message") == "5 °C\n6 °C"


def test_each_line_shows_as_it_comes(rig):
    panel = Character(rig)
    with opened(panel) as file:
        for data, rows in [
                (b"a\n", ["a", ""]), (b"b", ["a", "b"]), (b"\n", ["a", "b"]),
                (b"c\n", ["b", "c"]), (b"d\ne\n", ["d", "e"]),
                (b"\n", ["d", "e"]), (b"f\0", ["", "f"]),
                (b"\ng\0\n", ["f", "g"]), (b"h\n", ["g", "h"])]:
            file.write(data)
            assert shows(panel) == rows, data


def test_one_row_shows_the_latest_line(rig):
    panel = Character(rig, "display-height-chars = <1>;", rows=1)
    panel.say("1\n", "2\n", "\n", "3\n")
    assert panel.seen() == ["3"]


@pytest.mark.parametrize("line", [b"0123456789abcde\n", b" " * 15 + b"\n"])
def test_a_stream_keeps_nothing_that_has_left(rig, line):
    panel = Character(rig)
    with opened(panel) as file:
        sizes = []
        for count in 100, 1000:
            for _ in range(count):
                file.write(line)
            time.sleep(1)
            sizes.append(heap_bytes())
        file.write(b"last\n")
    assert shows(panel) == [line.strip().decode(), "last"]
    assert sizes[1] - sizes[0] < 8192


def test_a_write_may_go_back_until_lines_have_left(rig):
    panel = Character(rig)
    with opened(panel) as file:
        file.write(b"title\nold text")
        os.pwrite(file.fileno(), b"new\n", 6)
        assert shows(panel) == ["title", "new"]
        os.pwrite(file.fileno(), b"more\n", 10)
        with fails(errno.EINVAL):
            os.pwrite(file.fileno(), b"x", 6)
    assert shows(panel) == ["new", "more"]


@pytest.mark.parametrize("lines, rows", [
    ("a1 b1 a2 b2", ["b1", "b2"]), ("a1 b1 a2", ["b1", ""]),
    ("a1 b1 c1 a2 c2 b2", ["c1", "c2"])])
def test_of_texts_that_come_at_once_the_later_wins(rig, lines, rows):
    panel = Character(rig)
    with opened(panel) as a, opened(panel) as b, opened(panel) as c:
        for line in lines.split():
            dict(a=a, b=b, c=c)[line[0]].write(f"{line}\n".encode())
    assert shows(panel) == rows


def test_an_interrupted_stream_starts_afresh_with_its_next_line(rig):
    panel = Character(rig)
    with opened(panel) as a, opened(panel) as b:
        for file, data, rows in [
                (a, b"a1\n", ["a1", ""]), (b, b"b1\n", ["b1", ""]),
                (a, b"a2\n", ["a2", ""]), (a, b"a3", ["a2", "a3"]),
                (b, b"b2\n", ["b2", ""]), (a, b" goes", ["b2", ""]),
                (a, b" on\na4\n", ["a4", ""]), (a, b"a5\n", ["a4", "a5"])]:
            file.write(data)
            assert shows(panel) == rows, data


def test_the_rest_of_an_interrupted_line_is_never_shown(rig):
    panel = Character(rig)
    with opened(panel) as file:
        file.write(b"Temp: 2")
        panel.say("x\n")
        panel.say("y\n")
        file.write(b"1.5\n")
    assert shows(panel) == ["y", ""]


def test_a_stream_goes_on_after_a_line_that_was_too_long(rig):
    panel = Character(rig)
    with opened(panel) as file:
        file.write(b"first\n" + b"x" * 250)
        with fails(errno.EINVAL):
            file.write(b"x" * 10 + b"\n")
        file.write(b"next line\n")
    assert shows(panel) == ["first", "next line"]
