# SPDX-License-Identifier: GPL-2.0-only
"""The installed monolcd command in a root whose /sys and /boot are plain
files: all that its work on config.txt needs, with no kernel to boot."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from sim.boards.host import ROOT, need
from tests.mock_pi import USERLANDS, MockPi

TREE = "sys/firmware/devicetree/base"
RELEASE = "6.12.47+rpt-rpi-v8"
SHOW = "usr/lib/monolcd/monolcd-show"
# Root needs no user namespace, and in a chroot Linux would refuse it one.
AS_ROOT = ["--unshare-user", "--uid", "0", "--gid", "0"] if os.getuid() else []

# What tune and map are told, and what they then save
TUNE = dict(command="tune splc792a", keys="ynny")
TUNED = "bias=4,ratio=4,contrast=49,rom=ascii"
MAP = dict(command="map", keys="bell\nq\ny")


def cells(*numbers):
    return b"".join(number.to_bytes(4, "big") for number in numbers)


class FilePi(MockPi):
    def __init__(self, staged, root, userland):
        shutil.copytree(staged, root, symlinks=True)
        super().__init__(root, userland, RELEASE)
        for name in "sync", "dmesg":
            self.link(f"usr/bin/{name}", "/host/bin/true")
        self.program("uname", f"echo {RELEASE}")
        self.script(SHOW, "echo A screen, or the help")
        # A static busybox prefers its own uname to that script.
        if userland == "busybox":
            self.link(f"usr/lib/modules/{os.uname().release}", RELEASE)
        self.put(f"{TREE}/gpio/phandle", cells(1))
        self.board("4 Model B Rev 1.4", 0xc03114)

    def board(self, model, revision=None):
        self.put(f"{TREE}/model", f"Raspberry Pi {model}\0")
        self.put(f"{TREE}/serial-number", "10000000a1b2c3d4\0")
        path = self.put(f"{TREE}/system/linux,revision", cells(revision or 0))
        if revision is None:
            path.unlink()

    def panel(self, bus, driver, name, node, properties, attributes):
        device = f"sys/bus/{bus}/devices/{name}"
        for key, value in properties.items():
            self.put(f"{TREE}/{node}/{key}", value)
        for key, value in {"refresh": "", **attributes}.items():
            self.put(f"{device}/{key}", f"{value}\n")
        self.link(f"{device}/of_node", f"/{TREE}/{node}")
        self.link(f"sys/bus/{bus}/drivers/{driver}/{name}", f"/{device}")

    def characters(self):
        self.panel("i2c", "splc792a", "1-003e", "i2c/lcd@3e", {
            "compatible": "qinzhengda,fm1602lf\0sunplus,splc792a\0",
            "reg": cells(0x3e), "reset-gpios": cells(1, 17, 1),
        }, dict(rows=2, columns=16, contrast=49))
        self.reset_characters()

    def reset_characters(self):
        self.put("sys/bus/i2c/devices/1-003e/contrast", "49\n")
        for key, value in dict(ratio=4, bias=4, no_booster=0, rom="ascii",
                               cells="").items():
            self.put(f"sys/kernel/debug/splc792a-1-003e/{key}", f"{value}\n")

    def segments(self):
        self.panel("platform", "ht162x", "segment-lcd", "segment-lcd", {
            "compatible": "holtek,ht1621\0", "cs-gpios": cells(1, 5, 1),
            "wr-gpios": cells(1, 6, 1), "data-gpios": cells(1, 13, 0),
        }, dict(ram="0" * 32, display=1))

    def sh(self, script, *arguments, keys="", options=()):
        return subprocess.run(
            ["bwrap", *AS_ROOT, "--cap-drop", "ALL",
             "--bind", self.root, "/", "--ro-bind", "/usr", "/host",
             "--dev", "/dev", "--bind", "/proc", "/proc", "--tmpfs", "/tmp",
             *options, "--setenv", "PATH", "/usr/bin",
             "/bin/sh", "-c", script, "sh", *arguments],
            input=keys, capture_output=True, text=True, errors="replace",
            env={"PATH": os.environ["PATH"]}, timeout=300)

    def run(self, line, **how):
        return self.sh('exec "$@"', *line.split(), **how)


@pytest.fixture(scope="session")
def staged(tmp_path_factory):
    need("bubblewrap", "device-tree-compiler", "mawk")
    if not Path("/bin/busybox").exists():
        need("busybox")
    root = tmp_path_factory.mktemp("staged")
    subprocess.run([ROOT / "packaging/stage.sh", root], check=True)
    for unused in "usr/src", "usr/share/monolcd/glass", "usr/lib/udev":
        shutil.rmtree(root / unused)
    return root


@pytest.fixture(params=USERLANDS)
def pi(request, staged, tmp_path):
    return FilePi(staged, tmp_path / "root", request.param)


@pytest.fixture
def debian(staged, tmp_path):
    return FilePi(staged, tmp_path / "root", "debian")
