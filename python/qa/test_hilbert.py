# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import blocks, fastconv, filter, gr

from streams import chunked, error_db, noise, refused


@pytest.mark.parametrize("ntaps", [1, 2, 65, 5000])
def test_the_real_part_is_the_input_to_the_bit(ntaps):
    x, taps = noise(20_000), noise(ntaps, seed=1)
    y = chunked(fastconv.kernel.filter_delay_fc(taps), x)
    assert np.array_equal(y.real, np.pad(x, ((ntaps - 1) // 2, 0))[: len(x)])
    assert error_db(y.imag, np.convolve(x.astype(float), taps)[: len(x)]) < -120


@pytest.mark.parametrize("max_items", [7, 1 << 20])
def test_a_second_input_is_the_one_that_is_filtered(max_items):
    def output(module):
        top, sink, block = gr.top_block(), blocks.vector_sink_c(), module.filter_delay_fc(range(30))
        top.connect(blocks.vector_source_f(noise(9000)), block, sink)
        top.connect(blocks.vector_source_f(noise(9000, seed=1)), (block, 1))
        top.run(max_items)
        return np.array(sink.data())

    assert error_db(output(fastconv), output(filter)) < -120


def test_a_cosine_becomes_one_sided():
    y = fastconv.kernel.hilbert_fc(64).process(np.cos(np.arange(1000)))
    assert error_db(y[64:], np.exp(1j * np.arange(32, 968))) < -45


def test_bad_arguments_are_refused():
    refused(lambda: fastconv.hilbert_fc(0), "ntaps is 0")
    refused(lambda: fastconv.hilbert_fc(9, 99), "window 99")
