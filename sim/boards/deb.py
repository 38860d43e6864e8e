# SPDX-License-Identifier: GPL-2.0-only
"""make deb. It builds in a copy, since dpkg writes beside the source."""

import shutil
import tempfile
from pathlib import Path

from sim.boards.host import ROOT, need, run


def build(folder: Path) -> Path:
    need("build-essential", "debhelper", "device-tree-compiler")
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "monolcd")
        shutil.copytree(ROOT, source,
                        ignore=shutil.ignore_patterns(".*", "build"))
        run(["dpkg-buildpackage", "--build=binary", "--no-sign"], cwd=source)
        deb, = Path(scratch).glob("*.deb")
        return Path(shutil.copy(deb, folder))


if __name__ == "__main__":
    print(build(ROOT / "build").relative_to(ROOT))
