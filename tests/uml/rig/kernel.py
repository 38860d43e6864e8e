# SPDX-License-Identifier: GPL-2.0-only
"""The guest's kernel: its log, its checkers, its modules and its overlays."""

import ctypes
import functools
import os
import re
import subprocess
from pathlib import Path

from sim.chip import DEBUGFS

COMPLAINT = re.compile(r"WARNING:|BUG:|ODEBUG:|Oops|Call Trace:"
                       r"|INFO: (task|trying)|lockdep is turned off")
# The kernel says this of every label in an overlay.
LABEL_NOISE = "overlay removed, property: /__symbols__/"
# A bad page, an oops and a warning. They show even if the log has overrun.
BAD_TAINTS = 1 << 5 | 1 << 7 | 1 << 9

LIBC = ctypes.CDLL(None, use_errno=True)


class Log:
    """The kernel's messages from now on."""

    def __init__(self):
        self._lines = []
        self._kmsg = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self._kmsg, 0, os.SEEK_END)

    def lines(self):
        while True:
            try:
                record = os.read(self._kmsg, 8192).decode()
            except BlockingIOError:
                return list(self._lines)
            except BrokenPipeError:
                record = ";(messages were lost)"
            text = record.partition(";")[2].partition("\n")[0]
            if LABEL_NOISE not in text:
                self._lines.append(text)

    def close(self):
        os.close(self._kmsg)

    def complaint(self):
        """The log from the first report of a kernel bug on, or ''."""
        lines = self.lines()
        for number, line in enumerate(lines):
            if COMPLAINT.search(line):
                return "\n".join(lines[number:number + 150])
        if tainted():
            return "a warning or an oops has tainted the kernel"
        return ""


def tainted():
    return int(Path("/proc/sys/kernel/tainted").read_text()) & BAD_TAINTS


def command(*words, stdin=b""):
    done = subprocess.run(words, input=stdin, capture_output=True)
    if done.returncode:
        raise OSError(f"{' '.join(words)}: {done.stderr.decode()}"
                      f"{stdin.decode()}")
    return done.stdout


def loaded(module):
    return Path("/sys/module", module, "initstate").exists()


@functools.cache
def module_files(alias):
    """What modprobe would load, in order"""
    plan = command("modprobe", "--show-depends", alias).decode()
    return [Path(path) for path in re.findall(r"^insmod (\S+)", plan, re.M)]


def check(result, module):
    if result:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()),
                      module)


def modprobe(alias, parameters=""):
    """By system call, as starting a program costs more than most tests."""
    files = module_files(alias)
    for path in files:
        if not loaded(path.stem.replace("-", "_")):
            image = path.read_bytes()
            check(LIBC.init_module(
                image, ctypes.c_ulong(len(image)),
                parameters.encode() if path == files[-1] else b""), path.stem)


def rmmod(module):
    check(LIBC.delete_module(module.encode(), os.O_NONBLOCK), module)


@functools.cache
def compile_overlay(dts, labels):
    return command("dtc", "-q", *(["-@"] if labels else []),
                   stdin=f"/dts-v1/;\n/plugin/;\n{dts}\n".encode())


class Overlay:
    """An overlay that can come and go.

    One that exports labels must be removed before any earlier one that does.
    """

    def __init__(self, dts, labels=False):
        self._blob = compile_overlay(dts, labels)
        self._id = None

    def add(self):
        assert self._id is None, "the overlay is already applied"
        with open(DEBUGFS / "overlay", "r+b", buffering=0) as file:
            file.write(self._blob)
            self._id = file.read()

    def remove(self):
        if self._id is not None:
            (DEBUGFS / "overlay-remove").write_bytes(self._id)
            self._id = None
