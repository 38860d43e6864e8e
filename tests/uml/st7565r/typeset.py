# SPDX-License-Identifier: GPL-2.0-only
"""The dots that monolcd show should make of a text."""

import subprocess


def typeset(text, size, shape="128x64"):
    """By way of -draw, which reads no meaning into % or @."""
    quoted = text.replace("\\", "\\\\")
    grey = subprocess.check_output(
        ["convert", "-size", shape, "xc:black", "-fill", "white", "+antialias",
         "-font", "DejaVu-Sans-Mono", "-pointsize", str(size), "-gravity",
         "center", "-interline-spacing", "-1", "-draw",
         f"text 0,0 '{quoted}'", "-depth", "8", "gray:-"])
    width = int(shape.partition("x")[0])
    dots = {(i % width, i // width) for i, level in enumerate(grey) if level}
    assert dots
    return dots
