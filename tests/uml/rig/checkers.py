# SPDX-License-Identifier: GPL-2.0-only
"""The guest kernel's own instruments: tracing, and counting memory."""

import contextlib
import time
from pathlib import Path

DEBUG = Path("/sys/kernel/debug")


@contextlib.contextmanager
def traced(*events):
    """Yield a list that ends up holding a line for each such event."""
    tracing = DEBUG / "tracing"
    lines = []
    (tracing / "trace_clock").write_text("mono")
    (tracing / "trace").write_text("")
    (tracing / "set_event").write_text("\n".join(events))
    try:
        yield lines
    finally:
        (tracing / "set_event").write_text("")
    lines += [line for line in (tracing / "trace").read_text().splitlines()
              if not line.startswith("#")]


def heap_bytes():
    """Live slab objects and vmalloc areas, once deferred frees have run."""
    time.sleep(10)
    Path("/proc/sys/vm/drop_caches").write_text("2")
    time.sleep(10)
    # Shrinking a cache also takes its objects out of KASAN's quarantine.
    for cache in Path("/sys/kernel/slab").iterdir():
        (cache / "shrink").write_text("1")
    slabs = [line.split() for line in
             Path("/proc/slabinfo").read_text().splitlines()[2:]]
    areas = Path("/proc/vmallocinfo").read_text().splitlines()
    return (sum(int(slab[1]) * int(slab[3]) for slab in slabs
                if slab[0].startswith(("kmalloc", "kernfs_node")))
            + sum(int(area.split()[1]) for area in areas
                  if "unpurged" not in area))


def steady_growth(sizes):
    """A leak grows the heap at every step; the kernel's caches, at a few."""
    return min(after - before for before, after in zip(sizes, sizes[1:]))
