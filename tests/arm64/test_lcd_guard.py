# SPDX-License-Identifier: GPL-2.0-only
"""The guard on /dev/lcd, where that needs udev or a preempted kernel."""

from sim.boards import matrix
from sim.boards.arm64 import Board
from sim.boards.kernels import stock

# The write would take the guest several seconds.
KILL = r"""
dd if=/dev/zero of=/dev/lcd bs=50M count=1 &
sleep 0.5
cut -d' ' -f1 /proc/uptime
kill -9 $!
wait $! 2>/dev/null || [ $? = 137 ]
cut -d' ' -f1 /proc/uptime
"""
OTHER_CORE = r"""
stat -c '%G %a' /dev/lcd
rmmod splc792a charlcd
insmod /charlcd.ko
modprobe splc792a
udevadm settle
stat -c '%G %a' /dev/lcd
printf Root >/dev/lcd
sleep 0.1
"""


def test_the_matrixs_checks_on_the_reference_kernel():
    assert matrix.glasses(Board(), matrix.CHECKS) == matrix.reference()


def test_a_long_write_can_be_killed():
    before, after = map(float, Board(show=False).run(KILL).output.split())
    assert after - before < 0.1


def test_a_core_that_does_not_fit_stays_roots(tmp_path):
    kernel = stock()
    source, header = kernel.source_files("drivers/auxdisplay/charlcd.c",
                                         "drivers/auxdisplay/charlcd.h")
    changed = tmp_path / source.name
    changed.write_text(source.read_text().replace(
        "= charlcd_write,",
        "= charlcd_write, .write_iter = generic_file_write_iter,"))
    core, = kernel.build(tmp_path / "core", "obj-m := charlcd.o",
                         [changed, header])

    result = Board(show=False, files={"/charlcd.ko": core}).run(OTHER_CORE)
    assert result.output == "video 660\nroot 600\n"
    assert result.log.count("cannot guard this kernel's /dev/lcd") == 1
    assert result.panels["text"].text[0].startswith("Root ")
