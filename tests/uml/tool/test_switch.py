# SPDX-License-Identifier: GPL-2.0-only
"""monolcd off and monolcd on"""

import time
from pathlib import Path

import pytest

from ht162x.panel import six_digits
from splc792a.panel import LIGHT, Character
from st7565r.panel import BACKLIGHT, Drm, Pixel
from tests.mock_pi import USERLANDS
from tool.showing import glass, name, shown

POWER = Path("/sys/class/backlight/backlight/bl_power")


def lit_pixels(rig):
    return Pixel(rig, "backlight = <&light>;", BACKLIGHT, backlight_line=18)


def run(pi, line, user="root"):
    done = pi.run(f"monolcd {line}", user)
    time.sleep(0.5)
    assert not done.stdout
    return done.returncode, done.stderr


@pytest.mark.parametrize("userland", USERLANDS)
def test_video_turns_every_panel_off_and_on(rig, pi, userland):
    pixels, digits = lit_pixels(rig), glass(rig)
    text = Character(rig, LIGHT, backlight_line=27)
    pi.use(userland)
    pi.share(POWER, *pixels.device.path.glob("graphics/fb*/blank"))
    pi.share(text.device.path / "display", digits.device.path / "display")
    shown("2")
    two = pixels.seen()
    shown("1")

    for _ in range(2):
        assert run(pi, "off", "pi") == (0, "")
        shown("2")
        assert not pixels.chip.dots_on and not digits.chip.segments
        assert not "".join(text.chip.text).strip()
        assert not pixels.chip["backlight"] and not text.chip["backlight"]

    for _ in range(2):
        assert run(pi, "on", "pi") == (0, "")
        assert pixels.seen() == two and text.seen() == ["2", ""]
        assert six_digits(digits.chip).strip() == "2"
        assert pixels.chip["backlight"] and text.chip["backlight"]


def test_one_panel_by_its_name_or_driver(rig, pi):
    pixels, digits = Pixel(rig), glass(rig)
    shown("1")
    assert run(pi, f"off {name(pixels)}") == (0, "")
    assert not pixels.chip.dots_on and digits.chip.segments
    assert run(pi, "off ht162x") == run(pi, "on st7565r") == (0, "")
    assert pixels.chip.dots_on and not digits.chip.segments


def test_on_lights_a_backlight_that_was_off_by_itself(rig, pi):
    pixels = lit_pixels(rig)
    shown("1")
    POWER.write_text("4")
    assert run(pi, "on") == (0, "") and pixels.chip["backlight"]


def test_a_held_panel_is_named_and_the_rest_go_off(rig, pi):
    pixels, digits = lit_pixels(rig), glass(rig)
    shown("1")
    with Drm(pixels.card):
        status, said = run(pi, "off")
        assert status == 1 and f"{name(pixels)} stays on, because it" in said
        assert not pixels.chip["backlight"] and not digits.chip.segments
        assert run(pi, "on") == (0, "") and pixels.chip["backlight"]


@pytest.mark.parametrize("command", ["off", "on"])
def test_failures_are_explained(rig, pi, command):
    assert run(pi, command) == (1, "monolcd: there is no working panel to "
                                f"turn {command}; 'monolcd' says why\n")
    Pixel(rig), glass(rig)
    status, said = run(pi, f"{command} splc792a")
    assert status == 1 and f"no 'splc792a' to turn {command}, only" in said
    status, said = run(pi, command, "guest")
    assert status == 1 and said.count("join the video group") == 2
