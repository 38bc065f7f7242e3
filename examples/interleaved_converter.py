#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Corrects the gain and timing errors of four converters that take turns.

Converter p has gain g[p] and samples s[p] too late. Each row of a periodic filter is fitted
by least squares, so that the two together are a pure delay over 80% of the band.
"""

import argparse

import numpy as np
from gnuradio import blocks, fastconv, gr

GAINS = np.array([1, 1.02, 0.97, 1.01])
SKEWS = np.array([0, 0.03, -0.02, 0.04])  # in samples
NTAPS = 33
LENGTH = 16384
TONE_BIN = 1523


def correction() -> list[np.ndarray]:
    k, w = np.arange(NTAPS), np.linspace(-0.8, 0.8, 200) * np.pi
    rows = []
    for p in range(4):
        converter = (p - k) % 4
        seen = GAINS[converter] * np.exp(-1j * np.outer(w, k - SKEWS[converter]))
        rows.append(np.linalg.lstsq(seen, np.exp(-1j * w * (NTAPS // 2)), rcond=None)[0].real)
    return rows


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
    options = parser.parse_args()

    n = np.arange(2 * LENGTH)
    converted = GAINS[n % 4] * np.cos(2 * np.pi * TONE_BIN / LENGTH * (n + SKEWS[n % 4]))
    converted += np.random.default_rng(0).normal(0, 3e-5, len(n))
    top, sink = gr.top_block(), blocks.vector_sink_f()
    top.connect(blocks.vector_source_f(converted), fastconv.ptv_fir_filter_fff(correction()), sink)
    top.run()

    spectra = {"before": spectrum_db(converted), "after": spectrum_db(np.array(sink.data()))}
    for title, levels in spectra.items():
        print(f"worst spur {title:7}{np.delete(levels, TONE_BIN).max():7.1f} dB")
    if options.plot:
        plot(spectra, options.plot)


if __name__ == "__main__":
    main()
