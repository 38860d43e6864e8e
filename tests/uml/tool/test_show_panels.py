# SPDX-License-Identifier: GPL-2.0-only
"""Panels that are missing, busy or forbidden, and that come and go."""

import contextlib
import os
import signal
import time
from pathlib import Path

import pytest

from ht162x.panel import Segment, six_digits
from splc792a.panel import Character
from st7565r.panel import Drm, Pixel, lines_of_ink
from st7565r.typeset import typeset
from tool.showing import (CATCH_UP, as_user, end, glass, name, send, show,
                          shown, stream)

BLANK, UNBLANK = 1, 0


def test_no_panel_for_it(rig):
    assert show("42") == (1, "monolcd: there is no working panel to show text "
                             "on; 'monolcd' says why\n")
    icons = Segment(rig)
    assert show("42") == (1, f"monolcd: {name(icons)} has no map of its "
                             "digits; 'sudo monolcd map' makes one\n")
    text = Character(rig)
    shown("42")
    assert text.seen() == ["42", ""]
    assert "no working panel to show a picture on" in show("--picture", "a")[1]
    assert "there is no 'spi9' to show text on" in show("--on", "spi9", "1")[1]


def test_a_busy_panel_gets_one_message(rig):
    pixels, text = Pixel(rig), Character(rig)
    busy = (f"monolcd: {name(pixels)} is busy: it is held by python3 "
            f"(process {os.getpid()}); stop that program first\n")
    with stream() as process:
        with Drm(pixels.card):
            with stream("--on", "st7565r") as alone:
                assert alone.wait(5) == 1
                assert end(alone) == (1, busy)
            send(process, b"1\n")
            send(process, b"2\n")
        assert text.seen() == ["1", "2"]
        send(process, b"3\n")
        assert lines_of_ink(pixels.seen()) == [1, 1, 1]
        assert end(process) == (1, busy)


def test_a_panel_that_goes_away_gets_one_message(rig):
    pixels, text, digits = panels = Pixel(rig), Character(rig), glass(rig)
    node = Path(pixels.fb)
    with stream() as process:
        send(process, b"1\n")
        pixels.device.unbind()
        send(process, b"2\n")
        text.device.remove()
        send(process, b"3\n")
        assert six_digits(digits.chip) == "3     "
        digits.device.unbind()
        with contextlib.suppress(BrokenPipeError):
            send(process, b"4\n")
        assert process.wait(1) == 1
        assert end(process)[1] == "".join(
            f"monolcd: {name(panel)} has gone away\n" for panel in panels)
    assert not node.exists()


def test_a_stream_outlives_a_bus_error(rig):
    digits = glass(rig)
    with stream() as process:
        send(process, b"1\n")
        rig.gpio.fail_from()
        send(process, b"2\n")
        send(process, b"3\n")
        rig.gpio.heal()
        time.sleep(5)
        send(process, b"4\n")
        assert six_digits(digits.chip) == "4     "
        assert end(process) == (1, f"monolcd: {name(digits)} could not be "
                                   "written; 'monolcd' may say why\n")


def test_a_blanked_panel_has_the_latest_text_when_it_wakes(rig):
    pixels = Pixel(rig)
    with stream() as process:
        send(process, b"\f21:59\n")
        pixels.blank(BLANK)
        send(process, b"\f22:00\n")
        assert not pixels.seen()
        pixels.blank(UNBLANK)
        time.sleep(0.1)
        assert pixels.seen() == typeset("22:00")
        assert end(process) == (0, "")


def test_panels_that_bind_later_or_again_get_the_latest_text(rig):
    with stream("--wait") as process:
        send(process, b"\f1\n\f42\n")
        pixels, text, digits = panels = Pixel(rig), Character(rig), glass(rig)
        for _ in range(2):
            time.sleep(CATCH_UP)
            assert pixels.seen() == typeset("42")
            assert text.seen() == ["42", ""]
            assert six_digits(digits.chip) == "42    "
            for panel in panels:
                panel.device.unbind()
            time.sleep(1)
            for panel in panels:
                panel.device.bind()
        time.sleep(CATCH_UP)
        assert end(process)[0] == 0


def test_a_second_panel_joins_a_stream_without_wait(rig):
    Character(rig)
    with stream() as process:
        send(process, b"42\n")
        digits = glass(rig)
        time.sleep(CATCH_UP)
        assert six_digits(digits.chip) == "42    "
        assert end(process) == (0, "")


def test_wait_holds_its_arguments_for_the_first_panel(rig):
    with stream("--wait", "Hello") as process:
        time.sleep(60)
        assert process.poll() is None
        text = Character(rig)
        assert process.wait(CATCH_UP) == 0
    time.sleep(0.1)
    assert text.seen() == ["Hello", ""]


def test_a_panel_that_is_released_gets_the_latest_text(rig):
    pixels = Pixel(rig)
    with Drm(pixels.card) as client, stream("--wait") as process:
        send(process, b"42\n")
        time.sleep(10)
        client.fd, held = os.open(os.devnull, os.O_RDONLY), client.fd
        os.close(held)
        time.sleep(CATCH_UP)
        assert pixels.seen() == typeset("42")
        assert end(process)[0] == 0


def test_wait_outlasts_udev_setting_the_permissions(rig):
    text = Character(rig)
    with as_user("--wait", "42") as process:
        time.sleep(10)
        text.share()
        assert process.wait(CATCH_UP) == 0
        assert process.stderr.read().decode().startswith(
            f"monolcd: {name(text)} is not yours to write")
    time.sleep(0.1)
    assert text.seen() == ["42", ""]


def test_on_may_be_repeated(rig):
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)
    shown("--on", "st7565r", "--on", name(text), "--on", pixels.fb, "42")
    assert (pixels.seen(), text.seen()) == (typeset("42"), ["42", ""])
    assert not digits.chip.segments

    status, said = show("--on", "splc792a", "--on", "spi9", "43")
    assert status == 1 and "there is no 'spi9'" in said
    assert text.seen() == ["43", ""]


@pytest.mark.parametrize("last_comes", [True, False])
def test_wait_gives_the_declared_panels_ten_seconds(rig, last_comes):
    pixels, text, digits = panels = Pixel(rig), Character(rig), glass(rig)
    for panel in panels:
        panel.device.unbind()
    with stream("--wait", "42") as process:
        time.sleep(20)
        for panel in panels[:2 + last_comes]:
            assert process.poll() is None
            panel.device.bind()
            time.sleep(3)
        assert (process.poll() is not None) == last_comes
        assert end(process) == (0, "")
    assert (pixels.seen(), text.seen()) == (typeset("42"), ["42", ""])
    assert six_digits(digits.chip) == ("42" * last_comes).ljust(6)


def test_wait_does_not_wait_for_panels_that_are_not_wanted(rig):
    text, _ = Character(rig), Segment(rig)
    Pixel(rig).device.unbind()
    for arguments in ["--on", "splc792a"], ["--on", name(text)]:
        with stream("--wait", *arguments, "42") as process:
            assert process.wait(1) == 0


def test_udev_has_time_to_share_a_panel_that_joins_a_stream(rig):
    Character(rig).share()
    with as_user() as process:
        send(process, b"42\n")
        digits = glass(rig)
        time.sleep(0.3)
        digits.share()
        time.sleep(0.3)
        assert six_digits(digits.chip) == "42    "
        assert end(process) == (0, "")


def test_a_panel_that_is_back_as_the_others_go_keeps_the_stream_alive(rig):
    text, digits = Character(rig), glass(rig)
    with stream() as process:
        send(process, b"1\n")
        digits.device.unbind()
        time.sleep(1)
        process.send_signal(signal.SIGSTOP)
        digits.device.bind()
        text.device.unbind()
        process.stdin.write(b"2\n")
        process.send_signal(signal.SIGCONT)
        time.sleep(CATCH_UP)
        assert process.poll() is None
        assert six_digits(digits.chip) == "2     "


@pytest.mark.parametrize("sysfs", ["mount -o remount,bind,ro /sys; "
                                   "mount -t tmpfs none /sys/firmware",
                                   "mount -t tmpfs none /sys"])
def test_a_container_names_its_panels_by_path(rig, tmp_path, sysfs):
    pixels, text, digits = Pixel(rig), Character(rig), glass(rig)

    def inside(*arguments):
        return show(*arguments, cwd=tmp_path, shell=[
            "unshare", "-m", "sh", "-ec", f"""mkdir -p lcd digits; touch fb
            mount --bind {text.device.path} lcd
            mount --bind {digits.device.path} digits
            mount --bind {pixels.fb} fb; {sysfs}; exec "$0" "$@" """])

    assert inside("--on", "lcd", "--on=./digits", "--on", tmp_path / "fb",
                  "21.5") == (0, "")
    assert (pixels.seen(), text.seen()) == (typeset("21.5"), ["21.5", ""])
    assert six_digits(digits.chip).strip() == "21.5"

    status, said = inside("--on", "splc792a", "42")
    assert status == 1 and "sudo" not in said
    assert ("read-only here" in said) == ("remount" in sysfs)


def test_on_opens_no_other_device(rig):
    text = Character(rig)
    for path in "/dev/null", "/dev/lcd", "/sys":
        assert show("--on", path, "42") == (
            1, f"monolcd: there is no '{path}' to show text on, only "
               f"{name(text)}\n")
