# SPDX-License-Identifier: GPL-3.0-or-later
"""Programs that were written for gnuradio.filter, with our blocks under them."""

import subprocess
import weakref

import numpy as np
import pytest
from gnuradio import analog, channels, digital, fastconv, filter, gr
from gnuradio.filter import fir_filter_fff as imported_earlier

from stock_names import NAMESAKES
from streams import ROOT, error_db, log_lines, noise, run


@pytest.fixture
def accelerated():
    fastconv.accelerate()
    yield
    fastconv.accelerate(False)


def is_ours(block):
    return isinstance(getattr(block, "pfb", block), fastconv.filter_block)


def test_every_stock_name_is_here():
    for stock, ours in [(filter, fastconv), (filter.kernel, fastconv.kernel)]:
        assert {name for name in dir(stock) if name[0] != "_"} <= set(dir(ours))
    assert set(dir(filter.pfb)) <= set(dir(fastconv.pfb))
    assert fastconv.firdes is filter.firdes and fastconv.window is filter.window


def test_cpp_has_every_stock_name_too():
    code = """#include <gnuradio/fastconv/filter.h>
        namespace filter = gr::fastconv;
        static_assert(std::is_same_v<filter::firdes, gr::filter::firdes>);
        static_assert(std::is_same_v<filter::kernel::filterbank, gr::filter::kernel::filterbank>);
    """
    for case in (case for case in NAMESAKES if "." not in case.name):
        code += f"static_assert(std::is_base_of_v<filter::filter_block, filter::{case.name}>);\n"
    command = ["c++", "-std=c++17", "-fsyntax-only", "-I", ROOT / "include", "-x", "c++", "-"]
    assert subprocess.run(command, input=code, text=True).returncode == 0


@pytest.mark.parametrize("case", NAMESAKES, ids=str)
def test_a_stock_name_makes_our_block_until_turned_off(case, accelerated):
    block = case.make(filter)
    assert is_ours(block)
    assert all(isinstance(block, base) for base in case.kind(filter).__mro__)
    assert isinstance(block, case.kind(fastconv)) and block.__class__ is case.kind(filter)
    assert {name for name in dir(case.make(fastconv)) if name[0] != "_"} <= set(dir(block))
    fastconv.accelerate(False)
    assert not is_ours(case.make(filter))


def test_a_stand_in_obeys_our_own_methods(accelerated):
    block = filter.fir_filter_fff(1, [1, 2])
    block.set_flush(True)
    assert run(block, np.float32([1, 1])).tolist() == [1, 3, 2] and block.method() == "direct"


@pytest.mark.parametrize("name", ["iir_filter_ffd", "iir_filter_ccf"])
def test_new_taps_clear_the_state_of_a_stand_in_and_not_of_our_own_block(name, accelerated):
    def after_new_taps(module):
        block, x = getattr(module, name)([1], [1, 0.5]), np.ones(20, name[-3].replace("c", "F"))
        run(block, x)
        block.set_taps([1], [1, 0.25])
        return run(block, x)[0]

    assert after_new_taps(filter) == 1 and after_new_taps(fastconv) > 1.4


def test_a_name_that_was_imported_earlier_is_reached(accelerated):
    assert is_ours(imported_earlier(1, [1]))


@pytest.mark.parametrize(
    "make, kinds",
    [
        (lambda: analog.wfm_rcv(384e3, 8), "cf"),
        (lambda: analog.am_demod_cf(48e3, 4, 4e3, 5e3), "cf"),
        (lambda: analog.fm_preemph(48e3), "ff"),
        (lambda: channels.amp_bal(0.01), "cc"),
        (lambda: digital.gmsk_mod(4), "bc"),
    ],
)
def test_hierarchical_blocks_give_the_same_samples(make, kinds, accelerated):
    x = noise(400, "s").view(np.uint8) if kinds[0] == "b" else noise(40_000, kinds[0])
    ours = run(make(), x, np.float32)
    fastconv.accelerate(False)
    stock = run(make(), x, np.float32)
    assert 0.8 * len(ours) < len(stock) <= len(ours)
    assert error_db(ours[: len(stock)], stock) < -70


def test_a_subclass_stays_stock_with_one_line(accelerated, capfd):
    class Mine(filter.fir_filter_fff):
        def __init__(self, gain):
            super().__init__(1, [gain])

    for _ in range(2):
        assert run(Mine(2), np.float32([1, 2])).tolist() == [2, 4]
    (line,) = log_lines(capfd)
    assert "Mine stays a stock block" in line


def test_our_own_wrappers_say_nothing_of_their_stock_base(accelerated, capfd):
    assert is_ours(fastconv.pfb.decimator_ccf(2, [1, 2])) and not log_lines(capfd)


def test_a_stand_in_is_of_the_stock_type_and_frees_our_block(accelerated):
    block = filter.fir_filter_fff(1, [1])
    assert type(block) is filter.fir_filter_fff and not hasattr(block, "no_such_name")
    guest = weakref.ref(block.set_flush.__self__)
    del block
    assert guest() is None


def test_what_we_refuse_stays_stock_with_one_line(accelerated, capfd):
    block = filter.fir_filter_fff(1, [np.nan])
    assert isinstance(block, gr.gr_python.sync_block) and not is_ours(block)
    (line,) = log_lines(capfd)
    assert "fir_filter_fff stays a stock block" in line and "nan" in line


def test_what_stock_refuses_fails_as_with_stock(accelerated):
    with pytest.raises(TypeError):
        filter.fir_filter_fff("one", [1])


def test_a_refused_setter_does_not_end_the_program(accelerated, capfd):
    block = filter.fir_filter_fff(1, [3])
    block.set_taps([])
    (line,) = log_lines(capfd)
    assert block.taps() == [3] and "fir_filter_fff ignored set_taps()" in line


def test_a_wrappers_refused_setter_does_not_end_the_program(accelerated, capfd):
    filter.pfb.channelizer_ccf(2, [1, 2]).set_channel_map([5, 5])
    (line,) = log_lines(capfd)
    assert "ignored set_channel_map()" in line
