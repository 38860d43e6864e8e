# SPDX-License-Identifier: GPL-2.0-only
"""The framebuffer on each series, as their fbdev helpers differ."""

from pathlib import Path

import pytest

from sim.boards import kernels
from sim.boards.arm64 import Board, static_program

# Rows 8 to 15, a row a write; then four bytes through a mapping
SCRIPT = r"""
try() {
    udevadm settle
    head -c $((8 * $1)) /dev/zero | tr '\0' '\377' >/tmp/rows
    dd if=/tmp/rows of=/dev/monolcd/fb bs=$1 seek=8 conv=notrunc 2>/dev/null
    /store
    panels
    wc -c </dev/monolcd/fb
    rmmod st7565r
}
try 16
modprobe st7565r fb_bpp=32
try 512
"""


@pytest.mark.parametrize("series", ["6.1", "6.12"])
def test_dd_mmap_and_unload(series, tmp_path):
    store = static_program(Path(__file__).with_name("store.c"),
                           tmp_path / "store")
    result = Board(kernels.stock(series), files={"/store": store},
                   cmdline="st7565r.fb_bpp=1").run(SCRIPT)
    assert result.output.split() == ["1024", "32768"]
    for bpp, panels in zip([1, 32], result.snapshots):
        assert panels["pixels"].dots_on == {
            (x, y) for x in range(128) for y in range(8, 16)} | {
            (x, 0) for x in range(32 // bpp)}
    assert result.panels["pixels"]["mode"] == "sleep"
