# SPDX-License-Identifier: GPL-2.0-only
"""make matrix: build for each of Debian's kernels; run the demo on it."""

import argparse
import functools
from typing import Any, Sequence

from sim.boards import demo
from sim.boards.arm64 import Board, Failure
from sim.boards.host import launch, need
from sim.boards.kernels import SERIES, from_source, stock
from sim.boards.source import BUILD_TOOLS
from sim.chip import Chip

# The rows that "make test-all" runs: the oldest series and a 32-bit kernel.
# There is no row for 6.12 on arm64, the reference that the others must match.
TESTED = [("6.1", "arm64"), ("6.12", "armhf")]
ROWS = [("6.1", "armhf"), *TESTED, ("6.18", "arm64"), ("backports", "arm64")]
# What these need on the host, in addition to the demo's packages
PACKAGES = {
    "armhf": ["gcc-arm-linux-gnueabihf", "libc6-armhf-cross",
              "libc6-dev-armhf-cross", "qemu-user"],
    "6.18": [*BUILD_TOOLS],
    "backports": ["bubblewrap", "debian-archive-keyring", "debootstrap"],
}

# Two writers share a descriptor. Each moves the cursor, takes long enough to
# be preempted, and only then prints, so writes that mix garble the rows.
GUARDED_NODE = r"""
filler=$(yes "$(printf '\033[Lc')" | head -n 50000 | tr -d '\n')
printf '\033[Lx0y0;%sfirst' "$filler" >/tmp/first
printf '\033[Lx0y1;%ssecond' "$filler" >/tmp/second
su pi -c 'test -w /dev/lcd'
exec 3>/dev/lcd
for round in 1 2 3; do
    printf '\f' >&3
    dd if=/tmp/first bs=1M status=none >&3 &
    dd if=/tmp/second bs=1M status=none >&3
    wait $!
    rows=$(cat /sys/bus/i2c/drivers/splc792a/*/message | tr '\n' ' ')
    [ "$rows" = "first second " ] || { echo "writes mixed: $rows"; exit 1; }
done
if rmmod splc792a; then echo "unloaded while /dev/lcd is open"; exit 1; fi
exec 3>&-
rmmod splc792a
modprobe splc792a
udevadm settle
"""
# How show learns that a DRM client has the panel depends on the kernel. So do
# the events that make an alert give way, and the reading back of a frame.
SHARED_PANELS = r"""
exec 3<>/dev/monolcd/card
if monolcd show --on st7565r Hello 2>/tmp/said 3>&-; then
    echo "show missed that the panel is busy"; exit 1
fi
grep "is busy" /tmp/said
exec 3>&-
look() {
    md5sum </dev/monolcd/fb
    cat /sys/bus/*/drivers/*/*/message
}
monolcd show 1
before=$(look)
su pi -c 'monolcd show --for 600 2' &
sleep 1
[ "$(look)" != "$before" ]
timeout 5 monolcd show --for 1 3
wait $!
[ "$(look)" = "$before" ] || { echo "the alerts left: $(look)"; exit 1; }
"""
# Each kernel runs these after the demo: as root, and each in a subshell of
# "sh -e". A check fails by its exit status, and its output is then printed.
CHECKS = [SHARED_PANELS, GUARDED_NODE]


def packages(rows: Sequence[tuple[str, str]]) -> list[str]:
    return demo.packages() + [package for row in rows for name in row
                              for package in PACKAGES.get(name, [])]


def glasses(board: Board, checks: Sequence[str] = ()) -> dict[str, Any]:
    """What the demo shows. The checks follow it, and may draw over it."""
    script = "".join(f"\n(\n{check}\n)" for check in checks)
    shown = demo.run(board, "\npanels" + script).snapshots[0]
    return {name: part.glass for name, part in shown.items()
            if isinstance(part, Chip)}


@functools.cache
def reference() -> dict[str, Any]:
    """What "make demo" shows, which tests/arm64 checks dot by dot."""
    return glasses(Board())


def check(series: str, arch: str) -> str:
    """Fail on a warning, a wrong glass or a failed check, or else say so."""
    kernel = stock(series, arch) if series in SERIES else from_source(series)
    seen = glasses(Board(kernel), CHECKS)
    if seen != reference():
        raise Failure(f"{kernel.release} shows something else: {seen}")
    return f"{kernel.release}: built and run"


def main() -> None:
    known = list(dict(ROWS))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("series", nargs="*", default=known)
    chosen = parser.parse_args().series
    if not set(chosen) <= set(known):
        parser.error(f"the series are {', '.join(known)}")
    rows = [(series, arch) for series, arch in ROWS if series in chosen]
    need(*packages(rows))
    for series, arch in rows:
        print(check(series, arch), flush=True)


if __name__ == "__main__":
    launch(main)
