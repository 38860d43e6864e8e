# SPDX-License-Identifier: GPL-2.0-only
"""debian/control names the same packages as tools/show/packages."""

import re

from sim.boards import show
from sim.boards.host import ROOT


def field(name):
    value, = re.findall(rf"^{name}:(.*(?:\n .*)*)",
                        (ROOT / "debian/control").read_text(), re.M)
    return {item.split()[0] for item in value.split(",")}


def test_the_package_depends_on_all_that_show_needs():
    """Fonts too, because some systems do not install what is recommended."""
    assert field("Depends") == {"dkms", "${misc:Depends}",
                                *show.packages("build"),
                                *show.packages("font")}
