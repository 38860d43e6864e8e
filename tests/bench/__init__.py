# SPDX-License-Identifier: GPL-2.0-only
"""make bench: our drivers and the kernel's own, in one arm64 guest."""
