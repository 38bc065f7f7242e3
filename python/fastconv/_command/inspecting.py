# SPDX-License-Identifier: GPL-3.0-or-later
"""Shows what a filter file holds, and how it would be run.

It reads text, CSV, JSON and source code; files of MATLAB, NumPy, pyfda, REW and
gr_filter_design; tables for FPGAs; and WAV, FLAC and raw floats.
"""

import argparse

import numpy as np
from gnuradio import fastconv, gr

from .._filter_files.design import FilterDesign
from .files import same_file
from .places import Places

SUMMARY = "describe a filter file"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the filter")
    parser.add_argument("--column", type=int, metavar="N", help="its column or channel, from 0")
    parser.add_argument("--name", help="its array, if it has several")
    parser.add_argument(
        "--kind", choices=("fir", "ba", "sos"), help="what FILE holds, if it does not say"
    )
    for name in ("decimate", "interpolate"):
        parser.add_argument(
            f"--{name}",
            type=int,
            default=1,
            metavar="N",
            help=f"name the method if it is to {name}",
        )
    parser.add_argument(
        "--plot", metavar="OUT.png", help="draw magnitude, group delay, impulse response and poles"
    )


class Study:
    """A filter as ratios of polynomials in series, and the kernel that would run it."""

    def __init__(self, design: FilterDesign, interpolation: int = 1, decimation: int = 1) -> None:
        self.design = design
        if design.taps is not None:
            self.stages = [(design.taps, np.ones(1, int))]
            suffix = "ccc" if design.is_complex else "ccf"
            self.kernel = getattr(fastconv.kernel, f"rational_resampler_{suffix}")(
                interpolation, decimation, design.taps
            )
        elif interpolation != 1 or decimation != 1:
            raise ValueError("--decimate and --interpolate apply only to FIR filters")
        elif design.b is not None and design.a is not None:
            self.stages = [(design.b, design.a)]
            b, a = design.b / design.a[0], design.a / design.a[0]
            self.kernel = fastconv.kernel.iir_filter_ccz(b, a, False)
        else:
            self.stages = [(row[:3], row[3:]) for row in np.asarray(design.sos)]
            self.kernel = fastconv.kernel.sos_filter_ccz(design.sos)
        self.poles = np.zeros(0, complex) if design.kind == "fir" else self.kernel.poles()

        longest = max(len(part) for stage in self.stages for part in stage)
        self._points = 1 << max(14, longest.bit_length() + 1)
        self.frequencies = np.fft.fftfreq(self._points, 1 / (design.sample_rate or 1))

    def _spectrum(self, terms: np.ndarray) -> np.ndarray:
        return np.fft.fft(terms, self._points)

    @np.errstate(all="ignore")
    def response(self) -> np.ndarray:
        gain = np.ones(self._points, complex)
        for b, a in self.stages:
            gain *= self._spectrum(b) / self._spectrum(a)
        return gain

    @np.errstate(all="ignore")
    def group_delay(self) -> np.ndarray:
        def delay(terms: np.ndarray) -> np.ndarray:
            return (self._spectrum(terms * np.arange(len(terms))) / self._spectrum(terms)).real

        return sum((delay(b) - delay(a) for b, a in self.stages), np.zeros(self._points))

    def impulse_response(self) -> np.ndarray:
        if self.design.taps is not None:
            return self.design.taps
        decay = -np.log(np.abs(self.poles).max(initial=1e-9))
        count = int(np.clip(7 / max(decay, 1e-9), 50, 20_000 if decay > 0 else 500))
        return self.kernel.process(np.eye(1, count)[0])

    def facts(self) -> dict[str, str]:
        design, gains = self.design, np.abs(self.response())
        b, a = self.stages[0]
        values = {"c": "complex", "f": "real"}.get(np.result_type(b, a).kind, "integer")
        peak = int(np.argmax(np.nan_to_num(gains, nan=0)))
        place = self.frequencies[peak] if self.design.is_complex else abs(self.frequencies[peak])
        facts = {
            "kind": f"{design.kind}, {values}",
            "length": {
                "fir": f"{len(b)} taps",
                "ba": f"{len(b)} in b, {len(a)} in a",
                "sos": f"{len(self.stages)} sections",
            }[design.kind],
            "sample rate": f"{design.sample_rate:g} Hz" if design.sample_rate else "not given",
            "gain at 0 Hz": _gain(gains[0]),
            "peak gain": f"{_gain(gains[peak])} at {place:.4g} {self.unit}",
        }
        if design.kind == "fir":
            return {**facts, "stability": "stable", "method": self.kernel.engine()}
        verdict = "stable" if self.kernel.is_stable() else "unstable"
        radius = np.abs(self.poles).max(initial=0)
        return {
            **facts,
            "stability": f"{verdict}, largest pole {radius:.6g}",
            "method": "block state",
        }

    @property
    def unit(self) -> str:
        return "Hz" if self.design.sample_rate else "cycles a sample"


@np.errstate(all="ignore")
def _gain(gain: float) -> str:
    return f"{gain:.9g} ({20 * np.log10(gain):.2f} dB)"


@np.errstate(all="ignore")
def _plot(study: Study, title: str, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 7), layout="constrained")
    figure.suptitle(title, parse_math=False)
    (magnitude, delay), (impulse, poles) = figure.subplots(2, 2)

    order = np.argsort(study.frequencies)
    order = order if study.design.is_complex else order[len(order) // 2 :]
    decibels = 20 * np.log10(np.abs(study.response()))
    peak = np.max(decibels, initial=-300, where=np.isfinite(decibels))
    magnitude.plot(study.frequencies[order], np.maximum(decibels, peak - 160)[order], linewidth=1)
    magnitude.set(title="Magnitude", xlabel=study.unit, ylabel="dB")
    passed = np.where(decibels > peak - 60, study.group_delay(), np.nan)
    delay.plot(study.frequencies[order], np.round(passed[order], 4), linewidth=1)
    delay.set(title="Group delay, within 60 dB of the peak", xlabel=study.unit, ylabel="samples")

    response = study.impulse_response()
    impulse.plot(response.real, linewidth=1, label="real")
    if study.design.is_complex:
        impulse.plot(response.imag, linewidth=1, label="imaginary")
        impulse.legend()
    impulse.set(title="Impulse response", xlabel="samples")

    circle = np.exp(2j * np.pi * np.linspace(0, 1, 361))
    poles.plot(circle.real, circle.imag, color="grey", linewidth=1)
    poles.plot(study.poles.real, study.poles.imag, "x")
    poles.set(title="Poles" if len(study.poles) else "Poles: all at the origin", aspect="equal")
    for axes in figure.axes:
        axes.grid(alpha=0.3)
    figure.savefig(path)


def run(options: argparse.Namespace, places: Places) -> None:
    if options.plot and same_file(options.file, options.plot):
        raise ValueError(f"{options.plot} is the input, and will not be overwritten")
    gr.logging().set_default_level(gr.log_levels.err)  # The facts say whether it is stable.
    design = fastconv.load_filter(options.file, options.column, options.kind, options.name)
    if design.kind == "periodic":
        rows, length = np.shape(design.taps)
        print(f"{'kind':14}periodic FIR, with {rows} rows of {length} taps")
        return
    study = Study(design, options.interpolate, options.decimate)
    for name, value in study.facts().items():
        print(f"{name:14}{value}")
    if options.plot:
        _plot(study, options.file, options.plot)
