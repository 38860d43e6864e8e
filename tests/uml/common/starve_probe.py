# SPDX-License-Identifier: GPL-2.0-only
"""starve_probe.py KIND slab|pages FIRST: fail probe's allocations in turn.

This is the guest's half of tests/host/test_allocation.py.
"""

import contextlib
import itertools
import sys
import time
from pathlib import Path

from common.clients import busy_panel
from rig.board import Rig
from rig.checkers import DEBUG
from rig.kernel import Log, tainted


def choose_allocator(pages):
    """Count only pages, or only slab objects.

    Pages that refill a slab, and the caches that are filled ahead of need,
    come at different moments in each probe, and would shift the count.
    """
    for kind in "failslab", "fail_page_alloc":
        (DEBUG / kind / "ignore-gfp-wait").write_text("N")
        (DEBUG / kind / "verbose").write_text("2")
    (DEBUG / "fail_page_alloc/ignore-gfp-highmem").write_text("N")
    (DEBUG / "fail_page_alloc/min-order").write_text("0" if pages else "99")
    (DEBUG / "failslab/cache-filter").write_text("Y")
    for cache in Path("/sys/kernel/slab").iterdir():
        early = cache.name in ("debug_objects_cache", "radix_tree_node")
        (cache / "failslab").write_text("0" if pages or early else "1")


def fail_allocation(nth, path, text):
    """Write text to path with the write's nth allocation failing.

    Return whether there were that many.
    """
    with open("/proc/self/fail-nth", "r+b", buffering=0) as counter, \
            open(path, "wb", buffering=0) as file:
        counter.write(b"%d" % nth)
        with contextlib.suppress(OSError):
            file.write(text.encode())
        left = int(counter.read(20))
        counter.write(b"0")
    return left == 0


def main(kind, allocator, first):
    Path("/proc/sys/kernel/printk_devkmsg").write_text("on\n")
    choose_allocator(pages=allocator == "pages")
    rig = Rig(Log())
    panel, _ = busy_panel(rig, kind)
    driver = (panel.device.path / "driver").resolve()
    autoprobe = driver.parents[1] / "drivers_autoprobe"
    panel.device.unbind()

    for nth in itertools.count(int(first)):
        if kind == "splc792a":
            # Only the first probe after loading registers with the core.
            rig.rmmod(kind)
            autoprobe.write_text("0")
            rig.modprobe(kind)
            autoprobe.write_text("1")

        Path("/dev/kmsg").write_text(f"allocation {nth}\n")
        if not fail_allocation(nth, driver / "bind", panel.device.path.name):
            break
        if not panel.device.bound:
            panel.device.bind()
        time.sleep(0.1)
        panel.write("refresh", 1)
        panel.device.unbind()
        if tainted():
            sys.exit("the kernel complained")

    assert panel.draw(1) == panel.seen()
    broken = rig.close()
    assert not broken, broken


if __name__ == "__main__":
    main(*sys.argv[1:])
