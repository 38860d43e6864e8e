# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd show makes of its input, under each awk. tests/uml has the
panels."""

import random
import subprocess

import pytest

from sim.boards.host import ROOT, need

LCD = dict(rows=2, most=255, unit="characters")
DIGITS = dict(rows=1, most=255, unit="bytes")
PIXELS = dict(width=128, height=64)


class Stream:
    def __init__(self, awk, kept):
        self.awk, self.kept = awk.split(), kept

    def run(self, program, *files, data=b"", **variables):
        done = subprocess.run(
            [*self.awk, *(word for name, value in variables.items()
                          for word in ("-v", f"{name}={value}")),
             "-f", ROOT / f"tools/lib/show-{program}.awk", *files],
            input=data, capture_output=True,
            env={"LC_ALL": "C", "KEPT": self.kept})
        assert not done.stderr
        return done

    def add(self, data, ended=0):
        """Return whether that finished a line."""
        done = self.run("keep", data=data, ended=ended)
        self.kept.write_bytes(done.stdout)
        return done.returncode == 0

    def fit(self, panel, text=None, join=0):
        if text is not None:
            self.kept.write_bytes(
                text if isinstance(text, bytes) else text.encode())
        return self.run("fit", self.kept, join=join,
                        **panel).stdout.decode().split("\n")[:-1]


@pytest.fixture(params=["mawk", "busybox awk"])
def stream(request, tmp_path):
    need("mawk", "busybox")
    return Stream(request.param, tmp_path / "text")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_a_line_may_come_in_any_pieces(stream, end):
    data = f"one{end}2°{end}three{end}".encode()
    for cut in range(1, len(data)):
        stream.kept.write_bytes(b"")
        stream.add(data[:cut])
        stream.add(data[cut:])
        assert stream.fit(LCD) == ["2°", "three"], cut


def test_a_line_waits_for_its_end(stream):
    assert stream.add(b"1\n4")
    assert not stream.add(b"2")
    assert stream.fit(DIGITS) == ["1"]
    assert stream.add(b"", ended=1)
    assert stream.fit(DIGITS) == ["42"]
    assert not stream.add(b"", ended=1)


def test_what_is_kept_is_bounded(stream):
    stream.add(b"before\nstart")
    for _ in range(3):
        assert not stream.add(b"x" * 65536)
    assert stream.kept.stat().st_size == len("before\n") + 4096
    stream.add(b"\n")
    assert stream.fit(LCD) == ["before", "start" + "x" * 250]
    stream.add(b"line\n" * 1000)
    assert stream.kept.read_bytes() == b"line\n" * 24


@pytest.mark.parametrize("text, rows", [
    ("a\nb\n\n  \n", ["a", "b"]),
    ("a\n\nb\n", ["", "b"]),
    ("\n", ["", ""]),
    ("a\nb\nc\fd\n", ["d", ""]),
    ("  a\tb  \n007\n", ["  a b", "007"]),
    ("\ufeff\033[1;31mred\033(B\033[m\a\n\033]0;title\a\033]8;;x\033\\b\n",
     ["red", "b"]),
    (b"caf\xe9 \x80\n\xc3\xa9\xed\xa0\xc3\n", ["café €", "éí\xa0Ã"]),
])
def test_the_latest_lines(stream, text, rows):
    assert stream.fit(LCD, text) == rows


def test_arguments_are_joined(stream):
    assert stream.fit(LCD, "a\nb\n\nc\n", join=1) == ["a", "b c"]
    assert stream.fit(DIGITS, join=1) == ["a b c"]
    assert stream.fit(PIXELS, "1\n2\n3\n4\n5\n6\n", join=1)[1:] == [
        "1 2 3 4 5 6"]


@pytest.mark.parametrize("char", "aé€😀")
def test_a_cut_falls_between_characters(stream, char):
    text = "x" + char * 300
    assert stream.fit(LCD, text + "\n") == [text[:255], ""]
    assert stream.fit(DIGITS) == [text.encode()[:255].decode(errors="ignore")]
    assert stream.fit(PIXELS) == ["10", text[:21], *[char * 21] * 4]


def test_pixels_take_the_largest_type_and_wrap_at_spaces(stream):
    assert stream.fit(PIXELS, "12:34\n") == ["41", "12:34"]
    assert stream.fit(PIXELS, "☀\ufe0f\n") == ["53", "☀"]
    assert stream.fit(PIXELS, "1\n2\n3\n4\n" + "word " * 6 + "\n") == [
        "10", "2", "3", "4", "word word word word", "word word"]


def test_binary_becomes_text_that_a_panel_takes(stream):
    for seed in range(5):
        stream.add(random.Random(seed).randbytes(20000).translate(
            None, b"\0\1") + b"x\n")
        line, = stream.fit(DIGITS)
        assert 0 < len(line.encode()) <= 255 and min(line) >= " "
        assert max(map(len, stream.fit(PIXELS))) <= 21
