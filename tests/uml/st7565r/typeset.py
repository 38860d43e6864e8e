# SPDX-License-Identifier: GPL-2.0-only
"""The dots that monolcd show draws for some lines, worked out with no panel.

tests/host/test_show_pixels.py checks that drawing against the fonts.
"""

import subprocess

from rig.panel import ROOT
from sim.boards.show import printed_dots


def typeset(*lines, shape="128x64", options=()):
    dots = printed_dots(subprocess.check_output(
        [ROOT / "tools/monolcd", "show", "--preview", shape, *options, "--",
         *lines]).decode())
    assert dots
    return dots
