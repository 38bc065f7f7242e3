# SPDX-License-Identifier: GPL-3.0-or-later
"""Other people's blocks get the calls and the buffers that the stock program gives them."""

import time

import numpy as np
import pytest
from gnuradio import blocks, fastconv, filter, gr

from companion import generate, instantiate, with_one_block
from streams import noise, refused, running, tag, wait_until

pytestmark = pytest.mark.usefixtures("afterwards_stock")


class Watcher(gr.basic_block):
    """Copies nothing, and notes the most input and room that it is offered."""

    def __init__(self):
        super().__init__("watcher", [np.complex64], [np.complex64])
        self.inputs = self.room = 0

    def general_work(self, x, y):
        self.inputs, self.room = max(self.inputs, len(x[0])), max(self.room, len(y[0]))
        count = min(len(x[0]), len(y[0]))
        self.consume_each(count)
        return count


class FirstRoom(gr.sync_block):
    """A source that ends at once. It is first offered half of its buffer."""

    def __init__(self, item_bytes):
        super().__init__("first_room", None, [(np.uint8, (item_bytes,))])

    def work(self, x, y):
        self.room = len(y[0])
        return -1


class Gatherer(gr.basic_block):
    """A sink that takes nothing until one call has `count` items."""

    def __init__(self, count):
        super().__init__("gatherer", [np.complex64], None)
        self.count, self.has_them = count, False

    def general_work(self, x, y):
        self.has_them |= len(x[0]) >= self.count
        return -1 if self.has_them else 0


def test_a_fast_stream_brings_no_larger_calls_beside_a_filter_or_far_from_it():
    fastconv.accelerate()
    first, second, third = watchers = [Watcher() for _ in range(3)]
    ours, sink = filter.fir_filter_ccf(1, [1, 1]), blocks.null_sink(8)
    with running(blocks.null_source(8), first, ours, second, blocks.copy(8), third, sink):
        wait_until(lambda: sink.nitems_read(0) > 10_000_000, 120)
    assert max(each.inputs for each in watchers) <= 8191
    assert max(each.room for each in watchers) <= 4096


@pytest.mark.parametrize(
    "name, arguments",
    [
        ("fir_filter_ccf", (1, [1] * 5)),
        ("fir_filter_ccf", (1, [1] * 20_001)),
        ("fir_filter_fff", (1500, [1] * 3001)),
        ("fft_filter_ccc", (1, [1] * 5000)),
        ("fft_filter_fff", (7, [1] * 3000)),
        ("interp_fir_filter_ccf", (3, [1] * 40_000)),
        ("rational_resampler_ccf", (2, 3, [1] * 15_001)),
        ("freq_xlating_fir_filter_ccf", (10, [1] * 9000, 1, 8)),
        ("pfb_arb_resampler_ccf", (1.37, [1] * 20_000, 4)),
        ("hilbert_fc", (20_001,)),
        ("iir_filter_ffd", ([1], [1, 0.5])),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_buffer_before_a_stand_in_is_as_large_as_before_its_namesake(name, arguments):
    def first_room():
        top, block = gr.top_block(), getattr(filter, name)(*arguments)
        source = FirstRoom(block.input_signature().sizeof_stream_item(0))
        top.connect(source, block, blocks.null_sink(block.output_signature().sizeof_stream_item(0)))
        top.run()
        return source.room

    stock = first_room()
    fastconv.accelerate()
    assert first_room() == stock


@pytest.mark.parametrize("accelerated", [False, True])
def test_a_reader_can_count_on_a_whole_block_of_an_fft_filter(accelerated):
    fastconv.accelerate(accelerated)
    sink = Gatherer(45_537)
    with running(blocks.null_source(8), filter.fft_filter_ccf(1, noise(20_000)), sink):
        wait_until(lambda: sink.has_them, 60)


@pytest.mark.parametrize("stock_buffers", [False, True])
def test_a_wire_beside_a_filter_holds_its_delay(stock_buffers):
    fastconv.accelerate(stock_buffers=stock_buffers)
    top, source = gr.top_block(), blocks.vector_source_c([1] * 100_000)
    difference, sink = blocks.sub_cc(), blocks.vector_sink_c()
    top.connect(source, difference, sink)
    average, ahead = filter.fir_filter_ccf(1, [1 / 20_001] * 20_001), blocks.skiphead(8, 10_000)
    top.connect(source, average, ahead, (difference, 1))
    top.run()
    assert len(sink.data()) == 90_000


def test_what_was_told_the_scheduler_holds():
    fastconv.accelerate()
    capped, watcher, sink = filter.fir_filter_ccf(1, [1]), Watcher(), blocks.null_sink(8)
    capped.set_max_output_buffer(1024)
    watcher.set_max_noutput_items(1000)
    for _ in range(2):
        with running(blocks.null_source(8), capped, watcher, sink):
            wait_until(lambda: watcher.room and sink.nitems_read(0) > 100_000, 60)
    assert watcher.inputs < 1024 and watcher.room == watcher.max_noutput_items() == 1000


def test_the_scheduler_tells_other_blocks_the_stock_limit_of_their_calls():
    fastconv.accelerate()
    top, head = gr.top_block(), blocks.head(4, 100)
    top.connect(blocks.null_source(4), filter.fir_filter_fff(1, [1]), head, blocks.null_sink(4))
    top.run()
    assert head.max_noutput_items() == 16384


def test_stock_buffers_and_a_batch_time_are_refused_together():
    refused(lambda: fastconv.accelerate(True, 0.02, True), "batch_time", "stock_buffers")


def test_grc_asks_for_stock_buffers(tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(fastconv, "accelerate", lambda *_, **given: asked.append(given))
    graph = with_one_block("fir_filter_xxx", taps="[1]")
    switch = graph.new_block("fastconv_accelerate").params
    switch["id"].set_value("switch")
    switch["stock_buffers"].set_value("True")
    graph.rewrite()
    instantiate(generate(graph, tmp_path), "single")
    assert asked[-1]["stock_buffers"] is True


def test_a_slow_start_may_tag_its_stream_and_call_our_setters():
    class Late(gr.sync_block):
        def __init__(self):
            super().__init__("a_source_with_a_long_name", None, [np.complex64])

        def start(self):
            time.sleep(0.1)
            self.add_item_tag(0, tag(0))
            tuner.set_center_freq(2)
            return True

        def work(self, x, y):
            y[0][:] = 0
            return len(y[0])

    tuner, source = fastconv.freq_xlating_fir_filter_ccf(1, [1], 1, 8), Late()
    sink = blocks.vector_sink_c()
    with running(source, tuner, blocks.head(8, 100), sink) as top:
        top.wait()
    assert sorted(str(each.key) for each in sink.tags()) == ["freq", "mark"]
