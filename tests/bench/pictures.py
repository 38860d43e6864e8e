# SPDX-License-Identifier: GPL-2.0-only
"""What the pixel panels are given: the dots before and after each change."""

import random

from sim.boards.host import need, run

from .optimum import Dots

STATUS = "raspberrypi\n192.168.1.23\nload {}\n{} C\nup 3 days\n12:34:{}"
PROSE = ("The panel holds eight\npages of 132 columns,\nand a byte is eight\n"
         "dots of one column,\nwith its low bit on\ntop. Nothing is read.")


def noise(seed: int) -> Dots:
    choose = random.Random(seed)
    return {(x, y) for x in range(128) for y in range(64)
            if choose.getrandbits(1)}


def drawn(*operations: str) -> Dots:
    """ImageMagick's picture; in a plain PBM, white is 0."""
    need("imagemagick", "fonts-dejavu-core")
    pbm = run(["convert", "-size", "128x64", *operations, "-compress", "none",
               "pbm:-"])
    return {(i % 128, i // 128) for i, bit in enumerate(pbm.split()[3:])
            if bit == "0"}


def text(lines: str, top: int = 0) -> Dots:
    return drawn("xc:black", "-fill", "white", "+antialias", "-font",
                 "DejaVu-Sans-Mono", "-pointsize", "10", "-interline-spacing",
                 "-2", "-annotate", f"+0+{top + 8}", lines)


def grey(level: int) -> Dots:
    return drawn(f"xc:gray({level})", "-ordered-dither", "o8x8")


def changes() -> dict[str, tuple[Dots, Dots]]:
    base = noise(1)
    block = {(x, y) for x in range(48, 60) for y in range(16, 32)}
    return {
        "Random frame": (base, base ^ noise(2)),
        "The same frame": (base, base),
        "A 12x16 block": (base, base ^ block),
        "Two corner pixels": (base, base ^ {(0, 0), (127, 63)}),
        "Status screen": (text(STATUS.format("0.42", "47.2", "56")),
                          text(STATUS.format("0.39", "47.8", "57"))),
        "Text up by a pixel": (text(PROSE, 1), text(PROSE)),
        "Dithered fade": (grey(128), grey(136)),
    }
