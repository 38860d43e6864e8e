# SPDX-License-Identifier: GPL-2.0-only
"""Which tests "make test" leaves out, what they need, and which go first.

Each name here stands for the tests whose names begin with it.
"""

from typing import Iterable

from sim.boards import host

# "make test" runs PRODUCT and a sample of the SWEEP. "make test-all" runs
# PRODUCT, the whole SWEEP and RELEASE side by side, and then ALONE.
PRODUCT, SWEEP, RELEASE, ALONE = "product", "sweep", "release", "alone"

# The longest name that fits a test decides.
PARTS = {
    "tests/": PRODUCT,
    "tests/uml/common/test_sweep.py": SWEEP,

    # Other kernels and boards
    "tests/arm64/": RELEASE,
    "tests/arm64/test_demo.py": PRODUCT,
    "tests/host/test_built_in.py": RELEASE,
    "tests/host/test_charlcd.py": RELEASE,
    "tests/host/test_matrix.py": RELEASE,
    "tests/package/": RELEASE,

    # An emulated CPU spins while it waits for one that has no core on the
    # host, so this takes several times as long beside another test.
    "tests/arm64/test_four_cpus.py": ALONE,

    # Exhaustive
    "tests/host/test_allocation.py": RELEASE,
    "tests/uml/common/test_bus_errors.py::test_at_every_position_of_probe":
        RELEASE,
    "tests/uml/ht162x/test_watchdog.py::test_an_idle_priority_user": RELEASE,
    "tests/uml/tool/test_add.py::test_the_highest": RELEASE,
    "tests/uml/tool/test_add.py::test_what_each_segment_chip": RELEASE,

    # With programs that take long to install
    "tests/host/test_bindings.py": RELEASE,
    "tests/host/test_examples_unit.py": RELEASE,
    "tests/host/test_menu_gpiomon.py": RELEASE,
    "tests/host/test_other_boards.py": RELEASE,
    "tests/uml/st7565r/test_clients.py::test_ffmpeg": RELEASE,
    "tests/uml/st7565r/test_clients.py::test_mpv": RELEASE,
    "tests/uml/st7565r/test_manual.py": RELEASE,
    "tests/uml/system/test_desktop.py": RELEASE,
    "tests/uml/system/test_programs.py": RELEASE,
    "tests/uml/system/test_screens.py::test_radio": RELEASE,

    # Of the simulator and the boards themselves
    "tests/uml/models/": RELEASE,
    "tests/arm64/test_demo.py::test_a_": RELEASE,
    "tests/arm64/test_demo.py::test_the_same_as_fb1": RELEASE,
    "tests/host/test_checkers.py": RELEASE,
    "tests/host/test_confine.py::test_a_chatty_uml": RELEASE,
    "tests/host/test_confine.py::test_qemu": RELEASE,
}

# The packages that tests on the host ask for with need(), beyond the boards'
# own. Listing them here lets MONOLCD_INSTALL=no name them before a run starts.
HOST_PACKAGES = {
    PRODUCT: "bubblewrap imagemagick librsvg2-bin mawk netpbm procps "
             "python3-fonttools qrencode webp zbar-tools",
    SWEEP: "",
    RELEASE: "cpp debhelper debian-archive-keyring debootstrap git lintian "
             "systemd " + ("dt-schema" if host.RELEASE == "bookworm" else
                           "python3-jsonschema python3-libfdt python3-rfc3987 "
                           "python3-ruamel.yaml"),
}

# A test in a guest cannot install packages, so the runner installs these.
PACKAGES = {
    "tests/uml/": "beep fbset fonts-dejavu-core imagemagick iproute2 "
                  "libdrm-tests util-linux",
    "tests/uml/st7565r/test_clients.py::test_ffmpeg": "ffmpeg",
    "tests/uml/st7565r/test_clients.py::test_mpv": "mpv",
    "tests/uml/st7565r/test_manual.py": "ffmpeg",
    "tests/uml/tool/test_show_pixels.py": "qrencode zbar-tools",
    "tests/uml/tool/test_show_streams.py": "ncurses-bin procps pv rsync",
    "tests/uml/system/test_screens.py": "gpiod hostname procps",
    "tests/uml/system/test_screens.py::test_radio": "mpc mpd",
    "tests/uml/system/test_desktop.py": "seatd sway systemd udev",
    "tests/uml/system/test_programs.py":
        "lcdproc python3-luma.core python3-pyqt5",
}

# A broken encoder explains what fails after it. The rest are the long ones,
# which would leave the other cores idle at the end.
FIRST = [
    "tests/uml/common/test_kunit.py",
    "tests/uml/common/test_sweep.py",
    "tests/uml/common/test_bus_errors.py",
    "tests/uml/common/test_random.py",
    "tests/uml/tool/",
    "tests/package/",
    "tests/host/test_allocation.py",
    "tests/host/test_matrix.py",
    "tests/host/test_built_in.py",
    "tests/arm64/",
]


def part(test: str) -> str:
    return PARTS[max(filter(test.startswith, PARTS), key=len)]


def place(test: str) -> int:
    return next((number for number, name in enumerate(FIRST)
                 if test.startswith(name)), len(FIRST))


def packages(tests: Iterable[str]) -> list[str]:
    return sorted({package for test in tests
                   for name in filter(test.startswith, PACKAGES)
                   for package in PACKAGES[name].split()})
