# SPDX-License-Identifier: GPL-2.0-only
"""systemd's own opinion of the example unit. tests/uml runs its program."""

from sim.boards.host import ROOT, need, run


def test_systemd_accepts_the_unit(tmp_path):
    need("systemd")
    unit = tmp_path / "show-address.service"
    unit.write_text((ROOT / "examples" / unit.name).read_text().replace(
        "/usr/share/monolcd", str(ROOT)))
    assert unit.name not in run(["systemd-analyze", "verify", unit])
