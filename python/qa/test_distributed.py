# SPDX-License-Identifier: GPL-3.0-or-later
import itertools

import numpy as np
import pytest
from gnuradio import fastconv

from exact import assert_exact, bits_of, convolve, fitted, random_integers, rounded
from streams import chunked, log_lines, on_every_target, refused

kernel = fastconv.kernel


@on_every_target
def test_every_width_and_table_size_is_exact():
    random = np.random.default_rng(0)
    for seed in range(128):
        bits, table_bits, odd = seed % 32 + 1, seed % 13, seed // 32 % 2
        in_type = "s32" if bits > 16 else ("s", "sc")[seed // 64] + ("16" if bits > 8 else "8")
        ntaps, decimation = int(300 ** random.random()), random.choice([1, 1, 2, 5, 16, 700])
        taps = random_integers(
            (ntaps, 2) if seed % 3 == 0 else ntaps, random.choice([3, 16, 24, 32]), seed
        )
        x = random_integers((2500, 2) if "c" in in_type else 2500, bits, seed)
        sums = convolve(2 * x + 1 if odd else x, taps)[::decimation]
        for shift in (0, 30):
            fixed = (taps, in_type, "auto", decimation, shift, "floor", "wrap")
            ours = kernel.da_fir_filter(*fixed, bits, "odd" if odd else "twos", table_bits)
            y = np.concatenate([chunked(ours, x, seed=seed), ours.flush()])
            assert_exact(y, ((sums >> shift) + 2**63) % 2**64 - 2**63, seed)
            if not odd:
                assert np.array_equal(kernel.ntt_filter(*fixed).process(x), ours.process(x))


@on_every_target
def test_the_most_negative_sample_and_tap():
    for bits, tap_bits, ntaps in itertools.product([1, 8, 16, 32], [8, 16, 25, 32], [1, 64, 65]):
        taps, x = np.full(ntaps, -(2 ** (tap_bits - 1))), np.full(200, -(2 ** (bits - 1)))
        ours = kernel.da_fir_filter(taps, "s32", shift=7, input_bits=bits)
        assert_exact(ours.process(x), convolve(x, taps)[:200] >> 7)


@on_every_target
def test_tables_of_four_taps_are_exact_past_16_bit_sums():
    """Taps of 63 fill a slice of six bits, and 9,000 of them overflow its narrow sums."""
    for seed, taps in enumerate([[63, 0, 0, 0] * 2250, random_integers(9000, 16), [0] * 5]):
        for bits, decimation in itertools.product([1, 2, 11], [1, 3]):
            x = np.r_[np.full(9000, -1), random_integers(1000, bits, seed)]
            ours = kernel.da_fir_filter(taps, decimation=decimation, input_bits=bits, table_bits=4)
            assert_exact(chunked(ours, x, seed=seed), np.convolve(x, taps)[: len(x) : decimation])


def test_longer_taps_meet_nothing_where_odd_samples_were_forgotten():
    x, before, after = random_integers(400, 2), random_integers(10, 8), random_integers(90, 8)
    ours = kernel.da_fir_filter(before, "s8", decimation=3, input_bits=2, coding="odd")
    ours.process(x[:200])
    ours.set_taps(after)
    remembered = np.where(np.arange(400) >= 200 - 9, 2 * x + 1, 0)
    assert_exact(chunked(ours, x[200:], 20), convolve(remembered, after)[201:400:3])


def test_a_sample_out_of_range_is_clamped_counted_and_logged_once(capfd):
    ours = kernel.da_fir_filter([1], "sc8", input_bits=2)
    for _ in range(2):
        assert ours.process([[1, -2], [2, -3], [0, 127]]).tolist() == [[1, -2], [1, -2], [0, 1]]
    assert ours.clipped() == 4
    (line,) = log_lines(capfd)
    assert "input_bits=2" in line


def test_tables_are_in_the_documented_order():
    assert fastconv.da_fir_filter([1, 10, 100], table_bits=2).tables().tolist() == [
        [0, 1, 10, 11],
        [0, 100, 0, 100],
    ]
    assert kernel.da_fir_filter([1 + 2j], table_bits=1).tables().tolist() == [[0, 1], [0, 2]]
    (table,) = fastconv.da_iir_filter([1, 10], [4, 100]).tables()
    assert table[:8].tolist() == [0, 1, 10, 11, -100, -99, -90, -89] and len(table) == 256


def recursion(b, a, x, bits, rounding, overflow):
    """Returns the outputs, and which of them overflowed."""
    x, overflowed = [int(value) for value in x], np.zeros(len(x), bool)
    for forward, back in zip(b, a):
        y = []
        for n in range(len(x)):
            total = sum(int(tap) * x[n - k] for k, tap in enumerate(forward[: n + 1]))
            total -= sum(int(tap) * y[n - 1 - k] for k, tap in enumerate(back[1 : n + 1]))
            whole = rounded(total, int(back[0]).bit_length() - 1, rounding)
            y.append(fitted(whole, bits, overflow))
            overflowed[n] |= y[n] != whole
        x = y
    return x, overflowed


@pytest.mark.parametrize(
    "in_type, out_type",
    [
        ("s16", "s16"),
        ("s8", "s32"),
        ("s32", "s8"),
        ("s32", "s64"),
        ("sc16", "sc16"),
        ("sc8", "sc32"),
    ],
)
@pytest.mark.parametrize("rounding", ["floor", "half_up", "half_even"])
@pytest.mark.parametrize("overflow", ["saturate", "wrap"])
def test_the_recursion_is_exact(in_type, out_type, rounding, overflow):
    for rows, nb, na, tap_bits in [(1, 3, 3, 16), (3, 2, 1, 5), (2, 9, 11, 32), (1, 1, 2, 3)]:
        b, a = random_integers((rows, nb), tap_bits, 1), random_integers((rows, na), tap_bits, 2)
        a[:, 0] = 2 ** (tap_bits - 2)
        x = random_integers((200, 2 if "c" in in_type else 1), bits_of(in_type))
        parts = [recursion(b, a, part, bits_of(out_type), rounding, overflow) for part in x.T]
        ours = kernel.da_iir_filter(b, a, in_type, out_type, rounding, overflow)
        assert chunked(ours, x.squeeze()).reshape(x.shape).T.tolist() == [y for y, _ in parts]
        assert ours.overflows() == np.any([flags for _, flags in parts], axis=0).sum()


def test_a_limit_cycle_never_dies():
    y = kernel.da_iir_filter([8], [8, 7], rounding="half_up").process([100] + [0] * 999)
    assert y[-4:].tolist() == [3, -3, 3, -3] or y[-4:].tolist() == [-3, 3, -3, 3]
    assert y.tolist() == recursion([[8]], [[8, 7]], [100] + [0] * 999, 16, "half_up", "wrap")[0]


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: fastconv.da_iir_filter([1], [3, 1]), ["a[0][0]", "3", "power of two"]),
        (lambda: fastconv.da_iir_filter([1], [-4]), ["a[0][0]", "power of two"]),
        (lambda: fastconv.da_iir_filter([0.5], [1]), ["b[0]", "whole"]),
        (lambda: fastconv.da_iir_filter([1], [1], overflow="refuse"), ["overflow", "saturate"]),
        (lambda: fastconv.da_iir_filter([1], [1], out_type="f32"), ["out_type", "f32"]),
        (lambda: fastconv.da_fir_filter([1], "s8", input_bits=9), ["input_bits", "9", "8"]),
        (lambda: fastconv.da_fir_filter([1] * 1000, table_bits=22), ["table_bits", "MiB", "256"]),
        (lambda: fastconv.da_fir_filter([1], coding="gray"), ["coding", "odd"]),
    ],
)
def test_bad_arguments(call, words):
    refused(call, *words)
