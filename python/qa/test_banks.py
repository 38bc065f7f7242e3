# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pmt
import pytest
import pywt
from gnuradio import fastconv
from scipy import signal

from streams import chunked, error_db, live, noise, on_every_target, post, refused, run

kernel = fastconv.kernel
SHAPES = [  # channels, taps, oversampling
    (2, 1, 1),
    (2, 1500, 2),
    (5, 1, 1),
    (5, 3, 5),
    (5, 61, 1),
    (6, 4, 2),
    (6, 100, 3),
    (6, 72, 1),
    (13, 200, 1),
    (64, 1, 1),
    (64, 40, 4),
    (64, 768, 1),
    (64, 777, 2),
    (64, 130, 64),
    (4096, 9000, 2),
]


def carrier(channel, channels, count):
    return np.exp(2j * np.pi * (channel * np.arange(count) % channels) / channels)


def some_channels(channels):
    return [] if channels <= 64 and channels != 13 else [channels - 1, 3, 3, 0]


@on_every_target
def test_the_channelizer_equals_its_equation():
    for channels, ntaps, oversample in SHAPES:
        taps, x, chosen = (
            noise(ntaps, seed=1),
            noise(3000 + 5 * channels, "c"),
            some_channels(channels),
        )
        ours = kernel.channelizer_ccf(channels, taps, oversample, chosen)
        expected = [
            signal.upfirdn(
                taps.astype(float), x / carrier(k, channels, len(x)), 1, channels // oversample
            )
            for k in chosen or range(channels)
        ]
        y = np.concatenate([chunked(ours, x), ours.flush()])
        assert error_db(y, np.transpose(expected)) < -120, (channels, ntaps)


@on_every_target
def test_the_synthesizer_equals_its_equation():
    for channels, ntaps, oversample in SHAPES:
        taps, chosen = noise(ntaps, seed=1), some_channels(channels)
        x = noise((150, len(chosen) or channels), "c")
        ours = kernel.synthesizer_ccf(channels, taps, oversample, chosen)
        parts = signal.upfirdn(taps.astype(float), x.astype(complex).T, channels // oversample)
        expected = sum(
            p * carrier(k, channels, len(p)) for k, p in zip(chosen or range(channels), parts)
        )
        y = np.concatenate([chunked(ours, x), ours.flush()])
        assert len(y) == max(len(expected), len(x) * channels // oversample)
        assert error_db(y[: len(expected)], expected) < -120, (channels, ntaps)


def test_a_tone_comes_out_of_its_channel_alone():
    block = fastconv.channelizer_ccf(4, [])
    levels = np.abs(run(block, carrier(-1, 4, 2000).astype(np.complex64))[50:]).max(axis=0)
    assert levels[3] == pytest.approx(1, abs=1e-4) and levels[:3].max() < 1e-5
    for channels in (4, 5):
        ours = kernel.synthesizer_ccf(channels, [])
        centres = [ours.channel_frequency(k, 1000) for k in range(channels)]
        assert np.allclose(centres, np.fft.fftfreq(channels, 1e-3))


@pytest.mark.parametrize("channels", [2, 6, 64, 1000])
def test_the_default_pair_reconstructs(channels):
    x, delay = noise(100 * channels, "c"), 24 * channels
    parts = kernel.channelizer_ccf(channels, [], 2).process(x)
    synthesizer = kernel.synthesizer_ccf(channels, [], 2)
    assert error_db(synthesizer.process(parts)[delay:], x[:-delay]) < -100
    prototype = fastconv.channelizer_prototype(channels)
    assert np.array_equal(synthesizer.taps(), prototype * (channels // 2))
    gains = np.abs(signal.freqz(prototype, worN=np.linspace(0, 1, 101), fs=channels)[1])
    assert np.allclose(gains[:36], 1, atol=2e-3) and gains[81:].max() < 1e-4


def test_the_map_sets_the_ports_and_changes_while_running():
    x, block = noise(6400, "c"), fastconv.channelizer_ccf(64, [], channel_map=[3, 60])
    everything = kernel.channelizer_ccf(64, []).process(x)
    assert block.output_signature().max_streams() == 2
    with live(block, x.dtype) as rig:
        rig.send(x[:3200])
        rig.wait_for(50)
        post(block, "channel_map", pmt.to_pmt([7, 3]))
        rig.send(x[3200:])
    assert error_db(rig.output(), np.r_[everything[:50, [3, 60]], everything[50:, [7, 3]]]) < -120
    refused(lambda: block.set_channel_map([1]), "channel_map", "2")
    assert block.channel_map() == [7, 3]


def by_level(vectors):
    """As wavedec has them."""
    levels = vectors.shape[1].bit_length() - 1
    return [part.ravel() for part in np.hsplit(vectors, 2 ** np.arange(levels))]


@on_every_target
def test_wavelets_equal_pywavelets_and_reconstruct():
    names = ["haar", *(f"db{n}" for n in [*range(1, 11), 20])]
    filters = [(name, name) for name in names]
    filters += [(name, pywt.Wavelet(name).dec_lo) for name in ["sym8", "coif5", "db38"]]
    for index, (name, lowpass) in enumerate(filters):
        levels, x = [5, 1, 3, 7][index % 4], noise(20_003)
        analysis = kernel.wavelet_analysis_ff(lowpass, levels)
        assert np.allclose(analysis.taps(), pywt.Wavelet(name).dec_lo, rtol=0, atol=1e-11)
        vectors = np.concatenate([chunked(analysis, x), analysis.flush()])
        for ours, theirs in zip(
            by_level(vectors), pywt.wavedec(x.astype(float), name, "zero", levels)
        ):
            assert error_db(ours, np.pad(theirs, (0, len(ours) - len(theirs)))) < -120, name

        synthesis = kernel.wavelet_synthesis_ff(lowpass, levels)
        delay = synthesis.delay()
        assert delay == (len(analysis.taps()) - 2) * (2**levels - 1)
        y = chunked(synthesis, vectors, 300)
        assert error_db(y[: delay + len(x)], np.r_[np.zeros(delay), x]) < -120, name


def test_deep_trees_reconstruct():
    x, analysis = noise(1 << 20), kernel.wavelet_analysis_ff("db4", 16)
    y = kernel.wavelet_synthesis_ff("db4", 16).process(chunked(analysis, x, 200_000))
    assert error_db(y[analysis.delay() :], x[: -analysis.delay()]) < -120


@pytest.mark.parametrize(
    "lowpass",
    [
        np.float32(pywt.Wavelet("coif10").dec_lo),
        np.round(pywt.Wavelet("db10").dec_lo, 8),
        [0, 0, 0.6, 0.8, 0, 0],
        [0.6, 0, 0, 0.8],
        [0, 1],
    ],
)
def test_rounded_and_padded_filters_find_their_lattice(lowpass):
    x = noise(1000)
    low = kernel.wavelet_analysis_ff(lowpass, 1).process(x)[:, 0]
    assert error_db(low, np.convolve(x, np.float64(lowpass))[1:1000:2]) < -115


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: fastconv.channelizer_ccf(4, [], 1, [0, 4]), ["channel_map[1]", "4", "3"]),
        (lambda: fastconv.synthesizer_ccf(4, [], 1, [-1]), ["channel_map[0]", "-1"]),
        (lambda: fastconv.channelizer_ccf(6, [], 4), ["oversample", "4", "6"]),
        (lambda: fastconv.channelizer_ccf(1, []), ["numchans", "2"]),
        (lambda: fastconv.wavelet_analysis_ff([0.5, 0.5], 1), ["orthogonal", "0.5"]),
        (lambda: fastconv.wavelet_analysis_ff([1, 0, 0], 1), ["3", "even"]),
        (lambda: fastconv.wavelet_analysis_ff("sym4", 1), ["sym4", "db1"]),
        (lambda: fastconv.wavelet_synthesis_ff("haar", 17), ["levels", "16"]),
    ],
)
def test_bad_arguments(call, words):
    refused(call, *words)
