# SPDX-License-Identifier: GPL-3.0-or-later
"""Filters a recording in a flowgraph.

  fastconv filter in.cu8 out.cf32 --rate 2.4e6 --lowpass 100e3 --transition 20e3 --decimate 8

Raw formats are little-endian, and named by the extension or by option: cf32, cs16, cs8 and
cu8 for I and Q, f32 and s16 for real samples. Integers are scaled so that full scale is 1.
"""

import argparse
import dataclasses
import sys

from gnuradio import fastconv
from gnuradio.filter import firdes

from . import flowgraph
from .encodings import ENCODINGS
from .files import same_file
from .places import Places
from .recordings import Description, RawReader, Writer, raw_encoding

NAME = "filter"
SUMMARY = "filter a recording"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("input", metavar="IN")
    parser.add_argument("output", metavar="OUT")
    parser.add_argument("--format", choices=ENCODINGS)
    parser.add_argument("--out-format", choices=ENCODINGS)
    parser.add_argument("--rate", type=float, metavar="HZ", required=True)
    parser.add_argument("--lowpass", type=float, metavar="HZ", required=True)
    parser.add_argument("--transition", type=float, metavar="HZ", required=True)
    parser.add_argument("--decimate", type=int, default=1, metavar="N")


def run(arguments: argparse.Namespace, places: Places) -> None:
    if same_file(arguments.input, arguments.output):
        raise ValueError(f"{arguments.output} is the input, and will not be overwritten")
    encoding = raw_encoding(arguments.input, arguments.format)
    if encoding is None:
        raise ValueError(f"cannot tell the format of {arguments.input}; give --format")
    reader = RawReader(arguments.input, Description(encoding, arguments.rate))
    taps = firdes.low_pass(1, arguments.rate, arguments.lowpass, arguments.transition)
    make = fastconv.fir_filter_ccf if encoding.is_complex else fastconv.fir_filter_fff
    out_encoding = raw_encoding(arguments.output, arguments.out_format) or encoding
    writer = Writer(arguments.output, dataclasses.replace(reader.description, encoding=out_encoding))
    try:
        clipped = flowgraph.run(reader, [[make(arguments.decimate, taps)]], writer, exact=False)
        writer.commit()
    finally:
        writer.discard()
    if clipped:
        print(f"fastconv: {clipped} samples clipped", file=sys.stderr)
