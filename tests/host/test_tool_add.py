# SPDX-License-Identifier: GPL-2.0-only
"""monolcd add, and the manual's steps that use it."""

import re

import pytest

from tests.mock_pi import CONFIG, DRIVERS
from sim.boards.arm64 import CONFIG as DEMO
from sim.boards.host import ROOT
from tests.parameter_table import choices, rows

BUS = "dtoverlay=i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3,i2c_gpio_delay_us=7\n"
WEAK = "splc792a,i2c-path=i2c_gpio,ignore_nak"


def steps(page):
    return re.findall(r"(?:^|`)sudo monolcd (add [a-z][^\s`]*)",
                      (ROOT / page).read_text(), re.M)


def test_the_readmes_steps_give_the_demos_board(pi):
    pi.put(CONFIG, "[pi5]\ndtoverlay=gpio-fan,gpiopin=4")
    for step in steps("README.md") * 2:
        text = pi.saved(None, step)
    assert text == "[pi5]\ndtoverlay=gpio-fan,gpiopin=4\n[all]\n" + "".join(
        f"dtoverlay={line}\n" for line in [*DEMO, ""])
    assert len(list(pi.boot_folder.glob("config.txt?*"))) == len(DEMO)


def test_every_step_of_the_manual_is_taken(debian):
    debian.put("boot/firmware/overlays/my-glass.dtbo", "")
    for page in "install", "monolcd", "supported-panels", *DRIVERS:
        assert steps(f"Documentation/{page}.md")
        for step in steps(f"Documentation/{page}.md"):
            assert f"dtoverlay={step[4:]}\n" in debian.saved("", step)


def test_it_says_what_it_wrote(debian):
    debian.put(CONFIG, "dtoverlay=st7565r\n")
    assert debian.run("monolcd add dtoverlay=st7565r,dogm128").stdout == (
        f"Wrote {CONFIG}; the old one is {CONFIG}.monolcd-bak.\n"
        f"In {CONFIG}:\n"
        "  - dtoverlay=st7565r\n"
        "  + dtoverlay=st7565r,dogm128\n"
        "Next: sudo reboot, and then: monolcd\n")
    assert "is unchanged" in debian.run("monolcd add st7565r,dogm128").stdout
    assert debian.run("monolcd add").returncode == 2


def test_it_names_a_line_that_will_spoil_the_new_one(debian):
    debian.put(CONFIG, "a=1dtoverlay=ht162x\ndtoverlay=segment-lcd-glass\n")
    said = debian.run("monolcd add ht162x,pdc-6x1").stdout
    assert f"line 1 of {CONFIG} is glued" in said
    assert f"line 2 of {CONFIG} would merge with pdc-6x1" in said

    debian.put(CONFIG, "dtoverlay=ht162x\ndtparam=watchdog=on\n")
    assert "goes to ht162x" in debian.run("monolcd add ht162x").stdout


def test_a_wrong_name_is_refused(pi):
    for asked, answer in [
        ("st7656r", "no overlay 'st7656r'; the nearest is st7565r"),
        ("SPLC792A", "use splc792a"),
        ("st7032", "use splc792a,st7032"),
        ("ht1621", "use ht162x,ht1621"),
        ("st7567", "use st7565r"),
        ("aqm1248a", "use st7565r,aqm1248a"),
        ("st7565r,aqm1602", "use splc792a,aqm1602"),
        ("hd44780", "does not drive the HD44780; use the kernel's hd44780"),
        ("ssd1306", "does not drive the SSD1306"),
        ("st7565r,sh1106", "does not drive the SH1106"),
        ("st7920", "does not drive the ST7920; use the u8g2"),
        ("lcd1602", "hd44780-i2c-lcd"),
        ("st7735r", "does not drive the ST7735R"),
        ("ht162x,tm1637", "does not drive the TM1637"),
        ("../overlays/st7565r", "no overlay"),
        ("st7565r,rotation=90", "'rotation'; the nearest is rotate"),
        ("st7565r,spi0-2", "'spi0-2'; the nearest is spi0-"),
        ("ht162x,pdc6x1", "use ht162x,pdc-6x1"),
        ("splc792a,dc_pin=4", "no parameter 'dc_pin'"),
        ("splc792a,=5", "no parameter ''"),
        ("splc792a,*", "no parameter '*'"),
        ("spi1-1cs,cs_pin=4", "the nearest is cs0_pin"),
    ]:
        assert answer in pi.refused("a=1\n", f"add {asked}")


@pytest.mark.parametrize("part, driver", [("pcf8574", "hd44780-i2c-lcd"),
                                          ("st7920", "st7920")])
def test_add_and_the_manual_name_a_look_alikes_driver(debian, part, driver):
    assert driver in debian.refused("", f"add {part}")
    assert f"{driver}`" in (
        ROOT / "Documentation/supported-panels.md").read_text()


def test_no_module_is_suggested_for_its_spelling(debian):
    for name in "dogm128x", "dogm129", "erc12865", "lm6060":
        said = debian.refused("", f"add st7565r,{name}")
        assert "nearest" not in said and "sudo monolcd tune" in said


def test_a_wrong_value_is_refused(pi):
    for asked, answer in [
        ("splc792a,rom=a\\nb", "value of rom must be"),
        ("st7565r,contrast=64", "contrast must be a number from 0 to 63"),
        ("st7565r,rotate=45", "rotate must be 0, 90, 180 or 270, not 45"),
        ("st7565r,bias=9", "bias must be 0 or 1"),
        ("st7565r,inverted=maybe", "inverted must be on or off"),
        ("splc792a,rom=european", "must be ascii, japanese or st7032"),
        ("splc792a,addr=3e", "addr must be a number from 0x3c to 0x3f"),
        ("splc792a,addr=0x27", "usually a PCF8574"),
        ("st7565r,dc_pin", "dc_pin must be a GPIO number"),
        ("st7565r,dc_pin=99", "a GPIO number from 0 to 53"),
        ("st7565r,dc_pin=08", "a leading 0 means octal"),
        ("st7565r,dogm128,contrast=58", "ratio 7, contrast must be 0 to 43"),
        ("st7565r,nhd-c12864,width=132", "offset must be 0 to 0, not 4"),
        ("st7565r,width_mm=30", "must be given together"),
        ("ht162x,dm8ba10,bias=3", "ht1622 cannot be used with bias"),
        ("ht162x,pdc-6x1,khm1207a", "give pdc-6x1 or khm1207a"),
        ("ht162x,node=" + "n" * 90, "too long"),
    ]:
        assert answer in pi.refused("dtoverlay=st7565r\n", f"add {asked}")


def test_a_doubtful_value_is_saved_with_a_warning(debian):
    for asked, warning in [("st7565r,dc_pin=017", "dc_pin=017 is 15"),
                           ("st7565r,dc_pin=31", "not on the 40-pin header"),
                           ("splc792a,ignore_nak", "only on an i2c-gpio bus")]:
        assert debian.saved("", f"add {asked}") == f"dtoverlay={asked}\n"
        assert warning in debian.said


@pytest.mark.parametrize("name", DRIVERS)
def test_a_long_line_is_split(debian, name):
    pins = iter([4, 22, 23, 27, 26, 16])
    words = [f"{row.name}={next(pins)}" for row in rows(name, "pin")]
    words += [f"{row.name}={choices(row)[0]}"
              for row in rows(name, "number", "address")]
    words += [row.name for row in rows(name, "flag", "low")]
    text = debian.saved("", f"add {name},{','.join(words)}")
    assert max(map(len, text.splitlines())) <= 98
    assert sorted(re.sub(r"dt(param=|overlay=\w*)|,", " ", text).split()) == (
        sorted(words))
    assert debian.saved(None, f"add {name},{','.join(words)}") == text


@pytest.mark.parametrize("old, asked, users, free", [
    ("", "st7565r,dc_pin=25", "reset_pin of st7565r and its dc_pin",
     "reset_pin=22"),
    ("", "st7565r,dc_pin=031", "reset_pin of st7565r and its dc_pin",
     "reset_pin=22"),
    ("", "st7565r,dc_pin=8", "dc_pin of st7565r and its SPI bus", "dc_pin=22"),
    ("st7565r,backlight_pin=22", "st7565r,spi0-1",
     "dc_pin of st7565r and the dc_pin of st7565r on line 1", "dc_pin=23"),
    ("ht162x", "st7565r,gfx-hat-lcd",
     "dc_pin of st7565r and the wr_pin of ht162x on line 1", "wr_pin=22"),
    ("st7565r,gfx-hat-lcd", "ht162x",
     "cs_pin of ht162x and the reset_pin of st7565r on line 1", "cs_pin=22"),
    ("ht162x,cs_pin=2", "splc792a",
     "I2C bus of splc792a and the cs_pin of ht162x", "cs_pin=22"),
    ("ht162x", "ht162x,node=b,cs_pin=20",
     "wr_pin of ht162x and the wr_pin of ht162x", "wr_pin=22"),
])
def test_a_pin_that_our_lines_use_twice(pi, old, asked, users, free):
    said = pi.refused(f"dtoverlay={old}\n", f"add {asked}")
    assert users in said and f"is free, as in {free}\n" in said


def test_a_pin_that_is_not_really_used_twice(debian):
    for old, asked in [("", "st7565r,no_reset,dc_pin=25"),
                       ("dtoverlay=spi0-1cs", "st7565r,dc_pin=7"),
                       ("[pi5]\ndtoverlay=ht162x", "st7565r,gfx-hat-lcd"),
                       ("dtoverlay=gpio-key,gpio_pull=5,keycode=6", "ht162x")]:
        debian.saved(f"{old}\n", f"add {asked}")
        assert "Warning" not in debian.said


def test_a_pin_that_another_overlay_names(pi):
    pi.saved("dtoverlay=gpio-shutdown,gpio_pin=3\ndtoverlay=pps-gpio\n"
             "dtparam=gpiopin=6\ndtoverlay=pwm,pin=13\n", "add ht162x")
    assert re.findall(r"Warning: GPIO (\d+) .* of (\S+) on", pi.said) == [
        ("6", "pps-gpio"), ("13", "pwm")]
    pi.saved(None, "add splc792a")
    assert "GPIO 3 is both the I2C bus of splc792a and the gpio_pin" in pi.said
    pi.saved("", "add st7565r,dc_pin=9")
    assert "Warning: GPIO 9 is both" in pi.said


@pytest.mark.parametrize("old, asked, new", [
    ("st7565r,dogm128\ndtparam=rotate=90,audio=on", "st7565r,spi0-0",
     "st7565r,spi0-0\ndtparam=audio=on"),
    ("st7565r", "st7565r,spi0-1,dc_pin=4,no_reset",
     "st7565r\ndtoverlay=st7565r,spi0-1,dc_pin=4,no_reset"),
    ("st7565r,bias=1\ndtoverlay=st7565r", "st7565r", "st7565r"),
    ("splc792a,addr=62,audio=on", "splc792a,rows=1",
     "splc792a,rows=1,audio=on"),
    ("splc792a", "splc792a,addr=0x3c,no_reset",
     "splc792a\ndtoverlay=splc792a,addr=0x3c,no_reset"),
    ("splc792a", "splc792a,i2c-path=i2c3,no_reset",
     "splc792a\ndtoverlay=splc792a,i2c-path=i2c3,no_reset"),
    ("ht162x,pdc-6x1", "ht162x,cs_pin=7", "ht162x,cs_pin=7"),
    ("ht162x", "ht162x,cs_pin=20,wr_pin=21,data_pin=22",
     "ht162x\ndtoverlay=ht162x,cs_pin=20,wr_pin=21,data_pin=22,"
     "node=segment-lcd-2\ndtoverlay="),
    ("ht162x,cs_pin=20,node=segment-lcd-2", "ht162x,cs_pin=23",
     "ht162x,cs_pin=23,node=segment-lcd-2"),
    ("st7565r,spi1-0\ndtoverlay=spi1-1cs", "st7565r,spi1-0",
     "spi1-1cs\ndtoverlay=st7565r,spi1-0"),
    ("x", "spi1-1cs,cs0_pin=4", "x\ndtoverlay=spi1-1cs,cs0_pin=4"),
])
def test_only_a_line_for_the_same_place_is_replaced(debian, old, asked, new):
    text = debian.saved(f"dtoverlay={old}\n", f"add {asked}")
    assert text == f"dtoverlay={new}\n"
    assert debian.saved(None, f"add {asked}") == text


@pytest.mark.parametrize("old, new", [
    ("dtoverlay=ht162x\n[pi4]\ndtparam=fast\n[pi5]\ndtparam=bias=2\n",
     "{}[pi4]\n[pi5]\ndtparam=bias=2\n"),
    ("[pi4]\ndtoverlay=ht162x\n[all]\ndtparam=fast\n", "[pi4]\n{}[all]\n"),
    ("[pi4]\ndtoverlay=ht162x,fast\n[all]\ndtoverlay=ht162x\n",
     "[pi4]\n[all]\n{}"),
    ("dtoverlay=ht162x,fast\n[pi4]\ndtoverlay=ht162x\n", "{}[pi4]\n"),
    ("dtoverlay=ht162x\ndtoverlay=segment-lcd-glass\ndtoverlay=ht162x\n",
     "{}dtoverlay=segment-lcd-glass\n"),
    ("dtoverlay=ht162x,spi=on\ndtoverlay=ht162x,audio=on\n",
     "dtoverlay=ht162x,rd_pin=19,spi=on\ndtoverlay=\ndtparam=audio=on\n"),
], ids=["filtered parameter", "filtered line", "filtered first",
        "filtered last", "glass between", "the Pi's parameters"])
def test_one_line_is_left_with_just_the_given_parameters(debian, old, new):
    text = debian.saved(old, "add ht162x,rd_pin=19")
    assert text == new.format("dtoverlay=ht162x,rd_pin=19\n")
    assert debian.saved(None, "add ht162x,rd_pin=19") == text


def test_it_names_a_bus_that_no_line_makes(debian):
    debian.saved("", "add st7565r,spi1-0")
    assert "No line makes the bus" in debian.said
    debian.saved(None, "add spi1-1cs")
    for asked in ("st7565r,spi1-0", "st7565r,dc_pin=4,no_reset",
                  "splc792a,i2c-path=i2c1"):
        debian.saved(None, f"add {asked}")
        assert "No line" not in debian.said


def test_the_weak_acknowledge_recipe(pi):
    old = "dtparam=i2c_arm=on\ndtoverlay=x\ndtoverlay=splc792a\ndtparam=spi\n"
    new = ("dtparam=i2c_arm=on\ndtoverlay=x\ndtoverlay=\ndtparam=spi\n"
           f"{BUS}dtoverlay={WEAK}\ndtparam=i2c_arm=off\n")
    assert pi.saved(old, f"add {WEAK}") == new
    assert pi.saved(None, f"add {WEAK}") == new

    pi.saved(old, f"add {BUS}")
    assert pi.saved(None, f"add {WEAK}") == new
    assert "has the LCD's pins" in pi.run("monolcd add splc792a").stdout
    assert "bus=" in pi.refused("dtoverlay=i2c-gpio\n", f"add {BUS}")


def test_the_alias_names_only_a_bus_with_no_number(pi):
    other = "dtoverlay=i2c-gpio,bus=3\n"
    assert pi.saved(other, f"add {WEAK}") == f"{other}{BUS}dtoverlay={WEAK}\n"
    assert any("which no line above it makes" in problem for problem in
               pi.problems(f"{other}dtoverlay={WEAK}\n"))

    numbered = BUS.replace("\n", ",bus=12\n")
    path = WEAK.replace("i2c_gpio", "/i2c@c")
    for old in numbered, f"{numbered}dtoverlay={path}\n":
        assert pi.saved(old, f"add {WEAK}") == f"{numbered}dtoverlay={path}\n"

    pi.saved(f"dtoverlay=i2c-gpio\n{numbered}", f"add {WEAK}")
    assert "on GPIOs 2 and 3 instead, give i2c-path=/i2c@c" in pi.said
    said = pi.refused("dtoverlay=i2c-gpio\n", f"add {BUS}")
    assert "bus=8, and give the LCD i2c-path=/i2c@8" in said


def test_taking_a_line_out_does_not_turn_a_hat_off(debian):
    """A bare dtoverlay= would, above every other."""
    twice = "dtoverlay=ht162x\ndtoverlay=\n" * 2
    assert debian.saved(twice, "add ht162x") == (
        "dtoverlay=ht162x\ndtoverlay=\n")


def test_adds_at_the_same_time_lose_no_line(debian):
    debian.sh("for name; do monolcd add $name & done; wait", *DRIVERS)
    assert sorted(debian.config.read_text().split()) == sorted(
        f"dtoverlay={name}" for name in ["", *DRIVERS])
