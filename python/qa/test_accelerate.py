# SPDX-License-Identifier: GPL-3.0-or-later
"""Programs that were written for gnuradio.filter, with our blocks under them."""

import subprocess

import numpy as np
import pytest
from gnuradio import analog, channels, digital, fastconv, filter, gr
from gnuradio.filter import fir_filter_fff as imported_earlier

from stock_names import NAMESAKES
from streams import ROOT, error_db, noise, run


@pytest.fixture
def accelerated():
    fastconv.accelerate()
    yield
    fastconv.accelerate(False)


def is_ours(block):
    return type(block).__module__.startswith("gnuradio.fastconv")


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
    fastconv.accelerate(False)
    assert not is_ours(case.make(filter))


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


def test_a_subclass_stays_stock_with_one_line(accelerated, caplog):
    class Mine(filter.fir_filter_fff):
        def __init__(self, gain):
            super().__init__(1, [gain])

    for _ in range(2):
        assert run(Mine(2), np.float32([1, 2])).tolist() == [2, 4]
    assert len(caplog.messages) == 1 and "Mine" in caplog.text


def test_what_we_refuse_stays_stock_with_one_line(accelerated, caplog):
    block = filter.fir_filter_fff(1, [np.nan])
    assert isinstance(block, gr.gr_python.sync_block) and not is_ours(block)
    assert len(caplog.messages) == 1 and "nan" in caplog.text


def test_what_stock_refuses_fails_as_with_stock(accelerated):
    with pytest.raises(TypeError):
        filter.fir_filter_fff("one", [1])


def test_a_refused_setter_does_not_end_the_program(accelerated, caplog):
    block = filter.fir_filter_fff(1, [3])
    block.set_taps([])
    assert block.taps() == [3] and "set_taps" in caplog.text
