# SPDX-License-Identifier: GPL-3.0-or-later
"""Filters that take a radio's own integers."""

import numpy as np
import pytest
from gnuradio import fastconv
from scipy import signal

from streams import chunked, error_db, noise, on_every_target, refused, run, run_rig, tag

# The number, its zero and its full scale.
RAW = {"cu8": (np.uint8, 127.5, 127.5), "sc8": (np.int8, 0, 128), "sc16": (np.int16, 0, 32768)}
FILTERS = {
    "fir_filter_ccf": (3, noise(200)),
    "fir_filter_ccc": (1, noise(2000, "c")),
    "freq_xlating_fir_filter_ccf": (8, noise(97), 1.1, 8),
    "freq_xlating_fir_filter_ccc": (5, noise(60, "c"), -3, 8),
    "tuner_bank_ccf": (6, noise(90), np.linspace(-3, 2.9, 19), 8),
}
every_type = pytest.mark.parametrize("in_type", RAW)


def raw_and_scaled(in_type, count):
    number, zero, full_scale = RAW[in_type]
    limits = np.iinfo(number)
    x = np.random.default_rng(count).integers(limits.min, limits.max, (count, 2), number, True)
    return x, (x - float(zero)) / full_scale @ [1, 1j]


@on_every_target
def test_the_samples_are_those_of_the_equation():
    for in_type in RAW:
        x, scaled = raw_and_scaled(in_type, 100_001)
        taps = noise(50)
        for largest in (100, 200_000):
            kernel = fastconv.kernel.fir_filter_ccf(3, taps, in_type=in_type)
            y = np.concatenate([chunked(kernel, x, largest), kernel.flush()])
            assert error_db(y, signal.upfirdn(taps.astype(float), scaled, 1, 3)) < -120


@every_type
@pytest.mark.parametrize("name", FILTERS)
def test_kernel_and_block_give_what_they_give_on_floats(name, in_type):
    x, scaled = raw_and_scaled(in_type, 70_000)
    plain = getattr(fastconv.kernel, name)(*FILTERS[name])
    expected = np.concatenate([plain.process(scaled), plain.flush()])
    kernel = getattr(fastconv.kernel, name)(*FILTERS[name], in_type=in_type)
    assert error_db(np.concatenate([kernel.process(x), kernel.flush()]), expected) < -115
    block = getattr(fastconv, name)(*FILTERS[name], in_type=in_type)
    block.set_flush(True)
    assert block.input_signature().sizeof_stream_item(0) == x[0].nbytes
    assert error_db(run(block, x, "F"), expected) < -115


@every_type
def test_a_sample_does_not_depend_on_its_place(in_type):
    x, _ = raw_and_scaled(in_type, 5000)
    kernel = fastconv.kernel.fir_filter_ccf(1, [1], "direct", in_type=in_type)
    assert np.array_equal(chunked(kernel, x, 40), kernel.process(x))


def test_a_tag_counts_pairs():
    block = fastconv.fir_filter_ccf(4, [1], in_type="cu8")
    assert run_rig(block, np.zeros((100, 2), np.uint8), "F", [tag(40)]).tags() == [(10, 40)]


def test_what_does_not_fit_is_refused():
    refused(lambda: fastconv.fir_filter_ccf(1, [1], in_type="s16"), "in_type", "s16", "cu8")
    kernel = fastconv.kernel.fir_filter_ccf(1, [1], in_type="cu8")
    refused(lambda: kernel.process([[0, -1]]), "x[1]", "0 to 255")
    refused(lambda: kernel.process(np.zeros(8, np.uint8)), "(n, 2)")
