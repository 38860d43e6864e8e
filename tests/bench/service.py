# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd-status costs with three panels, on a Pi's shell and tools."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Iterator

from sim.boards import arm64, debian, initramfs
from sim.boards.kernels import Kernel

from .show import numbers

HERE = Path(__file__).parent
PACKAGES = "dash", "mawk", "coreutils", "grep", "iproute2", "util-linux"
PROGRAMS = {"sh": "dash", "awk": "mawk"} | {
    name: name for name in "cat dd df grep ip setsid sleep".split()}
SCRIPTS = {"stock": "The stock screen", "copy": "A copy of it in /etc"}
# The difference between two runs leaves out the cost of starting.
SECONDS = 5, 35
MINUTES = 0.5
UPDATES = 3 * 10

SCRIPT = """
ip link set lo up
ip address add 192.0.2.23/24 dev lo
ip route add default dev lo
started() { awk '$1 == "processes" { print $2 }' /proc/stat; }
measure() {
    echo "the $1 script for $2 s" | to-host stage
    before=$(started)
    cost=$(PATH=/pi:$PATH /bench/cost call sh -c \
        "sh /usr/lib/monolcd/monolcd-status & sleep $2; kill \\$!; wait")
    echo "$1 $2 $(($(started) - before)) $cost"
}
for seconds in %s; do measure stock $seconds; done
cp /usr/share/monolcd/status.sh /etc/monolcd
for seconds in %s; do measure copy $seconds; done
"""


def tools() -> dict[str, Path]:
    """Debian's programs and their libraries, by their paths in the guest."""
    root = debian.programs("arm64", PACKAGES)
    found = initramfs.by_name(root)
    programs = {f"/pi/{name}": found[real] for name, real in PROGRAMS.items()}
    return programs | initramfs.libraries(list(programs.values()), root)


def boot(kernel: Kernel) -> str:
    seconds = " ".join(map(str, SECONDS))
    with TemporaryDirectory() as scratch:
        cost = arm64.static_program(HERE / "cost.c", Path(scratch, "cost"))
        return arm64.Board(
            kernel, cmdline="fbcon=map:9",
            files={"/bench/cost": cost, **tools()}
        ).run(SCRIPT % (seconds, seconds)).output


def rows(output: str) -> Iterator[list[str]]:
    yield ["monolcd-status", "Processes a minute",
           "A driver's update, million instructions"]
    for name, title in SCRIPTS.items():
        short, long = (numbers(output, f"{name} {seconds}")
                       for seconds in SECONDS)
        yield [title, f"{(long[0] - short[0]) / MINUTES:.0f}",
               f"{(long[1] - short[1]) / UPDATES / 1e6:.2f}"]
