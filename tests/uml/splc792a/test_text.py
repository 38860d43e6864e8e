# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: text as people write it, and as programs do."""

import subprocess
import time

import pytest

from splc792a.panel import BARS, DEADLINE, GLYPHS, Character, drawn, encode


@pytest.mark.parametrize("text", [
    "21°C", "Grüße", "5 €", "C:\\tmp", BARS * 2, "fifteen letters€"])
def test_utf8_split_at_any_byte(rig, text):
    panel = Character(rig)
    data = text.encode()
    for split in range(len(data)):
        panel.send(b"\f" + data[:split], data[split:] + b"\nx")
        assert panel.seen() == drawn(text, "x"), split


@pytest.mark.parametrize("data", [
    pytest.param("Grüße\n5 €\n".encode(), id="unix"),
    pytest.param("Grüße\r\n5 €\r\n".encode("utf-8-sig"), id="notepad"),
    pytest.param("Grüße\r\n5 €".encode(), id="no-last-line-end"),
    pytest.param("Grüße\r\r\n5 €\r\r\n".encode(), id="converted-twice"),
])
def test_text_file(rig, data):
    panel = Character(rig)
    panel.send("x" * 16 + "\n" + "y" * 3 + "\x1b[H", data)
    assert panel.seen() == drawn("Grüße", "5 €")


def test_cr_lf_in_separate_writes(rig):
    panel = Character(rig)
    panel.send("a long line\x1b[Hshort\r", "\n", "next")
    assert panel.seen() == ["short", "next"]
    panel.send("\r^k")
    assert panel.seen() == ["short", ""]


def test_rom_codes(rig):
    panel = Character(rig)
    panel.send(b"25\xdfC \xff\xb1\xe2\x82!")
    assert panel.seen()[0] == "25\xdfC \xff\xb1\xe2\x82!"


def test_a_last_lead_byte_shows_until_more_arrives(rig):
    panel = Character(rig)
    panel.send(b"abcd\r\xe2\x82")
    assert panel.seen()[0] == "\xe2\x82cd"
    panel.send(b"\xac")
    assert panel.seen() == drawn("€bcd", "")
    panel.send(b"\xdf\b")
    assert panel.seen() == drawn("€ cd", "")


def test_raw_charset(rig):
    panel = Character(rig)
    panel.write("charset", "raw")
    panel.send("ü\\~\r\n")
    panel.write("charset", "utf-8")
    panel.send("ü")
    assert panel.seen() == ["\xc3\xbc\\~", GLYPHS["ü"]]


def test_everything_promised_has_a_drawing(rig):
    panel = Character(rig)
    wanted = "".join(map(chr, range(0xc0, 0x100))) + "°µ€£Ω\\~←↑→↓" + BARS
    shapes = set()
    for start in range(0, len(wanted), 8):
        text = wanted[start:start + 8]
        panel.send(f"\f{text}")
        shapes |= {bytes(panel.chip.glyph(0, x)) for x in range(len(text))}
    assert len(shapes - {bytes(8)}) == len(wanted)


@pytest.mark.parametrize("signs", [
    pytest.param("☀⛅☁🌫🌧☔🌩🌨💨💧✨", id="weather"),
    pytest.param("🌑🌒🌓🌔🌕🌖🌗🌘←↖↑↗→↘↓↙", id="moon-and-wind"),
    pytest.param("▶⏸⏹⏺⏭⏮⏩⏪⏏🔁🔀🎵🔊🔇", id="playback"),
    pytest.param("✅❌⚠⏳⏰🟢🟡🔴🔋🪫📶🔒⠋⠙⠹⠸", id="status")])
def test_signs_have_drawings_that_differ(rig, signs):
    panel = Character(rig)
    shapes = set()
    for show, part in (panel.send, signs[:8]), (panel.say, signs[8:]):
        show("\f" + "\ufe0f".join(part), pause=2 * DEADLINE)
        shapes |= {bytes(panel.chip.glyph(0, x)) for x in range(len(part))}
    assert len(shapes - {bytes(8)}) == len(signs)


def test_signs_without_a_slot_are_near_characters(rig):
    panel = Character(rig)
    panel.send(BARS, pause=2 * DEADLINE)
    panel.send("☀️↘⏹⏭❌🌧⠋")
    assert panel.seen() == drawn(f'{BARS}*v#>x"*', "")


def test_a_closing_nul_is_dropped(rig):
    panel = Character(rig)
    panel.say("Raspberry Pi 5\0")
    assert panel.seen() == ["Raspberry Pi 5", ""]


def test_slots_run_out_and_come_back(rig):
    panel = Character(rig)
    panel.send(f"{BARS}ü€中")
    assert panel.seen() == drawn(f"{BARS}uE?", "")
    panel.chip.clear()
    panel.send("\r..")
    assert panel.seen() == drawn(f"..{BARS[2:]}ü€?", "")
    assert panel.chip["flickers"] == 0


def test_a_user_glyph_is_never_taken(rig):
    panel = Character(rig)
    panel.send("ü", f"^G0{'15' * 8};", f"\f{BARS}", "\f\0ü")
    assert panel.seen()[0] == f"[{' '.join(['15'] * 8)}]{GLYPHS['ü']}"


def test_a_user_glyph_needs_its_slot_only_on_the_glass(rig):
    panel = Character(rig)
    panel.send("".join(f"^G{n}{f'1{n}' * 8};" for n in range(8)), "21°C")
    assert panel.seen() == drawn("21°C", "")
    panel.send("\n" + bytes(range(8)).decode())
    assert panel.seen()[0] == "21oC"
    assert [panel.chip.glyph(1, n) for n in range(8)] == [
        [0x10 + n] * 8 for n in range(8)]
    panel.send("\b")
    assert panel.seen()[:1] == drawn("21°C")


def test_utf16_is_pointed_to_message_once(rig):
    panel = Character(rig)
    panel.send(b"\xff\xff\xfd")
    assert not panel.complaints()
    panel.send(*["hi".encode("utf-16")] * 2)
    assert ["message" in line for line in panel.complaints()] == [True]


def status(n):
    return f"load {n:<11}", f"up {n // 4:>11}°C"


def test_status_daemon(rig):
    panel = Character(rig)
    panel.write("contrast", 33)
    panel.send("^I")
    for n in range(12):
        panel.chip.clear()
        panel.send("\x1b[H", *(f"{row}\n" for row in status(n)), pause=0.001)
        time.sleep(0.122)
        assert panel.seen() == drawn(*map(str.rstrip, status(n)))
        assert panel.chip["flickers"] == 0
    assert panel.chip.registers["contrast"] == 33


def test_shell_loop(rig):
    panel = Character(rig)
    panel.write("contrast", 33)
    panel.send("Steady text\nturn 0")
    panel.chip.clear()
    subprocess.run(r"""for n in 1 2 3 4 5; do
        printf '\f' >/dev/lcd; sleep 0.005
        printf 'Steady text\nturn %d' $n >/dev/lcd; sleep 0.1
        done""", shell=True, check=True)
    assert [panel.seen(state) for state in panel.chip.history()] == [
        ["Steady text", f"turn {n}"] for n in range(6)]
    assert panel.chip.registers["contrast"] == 33


def test_clear_waits_20_ms_even_through_an_update(rig):
    panel = Character(rig)
    panel.send("same")
    panel.chip.clear()
    with open("/dev/lcd", "wb", buffering=0) as lcd:
        for offset in range(10):
            time.sleep(0.1 + offset / 1000)
            cleared = time.monotonic()
            lcd.write(b"\f")
            panel.write("charset", "utf-8")
            panel.write("contrast", 49)
            time.sleep(cleared + 0.0195 - time.monotonic())
            lcd.write(b"same")
    assert panel.chip["bytes"] == 0
    panel.send("\f")
    assert panel.seen() == ["", ""]


def test_a_client_that_never_stops_clearing_is_seen(rig):
    panel = Character(rig)
    panel.send("n=0")
    with open("/dev/lcd", "wb", buffering=0) as lcd:
        for n in range(1, 40):
            lcd.write(encode(f"\fn={n}"))
            time.sleep(0.01)
            assert int(panel.seen()[0][2:]) >= n - DEADLINE / 0.01
