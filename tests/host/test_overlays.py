# SPDX-License-Identifier: GPL-2.0-only
"""What each overlay parameter does to the tree. tests/arm64 boots some."""

import re

import pytest

from sim.boards import fdt
from sim.boards.arm64 import DRIVERS, pi_tree
from sim.boards.host import ROOT

DISPLAY, LCD, SEGMENTS = "spi-0/display@0", "i2c-1/lcd@3e", "segment-lcd"
HIGH, LOW = 0, 1


def parameters(name):
    source = (ROOT / f"dts/{name}-overlay.dts").read_text()
    return set(fdt.compile_source(source)["__overrides__"].props)


@pytest.mark.parametrize("name", DRIVERS)
def test_readme_lists_the_parameters(name):
    readme = (ROOT / "dts/README").read_text()
    entry = re.search(rf"^Name:   {name}\nInfo:   .*?^Load:   dtoverlay={name}"
                      r",<param>=<val>\n(Params: .*?\n)(\n|\Z)", readme,
                      re.MULTILINE | re.DOTALL)[1]
    listed = set(re.findall(r"^(?:Params:|       ) (\S+)", entry, re.M))
    listed |= set(re.findall(r"spi\d-\d", entry))
    assert listed - {"spi<n>-<m>"} == parameters(name)
    assert max(map(len, readme.splitlines())) <= 80


def test_default_pins_do_not_meet():
    tree = pi_tree(DRIVERS)
    pins = [node.cells(name)[1] for node in tree.walk()
            for name in node.props if name.endswith("-gpios")]
    i2c1_and_spi0 = {2, 3, 7, 8, 9, 10, 11}
    assert sorted(pins) == [5, 6, 13, 17, 24, 25]
    assert not i2c1_and_spi0 & set(pins)


@pytest.mark.parametrize("name, path, properties", [
    ("st7565r", DISPLAY, {
        "speed": "spi-max-frequency", "rotate": "rotation",
        "contrast": "sitronix,contrast", "ratio": "sitronix,regulator-ratio",
        "bias": "sitronix,bias-select", "booster": "sitronix,booster",
        "seg_reverse": "sitronix,segment-reverse",
        "com_reverse": "sitronix,com-reverse",
        "offset": "sitronix,column-offset",
        "start_line": "sitronix,start-line",
        "width_mm": "width-mm", "height_mm": "height-mm"}),
    ("st7565r", f"{DISPLAY}/panel-timing", {
        "width": "hactive", "height": "vactive"}),
    ("splc792a", LCD, {
        "columns": "display-width-chars", "rows": "display-height-chars",
        "contrast": "sunplus,contrast", "ratio": "sunplus,follower-ratio",
        "bias": "sunplus,bias", "glyphs": "sunplus,glyphs"}),
    ("ht162x", SEGMENTS, {
        "bias": "holtek,bias", "commons": "holtek,commons",
        "timeout": "timeout-sec"}),
])
def test_numbers(name, path, properties):
    for parameter, prop in properties.items():
        assert pi_tree([f"{name},{parameter}=7"])[path].cells(prop) == [7]


@pytest.mark.parametrize("line, path, prop", [
    ("st7565r,inverted", DISPLAY, "sitronix,inverted"),
    ("splc792a,no_booster", LCD, "sunplus,no-booster"),
    ("splc792a,ignore_nak", LCD, "sunplus,ignore-nak"),
    ("ht162x,fast", SEGMENTS, "holtek,fast-timing"),
    ("ht162x,watchdog", SEGMENTS, "holtek,watchdog"),
])
def test_flags(line, path, prop):
    assert pi_tree([line])[path].props[prop] == b""
    assert prop not in pi_tree([f"{line}=off"])[path].props


@pytest.mark.parametrize("line, path, prop, flags", [
    ("st7565r,dc_pin", DISPLAY, "dc-gpios", HIGH),
    ("st7565r,reset_pin", DISPLAY, "reset-gpios", LOW),
    ("st7565r,backlight_pin", "st7565r-backlight@16", "gpios", HIGH),
    ("splc792a,reset_pin", LCD, "reset-gpios", LOW),
    ("splc792a,backlight_pin", LCD, "backlight-gpios", HIGH),
    ("ht162x,cs_pin", SEGMENTS, "cs-gpios", LOW),
    ("ht162x,wr_pin", SEGMENTS, "wr-gpios", LOW),
    ("ht162x,rd_pin", SEGMENTS, "rd-gpios", LOW),
    ("ht162x,data_pin", SEGMENTS, "data-gpios", HIGH),
    ("ht162x,irq_pin", SEGMENTS, "interrupts-extended", 2),
    *((f"{name},vdd_pin", "lcd-vdd@16", "gpio", HIGH) for name in DRIVERS),
])
def test_pins(line, path, prop, flags):
    tree = pi_tree([f"{line}=22"])
    gpio, = tree["gpio"].cells("phandle")
    assert tree[path].cells(prop) == [gpio, 22, flags]


@pytest.mark.parametrize("name, path, prop", [
    ("st7565r", "st7565r-backlight@16", "gpios"),
    ("splc792a", LCD, "backlight-gpios")])
def test_a_backlight_that_is_lit_by_a_low_level(name, path, prop):
    for line, level in [("backlight_pin=22,backlight_active_low", LOW),
                        ("backlight_active_low,backlight_pin=22", LOW),
                        ("backlight_pin=22,backlight_active_low=off", HIGH)]:
        assert pi_tree([f"{name},{line}"])[path].cells(prop)[1:] == [22, level]
    assert fdt.flatten(pi_tree([f"{name},backlight_active_low"])) == (
        fdt.flatten(pi_tree([name])))


def test_irq_pin_is_pulled_up():
    tree = pi_tree(["ht162x,irq_pin=26"])
    pins = tree.by_phandle(*tree[SEGMENTS].cells("pinctrl-0"))
    assert (pins.cells("brcm,pins"), pins.cells("brcm,pull")) == ([26], [2])


@pytest.mark.parametrize("name, path", [("st7565r", DISPLAY),
                                        ("splc792a", LCD)])
def test_no_reset(name, path):
    assert "reset-gpios" not in pi_tree([f"{name},no_reset"])[path].props


def test_rom():
    node = pi_tree(["splc792a,rom=japanese"])[LCD]
    assert node.strings("sunplus,rom") == ["japanese"]


@pytest.mark.parametrize("parameters, values", [
    ("aqm0802", {"display-width-chars": 8, "sunplus,glyphs": 6}),
    ("glyphs=8,aqm0802", {"display-width-chars": 8, "sunplus,glyphs": 8}),
    ("aqm1602", {"sunplus,contrast": 35}),
    ("contrast=40,aqm1602", {"sunplus,contrast": 40})])
def test_a_character_module_yields_to_other_parameters(parameters, values):
    node = pi_tree([f"splc792a,{parameters}"])[LCD]
    assert node.strings("compatible") == ["sitronix,st7032"]
    assert {name: node.cells(name)[0] for name in values} == values


def test_clock():
    node = pi_tree(["ht162x,clock=crystal"])[SEGMENTS]
    assert node.strings("holtek,clock-source") == ["crystal"]


@pytest.mark.parametrize("name", DRIVERS)
def test_every_compatible_of_the_driver_has_a_parameter(name):
    sources = "".join(path.read_text()
                      for path in (ROOT / "drivers" / name).glob("*.c"))
    known = set(re.findall(r'\.compatible = "([^"]+)"', sources))
    parts = {compatible.split(",")[1] for compatible in known}
    lines = [name, *(f"{name},{part}" for part in parts & parameters(name))]
    reached = {compatible for line in lines
               for node in pi_tree([line]).walk() if "compatible" in node.props
               for compatible in node.strings("compatible")}
    assert known and known <= reached


@pytest.mark.parametrize("bus, select", [(0, 0), (0, 1), (1, 0), (1, 1),
                                         (1, 2)])
def test_spi_takes_only_its_own_spidev(bus, select):
    spi1_3cs = "&spi1 { spidev@0 {}; spidev@1 {}; spidev@2 {}; };"
    tree = pi_tree([f"st7565r,spi{bus}-{select}"], dts=spi1_3cs)
    spi = tree[f"spi-{bus}"]
    assert spi.strings("status") == ["okay"]
    assert spi[f"display@{select}"].cells("reg") == [select]
    assert [node for node in tree.walk() if node.name.startswith("spidev")
            and "status" in node.props] == [spi[f"spidev@{select}"]]


@pytest.mark.parametrize("path", ["i2c3", "/i2c@3"])
def test_another_i2c_bus(path):
    tree = pi_tree([f"splc792a,i2c-path={path},addr=0x3c"],
                   dts='/ { aliases { i2c3 = "/i2c@3"; }; i2c@3 {}; };')
    assert tree["i2c@3/lcd@3c"].cells("reg") == [0x3c]
    assert tree["i2c-1"].strings("status") == ["disabled"]


@pytest.mark.parametrize("driver, source", [
    ("splc792a", "character"), ("ht162x", "segment"), ("st7565r", "pixel")])
def test_show_waits_for_every_node_that_a_driver_takes(driver, source):
    def compatibles(*paths):
        return {name for path in paths for name in re.findall(
            r'"([a-z-]+,[a-z]+\d[\w-]*)"[,\s]', path.read_text())}

    known = compatibles(ROOT / f"tools/show/panel/{source}.c")
    taken = compatibles(*ROOT.glob(f"drivers/{driver}/*.c"))
    if driver == "st7565r":
        # The binding has this follow each panel's own name.
        assert "sitronix,st7565r" in known <= taken
    else:
        assert known and known == taken
