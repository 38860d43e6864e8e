# SPDX-License-Identifier: GPL-2.0-only
"""make test and make soak."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from sim.boards import uml
from sim.boards.host import ROOT, need, say

FOLDERS = ["tests/uml", "tests/arm64", "tests/host"]
# The programs that the guests of tests/uml run
CLIENTS = ["beep", "ffmpeg", "fbset", "fonts-dejavu-core", "imagemagick",
           "iproute2", "libdrm-tests", "mpv", "python3-pil", "seatd", "sway",
           "systemd", "udev", "util-linux"]
SOAK_OPERATIONS = 1_000_000


def run(selection: str, reports: Path) -> int:
    """Run a path, or what matches in tests/uml; return pytest's status."""
    is_path = selection.startswith("tests/")
    if is_path and not selection.startswith("tests/uml"):
        need("python3-pytest")
        report = tempfile.mkstemp(".xml", dir=reports)[1]
        return subprocess.call(
            [sys.executable, "-m", "pytest", "-v", "--no-header", "-p",
             "no:cacheprovider", f"--junit-xml={report}", selection], cwd=ROOT)

    need(*CLIENTS)
    if not Path("/bin/busybox").exists():
        need("busybox")
    return uml.pytest([selection] if is_path else ["-k", selection], reports)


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
        options.selections = ["tests/uml/test_random.py"]

    with tempfile.TemporaryDirectory() as reports:
        broken = [selection for selection in options.selections
                  if run(selection, Path(reports))]
        passed, failed = count(Path(reports))

    # pytest can also fail without a test to blame, as when none matches.
    failed = failed or broken
    for name in failed:
        say(f"FAILED {name}")
    print(f"{passed} passed, {len(failed)} failed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
