# SPDX-License-Identifier: GPL-2.0-only
"""The installed monolcd command in a root whose /sys and /boot are plain
files: all that its work on config.txt needs, with no kernel to boot."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from sim.boards.host import ROOT, need

# All that the command may need. Under busybox, each is an applet.
PROGRAMS = """awk cat cmp cp cut dd find grep head id ls mktemp mv od readlink
    rm sed seq sh sleep sort stat stty tail tr""".split()
DEBIAN = {"sh": "dash", "awk": "mawk"}
USERLANDS = ["debian", "busybox"]
DRIVERS = ["st7565r", "splc792a", "ht162x"]
CONFIG = "/boot/firmware/config.txt"
TREE = "sys/firmware/devicetree/base"
RELEASE = "6.12.47+rpt-rpi-v8"
# Root needs no user namespace, and in a chroot Linux would refuse it one.
AS_ROOT = ["--unshare-user", "--uid", "0", "--gid", "0"] if os.getuid() else []

# What tune and map are told, and what they then save
TUNE = dict(command="tune splc792a", keys="ynny")
TUNED = "bias=4,ratio=4,contrast=49,rom=ascii"
MAP = dict(command="map", keys="bell\nq\ny")

FIRMWARE_README = """Name:   spi1-1cs
Info:   A bus
Load:   dtoverlay=spi1-1cs,<param>=<val>
Params: cs0_pin                 Its chip select
"""


def cells(*numbers):
    return b"".join(number.to_bytes(4, "big") for number in numbers)


class MockPi:
    def __init__(self, staged, root, userland):
        self.root = root
        self.boot = root / "boot/firmware"
        self.config = self.boot / "config.txt"
        shutil.copytree(staged, root, symlinks=True)
        for name in PROGRAMS:
            self.link(f"usr/bin/{name}", "/host/bin/" + (
                DEBIAN.get(name, name) if userland == "debian" else userland))
        for link, target in {
            "bin": "usr/bin", "lib": "usr/lib", "lib64": "host/lib64",
            "usr/lib/x86_64-linux-gnu": "/host/lib/x86_64-linux-gnu",
            "usr/bin/dtc": "/host/bin/dtc", "usr/bin/flock": "/host/bin/flock",
            "usr/bin/sync": "/host/bin/true",
            "usr/bin/dmesg": "/host/bin/true",
        }.items():
            self.link(link, target)
        self.program("uname", f"echo {RELEASE}")
        self.put(f"usr/lib/modules/{RELEASE}/modules.dep",
                 "".join(f"{name}.ko:\n" for name in DRIVERS))
        for name in *DRIVERS, "i2c-gpio", "spi1-1cs":
            self.put(f"boot/firmware/overlays/{name}.dtbo", "")
        self.put("boot/firmware/overlays/README", FIRMWARE_README)
        self.put(f"{TREE}/gpio/phandle", cells(1))
        self.put(CONFIG, "")
        self.board("4 Model B Rev 1.4", 0xc03114)

    def put(self, path, data):
        path = self.root / path.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        os.utime(path, (0, 0))
        return path

    def link(self, path, target):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).symlink_to(target)

    def program(self, name, script):
        (self.root / "usr/bin" / name).unlink(missing_ok=True)
        self.put(f"usr/bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)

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

    def run(self, command="", **how):
        return self.sh('exec /usr/bin/monolcd "$@"', *command.split(), **how)

    def files(self):
        return {str(path.relative_to(self.root)): path.read_bytes()
                for path in (self.root / "boot").rglob("*") if path.is_file()}

    def saved(self, text, command, **how):
        """What a command that succeeds makes of this config.txt"""
        if text is not None:
            self.put(CONFIG, text)
        done = self.run(command, **how)
        assert done.returncode == 0, done.stderr
        return self.config.read_bytes().decode()

    def refused(self, text, command, **how):
        """What a command says that fails, and leaves every file alone"""
        if text is not None:
            self.put(CONFIG, text)
        before = self.files()
        done = self.run(command, **how)
        assert done.returncode == 1, done.stderr
        assert self.files() == before
        assert "stays so" not in done.stderr
        return done.stdout + done.stderr

    def problems(self, text=None):
        """Each of status's problems with its cure, as one line"""
        if text is not None:
            self.put(CONFIG, text)
        done = self.run()
        self.notes = re.findall(r"^Note: (.*)", done.stdout, re.M)
        found = [" ".join(text.split()) for text in re.findall(
            r"^Problem: (.*\nCure: .*(?:\n +.*)*)", done.stdout, re.M)]
        assert (done.returncode, done.stderr) == (bool(found), ""), done.stdout
        return found

    def assert_problem(self, text, cause, cure):
        found = self.problems(text)
        assert len(found) == 1, found
        said = found[0].split(" Cure: ")
        assert cause in said[0] and cure in said[1], found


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
    return MockPi(staged, tmp_path / "root", request.param)


@pytest.fixture
def debian(staged, tmp_path):
    return MockPi(staged, tmp_path / "root", "debian")
