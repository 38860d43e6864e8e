# SPDX-License-Identifier: GPL-2.0-only
"""Draw the manual's pictures of monolcd show.

With --all, draw more screens on each shape of panel, as build/show.png.
"""

import argparse
import math
import tempfile
from pathlib import Path
from typing import Sequence

from PIL import Image, ImageDraw, ImageOps

from sim.boards.host import ROOT, launch, need, run

from .previews import as_image, dots
from .screens import EXAMPLES

MANUAL = ROOT / "Documentation"
SCALE, MARGIN, GAP = 2, 3, 4
INK, GLASS = "#1c2618", "#b9c8a4"

# Each screen's arguments. draw_pictures() makes the files that they name.
TYPICAL = [
    ["12:34"],
    ["Living room", "21.5°C"],
    ["--layout", "workshop\tup 12d", "192.0.2.23", "Temp\t48°C",
     "CPU\t[24%]\t24%", "Memory\t[48%]\t48%", "Disk\t[71%]\t71%"],
    ["The Example Quartet - A Rather Long Title In Several Movements",
     "▶ 0:06 / 4:31"],
    ["今日の天気は晴れ", "Ελληνικά Русский", "שלום مرحبا", "안녕하세요 ไทย"],
    ["--picture", "code.png", "Wi-Fi", "guest"],
    ["--picture", "graph.png"],
    ["--picture", "ball.png"],
    ["┌──────┬──────┐", "│ In   │ 21°C │", "├──────┼──────┤",
     "│ Out  │ -3°C │", "└──────┴──────┘"],
]
DESIGNED = {name: [*options, *lines(0)]
            for name, (options, lines) in EXAMPLES.items()}
# The screens of each picture, and how many stand side by side
PICTURES = {"show.png": (TYPICAL, 3), "screens.png": ([*DESIGNED.values()], 2),
            **{f"screen-{name}.png": ([words], 1)
               for name, words in DESIGNED.items()}}
MORE = [
    *DESIGNED.values(),
    ["--layout", "--big", "2", "Boiler\t14:05", "41.7°C", "Tank\t[62%]\t62%"],
    ["7"],
    ["192.168.100.123"],
    ["CPU   5%", "Disk 100%"],
    ["Mem:     3.7Gi    412Mi    2.6Gi     21Mi    790Mi    3.3Gi",
     "Swap:    511Mi       0B    511Mi"],
    ["Tiếng Việt", "Žluťoučký kůň", "Cafe\u0301 n\u0303 q\u0323\u0307"],
    ["שָׁלוֹם", "مَرْحَبًا", "ที่นี่"],
    ["🔋 85% 📶", "⏸ 25℃ ☀"],
    ["the quick brown fox", "jumps over the lazy", "dog: nruhq 0123456789",
     "THE QUICK BROWN FOX", "JUMPS OVER THE LAZY", "DOG {[(<@#$%&*>)]}"],
    ["--picture", "code.png"],
]


def draw_pictures(folder: Path) -> None:
    need("qrencode")
    run(["qrencode", "-o", folder / "code.png", "WIFI:S:guest;;"])

    graph = Image.new("L", (640, 320), 255)
    pen = ImageDraw.Draw(graph)
    pen.line([(8, 0), (8, 312), (640, 312)], fill=0)
    pen.line([(x, int(170 - x / 5 * math.sin(x / 30)))
              for x in range(8, 640)], fill=80)
    graph.save(folder / "graph.png")

    ball = Image.new("L", (256, 256), 255)
    light = Image.radial_gradient("L").resize((512, 512)).crop(
        (166, 176, 422, 432))
    outline = Image.new("1", ball.size)
    ImageDraw.Draw(outline).ellipse((4, 4, 251, 251), fill=1)
    ball.paste(light.point(lambda grey: max(235 - 2 * grey, 0)), mask=outline)
    ball.save(folder / "ball.png")


def panel(words: Sequence[str], size: tuple[int, int],
          folder: Path) -> Image.Image:
    words = [str(folder / word) if word.endswith(".png") else word
             for word in words]
    screen = as_image(dots(options=words, size=f"{size[0]}x{size[1]}"), *size)
    return ImageOps.colorize(ImageOps.expand(screen, MARGIN, 255), INK, GLASS)


def sheet(screens: Sequence[Sequence[str]], size: tuple[int, int],
          columns: int) -> Image.Image:
    width, height = (side + 2 * MARGIN + GAP for side in size)
    image = Image.new("RGBA", (
        columns * width - GAP,
        math.ceil(len(screens) / columns) * height - GAP))
    with tempfile.TemporaryDirectory() as folder:
        draw_pictures(Path(folder))
        for number, words in enumerate(screens):
            row, column = divmod(number, columns)
            image.paste(panel(words, size, Path(folder)),
                        (column * width, row * height))
    return image.resize((SCALE * image.width, SCALE * image.height),
                        Image.Resampling.NEAREST)


def manual_picture(name: str) -> Image.Image:
    screens, columns = PICTURES[name]
    return sheet(screens, (128, 64), columns)


def screens_of(image: Image.Image) -> list[Image.Image]:
    """Cut one of the manual's pictures up again."""
    width, height = (SCALE * (side + 2 * MARGIN + GAP) for side in (128, 64))
    return [image.crop((x, y, x + width, y + height))
            for y in range(0, image.height, height)
            for x in range(0, image.width, width)]


def full_sheet() -> Image.Image:
    parts = [sheet(TYPICAL + MORE, size, columns) for size, columns in (
        ((128, 64), 5), ((132, 32), 5), ((64, 128), 9))]
    image = Image.new("RGBA", (max(part.width for part in parts),
                               sum(part.height + 4 * GAP for part in parts)))
    top = 0
    for part in parts:
        image.paste(part, (0, top))
        top += part.height + 4 * GAP
    return image


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--all", action="store_true")
    if parser.parse_args().all:
        (ROOT / "build").mkdir(exist_ok=True)
        full_sheet().save(ROOT / "build/show.png")
    else:
        for name in PICTURES:
            manual_picture(name).save(MANUAL / name, optimize=True)


if __name__ == "__main__":
    launch(main)
