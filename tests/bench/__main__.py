# SPDX-License-Identifier: GPL-2.0-only
"""Run the workloads and print the table. See Documentation/performance.md."""

import argparse
import json
import re
import tempfile
from pathlib import Path
from typing import Any, Iterator, NamedTuple, Sequence

from sim.boards import arm64, kernels
from sim.boards.host import say

from . import memory, optimum, peers, service, show, streams
from .workloads import SPI_HZ, Case, cases

HERE = Path(__file__).parent
BYPASS = "/sys/module/monolcd_sim/parameters/bypass"
DEVICES = {"st7565r": "spi st7565r spi0.0",
           "splc792a": "i2c splc792a 1-003e",
           "ht162x": "platform ht162x segment-lcd"}
RUNS = 9


class Run(NamedTuple):
    start: int
    busy: int
    idle: int
    state: dict[str, Any]


def script(todo: Sequence[Case]) -> Iterator[str]:
    yield ". /bench/guest.sh; character_lcd splc792a 3e"
    yield from (f"allocations {device}" for device in DEVICES.values())
    # Once with the chips, for the traffic; then with the buses doing nothing.
    for bypass, runs in (0, 1), (1, RUNS):
        yield f"echo {bypass} >{BYPASS}"
        prepared = ""
        for number, case in enumerate(todo):
            if case.prepare != prepared:
                yield (prepared := case.prepare)
            node = "gpio" if bypass and case.driver == "ht162x" else case.node
            yield (f"/bench/measure {case.target} /bench/{number}.before "
                   f"/bench/{number}.after /sys/kernel/debug/monolcd/{node} "
                   f"{runs} | sed 's/^/case {number} {bypass} /'")


def boot(kernel: kernels.Kernel, modules: dict[str, Path],
         todo: Sequence[Case]) -> str:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        arm64.static_program(HERE / "measure.c", scratch / "measure")
        for number, case in enumerate(todo):
            (scratch / f"{number}.before").write_bytes(case.before)
            (scratch / f"{number}.after").write_bytes(case.after)
        files = [*scratch.iterdir(), HERE / "guest.sh", modules["lcd2s"],
                 modules["splc792a"]]
        result = arm64.Board(
            kernel, arm64.PANELS + (HERE / "peers.dtsi").read_text(),
            modules=[modules[name] for name in (
                "ssd130x", "ssd130x-spi", "fbtft", "fb_uc1701")],
            files={f"/bench/{path.name}": path for path in files},
            cmdline="fbcon=map:9",
            excused=["stretched", "incomplete"]).run("\n".join(script(todo)))
    # The excuse is for the boot alone, whose report guest.sh has dropped.
    if reports := result.panels["ht1622-chip"].reports:
        raise arm64.Failure(f"ht1622-chip: {reports}")
    return result.output


def runs(output: str, number: int, bypass: int) -> list[Run]:
    return [Run(int(start), int(busy), int(idle), json.loads(state))
            for start, busy, idle, state in re.findall(
                rf"^case {number} {bypass} (\d+) (\d+) (\d+) (.*)$", output,
                re.M)]


def milliseconds(us: float) -> str:
    return f"{us / 1000:.3f}" if us else ""


def traffic_row(case: Case, wired: Run, bare: Sequence[Run]) -> list[str]:
    """Housekeeping only ever adds, so take the least of the runs."""
    unit, messages = (("bits", "frames") if case.driver == "ht162x"
                      else ("bytes", "transfers"))
    sent = wired.state[unit]
    bus_us = (wired.state.get("wire_ns", 0) / 1000
              + wired.state[messages] * case.message_us)
    cpu_us = min(run.state["last_ns"] - run.start for run in bare) / 1000
    busy = min(run.busy for run in bare) - min(run.idle for run in bare)
    first = case.driver in DEVICES
    return [case.workload * first, case.driver, f"{sent} {unit}",
            f"{wired.state[messages]}", milliseconds(bus_us),
            milliseconds(case.least_us * first),
            f"{(bus_us + cpu_us) / 1000:.2f}" * (sent > 0 and not case.timed),
            f"{busy / 1000:.0f}"]


def whole_frame_row() -> list[str]:
    """What a library that keeps no copy sends, whatever has changed."""
    frame = optimum.whole_frame()
    return ["", "whole frame", f"{frame.size} bytes", f"{frame.messages}",
            milliseconds(frame.us(SPI_HZ)), "", "", ""]


def traffic_rows(todo: Sequence[Case], output: str) -> Iterator[list[str]]:
    order = [case.workload for case in todo]
    for number, case in sorted(enumerate(todo),
                               key=lambda row: order.index(row[1].workload)):
        if case.driver == "ssd130x":
            yield whole_frame_row()
        yield traffic_row(case, runs(output, number, 0)[0],
                          runs(output, number, 1))


def table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join(
        "| " + " | ".join(map(str.ljust, row, widths)) + " |"
        for row in [rows[0], ["-" * width for width in widths], *rows[1:]])


def print_drivers(kernel: kernels.Kernel) -> None:
    say("Building the kernel's own drivers")
    modules = peers.build(kernel) | {
        module.stem: module for module in arm64.build_drivers(kernel)}
    todo = cases()
    output = boot(kernel, modules, todo)

    print(table([["Workload", "Driver", "On the wire", "Messages", "Bus, ms",
                  "Least, ms", "To glass, ms", "Instructions, thousands"],
                 *traffic_rows(todo, output)]), end="\n\n")
    print(table([["Module", "Code and constants, bytes", "A device, bytes"],
                 *memory.rows(kernel, modules, output)]), end="\n\n")


def print_streams(kernel: kernels.Kernel) -> None:
    output = streams.boot(kernel)
    for rows in streams.burst_rows, streams.long_rows:
        print(table(list(rows(output))), end="\n\n")


def print_show(kernel: kernels.Kernel) -> None:
    output = show.boot(kernel)
    for rows in show.text_rows, show.large_rows:
        print(table(list(rows(output))), end="\n\n")


def print_service(kernel: kernels.Kernel) -> None:
    print(table(list(service.rows(service.boot(kernel)))), end="\n\n")


def main() -> None:
    parts = {"drivers": print_drivers, "show": print_show,
             "streams": print_streams, "service": print_service}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=parts, help="this alone")
    wanted = parser.parse_args().part
    kernel = kernels.stock()
    print(f"Linux {kernel.release}\n", flush=True)
    for name in [wanted] if wanted else parts:
        parts[name](kernel)


if __name__ == "__main__":
    main()
