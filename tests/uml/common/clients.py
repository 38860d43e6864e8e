# SPDX-License-Identifier: GPL-2.0-only
"""Panels with every feature, and jobs that keep every interface of them busy.

Run as a program, this leaves all three in full use for a power-off. The
drivers that its arguments name have no client that holds a node open, and
"message" adds one that writes to the character LCD's file of that name.
"""

import functools
import mmap
import os
import random
import sys
import time
from pathlib import Path

from common.panels import KINDS
from ht162x.panel import SND_TONE, glass_map, led
from rig.board import SEED, Rig
from rig.kernel import Log
from rig.panel import background
from st7565r.panel import Drm

# The module's own generator would be seeded afresh in each process.
choose = random.Random()


def pixel_jobs(panel, hold_open):
    @functools.cache
    def mapping():
        return mmap.mmap(os.open(panel.fb, os.O_RDWR), 32768)

    def store():
        mapping()[:512] = choose.randbytes(512)

    def flip():
        with Drm(panel.card) as drm:
            fb, memory = drm.buffer(b"R8  ", 128, 64, 128)
            memory.close()
            drm.show(fb)

    return [lambda: panel.send(choose.randbytes(700), 9000), flip,
            lambda: panel.write("threshold", choose.randrange(1, 256)),
            *[store] * hold_open]


def character_jobs(panel, hold_open):
    @functools.cache
    def node():
        return os.open("/dev/lcd", os.O_WRONLY)

    def text():
        os.write(node(), f"\f{choose.random()}\nü\x1b[L*".encode())

    return [lambda: panel.write("contrast", choose.randrange(50)),
            *[text] * hold_open]


def segment_jobs(panel, hold_open):
    @functools.cache
    def watchdog():
        return os.open(panel.watchdog, os.O_WRONLY)

    return [lambda: panel.write("message", choose.random()),
            lambda: panel.write("scroll_step_ms", 1),
            lambda: led("battery-1", "trigger", "heartbeat"),
            lambda: panel.sound(SND_TONE, choose.choice([2000, 4000])),
            (lambda: os.write(watchdog(), b"V")) if hold_open else
            (lambda: panel.write("timer_hz", 128))]


def busy_panel(rig, kind, hold_open=True):
    dts, jobs = {
        "st7565r": ("", pixel_jobs),
        "splc792a": ("backlight-gpios = <&gpio 27 0>;", character_jobs),
        "ht1621": ("holtek,watchdog;" + glass_map("pdc-6x1"), segment_jobs),
    }[kind]
    choose.seed(SEED)
    panel = KINDS[kind](rig, dts)
    return panel, [lambda: panel.write("refresh_interval_ms", 100),
                   *jobs(panel, hold_open)]


def main():
    rig = Rig(Log())
    Path("/sys/module/monolcd_sim/parameters/final_state").write_text("1")
    jobs = [job for kind in ("st7565r", "splc792a", "ht1621")
            for job in busy_panel(rig, kind, kind not in sys.argv)[1]]
    if "message" in sys.argv:
        message, = Path("/sys/bus/i2c/drivers/splc792a").glob("*/message")
        jobs.append(lambda: message.write_text("Safe to unplug\n"))
    with background(*jobs):
        time.sleep(0.5)
        os._exit(0)


if __name__ == "__main__":
    main()
