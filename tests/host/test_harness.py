# SPDX-License-Identifier: GPL-2.0-only
"""The runner and the cache, on tests and steps that are made up for it."""

import os
import re
import shutil
import signal
import subprocess
import sys
import textwrap

import pytest

from sim.boards import host, kernels, source
from sim.boards.host import ROOT
from tests import sizes

ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not name.startswith(("MAKE", "MFLAGS", "MONOLCD_"))}
ODD_NAME = r"""a b'c"d$e#f\g;*(ü)"""


class Project:
    """The harness, with a cache of its own and no tests yet"""

    def __init__(self, path):
        self.path = path
        (path / "tests/host").mkdir(parents=True)
        for name in "Makefile", "tests/run.py", "tests/sizes.py", \
                "tests/worker.py":
            shutil.copy(ROOT / name, path / name)
        shutil.copytree(ROOT / "sim", path / "sim",
                        ignore=shutil.ignore_patterns("module"))

    def add(self, name, text):
        (self.path / "tests/host" / name).write_text(textwrap.dedent(text))

    def start(self, *command):
        return subprocess.Popen(
            command, cwd=self.path, text=True, start_new_session=True,
            env={**ENVIRONMENT, "MONOLCD_CACHE": self.path / "cache"},
            stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT)

    def python(self, text):
        return self.start(sys.executable, "-c", textwrap.dedent("""
            from sim.boards import debian, progress
            from sim.boards.host import CACHE, launch, locked, run
            progress.INTERVAL_S = 0.1
            """) + textwrap.dedent(text))

    def shell(self, line):
        with self.start("sh", "-c", line) as process:
            said = process.communicate()[0]
        return process.returncode, said


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def await_line(process, pattern):
    for line in process.stdout:
        if found := re.search(pattern, line):
            return found
    pytest.fail(f"it never said {pattern}")


def test_a_failure_is_told_at_once_with_a_command_that_reruns_it(project):
    project.add("test_odd.py", f"""
        import os, time, pytest

        @pytest.mark.parametrize("word", [{ODD_NAME!r}, "plain"])
        def test_word(word):
            assert word == "plain"

        def test_later():
            for _ in range(6000):
                if os.path.exists("heard"):
                    return
                time.sleep(0.1)
            assert False
        """)
    with project.start("make", "-s", "test", "T=tests/host") as make:
        await_line(make, "AssertionError")
        command = await_line(make, "To run it again: (.*)")[1]
        (project.path / "heard").touch()
        assert "\n2 passed, 1 failed\n" in make.communicate()[0]
    assert make.returncode
    assert "\n0 passed, 1 failed\n" in (said := project.shell(command)[1])
    assert f"To run it again: {command}\n" in said


def test_a_skip_a_crash_and_what_a_crash_kept_from_running_fail(project):
    project.add("test_crash.py", """
        import os
        def test_crash(): os._exit(0)
        def test_after(): pass
        """)
    project.add("test_other.py", """
        import pytest
        def test_skip(): pytest.skip()
        def test_once(): open("once", "x").close()
        """)
    status, said = project.shell("make test T=tests/host")
    assert re.findall(r"FAILED: .*::(\w+)", said) == [
        "test_after", "test_crash", "test_skip"]
    assert status and "\n1 passed, 3 failed\n" in said


@pytest.mark.parametrize("text", ["", "import nothing_like_it"])
def test_running_nothing_fails(project, text):
    project.add("test_none.py", text)
    status, said = project.shell("make test T=tests/host/test_none.py")
    assert status and "\n0 passed" in said


def test_a_step_and_whoever_waits_for_it_say_how_far_it_has_come(project):
    with project.python("""
            with locked("it"), progress.step("Counting"):
                run(["sh", "-c", "echo 1 of 2; sleep 600"])
            """) as holder:
        try:
            await_line(holder, r"\d:\d\d Counting: 1 of 2")
            with project.python('with locked("it"): print("in")') as waiter:
                await_line(waiter, "Waiting for it: Counting: 1 of 2")
                os.killpg(holder.pid, signal.SIGKILL)
                await_line(waiter, "^in$")
        finally:
            os.killpg(holder.pid, signal.SIGKILL)


def test_an_interrupted_step_may_tidy_up_and_is_done_again(project):
    fill = """
        def main():
            with debian.filling(CACHE / "part") as empty:
                print(empty, [*(CACHE / "part").iterdir()], flush=True)
                run(["sh", "-c", {!r}], cwd=CACHE / "part")
        launch(main)
        """
    with project.python(fill.format(
            "trap 'sleep 0.5; touch tidy; exit' TERM; echo up;"
            "while sleep 0.1; do :; done")) as first:
        await_line(first, " up$")
        first.terminate()
        assert "Interrupted" in first.communicate()[0]
    assert (project.path / "cache/part/tidy").exists()
    for expected in "True []", "False":
        with project.python(fill.format("true")) as later:
            assert expected in later.communicate()[0]


def test_an_interrupted_install_is_finished_first(monkeypatch, tmp_path):
    def pretend(command):
        commands.append(" ".join(command))
        if "first" in command:
            raise KeyboardInterrupt

    commands = []
    monkeypatch.setattr(host, "CACHE", tmp_path)
    monkeypatch.setattr(host, "run", pretend)
    monkeypatch.setattr(host, "as_root", list)
    monkeypatch.setattr(host, "update_lists", str)
    with pytest.raises(KeyboardInterrupt):
        host.install(["first"])
    host.install(["second"])
    host.install(["third"])
    assert [command.split()[-1] for command in commands] == [
        "first", "--pending", "--no-remove", "second", "third"]


def test_a_kernel_is_built_once_for_each_recipe(monkeypatch, tmp_path):
    def build(text):
        (tmp_path / "a.config").write_text(text)
        return source.build(tmp_path, [tmp_path / "a.config"], [], [], 1)

    commands = []
    monkeypatch.setattr(host, "CACHE", tmp_path)
    monkeypatch.setattr(source, "CACHE", tmp_path)
    monkeypatch.setattr(source, "configure", lambda *_: None)
    monkeypatch.setattr(source, "run", commands.append)
    assert build("A=y") != build("B=y")
    assert build("A=y") == build("# A comment\nA=y")
    assert len(commands) == 2


@pytest.mark.parametrize("start, flavour, wanted, others", [
    # The signed kernel is an upload behind, and its headers are gone.
    ("6.12.", "arm64",
     "headers-6.12.10+deb12-arm64 image-6.12.10+deb12-arm64-unsigned",
     "headers-6.12-arm64 image-6.12-arm64 image-6.12.9+deb12-arm64 "
     "headers-6.12.10+deb12-rt-arm64 headers-6.18.1+deb12-arm64"),
    ("6.1.", "armmp", "headers-6.1.0-10-armmp image-6.1.0-10-armmp",
     "headers-6.1.0-9-armmp headers-6.1.0-10-armmp-lpae "
     "headers-6.12.10+deb12-armmp"),
    ("", "arm64",
     "headers-7.3+deb13-arm64 binary-unsigned-7.3+deb13-arm64 "
     "modules-7.3+deb13-arm64",
     "headers-arm64 headers-7.2.12+deb13-arm64 image-7.3+deb13-arm64"),
], ids=["unsigned", "armhf", "split"])
def test_the_stock_kernel_is_the_newest_with_headers(start, flavour, wanted,
                                                     others):
    wanted, others = ([f"linux-{name}" for name in names.split()]
                      for names in (wanted, others))
    assert kernels.newest(others + wanted, start, flavour) == wanted
    with pytest.raises(SystemExit, match="Debian has no linux-headers-5"):
        kernels.newest(others + wanted, "5.", flavour)


@pytest.mark.parametrize("table", ["PARTS", "PACKAGES", "FIRST"])
def test_the_tables_name_tests_that_exist(table):
    for name in getattr(sizes, table):
        path, _, test = name.partition("::")
        assert (ROOT / path).exists()
        assert not test or f"def {test}" in (ROOT / path).read_text()
