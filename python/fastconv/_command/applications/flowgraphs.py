# SPDX-License-Identifier: GPL-3.0-or-later
"""Ordinary GNU Radio programs, which know nothing of fastconv.

Usage: flowgraphs.py NAME INPUT REPEATS. A short run writes its samples to standard output, and
then the input is played that many times.
"""

import os
import sys
from typing import Any

from gnuradio import analog, blocks, filter, gr

KEPT_OUTPUTS = 100_000


def wfm_rcv_pll() -> list:
    return [analog.wfm_rcv_pll(384_000, 8, 75e-6)]


def wfm_rcv() -> list:
    return [analog.wfm_rcv(384_000, 8)]


def nbfm_rx() -> list:
    taps = filter.firdes.low_pass(1, 2.4e6, 12e3, 12e3)
    tuner = filter.freq_xlating_fir_filter_ccf(25, taps, 300e3, 2.4e6)
    return [tuner, analog.nbfm_rx(48_000, 96_000)]


def nbfm_tx() -> list:
    speech = filter.fir_filter_fff(1, filter.firdes.band_pass(1, 48e3, 300, 3000, 200))
    return [speech, analog.nbfm_tx(48_000, 192_000), filter.rational_resampler_ccf(25, 2)]


def item_bytes(signature: Any) -> int:
    return signature.sizeof_stream_item(0)


def play(chain: list, source_path: str, repeats: int, keep: bool) -> None:
    given, made = item_bytes(chain[0].input_signature()), item_bytes(chain[-1].output_signature())
    count = os.path.getsize(source_path) // given * repeats
    top = gr.top_block()
    top.connect(blocks.file_source(given, source_path, True), blocks.head(given, count), *chain)
    for port in range(chain[-1].output_signature().min_streams()):
        top.connect((chain[-1], port), blocks.null_sink(made))
    if keep:
        top.connect(chain[-1], blocks.head(made, KEPT_OUTPUTS), blocks.file_sink(made, "/dev/fd/1"))
    top.run()


def main(name: str, source_path: str, repeats: str) -> None:
    play(globals()[name](), source_path, 3, keep=True)
    play(globals()[name](), source_path, int(repeats), keep=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
