# SPDX-License-Identifier: GPL-3.0-or-later
"""Second-order sections that can be retuned while they run."""

from typing import Collection, Iterator, NamedTuple, Sequence, Union

import numpy as np

_FAMILIES = ("butterworth", "chebyshev1", "chebyshev2", "elliptic", "bessel")
_EDGES = {"lowpass": 1, "highpass": 1, "bandpass": 2, "bandstop": 2}
_BIQUADS = ("notch", "peak", "low_shelf", "high_shelf")


class _Section(NamedTuple):
    """Analog roots, one or two of each kind. A zero may be infinite."""

    zeros: Sequence[complex]
    poles: Sequence[complex]


def _one_of(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise ValueError(f"{name} is {value!r}, but must be one of {', '.join(choices)}")


def _prototype(
    family: str, order: int, ripple_db: float, attenuation_db: float
) -> tuple[list[_Section], float]:
    """The sections of a low-pass filter with its edge at 1, the most damped first; and its gain."""
    from scipy import signal

    zeros, poles, factor = {
        "butterworth": lambda: signal.buttap(order),
        "chebyshev1": lambda: signal.cheb1ap(order, ripple_db),
        "chebyshev2": lambda: signal.cheb2ap(order, attenuation_db),
        "elliptic": lambda: signal.ellipap(order, ripple_db, attenuation_db),
        "bessel": lambda: signal.besselap(order, "mag"),
    }[family]()
    zeros, poles = np.ravel(zeros), np.ravel(poles)
    gain = abs(factor * np.prod(zeros) / np.prod(poles))

    by_height = sorted(poles, key=lambda pole: pole.imag / abs(pole))[order // 2 :]
    sections = [_Section([np.inf], [by_height.pop(0).real])] if order % 2 else []
    # The sharpest resonance gets the zero nearest to the edge.
    notches = sorted(zeros[zeros.imag > 0], key=abs, reverse=True) or [np.inf] * len(by_height)
    for zero, pole in zip(notches, by_height):
        sections.append(_Section([zero, np.conj(zero)], [pole, np.conj(pole)]))
    return sections, gain


def _split(root: complex, centre: float, width: float) -> tuple[complex, complex]:
    """The s at which (s^2 + centre^2) / (width s) is `root`, the one nearer to 0 first."""
    if np.isinf(root):
        return 0, np.inf
    half = complex(root) * width / 2
    spread = np.sqrt(half**2 - centre**2)
    upper = max(half + spread, half - spread, key=abs)
    return centre**2 / upper, upper


def _moved(section: _Section, band: str, edges: np.ndarray) -> Iterator[_Section]:
    """What a section of the prototype becomes in a filter with these analog edges."""
    if band in ("highpass", "bandstop"):
        section = _Section(*([0 if np.isinf(s) else 1 / s for s in roots] for roots in section))
    if len(edges) == 1:
        yield _Section(*([s if np.isinf(s) else s * edges[0] for s in roots] for roots in section))
        return
    zeros, poles = (
        _split(roots[0], np.sqrt(edges.prod()), edges[1] - edges[0]) for roots in section
    )
    if len(section.poles) == 1:
        yield _Section(zeros, poles)
    else:
        # The lower half of a band-stop pair damps what a change stirs up in the upper one.
        for zero, pole in list(zip(zeros, poles))[:: -1 if band == "bandstop" else 1]:
            yield _Section([zero, np.conj(zero)], [pole, np.conj(pole)])


def _digital(roots: Sequence[complex]) -> np.ndarray:
    """Three terms in 1 / z, by the bilinear transform s = (z - 1) / (z + 1)."""
    terms = np.poly([-1 if np.isinf(s) else (1 + s) / (1 - s) for s in roots]).real
    return np.pad(terms, (0, 3 - len(terms)))


def design_sos(
    family: str,
    band: str,
    order: int,
    edges: Union[float, Sequence[float]],
    sample_rate: float,
    ripple_db: float = 1.0,
    attenuation_db: float = 60.0,
) -> np.ndarray:
    """The filter of scipy.signal.iirfilter, in sections that move smoothly with the edges.

    family: "butterworth", "chebyshev1", "chebyshev2", "elliptic" or "bessel".
    band: "lowpass" or "highpass" with one edge in Hz; "bandpass" or "bandstop" with two,
        which doubles the order.
    order: from 1 to 64.
    ripple_db: in the pass band of a chebyshev1 or elliptic filter.
    attenuation_db: in the stop band of a chebyshev2 or elliptic filter.

    SciPy orders and pairs its sections afresh for each design, so after a small change a running
    filter's state can belong to another section. Here each section comes from one pole of the
    analog prototype, in a fixed order, and passes the band at a gain of 1.
    """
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

    prototype, gain = _prototype(family, int(order), ripple_db, attenuation_db)
    analog_edges = np.tan(np.pi * hertz / sample_rate)
    sections = [each for section in prototype for each in _moved(section, band, analog_edges)]
    sos = np.array([np.r_[_digital(zeros), _digital(poles)] for zeros, poles in sections])

    centre = 2 * np.arctan(np.sqrt(analog_edges.prod()))
    passed = {"highpass": np.pi, "bandpass": centre}.get(band, 0)
    powers = np.exp(-1j * passed * np.arange(3))
    sos[:, :3] /= np.abs((sos[:, :3] @ powers) / (sos[:, 3:] @ powers))[:, None]
    sos[-1, :3] *= gain
    return sos


def _one_sided_notch(angle: float, q: float) -> np.ndarray:
    """A first-order high-pass filter with its edge at half the width, turned to `angle`."""
    edge, turn = np.tan(abs(angle) / q / 4), np.exp(1j * angle)
    return np.array([[1, -turn, 0, 1 + edge, (edge - 1) * turn, 0]]) / (1 + edge)


def design_biquad(
    kind: str,
    frequency: float,
    q: float,
    sample_rate: float,
    gain_db: float = 0,
    one_sided: bool = False,
) -> np.ndarray:
    """One section, of shape (1, 6), by the formulas of R. Bristow-Johnson's Audio EQ Cookbook.

    kind: "notch", "peak", "low_shelf" or "high_shelf".
    frequency: the centre, or the middle of a shelf's slope, in Hz, below half the sample rate.
    q: the frequency over the width of a notch or peak. A shelf overshoots if it is above 0.707.
    gain_db: at the peak or on the shelf. A notch has none.
    one_sided: for a notch on complex samples, which leaves the opposite frequency alone. The
        section is then complex, and the frequency may be negative.
    """
    _one_of("kind", kind, _BIQUADS)
    if not 0 < (abs(frequency) if one_sided else frequency) < sample_rate / 2:
        lowest = f"{-sample_rate / 2:g} Hz, not 0," if one_sided else "0"
        raise ValueError(
            f"frequency is {frequency:g}, but must be above {lowest} and below "
            f"{sample_rate / 2:g} Hz"
        )
    angle = 2 * np.pi * frequency / sample_rate
    if not (least := abs(frequency) / sample_rate if one_sided else 0) < q < np.inf:
        raise ValueError(f"q is {q:g}, but must be finite and above {least:g}")
    if not abs(gain_db) <= (most := 0 if kind == "notch" else 200):
        raise ValueError(f"gain_db is {gain_db:g}, but for a {kind} its size is at most {most}")
    if one_sided and kind != "notch":
        raise ValueError(f"one_sided is for a notch, but kind is {kind!r}")
    if one_sided:
        return _one_sided_notch(angle, q)

    # The terms of s^2, s and 1, for a centre of 1.
    level = 10 ** (gain_db / 40)
    slope = np.sqrt(level) / q
    numerator, denominator = {
        "notch": ([1, 0, 1], [1, 1 / q, 1]),
        "peak": ([1, level / q, 1], [1, 1 / (level * q), 1]),
        "low_shelf": ([level, level * slope, level**2], [level, slope, 1]),
        "high_shelf": ([level**2, level * slope, level], [1, slope, level]),
    }[kind]
    centre = np.tan(angle / 2)
    bilinear = np.array([[1, -2, 1], [1, 0, -1], [1, 2, 1]]) * centre ** np.arange(3)[:, None]
    b, a = numerator @ bilinear, denominator @ bilinear
    return np.r_[b, a][None] / a[0]
