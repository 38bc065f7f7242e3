# SPDX-License-Identifier: GPL-3.0-or-later
"""Filters that C++ code makes: in a compiled program, and inside GNU Radio's own blocks."""

import json
import os
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from command_line import COMMAND
from streams import BUILD, QA, error_db

PROGRAM = BUILD / "lib/qa/stock-program"
PRELOAD = BUILD / "lib/libfastconv-preload.so"
needs_the_program = pytest.mark.skipif(not PROGRAM.exists(), reason="the C++ tests are not built")


def call(*words, **variables):
    done = subprocess.run(words, env={**os.environ, **variables}, capture_output=True, timeout=200)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout, done.stderr.decode()


def runs(output):
    return [json.loads(line) for line in output.splitlines() if line.startswith(b"{")]


@pytest.fixture(scope="module")
def stock_runs():
    return runs(call(PROGRAM)[0])


@needs_the_program
@pytest.mark.parametrize(
    "words",
    [
        pytest.param([COMMAND, "run", PROGRAM], id="preloaded"),
        pytest.param([COMMAND, "run", "--batch", "20ms", PROGRAM], id="in batches"),
        pytest.param([f"{PROGRAM}-linked"], id="linked"),
    ],
)
def test_a_compiled_program_gets_the_same_samples_and_tags(words, stock_runs):
    output, errors = call(*words)
    assert len(runs(output)) == len(stock_runs) == 6
    for index, (stock, ours) in enumerate(zip(stock_runs, runs(output))):
        which = index, stock["name"]
        assert ours["ours"] and not stock["ours"] and ours["name"] == stock["name"], which
        assert ours["getters"] == pytest.approx(stock["getters"], rel=1e-5), which
        assert ours["tags"] == stock["tags"], which
        expected, actual = stock["samples"][:-16], ours["samples"]
        assert 0.9 * len(actual) < len(expected) <= len(actual), which
        assert error_db(np.array(actual[: len(expected)]), expected) < -100, which
    refusal, history, setter = errors.splitlines()
    assert "stays a stock block" in refusal and history == "history 2" and "set_taps" in setter


@needs_the_program
@pytest.mark.parametrize("flags, whose", [([], "fastconv"), (["--stock"], "stock filter")])
def test_a_script_that_starts_one_is_reported(flags, whose, tmp_path):
    script = tmp_path / "start.sh"
    script.write_text(f"#!/bin/bash\n{BUILD}/bin/fastconv-chain 100\necho done\n")
    script.chmod(0o755)
    output, report = call(COMMAND, "run", "--report", *flags, script)
    assert output.endswith(b"done\n")
    for name in ("freq_xlating_fir_filter", "rational_resampler"):
        # The first of its two flowgraphs is so short that the report need not see it.
        assert re.search(rf"\d+/s  {name}( \(2 blocks\))? +{whose}\n", report), report


def inner_filters():
    from gnuradio import blocks, channels, digital, fastconv, filter, gr
    from streams import noise, tag

    def outputs(block, *signals, tags=()):
        top, sinks = gr.top_block(), []
        for port, x in enumerate(signals):
            make = blocks.vector_source_c if np.iscomplexobj(x) else blocks.vector_source_f
            top.connect(make(x, False, 1, tags if port == 0 else ()), (block, port))
        for port in range(block.output_signature().min_streams()):
            size = block.output_signature().sizeof_stream_item(port)
            sinks.append(blocks.vector_sink_c() if size == 8 else blocks.vector_sink_b(size))
            top.connect((block, port), sinks[-1])
        top.run()
        names.append(top.edge_list())
        return np.array(sinks[-1].data()), [each.offset for each in sinks[-1].tags()]

    x, names, found = noise(5000, "c"), [], {}
    for blocks_tags in (False, True):
        model = channels.channel_model(0, 0, 1.25, [1, 0.5j], 0, blocks_tags)
        found[f"model {blocks_tags}"] = outputs(model, x, tags=[tag(1000)])
    found["getters"] = np.array([*model.taps(), model.timing_offset()]), []
    steering = np.zeros(5000, "f"), np.linspace(64, 52, 5000, dtype="f").round() / 64
    found["model2"] = outputs(channels.channel_model2(0, 1, [1, 0.5j]), x, *steering)
    modulator = digital.chunks_to_symbols_bc([-1, 1]).to_basic_block()
    found["vector"] = np.array(digital.modulate_vector_bc(modulator, [0, 1] * 99, [1] * 50)), []

    half = noise(256, "c", 1)
    burst = np.concatenate([half[-64:], half, half, noise(1500, "c", 2), np.zeros(6000, "F")])
    triggers, _ = outputs(digital.ofdm_sync_sc_cfb(512, 64), np.tile(np.roll(burst, 3000), 10))
    found["triggers"] = np.array([1.0]), np.flatnonzero(triggers).tolist()

    class Mine(filter.fir_filter_fff):
        pass

    histories = [Mine(1, [1, 2, 3]).history()]
    fastconv.accelerate(False)
    histories.append(filter.fir_filter_fff(1, [1, 2, 3]).history())
    found["fallbacks"] = np.array(histories), []
    Path(sys.argv[1]).write_bytes(pickle.dumps(found))


def test_the_filters_inside_cpp_blocks_give_the_same(tmp_path):
    def found(*before):
        code = f"import sys; sys.path.insert(0, '{QA}'); import {__name__} as m; m.inner_filters()"
        call(*before, sys.executable, "-c", code, tmp_path / "found")
        return pickle.loads((tmp_path / "found").read_bytes())

    stock, ours = found(), found(COMMAND, "run")
    assert len(stock["triggers"][1]) == 10
    assert len(ours["vector"][0]) == 198
    for name, (expected, tags) in stock.items():
        assert error_db(ours[name][0][: len(expected)], expected) < -95, name
        assert ours[name][1] == tags, name


@pytest.mark.parametrize("flags", [[], ["--stock"]])
def test_a_cpp_block_in_python_gets_our_filters(flags):
    code = """if True:
        import glob, time
        from gnuradio import blocks, channels, gr
        top = gr.top_block()
        top.connect(blocks.null_source(8), channels.channel_model(), blocks.null_sink(8))
        top.start(); time.sleep(0.3)
        print([open(name).read() for name in glob.glob("/proc/self/task/*/comm")])
        top.stop(); top.wait()"""
    threads, _ = call(COMMAND, "run", *flags, sys.executable, "-c", code)
    assert bool(re.search(rb"fc\d+:mmse", threads)) == (not flags)


def test_other_programs_load_nothing_more_and_keep_their_preload():
    script = "cat /proc/self/maps; echo $LD_PRELOAD"
    output, errors = call(COMMAND, "run", "sh", "-c", script, LD_PRELOAD="libm.so.6")
    assert output.decode().splitlines()[-1] == f"libm.so.6 {PRELOAD}"
    assert b"libgnuradio" not in output and b"libstdc++" not in output
    assert errors.count("\n") == 1 and "does not link GNU Radio" in errors


def test_a_program_with_another_gnuradio_runs_as_it_would_have(tmp_path):
    with open("/proc/self/maps") as maps:
        (runtime,) = {line.split()[-1] for line in maps if "libgnuradio-runtime" in line}
    code = """if True:
        from gnuradio import blocks, channels, filter, gr
        channels.channel_model(), gr.top_block()
        block = filter.fir_filter_fff(1, [1, 2, 3])
        print(block.history(), "-stock" in open("/proc/self/maps").read())"""
    copy = shutil.copy(runtime, tmp_path)
    output, errors = call(
        COMMAND,
        "run",
        "sh",
        "-c",
        f'LD_PRELOAD="$LD_PRELOAD {copy}" "$0" -c "$1"',
        sys.executable,
        code,
        LD_LIBRARY_PATH=str(Path(runtime).parent),
    )
    assert output == b"3 False\n"
    assert errors.count("stays as it is") == 1 and str(tmp_path) in errors


def test_gnu_radio_may_lie_in_a_folder_with_our_name(tmp_path):
    """As in the conda environment, where Python loads it outside the global scope."""
    folder = tmp_path / "libgnuradio-runtime-fastconv"
    folder.mkdir()
    with open("/proc/self/maps") as maps:
        (library,) = {Path(line.split()[-1]) for line in maps if "/libgnuradio-filter" in line}
    (folder / library.name).symlink_to(library)
    code = f"""if True:
        import ctypes; ctypes.CDLL("{folder / library.name}")
        from gnuradio import filter; print(filter.fir_filter_fff(1, [1, 2, 3]).history())"""
    assert call(COMMAND, "run", "--stock", sys.executable, "-c", code) == (b"3\n", "")


def test_a_function_that_no_library_defines_is_not_called():
    symbol = "_ZN2gr6filter13dc_blocker_ff4makeEib"
    code = f"import ctypes; ctypes.CDLL(None).{symbol}()"
    words = COMMAND, "run", "--stock", sys.executable, "-c", code
    done = subprocess.run(words, capture_output=True, text=True)
    assert done.returncode == 127 and done.stderr.count("\n") == 1 and symbol in done.stderr


@pytest.mark.skipif(os.getuid() != 0, reason="only root can give a file to another user")
@pytest.mark.parametrize("mode, word", [(0o4755, "setuid"), (0o2755, "setgid")])
def test_a_program_that_ignores_the_preload_is_named_in_one_line(mode, word, tmp_path):
    if os.statvfs(tmp_path).f_flag & os.ST_NOSUID:
        pytest.skip("this file system ignores such modes")
    program = shutil.copy(shutil.which("true"), tmp_path)
    os.chown(program, 1, 1)
    os.chmod(program, mode)
    (line,) = call(COMMAND, "run", program)[1].splitlines()
    assert word in line and "stay stock" in line


def test_the_users_fftw_wisdom_is_neither_spoilt_nor_added_to(tmp_path):
    def wisdom_after(code):
        imports = "from gnuradio import fastconv, fft; "
        variables = {"HOME": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}
        call(sys.executable, "-c", imports + code, **variables)
        (path,) = tmp_path.rglob("*fftw_wisdom")
        return set(path.read_text().splitlines())

    before = wisdom_after("fft.fft_vcc(16, True, []); fft.fft_vcc(64, True, [])")
    assert wisdom_after("fastconv.channelizer_ccf(6, []); fft.fft_vcc(16, True, [])") == before
