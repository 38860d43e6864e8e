# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's console on the panel, and off it, as install.md describes."""

import re

import pytest

from sim.boards.arm64 import MONITOR, PANELS, Board
from sim.boards.kernels import stock

# A cursor changes every 200 ms, so these looks see both of its phases.
WATCH = "panels; sleep 0.1; panels; sleep 0.1; panels"
LINES = ["The quick brown", "fox jumps over", "the lazy dog.", "0123456789 #@"]
SECOND_PANEL = """/ {
    second {
        compatible = "monolcd,sim-st7565r";
        bus = <&spi0 1>;
        a0-line = <&gpio 22>;
        reset-line = <&gpio 23>;
    };
};"""
TWO_PANELS = ["st7565r", "st7565r,spi0-1,dc_pin=22,reset_pin=23"]


@pytest.fixture(scope="module")
def font():
    source, = stock().source_files("lib/fonts/font_8x8.c")
    rows = re.findall(r"^\s*0x(..),", source.read_text(), re.MULTILINE)
    return bytes.fromhex("".join(rows))


def rendered(font, lines):
    return ["".join(f"{font[8 * ord(c) + y]:08b}" for c in line.ljust(16))
            .replace("0", ".").replace("1", "#")
            for line in (lines + [""] * 8)[:8] for y in range(8)]


def looks(result):
    return [panels["pixels"].dots for panels in result.snapshots]


@pytest.mark.parametrize("dts, cmdline", [
    (PANELS, "monolcd.console"), (PANELS + MONITOR, "fbcon=map:1")],
    ids=["fb0", "fb1"])
def test_console_is_legible(font, dts, cmdline):
    text = "\\n".join(LINES)
    result = Board(dts=dts, cmdline=cmdline).run(
        f"printf '\\033c{text}\\n' >/dev/tty1; {WATCH}")
    assert rendered(font, LINES) in looks(result)
    assert len(set(map(tuple, looks(result)))) == 2, "the cursor blinks"


@pytest.mark.parametrize("cmdline, udev", [
    ("", True), ("monolcd.console fbcon=map:1", False)])
def test_console_stays_off(cmdline, udev):
    result = Board(cmdline=cmdline).run(
        f"echo text >/dev/tty1; {WATCH}; cat /sys/class/vtconsole/*/name")
    assert all(look == ["." * 128] * 64 for look in looks(result))
    assert all(panels["pixels"].lit for panels in result.snapshots)
    assert ("frame buffer" in result.output) == udev


def test_console_comes_and_goes_by_hand(font):
    result = Board().run(f"""
        echo 1 > /sys/class/vtconsole/vtcon1/bind
        printf '\\033c\\033[?25lHello' >/dev/tty1
        panels
        printf '\\033[?25h' >/dev/tty1
        echo 0 > /sys/class/vtconsole/vtcon1/bind
        head -c 32768 /dev/zero >/dev/monolcd/fb
        echo text >/dev/tty1
        {WATCH}""")
    on, *off = looks(result)
    assert on == rendered(font, ["Hello"])
    assert all(look == ["." * 128] * 64 for look in off)


def test_the_rule_makes_no_file_and_spares_a_picture():
    """udev runs late, and the node may be gone by then."""
    result = Board().run("""
        console=/sys/class/vtconsole/vtcon1
        replay() { udevadm trigger -c add $console; udevadm settle; }
        printf '\\377\\377\\377\\377' >/dev/monolcd/fb
        replay
        panels

        mount -o remount,size=1m /dev
        rm /dev/fb0
        echo 1 >$console/bind
        replay
        cat $console/bind
        [ ! -e /dev/fb0 ]

        echo text >/dev/fb0
        echo 1 >$console/bind
        replay
        cat /dev/fb0""")
    assert result.snapshots[0]["pixels"].dots_on == {(0, 0)}
    assert result.output.split() == ["0", "text"]


def test_a_console_that_was_sent_to_fb1_stays():
    """The panel has won fb0, and a second stands in for the monitor."""
    result = Board(cmdline="fbcon=map:1", dts=PANELS + SECOND_PANEL,
                   config=TWO_PANELS).run(
        "udevadm settle; cat /sys/class/vtconsole/vtcon1/bind")
    assert result.output == "1\n"
