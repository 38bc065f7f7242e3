# SPDX-License-Identifier: GPL-3.0-or-later
"""What a filter file holds, and what can be wrong with it."""

import contextvars
import dataclasses
from typing import NamedTuple, Optional, Sequence

import numpy as np

doubts: contextvars.ContextVar[list[str]] = contextvars.ContextVar("doubts")


class Unreadable(Exception):
    """Its arguments are the cause, and the number of the line if there is one to blame."""


def doubt(words: str) -> None:
    """The reading goes on, and its caller is warned."""
    doubts.get().append(words)


class Item(NamedTuple):
    """Numbers under one name. Every format's reader gives a list of these."""

    name: str
    values: np.ndarray  # with no axis for a single number
    line: Optional[int] = None
    header: Sequence[str] = ()  # a name for each column
    declaration: str = ""
    widths: Sequence[int] = ()  # of its rows, if they differ or each ends with a comma
    may_count: bool = False  # whether it begins with an integer on a line of its own
    owner: str = ""  # the name of the object or struct that it is in


@dataclasses.dataclass(frozen=True, eq=False)
class FilterDesign:
    """`kind` is "fir" with `taps`, "ba" with `b` and `a`, or "sos" with `sos`, as in SciPy; or
    "periodic" with rows of `taps` and their `offsets`."""

    kind: str
    taps: Optional[np.ndarray] = None
    b: Optional[np.ndarray] = None
    a: Optional[np.ndarray] = None
    sos: Optional[np.ndarray] = None
    sample_rate: Optional[float] = None
    offsets: Optional[np.ndarray] = None

    @property
    def is_complex(self) -> bool:
        parts = (self.taps, self.b, self.a, self.sos)
        return any(part is not None and np.iscomplexobj(part) for part in parts)


def counts_up(values: np.ndarray, least: int = 2) -> bool:
    """From 0 or 1, as an index does, over at `least` so many."""
    return len(values) >= least and values[0] in (0, 1) and bool(np.all(np.diff(values) == 1))


def is_symmetric(values: np.ndarray) -> bool:
    """Even or odd along the first axis, as the taps of most FIR filters are."""
    mirrored, tolerance = values[::-1].astype(complex), 1e-6 * np.abs(values.astype(complex)).max()
    return any(np.abs(values - sign * mirrored).max() <= tolerance for sign in (1, -1))
