# SPDX-License-Identifier: GPL-3.0-or-later
"""One small instance of every block, for the tests that hold all of them to one promise."""

import dataclasses
from fractions import Fraction
from typing import Callable

import numpy as np
import pmt
import pywt
from gnuradio import fastconv

from streams import noise

STOCK_SUFFIXES = ["ccc", "ccf", "fcc", "fff", "fsf", "scc"]
ORTHOGONAL = [pywt.Wavelet(name).dec_lo for name in ("db4", "db2")]
TUNING_SUFFIXES = ["ccc", "ccf", "fcc", "fcf", "scc", "scf"]


@dataclasses.dataclass
class Case:
    name: str
    arguments: Callable  # of the coefficients
    coefficients: list  # two sets, the second no longer than the first
    signal: Callable  # of a length
    rate: Fraction = Fraction(1)
    setter: str = "set_taps"  # "" if the coefficients are fixed
    getter: Callable = lambda target: target.taps()
    several: bool = False  # the coefficients are several arguments
    exact: bool = False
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
            if np.isscalar(value):
                return pmt.from_double(value)
            if np.ndim(value[0]) == 0:
                return pmt.to_pmt(np.asarray(value, complex if np.iscomplexobj(value) else float))
            return pmt.make_tuple(*map(convert, value))

        return convert(self.coefficients[which])


def samples(kind, *item_shape):
    return lambda count: noise((count, *item_shape), kind)


def fir_case(name, arguments, rate, shape=(90,), **options):
    given, _, tap = name[-3:]
    taps = [noise(shape, tap, seed) * 50 for seed in (1, 2)]
    return Case(name, arguments, taps, samples(given), Fraction(rate), **options)


def fixed_case(name, arguments, rate=1):
    return Case(name, lambda _: arguments, [None], samples(name[-2]), Fraction(rate), setter="")


def joined_rows(target):
    return np.ravel(target.taps(), "F")


def iir_case(name, make, rate=1, **options):
    """`make(seed, kind)` gives the coefficients."""
    decimation = [] if rate == 1 else [int(1 / Fraction(rate))]
    several = "sos" not in name
    return Case(
        name,
        lambda taps: [*(taps if several else [taps]), *decimation],
        [make(seed, name[-1]) for seed in (1, 2)],
        samples(name[-3]),
        Fraction(rate),
        several=several,
        **options,
    )


def feedback(shape, kind, seed):
    a = noise(shape, kind, seed + 2) / 8
    a[..., 0] = 1
    return a


def sections(seed, kind):
    return np.hstack([noise((5, 3), kind, seed), feedback((5, 3), kind, seed)])


def polynomials(seed, kind, *rows):
    return noise((*rows, 4), kind, seed), feedback((*rows, 4), kind, seed)


def matrices(seed, kind):
    return noise((3, 3), kind, seed) / 4, noise(3, kind, seed), noise(3, kind, seed + 2), seed


def integers(bits, *item_shape):
    def signal(count):
        values = np.random.default_rng(count).integers(0, 2**bits, (count, *item_shape))
        return (values - 2 ** (bits - 1)).astype(np.int8 if bits <= 8 else np.int16)

    return signal


def integer_case(name, arguments, signal, rate=1, ntaps=300):
    taps = [noise(ntaps, "s", seed) for seed in (1, 2)]
    return Case(name, lambda h: (h, *arguments), taps, signal, Fraction(rate), exact=True)


CASES = [
    fir_case("channelizer_ccf", lambda h: (6, h, 2, [5, 0, 2]), "1/3"),
    dataclasses.replace(
        fir_case("synthesizer_ccf", lambda h: (6, h, 2, [5, 0]), 3), signal=samples("c", 2)
    ),
    fir_case("tuner_bank_ccf", lambda h: (6, h, np.linspace(-3, 2.9, 19), 8), "1/6"),
    fir_case("tuner_bank_fcf", lambda h: (6, h, [1.1, -2], 8), "1/6"),
    Case("wavelet_analysis_ff", lambda h: (h, 3), ORTHOGONAL, samples("f"), Fraction(1, 8)),
    Case("wavelet_synthesis_ff", lambda h: (h, 2), ORTHOGONAL, samples("f", 4), Fraction(4)),
    integer_case("ntt_filter", ("sc16", "auto", 6), integers(16, 2), "1/6"),
    dataclasses.replace(
        integer_case(
            "ntt_filter", ("s16", "auto", 2, 0, "floor", "wrap", "auto", 30, 3), integers(16)
        ),
        rate=Fraction(3, 2),
        label=" 3/2",
    ),
    *(
        Case(
            "cic_filter",
            lambda _, rate=rate: (4, rate.denominator, rate.numerator, 2, "sc16"),
            [None],
            integers(16, 2),
            rate,
            setter="",
            exact=True,
            label=f" {rate}",
        )
        for rate in (Fraction(1, 21), Fraction(3))
    ),
    integer_case("cyclic_convolver", (), integers(16, 3), ntaps=3),
    integer_case("da_fir_filter", ("s8", "s32", 1, 0, "floor", "refuse", 2, "odd"), integers(2)),
    Case(
        "da_iir_filter",
        lambda taps: taps,
        [([[5, 3]], [[16, -9, 3]]), ([[2, 7]], [[16, 4, 5]])],
        integers(16),
        several=True,
        exact=True,
    ),
    *(fir_case(f"fir_filter_{s}", lambda h: (6, h), "1/6") for s in STOCK_SUFFIXES),
    *(fir_case(f"fft_filter_{s}", lambda h: (1, h), 1) for s in ["ccc", "ccf", "fff"]),
    *(fir_case(f"interp_fir_filter_{s}", lambda h: (3, h), 3) for s in STOCK_SUFFIXES),
    *(fir_case(f"rational_resampler_{s}", lambda h: (3, 2, h), "3/2") for s in STOCK_SUFFIXES),
    fir_case("rational_resampler_ccf", lambda h: (147, 160, h), "147/160", 900, label=" 147/160"),
    *(fir_case(f"ptv_fir_filter_{s}", lambda h: (h,), 1, (7, 40)) for s in ["ccc", "ccf", "fff"]),
    *(
        fir_case(f"freq_xlating_fir_filter_{s}", lambda h: (4, h, 1.1, 8), "1/4")
        for s in TUNING_SUFFIXES
    ),
    *(
        iir_case(f"sos_filter_{s}", sections, rate, setter="set_sos", getter=lambda it: it.sos())
        for s, rate in [("ffd", 1), ("ccd", "1/6"), ("ccz", "1/50")]
    ),
    *(iir_case(f"iir_filter_{s}", polynomials) for s in ["ffd", "ccf", "ccd", "ccc", "ccz"]),
    *(
        iir_case(
            f"state_space_filter_{s}",
            matrices,
            "1/3",
            setter="set_matrices",
            getter=lambda target: target.matrices(),
        )
        for s in ["ffd", "ccd"]
    ),
    *(
        iir_case(f"ptv_iir_filter_{s}", lambda *given: polynomials(*given, 7))
        for s in ["ffd", "ccd"]
    ),
    *(
        fir_case(f"pfb_arb_resampler_{s}", lambda h, r=r: (r, h, 6), str(r), getter=joined_rows)
        for s, r in [("ccc", 1.0013), ("ccf", 0.3), ("fff", 2.5)]
    ),
    fixed_case("mmse_resampler_cc", (0.25, 1.375), "8/11"),
    fixed_case("mmse_resampler_ff", (0, 0.625), "8/5"),
    fixed_case("dc_blocker_cc", (32, True)),
    fixed_case("dc_blocker_ff", (100, False)),
    Case("single_pole_iir_filter_cc", lambda alpha: (alpha, 5), [0.1, 0.3], samples("c", 5)),
    Case("single_pole_iir_filter_ff", lambda alpha: (alpha,), [0.01, 0.5], samples("f")),
    fixed_case("hilbert_fc", (65,)),
    fixed_case("goertzel_fc", (8000, 21, 697), "1/21"),
    dataclasses.replace(fixed_case("chirp_z_vcc", (5, 7, 1, 2, 8)), signal=samples("c", 5)),
    Case("filter_delay_fc", lambda h: (h,), [noise(90), noise(41)], samples("f")),
    fir_case("freq_xlating_fft_filter_ccc", lambda h: (4, h, 1, 9), "1/4", getter=lambda x: x.taps),
]
