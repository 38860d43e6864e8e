# SPDX-License-Identifier: GPL-2.0-only
"""The mock Pi in a guest: its config.txt boots real panels, and the command
can run on a terminal."""

import ctypes
import functools
import os
import select
import shutil
import subprocess
import termios
import time

from rig import kernel
from rig.panel import ROOT
from sim.boards import fdt, firmware
from tests.mock_pi import DRIVERS, MockPi

PATH = "/usr/bin:/opt/tools"

PASSWD = "root:x:0:0::/:\npi:x:1000:1000::/:\nguest:x:1001:1001::/:\n"
GROUP = "root:x:0:\nvideo:x:44:pi\npi:x:1000:\nguest:x:1001:\n"
VIDEO = 44
USERS = {
    "root": [],
    "pi": ["--userspec=1000:1000", f"--groups={VIDEO}"],
    "pi, before logging in again": ["--userspec=1000:1000", "--groups=1000"],
    "guest": ["--userspec=1001:1001", "--groups=1001"],
}

MOUNTS = {"host": "/usr", "dev": "/dev", "proc": "/proc", "sys": "/sys"}
MS_BIND, MS_REC, MNT_DETACH, CLEAR_LOG = 0x1000, 0x4000, 2, 5
LIBC = ctypes.CDLL(None)


@functools.cache
def compiled(path, start=""):
    return kernel.command("dtc", "-q", "-@", "-i", str(path.parent),
                          stdin=start.encode() + path.read_bytes())


def bare_tree():
    return fdt.parse(compiled(ROOT / "sim/boards/pi.dtsi", "/dts-v1/;\n"))


def source(node, gpio):
    """A node as dts, with its phandles as labels."""
    label, body = "", ""
    for name, data in node.props.items():
        if name == "phandle":
            label = f"node{node.cells(name)[0]}: "
        elif name.endswith(("gpio", "gpios", "interrupts-extended")):
            controller, line, flags = node.cells(name)
            assert controller == gpio
            body += f"{name} = <&gpio {line} {flags}>;"
        elif name in ("backlight", "vdd-supply"):
            body += f"{name} = <&node{node.cells(name)[0]}>;"
        elif not name.startswith("pinctrl"):
            body += f"{name} = [{data.hex()}];"
    body += "".join(source(child, gpio) for child in node.children)
    return f"{label}{node.name} {{ {body} }};"


def entries(config):
    """Each overlay's name and parameters, from a config.txt with no filter."""
    found = []
    for line in config.splitlines():
        key, _, value = line[:98].partition("=")
        if key == "dtoverlay":
            found.append(value.split(","))
        elif key == "dtparam" and found:
            found[-1] += value.split(",")
    return found


class Terminal:
    """A command that runs on a terminal, but for its standard output."""

    def __init__(self, command, tmp):
        self.tmp = tmp
        self.keyboard, self.device = os.openpty()
        self.modes = termios.tcgetattr(self.device)
        self.process = subprocess.Popen(
            ["setsid", "-c", *command], env={"PATH": PATH}, text=True,
            stdin=self.device, stdout=subprocess.PIPE, stderr=self.device)
        self.said = ""
        self.answers = 0

    def listen(self, seconds):
        if select.select([self.keyboard], [], [], seconds)[0]:
            self.said += os.read(self.keyboard, 4096).decode().replace(
                "\r", "")
            return True
        return False

    def question(self):
        """What it says up to its next question, or None if it ends first."""
        start = len(self.said)
        deadline = time.monotonic() + 60
        while not self.said[start:].endswith("? "):
            if not self.listen(0.1) and self.process.poll() is not None:
                return None
            assert time.monotonic() < deadline, self.said
        return self.said[start:]

    def type(self, keys):
        self.answers += 1
        os.write(self.keyboard, keys.encode())

    def finish(self, status=0):
        """Its standard output, once it has ended and tidied up."""
        assert self.question() is None, self.said
        output = self.process.stdout.read()
        assert self.process.wait() == status, self.said
        assert termios.tcgetattr(self.device) == self.modes
        assert not os.listdir(self.tmp)
        return output

    def close(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, 9)
        self.process.communicate()
        os.close(self.keyboard)
        os.close(self.device)


class Pi(MockPi):
    def __init__(self, rig, root):
        super().__init__(root, "debian", os.uname().release)
        self.rig = rig
        self.terminals = []
        self.devices = []
        shutil.copytree(ROOT / "tools", root / "opt/tools")
        self.link("usr/bin/ht162x-map", "/opt/tools/ht162x-map")
        self.link("usr/share/fonts", "/host/share/fonts")
        self.put("opt/debian/changelog", "monolcd (9.8) unstable")
        self.put("etc/passwd", PASSWD)
        self.put("etc/group", GROUP)
        self.put(f"usr/lib/modules/{self.modules.name}/build/Makefile", "")
        (root / "tmp").mkdir()
        (root / "tmp").chmod(0o1777)
        for name, path in MOUNTS.items():
            (root / name).mkdir()
            assert not LIBC.mount(path.encode(), bytes(root / name), None,
                                  MS_BIND | MS_REC, None)
        LIBC.klogctl(CLEAR_LOG, None, 0)

    def segments(self):
        """An HT1621 on the three wires that the overlay has by default"""
        return self.rig.model("ht1621", rd_line=None, irq_line=None)

    def boot(self, config=None, load=True):
        """Replace the panels' nodes by what the firmware makes of the file."""
        if config is not None:
            self.config.write_text(config)
        for path in self.config, *self.overlays.iterdir():
            os.utime(path, (0, 0))
        for device in reversed(self.devices):
            device.remove()

        bare, tree = bare_tree(), bare_tree()
        for name, *parameters in entries(self.config.read_text()):
            installed = self.overlays / f"{name}.dtbo"
            firmware.apply(tree, fdt.parse(
                compiled(ROOT / f"dts/{name}-overlay.dts") if name in DRIVERS
                else installed.read_bytes()), parameters)

        gpio, = tree["gpio"].cells("phandle")
        new = [(bus, node)
               for path, bus in (("spi-0", self.rig.spi),
                                 ("i2c-1", self.rig.i2c), ("/", None))
               for node in tree[path].children if node.name not in bare[path]]
        # Regulators and backlights go with the one panel that has them.
        switches = [node for bus, node in new if not bus and "@" in node.name]
        extra = "".join(source(node, gpio) for node in switches)
        self.devices = [self.rig.node(bus, source(node, gpio), extra, load)
                        for bus, node in new if node not in switches]
        return self.devices

    def share(self, *paths):
        """What udev does for the video group."""
        for path in paths:
            os.chown(path, 0, VIDEO)
            os.chmod(path, 0o664)

    def command(self, line, user):
        return ["/usr/sbin/chroot", *USERS[user], self.root, *line.split()]

    def run(self, line, user="root", keys="", **environment):
        done = subprocess.run(
            self.command(line, user), input=keys, capture_output=True,
            text=True, env={"PATH": PATH, **environment})
        assert not os.listdir(self.root / "tmp")
        return done

    def start(self, line, user="root"):
        self.terminals.append(Terminal(self.command(line, user),
                                       self.root / "tmp"))
        return self.terminals[-1]

    def close(self):
        for terminal in self.terminals:
            terminal.close()
        for name in MOUNTS:
            assert not LIBC.umount2(bytes(self.root / name), MNT_DETACH)
        shutil.rmtree(self.root)
