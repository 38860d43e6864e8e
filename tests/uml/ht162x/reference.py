# SPDX-License-Identifier: GPL-2.0-only
"""Random operations on a segment display, and what they must show."""

from functools import partial

from ht162x.panel import BATTERY, Segment, glass_map, led, six_digits
from rig.reference import Reference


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
