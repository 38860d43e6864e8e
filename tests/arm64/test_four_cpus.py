# SPDX-License-Identifier: GPL-2.0-only
"""Writers, readers, unbinds and udev at once, on four CPUs in real time."""

import shlex
from pathlib import Path

from sim.boards import demo, matrix
from sim.boards.arm64 import PANELS, Board, static_program
from sim.boards.confine import A_DAY

ROUNDS = 12
WIRING = PANELS + "&segments { rd-line = <&gpio 19>; irq-line = <&gpio 26>; };"
CONFIG = ["st7565r", "splc792a",
          "ht162x,pdc-6x1,rd_pin=19,irq_pin=26,watchdog"]
# The writers are not root, who would make files of the nodes that are away.
WRITERS = r"""
repeat() { while [ -e /tmp/running ]; do eval "$1"; sleep 0.01; done & }
cd /sys/bus
repeat 'head -c 32768 /dev/urandom >/dev/monolcd/fb'
repeat 'echo $((RANDOM % 40)) >spi/devices/spi0.0/contrast'
repeat 'printf "\f%s°" $RANDOM >/dev/lcd'
repeat 'echo "a row that has to scroll, $RANDOM" >i2c/devices/1-003e/row1'
repeat 'echo $RANDOM$RANDOM >platform/devices/segment-lcd/message'
repeat 'echo $((RANDOM % 2)) >/sys/class/leds/battery-2/brightness'
repeat 'echo 1 | tee */devices/*/refresh'
repeat 'cat spi/devices/spi0.0/* i2c/devices/1-003e/*'
repeat 'cat platform/devices/segment-lcd/*'
wait
"""
SCRIPT = rf"""
mount -o remount,size=4m /dev
touch /tmp/running
su pi -c {shlex.quote(WRITERS)} >/dev/null 2>&1 &
/nodes /tmp/running &

# Every other unbind comes while udev is still busy with the bind.
cycle() {{
    for round in $(seq {ROUNDS}); do
        echo "$2" >"/sys/bus/$1/unbind"
        echo "$2" >"/sys/bus/$1/bind"
        sleep "0.$((round % 2 * 6))$((round % 10))"
        echo "$2, round $round of {ROUNDS}" | to-host stage
    done
}}
cycle spi/drivers/st7565r spi0.0 & pixels=$!
cycle i2c/drivers/splc792a 1-003e & text=$!
cycle platform/drivers/ht162x segment-lcd & segments=$!
for job in $pixels $text $segments; do wait $job; done
rm /tmp/running
wait

# Hundreds of events may be queued. Each is progress, and so is no hang.
udevadm monitor --udev >/dev/console & monitor=$!
udevadm settle --timeout={A_DAY:.0f}
kill $monitor
find /dev -type f
echo 38 >/sys/bus/spi/devices/spi0.0/contrast
echo 0 >/sys/class/leds/battery-2/brightness
su pi -c {shlex.quote(demo.readme_lines())}
# In short sleeps, each of which a busy host stretches as it does the drivers
for wait in $(seq 20); do sleep 0.05; done
"""


def test_the_demo_is_right_afterwards(tmp_path):
    nodes = static_program(Path(__file__).with_name("nodes.c"),
                           tmp_path / "nodes")
    result = Board(cpus=4, dts=WIRING, config=CONFIG,
                   files={"/nodes": nodes}).run(SCRIPT)
    assert "Total of 4 processors activated" in result.log
    assert result.log.count("Initialized st7565r") == ROUNDS + 1
    assert result.output == "", "a silent node, or a file in a node's place"
    assert result.panels["pixels"].glass == matrix.reference()["pixels"]
    assert result.panels["segments"].glass == matrix.reference()["segments"]
    assert result.panels["text"].glass["glyphs"] == matrix.reference()[
        "text"]["glyphs"]


def test_two_threads_write_escapes_through_one_descriptor(tmp_path):
    threads = static_program(Path(__file__).with_name("threads.c"),
                             tmp_path / "threads")
    result = Board(cpus=4, show=False, files={"/threads": threads}).run(
        "su pi -c '/threads /sys/bus/i2c/devices/1-003e/message'")
    assert "Total of 4 processors activated" in result.log
    assert result.output == "row0\nrow1\n" * 50
