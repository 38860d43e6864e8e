# SPDX-License-Identifier: GPL-2.0-only
"""The make targets for image builders. They run as an ordinary user, with no
network, and can write nothing outside the test's own folder."""

import os
import re
import shlex

import pytest

from sim.boards import demo, initramfs, matrix, show
from sim.boards.arm64 import DRIVERS, Board
from sim.boards.host import JOBS, need, run
from sim.boards.kernels import LIBELF, stock
from sim.chip import Chip
from tests.manual import block

SHOW = "usr/lib/monolcd/monolcd-show"


@pytest.fixture
def build(tmp_path, origin):
    """Run commands in a fresh clone."""
    need("bubblewrap", "device-tree-compiler", *show.packages("build"))
    run(["git", "clone", origin, tmp_path / "clone"])
    return lambda script: run([
        "bwrap", "--unshare-all", "--uid", "1000", "--ro-bind", "/", "/",
        "--dev", "/dev", "--proc", "/proc", "--bind", tmp_path, tmp_path,
        "--chdir", tmp_path / "clone", "env", "-i", f"TMPDIR={tmp_path}",
        f"PATH={os.environ['PATH']}", f"MAKEFLAGS={JOBS}",
        f"ROOT={tmp_path}/root", "sh", "-ec", script])


def test_a_cross_build_is_staged_and_boots(build, tmp_path):
    need(stock().compiler, LIBELF)
    commands = block("Documentation/other-boards.md", "example: cross").code
    # A cross toolchain's environment names its libraries in this way.
    toolchain = [each for each in show.cross_variables("arm64")
                 if not each.startswith("CC=")]
    build(f"export KERNEL={stock().headers} {shlex.join(toolchain)}\n"
          + commands)

    root = tmp_path / "root"
    modules = sorted(root.glob(f"lib/modules/{stock().release}/*/*.ko*"))
    assert [initramfs.module_name(path) for path in modules] == sorted(DRIVERS)
    files = {f"/{path.relative_to(root)}": path
             for path in (root / "usr").rglob("*") if path.is_file()}
    board = Board(drivers=modules, show=False,
                  files=files | initramfs.show_needs("arm64", root / SHOW))
    before, after = demo.run(
        board, "; panels; su pi -c 'monolcd show 42'").snapshots

    assert matrix.reference() == {name: part.glass
                                  for name, part in before.items()
                                  if isinstance(part, Chip)}
    assert after["text"].text[0].strip() == "42"
    assert after["pixels"].dots_on not in (set(), before["pixels"].dots_on)
    assert after["segments"].segments != before["segments"].segments


def test_make_tools_and_then_staging(build, tmp_path):
    said = build("make tools CC='gcc -DBY_CC' CFLAGS=-DBY_CFLAGS "
                 "LDFLAGS=-Wl,-z,now "
                 "PKG_CONFIG='pkg-config --keep-system-libs'")
    assert re.search("^gcc -DBY_CC .*-DBY_CFLAGS -c", said, re.M)
    assert re.search("-Wl,-z,now -o .* -L/usr/lib", said)
    assert "--wait" in build("tools/monolcd show --help")

    # An earlier release has been staged here before.
    old = tmp_path / "with space/usr/lib/modprobe.d/monolcd.conf"
    old.parent.mkdir(parents=True)
    old.touch()
    build("make install DESTDIR='../with space'")
    assert not old.exists()
    assert (tmp_path / "with space" / SHOW).read_bytes() == (
        tmp_path / "clone/tools/show/monolcd-show").read_bytes()
    assert "--wait" in build("'../with space/usr/bin/monolcd' show --help")
    assert build("git status --porcelain") == ""

    assert "Run 'make tools' again" in build(
        "touch tools/show/main.c; ! make install DESTDIR=$ROOT")


@pytest.mark.parametrize("variable, complaint", [
    ("CC=absent-cc", "absent-cc"), ("CROSS_COMPILE=absent-", "absent-gcc"),
    ("CFLAGS=-fabsent", "-fabsent"), ("PKG_CONFIG=false", "libfreetype-dev")])
def test_staging_fails_if_show_does_not_build(build, variable, complaint):
    said = build(f"! make install DESTDIR=$ROOT {variable}")
    assert complaint in said and "NO_SHOW=1" in said

    build(f"make install DESTDIR=$ROOT {variable} NO_SHOW=1")
    assert "not built" in build("! $ROOT/usr/bin/monolcd show Hello")
