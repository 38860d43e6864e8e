# SPDX-License-Identifier: GPL-2.0-only
"""Boards wired in other ways than the demo's, set up by config.txt alone."""

import re

import pytest

from sim.boards.arm64 import Board
from sim.boards.host import ROOT

WIRING = """/ {
    pixels {
        compatible = "monolcd,sim-st7565r";
        bus = <&spi0 1>;
        a0-line = <&gpio 22>;
        reset-line = <&gpio 23>;
        vdd-line = <&gpio 4>;
        backlight-line = <&gpio 12>;
        width = <132>; height = <32>; duty = <33>;
        seg-right-to-left; com-top-to-bottom;
    };
    text {
        compatible = "monolcd,sim-st7032";
        bus = <&i2c1 0x3c>;
        columns = <8>; bias = <5>;
    };
    starburst {
        compatible = "monolcd,sim-ht1622";
        cs-line = <&gpio 16>; wr-line = <&gpio 20>; data-line = <&gpio 21>;
        rd-line = <&gpio 19>; irq-line = <&gpio 26>;
    };
    three {
        compatible = "monolcd,sim-fm1905";
        cs-line = <&gpio 30>; wr-line = <&gpio 31>; data-line = <&gpio 32>;
    };
    six {
        compatible = "monolcd,sim-fm1906";
        cs-line = <&gpio 33>; wr-line = <&gpio 34>; data-line = <&gpio 35>;
    };
    own {
        compatible = "monolcd,sim-ht1621";
        cs-line = <&gpio 5>; wr-line = <&gpio 6>; data-line = <&gpio 13>;
    };
};"""
CONFIG = [
    "st7565r,spi0-1,dogm132,dc_pin=22,reset_pin=23,vdd_pin=4,backlight_pin=12,"
    "rotate=180,contrast=20",
    "splc792a,st7032,addr=0x3c,columns=8,no_reset",
    "ht162x,node=a,dm8ba10,cs_pin=16,wr_pin=20,data_pin=21,"
    "rd_pin=19,irq_pin=26",
    "ht162x,node=b,fm1905-example,cs_pin=30,wr_pin=31,data_pin=32",
    "ht162x,node=c,fm1906-example,cs_pin=33,wr_pin=34,data_pin=35",
    "ht162x", "my-glass"]
SCRIPT = r"""
printf '\377\377\377\377' >/dev/monolcd/fb
printf 'Eight ch\nand more' >/dev/lcd
cd /sys/devices/platform
echo 'AL.TKZ' >a/message
echo 1 >a/timer_hz; sleep 2.25; cat a/timer_ticks a/ram_readback
echo 8.8.8 >b/message
echo 8.8.8.8.8.8. >c/message
for icon in celsius alarm lock signal low-battery; do
    echo 1 >/sys/class/leds/$icon/brightness
done
echo 7 >segment-lcd/message
"""


@pytest.fixture(scope="module")
def result():
    manual = (ROOT / "Documentation/install.md").read_text()
    own = re.search(r"```dts\n(.*?)```", manual, re.DOTALL)[1]
    # A busy boot can preempt an HT1622's frame, which the driver gives up.
    return Board(dts=WIRING, config=CONFIG, overlays={"my-glass": own},
                 excused=["stretched", "incomplete"]).run(SCRIPT)


def test_pixels(result):
    chip = result.panels["pixels"]
    assert chip.dots_on == {(131, 31)}
    assert chip.registers["volume"] == 20
    assert chip["backlight"]


def test_text(result):
    assert result.panels["text"].text == ["Eight ch", "and more"]


def test_dm8ba10(result):
    ticks, readback = result.output.split()
    assert ticks == "2"
    # Four nibbles a character, from the right, and then the points
    assert readback == result.panels["starburst"].nibbles == (
        "0" * 20 + "1998" "c482" "1230" "4c08" "d455" + "04").ljust(64, "0")


@pytest.mark.parametrize("name, bonded", [("three", range(8, 24, 3)),
                                          ("six", range(2, 27, 2))])
def test_example_maps_reach_every_segment(result, name, bonded):
    assert result.panels[name].segments == {
        (seg, com) for seg in bonded for com in range(4)}


def test_the_manuals_own_glass(result):
    assert result.panels["own"].segments == {(0, 3), (0, 2), (0, 1)}
