# SPDX-License-Identifier: GPL-3.0-or-later
"""Designs of recursive filters, and changes from one to another."""

import numpy as np
import pmt
import pytest
from gnuradio import fastconv
from scipy import signal

from catalogue import CASES
from streams import chunked, error_db, noise, refused, run, tag

kernel = fastconv.kernel
RATE = 48000
FAMILIES = dict(
    butterworth="butter",
    chebyshev1="cheby1",
    chebyshev2="cheby2",
    elliptic="ellip",
    bessel="bessel_mag",
)
# Where the edges begin and end, and a tone that passes all the way.
SWEEPS = [
    ("lowpass", [1500], [22000], 200),
    ("highpass", [100], [15000], 22500),
    ("bandpass", [300, 4000], [300, 20000], 1100),
    ("bandpass", [50, 20000], [4000, 20000], 12000),
    ("bandstop", [3000, 3300], [3000, 22000], 150),
    ("bandstop", [200, 9000], [8500, 9000], 23000),
    ("bandstop", [200, 9000], [8500, 9000], 50),
]
RECURSIVE = [case for case in CASES if case.name.startswith(("sos", "iir", "state", "ptv_iir"))]


def tone(hertz, count):
    return np.sin(2 * np.pi * hertz * np.arange(count) / RATE + 1)


def response(sos, hertz):
    return signal.sosfreqz(sos, np.atleast_1d(hertz).astype(float), fs=RATE)[1]


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("order", [1, 2, 5, 8, 21])
def test_the_sections_make_scipys_filter(family, order):
    hertz = np.linspace(0, RATE / 2, 2000)
    for band, *both, _ in SWEEPS:
        for edges in both:
            expected = signal.iirfilter(
                order, np.squeeze(edges), 0.5, 70, band, False, FAMILIES[family], "sos", RATE
            )
            sos = fastconv.design_sos(family, band, order, edges, RATE, 0.5, 70)
            assert sos.shape == expected.shape
            assert np.abs(response(sos, hertz) - response(expected, hertz)).max() < 1e-6


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("order", [3, 4, 7])
@pytest.mark.parametrize("band, first, last, hertz", SWEEPS)
def test_a_slow_sweep_does_not_click(family, order, band, first, last, hertz):
    steps = [
        fastconv.design_sos(family, band, order, e, RATE) for e in np.geomspace(first, last, 150)
    ]
    x, filter = tone(hertz, 20_000 + 300 * len(steps)), kernel.sos_filter_ffd(steps[0])
    filter.process(x[:20_000])
    for sos, piece in zip(steps, x[20_000:].reshape(len(steps), -1)):
        filter.set_sos(sos)
        assert np.abs(filter.process(piece)).max() < 1.25


@pytest.mark.parametrize("pause", [37, 480, 3000])
def test_no_jump_clicks_with_a_crossfade(pause):
    random, x = np.random.default_rng(pause), tone(1000, 60 * pause + 9000)
    bands = dict(lowpass=[3000], highpass=[300], bandpass=[300, 3000], bandstop=[4000, 9000])
    filter = kernel.sos_filter_ffd([[1, 0, 0, 1, 0, 0]])
    filter.set_crossfade(480)
    for piece in np.split(x, pause * np.arange(1, 60)):
        assert np.abs(filter.process(piece)).max() < 1.2
        band = random.choice(list(bands))
        edges = np.multiply(bands[band], random.uniform(0.7, 1.5))
        sos = fastconv.design_sos(
            random.choice(list(FAMILIES)), band, random.integers(1, 9), edges, RATE
        )
        filter.set_sos(sos)


def test_a_low_pass_edge_may_jump_from_5_khz_to_200_hz_by_tag():
    wide, narrow = (fastconv.design_sos("butterworth", "lowpass", 4, f, RATE) for f in (5000, 200))
    block, x = fastconv.sos_filter_ffd(wide), tone(100, 12000).astype("f")
    block.set_crossfade(480)
    block.set_taps_tag("h")
    y = run(block, x, tags=[tag(6000, "h", pmt.to_pmt(narrow.ravel()))])
    assert np.abs(y).max() < 1.2 and np.allclose(
        y[-500:], signal.sosfilt(narrow, x)[-500:], atol=1e-4
    )


@pytest.mark.parametrize("case", RECURSIVE, ids=str)
def test_a_fade_blends_the_former_filter_with_one_from_zero_state(case):
    steps, cut, x = 1500, 2100, case.signal(2100 + int(4000 / case.rate))
    filter = case.kernel(0)
    filter.set_crossfade(steps)
    done = len(filter.process(x[:cut]))
    case.set(filter, case.coefficients[1])
    y = chunked(filter, x[cut : cut + 100])
    case.set(filter, case.coefficients[0])  # This waits for the first fade's end.
    y = np.concatenate([y, chunked(filter, x[cut + 100 :])])

    def from_zero(which, first):
        return case.kernel(which).process(np.r_[0 * x[:first], x[first:]])[done:]

    second_cut = int((done + steps - 1) / case.rate) + 1
    first, second = (np.clip((np.arange(len(y)) + 1 - at) / steps, 0, 1) for at in (0, steps))
    expected = (1 - first) * from_zero(0, 0) + (first - second) * from_zero(1, cut)
    assert error_db(y, expected + second * from_zero(0, second_cut)) < -120
    assert filter.crossfade() == steps


def test_nothing_fades_before_the_stream_or_after_a_reset():
    filter = kernel.iir_filter_ffd([1], [1])
    filter.set_crossfade(100)
    filter.set_taps([2], [1])
    assert filter.process([1]) == 2
    filter.set_taps([3], [1])
    filter.set_taps([4], [1, 0.5])
    assert filter.poles() == [0.5]
    filter.reset()
    assert filter.process([1, 0]).tolist() == [4, 2]
    refused(lambda: filter.set_crossfade(-1), "crossfade", "-1")


def test_a_single_pole_filter_fades_from_its_latest_output():
    x, filter = noise((60, 2), "c"), kernel.single_pole_iir_filter_cc(0.1, 2)
    filter.set_crossfade(10)
    filter.process(x[:20])
    filter.set_taps(0.5)
    y = filter.process(x[20:23])
    filter.set_taps(0.9)
    y = np.concatenate([y, chunked(filter, x[23:], 9)])

    def run_on(alpha, samples, latest):
        return signal.lfilter([alpha], [1, alpha - 1], samples, 0, [(1 - alpha) * latest])[0]

    slow = run_on(0.1, x, np.zeros(2))
    middle = run_on(0.5, x[20:], slow[19])
    share = np.arange(1, 11)[:, None] / 10
    fast = run_on(0.9, x[30:], middle[9])
    blends = [slow[20:30] + share * (middle[:10] - slow[20:30])]
    blends += [middle[10:20] + share * (fast[:10] - middle[10:20]), fast[10:]]
    assert error_db(y, np.concatenate(blends)) < -120 and filter.taps() == 0.9


@pytest.mark.parametrize("hertz, q, gain_db", [(50, 30, 6), (1000, 0.7, -12), (20000, 2, 3)])
def test_biquads_follow_the_audio_formulas(hertz, q, gain_db):
    angle, g = 2 * np.pi * hertz / RATE, 10 ** (gain_db / 40)
    c, alpha = np.cos(angle), np.sin(angle) / (2 * q)

    def shelf(sign):
        near, far, root = (
            g + 1 - sign * (g - 1) * c,
            g + 1 + sign * (g - 1) * c,
            2 * g**0.5 * alpha,
        )
        b = g * np.array([near + root, 2 * sign * (g - 1) - 2 * (g + 1) * c, near - root])
        return [*b, far + root, -2 * sign * (g - 1) - 2 * (g + 1) * c, far - root]

    for kind, row in {
        "notch": [1, -2 * c, 1, 1 + alpha, -2 * c, 1 - alpha],
        "peak": [1 + alpha * g, -2 * c, 1 - alpha * g, 1 + alpha / g, -2 * c, 1 - alpha / g],
        "low_shelf": shelf(1),
        "high_shelf": shelf(-1),
    }.items():
        sos = fastconv.design_biquad(kind, hertz, q, RATE, 0 if kind == "notch" else gain_db)
        assert np.allclose(sos, [np.divide(row, row[3])], rtol=1e-11) and sos.shape == (1, 6)


@pytest.mark.parametrize("hertz", [6000, -6000])
def test_a_one_sided_notch_spares_the_opposite_frequency(hertz):
    sos = fastconv.design_biquad("notch", hertz, 30, RATE, one_sided=True)
    gains = abs(response(sos, [hertz, hertz - 100, hertz + 100, -hertz]))
    assert gains == pytest.approx([0, 0.5**0.5, 0.5**0.5, 1], abs=1e-4)


@pytest.mark.parametrize(
    "arguments, words",
    [
        (("bell", 1, 1, 8), ["kind", "low_shelf"]),
        (("notch", 4, 1, 8), ["frequency is 4", "4 Hz"]),
        (("notch", -1, 1, 8), ["frequency is -1"]),
        (("notch", 0, 1, 8, 0, True), ["frequency is 0"]),
        (("peak", 1, 0, 8), ["q is 0"]),
        (("notch", 1, 1, 8, 6), ["gain_db is 6"]),
        (("peak", 1, 1, 8, 6, True), ["one_sided", "peak"]),
    ],
)
def test_a_bad_biquad_is_refused(arguments, words):
    refused(lambda: fastconv.design_biquad(*arguments), *words)
