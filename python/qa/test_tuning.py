# SPDX-License-Identifier: GPL-3.0-or-later
from fractions import Fraction

import numpy as np
import pmt
import pytest
from gnuradio import fastconv
from scipy import signal

from catalogue import TUNING_SUFFIXES
from streams import assert_stock_samples, chunked, error_db, live, noise, post

kernel = fastconv.kernel


def tuned(taps, x, turns, decimation):
    mixed = x * np.exp(-2j * np.pi * turns)
    return signal.lfilter(taps, 1, mixed)[::decimation]


@pytest.mark.parametrize("suffix", TUNING_SUFFIXES)
def test_tuning_equals_its_equation_and_the_stock_block(suffix):
    name, taps, x = (
        f"freq_xlating_fir_filter_{suffix}",
        noise(64, suffix[2], 1),
        noise(20_000, suffix[0]),
    )
    ours = getattr(kernel, name)(3, taps, -123.4, 1000)
    assert (
        error_db(chunked(ours, x), tuned(taps, x, -0.1234 * (np.arange(len(x)) + 31.5), 3)) < -120
    )
    # The stock oscillator is in single precision.
    assert_stock_samples(
        name, decimation=3, taps=taps.tolist(), center_freq=123.4, sampling_freq=1000, limit_db=-70
    )


def test_phase_error_after_1e8_samples():
    ours, ones = kernel.freq_xlating_fir_filter_ccf(1, [1], 123456.789, 1e6), np.ones(99_991, "F")
    y = np.empty_like(ones)
    for _ in range(1001):
        ours.process(ones, y)
    turns = Fraction(123456.789) / 10**6 * (1001 * len(ones) - 1) % 1
    assert abs(np.angle(y[-1] * np.exp(2j * np.pi * float(turns)))) < 1e-6


@pytest.mark.parametrize(
    "retune",
    [
        lambda block: block.set_center_freq(200),
        lambda block: post(block, "freq", pmt.cons(pmt.intern("freq"), pmt.from_long(200))),
        lambda block: post(block, "freq", pmt.to_pmt({"gain": 1, "freq": 200.0})),
    ],
)
def test_a_retune_keeps_the_phase_and_is_tagged(retune):
    taps, x = noise(21, seed=1), noise(2000, "c")
    with live(fastconv.freq_xlating_fir_filter_ccf(2, taps, 130, 1000), x.dtype) as rig:
        post(rig.block, "freq", pmt.cons(pmt.intern("gain"), pmt.from_long(5)))
        rig.send(x[:601])
        rig.wait_for(301)
        retune(rig.block)
        rig.send(x[601:])
    turns = np.cumsum(np.r_[1.3, np.full(601, 0.13), np.full(1398, 0.2)])
    assert error_db(rig.output(), tuned(taps, x, turns, 2)) < -120
    assert rig.tags("freq") == [(301, 200)] and rig.block.center_freq() == 200
