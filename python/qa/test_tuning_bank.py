# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pmt
import pytest
from gnuradio import fastconv
from scipy import signal

from streams import chunked, error_db, live, log_lines, noise, on_every_target, post, refused


def equation(x, decimation, taps, frequency):
    n = np.arange(len(x)) + (len(taps) - 1) / 2
    mixed = x * np.exp(-2j * np.pi * frequency * n)
    return signal.fftconvolve(mixed, taps.astype(float))[: len(x) : decimation]


@on_every_target
def test_each_channel_is_the_equation():
    random = np.random.default_rng(0)
    shapes = [(40, 481, 16), (1, 30, 33), (2, 9, 17), (200, 2401, 9), (7, 3, 40), (1000, 4000, 20)]
    shapes += [(int(100 ** random.random()), int(3000 ** random.random()), 21) for _ in range(12)]
    for decimation, ntaps, channels in [*shapes, (5, 50, 1), (5, 50, 2), (3, 20, 1024)]:
        for kind in "cf":
            x, taps = noise(max(150 * decimation, 4000) + 1, kind)[1:], noise(ntaps)
            frequencies = random.uniform(-0.5, 0.5, channels)
            make = getattr(fastconv.kernel, f"tuner_bank_{kind}cf")
            bank = make(decimation, taps, frequencies, 1)
            expected = np.stack([equation(x, decimation, taps, f) for f in frequencies], axis=1)
            assert error_db(bank.process(x), expected) < -120
            bank.reset()
            assert error_db(chunked(bank, x, len(x)), expected) < -120


@pytest.mark.parametrize("channels", [2, 24])
@pytest.mark.parametrize("seed", range(6))
def test_it_follows_single_tuners_through_every_change(channels, seed):
    random = np.random.default_rng(seed)
    frequencies, taps = random.uniform(-4, 4, channels), noise(130)
    bank = fastconv.kernel.tuner_bank_ccf(9, taps, frequencies, 8)
    tuners = [fastconv.kernel.freq_xlating_fir_filter_ccf(9, taps, f, 8) for f in frequencies]
    actual, expected = [], []
    for step in range(150):
        while random.random() < 0.5:
            channel, frequency = random.integers(2), random.uniform(-4, 4)
            bank.set_center_freq(channel, frequency)
            tuners[channel].set_center_freq(frequency)
        if random.random() < 0.1:
            taps = noise(random.integers(1, 300), seed=step)
            for each in (bank, *tuners):
                each.set_taps(taps)
        x = noise(int(3000 ** random.random()), "c", step)
        actual.append(bank.process(x))
        expected.append(np.stack([tuner.process(x) for tuner in tuners], axis=1))
    assert error_db(np.concatenate(actual)[:, :2], np.concatenate(expected)[:, :2]) < -120
    assert bank.center_freqs() == [tuner.center_freq() for tuner in tuners]


def test_a_retune_leaves_the_others_bit_for_bit():
    x, arguments = noise(3000, "c"), (10, noise(121), np.arange(20), 64)
    left_alone, retuned = (fastconv.kernel.tuner_bank_ccf(*arguments) for _ in range(2))
    for count in (3000, 5, 70, 3000, 12):
        retuned.set_center_freq(0, count)
        expected, actual = (bank.process(x[:count]) for bank in (left_alone, retuned))
        assert np.array_equal(actual[:, 1:], expected[:, 1:])


def test_the_phase_does_not_drift():
    period, bins = 1 << 20, np.arange(1, 17) * 30011
    x = np.exp(2j * np.pi * (bins[5] * np.arange(period) % period) / period).astype("F")
    bank = fastconv.kernel.tuner_bank_ccf(64, np.ones(257) / 257, bins, period)
    settled = [bank.process(x) for _ in range(2)][1]
    for _ in range(200):
        latest = bank.process(x)
    assert error_db(latest[:, 5], settled[:, 5]) < -120


@pytest.mark.parametrize(
    "message",
    [
        None,
        pmt.to_pmt({"chan": 1, "freq": 2.5}),
        pmt.to_pmt((1, 2.5)),
        pmt.cons(pmt.from_long(1), pmt.from_double(2.5)),
    ],
)
def test_a_retune_tags_its_own_output(message):
    x, arguments = noise(1000, "c"), (4, noise(50), [0, 1, 2], 8)
    block, kernel = fastconv.tuner_bank_ccf(*arguments), fastconv.kernel.tuner_bank_ccf(*arguments)
    with live(block, "F") as rig:
        rig.send(x[:400])
        rig.wait_for(100)
        block.set_center_freqs([0, 2.5, 2]) if message is None else post(block, "freq", message)
        rig.send(x[400:])
    before = kernel.process(x[:400])
    kernel.set_center_freq(1, 2.5)
    assert error_db(rig.output(), np.concatenate([before, kernel.process(x[400:])])) < -120
    assert [rig.tags("freq", port) for port in range(3)] == [[], [(100, 2.5)], []]


def test_bad_messages_are_logged_and_ignored(capfd):
    block = fastconv.tuner_bank_ccf(4, [1], [0, 1], 8)
    junk = [3.0, {"freq": 3.0}, (2, 3.0), (-1, 3.0), (0.5, 3.0), (0, np.nan)]
    with live(block, "F"):
        for message in junk:
            post(block, "freq", pmt.to_pmt(message))
    assert block.center_freqs() == [0, 1]
    assert sum("ignored a" in line for line in log_lines(capfd)) == len(junk)


@pytest.mark.parametrize("make", [fastconv.tuner_bank_fcf, fastconv.kernel.tuner_bank_ccf])
def test_bad_arguments(make):
    refused(lambda: make(1, [1], [], 1), "center_freqs", "1 to 1024")
    refused(lambda: make(1, [1], [0] * 1025, 1), "center_freqs", "1025")
    refused(lambda: make(1, [1], [0, np.inf], 1), "center_freqs[1]", "inf")
    refused(lambda: make(1, [1], [0], 0), "sampling_freq")
    refused(lambda: make(1, np.ones(20_000), [0] * 1024, 1), "taps", "16384")
    refused(lambda: make(1, [1], [0, 0], 1).set_center_freq(2, 0), "channel is 2", "0 to 1")
    refused(lambda: make(1, [1], [0], 1).set_center_freq(0, np.nan), "center_freq", "nan")


def designed(decimation, beta=12):
    return signal.firwin(24 * decimation + 1, 0.6 / decimation, window=("kaiser", beta))


@on_every_target
def test_dropping_the_stop_band_changes_no_more_than_that_lets_through():
    random = np.random.default_rng(0)
    for decimation, channels in (100, 20), (7, 3), (1, 1), (33, 9):
        for kind in "cf":
            x, taps = noise(400 * decimation + 1, kind)[1:], designed(decimation)
            frequencies = [-0.5, 0, *random.uniform(-0.5, 0.5, channels)]
            make = getattr(fastconv.kernel, f"tuner_bank_{kind}cf")
            bank = make(decimation, taps, frequencies, 1, stop_band="drop")
            expected = np.stack([equation(x, decimation, taps, f) for f in frequencies], axis=1)
            assert error_db(bank.process(x), expected) < -105
            bank.reset()
            assert error_db(chunked(bank, x, len(x)), expected) < -105


def test_a_dropped_stop_band_lets_less_through():
    x, taps = np.exp(0.6j * np.pi * np.arange(100_000)), designed(20, 3) + 1e-4 * noise(481)
    exact, dropped = (
        fastconv.kernel.tuner_bank_ccf(20, taps, [0.01], 1, band).process(x)[30:]
        for band in ("exact", "drop")
    )
    assert np.std(dropped) < np.std(exact) / 10


def test_a_retune_keeps_its_phase_with_a_dropped_stop_band():
    x, taps = noise(30_000, "c"), designed(10)
    outputs = []
    for band in "exact", "drop":
        bank = fastconv.kernel.tuner_bank_ccf(10, taps, [0.1, -0.37], 1, band)
        first = bank.process(x[:10_007])
        bank.set_center_freq(1, 0.123456)
        outputs.append(np.concatenate([first, bank.process(x[10_007:])]))
    assert error_db(*outputs) < -105
    refused(lambda: fastconv.tuner_bank_ccf(10, taps, [0], 1, "keep"), "stop_band", "drop")
