# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages of other architectures and releases, kept off the host.

apt runs with the system's own sources and keys but a private state, and
packages are only unpacked, into the cache.
"""

import contextlib
import math
import re
import shutil
import tempfile
import time
from pathlib import Path
from typing import Iterator, Optional, Sequence

from sim.boards.host import CACHE, PERCENT, RELEASE, as_root, locked, need, run
from sim.boards.progress import step

# Package lists serve for this long, as a mirror soon drops old versions.
FRESH_S = 3600
# The cross compilers bring the C library's headers themselves.
LIBRARY = re.compile("z?lib(?!.*-(common|data)$|c6?-dev$)")


@contextlib.contextmanager
def filling(folder: Path, fresh_s: float = math.inf) -> Iterator[bool]:
    """Say whether a cache folder needs filling: a stale one does, and so does
    one that was interrupted."""
    with locked(folder.name):
        done = folder / ".complete"
        if done.exists() and time.time() - done.stat().st_mtime < fresh_s:
            yield False
            return
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        yield True
        done.touch()


class Archive:
    """The package lists for one architecture, besides the host's."""

    def __init__(self, state: Path, arch: str, sources: str = "") -> None:
        self.state = state
        with filling(state, FRESH_S) as empty:
            if empty:
                self.update(arch, sources)

    def update(self, arch: str, sources: str) -> None:
        state = self.state
        (state / "lists/partial").mkdir(parents=True)
        (state / "status").touch()
        settings = f"""
            Dir::State "{state}";
            Dir::State::status "{state}/status";
            Dir::Cache "{state}";
            Dir::Cache::pkgcache "pkgcache.bin";
            Acquire::Languages "none";
            #clear APT::Architectures;
            APT::Architectures {{ "amd64"; "{arch}"; }};
            #clear APT::Update;
            """
        if sources:
            (state / "sources.list").write_text(sources + "\n")
            settings += f"""
                Dir::Etc::sourcelist "{state}/sources.list";
                Dir::Etc::sourceparts "-";
                """
        (state / "apt.conf").write_text(settings)
        self.apt("apt-get", *PERCENT, "update")

    def apt(self, program: str, *arguments: str,
            cwd: Optional[Path] = None) -> str:
        return run([program, "-c", self.state / "apt.conf", *arguments],
                   cwd=cwd, env={"LC_ALL": "C"})

    def mirror(self) -> str:
        """Where the system's sources say that Debian's main archive is."""
        return self.apt("apt-get", "indextargets", "--format", "$(REPO_URI)",
                        "Label: Debian").split()[0]

    def names(self, pattern: str) -> list[str]:
        """The packages that can be had, of those whose names match."""
        found = self.apt("apt-cache", "search", "--names-only", pattern)
        return re.findall(r"^\S+", found, re.MULTILINE)

    def depends(self, package: str) -> list[str]:
        """The first choice for each of a package's dependencies."""
        record = self.apt("apt-cache", "show", "--no-all-versions", package)
        lines = re.findall(r"^(?:Pre-)?Depends: (.*)", record, re.MULTILINE)
        return [item.split()[0] for line in lines for item in line.split(",")]

    def unpack(self, packages: Sequence[str], root: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            self.apt("apt-get", *PERCENT, "download", *packages,
                     cwd=Path(scratch))
            for deb in Path(scratch).glob("*.deb"):
                run(["dpkg-deb", "-x", deb, root])


@contextlib.contextmanager
def archive(arch: str, suite: str = "",
            kind: str = "deb") -> Iterator[Archive]:
    """Open the system's own release, or another suite on the same mirror."""
    states = CACHE / f"apt-{RELEASE}-{arch}"
    with locked(states.name):
        own = Archive(states / "own", arch)
        yield Archive(states / f"{kind}-{suite}", arch,
                      f"{kind} {own.mirror()} {suite} main") if suite else own


def programs(arch: str, names: Sequence[str]) -> Path:
    """A folder in the cache with these packages and their libraries."""
    root = CACHE / "+".join([f"{RELEASE}-{arch}", *names])
    with filling(root) as empty:
        if empty:
            with step(f"Fetching {' and '.join(names)} for {arch}"), \
                    archive(arch) as source:
                wanted = [f"{name}:{arch}" for name in names]
                for package in wanted:
                    wanted += [f"{name}:{arch}"
                               for name in dict.fromkeys(
                                   source.depends(package))
                               if LIBRARY.match(name)
                               and f"{name}:{arch}" not in wanted]
                source.unpack(wanted, root)
    return root


def unpacked(suite: str, name: str, libraries: Sequence[str] = ()) -> Path:
    """A folder in the cache with a package for this PC, and those that it
    needs to run here."""
    root = CACHE / f"{suite}+{name}"
    with filling(root) as empty:
        if empty:
            with step(f"Fetching {name} from {suite}"), \
                    archive("arm64", suite) as source:
                source.unpack([name, *libraries], root)
    return root


def bootstrap(release: str, names: Sequence[str]) -> Path:
    """A minimal Debian root with these packages, and a place for the cache."""
    folder = CACHE / "+".join([release, *names])
    with filling(folder) as empty:
        if empty:
            need("debootstrap", "debian-archive-keyring")
            with step(f"Installing Debian {release} in the cache"):
                with archive("arm64") as source:
                    mirror = source.mirror()
                # What an interrupted run has left there belongs to root.
                run(as_root(["rm", "-rf", "--one-file-system",
                             folder / "root"]))
                run(as_root(["debootstrap", "--variant=minbase",
                             "--include=" + ",".join(names), release,
                             folder / "root", mirror]))
            run(as_root(["mkdir", "-p", f"{folder}/root{CACHE}"]))
    return folder / "root"
