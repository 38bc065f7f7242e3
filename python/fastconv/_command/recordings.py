# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings as streams of frames: one row of numbers for each instant."""

import dataclasses
import os
from typing import Optional

import numpy as np

from .encodings import ENCODINGS, Encoding
from .files import InputFile, OutputFile


@dataclasses.dataclass(frozen=True)
class Description:
    encoding: Encoding
    rate: Optional[float] = None
    channels: int = 1
    wav_subtype: Optional[str] = None
    sigmf: dict = dataclasses.field(default_factory=dict)

    @property
    def frame_numbers(self) -> int:
        return self.channels * self.encoding.parts


def extension(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def raw_encoding(path: str, named: Optional[str]) -> Optional[Encoding]:
    aliases = {"cfile": "cf32", "fc32": "cf32", "sc16": "cs16", "sc8": "cs8"}
    return ENCODINGS.get(named or aliases.get(extension(path)) or extension(path))


class Reader:
    description: Description
    frames: Optional[int]  # None for a pipe
    stray_bytes = 0  # after the last whole frame

    def read(self, most: int) -> Optional[np.ndarray]:
        """Up to `most` frames, perhaps none for now; None at the end."""
        raise NotImplementedError


class RawReader(Reader):
    def __init__(self, path: str, description: Description) -> None:
        self.description = description
        self._input = InputFile(path)
        self._frame_bytes = description.channels * description.encoding.sample_bytes
        self._partial = b""
        size = self._input.size
        self.frames = None if size is None else size // self._frame_bytes

    def read(self, most: int) -> Optional[np.ndarray]:
        arrived = self._input.read(most * self._frame_bytes - len(self._partial))
        if arrived == b"":
            self.stray_bytes = len(self._partial)
            return None
        data = self._partial + (arrived or b"")
        width = self.description.frame_numbers
        frames = len(data) // self._frame_bytes
        self._partial = data[frames * self._frame_bytes :]
        numbers = np.frombuffer(data, self.description.encoding.number, frames * width)
        return numbers.reshape(frames, width)


class Writer:
    """Writes raw frames. Subclasses add what their container needs."""

    def __init__(self, path: str, description: Description) -> None:
        self.description = description
        self.output = OutputFile(path)

    def write(self, frames: np.ndarray) -> None:
        self.output.write(frames.tobytes())

    def commit(self) -> None:
        self.output.commit()

    def discard(self) -> None:
        self.output.discard()
