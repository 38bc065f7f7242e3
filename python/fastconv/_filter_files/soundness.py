# SPDX-License-Identifier: GPL-3.0-or-later
"""Whether a recursive filter is one that somebody would design."""

import numpy as np

from .design import FilterDesign, Unreadable, doubt

Factors = list[tuple[np.ndarray, np.ndarray]]  # b and a of each
HIGHEST_ORDER = 64  # whose roots are sought
_ABSURD_GAIN = 1e5


def pole_radius(a: np.ndarray) -> float:
    return np.abs(np.roots(a)).max(initial=0) if np.isfinite(a / a[0]).all() else np.inf


def _is_sound(factors: Factors) -> bool:
    gain = np.prod([np.abs(np.fft.fft(b, 1024) / np.fft.fft(a, 1024)) for b, a in factors], axis=0)
    is_damped = 0 < max(pole_radius(a) for _, a in factors) < 0.99999
    return is_damped and 1 / _ABSURD_GAIN < gain.max() < _ABSURD_GAIN


def check(design: FilterDesign) -> None:
    factors = [] if design.sos is None else [(row[:3], row[3:]) for row in design.sos]
    factors += [] if design.b is None or design.a is None else [(design.b, design.a)]
    if any(a[0] == 0 for _, a in factors):
        raise Unreadable("a denominator begins with 0")
    factors = [(b, a) for b, a in factors[:HIGHEST_ORDER] if 1 < len(a) <= HIGHEST_ORDER >= len(b)]
    if not factors or _is_sound(factors):
        return
    fault = "is unstable" if max(pole_radius(a) for _, a in factors) >= 1 else "has an absurd gain"
    # Programs differ in which polynomial they call a, and in the sign of the feedback.
    for what, other in [
        ("a is the numerator", [(a, b) for b, a in factors]),
        ("the feedback terms have the other sign", [(b, np.r_[a[0], -a[1:]]) for b, a in factors]),
    ]:
        if _is_sound(other):
            return doubt(f"as it is read the filter {fault}, but it is sound if {what}")
