#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Listens to a dozen narrow FM channels at once, and writes each to a channel of a WAV file."""

import argparse

import numpy as np
from gnuradio import analog, blocks, fastconv, gr
from gnuradio.filter import firdes

RATE = 2_400_000
CHANNEL_RATE = 24_000
AUDIO_RATE = 8000
DEVIATION = 2500
KILOHERTZ = [-1087.5, -903.1, -612.5, -590, -333.3, -41, 106.25, 131, 470.8, 725, 861.7, 1100]


def made_up_band(frequencies: list[float]) -> gr.basic_block:
    """Half a second, with a tone of 400 Hz on the first channel, 600 Hz on the next, and so on."""
    time = np.arange(RATE // 2) / RATE
    band = np.zeros(len(time), np.complex64)
    for index, frequency in enumerate(frequencies):
        tone = 400 + 200 * index
        swing = DEVIATION / 2 / tone * np.sin(2 * np.pi * tone * time)
        band += np.exp(1j * (2 * np.pi * frequency * time + swing))
    return blocks.vector_source_c(band)


def demodulator() -> list[gr.basic_block]:
    speech = firdes.low_pass(1, CHANNEL_RATE, 3400, 800)
    return [
        analog.quadrature_demod_cf(CHANNEL_RATE / (2 * np.pi * DEVIATION)),
        fastconv.fir_filter_fff(CHANNEL_RATE // AUDIO_RATE, speech),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", metavar="OUT.wav")
    parser.add_argument("--recording", metavar="IN.cf32", help="at 2.4 MS/s; default: made up")
    parser.add_argument(
        "--channels",
        type=float,
        nargs="+",
        default=KILOHERTZ,
        metavar="KHZ",
        help="from the centre",
    )
    options = parser.parse_args()

    frequencies = [1e3 * each for each in options.channels]
    if options.recording:
        source = blocks.file_source(gr.sizeof_gr_complex, options.recording)
    else:
        source = made_up_band(frequencies)
    taps = firdes.low_pass(1, RATE, 8e3, 4e3)
    bank = fastconv.tuner_bank_ccf(RATE // CHANNEL_RATE, taps, frequencies, RATE)
    sink = blocks.wavfile_sink(
        options.output, len(frequencies), AUDIO_RATE, blocks.FORMAT_WAV, blocks.FORMAT_PCM_16
    )
    top = gr.top_block()
    top.connect(source, bank)
    for channel in range(len(frequencies)):
        top.connect((bank, channel), *demodulator(), (sink, channel))
    top.run()


if __name__ == "__main__":
    main()
