# SPDX-License-Identifier: GPL-2.0-only
"""ST7565R: presets, properties, settings and power."""

import re
import time

import pytest

from rig.checkers import traced
from rig.panel import VDD, VDD_LINE, VDD_REGULATOR, hexes, suspend
from st7565r.panel import BACKLIGHT, Drm, Pixel, greys, letter_f

FLIPPED = dict(seg_right_to_left=True, com_top_to_bottom=True)
HALF = dict(height=32, duty=33, **FLIPPED)

# The glass; then the bias command, the ratio and the volume that it wants
PANELS = {
    "sitronix,st7565r": ({}, 0, 4, 38),
    "qinzhengda,fm12864-56": ({}, 0, 4, 38),
    "lcd-module,dogm128": (dict(first_seg=4, **FLIPPED), 0, 7, 0x18),
    "lcd-module,dogm132": (dict(width=132, **HALF), 0, 3, 0x1f),
    "lcd-module,dogs102": (dict(width=102, first_seg=30, **FLIPPED), 0, 7, 14),
    "newhaven,nhd-c12864": (FLIPPED, 0, 5, 0x2a),
    "newhaven,nhd-c12832": (HALF, 0, 3, 0x0a),
    "eastrising,erc12864": ({}, 1, 7, 0x18),
    "eastrising,erc12864-alt": ({}, 0, 7, 0x05),
    "topway,lm6059": (dict(first_seg=1, com_rotation=32), 1, 7, 0x18),
    "pimoroni,gfx-hat-lcd": ({}, 1, 3, 0x3a),
    "reprap,mini12864": ({}, 0, 3, 0x27),
    "gmg,gmg12864": ({}, 0, 7, 15),
    "jlx,jlx12864": (FLIPPED, 0, 5, 15),
    "zettler,aqm1248a": (dict(height=48, duty=49), 1, 3, 0x1c),
    "zolen,zolen": (dict(first_seg=4, seg_right_to_left=True), 0, 7, 7),
    "topway,lm6063": (dict(first_seg=4, **FLIPPED), 0, 7, 12),
}


def preset(rig, compatible, dts=""):
    return Pixel(rig, f'compatible = "{compatible}", "sitronix,st7565r";{dts}',
                 **PANELS[compatible][0])


def assert_upright(panel, rotation=0):
    """Draw on a picture of the size that the rotation should give."""
    rows = panel.chip.dots
    width, height = len(rows[0]), len(rows)
    size = (height, width) if rotation % 180 else (width, height)
    assert panel.fb_attribute("virtual_size") == "{},{}".format(*size)

    panel.show(letter_f(*size), *size)

    assert panel.seen() == {
        {0: (x, y), 90: (y, height - 1 - x), 270: (width - 1 - y, x),
         180: (width - 1 - x, height - 1 - y)}[rotation]
        for x, y in letter_f(*size)}


@pytest.mark.parametrize("compatible", PANELS)
def test_preset(rig, compatible):
    panel = preset(rig, compatible)
    assert_upright(panel)
    assert tuple(panel.chip.registers[name] for name in (
        "bias", "ratio", "volume")) == PANELS[compatible][1:]


@pytest.mark.parametrize("rotation", [90, 180, 270])
@pytest.mark.parametrize("compatible", [
    "sitronix,st7565r", "topway,lm6059", "lcd-module,dogs102",
    "newhaven,nhd-c12832"])
def test_rotation(rig, compatible, rotation):
    assert_upright(preset(rig, compatible, f"rotation = <{rotation}>;"),
                   rotation)


def test_every_override(rig):
    panel = Pixel(rig, """
        sitronix,bias-select = <1>; sitronix,regulator-ratio = <5>;
        sitronix,contrast = <17>; sitronix,booster = <5>;
        sitronix,segment-reverse = <1>; sitronix,com-reverse = <0>;
        sitronix,column-offset = <29>; sitronix,start-line = <0>;
        width-mm = <50>; height-mm = <25>; rotation = <270>;
        panel-timing { hactive = <100>; vactive = <53>; };
        """, width=100, height=53, duty=55, first_seg=3, booster=5, **FLIPPED)
    assert_upright(panel, 270)
    assert {"bias": 1, "ratio": 5, "volume": 17,
            "booster": 5}.items() <= panel.chip.registers.items()
    with Drm(panel.card) as drm:
        connector = drm.ioctl(0xa7, "4Q12I", *[0] * 8, drm.connectors[0],
                              *[0] * 7)
        assert connector[12:14] == (25, 50)


def test_start_line_override(rig):
    assert_upright(Pixel(rig, "sitronix,start-line = <32>;", com_rotation=32))


def test_power_up_order(rig):
    panel = Pixel(rig)
    wire = panel.chip.wire()
    assert hexes(wire[:wire.index("d00")], "c") == (
        "00 e3 ee a2 a0 c8 24 81 26 f8 00 ac 00 40 a6 a4 2c 2e 2f b0 10 00")
    assert wire.count("d00") == 9 * 132 and wire[-1] == "caf"
    assert panel.chip["resets"] == 1
    assert panel.chip.glass["v0_mv"] == pytest.approx(8900, abs=30)


def test_without_a_reset_pin(rig):
    panel = Pixel(rig, reset_line=None)
    assert_upright(panel)
    panel.device.unbind()
    panel.device.bind()
    assert panel.chip.lit and not panel.seen()


@pytest.mark.parametrize("dts", [
    "spi-max-frequency = <50000000>;", "spi-cpol; spi-cpha;"])
def test_bus_settings(rig, dts):
    assert_upright(Pixel(rig, dts))


def test_mode_3_on_a_controller_that_sets_the_polarity_late(rig):
    rig.buses(spi=dict(late_polarity=True))
    assert_upright(Pixel(rig, "spi-cpol; spi-cpha;"))


@pytest.mark.parametrize("size", [5, 32])
def test_controller_with_short_transfers(rig, size):
    rig.buses(spi=dict(max_transfer_size=size))
    assert_upright(Pixel(rig))


def test_control_lines_on_an_expander(rig):
    rig.buses(gpio=dict(access_time_ns=300000))
    assert_upright(Pixel(rig))


@pytest.mark.parametrize("ratio, limit", [(4, 63), (6, 55), (7, 43)])
def test_contrast_stops_at_the_rating(rig, ratio, limit):
    panel = Pixel(rig, f"sitronix,regulator-ratio = <{ratio}>;",
                  vdd_millivolt=3300)
    assert panel.number("max_contrast") == limit
    panel.write("contrast", limit)
    panel.refuses("contrast", limit + 1)
    assert panel.chip.registers["volume"] == panel.number("contrast") == limit


def test_preset_contrast_yields_to_a_higher_ratio(rig):
    panel = preset(rig, "pimoroni,gfx-hat-lcd",
                   "sitronix,regulator-ratio = <7>;")
    assert panel.number("contrast") == 43


def test_invert(rig):
    panel = Pixel(rig, "sitronix,inverted;")
    dots = panel.draw(0)
    assert panel.read("invert") == "1"
    assert len(panel.seen()) == 128 * 64 - len(dots)
    panel.write("invert", "n")
    assert panel.seen() == dots


def test_threshold_acts_on_the_picture_shown(rig):
    panel = Pixel(rig)
    panel.send(greys(range(256)))
    for threshold in 128, 1, 200, 255:
        if threshold != 128:
            panel.write("threshold", threshold)
        assert panel.seen() == {(luma % 128, luma // 128)
                                for luma in range(threshold, 256)}


def test_dither_acts_on_the_picture_shown(rig):
    panel = Pixel(rig)
    panel.send(greys([0] * 32 + [64] * 32 + [192] * 32 + [255] * 32) * 64)

    def density():
        return [sum(row[x:x + 32].count("#") for row in panel.chip.dots) / 2048
                for x in (0, 32, 64, 96)]

    panel.write("dither", "ordered")
    assert density() == [0, 0.25, 0.75, 1]
    panel.write("dither", "none")
    assert density() == [0, 0, 1, 1]


def test_dither_of_a_part_matches_the_whole(rig):
    panel = Pixel(rig)
    panel.write("dither", "ordered")
    panel.send(greys([100] * 128 * 64))
    whole = panel.seen()
    for level in 255, 100:
        panel.send(greys([level] * 37), 4 * (128 * 13 + 21))
    assert panel.seen() == whole


@pytest.mark.parametrize("level", [1, 4])
def test_blanking_is_sleep(rig, level):
    panel = Pixel(rig, "backlight = <&light>;", BACKLIGHT, backlight_line=18)
    panel.draw(0)
    panel.write("contrast", 20)
    assert panel.chip["backlight"]

    panel.blank(level)
    assert panel.chip["mode"] == "sleep" and not panel.chip["backlight"]
    panel.chip.clear()
    dots = panel.draw(1)
    assert panel.chip["bytes"] == 0
    panel.write("refresh", 1)
    assert panel.chip["mode"] == "sleep" and panel.chip["changes"] == 0

    panel.blank(0)
    assert panel.seen() == dots and panel.chip["backlight"]
    assert panel.chip.registers["volume"] == 20 and not panel.chip["flickers"]


def test_dpms_is_sleep(rig):
    panel = Pixel(rig)
    dots = panel.draw(0)
    with Drm(panel.card) as drm:
        drm.dpms(3)
        assert panel.chip["mode"] == "sleep"
        drm.dpms(0)
        assert panel.seen() == dots


@pytest.mark.parametrize("leave", ["unbind", "unload"])
def test_leaves_the_chip_asleep(rig, leave):
    panel = Pixel(rig, "backlight = <&light>;", BACKLIGHT, backlight_line=18)
    panel.draw(0)
    if leave == "unbind":
        panel.device.unbind()
    else:
        rig.rmmod("st7565r")
    assert panel.chip["mode"] == "sleep" and not panel.chip["backlight"]


def test_suspend_is_sleep(rig):
    panel = Pixel(rig)
    panel.draw(0)
    panel.chip.clear()
    suspend()
    assert hexes(panel.chip.wire(), "c").startswith("ae a5 00 e3")
    assert panel.chip["resets"] == 1


def test_power_down_order(rig):
    panel = Pixel(rig, VDD, VDD_REGULATOR, vdd_line=VDD_LINE)
    panel.draw(0)
    panel.chip.clear()
    start = time.monotonic()
    panel.device.unbind()
    assert panel.chip.wire()[-2:] == ["cae", "ca5"]
    assert rig.gpio.level(25) == 0 and time.monotonic() - start > 0.21


def supply_pauses_ms(step):
    with traced("spi:spi_transfer_start") as transfers:
        step()
    times = [float(re.search(r" (\d+\.\d+): ", line)[1]) for line in transfers
             if re.search(r"len=1 tx=\[2[cef]\]", line)]
    return [round(1000 * (b - a)) for a, b in zip(times, times[1:])]


def test_supplies_start_in_stages(rig):
    panel = Pixel(rig)
    panel.device.unbind()
    assert supply_pauses_ms(panel.device.bind) == [2, 2]


@pytest.mark.parametrize("refreshed", [False, True])
def test_only_supplies_that_have_not_run_start_in_stages(rig, refreshed):
    panel = Pixel(rig)
    dots = panel.draw(0)
    for reset, pauses in (False, []), (True, [2, 2]):
        panel.blank(1)
        if reset:
            suspend()
        if refreshed:
            panel.write("refresh", 1)
        assert panel.chip["mode"] == "sleep"
        assert supply_pauses_ms(lambda: panel.blank(0)) == pauses
        assert panel.seen() == dots
