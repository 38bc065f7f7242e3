# SPDX-License-Identifier: GPL-3.0-or-later
"""Whether a recursive filter is one that somebody would design."""

import numpy as np

from .design import FilterDesign, doubt

Factors = list[tuple[np.ndarray, np.ndarray]]  # b and a of each
HIGHEST_ORDER = 64  # whose roots are sought
_ABSURD_GAIN = 1e5


def _factors(design: FilterDesign) -> Factors:
    if design.b is not None and design.a is not None:
        return [(design.b, design.a)] * (1 < len(design.a) <= HIGHEST_ORDER >= len(design.b))
    return [] if design.sos is None else [(row[:3], row[3:]) for row in design.sos[:HIGHEST_ORDER]]


def pole_radius(a: np.ndarray) -> float:
    return np.abs(np.roots(a)).max(initial=0) if np.isfinite(a / a[0]).all() else np.inf


def is_stable(design: FilterDesign) -> bool:
    return all(pole_radius(a) < 1 for _, a in _factors(design))


def _is_sound(factors: Factors) -> bool:
    gain = np.prod([np.abs(np.fft.fft(b, 1024) / np.fft.fft(a, 1024)) for b, a in factors], axis=0)
    is_damped = 0 < max(pole_radius(a) for _, a in factors) < 0.99999
    return is_damped and 1 / _ABSURD_GAIN < gain.max() < _ABSURD_GAIN


def check(design: FilterDesign) -> None:
    """Programs differ in which polynomial they call a, and in the sign of the feedback."""
    if not (factors := _factors(design)) or _is_sound(factors):
        return
    fault = "has an absurd gain" if is_stable(design) else "is unstable"
    for what, other in [
        ("a is the numerator", [(a, b) for b, a in factors]),
        ("the feedback terms have the other sign", [(b, np.r_[a[0], -a[1:]]) for b, a in factors]),
    ]:
        if _is_sound(other):
            return doubt(f"as it is read the filter {fault}, but it is sound if {what}")
