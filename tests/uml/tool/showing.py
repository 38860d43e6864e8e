# SPDX-License-Identifier: GPL-2.0-only
"""Running monolcd show, once or as a stream."""

import contextlib
import os
import re
import subprocess
import time
from pathlib import Path

from ht162x.panel import Segment, glass_map
from rig.panel import ROOT, become

SHOW = [ROOT / "tools/monolcd", "show"]
# A panel that becomes usable must have the text within this time.
CATCH_UP = 2


def show(*arguments, shell=(), **options):
    """Return the status and the messages."""
    done = subprocess.run([*shell, *SHOW, *arguments], capture_output=True,
                          **options)
    time.sleep(0.1)
    assert not done.stdout
    return done.returncode, done.stderr.decode()


def shown(*arguments, **options):
    assert show(*arguments, **options) == (0, "")


@contextlib.contextmanager
def stream(*arguments, **options):
    with subprocess.Popen([*SHOW, *arguments], bufsize=0,
                          stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                          **options) as process:
        try:
            yield process
        except BaseException:
            process.kill()
            raise


def send(process, data):
    process.stdin.write(data)
    time.sleep(0.3)


def end(process):
    process.stdin.close()
    return process.wait(5), process.stderr.read().decode()


def glass(rig):
    return Segment(rig, glass_map("pdc-6x1"))


def name(panel):
    return panel.device.path.name


def piped(command, **options):
    """Start a shell command with its output going to show."""
    return subprocess.Popen(
        ["sh", "-c", f'{command} | "$0" "$1"', *SHOW], start_new_session=True,
        stdin=subprocess.DEVNULL, env={**os.environ, "TERM": "xterm"},
        **options)


def history(look, seconds, step=0.1):
    """What look() returns over this time, without immediate repeats."""
    seen = []
    for _ in range(round(seconds / step)):
        time.sleep(step)
        if (now := look()) not in seen[-1:]:
            seen.append(now)
    return seen


def as_user(*arguments, groups=("video",), **options):
    """Start the command as another user, who may not search our folders."""
    with open(os.environ["MONOLCD_SHOW"], "rb") as program:
        return subprocess.Popen(
            [f"/proc/self/fd/{program.fileno()}", *arguments], bufsize=0,
            pass_fds=[program.fileno()], preexec_fn=lambda: become(*groups),
            stdin=subprocess.PIPE, stderr=subprocess.PIPE, **options)


def sleeps(process):
    """How often it has gone to sleep"""
    return int(re.search(r"^voluntary_ctxt_switches:(.*)", Path(
        f"/proc/{process.pid}/status").read_text(), re.M)[1])
