# SPDX-License-Identifier: GPL-2.0-only
"""HT162x: messages and icons, on the shipped glass maps."""

import subprocess
import time
from pathlib import Path

import pytest

from panel import ROOT, background
from panel_segment import BATTERY, Segment, glass_map, led, six_digits


@pytest.fixture
def panel(rig):
    return Segment(rig, glass_map("pdc-6x1"))


@pytest.mark.parametrize("message, nibbles", [
    ("123456", "afad6ce5c760"), ("123.456", "afad7ce5c760"),
    ("   0.00", "ebfbeb000000"), ("  -12.5", "bdc760040000")])
def test_nibbles_that_other_libraries_send(panel, message, nibbles):
    panel.write("message", message)
    assert panel.chip.nibbles[:12] == nibbles


@pytest.mark.parametrize("message, seen", [
    ("12\r\n", "12    "), ("\n", "      "), (" 21,5°C", " 21.5°C"),
    ("1.5", "1_5   "), (".5", "_5    "), ("123..4", "123._4 "),
    ("123.4.5.6", "123.4.5.6"), ("\ufeff42", "42    ")])
def test_message(panel, message, seen):
    panel.write("message", "888888")
    panel.write("message", message)
    time.sleep(2)
    assert six_digits(panel.chip) == seen
    assert panel.read("message") == message.rstrip("\r\n")
    assert panel.number("num_chars") == 6


def test_longest_message(panel):
    panel.write("message", "1" * 255 + "\r\n")
    panel.refuses("message", "2" * 256)
    assert panel.read("message") == "1" * 255


def test_scrolling(panel):
    assert panel.number("scroll_step_ms") == 500
    panel.write("message", "1234.567")
    time.sleep(0.25)
    seen = []
    for _ in range(9):
        seen.append(six_digits(panel.chip))
        time.sleep(0.51)
    assert seen == ["1234.56", "234.567", "34_567", "4_5671", "_56712",
                    "567123", "671234", "71234.5", "1234.56"]


def test_scrolling_stops_and_starts(panel):
    panel.write("scroll_step_ms", 0)
    panel.write("message", "0123456789")
    time.sleep(5)
    assert six_digits(panel.chip) == "012345"
    panel.write("scroll_step_ms", 100)
    time.sleep(0.25)
    assert six_digits(panel.chip) == "234567"

    panel.write("display", 0)
    panel.chip.clear()
    time.sleep(1)
    assert panel.chip["bits"] == 0
    panel.write("display", 1)
    time.sleep(0.15)
    assert six_digits(panel.chip) in ("345678", "456789")

    panel.write("message", "1")
    panel.chip.clear()
    time.sleep(5)
    assert panel.chip["bits"] == 0


def test_text_never_disturbs_an_icon(panel):
    for bar, segment in BATTERY.items():
        led(f"battery-{bar}", "brightness", 1)
        time.sleep(0.01)
        assert panel.chip.segments == {segment}
        panel.chip.clear()
        for message in "8.8.8.8.8.8.8.8.", "\n":
            panel.write("message", message)
            time.sleep(2)
        assert all(state.segments & set(BATTERY.values()) == {segment}
                   for state in panel.chip.history())
        led(f"battery-{bar}", "brightness", 0)


def test_led_trigger(panel):
    panel.write("message", "42")
    panel.chip.clear()
    led("battery-2", "trigger", "timer")
    time.sleep(4.75)
    assert [BATTERY[2] in state.segments
            for state in panel.chip.history()] == [False, True] * 5 + [False]
    assert six_digits(panel.chip) == "42    "


def test_led_defaults(rig):
    panel = Segment(rig, """leds {
        #address-cells = <2>; #size-cells = <0>;
        led@1f,7 { reg = <31 7>; label = "on"; default-state = "on"; };
        led@0,4 { reg = <0 4>; linux,default-trigger = "heartbeat"; };
        led@0,0 { reg = <99 0>; status = "disabled"; };
    };""", part="ht1622")
    time.sleep(3)
    assert Path("/sys/class/leds/on/brightness").read_text() == "1\n"
    assert {frozenset(state.segments) for state in panel.chip.history()} >= {
        frozenset({(31, 7)}), frozenset({(31, 7), (0, 4)})}


def test_sixteen_segments(rig):
    panel = Segment(rig, glass_map("dm8ba10"), part="ht1622")
    panel.write("message", "A.L       T")
    # Each character has four addresses, from the right; the points follow.
    assert panel.chip.nibbles[:48] == (
        "1230" + "0000" * 7 + "4c08" + "d455" + "02000000")


def test_fourteen_segments_and_a_gap(rig):
    pairs = ", ".join(f"<{bit // 4} {bit % 4}>" for bit in range(14))
    panel = Segment(rig, f"""digits {{
        #address-cells = <1>; #size-cells = <0>;
        digit@1 {{ reg = <1>; segments = {pairs}; }};
    }};""")
    panel.write("message", "8X")
    assert panel.number("num_chars") == 2
    # The four diagonals: h, j, k and m
    assert panel.chip.segments == {(2, 0), (2, 2), (2, 3), (3, 1)}


@pytest.mark.parametrize("part", ["fm1905", "fm1906"])
def test_example_map(rig, part):
    panel = Segment(rig, glass_map(f"{part}-example"), part=part)
    digits = panel.number("num_chars")
    panel.write("message", "8" * digits)
    assert digits >= 3 and len(panel.chip.segments) == 7 * digits


@pytest.mark.parametrize("part, step", [("ht1621", 1), ("fm1906", 2)])
def test_mapping_script(rig, part, step):
    """Answer the script by looking at the glass, then use what it prints."""
    names = {(2 + step * (n // 4), n % 4): name for n, name in enumerate(
        ["1g", "0A", "bell", "1a", "0.", *(f"0{s}" for s in "gfedcb"),
         *(f"1{s}" for s in "bcdef")])}
    panel = Segment(rig, part=part)
    panel.write("ram", "5")

    with subprocess.Popen([ROOT / "tools/ht162x-map"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          bufsize=0) as script:
        asked, left = b"", dict(names)
        while data := script.stderr.read(4096):
            asked += data
            if asked.endswith(b"? "):
                segment, = panel.chip.segments
                answer = left.pop(segment, "") if left else "q"
                script.stdin.write(f"{answer}\n".encode())
        dts = script.stdout.read().decode()
    assert script.returncode == 0 and panel.read("ram").startswith("500")

    panel.device.remove()
    mapped = rig.client(panel.chip, dts)
    mapped.write("message", "7.4")
    led("bell", "brightness", 1)
    time.sleep(0.01)
    assert {names[segment] for segment in panel.chip.segments} == {
        "0A", "0b", "0c", "0.", "1b", "1c", "1f", "1g", "bell"}


def test_unbind_while_a_trigger_is_being_chosen(panel):
    def choose():
        for _ in range(20):
            led("battery-1", "trigger", "heartbeat")

    with background(choose, choose):
        for turn in range(10):
            time.sleep(0.02 + turn / 700)
            panel.device.unbind()
            panel.device.bind()
    led("battery-2", "trigger", "heartbeat")
    panel.chip.clear()
    time.sleep(2)
    assert any(BATTERY[2] in state.segments for state in panel.chip.history())
