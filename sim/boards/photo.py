# SPDX-License-Identifier: GPL-2.0-only
"""The demo's three glasses as a picture, drawn in SVG."""

import tempfile
from pathlib import Path

from sim.boards import glass
from sim.boards.arm64 import Panels
from sim.boards.host import need, run
from sim.chip import Part

PACKAGE = "librsvg2-bin"
WIDTH, HEIGHT = 1410, 500

# Top and bottom colours.
GRADIENTS = {"bezel": ("#34363a", "#141517"), "green": ("#c3d296", "#a7ba7c"),
             "blue": ("#2347d8", "#1229a0"), "grey": ("#cdd3c8", "#aeb7ab")}

# Where each segment's middle is in a digit of 2x4, and whether it lies flat.
SEGMENTS = {"a": (1, 0, True), "b": (2, 1, False), "c": (2, 3, False),
            "d": (1, 4, True), "e": (0, 3, False), "f": (0, 1, False),
            "g": (1, 2, True)}

# A shape, and whether it is driven.
Electrode = tuple[str, bool]


def rect(x: float, y: float, width: float, height: float,
         more: str = "") -> str:
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" {more}/>'


def group(attributes: str, *shapes: str) -> str:
    return f"<g {attributes}>{''.join(shapes)}</g>"


def module(x: int, y: int, width: int, height: int, colour: str,
           face: str) -> str:
    """A glass of this size in its bezel, on a board with a pin header."""
    holes = [f'<circle cx="{cx}" cy="{cy}" r="7"/>'
             for cx in (-31, width + 31) for cy in (-26, height + 26)]
    pins = [f'<circle cx="{10 + 18 * n}" cy="-29" r="4"/>' for n in range(8)]
    return group(
        f'transform="translate({x} {y})"',
        rect(-46, -41, width + 92, height + 82, 'rx="9" fill="#17603a"'),
        group('fill="#0d1710" stroke="#d2b660" stroke-width="3"',
              *holes, *pins),
        rect(-16, -12, width + 36, height + 32,
             'rx="6" opacity=".5" filter="url(#wide)"'),
        rect(-17, -17, width + 34, height + 34, 'rx="5" fill="url(#bezel)"'),
        rect(0, 0, width, height, f'rx="5" fill="url(#{colour})"'),
        face,
        rect(0, 0, width, height, 'rx="5" fill="none" stroke="#000" '
             'stroke-width="4" opacity=".5" filter="url(#soft)"'),
        f'<path d="M0 0H{width * .42}l{-height * .6} {height}H0Z" '
        'fill="#fff" opacity=".05"/>')


def crystal(electrodes: list[Electrode], ink: str, halo: str) -> str:
    """Undriven electrodes show faintly; driven ones cast a shadow or glow."""
    driven = [shape for shape, on in electrodes if on]
    return group(f'fill="{ink}"',
                 group('opacity=".075"', *(shape for shape, _ in electrodes)),
                 group(halo, *driven), *driven)


SHADOW = 'transform="translate(2 2.5)" opacity=".3" filter="url(#soft)"'
GLOW = 'opacity=".8" filter="url(#wide)"'


def matrix(dots: glass.Dots, x: int, y: int, dx: int,
           dy: int) -> list[Electrode]:
    return [(rect(x + column * dx, y + row * dy, dx - .6, dy - .6), dot == "#")
            for row, line in enumerate(dots)
            for column, dot in enumerate(line)]


def pixels(chip: Part) -> str:
    return crystal(matrix(chip["glass"]["dots"], 15, 15, 5, 6), "#18220f",
                   SHADOW)


def text(chip: Part) -> str:
    return crystal([dot for row, cells in enumerate(glass.characters(chip))
                    for column, cell in enumerate(cells)
                    for dot in matrix(cell, 18 + 30 * column, 18 + 54 * row,
                                      5, 6)], "#eef4ff", GLOW)


def segment(x: int, y: int, flat: bool) -> str:
    return (f'<path transform="translate({x} {y}) rotate({0 if flat else 90})"'
            ' d="M-20.5 0l5-5h31l5 5l-5 5h-31Z"/>')


def segments(chip: Part) -> str:
    digits, bars = glass.six_digits(chip)
    electrodes = []
    for index, digit in enumerate(digits):
        shapes = [(segment(22 * x, 22 * y, flat), name in digit.segments)
                  for name, (x, y, flat) in SEGMENTS.items()]
        if digit.point is not None:
            shapes.append(('<circle cx="58" cy="89" r="5"/>', digit.point))
        slant = f'transform="translate({36 + 72 * index} 25) skewX(-7)"'
        electrodes += [(group(slant, shape), on) for shape, on in shapes]
    electrodes += [(rect(470, 59 - 13 * index, 18, 10), on)
                   for index, on in enumerate(bars)]
    # The battery's outline is printed on the glass.
    outline = ('<path d="M466 29h8v-4h10v4h8v44h-26Z" fill="none" '
               'stroke="#1b1f1c" stroke-width="2.5"/>')
    return crystal(electrodes, "#1b1f1c", SHADOW) + outline


def save(panels: Panels, png: Path) -> None:
    need(PACKAGE)
    definitions = [
        f'<linearGradient id="{name}" x2="0" y2="1"><stop stop-color="{top}"/>'
        f'<stop offset="1" stop-color="{bottom}"/></linearGradient>'
        for name, (top, bottom) in GRADIENTS.items()] + [
        f'<filter id="{name}"><feGaussianBlur stdDeviation="{size}"/></filter>'
        for name, size in (("soft", 1.2), ("wide", 4))]
    png.parent.mkdir(exist_ok=True)
    with tempfile.NamedTemporaryFile("w", suffix=".svg") as svg:
        print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
              f'height="{HEIGHT}"><defs>', *definitions, "</defs>",
              module(48, 43, 670, 414, "green", pixels(panels["pixels"])),
              module(851, 43, 511, 138, "blue", text(panels["text"])),
              module(851, 319, 511, 138, "grey", segments(panels["segments"])),
              "</svg>", file=svg, flush=True)
        run(["rsvg-convert", "-o", png, svg.name])
