# SPDX-License-Identifier: GPL-3.0-or-later
"""The integer filters by their definitions, in Python's unbounded integers."""

from fractions import Fraction
import math

import numpy as np


def bits_of(type_name):
    return int(type_name.lstrip("scf"))


def random_integers(shape, bits, seed=0):
    """A third of them are the extremes."""
    random, limit = np.random.default_rng(seed), 2 ** (bits - 1)
    values = random.integers(-limit, limit, shape)
    return np.where(random.random(shape) < 2 / 3, values, np.where(values < 0, -limit, limit - 1))


def _real_convolution(x, h):
    """One product of two huge numbers, with a digit of 128 bits for each value."""
    middle = 1 << 127

    def pack(values):
        digits = b"".join((int(value) + middle).to_bytes(16, "little") for value in values)
        return int.from_bytes(digits, "little") - offset(len(values))

    def offset(count):
        return int.from_bytes(middle.to_bytes(16, "little") * count, "little")

    count = len(x) + len(h) - 1
    digits = (pack(x) * pack(h) + offset(count)).to_bytes(16 * count, "little")
    starts = range(0, len(digits), 16)
    return np.array([int.from_bytes(digits[i : i + 16], "little") - middle for i in starts], object)


def convolve(x, h):
    """In full. Complex values are pairs."""
    x, h = np.asarray(x), np.asarray(h)
    if x.ndim == h.ndim == 1:
        return _real_convolution(x, h)
    (xr, xi), (hr, hi) = (v.T if v.ndim == 2 else (v, 0 * v) for v in (x, h))
    real = _real_convolution(xr, hr) - _real_convolution(xi, hi)
    return np.stack([real, _real_convolution(xr, hi) + _real_convolution(xi, hr)], axis=1)


def convolve_cyclically(x, h):
    full = convolve(x, h)
    full[: len(h) - 1] += full[len(h) :]
    return full[: len(h)]


def rounded(total, shift, rounding):
    quotient = Fraction(total, 2**shift)
    if rounding == "half_even":
        return round(quotient)
    return math.floor(quotient + (Fraction(1, 2) if rounding == "half_up" else 0))


def fitted(value, bits, overflow):
    limit = 2 ** (bits - 1)
    if overflow == "wrap":
        return (value + limit) % (2 * limit) - limit
    return max(-limit, min(value, limit - 1))


def output_stage(sums, out_type, shift, rounding, overflow):
    """Returns the outputs and the number of samples that overflowed."""
    whole = np.frompyfunc(lambda total: rounded(total, shift, rounding), 1, 1)(sums)
    kept = np.frompyfunc(lambda value: fitted(value, bits_of(out_type), overflow), 1, 1)(whole)
    return kept, int((kept != whole).reshape(len(sums), -1).any(axis=1).sum())


def assert_exact(actual, expected, what=""):
    assert actual.tolist() == np.asarray(expected).tolist(), what
