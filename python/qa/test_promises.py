# SPDX-License-Identifier: GPL-3.0-or-later
"""Holds every block to each promise of docs/streaming.md."""

import math
from fractions import Fraction

import numpy as np
import pmt
import pytest
from gnuradio import fastconv

from catalogue import CASES
from streams import chunked, error_db, live, log_lines, post, refused, run, run_rig, tag

every_block = pytest.mark.parametrize("case", CASES, ids=str)
every_setter = pytest.mark.parametrize("case", [case for case in CASES if case.setter], ids=str)


def assert_same(case, actual, expected):
    """The same but for rounding, which may depend on the size of the calls."""
    actual = actual.reshape(-1, *expected.shape[1:])
    assert actual.shape == expected.shape
    if expected.dtype.kind == "i":
        assert np.abs(actual - expected).max() <= (0 if case.exact else 1)
    else:
        assert error_db(actual, expected) < -115


def test_the_catalogue_has_every_block_and_kernel():
    def subclasses(module, base):
        found = {name: value for name, value in vars(module).items() if isinstance(value, type)}
        return {
            name for name, value in found.items() if issubclass(value, base) and value is not base
        }

    names = {case.name for case in CASES}
    assert subclasses(fastconv, fastconv.filter_block) == names
    assert subclasses(fastconv.kernel, fastconv.kernel.filter) == names


KEEP_QUIET = ("fir_filter", "interp", "rational", "freq_xlating_fir", "hilbert", "filter_delay")
KEEP_QUIET += ("pfb_arb", "mmse", "tuner_bank", "channelizer", "ptv_fir", "fft_filter")
KEEP_QUIET += ("freq_xlating_fft",)


@pytest.mark.parametrize("floor", [0, 1e-3, 1e-6])
@pytest.mark.parametrize("case", [c for c in CASES if c.name.startswith(KEEP_QUIET)], ids=str)
def test_a_burst_leaves_the_quiet_around_it_alone(case, floor):
    loud = case.signal(6000)
    quiet = (loud * floor).astype(loud.dtype)
    both = np.concatenate([quiet[:2000], loud[2000:2100], quiet[2100:]])
    expected, actual = (case.kernel().process(x) for x in (quiet, both))
    unreached = np.r_[: int(1900 * case.rate), int(2300 * case.rate) : len(expected)]
    error = np.abs(actual - expected)[unreached].max()
    assert error <= 1e-4 * np.abs(expected).max() + (expected.dtype.kind == "i" and floor > 0)


@every_block
def test_the_cut_of_the_input_does_not_matter(case):
    x = case.signal(5000)
    expected = case.kernel().process(x)
    assert_same(case, chunked(case.kernel(), x), expected)
    for max_items in (1, 7, 100_000):
        assert_same(case, run(case.block(), x, expected.dtype, max_items=max_items), expected)


@every_block
def test_reset_and_flush_start_a_new_stream(case):
    x, kernel = case.signal(333), case.kernel()
    expected = kernel.process(x)
    for restart in (kernel.reset, kernel.flush):
        restart()
        assert np.array_equal(kernel.process(x), expected)


@every_block
def test_state_lasts_from_run_to_run_until_reset(case):
    x, kernel, block = case.signal(333), case.kernel(), case.block()
    first, second = kernel.process(x), kernel.process(x)
    assert_same(case, run(block, x, first.dtype), first)
    assert_same(case, run(block, x, first.dtype), second)
    block.reset()
    assert_same(case, run(block, x, first.dtype), first)


@every_block
@pytest.mark.parametrize("tagged", [False, True])
def test_nothing_is_held_back_when_the_source_idles(case, tagged):
    x = case.signal(418)
    expected = case.kernel().process(x)
    with live(case.block(), expected.dtype) as rig:
        rig.send(x, [tag(0), tag(417)] if tagged else [])
        rig.wait_for(len(expected) - tagged)  # The latest output may wait for a tag.
    assert_same(case, rig.output(), expected)


@every_block
def test_flush_appends_the_tail(case):
    x, kernel, block = case.signal(300), case.kernel(), case.block()
    expected = np.concatenate([kernel.process(x), kernel.flush()])
    block.set_flush(True)
    assert_same(case, run(block, x, expected.dtype, max_items=16), expected)


@every_block
def test_unlock_loses_no_state(case):
    x, kernel = case.signal(1000), case.kernel()
    before = kernel.outputs_for(301)
    expected = kernel.process(x)
    with live(case.block(), expected.dtype) as rig:
        rig.send(x[:301])
        rig.wait_for(before)
        rig.top.lock()
        rig.top.unlock()
        rig.send(x[301:])
    assert_same(case, rig.output(), expected)


@every_block
@pytest.mark.parametrize("delay", [0, 209])
def test_each_tag_comes_once_at_its_place(case, delay):
    block, offsets = case.block(), range(0, 8000, 25)
    block.declare_sample_delay(delay)
    block.set_max_noutput_items(16)
    rig = run_rig(block, case.signal(8000), np.uint8, [tag(n) for n in offsets], max_items=16)
    last = case.kernel().outputs_for(8000) - 1
    places = [(math.floor((n + delay) * case.rate + Fraction(1, 2)), n) for n in offsets]
    expected = [(min(place, last), n) for place, n in places if place < 8000 * case.rate]
    for port in range(len(rig.sinks)):
        assert rig.tags(port=port) == expected


@every_setter
@pytest.mark.parametrize("route", ["setter", "message", "tag"])
def test_coefficients_change_while_running(case, route):
    x, kernel, block = case.signal(1000), case.kernel(), case.block()
    before = kernel.process(x[:400])
    case.set(kernel, case.coefficients[1])
    expected = np.concatenate([before, kernel.process(x[400:])])
    assert not np.array_equal(expected, case.kernel().process(x))

    block.set_taps_tag("new" if route == "tag" else "")
    with live(block, expected.dtype) as rig:
        rig.send(x[:400])
        if route != "tag":
            rig.wait_for(len(before))
        if route == "setter":
            case.set(block, case.coefficients[1])
        if route == "message":
            post(block, "taps", case.as_pmt(1))
        rig.send(x[400:], [tag(0, "new", case.as_pmt(1))])
    assert_same(case, rig.output(), expected)
    np.testing.assert_equal(case.getter(block), case.coefficients[1])


@every_setter
def test_the_same_coefficients_change_nothing(case):
    x, left_alone, disturbed = case.signal(301), case.kernel(), case.kernel()
    for _ in range(3):
        assert np.array_equal(disturbed.process(x), left_alone.process(x))
        case.set(disturbed, case.coefficients[0])


@every_setter
def test_bad_coefficients_are_refused_or_logged_and_change_nothing(case, capfd):
    x, block = case.signal(500), case.block()
    expected = case.kernel().process(x)
    first = case.coefficients[0]
    spoilt = (
        [np.nan * np.array(part) for part in first] if case.several else np.nan * np.array(first)
    )
    refused(lambda: case.set(block, spoilt), "nan")

    junk = [pmt.intern("junk"), pmt.PMT_NIL, pmt.make_f32vector(0, 0), pmt.to_pmt({"gain": 1})]
    block.set_taps_tag("new")
    log_lines(capfd)
    with live(block, expected.dtype) as rig:
        for message in junk:
            post(block, "taps", message)
        rig.send(x, [tag(9, "new", junk[0])])
    assert_same(case, rig.output(), expected)
    assert sum("ignored a" in line for line in log_lines(capfd)) == len(junk) + 1


@pytest.mark.parametrize("case", [c for c in CASES if c.signal(1).dtype.kind != "i"], ids=str)
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_sample_passes(case, bad):
    x = case.signal(60_000)
    expected = case.kernel().process(x)
    x[100] = bad
    later = len(expected) // 2
    assert_same(case, case.kernel().process(x)[later:], expected[later:])
