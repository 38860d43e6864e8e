# SPDX-License-Identifier: GPL-2.0-only
"""Time limits that a guest cannot ignore, and a cap on what it writes.

The limits count the guest's own time: what it spends running or asleep, and
not what it spends waiting for a core. So a busy host ends no guest.

timeout(1) runs this file, which runs the guest, so the limits hold even if the
harness is killed. timeout alone would not do, as User Mode Linux leaves its
process group, with a process for each of its own.
"""

import contextlib
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Iterator, Optional, Sequence, Union

# For a guest with a person at its prompt, and the only limit on wall time
A_DAY = 86400.0
# Own time without a word that means a hang
PATIENCE = 300.0
# The statuses for too long in all, and for too long without a word
TIMED_OUT, HUNG = 124, 123
ENDS = {signal.SIGCHLD, signal.SIGHUP, signal.SIGINT, signal.SIGTERM}


@contextlib.contextmanager
def confined(command: Sequence[Union[str, Path]], seconds: float,
             file_mib: int, patience: float = A_DAY,
             voice: Optional[Path] = None,
             **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """Start a guest, with Popen's options. None of it outlives the block.

    It makes progress while the file `voice`, or else its output, grows.
    """
    with subprocess.Popen(
            ["timeout", "-k", "10", str(A_DAY), sys.executable, "-IS",
             __file__, str(seconds), str(file_mib), str(patience),
             voice or "/dev/stdout", *command], **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def status_of(task: str) -> list[str]:
    """The fields of its stat file, from the third on"""
    return Path(task, "stat").read_text(errors="replace").rpartition(
        ")")[2].split()


def usage(group: int) -> tuple[float, bool]:
    """A process group's CPU time, and whether any of it wants a core or a
    disk at this moment."""
    ticks, eager = 0, False
    for pid in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if os.getpgid(int(pid)) == group:
                ticks += sum(map(int, status_of(f"/proc/{pid}")[11:15]))
                eager |= any(status_of(task.path)[0] in "RD"
                             for task in os.scandir(f"/proc/{pid}/task"))
    return ticks / os.sysconf("SC_CLK_TCK"), eager


def watch(guest: int, seconds: float, patience: float, voice: str) -> int:
    """Wait until the guest or its time ends. Return 0, or which limit did."""
    total = silence = used = 0.0
    size = 0
    while total < seconds and silence < patience:
        before, used_before, size_before = time.monotonic(), used, size
        event = signal.sigtimedwait(ENDS, min(2, seconds / 4, patience / 4))
        # SIGCHLD also tells of a guest that has only been stopped.
        if event and (event.si_signo != signal.SIGCHLD or os.waitid(
                os.P_PID, guest, os.WEXITED | os.WNOHANG | os.WNOWAIT)):
            return 0
        used, eager = usage(guest)
        spent = (max(used - used_before, 0) if eager
                 else time.monotonic() - before)
        size = os.stat(voice).st_size
        total += spent
        silence = silence + spent if size == size_before else 0
    return TIMED_OUT if total >= seconds else HUNG


def keep(seconds: float, file_mib: int, patience: float, voice: str,
         command: list[str]) -> int:
    """Kill all of the guest's processes when it ends, or must."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (file_mib << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.pthread_sigmask(signal.SIG_BLOCK, ENDS)
    guest = os.posix_spawnp(command[0], command, os.environ, setsid=True,
                            setsigmask=(),
                            setsigdef=(signal.SIGPIPE, signal.SIGXFSZ))
    try:
        limit = watch(guest, seconds, patience, voice)
    finally:
        os.killpg(guest, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(guest, 0)[1])
    return limit or (status if status >= 0 else 128 - status)


if __name__ == "__main__":
    sys.exit(keep(float(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]),
                  sys.argv[4], sys.argv[5:]))
