#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Corrects the gain, timing and offset errors of four converters that take turns.

Converter p has the gain g[p], samples s[p] too late, and adds o[p]. A periodic filter is fitted
to a recording of known tones, so that the two together are a pure delay over 80% of the band.
"""

import argparse

import numpy as np
from gnuradio import blocks, fastconv, gr

GAINS = np.array([1, 1.02, 0.97, 1.01])
SKEWS = np.array([0, 0.03, -0.02, 0.04])  # in samples
OFFSETS = np.array([0.002, -0.003, 0.004, 0])
NOISE = 3e-5
NTAPS = 33
LENGTH = 16384
TONE_BIN = 1523


def tones(bins: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Their power is that of one tone of level 1."""
    phases = 2 * np.pi / LENGTH * np.outer(times, bins) + bins**2
    return np.cos(phases).sum(axis=1) / np.sqrt(len(bins))


def recording(bins: np.ndarray) -> np.ndarray:
    n = np.arange(2 * LENGTH)
    noise = np.random.default_rng(len(bins)).normal(0, NOISE, len(n))
    return GAINS[n % 4] * tones(bins, n + SKEWS[n % 4]) + OFFSETS[n % 4] + noise


def correction() -> tuple[np.ndarray, np.ndarray]:
    bins = np.arange(41, int(0.4 * LENGTH), 61)
    recorded = recording(bins)
    delayed = tones(bins, np.arange(len(recorded)) - NTAPS // 2)
    return fastconv.design_periodic(recorded, delayed, 4, NTAPS)


def spectrum_db(samples: np.ndarray) -> np.ndarray:
    levels = np.abs(np.fft.rfft(samples[-LENGTH:]))
    return 20 * np.log10(levels / levels.max())


def plot(spectra: dict[str, np.ndarray], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3), layout="constrained")
    for axes, (title, levels) in zip(figure.subplots(1, 2, sharey=True), spectra.items()):
        axes.plot(np.arange(len(levels)) / LENGTH, levels, linewidth=0.7)
        axes.set(title=title, xlabel="cycles a sample", ylabel="dB", ylim=(-140, 5))
    figure.savefig(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="OUT.png", help="draw both spectra")
    parser.add_argument("--save", metavar="OUT.npz", help="for a Filter File block in GRC")
    options = parser.parse_args()

    converted, (taps, offsets) = recording(np.array([TONE_BIN])), correction()
    if options.save:
        np.savez(options.save, taps=taps, offsets=offsets)
    top, sink = gr.top_block(), blocks.vector_sink_f()
    top.connect(blocks.vector_source_f(converted), fastconv.ptv_fir_filter_fff(taps, offsets), sink)
    top.run()

    spectra = {"before": spectrum_db(converted), "after": spectrum_db(np.array(sink.data()))}
    for title, levels in spectra.items():
        print(f"worst spur {title:7}{np.delete(levels, TONE_BIN).max():7.1f} dB")
    if options.plot:
        plot(spectra, options.plot)


if __name__ == "__main__":
    main()
