# SPDX-License-Identifier: GPL-2.0-only
"""The board that a test puts together, and what all panels have in common."""
