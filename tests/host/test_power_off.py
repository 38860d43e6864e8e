# SPDX-License-Identifier: GPL-2.0-only
"""Power a guest off while clients use all three panels."""

import pytest

from sim.boards import uml
from sim.chip import final_states


@pytest.mark.parametrize("spared, last_words", [
    ("", "Power off."), ("splc792a", "Power off."),
    ("splc792a message", "Safe to unplug")])
def test_power_off_while_clients_write(spared, last_words):
    result = uml.boot(f"env -C tests/uml python3 -m common.clients {spared}",
                      quiet=True)
    assert result.status == 0, result.output
    assert "Call Trace" not in result.console, result.console

    chips = {chip["type"]: chip for chip in final_states(result.console)}
    assert chips["st7565r"]["mode"] == "sleep"
    assert chips["splc792a"].lit
    assert chips["splc792a"].text == [last_words.ljust(16), " " * 16]
    assert not chips["ht162x"]["tone_hz"] and not chips["ht162x"]["oscillator"]
    assert chips["ht162x"]["commands"]["TONE ON"] > 0
    assert not [report for chip in chips.values() for report in chip.reports]
