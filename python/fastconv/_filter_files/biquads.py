# SPDX-License-Identifier: GPL-3.0-or-later
"""Second-order sections in other programs' layouts, brought into SciPy's."""

from typing import Optional

import numpy as np

from .design import Unreadable

TERMS = ["b0", "b1", "b2", "a0", "a1", "a2"]
FIVE_TERMS = ["b0", "b1", "b2", "a1", "a2"]


def are_stable(a1: np.ndarray, a2: np.ndarray) -> np.ndarray:
    """For each 1 + a1 / z + a2 / z^2. A pole on the circle counts as stable."""
    return (np.abs(a2) <= 1) & (np.abs(a1) <= 1 + np.real(a2) + 1e-9)


def look_designed(values: np.ndarray) -> bool:
    """Whether rows of five or six have the zeros or the a0, and the damped poles, of biquads."""
    b0, b1, b2, a1, a2 = np.abs(values.T[[0, 1, 2, -2, -1]])
    is_usual = values[:, 3] == 1 if values.shape[1] == 6 else (b0 == b2) | (b1 == a1) | (b2 == 0)
    is_damped = (a2 < 1) & (a1 < 1 + a2)
    return bool(np.all(is_usual & is_damped & (b0 + b1 + b2 > 0)) and (a1 + a2).any())


def look_fixed_point(values: np.ndarray) -> bool:
    """Whether integers are biquads times a power of two: of five, or of six as CMSIS pads Q15."""
    if values.dtype.kind != "i":
        return False
    is_padded = values.size % 6 == 0 and not values[1::6].any()
    terms = np.delete(values, np.s_[1::6]) if is_padded else values
    if terms.size % 5 or np.abs(terms[4::5]).max() < 64:
        return False
    scale = 2 ** np.ceil(np.log2(np.abs(terms[4::5]).max() + 1.0))
    return any(look_designed(terms.reshape(-1, 5) / (scale * more)) for more in (1, 2))


def from_five_terms(table: np.ndarray, adds: Optional[bool], line: Optional[int]) -> np.ndarray:
    """Some programs add the feedback terms, which SciPy subtracts. Only one way may be stable."""
    if adds is None:
        if table.dtype.kind != "f":
            raise Unreadable("it holds biquads of five integers, whose scale is not stated", line)
        a1, a2 = table[:, 3], table[:, 4]
        adds = bool(are_stable(-a1, -a2).all())
        if adds == are_stable(a1, a2).all() and table[:, 3:].any():
            cause = "it holds biquads of five values, and the sign of a1, a2 is not stated"
            raise Unreadable(f"{cause}; give all of b0 b1 b2 a0 a1 a2", line)
    feedback = 0 - table[:, 3:] if adds else table[:, 3:]
    return np.hstack([table[:, :3], np.ones((len(table), 1)), feedback])


def with_gains(sos: np.ndarray, gains: np.ndarray, line: Optional[int]) -> np.ndarray:
    """One gain for all, or one before each section and maybe one after the last."""
    if len(gains) not in (1, len(sos), len(sos) + 1):
        raise Unreadable(f"{len(gains)} scale values do not fit {len(sos)} sections", line)
    sos = sos.astype(np.result_type(sos, gains, float))
    for index, gain in enumerate(gains):
        sos[min(index, len(sos) - 1), :3] *= gain
    if not np.isfinite(sos).all():
        raise Unreadable("its sections are not finite", line)
    return sos


def from_stages(b: np.ndarray, a: np.ndarray, line: Optional[int]) -> np.ndarray:
    """In MATLAB's C headers, each gain is a stage of its own."""
    if b.shape != a.shape or b.shape[1] != 3 or not a[:, 0].all():
        raise Unreadable("b and a must be lists, or tables of three terms for each section", line)
    stages = np.hstack([b, a]) / a[:, :1]
    is_section = stages[:, [1, 2, 4, 5]].any(axis=1)
    is_section[-1] |= not is_section.any()
    gains = np.ones(is_section.sum() + 1, stages.dtype)
    np.multiply.at(gains, np.cumsum(is_section)[~is_section], stages[~is_section, 0])
    return with_gains(stages[is_section], gains, line)
