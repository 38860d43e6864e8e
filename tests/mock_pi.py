# SPDX-License-Identifier: GPL-2.0-only
"""A root folder that looks like a Pi to the monolcd command.

The tests on the host give it a /sys of plain files (host/file_pi.py). The
tests in a guest give it the real /sys, with real panels (uml/tool/pi.py).
"""

import os
import re

# All that the command may need. Under busybox, each is an applet.
PROGRAMS = """awk cat cmp cp cut dd dmesg find grep head id ls mkdir mktemp mv
    od readlink rm sed seq sh sleep sort stat stty sync tail tr
    uname""".split()
DEBIAN = {"sh": "dash", "awk": "mawk"}
USERLANDS = ["debian", "busybox"]
DRIVERS = ["st7565r", "splc792a", "ht162x"]
CONFIG = "/boot/firmware/config.txt"

FIRMWARE_README = """Name:   spi1-1cs
Info:   A bus
Load:   dtoverlay=spi1-1cs,<param>=<val>
Params: cs0_pin                 Its chip select
"""


class MockPi:
    """A subclass mounts this machine's /usr at /host, and defines run()."""

    def __init__(self, root, userland, release):
        self.root = root
        self.boot_folder = root / "boot/firmware"
        self.config = self.boot_folder / "config.txt"
        self.overlays = self.boot_folder / "overlays"
        self.modules = root / "usr/lib/modules" / release
        self.use(userland)
        for link, target in {
            "bin": "usr/bin", "lib": "usr/lib", "lib64": "host/lib64",
            "usr/lib/x86_64-linux-gnu": "/host/lib/x86_64-linux-gnu",
            "usr/bin/dtc": "/host/bin/dtc", "usr/bin/flock": "/host/bin/flock",
        }.items():
            self.link(link, target)
        self.put(f"usr/lib/modules/{release}/modules.dep", "".join(
            f"updates/dkms/{name}.ko.xz:\n" for name in DRIVERS))
        for name in *DRIVERS, "i2c-gpio", "spi1-1cs":
            self.put(f"boot/firmware/overlays/{name}.dtbo", "")
        self.put("boot/firmware/overlays/README", FIRMWARE_README)
        self.put(CONFIG, "")

    def use(self, userland):
        """dash, mawk and GNU's programs for "debian", or else "busybox"."""
        for name in PROGRAMS:
            self.link(f"usr/bin/{name}", "/host/bin/" + (
                DEBIAN.get(name, name) if userland == "debian" else userland))

    def put(self, path, data):
        """Write a file that seems to date from before the boot."""
        path = self.root / path.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        os.utime(path, (0, 0))
        return path

    def link(self, path, target):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).unlink(missing_ok=True)
        (self.root / path).symlink_to(target)

    def script(self, path, text):
        (self.root / path).unlink(missing_ok=True)
        self.put(path, f"#!/bin/sh\n{text}\n").chmod(0o755)

    def program(self, name, text):
        self.script(f"usr/bin/{name}", text)

    def files(self):
        return {str(path.relative_to(self.root)): path.read_bytes()
                for path in (self.root / "boot").rglob("*") if path.is_file()}

    def saved(self, text, command, **how):
        """What a command that succeeds makes of this config.txt"""
        if text is not None:
            self.put(CONFIG, text)
        done = self.run(f"monolcd {command}", **how)
        assert done.returncode == 0, done.stderr
        self.said = done.stdout
        return self.config.read_bytes().decode()

    def refused(self, text, command, **how):
        """The output of a command that fails, and leaves every file alone"""
        if text is not None:
            self.put(CONFIG, text)
        before = self.files()
        done = self.run(f"monolcd {command}", **how)
        assert done.returncode == 1, done.stdout + done.stderr
        assert self.files() == before
        assert "stays so" not in done.stderr
        return done.stdout + done.stderr

    def problems(self, text=None, **how):
        """Each of status's problems with its cure, as one line"""
        if text is not None:
            self.put(CONFIG, text)
        done = self.run("monolcd", **how)
        self.notes = re.findall(r"^Note: (.*)", done.stdout, re.M)
        found = [" ".join(text.split()) for text in re.findall(
            r"^Problem: (.*\nCure: .*(?:\n +.*)*)", done.stdout, re.M)]
        assert (done.returncode, done.stderr) == (bool(found), ""), done.stdout
        return found

    def assert_problem(self, text, cause, cure, **how):
        found = self.problems(text, **how)
        assert len(found) == 1, found
        said = found[0].split(" Cure: ")
        assert cause in said[0] and cure in said[1], found
