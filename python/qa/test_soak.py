# SPDX-License-Identifier: GPL-3.0-or-later
"""A chain of blocks runs past 2^32 samples, with setters and tags at work."""

import ctypes
import threading
import time

import numpy as np
import pmt
from gnuradio import blocks, fastconv, gr

COUNT = 2**32 + 2**25 + 13
TAG_SPACING = 10_000_019
TURNS = 12_345_677  # in 2^30 samples
GAINS = np.arange(1, 8)
LAST = 100


class MallocInfo(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_size_t * 10)]


MALLINFO = ctypes.CFUNCTYPE(MallocInfo)(("mallinfo2", ctypes.CDLL(None)))


def heap_bytes():
    """What is allocated. The resident size also grows as old allocations are first touched."""
    counts = MALLINFO().counts
    return counts[4] + counts[7]  # in mappings of their own, and in arenas


def test_counts_phase_and_memory():
    # Each change is to coefficients that give the same samples.
    source = blocks.tags_strobe(8, pmt.to_pmt([1.0, 0.0, 0.0]), TAG_SPACING, pmt.intern("h"))
    tuner = fastconv.freq_xlating_fir_filter_ccf(1, [1], TURNS, 2**30)
    tuner.set_taps_tag("h")
    periodic = fastconv.ptv_iir_filter_ccd(GAINS[:, None], np.ones((7, 1)))
    resampler = fastconv.rational_resampler_ccf(3, 20, [1, 1, 1])
    recursive = fastconv.sos_filter_ccd([[1, 0, 0, 1, 0, 0]])
    noutputs = -(-COUNT * 3 // 20)
    end, thinned = blocks.vector_sink_c(), blocks.vector_sink_c()

    top = gr.top_block()
    offset, head = blocks.add_const_cc(1), blocks.head(8, COUNT)
    for stock in (source, offset, head):
        stock.set_min_output_buffer(1 << 16)
    # Scratch space grows with the calls, so these are as large at the start as they will ever be.
    for ours in (tuner, periodic, resampler, recursive):
        ours.set_buffer_items(1 << 15)
        ours.set_max_noutput_items(1 << 15 if ours in (tuner, periodic) else 1 << 12)
    top.connect(source, offset, head, tuner, periodic, resampler, recursive)
    top.connect(recursive, blocks.skiphead(8, noutputs - LAST), end)
    # Each of the tuner's setters adds a tag. The thinned stream's buffer and sink would keep all.
    gate = blocks.tag_gate(8)
    gate.set_single_key("freq")
    gate.set_min_output_buffer(1 << 16)
    top.connect(recursive, gate, fastconv.fir_filter_ccf(100_000, [1]), thinned)

    top.start()
    runner = threading.Thread(target=gr.top_block_wait_unlocked, args=(top._impl,))
    runner.start()
    heap = []
    while runner.is_alive():
        extra = len(heap) % 2
        tuner.set_taps([1] + [0] * extra)
        resampler.set_taps([1, 1, 1] + [0] * extra)
        recursive.set_sos([[1, 0, 0, 1, 0, 0]] * (1 + extra))
        heap.append(heap_bytes())
        time.sleep(0.05)

    assert (tuner.nitems_written(0), recursive.nitems_written(0)) == (COUNT, noutputs)
    assert periodic.phase() == COUNT % 7
    n = np.arange(noutputs - LAST, noutputs) * 20 // 3
    expected = GAINS[n % 7] * np.exp(-2j * np.pi * (n * TURNS % 2**30) / 2**30)
    assert np.abs(np.array(end.data()) / expected - 1).max() < 1e-5

    places = [(offset * 3 + 10) // 20 for offset in range(TAG_SPACING, COUNT, TAG_SPACING)]
    offsets = [tag.offset for tag in thinned.tags() if str(tag.key) == "h"]
    assert offsets == [(p + 50_000) // 100_000 for p in places]
    # The sinks and buffers keep about 200 kB of the source's tags and of samples.
    assert max(heap[len(heap) // 4 :]) - heap[len(heap) // 4] < 400_000
