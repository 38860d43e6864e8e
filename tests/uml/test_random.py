# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random operations from several processes, against a reference.

Each process has a part of the state to itself, so the result does not depend
on how they interleave. MONOLCD_SOAK is the total number of operations.
"""

import contextlib
import mmap
import os
import random
import time
from functools import partial

import pytest

from checkers import heap_bytes, steady_growth
from panel_character import Character, drawn, encode
from panel_pixel import Pixel, greys
from panel_segment import BATTERY, Segment, glass_map, led, six_digits
from rig import SEED

SOAK = int(os.environ.get("MONOLCD_SOAK", 0))
OPERATIONS = SOAK or 9000
# The heap is measured after each step, and a guest must not be silent long.
STEPS = max(4, SOAK // 100000)
# A soak needs enough tests to be worth a guest on each core.
SEEDS = 6 if SOAK else 2
A_TURN = 50


class Reference:
    """Each actor returns an operation, and notes what it will bring about."""

    def __init__(self, panel, choose, **settings):
        self.panel = panel
        self.choose = choose
        self.settings = settings

    def setting(self, **choices):
        name = self.choose.choice(list(choices))
        self.settings[name] = self.choose.choice(choices[name])
        return partial(self.panel.write, name, self.settings[name])

    def upset(self):
        roll = self.choose.random()
        if roll < 0.04:
            return partial(self.panel.write, "refresh", 1)
        if roll < 0.12:
            return partial(self.panel.bus.fail, self.choose.randint(1, 30),
                           self.choose.randint(0, 1))
        return partial(self.panel.write, "refresh_interval_ms",
                       self.choose.choice([0, 100, 5000]))


class PixelReference(Reference):
    def __init__(self, rig, choose):
        super().__init__(Pixel(rig), choose, threshold=128, invert=0,
                         contrast=38)
        self.levels = bytearray(128 * 64)
        self.blanked = False
        self.fb = open(self.panel.fb, "r+b", buffering=0)
        self.memory = mmap.mmap(self.fb.fileno(), 32768)
        self.actors = [self.write, self.store, self.adjust, self.upset]

    def pixels(self, first):
        count = self.choose.choice([1, 2, 17, 128, 300])
        first += self.choose.randrange(4096 - count + 1)
        self.levels[first:first + count] = self.choose.randbytes(count)
        return 4 * first, greys(self.levels[first:first + count])

    def write(self):
        offset, data = self.pixels(0)
        return partial(os.pwrite, self.fb.fileno(), data, offset)

    def store(self):
        offset, data = self.pixels(4096)
        return partial(self.memory.__setitem__,
                       slice(offset, offset + len(data)), data)

    def adjust(self):
        if self.choose.random() < (0.5 if self.blanked else 0.05):
            self.blanked = not self.blanked
            return partial(self.panel.blank, self.blanked)
        return self.setting(threshold=range(1, 256), invert=[0, 1],
                            contrast=range(64))

    def check(self):
        chip, want = self.panel.chip.snapshot(), self.settings
        assert chip.registers["volume"] == want["contrast"]
        assert chip["mode"] == ("sleep" if self.blanked else "normal")
        assert self.blanked or "".join(chip.dots) == "".join(
            ".#"[(level >= want["threshold"]) ^ want["invert"]]
            for level in self.levels)

    def close(self):
        self.memory.close()
        self.fb.close()


class CharacterReference(Reference):
    def __init__(self, rig, choose):
        super().__init__(Character(rig), choose, contrast=49, icons="0 " * 16)
        self.clear()
        self.lcd = open("/dev/lcd", "wb", buffering=0)
        self.actors = [self.type, self.adjust, self.upset]

    def clear(self):
        self.rows = [[" "] * 40, [" "] * 40]
        self.x = self.y = self.shift = 0

    def put(self, text):
        for char in text[:16 - self.x]:
            self.rows[self.y][self.x] = char
            self.x += 1

    def edit(self):
        """Return text to write. None of it ends in a bare CR."""
        word = "".join(self.choose.choices("abcXYZ 01°üß€\\▁█", k=3))
        code = self.choose.choice([
            "", "", "", "", "\n", "\r\n", "\r", "\f", "\b", "\x1b[H", "^k",
            "^l", "^r", "^L", "^R", "go"])
        if code.endswith("\n") or code == "^k":
            self.rows[self.y][self.x:16] = " " * (16 - self.x)
        if code.endswith("\n"):
            self.x, self.y = 0, 1 - self.y
        elif code == "\f":
            self.clear()
        elif code == "\b":
            self.x = max(self.x - 1, 0)
            self.rows[self.y][self.x] = " "
        elif code == "go":
            self.x, self.y = divmod(self.choose.randrange(34), 2)
            code = f"^x{self.x}y{self.y};"
        elif code in ("\r", "\x1b[H"):
            self.x, self.y = 0, self.y if code == "\r" else 0
        self.x = min(max(self.x + (code == "^r") - (code == "^l"), 0), 16)
        self.shift += (code == "^L") - (code == "^R")
        self.put(word)
        return code + word

    def type(self):
        data = encode(self.edit())
        split = self.choose.randrange(len(data))
        return lambda: (self.lcd.write(data[:split]), time.sleep(0.002),
                        self.lcd.write(data[split:]))

    def adjust(self):
        return self.setting(contrast=range(53), icons=[
            " ".join(f"{self.choose.randrange(32):x}" for _ in range(16))])

    def check(self):
        assert self.panel.seen() == drawn(*(
            "".join(row[(x + self.shift) % 40] for x in range(16)).rstrip()
            for row in self.rows))
        chip = self.panel.chip.snapshot()
        assert chip.registers["contrast"] == self.settings["contrast"]
        assert chip.glass["icons"] == [
            int(icon, 16) for icon in self.settings["icons"].split()]

    def close(self):
        self.lcd.close()


class SegmentReference(Reference):
    def __init__(self, rig, choose):
        super().__init__(Segment(rig, glass_map("pdc-6x1")), choose, display=1,
                         tone=0, tone_hz=2000, timer_hz=0)
        self.bars = dict.fromkeys(BATTERY, 0)
        self.spare = ["0"] * 20
        self.actors = [self.message, self.icon, self.poke, self.adjust,
                       self.upset]

    def message(self):
        text = "".join(self.choose.choices("0123456789- ", k=6))
        point = self.choose.randint(3, 6)
        return self.setting(message=[
            text[:point] + "." * (point < 6) + text[point:]])

    def icon(self):
        bar = self.choose.choice(list(BATTERY))
        self.bars[bar] = self.choose.randint(0, 1)
        return partial(led, f"battery-{bar}", "brightness", self.bars[bar])

    def poke(self):
        at = self.choose.randrange(19)
        self.spare[at:at + 2] = digits = self.choose.randbytes(1).hex()
        return partial(self.panel.write, "ram", f"{12 + at}:{digits}")

    def adjust(self):
        return self.setting(display=[0, 1, 1], tone=[0, 1],
                            tone_hz=[2000, 4000], timer_hz=[0, 1, 16])

    def check(self):
        chip, want = self.panel.chip.snapshot(), self.settings
        assert chip.nibbles[12:] == "".join(self.spare)
        assert chip["tone_hz"] == want["tone"] * want["tone_hz"]
        assert chip.registers["timer"] == bool(want["timer_hz"])
        assert chip["oscillator"] == any(
            want[name] for name in ("display", "tone", "timer_hz"))
        assert chip.lit == want["display"]
        if chip.lit:
            assert six_digits(chip) == want["message"]
            assert self.bars == {bar: segment in chip.segments
                                 for bar, segment in BATTERY.items()}

    def close(self):
        pass


def perform(operations, pauses):
    """In a child. A write may report an injected error; its change stands."""
    status = 1
    try:
        for operation in operations:
            with contextlib.suppress(OSError):
                operation()
            time.sleep(pauses.random() * 0.004)
        status = 0
    finally:
        os._exit(status)


def play_turn(reference):
    scripts = [[actor() for _ in range(A_TURN)] for actor in reference.actors]
    for child in [os.fork() or perform(script, reference.choose)
                  for script in scripts]:
        assert os.waitpid(child, 0)[1] == 0
    reference.panel.bus.heal()
    reference.panel.write("refresh_interval_ms", 0)
    time.sleep(1.6)
    reference.check()
    return A_TURN * len(scripts)


@pytest.mark.parametrize("seed", range(SEED * SEEDS, (SEED + 1) * SEEDS))
@pytest.mark.parametrize("kind", [
    PixelReference, CharacterReference, SegmentReference])
def test_random(rig, kind, seed, capsys):
    with contextlib.closing(kind(rig, random.Random(seed))) as reference:
        done = play_turn(reference)
        sizes = [heap_bytes()]
        for step in range(1, STEPS + 1):
            while done < step * OPERATIONS / (3 * SEEDS * STEPS):
                done += play_turn(reference)
            sizes.append(heap_bytes())
            if SOAK:
                with capsys.disabled():
                    print(f"\n{kind.__name__}: {done} operations, heap "
                          f"{sizes[-1] - sizes[0]:+} bytes")
    assert steady_growth(sizes) < 1024 and sizes[-1] - sizes[0] < 65536
