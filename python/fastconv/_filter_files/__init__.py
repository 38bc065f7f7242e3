# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads filters that other programs have designed."""

from .load import load_filter

__all__ = ["load_filter"]
