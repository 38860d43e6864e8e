# SPDX-License-Identifier: GPL-2.0-only
"""Random operations on a pixel panel, and what they must show."""

import mmap
import os
from functools import partial

from rig.reference import Reference
from st7565r.panel import Pixel, greys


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
