# SPDX-License-Identifier: GPL-2.0-only
"""Programs from Debian 13, with its libraries, so that they run on 12 too.

Each function returns a folder in the cache, for the start of PATH.
"""

import functools
from pathlib import Path
from typing import Callable

from sim.boards import debian
from sim.boards.host import CACHE, run
from sim.boards.progress import step


def fetch(packages: str, program: str,
          commands: Callable[[str], dict[str, str]]) -> Path:
    """commands() turns the program's command line into those of the folder."""
    package, *_ = names = [*packages.split(), "libc6"]
    root = CACHE / f"trixie+{package}"
    libraries = root / "usr/lib/x86_64-linux-gnu"
    with debian.filling(root) as empty:
        if empty:
            with step(f"Fetching Debian 13's {package}"), \
                    debian.archive("arm64", "trixie") as source:
                source.unpack(names, root)
            (root / "path").mkdir()
            for name, command in commands(
                    f"'{libraries}/ld-linux-x86-64.so.2' --library-path "
                    f"'{libraries}' '{root}/usr/bin/{program}'").items():
                path = root / "path" / name
                path.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
                path.chmod(0o755)
    return root / "path"


@functools.cache
def rust_coreutils() -> Path:
    """Ubuntu has had these in place of GNU's since 25.10."""
    return fetch("rust-coreutils libgcc-s1 libselinux1 libpcre2-8-0",
                 "coreutils", lambda command: {
                     name: f"{command} {name}" for name in
                     run(["sh", "-c", f"{command} --list"]).split()})


@functools.cache
def gpiomon() -> Path:
    """Version 2, which has other options than Debian 12's."""
    return fetch("gpiod libgpiod3", "gpiomon",
                 lambda command: {"gpiomon": command})
