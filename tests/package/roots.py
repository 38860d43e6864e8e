# SPDX-License-Identifier: GPL-2.0-only
"""A throwaway Debian root. Its kernels are arm64 ones, so none of its modules
can be loaded into the running kernel."""

import re
import shutil
from pathlib import Path

from sim.boards import debian, matrix, show
from sim.boards.arm64 import DRIVERS, Board
from sim.boards.host import CACHE, RELEASE, ROOT, as_root, need, run
from sim.boards.kernels import LIBELF, edit, stock
from sim.boards.progress import step

# The commit of each release that an upgrade is tested from
RELEASES = {"1.2.0": "cbcc312", "1.3.0": "2e6aff5"}
VERSION = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]
OVERLAYS = sorted(f"{name}.dtbo" for name in DRIVERS)
SHOW = "/usr/lib/monolcd/monolcd-show"
# The files that dpkg, DKMS and depmod keep for themselves
NOT_OURS = re.compile(r"/var/(lib/dpkg|lib/apt|log|cache)/|/var/lib/dkms/mok"
                      r"|/usr/lib/modules/[^/]+/modules\.")
# Enough of a character LCD's sysfs folder for monolcd show to write to
MOCK_LCD = """
    mkdir -p /sys/lcd /sys/bus/i2c/drivers/splc792a; cd /sys/lcd
    ln -s /sys/lcd /sys/bus/i2c/drivers/splc792a/1-003e
    touch refresh message; echo 16 >columns; echo 2 >rows
    """


class Root:
    def __init__(self, scratch):
        need("bubblewrap")
        self.path, self.outside = scratch / "root", scratch / "outside"
        self.outside.mkdir()
        run(as_root(["cp", "-a", debian.bootstrap(RELEASE, [
            "dkms", "device-tree-compiler", LIBELF,
            *sorted({stock().compiler, stock("6.1").compiler})]), self.path]))
        self.sh("""
            mkdir -p /boot/firmware/overlays
            echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/throwaway
            printf '#!/bin/sh\\nexit 101\\n' >/usr/sbin/policy-rc.d
            chmod +x /usr/sbin/policy-rc.d""")

    def sh(self, script, online=True):
        """Run a script in the root, where self.outside is /mnt."""
        with step(f"Running `{script.strip()[:50]}`", announce=False):
            return run(as_root([
                "bwrap", "--bind", self.path, "/", "--dev", "/dev", "--proc",
                "/proc", "--tmpfs", "/tmp", "--tmpfs", "/sys", "--ro-bind",
                CACHE, CACHE, "--ro-bind", self.outside, "/mnt",
                *([] if online else ["--unshare-net"]),
                "--chdir", "/", "env", "-i", "PATH=/usr/sbin:/usr/bin",
                "DEBIAN_FRONTEND=noninteractive",
                "CROSS_COMPILE=aarch64-linux-gnu-", "sh", "-ec", script]))

    def install(self, *packages):
        """Each is a package's name, or the path of its file."""
        names = [self.share(each) if isinstance(each, Path) else each
                 for each in packages]
        return self.sh("apt-get update; apt-get install -y "
                       "--no-install-recommends " + " ".join(names))

    def share(self, file):
        """Return the path of a copy that the root can read."""
        shutil.copy(file, self.outside)
        return f"/mnt/{file.name}"

    def files(self):
        listing = run(as_root(["find", self.path, "-printf", r"/%P\n"]))
        return {path for path in listing.splitlines()
                if not NOT_OURS.match(path)}

    def traces(self):
        """The paths that have the project's name in them."""
        return {path for path in self.files() if "monolcd" in path
                and not f"{CACHE}/".startswith(f"{path}/")}

    def add_kernel(self, release, headers):
        self.sh(f"mkdir -p /lib/modules/{release}; cd /lib/modules/{release};"
                f"ln -s {headers} build; touch modules.order modules.builtin")

    def add_stock_kernel(self):
        self.add_kernel(stock().release, stock().headers)
        return stock().release

    def add_lesser_kernel(self, *lacking):
        kernel = stock("6.1")
        shutil.copytree(kernel.headers, self.outside / "lesser")
        self.remove_options(*lacking)
        self.add_kernel(kernel.release, "/mnt/lesser")
        return kernel.release

    def remove_options(self, *symbols):
        for symbol in symbols:
            edit(self.outside / "lesser/include/config/auto.conf",
                 rf"^CONFIG_{symbol}=.*\n", "")

    def hooks(self, release):
        """Run what the packages of a kernel and its headers run. apt fails if
        these do."""
        return self.sh("for hooks in postinst.d header_postinst.d; do "
                       f"run-parts --exit-on-error --arg={release} "
                       "/etc/kernel/$hooks; done")

    def modules(self, release):
        return sorted((self.path / "usr/lib/modules" / release).glob(
            "updates/dkms/*.ko*"))

    def names(self, release):
        return [path.name.split(".")[0] for path in self.modules(release)]

    def overlays(self, folder="/boot/firmware/overlays"):
        return self.sh(f"ls {folder}").split()

    def assert_commands_work(self):
        assert self.overlays() == OVERLAYS
        assert self.sh("monolcd --version") == f"monolcd {VERSION}\n"
        assert "Usage: monolcd map" in self.sh("ht162x-map --help")
        self.sh("cd /usr/share; ls man/man1/monolcd.1* man/man1/ht162x-map.1* "
                "bash-completion/completions/monolcd")

    def assert_show_works(self):
        assert self.sh(MOCK_LCD + "monolcd show Hello there; cat message"
                       ) == "Hello\nthere\n"

    def assert_fonts_are_there(self):
        self.sh("ls " + " ".join(map(str, show.fonts())))

    def assert_modules_work(self):
        """Boot the virtual board with them, and run the demo."""
        assert self.names(stock().release) == sorted(DRIVERS)
        board = Board(drivers=self.modules(stock().release), show=False)
        assert matrix.glasses(board) == matrix.reference()
