# SPDX-License-Identifier: GPL-2.0-only
"""ST7565R: what an update costs on the wire."""

import random
import time

import pytest

from rig.board import SEED, TICK_NS
from rig.checkers import traced
from st7565r.panel import DEADLINE, Drm, Pixel, greys, noise
from tests.bench.optimum import Traffic, floor_us, least_us, whole_frame

BLOCK = {(x, y) for x in range(50, 62) for y in range(16, 32)}


def traffic(chip):
    return Traffic(chip["bytes"], chip["transfers"])


@pytest.mark.parametrize("change, size, messages", [
    pytest.param(noise(2), 1048, 16, id="random"),
    pytest.param(set(), 0, 0, id="same"),
    pytest.param(BLOCK, 30, 4, id="block"),
    pytest.param({(0, 0), (127, 63)}, 8, 4, id="corners"),
    pytest.param({(10, 0), (63, 0)}, 57, 2, id="gap-is-sent"),
    pytest.param({(10, 0), (64, 0)}, 7, 4, id="gap-is-skipped"),
])
def test_frame(rig, change, size, messages):
    panel = Pixel(rig)
    panel.show(noise(1))
    panel.chip.clear()
    panel.show(noise(1) ^ change)
    assert panel.seen() == noise(1) ^ change
    assert traffic(panel.chip) == (size, messages)


def test_dithered_fade_is_no_slower_than_a_frame(rig):
    panel = Pixel(rig)
    panel.write("dither", "ordered")
    panel.send(greys([128]) * 8192)
    panel.chip.clear()
    panel.send(greys([136]) * 8192)
    assert len(panel.seen()) == 8192 * 34 // 64
    assert panel.chip["transfers"] == 16 and panel.chip["bytes"] <= 1048


@pytest.mark.parametrize("spi, message_ns", [
    ({}, 20_000), (dict(message_time_ns=300_000), 300_000)])
def test_the_bus_takes_time_for_each_message(rig, spi, message_ns):
    rig.buses(spi=spi)
    panel = Pixel(rig)
    for phase_ns in range(0, TICK_NS, 16):
        rig.gpio.run(f"wait {phase_ns + 1}")
        panel.chip.clear()
        start = time.monotonic_ns()
        panel.write("refresh", 1)
        spent_ns = time.monotonic_ns() - start - panel.chip["wire_ns"]
        # The bus waits twice for a message: before its bytes, and for them.
        assert spent_ns / panel.chip["transfers"] == pytest.approx(
            message_ns, abs=2 * TICK_NS)


def random_change(choose, width):
    """A few dots, a scatter, stripes, a line, boxes or a frame with holes."""
    def dot():
        return choose.randrange(width), choose.randrange(64)

    def box():
        (left, top), wide, high = dot(), *choose.choices(range(1, 30), k=2)
        return {(x, y) for x in range(left, min(left + wide, width))
                for y in range(top, min(top + high, 64))}

    step = choose.randint(2, 70)
    (x0, y0), (x1, y1) = dot(), dot()
    return choose.choice([
        lambda: {dot() for _ in range(choose.randint(1, 6))},
        lambda: {dot() for _ in range(choose.choice([20, 60, 200, 600]))},
        lambda: {(x, y) for x in range(x0 % step, width, step)
                 for y in range(0, 64, 8)},
        lambda: {(x0 + (x1 - x0) * n // 200, y0 + (y1 - y0) * n // 200)
                 for n in range(200)},
        lambda: box() | box() | box(),
        lambda: {(x, y) for x in range(width) for y in range(0, 64, 8)
                 if not x0 <= x < x0 + step},
    ])()


@pytest.mark.parametrize("asked, real, width", [
    (10_000_000, 10_000_000, 128), (20_000_000, 20_000_000, 128),
    (10_000_000, 7_812_500, 132), (10_000_000, 4_000_000, 128),
    (1_000_000, 1_000_000, 132), (100_000, 100_000, 128)])
def test_random_changes_take_the_least_time(rig, asked, real, width):
    rig.buses(spi=dict(real_frequency=real))
    panel = Pixel(rig, f"spi-max-frequency = <{asked}>; panel-timing {{ "
                  f"hactive = <{width}>; vactive = <64>; }};",
                  width=width, vdd_millivolt=3300)
    choose, picture = random.Random(f"{SEED} {real}"), set()
    with Drm(panel.card) as drm:
        fb, memory = drm.buffer(b"R8  ", width, 64, width)
        drm.show(fb)
        for _ in range(60):
            change = random_change(choose, width)
            picture ^= change
            for x, y in change:
                memory[y * width + x] ^= 0xff
            panel.chip.clear()
            drm.dirty(fb, 0, 0, width, 64)

            chip = panel.chip.snapshot()
            assert chip.dots_on == picture
            spent = traffic(chip).us(real)
            assert spent == pytest.approx(least_us(change, real))
            if real >= 4_000_000:
                assert spent <= 1.1 * floor_us(change, real)
            assert spent <= whole_frame(width).us(real)
        memory.close()


def test_framebuffers_are_cached_memory(rig):
    """Uncached memory would come from dma_alloc_attrs(), as dma_alloc."""
    with traced("dma:dma_alloc", "dma:dma_alloc_pages") as events:
        panel = Pixel(rig)
        with Drm(panel.card) as drm:
            drm.buffer(b"XR24", 128, 64, 512)[1].close()
        time.sleep(DEADLINE)
    assert [" dma_alloc_pages: " in line for line in events] == [True, True]
