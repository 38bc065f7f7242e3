# SPDX-License-Identifier: GPL-3.0-or-later
"""The resamplers by a real ratio."""

from fractions import Fraction

import numpy as np
import pmt
import pytest
from gnuradio import blocks, fastconv, filter, gr

from streams import chunked, error_db, live, log_lines, noise, on_every_target, post, refused, tag
from streams import wait_until


def by_the_equation(x, rate, taps, phases, count):
    padded = np.concatenate([np.zeros(len(taps)), x])
    h = np.append(taps, taps[-1]).astype(complex)
    y = np.zeros(count, complex)
    for m in range(count):
        place = m * phases / Fraction(str(rate)) + len(taps) // 2 % phases
        k = np.arange(int(place) % phases, len(taps), phases)
        weights = h[k] + float(place % 1) * (h[k + 1] - h[k])
        y[m] = weights @ padded[len(taps) + int(place) // phases - k // phases]
    return y


@on_every_target
def test_the_polyphase_resampler_follows_its_equation():
    random = np.random.default_rng(0)
    for seed in range(36):
        suffix = ["ccf", "ccc", "fff"][seed % 3]
        rate = float(f"{10 ** random.uniform(-1.5, 1):.4f}")
        phases = int(random.choice([1, 5, 32, 100]))
        taps = noise(1 + int(phases * 400 ** random.random()), suffix[2], seed)
        x = noise(int(500 / rate), suffix[0], seed)
        kernel = getattr(fastconv.kernel, f"pfb_arb_resampler_{suffix}")(rate, taps, phases)
        y = chunked(kernel, x, seed=seed)
        assert error_db(y, by_the_equation(x, rate, taps, phases, len(y))) < -120
        kernel.reset()
        assert np.array_equal(kernel.process(x), y)


def designed(rate, suffix, phases=32):
    band = min(rate, 1)
    taps = np.array(filter.firdes.low_pass(phases, phases, 0.4 * band, 0.05 * band))
    if suffix[2] == "c":
        return (taps * np.exp(0.01j * band * np.arange(len(taps)))).astype(np.complex64)
    return taps.astype(np.float32)


@on_every_target
def test_designed_taps_at_far_rates_follow_the_equation():
    """These have a low rank."""
    for seed, rate in enumerate([0.0183, 0.0091, 0.02, 0.011, 0.0203, 0.015, 25.1, 40, 70.3]):
        suffix, phases = ["ccf", "ccc", "fff"][seed % 3], [32, 5, 12, 32][seed % 4]
        taps = designed(rate, suffix, phases)
        loud = int(max(200 / rate, 150))
        x = np.pad(noise(loud, suffix[0], seed), (0, 2 * len(taps) // phases))
        kernel = getattr(fastconv.kernel, f"pfb_arb_resampler_{suffix}")(rate, taps, phases)
        y = chunked(kernel, x, seed=seed)
        expected = by_the_equation(x, rate, taps, phases, len(y))
        assert error_db(y, expected) < -120
        assert not y[expected == 0].any()
        kernel.reset()
        assert np.array_equal(kernel.process(x), y)


@pytest.mark.parametrize("place", [0, 32, 3 * 32, 9 * 32, 777, 20_000, -5 * 32 - 7, -33, -1])
def test_one_odd_tap_is_never_lost(place):
    rate, x = 0.0183, noise(200_000, "c")
    taps = designed(rate, "ccf")
    taps = taps[: len(taps) // 2048 * 2048 - 31]
    taps[place] += 0.01 * taps.max()
    y = fastconv.kernel.pfb_arb_resampler_ccf(rate, taps).process(x)
    assert error_db(y, by_the_equation(x, rate, taps, 32, len(y))) < -120


@pytest.mark.parametrize("rate, other", [(0.0183, 0.3), (0.0183, 0.0001), (40.3, 0.7)])
def test_designed_taps_and_their_rate_can_change(rate, other):
    """A trace of noise keeps the twin from being factored."""
    taps, x = designed(rate, "ccf"), noise(int(300 / min(rate, 1)), "c")
    odd = taps.copy()
    odd[::7] += np.random.default_rng(0).normal(0, 3e-6 * taps.std(), len(odd[::7]))
    outputs = []
    for h in (taps, odd):
        kernel = fastconv.kernel.pfb_arb_resampler_ccf(rate, h)
        parts = [kernel.process(x)]
        for change, value in [("rate", other), ("rate", rate), ("taps", h[5:]), ("phase", 1)]:
            getattr(kernel, f"set_{change}")(value)
            parts.append(kernel.process(x))
        outputs.append(np.concatenate(parts))
    assert error_db(*outputs) < -112


@on_every_target
def test_the_mmse_resampler_finds_a_tone_between_its_samples():
    for kind, name in [(np.real, "mmse_resampler_ff"), (np.asarray, "mmse_resampler_cc")]:
        for ratio in (1 / 128, 1 + 3 / 128, 7 + 1 / 64):
            kernel = getattr(fastconv.kernel, name)(0.5, ratio)
            y = chunked(kernel, kind(np.exp(1j * np.arange(3000))))
            assert len(y) == np.ceil((3000 - 7.5) / ratio)
            assert error_db(y, kind(np.exp(1j * (3.5 + ratio * np.arange(len(y)))))) < -65


@pytest.mark.parametrize("rate", [48_000 / 44_100, 0.02, 1 / 3])
def test_the_count_stays_right_over_hours(rate):
    kernel = fastconv.kernel.pfb_arb_resampler_fff(rate, [1])
    made = sum(len(kernel.process(np.zeros(9_000_001, np.float32))) for _ in range(2))
    assert abs(made + kernel.outputs_for(10**11) - (10**11 + 18_000_002) * rate) < 1.5


def test_the_delay_getters_and_the_listing_are_stocks(capfd):
    for rate in (0.3, 1.0013, 5):
        made = [m.pfb_arb_resampler_ccf(rate, noise(411).tolist()) for m in (filter, fastconv)]
        stock, ours = ((block.group_delay(), block.phase_offset(1, 10)) for block in made)
        assert ours == pytest.approx(stock, abs=1e-5)
    fastconv.pfb_arb_resampler_fff(1, [1, 2, 3], 2).print_taps()
    assert log_lines(capfd)[-1] == "filter[1]: [ 2.0000e+00 0.0000e+00]"


def steered(module, x, ratios, tags=(), max_items=1 << 20):
    top, sink, block = gr.top_block(), blocks.vector_sink_f(), module.mmse_resampler_ff(0, 1)
    top.connect(blocks.vector_source_f(x, tags=tags), block, sink)
    top.connect(blocks.vector_source_f(ratios), (block, 1))
    top.run(max_items)
    return np.array(sink.data()), [(t.offset, pmt.to_long(t.value)) for t in sink.tags()]


@pytest.mark.parametrize("max_items", [1, 13, 1 << 20])
def test_a_second_input_steers_the_ratio(max_items):
    x, ratios = noise(5000), np.exp(np.sin(np.arange(5000) / 50))
    stock = steered(filter, x, ratios, max_items=1)[0]
    ours = steered(fastconv, x, ratios, max_items=max_items)[0]
    assert len(stock) - 2 <= len(ours) and error_db(ours[: len(stock) - 2], stock[:-2]) < -80


def test_tags_follow_a_steered_ratio_and_bad_ratios_are_passed_over():
    ratios = np.exp(np.sin(np.arange(3000) / 50))
    ratios[100:104] = np.nan, 0, -1, np.inf
    offsets = range(0, 2900, 7)
    y, tags = steered(fastconv, np.arange(3000) - 3.0, ratios, [tag(n) for n in offsets], 50)
    assert [value for _, value in tags] == list(offsets)
    # The output is its own time, times the interpolator's gain of nearly 1.
    assert all(abs(y[place] - n) < np.exp(np.sin(n / 50)) * 0.6 + n * 6e-4 for place, n in tags)


def test_tags_follow_a_rate_that_is_set():
    block = fastconv.pfb_arb_resampler_fff(2, [1], 1)
    with live(block, np.float32) as rig:
        for step, rate in enumerate([2, 0.25, 7.5, 1]):
            block.set_rate(rate)
            rig.send(np.arange(100, dtype=np.float32) + 100 * step, [tag(48)])
            wait_until(lambda: block.nitems_read(0) == 100 * step + 100)
    assert np.abs(rig.output()[[place for place, _ in rig.tags()]] - range(48, 400, 100)).max() <= 1


@pytest.mark.parametrize("bad", [0, -1, np.nan, np.inf])
def test_a_bad_rate_is_refused_or_logged(bad, capfd):
    refused(lambda: fastconv.pfb_arb_resampler_ccf(bad, [1]), "rate", "2^20")
    refused(lambda: fastconv.pfb.arb_resampler_ccf(bad), "rate")
    refused(lambda: fastconv.pfb_arb_resampler_fff(1, [1]).set_rate(bad), "rate")
    refused(lambda: fastconv.mmse_resampler_cc(0, bad), "resamp_ratio")
    block = fastconv.mmse_resampler_ff(0.5, 2)
    with live(block, np.float32):
        post(block, "msg_in", pmt.to_pmt({"resamp_ratio": float(bad)}))
        post(block, "msg_in", pmt.to_pmt({"resamp_ratio": 3.0, "mu": bad - 1.0}))
        post(block, "msg_in", pmt.intern("junk"))
    assert (block.resamp_ratio(), block.mu()) == (2, 0.5)
    assert sum("ignored a 'msg_in'" in line for line in log_lines(capfd)) == 3
