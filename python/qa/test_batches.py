# SPDX-License-Identifier: GPL-3.0-or-later
"""Buffers that follow the rate everywhere, and blocks that work in batches."""

import contextlib
import socket
import time

import numpy as np
import pmt
import pytest
from gnuradio import blocks, fastconv, filter, gr, network, pdu

from companion import generate, instantiate, with_one_block
from streams import LiveSource, error_db, live, noise, refused, run_rig, tag, wait_until

LONG = 1.0  # A batch time that no delay of a busy machine is mistaken for.


@pytest.fixture(autouse=True)
def afterwards_stock():
    yield
    fastconv.accelerate(False)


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


class Meter(gr.sync_block):
    """A sink that notes the size of each call."""

    def __init__(self, vlen=1):
        super().__init__("meter", [(np.float32, vlen)] if vlen > 1 else [np.float32], None)
        self.calls = []

    def work(self, input_items, output_items):
        self.calls.append(len(input_items[0]))
        return len(input_items[0])


def radio(rate, call):
    throttle = blocks.throttle(4, rate)
    throttle.set_max_noutput_items(call)
    return blocks.null_source(4), throttle


def seconds_until(condition):
    began = time.monotonic()
    wait_until(condition)
    return time.monotonic() - began


def batching(seconds=LONG):
    block = fastconv.fir_filter_fff(1, [1])
    block.set_batch_time(seconds)
    return block


@contextlib.contextmanager
def waiting(block):
    """The block has passed 10 samples, and sleeps on 10 more."""
    with live(block, np.float32) as rig:
        rig.send(noise(10))
        assert seconds_until(lambda: rig.sinks[0].nitems_read(0) == 10) < LONG / 2
        rig.send(noise(10))
        wait_until(lambda: rig.sources[0].nitems_written(0) == 20)
        time.sleep(0.05)
        assert rig.sinks[0].nitems_read(0) == 10
        yield rig


def largest_call(*before, vlen=1, seconds=0.6):
    meter = Meter(vlen)
    with running(blocks.null_source(4 * vlen), *before, meter):
        time.sleep(seconds)
    return max(meter.calls)


def test_a_fast_stream_gets_large_calls_with_no_filter_of_ours():
    assert largest_call(blocks.copy(4), seconds=0.1) < 16384
    fastconv.accelerate()
    chain = blocks.copy(4), blocks.multiply_const_ff(2)
    for _ in range(2):
        assert any(largest_call(*chain) > 2 * 16384 for _ in range(5))
    assert any(largest_call(blocks.copy(4096), vlen=1024) > 32 for _ in range(5))


def test_a_slow_stream_is_untouched():
    def queued():
        source, throttle = radio(48_000, 480)
        with running(source, blocks.copy(4), blocks.copy(4), throttle, blocks.null_sink(4)):
            time.sleep(0.4)
            return source.nitems_written(0) - throttle.nitems_read(0)

    fastconv.accelerate()
    assert queued() < 3 * 16384


def test_what_was_told_the_scheduler_holds():
    fastconv.accelerate()
    for limit in (1024, 16384):
        limited = blocks.copy(4)
        limited.set_max_output_buffer(0, limit)
        for _ in range(2):
            assert largest_call(limited, seconds=0.2) < limit
    capped = blocks.copy(4)
    capped.set_max_noutput_items(1000)
    largest_call(capped, seconds=0.1)
    assert capped.max_noutput_items() == 1000


def test_blocks_that_come_under_lock_grow_too():
    fastconv.accelerate()
    source, meter = blocks.null_source(4), Meter()
    with running(source, blocks.null_sink(4)) as top:
        top.lock()
        top.connect(source, blocks.copy(4), meter)
        top.unlock()
        wait_until(lambda: max(meter.calls, default=0) > 2 * 16384)


def test_stock_blocks_that_count_on_small_calls_keep_them():
    fastconv.accelerate()
    decimator = filter.pfb_decimator_ccf(1, [1, 2, 3], 0)
    with running(blocks.null_source(8), decimator, blocks.null_sink(8)):
        time.sleep(0.2)
    assert decimator.max_noutput_items() == 8192

    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        source = blocks.null_source(4)
        sink = network.udp_sink(4, 1, *listener.getsockname(), 0, 8000, False)
        with running(source, sink):
            time.sleep(0.3)
            for _ in range(50):
                assert source.nitems_written(0) - sink.nitems_read(0) < 16384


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

    fastconv.accelerate(batch_time=0.2)
    chain, before = [blocks.copy(4) for _ in range(30)], shared_bytes()
    with running(blocks.null_source(4), *chain, blocks.null_sink(4)):
        time.sleep(1.5)
        assert 32 << 20 < shared_bytes() - before < 260 << 20


def test_small_calls_become_batches_whose_lags_do_not_add_up():
    fastconv.accelerate(batch_time=0.2)
    rate, meter = 200_000, Meter()
    source, throttle = radio(rate, 200)
    chain = [block for _ in range(5) for block in (filter.fir_filter_fff(1, [1]), blocks.copy(4))]
    with running(source, throttle, *chain, meter):
        time.sleep(1)
        meter.calls.clear()
        lags = []
        for _ in range(100):
            time.sleep(0.01)
            lags.append(throttle.nitems_written(0) - meter.nitems_read(0))
        calls = list(meter.calls)
    assert np.mean(calls) > 0.03 * rate
    assert np.median(lags) < 0.2 * rate and max(lags) < 0.5 * rate


def test_a_burst_ends_within_the_batch_time():
    with waiting(batching()) as rig:
        assert 0.2 * LONG < seconds_until(lambda: rig.sinks[0].nitems_read(0) == 20) < 1.5 * LONG


@pytest.mark.parametrize(
    "event",
    [
        pytest.param(lambda rig: (rig.sources[0].close(), rig.top.wait()), id="the end"),
        pytest.param(lambda rig: (rig.top.stop(), rig.top.wait()), id="stop"),
        pytest.param(lambda rig: (rig.top.lock(), rig.top.unlock()), id="lock"),
        pytest.param(lambda rig: rig.block.set_taps([2]), id="a setter"),
        pytest.param(
            lambda rig: (
                rig.block.to_basic_block()._post(pmt.intern("taps"), pmt.to_pmt([2.0])),
                wait_until(lambda: rig.block.taps() == [2]),
            ),
            id="a message",
        ),
        pytest.param(lambda rig: (rig.send(noise(30_000)), rig.wait_for(20_000)), id="much input"),
    ],
)
@pytest.mark.parametrize("elastic", [True, False])
def test_these_do_not_wait_for_the_batch(event, elastic):
    block = batching()
    block.set_buffer_items(-1 if elastic else 0)
    with waiting(block) as rig:
        began = time.monotonic()
        event(rig)
        assert time.monotonic() - began < LONG / 2


def test_a_flat_out_stream_never_waits_and_gives_the_same():
    x, tags = noise(1_000_000), [tag(n) for n in range(0, 1_000_000, 9973)]
    plain, batched = (fastconv.rational_resampler_fff(3, 7) for _ in range(2))
    batched.set_batch_time(LONG)
    began = time.monotonic()
    expected = run_rig(plain, x, tags=tags)
    between = time.monotonic()
    actual = run_rig(batched, x, tags=tags)
    assert time.monotonic() - between < 2 * (between - began) + 5 * LONG
    assert actual.tags() == expected.tags() and error_db(actual.output(), expected.output()) < -115


def test_an_fft_filter_waits_as_stock_does_but_not_for_ever():
    fastconv.accelerate()
    source, meter = LiveSource(4), Meter()
    with running(source, filter.fft_filter_fff(1, noise(20_000)), meter):
        for _ in range(100):
            source.send(noise(500))
        wait_until(lambda: meter.nitems_read(0) == 50_000)
    assert len(meter.calls) < 30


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
