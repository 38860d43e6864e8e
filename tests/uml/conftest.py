# SPDX-License-Identifier: GPL-2.0-only
"""What holds for every test in a guest."""

import os

import pytest

from rig.board import Rig
from rig.kernel import Log
from tests.worker import SPENT

# The tests load modules, which must never happen in the host's kernel.
if "MONOLCD_GUEST" not in os.environ:
    raise pytest.UsageError("run these tests with: python3 -m sim.boards.uml")


@pytest.fixture(autouse=True)
def kernel_log(request):
    """Fail the test during which the kernel reports a bug.

    Lockdep, WARN_ONCE and debugobjects fall silent after that, so the rest of
    the tests are left to a new guest.
    """
    log = Log()
    yield log
    complaint = log.complaint()
    request.node.add_report_section("teardown", "kernel log",
                                    "\n".join(log.lines()[-40:]))
    log.close()
    if complaint:
        request.session.stash[SPENT] = True
        pytest.fail(f"the kernel complained:\n{complaint}", pytrace=False)


@pytest.fixture
def rig(request, kernel_log):
    board = Rig(kernel_log)
    yield board
    try:
        broken = board.close()
    except Exception:
        request.session.stash[SPENT] = True
        raise
    if broken:
        pytest.fail("broken rules:\n" + "\n".join(broken), pytrace=False)
