# SPDX-License-Identifier: GPL-2.0-only
"""What monolcd finds in the system around a panel: the kernel's headers, and
whether monolcd show can start and has its fonts."""

import re
import shutil

import pytest

from file_pi import RELEASE, SHOW, cells
from sim.boards import show

LCD = "dtoverlay=splc792a\n"
PIXELS = "dtoverlay=st7565r\n"
SETUP = "sudo /usr/lib/monolcd/setup"


def packages(pi, kernel, *others):
    """A dpkg that has these packages. The first holds the running kernel."""
    pi.program("dpkg-query", f"""
        for last; do :; done
        case "$1 $last" in
        "-S /boot/vmlinuz-$(uname -r)") echo "{kernel}: $last" ;;
        -S*) exit 1 ;;
        *) echo {kernel} {" ".join(others)} | tr ' ' '\\n' |
            grep -qxF -e "$last" && echo installed ;;
        esac""")


@pytest.mark.parametrize("release, kernel, following, advice", [
    ("6.18.44+rpt-rpi-v8", None, "rpi-v8", None),
    ("6.1.0-rpi7-rpi-2712", None, "rpi-2712", None),
    ("6.1.0-28-rt-arm64", None, "rt-arm64", None),
    ("6.12.48+deb13-arm64", None, "arm64", None),
    ("6.17.0-1003-raspi", None, "raspi", None),
    # Armbian
    ("6.6.44-current-sunxi64", "current-sunxi64", "current-sunxi64", None),
    ("6.1.63-sunxi64", "edge-sunxi64", "edge-sunxi64", None),
    # A kernel that no upgrade replaces
    ("6.12.1-mine", None, "arm64", "linux-headers-6.12.1-mine'")])
def test_the_advised_headers_follow_the_kernel(debian, release, kernel,
                                               following, advice):
    debian.program("uname", f"echo {release}")
    packages(debian, f"linux-image-{kernel or release}",
             f"linux-image-{following}")
    assert "'sudo apt install " + (
        advice or f"linux-headers-{following} linux-image-{following}'"
    ) in debian.problems(LCD)[0]


def test_headers_that_will_not_follow_the_kernel(debian):
    def notes(*others):
        packages(debian, f"linux-image-{RELEASE}", f"linux-headers-{RELEASE}",
                 *others)
        assert debian.problems(LCD) == []
        return [note for note in debian.notes if "headers" in note]

    debian.characters()
    assert not notes("linux-image-rpi-v8"), "DKMS did not build these modules"
    debian.put("var/lib/dkms/monolcd/file", "")
    note, = notes("linux-image-rpi-v8")
    assert "next kernel" in note and "apt install linux-headers-rpi-v8" in note
    assert not notes("linux-image-rpi-v8", "linux-headers-rpi-v8")
    assert not notes()


def pixels(pi):
    pi.panel("spi", "st7565r", "spi0.0", "spi/display@0", {
        "compatible": "sitronix,st7565r\0", "dc-gpios": cells(1, 24, 0),
        "reset-gpios": cells(1, 25, 1)}, {})


def test_a_show_that_cannot_start(pi):
    pi.characters()
    missing = "libutf8proc.so.2: cannot open shared object file"
    for script, cause in [(f"echo '{missing}' >&2; exit 127", missing),
                          ("kill -SEGV $$", "cannot start"),
                          # A power cut can leave an empty file.
                          ("", "cannot start")]:
        pi.script(SHOW, script)
        pi.assert_problem(LCD, cause, SETUP)
    (pi.root / SHOW).unlink()
    pi.assert_problem(LCD, "'monolcd show' is not built", SETUP)


@pytest.mark.parametrize("status", [0, 1], ids=["some fonts", "no font"])
def test_fonts_matter_only_to_a_pixel_panel(pi, status):
    said = ["the font a is missing: sudo apt install a",
            "the font b is damaged: sudo apt install --reinstall b"]
    pi.script(SHOW, f"""
        echo A screen, or the help
        [ "$1 $2" = '--preview 128x64' ] || exit 0
        printf 'monolcd: %s\\n' '{said[0]}' '{said[1]}' >&2
        exit {status}""")
    pi.characters()
    assert pi.problems(LCD) == []
    pixels(pi)
    problem, = pi.problems(LCD + PIXELS)
    assert [problem.count(line) for line in said] == [1, 1]
    assert "monolcd: " not in problem


def test_the_real_show_names_each_package_of_fonts(debian):
    folders = {"X11": "xfonts-base", "opentype/terminus": "fonts-terminus-otb",
               "opentype/unifont": "fonts-unifont",
               "truetype/dejavu": "fonts-dejavu-core"}

    def advised(*present):
        shutil.rmtree(debian.root / "usr/share/fonts", ignore_errors=True)
        for each in present:
            debian.link(f"usr/share/fonts/{each}", f"/host/share/fonts/{each}")
        return set(re.findall(r"sudo apt install (\S+)",
                              " ".join(debian.problems(PIXELS))))

    shutil.copy(show.build() / "monolcd-show", debian.root / SHOW)
    pixels(debian)
    assert advised() == set(folders.values())
    for folder, package in folders.items():
        assert advised(*folders.keys() - {folder}) == {package}
    advised(*folders)
    assert debian.problems(PIXELS) == []


def test_a_show_that_draws_or_fails_in_silence(pi):
    pixels(pi)
    assert pi.problems(PIXELS) == []
    pi.script(SHOW, 'echo Usage; [ "$1" = --help ] || kill -SEGV $$')
    pi.assert_problem(PIXELS, "fails to draw", SETUP)
