# SPDX-License-Identifier: GPL-2.0-only
"""splc792a as it is built for a kernel without charlcd, such as Debian's."""

from sim.boards.arm64 import Board
from sim.boards.host import locked, stage
from sim.boards.kernels import stock

SCRIPT = r"""
test ! -e /dev/lcd -a ! -e /sys/module/charlcd || exit 1
cd /sys/bus/i2c/drivers/splc792a/*-003e
printf 'Only the\nfiles\n' >message
sleep 0.05
"""


def test_the_files_need_no_charlcd():
    kernel = stock()
    with locked("no-charlcd"):
        tree = stage("no-charlcd")
        kernel.make(tree, f"KDIR={kernel.headers}", "CONFIG_CHARLCD=",
                    "CONFIG_DRM_ST7565R=", "CONFIG_LCD_HT162X=")
    board = Board(config=["splc792a"], drivers=[tree / "splc792a.ko"])
    text = board.run(SCRIPT).panels["text"].text
    assert [row.rstrip() for row in text] == ["Only the", "files"]
