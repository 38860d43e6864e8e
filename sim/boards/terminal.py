# SPDX-License-Identifier: GPL-2.0-only
"""The demo's three glasses as text."""

import shutil

from sim.boards import glass
from sim.boards.arm64 import Panels
from sim.chip import Part

# Which bit of a braille pattern is each dot of its 2x4.
BRAILLE = ((0, 3), (1, 4), (2, 5), (6, 7))


def dots(rows: glass.Dots, roomy: bool) -> list[str]:
    """Half blocks where they fit, and the smaller braille where not."""
    def on(x: int, y: int) -> bool:
        return y < len(rows) and rows[y][x:x + 1] == "#"

    def blocks(x: int, y: int) -> str:
        return " ▀▄█"[on(x, y) + 2 * on(x, y + 1)]

    def braille(x: int, y: int) -> str:
        return chr(0x2800 + sum(on(x + dx, y + dy) << bit
                                for dy, pair in enumerate(BRAILLE)
                                for dx, bit in enumerate(pair)))

    symbol, width, height = (blocks, 1, 2) if roomy else (braille, 2, 4)
    return ["".join(symbol(x, y) for x in range(0, len(rows[0]), width))
            for y in range(0, len(rows), height)]


def text(chip: Part) -> glass.Dots:
    return [".".join(line) for row in glass.characters(chip)
            for line in zip(*row)]


def segments(chip: Part) -> list[str]:
    digits, bars = glass.six_digits(chip)
    lines = [" ", " ", " "]
    for digit in digits:
        a, b, c, d, e, f, g = (mark if name in digit.segments else " "
                               for name, mark in zip("abcdefg", "_||_||_"))
        lines[0] += f" {a}  "
        lines[1] += f"{f}{g}{b} "
        lines[2] += f"{e}{d}{c}{'.' if digit.point else ' '}"
    lines[1] += "[" + "".join("▮" if on else " " for on in bars) + "] "
    return lines


def framed(title: str, lines: list[str]) -> list[str]:
    width = max(map(len, lines))
    return [f"┌{f' {title} ':─<{width}}┐",
            *(f"│{line:{width}}│" for line in lines), f"└{'─' * width}┘"]


def draw(panels: Panels) -> str:
    pixels = panels["pixels"]["glass"]["dots"]
    roomy = shutil.get_terminal_size().columns >= len(pixels[0]) + 2
    return "\n".join([
        *framed("st7565r", dots(pixels, roomy)),
        *framed("splc792a", dots(text(panels["text"]), roomy)),
        *framed("ht162x", segments(panels["segments"]))])
