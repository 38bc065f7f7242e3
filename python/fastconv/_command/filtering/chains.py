# SPDX-License-Identifier: GPL-3.0-or-later
"""From the options of `fastconv filter` to the kernels that do the work."""

import argparse
import contextlib
import dataclasses
from fractions import Fraction
from typing import Optional

import numpy as np
import soundfile
from gnuradio import fastconv
from gnuradio.filter import firdes

from ..._filter_files.binary import SOUND_MARKS
from ..._filter_files.design import FilterDesign
from ..files import first_bytes, say
from ..formats.effect import Effect, delay_of
from ..formats.encodings import Encoding
from ..formats.recordings import Description

_MAX_DESIGNED_TAPS = 1 << 24
_USUAL_Q = 30
_RESPONSE_LENGTH = 1 << 16  # of a recursive filter, as far as it is looked at
_TAPS_PER_RATE_OVER_TRANSITION = 53 / 22  # for the Hamming window


def _designed_taps(options: argparse.Namespace, rate: float, is_complex: bool) -> np.ndarray:
    band = options.bandpass or options.bandstop
    edges = band or [options.highpass if options.lowpass is None else options.lowpass]
    one_sided = bool(band) and is_complex
    lowest = -rate / 2 if one_sided else 0
    if not np.all(np.diff([lowest, *edges, rate / 2]) > 0):
        raise ValueError(f"the band edges must rise from above {lowest:g} to below {rate / 2:g} Hz")
    transition = options.transition
    if transition is None:
        transition = (edges[-1] - edges[0] if band else edges[0]) / 5
    narrowest = _TAPS_PER_RATE_OVER_TRANSITION * rate / _MAX_DESIGNED_TAPS
    if not narrowest < transition < rate:
        raise ValueError(
            f"--transition is {transition:g}, but must be from {narrowest:g} to {rate:g}"
        )

    if band:
        design = firdes.complex_band_pass if one_sided else firdes.band_pass
    else:
        design = firdes.high_pass if options.lowpass is None else firdes.low_pass
    taps = np.array(design(1, rate, *edges, transition))
    if options.bandstop:  # The band, in phase with the delayed input, is taken off that.
        middle = len(taps) // 2
        taps *= -abs(taps[middle]) / taps[middle]
        taps[middle] += 1
    return taps


def _need_rate(rate: Optional[float]) -> float:
    if rate is None:
        raise ValueError("the sample rate is not known; give --rate")
    return rate


def _columns(options: argparse.Namespace, channels: int) -> list[Optional[int]]:
    """An impulse response with as many channels as the input gives one to each."""
    if options.column is None and first_bytes(options.taps, 4) in SOUND_MARKS and channels > 1:
        with contextlib.suppress(RuntimeError), open(options.taps, "rb") as file:
            if soundfile.info(file).channels == channels:
                return list(range(channels))
    return [options.column]


def chosen_filters(options: argparse.Namespace, given: Description) -> list[Optional[FilterDesign]]:
    """One for each channel."""
    rate, is_complex = given.rate, given.encoding.is_complex
    if options.shift is not None and abs(options.shift) > _need_rate(rate) / 2:
        raise ValueError(
            f"--shift is {options.shift:.12g}, which is beyond half the rate; "
            "it counts from the centre of the recording"
        )
    designs = any(
        getattr(options, name) is not None
        for name in ("lowpass", "highpass", "bandpass", "bandstop")
    )
    if options.transition is not None and not designs:
        raise ValueError("--transition needs --lowpass, --highpass, --bandpass or --bandstop")
    if options.q is not None and options.notch is None:
        raise ValueError("--q needs --notch")
    for name in ("column", "kind", "name"):
        if options.taps is None and getattr(options, name) is not None:
            raise ValueError(f"--{name} needs --taps")
    shifted = is_complex or options.shift is not None
    if options.notch is not None:
        q = _USUAL_Q if options.q is None else options.q
        notch = fastconv.design_biquad("notch", options.notch, q, _need_rate(rate), 0, shifted)
        return [FilterDesign("sos", sos=notch)] * given.channels
    if designs:
        return [
            FilterDesign("fir", _designed_taps(options, _need_rate(rate), shifted))
        ] * given.channels
    if options.taps is None:
        if options.shift is None and options.decimate == 1 and options.resample is None:
            raise ValueError("there is nothing to do; give --lowpass, --taps or the like")
        return [None] * given.channels

    loaded = [
        fastconv.load_filter(options.taps, each, options.kind, options.name)
        for each in _columns(options, given.channels)
    ]
    if loaded[0].kind == "periodic":
        raise ValueError(f"{options.taps} holds a periodic filter, which this command cannot run")
    if (own_rate := loaded[0].sample_rate) and rate and own_rate != rate:
        say(f"{options.taps} is for {own_rate:g} Hz, not {rate:g} Hz")
    return [loaded[channel % len(loaded)] for channel in range(given.channels)]


@dataclasses.dataclass
class Chain:
    """The kernels for one channel."""

    is_complex: bool
    kernels: list[fastconv.kernel.filter] = dataclasses.field(default_factory=list)
    resampling_delay: float = 0  # in samples of the input
    is_unstable: bool = False
    takes_integers: bool = False  # the file's own

    def add(self, family: str, taps_letter: str, *arguments: object, **more: str) -> None:
        """Takes the suffix from the signal so far, and from `taps_letter`."""
        given = "c" if self.is_complex else "f"
        self.is_complex |= taps_letter in "cz" or family == "freq_xlating_fir_filter"
        made = "c" if self.is_complex else "f"
        make = getattr(fastconv.kernel, f"{family}_{given}{made}{taps_letter}")
        self.kernels.append(make(*arguments, **more))

    def process(self, x: np.ndarray) -> np.ndarray:
        for kernel in self.kernels:
            x = kernel.process(x)
        return x

    def flush(self) -> np.ndarray:
        tail = self.kernels[0].flush()
        for kernel in self.kernels[1:]:
            tail = np.concatenate([kernel.process(tail), kernel.flush()])
        return tail


def _add_recursion(chain: Chain, design: FilterDesign, decimation: int) -> None:
    letter = "z" if design.is_complex else "d"
    if letter == "z" and not chain.is_complex:
        chain.add("fir_filter", "c", 1, [1])
    if design.b is None or design.a is None:
        chain.add("sos_filter", letter, design.sos, decimation)
    else:
        chain.add("iir_filter", letter, design.b / design.a[0], design.a / design.a[0], False)
    chain.is_unstable = np.abs(chain.kernels[-1].poles()).max(initial=0) > 1
    if design.sos is None and decimation > 1:
        chain.add("fir_filter", "f", decimation, [1])


def float_chain(
    options: argparse.Namespace, design: Optional[FilterDesign], given: Description
) -> Chain:
    chain, ratio = Chain(given.encoding.is_complex), options.resample or Fraction(1)
    taps = None if design is None else design.taps
    letter = "c" if taps is not None and np.iscomplexobj(taps) else "f"
    raw = {} if given.encoding.in_type == "fc32" else {"in_type": given.encoding.in_type}
    if options.shift is not None:
        tuning = (1, [1]) if taps is None else (options.decimate, taps)
        rate = _need_rate(given.rate)
        chain.add("freq_xlating_fir_filter", letter, *tuning, options.shift, rate, **raw)
    elif taps is not None:
        chain.add("fir_filter", letter, options.decimate, taps, **raw)
    chain.takes_integers = bool(raw and chain.kernels)

    if design is None:  # Only the resampler's own filter can keep aliases out.
        ratio /= options.decimate
    elif taps is None:
        _add_recursion(chain, design, options.decimate)
    if ratio != 1 or not chain.kernels:
        chain.add("rational_resampler", "f", ratio.numerator, ratio.denominator, [], 0, True)
        inputs_a_tap = Fraction(1 if design is None else options.decimate, ratio.numerator)
        chain.resampling_delay = float((len(chain.kernels[-1].taps()) - 1) * inputs_a_tap / 2)
    return chain


def effect_of(options: argparse.Namespace, design: Optional[FilterDesign], chain: Chain) -> Effect:
    response = None if design is None else design.taps
    if design is not None and response is None:
        recursion = Chain(is_complex=True)
        if not chain.is_unstable:
            _add_recursion(recursion, design, 1)
        response = recursion.process(np.eye(1, _RESPONSE_LENGTH, dtype=np.complex64)[0])
    delay = chain.resampling_delay + (0 if response is None else delay_of(response))
    ratio = (options.resample or Fraction(1)) / options.decimate
    effect = Effect(ratio, options.shift or 0, delay, response)
    if (
        design is not None
        and options.decimate > 1
        and effect.passed_share() * options.decimate > 1.02
    ):
        say(f"the filter is too wide for --decimate {options.decimate}, so there will be aliases")
    return effect


def _grc_type(encoding: Encoding) -> str:
    """cs16 is called sc16 there."""
    name = encoding.name
    return name[1] + name[0] + name[2:] if encoding.is_complex else name


def exact_taps(
    options: argparse.Namespace, design: Optional[FilterDesign]
) -> tuple[np.ndarray, int]:
    """The integer taps, and the shift."""
    if design is None or design.taps is None or options.shift is not None or options.resample:
        raise ValueError("--exact needs an FIR filter, and cannot shift or resample")
    if options.tap_bits is not None:
        taps, shift = fastconv.quantize(design.taps, options.tap_bits)
    elif np.array_equal(design.taps, np.round(design.taps)):
        taps, shift = design.taps, 0
    else:
        raise ValueError("the taps are not whole numbers; give --tap-bits to quantize them")
    return taps, shift if options.drop_bits is None else options.drop_bits


def exact_chain(
    options: argparse.Namespace, taps: np.ndarray, shift: int, given: Encoding, made: Encoding
) -> Chain:
    if given.number.kind != "i" or made.number.kind == "u" or made.name.endswith("f64"):
        raise ValueError(
            f"--exact takes signed integers, and cannot do {given.name} to {made.name}"
        )
    kernel = fastconv.kernel.ntt_filter(
        taps,
        _grc_type(given),
        _grc_type(made),
        options.decimate,
        shift,
        options.rounding or "floor",
        options.overflow or "saturate",
    )
    return Chain(made.is_complex, [kernel], takes_integers=True)
