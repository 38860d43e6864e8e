# SPDX-License-Identifier: GPL-2.0-only
"""The commands in Documentation/ht162x.md."""

from manual import examples
from panel_segment import BATTERY, glass_map, six_digits


def test_examples(rig):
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
