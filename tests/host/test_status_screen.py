# SPDX-License-Identifier: GPL-2.0-only
"""The screen of monolcd-status, on a mock /proc, /sys, ip and df.

tests/arm64/test_services.py runs the service itself.
"""

import shutil
import subprocess

import pytest

from sim.boards.host import ROOT, need
from tests.show.previews import frames

STATUS = ROOT / "packaging/status"
SENSOR = "sys/class/thermal/thermal_zone0/temp"
DF = "Filesystem 1024-blocks Used Available Capacity Mounted on\n"
ROUTES = "Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\n"


def routes(*interfaces, mask="00000000"):
    return ROUTES + "".join(f"{name}\t00000000\t010200C0\t0003\t0\t0\t600\t"
                            f"{mask}\t0\t0\t0\n" for name in interfaces)


PI = {
    "proc/sys/kernel/hostname": "raspberrypi.example\n",
    "proc/loadavg": "0.42 0.30 0.20 1/100 999\n",
    "proc/meminfo": "MemTotal: 1000 kB\nMemFree: 9 kB\nMemAvailable: 630 kB\n",
    "proc/uptime": "273700.12 1000.00\n",
    SENSOR: "47600\n",
    "df": DF + "/dev/root 100 62 38 62% /\n",
    "proc/net/route": routes("wlan0"),
    "addresses": "3: wlan0    inet 192.0.2.23/24 scope global wlan0\n",
}
MOCKS = """
ip() { cat addresses; }
df() { cat df; }
"""


@pytest.fixture(params=[["dash"], ["bash"], ["busybox", "sh"]], ids=" ".join)
def screen(request, tmp_path):
    """Return the lines for a kind of panel. A file of None is missing."""
    if not shutil.which("busybox"):
        need("busybox")
    (tmp_path / "readings.sh").write_text(
        MOCKS + (STATUS / "readings.sh").read_text().replace(
            "/proc/", "proc/").replace("/sys/class/", "sys/class/"))
    stock = (STATUS / "status.sh").read_text()

    def run(kind, files={}, script=stock):
        script = script.replace("/usr/share/monolcd", ".")
        for name, text in (PI | files).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text or "")
            if text is None:
                (tmp_path / name).unlink()
        done = subprocess.run([*request.param, "-c", script, "-", kind],
                              cwd=tmp_path, capture_output=True, text=True)
        assert done.stderr == ""
        return done.stdout.splitlines()

    return run


def test_each_kind_of_panel(screen):
    assert screen("pixels") == screen("characters") == [
        "raspberrypi", "192.0.2.23", "Mem\t[37%]\t37%", "Disk\t[62%]\t62%",
        "Load 0.42\t48°C", "Up\t3d 4h"]
    assert screen("strip") == ["raspberrypi", "192.0.2.23\t48°C",
                               "Mem 37%\tDisk 62%", "Load 0.42\tUp 3d 4h"]
    assert screen("digits") == ["192.0.2.23", "48°C"]


def printed(screen, calls):
    """Check each call of a function against the line that it should print."""
    lines = screen("pixels", script=". /usr/share/monolcd/readings.sh\n"
                   + "\n".join(calls))
    assert lines == [line for line in calls.values() if line]


def test_row_and_bar_print_what_they_always_have(screen):
    printed(screen, {
        'row 21 "$address" "$temperature"': "192.0.2.23       48°C",
        'row 21 "Load $load" "Up $uptime"': "Load 0.42    Up 3d 4h",
        "row 4 long words": "long words", "row 8 left": "left    ",
        'row 21 "" ""': None, 'bar Mem ""': None,
        'bar Mem "$memory"': "Mem   ■■■■······  37%",
        'bar Disk "$disk"': "Disk  ■■■■■■····  62%",
        "bar Battery 100": "Batte ■■■■■■■■■■ 100%",
        "bar '' ' 5'": "      ■·········   5%",
        "bar Gain -3": "Gain  ··········  -3%"})


def test_row_and_bar_count_columns_and_take_fractions(screen):
    printed(screen, {
        "row 12 Büro 21°C": "Büro    21°C",
        "row 12 Bu\u0308ro 21°C": "Bu\u0308ro    21°C",
        "row 12 '↓ 12' '↑ 3'": "↓ 12     ↑ 3",
        "row 12 温度 21°C": "温度    21°C",
        r"row 12 'é\n=1' %s": r"é\n=1     %s",
        "bar Backup 40": "Backup■■■■······  40%",
        "bar Данные 71": "Данные■■■■■■■···  71%",
        "bar Батарея 71": "Батар ■■■■■■■···  71%",
        "bar 電池残量 71": "電池  ■■■■■■■···  71%",
        "bar CPU 12.5": "CPU   ■·········12.5%",
        "bar CPU 99,987%": "CPU   ■■■■■■■■■■99,9%",
        "bar CPU 100.0": "CPU   ■■■■■■■■■■ 100%",
        "bar CPU .5": "CPU   ··········  .5%",
        "bar CPU N/A 2>&1": "CPU: 'N/A' is not a number"})


def test_missing_readings_are_left_out(screen):
    bare = dict.fromkeys([SENSOR, "proc/meminfo", "proc/loadavg",
                          "proc/uptime", "proc/net/route", "addresses"])
    bare["df"] = DF + "rootfs 0 0 0 - /\n"
    for kind in "pixels", "strip", "characters":
        assert "\n".join(screen(kind, bare)).split() == [
            "raspberrypi", "No", "network"]
    assert screen("digits", bare) == ["no IP", ""]


@pytest.mark.parametrize("kind, shape", [
    ("pixels", "128x64"), ("strip", "128x32"), ("strip", "132x32"),
    ("characters", "16x2")])
def test_the_widest_readings_fit(screen, kind, shape):
    lines = screen(kind, {
        "addresses": "2: eth0 inet 198.151.100.200/24 scope global eth0\n",
        SENSOR: "-12400\n", "proc/loadavg": "12.34 1 1 1/1 1\n",
        "proc/uptime": "8639999.00 1\n", "df": DF + "a 1 1 0 100% /\n",
        "proc/meminfo": "MemTotal: 16000000 kB\nMemAvailable: 1 kB\n"})
    drawn = frames(shape, *lines, options=["--layout", "--page", 3])
    assert drawn[0].pages == (3 if kind == "characters" else 1)
    rows = [text for frame in drawn for text in frame.texts]
    assert max(map(len, rows)) <= (16 if kind == "characters" else 21)
    assert not any("…" in row for row in rows)
    for part in "198.151.100.200", "-12°C", "100%", "12.34", "99d 23h":
        assert part in " ".join(rows)


@pytest.mark.parametrize("seconds, text", [
    (59, "0m"), (3599, "59m"), (3660, "1h 1m"), (86400, "1d 0h"),
    (8640000, "100d")])
def test_uptime(screen, seconds, text):
    assert screen("pixels", {"proc/uptime": f"{seconds}.50 1\n"}
                  )[-1] == f"Up\t{text}"


def test_the_choice_of_address(screen):
    def chosen(*addresses, eth0="up\n", table=routes("wlan0")):
        return screen("digits", {
            "sys/class/net/eth0/operstate": eth0, "proc/net/route": table,
            "addresses": "".join(f"2: {line}/24 scope global\n"
                                 for line in addresses)})[0]

    wired, radio = "eth0 inet 198.51.100.7", "wlan0 inet 192.0.2.23"
    six, docker = "wlan0 inet6 2001:db8::1", "docker0 inet 172.17.0.1"
    assert chosen(wired, radio, six) == "192.0.2.23"
    assert chosen(wired, radio, table=ROUTES) == "198.51.100.7"
    assert chosen(wired, radio, table=ROUTES, eth0="down\n") == "192.0.2.23"
    assert chosen(radio, wired, table=routes("eth0", "wlan0")
                  ) == "198.51.100.7"
    assert chosen("usb0 inet 203.0.113.9", wired, radio, eth0="down\n",
                  table=routes("*", "eth0", "wlan0")) == "192.0.2.23"
    assert chosen(wired, radio, table=routes("wlan0", mask="00000080")
                  ) == "198.51.100.7"
    assert chosen(six, wired) == "198.51.100.7"
    assert chosen(docker, six) == "2001:db8::1"
    assert chosen(docker) == "no IP"
