# SPDX-License-Identifier: GPL-2.0-only
"""What sim/boards/uml.mk leaves unchecked hides no mistake of a driver's."""

import shutil
from pathlib import Path

from sim.boards import uml
from sim.boards.host import run

REPORTS = {"order": "possible circular locking dependency",
           "copy": "KASAN: slab-out-of-bounds",
           "read": "KASAN: slab-use-after-free",
           "mutex": "KASAN: slab-use-after-free",
           "wake": "KASAN: slab-use-after-free"}


def test_each_mistake_is_reported(tmp_path):
    shutil.copy(Path(__file__).with_name("mistakes.c"), tmp_path)
    (tmp_path / "Kbuild").write_text("obj-m := mistakes.o\n")
    run(["make", "-C", uml.build()[0].parent, "ARCH=um", f"M={tmp_path}"])
    console = uml.boot(f"insmod {uml.EXCHANGE}/mistakes.ko", tmp_path,
                       quiet=True).console
    logs = dict(log.split(None, 1) for log in console.split("mistake: ")[1:])
    for mistake, report in REPORTS.items():
        assert report in logs[mistake], console
