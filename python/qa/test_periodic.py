# SPDX-License-Identifier: GPL-3.0-or-later
import numpy as np
import pytest
from gnuradio import fastconv
from scipy import signal

from streams import chunked, error_db, log_lines, noise, on_every_target, refused, run, tag

kernel = fastconv.kernel


def by_definition(b, a, x, rows=None):
    b, a = np.asarray(b), np.asarray(a)
    past = max(b.shape[1], a.shape[1])
    x = np.r_[np.zeros(past), x]
    y = np.zeros(len(x), np.result_type(x, b))
    for n in range(past, len(x)):
        p = (n - past) % len(b) if rows is None else rows[n - past]
        y[n] = (b[p] @ x[n : n - b.shape[1] : -1] - a[p, 1:] @ y[n - 1 : n - a.shape[1] : -1]) / a[
            p, 0
        ]
    return y[past:]


def recursion(period, nb, na, seed=0):
    a = noise((period, na), "d", seed + 1) / na
    a[:, 0] = 2 + a[:, 0] / 4
    return noise((period, nb), "d", seed), a


@on_every_target
def test_both_filters_equal_their_equations():
    x = noise(9000, "c")
    for period, ntaps in [(1, 20), (2, 1), (4, 32), (7, 32), (7, 700), (61, 300), (4093, 9)]:
        taps = noise((period, ntaps), "c", 1)
        expected = by_definition(taps, np.ones((period, 1)), x)
        assert error_db(chunked(kernel.ptv_fir_filter_ccc(taps), x), expected) < -120
    for shape in [
        (1, 3, 3),
        (4, 5, 5),
        (7, 5, 5),
        (3, 1, 1),
        (33, 2, 9),
        (4093, 3, 4),
        (5, 90, 30),
    ]:
        b, a = recursion(*shape)
        assert error_db(chunked(kernel.ptv_iir_filter_ccd(b, a), x), by_definition(b, a, x)) < -135


def test_a_long_periodic_filter_uses_transforms():
    assert kernel.ptv_fir_filter_ccf(noise((7, 4096))).method() != "direct"


@pytest.mark.parametrize("edge", [0.3, 0.02])
def test_period_one_is_the_time_invariant_filter(edge):
    (b, a), x = signal.butter(5, edge), noise(20_000)
    assert error_db(chunked(kernel.ptv_iir_filter_ffd(b, a), x), signal.lfilter(b, a, x)) < -135
    assert error_db(chunked(kernel.ptv_fir_filter_fff([b]), x), signal.lfilter(b, 1, x)) < -120


@pytest.mark.parametrize("recursive", [False, True])
def test_the_phase_follows_the_setter_and_the_tag(recursive):
    b, a = recursion(7, 300 if not recursive else 4, 3 if recursive else 1)
    name, arguments = (
        ("ptv_iir_filter_ffd", (b, a)) if recursive else ("ptv_fir_filter_fff", (b / a,))
    )
    block, x = getattr(fastconv, name)(*arguments), noise(3000)
    block.set_phase(5)
    block.set_phase_tag("sync")
    rows = np.r_[5 + np.arange(1000), np.arange(2000)] % 7
    assert error_db(run(block, x, tags=[tag(1000, "sync")]), by_definition(b, a, x, rows)) < -120
    assert block.phase() == 2000 % 7
    refused(lambda: block.set_phase(7), "phase", "6")


def test_a_new_period_and_length_keep_the_past():
    x, before, after = noise(2000), recursion(3, 5, 4), recursion(5, 3, 3, 7)
    b, a = (
        np.vstack([old, np.pad(new, [(0, 0), (0, old.shape[1] - 3)])])
        for old, new in zip(before, after)
    )
    rows = [n % 3 if n < 1000 else 3 + n % 5 for n in range(2000)]
    recursive, finite = kernel.ptv_iir_filter_ffd(*before), kernel.ptv_fir_filter_fff(before[0])
    starts = [recursive.process(x[:1000]), finite.process(x[:1000])]
    recursive.set_taps(*after)
    finite.set_taps(after[0])
    for ours, start, feedback in zip((recursive, finite), starts, (a, np.ones((8, 1)))):
        y = np.r_[start, ours.process(x[1000:])]
        assert error_db(y, by_definition(b, feedback, x, rows)) < -120


@pytest.mark.parametrize(
    "a, phases_stable",
    [
        ([[1, 1.5, 0.8], [1, -1.5, 0.8]], True),
        ([[1, 1.5, 0], [1, 0.5, 1e-3]], False),
        ([[1, 0, -1.1], [1, 0, -1.2]], None),
    ],
)
def test_stability_is_that_of_the_whole_period(a, phases_stable, capfd):
    b = np.ones((2, 1))
    grows = abs(by_definition(b, a, np.r_[1, 1, np.zeros(300)])[-2:]).max() > 1
    if phases_stable is not None:
        assert all(np.abs(np.roots(row)).max() < 1 for row in a) == phases_stable == grows
    ours, lifted = kernel.ptv_iir_filter_ffd(b, a), fastconv.lift(b, a)
    assert ours.is_stable() == lifted.is_stable() == (not grows)
    assert np.allclose(np.poly(ours.poles()), np.poly(lifted.poles()))
    assert len(log_lines(capfd)) == grows


@pytest.mark.parametrize("shape", [(1, 3, 3), (4, 7, 3), (5, 2, 9), (3, 4, 1), (2, 1, 1)])
def test_the_lifted_system_and_its_aliases(shape):
    (b, a), period = recursion(*shape), shape[0]
    lifted, x = fastconv.lift(b, a), noise(30 * period, "d")
    z, y = np.zeros(len(lifted.A)), []
    for block in x.reshape(-1, period):
        y.extend(lifted.C @ z + lifted.D @ block)
        z = lifted.A @ z + lifted.B @ block
    assert np.allclose(y, by_definition(b, a, x))

    n = np.arange(2000)
    tones = np.exp(2j * np.pi * np.outer(n, 0.11 + np.arange(period) / period))
    settled = by_definition(b, a, tones[:, 0])[1000:]
    assert np.allclose(settled, tones[1000:] @ lifted.frequency_response(0.11)[0])


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: fastconv.ptv_fir_filter_fff([[1, 2], [3]]), ["taps[1]", "2"]),
        (lambda: fastconv.ptv_fir_filter_fff([]), ["taps", "0 rows"]),
        (lambda: fastconv.ptv_fir_filter_fff([[]]), ["taps[0]", "0"]),
        (lambda: fastconv.ptv_iir_filter_ffd([[1], [1]], [[1], [0]]), ["a[1][0]", "0"]),
        (lambda: fastconv.ptv_iir_filter_ffd([[1], [1]], [[1]]), ["a", "2"]),
        (lambda: fastconv.lift([[1, 2], [3]]), ["b[1]"]),
        (lambda: fastconv.lift([[1]], [[0, 1]]), ["a[0][0]"]),
    ],
)
def test_bad_arguments(call, words):
    refused(call, *words)


@pytest.mark.parametrize("suffix", ["fff", "ccf", "ccc"])
@pytest.mark.parametrize("period", [1, 3, 700])
def test_each_row_adds_its_offset(suffix, period):
    taps, offsets = noise((period, 5), suffix[2]), noise(period, suffix[0], 1)
    x, make = noise(3000, suffix[0], 2), getattr(fastconv.kernel, "ptv_fir_filter_" + suffix)
    plain, shifted = make(taps), make(taps, offsets)
    for each in (plain, shifted):
        each.set_phase(period // 2)
    added = np.r_[chunked(shifted, x), shifted.flush()] - np.r_[plain.process(x), plain.flush()]
    assert np.allclose(added, offsets[(np.arange(3004) + period // 2) % period], atol=1e-5)
    assert shifted.offsets() == offsets.tolist()


def test_offsets_must_fit_the_period():
    block = fastconv.ptv_fir_filter_fff([[1], [2]], [10, 20])
    refused(lambda: block.set_offsets([1, 2, 3]), "offsets has 3", "2")
    refused(lambda: block.set_taps([[1]]), "1 rows", "2 offsets")
    assert run(block, np.float32([1, 1])).tolist() == [11, 22]
    block.set_offsets([])
    block.set_taps([[3]])
    assert run(block, np.float32([1])).tolist() == [3]


@pytest.mark.parametrize("kind", ["d", "z"])
def test_the_design_finds_the_filter_that_made_a_recording(kind):
    taps, offsets, x = noise((3, 7), kind), noise(3, kind, 1), noise(500, kind, 2)
    desired = [
        taps[n % 3, : n + 1] @ x[n::-1][:7] + offsets[n % 3] for n in range(len(x))
    ]
    found = fastconv.design_periodic(x, desired, 3, 7)
    assert np.allclose(found[0], taps, atol=1e-9) and np.allclose(found[1], offsets, atol=1e-9)
    refused(lambda: fastconv.design_periodic(x[:29], desired[:29], 3, 7), "29", "need 30")
    assert np.allclose(fastconv.design_periodic(x[:30], desired[:30], 3, 7)[0], taps, atol=1e-6)


@pytest.mark.parametrize("error", [0, 1e-6, 1e-2])
@pytest.mark.parametrize("frequencies", [[], [0.11], np.linspace(0.01, 0.1, 50)])
def test_the_design_stays_tame_where_the_recording_has_nothing(frequencies, error):
    n = np.arange(4000)
    x = sum((np.cos(2 * np.pi * f * n + 99 * f) for f in frequencies), np.ones(len(n))).astype("f")
    desired = np.roll(x, 16) + error * noise(len(n))
    taps, offsets = fastconv.design_periodic(x, desired, 4, 33)
    assert np.linalg.norm(taps, axis=1).max() < 1.2
    y = fastconv.kernel.ptv_fir_filter_fff(taps, offsets).process(x)
    assert np.std((y - desired)[33:]) < 1.1 * error + 1e-5
