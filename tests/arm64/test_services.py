# SPDX-License-Identifier: GPL-2.0-only
"""monolcd-status and show-address.service under a real systemd, from boot."""

import re
import subprocess

import pytest
from systemd_board import SystemdBoard
from test_manual_recipes import recipe

from sim.boards import show
from sim.boards.arm64 import Failure

NAME, FIRST, SECOND = "raspberrypi", "192.0.2.23", "198.51.100.7"
EXAMPLE = "/usr/share/monolcd/examples/show-address.service"

HELPERS = r"""
# look LABEL [SECONDS]: record the panels once a second.
look() {
    echo "$1" | to-host stage
    for _ in $(seq "${2:-1}"); do
        echo "look $1 $(cat /sys/devices/platform/segment-lcd/message)"
        panels
        sleep 0.9
    done
}
tell() { echo "$1 $(systemctl show -P "$2" "$unit")"; }
shows() {
    for pid in $(pidof monolcd-show); do
        ! grep -q -- "$1" /proc/$pid/cmdline || echo $pid
    done
}
rebind() {
    for device in /sys/bus/*/drivers/*/*/refresh; do
        device=${device%/*}
        echo "${device##*/}" >"${device%/*}/unbind"
        sleep 4
        echo "${device##*/}" >"${device%/*}/bind"
    done
}
ip link set lo up
"""

STATUS = f"""{HELPERS}
unit=monolcd-status
sleep 10
tell early ActiveState
modprobe monolcd_sim
sleep 6
look offline 10
ip address add {FIRST}/24 dev lo
sleep 4
look online 12

touch /run/mark; journalctl --sync; logged=$(journalctl -u $unit | wc -l)
ip address del {FIRST}/24 dev lo; ip address add {SECOND}/24 dev lo
sleep 4
look changed 12
echo "written" $(find / -xdev -newer /run/mark)
journalctl --sync; echo "logged $(($(journalctl -u $unit | wc -l) - logged))"
echo "users" $(for pid in $(shows .); do stat -c %u /proc/$pid; done)

rebind
sleep 4
look rebound 12
tell restarts-so-far NRestarts

kill -KILL $(shows splc792a)
sleep 5
look killed 12
tell restarts NRestarts

systemctl stop $unit
look stopped
echo "left-over" $(shows .)
systemctl start $unit
sleep 2
monolcd show --on splc792a Halted 'Unplug me'
systemctl stop $unit
look goodbye
systemctl enable --now $unit
sleep 2
look started
systemctl kill -s KILL $unit
sleep 1
look crashed

{recipe("copy", "status-display")}
cat >/etc/monolcd/status.sh <<'END'
{recipe("own", "status-display")}END
sleep 6
look own
echo 'echo Oops >&2' >/etc/monolcd/status.sh
sleep 4
look error
echo 'sleep 1000' >/etc/monolcd/status.sh
sleep 15
look hung
rm /etc/monolcd/status.sh

program=/usr/lib/monolcd/monolcd-show
mv $program $program.good
printf '#!/bin/sh\\nexit 127\\n' >$program
chmod 755 $program
systemctl restart $unit
sleep 10
tell broken ActiveState
tell broken-restarts NRestarts
mv $program.good $program
systemctl start $unit
sleep 2

mkdir /etc/systemd/system/$unit.service.d
cat >/etc/systemd/system/$unit.service.d/override.conf <<'END'
{recipe("override", "status-display")}END
before=$(systemctl show -P MainPID $unit)
/usr/lib/monolcd/setup 2>/dev/null
echo "upgrade $before $(systemctl show -P MainPID $unit)"
sleep 2
look chosen
/usr/lib/monolcd/setup --remove 2>/dev/null
look removed
tell finally ActiveState
tell finally-enabled UnitFileState
"""

ADDRESS = f"""{HELPERS}
unit=show-address
sleep 10
modprobe monolcd_sim
sleep 420
look offline
ip address add {FIRST}/24 dev lo
sleep 6
look online
monolcd show Mine
sleep 12
look borrowed
ip address del {FIRST}/24 dev lo; ip address add {SECOND}/24 dev lo
sleep 6
look changed
rebind
sleep 3
look rebound
kill -KILL $(shows .)
monolcd show Mine
sleep 12
look killed
"""


class Run:
    def __init__(self, script, enabled, **board):
        try:
            self.result = SystemdBoard(enabled=enabled, **board).run(script)
        except Failure as failure:
            # After a SystemExit, pytest would boot again for every test.
            pytest.fail(str(failure), pytrace=False)
        self.looks = list(zip(
            re.findall(r"^look (\S+) (.*)", self.result.output, re.M),
            self.result.snapshots))

    def said(self, label):
        return re.search(rf"^{label}( .*|)$", self.result.output,
                         re.M)[1].split()

    def panels(self, when):
        return [panels for (label, _), panels in self.looks if label == when]

    def pages(self, when):
        return {tuple(" ".join(row.split()) for row in panels["text"].text)
                for panels in self.panels(when)}

    def digits(self, when):
        return {text.strip() for (label, text), _ in self.looks
                if label == when}

    def dots(self, when):
        rows = self.panels(when)[-1]["pixels"].dots
        return {(x, y) for y, row in enumerate(rows)
                for x, dot in enumerate(row) if dot == "#"}


def drawn(*arguments):
    return show.printed_dots(subprocess.check_output(
        [show.build() / "monolcd-show", "--preview", "128x64", *arguments],
        text=True))


def band(dots, top, bottom):
    return {(x, y) for x, y in dots if top <= y < bottom}


@pytest.fixture(scope="module")
def status():
    return Run(STATUS, "monolcd-status.service")


@pytest.fixture(scope="module")
def address():
    return Run(ADDRESS, EXAMPLE)


def assert_shows(run, when, line, digits):
    assert (NAME, line) in run.pages(when)
    assert run.digits(when) == {digits}
    # The last four rows vary.
    assert band(run.dots(when), 0, 21) == band(
        drawn("--layout", NAME, line, *"xxxx"), 0, 21)
    assert all(band(run.dots(when), top, top + 8) for top in (23, 33, 44, 54))


def test_it_starts_before_its_panels_and_the_network(status):
    assert status.said("early") == ["active"]
    assert_shows(status, "offline", "No network", "no IP")
    assert_shows(status, "online", FIRST, FIRST)


def test_the_lcd_pages_through_the_readings(status):
    # This board has no temperature sensor, and the bars vary.
    assert {re.sub(r"(Mem|Disk) .*?N%", r"\1 N%",
                   re.sub(r"[\d.]+", "N", "/".join(page)))
            for page in status.pages("online")} == {
        f"{NAME}/N", "Mem N%/Disk N%", "Load N/Up Nm"}


@pytest.mark.parametrize("when", ["changed", "rebound", "killed"])
def test_it_stays_current(status, when):
    assert_shows(status, when, SECOND, SECOND)


def test_only_the_kill_restarted_it(status):
    assert status.said("restarts-so-far") == ["0"]
    assert status.said("restarts") == ["1"]


def test_it_is_unprivileged_and_writes_nothing(status):
    assert len(status.said("users")) == 3 and "0" not in status.said("users")
    assert status.said("written") == [] and status.said("logged") == ["0"]


@pytest.mark.parametrize("when", ["stopped", "crashed", "removed"])
def test_no_reading_is_left_behind(status, when):
    assert status.pages("started") == {(NAME, SECOND)}
    panels, = status.panels(when)
    assert status.pages(when) == {("", "")}
    assert not panels["pixels"].dots_on and not panels["segments"].segments
    assert status.said("left-over") == []


def test_a_copy_in_etc_takes_its_place(status):
    (clock, second), = status.pages("own")
    assert re.fullmatch(r"\d\d:\d\d", clock) and second == SECOND
    assert status.pages("error") == {("Oops", "")}
    assert status.pages("hung") == {("status.sh hangs", "")}


def test_it_leaves_the_text_of_another_program(status):
    assert status.pages("goodbye") == {("Halted", "Unplug me")}
    assert not status.panels("goodbye")[0]["pixels"].dots_on


def test_it_gives_up_if_show_cannot_start(status):
    assert status.said("broken") == ["failed"]
    assert status.said("broken-restarts") == ["0"]


def test_the_panels_can_be_chosen(status):
    assert status.pages("chosen") == {("", "")}
    assert status.panels("chosen")[0]["pixels"].dots_on


def test_an_upgrade_restarts_it_and_removal_ends_it(status):
    before, after = status.said("upgrade")
    assert after not in (before, "0")
    assert status.said("finally") == ["inactive"]
    assert status.said("finally-enabled") == ["disabled"]


@pytest.mark.parametrize("when, line", [
    ("offline", "no address"), ("online", FIRST), ("changed", SECOND),
    ("rebound", SECOND), ("killed", SECOND)])
def test_the_example_follows_the_address(address, when, line):
    assert address.pages(when) == {(NAME, line)}
    assert address.digits(when) == {line}
    assert address.dots(when) == drawn(NAME, line)


def test_the_example_leaves_other_text_alone(address):
    assert address.pages("borrowed") == {("Mine", "")}
