# SPDX-License-Identifier: GPL-3.0-or-later
"""Each documented limit is refused before the memory for it is taken."""

import resource
import threading
import time

import numpy as np
import pytest
from gnuradio import fastconv as f

from streams import refused

SPARE_BYTES = 400 << 20


def ones(*shape, dtype=np.float32):
    """They take no memory."""
    return np.broadcast_to(dtype(1), shape)


@pytest.fixture(autouse=True)
def memory_cap():
    before = resource.getrlimit(resource.RLIMIT_AS)
    with open("/proc/self/statm") as sizes:
        used = int(sizes.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + SPARE_BYTES, before[1]))
    yield
    resource.setrlimit(resource.RLIMIT_AS, before)


@pytest.mark.parametrize(
    "call, limit",
    [
        (lambda: f.fir_filter_fff(1, ones(2**24 + 1)), 2**24),
        (lambda: f.fir_filter_ccc(1, ones(2**40)), 2**24),
        (lambda: f.fir_filter_fff(1, range(2**40)), 2**24),
        (lambda: f.fir_filter_fff(2**20 + 1, [1]), 2**20),
        (lambda: f.fir_filter_fff(2**14 + 1, [1], "overlap_save"), 2**14),
        (lambda: f.fir_filter_fff(1, [1], "overlap_save", 2**24 + 1), 2**24),
        (lambda: f.fir_filter_fff(1, [1]).set_crossfade(2**24 + 1), 2**24),
        (lambda: f.fir_filter_fff(1, [1]).set_buffer_items(2**26 + 1), 2**26),
        (lambda: f.fft_filter_fff(1, [1], 257), 256),
        (lambda: f.interp_fir_filter_ccc(2**20 + 1, [1]), 2**20),
        (lambda: f.rational_resampler_ccf(2**20 - 1, 2**20), 2**24),
        (lambda: f.rational_resampler_ccf(1, 2, [], 0.49999997), 2**24),
        (lambda: f.ptv_fir_filter_fff(ones(2**16 + 1, 1)), 2**16),
        (lambda: f.ptv_fir_filter_fff(ones(2**16, 2**16)), 2**24),
        (lambda: f.ptv_iir_filter_ffd([[1]], ones(1, 258)), 257),
        (lambda: f.sos_filter_ffd(ones(4097, 6)), 4096),
        (lambda: f.iir_filter_ffd([1], ones(2**14 + 1)), 2**14),
        (lambda: f.state_space_filter_ffd(ones(257, 257), ones(257), ones(257), 0), 256),
        (lambda: f.ntt_filter(ones(2**24 + 1, dtype=np.int8)), 2**24),
        (lambda: f.cyclic_convolver(ones(2**20 + 1)), 2**20),
        (lambda: f.da_fir_filter(ones(1000), table_bits=24), 256),
        (lambda: f.da_fir_filter([1], table_bits=25), 24),
        (lambda: f.da_iir_filter(ones(257, 1), ones(257, 1)), 256),
        (lambda: f.da_iir_filter(ones(257), [1]), 256),
        (lambda: f.tuner_bank_ccf(2**16 + 1, [1], [0], 1, "drop"), 2**16),
        (lambda: f.tuner_bank_ccf(1, ones(2**16 + 1), [0], 1, "drop"), 2**16),
        (lambda: f.channelizer_ccf(2**16 + 1, []), 2**16),
        (lambda: f.synthesizer_ccf(4096, [], 4096), 8192),
        (lambda: f.wavelet_analysis_ff("haar", 17), 16),
        (lambda: f.wavelet_analysis_ff(ones(130), 1), 128),
        (lambda: f.block_matrices(([1], [1, 0.5]), 10**6), 8192),
        (lambda: f.lift(ones(10_000, 2)), 8192),
        (lambda: f.max_transform_length(2**81), "2^80"),
    ],
)
def test_past_the_limit(call, limit):
    start = time.process_time()
    refused(call, str(limit))
    assert time.process_time() - start < 2


def test_memory_grows_in_proportion_to_the_taps():
    x = np.ones(100, np.float32)
    assert f.kernel.fir_filter_fff(1, ones(1_000_000)).process(x)[-1] == pytest.approx(100, abs=0.1)
    assert f.kernel.da_fir_filter(ones(1_000_000)).process(x)[-1] == 100


@pytest.mark.parametrize("getter", ["method", "block_size"])
def test_a_getter_that_waits_lets_other_threads_run(getter):
    kernel = f.kernel.fir_filter_fff(1, np.ones(200_000), "direct")
    busy = threading.Thread(target=kernel.process, args=(np.ones(200_000, np.float32),))
    waiting = threading.Thread(target=getattr(kernel, getter))
    busy.start()
    time.sleep(0.02)
    waiting.start()
    time.sleep(0.02)
    assert waiting.is_alive()
    waiting.join()


@pytest.mark.parametrize("interpolation, ntaps", [(100_000, 800_000), (2**20, 2**20)])
def test_a_very_large_interpolator_needs_little_memory(interpolation, ntaps):
    y = f.kernel.interp_fir_filter_ccf(interpolation, ones(ntaps)).process([1, 2])
    assert y[-1] == (3 if ntaps > interpolation else 2)
