# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a recording through a chain of blocks for each channel."""

import threading
from typing import Callable, Optional, Sequence

import numpy as np
from gnuradio import gr
from tqdm import tqdm

from .recordings import Reader, Writer

_WORK_DONE = -1


def _ports(signature: gr.io_signature, number: np.dtype, channels: int) -> list:
    """Ports that show each item as a row of numbers."""
    numbers = signature.sizeof_stream_item(0) // number.itemsize
    return [(number.type, (numbers,))] * channels


class _Endpoint(gr.sync_block):
    """An exception in work() would hang the scheduler, so it is kept for the caller."""

    def __init__(self, name: str, in_sig: Optional[list], out_sig: Optional[list]) -> None:
        super().__init__(name, in_sig, out_sig)
        self.error: Optional[Exception] = None
        self.frames = 0

    def work(self, input_items: list, output_items: list) -> int:
        ports = [port.reshape(len(port), -1) for port in input_items or output_items]
        try:
            count = self.transfer(ports)
        except Exception as error:
            self.error = error
            return _WORK_DONE
        self.frames += max(count, 0)
        return count

    def transfer(self, ports: list[np.ndarray]) -> int:
        raise NotImplementedError


class _Source(_Endpoint):
    def __init__(self, reader: Reader, ports: list, exact: bool) -> None:
        super().__init__("recording_source", None, ports)
        self._reader, self._exact = reader, exact

    def transfer(self, ports: list[np.ndarray]) -> int:
        frames = self._reader.read(len(ports[0]))
        if frames is None:
            return _WORK_DONE
        if not self._exact:
            frames = self._reader.description.encoding.to_float(frames)
        for port, channel in zip(ports, np.hsplit(frames, len(ports))):
            port[: len(frames)] = channel
        return len(frames)


class _Sink(_Endpoint):
    def __init__(self, writer: Writer, ports: list, exact: bool) -> None:
        super().__init__("recording_sink", ports, None)
        self._writer, self._exact = writer, exact
        self.clipped = 0

    def transfer(self, ports: list[np.ndarray]) -> int:
        frames = ports[0] if len(ports) == 1 else np.hstack(ports)
        if not self._exact:
            frames, clipped = self._writer.description.encoding.from_float(frames)
            self.clipped += clipped
        self._writer.write(frames)
        return len(frames)


def _wait(top: gr.top_block, on_tick: Callable[[], None]) -> None:
    """Waits in this thread, where signals arrive."""
    waiter = threading.Thread(target=gr.top_block_wait_unlocked, args=(top._impl,), daemon=True)
    waiter.start()
    while waiter.is_alive():
        waiter.join(0.1)
        on_tick()


def run(
    reader: Reader, chains: Sequence[Sequence[gr.basic_block]], writer: Writer, exact: bool
) -> int:
    """Returns the samples clipped on output. `exact` chains take the files' own integers."""

    def number(end: "Reader | Writer") -> np.dtype:
        return np.dtype(end.description.encoding.number.type if exact else np.float32)

    first, last = chains[0][0], chains[0][-1]
    source = _Source(reader, _ports(first.input_signature(), number(reader), len(chains)), exact)
    sink = _Sink(writer, _ports(last.output_signature(), number(writer), len(chains)), exact)
    top = gr.top_block("fastconv")
    for channel, chain in enumerate(chains):
        top.connect((source, channel), *chain, (sink, channel))

    with tqdm(total=reader.frames, unit="S", unit_scale=True, disable=None, leave=False) as bar:
        top.start()
        try:
            _wait(top, lambda: bar.update(source.frames - bar.n))
        except KeyboardInterrupt:
            writer.output.abandoned.set()
            top.stop()
            _wait(top, lambda: None)
            raise
    for error in (source.error, sink.error):
        if error is not None:
            raise error
    return sink.clipped
