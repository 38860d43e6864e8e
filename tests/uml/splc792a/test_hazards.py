# SPDX-License-Identifier: GPL-2.0-only
"""SPLC792A: bad use, and where the charlcd core does not protect a backend."""

import errno
import os
import random
import subprocess
import time
from pathlib import Path

import pytest

from rig.board import SEED
from rig.panel import background, fails, on_uevent
from splc792a.panel import DEADLINE, Character, drawn

HD44780 = """other-lcd {
    compatible = "hit,hd44780";
    data-gpios = <&gpio 1 0>, <&gpio 2 0>, <&gpio 3 0>, <&gpio 4 0>;
    enable-gpios = <&gpio 7 0>;
    rs-gpios = <&gpio 8 0>;
    display-height-chars = <2>;
    display-width-chars = <16>;
};"""


def misc_devices():
    """A corrupted list of misc devices repeats an entry for ever."""
    with open("/proc/misc") as listing:
        return listing.read(4000).split()


@pytest.mark.parametrize("seed", range(3 * SEED, 3 * SEED + 3))
def test_any_bytes_at_all(rig, seed):
    panel = Character(rig)
    choose = random.Random(seed)
    words = [b"\x1b[L", b"\x1b[Lx", b"\x1b[LG", b"y", b";", b"2147483648",
             b"18446744073709551615", b"\x1b[Lk", b"\b", b"\r", b"\n", b"\f",
             "€".encode(), b"\xe2", *(bytes([c]) for c in b"IFfNnLRlrdD07")]
    for _ in range(40):
        data = b"".join(choose.choice(words) if choose.random() < 0.7
                        else choose.randbytes(2) for _ in range(300))
        start = time.monotonic()
        panel.send(data, pause=0)
        assert time.monotonic() - start < 0.05
        time.sleep(0.03)
    panel.send("\n^I", "still here")
    assert panel.seen() == ["still here", ""]


def test_one_writer_at_a_time(rig):
    Character(rig)
    with open("/dev/lcd", "wb"), fails(errno.EBUSY):
        os.open("/dev/lcd", os.O_WRONLY)


def test_a_second_lcd_has_the_files_alone(rig):
    first = Character(rig)
    second = Character(rig, "display-width-chars = <8>;", address=0x3c,
                       reset_line=16, columns=8)
    assert ["/dev/lcd" in line for line in second.complaints()] == [True]
    second.say("second €")
    wanted = first.draw(1)
    assert misc_devices().count("lcd") == 1 and first.seen() == wanted

    # Text that was meant for one glass never lands on the other.
    first.device.unbind()
    first.draw(2)
    assert second.seen() == drawn("second €", "") and first.seen() == wanted
    first.device.bind()
    second.device.unbind()
    assert first.draw(3) == first.seen()


def test_beside_an_hd44780(rig):
    rig.modprobe("hd44780")
    other = rig.node(None, HD44780)
    panel = Character(rig)
    panel.say("files")
    assert other.bound and panel.seen() == ["files", ""]
    assert misc_devices().count("lcd") == 1

    other.remove()
    panel.device.unbind()
    panel.device.bind()
    assert panel.draw(1) == panel.seen()


@pytest.mark.parametrize("away, back", [("unbind", "bind"), ("remove", "add")])
def test_device_goes_while_the_node_is_open(rig, away, back):
    panel = Character(rig)
    with open("/dev/lcd", "wb", buffering=0) as lcd:
        lcd.write(b"\x1b[LClast words")
        getattr(panel.device, away)()
        lcd.write(b"\fnobody sees\nthis\x1b[L*")
        time.sleep(5)
        assert panel.seen() == ["last words", ""]

        getattr(panel.device, back)()
        lcd.write(b"back")
        time.sleep(0.05)
        assert panel.seen() == ["back", ""] and panel.cursor == (4, 0)


def test_unload_keeps_the_last_message(rig):
    panel = Character(rig)
    rig.rmmod("splc792a")
    assert panel.seen() == ["LCD driver unloa", ""]
    assert not Path("/dev/lcd").exists()
    # The backlight flash of the probe would end about now.
    time.sleep(5)


def test_unload_keeps_text_that_came_through_the_files(rig):
    panel = Character(rig)
    panel.say("Safe to unplug", pause=0)
    rig.rmmod("splc792a")
    assert panel.seen() == ["Safe to unplug", ""]


@pytest.mark.parametrize("bound", [True, False])
def test_rmmod_refuses_while_the_node_is_open(rig, bound):
    panel = Character(rig)
    with open("/dev/lcd", "wb"):
        if not bound:
            panel.device.unbind()
        refusal = subprocess.run(["rmmod", "splc792a"], capture_output=True,
                                 text=True)
    assert refusal.returncode and "in use" in refusal.stderr
    rig.rmmod("splc792a")
    assert not Path("/dev/lcd").exists()


def test_an_open_during_registration_holds_the_module(rig):
    def hold():
        with open("/dev/lcd", "wb"):
            time.sleep(10)

    rig.modprobe("splc792a")
    holder = on_uevent("add", "lcd", hold)
    Character(rig)
    with fails(errno.EAGAIN):
        rig.rmmod("splc792a")
    assert holder.wait() == 0


def test_the_next_backend_gets_the_cores_own_node(rig):
    guarded = Path("/sys/class/misc/lcd/guarded")
    rig.modprobe("hd44780")
    Character(rig)
    assert guarded.read_text() == "1\n"
    rig.rmmod("splc792a")
    rig.node(None, HD44780)
    assert Path("/dev/lcd").write_text("Hello") == 5 and not guarded.exists()


def test_an_escape_may_straddle_the_pages_of_a_write(rig):
    panel = Character(rig)
    for padding in range(4090, 4097):
        panel.send("\f" + "\r" * padding + f"^x2y1;{padding}")
        assert panel.seen() == ["", f"  {padding}"]


def test_contrast_and_icons_race_with_glyphs(rig):
    """They need different instruction tables, and the core takes no lock."""
    panel = Character(rig)
    choose = random.Random(SEED)
    with background(
            lambda: panel.write("contrast", choose.randrange(50)),
            lambda: panel.write("icons", f"{choose.randrange(32):x} " * 16)):
        for n in range(20):
            panel.send(f"\f^G0{f'{n:02x}' * 8};\0", pause=0.06)
            assert panel.chip.glyph(0, 0) == [n] * 8
    # The last change of a writer that was killed is still on its way.
    time.sleep(DEADLINE)
    assert panel.chip.registers["contrast"] == panel.number("contrast")
    assert bytes(panel.chip.glass["icons"]).hex(" ") == panel.read("icons")
