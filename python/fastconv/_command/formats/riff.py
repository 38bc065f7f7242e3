# SPDX-License-Identifier: GPL-3.0-or-later
"""What libsndfile does not tell of a WAV file: its true length, and its centre frequency."""

import itertools
import os
import re
import struct
from typing import IO, Iterator, NamedTuple, Optional

MARKS = (b"RIFF", b"RIFX", b"RF64")
_WRAP = 1 << 32
_MOST_CHUNKS = 1000
_AUXI_CENTRE = 32  # It follows the times of the start and the stop.


class Chunk(NamedTuple):
    name: bytes
    offset: int  # of its contents
    size: int


class Layout:
    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._end = file.seek(0, os.SEEK_END)
        self.order = ">" if self._read(0, 4) == b"RIFX" else "<"
        self.chunks = self._head()
        self.data = self.chunks[-1]
        self.stated_size = self.data.size
        if sizes := self.find(b"ds64"):
            self.stated_size = int.from_bytes(self._read(sizes.offset + 8, 8), "little")
        self.pieces = self._pieces()  # of samples
        if len(self.pieces) == 1:
            self.data = self.data._replace(size=self._true_size())
            self.pieces = [self.data]
            self.chunks += self._trailer(self.data.offset + self.data.size) or []

    def _read(self, offset: int, count: int) -> bytes:
        self._file.seek(offset)
        return self._file.read(count)

    def _walk(self, offset: int, only_named: bool = True) -> Iterator[Chunk]:
        while offset + 8 <= self._end:
            name, size = struct.unpack(self.order + "4sI", self._read(offset, 8))
            if only_named and not re.fullmatch(rb"[A-Za-z_][\w ]{3}", name):
                break
            yield Chunk(name, offset + 8, size)
            offset += 8 + size + size % 2

    def _head(self) -> list[Chunk]:
        """The chunks up to the first that has samples."""
        found = []
        for chunk in itertools.islice(self._walk(12, only_named=False), _MOST_CHUNKS):
            found.append(chunk)
            if chunk.name == b"data":
                return found
        raise ValueError("it has no samples")

    def _pieces(self) -> list[Chunk]:
        """A KiwiSDR writes a chunk for every 512 samples, each after a time stamp."""
        chunks = self._walk(self.data.offset - 8)
        return [
            chunk._replace(size=min(chunk.size, self._end - chunk.offset))
            for chunk in chunks
            if chunk.name == b"data"
        ]

    def _trailer(self, offset: int) -> Optional[list[Chunk]]:
        """The chunks from `offset` on, if they reach the end of the file and so are no samples."""
        for start in {offset, offset + offset % 2}:
            chunks = list(itertools.islice(self._walk(start), _MOST_CHUNKS))
            end = chunks[-1].offset + chunks[-1].size if chunks else start
            is_tag = self._end - end < 1 << 24 and re.match(rb"TAG|ID3[\2-\4]", self._read(end, 4))
            if 0 <= self._end - end <= 1 or is_tag:
                return chunks
        return None

    def _true_size(self) -> int:
        """A recorder that is killed leaves an old length, and one that passes 4 GiB wraps it."""
        room = self._end - self.data.offset
        for size in range(self.stated_size, room + 1, _WRAP):
            if self._trailer(self.data.offset + size) is not None:
                return size
        return room

    def first_piece_alone(self) -> bytes:
        """As a file, from which libsndfile can tell the format."""
        return self._read(0, self.data.offset + min(self.data.size, 1 << 12))

    def find(self, name: bytes) -> Optional[Chunk]:
        return next((chunk for chunk in self.chunks if chunk.name == name), None)

    def centre(self) -> Optional[float]:
        """From the auxi chunk of SDR programs, which is a record, or in some of them XML."""
        if not (auxi := self.find(b"auxi")):
            return None
        contents = self._read(auxi.offset, min(auxi.size, 1 << 16))
        text = contents.replace(b"\0", b"")
        if b"<?xml" in text[:10]:
            stated = re.search(rb'RadioCenterFreq="(\d+)', text)
            return float(stated[1]) if stated else None
        return float(int.from_bytes(contents[_AUXI_CENTRE:][:4], "little")) or None


def finish(file: IO[bytes], centre: Optional[float], rate: int) -> None:
    """Clears the time of day that libsndfile puts in, and adds the centre frequency."""
    layout = Layout(file)
    if peak := layout.find(b"PEAK"):
        file.seek(peak.offset + 4)
        file.write(bytes(4))
    if centre is not None and 0 < round(centre) < _WRAP:
        file.seek(0, os.SEEK_END)
        file.write(struct.pack(f"<4sI{_AUXI_CENTRE}xII28x", b"auxi", 68, round(centre), rate))
        size, sizes = file.tell() - 8, layout.find(b"ds64")
        file.seek(sizes.offset if sizes else 4)
        file.write(size.to_bytes(8 if sizes else 4, "little"))
