# SPDX-License-Identifier: GPL-2.0-only
"""Running monolcd show --preview under ASan and UBSan, and reading the result.

trace.c tells what was drawn and when, in virtual time.
"""

import os
import subprocess
from pathlib import Path
from typing import NamedTuple, Optional, Sequence, Union

from PIL import Image, ImageOps

from sim.boards import show

Dots = set[tuple[int, int]]
Word = Union[str, int, Path]

# In the input of a trace, this byte stands for a pause of 450 ms.
PAUSE = b"\x05"


class Result(NamedTuple):
    status: int
    messages: str
    output: str


class Row(NamedTuple):
    x: int
    y: int
    width: int      # of a cell, or 0 on a text panel
    height: int
    text: str


class Frame(NamedTuple):
    ms: int
    pages: int
    rows: list[Row]
    pauses: int     # that had ended before it was drawn

    @property
    def texts(self) -> list[str]:
        return [row.text for row in self.rows]


class Layout(NamedTuple):
    cell: str       # width x height
    rows: list[str]
    corners: list[tuple[int, int]]
    pages: int


def preview(shape: str, *lines: str, options: Sequence[Word] = (),
            data: bytes = b"", fonts: Optional[Path] = None,
            program: str = "monolcd-show") -> Result:
    done = subprocess.run(
        [show.build_sanitized() / program, "--preview", shape,
         *map(str, options), *["--"] * bool(lines), *lines],
        input=data, capture_output=True,
        env={**os.environ, "MONOLCD_FONTS": str(fonts or show.FONTS)})
    messages = done.stderr.decode(errors="replace")
    assert "Sanitizer" not in messages and "runtime error" not in messages, \
        messages
    return Result(done.returncode, messages, done.stdout.decode())


def printed(shape: str, *lines: str, options: Sequence[Word] = (),
            data: bytes = b"") -> list[str]:
    result = preview(shape, *lines, options=options, data=data)
    assert (result.status, result.messages) == (0, "")
    return result.output.split("\n")[:-1]


def frames(shape: str, *lines: str, options: Sequence[Word] = (),
           data: bytes = b"") -> list[Frame]:
    result = preview(shape, *lines, options=options, data=data,
                     program="trace")
    assert result.status == 0
    found, rows, pauses = [], [], 0
    for kind, *words in (line.split(" ", 5)
                         for line in result.output.split("\n")):
        if kind == "@row":
            x, y, width, height = map(int, words[:4])
            rows.append(Row(x, y, width, height, words[4]))
        elif kind == "@frame":
            found.append(Frame(int(words[0]), int(words[1]), rows, pauses))
            rows = []
        pauses += kind == "@pause"
    return found


def screens(data: bytes, shape: str = "16x2",
            options: Sequence[Word] = ()) -> list[list[str]]:
    """A panel's rows after each PAUSE in the input, and at its end."""
    drawn = frames(shape, options=options, data=data)
    return [next((frame.texts for frame in reversed(drawn)
                  if frame.pauses <= pauses), [])
            for pauses in range(data.count(PAUSE) + 1)]


def dots_of(result: Result) -> Dots:
    return show.printed_dots(result.output)


def dots(*lines: str, size: str = "128x64", options: Sequence[Word] = (),
         data: bytes = b"") -> Dots:
    result = preview(size, *lines, options=options, data=data)
    assert (result.status, result.messages) == (0, "")
    return dots_of(result)


def layout_of(frame: Frame) -> Layout:
    """Of text that has one type"""
    cell, = {f"{row.width}x{row.height}" for row in frame.rows}
    return Layout(cell, frame.texts, [row[:2] for row in frame.rows],
                  frame.pages)


def layout(*lines: str, size: str = "128x64", options: Sequence[Word] = (),
           data: bytes = b"") -> Layout:
    return layout_of(frames(size, *lines, options=options, data=data)[-1])


def bounds(points: Dots) -> tuple[int, int, int, int]:
    """Left, top, width and height"""
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1


def at_origin(points: Dots) -> Dots:
    left, top, _, _ = bounds(points)
    return {(x - left, y - top) for x, y in points}


def pieces(points: Dots) -> int:
    """How many groups of touching dots there are"""
    left, count = set(points), 0
    while left:
        todo, count = [left.pop()], count + 1
        for x, y in todo:
            near = left & {(x + i, y + j) for i in (-1, 0, 1)
                           for j in (-1, 0, 1)}
            left -= near
            todo += near
    return count


def as_image(points: Dots, width: int = 128, height: int = 64) -> Image.Image:
    """Black where a dot is on"""
    image = Image.new("L", (width, height), 255)
    for point in points:
        image.putpixel(point, 0)
    return image


def scan(points: Dots, folder: Path) -> str:
    """What a phone would read off a panel with these dots, a code to a line"""
    image = ImageOps.expand(as_image(points), 8, 255)
    image.resize((4 * image.width, 4 * image.height),
                 Image.Resampling.NEAREST).save(folder / "glass.png")
    return subprocess.run(
        ["zbarimg", "-q", "--nodbus", "--raw", folder / "glass.png"],
        capture_output=True, text=True).stdout
