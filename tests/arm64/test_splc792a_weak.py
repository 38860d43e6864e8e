# SPDX-License-Identifier: GPL-2.0-only
"""A module too weak to acknowledge, cured by the manual's config.txt lines."""

import re

from sim.boards.arm64 import CONFIG, PANELS, STOCK_MODULES, Board
from sim.boards.host import ROOT

# The parts of the Pi's overlay of this name that the manual relies on
I2C_GPIO = """/dts-v1/;
/plugin/;
/ {
    fragment@0 {
        target-path = "/";
        __overlay__ {
            aliases { i2c_gpio = "/i2c@0"; };
            bus: i2c@0 {
                compatible = "i2c-gpio";
                gpios = <&gpio 23 6>, <&gpio 24 6>;
                i2c-gpio,delay-us = <2>;
                #address-cells = <1>;
                #size-cells = <0>;
            };
        };
    };
    __overrides__ {
        i2c_gpio_sda = <&bus>, "gpios:4";
        i2c_gpio_scl = <&bus>, "gpios:16";
        i2c_gpio_delay_us = <&bus>, "i2c-gpio,delay-us:0";
    };
};"""
SCRIPT = r"""
su pi -c 'cd /sys/bus/i2c/drivers/splc792a/*-003e; echo Weak >message
    echo but working >row1'
cat /usr/share/monolcd/picture.raw >/dev/monolcd/fb
echo 8 >/sys/devices/platform/segment-lcd/message
sleep 0.2
"""


def test_the_manuals_cure():
    manual = (ROOT / "Documentation/splc792a.md").read_text()
    lines = re.search(r"^dtoverlay=(i2c-gpio.*)\ndtoverlay=(splc792a.*)",
                      manual, re.M).groups()
    source = (ROOT / "drivers/splc792a/bus.c").read_text()
    assert all(line in source for line in lines)

    result = Board(
        dts=PANELS + "&text { weak; };", overlays={"i2c-gpio": I2C_GPIO},
        config=[*(line for line in CONFIG if line != "splc792a"), *lines],
        stock_modules=[*STOCK_MODULES, "i2c_gpio"]).run(SCRIPT)
    assert [row.rstrip() for row in result.panels["text"].text] == [
        "Weak", "but working"]
    assert result.panels["pixels"].dots_on
    assert result.panels["segments"].segments
    assert "writing blind" in result.log
