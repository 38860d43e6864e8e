# SPDX-License-Identifier: GPL-2.0-only
"""The simulated buses, and what all models share."""

import errno
import fcntl
import os
import struct
import threading
import time
from pathlib import Path

import pytest

from rig.board import PARTS, TICK_NS
from rig.wire import GpioHost, SpiHost, broken
from sim.chip import parse

MODELS = [part for part in PARTS if part != "sink"]


def refusal(bus, command):
    with pytest.raises(OSError) as caught:
        bus.run(command)
    return caught.value.errno


def test_spi_spends_wire_time(rig):
    sink = rig.model("sink")
    start = time.monotonic_ns()
    rig.spi.run("send 0 1000000 0 " + "00" * 1000, "send 1 1000000 0 00")
    assert sink["last_ns"] - start == pytest.approx(8_000_000, abs=2000)
    assert (sink["bytes"], sink["transfers"]) == (1000, 1)
    assert (rig.spi["bytes"], rig.spi["wire_ns"]) == (1001, 8_008_000)


@pytest.mark.parametrize("speeds, clock_ns", [
    ({}, 10000), ({"clock_frequency": 400_000}, 2500),
    ({"clock_frequency": 100_000, "real_frequency": 400_000}, 2500)])
def test_i2c_spends_wire_time(rig, speeds, clock_ns):
    rig.buses(i2c=speeds)
    sink = rig.model("sink", rig.i2c, 0x28)
    start = time.monotonic_ns()
    rig.i2c.run("send 0x28 010203")
    assert sink["last_ns"] - start == pytest.approx(38 * clock_ns, abs=2000)
    assert (sink["bytes"], sink["wire_ns"]) == (4, 38 * clock_ns)
    assert refusal(rig.i2c, "send 0x29 010203") == errno.ENXIO
    assert rig.i2c["bytes"] == 5


def test_bypass_only_counts(rig):
    host = SpiHost(rig, reset=False)
    bypass = Path("/sys/module/monolcd_sim/parameters/bypass")
    bypass.write_text("1")
    try:
        host.command("ff" * 100)
        rig.i2c.run("send 0x3e 0000")
    finally:
        bypass.write_text("0")
    assert (rig.spi["bytes"], rig.spi["wire_ns"]) == (100, 0)
    assert (rig.i2c["bytes"], rig.i2c["wire_ns"]) == (3, 0)
    assert host.chip.wire() == []


def test_transfer_limits(rig):
    rig.buses(spi={"max_transfer_size": 2}, i2c={"max_write_length": 2})
    rig.model("sink", rig.i2c, 0x28)
    rig.spi.run("send 0 1000000 0 0000")
    rig.i2c.run("send 0x28 0000")
    assert refusal(rig.spi, "send 0 1000000 0 000000") == errno.EMSGSIZE
    assert broken(rig.spi) == {"transfer-size"}
    assert refusal(rig.i2c, "send 0x28 000000") == errno.EOPNOTSUPP


def test_dma_safety(rig):
    for memory in "heap", "stack", "vmalloc", "rodata":
        rig.spi.run(f"send-from {memory}")
        assert broken(rig.spi) == (set() if memory == "heap" else {"dma"})


@pytest.mark.parametrize("name, operation, second", [
    ("spi", "send 0 1000000 0 00", 2), ("i2c", "send 0x28 00", 3),
    ("gpio", "set 1 0", 2), ("gpio", "sample 1", 2)])
def test_nth_operation_fails(rig, name, operation, second):
    rig.model("sink", rig.i2c, 0x28)
    bus = getattr(rig, name)
    bus.fail(second)
    bus.run(operation)
    assert (bus["fault_armed"], bus["faults"]) == (True, 0)
    assert refusal(bus, operation) in (errno.EIO, errno.ENXIO)
    bus.run(operation)
    assert (bus["fault_armed"], bus["faults"]) == (False, 1)

    bus.fail_from()
    assert refusal(bus, operation) == refusal(bus, operation)
    bus.heal()
    bus.run(operation)
    assert bus["faults"] == 3


def test_gpio_takes_no_time_even_with_a_model_listening(rig):
    host = GpioHost(rig, "ht1621")
    host.command("e3 " * 20)
    assert host.chip["frame_ns"] == pytest.approx(
        1200 + 365 * 3340, abs=TICK_NS)
    assert host.chip["irqs_off_edges"] == 0


def test_sleeping_gpio(rig):
    rig.buses(gpio={"access_time_ns": 100_000})
    start = time.monotonic_ns()
    rig.gpio.run(*["set 1 0", "release 1"] * 5)
    assert rig.gpio["last_ns"] - start == pytest.approx(1_000_000, abs=4000)
    assert rig.gpio.level(1) == 1


def test_stall_at_every_nth_edge(rig):
    rig.gpio.stall(3, 200, every=True)
    start = time.monotonic_ns()
    rig.gpio.run(*["set 1 0", "set 1 0", "set 1 1"] * 5)
    assert (rig.gpio["edges"], rig.gpio["stalls"]) == (10, 3)
    assert rig.gpio["last_ns"] - start == pytest.approx(600_000, abs=2000)


def test_irq_pin_interrupts(rig):
    host = GpioHost(rig, "ht1621")
    host.start()
    # GPIO_V2_GET_LINE_IOCTL, for one input with falling edges
    request = bytearray(592)
    struct.pack_into("I", request, 0, host.IRQ)
    struct.pack_into("Q", request, 288, 1 << 2 | 1 << 5)
    struct.pack_into("I", request, 560, 1)
    with open("/dev/gpiochip0", "rb") as controller:
        fcntl.ioctl(controller, 0xc250b407, request)
    with open(struct.unpack_from("i", request, 588)[0], "rb", 0) as line:
        host.command("a3 0d 06 88")
        time.sleep(1)
        times = [event for event, in struct.iter_unpack(
            "Q40x", os.read(line.fileno(), 4800))]
    assert len(times) == 8
    assert times[-1] == pytest.approx(host.chip["irq_ns"], abs=5000)


def test_a0_must_hold_still_during_a_transfer(rig):
    host = SpiHost(rig)
    sender = threading.Thread(target=host.command, args=["e3" * 100],
                              kwargs={"hz": 1000})
    sender.start()
    time.sleep(0.4)
    rig.gpio.run(f"set {host.A0} 1")
    sender.join()
    assert broken(host.chip) == {"timing"}


@pytest.mark.parametrize("part", MODELS)
def test_scrambling_changes_just_what_it_names(rig, part):
    chip = rig.model(part)
    for group in "registers", "ram":
        for name in chip[group]:
            before = chip[group]
            chip.scramble(name)
            after = chip[group]
            assert {key for key in before if before[key] != after[key]} == {
                name}
    assert refusal(chip, "scramble nothing") == errno.EINVAL


@pytest.mark.parametrize("part", MODELS)
def test_power_on_brings_random_ram(rig, part):
    chip = rig.model(part)
    before = chip["ram"]
    chip.power_on()
    for name, contents in chip["ram"].items():
        assert contents != before[name] and len(set(chip.ram(name))) > 4


def test_power_on_needs_no_reset_or_wait(rig):
    host = SpiHost(rig, reset=False)
    host.chip.power_on()
    assert host.light().lit


def test_chips_can_share_lines(rig):
    first = GpioHost(rig, "ht1621")
    second = rig.model("ht1621", cs_line=7)
    assert first.light().lit
    assert second["bits"] == 0


def test_regulator_powers_a_chip_and_a_client_can_return(rig):
    chip = rig.model("sink", vdd_line=4)
    assert not chip["powered"]
    client = rig.node(rig.spi, 'thing@0 { compatible = "a,b"; reg = <0>; };',
                      extra="""supply { compatible = "regulator-fixed";
                               regulator-name = "vdd"; regulator-boot-on;
                               gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;
                               enable-active-high; };""", load=False)
    assert chip["powered"] and client.read("modalias") == "spi:b"
    client.remove()
    assert not client.path.exists()
    client.add()
    assert client.path.exists()


def test_state_parses_from_a_console(rig):
    chip = GpioHost(rig, "fm1905").light()
    text = f"$ cat\r\n{chip.path.read_text()}{rig.spi.path.read_text()}$ "
    glass, bus = parse(text)
    assert glass.lit and glass.nibbles == "0" * 32 and bus["type"] == "spi"
