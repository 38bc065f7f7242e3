# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pmt
import pytest
from gnuradio import fastconv, fft
from scipy import signal

from streams import chunked, error_db, live, noise, on_every_target, post, refused, run


@on_every_target
def test_chirp_z_is_scipys_zoom():
    random = np.random.default_rng(0)
    shapes = [(1, 1), (1, 40), (40, 1), (32, 33), (33, 33), (257, 257), (10007, 500)]
    for length, points in [*shapes, *(3000 ** random.random((30, 2))).astype(int)]:
        x, band = noise((9, length), "c"), random.uniform(-60e3, 60e3, 2)
        ours = fastconv.kernel.chirp_z_vcc(length, points, *band, 48e3)
        expected = signal.zoom_fft(x.astype(complex), band, points, fs=48e3)
        assert error_db(chunked(ours, x, 9), expected) < -120, (length, points)


@on_every_target
def test_the_whole_circle_is_the_dft():
    for length in (2, 17, 139, 256, 257, 839, 65537):
        for low in (0, -3.25):
            x = noise((2, length), "c")
            shifted = x * np.exp(-2j * np.pi * low / 8 * np.arange(length))
            y = fastconv.kernel.chirp_z_vcc(length, length, low, low + 8, 8).process(x)
            assert error_db(y, np.fft.fft(shifted)) < -120
            assert error_db(y[:, 0], shifted.sum(axis=1)) < -110


@pytest.mark.parametrize("band", [(0.1, 0.11), (-0.5, 0.5)])
def test_a_million_points(band):
    x = noise((1, 2**20), "c")
    y = fastconv.kernel.chirp_z_vcc(2**20, 2**20, *band, 1).process(x)
    assert error_db(y, signal.zoom_fft(x.astype(complex), band, fs=1)) < -120


def test_the_band_changes_by_message():
    x, block = noise((2, 16), "c"), fastconv.chirp_z_vcc(16, 5, 0, 1, 8)
    with live(block, "F") as rig:
        for edges in [(2.0, 3.0), (1.0, 2.0, 3.0), (np.nan, 1.0)]:
            post(block, "band", pmt.to_pmt(edges))
        rig.send(x)
    assert block.band() == (2, 3)
    assert error_db(rig.output(), signal.zoom_fft(x.astype(complex), [2, 3], 5, fs=8)) < -120


@on_every_target
def test_goertzel_is_its_equation():
    for length in (1, 3, 8, 15, 17, 205, 512, 513, 1024, 20_011, 48_000):
        x = noise(30 * length + 1)[1:]
        weights = np.exp(2j * np.pi * 10.5 / 48000 * np.arange(length, 0, -1)) / length
        y = chunked(fastconv.kernel.goertzel_fc(48000, length, 10.5), x, 9 * length)
        assert error_db(y, x.reshape(-1, length) @ weights) < -120, length


def test_goertzel_is_accurate_at_a_low_frequency():
    cosine = np.cos(2 * np.pi * 10 * np.arange(48000) / 48000)
    assert fastconv.kernel.goertzel_fc(48000, 48000, 10).process(cosine) == pytest.approx([0.5])


def test_goertzel_gives_the_stock_samples_through_its_setters():
    x, outputs = noise(2100), []
    for module in (fastconv, fft):
        block = module.goertzel_fc(rate=8000, len=50, freq=1209)
        with live(block, "F") as rig:
            rig.send(x[:1020])
            rig.wait_for(20)
            block.set_freq(-2500)
            block.set_rate(9000)
            rig.send(x[1020:-10])
        outputs.append(rig.output())
        assert (block.rate(), block.freq()) == (9000, -2500)
    assert error_db(*outputs) < -100
    assert len(run(fastconv.goertzel_fc(8000, 50, 0), x[:49], "F")) == 0


def test_bad_arguments():
    refused(lambda: fastconv.chirp_z_vcc(0, 1, 0, 1, 1), "length is 0")
    refused(lambda: fastconv.chirp_z_vcc(1, 2**22 + 1, 0, 1, 1), "points", "4194304")
    refused(lambda: fastconv.chirp_z_vcc(1, 1, np.inf, 1, 1), "low_freq", "inf")
    refused(lambda: fastconv.chirp_z_vcc(1, 1, 0, 1, 0), "sampling_freq is 0")
    refused(lambda: fastconv.goertzel_fc(0, 1, 1), "rate is 0")
    refused(lambda: fastconv.goertzel_fc(1, 0, 1), "len is 0")
    refused(lambda: fastconv.goertzel_fc(1, 1, 1).set_freq(np.nan), "freq is nan")
