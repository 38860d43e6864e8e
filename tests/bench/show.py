# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd show costs, beside a Pillow program that draws the same."""

import shlex
import tempfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

from PIL import Image

from sim.boards import arm64, debian, initramfs
from sim.boards.kernels import Kernel
from tests.show.screens import EXAMPLES

from .streams import dash, measurement

HERE = Path(__file__).parent
SHOW = "/pi/dash /usr/bin/monolcd show --on"
PYTHON = "/usr/bin/python3 /bench/pillow_show.py"
SCREENS = "/usr/bin/python3 /bench/pillow_screens.py"
UPDATES = 40
SPACES = 24, 240, 2400
PICTURES = {"PNG": "big.png", "JPEG": "big.jpg",
            "progressive JPEG": "progressive.jpg"}


class Workload(NamedTuple):
    name: str
    update: Callable[[int], str]
    size: int       # of Pillow's font, to match what show chooses
    rows: int
    options: str = ""
    pillow: str = ""    # the same screen in pillow_screens.py


def status_screen(n: int) -> str:
    return (f"\fpi4\n192.168.1.23\nTemp   {40 + n % 9}.{n % 10} C\n"
            f"Load   0.{n + 10}\nMemory  {20 + n}%\nDisk    61%\n"
            f"Up  3 days 04:{n + 10}\nNet {n * 37 % 1000:4} kB/s\n")


def example(name: str) -> Workload:
    options, lines = EXAMPLES[name]
    return Workload(
        f"examples/{name}",
        # A title that scrolled would add its steps, which have their own row.
        lambda n: "\f" + "".join(f"{line}\n" for line in lines(n)).replace(
            " In Several Movements", ""),
        0, 0, shlex.join(options), name)


def in_language(name: str, *words: str) -> Workload:
    return Workload(f"Four lines in {name}", lambda n: "\f" + "".join(
        f"{word} {n + 10}\n" for word in words), 12, 4)


WORKLOADS = [
    Workload("A clock", lambda n: f"\f12:34:{n + 10}\n", 26, 1),
    Workload("A reading", lambda n: f"\f{20 + n % 9}.{n % 10} C\n", 35, 1),
    Workload("A log", lambda n: f"job {n + 10} took {n * 7 + 100} ms\n", 9, 8),
    Workload("Eight lines", status_screen, 9, 8),
    *map(example, EXAMPLES),
    in_language("English", "Living room temp.", "Relative humidity",
                "Outside pressure", "Speed of the wind"),
    in_language("Russian", "Температура дома", "Влажность воздуха",
                "Давление на улице", "Скорость ветра"),
    in_language("Chinese", "客厅当前温度", "室内相对湿度", "室外大气压力",
                "今天最大风速"),
]
# Only the first few are also measured on the text panels.
ON_EVERY_PANEL = WORKLOADS[:4]


def python() -> dict[str, Path]:
    """Debian's Python and Pillow, by their paths in the guest."""
    with debian.archive("arm64") as source:
        version = next(name for name in source.depends("python3:arm64")
                       if name.startswith("python3."))
    root = debian.programs("arm64", [f"{version}-minimal",
                                     f"lib{version}-stdlib", "python3-pil"])
    files = {f"/{path.relative_to(root)}": path
             for path in root.glob("usr/lib/python3*/**/*")
             if path.is_file() and path.suffix in (".py", ".so")}
    files["/usr/bin/python3"] = root / "usr/bin" / version
    loaded = [path for path in files.values() if path.name.startswith(
        (version, "_imaging.", "_imagingft."))]
    return files | initramfs.libraries(loaded, root)


def commands(workload: Workload) -> dict[str, str]:
    pillow = (f"{SCREENS} {workload.pillow}" if workload.pillow else
              f"{PYTHON} {workload.size} {workload.rows}")
    found = {"st7565r": f"{SHOW} st7565r {workload.options}", "Pillow": pillow}
    if workload in ON_EVERY_PANEL:
        found |= {name: f"{SHOW} {name}" for name in ("splc792a", "ht162x")}
    elif not workload.pillow:
        del found["Pillow"]
    return found


def script() -> Iterator[str]:
    # This leaves Python's compiled modules in place, as an installed Pi has.
    yield f"{PYTHON} 9 1 warm"
    for number, workload in enumerate(WORKLOADS):
        lines = shlex.join(workload.update(0)[1:].splitlines())
        for name, command in commands(workload).items():
            yield f"echo {workload.name} on {name} | to-host stage"
            yield (f"echo stream {number} {name} "
                   f"$(/bench/cost stream /bench/{number} {command})")
            yield (f"echo call {number} {name} "
                   f"$(/bench/cost call {command} {lines})")
    yield (f"echo steps $(/bench/cost steps /bench/title {SHOW} st7565r "
           "--layout)")
    for count in SPACES:
        yield (f"echo spaces {count} $(/bench/cost call /pi/dash -c "
               f"'exec {SHOW} st7565r </bench/spaces{count}')")
    for name in PICTURES.values():
        yield f"echo {name} | to-host stage"
        yield (f"echo picture {name} "
               f"$(/bench/cost call {SHOW} st7565r --picture /bench/{name})")


def boot(kernel: Kernel) -> str:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        arm64.static_program(HERE / "cost.c", scratch / "cost")
        for number, workload in enumerate(WORKLOADS):
            (scratch / f"{number}").write_text(
                "\0".join(map(workload.update, range(UPDATES))))
        (scratch / "title").write_text(
            "".join(f"{line}\n" for line in EXAMPLES["playing"].lines(0)))
        for count in SPACES:
            (scratch / f"spaces{count}").write_text(
                f"a{' ' * 4000}b\n" * count)
        photo = Image.radial_gradient("L").resize((8000, 6000)).convert("RGB")
        for file in PICTURES.values():
            photo.save(scratch / file, progressive="progressive" in file)
        files = {f"/bench/{path.name}": path
                 for path in [*scratch.iterdir(), *HERE.glob("pillow_*.py")]}
        return arm64.Board(
            kernel, cmdline="fbcon=map:9", files=python() | dash() | files
        ).run("\n".join(script()), timeout=900).output


def numbers(output: str, name: str) -> list[int]:
    return [int(word) for word in measurement(output, name).split()]


def text_rows(output: str) -> Iterator[list[str]]:
    yield ["Text", "On", "An update, million instructions", "One call",
           "Processes started", "Idle wake-ups"]
    for number, workload in enumerate(WORKLOADS):
        for name in commands(workload):
            update, started, wakes = numbers(output, f"stream {number} {name}")
            call = numbers(output, f"call {number} {name}")[0]
            yield [workload.name * (name == "st7565r"),
                   name.replace("Pillow", "st7565r, with Pillow"),
                   f"{update / 1e6:.2f}", f"{call / 1e6:.1f}", f"{started}",
                   f"{wakes}"]
    step, = numbers(output, "steps")
    yield ["A scroll step", "st7565r", f"{step / 1e6:.2f}", "", "", ""]


def large_rows(output: str) -> Iterator[list[str]]:
    yield ["Large input", "Million instructions", "Peak memory, MiB"]
    inputs = {f"{count} lines of 4,000 spaces": f"spaces {count}"
              for count in SPACES}
    inputs |= {f"8000x6000 {kind}": f"picture {name}"
               for kind, name in PICTURES.items()}
    for title, name in inputs.items():
        instructions, kib = numbers(output, name)
        yield [title, f"{instructions / 1e6:.0f}", f"{kib / 1024:.1f}"]
