# SPDX-License-Identifier: GPL-2.0-only
"""Builds of monolcd show for the tests and the boards, all in the cache."""

import functools
import re
from pathlib import Path
from typing import Sequence

from sim.boards import debian
from sim.boards.host import JOBS, ROOT, WORK, compiled, locked, need, run
from sim.boards.kernels import ARCHITECTURES
from sim.boards.progress import step

SOURCE = Path("tools/show")
PROGRAMS = "monolcd-show", "trace", "fuzz"
FONTS = Path("/usr/share/fonts")
SANITIZERS = "-fsanitize=address,undefined -fno-sanitize-recover=all"
TRAPS = "-fsanitize=undefined -fsanitize-undefined-trap-on-error"


def packages(kind: str) -> list[str]:
    """Debian's packages of one kind: "build" or "font"."""
    return re.findall(rf"^{kind} (.*)",
                      (ROOT / SOURCE / "packages").read_text(), re.M)


def fonts() -> list[Path]:
    """The files that the program looks for."""
    need(*packages("font"))
    return [FONTS / folder / name for folder, name in re.findall(
        r'\{ "(.*?)", "(.*?)",', (ROOT / SOURCE / "text/face.c").read_text())]


def printed_dots(preview: str) -> set[tuple[int, int]]:
    """The dots that are on in what --preview has printed."""
    return {(x, 2 * y + half) for y, row in enumerate(preview.split("\n"))
            for x, block in enumerate(row)
            for half in (0, 1) if " ▀▄█".index(block) >> half & 1}


def make(name: str, variables: Sequence[str], *programs: str) -> Path:
    """Build in a copy of the sources, and return the copy of tools/show."""
    need("make", "rsync")
    tree = WORK / f"show-{name}"
    tree.mkdir(parents=True, exist_ok=True)
    with locked(f"{tree.name}-{WORK.name}"):
        run(["rsync", "-rcR", "--delete", "--exclude=*.o",
             *(f"--exclude=/{SOURCE}/{program}" for program in PROGRAMS),
             SOURCE, "drivers/common", "drivers/splc792a", "tests/show", tree],
            cwd=ROOT)
        with step(f"Building monolcd show ({name})", compiled(tree),
                  announce=False):
            run(["make", JOBS, "-f", "../../tests/show/Makefile", *variables,
                 *programs], cwd=tree / SOURCE)
    return tree / SOURCE


@functools.cache
def build() -> Path:
    """The folder with monolcd-show, for User Mode Linux.

    ASan cannot run there, so undefined behaviour just stops the program.
    """
    need(*packages("build"), *packages("font"))
    return make("host", [f"CFLAGS=-O2 -Werror {TRAPS}"], "monolcd-show")


@functools.cache
def build_sanitized() -> Path:
    """The same with ASan and UBSan, and the tests' programs."""
    need(*packages("build"), *packages("font"))
    return make("sanitized", [f"CFLAGS=-O1 -g -Werror {SANITIZERS}"],
                *PROGRAMS)


def sysroot(arch: str) -> Path:
    """A folder with the libraries and their headers for an ARM board."""
    return debian.programs(arch, [
        name for name in packages("build")
        if name.startswith("lib") and name != "libc6-dev"])


def cross_variables(arch: str, flags: str = "") -> list[str]:
    """What make needs on its command line to build for an ARM board."""
    triplet = ARCHITECTURES[arch][2]
    need(f"gcc-{triplet}", f"libc6-dev-{arch}-cross", "pkgconf")
    root = sysroot(arch)
    libraries = f"{root}/usr/lib/{triplet}"
    return [f"CC={triplet}-gcc",
            f"CFLAGS=-O2 -Werror {flags} -idirafter {root}/usr/include "
            f"-idirafter {root}/usr/include/{triplet}",
            f"LDFLAGS=-L{libraries} "
            f"-Wl,-rpath-link={libraries}:{root}/lib/{triplet}",
            f"PKG_CONFIG=env PKG_CONFIG_SYSROOT_DIR={root} "
            f"PKG_CONFIG_LIBDIR={libraries}/pkgconfig pkg-config"]


@functools.cache
def build_for(arch: str) -> Path:
    """The program, for an ARM board."""
    return make(arch, cross_variables(arch), "monolcd-show") / "monolcd-show"


def build_sanitized_for(arch: str) -> Path:
    """The same with ASan and UBSan, which can then watch it drive panels."""
    flags = f"-g {SANITIZERS} -static-libasan -static-libubsan"
    return make(f"{arch}-sanitized", cross_variables(arch, flags),
                "monolcd-show") / "monolcd-show"
