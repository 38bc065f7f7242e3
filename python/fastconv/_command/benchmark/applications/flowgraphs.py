# SPDX-License-Identifier: GPL-3.0-or-later
"""Ordinary GNU Radio programs, which know nothing of fastconv.

Usage: flowgraphs.py NAME INPUT SECONDS [paced]. INPUT holds a second of signal. A short run
writes its samples to standard output, and then that many seconds are played flat out. If paced,
they come as from a radio, and ten times a second a line gives the lag in seconds.
"""

import os
import sys
import time
from typing import Any

import numpy as np
from gnuradio import analog, blocks, filter, gr

KEPT_OUTPUTS = 100_000
RADIO_CALL = 4096


def wfm_rcv_pll() -> list:
    return [analog.wfm_rcv_pll(384_000, 8, 75e-6)]


def wfm_rcv() -> list:
    return [analog.wfm_rcv(384_000, 8)]


def _tuner(frequency: float) -> Any:
    taps = filter.firdes.low_pass(1, 2.4e6, 12e3, 12e3)
    return filter.freq_xlating_fir_filter_ccf(25, taps, frequency, 2.4e6)


def nbfm_rx() -> list:
    return [_tuner(300e3), analog.nbfm_rx(48_000, 96_000)]


def nbfm_tx() -> list:
    speech = filter.fir_filter_fff(1, filter.firdes.band_pass(1, 48e3, 300, 3000, 200))
    return [speech, analog.nbfm_tx(48_000, 192_000), filter.rational_resampler_ccf(25, 2)]


def scanner() -> list:
    bank = gr.hier_block2("scanner", gr.io_signature(1, 1, 8), gr.io_signature(3, 3, 4))
    for port, frequency in enumerate((300e3, -500e3, 800e3)):
        levels = analog.pwr_squelch_cc(-60, 1e-3), analog.agc2_cc(0.1, 0.01)
        bank.connect(bank, _tuner(frequency), *levels, analog.nbfm_rx(48_000, 96_000), (bank, port))
    return [bank]


def scanner_behind_two_blocks() -> list:
    return [blocks.conjugate_cc(), blocks.multiply_const_cc(0.5), *scanner()]


def synthesizer() -> list:
    """Seven steady signals join the input, in 8 channels of 16."""
    whole = gr.hier_block2("eight_channels", gr.io_signature(1, 1, 8), gr.io_signature(1, 1, 8))
    bank = filter.pfb_synthesizer_ccf(16, filter.firdes.low_pass(16, 16, 0.4, 0.2))
    whole.connect(whole, bank, whole)
    for port in range(1, 8):
        tone = np.exp(2j * np.pi * port * np.arange(4096) / 64)
        whole.connect(blocks.vector_source_c(tone, True), (bank, port))
    return [whole]


def long_fft_filter() -> list:
    return [filter.fft_filter_ccf(1, np.hanning(60_000))]


def item_bytes(signature: Any) -> int:
    return signature.sizeof_stream_item(0)


def play(
    name: str, source_path: str, seconds: int, keep: bool = False, paced: bool = False
) -> None:
    chain = globals()[name]()
    given, made = item_bytes(chain[0].input_signature()), item_bytes(chain[-1].output_signature())
    rate = os.path.getsize(source_path) // given
    source = [blocks.file_source(given, source_path, True), blocks.head(given, rate * seconds)]
    if paced:
        source.append(blocks.throttle(given, rate))
        source[-1].set_max_noutput_items(RADIO_CALL)
    top = gr.top_block()
    top.connect(*source, *chain)
    sinks = [blocks.null_sink(made) for _ in range(chain[-1].output_signature().min_streams())]
    for port, sink in enumerate(sinks):
        top.connect((chain[-1], port), sink)
    if keep:
        top.connect(chain[-1], blocks.head(made, KEPT_OUTPUTS), blocks.file_sink(made, "/dev/fd/1"))
    top.start()
    output_rate = 2_400_000 if name in ("nbfm_tx", "long_fft_filter") else 48_000
    for _ in range(10 * seconds * paced):
        time.sleep(0.1013)  # out of step with any batches
        lag = source[-1].nitems_written(0) / rate - sinks[0].nitems_read(0) / output_rate
        print("lag", lag, flush=True)
    top.wait()


def main(name: str, source_path: str, seconds: str, paced: str = "") -> None:
    if not paced:
        play(name, source_path, 3, keep=True)
    play(name, source_path, int(seconds), paced=bool(paced))


if __name__ == "__main__":
    main(*sys.argv[1:])
