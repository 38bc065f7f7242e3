# SPDX-License-Identifier: GPL-3.0-or-later
import mpmath
import numpy as np
import pmt
import pytest
from gnuradio import fastconv, filter
from hypothesis import given, settings, strategies as st
from scipy import signal

from streams import (
    chunked,
    error_db,
    log_lines,
    noise,
    on_every_target,
    real_data,
    refused,
    run,
    tag,
)

kernel = fastconv.kernel
LIMIT_DB = -135
DESIGNS = {
    "butter 10": signal.butter(10, 0.01, output="sos"),
    "narrow": signal.butter(4, 0.0005, output="sos"),
    "elliptic": signal.ellip(12, 0.1, 90, 0.02, output="sos"),
    "notch": signal.tf2sos(*signal.iirnotch(50, 30, fs=48000)),
    "band-pass 32": signal.butter(16, [0.1, 0.12], "bandpass", output="sos"),
    "order 64": signal.butter(64, 0.3, output="sos"),
    "order 1": signal.butter(1, 0.1, output="sos"),
    "order 5": signal.cheby2(5, 50, 0.001, "highpass", output="sos"),
    "gain": [[2, 0, 0, 1, 0, 0]],
    "integrator": [[1, 0, 0, 1, -1, 0]],
    "repeated poles": [[1, 0, 0, 1, -1.98, 0.9801]] * 3,
    "oscillator": [[1, 0, 0, 1, -1.9, 1]],
}


def exact_lfilter(b, a, x):
    with mpmath.workdps(60):
        b, a, x = ([mpmath.mpmathify(v) for v in np.asarray(part).tolist()] for part in (b, a, x))
        y = []
        for n in range(len(x)):
            past = x[max(0, n + 1 - len(b)) : n + 1][::-1]
            y.append(mpmath.fdot(b, past) - mpmath.fdot(a[1:], y[: -len(a) : -1]))
        return np.array(y, complex)


@on_every_target
def test_designs_equal_sosfilt():
    for name, sos in DESIGNS.items():
        for make, kind in [(kernel.sos_filter_ffd, "f"), (kernel.sos_filter_ccd, "c")]:
            x = noise(60_000, kind)
            expected = signal.sosfilt(sos, x + np.zeros(len(x)))
            assert error_db(chunked(make(sos), x), expected) < LIMIT_DB, name


@on_every_target
def test_a_real_equaliser_equals_sosfilt():
    sos, x = fastconv.load_filter(real_data("filters/rew_biquads.txt")).sos, noise(60_000)
    assert error_db(chunked(kernel.sos_filter_ffd(sos), x), signal.sosfilt(sos, x)) < LIMIT_DB


def test_no_drift_after_1e8_samples():
    sos, x = DESIGNS["narrow"], noise(1_000_000)
    ours, y = kernel.sos_filter_ffd(sos), np.empty_like(x)
    for _ in range(100):
        ours.process(x, y)
    assert error_db(y, signal.sosfilt(sos, np.tile(x, 2))[len(x) :]) < LIMIT_DB


@settings(max_examples=80, deadline=None, derandomize=True, database=None)
@given(st.integers(1, 20), st.integers(1, 200), st.floats(-3, 3))
def test_complex_sections_and_decimation(order, decimation, turn):
    sos = signal.butter(order, 0.2, output="sos") * np.exp(1j * turn * np.array([0, 1, 2] * 2))
    x = noise(6000, "c")
    expected = signal.sosfilt(sos, x)[::decimation]
    assert error_db(chunked(kernel.sos_filter_ccz(sos, decimation), x), expected) < LIMIT_DB


def random_roots(count, seed):
    random = np.random.default_rng(seed)
    return random.uniform(0.3, 0.9, count) * np.exp(2j * np.pi * random.random(count))


POLYNOMIALS = {
    "low-pass": signal.butter(8, 0.02),
    "high-pass": signal.butter(7, 0.01, "highpass"),
    "band-pass": signal.cheby1(6, 1, [0.2, 0.23], "bandpass"),
    "band-stop": signal.ellip(4, 1, 60, [0.3, 0.32], "bandstop"),
    "order 0": ([3], [1]),
    "zero": ([0, 0], [1, -0.5]),
    "delay": ([0, 0, 0, 1, 2, 0], [1, -0.5, 0, 0]),
    "long numerator": (signal.firwin(61, 0.2), [1, -0.9]),
    "longer numerator": (signal.firwin(301, 0.2), [1, -1.2, 0.5]),
    "comb 64": ([1], [1, *[0] * 63, -0.9]),
    "comb 500": ([1, 1], [1, *[0] * 499, -0.9]),
    "moving sum": ([1, *[0] * 31, -1], [1, -1]),
    "triple integrator": ([1], [1, -3, 3, -1]),
    "repeated roots": (np.poly([1] * 6 + [-1] * 6), np.poly([0.5] * 12)),
    "order 64": (noise(65, "d"), np.poly([*random_roots(32, 1), *random_roots(32, 1).conj()])),
    "complex": (noise(9, "z"), np.poly(random_roots(11, 2))),
    "complex, order 70": (noise(3, "z"), np.r_[1, noise(70, "z") / 150]),
}


@pytest.mark.parametrize("name", POLYNOMIALS)
def test_polynomials_are_at_least_as_accurate_as_stock(name):
    b, a = (np.asarray(part, complex) for part in POLYNOMIALS[name])
    x = noise(1500, "c")
    ours = chunked(kernel.iir_filter_ccz(b, a, False), x)
    if not b.any():
        assert not ours.any()
        return
    exact = exact_lfilter(b, a, x)
    stock = run(filter.iir_filter_ccz(b, a, False), x)
    assert error_db(ours, exact) < min(LIMIT_DB, error_db(stock, exact) + 0.1)


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(
    st.integers(0, 64), st.integers(0, 32), st.integers(1, 4), st.floats(0, 1), st.integers(0, 99)
)
def test_any_polynomials_are_factored_right(zeros, pairs, repeats, sparsity, seed):
    b = noise(zeros + 1, "d", seed)
    b[1:] *= np.random.default_rng(seed).random(zeros) > sparsity
    poles = np.repeat(random_roots(pairs, seed), repeats)[: min(pairs, 32 // repeats**2)]
    a, x = np.atleast_1d(np.poly([*poles, *poles.conj()])), noise(300)
    ours = kernel.iir_filter_ffd(b, a, False)
    assert error_db(ours.process(x), exact_lfilter(b, a, x)) < LIMIT_DB


@pytest.mark.parametrize("suffix", ["ffd", "ccf", "ccd", "ccc", "ccz"])
@pytest.mark.parametrize("oldstyle", [True, False])
def test_gives_the_stock_samples_and_ignores_the_first_feedback_tap(suffix, oldstyle, capfd):
    arguments = {
        "fftaps": noise(5, suffix[2]).tolist(),
        "fbtaps": [7, *(noise(3, suffix[2], 1) / 5).tolist()],
        "oldstyle": oldstyle,
    }
    x, name = noise(3000, suffix[0]), f"iir_filter_{suffix}"
    ours = run(getattr(fastconv, name)(**arguments), x)
    assert sum("fbtaps[0]" in line for line in log_lines(capfd)) == 1
    assert error_db(ours, run(getattr(filter, name)(**arguments), x)) < -120


@pytest.mark.parametrize("order", [0, 1, 2, 3, 8, 13, 64])
@pytest.mark.parametrize("decimation", [1, 5, 50])
def test_state_space_equals_dlsim(order, decimation):
    a = noise((order, order), "d")
    a *= 0.99 / np.abs(np.linalg.eigvals(a)).max(initial=1e-9)
    scales = 10.0 ** np.linspace(-4, 4, order)[:, None]
    b, c = noise((order, 1), "d", 1) * scales, noise((1, order), "d", 2) / scales.T
    system, start, x = (a * scales / scales.T, b, c, [[0.5]]), b[:, 0] * 3, noise(2001)
    ours = kernel.state_space_filter_ffd(*system, decimation)
    ours.set_state(start)
    if order == 0:
        assert np.array_equal(chunked(ours, x), x[::decimation] / 2)
        return
    _, y, states = signal.dlsim((*system, 1), x.astype(float), x0=start)
    assert error_db(chunked(ours, x[:-1]), y[:-1:decimation, 0]) < LIMIT_DB
    assert error_db(ours.state() / scales[:, 0], states[-1] / scales[:, 0]) < -200
    assert np.allclose(np.sort(np.abs(ours.poles())), np.sort(np.abs(np.linalg.eigvals(a))))


def test_a_companion_matrix_keeps_its_accuracy():
    b, a = signal.butter(6, 0.02)
    x = noise(3000, "c")
    ours = chunked(kernel.state_space_filter_ccd(*signal.tf2ss(b, a)), x)
    assert error_db(ours, exact_lfilter(b, a, x)) < LIMIT_DB


@pytest.mark.parametrize("name, kind, turn", [("ffd", "d", 0), ("ccd", "z", 0), ("ccz", "z", 1j)])
def test_the_state_is_scipys_zi_and_survives_new_sections(name, kind, turn):
    first, second = (signal.cheby1(11, 1, edge, output="sos") for edge in (0.1, 0.11))
    first = first * np.exp(turn * np.array([0, 1, 2] * 2))
    x, zi = noise(1003, name[0]), noise((6, 2), kind)
    ours = getattr(kernel, f"sos_filter_{name}")(first)
    ours.set_state(zi)
    for sos in (first, second):
        ours.set_sos(sos)
        expected, zi = signal.sosfilt(sos, x, zi=zi)
        assert error_db(ours.process(x), expected) < LIMIT_DB
        assert error_db(ours.state(), zi) < -200
    ours.set_sos(second[:2])
    assert not ours.state().any()
    refused(lambda: ours.set_state([1]), "state", "4")


@pytest.mark.parametrize(
    "family", ["butterworth", "chebyshev1", "chebyshev2", "elliptic", "bessel"]
)
@pytest.mark.parametrize(
    "band, edges, tone",
    [
        ("lowpass", [2000], 50),
        ("highpass", [500], 15000),
        ("bandpass", [1000, 6000], 2500),
        ("bandstop", [4000, 6000], 50),
    ],
)
def test_a_retune_does_not_click(family, band, edges, tone):
    x = np.cos(2 * np.pi * tone / 48000 * np.arange(40_000))
    before, after = (
        fastconv.design_sos(family, band, 5, np.multiply(edges, factor), 48000, 0.1, 40)
        for factor in (1, 1.05)
    )
    ours = kernel.sos_filter_ffd(before)
    assert np.abs(ours.process(x[:20_000])[10_000:]).max() == pytest.approx(1, abs=0.05)
    ours.set_sos(after)
    assert np.abs(ours.process(x[20_000:]) - signal.sosfilt(after, x)[20_000:]).max() < 0.2


def test_a_retune_of_polynomials_does_not_click():
    ours = kernel.iir_filter_ffd(*signal.butter(6, 0.05), False)
    ours.process(np.ones(5000))
    for edge in np.linspace(0.051, 0.1, 20):
        ours.set_taps(*signal.butter(6, edge))
        assert np.abs(ours.process(np.ones(500)) - 1).max() < 0.05


def test_a0_is_divided_out():
    assert kernel.sos_filter_ffd([[2, 0, 0, 2, -1, 0]]).process([1, 0, 0]).tolist() == [
        1,
        0.5,
        0.25,
    ]


def test_poles_stability_and_the_warning(capfd):
    zeros, poles, gain = signal.ellip(7, 1, 60, 0.2, output="zpk")
    for stable in (
        kernel.sos_filter_ffd(signal.zpk2sos(zeros, poles, gain)),
        fastconv.iir_filter_ffd(*signal.zpk2tf(zeros, poles, gain), False),
    ):
        assert stable.is_stable()
        assert np.allclose(np.sort_complex(stable.poles()), np.sort_complex(poles))
    assert log_lines(capfd) == []

    assert not kernel.iir_filter_ffd(*signal.butter(10, 0.01), False).is_stable()
    (line,) = log_lines(capfd)
    assert "radius 1.0" in line and "sections" in line
    echo = kernel.iir_filter_ffd([1], [1, *[0] * 99, 2])
    assert not echo.is_stable() and np.allclose(np.abs(echo.poles()), 2**0.01)
    assert "radius 1.0069" in log_lines(capfd)[0]
    assert not kernel.sos_filter_ffd(DESIGNS["oscillator"]).is_stable()
    assert kernel.sos_filter_ffd([[1, 0, 0, 1, -2, 0]]).process([1, 0, 0]).tolist() == [1, 2, 4]


@pytest.mark.parametrize("bad", [np.nan, np.inf])
@pytest.mark.parametrize("place", [0, 100, 511, 512, 1024])
def test_a_bad_sample_spoils_one_output_and_is_logged(bad, place, capfd):
    sos, x = DESIGNS["elliptic"], noise(3000, "c")
    expected = np.r_[signal.sosfilt(sos, x[: place + 1])[:-1], signal.sosfilt(sos, x[place + 1 :])]
    x[place] = complex(0, bad)
    y = kernel.sos_filter_ccd(sos).process(x)
    assert not np.isfinite(y[place]) and error_db(np.delete(y, place), expected) < LIMIT_DB
    assert len(log_lines(capfd)) == 1


def test_messages_may_be_flat_arrays_or_dictionaries():
    x = np.ones(3, np.float32)
    for block, value in [
        (fastconv.sos_filter_ffd([1, 0, 0, 1, 0, 0]), np.array([[2.0, 0, 0, 1, 0, 0]])),
        (fastconv.iir_filter_ffd([1], [1]), {"fftaps": [2.0], "fbtaps": [1.0]}),
    ]:
        block.set_taps_tag("new")
        assert run(block, x, tags=[tag(1, "new", pmt.to_pmt(value))]).tolist() == [1, 2, 2]


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: fastconv.sos_filter_ffd(np.ones((2, 5))), ["sos", "(n, 6)"]),
        (lambda: fastconv.sos_filter_ffd([]), ["sos", "0 rows"]),
        (lambda: fastconv.sos_filter_ffd([[1, 0, 0, 0, 1, 0]]), ["sos[0][3]", "a0"]),
        (lambda: fastconv.sos_filter_ffd([[1, 0, 0, 1, 0, 0]], 0), ["decimation"]),
        (lambda: fastconv.iir_filter_ffd([np.inf], [1]), ["fftaps"]),
        (lambda: fastconv.state_space_filter_ffd([[1, 2]], [1], [1], 0), ["A[0]"]),
        (lambda: fastconv.state_space_filter_ffd([[1]], [1, 2], [1], 0), ["B"]),
        (lambda: fastconv.state_space_filter_ffd([[1]], [1], [1], [0, 1]), ["D", "one"]),
        (lambda: fastconv.design_sos("elliptic", "bandpass", 4, 100, 8000), ["edges", "2"]),
        (lambda: fastconv.block_matrices(([1], [1, 2]), 0), ["length", "0"]),
    ],
)
def test_bad_arguments(call, words):
    refused(call, *words)


@pytest.mark.parametrize("length", [1, 3, 5, 32])
@pytest.mark.parametrize("output", ["ba", "sos"])
def test_block_matrices_reproduce_the_filter(length, output):
    system = signal.cheby1(5, 1, 0.3, output=output)
    m, x = fastconv.block_matrices(system, length), noise(20 * length, "d")
    expected = signal.lfilter(*signal.cheby1(5, 1, 0.3), x)

    z, past = np.zeros(len(m.K1)), m.K.shape[1]
    inputs, outputs, by_state = np.zeros(past), np.zeros(past), []
    for block in x.reshape(-1, length):
        by_state.extend(m.H1 @ z + m.H0 @ block)
        z = m.K1 @ z + m.K2 @ block
        outputs = np.r_[outputs, m.K @ outputs[-past:] + m.H0 @ block + m.H1_tilde @ inputs[-past:]]
        inputs = np.r_[inputs, block]
    assert np.allclose(by_state, expected) and np.allclose(outputs[past:], expected)

    powers = signal.cheby1(5, 1, 0.3, output="zpk")[1] ** length
    for matrix in (m.K1, np.vstack([np.eye(past)[length:], m.K])):
        found = np.linalg.eigvals(matrix)
        assert np.allclose(np.poly(found[np.abs(found) > 1e-6]), np.poly(powers))


@pytest.mark.parametrize("gain", [0.9, -0.9])
def test_a_comb_of_any_length_is_factored(gain):
    x = noise(1000)
    for delay in range(1, 65):
        b, a = np.r_[1, np.zeros(delay - 1), -1], np.r_[1, np.zeros(delay - 1), gain]
        y = fastconv.kernel.iir_filter_ffd(b, a, False).process(x)
        assert error_db(y, signal.lfilter(b, a, x.astype("d"))) < -135, delay
