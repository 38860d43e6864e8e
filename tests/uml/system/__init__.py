# SPDX-License-Identifier: GPL-2.0-only
"""The panels among other programs: a desktop, and the examples."""
