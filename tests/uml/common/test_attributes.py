# SPDX-License-Identifier: GPL-2.0-only
"""Every attribute of every driver, with good spellings and with bad values."""

import os
import re
import time

import pytest

from common.panels import every_driver
from ht162x import cases as segment_cases
from rig.panel import ROOT
from splc792a import cases as character_cases
from st7565r import cases as pixel_cases

CASES = {"st7565r": pixel_cases, "splc792a": character_cases,
         "ht1621": segment_cases}


@every_driver
def test_the_table_and_the_abi_pages_are_complete(rig, kind):
    panel = CASES[kind].with_every_file(rig)
    driver = (panel.device.path / "driver").resolve().name
    files = {path.name: path.stat().st_mode & 0o200
             for path in panel.device.path.iterdir() if path.is_file()
             and path.name not in ("uevent", "modalias", "name",
                                   "driver_override")}
    assert files == {name: 0o200 if values else 0
                     for name, values in CASES[kind].ATTRIBUTES.items()}

    pages = "".join(path.read_text() for path in
                    ROOT.glob("Documentation/ABI/testing/*"))
    assert set(files) == set(re.findall(
        rf"^What:\s+/sys/bus/\w+/drivers/{driver}/<device>/(\w+)$", pages,
        re.M))


@pytest.mark.parametrize("kind, name", [
    (kind, name) for kind, cases in CASES.items()
    for name, values in cases.ATTRIBUTES.items() if values])
def test_values(rig, kind, name):
    panel = CASES[kind].with_every_file(rig)
    good, bad = CASES[kind].ATTRIBUTES[name]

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
