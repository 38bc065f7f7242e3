# SPDX-License-Identifier: GPL-3.0-or-later
"""Byte streams that can be interrupted, and outputs that appear only when whole."""

import contextlib
import functools
import os
import select
import stat
import threading
from typing import Iterator, Optional, Union

PIPE = "-"
_POLL_SECONDS = 0.1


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


class InputFile:
    def __init__(self, path: str) -> None:
        self.name = "standard input" if path == PIPE else path
        self._file = open(0 if path == PIPE else path, "rb", buffering=0)
        status = os.fstat(self._file.fileno())
        self.size: Optional[int] = status.st_size if stat.S_ISREG(status.st_mode) else None

    def read(self, most: int) -> Optional[bytes]:
        """What has arrived: b"" at the end, and None if a pipe is idle."""
        with blaming(self.name):
            if not select.select([self._file], [], [], _POLL_SECONDS)[0]:
                return None
            return self._file.read(most)


class OutputFile:
    """A regular file is written under another name until commit()."""

    def __init__(self, path: str) -> None:
        self.name = "standard output" if path == PIPE else path
        self.abandoned = threading.Event()
        self._final = os.path.realpath(path)
        self._draft: Optional[str] = None
        with blaming(self.name):
            if path == PIPE or (os.path.exists(path) and not os.path.isfile(path)):
                target: Union[int, str] = reserve_standard_output() if path == PIPE else path
                self.file = open(target, "wb", buffering=0)
            else:
                folder, name = os.path.split(self._final)
                self._draft = os.path.join(folder, f".{name[:100]}.{os.getpid()}.partial")
                self.file = open(self._draft, "xb", buffering=0)
        if self._draft is None and stat.S_ISFIFO(os.fstat(self.file.fileno()).st_mode):
            self._most = 1 << 16  # a pipe's capacity, so that no write blocks for long
        else:
            self._most = 1 << 30

    def write(self, data: bytes) -> None:
        rest = memoryview(data)
        with blaming(self.name):
            while rest and not self.abandoned.is_set():
                if select.select([], [self.file], [], _POLL_SECONDS)[1]:
                    rest = rest[self.file.write(rest[: self._most]) or 0 :]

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
        self.abandoned.set()
        if self._draft is not None:
            os.unlink(self._draft)
            self._draft = None
