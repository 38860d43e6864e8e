# SPDX-License-Identifier: GPL-2.0-only
"""Bad device trees, and resources that come late."""

import time
from pathlib import Path

import pytest

from panel import VDD, VDD_LINE, VDD_REGULATOR
from panel_character import Character
from panel_pixel import Pixel
from panel_segment import Segment
from panels import KINDS, every_driver

SEVEN = "<0 0>, <0 1>, <0 2>, <0 3>, <1 0>, <1 1>, <1 2>"


def out_of_range(name, *values):
    return [(f"{name} = <{value}>;", name) for value in values]


def missing(*names):
    return [(f"/delete-property/ {name};", name) for name in names]


def digits(*bodies):
    return "digits { %s };" % "".join(f"digit@{n} {{ {body} }};"
                                      for n, body in enumerate(bodies))


def icon(pair):
    return f"leds {{ led@0 {{ reg = <{pair}>; }}; }};"


# The dts, and the property that the one line must name
BAD = {
    "st7565r": [
        *missing("dc-gpios"),
        *out_of_range("reset-gpios", "&gpio 24 1"),
        *out_of_range("sitronix,bias-select", 2),
        *out_of_range("sitronix,regulator-ratio", 8),
        *out_of_range("sitronix,contrast", 64, "(-1)", "1 2", ""),
        ('sitronix,contrast = "38";', "sitronix,contrast"),
        ("sitronix,regulator-ratio = <7>; sitronix,contrast = <44>;",
         "sitronix,contrast"),
        *out_of_range("sitronix,booster", 3, 7),
        *out_of_range("sitronix,segment-reverse", 2),
        *out_of_range("sitronix,com-reverse", 2),
        *out_of_range("sitronix,column-offset", 5),
        *out_of_range("sitronix,start-line", 64),
        *out_of_range("rotation", 45, 360),
        *out_of_range("width-mm", 30),
        ("width-mm = <70000>; height-mm = <1>;", "width-mm"),
        *((f"panel-timing {{ {body} }};", "panel-timing") for body in (
            "hactive = <133>; vactive = <64>;", "hactive = <128>;",
            "hactive = <128>; vactive = <65>;",
            "hactive = <0>; vactive = <64>;")),
    ],
    "splc792a": [
        *out_of_range("display-width-chars", 0, 41),
        *out_of_range("display-height-chars", 0, 3),
        *out_of_range("sunplus,bias", 3, 6),
        *out_of_range("sunplus,follower-ratio", 8),
        *out_of_range("sunplus,contrast", 64),
        ("sunplus,follower-ratio = <6>; sunplus,contrast = <40>;",
         "sunplus,contrast"),
        *out_of_range("backlight-gpios", "&gpio 17 0"),
    ],
    "ht1621": [
        *missing("cs-gpios", "wr-gpios", "data-gpios"),
        *out_of_range("holtek,bias", 1, 4),
        *out_of_range("holtek,commons", 1, 5),
        ('holtek,clock-source = "quartz";', "holtek,clock-source"),
        ("holtek,clock-source;", "holtek,clock-source"),
        ("holtek,watchdog; timeout-sec = <0>;", "timeout-sec"),
        (digits("reg = <0>;"), "segments"),
        (digits(f"segments = {SEVEN};"), "reg"),
        (digits(f"reg = <99>; segments = {SEVEN};"), "reg"),
        (digits(*[f"reg = <0>; segments = {SEVEN};"] * 2), "reg"),
        (digits(f"reg = <0>; segments = {SEVEN}, <1 3>;"), "segments"),
        (digits(*(f"reg = <{n}>; segments = {SEVEN};" for n in (0, 1))),
         "segments"),
        (digits(f"reg = <0>; segments = {SEVEN}; point = <1 2>;"), "point"),
        (digits(f"reg = <0>; segments = {SEVEN}; point = <5>;"), "point"),
        (digits(f"reg = <0>; segments = {SEVEN};") + icon("0 0"), "reg"),
        (icon("32 0"), "reg"), (icon("0 4"), "reg"), (icon("0"), "reg"),
        ("holtek,commons = <3>;" + icon("0 3"), "reg"),
    ],
    "ht1622": [
        *out_of_range("holtek,bias", 3), *out_of_range("holtek,commons", 4),
        ('holtek,clock-source = "crystal";', "holtek,clock-source"),
        (icon("0 8"), "reg"),
    ],
    "fm1905": [
        *out_of_range("rd-gpios", "&gpio 19 1"), (icon("9 0"), "reg"),
        ("holtek,watchdog;", "holtek,watchdog"),
    ],
    "fm1906": [
        ('holtek,clock-source = "external";', "holtek,clock-source"),
        ("interrupts-extended = <&gpio 26 2>;", "interrupts"),
        (icon("0 0"), "reg"), (icon("3 0"), "reg"), (icon("28 0"), "reg"),
    ],
}


@pytest.mark.parametrize("part, dts, name", [
    pytest.param(part, dts, name, id=f"{part}-{n}-{name}")
    for part, cases in BAD.items() for n, (dts, name) in enumerate(cases)])
def test_bad_property(rig, part, dts, name):
    kind = {"st7565r": Pixel, "splc792a": Character}.get(part)
    panel = kind(rig, dts) if kind else Segment(rig, dts, part=part)
    assert not panel.device.bound and not panel.chip.wire()
    line, = panel.complaints()
    assert f" {name} " in line and " must " in line


@every_driver
def test_probe_waits_for_the_supply(rig, kind):
    rig.buses()
    supply = rig.overlay("&{/} { %s };" % VDD_REGULATOR.replace(
        "vdd: ", "").replace("{", "{ phandle = <0x7000>;", 1))
    regulator = Path("/sys/bus/platform/drivers/reg-fixed-voltage")
    (regulator / "unbind").write_text("regulator")
    phandle = int.from_bytes(Path(
        "/sys/firmware/devicetree/base/regulator/phandle").read_bytes(), "big")

    panel = KINDS[kind](rig, VDD.replace("&vdd", str(phandle)),
                        vdd_line=VDD_LINE)
    assert not panel.device.bound and not panel.complaints()

    (regulator / "bind").write_text("regulator")
    time.sleep(1)
    assert panel.draw(1) == panel.seen()
    panel.device.remove()
    supply.remove()
