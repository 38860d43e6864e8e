# SPDX-License-Identifier: GPL-2.0-only
"""Streams of lines, to monolcd show and to a character LCD's message."""

import glob
import json
import re
import tempfile
from pathlib import Path
from typing import Any, Iterator

from sim.boards import arm64, debian
from sim.boards.host import CACHE, RELEASE, need, run
from sim.boards.kernels import Kernel

HERE = Path(__file__).parent
CHIPS = {"st7565r": "pixels", "splc792a": "text", "ht162x": "segments"}
COUNTS = 1000, 10_000, 100_000
MAGICK = f"imagemagick-{6 if RELEASE == 'bookworm' else 7}.q16"
LIBRARY = re.compile("z?lib(?!.*-(common|data)$)")
SHARED = ["/etc/ImageMagick-*/*.xml", "/usr/share/ImageMagick-*/*.xml",
          "/etc/fonts/fonts.conf",
          "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf"]


def fetch() -> Path:
    root = CACHE / f"{RELEASE}-arm64+bench"
    with debian.filling(root) as empty:
        if empty:
            with debian.archive("arm64") as source:
                wanted = ["dash", "mawk", MAGICK]
                for package in wanted:
                    needs = set(source.depends(f"{package}:arm64"))
                    wanted += filter(LIBRARY.match, needs - set(wanted))
                source.unpack([f"{name}:arm64" for name in wanted], root)
    return root


def userland() -> dict[str, Path]:
    """The shell, awk and ImageMagick of a Pi, by their paths in the guest."""
    root = fetch()
    known = {path.name: path for path in root.rglob("*") if path.is_file()}
    convert, = root.glob("usr/bin/convert-im*")
    coders = [*root.rglob("coders/xc.*"), *root.rglob("coders/gray.*")]
    files = {"/pi/dash": known["dash"], "/pi/awk": known["mawk"],
             "/pi/convert": convert,
             **{f"/{path.relative_to(root)}": path for path in coders}}
    programs = [path for path in files.values() if path.suffix != ".la"]
    for program in programs:
        for name in re.findall(r"\(NEEDED\).*\[(.*)\]",
                               run(["readelf", "-d", program])):
            if f"/usr/lib/{name}" not in files:
                files[f"/usr/lib/{name}"] = known[name]
                programs.append(known[name])
    # These are the same on every architecture.
    need("imagemagick", "fonts-dejavu-core")
    return files | {name: Path(name) for pattern in SHARED
                    for name in glob.glob(pattern)}


def script() -> Iterator[str]:
    yield ". /bench/streams.sh"
    for driver, chip in CHIPS.items():
        yield f"burst {driver} {chip}"
        yield from (f"long_show {driver} {chip} {count}" for count in COUNTS)
    yield from (f"long_message {count}" for count in COUNTS)


def boot(kernel: Kernel) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        lines = arm64.static_program(HERE / "lines.c", Path(scratch, "lines"))
        return arm64.Board(kernel, cmdline="fbcon=map:9", files={
            "/bench/lines": lines, "/bench/streams.sh": HERE / "streams.sh",
            **userland()}).run("\n".join(script()), timeout=900).output


def figure(output: str, name: str) -> str:
    found: str
    found, = re.findall(rf"^{name} (.*)$", output, re.M)
    return found


def to_glass(output: str, name: str) -> tuple[int, Any]:
    """Nanoseconds from the first write to the last transfer, and the glass"""
    start, _, text = figure(output, name).split(" ", 2)
    state = json.loads(text)
    return state["last_ns"] - int(start), state["glass"]


def burst_rows(output: str) -> Iterator[list[str]]:
    yield ["monolcd show on", "One line, ms", "A thousand at once, ms",
           "Ratio"]
    for driver in CHIPS:
        one, wanted = to_glass(output, f"one {driver}")
        thousand, got = to_glass(output, f"thousand {driver}")
        if got != wanted or got == to_glass(output, f"between {driver}")[1]:
            raise arm64.Failure(f"{driver} does not show the last line")
        yield [driver, f"{one / 1e6:.0f}", f"{thousand / 1e6:.0f}",
               f"{thousand / one:.2f}"]


def long_rows(output: str) -> Iterator[list[str]]:
    yield ["Stream", "Lines", "A line, µs", "Memory, KiB"]
    for name in *CHIPS, "message":
        title = "splc792a's message" if name == "message" else f"show, {name}"
        for count in COUNTS:
            time = to_glass(output, f"long {name} {count}")[0]
            memory = int(figure(output, f"memory {name} {count}"))
            yield [title * (count == COUNTS[0]), f"{count}",
                   f"{time / count / 1000:.1f}", f"{memory // 1024}"]
