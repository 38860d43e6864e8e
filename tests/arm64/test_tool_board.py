# SPDX-License-Identifier: GPL-2.0-only
"""The monolcd command as it is installed, under busybox and the real udev."""

import re

from sim.boards import demo, matrix
from sim.boards.arm64 import Board
from sim.boards.host import ROOT


def test_status_test_and_tune_after_the_demo():
    result = demo.run(Board(), then="""
        monolcd
        echo ==; su pi -c monolcd
        echo ==; su pi -c 'monolcd test'
        echo ==; echo yn111351yy | monolcd tune st7565r 2>/dev/null
        echo ==; cat /boot/firmware/config.txt
        monolcd >/dev/null""")
    status, as_pi, patterns, tuned, config = result.output.split("==\n")

    manual = (ROOT / "Documentation/monolcd.md").read_text()
    assert as_pi.startswith(re.search(r"^\$ monolcd\n(.*?)^\.\.\.\n", manual,
                                      re.S | re.M)[1]), as_pi
    assert " ratio=4" in status
    assert patterns.count("should show:") == 3
    assert config == f"{tuned}dtoverlay=splc792a\ndtoverlay=ht162x,pdc-6x1\n"
    assert "contrast=38" in tuned
    for name, glass in matrix.reference().items():
        assert result.panels[name].glass == glass
