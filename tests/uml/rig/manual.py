# SPDX-License-Identifier: GPL-2.0-only
"""The commands in the manual's pages, as they are printed there."""

import re
import subprocess
import time

from rig.panel import ROOT


def examples(page, *names):
    """Run each example in turn and yield its output. None may be left out."""
    text = (ROOT / f"Documentation/{page}.md").read_text()
    found = re.findall(r"<!-- example: (\w+) -->\n```sh\n(.*?)```", text, re.S)
    assert [name for name, _ in found] == list(names)
    # tests/host/test_tool_add.py runs those that edit config.txt.
    assert len(re.findall("```sh\n(?!sudo monolcd add)", text)) == len(names)
    for _, commands in found:
        output = subprocess.check_output(["bash", "-ec", commands], text=True,
                                         stdin=subprocess.DEVNULL)
        time.sleep(0.1)
        yield output
