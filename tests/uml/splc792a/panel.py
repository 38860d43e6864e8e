# SPDX-License-Identifier: GPL-2.0-only
"""A character LCD, through /dev/lcd and its files."""

import time

from rig.panel import Panel

# The time in which text must reach the glass
DEADLINE = 0.05
LIGHT = "backlight-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;"


def dots(art):
    rows = [int(row.replace(".", "0").replace("#", "1"), 2)
            for row in art.split()]
    return f"[{bytes(rows).ljust(8, bytes(1)).hex(' ')}]"


GLYPHS = {
    "°": dots(".##.. #..#. #..#. .##.."),
    "ü": dots(".#.#. ..... #...# #...# #...# #..## .##.#"),
    "ß": dots(".##.. #..#. #..#. #.##. #...# #...# #.##."),
    "€": dots("..### .#... ####. .#... ####. .#... ..###"),
    "é": dots("...#. ..#.. .###. #...# ##### #.... .###."),
    "♪": dots("..#.. ..##. ..#.# ..#.. .##.. ###.. .#..."),
    "И": dots("#...# #...# #..## #.#.# ##..# #...# #...#"),
    "Θ": dots(".###. #...# #...# ##### #...# #...# .###."),
    "→": dots("..... ..#.. ...#. ##### ...#. ..#.."),
    "\\": dots("..... #.... .#... ..#.. ...#. ....#"),
    **{chr(0x2580 + n): dots("..... " * (8 - n) + "##### " * n)
       for n in range(1, 9)},
}
BARS = "▁▂▃▄▅▆▇█"


def drawn(*rows):
    return ["".join(GLYPHS.get(char, char) for char in row) for row in rows]


def encode(text):
    """UTF-8, with ^ for ESC[L."""
    if isinstance(text, str):
        return text.replace("^", "\x1b[L").encode()
    return text


class Character(Panel):
    def __init__(self, rig, dts="", extra="", part="splc792a", **model):
        self.bus = rig.i2c
        super().__init__(rig, part, dts, extra, **model)

    def send(self, *texts, pause=DEADLINE):
        """Write each text with one call, and pause after it."""
        with open("/dev/lcd", "wb", buffering=0) as lcd:
            for text in map(encode, texts):
                assert lcd.write(text) == len(text)
                time.sleep(pause)

    def say(self, *texts, pause=DEADLINE):
        """Write each text to one open message, and pause after the last."""
        with open(self.device.path / "message", "wb", buffering=0) as file:
            for text in map(encode, texts):
                assert file.write(text) == len(text)
        time.sleep(pause)

    def draw(self, n):
        self.send(f"\fSample {n}\n\\ {n * n}")
        return drawn(f"Sample {n}", f"\\ {n * n}")

    def seen(self, chip=None):
        """The rows, less trailing blanks, with glyphs as their dots."""
        glass = (chip or self.chip).glass
        return ["".join(f"[{bytes(dots).hex(' ')}]" if dots else chr(code)
                        for code, dots in zip(codes, glyphs)).rstrip(" ")
                for codes, glyphs in zip(glass["cells"], glass["glyphs"])]

    @property
    def cursor(self):
        cursor = self.chip["cursor"]
        return cursor and (cursor["column"], cursor["row"])
