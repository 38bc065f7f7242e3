# SPDX-License-Identifier: GPL-3.0-or-later
"""Tags, and what is left when a run ends."""

import time

import numpy as np
import pytest
from gnuradio import blocks, fastconv, gr

from streams import live, noise, run, run_rig, tag


@pytest.mark.parametrize(
    "up, down, most", [(7, 10, 1), (160, 147, 512), (25, 4, 0), (25, 4, 1), (1, 10, 1), (3, 2, 2)]
)
@pytest.mark.parametrize("first", [0, 301])
def test_a_lack_of_room_moves_no_tag(up, down, most, first):
    count = 3000 if 0 < most < 10 else 30_000
    block = fastconv.rational_resampler_fff(up, down, [1] * up)
    if most:
        block.set_max_noutput_items(most)
    offsets = range(first, count)
    rig = run_rig(block, noise(count), tags=[tag(n) for n in offsets])
    places = [((2 * n * up + down) // (2 * down), n) for n in offsets]
    end = len(rig.output())
    assert rig.tags() == [(place, n) for place, n in places if place < end]


@pytest.mark.parametrize("pause", [0, 0.08])
def test_a_pause_moves_no_tag(pause):
    block = fastconv.fir_filter_fff(10, [1] * 10)
    with live(block, np.float32) as rig:
        for count in (101, 100, 100, 100, 9):
            rig.send(noise(count), [tag(0)])
            time.sleep(pause)
    assert [place for place, _ in rig.tags()] == [0, 10, 20, 30, 40]


def test_a_tail_that_is_cut_short_stays_out_of_the_next_run():
    block, top = fastconv.fir_filter_fff(1, [1] * 100_000), gr.top_block()
    block.set_flush(True)
    top.connect(blocks.vector_source_f([1] * 10), block, blocks.head(4, 20), blocks.null_sink(4))
    top.run()
    top.disconnect_all()
    block.set_flush(False)
    rig = run_rig(block, np.float32([2, 2, 2]), tags=[tag(1)])
    assert np.allclose(rig.output(), [2, 4, 6]) and rig.tags() == [(1, 1)]


def test_a_tag_past_the_end_stays_out_of_the_next_run():
    block = fastconv.fir_filter_fff(1, [1])
    block.declare_sample_delay(5)
    assert run_rig(block, noise(10), tags=[tag(2), tag(8)]).tags() == [(7, 2)]
    assert run_rig(block, noise(10), tags=[tag(1)]).tags() == [(6, 1)]


def test_a_retune_between_runs_is_announced_in_the_next():
    block = fastconv.freq_xlating_fir_filter_ccf(2, [1], 0, 8)
    run(block, noise(10, "c"))
    block.set_center_freq(3)
    assert run_rig(block, noise(10, "c")).tags("freq") == [(0, 3)]
