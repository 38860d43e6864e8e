# SPDX-License-Identifier: GPL-2.0-only
"""monolcd map: answered by looking at the glass, installed, and booted."""

import time

# Two digits over one, with a colon of two dots, of which one is also a point
ANSWERS = ["1/0.", "0:", "X", "0.:", *(f"{digit}{segment}" for segment in
           "gfedcba" for digit in ("1/0", "1", "0"))]
GLASS = {(n // 4, n % 4): answer for n, answer in enumerate(ANSWERS)}


def answer(terminal, chip, glass):
    """Return the question that follows the last segment, if any."""
    left = dict(glass)
    while (question := terminal.question()) and "SEG" in question:
        segment, = chip.segments
        terminal.type(f"{left.pop(segment, '') if left else 'q'}\n")
    return question


def test_colons_and_rows_are_mapped_and_installed(pi):
    pi.use("busybox")
    chip = pi.segments()
    device, = pi.boot("dtoverlay=ht162x,pdc-6x1,cs_pin=5\n")
    device.write("message", "a text that scrolls")

    terminal = pi.start("monolcd map")
    assert "Install this map" in answer(terminal, chip, GLASS)
    terminal.type("y")
    assert "row = <1>;" in terminal.finish()

    assert device.read("message") == "a text that scrolls"
    assert pi.config.read_text() == (
        "dtoverlay=ht162x,cs_pin=5\ndtoverlay=segment-lcd-glass\n")
    assert "awaits a reboot" in pi.run("monolcd").stdout
    device, = pi.boot()
    assert pi.run("monolcd").returncode == 0
    device.write("row0", "1:7")
    device.write("row1", "4.")
    with open("/sys/class/leds/X/brightness", "w") as icon:
        icon.write("1")
    time.sleep(0.01)
    assert {GLASS[segment] for segment in chip.segments} == {
        "0b", "0c", "0:", "0.:", "1a", "1b", "1c", "X",
        "1/0b", "1/0c", "1/0f", "1/0g", "1/0."}


def test_a_digit_that_lacks_a_segment_is_printed_but_not_installed(pi):
    pi.segments()
    pi.boot("dtoverlay=ht162x\n")
    done = pi.run("monolcd map", keys="0a\n4/0b\n00b\n0n\na*\n0 B\r\nQ\ny")
    assert done.returncode == 1 and "<0 0>, <0 1>, <>" in done.stdout
    assert done.stderr.count("Expected a segment") == 4
    assert "segment 0c is missing" in done.stderr
    assert pi.config.read_text() == "dtoverlay=ht162x\n"


def test_the_old_name_in_a_pipe_only_prints(pi):
    pi.segments()
    pi.boot("dtoverlay=ht162x\n")
    done = pi.run("ht162x-map /sys/bus/platform/drivers/ht162x/segment-lcd/",
                  keys="\nbell\nq\ny")
    assert done.returncode == 0 and "reg = <0 1>;" in done.stdout
    assert "Install" not in done.stderr
