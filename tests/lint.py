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
    # Likewise, its file_operations are a copy of the charlcd core's.
    "splc792a/guard.c": "CONST_STRUCT",
    # The drivers' decoder is built into monolcd show with this empty macro.
    "linux/export.h": "EXPORT_SYMBOL,MACRO_ARG_UNUSED",
    # It defines __printf(), the macro that this rule asks for.
    "show/show.h": "PREFER_DEFINED_ATTRIBUTE_MACRO",
    # A for_each macro names its arguments twice, as the kernel's own do.
    "panel/find.h": "MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE",
    # The names of FreeType, FriBidi and giflib are in mixed case.
    "tools/show/": "CAMELCASE",
}
# shellcheck reads these folders' files as parts of the script that sources
# them, so that it can tell whether each variable is both set and used.
SOURCED = "tools/commands/", "tools/lib/", "packaging/setup.d/"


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


def waiver(path: Path) -> str:
    return next((name for name in WAIVED if name in str(path)), "")


def checks(held: ExitStack) -> Iterator[tuple[str, Command]]:
    """Each of these passes by succeeding in silence."""
    c_files = [path for path in files() if path.suffix in (".c", ".h")]
    for name in "", *WAIVED:
        yield "checkpatch", [
            # If it finds a git repository, it leaves a cache file there.
            "env", "GIT_DIR=/nonexistent",
            kernel_source() / "scripts/checkpatch.pl", "--strict", "--quiet",
            "--no-tree", "--no-summary", "--terse", "--show-types", "--file",
            *(["--ignore", WAIVED[name]] if name else ["Kconfig"]),
            *(path for path in c_files
              if waiver(path) == name)]

    yield "shellcheck", [
        "shellcheck", "--external-sources", "--check-sourced",
        *(path for path in filter(is_shell, files())
          if not str(path).startswith(SOURCED))]
    yield "cppcheck", [
        "cppcheck", "--quiet", "--enable=warning,performance,portability",
        "-Dnoreturn=__attribute__((noreturn))", "-D__printf(a,b)=",
        "-Itools/show", "--error-exitcode=1", "tools/show", "tests/show",
        "examples"]
    yield "flake8", [sys.executable, "-m", "flake8", "examples", "sim",
                     "tests"]
    mypy = [sys.executable, "-m", "mypy", "--strict", "--cache-dir",
            "/dev/null", "--no-error-summary"]
    yield "mypy", [*mypy, "-p", "sim", "-m", "tests.run", "-m", "tests.lint",
                   "-p", "tests.bench", "-p", "tests.show"]
    yield "mypy", [*mypy, "examples"]

    # This tree has just been built, so only sparse runs.
    kernel = uml.build()[0].parent
    tree = held.enter_context(uml.module_tree())
    for folder in tree, tree / "sim/module":
        yield "sparse", ["make", "-s", JOBS, "-C", kernel, "ARCH=um", "W=1",
                         "C=2", f"M={folder}", "modules"]


def main() -> int:
    need("cppcheck", "flake8", "mypy", "perl", "python3-git", "python3-ply",
         "shellcheck", "sparse", *uml.packages())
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
