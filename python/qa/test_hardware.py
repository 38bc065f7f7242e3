# SPDX-License-Identifier: GPL-3.0-or-later
"""Word widths, interpolation and CIC filters, against Python's unbounded integers."""

from fractions import Fraction

import numpy as np
import pmt
import pytest
from gnuradio import fastconv
from scipy import signal

from exact import assert_exact, bits_of, convolve, fitted, output_stage, random_integers, rounded
from streams import chunked, log_lines, on_every_target, refused, run_rig, tag

kernel = fastconv.kernel
ROUNDINGS = ["floor", "half_up", "half_even"]
IN_TYPES = ["s8", "s16", "s32", "sc8", "sc16", "sc32"]


def samples(count, in_type, seed=0, bits=None):
    shape = (count, 2) if "c" in in_type else count
    return random_integers(shape, bits or bits_of(in_type), seed).astype(f"int{bits_of(in_type)}")


def with_zeros(x, interpolation):
    u = np.zeros(((len(x) - 1) * interpolation + 1, *x.shape[1:]), object)
    u[::interpolation] = x
    return u


def with_tail(filter, x, largest=3000):
    return np.concatenate([chunked(filter, x, largest), filter.flush()])


def kept(sums, count, interpolation, decimation, phase):
    """Those of the tail, and at least the outputs that `count` inputs complete."""
    missing = np.zeros((max(count * interpolation - len(sums), 0), *sums.shape[1:]), object)
    return np.concatenate([sums, missing])[phase::decimation]


def through_boxcars(u, stages, length):
    """Each is a difference of running sums."""
    for _ in range(stages):
        zeros = np.zeros((length, *u.shape[1:]), object)
        running = np.cumsum(np.concatenate([zeros, u, zeros[1:]]), axis=0)
        u = running[length:] - running[:-length]
    return u


@on_every_target
def test_interpolation_phase_and_widths_are_exact():
    random = np.random.default_rng(1)
    for trial in range(60):
        in_type, rounding = IN_TYPES[trial % 6], ROUNDINGS[trial // 6 % 3]
        up, down = (int(12 ** random.random()) for _ in range(2))
        ntaps, is_complex = int(1500 ** random.random()), trial % 5 == 0
        taps = random_integers((ntaps, 2) if is_complex else ntaps, random.integers(2, 33), trial)
        x, phase = samples(700, in_type, trial), int(random.integers(down))
        shift, bits = int(random.integers(30)), int(random.integers(1, 65))
        overflow = ["wrap", "saturate"][trial // 2 % 2]
        sums = kept(convolve(with_zeros(x, up), taps), len(x), up, down, phase)
        expected, overflows = output_stage(sums, f"s{bits}", shift, rounding, overflow)
        format = (taps, in_type, "auto", down, shift, rounding, overflow)
        more = dict(out_bits=bits, interpolation=up, phase=phase)
        methods = ["auto", "direct", "prime"] + ["fermat"] * (bits_of(in_type) < 32)
        filters = [kernel.ntt_filter(*format, method, **more) for method in methods]
        for each in [*filters, kernel.da_fir_filter(*format, **more)]:
            assert_exact(with_tail(each, x), expected, (trial, each))
            assert each.overflows() == overflows


def test_odd_levels_are_interpolated_with_zeros_between_them():
    x, taps = samples(300, "s8", bits=2), random_integers(50, 12)
    filter = kernel.da_fir_filter(
        taps, "s8", decimation=2, input_bits=2, coding="odd", interpolation=3, phase=1
    )
    assert_exact(with_tail(filter, x, 40), convolve(with_zeros(2 * x + 1, 3), taps)[1::2])


@pytest.mark.parametrize("name", ["ntt_filter", "da_fir_filter"])
def test_an_interpolators_new_taps_keep_the_history_whatever_their_width(name):
    x, narrow, wide = samples(200, "s32"), random_integers(40, 4), random_integers(31, 32)
    options = dict(decimation=3, overflow="wrap", interpolation=5, phase=2)
    filter = getattr(kernel, name)(narrow, "s32", **options)
    done = len(filter.process(x[:101]))
    filter.set_taps(wide)
    expected, _ = output_stage(convolve(with_zeros(x, 5), wide)[2::3], "s64", 0, "floor", "wrap")
    assert_exact(with_tail(filter, x[101:]), expected[done:])


def test_overflow_is_judged_for_each_phase_and_at_out_bits():
    assert kernel.ntt_filter([1, 1, 1], out_type="s16", interpolation=3).interpolation() == 3
    assert kernel.ntt_filter([256], out_type="s32", out_bits=24).process([-32768]) == -(2**23)
    refused(lambda: kernel.ntt_filter([257], out_bits=24), "out_bits is 24", "25 bits", "shift=1")
    cyclic = kernel.cyclic_convolver([1, 1], "sc32", overflow="wrap", out_bits=4)
    assert cyclic.process([[[7, -8], [1, 0]]]).tolist() == [[[-8, -8], [-8, -8]]]
    as_float = kernel.ntt_filter([1], out_type="f32", overflow="saturate", out_bits=8)
    assert as_float.process([1000, -5]).tolist() == [127, -5]


@on_every_target
def test_a_cic_filter_is_exact():
    random = np.random.default_rng(2)
    for trial in range(120):
        in_type, rounding = IN_TYPES[trial % 6], ROUNDINGS[trial // 6 % 3]
        stages, delay = int(random.integers(1, 10)), int(random.choice([1, 1, 2, 3]))
        rate = int(200 ** random.random())
        up, down = (rate, 1) if trial % 4 == 3 else (1, rate)
        phase, x = int(random.integers(down)), samples(2500 // up, in_type, trial)
        shift = int(random.integers(stages * np.log2(rate * delay) + 2))
        bits, overflow = int(random.integers(8, 65)), ["wrap", "saturate"][trial // 2 % 2]
        sums = through_boxcars(with_zeros(x, up), stages, rate * delay)[phase::down]
        expected, overflows = output_stage(sums, f"s{bits}", shift, rounding, overflow)
        filter = kernel.cic_filter(
            stages, down, up, delay, in_type, "auto", shift, rounding, overflow, bits, phase
        )
        assert_exact(with_tail(filter, x), expected, trial)
        assert filter.overflows() == overflows
        assert filter.gain_bits() == ((rate * delay) ** stages // up - 1).bit_length()


@pytest.mark.parametrize("stages, rate, shift", [(6, 8192, 78), (8, 4096, 96), (8, 4096, 127)])
@pytest.mark.parametrize("rounding", ROUNDINGS)
def test_a_cic_filters_sums_may_fill_128_bits(stages, rate, shift, rounding):
    x = np.int32([2**31 - 1, -(2**31), 12345]).repeat(stages * rate)
    filter = kernel.cic_filter(stages, rate, 1, 1, "s32", "s32", shift, rounding)
    sums = through_boxcars(x.astype(object), stages, rate)[: len(x) : rate]
    assert_exact(filter.process(x), [rounded(total, shift, rounding) for total in sums])


@pytest.mark.parametrize("before, after", [(16, 5), (5, 64), (3, 4096), (1, 2)])
@pytest.mark.parametrize("factor", ["decimation", "interpolation"])
def test_a_cic_filters_rate_changes_with_the_history_kept(factor, before, after):
    is_up = factor == "interpolation"
    x, cut = samples(30 if is_up else 30_000, "sc16"), 17 if is_up else 1001
    filter = kernel.cic_filter(5, in_type="sc16", **{factor: before})
    filter.process(x[:cut])
    getattr(filter, "set_" + factor)(after, shift=20)
    remembered = 5 * (before - 1) // (before if is_up else 1)
    x[: cut - remembered] = 0
    sums = through_boxcars(with_zeros(x, after if is_up else 1), 5, after)
    sums = sums[cut * after :] if is_up else sums[cut::after]
    assert_exact(with_tail(filter, x[cut:]), sums >> 20)
    assert getattr(filter, factor)() == after


@pytest.mark.parametrize("cut", [100, 103, 104, 109])
def test_a_new_shift_alone_keeps_a_cic_filters_timing(cut):
    x, filter = samples(300, "sc16"), kernel.cic_filter(3, 10, in_type="sc16", phase=3)
    count = len(filter.process(x[:cut]))
    filter.set_decimation(10, shift=4)
    assert_exact(
        with_tail(filter, x[cut:]), through_boxcars(with_zeros(x, 1), 3, 10)[3::10][count:] >> 4
    )


def test_a_cic_blocks_tags_follow_its_rate():
    block = fastconv.cic_filter(1, 2, out_type="s32")
    block.set_decimation(4)
    rig = run_rig(block, np.ones(12, np.int16), np.int32, [tag(8)])
    assert rig.output().tolist() == [1, 4, 4] and rig.tags() == [(2, 8)]
    assert block.relative_rate() == 0.25


@pytest.mark.parametrize("shift", [0, 17, 63])
def test_no_rounding_gives_the_nearest_float(shift):
    x, taps = samples(500, "s32"), random_integers(30, 32)
    y = kernel.ntt_filter(taps, "s32", "f32", 1, shift, "none").process(x)
    for value, total in zip(y, convolve(x, taps)):
        error = abs(Fraction(float(value)) - Fraction(total, 2**shift))
        assert error <= Fraction(float(np.spacing(abs(value)))) / 2
    halves = kernel.cic_filter(1, 2, out_type="f32", shift=2, rounding="none", phase=1)
    assert halves.process([1, 0, -2, -1]).tolist() == [0.25, -0.75]


def recursion(x, sections, bits, overflow):
    for b0, b1, b2, a0, a1, a2 in sections.tolist():
        x, y = [0, 0, *map(int, x)], [0, 0]
        for n in range(2, len(x)):
            total = b0 * x[n] + b1 * x[n - 1] + b2 * x[n - 2] - a1 * y[-1] - a2 * y[-2]
            y.append(fitted(total // a0, bits, overflow))
        x = y[2:]
    return x


@pytest.mark.parametrize("bits, overflow", [(32, "wrap"), (24, "wrap"), (24, "saturate")])
def test_a_recursion_takes_q31_sections(bits, overflow):
    sections, shift = fastconv.quantize(
        signal.butter(4, 0.45, output="sos") / [4, 4, 4, 1, 1, 1], 32
    )
    assert shift == 31 and sections[:, 3].tolist() == [2**31] * 2
    b, a, x = sections[:, :3].tolist(), sections[:, 3:].tolist(), samples(500, "sc32")
    filter = kernel.da_iir_filter(b, a, "sc32", "sc32", "floor", overflow, bits)
    assert filter.process(x).T.tolist() == [
        recursion(part, sections, bits, overflow) for part in x.T
    ]
    assert filter.taps() == (b, a)

    block = fastconv.da_iir_filter([[0]], [[1]], "s32", "s32")
    block.set_taps_tag("h")
    rows = [pmt.make_tuple(pmt.to_pmt([value])) for value in (2.0**30, 2.0**31)]
    assert run_rig(block, np.int32([8]), tags=[tag(0, "h", pmt.make_tuple(*rows))]).output() == 4


def test_sections_are_quantized_with_one_shift():
    rows, shift = fastconv.quantize([[1, 2, 1, 2, -3, 1], [0.25, 0, 0, 1, 0.5, 0]], 16)
    assert shift == 14
    assert (rows / 2**14).tolist() == [[0.5, 1, 0.5, 1, -1.5, 0.5], [0.25, 0, 0, 1, 0.5, 0]]
    refused(lambda: fastconv.quantize([[1, 0, 0, 0, 0, 0]], 16), "a0")


@pytest.mark.parametrize(
    "make",
    [
        lambda: kernel.ntt_filter([300], out_type="s8", overflow="wrap"),
        lambda: kernel.cic_filter(1, delay=2, out_type="s8", overflow="wrap"),
        lambda: kernel.da_iir_filter([[300]], [[1]], out_type="s8", overflow="wrap"),
    ],
)
def test_the_first_overflow_is_logged(make, capfd):
    filter = make()
    filter.process([0, 0])
    assert log_lines(capfd) == []
    filter.process([1000])
    filter.process([1000])
    (line,) = log_lines(capfd)
    assert "8 bits" in line and "wrapped" in line


def test_a_low_pass_that_could_overflow_is_told_what_to_choose():
    taps, shift = fastconv.quantize(signal.firwin(31, 0.2), 16)
    refused(lambda: kernel.ntt_filter(taps, "s16", "s16", shift=shift), "keep the gain", "saturate")


@pytest.mark.parametrize(
    "call, listed",
    [
        (lambda: kernel.ntt_filter([1], "u8"), IN_TYPES),
        (lambda: kernel.ntt_filter([1], "f32"), IN_TYPES),
        (lambda: kernel.cic_filter(1, in_type="s64"), IN_TYPES),
        (lambda: kernel.ntt_filter([1], "s16", "s24"), ["s8", "s16", "s32", "s64", "f32"]),
        (lambda: kernel.ntt_filter([1j], "s16", "s16"), ["sc8", "sc16", "sc32", "sc64", "fc32"]),
        (lambda: kernel.da_iir_filter([1], [1], "s16", "f32"), ["s8", "s16", "s32", "s64"]),
        (lambda: kernel.da_iir_filter([1], [1], "sc8", "x"), ["sc8", "sc16", "sc32", "sc64"]),
    ],
)
def test_a_refused_type_lists_those_that_fit(call, listed):
    with pytest.raises(ValueError) as caught:
        call()
    offer = str(caught.value).split("must be")[1].split(" for ")[0]
    words = offer.replace("(", " ").replace(")", " ").replace(",", " ").split()
    assert [word for word in words if word[-1].isdigit()] == listed


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: kernel.cic_filter(8, 4097, in_type="s32"), ["stages is 8", "129 bits", "128"]),
        (lambda: kernel.cic_filter(3, 2, 2), ["decimation is 2", "interpolation 2"]),
        (lambda: kernel.cic_filter(0), ["stages", "0"]),
        (lambda: kernel.cic_filter(2, 2**20, delay=9), ["taps", "16777216"]),
        (lambda: kernel.cic_filter(3, 4, phase=4), ["phase is 4", "3"]),
        (lambda: kernel.cic_filter(3, 4, shift=128), ["shift is 128", "127"]),
        (lambda: kernel.cic_filter(3, 4, out_type="s32").set_decimation(64), ["shift=2"]),
        (lambda: kernel.cic_filter(3, 4, phase=3).set_decimation(2), ["phase is 3"]),
        (lambda: kernel.ntt_filter([1], decimation=2, phase=2), ["phase is 2", "1"]),
        (lambda: kernel.ntt_filter([1], interpolation=4097), ["interpolation", "4096"]),
        (lambda: kernel.ntt_filter([1], out_type="s16", out_bits=17), ["out_bits is 17", "16"]),
        (lambda: kernel.ntt_filter([1], rounding="none"), ["rounding is none", "float"]),
        (lambda: kernel.da_fir_filter([1], table_bits=20, interpolation=64), ["MiB"]),
        (lambda: kernel.da_iir_filter([[1]], [[-(2**31)]]), ["a[0][0]", "power of two"]),
        (lambda: kernel.da_iir_filter([[1]], [[1, 2**31]]), ["a[0][1]", "32 bits"]),
    ],
)
def test_bad_arguments_are_refused(call, words):
    refused(call, *words)
