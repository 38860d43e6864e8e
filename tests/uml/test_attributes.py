# SPDX-License-Identifier: GPL-2.0-only
"""Every attribute of every driver, with good spellings and with bad values."""

import os
import random
import re
import time

import pytest

from panel import ROOT
from panel_segment import glass_map
from panels import KINDS, every_driver
from rig import SEED

NOT_ANYTHING = ["\n", " ", "-1", "banana", "\0", "9" * 5000, "x" * 5000]
NOT_NUMBERS = [*NOT_ANYTHING, "1 1", "1.0", "1x", "0x", "1\0002", "4294967297",
               "18446744073709551617", "１"]


def number(value, *bad):
    return ([(text, str(value)) for text in (
        f"{value}", f"{value}\n", f" {value} \r\n", f"0{value}",
        f"0x{value:x}", f"0X{value:X}\n")], [*NOT_NUMBERS, *map(str, bad)])


def keywords(*words):
    return ([(spell(word), word) for spell in (
        str, str.upper, " {} \r\n".format) for word in words],
        [*NOT_ANYTHING, "1", words[0][:-1], words[0] + "s", " ".join(words)])


BOOLEAN = ([("1", "1"), ("0\n", "0"), (" Y\r\n", "1"), ("off", "0"),
            ("ON\n", "1"), ("n", "0")], [*NOT_ANYTHING, "2"])
ICONS = "0 1 2 3 4 5 6 7 8 9 A b 0c 10 1F 0x1e"
ICONS_READ = "00 01 02 03 04 05 06 07 08 09 0a 0b 0c 10 1f 1e"

# For each: (text, what then reads back) and bad texts; None if read-only
COMMON = {
    "refresh": ([(" 1\r\n", None), ("0x1", None)], [*NOT_NUMBERS, "0", "2"]),
    "refresh_interval_ms": number(3600000, 99, 1, 3600001),
    "bus_errors": None,
}
ATTRIBUTES = {
    "st7565r": {
        **COMMON, "contrast": number(26, 64), "max_contrast": None,
        "invert": BOOLEAN, "threshold": number(255, 0, 256),
        "dither": keywords("ordered", "none")},
    "splc792a": {
        **COMMON, "contrast": number(26, 64), "max_contrast": None,
        "icons": ([(ICONS, ICONS_READ), (f" {ICONS}\t\r\n".replace(" ", "  "),
                                         ICONS_READ)],
                  [*NOT_NUMBERS, "1 " * 15, "1 " * 17, "1 " * 15 + "20",
                   "1 " * 15 + "-1", "1," * 16]),
        "charset": keywords("raw", "utf-8"), "rows": None, "columns": None},
    "ht1621": {
        **COMMON,
        "ram": ([(" 0x1E : a B\r\n", "0" * 30 + "ab")],
                [*NOT_ANYTHING, "1" * 33, "32:1", "-1:1", "1:", "0x1", "1\0"]),
        "ram_readback": None, "ram_errors": None, "display": BOOLEAN,
        "tone": BOOLEAN, "tone_hz": number(4000, 0, 3000),
        "timer_hz": number(16, 3, 256), "timer_ticks": None,
        "message": ([(" -1 \r\n", " -1 ")], ["9" * 5000, "a\0b"]),
        "scroll_step_ms": number(250), "num_chars": None},
}


def full_featured(rig, kind):
    return KINDS[kind](rig, glass_map("pdc-6x1") if kind == "ht1621" else "")


@every_driver
def test_the_table_and_the_abi_pages_are_complete(rig, kind):
    panel = full_featured(rig, kind)
    driver = (panel.device.path / "driver").resolve().name
    files = {path.name: path.stat().st_mode & 0o200
             for path in panel.device.path.iterdir() if path.is_file()
             and path.name not in ("uevent", "modalias", "name",
                                   "driver_override")}
    assert files == {name: 0o200 if values else 0
                     for name, values in ATTRIBUTES[kind].items()}

    pages = "".join(path.read_text() for path in
                    ROOT.glob("Documentation/ABI/testing/*"))
    assert set(files) == set(re.findall(
        rf"^What:\s+/sys/bus/\w+/drivers/{driver}/<device>/(\w+)$", pages,
        re.M))


@pytest.mark.parametrize("kind, name", [
    (kind, name) for kind, table in ATTRIBUTES.items()
    for name, values in table.items() if values])
def test_values(rig, kind, name):
    panel = full_featured(rig, kind)
    good, bad = ATTRIBUTES[kind][name]

    for text, value in good:
        panel.write(name, text)
        assert value is None or panel.read(name) == value, text

    time.sleep(0.1)
    panel.chip.clear()
    for text in bad:
        panel.refuses(name, text)
    empty = os.open(panel.device.path / name, os.O_WRONLY)
    os.write(empty, b"")
    os.close(empty)
    time.sleep(0.1)
    assert value is None or panel.read(name) == value
    assert not panel.chip.wire()


def test_fuzz_icons(rig):
    """The other parsers are pure, and are fuzzed under KUnit."""
    panel = KINDS["splc792a"](rig)
    choose = random.Random(SEED)
    value = r"(?:0x)?0*1?[0-9a-f]"
    icons, accepted = [0] * 16, 0
    for _ in range(2000):
        text = list(" ".join(f"{choose.randrange(32):x}" for _ in range(16)))
        for _ in range(choose.randrange(4)):
            at = choose.randrange(len(text))
            text[at:at + choose.randint(0, 2)] = choose.choice([
                "", " ", "\t", "\r\n", "0", "1", "2", "F", "g", "0x", "-",
                "\0", "é", "0" * 40])
        text = "".join(text)
        if re.fullmatch(rf"\s*{value}(?:\s+{value}){{15}}\s*", text, re.I):
            panel.write("icons", text)
            icons = [int(word, 16) for word in text.split()]
            accepted += 1
        else:
            panel.refuses("icons", text)
        assert panel.read("icons") == bytes(icons).hex(" "), text
    assert 500 < accepted < 1500 and panel.chip.glass["icons"] == icons
