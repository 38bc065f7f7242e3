# SPDX-License-Identifier: GPL-3.0-or-later
"""The stand-ins for the stock banks, in a script and as a compiled program gets them."""

import numpy as np
import pytest
from gnuradio import blocks, filter, gr

from routes import as_a_script, both, is_ours, run_as_compiled
from streams import error_db, noise, run, tag


def outcome(block, ninputs, noutputs, count=700, most=100_000_000):
    top, sinks = gr.top_block(), [blocks.vector_sink_c() for _ in range(noutputs)]
    for port in range(ninputs):
        tags = [tag(n) for n in range(port, 600, 97)]
        top.connect(blocks.vector_source_c(noise(count, "c", port), False, 1, tags), (block, port))
    for port, sink in enumerate(sinks):
        top.connect((block, port), sink)
    top.run(most)
    tags = [sorted((each.offset, str(each.value)) for each in sink.tags()) for sink in sinks]
    return np.array([sink.data() for sink in sinks]), tags


def assert_alike(stock, ours, *ports, **options):
    assert is_ours(ours) and ours.name() == stock.name()
    (expected, tags), (actual, our_tags) = outcome(stock, *ports), outcome(ours, *ports, **options)
    assert 0.95 * actual.shape[1] < expected.shape[1] <= actual.shape[1]
    assert error_db(actual[:, : expected.shape[1]], expected) < -120 and our_tags == tags
    assert ours.taps() == stock.taps() and ours.channel_map() == stock.channel_map()
    assert ours.relative_rate() == pytest.approx(stock.relative_rate())


@pytest.mark.parametrize("most", [40, 100_000])
@pytest.mark.parametrize(
    "numchans, twox, ninputs, channel_map",
    [
        (1, False, 1, []),
        (7, False, 7, []),
        (16, False, 8, []),
        (16, False, 1, [15]),
        (6, False, 4, [5, 0, 0, 3]),
        (6, True, 6, []),
        (10, True, 3, [19, 4, 11, 4]),
    ],
)
def test_the_synthesizer(numchans, twox, ninputs, channel_map, most):
    stock, ours = both(lambda: filter.pfb_synthesizer_ccf(numchans, noise(83), twox))
    for block in stock, ours:
        block.set_taps(noise(75))
        block.set_channel_map(channel_map)
    for _ in range(2):
        assert_alike(stock, ours, ninputs, 1, most=most)


@pytest.mark.parametrize("most", [12, 100_000])
@pytest.mark.parametrize(
    "numchans, rate, channel_map",
    [(1, 1, []), (7, 1, []), (6, 2, [5, 0, 0, 1, 3, 2]), (6, 1.5, []), (6, 1.2, []), (4, 4, [])],
)
def test_the_channelizer(numchans, rate, channel_map, most):
    stock, ours = both(lambda: filter.pfb_channelizer_ccf(numchans, noise(83), rate))
    for block in stock, ours:
        block.set_taps(noise(75))
        block.set_channel_map(channel_map)
    for _ in range(2):
        assert_alike(stock, ours, numchans, numchans, most=most)


@pytest.mark.parametrize("noutputs", [1, 3])
def test_a_channelizer_may_have_fewer_outputs(noutputs):
    stock, ours = both(lambda: filter.pfb_channelizer_ccf(8, noise(83), 2))
    for block in stock, ours:
        block.set_tag_propagation_policy(gr.TPP_DONT)
        block.set_channel_map([6, 1, 7])
    assert_alike(stock, ours, 8, noutputs)


@pytest.mark.parametrize("kind", ["pfb_channelizer_ccf", "pfb_synthesizer_ccf"])
def test_a_bad_map_is_refused_as_by_stock(kind):
    for block in both(lambda: getattr(filter, kind)(4, [1] * 8, 1)):
        with pytest.raises(ValueError):
            block.set_channel_map([0, 8])


@pytest.mark.parametrize("most", [1, 7, 100_000])
@pytest.mark.parametrize("size, ntaps", [(1, 300), (2, 1), (3, 20), (8, 5), (37, 70)])
def test_the_vector_bank(size, ntaps, most):
    stock, ours = both(lambda: filter.filterbank_vcvcf(noise((size, ntaps)).tolist()))
    x = noise((900, size), "c")
    for taps in None, noise((size, ntaps), seed=1).tolist():
        for block in (stock, ours) * bool(taps):
            block.set_taps(taps)
        assert is_ours(ours) and ours.taps() == stock.taps()
        assert error_db(run(ours, x, max_items=most), run(stock, x)) < -120


@as_a_script
def test_all_this_holds_for_a_compiled_program():
    run_as_compiled(__file__)
