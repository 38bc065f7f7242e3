# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import fastconv, filter
from hypothesis import given, settings, strategies as st
from scipy import signal

from catalogue import STOCK_SUFFIXES
from streams import assert_stock_samples, chunked, error_db, noise, refused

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
