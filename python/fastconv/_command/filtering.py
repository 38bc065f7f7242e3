# SPDX-License-Identifier: GPL-3.0-or-later
"""Filters a recording: shifts it, filters, decimates and resamples, in that order.

  fastconv filter in.cu8 out.cf32 --rate 2.4e6 --shift 325e3 --lowpass 100e3 --decimate 8
  fastconv filter speech.wav hall.wav --taps response.wav --flush
  rtl_sdr -s 2.4e6 - | fastconv filter - - --format cu8 --taps taps.coe | decoder

IN and OUT are WAV files, SigMF recordings (.sigmf-meta or .sigmf-data), raw files, or - for
a pipe. Raw formats are little-endian, and named by the extension or by option: cf32, cs16,
cs8 and cu8 for I and Q, f32 and s16 for real samples. Unless --exact is given, integers are
scaled so that full scale is 1. OUT appears only when it is whole.
"""

import argparse
import dataclasses
import math
import sys
from fractions import Fraction
from typing import Optional

import numpy as np

from . import chains, flowgraph, sigmf
from .encodings import ENCODINGS, Encoding
from .files import reserve_standard_output, same_file
from .places import Places
from .recordings import Description, RawReader, Reader, Writer, extension, raw_encoding

NAME = "filter"
SUMMARY = "filter a recording"


def _hertz(text: str) -> float:
    value = float(text)
    if not math.isfinite(value):
        raise ValueError(text)
    return value


def _ratio(text: str) -> Fraction:
    up, _, down = text.partition("/")
    if not (up.isdigit() and (down or "1").isdigit() and int(up) > 0 and int(down or 1) > 0):
        raise argparse.ArgumentTypeError(f"{text} is not a ratio such as 147/160")
    return Fraction(int(up), int(down or 1))


_hertz.__name__ = "frequency"  # as argparse names it in an error


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN", help="the recording")
    parser.add_argument("output", metavar="OUT", help="where the result goes")
    add = parser.add_argument_group("samples").add_argument
    add("--format", choices=ENCODINGS, metavar="FORMAT", help="of a raw input")
    add("--out-format", choices=ENCODINGS, metavar="FORMAT", help="default: by extension, or as IN")
    add("--rate", type=_hertz, metavar="HZ", help="the input's sample rate, if it does not say")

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
    add("--taps", metavar="FILE", help="an FIR or IIR filter file; see `fastconv inspect`")
    add = group.add_argument
    add("--transition", type=_hertz, metavar="HZ", help="default: a fifth of the cut-off or band")
    add("--column", type=int, metavar="N", help="the column or channel of FILE, from 0")
    add("--flush", action="store_true", help="append the tail of an FIR filter")

    add = parser.add_argument_group("frequency and rate").add_argument
    add("--shift", type=_hertz, metavar="HZ", help="the frequency to move to zero")
    add("--decimate", type=int, default=1, metavar="N", help="keep every Nth sample")
    add("--resample", type=_ratio, metavar="I/D", help="change the rate by this ratio")

    add = parser.add_argument_group("exact integer mode").add_argument
    add("--exact", action="store_true", help="filter the file's own integers, bit for bit")
    add("--tap-bits", type=int, metavar="N", help="quantize the taps to this many bits")
    add("--drop-bits", type=int, metavar="N", help="divide sums by 2^N; default: keep the gain")
    add("--rounding", choices=["floor", "half_up", "half_even"], help="default: floor")
    add("--overflow", choices=["saturate", "wrap", "refuse"], help="default: saturate")


def _check(options: argparse.Namespace) -> None:
    for name in ("tap_bits", "drop_bits", "rounding", "overflow"):
        if getattr(options, name) is not None and not options.exact:
            raise ValueError(f"--{name.replace('_', '-')} needs --exact")
    for name in ("rate", "decimate"):
        if getattr(options, name) is not None and getattr(options, name) <= 0:
            raise ValueError(f"--{name} is {getattr(options, name)}, but must be positive")

    def files(path: str) -> tuple[str, ...]:
        return sigmf.file_pair(path) if sigmf.is_sigmf(path) else (path,)

    for source in (*files(options.input), *filter(None, [options.taps])):
        for target in files(options.output):
            if same_file(source, target):
                raise ValueError(f"{target} is an input, and will not be overwritten")


def _open_reader(options: argparse.Namespace) -> Reader:
    reader: Reader
    if options.format is None and extension(options.input) == "wav":
        from .wav import WavReader

        reader = WavReader(options.input)
    elif options.format is None and sigmf.is_sigmf(options.input):
        reader = sigmf.SigmfReader(options.input)
    elif encoding := raw_encoding(options.input, options.format):
        reader = RawReader(options.input, Description(encoding))
    else:
        raise ValueError(f"cannot tell the format of {options.input}; give --format")
    if options.rate is not None:
        reader.description = dataclasses.replace(reader.description, rate=options.rate)
    return reader


def _output_encoding(options: argparse.Namespace, given: Encoding, is_complex: bool) -> Encoding:
    like_input = given.name.lstrip("c")
    if extension(options.output) == "wav" and given.number.itemsize == 1:
        like_input = "s16"
    encoding = raw_encoding(options.output, options.out_format)
    encoding = encoding or ENCODINGS["c" * is_complex + like_input]
    if encoding.is_complex != is_complex:
        kind = "complex" if is_complex else "real"
        raise ValueError(f"the result is {kind}, so it cannot be written as {encoding.name}")
    return encoding


def _open_writer(options: argparse.Namespace, reader: Reader, encoding: Encoding) -> Writer:
    given, ratio = reader.description, (options.resample or Fraction(1)) / options.decimate
    description = dataclasses.replace(
        given,
        encoding=encoding,
        rate=given.rate and float(given.rate * ratio),
        sigmf=sigmf.carried_over(given.sigmf, ratio, options.shift or 0),
        wav_subtype=None if options.out_format or options.exact else given.wav_subtype,
    )
    if extension(options.output) == "wav":
        from .wav import WavWriter

        frames: Optional[float] = reader.frames and float(reader.frames * ratio)
        return WavWriter(options.output, description, frames)
    container = sigmf.SigmfWriter if sigmf.is_sigmf(options.output) else Writer
    return container(options.output, description)


def _build(options: argparse.Namespace, given: Description) -> tuple[list[list], Encoding]:
    """The blocks for each channel, and the encoding of the output."""
    is_complex, channels = given.encoding.is_complex, range(given.channels)
    design = chains.chosen_filter(options, given.rate, is_complex)
    if not options.exact:
        made = [chains.float_chain(options, design, given.rate, is_complex) for _ in channels]
        encoding = _output_encoding(options, given.encoding, made[0].is_complex)
        return [chain.blocks for chain in made], encoding

    taps, shift = chains.exact_taps(options, design)
    is_complex |= taps.ndim == 2 or np.iscomplexobj(taps)
    encoding = _output_encoding(options, given.encoding, is_complex)
    blocks = [
        [chains.exact_block(options, taps, shift, given.encoding, encoding)] for _ in channels
    ]
    return blocks, encoding


def run(options: argparse.Namespace, places: Places) -> None:
    _check(options)
    reserve_standard_output()
    reader = _open_reader(options)
    channels, encoding = _build(options, reader.description)
    for chain in channels:
        for block in chain:
            block.set_flush(options.flush)

    writer = _open_writer(options, reader, encoding)
    try:
        clipped = flowgraph.run(reader, channels, writer, options.exact)
        writer.commit()
    except KeyboardInterrupt:
        if reader.frames is None and (kept := writer.output.set_aside()):  # A pipe cannot be rerun.
            raise KeyboardInterrupt(f"what came before is in {kept}") from None
        raise
    finally:
        writer.discard()

    if options.exact:
        clipped = sum(chain[0].overflows() for chain in channels)
    if clipped:
        print(f"fastconv: {clipped} samples clipped", file=sys.stderr)
    if reader.stray_bytes:
        print(
            f"fastconv: the last {reader.stray_bytes} bytes made no whole sample", file=sys.stderr
        )
