# SPDX-License-Identifier: GPL-2.0-only
"""What the random test's references share."""

from functools import partial


class Reference:
    """Each actor returns an operation, and notes what it will bring about."""

    def __init__(self, panel, choose, **settings):
        self.panel = panel
        self.choose = choose
        self.settings = settings

    def setting(self, **choices):
        name = self.choose.choice(list(choices))
        self.settings[name] = self.choose.choice(choices[name])
        return partial(self.panel.write, name, self.settings[name])

    def upset(self):
        roll = self.choose.random()
        if roll < 0.04:
            return partial(self.panel.write, "refresh", 1)
        if roll < 0.12:
            return partial(self.panel.bus.fail, self.choose.randint(1, 30),
                           self.choose.randint(0, 1))
        return partial(self.panel.write, "refresh_interval_ms",
                       self.choose.choice([0, 100, 5000]))
