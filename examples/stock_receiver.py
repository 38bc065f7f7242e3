#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""A narrow FM receiver of stock blocks alone, to try under `fastconv run`.

It hears a made-up station for three seconds, at the pace of a radio.
"""

from gnuradio import analog, blocks, filter, gr

RATE, STATION = 2_400_000, 300e3

channel = filter.firdes.low_pass(1, RATE, 8e3, 4e3)
top = gr.top_block()
top.connect(
    analog.sig_source_c(RATE, analog.GR_COS_WAVE, STATION, 1),
    blocks.head(gr.sizeof_gr_complex, 3 * RATE),
    blocks.throttle(gr.sizeof_gr_complex, RATE),
    filter.freq_xlating_fir_filter_ccf(50, channel, STATION, RATE),
    analog.nbfm_rx(48_000, 48_000),
    blocks.null_sink(gr.sizeof_float),
)
top.run()
