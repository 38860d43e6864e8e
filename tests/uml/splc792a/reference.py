# SPDX-License-Identifier: GPL-2.0-only
"""Random operations on a character LCD, and what they must show."""

import time

from rig.reference import Reference
from splc792a.panel import Character, drawn, encode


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
