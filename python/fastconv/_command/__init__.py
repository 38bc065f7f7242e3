# SPDX-License-Identifier: GPL-3.0-or-later
"""The `fastconv` command."""

from .places import Places
from .program import main

__all__ = ["Places", "main"]
