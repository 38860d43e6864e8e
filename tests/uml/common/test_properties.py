# SPDX-License-Identifier: GPL-2.0-only
"""Bad device trees, and resources that come late."""

import time
from pathlib import Path

import pytest

from common.panels import KINDS, every_driver
from ht162x import cases as segment_cases
from ht162x.panel import Segment
from rig.panel import VDD, VDD_LINE, VDD_REGULATOR
from splc792a import cases as character_cases
from splc792a.panel import Character
from st7565r import cases as pixel_cases
from st7565r.panel import Pixel

BAD = {**pixel_cases.BAD_PROPERTIES, **character_cases.BAD_PROPERTIES,
       **segment_cases.BAD_PROPERTIES}


@pytest.mark.parametrize("part, dts, name", [
    pytest.param(part, dts, name, id=f"{part}-{n}-{name}")
    for part, cases in BAD.items() for n, (dts, name) in enumerate(cases)])
def test_bad_property(rig, part, dts, name):
    kind = {"st7565r": Pixel, "splc792a": Character}.get(part)
    panel = kind(rig, dts) if kind else Segment(rig, dts, part=part)
    assert not panel.device.bound and not panel.chip.wire()
    line, = panel.complaints()
    assert f" {name} " in line and " must " in line


@every_driver
def test_probe_waits_for_the_supply(rig, kind):
    rig.buses()
    supply = rig.overlay("&{/} { %s };" % VDD_REGULATOR.replace(
        "vdd: ", "").replace("{", "{ phandle = <0x7000>;", 1))
    regulator = Path("/sys/bus/platform/drivers/reg-fixed-voltage")
    (regulator / "unbind").write_text("regulator")
    phandle = int.from_bytes(Path(
        "/sys/firmware/devicetree/base/regulator/phandle").read_bytes(), "big")

    panel = KINDS[kind](rig, VDD.replace("&vdd", str(phandle)),
                        vdd_line=VDD_LINE)
    assert not panel.device.bound and not panel.complaints()

    (regulator / "bind").write_text("regulator")
    time.sleep(1)
    assert panel.draw(1) == panel.seen()
    panel.device.remove()
    supply.remove()
