# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd and monolcd report find in config.txt and around it."""

import re
import shutil

import pytest

from file_pi import RELEASE, TREE, cells
from tests.mock_pi import CONFIG

LCD = "dtoverlay=splc792a\n"


@pytest.fixture
def lcd(pi):
    pi.characters()
    return pi


def states(pi, filters):
    pi.put(CONFIG, "".join(f"[{name}]\ndtoverlay=x\n" for name in filters))
    return re.findall(r": x \((\w+)", pi.run("monolcd report").stdout)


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
        ("dtoverlay=ssd1306", "does not drive the SSD1306", "Correct"),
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
        "dtoverlay=ht162x\n# ->dtoverlay=st7565r\n[pi5]\n"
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


def test_a_kernel_with_strict_pin_control(lcd):
    """Its list names one owner, and a pin that is taken fails the probe."""
    def listing(owner):
        lcd.put("sys/kernel/debug/pinctrl/fe200000.gpio-pinctrl/pinmux-pins",
                f"pin 17 (gpio17): {owner}\n")

    for owner in ("UNCLAIMED", "GPIO pinctrl-bcm2711:529",
                  "device 1-003e function gpio_in group gpio17"):
        listing(owner)
        assert lcd.problems(LCD) == []

    (lcd.root / "sys/bus/i2c/drivers/splc792a/1-003e").unlink()
    listing("device fe201000.serial function alt3 group gpio17")
    lcd.use("debian")
    lcd.program("uname", f"echo {RELEASE}")
    lcd.program("dmesg", """echo 'pinctrl-bcm2835 fe200000.gpio: pin gpio17 \
already requested by fe201000.serial; cannot claim for pinctrl-bcm2711:529
splc792a 1-003e: error -EINVAL: reset-gpios must name a free GPIO'""")
    for _ in "with debugfs", "without":
        lcd.assert_problem(LCD, "GPIO 17 as its reset_pin, but it is held by "
                           "fe201000.serial", "reset_pin=")
        shutil.rmtree(lcd.root / "sys/kernel/debug", ignore_errors=True)


def test_numbers_are_read_as_the_firmware_reads_them(lcd):
    lcd.put(f"{TREE}/i2c/lcd@3e/sunplus,contrast", cells(9))
    for words in "contrast=011", "contrast=0x9,addr=076,reset_pin=021":
        assert lcd.problems(f"dtoverlay=splc792a,{words}\n") == []
    assert any("cannot read the contrast=09" in problem for problem in
               lcd.problems("dtoverlay=splc792a,contrast=09\n"))


@pytest.mark.parametrize("booted, words, difference", [
    ({}, ",st7032", "its st7032 is not"),
    ({}, ",aqm0802", "its st7032 is not"),
    ({}, ",no_reset", "its no_reset is not"),
    ({}, ",reset_pin=4", "its reset_pin=4 is not"),
    ({"compatible": "sitronix,st7032\0"}, "", "still has the st7032"),
    ({"reset-gpios": cells(1, 4, 1)}, "", "still has the reset_pin"),
    ({"reset-gpios": None}, "", "still has the no_reset")])
def test_a_word_that_was_added_or_dropped(debian, booted, words, difference):
    debian.characters()
    for name, data in booted.items():
        path = debian.put(f"{TREE}/i2c/lcd@3e/{name}", data or "")
        if data is None:
            path.unlink()
    debian.assert_problem(f"dtoverlay=splc792a{words}\n", difference, "reboot")


def test_a_buzzer_that_is_sounding(debian):
    debian.segments()
    for tone in 0, 1:
        debian.put("sys/bus/platform/devices/segment-lcd/tone", f"{tone}\n")
        assert debian.problems("dtoverlay=ht162x\n") == []
        assert sum("is sounding" in note for note in debian.notes) == tone


def test_no_header_package_is_advised_that_does_not_exist(debian):
    debian.program("uname", "echo 6.18.44-v8+")
    assert "raspberrypi-kernel-headers" in debian.problems(LCD)[0]
    debian.put("boot/firmware/.firmware_revision", "")
    problem = debian.problems(LCD)[0]
    assert "rpi-update has no header package" in problem
    assert "linux-headers" not in problem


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
    assert "remove any dtparam=i2c_arm=on" in problem
    text = debian.saved(None, re.search("'sudo monolcd (.*?)'", problem)[1])
    assert text.split() == ["dtparam=i2c_arm=on", *problem.split()[-2:],
                            "dtparam=i2c_arm=off"]


def test_the_cure_beside_another_i2c_gpio_bus(debian):
    debian.characters()
    (debian.root / "sys/bus/i2c/drivers/splc792a/1-003e").unlink()
    debian.put(f"{TREE}/i2c@0/compatible", "i2c-gpio\0")
    debian.program("dmesg", "echo ' 1-003e: error -ENXIO: no acknowledge'")
    problem, = debian.problems(f"dtoverlay=i2c-gpio\n{LCD}")
    text = debian.saved(None, re.search("'sudo monolcd (.*?)'", problem)[1])
    assert text.split() == ["dtoverlay=i2c-gpio", *problem.split()[-2:]]
    assert "sda=2,i2c_gpio_scl=3,i2c_gpio_delay_us=7,bus=8\n" in text
    assert "i2c-path=/i2c@8" in text


def test_the_report_names_no_board(lcd):
    lcd.put(CONFIG, f"[0xa1b2c3d4]\n{LCD}[0X5E6F7A8B]\ndtoverlay=st7565r\n")
    report = lcd.run("monolcd report").stdout.lower()
    assert report.count("under [0x...]") == 3
    assert "a1b2c3d4" not in report and "5e6f7a8b" not in report
