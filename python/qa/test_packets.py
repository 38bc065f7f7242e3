# SPDX-License-Identifier: GPL-3.0-or-later
"""Tagged streams, whose packets are filtered one by one."""

import time

import numpy as np
import pmt
import pytest
from gnuradio import blocks, fastconv, gr, pdu

from catalogue import CASES
from streams import error_db, live, log_lines, noise, refused, run_rig, tag, wait_until

SEVERAL_PORTS = ("channelizer", "synthesizer", "tuner_bank")


def length(offset, value):
    return tag(offset, "len", value if isinstance(value, pmt.pmt_base) else pmt.from_long(value))


def lengths_of(packets):
    starts = np.cumsum([0, *map(len, packets)])
    return [(int(start), len(each)) for start, each in zip(starts, packets) if len(each)]


def tags_for(packets):
    return [length(*pair) for pair in lengths_of(packets)]


def by_packets(block, flush=False):
    block.set_length_tag("len")
    block.set_flush(flush)
    return block


def summing(flush=True, decimation=1):
    return by_packets(fastconv.fir_filter_fff(decimation, [1, 1, 1]), flush)


@pytest.mark.parametrize("flush", [False, True])
@pytest.mark.parametrize(
    "case", [case for case in CASES if not case.name.startswith(SEVERAL_PORTS)], ids=str
)
def test_each_packet_is_what_the_kernel_gives_from_zero_state(case, flush):
    packets = np.split(case.signal(12_000), [1, 3, 100, 101, 357, 1357, 11_000])
    kernel, expected = case.kernel(), []
    for each in packets:
        kernel.reset()
        expected.append(np.concatenate([kernel.process(each), *[kernel.flush()] * flush]))
    ends = [tag(start + count - 1, "tx_eob") for start, count in lengths_of(packets)]
    whole = np.concatenate(expected)
    rig = run_rig(
        by_packets(case.block(), flush),
        np.concatenate(packets),
        whole.dtype,
        tags_for(packets) + ends,
        max_items=500,
    )
    actual = rig.output().reshape(-1, *whole.shape[1:])
    if whole.dtype.kind == "i":
        assert np.abs(actual - whole).max() <= (0 if case.exact else 1)
    else:
        assert error_db(actual, whole) < -115
    assert rig.tags("len") == lengths_of(expected)
    last_outputs = [start + count - 1 for start, count in lengths_of(expected)]
    assert [place for place, _ in rig.tags("tx_eob")] == last_outputs


def test_tags_stay_within_their_packet():
    block = summing(decimation=4)
    block.declare_sample_delay(8)
    tags = [length(0, 40), length(40, 40)]
    tags += [tag(n) for n in (0, 20, 39, 40)]
    tags += [tag(40, "tx_sob"), tag(40, "tx_time"), tag(79, "tx_eob")]
    rig = run_rig(block, noise(80), tags=tags)
    assert rig.tags("len") == [(0, 11), (11, 11)]
    assert rig.tags() == [(2, 0), (7, 20), (10, 39), (13, 40)]
    assert rig.tags("tx_sob") == rig.tags("tx_time") == [(11, 40)]
    assert rig.tags("tx_eob") == [(21, 79)]


def test_the_last_output_waits_for_the_tags_of_the_last_inputs():
    with live(summing(False, 10), np.float32) as rig:
        rig.send(noise(12), [length(0, 14)])
        rig.wait_for(1)
        time.sleep(0.05)
        rig.send(noise(2), [tag(1, "tx_eob")])
        rig.wait_for(2)
    assert rig.tags("tx_eob") == [(1, 1)]


@pytest.mark.parametrize("count", [10, 500_000])
def test_a_packet_comes_out_whole_while_the_source_idles(count):
    block = summing()
    block.set_batch_time(1)
    with live(block, np.float32) as rig:
        start = time.monotonic()
        for sent in range(1, 31 if count == 10 else 3):
            rig.send(np.ones(count, np.float32), [length(0, count)])
            rig.wait_for(sent * (count + 2))
            time.sleep(0.02)
        assert time.monotonic() - start < 15  # Batches would take twice that.
    assert rig.output().tolist() == ([1, 2] + [3] * (count - 2) + [2, 1]) * sent


def test_long_tails_of_short_packets_do_not_pile_up():
    block, top = by_packets(fastconv.fir_filter_fff(1, [1] * 20_000), True), gr.top_block()
    packets = blocks.stream_to_tagged_stream(4, 1, 1, "len")
    top.connect(blocks.null_source(4), packets, block, blocks.head(4, 10**5), blocks.null_sink(4))
    block.set_buffer_items(0)
    top.start()
    wait_until(lambda: block.nitems_written(0) >= 10**5)
    taken = block.nitems_read(0)
    top.wait()
    assert taken < 10


@pytest.mark.parametrize(
    "value", [0, -5, 2**40, pmt.from_double(4), pmt.intern("four"), pmt.PMT_NIL], ids=str
)
def test_a_bad_length_is_logged_once_and_ignored(value, capfd):
    tags = [length(2, value), length(3, value), length(5, 2)]
    rig = run_rig(summing(False), np.ones(10, np.float32), tags=tags)
    assert rig.output().tolist() == [1, 2, 3, 3, 3, 1, 2, 1, 2, 3]
    assert rig.tags("len") == [(5, 2)]
    assert len([line for line in log_lines(capfd) if "ignored a length" in line]) == 1


def test_a_length_inside_a_packet_is_ignored(capfd):
    tags = [length(0, 4), length(0, 4), length(2, 9), length(4, pmt.from_uint64(2))]
    rig = run_rig(summing(False), np.ones(6, np.float32), tags=tags)
    assert rig.output().tolist() == [1, 2, 3, 3, 1, 2] and rig.tags("len") == [(0, 4), (4, 2)]
    assert len([line for line in log_lines(capfd) if "inside a packet" in line]) == 1


def test_nothing_is_lost_between_packets_or_of_one_that_is_cut_short():
    block = summing()
    block.declare_sample_delay(7)
    tags = [tag(1), length(2, 1), length(4, 1000)]
    rig = run_rig(block, np.ones(6, np.float32), tags=tags)
    assert rig.output().tolist() == [1, 2, 2, 1] + [1, 1, 1] + [1, 1, 1] + [1, 2, 2, 1]
    assert rig.tags() == [(3, 1)]
    assert run_rig(block, np.ones(1, np.float32), tags=[length(0, 1)]).tags("len") == [(0, 3)]


def test_taps_on_the_first_sample_count_for_the_length_and_later_ones_keep_it():
    block = summing()
    block.set_taps_tag("h")
    tags = [length(0, 2), tag(0, "h", pmt.to_pmt([1.0] * 4))]
    tags += [length(2, 2), tag(3, "h", pmt.to_pmt([5.0]))]
    rig = run_rig(block, np.ones(4, np.float32), tags=tags)
    assert rig.output().tolist() == [1, 2, 2, 2, 1] + [1, 5, 0, 0, 0]
    assert rig.tags("len") == [(0, 5), (5, 5)]


def test_a_change_of_rate_within_a_packet_keeps_its_length():
    block = by_packets(fastconv.fir_filter_fff(2, [1]))
    with live(block, np.float32) as rig:
        rig.send(np.float32([1, 2, 3, 4]), [length(0, 8)])
        wait_until(lambda: block.nitems_read(0) == 4)
        block.set_decimation(1)
        rig.send(np.float32([5, 6, 7, 8, 9]), [length(4, 1)])
    assert rig.output().tolist() == [1, 3, 5, 6, 9] and rig.tags("len") == [(0, 4), (4, 1)]


def test_overflows_are_counted_over_all_packets():
    block = by_packets(fastconv.ntt_filter([2], "s16", "s16", overflow="saturate"))
    run_rig(block, np.int16([30000] * 4), tags=[length(0, 2), length(2, 2)])
    assert block.overflows() == 4


def test_an_empty_key_makes_it_a_stream_again():
    block = summing(False)
    assert block.length_tag() == "len"
    block.set_length_tag("")
    rig = run_rig(block, np.ones(4, np.float32), tags=[length(0, 2), length(2, 2)])
    assert rig.output().tolist() == [1, 2, 3, 3] and rig.tags("len") == [(0, 2), (2, 2)]


def test_several_ports_are_refused():
    refused(lambda: by_packets(fastconv.channelizer_ccf(4, [])), "one output", "4")
    block, top = by_packets(fastconv.filter_delay_fc([1])), gr.top_block()
    top.connect(blocks.null_source(4), block, blocks.null_sink(8))
    top.connect(blocks.null_source(4), (block, 1))
    refused(top.start, "one input", "2")


def test_pdus_are_filtered_between_the_stock_converters():
    kind, top, store = gr.types.float_t, gr.top_block(), blocks.message_debug()
    source, sink = pdu.pdu_to_tagged_stream(kind, "len"), pdu.tagged_stream_to_pdu(kind, "len")
    top.connect(source, by_packets(fastconv.interp_fir_filter_fff(2, [1, 2, 1]), True), sink)
    top.msg_connect(sink, "pdus", store, "store")
    for number in range(1, 4):
        packet = pmt.cons(pmt.to_pmt({"number": number}), pmt.init_f32vector(number, [1] * number))
        source.to_basic_block()._post(pmt.intern("pdus"), packet)
    top.start()
    wait_until(lambda: store.num_messages() == 3)
    top.stop()
    top.wait()
    for number in range(1, 4):
        about, samples = pmt.to_python(store.get_message(number - 1))
        assert about == {"number": number}
        assert samples.tolist() == [1] + [2] * (2 * number - 1) + [1]
