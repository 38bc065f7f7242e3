# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes this package a superset of `gnuradio.filter`."""

from types import ModuleType
from typing import Any


def fill_in(names: dict[str, Any], stock: ModuleType) -> None:
    """Adds the public names of `stock` that `names` lacks."""
    for name, value in vars(stock).items():
        if not name.startswith("_"):
            names.setdefault(name, value)
