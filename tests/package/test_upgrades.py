# SPDX-License-Identifier: GPL-2.0-only
"""Upgrades of monolcd and of the kernel, with Debian's own DKMS,
initramfs-tools and flash-kernel."""

import textwrap

from roots import OVERLAYS, VERSION

from sim.boards import debian
from sim.boards.host import run
from sim.boards.kernels import edit

UNLOAD_RULE = "/usr/lib/modprobe.d/monolcd.conf"
SAVED = "/etc/flash-kernel/dtbs/overlays"
# Debian's flash-kernel does not copy overlays. This stands in for the step of
# Ubuntu's that refills the folder for the next boot.
REFILL = ("rm -rf /boot/firmware/new; mkdir -p /boot/firmware/new/overlays; "
          f"find /etc/flash-kernel/dtbs -path '{SAVED}/*.dtbo' "
          "-exec cp -t /boot/firmware/new/overlays {} +")
# After a successful trial boot, the new folder becomes the current one.
ROTATE = "cd /boot/firmware; rm -r current; mv new current"


def add_initramfs(root, release, *modules):
    root.sh(f"""
        cd /etc/initramfs-tools
        printf '%s\\n' MODULES=list COMPRESS=gzip >conf.d/small
        echo {" ".join(modules)} >modules
        echo CONFIG_RD_GZIP=y >/boot/config-{release}
        depmod {release}
        update-initramfs -c -k {release}""")


def in_initramfs(root, release):
    """The checksums of the copies of st7565r.ko there"""
    return root.sh(f"""
        unmkinitramfs /boot/initrd.img-{release} /tmp/image 2>/dev/null
        find /tmp/image -name 'st7565r.ko*' -exec xz -dcf {{}} + | cksum""")


def on_disk(root, release):
    return root.sh(f"find /lib/modules/{release}/ -name 'st7565r.ko*' "
                   "-exec xz -dcf {} + | cksum")


def assert_no_trace_of(root, version):
    assert not [path for path in root.traces()
                if version in path or "modprobe.d" in path]


def test_from_a_released_package(root, old_version, old_package, package):
    release = root.add_stock_kernel()
    root.install("initramfs-tools", "xz-utils", old_package)
    assert root.sh("monolcd --version") == f"monolcd {old_version}\n"
    assert UNLOAD_RULE in root.files()
    add_initramfs(root, release, "st7565r")
    assert in_initramfs(root, release) == on_disk(root, release)
    # Two releases may have the same driver, so the date must show a rebuild.
    image = f"/boot/initrd.img-{release}"
    root.sh(f"touch -d @0 {image}")
    root.sh("echo dtoverlay=st7565r >/boot/firmware/config.txt")

    # As on DietPi, this does not install what is only recommended.
    root.install(package)
    root.assert_commands_work()
    root.assert_show_works()
    root.assert_fonts_are_there()
    root.assert_modules_work()
    assert root.sh("cat /boot/firmware/config.txt") == "dtoverlay=st7565r\n"
    assert_no_trace_of(root, old_version)
    assert in_initramfs(root, release) == on_disk(root, release)
    assert root.sh(f"stat -c %Y {image}") != "0\n"

    root.sh("apt-get remove -y monolcd-dkms")
    assert "st7565r" not in root.sh(f"lsinitramfs {image}")
    assert not root.traces()


def test_from_a_released_make_install(root, old_version, old_tree, clone):
    root.sh(f"make -C /mnt/{old_tree.name} install")
    assert root.sh("monolcd --version") == f"monolcd {old_version}\n"
    assert UNLOAD_RULE in root.files()
    root.sh(f"make -C {clone} install")
    root.assert_commands_work()
    root.assert_show_works()
    assert_no_trace_of(root, old_version)

    # An upgrade leaves the service enabled and the user's screen in place.
    root.install("systemd")
    root.sh("systemctl enable monolcd-status; mkdir -p /etc/monolcd;"
            "echo date >/etc/monolcd/status.sh")
    assert "apt" not in root.sh(f"make -C {clone} install", online=False)
    assert root.sh("systemctl is-enabled monolcd-status") == "enabled\n"
    root.assert_show_works()

    root.sh(f"make -C {clone} uninstall")
    assert root.traces() == {"/etc/monolcd", "/etc/monolcd/status.sh"}


def test_a_kernel_that_is_released_again_under_its_name(root, package):
    release = root.add_lesser_kernel("DRM", "INPUT")
    root.sh(f"dpkg -i --force-depends {root.share(package)}")
    module, = root.modules(release)
    first = module.read_bytes()
    assert "building" not in root.hooks(release)

    root.remove_options("CHARLCD")
    edit(root.outside / "lesser/include/generated/autoconf.h",
         "^#define CONFIG_CHARLCD_MODULE.*", "")
    assert root.hooks(release).count(f"building for {release}") == 1
    assert module.read_bytes() != first
    assert root.sh("dkms status").startswith(f"monolcd/{VERSION}, {release}")


def flash_kernel(folder):
    """Debian's package, which is all shell, relabelled for this PC."""
    with debian.archive("arm64") as archive:
        archive.apt("apt-get", "download", "flash-kernel:arm64", cwd=folder)
    deb, = folder.glob("flash-kernel_*.deb")
    tree = folder / "flash-kernel"
    run(["dpkg-deb", "-R", deb, tree])
    edit(tree / "DEBIAN/control", "arm64|devio, |mtd-utils, ",
         lambda found: "all" if found[0] == "arm64" else "")
    edit(tree / "usr/share/flash-kernel/functions",
         '^echo "flash-kernel: installing version.*', rf"\g<0>; {REFILL}")
    (tree / "etc/flash-kernel/db").write_text("Machine: Pi\nMethod: generic\n")
    (tree / "etc/flash-kernel/machine").write_text("Pi\n")
    run(["dpkg-deb", "--root-owner-group", "-b", tree, deb])
    return deb


def kernel_package(folder, release):
    """A package that runs the kernel hooks, as a real kernel's does."""
    tree = folder / release
    for path, text in {
        "DEBIAN/control": f"""\
            Package: linux-image-{release}
            Version: 1
            Architecture: all
            Maintainer: test
            Description: test
            """,
        "DEBIAN/postinst": f"""\
            #!/bin/sh -e
            depmod {release}
            DEB_MAINT_PARAMS="$*" run-parts --report --exit-on-error \\
                --arg={release} /etc/kernel/postinst.d
            """,
        f"boot/vmlinuz-{release}": "",
        f"boot/config-{release}": "CONFIG_RD_GZIP=y\n",
        f"usr/lib/modules/{release}/modules.order": "",
        f"usr/lib/modules/{release}/modules.builtin": "",
    }.items():
        (tree / path).parent.mkdir(parents=True, exist_ok=True)
        (tree / path).write_text(textwrap.dedent(text))
    (tree / "DEBIAN/postinst").chmod(0o755)
    run(["dpkg-deb", "--root-owner-group", "-b", tree])
    return folder / f"{release}.deb"


def test_ubuntus_two_boot_folders(root, package, tmp_path):
    current = "/boot/firmware/current/overlays"
    root.sh(f"""
        cd /boot/firmware; rmdir overlays; mkdir -p {current}
        printf '%s\\n' [all] os_prefix=current/ [tryboot] os_prefix=new/ \\
            [all] dtoverlay=ht162x dtoverlay=my-glass >config.txt""")
    root.install("initramfs-tools", kernel_package(tmp_path, "6.12.1-raspi"))
    root.install(flash_kernel(tmp_path), package)
    assert root.overlays(current) == OVERLAYS
    root.sh(f"echo first >{current}/my-glass.dtbo")
    wanted = sorted([*OVERLAYS, "my-glass.dtbo"])

    said = root.install(kernel_package(tmp_path, "6.12.2-raspi"))
    assert (said.index("flash-kernel: deferring update")
            < said.index("monolcd: skipping 6.12.2-raspi")
            < said.index("flash-kernel: installing version 6.12.2-raspi"))
    root.sh(ROTATE)
    assert root.overlays(current) == wanted

    # This runs flash-kernel with no kernel hook. The user has a newer map.
    root.sh(f"echo second >{current}/my-glass.dtbo; update-initramfs -u")
    root.sh(ROTATE)
    assert root.overlays(current) == wanted
    assert root.sh(f"cat {current}/my-glass.dtbo") == "second\n"

    root.sh("apt-get remove -y monolcd-dkms")
    assert root.overlays(current) == root.overlays(SAVED) == ["my-glass.dtbo"]
