# SPDX-License-Identifier: GPL-2.0-only
"""No guest outlasts its time or fills the disk, whatever it does."""

import os
import signal
import subprocess
import sys
import time

import pytest

from sim.boards import uml
from sim.boards.arm64 import Board, Failure
from sim.boards.confine import HUNG, TIMED_OUT, confined
from sim.boards.host import need

# It and its child ignore every signal that they can, and hold a pipe open.
STUBBORN = ["sh", "-c", "trap '' TERM INT HUP; sleep 60 & echo up; sleep 60"]


def test_time_limit():
    with confined(STUBBORN, 1, 1, stdout=subprocess.PIPE) as guest:
        guest.communicate()
        assert guest.returncode == TIMED_OUT


@pytest.mark.parametrize("script, status", [
    ("sleep 60", HUNG), ("while :; do :; done", HUNG),
    ("for n in $(seq 15); do echo; sleep 0.1; done", 0)])
def test_only_silence_is_a_hang(script, status, tmp_path):
    with open(tmp_path / "output", "wb") as output, confined(
            ["sh", "-c", script], 60, 1, patience=0.8, stdout=output) as guest:
        assert guest.wait() == status


def test_waiting_for_a_core_is_no_hang(tmp_path):
    """It needs a fifth of its patience, and gets a tenth of a core."""
    pin = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
    script = """if True:
        import os, time
        for _ in range(9):
            if not os.fork():
                os.setpgid(0, 0)
                while os.getppid() == os.getsid(0):
                    pass
                os._exit(0)
        while time.process_time() < 0.2:
            pass"""
    with open(tmp_path / "output", "wb") as output, confined(
            [*pin, sys.executable, "-ISc", script], 60, 1, patience=1,
            stdout=output) as guest:
        assert guest.wait() == 0


def test_nothing_outlives_the_block():
    with confined(STUBBORN, 60, 1, stdout=subprocess.PIPE) as guest:
        assert guest.stdout.readline() == b"up\n"
        reader = subprocess.Popen(["cat"], stdin=guest.stdout)
    assert reader.wait(timeout=30) == 0


def test_file_size_limit(tmp_path):
    with open(tmp_path / "file", "wb") as file, confined(
            ["head", "-c", "4M", "/dev/zero"], 60, 1, stdout=file) as guest:
        assert guest.wait() == 128 + signal.SIGXFSZ
    assert (tmp_path / "file").stat().st_size == 1 << 20


def test_a_chatty_uml_guest_is_stopped_whole(tmp_path):
    def left():
        return subprocess.run(["pgrep", "-f", f"uml_dir={tmp_path}"],
                              stdout=subprocess.PIPE).stdout

    need("procps")
    result = uml.boot("while sleep 1; do echo; done", tmp_path, quiet=True,
                      limit=8)
    assert result.status is None and "Linux version" in result.console
    deadline = time.monotonic() + 30
    while left() and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not left()


def test_qemu_is_stopped():
    with pytest.raises(Failure, match="the guest hung"):
        Board().run("while sleep 1; do :; done", timeout=1)
