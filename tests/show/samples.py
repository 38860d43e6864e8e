# SPDX-License-Identifier: GPL-2.0-only
"""Small pictures in each format that monolcd show reads."""

import io
import subprocess
from typing import Any, Callable

from PIL import Image, ImageDraw, ImageOps

from sim.boards.host import need

from .previews import as_image

# No turn or mirror maps it to itself.
LOGO = ({(x, 0) for x in range(30)} | {(0, y) for y in range(14)}
        | {(x, 6) for x in range(0, 20, 2)} | {(29, 13)})
EXIF_ORIENTATION = 0x0112


def logo() -> Image.Image:
    return as_image(LOGO, 30, 14)


def saved(image: Image.Image, kind: str, **options: Any) -> bytes:
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def orientation(number: int) -> Image.Exif:
    exif = Image.Exif()
    exif[EXIF_ORIENTATION] = number
    return exif


def through(data: bytes, *command: str) -> bytes:
    need("imagemagick", "netpbm")
    return subprocess.run(command, input=data, capture_output=True,
                          check=True).stdout


def pbm() -> bytes:
    return saved(logo().convert("1"), "PPM")


def ppm() -> bytes:
    return saved(logo().convert("RGB"), "PPM")


def magick(*arguments: str) -> bytes:
    return through(pbm(), "convert", "pbm:-", *arguments)


def clock(side: int, stroke: int = 40) -> Image.Image:
    """A mask with smooth edges: a ring and two hands, which do not touch it.

    The stroke is in 480ths of the side.
    """
    mask = Image.new("L", (480, 480))
    draw = ImageDraw.Draw(mask)
    draw.ellipse((37, 37, 443, 443), outline=255, width=stroke)
    draw.line([(240, 140), (240, 240), (320, 290)], 255, stroke, "curve")
    return mask.resize((side, side), Image.Resampling.BOX)


def face(side: int, outline: int) -> Image.Image:
    """Light clip art, with a dark outline this many pixels wide"""
    art = Image.new("RGBA", (4 * side, 4 * side))
    ImageDraw.Draw(art).ellipse(
        (side // 4, side // 4, side * 15 // 4, side * 15 // 4), "#fff8d0",
        "#402000", 4 * outline)
    return art.resize((side, side), Image.Resampling.BOX)


# Each of these is the logo, exactly.
FORMATS: dict[str, Callable[[], bytes]] = {
    "1-bit PNG": lambda: saved(logo().convert("1"), "PNG"),
    "palette PNG": lambda: saved(logo().convert("P"), "PNG"),
    "RGBA PNG": lambda: saved(logo().convert("RGBA"), "PNG"),
    "16-bit PNG": lambda: magick("-strip", "png48:-"),
    "interlaced PNG": lambda: magick("-strip", "-interlace", "PNG", "png:-"),
    "GIF": lambda: saved(logo(), "GIF", interlace=False),
    "interlaced GIF": lambda: magick("-interlace", "GIF", "gif:-"),
    "animated GIF": lambda: saved(logo(), "GIF", save_all=True,
                                  append_images=[ImageOps.flip(logo())]),
    "1-bit BMP": lambda: magick("bmp:-"),
    "24-bit BMP": lambda: magick("-type", "TrueColor", "bmp3:-"),
    "PBM": pbm,
    "PGM": lambda: saved(logo(), "PPM"),
    "PPM": ppm,
    "16-bit PGM": lambda: through(pbm(), "pamdepth", "65535"),
    "plain PBM": lambda: through(pbm(), "pnmtoplainpnm"),
    "plain PPM": lambda: through(ppm(), "pnmtoplainpnm"),
    "PBM with a comment": lambda: pbm().replace(b"\n", b"\n# 1 2\n", 1),
    "XBM": lambda: through(pbm(), "pbmtoxbm"),
    "X10 XBM": lambda: through(pbm(), "pbmtoxbm", "-x10"),
}
PHOTOS: dict[str, Callable[[], bytes]] = {
    "JPEG": lambda: saved(Image.radial_gradient("L").convert("RGB"), "JPEG",
                          exif=orientation(1)),
    "progressive JPEG": lambda: saved(Image.radial_gradient("L"), "JPEG",
                                      progressive=True),
}
