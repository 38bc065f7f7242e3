# SPDX-License-Identifier: GPL-3.0-or-later
"""One small instance of every block, for the tests that hold all of them to one promise."""

import dataclasses
from fractions import Fraction
from typing import Callable

import numpy as np
import pmt
from gnuradio import fastconv

from streams import noise

STOCK_SUFFIXES = ["ccc", "ccf", "fcc", "fff", "fsf", "scc"]


@dataclasses.dataclass
class Case:
    name: str
    arguments: Callable  # of the coefficients
    coefficients: list  # two sets, the second no longer than the first
    signal: Callable  # of a length
    rate: Fraction = Fraction(1)
    setter: str = "set_taps"
    getter: str = "taps"
    several: bool = False  # the coefficients are several arguments
    label: str = ""

    def __str__(self):
        return self.name + self.label

    def block(self, which=0):
        return getattr(fastconv, self.name)(*self.arguments(self.coefficients[which]))

    def kernel(self, which=0):
        return getattr(fastconv.kernel, self.name)(*self.arguments(self.coefficients[which]))

    def set(self, target, coefficients):
        getattr(target, self.setter)(*(coefficients if self.several else [coefficients]))

    def as_pmt(self, which):
        def convert(value):
            if np.ndim(value[0]) == 0:
                return pmt.to_pmt(np.asarray(value, complex if np.iscomplexobj(value) else float))
            return pmt.make_tuple(*map(convert, value))
        return convert(self.coefficients[which])


def samples(kind, *item_shape):
    return lambda count: noise((count, *item_shape), kind)


def fir_case(name, arguments, rate, shape=(90,), label=""):
    given, _, tap = name[-3:]
    taps = [noise(shape, tap, seed) * 50 for seed in (1, 2)]
    return Case(name, arguments, taps, samples(given), Fraction(rate), label=label)


CASES = [
    *(fir_case(f"fir_filter_{s}", lambda h: (6, h), "1/6") for s in STOCK_SUFFIXES),
    *(fir_case(f"fft_filter_{s}", lambda h: (1, h), 1) for s in ["ccc", "ccf", "fff"]),
]
