# SPDX-License-Identifier: GPL-3.0-or-later
"""Blocks that work in batches. lib/qa/qa_batches.cc has what they wait for, and what not."""

import time

import numpy as np
import pmt
import pytest
from gnuradio import blocks, fastconv, filter, gr, pdu

from companion import generate, instantiate, with_one_block
from streams import LiveSource, error_db, live, noise, refused, run_rig, running, tag, wait_until

pytestmark = pytest.mark.usefixtures("afterwards_stock")


class Meter(gr.sync_block):
    """A sink that notes the size of each call."""

    def __init__(self):
        super().__init__("meter", [np.float32], None)
        self.calls = []

    def work(self, input_items, output_items):
        self.calls.append(len(input_items[0]))
        return len(input_items[0])


class Spreader(gr.sync_block):
    """Counts a large item on each of its many outputs for each input, and writes none."""

    def __init__(self, nports):
        super().__init__("spreader", [np.float32], [(np.float32, 256)] * nports)

    def work(self, input_items, output_items):
        return len(input_items[0])


def radio(rate, call):
    throttle = blocks.throttle(4, rate)
    throttle.set_max_noutput_items(call)
    return blocks.null_source(4), throttle


def batching(seconds):
    block = fastconv.fir_filter_fff(1, [1])
    block.set_batch_time(seconds)
    return block


@pytest.mark.parametrize("batch_time", [0, 0.02])
def test_tagged_streams_and_feedback_by_messages_pass(batch_time):
    """Each packet is sent when the one before it has come through."""
    fastconv.accelerate(batch_time=batch_time)
    top, store = gr.top_block(), blocks.message_debug()
    source, sink = pdu.pdu_to_tagged_stream(gr.types.float_t), pdu.tagged_stream_to_pdu(
        gr.types.float_t
    )
    top.connect(source, filter.fir_filter_fff(1, [-1]), sink)
    top.msg_connect(sink, "pdus", source, "pdus")
    top.msg_connect(sink, "pdus", store, "store")
    source.to_basic_block()._post(
        pmt.intern("pdus"), pmt.cons(pmt.PMT_NIL, pmt.to_pmt(noise(5000)))
    )
    top.start()
    wait_until(lambda: store.num_messages() >= 10)
    top.stop()
    top.wait()
    for index in range(10):
        packet = pmt.to_python(pmt.cdr(store.get_message(index)))
        assert np.array_equal(packet, noise(5000) * (-1) ** (index + 1))


def test_all_buffers_together_add_a_bounded_memory():
    def shared_bytes():
        with open("/proc/self/maps") as maps:
            spans = [line.split()[0].split("-") for line in maps if " rw-s " in line]
        # Each is there twice.
        return sum(int(end, 16) - int(begin, 16) for begin, end in spans) // 2

    # Each of these buffers would like 16 MiB.
    top, spreader, before = gr.top_block(), Spreader(30), shared_bytes()
    top.connect(*radio(10_000, 10), batching(0.5), spreader)
    for port in range(30):
        top.connect((spreader, port), blocks.null_sink(1024))
    top.start()
    wait_until(lambda: shared_bytes() - before > 200 << 20, 120)
    goal = spreader.nitems_read(0) + 15_000
    wait_until(lambda: spreader.nitems_read(0) > goal, 120)
    added = shared_bytes() - before
    top.stop()
    top.wait()
    assert added < 260 << 20


def test_small_calls_become_one_in_each_batch_time():
    fastconv.accelerate(batch_time=0.1)
    meter, began = Meter(), time.monotonic()
    with running(*radio(2000, 2), filter.fir_filter_fff(1, [1]), meter):
        wait_until(lambda: sum(meter.calls) > 1500, 60)
    assert len(meter.calls) <= (time.monotonic() - began) / 0.1 + 1


def test_the_last_samples_of_a_burst_come_after_a_batch_time():
    with live(batching(0.3), np.float32) as rig:
        began = time.monotonic()
        for total in (10, 20):
            rig.send(noise(10))
            rig.wait_for(total)
        assert time.monotonic() - began >= 0.3


def test_batches_change_no_sample_or_tag():
    x, tags = noise(1_000_000), [tag(n) for n in range(0, 1_000_000, 9973)]
    plain, batched = (fastconv.rational_resampler_fff(3, 7) for _ in range(2))
    batched.set_batch_time(1)
    expected, actual = run_rig(plain, x, tags=tags), run_rig(batched, x, tags=tags)
    assert actual.tags() == expected.tags() and error_db(actual.output(), expected.output()) < -115


def test_an_fft_filter_waits_as_stock_does_but_not_for_ever():
    fastconv.accelerate()
    source, meter, began = LiveSource(4), Meter(), time.monotonic()
    with running(source, filter.fft_filter_fff(1, noise(20_000)), meter):
        for _ in range(100):
            source.send(noise(500))
        wait_until(lambda: meter.nitems_read(0) == 50_000)
    # It works on the first samples, on a whole block, and then once in 0.1 s.
    assert len(meter.calls) <= 2 + (time.monotonic() - began) / 0.1


@pytest.mark.parametrize("seconds", [-0.001, 1.5, np.nan])
def test_a_bad_time_is_refused(seconds):
    refused(lambda: batching(seconds), "batch_time", "0 to 1")
    refused(lambda: fastconv.accelerate(batch_time=seconds), "batch_time")
    assert not isinstance(filter.fir_filter_fff(1, [1]), fastconv.filter_block)


@pytest.mark.parametrize("name", ["a_first", "z_last"])
def test_grc_sets_the_batch_time(name, tmp_path):
    graph = with_one_block("fir_filter_xxx", taps="[1]")
    switch = graph.new_block("fastconv_accelerate").params
    switch["id"].set_value(name)
    switch["batch_time"].set_value("960 / samp_rate")
    graph.rewrite()
    assert instantiate(generate(graph, tmp_path), "single").ours.batch_time() == 0.02
