# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own display drivers, built from Debian's source package."""

import re
from pathlib import Path

from sim.boards.host import WORK
from sim.boards.kernels import Kernel

SOURCES = {
    "drivers/gpu/drm/solomon": "ssd130x.c ssd130x.h ssd130x-spi.c",
    "drivers/staging/fbtft": "fbtft.h internal.h fbtft-core.c fbtft-sysfs.c "
                             "fbtft-bus.c fbtft-io.c fb_uc1701.c",
    "drivers/auxdisplay": "charlcd.h lcd2s.c",
}
KBUILD = """obj-m := ssd130x.o ssd130x-spi.o fbtft.o fb_uc1701.o lcd2s.o
fbtft-y := fbtft-core.o fbtft-sysfs.o fbtft-bus.o fbtft-io.o"""


def build(kernel: Kernel) -> dict[str, Path]:
    folder = WORK / f"peers-{kernel.release}"
    sources = {path.name: path for path in kernel.source_files(*(
        f"{directory}/{name}" for directory, names in SOURCES.items()
        for name in names.split()))}

    # Debian's fb_info has no backlight field, and no backlight is used here.
    core = WORK / "fbtft-core.c"
    core.parent.mkdir(parents=True, exist_ok=True)
    core.write_text("static struct backlight_device *no_backlight;\n" + re.sub(
        r"(par->info|fb_info)->bl_dev", "no_backlight",
        sources[core.name].read_text()))
    sources[core.name] = core

    return {module.stem: module for module in
            kernel.build(folder, KBUILD, list(sources.values()))}
