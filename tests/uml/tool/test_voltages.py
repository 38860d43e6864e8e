# SPDX-License-Identifier: GPL-2.0-only
"""The command's table of voltages agrees with the drivers and the chips."""

import time

import pytest

from rig.panel import ROOT

TABLE = {chip: [int(number) for number in numbers]
         for chip, *numbers in (
             line.split() for line in
             (ROOT / "tools/lib/voltages").read_text().splitlines()
             if not line.startswith("#"))}
# For each row: the overlay, the simulated chip and its wiring, and its name
# for the voltage
CHIPS = {
    "st7565r": ("st7565r", "st7565r", {}, "v0_mv"),
    "splc792a": ("splc792a", "splc792a", {}, "vlcd_mv"),
    "st7032": ("splc792a,st7032", "st7032", dict(bias=5), "vlcd_mv"),
    "st7032-5v": ("splc792a,st7032,no_booster", "st7032",
                  dict(bias=5, vdd_millivolt=5000), "vlcd_mv"),
}


@pytest.mark.parametrize("row", TABLE)
def test_each_ratio(pi, row):
    rating, reference, base, divisor, *gains = TABLE[row]
    overlay, part, wiring, voltage = CHIPS[row]
    chip = pi.rig.model(part, **wiring)
    assert len(gains) == 8

    for ratio, gain in enumerate(gains):
        def millivolts(contrast):
            return reference * gain * (base + contrast) / (1000 * divisor)

        device, = pi.boot(f"dtoverlay={overlay},ratio={ratio},contrast=0\n")
        assert int(device.read("max_contrast")) == max(
            contrast for contrast in range(64)
            if millivolts(contrast) <= rating)
        for contrast in 0, 1:
            device.write("contrast", contrast)
            time.sleep(0.3)
            assert chip[voltage] == pytest.approx(millivolts(contrast), abs=1)
    # This chip's highest ratio asks for more than its booster can give.
    if row == "splc792a":
        chip.consume("headroom")
