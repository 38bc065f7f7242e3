# SPDX-License-Identifier: GPL-3.0-or-later
"""WAV, FLAC and other sound files. A complex signal is two channels, I and then Q."""

import contextlib
import dataclasses
import io
import re
from typing import Iterator, Optional

import numpy as np
import soundfile

from ..files import Spans, blaming, first_bytes, say
from . import riff
from .encodings import ENCODINGS
from .recordings import Description, RawReader, Reader, Writer, extension

_READ_AS = {
    "PCM_U8": "s16",
    "PCM_S8": "s16",
    "PCM_16": "s16",
    "PCM_24": "s32",
    "PCM_32": "s32",
    "DOUBLE": "f64",
}
_WRITTEN_AS = {"int16": "PCM_16", "int32": "PCM_32", "float32": "FLOAT", "float64": "DOUBLE"}
_NUMBER_BYTES = {"PCM_U8": 1, "PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4, "DOUBLE": 8}
_MOST_RIFF_BYTES = 2**32 - 2**16
_BAD_HEADER = "its header is damaged, or of a kind that is not known"


@contextlib.contextmanager
def _blaming(path: str, cause: str = "it could not be written in full") -> Iterator[None]:
    """libsndfile's own words name neither the file nor, often, what is wrong with it."""
    try:
        yield
    except (RuntimeError, AssertionError, ValueError) as error:
        detail = str(getattr(error, "error_string", error)).rstrip(".")
        is_telling = detail and not re.search("internal|unspecified", detail, re.IGNORECASE)
        raise RuntimeError(f"{path}: {cause}" + f" ({detail})" * bool(is_telling)) from None


def _description(sound: soundfile.SoundFile) -> Description:
    encoding = ENCODINGS[_READ_AS.get(sound.subtype, "f32")]
    return Description(
        encoding, sound.samplerate, channels=sound.channels, wav_subtype=sound.subtype
    )


class SoundReader(Reader):
    def __init__(self, path: str) -> None:
        self._path = path
        self._file = open(path, "rb")
        with _blaming(path, _BAD_HEADER):
            self._sound = soundfile.SoundFile(self._file.fileno(), closefd=False)
        self.description, self.frames = _description(self._sound), self._sound.frames

    def read(self, count: int) -> Optional[np.ndarray]:
        with _blaming(self._path, "its samples are damaged"):
            frames = self._sound.read(count, self.description.encoding.number.name, always_2d=True)
        return frames if len(frames) else None


class _RescuingReader(RawReader):
    """Reads many chunks, or past a wrong length, and gives the numbers that libsndfile would."""

    def __init__(self, path: str, layout: riff.Layout, description: Description) -> None:
        self._width = _NUMBER_BYTES[description.wav_subtype or ""]
        self._is_big_endian = layout.order == ">"
        samples = Spans(path, open(path, "rb"), [piece[1:] for piece in layout.pieces])
        super().__init__(samples, description, self._width * description.channels)

    def _numbers(self, data: np.ndarray) -> np.ndarray:
        number, stored = self.description.encoding.number, data.reshape(-1, self._width)
        if self._width == 1:
            stored = stored ^ 0x80
        widened = np.zeros((len(stored), number.itemsize), np.uint8)
        widened[:, -self._width :] = stored[:, ::-1] if self._is_big_endian else stored
        return widened.view(number)


def _reader_of_pieces(path: str, layout: riff.Layout) -> Reader:
    with _blaming(path, _BAD_HEADER):
        description = _description(soundfile.SoundFile(io.BytesIO(layout.first_piece_alone())))
    if description.wav_subtype not in _NUMBER_BYTES:
        raise ValueError(f"{path}: its samples are compressed, and lie in many chunks")
    return _RescuingReader(path, layout, description)


def _reader_of_one_piece(path: str, layout: riff.Layout) -> Reader:
    reader: Reader = SoundReader(path)
    if layout.data.size != layout.stated_size:
        fault = f"{path} gives its length as {layout.stated_size} bytes, but has {layout.data.size}"
        if reader.description.wav_subtype in _NUMBER_BYTES:
            reader = _RescuingReader(path, layout, reader.description)
            fault += "; all of them are read"
        say(fault)
    return reader


def open_reader(path: str) -> Reader:
    if first_bytes(path, 4) not in riff.MARKS:
        return SoundReader(path)
    with open(path, "rb") as file:
        with _blaming(path, _BAD_HEADER):
            layout = riff.Layout(file)
        is_whole = len(layout.pieces) == 1
        reader = (_reader_of_one_piece if is_whole else _reader_of_pieces)(path, layout)
        reader.description = dataclasses.replace(reader.description, centre=layout.centre())
    if (layout.find(b"auxi") or layout.find(b"kiwi")) and reader.description.channels == 2:
        reader.description = reader.description.as_i_and_q()
    return reader


class SoundWriter(Writer):
    def __init__(self, path: str, description: Description, frames: Optional[float]) -> None:
        """`frames` is about how many will come, if that is known."""
        kind, encoding = extension(path).upper(), description.encoding
        subtype = _WRITTEN_AS.get(encoding.number.name)
        if subtype is None or (kind == "FLAC" and encoding.number.kind == "f"):
            raise ValueError(f"a {kind} file cannot hold {encoding.name}; give --out-format")
        if description.rate is None:
            raise ValueError(f"a {kind} file needs a sample rate; give --rate")
        if round(description.rate) != description.rate:
            say(f"{path} gives its rate as {round(description.rate)} Hz, not {description.rate:g}")
        if subtype == "PCM_32" and (description.wav_subtype == "PCM_24" or kind == "FLAC"):
            subtype = "PCM_24"
        size = (frames or 0) * description.frame_bytes
        if kind == "WAV" and size > _MOST_RIFF_BYTES / 2:
            kind = "RF64"
        self._room = _MOST_RIFF_BYTES if kind == "WAV" else np.inf

        super().__init__(path, description)
        try:
            with _blaming(path):
                self._sound = soundfile.SoundFile(
                    self.output.file.fileno(),
                    "w",
                    round(description.rate),
                    description.frame_numbers,
                    subtype,
                    format=kind,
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
        if extension(self.output.name) == "wav" and self.output.file.readable():
            is_iq = self.description.encoding.is_complex and self.description.channels == 1
            centre = self.description.centre if is_iq else None
            with blaming(self.output.name):
                riff.finish(self.output.file, centre, self._sound.samplerate)
        super().commit()
