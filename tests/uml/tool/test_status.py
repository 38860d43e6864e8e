# SPDX-License-Identifier: GPL-2.0-only
"""monolcd and monolcd report: what they list, and each cause and its cure."""

import contextlib
import fcntl
import os
import shutil
import struct
from pathlib import Path

import pytest

from st7565r.panel import FBIOBLANK
from tests.mock_pi import CONFIG

ALL = "dtoverlay=st7565r\ndtoverlay=splc792a\ndtoverlay=ht162x,pdc-6x1\n"
RELEASE = os.uname().release


def has_problem(pi, *expected, **how):
    pi.assert_problem(None, *expected, **how)


def pixels(pi, parameters="", **options):
    pi.rig.model("st7565r")
    return pi.boot(f"dtoverlay=st7565r{parameters}\n", **options)[0]


def all_three(pi):
    pi.rig.model("st7565r")
    pi.rig.model("splc792a")
    pi.segments()
    return pi.boot(ALL)


@contextlib.contextmanager
def called(name):
    comm = Path("/proc/self/comm")
    old = comm.read_text().strip()
    comm.write_text(name)
    try:
        yield f"{name} (process {os.getpid()})"
    finally:
        comm.write_text(old)


def test_the_list(pi):
    pixel, character, segment = all_three(pi)
    pixel.write("contrast", 17)

    done = pi.run("monolcd")

    assert (done.returncode, done.stderr) == (0, ""), done.stdout
    first, second, third, last = done.stdout.split("\n\n")
    assert first.startswith("spi0.0: pixel panel (fm12864-56, driver st7565r),"
                            " 128x64 dots, 32 bits each\n"
                            "  Write to    /dev/fb0 /dev/dri/card0\n")
    assert {"contrast=17", "invert=0", "ratio=4"} <= set(first.split())
    assert "Booted with speed=10000000 dc_pin=24 reset_pin=25\n" in first
    assert second.startswith(f"{character.path.name}: character LCD")
    assert "16x2 characters" in second and " /dev/lcd" in second
    assert third.startswith("segment-lcd: segment display")
    assert "6 digits" in third and f"{segment.path}/message\n" in third
    assert "/sys/class/leds/battery-1/brightness\n" in third
    assert done.stdout.count("  Bus errors  0\n") == 3
    assert max(map(len, done.stdout.splitlines())) <= 80
    assert last.startswith("No problem found")


def test_the_stable_names_are_preferred(pi):
    pixels(pi)
    os.mkdir("/dev/monolcd")
    try:
        os.symlink("../fb7", "/dev/monolcd/fb")
        os.symlink("../fb0", "/dev/monolcd/fb-spi0.0")
        os.symlink("../dri/card0", "/dev/monolcd/card")
        assert "Write to    /dev/monolcd/fb-spi0.0 /dev/monolcd/card\n" in (
            pi.run("monolcd").stdout)
    finally:
        shutil.rmtree("/dev/monolcd")


def test_a_changed_line_awaits_a_reboot(pi):
    start = (",dogm128,no_reset,backlight_pin=18,backlight_active_low"
             ",contrast=0x10")
    pi.rig.model("st7565r", reset_line=None)
    pi.boot(f"dtoverlay=st7565r{start}\n")
    assert pi.problems() == []

    for old, new, difference in [
            ("0x10", "16\ndtparam=backlight_pin=19", "pin=19 is not in"),
            ("dogm128", "lm6059", "its lm6059 is not in effect"),
            (",contrast=0x10", "", "still has the contrast")]:
        pi.config.write_text(f"dtoverlay=st7565r{start}\n".replace(old, new))
        has_problem(pi, difference, "sudo reboot")


def test_another_map_awaits_a_reboot(pi):
    pi.segments()
    pi.boot("dtoverlay=ht162x,khm1207a\n")
    assert pi.problems() == []
    pi.assert_problem("dtoverlay=ht162x,clock-4x1\n",
                      "its clock-4x1 is not in effect", "sudo reboot")
    pi.config.write_text("dtoverlay=ht162x\n")
    has_problem(pi, "still has the khm1207a", "sudo reboot")


def test_a_line_that_was_added_twice_is_no_problem(pi):
    pi.segments()
    device, = pi.boot("dtoverlay=ht162x,bias=2\ndtoverlay=ht162x,bias=3\n")
    device.write("display", 0)
    done = pi.run("monolcd")
    assert done.returncode == 0, done.stdout
    assert f"The one on line 2 of {CONFIG} wins" in done.stdout
    assert "The display of segment-lcd is off" in done.stdout


def test_no_module_no_headers_or_not_loaded(pi):
    pixels(pi, load=False)
    has_problem(pi, "the st7565r module is not loaded", "modprobe st7565r")

    (pi.modules / "modules.dep").write_text("kernel/fb_st7565r.ko.xz:\n")
    has_problem(pi, f"no st7565r module for the running kernel, {RELEASE}.",
                "sudo /usr/lib/monolcd/setup")

    shutil.rmtree(pi.modules / "build")
    has_problem(pi, "its headers are not installed",
                f"apt install linux-headers-{RELEASE}")


def test_the_probes_reason(pi):
    pi.use("busybox")
    pixels(pi, ",rotate=45")
    pi.boot("dtoverlay=st7565r,contrast=64\n")
    has_problem(pi, "sitronix,contrast must be 0 to 63", CONFIG)


def test_a_log_that_only_root_may_read(pi):
    pixels(pi, ",rotate=45")
    restrict = Path("/proc/sys/kernel/dmesg_restrict")
    restrict.write_text("1")
    try:
        has_problem(pi, "this user cannot read", "sudo monolcd", user="pi")
        assert "cannot read the kernel's log" in pi.run("monolcd report",
                                                        "pi").stdout
    finally:
        restrict.write_text("0")


def test_a_panel_that_was_unbound(pi):
    pixels(pi).unbind()
    has_problem(pi, "spi0.0 has no driver", "drivers/st7565r/bind")


def test_a_pin_that_a_driver_holds(pi):
    pi.rig.model("st7565r")
    pi.boot("dtoverlay=st7565r\ndtoverlay=ht162x,wr_pin=25\n")
    has_problem(pi, "segment-lcd needs GPIO 25 as its wr_pin, but it is "
                "held by spi0.0 (driver st7565r", "wr_pin=", user="pi")


def test_a_bus_that_is_off_and_a_supply_that_never_comes(pi):
    pi.rig.overlay("""&{/} { off { status = "disabled";
        lcd@3c { compatible = "sitronix,st7032"; reg = <0x3c>; }; }; };""")
    pi.rig.node(None, """waiting {
        compatible = "holtek,ht1621"; vdd-supply = <&never>;
        cs-gpios = <&gpio 1 1>; wr-gpios = <&gpio 2 1>;
        data-gpios = <&gpio 3 0>; };""",
                'never: supply { compatible = "monolcd,no-driver"; };')
    off, waiting = pi.problems()
    assert off.startswith("lcd@3c is on a bus that is switched off.")
    assert waiting.startswith("waiting has no driver yet, because it waits")


def test_a_pin_that_is_given_twice(pi):
    pi.boot("dtoverlay=ht162x,data_pin=5\n")
    has_problem(pi, "GPIO 5 as its data_pin, but it is held by another pin",
                "data_pin=")


def test_a_pin_that_a_program_holds(pi):
    pi.use("busybox")
    assert pi.rig.gpio
    # struct gpio_v2_line_request, for line 24 as it is
    request = bytearray(struct.pack("64I32s272xI28x", 24, *[0] * 63,
                                    b"door bell", 1))
    with open("/dev/gpiochip0") as chip:
        fcntl.ioctl(chip, 0xc250b407, request)
    with open(int.from_bytes(request[-4:], "little")), called("chime") as name:
        pi.boot("dtoverlay=st7565r\n")
        has_problem(pi, f"GPIO 24 as its dc_pin, but it is held by the "
                    f"program {name}, as 'door bell'", "dc_pin=")


def test_no_acknowledge(pi):
    pi.rig.model("splc792a").run("ack weak")
    pi.boot("dtoverlay=splc792a,contrast=40\n")
    has_problem(pi, "gives no acknowledge, so it has no driver",
                "dtoverlay=i2c-gpio,i2c_gpio_sda=2,i2c_gpio_scl=3,"
                "i2c_gpio_delay_us=7 dtoverlay"
                "=splc792a,contrast=40,i2c-path=i2c_gpio,ignore_nak")


def test_a_module_that_stops_acknowledging(pi):
    chip = pi.rig.model("splc792a")
    device, = pi.boot("dtoverlay=splc792a\n")
    chip.run("ack absent")
    with pytest.raises(OSError):
        device.write("row0", "Hello")
    has_problem(pi, "gives no acknowledge any more", "Check its wires")


def test_a_bus_that_fails_and_then_recovers(pi):
    device = pixels(pi)
    pi.rig.spi.fail_from()
    with pytest.raises(OSError):
        device.write("refresh", 1)
    has_problem(pi, "Every transfer to spi0.0 fails", "monolcd report")

    pi.rig.spi.heal()
    device.write("refresh", 1)
    done = pi.run("monolcd")
    assert done.returncode == 0 and "has recovered" in done.stdout
    assert f"Bus errors  {device.read('bus_errors')}\n" in done.stdout


def test_a_program_that_holds_the_card(pi):
    pi.use("busybox")
    pixels(pi)
    with open("/dev/dri/card0"), called("my desktop") as name:
        has_problem(pi, f"DRM card of spi0.0, is held by {name},", "Stop")


def test_a_blanked_panel(pi):
    pixels(pi)
    with open("/dev/fb0", "wb") as fb:
        fcntl.ioctl(fb, FBIOBLANK, 4)
    has_problem(pi, "spi0.0 is blanked", "Run: monolcd on spi0.0")


@pytest.fixture
def stray(node):
    Path(node).write_text("a picture")
    yield Path(node)
    Path(node).unlink()


@pytest.mark.parametrize("node", ["/dev/fb0", "/dev/lcd"])
def test_a_regular_file_in_place_of_a_node(pi, node, stray):
    pixels(pi)
    has_problem(pi, f"{node} is a regular file", f"sudo rm {node}")
    if node == "/dev/fb0":
        assert "no framebuffer node" in pi.run("monolcd test").stderr
    assert stray.read_text() == "a picture"


def test_a_user_outside_the_video_group(pi):
    pixels(pi)
    outside = "guest is not in the video group", "usermod -aG video guest"
    assert pi.problems(user="pi") == []
    has_problem(pi, *outside, user="guest")
    has_problem(pi, *outside, SUDO_USER="guest")
    has_problem(pi, "pi has joined the video group since", "Log out",
                user="pi, before logging in again")


def test_report(pi):
    pi.use("busybox")
    pixels(pi, ",rotate=45")
    pi.config.write_text("dtoverlay=st7565r,rotate=45\n# secret\nsecret=1\n")
    done = pi.run("monolcd report")
    assert (done.returncode, done.stderr) == (0, "")
    assert "secret" not in done.stdout
    start, *chapters = done.stdout.split("\n== ")
    chapters = dict(chapter.split("\n", 1) for chapter in chapters)
    assert start.startswith("monolcd 9.8\n") and RELEASE in start
    assert "st7565r: loaded\nsplc792a: installed, not loaded\n" in start
    assert "Problem: spi0.0 has no driver" in chapters["Status"]
    assert chapters["Overlays"] == (
        f"line 1 of {CONFIG}: st7565r,rotate=45 (on)\n")
    assert "gpiochip0" in chapters["Pins in use"]
    assert "rotation must be" in chapters["Kernel messages"]
