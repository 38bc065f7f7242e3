# SPDX-License-Identifier: GPL-3.0-or-later
import os
import subprocess
import sys
import threading

import numpy as np
import pmt
import pytest
import soundfile
from gnuradio import blocks, fastconv, filter, gr
from hypothesis import given, settings, strategies as st
from scipy import signal

from streams import (
    DTYPES,
    chunked,
    error_db,
    live,
    noise,
    on_every_target,
    real_data,
    refused,
    run,
    run_rig,
    tag,
    wait_until,
)

METHODS = ["auto", "direct", "overlap_save", "overlap_add", "partitioned"]


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.integers(1, 5000), st.integers(1, 70), st.sampled_from(METHODS), st.integers(0, 600))
def test_equals_scipy(ntaps, decimation, method, block_size):
    taps, x = noise(ntaps, "c", 1), noise(9000, "c")
    kernel = fastconv.kernel.fir_filter_ccc(decimation, taps, method, block_size)
    expected = signal.fftconvolve(x.astype(complex), taps.astype(complex))[::decimation]
    assert error_db(np.concatenate([chunked(kernel, x), kernel.flush()]), expected) < -120


@pytest.mark.parametrize("decimation", [1, 3])
@pytest.mark.parametrize(
    "name",
    [
        *(f"fir_filter_{suffix}" for suffix in ["ccc", "ccf", "fcc", "fff", "fsf", "scc"]),
        *(f"fft_filter_{suffix}" for suffix in ["ccc", "ccf", "fff"]),
    ],
)
def test_gives_the_stock_samples(name, decimation):
    given, made, tap = name[-3:]
    x, arguments = noise(5000, given), {"decimation": decimation, "taps": noise(70, tap, 1) * 99}
    stock = run(getattr(filter, name)(**arguments), x, DTYPES[made])
    ours = run(getattr(fastconv, name)(**arguments), x, DTYPES[made])
    assert len(ours) == -(-len(x) // decimation) and len(stock) > len(ours) * 0.8
    if made == "s":  # A sum within rounding of a whole number may fall either way.
        assert np.abs(ours[: len(stock)] - stock).max() <= 1
        assert np.mean(ours[: len(stock)] != stock) < 0.01
    else:
        assert error_db(ours[: len(stock)], stock) < -120


@pytest.mark.parametrize(
    "ntaps, decimation, count",
    [(1000, 1, 1000), (200_000, 1, 100_000), (200_000, 50, 300_001), (10, 100_000, 250_000)],
)
def test_every_output_comes_however_long_the_filter(ntaps, decimation, count):
    taps, x = noise(ntaps, seed=1), noise(count)
    expected = signal.fftconvolve(x.astype(float), taps.astype(float))[:count:decimation]
    assert error_db(run(fastconv.fir_filter_fff(decimation, taps), x), expected) < -120


def test_a_flushed_impulse_gives_the_taps():
    taps = noise(50_000)
    block = fastconv.fir_filter_fff(1, taps)
    block.set_flush(True)
    assert error_db(run(block, np.ones(1, np.float32)), taps) < -120


def test_taps_grow_while_running():
    x, taps = noise(60_000), noise(23_127, seed=1)
    with live(fastconv.fir_filter_fff(1, noise(31)), np.float32) as rig:
        rig.send(x[:418])
        rig.wait_for(418)
        rig.block.set_taps(taps)
        rig.send(x[418:])
    remembered = np.where(np.arange(len(x)) >= 418 - 30, x, 0).astype(float)
    expected = signal.fftconvolve(remembered, taps.astype(float))[418 : len(x)]
    assert error_db(rig.output()[418:], expected) < -120


def test_a_tag_changes_the_taps_at_its_sample_whatever_delay_is_declared():
    block = fastconv.fir_filter_fff(1, [1])
    block.declare_sample_delay(7)
    block.set_taps_tag("h")
    rig = run_rig(block, np.ones(200, np.float32), tags=[tag(100, "h", pmt.to_pmt([2.0]))])
    assert rig.output().tolist() == [1] * 100 + [2] * 100
    assert rig.tags("h") == [(107, [2.0])]


def test_a_crossfade_between_unity_gains_keeps_a_constant():
    block = fastconv.fir_filter_fff(1, np.full(500, 1 / 500))
    block.set_crossfade(3000)
    block.set_taps_tag("h")
    change = tag(1000, "h", pmt.to_pmt(signal.firwin(301, 0.1)))
    assert np.allclose(run(block, np.ones(6000, np.float32), tags=[change])[499:], 1, atol=1e-5)


def test_setters_and_locks_from_another_thread():
    block, sink, top = fastconv.fir_filter_ccf(2, [1]), blocks.null_sink(8), gr.top_block()
    top.connect(blocks.null_source(8), block, sink)
    lengths = (3000 ** np.random.default_rng(0).random(1000)).astype(int)
    setter = threading.Thread(target=lambda: [block.set_taps(np.ones(n)) for n in lengths])
    top.start()
    setter.start()
    for _ in range(20):
        top.lock()
        top.unlock()
        wait_until(lambda: sink.nitems_read(0) > 0)
    setter.join()
    top.stop()
    top.wait()
    assert len(block.taps()) == lengths[-1]


@pytest.mark.parametrize("name", ["seminar_room_clap.wav", "museum_basement_clap.wav"])
@pytest.mark.parametrize("method", ["auto", "partitioned"])
def test_room_responses(name, method):
    x = noise(400_000)
    for taps in soundfile.read(real_data("ir") / name, always_2d=True)[0].T:
        expected = signal.fftconvolve(x.astype(float), taps)[: len(x)]
        kernel = fastconv.kernel.fir_filter_fff(1, taps, method)
        assert error_db(chunked(kernel, x, 100_000), expected) < -120
        kernel.reset()
        y = np.concatenate([kernel.process(x[at : at + 48]) for at in range(0, len(x), 48)])
        assert error_db(y, expected) < -120


@pytest.mark.parametrize(
    "arguments, words",
    [
        ((1, []), ["taps", "0"]),
        ((1, [1, np.nan]), ["taps[1]", "nan"]),
        ((1, [1, 1j]), ["taps[1]", "real"]),
        ((1, [[1, 2], [3, 4]]), ["taps", "(2, 2)"]),
        ((1, "abc"), ["taps", "numbers"]),
        ((1, np.broadcast_to(1.0, 1 << 40)), ["taps", "16777216"]),
        ((0, [1]), ["decimation", "0"]),
        ((4.5, [1]), ["decimation", "4.5"]),
        ((1, [1], "fast"), ["method", "fast", "overlap_save"]),
        ((1, [1], "auto", -1), ["block_size", "-1"]),
        ((100_000, [1], "overlap_add"), ["decimation", "16384"]),
    ],
)
@pytest.mark.parametrize("module", [fastconv, fastconv.kernel])
def test_bad_arguments(module, arguments, words):
    refused(lambda: module.fir_filter_fff(*arguments), *words)


def test_python_values_of_any_fitting_kind():
    x = np.arange(40)[::2]
    for taps in ([1, 2], (1.0, 2.0), np.array([1, 0, 2], np.int8)[::2], np.array([1, 2], ">c16")):
        kernel = fastconv.kernel.fir_filter_fff(np.float32(4), taps)
        assert kernel.process(x).tolist() == np.convolve(x, [1, 2])[:20:4].tolist()
        assert kernel.process([]).shape == (0,)


def test_out_may_be_longer_strided_or_the_input_itself():
    x = noise(1000)
    expected = fastconv.kernel.fir_filter_fff(1, [1, 2, 3]).process(x)
    for out in (np.zeros(2000, np.float32), np.zeros(2000, np.float32)[::2], x):
        y = fastconv.kernel.fir_filter_fff(1, [1, 2, 3]).process(x, out=out)
        assert np.shares_memory(y, out) and np.array_equal(y, expected)
    kernel = fastconv.kernel.fir_filter_fff(1, [1])
    refused(lambda: kernel.process(x, np.zeros(5, np.float32)), "out", "1000")
    refused(lambda: kernel.process(x, np.zeros(1000)), "out", "float32")


@pytest.mark.parametrize("target", [*fastconv.simd_targets(), "mmx"])
def test_an_instruction_set_can_be_forced_with_no_home_folder(target):
    script = (
        "from gnuradio import fastconv as f; f.fir_filter_ccf(1, [1] * 999); print(f.simd_target())"
    )
    environment = {**os.environ, "FASTCONV_SIMD": target, "HOME": "/proc/none"}
    done = subprocess.run(
        [sys.executable, "-c", script], env=environment, capture_output=True, text=True
    )
    if target == "mmx":
        assert "ValueError: FASTCONV_SIMD is 'mmx'" in done.stderr
    else:
        assert done.stdout.split() == [target]


@on_every_target
def test_whole_numbers_give_exact_sums():
    random = np.random.default_rng(0)
    for ntaps, count in [(40, 160), (40, 5000), (300, 5000), (5000, 20_000)]:
        taps, x = random.integers(-8, 9, (2, ntaps)), random.integers(-20, 21, (2, count))
        real, complex_taps, z = taps[0], taps[0] + 1j * taps[1], x[0] + 1j * x[1]
        for suffix, h, samples in [
            ("fff", real / 2, x[0]),
            ("fsf", real, x[0]),
            ("scc", complex_taps, x[0]),
            ("ccf", real / 64, z),
            ("ccc", complex_taps, z),
        ]:
            ours = getattr(fastconv.kernel, "fir_filter_" + suffix)(1, h)
            expected = np.convolve(h, samples)[:count]
            assert np.array_equal(ours.process(samples), expected)
            ours.reset()
            assert np.array_equal(chunked(ours, samples), expected)


def test_whole_taps_do_not_round_the_sums_of_other_numbers():
    x = np.r_[np.full(500, 0.001), np.zeros(1500)]
    ours = fastconv.kernel.fir_filter_fff(1, np.ones(400), "overlap_save")
    y = np.concatenate([ours.process(piece) for piece in x.reshape(20, -1)])
    assert error_db(y, np.convolve(np.ones(400), x)[:2000]) < -120


@on_every_target
def test_the_direct_method_gives_the_same_bits_whatever_the_calls():
    for suffix in ["ccc", "ccf", "fcc", "fff", "fsf", "scc"]:
        for decimation, ntaps in [(1, 5), (1, 100), (1, 700), (2, 33), (5, 100), (40, 5000)]:
            taps, x = noise(ntaps, suffix[2], 1), noise(30_000, suffix[0])
            ours = getattr(fastconv.kernel, "fir_filter_" + suffix)(decimation, taps, "direct")
            expected = ours.process(x)
            ours.reset()
            assert np.array_equal(chunked(ours, x), expected)
