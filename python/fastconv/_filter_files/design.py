# SPDX-License-Identifier: GPL-3.0-or-later
"""What a filter file holds, and what can be wrong with it."""

import dataclasses
from typing import Optional

import numpy as np


class Unreadable(Exception):
    """The cause, and the number of the line if there is one to blame."""

    def __init__(self, cause: str, line: Optional[int] = None) -> None:
        super().__init__(cause)
        self.line = line


@dataclasses.dataclass(frozen=True, eq=False)
class FilterDesign:
    """`kind` is "fir" with `taps`, "ba" with `b` and `a`, or "sos" with `sos`, as in SciPy."""

    kind: str
    taps: Optional[np.ndarray] = None
    b: Optional[np.ndarray] = None
    a: Optional[np.ndarray] = None
    sos: Optional[np.ndarray] = None
    sample_rate: Optional[float] = None

    @property
    def is_complex(self) -> bool:
        parts = (self.taps, self.b, self.a, self.sos)
        return any(part is not None and np.iscomplexobj(part) for part in parts)


def finite_response(taps: np.ndarray, rate: Optional[float] = None) -> FilterDesign:
    if taps.size == 0:
        raise Unreadable("it has no taps")
    return FilterDesign("fir", taps=taps, sample_rate=rate)


def polynomials(b: np.ndarray, a: np.ndarray, rate: Optional[float] = None) -> FilterDesign:
    if a[0] == 0:
        raise Unreadable("the denominator begins with 0")
    return FilterDesign("ba", b=b, a=a, sample_rate=rate)


def sections(sos: np.ndarray, rate: Optional[float] = None) -> FilterDesign:
    if sos.ndim != 2 or sos.shape[1] != 6:
        raise Unreadable("each section must have six values: b0 b1 b2 a0 a1 a2")
    if not sos[:, 3].all():
        raise Unreadable("a section has an a0 of 0")
    return FilterDesign("sos", sos=sos, sample_rate=rate)


def only_column(column: Optional[int]) -> None:
    if column not in (None, 0):
        raise Unreadable(f"column is {column}, but there is only one filter")


def pick_column(table: np.ndarray, column: Optional[int], noun: str = "columns") -> np.ndarray:
    width = table.shape[1]
    if column is None and width > 1:
        raise Unreadable(f"it has {width} {noun}, so give a column from 0 to {width - 1}")
    if column is not None and not 0 <= column < width:
        raise Unreadable(f"column is {column}, but its {noun} are numbered 0 to {width - 1}")
    return table[:, column or 0].copy()


def is_symmetric(values: np.ndarray) -> bool:
    """Even or odd along the first axis, as the taps of most FIR filters are."""
    mirrored, tolerance = values[::-1].astype(complex), 1e-6 * np.abs(values.astype(complex)).max()
    with np.errstate(all="ignore"):
        return any(np.abs(values - sign * mirrored).max() <= tolerance for sign in (1, -1))


def check_finite(values: np.ndarray) -> None:
    for index in np.flatnonzero(~np.isfinite(values))[:1]:
        raise Unreadable(f"value {index} is {values.flat[index]}, but must be finite")


def check_count(
    what: str, count: int, announced: object, line: Optional[int], slack: int = 0
) -> None:
    if not any(announced in (count - extra, str(count - extra)) for extra in range(slack + 1)):
        raise Unreadable(f"{announced!s:.20} {what} are announced, but there are {count}", line)
