# SPDX-License-Identifier: GPL-2.0-only
"""Rust coreutils, which Ubuntu has had in place of GNU's since 25.10."""

import functools
from pathlib import Path

from sim.boards import debian
from sim.boards.host import CACHE, run
from sim.boards.progress import step

# Debian 13 has version 0.0.30. It needs that release's libraries too.
PACKAGES = "rust-coreutils libc6 libgcc-s1 libselinux1 libpcre2-8-0".split()


@functools.cache
def programs() -> Path:
    """A folder in the cache that has each of them, for the start of PATH."""
    root = CACHE / "trixie+rust-coreutils"
    libraries = root / "usr/lib/x86_64-linux-gnu"
    with debian.filling(root) as empty:
        if empty:
            with step("Fetching Rust coreutils"), \
                    debian.archive("arm64", "trixie") as source:
                source.unpack(PACKAGES, root)
            command = (f"'{libraries}/ld-linux-x86-64.so.2' --library-path "
                       f"'{libraries}' '{root}/usr/bin/coreutils'")
            (root / "path").mkdir()
            for name in run(["sh", "-c", f"{command} --list"]).split():
                path = root / "path" / name
                path.write_text(f'#!/bin/sh\nexec {command} {name} "$@"\n')
                path.chmod(0o755)
    return root / "path"
