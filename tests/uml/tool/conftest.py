# SPDX-License-Identifier: GPL-2.0-only

from pathlib import Path

import pytest

from tool.pi import Pi


@pytest.fixture
def pi(rig):
    machine = Pi(rig, Path("/tmp/pi"))
    yield machine
    machine.close()
