# SPDX-License-Identifier: GPL-2.0-only
"""Programs from Debian 13, with its libraries, so that they run on 12 too."""

import functools
from pathlib import Path

from sim.boards import debian
from sim.boards.host import CACHE, run


def command_for(program: str, package: str, *libraries: str) -> str:
    """Fetch a program, and return the shell command that starts it."""
    root = debian.unpacked("trixie", package, ["libc6", *libraries])
    folder = root / "usr/lib/x86_64-linux-gnu"
    return (f"'{folder}/ld-linux-x86-64.so.2' --library-path '{folder}' "
            f"'{root}/usr/bin/{program}'")


def for_path(title: str, commands: dict[str, str]) -> Path:
    """A folder in the cache with a script for each, for the start of PATH."""
    folder = CACHE / f"path-{title}"
    with debian.filling(folder) as empty:
        if empty:
            for name, command in commands.items():
                script = folder / name
                script.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
                script.chmod(0o755)
    return folder


@functools.cache
def rust_coreutils() -> Path:
    """Ubuntu has had these in place of GNU's since 25.10."""
    command = command_for("coreutils", "rust-coreutils", "libgcc-s1",
                          "libselinux1", "libpcre2-8-0")
    names = run(["sh", "-c", f"{command} --list"]).split()
    return for_path("rust-coreutils",
                    {name: f"{command} {name}" for name in names})


@functools.cache
def gpiomon() -> Path:
    """Version 2, which has other options than Debian 12's."""
    return for_path("gpiomon",
                    {"gpiomon": command_for("gpiomon", "gpiod", "libgpiod3")})
