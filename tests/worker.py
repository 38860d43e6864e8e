# SPDX-License-Identifier: GPL-2.0-only
"""The pytest plugin of each worker of sim/boards/pool.py.

It takes a turn by making a folder beside its own, and makes 'stop' there when
pytest would go no further. It adds lines of JSON to its file 'events':

    needs           packages that are missing; it then leaves
    tests, turns    the names of the tests, and how many turns they make
    began           a test's name
    ended, failure  a test's name, and why it failed if it did
"""

import hashlib
import json
from pathlib import Path

import pytest

from sim.boards.host import missing
from tests import sizes

# Set when this worker's kernel can no longer be trusted to judge a test.
SPENT = pytest.StashKey[bool]()


def pytest_addoption(parser):
    parser.addoption("--worker", type=Path, help="this worker's folder")
    parser.addoption("--part", action="append", help="see tests/sizes.py")


def pytest_configure(config):
    config.pluginmanager.register(Worker(config.option.worker))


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


def pytest_collection_modifyitems(config, items):
    if parts := config.option.part:
        items[:] = [item for item in items if sizes.part(item.nodeid) in parts]
    items.sort(key=lambda item: sizes.place(item.nodeid))


def in_turns(items):
    """A test in a guest; on the host a file, whose fixtures may boot one."""
    turns = {}
    for item in items:
        file = item.nodeid.partition("::")[0]
        alone = file.startswith("tests/uml/")
        turns.setdefault(item.nodeid if alone else file, []).append(item)
    return turns


class Worker:
    def __init__(self, folder):
        self.events = open(folder / "events", "ab", buffering=0)
        self.exchange = folder.parent
        self.stop = self.exchange / "stop"
        self.reports = []

    def tell(self, **event):
        self.events.write(json.dumps(event).encode() + b"\n")

    def take(self, name):
        """mkdir is atomic, even from a guest."""
        digest = hashlib.sha256(name.encode()).hexdigest()
        try:
            (self.exchange / f"taken-{digest}").mkdir()
        except FileExistsError:
            return False
        return True

    def pytest_collectreport(self, report):
        if report.failed:
            self.tell(ended=report.nodeid, failure=report.longreprtext)
            self.stop.touch()

    def pytest_runtest_logreport(self, report):
        self.reports.append(report)

    def run(self, item, following):
        self.reports.clear()
        self.tell(began=item.nodeid)
        item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        failure = [report.longreprtext or "failed"
                   for report in self.reports if report.failed]
        if failure:
            failure += [f"--- {title}\n{text}"
                        for title, text in self.reports[-1].sections]
        self.tell(ended=item.nodeid, failure="\n".join(failure))

    def pytest_runtestloop(self, session):
        if session.testsfailed or session.config.option.collectonly:
            return None
        names = [item.nodeid for item in session.items]
        if lacking := missing(sizes.packages(names)):
            self.tell(needs=lacking)
            pytest.exit("packages are missing")

        turns = in_turns(session.items)
        self.tell(tests=names, turns=len(turns))
        for name, items in turns.items():
            if session.stash.get(SPENT, False) or self.stop.exists():
                break
            if self.take(name):
                # Which turn comes next is not known, so no fixture is kept.
                for item, following in zip(items, [*items[1:], None]):
                    self.run(item, following)
            if session.shouldfail or session.shouldstop:
                self.stop.touch()
        return True
