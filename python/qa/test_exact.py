# SPDX-License-Identifier: GPL-3.0-or-later
import itertools
import math

import numpy as np
import pytest
from gnuradio import blocks, fastconv, gr
from hypothesis import given, settings, strategies as st

from exact import (
    assert_exact,
    bits_of,
    convolve,
    convolve_cyclically,
    output_stage,
    random_integers,
)
from streams import chunked, on_every_target, refused

kernel = fastconv.kernel
METHODS = ["auto", "direct", "prime", "fermat"]
IN_TYPES = ["s8", "s16", "s32", "sc8", "sc16"]


def samples(count, in_type, seed=0):
    return random_integers((count, 2) if "c" in in_type else count, bits_of(in_type), seed)


def with_tail(ours, x, seed=0):
    return np.concatenate([chunked(ours, x, seed=seed), ours.flush()])


@on_every_target
def test_random_filters_are_exact():
    random = np.random.default_rng(0)
    for seed in range(60):
        in_type, ntaps = IN_TYPES[seed % 5], int(1500 ** random.random())
        tap_bits, decimation = random.choice([2, 9, 16, 17, 25, 32]), random.choice(
            [1, 1, 2, 7, 40]
        )
        taps = random_integers((ntaps, 2) if seed % 3 == 0 else ntaps, tap_bits, seed)
        x = samples(3000, in_type, seed)
        sums = convolve(x, taps)[::decimation]
        # Between them, these show every bit of a sum that is wider than the output.
        for method, shift in itertools.product(METHODS, [0, 30]):
            if method == "fermat" and bits_of(in_type) + tap_bits + math.log2(ntaps) > 64:
                continue
            ours = kernel.ntt_filter(
                taps, in_type, "auto", decimation, shift, "floor", "wrap", method
            )
            expected = ((sums >> shift) + 2**63) % 2**64 - 2**63
            assert_exact(with_tail(ours, x, seed), expected, (seed, method))


@on_every_target
def test_the_extremes_are_exact():
    for method in METHODS:
        ours = kernel.ntt_filter([-32768] * 4096, method=method)
        assert_exact(
            chunked(ours, np.full(9000, -32768)), np.minimum(np.arange(1, 9001), 4096) << 30
        )

    for in_type, tap_bits, ntaps in itertools.product(IN_TYPES, [8, 16, 32], [2, 1024]):
        limit, tap_limit = 2 ** (bits_of(in_type) - 1), 2 ** (tap_bits - 1)
        x = np.r_[np.full(1100, -limit), np.resize([-limit, limit - 1], 1100), [limit - 1] * 1100]
        x = np.stack([x, x[::-1]], 1) if "c" in in_type else x
        for taps in (np.full(ntaps, -tap_limit), np.resize([-tap_limit, tap_limit - 1], ntaps)):
            taps = np.stack([taps, taps], 1) if in_type == "sc16" else taps
            expected = (convolve(x, taps) + 2**63) % 2**64 - 2**63
            for method in ["direct", "prime"]:
                ours = kernel.ntt_filter(taps, in_type, overflow="wrap", method=method)
                assert_exact(with_tail(ours, x), expected, (in_type, tap_bits, method))


@on_every_target
def test_sums_at_the_edge_of_one_prime_and_beyond():
    for ntaps, primes in [(262_000, 1), (262_144, 2)]:
        ours = kernel.ntt_filter(np.full(ntaps, -32768))
        assert ours.modulus().bit_length() == 49 * primes
        y = chunked(ours, np.full(300_000, -32768), 300_000)
        assert np.array_equal(y, np.minimum(np.arange(1, 300_001), ntaps) << 30)


@on_every_target
def test_rounding_and_overflow():
    for in_type, out_bits, shift in itertools.product(["s16", "sc16"], [8, 16, 32], [0, 1, 2, 9]):
        x = samples(300, in_type)
        x[:41].T[:] = np.arange(-20, 21)
        out_type = in_type[:-2] + str(out_bits)
        for taps, rounding, overflow in itertools.product(
            [[1], [2**20, 3]], ["floor", "half_up", "half_even"], ["saturate", "wrap"]
        ):
            ours = kernel.ntt_filter(taps, in_type, out_type, 1, shift, rounding, overflow)
            expected, count = output_stage(convolve(x, taps), out_type, shift, rounding, overflow)
            assert_exact(with_tail(ours, x), expected)
            assert ours.overflows() == count
            ours.reset()
            assert ours.overflows() == 0


def test_wide_sums_round_and_saturate():
    taps, x = random_integers(50, 32), samples(500, "s32")
    for shift, rounding in itertools.product([1, 63], ["floor", "half_up", "half_even"]):
        ours = kernel.ntt_filter(taps, "s32", "s64", 1, shift, rounding, "saturate")
        expected, count = output_stage(convolve(x, taps), "s64", shift, rounding, "saturate")
        assert_exact(with_tail(ours, x), expected)
        assert ours.overflows() == count


def test_floats_are_the_nearest():
    # By way of a double, the first would round to a tie and then down.
    y = kernel.ntt_filter([2**30, 1], "s32", "f32").process([1, 2**24 + 1])
    assert y.tolist() == [2**30, 2**54 + 2**31]
    assert kernel.ntt_filter([1j, 2], "s16", "fc32").process([3, 4]).tolist() == [3j, 6 + 4j]


def test_overflow_is_refused_with_the_shift_that_fits():
    refused(lambda: fastconv.ntt_filter([1000] * 10, out_type="s16"), "s16", "30 bits", "shift=14")
    ours = kernel.ntt_filter([1000] * 10, out_type="s16", shift=14)
    refused(lambda: ours.set_taps([2000] * 10), "shift=15")
    assert ours.taps() == [1000] * 10
    assert kernel.ntt_filter([1], out_type="s16").process([-32768]).tolist() == [-32768]
    refused(lambda: kernel.ntt_filter([-1], out_type="s16"), "17 bits")


@pytest.mark.parametrize("method", METHODS)
def test_new_taps_may_need_a_larger_modulus(method):
    x, small = samples(3000, "s32"), random_integers(300, 2)
    large = random_integers(300, 22 if method == "fermat" else 32)
    ours = kernel.ntt_filter(small, "s32", shift=20, method=method)
    assert_exact(chunked(ours, x[:1000]), convolve(x, small)[:1000] >> 20)
    ours.set_taps(large)
    if method == "fermat":
        refused(lambda: ours.set_taps(large << 10), "fermat", "prime")
    assert_exact(chunked(ours, x[1000:]), convolve(x, large)[1000:3000] >> 20)


def test_taps_may_become_complex_where_the_output_is():
    x, taps = samples(600, "sc8"), random_integers((50, 2), 8)
    ours = kernel.ntt_filter(taps[:, 0], "sc8")
    ours.process(x[:300])
    ours.set_taps(taps @ [1, 1j])
    assert_exact(ours.process(x[300:]), convolve(x, taps)[300:600])
    refused(lambda: kernel.ntt_filter([1]).set_taps([1j]), "complex")


def test_the_modulus_follows_the_range():
    for tap, in_type, t in [(1, "s8", 3), (100, "s8", 4), (30000, "s16", 5), (2**20, "s16", 6)]:
        ours = kernel.ntt_filter([tap] + [0] * 999, in_type, method="fermat")
        assert (ours.modulus(), ours.transform_length()) == (2**2**t + 1, 4 * 2**t)
        x = samples(700, in_type)
        assert_exact(chunked(ours, x), tap * x)
    direct, prime = (kernel.ntt_filter([1] * 8, method=method) for method in ("direct", "prime"))
    assert (direct.method(), direct.modulus(), direct.transform_length()) == ("direct", 0, 0)
    assert prime.method() == "prime"
    assert fastconv.max_transform_length(prime.modulus()) % prime.transform_length() == 0


CYCLIC_LENGTHS = {
    "auto": [1, 2, 33, 1023, 1024],
    "prime": [3, 100],
    "fermat": [1, 2, 32, 64, 128, 256],
    "mersenne": [13, 22, 31, 46, 59, 61, 122],
    "rectangular": [1, 6, 20, 63, 360, 2520],
}


@on_every_target
def test_cyclic_convolution_is_exact():
    for method, lengths in CYCLIC_LENGTHS.items():
        for length, in_type in itertools.product(lengths, ["s8", "sc16", "s32"]):
            room = {"mersenne": length // (2 - length % 2), "fermat": 64}.get(method, 99)
            tap_bits = min(32, room - bits_of(in_type) - length.bit_length())
            if tap_bits < 1:
                continue
            taps = random_integers((length, 2) if "c" in in_type else length, tap_bits)
            x = np.array([samples(length, in_type, seed) for seed in range(3)])
            ours = kernel.cyclic_convolver(taps, in_type, overflow="wrap", method=method)
            expected = np.array([convolve_cyclically(vector, taps) for vector in x])
            assert_exact(
                chunked(ours, x), (expected + 2**63) % 2**64 - 2**63, (method, length)
            )


@on_every_target
def test_every_lane_holds_the_extreme_sums_of_every_modulus():
    for method, length, in_type, total in [
        *(("fermat", n, "s8", 2 ** (b - 8)) for b in (8, 16, 32) for n in (1, 2, 4 * b)),
        ("fermat", 256, "s32", 2**32),
        *(("mersenne", n, "s8", 2 ** (p - 8) - 1) for p in (11, 29, 31) for n in (p, 2 * p)),
        ("mersenne", 122, "s32", 2**29 - 1),
        *(("rectangular", 72, "s32", 2**bits) for bits in (0, 24, 27, 29, 31)),
        *(("rectangular", 72, "s8", 2**bits) for bits in range(16, 25)),
        *(("auto", n, "s16", 2**20) for n in (2, 12, 64, 61, 140)),
    ]:
        bits, random = bits_of(in_type), np.random.default_rng(length)
        sizes = random.multinomial(total, np.ones(length) / length)
        taps = sizes * random.choice([-1, 1], length)
        for h in (sizes, -sizes, taps):
            x = random.choice([-(2 ** (bits - 1)), 2 ** (bits - 1) - 1], (35, length))
            x[::5] = -(2 ** (bits - 1))
            ours = kernel.cyclic_convolver(h, in_type, overflow="wrap", method=method)
            expected = np.array([convolve_cyclically(vector, h) for vector in x])
            for y in (ours.process(x), chunked(ours, x, 20)):
                assert_exact(y, (expected + 2**63) % 2**64 - 2**63, (method, length, total))


@on_every_target
def test_fermat_sections_on_calls_that_fill_the_lanes():
    for in_type, tap_bits, ntaps, decimation in [
        ("s8", 2, 9, 1),
        ("s8", 2, 100, 3),
        ("s8", 1, 9000, 1),
        ("s16", 16, 129, 1),
        ("s16", 16, 3000, 7),
        ("s32", 20, 5, 11),
    ]:
        taps, x = random_integers(ntaps, tap_bits), samples(30_000, in_type, 0)
        options = {"decimation": decimation, "overflow": "wrap"}
        ours = kernel.ntt_filter(taps, in_type, method="fermat", **options)
        assert_exact(
            chunked(ours, x, 20_000),
            np.convolve(x.astype(int), taps.astype(int))[: len(x) : decimation],
        )


def test_auto_takes_a_method_that_beats_the_primes():
    assert kernel.cyclic_convolver([1, 2, 3]).method() == "rectangular"
    assert kernel.cyclic_convolver([1] * 64, "s8").method() == "fermat"
    assert kernel.cyclic_convolver([1] * 1000).method() == "prime"


@pytest.mark.parametrize(
    "length, products", [(2, 2), (3, 4), (4, 5), (5, 10), (7, 16), (8, 14), (9, 19)]
)
def test_each_short_algorithm_on_all_basis_vectors(length, products):
    basis = np.eye(length, dtype=int)
    for j in range(length):
        ours = kernel.cyclic_convolver(basis[j], method="rectangular")
        assert_exact(ours.process(basis), np.roll(basis, j, axis=1))
    assert ours.transform_length() == products


def test_the_table_of_fermat_transforms():
    def order_of(root, modulus):
        return next(n for n in range(2, 70000) if fastconv.supports_convolution(modulus, n, root))

    rows = []
    for t in (3, 4, 5, 6):
        b = 2**t
        modulus, root_2 = 2**b + 1, 2 ** (b // 4) * (2 ** (b // 2) - 1)
        longest = fastconv.max_transform_length(modulus)
        assert fastconv.supports_convolution(modulus, longest, 3 if t <= 4 else root_2)
        rows.append((order_of(2, modulus), order_of(root_2, modulus), longest))
    assert rows == [(16, 32, 256), (32, 64, 65536), (64, 128, 128), (128, 256, 256)]
    assert fastconv.supports_convolution(2**61 - 1, 122, -2)


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(st.integers(2, 400), st.integers(1, 12))
def test_number_theory_against_the_transform_itself(modulus, length):
    def inverts(root):
        sums = [sum(pow(root, n * k, modulus) for n in range(length)) for k in range(1, length)]
        is_root = pow(root, length, modulus) == 1 and math.gcd(length, modulus) == 1
        return is_root and all(total % modulus == 0 for total in sums)

    roots = [root for root in range(modulus) if inverts(root)]
    assert roots == [r for r in range(modulus) if fastconv.supports_convolution(modulus, length, r)]
    assert bool(roots) == (fastconv.max_transform_length(modulus) % length == 0)
    if roots:
        assert fastconv.root_of_order(modulus, length) in roots
    else:
        refused(lambda: fastconv.root_of_order(modulus, length), "order", "divide")


def test_large_composite_moduli():
    p, q = 1099511627689, 549755813881
    assert fastconv.max_transform_length(p * q) == math.gcd(p - 1, q - 1)
    assert fastconv.max_transform_length(1000003**3) == 1000002
    assert fastconv.supports_convolution(2**64 + 1, 256, fastconv.root_of_order(2**64 + 1, 256))


def test_quantize():
    taps, shift = fastconv.quantize([0.5, -1, 0.123], 8)
    assert (taps.tolist(), shift) == ([64, -128, 16], 7)
    taps, shift = fastconv.quantize([1, 0.25j], 8)
    assert (taps.tolist(), shift) == ([[64, 0], [0, 16]], 6)
    assert kernel.ntt_filter(taps, shift=shift).process([8, 0]).tolist() == [[8, 0], [0, 2]]
    refused(lambda: fastconv.quantize([200], 8), "200", "8 bits")


def test_ports_connect_to_stock_blocks():
    top, sink = gr.top_block(), blocks.vector_sink_i()
    top.connect(
        blocks.vector_source_s([1, -2, 3]), fastconv.ntt_filter([5, 1], out_type="s32"), sink
    )
    top.run()
    assert sink.data() == [5, -9, 13]


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: fastconv.ntt_filter([1, 0.5]), ["taps[1]", "0.5", "quantize"]),
        (lambda: fastconv.ntt_filter([2**31]), ["taps[0]", "2147483647"]),
        (lambda: fastconv.ntt_filter([]), ["taps", "0"]),
        (lambda: fastconv.ntt_filter([1], "s64"), ["in_type", "s64"]),
        (lambda: fastconv.ntt_filter([1], "sc16", "s32"), ["out_type", "complex"]),
        (lambda: fastconv.ntt_filter([1], shift=64), ["shift", "63"]),
        (lambda: fastconv.ntt_filter([1], method="mersenne"), ["method", "fermat"]),
        (lambda: kernel.ntt_filter([1], "s8").process([128]), ["x[0]", "127"]),
        (lambda: fastconv.cyclic_convolver([1] * 100, method="fermat"), ["100", "64 and 128"]),
        (lambda: fastconv.cyclic_convolver([1] * 1023, method="fermat"), ["1023", "is 256"]),
        (lambda: fastconv.cyclic_convolver([1] * 33, method="mersenne"), ["33", "31 and 37"]),
        (lambda: fastconv.cyclic_convolver([1] * 7, method="mersenne"), ["7 bits", "19", "is 19"]),
        (lambda: fastconv.cyclic_convolver([1] * 11, method="rectangular"), ["11", "10 and 12"]),
        (lambda: fastconv.cyclic_convolver([1] * 4).set_taps([1]), ["taps", "4"]),
        (lambda: fastconv.max_transform_length(1), ["modulus", "2"]),
    ],
)
def test_bad_arguments(call, words):
    refused(call, *words)
