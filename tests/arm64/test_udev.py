# SPDX-License-Identifier: GPL-2.0-only
"""The shipped rules under a real udevd, with every optional node present."""

import pytest

from sim.boards.arm64 import PANELS, Board

WIRING = PANELS + """
    &segments { rd-line = <&gpio 19>; irq-line = <&gpio 26>; };
    / {
        second {
            compatible = "monolcd,sim-st7565r";
            bus = <&spi0 1>;
            a0-line = <&gpio 22>;
            reset-line = <&gpio 23>;
        };
    };"""
CONFIG = ["st7565r,backlight_pin=12,vdd_pin=20",
          "st7565r,spi0-1,dc_pin=22,reset_pin=23,vdd_pin=21",
          "splc792a,backlight_pin=16",
          "ht162x,pdc-6x1,rd_pin=19,irq_pin=26,watchdog"]

# The panels trade numbers, and then a user draws on one by its name.
SCRIPT = r"""
links() {
    for link in /dev/monolcd/*; do
        node=$(basename "$(readlink "$link")")
        echo "$1 ${link##*/} $node $(readlink -f /sys/class/*/"$node"/device)"
    done
}
links before
cd /sys/bus/spi/drivers/st7565r
first=$(basename "$(readlink -f /sys/class/graphics/fb0/device)")
other=$(basename "$(readlink -f /sys/class/graphics/fb1/device)")
echo "$first" >unbind; echo "$other" >unbind
echo "$other" >bind; echo "$first" >bind
udevadm settle
links after
su pi -c 'cat /usr/share/monolcd/picture.raw >/dev/monolcd/fb-spi0.1'

modprobe ledtrig_timer
su pi -c 'echo timer >/sys/class/leds/battery-1/trigger'
udevadm settle
cd /sys/bus
for file in /dev/lcd /dev/monolcd/* /sys/class/backlight/*/brightness \
    /sys/class/backlight/*/bl_power \
    $(find */drivers/st7565r/spi*/ */drivers/splc792a/*3e/ \
        */drivers/ht162x/segment-lcd/ /sys/class/leds/battery-1/ \
        -maxdepth 1 -type f -perm -200); do
    for user in pi guest; do
        su $user -c "test -w $file" && echo "can $user $file" ||
            echo "cannot $user $file"
    done
done
"""


@pytest.fixture(scope="module")
def result():
    return Board(dts=WIRING, config=CONFIG).run(SCRIPT)


def rows(result, *start):
    return [words[len(start):]
            for words in map(str.split, result.output.splitlines())
            if tuple(words[:len(start)]) == start]


@pytest.mark.parametrize("when", ["before", "after"])
def test_links_lead_to_their_devices(result, when):
    links = {name: device for name, _, device in rows(result, when)}
    owners = {"fb": ["spi0.0", "spi0.1"], "card": ["spi0.0", "spi0.1"],
              "buzzer": ["segment-lcd"], "watchdog": ["segment-lcd"]}
    for kind, devices in owners.items():
        assert set(devices) & set(links.pop(kind).split("/"))
        for device in devices:
            assert device in links.pop(f"{kind}-{device}").split("/")
    assert not links


def test_two_supplies_do_not_clash(result):
    assert "debugfs" not in result.log


def test_a_name_outlives_the_number(result):
    assert rows(result, "before", "fb-spi0.1") != rows(result, "after",
                                                       "fb-spi0.1")
    assert result.panels["second"].dots_on
    assert not result.panels["pixels"].dots_on


def test_the_usual_groups_can_write_all_but_the_dangerous(result):
    assert {path.split("/")[-1] for path, in rows(result, "cannot", "pi")} == {
        "uevent", "driver_override", "watchdog", "watchdog-segment-lcd",
        "timer_hz"}     # because the timer shares the watchdog's pin
    assert {"lcd", "fb", "card", "buzzer", "message", "contrast", "icons",
            "brightness", "bl_power", "display", "delay_on"} <= {
        path.split("/")[-1] for path, in rows(result, "can", "pi")}


def test_others_can_write_nothing(result):
    assert rows(result, "cannot", "guest") and not rows(result, "can", "guest")
