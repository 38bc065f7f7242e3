# SPDX-License-Identifier: GPL-3.0-or-later
"""Coefficients for the blocks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Sequence, Union

import numpy as np

if TYPE_CHECKING:  # It is slow to import.
    from numpy.typing import ArrayLike

_FAMILIES = {
    "butterworth": "butter",
    "chebyshev1": "cheby1",
    "chebyshev2": "cheby2",
    "elliptic": "ellip",
    "bessel": "bessel_mag",
}
_EDGES = {"lowpass": 1, "highpass": 1, "bandpass": 2, "bandstop": 2}


def _one_of(name: str, value: str, choices: dict) -> None:
    if value not in choices:
        raise ValueError(f"{name} is {value!r}, but must be one of {', '.join(choices)}")


def design_sos(
    family: str,
    band: str,
    order: int,
    edges: Union[float, Sequence[float]],
    sample_rate: float,
    ripple_db: float = 1.0,
    attenuation_db: float = 60.0,
) -> np.ndarray:
    """Sections from scipy.signal.iirfilter, scaled so that a running filter can be retuned.

    family: "butterworth", "chebyshev1", "chebyshev2", "elliptic" or "bessel".
    band: "lowpass" or "highpass" with one edge in Hz; "bandpass" or "bandstop" with two,
        which doubles the order.

    SciPy puts the whole gain in the first section, so the level between the sections jumps
    with the edges, and a kept state would click. Here each section passes the band at gain 1.
    """
    from scipy import signal

    _one_of("family", family, _FAMILIES)
    _one_of("band", band, _EDGES)
    if order != int(order) or not 1 <= order <= 64:
        raise ValueError(f"order is {order}, but must be a whole number from 1 to 64")
    hertz = np.ravel(edges).astype(float)
    if len(hertz) != _EDGES[band] or not np.all(np.diff([0, *hertz, sample_rate / 2]) > 0):
        raise ValueError(
            f"edges is {hertz.tolist()}, but a {band} needs {_EDGES[band]}, "
            f"rising from above 0 to below {sample_rate / 2:g} Hz"
        )
    if not ripple_db > 0 or not attenuation_db > (ripple_db if family == "elliptic" else 0):
        raise ValueError(
            f"ripple_db is {ripple_db} and attenuation_db {attenuation_db}, "
            "but both must be positive, and the second the greater"
        )

    sos = signal.iirfilter(
        int(order),
        hertz.squeeze(),
        ripple_db,
        attenuation_db,
        band,
        ftype=_FAMILIES[family],
        output="sos",
        fs=sample_rate,
    )
    centre = 2 * np.arctan(np.sqrt(np.prod(np.tan(np.pi * hertz / sample_rate))))
    passed = {"highpass": np.pi, "bandpass": centre}.get(band, 0)
    powers = np.exp(-1j * passed * np.arange(3))
    gains = np.abs((sos[:, :3] @ powers) / (sos[:, 3:] @ powers))
    sos[:, :3] /= gains[:, None]
    sos[-1, :3] *= np.prod(gains)
    return sos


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
