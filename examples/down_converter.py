#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""A bit-exact model of down_converter.v, which decimates 16-bit I/Q samples by 160.

It writes the taps, a stimulus and the expected outputs into a folder. There,

    iverilog -g2012 -o simulation path/to/down_converter.v && vvp simulation

writes simulated.hex, which must equal expected.hex.
"""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from gnuradio import blocks, fastconv, gr
from scipy import signal

CIC_STAGES, CIC_RATE = 5, 20
WORD_BITS, TAP_BITS = 24, 18
TAP_SHIFT = TAP_BITS - 1


def half_band(length: int) -> np.ndarray:
    return signal.firwin(length, 0.5, window=("kaiser", 8), scale=False)


def droop_corrector() -> np.ndarray:
    """A low-pass filter that makes up for the CIC filter's droop, a quarter of its rate down."""
    passed = np.linspace(0, 0.36, 10)
    droop = np.sinc(passed / 8) ** CIC_STAGES
    return signal.firwin2(63, [*passed, 0.5, 1], [*1 / droop, 0, 0])


TAPS = {
    name: np.rint(taps * 2**TAP_SHIFT).astype(int)
    for name, taps in dict(
        first=half_band(11), second=half_band(19), last=droop_corrector()
    ).items()
}


def model() -> list[gr.basic_block]:
    """Each stage gives an output with the last of every 20 or 2 inputs, as the hardware does."""
    between: dict[str, Any] = dict(out_type="sc32", out_bits=WORD_BITS, rounding="half_up")
    fir: dict[str, Any] = dict(in_type="sc32", decimation=2, phase=1)
    return [
        # The gain is 20**5, or 0.76 * 2**22. The shift leaves 8 bits more than the input has.
        fastconv.cic_filter(
            CIC_STAGES, CIC_RATE, in_type="sc16", shift=14, phase=CIC_RATE - 1, **between
        ),
        fastconv.ntt_filter(TAPS["first"], shift=TAP_SHIFT, overflow="wrap", **fir, **between),
        fastconv.ntt_filter(TAPS["second"], shift=TAP_SHIFT, overflow="wrap", **fir, **between),
        # This stage has a gain of 2, and goes back to 16 bits.
        fastconv.ntt_filter(
            TAPS["last"],
            out_type="sc16",
            shift=TAP_SHIFT + 7,
            rounding="half_up",
            overflow="saturate",
            **fir,
        ),
    ]


def stimulus() -> np.ndarray:
    """Noise, a tone in the pass band, and full-scale steps that saturate the output."""
    noise = np.random.default_rng(0).integers(-(2**15), 2**15, (16_000, 2))
    tone = 12_000 * np.exp(2j * np.pi * np.arange(16_000) / 1000).view(float).reshape(-1, 2)
    steps = np.repeat([[32767, -32768], [-32768, 32767]], 8000, axis=0)
    return np.concatenate([noise, tone, steps]).astype(np.int16)


def write_hex(path: Path, numbers: np.ndarray, bits: int) -> None:
    path.write_text("".join(f"{int(n) % 2**bits:0{-(-bits // 4)}x}\n" for n in np.ravel(numbers)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder

    top, sink = gr.top_block(), blocks.vector_sink_s(2)
    top.connect(blocks.vector_source_s(stimulus().ravel(), vlen=2), *model(), sink)
    top.run()
    for name, taps in TAPS.items():
        write_hex(folder / f"{name}.hex", taps, TAP_BITS)
    write_hex(folder / "stimulus.hex", stimulus(), 16)
    write_hex(folder / "expected.hex", np.array(sink.data()), 16)


if __name__ == "__main__":
    main()
