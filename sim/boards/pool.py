# SPDX-License-Identifier: GPL-2.0-only
"""Share tests among pytest processes, one to a core, in guests or on the host.

The workers of a suite all collect the same tests, and take them as they become
free. tests/worker.py is their side of this, and describes what they report.
"""

import json
import os
import re
import shlex
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Optional, Protocol, Sequence, TextIO
from xml.etree import ElementTree

from sim.boards.host import need
from sim.boards.progress import say, step

PYTEST = ["/usr/bin/python3", "-m", "pytest", "--rootdir=.", "--no-header",
          "-p", "no:cacheprovider", "-p", "tests.worker"]
# pytest's statuses for success, and for having nothing to do
HARMLESS = (0, 5)
# A suite that has run for this long is worth another worker, whatever is left.
SLOW_S = 20

# By the name of each test, why it failed, or "" if it passed
Outcomes = dict[str, str]


@dataclass(frozen=True)
class Result:
    """How a worker or a guest ended. The status is None if it crashed or
    hung."""
    status: Optional[int]
    output: str
    console: str


class Worker(Protocol):
    folder: Path

    def poll(self) -> Optional[Result]:
        """The result once it has ended, until then None"""

    def stop(self) -> None:
        """End it now"""


@dataclass
class Suite:
    name: str
    exchange: Path              # holds the folders of its workers
    start: Callable[[], Worker]
    share: int = 0              # fewer turns than this do not pay for a worker
    tests: list[str] = field(default_factory=list)
    turns: int = 1              # until the first worker has counted them
    began: float = field(default_factory=time.monotonic)

    @property
    def stopped(self) -> bool:
        return (self.exchange / "stop").exists()

    def wants_more_than(self, workers: int) -> bool:
        if self.stopped or (workers and not self.tests):
            return False
        left = self.turns - len(list(self.exchange.glob("taken-*")))
        slow = time.monotonic() - self.began > SLOW_S
        return left > (0 if slow else workers * self.share)


@dataclass
class Seat:
    """A worker, and what is known of it"""
    suite: Suite
    worker: Worker
    test: str = ""
    since: float = 0
    heard: int = 0
    has_excuse: bool = False

    def news(self) -> list[dict[str, Any]]:
        with open(self.worker.folder / "events", "a+b") as file:
            file.seek(self.heard)
            lines = file.read().split(b"\n")[:-1]
        self.heard += sum(len(line) + 1 for line in lines)
        return [json.loads(line) for line in lines]


def rerun_command(test: str) -> str:
    """T passes through the user's shell, make, and then make's shell."""
    word = re.sub(r"[^\w\[\]/:.,+=@%-]", r"\\\g<0>", test).replace("$", "$$")
    settings = [f"{name}={shlex.quote(value)}"
                for name, value in sorted(os.environ.items())
                if name.startswith("MONOLCD_") and name != "MONOLCD_CACHE"]
    return " ".join([*settings, f"make test T={shlex.quote(word)}"])


class Pool:
    def __init__(self, suites: Sequence[Suite], jobs: int,
                 log: Optional[TextIO] = None, names: bool = False) -> None:
        """With a log, the workers are quiet, and each failure is printed in
        full. Ask for names to have those that pass printed too."""
        self.suites, self.jobs = suites, jobs
        self.log, self.names = log, names
        self.seats: list[Seat] = []
        self.outcomes: Outcomes = {}

    def how_far(self) -> str:
        total = sum(len(suite.tests) for suite in self.suites)
        failed = sum(map(bool, self.outcomes.values()))
        now = [seat.test.partition("[")[0].removeprefix("tests/") or "starting"
               for seat in self.seats]
        return (f"{len(self.outcomes)} of {total} done, {failed} failed; "
                + ", ".join(now))

    def record(self, test: str, failure: str) -> None:
        if self.outcomes.get(test):
            return
        self.outcomes[test] = failure
        if failure:
            say(f"FAILED {test}\n" + f"{failure}\n" * bool(self.log)
                + f"== To run it again: {rerun_command(test)}")
        elif self.names:
            say(f"passed {test}")

    def hear(self, seat: Seat, event: dict[str, Any]) -> None:
        if "needs" in event:
            need(*event["needs"])
            seat.has_excuse = True
        elif "tests" in event:
            seat.suite.tests, seat.suite.turns = event["tests"], event["turns"]
        elif "began" in event:
            seat.test, seat.since = event["began"], time.monotonic()
        else:
            self.record(event["ended"], event["failure"])
            if self.log and seat.test:
                self.log.write(f"{time.monotonic() - seat.since:6.1f} s "
                               f"{seat.test}\n")
            seat.test = ""
            seat.has_excuse |= bool(event["failure"])

    def attend(self, seat: Seat) -> None:
        result = seat.worker.poll()
        for event in seat.news():
            self.hear(seat, event)
        if not result:
            return
        self.seats.remove(seat)
        last_words = ""
        if self.log:
            self.log.write(result.output)
            last_words = result.output[-4000:]
        if seat.test:
            self.record(seat.test, f"{last_words}\nIt crashed or hung.")
        elif result.status is None or not (
                result.status in HARMLESS or seat.has_excuse):
            self.record(seat.suite.name, f"{last_words}\npytest failed.")
            # A successor would fare no better.
            (seat.suite.exchange / "stop").touch()
        elif result.status in HARMLESS and not seat.suite.tests:
            seat.suite.turns = 0

    def hire(self) -> bool:
        """Start a worker for the suite that has fewest, and could use one."""
        def staff(suite: Suite) -> int:
            return sum(seat.suite is suite for seat in self.seats)

        if len(self.seats) < self.jobs:
            for suite in sorted(self.suites, key=staff):
                if suite.wants_more_than(staff(suite)):
                    self.seats.append(Seat(suite, suite.start()))
                    return True
        return False

    def run(self) -> Outcomes:
        try:
            with step("Testing", self.how_far, announce=False):
                while self.hire() or self.seats:
                    time.sleep(0.2)
                    for seat in self.seats[:]:
                        self.attend(seat)
        finally:
            for seat in self.seats:
                seat.worker.stop()
        for suite in self.suites:
            for test in suite.tests:
                if test not in self.outcomes and not suite.stopped:
                    self.record(test, "Its worker ended before it began.")
        return self.outcomes


def write_junit(outcomes: Outcomes, path: Path) -> None:
    suite = ElementTree.Element(
        "testsuite", name=path.stem, tests=str(len(outcomes)),
        failures=str(sum(map(bool, outcomes.values()))))
    for test, failure in outcomes.items():
        file, _, name = test.partition("::")
        case = ElementTree.SubElement(suite, "testcase", classname=file,
                                      name=name)
        if failure:
            ElementTree.SubElement(case, "failure").text = "".join(
                char for char in failure if char.isprintable() or char == "\n")
    path.parent.mkdir(parents=True, exist_ok=True)
    ElementTree.ElementTree(suite).write(path)
