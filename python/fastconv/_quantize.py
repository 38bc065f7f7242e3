# SPDX-License-Identifier: GPL-3.0-or-later
"""Integer coefficients for the exact filters."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:  # It is slow to import.
    from numpy.typing import ArrayLike


def _greatest_shift(values: np.ndarray, bits: int, most: int) -> int:
    limit = 2.0 ** (bits - 1)
    for shift in range(most, -1, -1) if values.any() else [0]:
        low, high = np.rint(np.ldexp([float(values.min()), float(values.max())], shift))
        if -limit <= low and high < limit:
            return shift
    raise ValueError(f"a tap of {np.abs(values).max():g} does not fit in {bits} bits")


def quantize(taps: ArrayLike, bits: int) -> tuple[np.ndarray, int]:
    """Returns the taps times 2**shift, rounded to integers of `bits` bits, and the shift.

    The shift is the greatest that fits, up to 63. Complex taps get shape (n, 2).

    Real second-order sections, of shape (n, 6), keep their shape. Each is first divided by its
    a0, which then becomes 2**shift and need not fit. Their shift is at most 31, and
    `da_iir_filter(rows[:, :3], rows[:, 3:])` runs them.
    """
    if bits not in range(2, 33):
        raise ValueError(f"bits is {bits}, but must be from 2 to 32")
    given = np.asarray(taps)
    are_sections = given.shape[1:] == (6,) and not np.iscomplexobj(given)
    if not (given.ndim == 1 or are_sections) or given.size == 0 or not np.isfinite(given).all():
        raise ValueError("taps must be a list of one or more finite numbers, or real rows of six")
    if are_sections:
        if not given[:, 3].all():
            raise ValueError("taps has a section whose a0 is 0")
        values = given / given[:, 3:4]
        shift = _greatest_shift(np.delete(values, 3, axis=1), bits, 31)
    else:
        values = np.stack([given.real, given.imag], 1) if np.iscomplexobj(given) else given
        shift = _greatest_shift(values, bits, 63)
    return np.rint(np.ldexp(values.astype(float), shift)).astype(np.int64), shift
