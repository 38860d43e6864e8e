# SPDX-License-Identifier: GPL-2.0-only
"""A time limit that a guest cannot ignore, and a cap on what it writes.

timeout(1) keeps the time, so the limit holds even if the harness is killed.
It runs this file, which runs the guest. That step is needed because User Mode
Linux leaves timeout's process group, with a process for each of its own.
"""

import contextlib
import os
import resource
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any, Iterator, Sequence, Union

# For a guest with a person at its prompt
A_DAY = 86400.0
# timeout's status when the time ran out
TIMED_OUT = 124


@contextlib.contextmanager
def confined(command: Sequence[Union[str, Path]], seconds: float,
             file_mib: int,
             **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """Start a guest, with Popen's options. None of it outlives the block."""
    with subprocess.Popen(
            ["timeout", "-k", "10", f"{seconds:f}", sys.executable, "-IS",
             __file__, str(file_mib), *command], **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def keep(file_mib: int, command: list[str]) -> int:
    """Kill all of the guest's processes when it ends, or when told to."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (file_mib << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    ends = {signal.SIGCHLD, signal.SIGHUP, signal.SIGINT, signal.SIGTERM}
    signal.pthread_sigmask(signal.SIG_BLOCK, ends)
    guest = os.posix_spawnp(command[0], command, os.environ, setsid=True,
                            setsigmask=(),
                            setsigdef=(signal.SIGPIPE, signal.SIGXFSZ))
    # SIGCHLD also tells of a guest that has only been stopped.
    while (signal.sigwait(ends) == signal.SIGCHLD and not os.waitid(
            os.P_PID, guest, os.WEXITED | os.WNOHANG | os.WNOWAIT)):
        pass
    os.killpg(guest, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(guest, 0)[1])
    return status if status >= 0 else 128 - status


if __name__ == "__main__":
    sys.exit(keep(int(sys.argv[1]), sys.argv[2:]))
