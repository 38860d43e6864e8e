# SPDX-License-Identifier: GPL-2.0-only
"""What a viewer sees on the demo's glasses, from the chip models' states."""

from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from sim.boards import fdt
from sim.chip import Part

Dots = list[str]    # rows of "#" and "."


def load_rom() -> list[Dots]:
    _, *bands = Path(__file__).with_name("rom.txt").read_text().split("\n\n")
    return [[*glyph, "....."] for band in bands
            for glyph in zip(*map(str.split, band.splitlines()))]


ROM = load_rom()


def character(code: int, glyph: Optional[list[int]]) -> Dots:
    if glyph:
        return [f"{row:05b}".replace("0", ".").replace("1", "#")
                for row in glyph]
    return ROM[code - 32 if 32 <= code < 127 else -1]


def characters(chip: Part) -> list[list[Dots]]:
    """Rows of 5x8 cells."""
    glass = chip["glass"]
    rows = [list(map(character, codes, glyphs))
            for codes, glyphs in zip(glass["cells"], glass["glyphs"])]
    cursor = chip["cursor"]
    if cursor and cursor["underline"]:
        row, column = rows[cursor["row"]], cursor["column"]
        row[column] = [*row[column][:-1], "#####"]
    return rows


@dataclass
class Digit:
    segments: str           # the lit ones, of "abcdefg"
    point: Optional[bool]   # None where the glass has none


def six_digits(chip: Part) -> tuple[list[Digit], list[bool]]:
    """The digits and the battery's bars, by the shipped glass map."""
    wiring = fdt.compile_source(
        '/dts-v1/; / { /include/ "glass/pdc-6x1.dtsi" };')

    def lit(node: fdt.Node, name: str) -> list[bool]:
        cells = node.cells(name)
        return [bool(chip["glass"]["segments"][seg] >> com & 1)
                for seg, com in zip(cells[::2], cells[1::2])]

    digits = [Digit("".join(name for name, on
                            in zip("abcdefg", lit(node, "segments")) if on),
                    lit(node, "point")[0] if "point" in node.props else None)
              for node in wiring["digits"].children]
    return digits, [lit(node, "reg")[0] for node in wiring["leds"].children]
