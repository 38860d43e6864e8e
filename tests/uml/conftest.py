# SPDX-License-Identifier: GPL-2.0-only
"""What holds for every test in a guest, and how guests share the tests.

sim.boards.uml.pytest() is the host's side of the exchange folder.
"""

import hashlib
import os
from pathlib import Path

import pytest

from rig.board import Rig
from rig.kernel import Log

# The tests load modules, which must never happen in the host's kernel.
if "MONOLCD_GUEST" not in os.environ:
    raise pytest.UsageError("run these tests with: python3 -m sim.boards.uml")

GUEST = Path(os.environ["MONOLCD_GUEST"])
EXCHANGE = GUEST.parent
# Set when this guest can no longer be trusted to judge a test.
SPENT = pytest.StashKey[bool]()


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


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    report = (yield).get_result()
    if report.skipped:
        report.outcome = "failed"
        report.longrepr = f"a skip counts as a failure: {report.longrepr}"
        vars(report).pop("wasxfail", None)


@pytest.hookimpl(hookwrapper=True, tryfirst=True)
def pytest_make_collect_report():
    yield from pytest_runtest_makereport()


def pytest_collection_modifyitems(items):
    """KUnit first: a broken encoder explains what fails after it."""
    items.sort(key=lambda item: item.name != "test_kunit")


def take(item):
    """Claim a test for this guest; mkdir is atomic on the host."""
    name = hashlib.sha256(item.nodeid.encode()).hexdigest()
    try:
        (EXCHANGE / "taken" / name).mkdir()
    except FileExistsError:
        return False
    (GUEST / "running").write_text(item.nodeid)
    return True


def pytest_runtestloop(session):
    if (session.testsfailed or session.config.option.collectonly
            or not (EXCHANGE / "taken").exists()):
        return None

    (EXCHANGE / "selected").write_text(
        str(len({item.nodeid for item in session.items})))
    for item in session.items:
        if session.stash.get(SPENT, False) or (EXCHANGE / "stop").exists():
            break
        if take(item):
            # Which test comes next is not known, so no fixture is kept.
            item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        if session.shouldfail or session.shouldstop:
            (EXCHANGE / "stop").touch()
    return True
