# SPDX-License-Identifier: GPL-2.0-only
"""MONOLCD_INSTALL=no lists every missing package and installs nothing."""

import ast
import os
import shutil
import subprocess

import pytest

from sim.boards import host
from sim.boards.host import ROOT
from tests import run, sizes

TEST = sizes.PRODUCT, sizes.SWEEP
TEST_ALL = *TEST, sizes.RELEASE


@pytest.fixture
def make(tmp_path):
    """Run make in a copy of the harness, on a machine that seems to have no
    packages. Programs that would install one only leave a file behind."""
    def make(*arguments):
        result = subprocess.run(
            ["make", "-s", *arguments], cwd=tmp_path, text=True,
            capture_output=True, env={
                "PATH": f"{tmp_path}/bin:{os.environ['PATH']}",
                "MONOLCD_CACHE": tmp_path / "cache"})
        assert result.returncode and not (tmp_path / "called").exists()
        return result.stderr

    for name in "sim", "tests", "tools":
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "Makefile", tmp_path)
    (tmp_path / "bin").mkdir()
    for name in "apt-get", "dpkg", "sudo", "dpkg-query":
        body = "" if name == "dpkg-query" else f"touch {tmp_path}/called"
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{body}\nexit 1\n")
        (tmp_path / "bin" / name).chmod(0o755)
    return make


# Some of the packages that each kind of work needs. A target must list those
# of its own kinds, and none of the others.
NEEDS = {
    "arm64": "qemu-system-arm gcc-aarch64-linux-gnu cpio",
    "kernel": "bison flex",
    "pytest": "python3-pytest",
    "fonts": "fonts-terminus-otb fonts-unifont xfonts-base",
    "tests": "mawk netpbm qrencode",
    "armhf": "gcc-arm-linux-gnueabihf",
    "release": "debhelper lintian ffmpeg sway lcdproc",
    "linters": "shellcheck cppcheck flake8 mypy sparse",
}


@pytest.mark.parametrize("target, kinds", [
    ("demo", "arm64"),
    ("shell", "arm64 fonts"),
    ("test", "arm64 kernel pytest fonts tests"),
    ("test-all", "arm64 kernel pytest fonts tests armhf release"),
    ("soak", "kernel pytest fonts"),
    ("matrix", "arm64 kernel fonts armhf"),
    ("lint", "kernel pytest fonts linters")])
def test_one_command_installs_all_that_is_missing(make, target, kinds):
    command, = [line for line in make(target, "MONOLCD_INSTALL=no").split("\n")
                if line.startswith("sudo apt-get install ")]
    assert set(command.split()) & set(" ".join(NEEDS.values()).split()) == {
        name for kind in kinds.split() for name in NEEDS[kind].split()}


def test_a_misspelt_value_installs_nothing(make):
    assert "must be yes or no, not 'off'" in make("demo",
                                                  "MONOLCD_INSTALL=off")


def test_it_carries_on_when_nothing_is_missing(monkeypatch):
    monkeypatch.setenv("MONOLCD_INSTALL", "no")
    host.need("dpkg")
    with pytest.raises(SystemExit, match="recommends monolcd-absent$"):
        host.need("dpkg", "monolcd-absent")


def asked_for(path):
    """The names that a file passes to need() as plain strings."""
    return {argument.value for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.Call)
            and ast.unparse(node.func) in ("need", "host.need")
            for argument in node.args if isinstance(argument, ast.Constant)}


def test_the_lists_have_every_package_that_a_test_asks_for():
    """If this fails, add the package to HOST_PACKAGES in tests/sizes.py."""
    # Which of these are needed depends on the machine.
    optional = {"busybox", "dt-schema", "python3-jsonschema", "python3-libfdt",
                "python3-rfc3987", "python3-ruamel.yaml"}
    for folder in *run.HOST, "sim/boards":
        for path in sorted((ROOT / folder).glob("*.py")):
            name = str(path.relative_to(ROOT))
            quick = folder in run.HOST and sizes.part(name) in TEST
            listed = run.packages(*(TEST if quick else TEST_ALL))
            if not path.samefile(__file__):
                assert not asked_for(path) - optional - set(listed), name
