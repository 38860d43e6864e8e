# SPDX-License-Identifier: GPL-2.0-only
"""A Raspberry Pi in outline: a stock ARM kernel under QEMU, with the
simulator's buses, the shipped overlays and udev.

    result = Board().run("echo Hello > /dev/lcd")
    result.panels["text"].text
"""

import base64
import contextlib
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, Iterator, Mapping, Optional, Sequence, Union

from sim import chip
from sim.boards import fdt, firmware, initramfs
from sim.boards.confine import A_DAY, HUNG, PATIENCE, TIMED_OUT, confined
from sim.boards.host import (ROOT, Command, compiled, locked, need, outdated,
                             run, sources, stage)
from sim.boards.kernels import Kernel, stock
from sim.boards.progress import step

# Snapshots of the simulator's buses and chips (sim/chip.py), by node name.
Panels = dict[str, Any]

PANELS = '/include/ "panels.dtsi"\n'
# The firmware's framebuffer, which is fb0 while a Pi boots
MONITOR = '/include/ "monitor.dtsi"\n'
CONFIG = ("st7565r", "splc792a", "ht162x,pdc-6x1")
DRIVERS = ("st7565r", "splc792a", "ht162x")
# What the overlays' optional nodes and the drivers' interfaces need.
STOCK_MODULES = ("evdev", "fixed", "gpio_backlight", "ledtrig_timer")

# The emulator, the CPU of a Pi 4 or a Pi 2, and the machine
MACHINES = {
    "arm64": ("qemu-system-aarch64", "cortex-a72", "virt"),
    "armhf": ("qemu-system-arm", "cortex-a7", "virt,highmem=off"),
}
QEMU_OPTIONS = ["-m", "512", "-nic", "none", "-display", "none", "-no-reboot",
                "-rtc", "base=2025-01-01,clock=vm"]
# The guest can write nothing on the host but its console.
CONSOLE_MIB = 64
# However much it prints
TIME_LIMIT = 3600.0
# Kernel messages stay off the console, where they could split a record.
# QEMU starts programs faster if their addresses are the same each time.
CMDLINE = "console=ttyAMA0 loglevel=1 panic=-1 cryptomgr.notests norandmaps"
# With several CPUs time is the host's, and udev must not mind a slow host.
REAL_TIME = f"udev.event_timeout={A_DAY:.0f}"

RECORD = re.compile(rb"\x1e(\w+) ([^\x1f]*)\x1f")
WARNING = re.compile(r"WARNING:|BUG:|Oops|Call trace:|Kernel panic")
BROKEN_RULE = re.compile(r"monolcd-sim.*: ([a-z-]+) (?:error|warning): ")


class Failure(SystemExit):
    """The guest crashed, warned, broke a chip's rule or failed its script."""


@dataclass
class Result:
    output: str                 # of the script
    log: str                    # of the kernel
    snapshots: list[Panels]     # one for each "panels", and one at the end

    @property
    def panels(self) -> Panels:
        return self.snapshots[-1]


def parse_panels(text: str) -> Panels:
    return {part["name"]: part for part in chip.parse(text)}


def decode(payload: bytes) -> str:
    return base64.b64decode(payload).decode(errors="replace")


def last_stage(console: IO[bytes]) -> str:
    said = os.pread(console.fileno(), os.fstat(console.fileno()).st_size, 0)
    stage = dict(RECORD.findall(said)).get(b"stage")
    return decode(stage).strip() if stage else "the kernel is starting"


def build_drivers(kernel: Kernel) -> list[Path]:
    """Build as a user does, with "make KDIR=..."."""
    with locked(kernel.release):
        tree = stage(kernel.release)
        with outdated(tree / "stamp", tree / "Makefile", tree / "Kbuild",
                      *sources(tree / "drivers"), *kernel.recipe) as changed:
            if changed:
                with step(f"Building the drivers for Linux {kernel.release}",
                          compiled(tree)):
                    kernel.make(tree, f"KDIR={kernel.headers}")
    return [tree / f"{name}.ko" for name in DRIVERS]


def build_simulator(kernel: Kernel) -> Path:
    with locked(kernel.release):
        folder = stage(kernel.release) / "sim/module"
        with outdated(folder / "stamp", *sources(folder),
                      *kernel.recipe) as changed:
            if changed:
                with step(f"Building the simulator for {kernel.release}",
                          compiled(folder)):
                    kernel.make(kernel.headers, f"M={folder}", "modules")
    return folder / "monolcd_sim.ko"


def static_program(source: Path, program: Path) -> Path:
    need("gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross")
    run(["aarch64-linux-gnu-gcc", "-static", "-O2", "-Wall", "-Werror",
         "-o", program, source])
    return program


def pi_tree(config: Sequence[str], dts: str = "", machine: str = "/dts-v1/;",
            overlays: Optional[Mapping[str, str]] = None) -> fdt.Node:
    """pi.dtsi and more source, after these dtoverlay= values."""
    tree = fdt.compile_source(f'{machine}\n/include/ "pi.dtsi"\n{dts}')
    for line in config:
        name, *parameters = line.split(",")
        source = (overlays or {}).get(name) or (
            ROOT / f"dts/{name}-overlay.dts").read_text()
        firmware.apply(tree, fdt.compile_source(source), parameters)
    return tree


@dataclass
class Board:
    kernel: Kernel = field(default_factory=stock)
    dts: str = PANELS                       # follows pi.dtsi
    config: Sequence[str] = CONFIG          # dtoverlay= values
    overlays: Mapping[str, str] = field(default_factory=dict)   # more source
    drivers: Optional[Sequence[Path]] = None    # instead of building ours
    modules: Sequence[Path] = ()            # more; see Kernel.build()
    stock_modules: Sequence[str] = STOCK_MODULES
    files: Mapping[str, Path] = field(default_factory=dict)     # by guest path
    cmdline: str = ""
    excused: Sequence[str] = ()             # rules that may be broken
    show: bool = True                       # build and install monolcd show
    cpus: int = 1                           # with more, time is the host's

    def qemu(self, more: str = "") -> Command:
        program, cpu, machine = MACHINES[self.kernel.arch]
        return [program, "-cpu", cpu, "-smp", str(self.cpus), *QEMU_OPTIONS,
                "-M", f"{machine},dtb-randomness=off{more}"]

    def device_tree(self, scratch: Path) -> bytes:
        virt = scratch / "virt.dtb"
        run(self.qemu(f",dumpdtb={virt}"))
        tree = pi_tree(self.config, self.dts,
                       run(["dtc", "-q", "-O", "dts", virt]), self.overlays)
        # The kernel would wait for a pin controller. The simulator sets pulls.
        for node in tree.walk():
            if "pinctrl-0" in node.props:
                node.props["sim-pinctrl-0"] = node.props.pop("pinctrl-0")
        return fdt.flatten(tree)

    def lay_out(self, script: Optional[str], scratch: Path) -> None:
        """Make the files initrd and dtb."""
        need("qemu-system-arm", "device-tree-compiler")
        drivers = build_drivers(self.kernel) if self.drivers is None \
            else self.drivers
        modules = [build_simulator(self.kernel), *drivers, *self.modules]
        files = initramfs.show_files(self.kernel.arch) if self.show else {}
        root = scratch / "root"
        with step("Putting the board together"):
            initramfs.create(root, self.kernel, modules, self.stock_modules,
                             {**files, **self.files})
            initramfs.add_firmware(root, self.config)
            if script is not None:
                (root / "script").write_text(script, encoding="utf-8")
            initramfs.pack(root, scratch / "initrd")
            (scratch / "dtb").write_bytes(self.device_tree(scratch))

    @contextlib.contextmanager
    def boot(self, script: Optional[str], patience: float,
             console: Union[int, IO[bytes]],
             ) -> Iterator["subprocess.Popen[bytes]"]:
        """Start QEMU; with no script, for a prompt."""
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            self.lay_out(script, scratch)
            # An instruction is a nanosecond, however busy the host is. Idle
            # time is skipped unless a person is waiting in it.
            clock = ["-icount", f"shift=0,sleep={'off' if script else 'on'}"]
            cmdline = f"{CMDLINE} {self.cmdline}"
            if self.cpus > 1:
                clock, cmdline = [], f"{cmdline} {REAL_TIME}"
            with confined(
                    [*self.qemu(), *clock,
                     "-kernel", self.kernel.image,
                     "-chardev", "stdio,id=tty,signal=off",
                     "-serial", "chardev:tty", "-initrd", scratch / "initrd",
                     "-dtb", scratch / "dtb", "-append", cmdline],
                    max(patience, TIME_LIMIT), CONSOLE_MIB, patience,
                    stdout=console,
                    stdin=subprocess.DEVNULL if script else None) as qemu:
                yield qemu

    def run(self, script: str, timeout: float = PATIENCE) -> Result:
        """Run a script as root, under "sh -e", and power off.

        One that needs more than the timeout, of the guest's own time, must
        tell of its progress: echo round 3 | to-host stage
        """
        with tempfile.TemporaryFile("a+b") as console:
            with self.boot(script, timeout, console) as qemu, step(
                    "Running the board", lambda: last_stage(console)):
                hung = qemu.wait() in (HUNG, TIMED_OUT)
            console.seek(0)
            said = console.read() + (b"\nBUG: the guest hung\n" * hung)
        return judge(said, self.excused)


def judge(console: bytes, excused: Sequence[str]) -> Result:
    records = [(kind.decode(), decode(payload))
               for kind, payload in RECORD.findall(console)]
    last = dict(records)
    printed = RECORD.sub(b"", console).decode(errors="replace")
    result = Result(
        last.get("output", ""), last.get("log", "") + printed,
        [parse_panels(text) for kind, text in records if kind == "panels"])

    # The log, unlike the last snapshot, also covers the shutdown.
    problems = [line for line in result.log.splitlines()
                if WARNING.search(line)
                or set(BROKEN_RULE.findall(line)) - set(excused)]
    if "log" not in last:
        problems.append("the guest stopped early")
    elif int(last["status"]):
        problems.append(f"the script failed with status {int(last['status'])}")
    if problems:
        since_boot = result.log.split("TERM=linux\n")[-1]
        raise Failure("\n".join([since_boot, result.output, *problems]))
    return result
