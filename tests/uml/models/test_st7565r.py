# SPDX-License-Identifier: GPL-2.0-only
"""The ST7565R model, driven by raw SPI traffic.

The rig fails any test that leaves a broken rule, so all traffic that is not
followed by broken() is thereby shown to be accepted.
"""

import time

import pytest

from rig.wire import SpiHost, broken, pulse

VDD = 4
MIRRORED = {"seg_right_to_left": True, "com_top_to_bottom": True}
# Glass, the commands that make it upright, and its first column
PANELS = {
    "FM12864-56": ({}, "a0 c8", 0),
    "DOGM128": ({**MIRRORED, "first_seg": 4}, "a1 c0", 0),
    "DOGM132": ({**MIRRORED, "width": 132, "duty": 33}, "a1 c0", 0),
    "NHD-C12864": (MIRRORED, "a1 c0", 4),
    "NHD-C12832": ({**MIRRORED, "height": 32, "duty": 33}, "a1 c0", 4),
    "Adafruit": ({"first_seg": 1, "com_rotation": 32}, "a0 c8 60", 1),
    "DOGS102": ({**MIRRORED, "width": 102, "first_seg": 30}, "a1 c0", 0),
}


@pytest.fixture
def host(rig):
    return SpiHost(rig)


@pytest.mark.parametrize("panel", PANELS)
def test_known_panel_is_upright(rig, panel):
    glass, settings, offset = PANELS[panel]
    host = SpiHost(rig, **glass)
    chip = host.light(settings)
    host.command(f"b0 10 {offset:02x}")
    host.data("01 82")
    host.command(f"b3 16 {offset:02x}")
    host.data("80")
    assert chip.dots_on == {(0, 0), (1, 1), (1, 7), (96, 31)}


def test_adafruit_library_page_order(rig):
    """With C0 and start line 0, the top row is bit 7 of page 3."""
    host = SpiHost(rig, **PANELS["Adafruit"][0])
    chip = host.light("a3 a0 c0")
    host.command("b3 10 01")
    host.data("80")
    assert chip.dots_on == {(0, 0)}


def test_view_commands_act_on_what_is_in_ram(host):
    chip = host.light()
    host.command("05")
    host.data("04")
    for command, dot in [("a0", (5, 2)), ("a1", (126, 2)), ("c0", (126, 61)),
                         ("41", (126, 62)), ("43", (126, 0))]:
        host.command(command)
        assert chip.dots_on == {dot}
    for command, count in ("a7", 8191), ("a5", 8192), ("a4 a6", 1), ("ae", 0):
        host.command(command)
        assert len(chip.dots_on) == count


def test_drive(host):
    chip = host.light()
    assert (chip.glass["v0_mv"], chip.glass["bias"]) == (8879, 9)
    host.command("a3 23 8136")
    assert (chip.glass["v0_mv"], chip.glass["bias"]) == (8925, 7)


def test_power_save(host):
    chip = host.light()
    for command, mode in [("ae", "normal"), ("a5", "sleep"),
                          ("ad03", "standby"), ("e2", "sleep"),
                          ("a4", "normal")]:
        host.command(command)
        assert chip["mode"] == mode


def test_software_reset_is_partial(host):
    chip = host.light("a3 a1 c8 a7 45")
    host.command("e2")
    kept = {"display": 1, "inverse": 1, "adc": 1, "bias": 1, "power": 7}
    lost = {"start_line": 0, "com_reverse": 0, "volume": 0x20}
    assert chip.registers.items() >= {**kept, **lost}.items()
    host.reset()
    assert not any(chip.registers[name] for name in kept)


def test_read_modify_write_restores_the_column(host):
    host.command("05 e0")
    host.data("00 00")
    host.command("01")
    assert host.chip.registers["column"] == 7
    host.command("ee")
    assert host.chip.registers["column"] == 5


def test_reset_rules(rig):
    host = SpiHost(rig, reset=False)
    host.command("e2")
    assert broken(host.chip) == {"reset"}
    rig.gpio.run(f"set {host.RESET} 0")
    host.command("e3")
    assert broken(host.chip) == {"reset"}
    host.reset()
    pulse(rig, host.RESET, 1500, 2000)
    assert broken(host.chip) == {"timing"}
    pulse(rig, host.RESET, 2000)
    host.command("e3")
    assert broken(host.chip) == {"reset"}
    pulse(rig, host.RESET, 2000, 2000)
    host.command("e3")


def test_unwired_reset_pin_needs_no_pulse(rig):
    host = SpiHost(rig, reset=False, reset_line=None)
    time.sleep(0.001)
    assert host.light().lit


@pytest.mark.parametrize("millivolts, hz", [
    (3300, 20_000_000), (3000, 10_000_000), (1800, 5_000_000)])
def test_clock_limit(rig, millivolts, hz):
    host = SpiHost(rig, vdd_millivolt=millivolts)
    host.command("e3", hz=hz)
    assert not broken(host.chip)
    host.command("e3", hz=hz + 1)
    assert broken(host.chip) == {"timing"}


def test_spi_mode(host):
    for mode in 0, 1, 2, 3, 4, 8:
        host.command("e3", mode=mode)
        assert broken(host.chip) == (set() if mode in (0, 3) else {"spi-mode"})


def test_nothing_can_be_read(rig, host):
    rig.spi.run("exchange 0 1000000 0 e3")
    assert broken(host.chip) == {"read"}


def test_every_opcode(host):
    undefined = {*range(0x19, 0x20), *range(0x30, 0x40), 0x80,
                 *range(0x82, 0xa0), *range(0xa8, 0xac), *range(0xb9, 0xc0),
                 *range(0xd0, 0xe0), 0xe1, *range(0xe4, 0xee),
                 *range(0xef, 0x100)} - {0xf8}
    refused = set()
    for code in range(256):
        host.command(f"{code:02x} 00 ae")
        if "opcode" in broken(host.chip):
            refused.add(code)
    assert refused == undefined


def test_argument_rules(host):
    host.command("8126")
    assert not broken(host.chip)
    host.command("81")
    assert broken(host.chip) == {"split-argument"}
    host.data("00")
    assert broken(host.chip) == {"argument"}
    host.command("af")
    assert host.chip.registers["volume"] == 0x2f


@pytest.mark.parametrize("wired, allowed", [
    (4, {0}), (5, {0, 1}), (6, {0, 1, 3})])
def test_booster(rig, wired, allowed):
    host = SpiHost(rig, booster=wired)
    for value in range(4):
        host.command(f"f8 {value:02x}")
        assert broken(host.chip) == (set() if value in allowed
                                     else {"booster"})


def test_column_counter_stops(host):
    host.command("18 02")
    host.data("11 22")
    assert not broken(host.chip)
    host.data("33")
    assert broken(host.chip) == {"address"}
    host.command("04")
    host.data("44")
    assert broken(host.chip) == {"address"}
    assert host.chip.ram()[130:132].hex() == "1122"


@pytest.mark.parametrize("millivolts, most, over", [
    (3300, "26 8137", "8138"), (3300, "27 812b", "812c"),
    (2400, "24 8131", "8132")])
def test_voltage(rig, millivolts, most, over):
    host = SpiHost(rig, vdd_millivolt=millivolts)
    host.command(most + over + most + "2f", hz=1_000_000)
    assert not broken(host.chip)
    host.command(over, hz=1_000_000)
    assert broken(host.chip) == {"voltage"}


@pytest.mark.parametrize("commands, rule", [
    ("24 2c", "early-supply"), ("8126 2f", "early-supply"),
    ("24 8126 2e af", "early-display"), ("24 8126 2f af", "garbage")])
def test_power_up_order(host, commands, rule):
    host.command(commands)
    assert broken(host.chip) == {rule}
    assert host.chip["garbage"] == (rule == "garbage")


@pytest.mark.parametrize("commands, wait, rules", [
    ("ae", 1, {"power-down"}), ("ae a5", 0.2, {"power-down"}),
    ("ae a5", 0.21, set())])
def test_power_down(rig, commands, wait, rules):
    host = SpiHost(rig, reset=False, vdd_line=VDD)
    host.command("e3")
    assert broken(host.chip) == {"unpowered"}
    rig.gpio.run(f"set {VDD} 1")
    host.reset()
    chip = host.light()
    host.command(commands)
    time.sleep(wait)
    rig.gpio.run(f"release {host.RESET}", f"set {VDD} 0", f"set {VDD} 1")
    assert broken(chip) == rules
    assert chip["mode"] == "undefined" and any(chip.ram()[:132])


def test_history_tells_flicker_from_progress(host):
    chip = host.light()
    chip.clear()
    host.data("01 00 01")
    assert (chip["changes"], chip["flickers"]) == (2, 0)
    host.command("ae af")
    assert (chip["changes"], chip["flickers"]) == (4, 3)
    assert [len(state.dots_on) for state in chip.history()] == [0, 1, 2, 0, 2]
    assert chip.wire() == ["d01", "d00", "d01", "cae", "caf"]


def test_a_state_that_a_fault_caused_is_not_blamed_on_the_host(rig, host):
    chip = host.light()
    host.command("27")
    chip.scramble("volume", 63)
    chip.scramble("power", 6)
    host.command("e3 8126 2f")
    rig.spi.fail(keep=1)
    with pytest.raises(OSError):
        host.command("8126")
    assert chip.registers["pending"] and not broken(chip)
    host.data("00")
    assert broken(chip) == {"argument"}
