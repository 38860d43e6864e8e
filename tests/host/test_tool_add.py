# SPDX-License-Identifier: GPL-2.0-only
"""monolcd add, and the manual's steps that use it."""

import re

import pytest

from mock_pi import CONFIG, DRIVERS
from sim.boards.arm64 import CONFIG as DEMO
from sim.boards.host import ROOT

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
    assert len(list(pi.boot.glob("config.txt?*"))) == len(DEMO)


def test_every_step_of_the_manual_is_taken(debian):
    for page in "install", "monolcd", *DRIVERS:
        assert steps(f"Documentation/{page}.md")
        for step in steps(f"Documentation/{page}.md"):
            assert f"dtoverlay={step[4:]}\n" in debian.saved("", step)


def test_it_says_what_it_wrote(debian):
    debian.put(CONFIG, "dtoverlay=st7565r\n")
    assert debian.run("add dtoverlay=st7565r,dogm128").stdout == (
        f"Wrote {CONFIG}; the old one is {CONFIG}.monolcd-bak.\n"
        f"In {CONFIG}:\n"
        "  - dtoverlay=st7565r\n"
        "  + dtoverlay=st7565r,dogm128\n"
        "Next: sudo reboot, and then: monolcd\n")
    assert "is unchanged" in debian.run("add st7565r,dogm128").stdout
    assert debian.run("add").returncode == 2


def test_it_names_a_line_that_will_spoil_the_new_one(debian):
    debian.put(CONFIG, "a=1dtoverlay=ht162x\ndtoverlay=segment-lcd-glass\n")
    said = debian.run("add ht162x,pdc-6x1").stdout
    assert f"line 1 of {CONFIG} is glued" in said
    assert f"line 2 of {CONFIG} would merge with pdc-6x1" in said

    debian.put(CONFIG, "dtoverlay=ht162x\ndtparam=watchdog=on\n")
    assert "goes to ht162x" in debian.run("add ht162x").stdout


def test_a_wrong_name_or_value_is_refused(pi):
    for wish, answer in [
        ("st7565", "no overlay 'st7565'; the nearest is st7565r"),
        ("SPLC792A", "the nearest is splc792a"),
        ("st7032", "the nearest is splc792a,st7032"),
        ("../overlays/st7565r", "no overlay"),
        ("st7565r,rotation=90", "'rotation'; the nearest is rotate"),
        ("st7565r,spi0-2", "'spi0-2'; the nearest is spi0-"),
        ("ht162x,pdc6x1", "the nearest is pdc-6x1"),
        ("splc792a,dc_pin=4", "no parameter 'dc_pin'"),
        ("splc792a,=5", "no parameter ''"),
        ("splc792a,*", "no parameter '*'"),
        ("spi1-1cs,cs_pin=4", "the nearest is cs0_pin"),
        ("splc792a,rom=a\\nb", "value of rom must be"),
        ("st7565r,contrast=64", "0 to 63"),
        ("splc792a,addr=3e", "a number, as in addr=0x3e"),
        ("st7565r,dc_pin", "a GPIO's number"),
        ("ht162x,node=" + "n" * 90, "too long"),
    ]:
        assert answer in pi.refused("a=1\n", f"add {wish}")


def test_every_parameter_of_the_overlays_is_taken(debian):
    for name in DRIVERS:
        source = (ROOT / f"dts/{name}-overlay.dts").read_text()
        words = re.findall(r"^\t\t([\w-]+) = ",
                           source.split("__overrides__")[1], re.M)
        words = [f"{word}=2" for word in words if not word.startswith("spi")]
        text = debian.saved("", f"add {name},{','.join(words)}")
        assert max(map(len, text.splitlines())) <= 98
        assert sorted(re.findall(r"[\w-]+=2", text)) == sorted(words)
        assert debian.saved(None, f"add {name},{','.join(words)}") == text


@pytest.mark.parametrize("old, wish, new", [
    ("st7565r,dogm128\ndtparam=rotate=90,audio=on", "st7565r,spi0-0",
     "st7565r,spi0-0\ndtparam=audio=on"),
    ("st7565r", "st7565r,spi0-1", "st7565r\ndtoverlay=st7565r,spi0-1"),
    ("st7565r,bias=1\ndtoverlay=st7565r", "st7565r", "st7565r"),
    ("splc792a,addr=62,audio=on", "splc792a,rows=1",
     "splc792a,rows=1,audio=on"),
    ("splc792a", "splc792a,addr=0x3c",
     "splc792a\ndtoverlay=splc792a,addr=0x3c"),
    ("splc792a", "splc792a,i2c-path=i2c3",
     "splc792a\ndtoverlay=splc792a,i2c-path=i2c3"),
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
def test_only_a_line_for_the_same_place_is_replaced(debian, old, wish, new):
    text = debian.saved(f"dtoverlay={old}\n", f"add {wish}")
    assert text == f"dtoverlay={new}\n"
    assert debian.saved(None, f"add {wish}") == text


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
    assert "No line makes the bus" in debian.run("add st7565r,spi1-0").stdout
    debian.saved(None, "add spi1-1cs")
    for wish in "st7565r,spi1-0", "st7565r", "splc792a,i2c-path=i2c1":
        assert "No line" not in debian.run(f"add {wish}").stdout


def test_the_weak_acknowledge_recipe(pi):
    old = "dtparam=i2c_arm=on\ndtoverlay=x\ndtoverlay=splc792a\ndtparam=spi\n"
    new = ("dtparam=i2c_arm=on\ndtoverlay=x\ndtoverlay=\ndtparam=spi\n"
           f"{BUS}dtoverlay={WEAK}\ndtparam=i2c_arm=off\n")
    assert pi.saved(old, f"add {WEAK}") == new
    assert pi.saved(None, f"add {WEAK}") == new

    pi.saved(old, f"add {BUS}")
    assert pi.saved(None, f"add {WEAK}") == new
    assert "has the LCD's pins" in pi.run("add splc792a").stdout
    assert "bus=" in pi.refused("dtoverlay=i2c-gpio\n", f"add {BUS}")


def test_taking_a_line_out_does_not_turn_a_hat_off(debian):
    """A bare dtoverlay= would, above every other."""
    twice = "dtoverlay=ht162x\ndtoverlay=\n" * 2
    assert debian.saved(twice, "add ht162x") == (
        "dtoverlay=ht162x\ndtoverlay=\n")


def test_adds_at_the_same_time_lose_no_line(debian):
    debian.sh("for name; do monolcd add $name & done; wait", *DRIVERS)
    assert sorted(debian.config.read_text().split()) == sorted(
        f"dtoverlay={name}" for name in ["", *DRIVERS])
