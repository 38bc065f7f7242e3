# SPDX-License-Identifier: GPL-3.0-or-later
"""Periodic FIR filters from a recording."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:  # It is slow to import.
    from numpy.typing import ArrayLike

_ROUNDING = 1e-7  # of single-precision samples


def _signal(name: str, given: ArrayLike) -> np.ndarray:
    values = np.asarray(given)
    if values.ndim != 1 or values.dtype.kind not in "iufc" or not np.isfinite(values).all():
        raise ValueError(f"{name} must be a list of finite numbers")
    return values.astype(np.result_type(values, float))


def _fitted(windows: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The taps with which the windows, which have no mean, come nearest to `wanted`.

    Where the recording has no signal, plain least squares would fit noise with huge taps. A
    ridge prevents that. It is the error's power over that of a likely tap, which makes the
    result the likeliest taps.
    """
    power = np.mean(abs(wanted) ** 2)
    if power == 0 or not windows.any():
        return np.zeros(windows.shape[1])
    left, sizes, right = np.linalg.svd(windows, full_matrices=False)
    parts = left.conj().T @ wanted
    error = np.sum(abs(wanted - left @ parts) ** 2) / max(len(wanted) - len(sizes) - 1, 1)
    tap_power = power / np.mean(abs(windows) ** 2) / len(sizes)
    ridge = error / tap_power + (_ROUNDING * sizes[0]) ** 2
    return right.conj().T @ (parts * sizes / (sizes**2 + ridge))


def design_periodic(
    x: ArrayLike, desired: ArrayLike, period: int, ntaps: int
) -> tuple[np.ndarray, np.ndarray]:
    """The taps and offsets with which ptv_fir_filter brings `x` nearest to `desired`.

    x: a recording, real or complex, whose first sample is to meet row 0.
    desired: what should have come out, as long as `x`. The filter cannot look ahead, so delay
        it by about ntaps // 2 samples. Its first ntaps - 1 samples are not used.
    period: the number of rows, from 1.
    ntaps: in each row, from 1.

    Returns taps of shape (period, ntaps), and an offset for each row. The filter has little gain
    at frequencies that the recording lacks.
    """
    x, desired = _signal("x", x), _signal("desired", desired)
    for name, count in (("period", period), ("ntaps", ntaps)):
        if count != int(count) or count < 1:
            raise ValueError(f"{name} is {count}, but must be a whole number from 1")
    period, ntaps = int(period), int(ntaps)
    if len(desired) != len(x):
        raise ValueError(f"desired has {len(desired)} samples, but must have {len(x)}, as x has")
    if len(x) < (needed := period * (ntaps + 1) + ntaps - 1):
        raise ValueError(f"x has {len(x)} samples, but {period} rows of {ntaps} taps need {needed}")

    newest_first = np.lib.stride_tricks.sliding_window_view(x, ntaps)[:, ::-1]
    taps = np.zeros((period, ntaps), np.result_type(x, desired))
    offsets = np.zeros(period, taps.dtype)
    for first in range(period):
        windows, wanted = newest_first[first::period], desired[first + ntaps - 1 :: period]
        row, means = (first + ntaps - 1) % period, windows.mean(axis=0)
        taps[row] = _fitted(windows - means, wanted - wanted.mean())
        offsets[row] = wanted.mean() - means @ taps[row]
    return taps, offsets
