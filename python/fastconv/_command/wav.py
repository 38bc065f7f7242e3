# SPDX-License-Identifier: GPL-3.0-or-later
"""WAV recordings. Each channel is a real signal; a complex one is written as two."""

import contextlib
from typing import Iterator, Optional

import numpy as np
import soundfile

from .encodings import ENCODINGS
from .recordings import Description, Reader, Writer

_READ_AS = {"PCM_U8": "s16", "PCM_16": "s16", "PCM_24": "s32", "PCM_32": "s32", "DOUBLE": "f64"}
_WRITTEN_AS = {"int16": "PCM_16", "int32": "PCM_32", "float32": "FLOAT", "float64": "DOUBLE"}
_MOST_RIFF_BYTES = 2**32 - 2**16


@contextlib.contextmanager
def _blaming(path: str) -> Iterator[None]:
    try:
        yield
    except (RuntimeError, AssertionError) as error:
        cause = getattr(error, "error_string", "it could not be written in full")
        raise RuntimeError(f"{path}: {cause}") from None


class WavReader(Reader):
    def __init__(self, path: str) -> None:
        self._path = path
        self._file = open(path, "rb")
        with _blaming(path):
            self._sound = sound = soundfile.SoundFile(self._file.fileno(), closefd=False)
        encoding = ENCODINGS[_READ_AS.get(sound.subtype, "f32")]
        self.description = Description(
            encoding, sound.samplerate, channels=sound.channels, wav_subtype=sound.subtype
        )
        self.frames = sound.frames

    def read(self, most: int) -> Optional[np.ndarray]:
        with _blaming(self._path):
            frames = self._sound.read(most, self.description.encoding.number.name, always_2d=True)
        return frames if len(frames) else None


class WavWriter(Writer):
    def __init__(self, path: str, description: Description, frames: Optional[float]) -> None:
        """`frames` is about how many will come, if that is known."""
        subtype = _WRITTEN_AS.get(description.encoding.number.name)
        if subtype is None:
            raise ValueError(
                f"a WAV file cannot hold {description.encoding.name}; give --out-format"
            )
        if description.rate is None:
            raise ValueError("a WAV file needs a sample rate; give --rate")
        if subtype == "PCM_32" and description.wav_subtype == "PCM_24":
            subtype = "PCM_24"
        size = (frames or 0) * description.channels * description.encoding.sample_bytes
        self._room = np.inf if size > _MOST_RIFF_BYTES / 2 else _MOST_RIFF_BYTES

        super().__init__(path, description)
        try:
            with _blaming(path):
                self._sound = soundfile.SoundFile(
                    self.output.file.fileno(),
                    "w",
                    round(description.rate),
                    description.frame_numbers,
                    subtype,
                    format="RF64" if self._room == np.inf else "WAV",
                    closefd=False,
                )
        except BaseException:
            self.discard()
            raise

    def write(self, frames: np.ndarray) -> None:
        self._room -= frames.nbytes
        if self._room < 0:
            raise ValueError(f"{self.output.name}: a WAV file from a pipe can hold only 4 GiB")
        with _blaming(self.output.name):
            self._sound.write(frames)

    def commit(self) -> None:
        with _blaming(self.output.name):
            self._sound.close()
        super().commit()
