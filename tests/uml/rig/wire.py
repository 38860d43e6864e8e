# SPDX-License-Identifier: GPL-2.0-only
"""Hosts that talk to the models with no driver, as rightly as they are told.

Each makes its chip with the rig's usual wiring. Bytes are given in hex, as a
data sheet prints them, and times in nanoseconds.
"""

import contextlib
import time
from dataclasses import dataclass, replace
from pathlib import Path

from rig.board import PARTS


def broken(part):
    """The names of the rules broken so far, which are then excused."""
    rules = {report.rule for report in part.reports}
    part.forget(*rules)
    return rules


def pulse(rig, line, low_ns, then_ns=0):
    rig.gpio.run(f"set {line} 0", f"wait {low_ns}", f"set {line} 1",
                 f"wait {then_ns}")


@contextlib.contextmanager
def coarse_clock():
    """Give the kernel a Pi Zero's clock."""
    parameter = Path("/sys/module/monolcd_sim/parameters/coarse_clock")
    parameter.write_text("1")
    try:
        yield
    finally:
        parameter.write_text("0")


class SpiHost:
    A0 = PARTS["st7565r"].lines["a0_line"]
    RESET = PARTS["st7565r"].lines["reset_line"]

    def __init__(self, rig, reset=True, **glass):
        self.rig = rig
        rig.gpio.run(f"pull {self.RESET} 1")
        self.chip = rig.model("st7565r", **glass)
        if reset:
            self.reset()

    def reset(self):
        pulse(self.rig, self.RESET, 3000, 3000)

    def send(self, a0, text, hz=10_000_000, mode=0):
        self.rig.gpio.run(f"set {self.A0} {a0}")
        self.rig.spi.run(f"send 0 {hz} {mode} {text.replace(' ', '')}")

    def command(self, text, **wire):
        self.send(0, text, **wire)

    def data(self, text):
        self.send(1, text)

    def light(self, settings="a2 a0 c8"):
        """The maker's power-up, ending with a clear glass."""
        self.command(settings + "24 8126 f800 2f")
        for page in range(8):
            self.command(f"b{page} 10 00")
            self.data("00" * 132)
        self.command("af b0 10 00")
        return self.chip


class I2cHost:
    RESET = PARTS["splc792a"].lines["reset_line"]

    def __init__(self, rig, part="splc792a", settle=True, **glass):
        self.rig = rig
        rig.gpio.run(f"pull {self.RESET} 1")
        self.chip = rig.model(part, **glass)
        if settle:
            time.sleep(0.04)

    def send(self, *messages):
        words = " ".join(message.replace(" ", "") for message in messages)
        self.rig.i2c.run(f"send 0x3e {words}")

    def command(self, text):
        self.send("00" + text)

    def data(self, text):
        self.send("40" + (text.hex() if isinstance(text, bytes) else text))

    def light(self, settings="1c 71 57 6c"):
        """The maker's initialisation, with the FM1602LF's values."""
        self.command("38 39" + settings)
        time.sleep(0.2)
        self.command("38 01")
        time.sleep(0.002)
        self.command("06 0c")
        return self.chip


@dataclass(frozen=True)
class Timing:
    """By default, the least that every part allows at 3 V."""
    wr_low: int = 3340
    wr_high: int = 3340
    rd_low: int = 6670
    rd_high: int = 6670
    cs_setup: int = 500
    cs_hold: int = 700
    cs_high: int = 500


def bits(value, count):
    return f"{value:0{count}b}"


def nibble_bits(digits):
    return "".join(bits(int(digit, 16), 4)[::-1] for digit in digits)


class GpioHost:
    CS, WR, DATA, RD, IRQ = PARTS["ht1621"].lines.values()

    def __init__(self, rig, part, settle=True, **wiring):
        self.rig = rig
        rig.gpio.run(f"pull {self.RD} 1")
        self.chip = rig.model(part, **wiring)
        self.is_1622 = part.endswith("1622")
        if settle:
            time.sleep(0.001)

    def script(self, clocks, **changes):
        """Clock out each 0 or 1, read for each r, and obey any other item."""
        timing = replace(Timing(), **changes)
        steps, wait = [f"set {self.CS} 0"], timing.cs_setup
        for clock in clocks:
            if clock == "r":
                steps += [f"wait {wait}", f"release {self.DATA}",
                          f"set {self.RD} 0", f"wait {timing.rd_low}",
                          f"set {self.RD} 1", f"sample {self.DATA}"]
                wait = timing.rd_high
            elif clock in ("0", "1"):
                steps += [f"wait {wait}", f"set {self.WR} 0",
                          f"set {self.DATA} {clock}", f"wait {timing.wr_low}",
                          f"set {self.WR} 1"]
                wait = timing.wr_high
            elif clock != " ":
                steps.append(clock)
        return [*steps, f"wait {timing.cs_hold}", f"set {self.CS} 1",
                f"wait {timing.cs_high}"]

    def frame(self, clocks, **timing):
        self.rig.gpio.run(*self.script(clocks, **timing))

    def command(self, text, **timing):
        self.frame("100" + "".join(bits(code, 8) + "0"
                                   for code in bytes.fromhex(text)), **timing)

    def write(self, address, digits):
        self.frame("101" + bits(address, 6) + nibble_bits(digits))

    def read(self, address, count, **timing):
        self.rig.gpio.clear()
        self.frame("110" + bits(address, 6) + "rrrr" * count, **timing)
        return self.rig.gpio["samples"]

    def start(self):
        self.command("e3 18 01 02" + ("" if self.is_1622 else "29")
                     + "80 05 04 08")

    def light(self):
        self.start()
        self.write(0, "0" * (64 if self.is_1622 else 32))
        self.command("03")
        return self.chip
