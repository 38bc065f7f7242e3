# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs each block with a stock name beside the stock block. It must never do worse."""

import os
import contextlib
import time
from pathlib import Path

import numpy as np
import pmt
import pytest
from gnuradio import blocks, fastconv, filter, gr

from stock_names import NAMESAKES
from streams import live, post, run, tag, wait_until

every_namesake = pytest.mark.parametrize("case", NAMESAKES, ids=str)
every_plain = pytest.mark.parametrize("case", [c for c in NAMESAKES if not c.hierarchical], ids=str)
every_single = pytest.mark.parametrize(
    "case", [case for case in NAMESAKES if "channelizer" not in case.name], ids=str
)
BOTH = (filter, fastconv)


def item_bytes(block):
    signatures = block.input_signature(), block.output_signature()
    return [signature.sizeof_stream_item(0) for signature in signatures]


def others_want_to_run():
    """On a busy machine, a thread that stands still may only be waiting for its turn."""
    states = []
    for path in Path("/proc/self/task").glob("*/stat"):
        with contextlib.suppress(OSError):
            states.append(path.read_text().rpartition(")")[2].split()[0])
    return states.count("R") > 1


def settled(count):
    """The value of `count()` once it has begun to move and stopped again."""
    wait_until(count)
    latest = None
    patience = time.monotonic() + 1
    while latest != (latest := count()) or (others_want_to_run() and time.monotonic() < patience):
        time.sleep(0.03)
    return latest


class Gate(gr.basic_block):
    """A sink that takes items only in packets, and only so many packets."""

    def __init__(self, size, packet=1, packets=0):
        super().__init__("gate", [(np.uint8, (size,))], None)
        self.packet, self.packets = packet, packets

    def general_work(self, input_items, output_items):
        if self.packets > 0 and len(input_items[0]) >= self.packet:
            self.packets -= 1
            self.consume_each(self.packet)
        else:
            time.sleep(0.002)
        return 0


class Chain:
    """An endless source, the block, and what follows it. It runs within a `with`."""

    def __init__(self, block, *after, source=None):
        self.top, self.block = gr.top_block(), block
        self.source = source or blocks.null_source(item_bytes(block)[0])
        self._after = after
        self.top.connect(self.source, block, *after)

    def __enter__(self):
        self.top.start()
        return self

    def __exit__(self, *error):
        self.top.stop()
        self.top.wait()


def queued_before_a_stalled_sink(block, tell=lambda source, block: None):
    """In inputs. This is the latency before a sound card, and what unlock() skips."""
    chain = Chain(block, Gate(item_bytes(block)[1]))
    tell(chain.source, block)
    with chain:
        return settled(lambda: chain.source.nitems_written(0))


def slack(case):
    """The samples that our block holds, and stock leaves in the buffer as history."""
    return 1000 + 2 / case.rate


def test_the_table_has_every_block_with_a_stock_name():
    shared = {
        name
        for name, value in vars(fastconv).items()
        if isinstance(value, type) and issubclass(value, fastconv.filter_block)
    }
    wrappers = {
        f"pfb.{name}"
        for name, value in vars(filter.pfb).items()
        if isinstance(value, type) and getattr(fastconv.pfb, name) is not value
    }
    assert shared & set(dir(filter)) | wrappers == {case.name for case in NAMESAKES}


@every_namesake
def test_it_has_every_method_and_port(case):
    stock, ours = (case.make(module) for module in BOTH)
    missing = {name for name in set(dir(stock)) - set(dir(ours)) if not name.startswith("_")}
    plumbing = dir(gr.hier_block2("empty", *[gr.io_signature(0, 0, 0)] * 2))
    # Python cannot call work(), and a hierarchical block's insides are its own.
    assert missing <= {"work", "s2ss", *(plumbing if case.hierarchical else ())}
    for side in ("input_signature", "output_signature"):
        theirs, mine = getattr(stock, side)(), getattr(ours, side)()
        assert mine.min_streams() == theirs.min_streams()
        assert mine.max_streams() == theirs.max_streams()
        for port in range(theirs.max_streams()):
            assert mine.sizeof_stream_item(port) == theirs.sizeof_stream_item(port)
    ports = [{str(port) for port in pmt.to_python(b.message_ports_in())} for b in (stock, ours)]
    assert ports[0] <= ports[1]
    assert case.hierarchical or ours.relative_rate() == pytest.approx(stock.relative_rate())
    for getter in case.getters:
        np.testing.assert_allclose(getattr(ours, getter)(), getattr(stock, getter)(), 1e-6)


@pytest.mark.parametrize("case", [case for case in NAMESAKES if case.messages], ids=str)
def test_it_takes_the_same_messages(case):
    def outcome(module, port, message):
        with live(case.make(module), case.dtype) as rig:
            post(rig.block, port, message)
            rig.send(case.signal(4000))
        return np.abs(rig.output()), rig.tags("freq")  # A retune may turn the phase.

    for port, message in case.messages:
        (stock, stock_tags), (ours, our_tags) = (outcome(m, port, message) for m in BOTH)
        case.assert_alike(stock, ours)
        assert our_tags == stock_tags


@every_namesake
def test_a_tagged_stream_that_pauses_waits_no_longer(case):
    def delivered(module):
        with live(case.make(module), case.dtype) as rig:
            rig.send(case.signal(2001), [tag(0), tag(2000)])
            return settled(lambda: rig.sinks[0].nitems_read(0))

    stock, ours = map(delivered, BOTH)
    # If the stream ends here, the last output takes the tag that a late start strands.
    starts_late = case.name.startswith(("rational_resampler", "pfb.channelizer", "pfb.decimator"))
    assert ours >= stock - starts_late


@every_plain
@pytest.mark.parametrize(
    "tell",
    [
        pytest.param(lambda source, block: None, id="no setting"),
        pytest.param(lambda source, block: source.set_max_output_buffer(1024), id="upstream limit"),
        pytest.param(lambda source, block: block.set_max_output_buffer(1024), id="own limit"),
        pytest.param(lambda source, block: block.set_max_output_buffer(0, 1024), id="port limit"),
    ],
)
def test_no_more_waits_before_a_stalled_sink(case, tell):
    stock, ours = (queued_before_a_stalled_sink(case.make(module), tell) for module in BOTH)
    assert ours <= stock + slack(case)


@every_single
def test_no_more_waits_before_a_paced_sink_or_after_unlock(case):
    def queued(module):
        block = case.make(module)
        size = item_bytes(block)[1]
        gate = Gate(size, 96, 50)
        with Chain(block, blocks.copy(size), gate) as chain:
            wait_until(lambda: gate.packets == 0)
            chain.top.lock()
            chain.top.unlock()
            return settled(lambda: chain.source.nitems_written(0))

    stock, ours = map(queued, BOTH)
    assert ours <= stock + slack(case)


@every_single
def test_a_source_that_waits_to_fill_its_call_waits_no_longer(case):
    """As a File Source on a FIFO does, and a Throttle."""

    def first_call(module):
        block = case.make(module)
        size = item_bytes(block)
        reading, writing = os.pipe()
        source = blocks.file_source(size[0], f"/proc/self/fd/{reading}")
        with Chain(block, blocks.null_sink(size[1]), source=source):
            while source.nitems_written(0) == 0:
                os.write(writing, bytes(8192))
                time.sleep(0.02)
            first = source.nitems_written(0)
            os.close(writing)
        os.close(reading)
        return first

    stock, ours = map(first_call, BOTH)
    assert ours <= stock


@every_plain
def test_a_long_packet_fits_the_buffer_that_was_asked_for(case):
    for module in BOTH:
        block = case.make(module)
        block.set_min_output_buffer(0, 190_000)
        gate = Gate(item_bytes(block)[1], 180_000, 1)
        with Chain(block, gate):
            wait_until(lambda: gate.packets == 0)


@every_plain
def test_an_output_multiple_holds(case):
    block = case.make(fastconv)
    block.set_output_multiple(300)
    expected = len(run(case.make(fastconv), case.signal(5003), case.dtype))
    with live(block, case.dtype) as rig:
        rig.send(case.signal(5003))
        assert settled(lambda: rig.sinks[0].nitems_read(0)) == expected // 300 * 300
    assert block.output_multiple() == 300 and len(rig.output()) == expected


@every_plain
def test_buffers_are_gnu_radios_own_unless_the_user_asks(case):
    def held(block):
        with Chain(block, Gate(item_bytes(block)[1])):
            return settled(lambda: block.nitems_written(0))

    block, limited = case.make(fastconv), case.make(fastconv)
    default = held(block)
    assert default < 65536 // item_bytes(block)[1]
    block.set_buffer_items(1 << 20)
    assert held(block) > 2 * default
    block.set_buffer_items(0)
    assert held(block) == default
    limited.set_buffer_items(1 << 20)
    limited.set_max_output_buffer(4096)
    assert held(limited) < 4096


def test_many_filters_take_no_more_memory():
    def mapped_bytes(module):
        def size():
            with open("/proc/self/maps") as maps:
                spans = [line.split()[0].split("-") for line in maps if " rw-s " in line]
            return sum(int(end, 16) - int(begin, 16) for begin, end in spans)

        filters = [module.fir_filter_ccf(1, [1] * 31) for _ in range(100)]
        before = size()
        with Chain(*filters, blocks.throttle(8, 48_000), blocks.null_sink(8)):
            wait_until(lambda: filters[-1].nitems_written(0))
            time.sleep(0.1)
            return size() - before

    stock, ours = map(mapped_bytes, BOTH)
    assert 0 < ours <= 1.2 * stock
