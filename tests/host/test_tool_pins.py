# SPDX-License-Identifier: GPL-2.0-only
"""Pins that a panel shares with the rest of config.txt."""

import re

import pytest

from tests.mock_pi import CONFIG

LCD = "dtoverlay=splc792a\n"


def warned(pi, text, request):
    """The GPIOs that add warns of. The line is saved all the same."""
    saved = pi.saved(text, f"add {request}")
    assert saved.startswith(text) and f"dtoverlay={request}" in saved
    return sorted(map(int, re.findall(r"Warning: GPIO (\d+)", pi.said)))


def test_a_power_button_on_the_i2c_clock(pi):
    text = "dtparam=audio=on\n[all]\ndtoverlay=gpio-shutdown\n"
    assert warned(pi, text, "splc792a") == [3]
    assert ("GPIO 3 is both the I2C bus of splc792a and the gpio_pin of "
            f"gpio-shutdown on line 3 of {CONFIG}") in pi.said
    assert "GPIO 22 is free, as in gpio_pin=22" in pi.said


@pytest.mark.parametrize("overlay, pins", [
    ("gpio-key", [3]), ("gpio-led", [19]), ("gpio-poweroff", [26]),
    ("gpio-fan", [12]), ("pwm-gpio-fan", [18]), ("gpio-ir", [18]),
    ("gpio-ir-tx", [18]), ("pwm-ir-tx", [18]), ("w1-gpio", [4]),
    ("w1-gpio-pullup", [4, 5]), ("w1-gpio-pullup,extpullup=12", [4, 12]),
    ("rotary-encoder", [4, 17]), ("pps-gpio", [18]), ("pwm", [18]),
    ("pwm-2chan", [18, 19]), ("i2c-gpio", [23, 24]), ("gpio-key,gpio=22", []),
    ("gpio-fan\ndtparam=gpiopin=0x11", [17]), ("vc4-kms-v3d", [])])
def test_the_default_pins_of_common_overlays(debian, overlay, pins):
    found = []
    for request in ("ht162x,cs_pin=3,wr_pin=4,data_pin=5,rd_pin=12,irq_pin=17",
                    "ht162x,cs_pin=18,wr_pin=19,data_pin=23,rd_pin=24,"
                    "irq_pin=26"):
        found += warned(debian, f"dtoverlay={overlay}\n", request)
    assert found == pins


def test_gpio_lines(pi):
    for text, pins in [
        ("gpio=25=op,dh\n", [25]), ("gpio=4,23-25,27=pu\n", [24, 25]),
        ("\ufeff GPIO = 4, 24 = ip  # 25\r\n", [24]), ("gpio=22=op,dh\n", []),
        ("gpio=25-4000000000=ip\n", [25]), ("gpio=25=op\ngpio=x-,=\n", [25]),
        ("#gpio=25=op\n[pi5]\ngpio=25=op\n[gpio25=1]\n", []),
        ("[gpio4=1]\ngpio=25=op\n", [25]),
    ]:
        assert warned(pi, text, "st7565r") == pins, text
    assert f"the gpio= setting on line 2 of {CONFIG}" in pi.said
    assert "as in reset_pin=22" in pi.said


def test_the_pin_that_is_suggested_is_free_of_them(debian):
    assert "GPIO 16 is free" in debian.refused(
        "gpio=22-23,27=ip\ndtoverlay=gpio-poweroff\n", "add st7565r,dc_pin=25")


def test_a_button_that_is_added_after_the_panel(pi):
    pi.put("boot/firmware/overlays/gpio-shutdown.dtbo", "")
    assert warned(pi, LCD, "gpio-shutdown") == [3]
    assert "as in gpio_pin=22" in pi.said
    assert warned(pi, "dtoverlay=gpio-key\n", "gpio-shutdown") == []


def test_status_names_the_clash(pi):
    pi.characters()
    pi.assert_problem(f"{LCD}dtoverlay=gpio-shutdown\n",
                      "GPIO 3 is both the I2C bus of splc792a and the "
                      "gpio_pin of gpio-shutdown on line 2", "gpio_pin=22")
    for other in ("dtoverlay=gpio-shutdown,gpio_pin=4",
                  "[pi5]\ndtoverlay=gpio-key", "#dtoverlay=gpio-key"):
        assert pi.problems(f"{LCD}{other}\n") == []
        assert not any("GPIO" in note for note in pi.notes)


def test_a_clash_that_is_not_certain_is_a_note(debian):
    debian.characters()
    for other in ("gpio=17=op,dh", "dtoverlay=unknown,int_pin=17",
                  "[gpio4=1]\ndtoverlay=rotary-encoder"):
        assert debian.problems(f"{LCD}{other}\n") == []
        assert "GPIO 17 is both the reset_pin of splc792a" in debian.notes[-1]
