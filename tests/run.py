# SPDX-License-Identifier: GPL-2.0-only
"""make test and make soak."""

import argparse
import contextlib
import itertools
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import IO, Optional, Sequence
from xml.etree import ElementTree

from sim.boards import uml
from sim.boards.host import ROOT, need, say

FOLDERS = ["tests/uml", "tests/arm64", "tests/host", "tests/package"]
# The programs that the guests of tests/uml run
CLIENTS = ["beep", "ffmpeg", "fbset", "fonts-dejavu-core", "imagemagick",
           "iproute2", "libdrm-tests", "mpv", "python3-pil", "seatd", "sway",
           "systemd", "udev", "util-linux"]
SOAK_OPERATIONS = 1_000_000


def in_uml(selection: str) -> bool:
    return (selection.startswith("tests/uml")
            or not selection.startswith("tests/"))


def run_in_uml(selection: str, reports: Path) -> int:
    """Run a path, or what matches in tests/uml; return pytest's status."""
    need(*CLIENTS)
    if not Path("/bin/busybox").exists():
        need("busybox")
    is_path = selection.startswith("tests/")
    return uml.pytest([selection] if is_path else ["-k", selection], reports)


def start(path: str, reports: Path,
          output: Optional[IO[str]]) -> "subprocess.Popen[bytes]":
    need("python3-pytest")
    report = tempfile.mkstemp(".xml", dir=reports)[1]
    return subprocess.Popen(
        [sys.executable, "-m", "pytest", "-v", "--no-header", "-p",
         "no:cacheprovider", f"--junit-xml={report}", path],
        cwd=ROOT, stdout=output, stderr=output)


def run(selections: Sequence[str], reports: Path) -> list[str]:
    """Return the selections that failed.

    A QEMU guest keeps one core busy, so those outside tests/uml all start at
    once. Only the first selection prints as it goes.
    """
    with contextlib.ExitStack() as stack:
        started = {}
        for path in itertools.filterfalse(in_uml, selections):
            output = None if path == selections[0] else stack.enter_context(
                tempfile.TemporaryFile("w+", errors="replace"))
            started[path] = start(path, reports, output), output
            stack.callback(started[path][0].terminate)

        broken = [selection for selection in filter(in_uml, selections)
                  if run_in_uml(selection, reports)]
        for path, (pytest, output) in started.items():
            say(f"Waiting for {path}")
            if pytest.wait():
                broken.append(path)
            if output:
                output.seek(0)
                print(output.read(), end="", flush=True)
    return broken


def count(reports: Path) -> tuple[int, list[str]]:
    """How many tests passed, and which did not. A skip is a failure."""
    outcomes: dict[str, bool] = {}
    for report in reports.glob("*.xml"):
        if not report.stat().st_size:
            continue
        for case in ElementTree.parse(report).iter("testcase"):
            name = f"{case.get('classname')}::{case.get('name')}"
            outcomes[name] = outcomes.get(name, True) and not any(
                child.tag in ("failure", "error", "skipped") for child in case)
    return (sum(outcomes.values()),
            sorted(name for name, passed in outcomes.items() if not passed))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("selections", nargs="*", default=FOLDERS,
                        help="paths under tests/, or words of a test's name")
    parser.add_argument("--soak", action="store_true")
    options = parser.parse_args()
    if options.soak:
        os.environ.setdefault("MONOLCD_SOAK", str(SOAK_OPERATIONS))
        options.selections = ["tests/uml/common/test_random.py"]

    with tempfile.TemporaryDirectory() as reports:
        broken = run(options.selections, Path(reports))
        passed, failed = count(Path(reports))

    # pytest can also fail without a test to blame, as when none matches.
    failed = failed or broken
    for name in failed:
        say(f"FAILED {name}")
    print(f"{passed} passed, {len(failed)} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
