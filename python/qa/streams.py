# SPDX-License-Identifier: GPL-3.0-or-later
"""Signals, comparisons and flowgraphs for the tests."""

import contextlib
import os
import queue
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pmt
import pytest
from gnuradio import blocks, fastconv, filter, gr

QA = Path(__file__).resolve().parent
ROOT = QA.parents[1]
BUILD = Path(os.environ.get("FASTCONV_BUILD_DIR", ROOT / "build"))
GRC_BLOCKS = BUILD / "grc/blocks"
# A PATH with this Python's GNU Radio, and nothing of the user's own.
PLAIN_PATH = f"{Path(sys.executable).parent}:/usr/bin:/bin"
DTYPES = {"f": np.float32, "c": np.complex64, "s": np.int16, "d": np.float64, "z": np.complex128}


def real_data(name):
    if not os.environ.get("FASTCONV_TEST_DATA"):
        pytest.skip("FASTCONV_TEST_DATA does not name the folder of real recordings")
    return Path(os.environ["FASTCONV_TEST_DATA"]) / name


def on_every_target(test):
    """Runs `test` for each instruction set. A process has only one, so others get their own."""

    @pytest.mark.parametrize("target", fastconv.simd_targets())
    def run_on(target):
        if target == fastconv.simd_target():
            return test()
        if "real_data" in test.__code__.co_names:
            real_data("")
        script = f"import {test.__module__} as m; m.{test.__name__}({target!r})"
        environment = {**os.environ, "FASTCONV_SIMD": target}
        subprocess.run([sys.executable, "-c", script], cwd=QA, env=environment, check=True)

    return run_on


def noise(shape, kind="f", seed=0):
    random = np.random.default_rng(seed)
    values = random.standard_normal(shape)
    if kind in "cz":
        values = values + 1j * random.standard_normal(shape)
    return (values * (3000 if kind == "s" else 1)).astype(DTYPES[kind])


def error_db(actual, expected):
    assert np.shape(actual) == np.shape(expected)
    expected = np.asarray(expected, np.clongdouble)
    error = np.sum(np.abs(actual - expected) ** 2) / np.sum(np.abs(expected) ** 2)
    return float(10 * np.log10(error + 1e-40))


def chunked(kernel, x, largest=5000, seed=0):
    random = np.random.default_rng(seed)
    pieces, at = [], 0
    while at < len(x):
        count = int(largest ** random.random())
        pieces.append(kernel.process(x[at : at + count]))
        at += count
    return np.concatenate(pieces)


def tag(offset, key="mark", value=None):
    return gr.tag_utils.python_to_tag(
        {
            "offset": offset,
            "key": pmt.intern(key),
            "value": pmt.from_long(offset) if value is None else value,
        }
    )


def wait_until(condition, seconds=10):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.002)


def _as_bytes(x):
    return np.ascontiguousarray(x).view(np.uint8).reshape(len(x), -1)


class LiveSource(gr.sync_block):
    """Gives what it is sent, a piece a call, and idles in between."""

    def __init__(self, item_bytes):
        super().__init__("live_source", None, [(np.uint8, (item_bytes,))])
        self._pieces = queue.Queue()
        self._rest = ()

    def send(self, x, tags=()):
        self._pieces.put((_as_bytes(x), tags))

    def close(self):
        self._pieces.put(None)

    def work(self, input_items, output_items):
        if len(self._rest) == 0:
            try:
                piece = self._pieces.get(timeout=0.005)
            except queue.Empty:
                return 0
            if piece is None:
                return -1
            self._rest, tags = piece
            for each in tags:
                self.add_item_tag(0, self.nitems_written(0) + each.offset, each.key, each.value)
        count = min(len(self._rest), len(output_items[0]))
        output_items[0].reshape(len(output_items[0]), -1)[:count] = self._rest[:count]
        self._rest = self._rest[count:]
        return count


class Rig:
    """A block with a sink on each output. Several ports are the second axis of an array."""

    def __init__(self, block, dtype, make_source):
        self.block, self._dtype = block, np.dtype(dtype)
        self.top = gr.top_block()
        inputs, outputs = block.input_signature(), block.output_signature()
        self.sources = [
            make_source(port, inputs.sizeof_stream_item(0)) for port in range(inputs.min_streams())
        ]
        self._item_bytes = outputs.sizeof_stream_item(0)
        self.sinks = [blocks.vector_sink_b(self._item_bytes) for _ in range(outputs.min_streams())]
        for port, source in enumerate(self.sources):
            self.top.connect(source, (block, port))
        for port, sink in enumerate(self.sinks):
            self.top.connect((block, port), sink)

    def send(self, x, tags=()):
        for port, source in enumerate(self.sources):
            source.send(x if len(self.sources) == 1 else x[:, port], tags if port == 0 else ())

    def wait_for(self, count):
        wait_until(lambda: all(sink.nitems_read(0) >= count for sink in self.sinks))

    def output(self):
        ports = [np.frombuffer(bytes(sink.data()), self._dtype) for sink in self.sinks]
        if len(ports) > 1:
            return np.stack(ports, axis=1)
        width = self._item_bytes // self._dtype.itemsize
        return ports[0] if width == 1 else ports[0].reshape(-1, width)

    def tags(self, key="mark", port=0):
        """Pairs of offset and value."""
        found = self.sinks[port].tags()
        return [(t.offset, pmt.to_python(t.value)) for t in found if str(t.key) == key]


def run_rig(block, x, dtype=None, tags=(), max_items=100_000_000, buffer_items=0):
    several = block.input_signature().min_streams() > 1

    def make_source(port, item_bytes):
        data = _as_bytes(x[:, port] if several else x).ravel()
        return blocks.vector_source_b(data, False, item_bytes, list(tags) if port == 0 else [])

    rig = Rig(block, dtype or x.dtype, make_source)
    if buffer_items:
        for writer in (*rig.sources, block):
            writer.set_min_output_buffer(buffer_items)
    rig.top.run(max_items)
    return rig


def run(block, x, dtype=None, **options):
    return run_rig(block, x, dtype, **options).output()


@contextlib.contextmanager
def running(*chain):
    top = gr.top_block()
    top.connect(*chain)
    top.start()
    try:
        yield top
    finally:
        top.stop()
        top.wait()


@contextlib.contextmanager
def live(block, dtype):
    """A running flowgraph. Leaving the context ends its input and waits for it."""
    rig = Rig(block, dtype, lambda port, item_bytes: LiveSource(item_bytes))
    rig.top.start()
    try:
        yield rig
    finally:
        for source in rig.sources:
            source.close()
        rig.top.wait()


def post(block, port, message):
    """Sends a message to a running block, and waits until it has been taken up."""
    block.to_basic_block()._post(pmt.intern(port), message)
    wait_until(lambda: block.nmsgs(pmt.intern(port)) == 0)
    time.sleep(0.03)


def log_lines(capfd):
    captured = capfd.readouterr()
    return (captured.out + captured.err).splitlines()


def refused(call, *words):
    """`call` raises ValueError with one line that holds all the words."""
    with pytest.raises(ValueError) as caught:
        call()
    message = str(caught.value)
    assert "\n" not in message and all(word in message for word in words), message


def assert_stock_samples(name, *arguments, limit_db=-120, **keywords):
    given, made = name[-3:-1]
    x = noise(4000, given)
    stock, ours = (
        run(getattr(m, name)(*arguments, **keywords), x, DTYPES[made]) for m in (filter, fastconv)
    )
    stock = stock[:-8]  # The stock resampler can read past its input.
    assert len(ours) * 0.95 < len(stock) <= len(ours)
    if made == "s":
        assert np.abs(ours[: len(stock)] - stock).max() <= 1
    else:
        assert error_db(ours[: len(stock)], stock) < limit_db
