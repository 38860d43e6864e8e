# SPDX-License-Identifier: GPL-2.0-only
"""The recipes for a logo, an alert and MQTT, from boot to shutdown."""

import pytest
from test_manual_recipes import as_pi, cron, recipe
from test_services import HELPERS, NAME, Run, drawn

from sim.boards import debian, initramfs
from tests.show.samples import logo

LOGO = "/usr/local/share/logo.png"
UNITS = "/etc/systemd/system"
FILES = {
    f"{UNITS}/logo.service": recipe("logo"),
    # These stop the services as a shutdown does, but leave the script alone.
    f"{UNITS}/script.service.d/stay.conf": "[Unit]\nDefaultDependencies=no\n",
    f"{UNITS}/last.target": "[Unit]\nDefaultDependencies=no\n"
    "Requires=shutdown.target\nAfter=shutdown.target\n",
    "/etc/hosts": "127.0.0.1 localhost\n",
}

SCRIPT = f"""{HELPERS}
echo "early" $(systemctl show -P ActiveEnterTimestampMonotonic logo \\
    sysinit.target)
modprobe monolcd_sim
sleep 12
look logo

{as_pi("mosquitto -d")}
sleep 1
systemd-run -q -u mqtt --uid=pi sh /mqtt.sh
sleep 1
mosquitto_pub -t home/display -m "$(printf 'Hall\\n21 C')"
sleep 1
look two-lines
mosquitto_pub -t home/display -m Ring
sleep 1
look one-line
systemctl stop mqtt

ln -s false /usr/bin/my-backup
systemctl start monolcd-status
sleep 2
{cron(3, "alert")} &
alert=$!
for _ in $(seq 100); do
    [ "$(cat /sys/devices/platform/segment-lcd/tone)" = 0 ] || break
    sleep 0.02
done
look beep
for _ in 1 2 3; do look alert; sleep 18; done
wait $alert
look after 10

systemctl start last.target
look down
echo "stopped" $(systemctl show -P ActiveState logo monolcd-status)
"""


@pytest.fixture(scope="module")
def picture(tmp_path_factory):
    path = tmp_path_factory.mktemp("logo") / "logo.png"
    logo().save(path)
    return path


@pytest.fixture(scope="module")
def run(picture):
    root = debian.programs("arm64", ["mosquitto", "mosquitto-clients"])
    found = initramfs.by_name(root)
    files = {f"/usr/bin/{name}": found[name]
             for name in ("mosquitto", "mosquitto_pub", "mosquitto_sub")}
    files |= initramfs.libraries(list(files.values()), root) | {LOGO: picture}
    for path, text in (FILES | {"/mqtt.sh": recipe("mqtt")}).items():
        files[path] = picture.parent / path.rpartition("/")[2]
        files[path].write_text(text)
    return Run(SCRIPT, "logo.service", files=files)


def test_the_logo_shows_from_early_boot(run, picture):
    started, initialised = map(int, run.said("early"))
    assert 0 < started < initialised
    assert run.dots("logo") == drawn("--picture", picture, "Starting")
    assert run.pages("logo") == {("Starting", "")}
    assert run.digits("logo") == {"Starting"}


def test_each_mqtt_message_is_a_screen(run):
    assert run.pages("two-lines") == {("Hall", "21 C")}
    assert run.pages("one-line") == {("Ring", "")}
    assert run.dots("one-line") == drawn("Ring")


def test_an_alert_beeps_and_covers_the_status_display(run):
    assert run.panels("beep")[0]["segments"]["tone_hz"]
    assert not run.panels("alert")[0]["segments"]["tone_hz"]
    assert run.pages("alert") == {("Backup failed", "")}
    assert run.dots("alert") == drawn("Backup failed")
    assert (NAME, "No network") in run.pages("after")
    assert ("Backup failed", "") not in run.pages("after")


def test_shutting_down_stays(run):
    assert run.said("stopped") == ["inactive", "inactive"]
    assert run.pages("down") == {("Shutting down", "")}
    assert run.dots("down") == drawn("Shutting down")
