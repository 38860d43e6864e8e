# SPDX-License-Identifier: GPL-2.0-only
"""What the three kinds of panel have in common, as a test sees them."""

import contextlib
import errno
import grp
import os
import re
import socket
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]

NETLINK_KOBJECT_UEVENT = 15

VDD_LINE = 40
VDD = "vdd-supply = <&vdd>;"
VDD_REGULATOR = f"""vdd: regulator {{
    compatible = "regulator-fixed";
    regulator-name = "vdd";
    gpio = <&gpio {VDD_LINE} GPIO_ACTIVE_HIGH>;
    enable-active-high;
}};"""


class Panel:
    """A chip model and the device that drives it.

    Each kind adds `bus`, and `draw(n)`, which shows its nth sample and returns
    what `seen()` should then give.
    """

    def __init__(self, rig, part, dts="", extra="", before=None, **model):
        self.rig = rig
        self.chip = rig.model(part, **model)
        if before:
            before(self)
        self.device = rig.client(self.chip, dts, extra)
        self.read = self.device.read
        self.write = self.device.write

    def node(self, pattern, folder=""):
        """The device node of a child in sysfs."""
        for child in self.device.path.glob(pattern):
            return f"/dev/{folder}{child.name}"
        raise FileNotFoundError(pattern)

    def number(self, name):
        return int(self.read(name))

    def refuses(self, name, value, error=errno.EINVAL):
        with fails(error):
            self.write(name, value)

    def share(self):
        """Give the video group what the shipped udev rules give it."""
        driver = (self.device.path / "driver").resolve().name
        rules = (ROOT / "packaging/udev/60-monolcd.rules").read_text()
        names = [name for rule in rules.replace("\\\n", "").splitlines()
                 if re.match(f'DRIVER=="[^"]*{driver}', rule)
                 for names in re.findall(r'/share ([^"]+)"', rule)
                 for name in names.split()]
        path = str(self.device.path.resolve()).removeprefix("/sys")
        subprocess.run([ROOT / "packaging/udev/share", *names], check=True,
                       env={**os.environ, "DEVPATH": path})

    def complaints(self):
        """The driver's own lines in the log."""
        return [line for line in self.rig.log()
                if f" {self.device.path.name}: " in line
                and not any(core in line for core in (
                    "probe with driver", "[drm]", "SPI transfer failed"))]


@contextlib.contextmanager
def fails(number):
    with pytest.raises(OSError) as caught:
        yield
    assert errno.errorcode[caught.value.errno] == errno.errorcode[number]


@contextlib.contextmanager
def background(*jobs):
    """Call each job over and over, in a process of its own.

    The jobs race with unbinding and the like, so their OSErrors are expected.
    """
    def repeat(job):
        try:
            while True:
                with contextlib.suppress(OSError):
                    job()
                time.sleep(0.003)
        finally:
            os._exit(1)

    children = [os.fork() or repeat(job) for job in jobs]
    try:
        yield
    finally:
        for child in children:
            os.kill(child, 9)
        assert all(os.waitpid(child, 0)[1] == 9 for child in children)


def become(*groups):
    """Give up root for good, and join these groups."""
    os.setgroups([grp.getgrnam(name).gr_gid for name in groups])
    os.setgid(65534)
    os.setuid(65534)


class Child:
    """A job that runs once, in a process of its own"""

    def __init__(self, job):
        self.pid = os.fork()
        if self.pid:
            return
        status = 255
        try:
            job()
            status = 0
        except OSError as error:
            status = error.errno
        finally:
            os._exit(status)

    def kill(self):
        os.kill(self.pid, 9)

    def wait(self):
        """Return 0, the errno that ended the job, or minus the signal."""
        return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])


def real_time(priority=1):
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(priority))


def on_uevent(action, name, job):
    """Return a Child that runs the job as soon as the kernel has announced
    this of a device, and so in the middle of whatever announces it."""
    def wait_and_run():
        real_time()
        while not re.match(f"{action}@[^\0]*/{name}\0".encode(),
                           events.recv(4096)):
            pass
        job()

    with socket.socket(socket.AF_NETLINK, socket.SOCK_DGRAM,
                       NETLINK_KOBJECT_UEVENT) as events:
        events.bind((0, 1))
        events.settimeout(60)
        child = Child(wait_and_run)
    time.sleep(0.01)
    return child


def suspend():
    """Suspend every device for five seconds, and resume."""
    Path("/sys/power/pm_test").write_text("devices")
    Path("/sys/power/state").write_text("freeze")


def hexes(wire, kind):
    """The items of one kind in chip.wire(), such as 'ae a5' for 'c'."""
    return " ".join(item[1:] for item in wire if item[0] == kind)
