# SPDX-License-Identifier: GPL-2.0-only
"""A person who answers monolcd tune from its words and the glass alone."""

import math
import re
import time
from dataclasses import dataclass

# How long it takes to notice a picture and press a key
REACTION = 0.6
MOST_ANSWERS = 25


@dataclass(frozen=True)
class Crystal:
    """What a glass was made for, which decides how any other drive looks."""
    mv: int
    bias: int
    duty: int

    def rms(self, mv, bias):
        """The voltage across a dot that is on."""
        return mv / bias * math.sqrt((bias ** 2 + self.duty - 1) / self.duty)

    def error(self, mv, bias):
        """How far too dark. Past 1 or -1, nothing can be made out.

        The fewer the rows, the more an on dot differs from an off one.
        """
        if not mv:
            return -math.inf
        margin = 0.5 / math.sqrt(self.duty)
        return (self.rms(mv, bias) / self.rms(self.mv, self.bias) - 1) / margin


class Person:
    def __init__(self, chip, crystal):
        self.chip = chip
        self.crystal = crystal
        self.first_way = None

    def error(self):
        glass = self.chip.glass
        return self.crystal.error(glass[self.VOLTAGE], glass["bias"])

    def sees_something(self):
        return abs(self.error()) < 1 and self.shapes()

    def complaint(self):
        error = self.error()
        return "f" if error < -0.3 else "d" if error > 0.3 else None

    def sharpness(self):
        """A glass is a little grey at a bias that it was not made for."""
        return (not self.complaint(),
                self.chip.glass["bias"] == self.crystal.bias)

    def watch(self, terminal):
        while not self.sees_something():
            if terminal.listen(0.25) and "every setting" in terminal.said:
                return "n"
        time.sleep(REACTION)
        return "y"

    def answer(self, question, terminal):
        if "press y as soon as" in question:
            return self.watch(terminal)
        if "Is that clear?" in question:
            self.first_way = self.sharpness()
            return self.complaint() or "y" if self.sees_something() else "n"
        if "clearer than the first?" in question:
            if "hard to say" in question and self.complaint():
                return self.complaint()
            return "y" if self.sharpness() > self.first_way else "n"
        assert abs(self.error()) < 1, terminal.said
        return self.read(question)

    def tune(self, terminal, until):
        """Answer up to the question with these words."""
        while until not in (question := terminal.question() or ""):
            assert question and terminal.answers < MOST_ANSWERS, terminal.said
            terminal.type(str(self.answer(question, terminal)))


def patches(dots):
    """The groups of dots that touch."""
    dots, found = set(dots), []
    while dots:
        patch = [dots.pop()]
        for x, y in patch:
            near = dots & {(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)}
            dots -= near
            patch += near
        found.append(set(patch))
    return found


def as_letter_f(patch):
    """Which of the four drawings it is like, by its stem and its long bar."""
    xs, ys = (range(min(values), max(values) + 1) for values in zip(*patch))
    stem = [all((x, y) in patch for y in ys) for x in (xs[0], xs[-1])]
    bar = [all((x, y) in patch for x in xs) for y in (ys[0], ys[-1])]
    assert len(ys) > len(xs) and sum(stem) == sum(bar) == 1
    return 1 + stem[1] + 2 * bar[1]


def view(chip, rotate):
    """The dots that are on, and the size, with the panel turned for use."""
    rows = chip.dots
    width, height = len(rows[0]), len(rows)
    turn = {0: lambda x, y: (x, y), 90: lambda x, y: (height - 1 - y, x),
            180: lambda x, y: (width - 1 - x, height - 1 - y),
            270: lambda x, y: (y, width - 1 - x)}[rotate]
    size = (height, width) if rotate % 180 else (width, height)
    return {turn(x, y) for y, row in enumerate(rows)
            for x, dot in enumerate(row) if dot == "#"}, *size


def has_frame_and_f(dots, width, height):
    frame = {(x, y) for x in range(width) for y in (0, height - 1)} | {
        (x, y) for y in range(height) for x in (0, width - 1)}
    letter = [patch for patch in patches(dots - frame) if (4, 4) in patch]
    return frame <= dots and letter and as_letter_f(letter[0]) == 1


class PixelPerson(Person):
    VOLTAGE = "v0_mv"

    def __init__(self, chip, crystal, rotate=0):
        super().__init__(chip, crystal)
        self.rotate = rotate

    def shapes(self):
        return any("#" in row for row in self.chip.dots)

    def read(self, question):
        dots, width, height = view(self.chip, self.rotate)
        if "frame along all four edges" in question:
            return "y" if has_frame_and_f(dots, width, height) else "n"
        if "Which do the letters look like?" in question:
            return as_letter_f(max(patches(dots), key=len))

        dashes = patches(dots)
        if not (edge := re.search(r"the (\w+) edge", question)):
            assert "How many dashes can you see" in question
            return len(dashes)
        distances = [{"top": y / height, "bottom": 1 - y / height,
                      "left": x / width, "right": 1 - x / width}[edge[1]]
                     for x, y in map(min, dashes)]
        if "nearest" in question:
            return distances.count(min(distances))
        return sum(distance < 0.5 for distance in distances)


class CharacterPerson(Person):
    VOLTAGE = "vlcd_mv"

    def __init__(self, chip, crystal, rom):
        super().__init__(chip, crystal)
        self.rom = rom

    def shapes(self):
        return "".join(self.rom.get(code, "?" if code > 0x7f else chr(code))
                       for row in self.chip.cells for code in row).strip()

    def read(self, question):
        if "three signs like these" in question:
            return "y" if self.shapes() == "ｴﾆﾛ" else "n"
        assert "A, O and U, each with two dots" in question
        return "y" if self.shapes() == "ÄÖÜ" else "n"
