# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make shell, and that the board notices trouble."""

import subprocess

import pytest

from sim.boards import demo, matrix, photo, terminal
from sim.boards.arm64 import MONITOR, PANELS, TIME_LIMIT, Board, Failure
from sim.boards.host import ROOT, WORK, need, run

PICTURE = (ROOT / "packaging/picture.txt").read_text().splitlines()[2:]
DIGITS = "│     |_    |. _|     |_        │"


def test_pixels():
    assert matrix.reference()["pixels"]["dots"] == PICTURE


def test_text():
    glass = matrix.reference()["text"]
    shown = ["".join("*" if glyph else chr(code)
                     for code, glyph in zip(codes, glyphs))
             for codes, glyphs in zip(glass["cells"], glass["glyphs"])]
    assert shown == ["Gr**e vom Pi!   ", "21.5*C  1013 hPa"]
    u_umlaut, degree = glass["glyphs"][0][2], glass["glyphs"][1][4]
    assert u_umlaut[0] in (0b01010, 0b10001) and u_umlaut[6]
    assert any(degree[:4]) and not any(degree[4:])


def test_segments():
    # From the right: C, degree, 5 with the point before it, 1 with the first
    # battery bar, 2 and a blank. The HT1621 has one nibble a SEG.
    assert matrix.reference()["segments"]["segments"][:12] == [
        0x8, 0xb, 0xc, 0xc, 0xb, 0xd, 0x7, 0x0, 0xc, 0x7, 0x0, 0x0]


def test_the_same_as_fb1_and_the_monitor_keeps_its_console():
    result = demo.run(Board(dts=PANELS + MONITOR), then="""
        readlink /dev/monolcd/fb; cat /sys/class/vtconsole/vtcon1/bind""")
    assert result.output.split() == ["../fb1", "1"]
    for name, glass in matrix.reference().items():
        assert result.panels[name].glass == glass


def test_make_demo():
    png = ROOT / "build/demo.png"
    png.unlink(missing_ok=True)
    said = run(["make", "demo"], cwd=ROOT, env={"COLUMNS": "132"})
    assert all(f"$ {line}\n" in said
               for line in demo.readme_lines().splitlines())
    assert "│" + "│\n│".join(terminal.dots(PICTURE, roomy=True)) + "│" in said
    assert DIGITS in said

    need("netpbm")
    pixels = subprocess.check_output(["pngtopnm", png])[
        -3 * photo.WIDTH * photo.HEIGHT:]
    # The green of each dot's middle
    seen = ["".join(
        ".#"[pixels[3 * ((60 + 6 * y) * photo.WIDTH + 65 + 5 * x) + 1] < 100]
        for x in range(128)) for y in range(64)]
    assert seen == PICTURE


def test_make_shell():
    with subprocess.Popen(["make", "shell"], cwd=ROOT, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, encoding="utf-8",
                          errors="replace") as shell:
        for line in shell.stdout:
            if "BusyBox" in line:
                break
        said, _ = shell.communicate(
            "printf '21.5\\302\\260C' >/sys/devices/platform/segment-lcd/"
            "message; panels; exit\n", timeout=TIME_LIMIT)
    assert DIGITS in said
    assert shell.returncode == 0


def test_a_failed_command_and_a_broken_rule_fail_the_run():
    with pytest.raises(Failure) as failure:
        Board().run("cd /sys/kernel/debug/monolcd;"
                    "echo send 0 50000000 0 e3 >spi-0; exit 3")
    assert "pixels: timing error" in str(failure.value)
    assert "status 3" in str(failure.value)


def test_a_kernel_warning_fails_the_run(tmp_path):
    source = tmp_path / "warn.c"
    source.write_text("""
        #include <linux/module.h>
        static int __init warn_init(void) { WARN_ON(1); return 0; }
        module_init(warn_init);
        MODULE_DESCRIPTION("Warns");
        MODULE_LICENSE("GPL");
        """)
    board = Board()
    board.modules = board.kernel.build(WORK / "warn", "obj-m := warn.o",
                                       [source])
    with pytest.raises(Failure, match="WARNING: .*warn_init"):
        board.run("modprobe warn")
