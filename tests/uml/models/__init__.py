# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's own tests, with no driver loaded."""
