# SPDX-License-Identifier: GPL-2.0-only
"""ST7565R: the backlight follows its own panel, and no other display."""

from pathlib import Path

from st7565r.panel import BACKLIGHT, Pixel

MONITOR = Path("/sys/class/graphics/fb0/blank")


def beside_a_monitor(rig):
    """vfb cannot blank, so a second DRM device stands in for the monitor."""
    Pixel(rig, address=1, a0_line=22, reset_line=23)
    return Pixel(rig, "backlight = <&light>;", BACKLIGHT, backlight_line=18)


def test_a_monitor_blanks_alone(rig):
    panel = beside_a_monitor(rig)
    for _ in range(2):
        for level in "0", "1", "0", "4":
            MONITOR.write_text(level)
            assert panel.chip["backlight"]
        panel.blank(1)
        assert not panel.chip["backlight"]
        for level in "0", "1":
            MONITOR.write_text(level)
            assert not panel.chip["backlight"]
        panel.blank(0)


def test_the_light_is_handed_back_at_unbind(rig):
    panel = beside_a_monitor(rig)
    panel.device.unbind()
    Path("/sys/class/backlight/backlight/bl_power").write_text("0")
    for level, lit in ("0", True), ("1", False):
        MONITOR.write_text(level)
        assert panel.chip["backlight"] == lit


def test_drawing_leaves_the_light_as_the_user_set_it(rig):
    panel = beside_a_monitor(rig)
    Path("/sys/class/backlight/backlight/bl_power").write_text("4")
    assert panel.draw(0) == panel.seen() and not panel.chip["backlight"]
