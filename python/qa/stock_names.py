# SPDX-License-Identifier: GPL-3.0-or-later
"""Every block with a stock name: how programs make it, and what they then do to it."""

import dataclasses
import operator

import numpy as np
import pmt
from gnuradio.fft import window

from catalogue import STOCK_SUFFIXES, TUNING_SUFFIXES
from streams import DTYPES, error_db, noise


@dataclasses.dataclass
class Namesake:
    name: str
    arguments: dict  # by the stock keywords, in their order
    rate: float = 1
    others: tuple = ()  # of changes to the arguments
    setters: tuple = ()  # of a method and its arguments, by the stock keywords
    messages: tuple = ()  # of a port and a message
    limit_db: float = -110
    getters: tuple = ()
    hierarchical: bool = False  # in stock

    def __str__(self):
        return self.name

    def kind(self, module):
        return operator.attrgetter(self.name)(module)

    def make(self, module, **changes):
        return self.kind(module)(**{**self.arguments, **changes})

    @property
    def suffix(self):
        return self.name.rsplit("_", 1)[1]

    def signal(self, count):
        return noise(count, self.suffix[0])

    def assert_alike(self, stock, ours):
        """Stock drops the last block, and its resamplers can read past their input."""
        stock = stock[:-8]
        assert len(ours) * 0.9 < len(stock) <= len(ours)
        if ours.dtype.kind == "i" or not stock.any():
            assert np.abs(ours[: len(stock)] - stock).max() <= (ours.dtype.kind == "i")
            assert np.mean(ours[: len(stock)] != stock) < 0.01  # Only near ties may differ.
        else:
            assert error_db(ours[: len(stock)], stock) < self.limit_db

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


def arbitrary(suffix, rate):
    return fir(
        "pfb_arb_resampler",
        suffix,
        rate,
        {"rate": rate},
        {"filter_size": 8},
        [("set_rate", {"rate": 0.4}), ("set_phase", {"ph": 2.0})],
        others=({"filter_size": 3, "rate": 0.75}, {"filter_size": 64}, {"filter_size": 1}),
        getters=(
            *("taps", "taps_per_filter", "phase", "group_delay"),
            *("interpolation_rate", "decimation_rate", "fractional_rate"),
        ),
    )


def mmse(suffix, ratio):
    return Namesake(
        f"mmse_resampler_{suffix}",
        {"phase_shift": 0.3, "resamp_ratio": ratio},
        1 / ratio,
        others=({"phase_shift": 1}, {"phase_shift": 0, "resamp_ratio": 9.7}),
        setters=(("set_mu", {"mu": 0.7}), ("set_resamp_ratio", {"resamp_ratio": 0.31})),
        messages=(("msg_in", pmt.to_pmt({"resamp_ratio": 1.7, "mu": 0.1, "other": 1})),),
        getters=("mu", "resamp_ratio"),
        limit_db=-100,  # The stock table has six digits.
    )


def wrapper(name, suffix, rate, before, after, setters=(), others=(), **options):
    others = ({"taps": None, "atten": 60}, *others)
    options.update(others=others, hierarchical=True)
    return fir(f"pfb.{name}", suffix, rate, before, after, setters, **options)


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
    *(arbitrary(s, rate) for s, rate in [("ccc", 0.5), ("ccf", 0.8), ("fff", 4)]),
    *(mmse(s, ratio) for s, ratio in [("cc", 1.0013), ("ff", 0.37)]),
    *(
        Namesake(
            f"dc_blocker_{s}",
            {"D": 32, "long_form": True},
            others=({"long_form": False}, {"D": 1001}),
            getters=("group_delay",),
        )
        for s in ["cc", "ff"]
    ),
    *(
        Namesake(
            f"single_pole_iir_filter_{s}",
            {"alpha": 0.1, "vlen": 1},
            others=({"alpha": 0}, {"alpha": 1}),
            setters=(("set_taps", {"alpha": 0.5}),),
        )
        for s in ["cc", "ff"]
    ),
    Namesake(
        "hilbert_fc",
        {"ntaps": 65, "window": window.WIN_HAMMING, "param": 6.76},
        others=({"ntaps": 2}, {"window": window.WIN_KAISER, "param": 3}),
    ),
    Namesake("filter_delay_fc", {"taps": taps_of("fff")}, others=({"taps": [1, 2, 3]},)),
    fir(
        "freq_xlating_fft_filter",
        "ccc",
        1 / 4,
        {"decim": 4},
        {"center_freq": 1, "samp_rate": 9},
        [("set_center_freq", {"center_freq": -2}), ("set_nthreads", {"nthreads": 2})],
        limit_db=-65,
        hierarchical=True,
    ),
    *(
        wrapper(
            "arb_resampler", s, 0.8, {"rate": 0.8}, {"flt_size": 8}, [("set_rate", {"rate": 2})]
        )
        for s in ["ccc", "ccf", "fff"]
    ),
    wrapper("interpolator", "ccf", 3, {"interp": 3}, {}),
    wrapper(
        "decimator",
        "ccf",
        1 / 5,
        {"decim": 5},
        # With FFT filters, the stock block's set_taps() shifts the stream.
        {"channel": 2, "atten": 100, "use_fft_rotators": True, "use_fft_filters": False},
        [("set_channel", {"chan": 3})],
        [{"channel": 7, "use_fft_rotators": False, "use_fft_filters": True}],
    ),
    wrapper(
        "channelizer",
        "ccf",
        1 / 6,
        {"numchans": 6},
        {"oversample_rate": 1},
        [("set_channel_map", {"newmap": [5, 0, 0, 1, 3, 2]})],
        [{"oversample_rate": rate} for rate in (1.2, 1.5, 2, 3, 6)],
        getters=("taps",),
    ),
]
