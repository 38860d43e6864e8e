# SPDX-License-Identifier: GPL-2.0-only
"""The commands in the drivers' manual pages, as they are printed there."""

import re
import subprocess
import time

from panel import ROOT
from panel_character import Character, drawn
from panel_pixel import Pixel
from panel_segment import BATTERY, glass_map, six_digits


def examples(page, *names):
    """Run each example in turn and yield its output. None may be left out."""
    text = (ROOT / f"Documentation/{page}.md").read_text()
    found = re.findall(r"<!-- example: (\w+) -->\n```sh\n(.*?)```", text, re.S)
    assert [name for name, _ in found] == list(names)
    assert text.count("```sh") == len(names)
    for _, commands in found:
        output = subprocess.check_output(["bash", "-ec", commands], text=True,
                                         stdin=subprocess.DEVNULL)
        time.sleep(0.1)
        yield output


def test_st7565r(rig):
    panel = Pixel(rig)
    panel.draw(1)
    page = examples("st7565r", "stripe", "ffmpeg", "blank")
    next(page)
    assert panel.chip.dots == ["#" * 128] * 8 + ["." * 128] * 56
    next(page)
    assert len(panel.seen()) == 4096 and panel.chip.registers["volume"] == 40
    next(page)
    assert panel.chip["mode"] == "sleep"


def test_splc792a(rig):
    panel = Character(rig)
    page = examples("splc792a", "text", "glyph")
    next(page)
    assert panel.seen() == drawn("C:\\tmp 21°C", "▁▂▄█ 5 €")
    assert panel.chip.registers["contrast"] == 45
    next(page)
    assert panel.seen()[1].endswith("I [00 0a 1f 1f 0e 04 00 00] Pi")


def test_ht162x(rig):
    chip = rig.model("ht1621")
    rig.node(None, """segment-lcd {
        compatible = "holtek,ht1621";
        cs-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        wr-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
        interrupts-extended = <&gpio 26 IRQ_TYPE_EDGE_FALLING>;
        %s
    };""" % glass_map("pdc-6x1"))
    page = examples("ht162x", "message", "tone")
    next(page)
    assert six_digits(chip) == " -12.5°" and BATTERY[1] in chip.segments
    assert int(next(page)) in (5, 6) and chip["tone_hz"] == 4000
