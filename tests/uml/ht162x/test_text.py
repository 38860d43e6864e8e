# SPDX-License-Identifier: GPL-2.0-only
"""HT162x: messages and icons, on the shipped glass maps."""

import subprocess
import time
from pathlib import Path

import pytest

from ht162x.panel import (BATTERY, Segment, digit_nodes, glass_map, in_turn,
                          led, read_digits, six_digits)
from rig.panel import ROOT, background


@pytest.fixture
def panel(rig):
    return Segment(rig, glass_map("pdc-6x1"))


@pytest.mark.parametrize("message, nibbles", [
    ("123456", "afad6ce5c760"), ("123.456", "afad7ce5c760"),
    ("   0.00", "ebfbeb000000"), ("  -12.5", "bdc760040000")])
def test_nibbles_that_other_libraries_send(panel, message, nibbles):
    panel.write("message", message)
    assert panel.chip.nibbles[:12] == nibbles


def check(panel, cases, read=six_digits):
    for message, seen in cases:
        panel.write("message", "888888")
        panel.write("message", message)
        time.sleep(2)
        assert read(panel.chip) == seen, message


def test_readings_and_times(panel):
    assert panel.number("num_chars") == 6 and panel.read("align") == "left"
    check(panel, [
        ("12\r\n", "12    "), ("\n", "      "), (" 21,5°C", " 21.5°C"),
        ("123.4.5.6", "123.4.5.6"), ("   1.5", "   1.5 "), ("21.5", " 21.5  "),
        ("9.9", "  9.9  "), ("0.00", "  0.00 "), ("-3.1", " -3.1  "),
        (".5", "   .5  "), ("123..4", "123. .4 "), ("12:34", " 12.34 "),
        ("12:34:56", "1234.56"), ("21.5℃", " 21.5°C"), ("−5°C", "-5°C  "),
        ("1.2345", "1_2345"), ("-:2345", "-=2345")])


def test_right_alignment(panel):
    panel.write("message", "42")
    panel.write("align", "right")
    assert six_digits(panel.chip) == "    42"
    check(panel, [("21.5", "   21.5"), ("12:34", "  12.34"), ("1 ", "    1 "),
                  ("7.", "    7. "), ("1.234", "  1.234"),
                  ("1.2345", "1_2345"), ("1:2345", " 12345")])


def test_spaces_at_the_end_never_scroll(panel):
    check(panel, [("123456 \n", "123456"), ("1.5".ljust(20), "  1.5  "),
                  ("42".ljust(20), "42    ")])
    assert panel.read("message") == "42".ljust(20)


def test_letters_and_signs_are_no_figures(panel):
    check(panel, [("29G", "29<acdef>   "), ("Y4", "<bcdfg>4    "),
                  ("$12", "<adg>12   "), ("10Ω", "10<cdeg>   ")])
    font = (panel.device.path / "map_seg7").read_bytes()
    assert bytes(font[ord(char)] for char in "GY$") == b"\x3d\x6e\x49"


def test_settings_leave_what_ram_drew(panel):
    panel.write("ram", "e")
    panel.write("align", "right")
    panel.write("map_seg7", bytes(128))
    assert six_digits(panel.chip) == "     7"


def test_any_way_of_saving_gives_the_same_glass(panel):
    text = "21.5°C"
    for saved in [*(f"{text}\r\n \r\n\r\n".encode(encoding) for encoding in (
                      "utf-8", "utf-8-sig", "utf-16", "cp1252")),
                  f"\ufeff{text}\r".encode("utf-16-be"),
                  f"{text}\0", f"{text}\n\0".encode("utf-16"),
                  f"\x1b[1;31m{text}\x1b[0m\n\n"]:
        check(panel, [(saved, " 21.5°C")])
        assert panel.read("message") == panel.read("row0") == text


def test_other_characters(panel):
    for message, plain in [("ř\t′", "r '"), ("c\u030c1\ufe0f", "c1"),
                           ("1\n2", "1 2"), ("１,５", "1.5"), ("中", "?"),
                           ("☀️↘⏹⏭❌🌕", "*vo>x*")]:
        panel.write("message", plain)
        wanted = panel.chip.nibbles
        panel.write("message", "888888")
        panel.write("message", message)
        assert panel.chip.nibbles == wanted, message
        assert panel.read("message") == message.replace("\t", " ")


def test_a_font_of_ones_own(panel):
    font = bytearray((panel.device.path / "map_seg7").read_bytes())
    assert len(font) == 128 and font[ord("1")] == 0x06
    assert not (panel.device.path / "map_seg14").exists()
    panel.write("message", "17")
    font[ord("1")] = 0x30
    panel.write("map_seg7", bytes(font))
    assert six_digits(panel.chip) == "<ef>7    "

    panel.device.unbind()
    panel.device.bind()
    check(panel, [("17", "17    ")])


def test_a_starburst_font_of_ones_own(rig):
    digit, = in_turn([dict(segments=16)])
    panel = Segment(rig, digit_nodes([digit]))
    assert not (panel.device.path / "map_seg7").exists()
    font = bytearray((panel.device.path / "map_seg14").read_bytes())
    font[2 * ord("x"):2 * ord("y")] = b"\xe0\x01"
    panel.write("message", "x")
    panel.write("map_seg14", bytes(font))
    # Bits 0 and 13, and the other half of the top; the font has no more.
    assert panel.chip.segments == {digit["segments"][n] for n in (0, 13, 14)}


@pytest.mark.parametrize("name", ["khm1207a", "clock-4x1"])
def test_four_digit_glasses(rig, name):
    def segments(n):
        if name == "khm1207a":
            s = 2 * n
            return [(s, 0), (s + 1, 0), (s + 1, 2), (s + 1, 3), (s, 2), (s, 1),
                    (s + 1, 1)]
        s = 6 - 2 * n
        return [(s + 1, 0), (s, 0), (s, 2), (s + 1, 3), (s + 1, 2), (s + 1, 1),
                (s, 1)]

    digits = [dict(segments=segments(n)) for n in range(4)]
    for digit, seg in zip(digits, (2, 4, 6) if name[0] == "k" else (6, 4, 2)):
        digit["point"] = [(seg, 3)]
    digits[1]["colon"] = [(0, 3)]
    check(Segment(rig, glass_map(name)), [
        ("12:34", "12:34"), ("9:05", " 9:05"), ("5.6.7.8", "5.6.7.8"),
        ("21.5", "21.5 "), ("1:234", "1234")],
        lambda chip: read_digits(chip, digits))


def test_a_colon_that_includes_the_point(rig):
    digits = in_turn([dict(segments=7, point=1, colon=1), dict(segments=7)])
    digits[0]["colon"] += digits[0]["point"]
    check(Segment(rig, digit_nodes(digits)),
          [("1:2", "1:2"), ("1.2", "1.2"), ("12", "12")],
          lambda chip: read_digits(chip, digits))


def lpwm_row(row):
    """The XY-LPWM board's glass has two rows of four."""
    digits = []
    for n in range(4):
        s, t = (2 * n, 2 * n + 1) if row else (16 - 2 * n, 15 - 2 * n)
        digits.append(dict(row=row, segments=[
            (s, 3), (t, 3), (t, 1), (s, 0), (s, 1), (s, 2), (t, 2)]))
        if n < 3:
            digits[n]["point"] = [(t, 0)]
    return digits


def test_rows(rig):
    rows = lpwm_row(0), lpwm_row(1)
    panel = Segment(rig, digit_nodes(rows[0] + rows[1]))

    def seen():
        return [read_digits(panel.chip, row) for row in rows]

    assert panel.number("num_chars") == 4
    assert not (panel.device.path / "row2").exists()
    panel.write("message", "1.5")
    panel.write("row1", "100")
    assert seen() == ["1.5  ", "100 "] and panel.read("row0") == "1.5"
    panel.write("align", "right")
    assert seen() == ["  1.5", " 100"]

    # Writing one row neither moves the other nor holds its scrolling up.
    panel.write("row1", "0123456")
    for _ in range(11):
        panel.write("row0", "7")
        time.sleep(0.1)
    assert seen() == ["   7", "2345"]
    panel.write("align", "left")
    panel.write("scroll_step_ms", 0)
    time.sleep(2)
    assert seen() == ["7   ", "2345"]


def test_numbers_skipped_between_rows_are_no_places(rig):
    digits = in_turn(dict(reg=reg, row=row, segments=7) for reg, row in [
        (0, 0), (10, 3), (12, 3), (20, 0)])
    panel = Segment(rig, digit_nodes(digits))
    panel.write("row0", "12")
    panel.write("row3", "345")
    assert read_digits(panel.chip, digits) == "1352"
    assert panel.number("num_chars") == 2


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
