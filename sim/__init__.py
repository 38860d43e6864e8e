# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's Python side: its boards and a view of its chips."""
