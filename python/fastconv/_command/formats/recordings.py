# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings as streams of frames: one row of numbers for each instant."""

import dataclasses
import os
from typing import Optional, Union

import numpy as np

from ..files import InputFile, OutputFile, Spans, say
from .encodings import ENCODINGS, Encoding

_ALIASES = {
    **{"cfile": "cf32", "fc32": "cf32", "sc16": "cs16", "sc8": "cs8"},
    # Universal Radio Hacker counts the bits of I and Q together.
    **{"complex": "cf32", "complex16s": "cs8", "complex16u": "cu8", "complex32s": "cs16"},
}


@dataclasses.dataclass(frozen=True)
class Description:
    encoding: Encoding
    rate: Optional[float] = None
    channels: int = 1
    centre: Optional[float] = None  # the frequency that 0 Hz stands for
    wav_subtype: Optional[str] = None
    sigmf: dict = dataclasses.field(default_factory=dict)

    @property
    def frame_numbers(self) -> int:
        return self.channels * self.encoding.parts

    @property
    def frame_bytes(self) -> int:
        return self.channels * self.encoding.sample_bytes

    def as_i_and_q(self) -> "Description":
        if self.encoding.is_complex:
            return self
        if self.channels != 2:
            raise ValueError(f"I and Q take two channels, but the input has {self.channels}")
        encoding = self.encoding._replace(name="c" + self.encoding.name, is_complex=True)
        return dataclasses.replace(self, encoding=encoding, channels=1)


def extension(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def raw_encoding(path: str, named: Optional[str]) -> Optional[Encoding]:
    return ENCODINGS.get(named or _ALIASES.get(extension(path)) or extension(path))


class Reader:
    description: Description
    frames: Optional[int]  # None for a pipe

    def read(self, count: int) -> Optional[np.ndarray]:
        """`count` frames, or fewer if a pipe pauses or the end comes; None after that."""
        raise NotImplementedError


class RawReader(Reader):
    def __init__(
        self, source: Union[InputFile, Spans], description: Description, frame_bytes: int = 0
    ) -> None:
        self.description, self._source = description, source
        self._frame_bytes = frame_bytes or description.frame_bytes
        self._partial = np.empty(0, np.uint8)
        self._has_ended = False
        self.frames = None if source.size is None else source.size // self._frame_bytes

    def read(self, count: int) -> Optional[np.ndarray]:
        if self._has_ended:
            return None
        data = np.empty(count * self._frame_bytes, np.uint8)
        filled = len(self._partial)
        data[:filled] = self._partial
        while filled < len(data):
            arrived = self._source.read_into(data[filled:].data)
            self._has_ended = arrived == 0
            if not arrived:
                break
            filled += arrived
        whole = filled - filled % self._frame_bytes
        self._partial = data[whole:filled].copy()
        if self._has_ended and whole < filled:
            say(f"the last {filled - whole} bytes made no whole sample")
        return self._numbers(data[:whole]).reshape(-1, self.description.frame_numbers)

    def _numbers(self, data: np.ndarray) -> np.ndarray:
        return data.view(self.description.encoding.number)


class Writer:
    """Writes raw frames. Subclasses add what their container needs."""

    def __init__(self, path: str, description: Description) -> None:
        self.description = description
        self.output = OutputFile(path)

    def write(self, frames: np.ndarray) -> None:
        self.output.write(np.ascontiguousarray(frames).ravel().view(np.uint8).data)

    def commit(self) -> None:
        self.output.commit()

    def discard(self) -> None:
        self.output.discard()
