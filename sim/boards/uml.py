# SPDX-License-Identifier: GPL-2.0-only
"""The test board: User Mode Linux with virtual time and the kernel's checkers.

Run pytest on tests/uml in guests, or a command or a shell in one. Arguments
that are not listed here go to pytest.
"""

import argparse
import codecs
import contextlib
import functools
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Sequence
from xml.etree import ElementTree

from .confine import A_DAY, TIMED_OUT, confined
from .host import (CACHE, JOBS, ROOT, WORK, kernel_source, locked, need,
                   outdated, run, say, sources, stage)

CONFIG = Path(__file__).with_suffix(".config")
# Tracing errors through macros takes an eighth of the compiler's time.
KERNEL_FLAGS = "KCFLAGS=-ftrack-macro-expansion=0"
# Only EXPERT leaves out the first three, which are slow to compile. It would
# bring in the last.
UNUSED = ["AIO", "BLOCK", "IO_URING", "DRM_DEBUG_MODESET_LOCK"]
PATIENCE = 300.0
# However much it prints. The soak takes a quarter of this.
TIME_LIMIT = 3600.0
MEMORY_MIB = 1024
# Guest memory is a file too, which the kernel pads by up to 1 GiB.
FILE_MIB = MEMORY_MIB + 1024 + 128
# Fewer tests than this are over before another guest has booted.
TESTS_A_GUEST = 12

# The only writable folder that host and guest share, as the guest sees it.
EXCHANGE = Path("/run/exchange")

# Overlays add the rest, and need somewhere to put their labels.
BASE_TREE = """/dts-v1/;
/ {
    compatible = "monolcd,uml";
    #address-cells = <1>;
    #size-cells = <1>;
    __symbols__ { };
};
"""

INIT = """#!/bin/sh
export {environment}
# hostfs takes its folder only through the old system call.
LIBMOUNT_FORCE_MOUNT2=always mount -n -a -T {fstab}
echo {modprobe} >/proc/sys/kernel/modprobe
ln -s /proc/self/fd /dev/fd
ln -s fd/0 /dev/stdin
ln -s fd/1 /dev/stdout
ln -s fd/2 /dev/stderr
cd {root}
{command}
echo $? >{status}
exec /usr/bin/python3 -IS -c 'import ctypes
ctypes.CDLL(None).reboot(0x4321fedc)  # power off'
"""


def build_kernel() -> Path:
    source = kernel_source()
    kernel = CACHE / source.name.replace("linux", "uml", 1)
    wanted = [line for line in CONFIG.read_text().splitlines()
              if line.startswith("CONFIG_")]
    stamp = kernel / "monolcd.stamp"
    recipe = "\n".join([*wanted, *UNUSED, KERNEL_FLAGS])
    with locked("uml-kernel"):
        if stamp.exists() and stamp.read_text() == recipe:
            return kernel
        say("Building User Mode Linux, once; this takes a few minutes")
        stamp.unlink(missing_ok=True)
        make = ["make", "-C", str(source), "ARCH=um", f"O={kernel}"]
        run([*make, f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig"])
        run([source / "scripts/config", "--file", kernel / ".config", "-e",
             "EXPERT", *(word for name in UNUSED for word in ("-d", name))])
        run([*make, "olddefconfig"])
        got = (kernel / ".config").read_text().splitlines()
        if lost := [line for line in wanted if line not in got]:
            raise SystemExit(f"{CONFIG}: did not stick: {' '.join(lost)}")
        run([*make, JOBS, KERNEL_FLAGS])
        stamp.write_text(recipe)
    return kernel


def make_modules(kernel: Path, tree: Path) -> None:
    say("Building the modules for User Mode Linux")
    make = ["make", JOBS, "ARCH=um", "W=1"]
    output = run([*make, f"KDIR={kernel}"], cwd=tree)
    for folder in "kunit", "sim/module":
        output += run([*make, "-C", kernel, f"M={tree / folder}", "modules"])
    if "warning:" in output.lower():
        # Left in place, the objects would let the next build pass.
        shutil.rmtree(tree)
        raise SystemExit(f"{output}\nfailed: the build gave warnings")


def lay_out(kernel: Path, tree: Path, root: Path) -> None:
    """Make a folder that serves modprobe as its root."""
    release = (kernel / "include/config/kernel.release").read_text().strip()
    modules = root / "lib/modules" / release
    shutil.rmtree(root, ignore_errors=True)
    modules.mkdir(parents=True)
    for folder in kernel, tree, tree / "kunit", tree / "sim/module":
        for name in (folder / "modules.order").read_text().splitlines():
            module = (folder / name).with_suffix(".ko")
            shutil.copy(module, modules)
    for name in "order", "builtin", "builtin.modinfo":
        shutil.copy(kernel / f"modules.{name}", modules)
    run(["depmod", "-b", root, release])

    # The kernel's own requests come without MODPROBE_OPTIONS.
    (root / "modprobe").write_text(
        f'#!/bin/sh\nexec /sbin/modprobe -d {root} "$@"\n')
    (root / "modprobe").chmod(0o755)
    (root / "base.dts").write_text(BASE_TREE)
    run(["dtc", "-o", root / "base.dtb", root / "base.dts"])
    run(["cc", "-O2", "-Wall", "-Werror", "-shared", "-fPIC", "-Wl,-z,now",
         "-o", root / "xstate.so", tree / "sim/boards/uml-xstate.c"])


@contextlib.contextmanager
def module_tree() -> Iterator[Path]:
    """Where the modules are built, by one run at a time."""
    with locked(f"uml-{WORK.name}"):
        yield stage("uml")


@functools.cache
def build() -> tuple[Path, Path]:
    """Bring everything up to date; return the kernel and the modules' root."""
    need("build-essential", "bc", "bison", "flex", "kmod", "mount",
         "device-tree-compiler", "python3", "python3-pytest")
    kernel = build_kernel()
    root = WORK / "uml-root"
    with module_tree() as tree:
        with outdated(root / "stamp", *sources(tree), Path(__file__),
                      kernel / "monolcd.stamp") as changed:
            if changed:
                make_modules(kernel, tree)
                lay_out(kernel, tree, root)
    return kernel / "linux", root


def without_guesses(log: Sequence[str]) -> list[str]:
    """Drop the stack frames marked '?' that lie at a function's start."""
    return [line for line in log if not ("] ? " in line and "+0x0/" in line)]


@dataclass(frozen=True)
class Result:
    """How a guest ended. The status is None if it crashed or hung."""
    status: Optional[int]
    output: str
    console: str


class Guest:
    """A guest that runs one shell command on the host's files, read-only."""

    def __init__(self, command: str, exchange: Path, patience: float,
                 quiet: bool = False, interactive: bool = False,
                 limit: float = TIME_LIMIT,
                 linux: Optional[Path] = None) -> None:
        usual, modules = build()
        self.folder = Path(tempfile.mkdtemp(prefix="guest-", dir=exchange))
        self.patience = patience
        self.quiet = quiet
        self.heard = time.monotonic()
        self.output = ""
        self.shown = 0
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self.cleanup = contextlib.ExitStack()
        self.stream = self.cleanup.enter_context(
            open(self.folder / "output", "w+b"))
        self.write_init(command, exchange, modules, interactive)

        # Guest memory is a file, and a container's /dev/shm is too small.
        roomy = shutil.disk_usage("/dev/shm").free > 4 * MEMORY_MIB << 20
        with open(self.folder / "console", "ab") as console:
            self.process = self.cleanup.enter_context(confined(
                ["env", "-i", f"LD_PRELOAD={modules}/xstate.so",
                 f"TMPDIR={'/dev/shm' if roomy else self.folder}",
                 linux or usual, f"mem={MEMORY_MIB}M", "time-travel=inf-cpu",
                 f"dtb={modules}/base.dtb", f"uml_dir={self.folder}",
                 "rootfstype=hostfs", "ro", f"init={self.folder}/init",
                 "con=null", f"con0=null,fd:{console.fileno()}",
                 *(["con1=fd:0,fd:1"] if interactive else []),
                 "printk.time=1", "log_buf_len=4M", "kasan_multi_shot"],
                limit, FILE_MIB,
                stdin=None if interactive else subprocess.DEVNULL,
                stdout=None if interactive else console, stderr=console,
                pass_fds=[console.fileno()], cwd=self.folder))

    def write_init(self, command: str, exchange: Path, modules: Path,
                   interactive: bool) -> None:
        def share(host: Path, guest: Path, mode: str) -> str:
            line = f"none\t{guest}\thostfs\t{mode},X-mount.mkdir,{host}"
            return line.replace(" ", r"\040")

        # The private /tmp and /run would hide a checkout or cache in them.
        (self.folder / "fstab").write_text("\n".join([
            "none /proc proc", "none /sys sysfs",
            "none /sys/kernel/debug debugfs", "none /dev devtmpfs",
            "none /dev/shm tmpfs X-mount.mkdir",
            "none /dev/pts devpts X-mount.mkdir",
            "none /tmp tmpfs", "none /run tmpfs",
            *(share(path, path, "ro") for path in sorted([ROOT, CACHE])
              if path.parts[1] in ("tmp", "run", "dev")),
            share(exchange, EXCHANGE, "rw"), ""]))

        inside = EXCHANGE / self.folder.name
        environment = {
            **{name: value for name, value in os.environ.items()
               if name.startswith("MONOLCD_") or name == "TERM"},
            "PATH": "/usr/sbin:/usr/bin:/sbin:/bin", "HOME": "/tmp",
            "LANG": "C.UTF-8", "PYTHONPATH": ROOT, "PYTHONUNBUFFERED": 1,
            "MODPROBE_OPTIONS": f"-d {modules}", "MONOLCD_CACHE": CACHE,
            "MONOLCD_GUEST": inside}
        command = f"sh -c {shlex.quote(command)}"
        (self.folder / "init").write_text(INIT.format(
            environment=shlex.join(f"{name}={value}"
                                   for name, value in environment.items()),
            fstab=shlex.quote(f"{self.folder}/fstab"),
            modprobe=modules / "modprobe", root=shlex.quote(str(ROOT)),
            command=(f"setsid -cw {command} <>/dev/tty1 >&0 2>&0"
                     if interactive else
                     f"{command} </dev/null >>{inside}/output 2>&1"),
            status=inside / "status"))
        (self.folder / "init").chmod(0o755)

    def relay(self, to_the_end: bool) -> None:
        """Pass output on in whole lines, so that guests can share a screen."""
        if data := self.stream.read():
            self.heard = time.monotonic()
            self.output += self.decoder.decode(data)
        end = len(self.output) if to_the_end else self.output.rfind("\n") + 1
        if not self.quiet:
            print(self.output[self.shown:end], end="", flush=True)
        self.shown = end

    def stop(self) -> None:
        self.cleanup.close()

    def poll(self) -> Optional[Result]:
        """The result once the guest has ended, until then None."""
        ended = self.process.poll() is not None
        self.relay(to_the_end=ended)
        if not ended and time.monotonic() - self.heard < self.patience:
            return None
        self.relay(to_the_end=True)
        self.stop()

        console = (self.folder / "console").read_text(errors="replace")
        status = self.folder / "status"
        if ended and self.process.returncode == 0 and status.exists():
            return Result(int(status.read_text()), self.output, console)
        print("", *without_guesses(console.splitlines())[-100:], sep="\n",
              file=sys.stderr)
        if not ended:
            say(f"The guest hung: no output for {self.patience:g} s")
        elif self.process.returncode == TIMED_OUT:
            say("The guest ran out of time")
        else:
            say("The guest crashed")
        return Result(None, self.output, console)


@contextlib.contextmanager
def exchange_folder() -> Iterator[Path]:
    WORK.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="uml-run-", dir=WORK) as folder:
        yield Path(folder)


def boot(command: str, exchange: Optional[Path] = None,
         patience: float = PATIENCE, quiet: bool = False,
         interactive: bool = False, limit: float = TIME_LIMIT,
         linux: Optional[Path] = None) -> Result:
    """Run a shell command in a new guest, which sees exchange as EXCHANGE."""
    with exchange_folder() as scratch:
        guest = Guest(command, (exchange or scratch).resolve(), patience,
                      quiet, interactive, limit, linux)
        try:
            while not (result := guest.poll()):
                time.sleep(0.05)
        except BaseException:
            guest.stop()
            raise
    return result


def report_lost_guest(guest: Guest, result: Result) -> None:
    """Write the JUnit file that pytest did not live to write."""
    running = guest.folder / "running"
    name = running.read_text() if running.exists() else "start-up"
    say(f"FAILED {name}")
    suites = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(suites, "testsuite", name="uml", tests="1",
                                   errors="1", failures="0", skipped="0")
    case = ElementTree.SubElement(suite, "testcase", classname="guest",
                                  name=name)
    error = ElementTree.SubElement(case, "error", message="crashed or hung")
    error.text = "".join(char for char in result.console[-20000:]
                         if char.isprintable() or char == "\n")
    ElementTree.ElementTree(suites).write(guest.folder / "junit.xml")


def pytest(arguments: Sequence[str] = (), xml: Optional[Path] = None,
           patience: float = PATIENCE, jobs: Optional[int] = None) -> int:
    """Run tests/uml in as many guests as pays; return 0 if all passed.

    Every guest collects the same tests. tests/uml/conftest.py writes their
    number to 'selected', takes each by making a folder in 'taken', and makes
    'stop' when pytest would go no further.
    """
    jobs = jobs or os.cpu_count() or 1
    command = shlex.join([
        "/usr/bin/python3", "-m", "pytest", f"--rootdir={ROOT}", "-v",
        "--no-header", "-p", "no:cacheprovider", "-o", "testpaths=tests/uml",
        "-o", "console_output_style=classic", *arguments,
    ]) + " --junit-xml=$MONOLCD_GUEST/junit.xml"
    failed = False

    with exchange_folder() as exchange, contextlib.ExitStack() as cleanup:
        (exchange / "taken").mkdir()

        guests = [Guest(command, exchange, patience)]

        @cleanup.callback
        def stop_guests() -> None:
            for guest in guests:
                guest.stop()

        def untaken() -> int:
            selected = exchange / "selected"
            if not selected.exists() or (exchange / "stop").exists():
                return 0
            return (int(selected.read_text() or 0)
                    - len(os.listdir(exchange / "taken")))

        while guests:
            time.sleep(0.05)
            for guest in guests[:]:
                if not (result := guest.poll()):
                    continue
                guests.remove(guest)
                failed |= result.status != 0
                if result.status is None:
                    report_lost_guest(guest, result)
                # If no test began, a successor would fare no better.
                began = (guest.folder / "running").exists()
                if result.status != 0 and not began:
                    (exchange / "stop").touch()
                if xml and (guest.folder / "junit.xml").exists():
                    xml.mkdir(parents=True, exist_ok=True)
                    shutil.copy(guest.folder / "junit.xml",
                                xml / f"uml-{guest.folder.name}.xml")
            if len(guests) < jobs and untaken() > len(guests) * TESTS_A_GUEST:
                guests.append(Guest(command, exchange, patience))
    return int(failed)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m sim.boards.uml",
                                     description=__doc__, allow_abbrev=False)
    parser.add_argument("--run", metavar="COMMAND", help="a shell command")
    parser.add_argument("--shell", action="store_true", help="a prompt")
    parser.add_argument("--xml", type=Path, metavar="FOLDER",
                        help="where to write JUnit XML files")
    parser.add_argument("--jobs", type=int, help="most guests at once")
    parser.add_argument("--patience", type=float, default=PATIENCE,
                        metavar="SECONDS", help="silence that means a hang")
    options, arguments = parser.parse_known_args()
    # Unwind, so that no guest outlives this process.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))

    if options.shell:
        result = boot("bash", patience=A_DAY, interactive=True, limit=A_DAY)
    elif options.run:
        result = boot(options.run, patience=options.patience)
    else:
        return pytest(arguments, options.xml, options.patience, options.jobs)
    return 1 if result.status is None else result.status


if __name__ == "__main__":
    sys.exit(main())
