# SPDX-License-Identifier: GPL-2.0-only
"""Guests that boot the real modules against the chip models."""
