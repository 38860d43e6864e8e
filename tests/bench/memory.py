# SPDX-License-Identifier: GPL-2.0-only
"""The size of each module, and the memory that a device takes."""

import re
from pathlib import Path
from typing import Iterator

from sim.boards.host import WORK, run
from sim.boards.kernels import Kernel

# Who allocates on a driver's behalf, when not the driver itself
ALLOCATORS = r"devm_kmalloc|__devm_drm_dev_alloc"
ROWS = [["st7565r"], ["ssd130x", "ssd130x-spi"], ["fb_uc1701", "fbtft"],
        ["splc792a"], ["lcd2s"], ["ht162x"]]
DRM_OBJECTS = ["device", "plane", "crtc", "encoder", "connector"]


def section_bytes(module: Path, names: str) -> int:
    return sum(int(size) for size in re.findall(
        rf"^\.(?:init\.|exit\.)?(?:{names})\S*\s+(\d+)",
        run(["aarch64-linux-gnu-size", "-A", module]), re.M))


def heap_bytes(driver: str, output: str) -> int:
    """What the driver asked for during a bind, and still holds."""
    live: dict[str, int] = {}
    for event in re.findall(rf"^heap {driver} (.*)$", output, re.M):
        pointer = event.partition(" ptr=")[2].split()[0]
        live.pop(pointer, 0)
        if size := re.search(rf"kmalloc call_site=(?:{ALLOCATORS}|{driver}_)"
                             r".* bytes_req=(\d+)", event):
            live[pointer] = int(size[1])
    return sum(live.values())


def drm_bytes(kernel: Kernel) -> int:
    """DRM's objects, which st7565r allocates as part of its own"""
    source = WORK / "drm-size.c"
    source.write_text("".join(
        f"#include <drm/drm_{name}.h>\nstruct drm_{name} a_{name};\n"
        for name in DRM_OBJECTS) + "#include <linux/module.h>\n"
        'MODULE_LICENSE("GPL");\nMODULE_DESCRIPTION("Sizes");\n')
    module, = kernel.build(WORK / f"drm-size-{kernel.release}",
                           "obj-m := drm-size.o", [source])
    return section_bytes(module, "bss")


def rows(kernel: Kernel, modules: dict[str, Path],
         output: str) -> Iterator[list[str]]:
    for names in ROWS:
        heap = heap_bytes(names[0], output)
        if names == ["st7565r"]:
            heap -= drm_bytes(kernel)
        text = sum(section_bytes(modules[name], "text|rodata")
                   for name in names)
        yield [" + ".join(names), f"{text}", f"{heap or ''}"]
