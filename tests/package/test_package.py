# SPDX-License-Identifier: GPL-2.0-only
"""The package and "make install", each in a throwaway Debian root whose
kernels are arm64 ones, and so never the running one."""

import re
import shutil

import pytest

from sim.boards import debian, matrix
from sim.boards.arm64 import DRIVERS, Board
from sim.boards.host import CACHE, RELEASE, ROOT, as_root, need, run
from sim.boards.kernels import LIBELF, edit, stock
from sim.boards.progress import step

OVERLAYS = sorted(f"{name}.dtbo" for name in DRIVERS)
# What dpkg, DKMS and depmod keep for themselves.
NOT_OURS = re.compile(r"/var/(lib/dpkg|lib/apt|log|cache)/|/var/lib/dkms/mok"
                      r"|/usr/lib/modules/[^/]+/modules\.")


class Root:
    def __init__(self, scratch):
        need("bubblewrap")
        self.path, self.outside = scratch / "root", scratch / "outside"
        self.outside.mkdir()
        run(as_root(["cp", "-a", debian.bootstrap(RELEASE, [
            "dkms", "device-tree-compiler", LIBELF,
            *sorted({stock().compiler, stock("6.1").compiler})]), self.path]))
        self.sh("mkdir -p /boot/firmware/overlays")

    def sh(self, script):
        """Run in the root, with self.outside as /mnt."""
        with step(f"Running `{script[:50]}`", announce=False):
            return run(as_root([
                "bwrap", "--bind", self.path, "/", "--dev", "/dev", "--proc",
                "/proc", "--tmpfs", "/tmp", "--ro-bind", CACHE, CACHE,
                "--ro-bind", self.outside, "/mnt", "--chdir", "/", "env", "-i",
                "PATH=/usr/sbin:/usr/bin", "CROSS_COMPILE=aarch64-linux-gnu-",
                "sh", "-ec", script]))

    def files(self):
        listing = run(as_root(["find", self.path, "-printf", r"/%P\n"]))
        return {path for path in listing.splitlines()
                if not NOT_OURS.match(path)}

    def add_kernel(self, release, headers):
        self.sh(f"mkdir -p /lib/modules/{release}; cd /lib/modules/{release};"
                f"ln -s {headers} build; touch modules.order modules.builtin")

    def add_lesser_kernel(self, *lacking):
        kernel = stock("6.1")
        shutil.copytree(kernel.headers, self.outside / "lesser")
        for symbol in lacking:
            edit(self.outside / "lesser/include/config/auto.conf",
                 rf"^CONFIG_{symbol}=.*\n", "")
        self.add_kernel(kernel.release, "/mnt/lesser")
        return kernel.release

    def hooks(self, release):
        """What the kernel's and its headers' packages run. apt fails if
        these do."""
        return self.sh("for hooks in postinst.d header_postinst.d; do "
                       f"run-parts --exit-on-error --arg={release} "
                       "/etc/kernel/$hooks; done")

    def modules(self, release):
        return sorted((self.path / "usr/lib/modules" / release).glob(
            "updates/dkms/*.ko*"))

    def names(self, release):
        return [path.name.split(".")[0] for path in self.modules(release)]

    def overlays(self):
        return self.sh("ls /boot/firmware/overlays").split()


@pytest.fixture
def root(tmp_path):
    root = Root(tmp_path)
    root.add_kernel(stock().release, stock().headers)
    yield root
    run(as_root(["rm", "-rf", root.path]))


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    need("build-essential", "debhelper", "device-tree-compiler")
    folder = tmp_path_factory.mktemp("deb")
    said = run([ROOT / "packaging/build-deb.sh", folder])
    deb, = folder.iterdir()
    assert said.splitlines()[-1] == str(deb)
    return deb


def assert_installed(root):
    assert root.overlays() == OVERLAYS
    assert re.fullmatch(r"monolcd [\d.]+\n", root.sh("monolcd --version"))
    assert "Usage: monolcd map" in root.sh("ht162x-map --help")
    root.sh("cd /usr/share; ls man/man1/monolcd.1* man/man1/ht162x-map.1* "
            "bash-completion/completions/monolcd")
    assert root.names(stock().release) == sorted(DRIVERS)
    board = Board(drivers=root.modules(stock().release))
    assert matrix.glasses(board) == matrix.reference()


def test_lintian(package):
    need("lintian")
    assert re.fullmatch(r"monolcd-dkms_.*_all\.deb", package.name)
    assert not re.findall(r"^[EW]: .*", run(["lintian", package]), re.M)


def test_package(root, package):
    shutil.copy(package, root.outside)
    root.add_kernel("5.15.0-old", stock().headers)
    root.sh("mkdir /lib/modules/6.12.0-headless")
    before = root.files()

    said = root.sh(f"apt-get install -y /mnt/{package.name}")
    assert_installed(root)
    assert "skipping 5.15.0-old: Linux 6.1 or later is needed" in said
    assert "skipping 6.12.0-headless until its headers are installed" in said

    # An upgrade brings a kernel without charlcd and more, and a firmware
    # package that empties its folder.
    release = root.add_lesser_kernel("CHARLCD", "DRM", "INPUT")
    root.sh("rm /boot/firmware/overlays/*")
    said = root.hooks(release)
    assert "skipping st7565r: this kernel lacks CONFIG_DRM" in said
    assert "skipping ht162x: this kernel lacks CONFIG_INPUT" in said
    assert root.names(release) == ["splc792a"]
    assert root.overlays() == OVERLAYS

    # The next brings one that the drivers do not compile for.
    (root.outside / "future").mkdir()
    (root.outside / "future/Makefile").write_text("$(error API changed)\n")
    root.add_kernel("99.0.0", "/mnt/future")
    assert "skipping 99.0.0: the drivers do not build" in root.hooks("99.0.0")
    root.sh("rm -r /lib/modules/99.0.0")

    # Headers may be gone by the time that the package goes.
    root.sh(f"rm /lib/modules/{release}/build; apt-get remove -y monolcd-dkms")
    assert root.files() - before == {f"/usr/lib/modules/{release}"}
    assert before <= root.files()


def test_make_install_from_a_clone(root, tmp_path):
    need("git")
    origin = tmp_path / "origin"
    shutil.copytree(ROOT, origin, ignore=shutil.ignore_patterns(".git"))
    for arguments in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run(["git", "-c", "user.name=test", "-c", "user.email=test",
             *arguments], cwd=origin)
    run(["git", "clone", origin.as_uri(), root.outside / "monolcd"])
    before = root.files()

    root.sh("make -C /mnt/monolcd install")
    assert_installed(root)

    root.sh("make -C /mnt/monolcd uninstall")
    assert root.files() == before
