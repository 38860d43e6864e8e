# SPDX-License-Identifier: GPL-2.0-only
"""Installing and removing, with the package and with "make install"."""

import re

from roots import OVERLAYS, SHOW, VERSION

from sim.boards import show
from sim.boards.host import need, run
from sim.boards.kernels import stock
from tests import debian13

ENABLED = "/etc/systemd/system/multi-user.target.wants/monolcd-status.service"


def test_lintian(package):
    need("lintian")
    assert package.name == f"monolcd-dkms_{VERSION}_all.deb"
    assert not re.findall(r"^[EW]: .*", run(["lintian", package]), re.M)


def test_package(root, package):
    root.add_stock_kernel()
    root.add_kernel("5.15.0-old", stock().headers)
    root.sh("mkdir /lib/modules/6.12.0-headless /lib/modules/6.12.1-v8+;"
            "touch /boot/firmware/.firmware_revision")
    root.install(*show.packages("build"), *show.packages("font"), "systemd")
    before = root.files()

    said = root.install(package)
    root.assert_commands_work()
    root.assert_show_works()
    root.assert_modules_work()
    assert "skipping 5.15.0-old: Linux 6.1 or later is needed" in said
    assert ("monolcd: skipping 6.12.0-headless until its headers are "
            "installed: sudo apt install linux-headers-headless"
            ) in said.splitlines()
    assert "skipping 6.12.1-v8+: a kernel from rpi-update has no" in said

    # Not even the presets of an image's first boot enable the service.
    root.sh("systemctl preset monolcd-status")
    assert ENABLED not in root.files()
    root.sh("systemctl enable monolcd-status "
            "/usr/share/monolcd/examples/show-address.service")
    assert ENABLED in root.files()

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

    # The headers may be gone by the time that the package is removed.
    root.sh(f"rm /lib/modules/{release}/build; apt-get remove -y monolcd-dkms")
    assert root.files() - before == {f"/usr/lib/modules/{release}"}
    assert before <= root.files()


def assert_all_but_show_works(root, said):
    assert "'monolcd show' could not be built" in said
    root.assert_commands_work()
    assert "sudo /usr/lib/monolcd/setup" in root.sh("! monolcd show Hello")
    assert "\ndtoverlay=st7565r\n" in root.sh("""
        cd /boot/firmware; echo '[all]' >config.txt
        monolcd add st7565r; cat config.txt""")


def test_a_failed_build_does_not_fail_the_package(root, package):
    said = root.sh(f"dpkg -i --force-depends {root.share(package)}")
    assert "libfreetype-dev" in said
    assert_all_but_show_works(root, said)

    # New libraries are a trigger for the build.
    root.sh("apt-get update; apt-get install -y --fix-broken")
    root.assert_show_works()

    # A kernel's hook builds it again only if it can no longer start.
    assert "building monolcd show" not in root.hooks("6.12.0")
    root.sh(f"sed -i s/libutf8proc/libwithdraw/ {SHOW}; ! {SHOW} --help")
    root.hooks("6.12.0")
    root.assert_show_works()


def test_make_install_without_a_network(root, clone):
    root.sh("echo 'Acquire::Retries 0;' >/etc/apt/apt.conf.d/no-retries")
    before = root.files()
    said = root.sh(f"make -C {clone} install", online=False)
    assert re.search("could not be installed.*apt install .*libgif-dev", said)
    root.sh(f"make -C {clone} uninstall")
    assert root.files() == before

    assert_all_but_show_works(
        root, root.sh(f"make -C {clone} install", online=False))


def assert_show_survives_an_upgrade(root):
    """Its library is gone, and the status service has given up. This root has
    no systemd, so a script notes what systemctl is asked to do."""
    assert "monolcd" not in root.install("tree")
    root.sh(f"""
        sed -i s/libutf8proc/libwithdraw/ {SHOW}
        mkdir -p /run/systemd/system
        echo '#!/bin/sh\necho "$*" >>/notes' >/usr/bin/systemctl
        chmod +x /usr/bin/systemctl""")
    assert "cannot start: error while loading shared" in root.sh("! monolcd")
    root.sh("apt-mark auto tree; apt-get autoremove -y")
    root.assert_show_works()
    assert "restart monolcd-status\n" in root.sh("cat /notes")


def test_make_install_from_a_clone(root, clone):
    """With Ubuntu's coreutils, and a library that apt thinks is unused"""
    ubuntu = f"PATH={debian13.rust_coreutils()}:$PATH; "
    root.add_stock_kernel()
    root.install("libgif-dev")
    root.sh("apt-mark auto libgif-dev")
    said = root.sh(ubuntu + f"make -C {clone} install")
    named = re.search("which will now be installed:(.*)", said)[1].split()
    assert {"libfreetype-dev", *show.packages("font")} <= set(named)
    assert "make" not in named
    root.assert_commands_work()
    root.assert_show_works()
    root.assert_fonts_are_there()
    root.assert_modules_work()
    assert root.sh(ubuntu + """
        cd /boot/firmware; echo a=1 >config.txt; monolcd add st7565r >/dev/null
        cat config.txt; rm config.txt.monolcd-bak
        """) == "a=1\ndtoverlay=st7565r\n"
    assert_show_survives_an_upgrade(root)

    root.sh(ubuntu + f"make -C {clone} uninstall")
    assert not root.traces() and not root.overlays()
    assert not root.modules(stock().release)
