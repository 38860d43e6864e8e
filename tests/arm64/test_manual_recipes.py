# SPDX-License-Identifier: GPL-2.0-only
"""The recipes of recipes.md and other-boards.md, as they are printed there.

test_systemd_recipes.py has those that need systemd or a broker.
"""

import re
import shlex

import pytest

from sim.boards.arm64 import PANELS, STOCK_MODULES, Board
from sim.boards.host import WORK
from sim.boards.kernels import stock
from tests.manual import block

# Both backlights, and a PWM controller in place of the Pi's
WIRING = PANELS + """
    &pixels { backlight-line = <&gpio 12>; };
    &text { backlight-line = <&gpio 16>; };
    / {
        pwm: pwm {
            compatible = "pwm-gpio";
            gpios = <&gpio 12 0>;
            #pwm-cells = <3>;
        };
    };"""
CONFIG = ["st7565r", "dimmer", "splc792a,backlight_pin=16", "ht162x,pdc-6x1"]


def recipe(name, page="recipes", kind="recipe"):
    code = block(f"Documentation/{page}.md", f"{kind}: {name}", r"\w+").code
    return code.replace("sudo ", "")


def as_pi(commands):
    return "su pi -c " + shlex.quote(f"set -e\n{commands}")


def cron(hour, name="night"):
    command, = re.findall(rf"^0 {hour} \* \* \* +(.*)", recipe(name), re.M)
    return as_pi(command)


def script():
    return f"""
settings() {{
    echo "$1" $(cat /sys/bus/*/drivers/*/*/refresh_interval_ms \\
        /sys/devices/platform/segment-lcd/align)
}}
settings boot
for driver in /sys/bus/*/drivers/st7565r /sys/bus/*/drivers/splc792a \\
        /sys/bus/*/drivers/ht162x; do
    for device in "$driver"/*/refresh; do
        device=$(basename "${{device%/*}}")
        echo "$device" >"$driver/unbind"
        echo "$device" >"$driver/bind"
    done
done
udevadm settle
settings rebind
echo 0 | tee /sys/bus/*/drivers/*/*/refresh_interval_ms >/dev/null
echo left >/sys/devices/platform/segment-lcd/align
settings changed
{recipe("apply")}
udevadm settle
settings applied

duty() {{ echo "$1" $(grep -o 'duty: [0-9]*' /sys/kernel/debug/pwm); }}
duty default
{as_pi(recipe("dim"))}
duty dimmed
echo 100 >/sys/class/backlight/st7565r-backlight/brightness

panels
{cron(23)}
cat /usr/share/monolcd/picture.raw >/dev/monolcd/fb
echo Night >/sys/bus/i2c/devices/1-003e/row1
echo 8 >/sys/devices/platform/segment-lcd/message
sleep 2
panels
{cron(7)}
sleep 1
"""


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    rules = tmp_path_factory.mktemp("udev") / "90-monolcd.rules"
    rules.write_text(recipe("settings"))
    pwm = stock().build(WORK / "pwm-gpio", "obj-m := pwm-gpio.o",
                        stock().source_files("drivers/pwm/pwm-gpio.c"))
    return Board(dts=WIRING, config=CONFIG, modules=pwm,
                 overlays={"dimmer": recipe("dimmer")},
                 stock_modules=[*STOCK_MODULES, "pwm_bl"],
                 files={f"/etc/udev/rules.d/{rules.name}": rules}
                 ).run(script())


def said(result, label):
    return re.search(rf"^{label} (.*)", result.output, re.M)[1]


@pytest.mark.parametrize("when", ["boot", "rebind", "applied"])
def test_settings_are_kept(result, when):
    assert said(result, "changed") == "0 0 0 left"
    assert said(result, when) == "1000 1000 1000 right"


def test_the_backlight_dims(result):
    assert said(result, "default") == "duty: 500000"
    assert said(result, "dimmed") == "duty: 200000"


def test_the_panels_are_off_at_night(result):
    _, night, morning = result.snapshots
    for name in "pixels", "text":
        assert [panels[name]["backlight"] for panels in result.snapshots] == [
            True, False, True]
    assert not night["pixels"].dots_on and morning["pixels"].dots_on
    assert not night["segments"].segments
    assert not "".join(night["text"].text).strip()
    assert len(morning["segments"].segments) == 7
    assert morning["text"].text[1].strip() == "Night"


def test_an_lcd_without_a_device_tree():
    bare = """&i2c1 { status = "okay"; };
        / {
            text {
                compatible = "monolcd,sim-st7032";
                bus = <&i2c1 0x3e>;
                bias = <5>;
            };
        };"""
    result = Board(dts=bare, config=[]).run(
        recipe("new-device", "other-boards", "example") + "udevadm settle\n"
        + as_pi("echo Hello >/sys/bus/i2c/devices/1-003e/message") + """
        panels
        echo 0x3e >/sys/bus/i2c/devices/i2c-1/delete_device
        test ! -e /sys/bus/i2c/devices/1-003e""")
    assert result.snapshots[0]["text"].text[0].strip() == "Hello"
