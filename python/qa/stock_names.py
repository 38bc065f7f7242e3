# SPDX-License-Identifier: GPL-3.0-or-later
"""Every block with a stock name: how programs make it, and what they then do to it."""

import dataclasses

import numpy as np
import pmt

from catalogue import STOCK_SUFFIXES, TUNING_SUFFIXES
from streams import DTYPES, noise


@dataclasses.dataclass
class Namesake:
    name: str
    arguments: dict  # by the stock keywords, in their order
    rate: float = 1
    others: tuple = ()  # of changes to the arguments
    setters: tuple = ()  # of a method and its arguments, by the stock keywords
    messages: tuple = ()  # of a port and a message
    limit_db: float = -110

    def __str__(self):
        return self.name

    def make(self, module, **changes):
        return getattr(module, self.name)(**{**self.arguments, **changes})

    @property
    def suffix(self):
        return self.name.rsplit("_", 1)[1]

    def signal(self, count):
        return noise(count, self.suffix[0])

    @property
    def dtype(self):
        return DTYPES[self.suffix[1]]


def taps_of(suffix, count=60, seed=1):
    return (noise(count, suffix[2], seed) * (100 if suffix == "fsf" else 1)).tolist()


def fir(family, suffix, rate, before, after={}, setters=(), **options):
    return Namesake(
        f"{family}_{suffix}",
        {**before, "taps": taps_of(suffix), **after},
        rate,
        setters=(("set_taps", {"taps": taps_of(suffix, seed=2)}), *setters),
        **options,
    )


def iir(suffix):
    b, a = taps_of(suffix, 3), [1, *(np.array(taps_of(suffix, 2, 3)) / 8)]
    return Namesake(
        f"iir_filter_{suffix}",
        {"fftaps": b, "fbtaps": a, "oldstyle": False},
        others=({"oldstyle": True}, {"fftaps": []}, {"fbtaps": [0, 0.5]}),
        setters=(("set_taps", {"fftaps": a, "fbtaps": a[:2]}),),
    )


RETUNES = (
    ("freq", pmt.cons(pmt.intern("any key"), pmt.from_double(2))),
    ("freq", pmt.cons(pmt.PMT_NIL, pmt.from_double(2))),
    ("freq", pmt.cons(pmt.intern("gain"), pmt.from_long(2))),
    ("freq", pmt.to_pmt({"gain": 1.0, "freq": 2.0})),
)

NAMESAKES = [
    *(
        fir("fir_filter", s, 1 / 4, {"decimation": 4}, {}, [("set_decimation", {"decimation": 3})])
        for s in STOCK_SUFFIXES
    ),
    *(
        fir(
            "fft_filter",
            s,
            1,
            {"decimation": 1},
            {"nthreads": 1},
            [("set_nthreads", {"n": 2}), ("set_decimation", {"decimation": 1})],
            others=({"nthreads": 0}, {"decimation": 3}),
        )
        for s in ["ccc", "ccf", "fff"]
    ),
    *(
        fir(
            "interp_fir_filter",
            s,
            3,
            {"interpolation": 3},
            {},
            [("set_interpolation", {"interpolation": 3})],
        )
        for s in STOCK_SUFFIXES
    ),
    *(
        fir(
            "rational_resampler",
            s,
            3 / 2,
            {"interpolation": 3, "decimation": 2},
            {"fractional_bw": 0},
            others=(
                {"fractional_bw": -1},
                {"fractional_bw": 0.5},
                {"taps": [], "fractional_bw": -1},
                {"interpolation": 2, "decimation": 5},
            ),
        )
        for s in STOCK_SUFFIXES
    ),
    *(
        fir(
            "freq_xlating_fir_filter",
            s,
            1 / 4,
            {"decimation": 4},
            {"center_freq": 1, "sampling_freq": 8},
            [("set_decimation", {"decimation": 4})],
            others=({"sampling_freq": -8}, {"center_freq": 6}),
            messages=RETUNES,
            limit_db=-65,  # The stock oscillator drifts.
        )
        for s in TUNING_SUFFIXES
    ),
    *(iir(s) for s in ["ffd", "ccf", "ccd", "ccc", "ccz"]),
]
