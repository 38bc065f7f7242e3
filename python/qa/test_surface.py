# SPDX-License-Identifier: GPL-3.0-or-later
"""An accelerated program can do all that it could do with a stock block, to the same effect.

These tests run twice: as a script gets its stand-ins, and then as a compiled program does.
"""

import re
import time

import numpy as np
import pytest
from gnuradio import fastconv, filter, gr

from routes import AS_COMPILED, as_a_script, both, is_ours, run_as_compiled
from stock_names import NAMESAKES
from streams import refused, run, run_rig, tag

CASES = [case for case in NAMESAKES if not (AS_COMPILED and case.hierarchical)]
every_namesake = pytest.mark.parametrize("case", CASES, ids=str)


@as_a_script
def test_all_this_holds_for_a_compiled_program():
    run_as_compiled(__file__)


def own_names(block):
    """All that is public, but for what every block has, and a wrapper's plumbing."""
    empty = gr.hier_block2("empty", gr.io_signature(0, 0, 0), gr.io_signature(0, 0, 0))
    common = {*dir(gr.gr_python.block), *dir(empty), "work", "s2ss"}
    return {name for name in dir(block) if not name.startswith("_")} - common


def keywords(method):
    """As Python or pybind11 knows them."""
    while hasattr(method, "__wrapped__"):
        method = method.__wrapped__
    if code := getattr(method, "__code__", None):
        return [name for name in code.co_varnames[: code.co_argcount] if name != "self"]
    return re.findall(r"[(,] ?(?!self)(\w+): ", method.__doc__.splitlines()[0])


def assert_same_output(case, stock, ours, count=12_000):
    """Stock's arbitrary resampler spoils or invents samples at the ends of small buffers."""
    x = case.signal(count)
    case.assert_alike(run(stock, x, case.dtype, buffer_items=1 << 17), run(ours, x, case.dtype))


@every_namesake
def test_it_is_ours_under_the_stock_name(case):
    stock, ours = both(lambda: case.make(filter))
    assert ours.name() == stock.name() and is_ours(ours) and not is_ours(stock)


@every_namesake
@pytest.mark.parametrize("by_our_name", [False] if AS_COMPILED else [False, True])
def test_the_same_arguments_and_setters_give_the_same_samples_and_tags(case, by_our_name):
    def pair(make):
        return (make(filter), make(fastconv)) if by_our_name else both(lambda: make(filter))

    for changes in ({}, *case.others):
        assert_same_output(case, *pair(lambda module: case.make(module, **changes)))
    for method, arguments in case.setters:
        made = pair(lambda module: case.kind(module)(*case.arguments.values()))
        for block in made:
            getattr(block, method)(**arguments)
        assert_same_output(case, *made)

    tags, x = [tag(n) for n in range(0, 9000, 37)], case.signal(12_000)
    stock, ours = (run_rig(block, x, case.dtype, tags).tags() for block in pair(case.make))
    assert len(ours) == len(tags) and len(stock) > len(tags) / 2
    # The stock decimator repeats each tag for each branch, and divides its offset twice.
    assert set(stock) <= set(ours) or case.name == "pfb.decimator_ccf"


@pytest.mark.parametrize("case", [c for c in CASES if "arb_resampler" in c.name], ids=str)
@pytest.mark.parametrize("rate", [0.731, 1.0013, 48 / 44.1])
def test_a_rate_that_is_not_round_drifts_as_in_stock(case, rate):
    made, changed = both(lambda: case.make(filter, rate=rate)), both(lambda: case.make(filter))
    for block in changed:
        block.set_rate(rate)
    for stock, ours in made, changed:
        assert_same_output(case, stock, ours, 100_000)


@every_namesake
def test_every_name_and_keyword_is_there(case):
    pairs = [both(lambda: case.make(filter))]
    if hasattr(pairs[0][0], "pfb"):
        pairs.append([block.pfb for block in pairs[0]])
    for stock, ours in pairs:
        assert own_names(stock) <= set(dir(ours))
        for name in own_names(stock):
            if callable(method := getattr(stock, name)) and name != "pfb":
                theirs = keywords(method)
                assert keywords(getattr(ours, name))[: len(theirs)] == theirs, name


@every_namesake
def test_getters_and_setters_work_through_the_class(case):
    kind = case.kind(filter)
    stock, ours = both(lambda: case.make(filter))
    for name in own_names(kind):
        if not keywords(getattr(kind, name)) and name != "print_taps":
            got = [np.ravel(getattr(kind, name)(block)) for block in (stock, ours)]
            np.testing.assert_allclose(got[1], got[0], 1e-6)
    for name, arguments in case.setters:
        for block in (stock, ours):
            getattr(kind, name)(block, **arguments)
    assert_same_output(case, stock, ours)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("case", [c for c in CASES if "taps" in c.arguments], ids=str)
@pytest.mark.parametrize("form", [tuple, np.array, lambda taps: np.array(taps)[:, None]])
def test_taps_may_come_in_any_form(case, form, capfd):
    taps = case.arguments["taps"]
    stock, ours = both(lambda: case.make(filter))
    if hasattr(stock, "set_taps"):
        stock.set_taps(taps[::-1])
        ours.set_taps(form(taps[::-1]))
        assert_same_output(case, stock, ours)
    assert "fastconv" not in capfd.readouterr().err


@as_a_script
def test_assigned_attributes_take_effect_with_the_next_setter():
    (case,) = (case for case in NAMESAKES if case.name == "freq_xlating_fft_filter_ccc")
    stock, ours = both(lambda: case.make(filter))
    for block in (stock, ours):
        block.samp_rate, block.taps = 20, [1, 2j, 3]
        block.set_center_freq(3)
        assert (block.samp_rate, block.center_freq, block.taps) == (20, 3, [1, 2j, 3])
    assert_same_output(case, stock, ours)


@as_a_script
@pytest.mark.parametrize("case", [c for c in NAMESAKES if c.name.startswith("pfb.")], ids=str)
def test_a_wrappers_own_block_obeys(case, capfd):
    stock, ours = both(lambda: case.make(filter))
    for block in (stock, ours):
        block.pfb.print_taps()
        for name, arguments in case.setters:
            getattr(block.pfb, name)(*arguments.values())
    np.testing.assert_allclose(ours.pfb.taps(), stock.pfb.taps())
    assert capfd.readouterr().out.count("filter[0]") >= 1
    assert_same_output(case, stock, ours)


@every_namesake
@pytest.mark.parametrize("count", [4002, 4003, 4005])
def test_a_second_run_gives_what_stock_gives(case, count):
    stock, ours = both(lambda: case.make(filter))
    if "fft_filter" in case.name:  # Its next run follows on from the last whole block of 69.
        count = 69 * 4 * (count - 3990)
    if "mmse" in case.name:  # Where it stops depends on its last call.
        stock.set_max_noutput_items(1)
    for block in (stock, ours):
        run(block, case.signal(count), case.dtype, buffer_items=1 << 17)
    assert_same_output(case, stock, ours)


@pytest.mark.parametrize(
    "make, word",
    [
        (lambda: fastconv.pfb.decimator_ccf(2**20 + 1), "decim"),
        (lambda: fastconv.pfb.interpolator_ccf(2**20 + 1), "interp"),
        (lambda: fastconv.pfb.interpolator_ccf(2**20), "give the taps"),
        (lambda: fastconv.pfb.channelizer_ccf(65537), "numchans"),
        (lambda: fastconv.pfb.channelizer_ccf(65536), "give the taps"),
        (lambda: fastconv.pfb.arb_resampler_ccf(1e-6), "rate"),
        (lambda: fastconv.pfb.arb_resampler_ccf(2, flt_size=65536), "flt_size"),
    ],
)
def test_a_hopeless_design_is_refused_before_it_is_begun(make, word):
    began = time.process_time()
    refused(make, word)
    assert time.process_time() - began < 1
