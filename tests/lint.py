# SPDX-License-Identifier: GPL-2.0-only
"""make lint: the linters on all code, and the type checkers on the source."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Iterator

from sim.boards import uml
from sim.boards.host import CORES, JOBS, ROOT, Command, launch, need
from sim.boards.progress import step
from sim.boards.source import kernel_source

# The only checkpatch rules that are waived, where and why
WAIVED = {
    # Telling kernels apart is these headers' whole job.
    "compat.h": "LINUX_VERSION_CODE,CONSTANT_COMPARISON",
    # Its fb_ops is a copy of the helper's, with one op replaced at probe.
    "st7565r.h": "CONST_STRUCT",
}


def files() -> list[Path]:
    return sorted(path.relative_to(ROOT) for path in ROOT.rglob("*")
                  if path.is_file() and not path.name.endswith(".mod.c")
                  and not {".git", "build", "__pycache__"} & set(
                      path.relative_to(ROOT).parts))


def is_shell(path: Path) -> bool:
    with open(ROOT / path, "rb") as file:
        first = file.readline().strip()
    # A file that is sourced has no #! line.
    return path.suffix in (".sh", ".bash") or first.endswith((b"/sh", b"bash"))


def checks(held: ExitStack) -> Iterator[tuple[str, Command]]:
    """Each of these passes by succeeding in silence."""
    c_files = [path for path in files() if path.suffix in (".c", ".h")]
    for name in "", *WAIVED:
        yield "checkpatch", [
            kernel_source() / "scripts/checkpatch.pl", "--strict", "--quiet",
            "--no-tree", "--no-summary", "--terse", "--show-types", "--file",
            *(["--ignore", WAIVED[name]] if name else ["Kconfig"]),
            *(path for path in c_files
              if (path.name if path.name in WAIVED else "") == name)]

    yield "shellcheck", ["shellcheck", *filter(is_shell, files())]
    yield "flake8", [sys.executable, "-m", "flake8", "examples", "sim",
                     "tests"]
    mypy = [sys.executable, "-m", "mypy", "--strict", "--cache-dir",
            "/dev/null", "--no-error-summary"]
    yield "mypy", [*mypy, "-p", "sim", "-m", "tests.run", "-m", "tests.lint",
                   "-p", "tests.bench"]
    # Debian 12's Pillow has no types.
    yield "mypy", [*mypy, "--ignore-missing-imports", "examples"]

    # This tree has just been built, so only sparse runs.
    kernel = uml.build()[0].parent
    tree = held.enter_context(uml.module_tree())
    for folder in tree, tree / "sim/module":
        yield "sparse", ["make", "-s", JOBS, "-C", kernel, "ARCH=um", "W=1",
                         "C=2", f"M={folder}", "modules"]


def main() -> int:
    need("flake8", "mypy", "perl", "python3-git", "python3-ply", "shellcheck",
         "sparse")
    failed = False
    with ExitStack() as held, ThreadPoolExecutor(CORES) as pool:
        results = [(name, pool.submit(
            subprocess.run, command, cwd=ROOT, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT))
            for name, command in checks(held)]
        for name, result in results:
            with step(name):
                done = result.result()
            print(done.stdout, end="", flush=True)
            failed |= bool(done.returncode or done.stdout)
    return failed


if __name__ == "__main__":
    launch(main)
