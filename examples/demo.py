#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Filters noise in a flowgraph, and shows the error and the speed beside the stock block."""

import time

import numpy as np
from gnuradio import blocks, fastconv, filter, gr

TAPS = filter.firdes.low_pass(1, 1e6, 100e3, 9.4e3)


def error_db() -> float:
    x = np.random.default_rng(0).standard_normal(200_000, np.float32).view(np.complex64)
    top, sink = gr.top_block(), blocks.vector_sink_c()
    top.connect(blocks.vector_source_c(x), fastconv.fir_filter_ccf(1, TAPS), sink)
    top.run()
    exact = np.convolve(x.astype(complex), TAPS)[: len(x)]
    return 20 * np.log10(np.linalg.norm(sink.data() - exact) / np.linalg.norm(exact))


def million_samples_a_second(block: gr.basic_block) -> float:
    top, sink = gr.top_block(), blocks.null_sink(gr.sizeof_gr_complex)
    top.connect(blocks.null_source(gr.sizeof_gr_complex), block, sink)
    start = time.perf_counter()
    top.start()
    time.sleep(1)
    top.stop()
    top.wait()
    return sink.nitems_read(0) / (time.perf_counter() - start) / 1e6


def main() -> None:
    print(
        f"A low-pass filter of {len(TAPS)} taps on complex samples, with {fastconv.simd_target()}"
    )
    print(f"error against the definition  {error_db():6.1f} dB")
    stock = million_samples_a_second(filter.fft_filter_ccf(1, TAPS))
    print(f"filter.fft_filter_ccf         {stock:6.1f} MS/s")
    ours = million_samples_a_second(fastconv.fft_filter_ccf(1, TAPS))
    print(f"fastconv.fft_filter_ccf       {ours:6.1f} MS/s, {ours / stock:.1f} times as fast")


if __name__ == "__main__":
    main()
