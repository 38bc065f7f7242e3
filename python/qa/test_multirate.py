# SPDX-License-Identifier: GPL-3.0-or-later
from fractions import Fraction

import numpy as np
import pmt
import pytest
from gnuradio import fastconv, filter
from hypothesis import given, settings, strategies as st
from scipy import signal

from catalogue import STOCK_SUFFIXES, TUNING_SUFFIXES
from streams import DTYPES, chunked, error_db, live, noise, post, refused, run

kernel = fastconv.kernel


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(st.integers(1, 40), st.integers(1, 40), st.integers(1, 3000), st.booleans())
def test_resamplers_equal_upfirdn(up, down, ntaps, keep_transient):
    taps, x = noise(ntaps, seed=1), noise(4000, "c")
    ours = kernel.rational_resampler_ccf(up, down, taps, keep_transient=keep_transient)
    late = 0 if keep_transient else -(-ntaps // up) - 1
    expected = signal.upfirdn(taps.astype(float), x.astype(complex), up)[late * up :: down]
    y = np.concatenate([chunked(ours, x), ours.flush()])
    assert error_db(y[: len(expected)], expected) < -120
    # With fewer taps than phases, the last input completes zeros that upfirdn leaves out.
    assert len(y) == len(expected) or ntaps < up


def assert_stock_samples(name, *arguments, limit_db=-120, **keywords):
    given, made = name[-3:-1]
    x = noise(4000, given)
    stock, ours = (
        run(getattr(m, name)(*arguments, **keywords), x, DTYPES[made]) for m in (filter, fastconv)
    )
    stock = stock[:-8]  # The stock resampler can read past its input.
    assert len(ours) * 0.95 < len(stock) <= len(ours)
    if made == "s":
        assert np.abs(ours[: len(stock)] - stock).max() <= 1
    else:
        assert error_db(ours[: len(stock)], stock) < limit_db


@pytest.mark.parametrize("suffix", STOCK_SUFFIXES)
def test_resamplers_give_the_stock_samples(suffix):
    taps = (noise(50, suffix[2]) * 99).tolist()
    assert_stock_samples(f"interp_fir_filter_{suffix}", interpolation=4, taps=taps)
    assert_stock_samples(f"rational_resampler_{suffix}", interpolation=6, decimation=4, taps=taps)
    assert_stock_samples(f"rational_resampler_{suffix}", 3, 2, fractional_bw=0.3)


@pytest.mark.parametrize(
    "up, down", [(147, 160), (3, 2), (1, 5), (48000, 44100), (960_000, 2_400_000), (1, 1), (5, 1)]
)
def test_the_default_design_is_the_stock_one(up, down):
    ours, stock = (m.rational_resampler_ccf(up, down) for m in (fastconv, filter))
    assert np.array_equal(np.trim_zeros(ours.taps(), "b"), np.trim_zeros(stock.taps(), "b"))
    assert (ours.interpolation(), ours.decimation()) == (stock.interpolation(), stock.decimation())
    assert_stock_samples("rational_resampler_ccf", up, down)


def test_the_default_design_passes_dc_and_stops_an_alias():
    def gain(frequency):
        tone = np.exp(2j * np.pi * frequency * np.arange(4000))
        return np.abs(kernel.rational_resampler_ccf(1, 4).process(tone))

    assert np.allclose(gain(0), 1, atol=1e-5) and gain(0.2).max() < 1e-3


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


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: fastconv.interp_fir_filter_fff(0, [1]), ["interpolation", "0"]),
        (lambda: fastconv.rational_resampler_fff(1, 0), ["decimation", "0"]),
        (lambda: fastconv.rational_resampler_fff(1, 2, [], 0.5), ["fractional_bw", "0.5"]),
        (lambda: fastconv.rational_resampler_fff(999_999, 1), ["taps", "16777216"]),
        (lambda: fastconv.freq_xlating_fir_filter_ccf(1, [1], 1, 0), ["sampling_freq", "0"]),
        (lambda: fastconv.freq_xlating_fir_filter_ccf(1, [1], np.nan, 1), ["center_freq", "nan"]),
    ],
)
def test_bad_arguments(call, words):
    refused(call, *words)


@pytest.mark.parametrize("ntaps", [7, 700, 9000])
@pytest.mark.parametrize("before, after", [(1, 5), (6, 1), (4, 3)])
def test_the_rate_can_change_in_mid_stream(ntaps, before, after):
    taps, x, cut = noise(ntaps, seed=1), noise(20_000, "c"), 10_001
    full = signal.lfilter(taps.astype(float), 1, x.astype(complex))
    for ours in (
        kernel.fir_filter_ccf(before, taps),
        kernel.fft_filter_ccf(before, taps),
        kernel.freq_xlating_fir_filter_ccf(before, taps, 0, 1),
    ):
        ours.process(x[:cut])
        ours.set_decimation(after)
        assert error_db(chunked(ours, x[cut:]), full[cut::after]) < -120

    ours = kernel.interp_fir_filter_ccf(after, taps)
    ours.process(x[:cut])
    ours.set_interpolation(after + before)
    expected = signal.upfirdn(taps.astype(float), x.astype(complex), after + before)
    y = chunked(ours, x[cut:])
    assert error_db(y, expected[cut * (after + before) :][: len(y)]) < -120
