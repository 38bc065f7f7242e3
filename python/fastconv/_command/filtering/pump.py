# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a recording through a chain of kernels for each channel.

The last bits of a result depend on the size of the calls. No scheduler chooses that here, so the
same command gives the same bytes.
"""

from fractions import Fraction
from typing import Sequence

import numpy as np
from tqdm import tqdm

from ..formats.recordings import Reader, Writer
from .chains import Chain

_FILE_CALL = 1 << 18
_LONGEST_PIPE_CALL = 1 << 16
_PIPE_CALL_SECONDS = 0.1
_MOST_NUMBERS = 1 << 22


def call_size(reader: Reader, ratio: Fraction, ntaps: int) -> int:
    """A live stream must not wait long for a call to fill."""
    given = reader.description
    if reader.frames is None:
        wanted = min(
            _LONGEST_PIPE_CALL, int(given.rate * _PIPE_CALL_SECONDS) if given.rate else 8192
        )
    else:
        wanted = max(_FILE_CALL, 4 * ntaps)
    return max(min(wanted, int(_MOST_NUMBERS / given.frame_numbers / max(float(ratio), 1))), 1)


class Pump:
    """`exact` chains give the output file's own integers."""

    def __init__(
        self, reader: Reader, chains: Sequence[Chain], writer: Writer, exact: bool
    ) -> None:
        self._reader, self._chains, self._writer, self._exact = reader, chains, writer, exact
        self._may_diverge = any(chain.is_unstable for chain in chains)
        self.clipped = 0

    def run(self, count: int, flush: bool) -> None:
        total = self._reader.frames
        with tqdm(total=total, unit="S", unit_scale=True, disable=None, leave=False) as bar:
            while (frames := self._reader.read(count)) is not None:
                signals = self._signals(frames)
                self._write([chain.process(x) for chain, x in zip(self._chains, signals)])
                bar.update(len(frames))
        if flush:
            self._write([chain.flush() for chain in self._chains])
        if self._exact:
            self.clipped = sum(chain.kernels[0].overflows() for chain in self._chains)

    def _signals(self, frames: np.ndarray) -> list[np.ndarray]:
        encoding, channels = self._reader.description.encoding, range(len(self._chains))
        if not self._chains[0].takes_integers:
            frames = encoding.to_float(frames).view(
                np.complex64 if encoding.is_complex else np.float32
            )
        elif encoding.is_complex:
            frames = frames.reshape(len(frames), len(channels), 2)
        return [frames[:, channel] for channel in channels]

    def _write(self, signals: Sequence[np.ndarray]) -> None:
        frames = signals[0] if len(signals) == 1 else np.stack(signals, axis=1)
        if frames.dtype == np.complex64:
            frames = frames.view(np.float32)
        frames = frames.reshape(-1, self._writer.description.frame_numbers)
        if self._may_diverge and not np.isfinite(frames).all():
            raise ValueError("the filter is unstable, and its output is no longer finite")
        if not self._exact:
            frames, clipped = self._writer.description.encoding.from_float(frames)
            self.clipped += clipped
        self._writer.write(frames)
