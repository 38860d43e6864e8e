# SPDX-License-Identifier: GPL-2.0-only
"""A board that a test puts together from chip models and client nodes."""

import os
import random
import re
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from rig import kernel
from sim.chip import find

DRIVERS = ("st7565r", "splc792a", "ht162x")

# Varies what no test may depend on: its moment of starting, and random data.
SEED = int(os.environ.get("MONOLCD_SEED", 0))
# The kernel rounds timers of up to five minutes to a divisor of this.
TIMER_WHEEL = 5.12
# The clock's step. Where in one a test starts is up to the tests before it.
TICK_NS = 256

# dtc has no preprocessor, so the rig fills these in.
MACROS = {
    "GPIO_ACTIVE_HIGH": 0, "GPIO_ACTIVE_LOW": 1, "GPIO_PULL_UP": 16,
    "IRQ_TYPE_EDGE_RISING": 1, "IRQ_TYPE_EDGE_FALLING": 2,
}

BUSES = """&{{/}} {{
    gpio: gpio {{
        compatible = "monolcd,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
        interrupt-controller;
        #interrupt-cells = <2>;
        {gpio}
    }};
    spi0: spi {{
        compatible = "monolcd,sim-spi";
        #address-cells = <1>;
        #size-cells = <0>;
        {spi}
    }};
    i2c1: i2c {{
        compatible = "monolcd,sim-i2c";
        #address-cells = <1>;
        #size-cells = <0>;
        {i2c}
    }};
}};"""
LABELS = {"spi": "&spi0", "i2c": "&i2c1", "platform": "&{/}"}


@dataclass(frozen=True)
class Wiring:
    """How a part is wired unless a test says otherwise, and its client."""
    bus: str
    compatible: str = ""
    address: Optional[int] = None
    lines: dict = field(default_factory=dict)


THREE_WIRES = {"cs_line": 5, "wr_line": 6, "data_line": 13}
FIVE_WIRES = {**THREE_WIRES, "rd_line": 19, "irq_line": 26}
PARTS = {
    "st7565r": Wiring("spi", "sitronix,st7565r", 0,
                      {"a0_line": 24, "reset_line": 25}),
    "splc792a": Wiring("i2c", "sunplus,splc792a", 0x3e, {"reset_line": 17}),
    "st7032": Wiring("i2c", "sitronix,st7032", 0x3e, {"reset_line": 17}),
    "ht1621": Wiring("platform", "holtek,ht1621", lines=FIVE_WIRES),
    "ht1622": Wiring("platform", "holtek,ht1622", lines=FIVE_WIRES),
    "fcd1622": Wiring("platform", "fullway,fcd1622", lines=FIVE_WIRES),
    "fm1905": Wiring("platform", "finemade,fm1905", lines=THREE_WIRES),
    "fm1906": Wiring("platform", "finemade,fm1906",
                     lines={**THREE_WIRES, "rd_line": 19}),
    "sink": Wiring("spi", address=0),
}

# The client's property for each of the model's pins
CLIENT_PINS = {
    "a0_line": "dc-gpios = <&gpio {} GPIO_ACTIVE_HIGH>;",
    "reset_line": "reset-gpios = <&gpio {} GPIO_ACTIVE_LOW>;",
    "cs_line": "cs-gpios = <&gpio {} GPIO_ACTIVE_LOW>;",
    "wr_line": "wr-gpios = <&gpio {} GPIO_ACTIVE_LOW>;",
    "rd_line": "rd-gpios = <&gpio {} GPIO_ACTIVE_LOW>;",
    "data_line": "data-gpios = <&gpio {} GPIO_ACTIVE_HIGH>;",
    "irq_line": "interrupts-extended = <&gpio {} IRQ_TYPE_EDGE_FALLING>;",
}


def properties(values):
    """Keyword arguments as dts."""
    text = ""
    for key, value in values.items():
        name = key.replace("_", "-")
        if value is True:
            text += f"{name};\n"
        elif value is not None and value is not False:
            controller = "&gpio " if key.endswith("_line") else ""
            text += f"{name} = <{controller}{value}>;\n"
    return text


class Client:
    """A driver's device, which comes and goes with its overlay."""

    def __init__(self, bus, node, overlay, load):
        self._bus = Path("/sys/bus", bus)
        self._node = node
        self._overlay = overlay
        self._load = load
        self.path = None

    def add(self):
        self._overlay.add()
        self.path, = (device for device in (self._bus / "devices").iterdir()
                      if (device / "of_node").resolve().name == self._node)
        if self._load and not self.bound:
            # As udev would, so a missing alias shows.
            kernel.modprobe(self.read("modalias"))

    def remove(self):
        self._overlay.remove()

    @property
    def bound(self):
        return (self.path / "driver").exists()

    def bind(self):
        """Probe again; a probe that fails raises its error."""
        driver, = (path for name in DRIVERS
                   if (path := self._bus / "drivers" / name).exists())
        self.write(driver / "bind", self.path.name)

    def unbind(self):
        (self.path / "driver/unbind").write_text(self.path.name)

    def read(self, name):
        return (self.path / name).read_text().removesuffix("\n")

    def write(self, name, value):
        """Write a value to an attribute, exactly as given, in one call."""
        with open(self.path / name, "wb", buffering=0) as file:
            file.write(value if isinstance(value, bytes)
                       else str(value).encode())


class Rig:
    def __init__(self, log):
        self.log = log.lines
        self._board = []
        self._overlays = []
        self._modules = []
        self._buses = {}
        self._chips = {}
        if not kernel.loaded("monolcd_sim"):
            kernel.modprobe("monolcd_sim", f"seed={SEED}")
        # Time has stood still, so work left from earlier has yet to run.
        time.sleep(1)
        # Timers then fall the same way whichever tests went before.
        start = random.Random(SEED).uniform(0, TIMER_WHEEL)
        time.sleep((start - time.monotonic()) % TIMER_WHEEL)

    def _add_to_board(self, dts, labels=False):
        self._board.append(kernel.Overlay(dts, labels))
        self._board[-1].add()

    def buses(self, gpio=(), spi=(), i2c=()):
        assert not self._buses, "the buses are already there"
        self._add_to_board(BUSES.format(gpio=properties(dict(gpio)),
                                        spi=properties(dict(spi)),
                                        i2c=properties(dict(i2c))), True)
        self._buses = {name: find(name) for name in ("gpio", "spi", "i2c")}

    def _bus(self, name):
        if not self._buses:
            self.buses()
        return self._buses[name]

    gpio = property(lambda self: self._bus("gpio"))
    spi = property(lambda self: self._bus("spi"))
    i2c = property(lambda self: self._bus("i2c"))

    def model(self, part, bus=None, address=None, **values):
        """Add a chip. Only the sink needs to be told its bus."""
        usual = PARTS[part]
        wiring = Wiring(bus.path.name if bus else usual.bus, usual.compatible,
                        usual.address if address is None else address,
                        {**usual.lines, **values})
        dts = f'compatible = "monolcd,sim-{part}";\n{properties(wiring.lines)}'
        if wiring.address is not None:
            dts += f"bus = <{LABELS[wiring.bus]} {wiring.address}>;"

        self._bus("gpio")
        # IRQ is an open drain, for which the overlay turns the pull-up on.
        if wiring.lines.get("irq_line") is not None:
            self.gpio.run(f"pull {wiring.lines['irq_line']} 1")
        name = f"{part}-model{len(self._chips)}"
        label = "supply: " if values.get("supply") else ""
        self._add_to_board(f"&{{/}} {{ {label}{name} {{ {dts} }}; }};",
                           bool(label))
        chip = find(name)
        self._chips[chip] = wiring
        return chip

    def _overlay(self, dts):
        self._bus("gpio")
        self._overlays.append(kernel.Overlay(
            re.sub("|".join(MACROS), lambda name: str(MACROS[name[0]]), dts)))
        return self._overlays[-1]

    def overlay(self, dts):
        overlay = self._overlay(dts)
        overlay.add()
        return overlay

    def _client(self, bus, dts, extra, load, amendment=""):
        name = re.search(r"([\w,.+@-]+)\s*\{", dts)[1]
        text = f"&{{/}} {{ {extra} }};\n" if extra else ""
        text += f"{LABELS[bus]} {{ {dts} }};\n{amendment}"
        client = Client(bus, name, self._overlay(text), load)
        client.add()
        return client

    def node(self, bus, dts, extra="", load=True):
        return self._client(bus.path.name if bus else "platform", dts, extra,
                            load)

    def client(self, chip, dts="", extra="", load=True):
        wiring = self._chips[chip]
        name = chip.path.name.replace("model", "client")
        body = f'compatible = "{wiring.compatible}";\n' + "".join(
            text.format(wiring.lines[pin]) for pin, text in CLIENT_PINS.items()
            if wiring.lines.get(pin) is not None)
        if wiring.address is not None:
            name += f"@{wiring.address:x}"
            body += f"reg = <{wiring.address}>;"
        if wiring.lines.get("supply"):
            body += "vdd-supply = <&supply>;"
        if wiring.bus == "spi":
            body += "spi-max-frequency = <10000000>;"
        return self._client(wiring.bus, f"client: {name} {{ {body} }};", extra,
                            load, f"&client {{ {dts} }};")

    def modprobe(self, name, **parameters):
        assert not kernel.loaded(name), f"{name} is already loaded"
        self._modules.append(name)
        kernel.modprobe(name, " ".join(f"{key}={value}" for key, value
                                       in parameters.items()))

    def rmmod(self, name):
        kernel.rmmod(name)

    def close(self):
        """Take everything down, and return the rules that were broken."""
        for overlay in reversed(self._overlays):
            overlay.remove()
        for name in (*reversed(self._modules), *DRIVERS):
            if kernel.loaded(name):
                self.rmmod(name)
        broken = [f"{part.path.name}: {report}"
                  for part in (*self._buses.values(), *self._chips)
                  for report in part.reports]
        for overlay in reversed(self._board):
            overlay.remove()
        return broken
