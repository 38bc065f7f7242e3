# SPDX-License-Identifier: GPL-3.0-or-later
"""The DC blocker and the one-pole filter."""

import numpy as np
import pytest
from gnuradio import fastconv, filter
from scipy import signal

from streams import chunked, error_db, noise, on_every_target, refused, run


def without_dc(x, length, long_form):
    mean = np.ones(1)
    for _ in range(4 if long_form else 2):
        mean = np.convolve(mean, np.ones(length) / length)
    mean[len(mean) // 2] -= 1
    return signal.fftconvolve(x.astype(complex), -mean)[: len(x)]


@on_every_target
def test_the_dc_blocker_follows_its_equation():
    for suffix in ("cc", "ff"):
        for length in (2, 3, 32, 1024, 3001):
            for long_form in (False, True):
                x = noise(50_000, suffix[0], length)
                kernel = getattr(fastconv.kernel, f"dc_blocker_{suffix}")(length, long_form)
                assert error_db(chunked(kernel, x), without_dc(x, length, long_form)) < -120


def test_a_sample_is_its_own_mean():
    assert not fastconv.kernel.dc_blocker_ff(1).process(noise(100)).any()


def test_the_dc_blocker_does_not_drift():
    x, kernel = noise(2**15 + 1) + 10, fastconv.kernel.dc_blocker_ff(100)
    y = np.empty_like(x)
    for _ in range(2**17):
        kernel.process(x, y)
    assert error_db(y, without_dc(np.tile(x, 2), 100, True)[len(x) :]) < -110


@pytest.mark.parametrize("bad, span", [(np.nan, 2500), (1e30, 8000)])
def test_the_dc_blocker_forgets_a_bad_sample(bad, span):
    x = noise(60_000, "c")
    expected = without_dc(x, 32, True)
    x[1000] = bad
    y = chunked(fastconv.kernel.dc_blocker_cc(32, True), x)
    assert error_db(y[1000 + span :], expected[1000 + span :]) < -120


@on_every_target
def test_the_one_pole_filter_follows_its_equation():
    for suffix in ("cc", "ff"):
        for vlen in (1, 2, 3, 4, 8, 37):
            for alpha in (1, 0.3, 1e-6):
                x = noise((9000, vlen), suffix[0], vlen).squeeze()
                kernel = getattr(fastconv.kernel, f"single_pole_iir_filter_{suffix}")(alpha, vlen)
                expected = signal.lfilter([alpha], [1, alpha - 1], x.astype(complex), 0)
                assert error_db(chunked(kernel, x), expected) < -135


@pytest.mark.parametrize("vlen", [1, 2, 19])
def test_a_bad_sample_spoils_one_output_of_one_element(vlen):
    x = noise((5000, vlen))
    x[1234, -1] = np.inf
    y = fastconv.kernel.single_pole_iir_filter_ff(0.1, vlen).process(x.squeeze())
    assert np.argwhere(~np.isfinite(y.reshape(x.shape))).tolist() == [[1234, vlen - 1]]


def test_vectors_are_averaged_as_stock_does():
    x = noise((300, 1024), "c")
    stock, ours = (run(m.single_pole_iir_filter_cc(0.2, 1024), x) for m in (filter, fastconv))
    assert error_db(ours, stock) < -120


def test_bad_arguments_are_refused():
    refused(lambda: fastconv.dc_blocker_ff(0), "D is 0")
    refused(lambda: fastconv.single_pole_iir_filter_ff(1.5), "alpha is 1.5")
    refused(lambda: fastconv.single_pole_iir_filter_cc(0.5, -1), "vlen is -1")
