# SPDX-License-Identifier: GPL-2.0-only
"""Every driver: coming and going, at the worst moments."""

import time

import pytest

from common.clients import busy_panel
from common.panels import KINDS, every_driver, every_kind
from rig.checkers import heap_bytes, steady_growth, traced
from rig.panel import VDD, VDD_LINE, VDD_REGULATOR, background, suspend


@every_kind
def test_supply(rig, kind):
    panel = KINDS[kind](rig, VDD, VDD_REGULATOR, vdd_line=VDD_LINE)
    wanted = panel.draw(1)
    suspend()
    assert panel.seen() == wanted
    panel.device.unbind()
    assert not panel.chip["powered"]
    panel.device.bind()
    assert panel.draw(2) == panel.seen()


@every_kind
def test_suspend_keeps_the_picture_and_the_settings(rig, kind):
    panel = KINDS[kind](rig)
    panel.draw(1)
    if not kind.startswith("ht"):
        panel.write("contrast", 30)
    panel.write("refresh_interval_ms", 1000)
    glass = panel.chip.glass
    panel.chip.clear()
    suspend()
    dark, = (state for state in panel.chip.history() if not state.lit)
    assert panel.chip["changed_ns"] - dark["time_ns"] > 4e9
    assert panel.chip.glass == glass

    panel.chip.power_on()
    time.sleep(1.5)
    assert panel.chip.glass == glass


@pytest.mark.parametrize("event", ["unbind", "remove", "suspend", "unload"])
@every_driver
def test_while_clients_write(rig, kind, event):
    panel, jobs = busy_panel(rig, kind, hold_open=event != "unload")
    driver = (panel.device.path / "driver").resolve().name

    def unload():
        # An open /dev/fbN holds the module, but it is not always open.
        for _ in range(1000):
            try:
                return rig.rmmod(driver)
            except OSError:
                time.sleep(0.0007)

    away, back = {
        "unbind": (panel.device.unbind, panel.device.bind),
        "remove": (panel.device.remove, panel.device.add),
        "suspend": (suspend, lambda: None),
        "unload": (unload, lambda: rig.modprobe(driver)),
    }[event]
    with background(*jobs):
        for turn in range(4):
            time.sleep(0.05 + 0.0013 * turn)
            away()
            assert panel.device.bound == (event == "suspend")
            time.sleep(0.02)
            back()

    panel.device.unbind()
    panel.device.bind()
    assert panel.draw(1) == panel.seen()


@every_driver
def test_200_cycles_leak_nothing(rig, kind):
    panel, jobs = busy_panel(rig, kind, hold_open=False)

    def cycles(count):
        for _ in range(count):
            panel.device.unbind()
            panel.device.bind()
            for job in jobs:
                job()
        panel.device.unbind()
        used = heap_bytes()
        panel.device.bind()
        return used

    sizes = [cycles(count) for count in (5, 50, 50, 50, 50)]
    # The smallest leak a cycle, with KASAN's red zone, would be twice this.
    assert steady_growth(sizes) < 50 * 16


def test_the_pixel_update_path_allocates_nothing(rig):
    panel = KINDS["st7565r"](rig)
    with traced("kmem:kmalloc", "kmem:kmem_cache_alloc") as lines:
        panel.draw(1)
        panel.write("threshold", 3)
        panel.write("refresh", 1)
    assert any("drm_atomic" in line for line in lines)
    assert not [line for line in lines if "st7565r" in line]
