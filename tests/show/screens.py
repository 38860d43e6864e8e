# SPDX-License-Identifier: GPL-2.0-only
"""What the scripts in examples/ send to monolcd show, at a moment or later.

The manual's pictures and the benchmark draw these. A test holds the scripts
to the first of each.
"""

from typing import Callable, NamedTuple


class Example(NamedTuple):
    options: list[str]
    lines: Callable[[int], list[str]]   # at its nth update


def menu(n: int) -> list[str]:
    items = "Name", "Address", "Uptime", "Load", "Kernel"
    return [f"\033[7m▶ {item}\033[m" if number == (n + 1) % len(items) else
            f"  {item}" for number, item in enumerate(items)]


EXAMPLES = {
    "clock": Example(
        ["--layout", "--big", "1", "--align", "center"],
        lambda n: [f"06:{(30 + n) % 60:02}", "Fri 25 December"]),
    "weather": Example(
        ["--layout", "--big", "1"],
        lambda n: [f"⛅{21.5 + n % 20 / 10:.1f}°C",
                   f"{48 + n % 3}% RH\t1013 hPa"]),
    "playing": Example(
        ["--layout"],
        lambda n: ["A Rather Long Title In Several Movements",
                   f"1:{n % 60:02}\t[{(60 + n) * 100 // 150}%]\t2:30",
                   "The Example Quartet "]),
    "menu": Example(["--layout"], menu),
}
