# SPDX-License-Identifier: GPL-2.0-only
"""make test, make test-all and make soak."""

import argparse
import contextlib
import os
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Optional, Sequence

from sim.boards import debian, demo, initramfs, kernels, matrix, source, uml
from sim.boards.host import CORES, ROOT, launch, may_install, meanwhile, need
from sim.boards.pool import (PYTEST, Outcomes, Pool, Result, Suite,
                             rerun_command)
from sim.boards.progress import elapsed, say
from tests import sizes

UML = "tests/uml"
HOST = ["tests/arm64", "tests/host", "tests/package"]
# Each test's time, and all that pytest printed
LOG = ROOT / "build/test.log"
SOAK_OPERATIONS = 1_000_000


class HostWorker:
    """Only its progress, on the standard error, is seen as it runs."""

    def __init__(self, arguments: Sequence[str], exchange: Path) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=exchange))
        with open(self.folder / "output", "wb") as output:
            self.process = subprocess.Popen(
                [*PYTEST, f"--worker={self.folder}", *arguments], cwd=ROOT,
                stdin=subprocess.DEVNULL, stdout=output)

    def poll(self) -> Optional[Result]:
        if (status := self.process.poll()) is None:
            return None
        return Result(status, (self.folder / "output").read_text(
            errors="replace"), "")

    def stop(self) -> None:
        """As by Ctrl-C, which it may have had, so that it ends its guests."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(2)
        self.process.send_signal(signal.SIGINT)
        self.process.wait()


def suite(paths: Sequence[str], options: Sequence[str], exchange: Path,
          quiet: bool) -> Suite:
    arguments = [*paths, *options]
    if paths[0].startswith(UML):
        need(*uml.packages(), *sizes.packages(paths))
        return uml.suite(arguments, exchange, quiet=quiet, name=paths[0])
    need("python3-pytest")
    return Suite(paths[0], exchange, lambda: HostWorker(arguments, exchange))


def run(choices: Sequence[tuple[Sequence[str], Sequence[str]]],
        names: bool = False, quiet: bool = True) -> Outcomes:
    """Run each choice of paths, with its options for pytest, side by side."""
    with contextlib.ExitStack() as stack, open(LOG, "a", 1) as log:
        suites = [suite(paths, options,
                        stack.enter_context(uml.exchange_folder()), quiet)
                  for paths, options in choices if paths]
        outcomes = Pool(suites, CORES, log if quiet else None, names).run()
    return outcomes


def run_selections(selections: Sequence[str]) -> Outcomes:
    paths = [each for each in selections if each.startswith("tests/")]
    choices: list[tuple[Sequence[str], Sequence[str]]] = [
        ([path for path in paths if path.startswith(UML)], []),
        ([path for path in paths if not path.startswith(UML)], [])]
    if words := " or ".join(f"({each})" for each in selections
                            if each not in paths):
        choices += [([UML], ["-k", words]), (HOST, ["-k", words])]
    return run(choices, names=True)


def packages(*parts: str) -> list[str]:
    """Every package that these parts of the tests need."""
    return [*uml.packages(), *demo.packages(),
            *matrix.packages(matrix.TESTED if sizes.RELEASE in parts else []),
            *" ".join(sizes.HOST_PACKAGES[part] for part in parts).split(),
            *sizes.packages(name for name in sizes.PACKAGES
                            if sizes.part(name) in parts)]


def run_parts(*parts: str) -> Outcomes:
    """Build the test kernel, download the rest meanwhile, and run."""
    def fetch() -> None:
        need(*packages(*parts))
        # Without this, the stock kernel would fetch the source once more.
        source.kernel_source()
        debian.programs(kernels.stock().arch, initramfs.PACKAGES)

    need(*(uml.packages() if may_install() else packages(*parts)))
    fetching = meanwhile(fetch)
    uml.build()
    fetching.result()
    say(f"Running the {' and '.join(parts)} tests")
    options = [f"--part={part}" for part in parts]
    return run([([UML], options), (HOST, options)])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("selections", nargs="*",
                        help="paths under tests/, or words of a test's name")
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--soak", action="store_true")
    options = parser.parse_args()
    LOG.parent.mkdir(exist_ok=True)
    LOG.write_text("")
    if options.all:
        os.environ["MONOLCD_SWEEP"] = "all"

    if options.soak:
        os.environ.setdefault("MONOLCD_SOAK", str(SOAK_OPERATIONS))
        outcomes = run([(["tests/uml/common/test_random.py"], ["-v"])],
                       quiet=False)
    elif options.selections:
        outcomes = run_selections(options.selections)
    elif options.all:
        if not may_install():
            need(*packages(sizes.PRODUCT, sizes.SWEEP, sizes.RELEASE))
        outcomes = {}
        for part in (run_parts(sizes.PRODUCT),
                     run_parts(sizes.SWEEP, sizes.RELEASE),
                     run([(HOST, [f"--part={sizes.ALONE}"])])):
            for test, failure in part.items():
                outcomes[test] = outcomes.get(test) or failure
    else:
        outcomes = run_parts(sizes.PRODUCT, sizes.SWEEP)

    failed = sorted(test for test, failure in outcomes.items() if failure)
    for test in failed:
        say(f"FAILED: {rerun_command(test)}")
    say(f"That took {elapsed()}" if outcomes else "No test matches")
    print(f"{len(outcomes) - len(failed)} passed, {len(failed)} failed")
    return bool(failed or not outcomes)


if __name__ == "__main__":
    launch(main)
