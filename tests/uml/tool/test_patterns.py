# SPDX-License-Identifier: GPL-2.0-only
"""monolcd test: what the glass shows, and that it is then as it was."""

import signal
import time
from pathlib import Path

import pytest

from ht162x.panel import six_digits
from st7565r.panel import noise, raster
from tool.person import has_frame_and_f, view


def watch(terminal, look):
    """Each different thing that look() sees, until after the command ends.

    One look may fall within an update, so a second must agree with it.
    """
    seen, ended = [look()], False
    while not ended:
        ended = terminal.process.poll() is not None
        time.sleep(0.1)
        now = look()
        time.sleep(0.03)
        if now == look() != seen[-1]:
            seen.append(now)
    return seen


@pytest.mark.parametrize("userland, bpp, rotate", [
    ("debian", 32, 0), ("busybox", 16, 90), ("busybox", 1, 0)])
def test_pixels(pi, userland, bpp, rotate):
    pi.use(userland)
    chip = pi.rig.model("st7565r")
    pi.rig.modprobe("st7565r", fb_bpp=bpp)
    device, = pi.boot(f"dtoverlay=st7565r,rotate={rotate}\n")
    pi.share("/dev/fb0", device.path / "dither")
    _, *size = view(chip, rotate)
    Path("/dev/fb0").write_bytes(raster(noise(1, *size), *size, bpp))

    terminal = pi.start("monolcd test", "pi")
    time.sleep(1)
    dots = view(chip, rotate)[0]
    terminal.type("\x03" if rotate else " ")
    terminal.finish(-signal.SIGINT if rotate else 0)
    time.sleep(0.1)

    assert has_frame_and_f(dots, *size)
    greys = [sum(((y, x) if rotate else (x, y)) in dots
                 for x in range(66 + 15 * n, 74 + 15 * n)
                 for y in range(8, 56)) / (8 * 48) for n in range(4)]
    assert greys == pytest.approx([0.2, 0.4, 0.6, 0.8], abs=0.06)
    assert view(chip, rotate)[0] == noise(1, *size)
    assert device.read("dither") == "none"


@pytest.mark.parametrize("user", ["root", "pi"])
def test_characters(pi, user):
    chip = pi.rig.model("splc792a")
    device, = pi.boot("dtoverlay=splc792a\n")
    pi.share("/dev/lcd", device.path / "message", device.path / "charset")
    device.write("message", "Grüße\n\\ 100%s")
    time.sleep(0.1)
    before = chip.cells

    terminal = pi.start("monolcd test splc792a", user)
    seen = watch(terminal, lambda: b"".join(chip.cells))

    assert "ROM codes E0 to FF" in terminal.finish()
    assert seen[1:6] == [b"ABCDEFGHIJKLMNOP0123456789012345", *(
        bytes(range(first, first + 32)) for first in range(128, 256, 32))]
    time.sleep(0.1)
    assert device.read("message") == "Grüße\n\\ 100%s"
    assert chip.cells[1][1:] == before[1][1:]
    assert device.read("charset") == "utf-8"


def test_segments(pi):
    chip = pi.segments()
    device, = pi.boot("dtoverlay=ht162x,pdc-6x1\n")
    device.write("message", "123.45")
    device.write("ram", "20:5")
    before = chip.nibbles

    terminal = pi.start("monolcd test")
    seen = watch(terminal, lambda: (six_digits(chip), chip["tone_hz"]))

    assert "A beep" in terminal.finish()
    assert [text for text, _ in seen[1:13]] == [
        "888.8.8.8", *(digit * 6 for digit in "0123456789"), "123456"]
    assert [tone for _, tone in seen[-3:]] == [0, 2000, 0]
    assert (chip.nibbles, device.read("message")) == (before, "123.45")


def test_panels_that_cannot_be_tested_do_not_stop_the_others(pi):
    pi.rig.model("st7565r")
    chip = pi.segments()
    _, device = pi.boot("dtoverlay=st7565r\ndtoverlay=ht162x\n")
    device.write("display", 0)
    chip.clear()
    with open("/dev/dri/card0"):
        done = pi.run("monolcd test")
    assert done.returncode == 1 and "spi0.0 is held by" in done.stderr
    assert "the display has no map" in done.stdout
    assert any(len(state.segments) == 128 for state in chip.history())
    assert not chip.lit

    done = pi.run("monolcd test", "guest")
    assert done.returncode == 1 and done.stderr.count("video group") == 2


def test_an_stty_that_cannot_restore_what_it_saved(pi):
    """Ubuntu 25.10 has such a one. finish() checks the terminal's modes."""
    pi.program("stty",
               'case $1 in *:*) exit 1; esac; exec /host/bin/stty "$@"')
    pi.segments()
    pi.boot("dtoverlay=ht162x\n")
    pi.start("monolcd test").finish()
