# SPDX-License-Identifier: GPL-3.0-or-later
"""Streams of bytes, and outputs that appear only when whole."""

import contextlib
import functools
import os
import select
import stat
import sys
from typing import IO, Iterator, Optional, Sequence, Union

PIPE = "-"
_IDLE_SECONDS = 0.5


def say(message: str) -> None:
    print(f"fastconv: {message}", file=sys.stderr)


@contextlib.contextmanager
def blaming(path: str) -> Iterator[None]:
    """Puts `path` into any OSError, which for an open file has no name."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None


@functools.cache
def reserve_standard_output() -> int:
    """Returns it. GNU Radio's log, which would mix with the samples, goes to standard error."""
    reserved = os.dup(1)
    os.dup2(2, 1)
    return reserved


def same_file(source: str, target: str) -> bool:
    """Whether writing `target` would change the regular file `source`, by any route."""
    try:
        read = os.fstat(0) if source == PIPE else os.stat(source)
        written = os.fstat(1) if target == PIPE else os.stat(target)
    except OSError:
        return False
    return stat.S_ISREG(read.st_mode) and os.path.samestat(read, written)


def first_bytes(path: str, count: int) -> bytes:
    """None are taken from a pipe, where they would be lost."""
    if path == PIPE or not os.path.isfile(path):
        return b""
    with open(path, "rb") as file:
        return file.read(count)


class InputFile:
    def __init__(self, path: str) -> None:
        self.name = "standard input" if path == PIPE else path
        self._file = open(0 if path == PIPE else path, "rb", buffering=0)
        status = os.fstat(self._file.fileno())
        self.size: Optional[int] = status.st_size if stat.S_ISREG(status.st_mode) else None

    def read_into(self, room: memoryview) -> Optional[int]:
        """The bytes that have arrived: 0 at the end, and None if a pipe is idle."""
        with blaming(self.name):
            if not select.select([self._file], [], [], _IDLE_SECONDS)[0]:
                return None
            return self._file.readinto(room)


class Spans:
    """Parts of a file, each an offset and a length, read as one."""

    def __init__(self, name: str, file: IO[bytes], spans: Sequence[tuple[int, int]]) -> None:
        self.name, self._file = name, file
        self.size: Optional[int] = sum(length for _, length in spans)
        self._left = [span for span in reversed(spans) if span[1] > 0]

    def read_into(self, room: memoryview) -> Optional[int]:
        if not self._left:
            return 0
        offset, length = self._left.pop()
        with blaming(self.name):
            self._file.seek(offset)
            data = self._file.read(min(length, len(room)))
        room[: len(data)] = data
        if len(data) < length:
            self._left.append((offset + len(data), length - len(data)))
        return len(data)


class OutputFile:
    """A regular file is written under another name until commit()."""

    def __init__(self, path: str) -> None:
        self.name = "standard output" if path == PIPE else path
        self._final = os.path.realpath(path)
        self._draft: Optional[str] = None
        with blaming(self.name):
            if path == PIPE or (os.path.exists(path) and not os.path.isfile(path)):
                target: Union[int, str] = reserve_standard_output() if path == PIPE else path
                self.file = open(target, "wb", buffering=0)
            else:
                folder, name = os.path.split(self._final)
                self._draft = os.path.join(folder, f".{name[:100]}.{os.getpid()}.partial")
                self.file = open(self._draft, "xb+", buffering=0)

    def write(self, data: Union[bytes, memoryview]) -> None:
        rest = memoryview(data)
        with blaming(self.name):
            while rest:
                select.select([], [self.file], [])  # Another program may have made it non-blocking.
                rest = rest[self.file.write(rest) or 0 :]

    def commit(self) -> None:
        with blaming(self.name):
            self.file.close()
            if self._draft is not None:
                os.replace(self._draft, self._final)
                self._draft = None

    def set_aside(self) -> Optional[str]:
        """Keeps what was written, under a name that shows it is not whole."""
        if self._draft is None or os.path.getsize(self._draft) == 0:
            return None
        self._final += ".partial"
        if os.path.exists(self._final):
            self._final += f".{os.getpid()}"
        self.commit()
        return self._final

    def discard(self) -> None:
        """Removes what was written, unless it has been committed."""
        if self._draft is not None:
            os.unlink(self._draft)
            self._draft = None
