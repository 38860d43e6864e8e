# SPDX-License-Identifier: GPL-2.0-only
"""What is written, to which driver, and the least that its protocol allows."""

import random
from dataclasses import dataclass
from typing import Iterator

Dots = set[tuple[int, int]]

SPI_BYTE_US = 8 / 10
HT162X_BIT_US = 6.68


@dataclass(frozen=True)
class Case:
    workload: str
    driver: str
    target: str         # a shell word for the file to write
    node: str           # the simulator's chip
    before: bytes
    after: bytes
    floor: int          # bytes, or bits for ht162x
    unit_us: float      # the time of one of those
    prepare: str = ""   # shell commands


def frame(dots: Dots, width: int, depth: int) -> bytes:
    return b"".join((b"\xff" if (x, y) in dots else b"\0") * depth
                    for y in range(64) for x in range(width))


def noise(seed: int) -> Dots:
    choose = random.Random(seed)
    return {(x, y) for x in range(128) for y in range(64)
            if choose.getrandbits(1)}


def pixel_cases() -> Iterator[Case]:
    """The floor is, for each page, an address and the span that changed."""
    for driver, select, node, width, depth in [
            ("st7565r", 0, "pixels", 128, 4),
            ("ssd130x", 1, "ssd130x-sink", 128, 4),
            ("fb_uc1701", 2, "uc1701-sink", 102, 2)]:
        target = f"/dev/$(ls /sys/bus/spi/devices/spi0.{select}/graphics)"
        changes: list[tuple[str, Dots, int]] = [
            ("Random frame", noise(2), 8 * (3 + 128)),
            ("The same frame", set(), 0),
            ("A 12x16 block", {(x, y) for x in range(48, 60)
                               for y in range(16, 32)}, 2 * (3 + 12)),
            ("Two corner pixels", {(0, 0), (width - 1, 63)}, 2 * (3 + 1))]
        for workload, change, floor in changes:
            yield Case(workload, driver, target, node,
                       frame(noise(1), width, depth),
                       frame(noise(1) ^ change, width, depth), floor,
                       SPI_BYTE_US)


def character_cases() -> Iterator[Case]:
    """Each payload needs a control byte, but for a stream at 100 kHz."""
    screen = b"\x1b[Habcdefghijklmnop\nqrstuvwxyzabcdef\n"
    for khz, whole, devices in [
            (100, 2 * (4 + 16), {"splc792a": ("3e", "text"),
                                 "lcd2s": ("28", "lcd2s-sink")}),
            (400, 1 + 2 * 34, {"splc792a": ("3f", "text-fast"),
                               "lcd2s": ("29", "lcd2s-fast-sink")})]:
        for driver, (address, node) in devices.items():
            for workload, after, floor in [
                    ("One cell", screen.replace(b"x", b"X"), 5),
                    ("The same screen", screen, 0),
                    ("32 cells", screen.upper(), whole)]:
                yield Case(f"{workload}, {khz} kHz", driver, "/dev/lcd", node,
                           screen, after, floor, 9000 / khz,
                           f"character_lcd {driver} {address}")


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
                   before.encode(), after.encode(), 9 + 4 * nibbles,
                   HT162X_BIT_US)


def cases() -> list[Case]:
    return [*pixel_cases(), *character_cases(), *segment_cases()]
