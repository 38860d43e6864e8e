# SPDX-License-Identifier: GPL-2.0-only
"""Fail every allocation of each probe in turn.

That includes those of the kernel's own code, and Linux 6.12's DRM core gets
four of its error paths wrong, one fatally. So this runs from the host, which
can boot another guest and go on.
"""

import re

import pytest

from sim.boards import uml

REPORT = re.compile(r"WARNING: (?!memory leak will).*|BUG:.*|RIP:.*")

# Where the allocation failed, and the one report that is then not our fault
KERNEL_BUGS = {
    # It puts the error pointer that it got for a device.
    "drm_sysfs_minor_alloc": "kobject_put",
    # drm_dev_register() leaves the device marked as registered.
    "drm_modeset_register_all": "drm_mode_object_unregister",
    # It does not end its walk of the connectors.
    "drm_client_modeset_probe": "drm_mode_config_cleanup|still has locks held",
    # The fbdev client keeps its buffer when this fails.
    "register_framebuffer": "drm_mm.c",
}


def our_faults(attempt):
    excused = [report for function, report in KERNEL_BUGS.items()
               if f" {function}+" in attempt]
    return [report for report in REPORT.findall(attempt)
            if not any(re.search(pattern, report) for pattern in excused)]


@pytest.mark.parametrize("kind, allocator, at_least", [
    ("st7565r", "slab", 200), ("st7565r", "pages", 8),
    ("splc792a", "slab", 30), ("ht1621", "slab", 200)])
def test_every_allocation_of_probe(kind, allocator, at_least):
    last = 0
    while True:
        result = uml.boot("env -C tests/uml python3 -m common.starve_probe "
                          f"{kind} {allocator} {last + 1}", quiet=True)
        attempts = result.console.split("] allocation ")[1:]
        assert attempts, result.output
        for attempt in attempts:
            assert not our_faults(attempt), attempt
        last = int(attempts[-1].split()[0])
        if not REPORT.search(attempts[-1]):
            break
    assert result.status == 0, result.output
    assert last > at_least
