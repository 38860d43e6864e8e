# SPDX-License-Identifier: GPL-2.0-only
"""monolcd-status with scripts that misbehave, in dash and in busybox.

tests/arm64/test_services.py runs it under systemd.
"""

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from ht162x.panel import six_digits
from rig.panel import ROOT
from splc792a.panel import Character
from st7565r.panel import Pixel
from system.recipes import cooking
from tool.showing import glass, shown

CLOCK = "cut -d . -f 1 /proc/uptime\n"


class Service:
    """A copy of it, with all its files in one folder"""

    def __init__(self, folder, userland):
        self.folder = folder
        for name in "etc", "run":
            (folder / name).mkdir()
        for path in (ROOT / "packaging/status").iterdir():
            (folder / path.name).write_text(
                path.read_text().replace("/usr/share/monolcd", str(folder))
                .replace("/etc/monolcd", f"{folder}/etc"))
        if userland == "busybox":
            subprocess.run(["busybox", "--install", "-s", folder], check=True)
        # As systemd starts it
        self.command = ["/usr/bin/env", "--ignore-signal=PIPE",
                        f"RUNTIME_DIRECTORY={folder}/run", "sh",
                        folder / "monolcd-status"]

    def script(self, text):
        (self.folder / "etc/status.sh").write_text(text)

    @contextlib.contextmanager
    def running(self):
        with open(self.folder / "log", "w") as log, cooking(
                self.command, self.folder, stderr=log) as process:
            time.sleep(1.5)
            yield process
            assert process.poll() is None
            process.terminate()
            assert process.wait(2) == 0
        assert not (self.folder / "log").read_text()
        assert not processes("monolcd-s")


def processes(text):
    """The processes that have this in their command line"""
    found = []
    for path in Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            if text in path.read_text().replace("\0", " "):
                found.append(int(path.parent.name))
    return found


@pytest.fixture(params=["debian", "busybox"])
def service(request, tmp_path):
    yield Service(tmp_path, request.param)
    for pid in processes("sleep 600"):
        os.kill(pid, signal.SIGKILL)


def assert_current(text):
    assert 0 <= time.clock_gettime(time.CLOCK_BOOTTIME) - int(
        text.seen()[0]) < 5


def scripts(name, *texts):
    """Run a test with each text under dash, and the first under busybox."""
    return pytest.mark.parametrize(f"service, {name}", [
        ("busybox", texts[0]), *(("debian", text) for text in texts)],
        indirect=["service"])


@scripts("rest", "timeout 600 sleep 600 &", "sleep 600 &", "exit 255",
         "trap 'kill 0' EXIT", r"printf '\033]0;'")
def test_the_readings_stay_current(rig, service, rest):
    text = Character(rig)
    service.script(CLOCK + rest)
    with service.running():
        for _ in range(4):
            assert_current(text)
            time.sleep(5)
        assert len(processes("sleep 600")) <= 5 * rest.count("600")


def test_jobs_that_worked_before_still_do(rig, service):
    text = Character(rig)
    service.script("""{ sleep 0.3; echo late; } &
        [ -e daemon ] || { : >daemon; sleep 600 >/dev/null 2>&1 & }
        [ -e started ] || { : >started; { sleep 8; : >fetched; } & }""")
    with service.running():
        time.sleep(20)
        assert text.seen() == ["late", ""]
        assert len(processes("sleep 600")) == 1
        assert (service.folder / "fetched").exists()


@scripts("hang", "x=$(timeout 600 sleep 600 2>/dev/null)", "kill -STOP $$",
         "exec >&- 2>&-; sleep 600", "while :; do echo 1; sleep 1; done")
def test_a_script_that_hangs_is_killed(rig, service, hang):
    text, digits = Character(rig), glass(rig)
    service.script(f'[ "$1" != digits ] || exec {CLOCK}{hang}')
    with service.running():
        time.sleep(10)
        assert text.seen() == ["status.sh hangs", ""]
        assert not processes("sleep 600") and not processes("status.sh char")
        assert 0 <= time.clock_gettime(time.CLOCK_BOOTTIME) - int(
            six_digits(digits.chip)) < 5
        service.script(CLOCK)
        time.sleep(3)
        assert_current(text)


def test_a_reading_of_the_stock_script_that_hangs(rig, service):
    text = Character(rig)
    with open(service.folder / "readings.sh", "a") as readings:
        readings.write("[ ! -e stuck ] || disk=$(sleep 600)\n")
    with service.running():
        assert text.seen()[1] == "No network"
        (service.folder / "stuck").touch()
        time.sleep(12)
        assert text.seen() == ["status.sh hangs", ""]
        assert len(processes("sleep 600")) <= 1


@scripts("flood", "while :; do echo 0123456789; done", "cat /dev/zero")
def test_endless_output_is_cut_off(rig, service, flood):
    text = Character(rig)
    # A system call is slow here, and dd makes two for each byte.
    limits = service.folder / "updates.sh"
    limits.write_text(limits.read_text().replace("=65536", "=500"))
    service.script(flood)
    with service.running():
        assert text.seen() == ["status.sh prints", "too much"]
        assert not processes("status.sh char")
        service.script(CLOCK)
        time.sleep(3)
        assert_current(text)


def test_one_line_asks_for_a_layout(rig, service):
    text, script = Character(rig), r"printf 'a\tb\n'"
    service.script(script)
    with service.running():
        for first, row in (("# monolcd: layout", f"a{' ' * 14}b"),
                           ("# a layout", "a b")):
            service.script(f"{first}\n{script}")
            time.sleep(4)
            assert text.seen() == [row, ""]
        (service.folder / "etc/status.sh").unlink()
        time.sleep(3)
        assert text.seen()[1] == "No network"


@pytest.mark.parametrize("script", [None, "echo Old; sleep 600 &"])
def test_it_clears_only_what_it_drew(rig, service, script):
    pixels, text = Pixel(rig), Character(rig)
    if script:
        service.script(script)
    with service.running():
        assert pixels.seen()
        shown("--on", "splc792a", "Halted")
    subprocess.run([*service.command, "--clear"], check=True)
    time.sleep(0.2)
    assert not pixels.seen() and text.seen() == ["Halted", ""]
    assert not processes("sleep 600")


def test_a_show_that_cannot_start_has_its_own_status(service):
    (service.folder / "monolcd").write_text("#!/bin/sh\nexit 127\n")
    (service.folder / "monolcd").chmod(0o755)
    with cooking(service.command, service.folder, text=True,
                 stderr=subprocess.PIPE) as process:
        assert "cannot start" in process.stderr.read() and process.wait() == 3
