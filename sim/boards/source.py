# SPDX-License-Identifier: GPL-2.0-only
"""Debian's Linux source, and small kernels that are built from it."""

import hashlib
import shutil
from pathlib import Path
from typing import Sequence

from sim.boards.host import CACHE, JOBS, locked, need, run
from sim.boards.progress import step

BUILD_TOOLS = ("build-essential", "bc", "bison", "flex", "xz-utils")
PACKAGE = "linux-source-6.12"
# Two thirds of the source, which nothing here compiles. Their Kconfig files
# and Makefiles are read, so only code is left out.
UNUSED = [f"{folder}/*.[ch]" for folder in (
    "drivers/accel", "drivers/gpu/drm/amd", "drivers/gpu/drm/i915",
    "drivers/gpu/drm/nouveau", "drivers/gpu/drm/radeon", "drivers/infiniband",
    "drivers/media", "drivers/net/*", "drivers/scsi", "drivers/usb", "sound",
)] + ["arch/*/boot/dts/*.dts*", "tools/perf", "tools/testing"]


def tar(tarball: Path, folder: Path, *arguments: str) -> None:
    need("xz-utils")
    run(["tar", "-I", "xz -T0", "--record-size=1M", "--checkpoint=10",
         "--checkpoint-action=echo=%u of about 1500 MiB", "-C", folder, "-xf",
         tarball, *arguments])


def unpack(tarball: Path, tree: Path) -> None:
    """The tree appears whole or not at all."""
    partial = tree.with_name(f"partial-{tree.name}")
    with step(f"Unpacking {tarball.name}"):
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir(parents=True)
        tar(tarball, partial, "--strip-components=1",
            *(f"--exclude={pattern}" for pattern in UNUSED))
    partial.rename(tree)


def kernel_source() -> Path:
    """Debian's Linux 6.12 source, unpacked in the cache."""
    need(PACKAGE)
    version = run(["dpkg-query", "-W", "-f=${Version}", PACKAGE])
    tree = CACHE / f"linux-{version.replace('~', '-')}"
    with locked("source"):
        if not tree.exists():
            unpack(Path(f"/usr/src/{PACKAGE}.tar.xz"), tree)
    return tree


def configure(source: Path, folder: Path, lines: Sequence[str],
              make: Sequence[str]) -> None:
    """allnoconfig, and these lines.

    Those that turn an option off need EXPERT. That comes second, or
    allnoconfig would also turn off what every program expects of a kernel.
    """
    wanted = folder / "wanted.config"
    wanted.write_text("".join(f"{line}\n" for line in lines))
    run([*make, f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig"])
    off = [line.removesuffix("=n") for line in lines if line.endswith("=n")]
    run([source / "scripts/config", "--file", folder / ".config", "-e",
         "EXPERT", *(word for name in off for word in ("-d", name))])
    run([*make, "olddefconfig"])
    got = dict(line.split("=", 1)
               for line in (folder / ".config").read_text().splitlines()
               if line.startswith("CONFIG_"))
    if lost := [line for line in lines if got.get(
            line.partition("=")[0], "n") != line.partition("=")[2]]:
        raise SystemExit(f"These did not stick: {' '.join(lost)}")


def settings(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines()
            if line and not line.startswith("#")]


def build(source: Path, recipe: Sequence[Path], variables: Sequence[str],
          targets: Sequence[str], objects: int) -> Path:
    """Build a kernel of about so many objects, once; return its folder.

    That is named after the recipe, whose first file is the configuration, so
    checkouts that differ each keep theirs.
    """
    config = recipe[0]
    digest = hashlib.sha256(repr([*map(settings, recipe)]).encode())
    folder = CACHE / "-".join([config.stem, source.name.removeprefix("linux-"),
                               digest.hexdigest()[:8]])
    with locked(folder.name):
        if not (folder / ".complete").exists():
            folder.mkdir(exist_ok=True)
            make = ["make", "-C", str(source), f"O={folder}", *variables]
            with step(f"Building the {config.stem} kernel, once", lambda: (
                    f"{len(list(folder.rglob('*.o')))} of about {objects} "
                    "objects")):
                configure(source, folder, settings(config), make)
                run([*make, JOBS, *targets])
            (folder / ".complete").touch()
    return folder
