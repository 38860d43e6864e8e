# SPDX-License-Identifier: GPL-2.0-only
"""The commands in Documentation/st7565r.md."""

import os

import pytest
from PIL import Image

from rig.manual import examples
from st7565r.panel import lines_of_ink, numbered, stable_names


@pytest.mark.parametrize("number", [0, 1])
def test_examples(rig, tmp_path, monkeypatch, number):
    (tmp_path / "sudo").write_text('#!/bin/sh\nexec "$@"\n')
    (tmp_path / "sudo").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)
    # A square with a black quarter and a grey one. ImageMagick goes by what a
    # file holds, so the same name serves for both formats.
    photo = Image.new("L", (256, 256), 255)
    photo.paste(0, (0, 0, 128, 128))
    photo.paste(128, (128, 128, 256, 256))
    photo.save("photo.jpg", ["JPEG", "PNG"][number])

    panel = numbered(rig, number)
    panel.draw(1)

    def density(left, top):
        return sum(row[left + 8:left + 24].count("#")
                   for row in panel.chip.dots[top + 8:top + 24]) / 256

    with stable_names(panel):
        page = examples("st7565r", "stripe", "text", "picture", "ffmpeg",
                        "blank")
        next(page)
        assert panel.chip.dots == ["#" * 128] * 8 + ["." * 128] * 56
        next(page)
        assert lines_of_ink(panel.seen()) == [len("Hello,"), len("world")]
        next(page)
        assert [[density(x, y) for x in (0, 32, 64, 96)] for y in (0, 32)] == [
            [0, 1, 0, 0], [0, 0, 0.5, 0]]
        next(page)
        assert len(panel.seen()) == 4096
        assert panel.chip.registers["volume"] == 40
        next(page)
        assert panel.chip["mode"] == "sleep"
