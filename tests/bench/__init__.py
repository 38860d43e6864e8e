# SPDX-License-Identifier: GPL-2.0-only
"""make bench: our drivers and the kernel's own, in one boot of the arm64 board."""
