# SPDX-License-Identifier: GPL-2.0-only
"""What every board needs of the host: packages, a cache and module builds."""

import contextlib
import fcntl
import functools
import hashlib
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Iterator, Mapping, Optional, Sequence, Union

Command = Sequence[Union[str, Path]]

ROOT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("MONOLCD_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "monolcd"))
# Kernels are shared between checkouts; what is built from one is not.
WORK = CACHE / "work" / hashlib.sha256(bytes(ROOT)).hexdigest()[:12]
JOBS = f"-j{os.cpu_count() or 1}"
RELEASE = platform.freedesktop_os_release().get("VERSION_CODENAME", "")

# Debian keeps depmod and its kind off an ordinary user's PATH.
os.environ["PATH"] += ":/usr/sbin:/sbin"


def say(message: str) -> None:
    print(f"== {message}", file=sys.stderr, flush=True)


def run(command: Command, cwd: Optional[Path] = None,
        env: Optional[Mapping[str, str]] = None) -> str:
    """Run a step quietly and return its output; show it only on failure."""
    # An outer make's variables and job server must not reach kbuild.
    base = {name: value for name, value in os.environ.items()
            if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    done = subprocess.run(command, cwd=cwd, env={**base, **(env or {})},
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True,
                          errors="replace")
    if done.returncode:
        raise SystemExit(f"{done.stdout[-8000:]}\n"
                         f"failed: {' '.join(map(str, command))}")
    return done.stdout


@contextlib.contextmanager
def locked(name: str) -> Iterator[None]:
    """Keep two runs from filling the same part of the cache at once."""
    (CACHE / "locks").mkdir(parents=True, exist_ok=True)
    with open(CACHE / "locks" / name, "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def as_root(command: Command) -> Command:
    if os.geteuid() == 0:
        return command
    if not shutil.which("sudo"):
        raise SystemExit(f"Run this as root: {' '.join(map(str, command))}")
    return ["sudo", *command]


def missing(packages: Sequence[str]) -> list[str]:
    if not shutil.which("dpkg-query"):
        return list(packages)
    listing = subprocess.run(
        ["dpkg-query", "-W", "-f=${db:Status-Status} ${Package}\n", *packages],
        capture_output=True, text=True).stdout.splitlines()
    return [name for name in packages if f"installed {name}" not in listing]


@functools.cache
def need(*packages: str) -> None:
    """Install Debian packages, or name them where that cannot be done."""
    if not missing(packages):
        return
    if RELEASE not in ("bookworm", "trixie") or platform.machine() != "x86_64":
        raise SystemExit("These packages are missing, and only on Debian 12 "
                         "and 13 for x86-64 are they installed for you: "
                         + " ".join(missing(packages)))
    with locked("apt"):
        # Another run may have installed them meanwhile.
        if lacking := missing(packages):
            say("Installing " + " ".join(lacking))
            run(as_root(["apt-get", "update"]))
            run(as_root(["env", "DEBIAN_FRONTEND=noninteractive", "apt-get",
                         "install", "-y", "--no-install-recommends",
                         *lacking]))


def kernel_source() -> Path:
    """Debian's Linux 6.12 source, unpacked in the cache."""
    need("linux-source-6.12", "xz-utils")
    version = run(["dpkg-query", "-W", "-f=${Version}", "linux-source-6.12"])
    tree = CACHE / f"linux-{version.replace('~', '-')}"
    with locked("source"):
        if not tree.exists():
            say("Unpacking the Linux 6.12 source")
            partial = CACHE / "linux-partial"
            shutil.rmtree(partial, ignore_errors=True)
            partial.mkdir()
            run(["tar", "-xf", "/usr/src/linux-source-6.12.tar.xz",
                 "--strip-components=1", "-C", partial])
            partial.rename(tree)
    return tree


def stage(name: str) -> Path:
    """Mirror the kernel code into the cache, as kbuild writes beside it.

    Unchanged files keep their times, so that builds are incremental.
    """
    need("rsync")
    tree = WORK / name
    tree.mkdir(parents=True, exist_ok=True)
    run(["rsync", "-rc", "--delete", "--exclude=*.mod.c", "--include=*/",
         "--include=*.[ch]", "--include=Kbuild", "--include=Makefile",
         "--exclude=*", "Makefile", "Kbuild", "drivers", "kunit", "sim", tree],
        cwd=ROOT)
    return tree


def sources(folder: Path) -> list[Path]:
    """The files that stage() put in a folder."""
    return sorted(path for pattern in ("*.[ch]", "Kbuild", "Makefile")
                  for path in folder.rglob(pattern)
                  if ".mod." not in path.name)


@contextlib.contextmanager
def outdated(stamp: Path, *inputs: Path) -> Iterator[bool]:
    """Say whether any of these files has changed since this last ran.

    kbuild takes seconds to find that it has nothing to do.
    """
    digest = hashlib.sha256(b"".join(
        bytes(path) + path.read_bytes() for path in inputs)).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        yield False
        return
    stamp.unlink(missing_ok=True)
    yield True
    stamp.write_text(digest)
