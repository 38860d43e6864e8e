# SPDX-License-Identifier: GPL-2.0-only
"""What is written, to which driver, and the least that its protocol allows."""

import string
from dataclasses import dataclass
from typing import Iterator

from . import optimum, pictures

SPI_HZ = 10_000_000
HT162X_BIT_US = 6.68


@dataclass(frozen=True)
class Case:
    workload: str
    driver: str
    target: str         # a shell word for the file to write
    node: str           # the simulator's chip
    before: bytes
    after: bytes
    least_us: float
    prepare: str = ""   # shell commands
    message_us: int = 0
    timed: bool = False     # the write only starts a timer


def frame(dots: optimum.Dots, width: int, height: int, depth: int) -> bytes:
    return b"".join((b"\xff" if (x, y) in dots else b"\0") * depth
                    for y in range(height) for x in range(width))


def pixel_cases() -> Iterator[Case]:
    def case(workload: str, driver: str, select: int, node: str,
             size: tuple[int, int, int], before: optimum.Dots,
             after: optimum.Dots) -> Case:
        turned = size[0] < size[1]
        frames = [frame({(63 - y, x) for x, y in dots} if turned else dots,
                        *size) for dots in (before, after)]
        return Case(
            workload, driver,
            f"/dev/$(ls /sys/bus/spi/devices/spi0.{select}/graphics)", node,
            frames[0], frames[1], optimum.least_us(before ^ after, SPI_HZ),
            message_us=optimum.MESSAGE_US)

    for workload, pair in pictures.changes().items():
        yield case(workload, "st7565r", 0, "pixels", (128, 64, 4), *pair)
        if workload == "Random frame":
            yield case(workload, "st7565r at 90", 3, "turned", (64, 128, 4),
                       *pair)
        yield case(workload, "ssd130x", 1, "ssd130x-sink", (128, 64, 4), *pair)
        yield case(workload, "fb_uc1701", 2, "uc1701-sink", (102, 64, 2),
                   *pair)


def row_cases(khz: int, address: str, node: str,
              row_bytes: int) -> Iterator[Case]:
    """splc792a's own files. Each step of this line changes every cell."""
    device = f"/sys/bus/i2c/drivers/splc792a/*-00{address}"
    yield Case(f"row0, one cell, {khz} kHz", "splc792a", f"{device}/row0",
               node, b"Time is 12:34:56", b"Time is 12:34:57", 5 * 9000 / khz,
               f"character_lcd splc792a {address}")
    yield Case(f"Scroll step, {khz} kHz", "splc792a",
               f"{device}/scroll_step_ms", node, b"0", b"50",
               row_bytes * 9000 / khz,
               f"echo {string.ascii_letters} | tee {device}/row0", timed=True)


def character_cases() -> Iterator[Case]:
    """Each payload needs a control byte, but for a stream at 100 kHz."""
    screen = b"\x1b[Habcdefghijklmnop\nqrstuvwxyzabcdef\n"
    for khz, row, whole, devices in [
            (100, 4 + 16, 2 * (4 + 16), {"splc792a": ("3e", "text"),
                                         "lcd2s": ("28", "lcd2s-sink")}),
            (400, 1 + 2 * 17, 1 + 2 * 34,
             {"splc792a": ("3f", "text-fast"),
              "lcd2s": ("29", "lcd2s-fast-sink")})]:
        for driver, (address, node) in devices.items():
            for workload, after, floor in [
                    ("One cell", screen.replace(b"x", b"X"), 5),
                    ("The same screen", screen, 0),
                    ("32 cells", screen.upper(), whole)]:
                yield Case(f"{workload}, {khz} kHz", driver, "/dev/lcd", node,
                           screen, after, floor * 9000 / khz,
                           f"character_lcd {driver} {address}")
            if driver == "splc792a":
                yield from row_cases(khz, address, node, row)


def segment_cases() -> Iterator[Case]:
    """A frame is 9 bits and 4 for each nibble."""
    for workload, file, node, before, after, nibbles in [
            ("One nibble", "segment-lcd/ram", "segments", "0", "1", 1),
            ("One digit", "segment-lcd/message", "segments", "111111",
             "111121", 2),
            ("Six digits", "segment-lcd/message", "segments", "111111",
             "222222", 12),
            ("All RAM, HT1621", "segment-lcd/ram", "segments", "0" * 32,
             "5" * 32, 32),
            ("All RAM, HT1622", "ht1622/ram", "ht1622-chip", "0" * 64,
             "5" * 64, 64)]:
        yield Case(workload, "ht162x", f"/sys/devices/platform/{file}", node,
                   before.encode(), after.encode(),
                   (9 + 4 * nibbles) * HT162X_BIT_US)


def cases() -> list[Case]:
    return [*pixel_cases(), *character_cases(), *segment_cases()]
