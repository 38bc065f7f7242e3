#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Prints the numbers of wireless M-Bus meters (mode T) in an RTL-SDR's raw bytes."""

import argparse
import re
from typing import Iterator

import numpy as np
from gnuradio import analog, blocks, fastconv, gr
from gnuradio.filter import firdes

CHIP_RATE = 100e3
CHANNEL_RATE = 800e3
DEVIATION = 50e3
PREAMBLE = "01" * 8 + "0000111101"
# Each half of a byte is sent as six chips, of which three are ones.
CODES = [0o26, 0o15, 0o16, 0o13, 0o34, 0o31, 0o32, 0o23]
CODES += [0o54, 0o45, 0o46, 0o43, 0o64, 0o61, 0o62, 0o51]
HEADER_BYTES = 12  # length, kind, maker (2), number (4), version, medium, checksum (2)


def checksum(data: bytes) -> bytes:
    remainder = 0
    for byte in data:
        remainder ^= byte << 8
        for _ in range(8):
            remainder = remainder << 1 ^ (0x13D65 if remainder & 0x8000 else 0)
    return (remainder ^ 0xFFFF).to_bytes(2, "big")


def made_up_meter(rate: float, frequency: float) -> gr.basic_block:
    """The header of meter 12345678, between pauses."""
    header = bytes.fromhex("09 44 0000 78563412 01 07")
    halves = (header + checksum(header)).hex()
    chips = "01" * 12 + PREAMBLE + "".join(f"{CODES[int(half, 16)]:06b}" for half in halves) + "01"
    shifts = np.repeat([DEVIATION * (2 * int(chip) - 1) for chip in chips], int(rate / CHIP_RATE))
    burst = np.pad(np.exp(2j * np.pi * np.cumsum(frequency + shifts) / rate), 10_000)
    levels = 127.5 + 40 * burst.view(float) + np.random.default_rng(0).normal(0, 10, 2 * len(burst))
    return blocks.vector_source_b(np.rint(levels).astype(np.uint8), vlen=2)


def receiver(rate: float, frequency: float) -> list[gr.basic_block]:
    """From pairs of unsigned bytes to the frequency shift, at CHANNEL_RATE."""
    channel = firdes.low_pass(1, rate, 150e3, 60e3)
    return [
        fastconv.freq_xlating_fir_filter_ccf(
            round(rate / CHANNEL_RATE), channel, frequency, rate, in_type="cu8"
        ),
        analog.quadrature_demod_cf(CHANNEL_RATE / (2 * np.pi * DEVIATION)),
        fastconv.fir_filter_fff(1, firdes.low_pass(1, CHANNEL_RATE, 70e3, 60e3)),
        fastconv.dc_blocker_ff(400, False),  # A cheap meter is off its frequency.
    ]


def meters_in(shifts: np.ndarray) -> Iterator[str]:
    """The chips are counted from the time between edges, so the meter's clock may drift."""
    is_high = shifts > 0
    edges = np.flatnonzero(np.diff(is_high))
    counts = np.rint(np.diff(edges) * CHIP_RATE / CHANNEL_RATE).astype(int)
    chips = "".join(np.where(np.repeat(is_high[edges[1:]], counts), "1", "0"))
    for found in re.finditer(f"{PREAMBLE}(?=(.{{{12 * HEADER_BYTES}}}))", chips):
        codes = [int(six, 2) for six in re.findall(".{6}", found[1])]
        if set(codes) <= set(CODES):
            header = bytes.fromhex("".join(f"{CODES.index(code):x}" for code in codes))
            if checksum(header[:-2]) == header[-2:]:
                yield header[7:3:-1].hex()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--recording", metavar="IN.cu8", help="default: a made-up meter")
    parser.add_argument("--rate", type=float, default=2.4e6, choices=[1.6e6, 2.4e6], metavar="HZ")
    parser.add_argument(
        "--channel", type=float, default=325e3, metavar="HZ", help="from the centre"
    )
    options = parser.parse_args()

    if options.recording:
        source = blocks.file_source(2, options.recording)  # An item is one pair of bytes.
    else:
        source = made_up_meter(options.rate, options.channel)
    top, sink = gr.top_block(), blocks.vector_sink_f()
    top.connect(source, *receiver(options.rate, options.channel), sink)
    top.run()
    for number in meters_in(np.array(sink.data())):
        print("meter", number)


if __name__ == "__main__":
    main()
