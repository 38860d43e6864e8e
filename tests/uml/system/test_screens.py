# SPDX-License-Identifier: GPL-2.0-only
"""The four screens of the manual, as they are printed, on all three panels."""

import contextlib
import os
import struct
import subprocess
import time
import wave

import pytest

from ht162x.panel import six_digits
from rig.panel import ROOT
from splc792a.panel import Character
from st7565r.panel import Pixel
from st7565r.typeset import typeset
from system.recipes import cooking, recipe
from tests.show.screens import EXAMPLES
from tool.showing import glass, history

PAGE = "Documentation/screens.md"
UP, DOWN, OPEN = 16, 20, 21


@pytest.fixture
def panels(rig):
    return Pixel(rig), Character(rig), glass(rig)


def expected(name, update=0):
    options, lines = EXAMPLES[name]
    return typeset(*lines(update), options=options)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_files_are_short_and_as_printed(name):
    lines = (ROOT / "examples" / name).read_text().splitlines(True)
    assert "".join(lines[2:]) == recipe(name, PAGE)[-1]
    assert len(lines) <= (30 if name == "menu" else 15)


def test_clock(panels, tmp_path):
    pixels, text, digits = panels
    (tmp_path / "date").write_text(
        '#!/bin/sh\nexec /bin/date -ud "@$(($(/bin/date +%s) + '
        f'{1798180240 - int(time.time())}))" "$@"\n')
    (tmp_path / "date").chmod(0o755)
    with cooking(recipe("clock", PAGE), tmp_path):
        time.sleep(18)
        assert pixels.seen() == expected("clock")
        assert text.seen() == ["      06:30", " Fri 25 December"]
        assert six_digits(digits.chip).strip() == "06.30"
        time.sleep(3)
        assert pixels.seen() == expected("clock", 1)


def test_weather(panels, tmp_path, monkeypatch):
    pixels, text, digits = panels
    for name, value in dict(temp=21480, humidityrelative=48123,
                            pressure=101.325).items():
        (tmp_path / f"in_{name}_input").write_text(f"{value}\n")
    monkeypatch.setenv("SENSOR", str(tmp_path))
    with cooking(recipe("weather", PAGE), tmp_path):
        time.sleep(1)
        assert pixels.seen() == expected("weather")
        assert text.read("message") == "     ⛅21.5°C\n48% RH  1013 hPa"
        assert six_digits(digits.chip).strip() == "21.5°C"
        (tmp_path / "in_pressure_input").write_text("98.1\n")
        time.sleep(60)
        assert text.read("message") == "     ☂21.5°C\n48% RH   981 hPa"


def test_menu(rig, panels, tmp_path):
    def press(line):
        """With a contact that bounces"""
        for level in 0, 1, 0, 1:
            rig.gpio.run(f"pull {line} {level}")
            time.sleep(0.002)
        time.sleep(0.5)

    pixels, text, digits = panels
    with cooking(recipe("menu", PAGE), tmp_path):
        time.sleep(1)
        press(DOWN)
        assert pixels.seen() == expected("menu")
        assert text.read("message") == "  Name\n▶ Address"
        press(UP)
        press(UP)
        assert text.read("message") == "  Load\n▶ Kernel"
        assert digits.read("message") == "Kernel"
        press(OPEN)
        assert text.read("message").strip() == os.uname().release
        press(DOWN)
        assert pixels.seen() == expected("menu", 4)


def write_song(path, title, artist, seconds):
    with wave.open(str(path), "wb") as song:
        song.setparams((1, 1, 8000, 0, "NONE", ""))
        song.writeframes(b"\x80" * 8000 * seconds)
    tags = b"".join(struct.pack(">4sI3x", name, len(value) + 1) + value
                    for name, value in ((b"TIT2", title.encode()),
                                        (b"TPE1", artist.encode())))
    id3 = struct.pack(">3sB2xI", b"ID3", 3, len(tags)) + tags
    data = path.read_bytes() + struct.pack("<4sI", b"id3 ", len(id3)) + id3
    path.write_bytes(data[:4] + struct.pack("<I", len(data) - 8) + data[8:])


def mpc(*arguments):
    subprocess.run(["mpc", "-q", *arguments], check=True)


@contextlib.contextmanager
def player(folder, monkeypatch):
    """A real mpd, on a socket in this folder, with one song"""
    title, _, artist = EXAMPLES["playing"].lines(0)
    write_song(folder / "song.wav", title, artist.strip(), 150)
    (folder / "mpd.conf").write_text(f"""
        music_directory "{folder}"
        db_file "{folder}/database"
        bind_to_address "{folder}/socket"
        zeroconf_enabled "no"
        audio_output {{
            type "null"
            name "nothing"
            mixer_type "software"
        }}\n""")
    monkeypatch.setenv("MPD_HOST", f"{folder}/socket")
    with cooking(["mpd", "--no-daemon", "mpd.conf"], folder):
        time.sleep(2)
        mpc("update", "--wait")
        mpc("add", "song.wav")
        yield


def test_radio(panels, tmp_path, monkeypatch):
    pixels, text, digits = panels
    with player(tmp_path, monkeypatch), cooking(recipe("playing", PAGE),
                                                tmp_path):
        time.sleep(1)
        assert text.seen() == ["Stopped", ""]
        for command in ["play"], ["pause"], ["seek", "1:00"]:
            mpc(*command)
        time.sleep(1.1)
        assert text.read("message") == "A Rather Long Ti\n1:00 ██▍    2:30"
        assert ({(x, y) for x, y in pixels.seen() if y > 24} ==
                {(x, y) for x, y in expected("playing") if y > 24})

        mpc("play")
        assert any("Movements" in top for top, _ in history(text.seen, 16))
        assert text.read("message").endswith(("1:15 ███    2:30",
                                              "1:16 ███    2:30"))
        assert len(history(lambda: six_digits(digits.chip), 2)) >= 4


def test_radio_with_the_volume_over_it(panels, tmp_path, monkeypatch):
    pixels, text, digits = panels
    with player(tmp_path, monkeypatch), \
            cooking(recipe("playing", PAGE), tmp_path), \
            cooking(recipe("volume", PAGE), tmp_path):
        time.sleep(1)
        for level in "40", "45", "50":
            mpc("volume", level)
            time.sleep(0.5)
            assert six_digits(digits.chip).strip() == level
        assert text.read("message") == "Volume       50%\n████████"
        time.sleep(2)
        assert text.seen() == ["Stopped", ""]
        assert pixels.seen() == typeset("Stopped", options=["--layout"])
