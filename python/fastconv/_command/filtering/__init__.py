# SPDX-License-Identifier: GPL-3.0-or-later
"""Filters a recording: shifts it, filters, decimates and resamples, in that order.

  fastconv filter in.cu8 out.cf32 --rate 2.4M --shift 325k --lowpass 100k --decimate 8
  fastconv filter speech.wav hall.wav --taps response.wav --flush
  rtl_sdr -s 2.4e6 - | fastconv filter - - --format cu8 --taps taps.coe | decoder

IN and OUT are WAV or FLAC files, SigMF recordings (.sigmf-meta or .sigmf-data), raw files, or
- for a pipe. Raw formats are little-endian, and named by the extension or by option: cf32,
cs16, cs8 and cu8 for I and Q, f32 and s16 for real samples. Unless --exact is given, integers
are scaled so that full scale is 1. OUT appears only when it is whole.
"""

import argparse
from fractions import Fraction
from typing import Optional, Sequence

import numpy as np
from gnuradio import gr

from ..._filter_files.design import FilterDesign
from ..._quantities import hertz
from ..files import reserve_standard_output, say
from ..formats import containers
from ..formats.encodings import ENCODINGS, Encoding
from ..formats.recordings import Description
from ..places import Places
from . import chains, pump

SUMMARY = "filter a recording"

_LEAST_LIKELY_RATE = 1000


def _hertz(text: str) -> float:
    if (value := hertz(text)) is None:
        raise argparse.ArgumentTypeError(f"{text} is not a frequency such as 48000, 48k or 2.4M")
    return value


def _ratio(text: str) -> Fraction:
    up, _, down = text.partition("/")
    if not down and (hertz(up) or 0) >= _LEAST_LIKELY_RATE:
        raise argparse.ArgumentTypeError(
            f"{text} looks like a rate; give the new rate over the old, as 44100/48000 or 147/160"
        )
    if not (up.isdigit() and (down or "1").isdigit() and int(up) > 0 and int(down or 1) > 0):
        raise argparse.ArgumentTypeError(f"{text} is not a ratio such as 147/160")
    return Fraction(int(up), int(down or 1))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="the recording")
    parser.add_argument("output", metavar="OUT", help="where the result goes")
    add = parser.add_argument_group("samples").add_argument
    add("--format", choices=ENCODINGS, metavar="FORMAT", help="of a raw input")
    add("--out-format", choices=ENCODINGS, metavar="FORMAT", help="default: by extension, or as IN")
    add("--rate", type=_hertz, metavar="HZ", help="the input's sample rate, if it does not say")
    add("--iq", action="store_true", help="the input's two channels are I and Q")

    group = parser.add_argument_group("filter")
    add = group.add_mutually_exclusive_group().add_argument
    add("--lowpass", type=_hertz, metavar="HZ", help="design a low-pass filter with this cut-off")
    add("--highpass", type=_hertz, metavar="HZ", help="likewise, a high-pass filter")
    add(
        "--bandpass",
        type=_hertz,
        nargs=2,
        metavar=("LOW", "HIGH"),
        help="likewise; one-sided for I and Q",
    )
    add("--bandstop", type=_hertz, nargs=2, metavar=("LOW", "HIGH"), help="likewise")
    add("--notch", type=_hertz, metavar="HZ", help="a recursive notch; one-sided for I and Q")
    add("--taps", metavar="FILE", help="an FIR or IIR filter file; see `fastconv inspect`")
    add = group.add_argument
    add("--transition", type=_hertz, metavar="HZ", help="default: a fifth of the cut-off or band")
    add("--q", type=float, metavar="Q", help="the notch's frequency over its width; default: 30")
    add("--column", type=int, metavar="N", help="the column or channel of FILE, from 0")
    add("--name", help="the array of FILE, if it has several")
    add("--kind", choices=("fir", "ba", "sos"), help="what FILE holds, if it does not say")
    add("--flush", action="store_true", help="append the tail of an FIR filter")

    add = parser.add_argument_group("frequency and rate").add_argument
    add("--shift", type=_hertz, metavar="HZ", help="the frequency to move to zero")
    add("--decimate", type=int, default=1, metavar="N", help="keep every Nth sample")
    add("--resample", type=_ratio, metavar="I/D", help="change the rate by this ratio")

    add = parser.add_argument_group("exact integer mode").add_argument
    add("--exact", action="store_true", help="filter the file's own integers, bit for bit")
    add("--tap-bits", type=int, metavar="N", help="quantize the taps to this many bits")
    add("--drop-bits", type=int, metavar="N", help="divide sums by 2^N; default: keep the gain")
    add("--rounding", choices=["floor", "half_up", "half_even", "none"], help="default: floor")
    add("--overflow", choices=["saturate", "wrap", "refuse"], help="default: saturate")


def _check(options: argparse.Namespace) -> None:
    for name in ("tap_bits", "drop_bits", "rounding", "overflow"):
        if getattr(options, name) is not None and not options.exact:
            raise ValueError(f"--{name.replace('_', '-')} needs --exact")
    for name in ("rate", "decimate"):
        if getattr(options, name) is not None and getattr(options, name) <= 0:
            raise ValueError(f"--{name} is {getattr(options, name)}, but must be positive")
    containers.check_names(options)


def _build(
    options: argparse.Namespace, given: Description, designs: Sequence[Optional[FilterDesign]]
) -> tuple[list[chains.Chain], Encoding]:
    """The chain for each channel, and the encoding of the output."""
    if not options.exact:
        made = [chains.float_chain(options, design, given) for design in designs]
        return made, containers.output_encoding(options, given.encoding, made[0].is_complex)

    gr.logging().set_default_level(gr.log_levels.err)  # The command counts the overflows itself.
    scaled = [chains.exact_taps(options, design) for design in designs]
    taps = scaled[0][0]
    is_complex = given.encoding.is_complex or taps.ndim == 2 or np.iscomplexobj(taps)
    encoding = containers.output_encoding(options, given.encoding, is_complex)
    made = [chains.exact_chain(options, *each, given.encoding, encoding) for each in scaled]
    return made, encoding


def run(options: argparse.Namespace, places: Places) -> None:
    _check(options)
    reserve_standard_output()
    reader = containers.open_reader(options)
    designs = chains.chosen_filters(options, reader.description)
    channels, encoding = _build(options, reader.description, designs)
    effect = chains.effect_of(options, designs[0], channels[0])
    ntaps = 0 if effect.response is None else len(effect.response)

    writer = containers.open_writer(options, reader, encoding, effect)
    stream = pump.Pump(reader, channels, writer, options.exact)
    try:
        stream.run(pump.call_size(reader, effect.ratio, ntaps), options.flush)
        writer.commit()
    except KeyboardInterrupt:
        if reader.frames is None and (kept := writer.output.set_aside()):  # A pipe cannot be rerun.
            raise KeyboardInterrupt(f"what came before is in {kept}") from None
        raise
    finally:
        writer.discard()
    if stream.clipped:
        say(f"{stream.clipped} samples clipped")
