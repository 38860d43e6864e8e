# SPDX-License-Identifier: GPL-2.0-only
"""The HT162x models, driven by raw GPIO edges."""

import time

import pytest

from rig.board import TICK_NS
from rig.wire import GpioHost, broken, nibble_bits

CS, WR, DATA, RD = GpioHost.CS, GpioHost.WR, GpioHost.DATA, GpioHost.RD
NORMAL = "100 111000110"
DIES = ["ht1621", "ht1622"]
SEGS = {"ht1621": range(32), "ht1622": range(32), "fcd1622": range(32),
        "fm1905": range(8, 24, 3), "fm1906": range(2, 27, 2)}


def span(*pairs):
    return {code for first, last in pairs for code in range(first, last + 1)}


@pytest.fixture
def host(rig):
    return GpioHost(rig, "ht1621")


@pytest.mark.parametrize("part", SEGS)
def test_bonded_segments(rig, part):
    host = GpioHost(rig, part)
    chip = host.light()
    host.write(0, "f" * len(chip.nibbles))
    assert chip.segments == {(seg, com) for seg in SEGS[part]
                             for com in range(8 if host.is_1622 else 4)}


@pytest.mark.parametrize("part, segments", [
    ("ht1621", {(6, 0), (7, 2), (7, 3)}),
    ("ht1622", {(3, 0), (3, 6), (3, 7)})])
def test_bit_order(rig, part, segments):
    host = GpioHost(rig, part)
    chip = host.light()
    chip.clear()
    host.frame("101 000110 1000 0011")
    assert chip.segments == segments
    assert chip.wire() == ["a06", "d01", "d0c"]
    state = chip.snapshot()
    assert (state["bits"], state["frames"], state["changes"]) == (17, 1, 2)
    assert state["frame_ns"] == pytest.approx(
        500 + 33 * 3340 + 700, abs=TICK_NS)


def test_bias_and_commons(host):
    chip = host.light()
    host.write(0, "f")
    for code, bias, commons in ("20", 2, 2), ("27", 3, 3), ("29", 3, 4):
        host.command(code)
        assert chip.glass["bias"] == bias
        assert chip.segments == {(0, com) for com in range(commons)}


def test_read_and_read_modify_write(rig, host):
    chip = host.light()
    host.write(30, "1c")
    chip.clear()
    assert host.read(30, 2) == "10000011"
    rig.gpio.clear()
    host.frame("101 011110 rrrr 0100 rrrr 1110")
    assert rig.gpio["samples"] == nibble_bits("1c")
    assert chip.nibbles[30:] == "27"
    assert chip["modes"] == {"command": 0, "write": 0, "read": 1, "modify": 1}
    assert chip["turnarounds"] == 3


@pytest.mark.parametrize("part, accepted", [
    ("ht1621", span((0x00, 0x09), (0x0c, 0x0f), (0x14, 0x2b), (0x40, 0xbf),
                    (0xe3, 0xe3))),
    ("ht1622", span((0x00, 0x08), (0x0d, 0x0d), (0x0f, 0x0f), (0x18, 0x1f),
                    (0x40, 0x6f), (0x80, 0xa7), (0xb0, 0xb7), (0xe3, 0xe3)))],
    ids=DIES)
def test_every_opcode(rig, part, accepted):
    host = GpioHost(rig, part)
    for code in range(256):
        host.command(f"{code:02x}")
        assert ("opcode" not in broken(host.chip)) == (code in accepted), code


@pytest.mark.parametrize("part, clocks, rule", [
    ("ht1621", "111", "frame"), ("ht1621", "000 000000", "frame"),
    ("ht1621", "100 r", "frame"), ("ht1621", "110 000000 1", "frame"),
    ("ht1621", "101 000000 rr 1", "frame"),
    ("ht1621", "101 000000 rrrr r", "frame"),
    ("ht1621", [*"110000000", "wait 4000", f"release {DATA}", f"set {WR} 0",
                f"set {RD} 0"], "frame"),
    ("ht1621", "101 100000", "address"),
    ("ht1621", "101 011111 0000 0000", "address"),
    ("ht1621", "110 011111 rrrr r", "address"),
    ("ht1622", "101 111111 0000 0000", "address"),
    ("fm1905", "110 000000", "read"), ("fm1906", "110 000000 rrrr", None),
    ("ht1621", "10", "incomplete"), ("ht1621", "101", "incomplete"),
    ("ht1621", "100 00000001", "incomplete"),
    ("ht1621", "101 000000 111", "incomplete"),
    ("ht1621", "110 000000 rrr", "incomplete"),
    ("ht1621", [*"110000000", f"set {RD} 0", "wait 7000", f"set {RD} 1",
                *"rrr"], "contention"),
    ("ht1621", [*"101000000rrrr", f"set {DATA} 0", *"0000"], "contention")])
def test_frame_rule(rig, part, clocks, rule):
    host = GpioHost(rig, part)
    host.frame(clocks, cs_setup=1000)
    assert broken(host.chip) - {"timing"} == {rule} - {None}


@pytest.mark.parametrize("part, millivolts, name, least, short", [
    ("ht1621", 3000, "wr_low", 3340, 3000),
    ("ht1621", 3000, "wr_high", 3340, 3000),
    ("ht1621", 3000, "rd_low", 6670, 6300),
    ("ht1621", 3000, "rd_high", 6670, 6300),
    ("ht1621", 5000, "wr_low", 1670, 1300),
    ("ht1621", 5000, "rd_low", 3340, 3000),
    ("ht1621", 3000, "cs_setup", 256, 0), ("ht1621", 3000, "cs_hold", 256, 0),
    ("ht1621", 3000, "cs_high", 256, 0), ("ht1622", 3000, "cs_setup", 500, 0),
    ("ht1622", 3000, "cs_hold", 700, 256),
    ("ht1622", 3000, "cs_high", 500, 0)])
def test_minimum_time(rig, part, millivolts, name, least, short):
    host = GpioHost(rig, part, vdd_millivolt=millivolts)
    for value, rules in (least, set()), (short, {"timing"}):
        rig.gpio.run(*host.script("110 000000 rrrr", **{name: value}) * 2)
        assert broken(host.chip) == rules


@pytest.mark.parametrize("steps, text", [
    ([*"10", f"set {DATA} 1"], "DATA hold"),
    ([*"10", "wait 4000", f"set {WR} 0", "wait 4000", f"set {DATA} 1",
      f"set {WR} 1"], "DATA setup"),
    ([*"110000000", "wait 4000", f"release {DATA}", f"set {RD} 0",
      "wait 1500", f"sample {DATA}"], "RD fall to sample")])
def test_data_timing(host, steps, text):
    host.frame(steps)
    assert host.chip.consume("timing")[0].text.startswith(text)
    assert broken(host.chip) == {"incomplete"}


def test_power_timing(rig):
    host = GpioHost(rig, "ht1622", vdd_line=4)
    host.frame(NORMAL)
    assert broken(host.chip) == {"unpowered", "back-feed"}
    for off, on, rules in [(20_000, 1000, set()), (20_000, 900, {"timing"}),
                           (19_000, 1000, {"timing"})]:
        rig.gpio.run(*(f"release {line}" for line in (5, 6, 13)))
        rig.gpio.run("set 4 0", f"wait {off}000", "set 4 1", f"wait {on}000")
        host.frame(NORMAL)
        assert broken(host.chip) == rules


@pytest.mark.parametrize("part, rules", [
    ("ht1621", set()), ("ht1622", {"stretched"}), ("fcd1622", {"stretched"})])
def test_stretched_clock(rig, part, rules):
    host = GpioHost(rig, part)
    host.frame(NORMAL, wr_low=124_000, wr_high=124_000, cs_setup=500_000,
               cs_hold=500_000)
    assert not broken(host.chip)
    for phase in "wr_low", "wr_high":
        host.frame(NORMAL, **{phase: 126_000})
        assert broken(host.chip) == rules


@pytest.mark.parametrize("drop, nibbles", [(0, "fff"), (1, "f00")])
def test_stall_can_cost_the_rest_of_the_frame(rig, drop, nibbles):
    host = GpioHost(rig, "ht1622")
    chip = host.light()
    chip.run(f"drop-stretched {drop}")
    rig.gpio.stall(35, 200)
    host.write(0, "fff")
    assert broken(chip) == {"stretched"}
    assert chip.nibbles[:3] == nibbles


def test_a_stall_can_garble_what_the_frame_never_named(rig):
    host = GpioHost(rig, "ht1622")
    chip = host.light()
    chip.run("drop-stretched 2")
    rig.gpio.stall(35, 200)
    host.write(0, "fff")
    assert broken(chip) == {"stretched"} and chip["late_bits"] == 7
    assert chip.nibbles == "f".ljust(63, "0") + "f" and chip["tone_hz"]


def test_giving_up_a_frame_does_not_hide_a_stretch(rig):
    host = GpioHost(rig, "ht1622")
    host.frame("10", cs_hold=126_000)
    assert broken(host.chip) == {"stretched"} and not host.chip["late_bits"]


def test_runs_of_edges_with_interrupts_off(rig, host):
    rig.gpio.run(f"burst {WR} 4", f"burst {WR} 6", f"burst {WR} 2")
    assert host.chip["irqs_off_edges"] == 6


def test_frame_cut_by_a_fault_is_excused(rig, host):
    rig.gpio.fail(9)
    with pytest.raises(OSError):
        host.frame(NORMAL)
    rig.gpio.run("wait 4000", f"set {CS} 1")
    assert host.chip["frame_bits"] == 2 and not broken(host.chip)


@pytest.mark.parametrize("part, wiring, commands, rule", [
    ("ht1621", {}, "14", "clock"), ("ht1621", {}, "1c", "clock"),
    ("ht1621", {"crystal": True}, "14", None),
    ("ht1622", {"external_clock": True}, "1c", None),
    ("fm1906", {"crystal": True}, "14", "clock"),
    ("fm1905", {"external_clock": True}, "1c", "clock"),
    ("ht1621", {}, "06", "uncleared"), ("ht1621", {}, "0d 07", "uncleared"),
    ("ht1621", {}, "88", "uncleared"),
    ("ht1621", {}, "0f 07 06", "uncleared"),
    ("ht1621", {}, "0f 07 05 07", "uncleared"),
    ("ht1621", {}, "0f 07 88 07 88 0d 06", None),
    ("ht1622", {}, "07 88", None), ("ht1622", {}, "06 07 88", "both-sources"),
    ("fm1905", {}, "09", "unbonded"), ("fm1906", {}, "0d 88", "unbonded"),
    ("ht1621", {}, "00 03", "early-display"), ("ht1621", {}, "03", "garbage")])
def test_command_rule(rig, part, wiring, commands, rule):
    host = GpioHost(rig, part, **wiring)
    host.start()
    host.command(commands)
    assert broken(host.chip) == {rule} - {None}


def test_lcd_on_needs_bias(host):
    host.command("01")
    host.write(0, "0" * 32)
    host.command("03")
    assert broken(host.chip) == {"early-display"}


def test_ram_is_not_trusted_across_sleep(host):
    chip = host.light()
    host.command("02 00")
    assert not chip["oscillator"]
    host.write(0, "0" * 32)
    host.command("01 03")
    assert broken(chip) == {"garbage"}


@pytest.mark.parametrize("part, steps", [
    ("ht1621", [("40", 0), ("09", 4000), ("60", 2000), ("00", 0)]),
    ("ht1622", [("40", 4000), ("08", 0), ("60", 2000), ("00", 0)])], ids=DIES)
def test_tone(rig, part, steps):
    host = GpioHost(rig, part)
    host.start()
    for command, hz in steps:
        host.command(command)
        assert host.chip["tone_hz"] == hz


@pytest.mark.parametrize("part", DIES)
def test_time_base(rig, part):
    host = GpioHost(rig, part)
    host.start()
    for rate in range(8):
        host.command(f"80 05 a{rate} 0d 06 88")
        host.chip.clear()
        time.sleep(2)
        assert host.chip["irq_edges"] == 2 << rate
    host.command("00")
    host.chip.clear()
    time.sleep(2)
    assert host.chip["irq_edges"] == 0


@pytest.mark.parametrize("part", DIES)
@pytest.mark.parametrize("hz, seconds", [
    (22000, 5.958), (32768, 4), (40000, 3.277)])
def test_watchdog(rig, part, hz, seconds):
    host = GpioHost(rig, part)
    chip = host.chip
    chip.run(f"rc-clock {hz}")
    host.start()
    host.command("a0 0d 0f 07 88")
    for _ in range(3):
        time.sleep(seconds - 0.01)
        host.command("0d 0f")
    assert chip["expiries"] == 0
    fed = chip["last_ns"]
    time.sleep(20)
    assert (chip["expiries"], chip["irq_edges"]) == (1, 1)
    assert (chip["expiry_ns"] - fed) / 1e9 == pytest.approx(seconds, abs=1e-3)
    for command, level in ("80", 1), ("88", 0), ("0f", 1):
        host.command(command)
        assert rig.gpio.level(host.IRQ) == level


@pytest.mark.parametrize("part, seconds", [("ht1621", 4), ("ht1622", 3.1)])
def test_lone_clr_wdt_leaves_the_1622s_time_base(rig, part, seconds):
    host = GpioHost(rig, part)
    host.start()
    host.command("a0 0d 0f 07")
    time.sleep(0.9)
    host.command("0f")
    time.sleep(5)
    elapsed = host.chip["expiry_ns"] - host.chip["last_ns"]
    assert elapsed / 1e9 == pytest.approx(seconds, abs=1e-3)
