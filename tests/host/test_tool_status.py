# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd and monolcd report find in config.txt and around it."""

import re
import shutil

import pytest

from mock_pi import CONFIG, RELEASE, TREE, cells

LCD = "dtoverlay=splc792a\n"


@pytest.fixture
def lcd(pi):
    pi.characters()
    return pi


def states(pi, filters):
    pi.put(CONFIG, "".join(f"[{name}]\ndtoverlay=x\n" for name in filters))
    return re.findall(r": x \((\w+)", pi.run("report").stdout)


@pytest.mark.parametrize("model, passed", [
    ("Zero W Rev 1.1", "pi0 pi0w"), ("Zero 2 W Rev 1.0", "pi0 pi0w pi02"),
    ("Model B Plus Rev 1.2", "pi1"), ("3 Model B Rev 1.2", "pi3"),
    ("3 Model B Plus Rev 1.3", "pi3 pi3+"), ("4 Model B Rev 1.4", "pi4"),
    ("400 Rev 1.0", "pi4 pi400"), ("Compute Module 4 Rev 1.0", "pi4 cm4"),
    ("5 Model B Rev 1.0", "pi5")])
def test_model_filters(debian, model, passed):
    names = "pi0 pi0w pi02 pi1 pi3 pi3+ pi4 pi400 cm4 pi5 all".split()
    debian.board(model)
    assert states(debian, names) == [
        "on" if name in [*passed.split(), "all"] else "off" for name in names]


def test_filters_of_different_types_add_up(pi):
    assert states(pi, "pi4 gpio4=1 pi5 all 0xA1B2C3D4 0xc3d4 0x1( all "
                      "board-type=17 board-type=0x14 all none".split()) == (
        "on maybe off on on off maybe on on off on off".split())


def test_no_overlay_line(debian):
    debian.assert_problem("dtoverlay=vc4-kms-v3d\n", "has no dtoverlay line",
                          "sudo monolcd add st7565r")
    debian.assert_problem("\n# dtoverlay=st7565r\n", f"line 2 of {CONFIG} is "
                          "only a comment", "sudo monolcd add st7565r")
    debian.put("boot/config.txt", "dtoverlay=ht162x\n")
    debian.assert_problem("", "line 1 of /boot/config.txt, which the firmware "
                          "does not read", "sudo monolcd add ht162x")
    shutil.rmtree(debian.root / "boot")
    debian.assert_problem(None, "there is no config.txt", "device tree")


def test_each_mistake_is_named_beside_a_working_panel(lcd):
    lcd.put("boot/firmware/more.txt", "dtoverlay=st7565r\n")
    for text, cause, cure in [
        ("[cm4]\ndtoverlay=st7565r,dogm128\narm_freq=2000",
         f"line 3 of {CONFIG} is under [cm4]", "add st7565r,dogm128'"),
        ("[gpio4=1]\ndtoverlay=st7565r", "its [gpio4=1]", "add st7565r'"),
        ("[pi5]\ninclude more.txt", "more.txt is under [pi5]", "add st7565r"),
        ("dtoverlay=gpio-fan,gpiopin=4dtoverlay=st7565r", "glued", "Break"),
        ("# the enddtoverlay=st7565r", "is glued", "Break"),
        ("[all]dtoverlay=st7565r", "is glued", "Break"),
        ("dtoverlay=st7565rgpu_mem=16", "is glued", "Break"),
        ("dtoverlay=st7565", "'st7565', which is on line 2", "Correct"),
        ("dtparam=audio=on,colums=8", "the nearest is columns", "README"),
        ("dtoverlay=\ndtparam=rows=1", "does not reach splc792a", "Move"),
        ("dtparam=" + "spi," * 22 + "rows=1", "past 98 characters on line 2",
         "dtparam="),
        ("DTOVERLAY=st7565r", "awaits a reboot", "capitals"),
        ("dtoverlay=st7565r", f"line 2 of {CONFIG} awaits", "sudo reboot"),
        ("dtparam=rows=1", "its rows=1 is not in effect", "sudo reboot"),
        ("dtoverlay=splc792a,addr=0x3c,i2c-path=i2c_gpio",
         "which no line above it makes", "dtoverlay=i2c-gpio,"),
    ]:
        lcd.assert_problem(f"{LCD}{text}\n", cause, cure)
    lcd.assert_problem("dtoverlay=splc792a,/b*\n", "parameter '/b*'", "README")
    lcd.assert_problem(LCD.encode("utf-16"), "UTF-16", "plain text")


def test_what_is_no_problem_is_at_most_a_note(lcd):
    lcd.segments()
    lcd.put(f"{TREE}/__overrides__/rowx", "")
    assert lcd.problems(
        "dtoverlay=ht162x\n# as in dtoverlay=st7565r\n[pi5]\n"
        f"{LCD}[all]\n#dtoverlay=st7565r\n{LCD}dtoverlay=splc792a,audio=on"
        + ",spi=on" * 10 + ",\r\ndtparam=pciex1,rowx=1\n") == []
    assert [re.search(r"line \d+", note)[0] for note in lcd.notes
            if " line " in note] == ["line 8", "line 4", "line 6"]


def test_a_watchdog_that_may_be_meant_for_the_pi(debian):
    debian.segments()
    debian.put(f"{TREE}/segment-lcd/holtek,watchdog", "")
    assert debian.problems("dtoverlay=ht162x\ndtparam=watchdog=on\n") == []
    assert "goes to ht162x, and not to the Pi" in debian.notes[-1]


def test_two_buses_on_the_same_pins(debian):
    assert any(f"line 1 of {CONFIG} turns on" in problem
               for problem in debian.problems(
                   "dtparam=i2c_arm=on\ndtoverlay=i2c-gpio,i2c_gpio_sda=2\n"
                   "dtoverlay=splc792a,i2c-path=i2c_gpio\n"))


def test_a_pin_that_a_peripheral_has_as_well(lcd):
    def listing(controller, phandle, owner):
        lcd.put(f"sys/bus/platform/devices/{controller}/of_node/phandle",
                cells(phandle))
        lcd.put(f"sys/kernel/debug/pinctrl/{controller}-pinctrl/pinmux-pins",
                "Pinmux settings per pin\n"
                "pin 1 (gpio1): fe205000.i2c (GPIO UNCLAIMED) function alt0\n"
                f"pin 17 (gpio17): {owner} pinctrl-bcm2711:529\n")

    listing("107d504100.pinctrl", 2, "107d50c000.serial")
    for owner in "(MUX UNCLAIMED)", "1-003e":
        listing("fe200000.gpio", 1, owner)
        assert lcd.problems(LCD) == []
    listing("fe200000.gpio", 1, "fe201000.serial")
    lcd.assert_problem(LCD, "GPIO 17 as its reset_pin, but fe201000.serial",
                       "reset_pin=")


@pytest.mark.parametrize("model, flavours, setting, is_safe", [
    ("4 Model B", ["7"], "", False), ("4 Model B", ["7", "7l"], "", True),
    ("4 Model B", ["7l"], "kernel=kernel8.img\n", False),
    ("3 Model B", ["7"], "", True), ("Zero 2 W", ["7l"], "", False),
    ("5 Model B", ["7", "7l"], "", False)])
def test_a_32_bit_kernel_is_advised_only_if_it_boots(debian, model, flavours,
                                                     setting, is_safe):
    debian.board(model)
    debian.program("getconf", "echo 32")
    debian.put(f"usr/lib/modules/{RELEASE}/modules.dep", "")
    for flavour in flavours:
        debian.put(f"boot/firmware/kernel{flavour}.img", "kernel")
        debian.put(f"usr/lib/modules/6.12.47+rpt-rpi-v{flavour}/build/x", "")
    problem = debian.problems(setting + LCD)[0]
    assert "a 32-bit system has no headers" in problem
    assert ("arm_64bit" in problem) == is_safe
    assert ("Install the 64-bit" in problem) != is_safe


def test_the_cure_for_no_acknowledge_can_be_followed(debian):
    debian.characters()
    (debian.root / "sys/bus/i2c/drivers/splc792a/1-003e").unlink()
    debian.put(f"{TREE}/i2c/lcd@3e/sunplus,contrast", cells(40))
    debian.program("dmesg", "echo ' 1-003e: error -ENXIO: no acknowledge'")
    problem, = debian.problems(
        "dtparam=i2c_arm=on\ndtoverlay=splc792a,contrast=40\n")
    assert "take out any dtparam=i2c_arm=on" in problem
    text = debian.saved(None, re.search("'sudo monolcd (.*?)'", problem)[1])
    assert text.split() == ["dtparam=i2c_arm=on", *problem.split()[-2:],
                            "dtparam=i2c_arm=off"]


def test_a_modprobe_that_ignores_the_unload_guard(debian):
    debian.characters()
    debian.put(CONFIG, LCD)
    debian.link("usr/bin/busybox", "/host/bin/busybox")
    debian.link("sbin/modprobe", "/bin/busybox")
    assert "busybox's 'modprobe -r" in debian.run(
        options=["--symlink", "null", "/dev/lcd"]).stdout


def test_the_report_names_no_board(lcd):
    lcd.put(CONFIG, f"[0xa1b2c3d4]\n{LCD}[0X5E6F7A8B]\ndtoverlay=st7565r\n")
    report = lcd.run("report").stdout.lower()
    assert report.count("under [0x...]") == 3
    assert "a1b2c3d4" not in report and "5e6f7a8b" not in report
