# SPDX-License-Identifier: GPL-2.0-only
"""Long steps say what they are, and go on saying how far they have come.

    with step("Building the kernel", lambda: f"{count()} files"):
        ...
"""

import contextlib
import functools
import os
import sys
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterator, Optional

# Half of the longest silence that is promised, for a busy machine
INTERVAL_S = 15.0
# pytest takes over the standard error later, and keeps it until a test ends.
TERMINAL = os.dup(2)


@dataclass(eq=False)
class Step:
    title: str
    how_far: Callable[[], str]
    # A file that is kept told of what else this thread is doing
    notice: Optional[Path]
    thread: int = field(default_factory=threading.get_ident)


steps: list[Step] = []
started = last_word = time.monotonic()


def say(message: str) -> None:
    global last_word
    last_word = time.monotonic()
    sys.stderr.write(f"== {message}\n")
    sys.stderr.flush()


def elapsed() -> str:
    return "{}:{:02}".format(*divmod(int(time.monotonic() - started), 60))


def describe(thread: int) -> str:
    """The innermost step with a title, and its own or its command's state."""
    state = ""
    for entry in reversed([each for each in steps if each.thread == thread]):
        state = entry.how_far() or state
        if entry.title:
            return f"{entry.title}: {state}" if state else entry.title
    return state


def beat() -> None:
    global last_word
    while True:
        time.sleep(INTERVAL_S / 15)
        if time.monotonic() - last_word < INTERVAL_S:
            continue
        for thread in dict.fromkeys(entry.thread for entry in steps[:]):
            # A step may end, and take its files away, while it is described.
            with contextlib.suppress(OSError, ValueError):
                text = describe(thread)
                for entry in steps[:]:
                    if entry.notice and entry.thread == thread:
                        entry.notice.write_text(text)
                if text:
                    os.write(TERMINAL, f"   {elapsed()} {text}\n".encode())
                    last_word = time.monotonic()


@functools.cache
def start_beating() -> None:
    threading.Thread(target=beat, daemon=True).start()


@contextlib.contextmanager
def step(title: str = "", how_far: Callable[[], str] = str,
         announce: bool = True,
         notice: Optional[Path] = None) -> Iterator[None]:
    """Break any silence during the block. With no title, it only adds to
    what is said of the step around it."""
    if title and announce:
        say(title)
    start_beating()
    steps.append(entry := Step(title, how_far, notice))
    try:
        yield
    finally:
        steps.remove(entry)
