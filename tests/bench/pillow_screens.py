# SPDX-License-Identifier: GPL-2.0-only
"""What a user would write in place of the scripts in examples/, for the guest.

    pillow_screens.py EXAMPLE [LINE...]

It draws the lines, or else each screen of standard input, at fixed places and
with fonts that it loads once.
"""

import os
import sys

from PIL import Image, ImageDraw, ImageFont

FOLDER = "/usr/share/fonts/truetype/dejavu"
SMALL, MEDIUM, LARGE = (
    ImageFont.truetype(f"{FOLDER}/DejaVuSansMono{weight}.ttf", size,
                       layout_engine=ImageFont.Layout.BASIC)
    for weight, size in (("", 10), ("-Bold", 23), ("-Bold", 42)))


def clock(draw: ImageDraw.ImageDraw, lines: list[str]) -> None:
    draw.text((1, 0), lines[0], 1, LARGE)
    draw.text((19, 50), lines[1], 1, SMALL)


def weather(draw: ImageDraw.ImageDraw, lines: list[str]) -> None:
    left, right = lines[1].split("\t")
    draw.text((1, 10), lines[0], 1, MEDIUM)
    draw.text((1, 50), left, 1, SMALL)
    draw.text((128 - 6 * len(right), 50), right, 1, SMALL)


def playing(draw: ImageDraw.ImageDraw, lines: list[str]) -> None:
    now, share, total = lines[1].split("\t")
    for place, text in (((1, 10), lines[0]), ((1, 26), now),
                        ((104, 26), total), ((1, 42), lines[2])):
        draw.text(place, text, 1, SMALL)
    draw.rectangle((29, 28, 98, 35), outline=1)
    draw.rectangle((31, 30, 31 + 65 * int(share.strip("[%]")) // 100, 33), 1)


def menu(draw: ImageDraw.ImageDraw, lines: list[str]) -> None:
    for row, line in enumerate(lines):
        chosen = line.startswith("\033")
        if chosen:
            draw.rectangle((0, 2 + 12 * row, 127, 13 + 12 * row), 1)
        draw.text((1, 2 + 12 * row), line[4:-3] if chosen else line,
                  int(not chosen), SMALL)


def main(example: str, lines: list[str]) -> None:
    paint = dict(clock=clock, weather=weather, playing=playing,
                 menu=menu)[example]
    frame = os.open("/dev/fb0", os.O_WRONLY)

    def show(lines: list[str]) -> None:
        picture = Image.new("1", (128, 64))
        paint(ImageDraw.Draw(picture), lines)
        os.pwrite(frame, picture.convert("RGBX").tobytes(), 0)

    if lines:
        show(lines)
        return
    while data := os.read(0, 4096):
        show(data.decode().lstrip("\f").splitlines())


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
