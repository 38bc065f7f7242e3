#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Receives an FM broadcast station in mono, and writes its sound to a WAV file."""

import argparse

import numpy as np
from gnuradio import analog, blocks, fastconv, gr
from gnuradio.filter import firdes

AUDIO_RATE = 48_000
DEVIATION = 75e3


def made_up_station(rate: int, frequency: float) -> gr.basic_block:
    """A second of a 1 kHz tone, with a deviation of 50 kHz."""
    time = np.arange(rate) / rate
    phase = 2 * np.pi * frequency * time + 50 * np.sin(2 * np.pi * 1000 * time)
    return blocks.vector_source_c(np.exp(1j * phase))


def receiver(rate: int, frequency: float, deemphasis: float) -> list[gr.basic_block]:
    decimation = max(rate // 240_000, 1)
    channel_rate = rate / decimation
    pole = np.exp(-1 / (deemphasis * channel_rate))
    channel = firdes.low_pass(1, rate, 100e3, 20e3)
    return [
        fastconv.freq_xlating_fir_filter_ccf(decimation, channel, frequency, rate),
        analog.quadrature_demod_cf(channel_rate / (2 * np.pi * DEVIATION)),
        fastconv.sos_filter_ffd([[1 - pole, 0, 0, 1, -pole, 0]]),
        # The stereo pilot at 19 kHz lies beyond this pass band and its slope.
        fastconv.rational_resampler_fff(AUDIO_RATE * decimation, rate),
        fastconv.sos_filter_ffd(
            fastconv.design_sos("elliptic", "lowpass", 6, 15e3, AUDIO_RATE, 0.1)
        ),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", metavar="OUT.wav")
    parser.add_argument("--recording", metavar="IN.cf32", help="default: a made-up station")
    parser.add_argument("--rate", type=float, default=1.92e6, metavar="HZ")
    parser.add_argument(
        "--station", type=float, default=300e3, metavar="HZ", help="from the centre"
    )
    parser.add_argument("--deemphasis", type=float, default=75e-6, metavar="SECONDS")
    options = parser.parse_args()

    rate = round(options.rate)
    if options.recording:
        source = blocks.file_source(gr.sizeof_gr_complex, options.recording)
    else:
        source = made_up_station(rate, options.station)
    sink = blocks.wavfile_sink(
        options.output, 1, AUDIO_RATE, blocks.FORMAT_WAV, blocks.FORMAT_PCM_16
    )
    top = gr.top_block()
    top.connect(source, *receiver(rate, options.station, options.deemphasis), sink)
    top.run()


if __name__ == "__main__":
    main()
