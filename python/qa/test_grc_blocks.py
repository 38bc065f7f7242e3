# SPDX-License-Identifier: GPL-3.0-or-later
import subprocess

import numpy as np
import pytest
from gnuradio import fastconv

from companion import errors, generate, instantiate, platform, with_one_block
from streams import BUILD, GRC_BLOCKS, ROOT, error_db, noise, wait_until

IDS = sorted(path.name.split(".")[0] for path in GRC_BLOCKS.iterdir())
FILTERS = [name for name in IDS if name not in ("fastconv_filter_file", "fastconv_accelerate")]
SETTINGS = [
    *((name, {}) for name in FILTERS),
    (
        "fastconv_fir_filter",
        {"type": "fsf", "method": "partitioned", "taps": "[1, 2]", "taps_tag": "h"},
    ),
    ("fastconv_fir_filter", {"nthreads": 2, "flush": True}),
    ("fastconv_fir_filter", {"in_type": "cu8", "length_tag": "packet_len"}),
    ("fastconv_freq_xlating_fir_filter", {"in_type": "sc16"}),
    ("fastconv_tuner_bank", {"in_type": "sc8"}),
    ("fastconv_tuner_bank", {"type": "fcf", "in_type": "sc8"}),
    ("fastconv_iir_filter", {"family": "elliptic", "band": "bandstop", "decim": 2}),
    ("fastconv_iir_filter", {"form": "sos", "type": "ccz"}),
    ("fastconv_iir_filter", {"form": "ba", "a": "[2, -1]"}),
    ("fastconv_iir_filter", {"form": "zpk"}),
    ("fastconv_iir_filter", {"form": "notch", "type": "ccd", "frequency": -900}),
    ("fastconv_iir_filter", {"form": "high_shelf", "decim": 2}),
    ("fastconv_ptv_fir_filter", {"type": "fff", "offsets": "[0.5, -2]"}),
    ("fastconv_rational_resampler", {"interp": 3, "taps": "", "fbw": -1}),
    ("fastconv_rational_resampler", {"taps": "[1, 2]", "fbw": 0.5}),
    ("fastconv_arb_resampler", {"rrate": 0.3, "taps": ""}),
    ("fastconv_arb_resampler", {"taps": "[1, 2j]", "type": "ccc"}),
    ("fastconv_freq_xlating_fir_filter", {"type": "ccc", "form": "fft"}),
    ("fastconv_channelizer", {"taps": "", "channel_map": ""}),
    ("fastconv_synthesizer", {"taps": "", "channel_map": ""}),
    ("fastconv_ntt_filter", {"in_type": "sc16", "out_type": "sc64", "taps": "[1, 2]"}),
    ("fastconv_cyclic_convolver", {"in_type": "sc8", "out_type": "sc16", "taps": "[1, 2, 3]"}),
    ("fastconv_ntt_filter", {"out_type": "sc64", "taps": "[[1, 2], [3, 4]]", "interp": 3}),
    ("fastconv_ntt_filter", {"out_type": "f32", "taps": "[7]", "shift": 3, "rounding": "none"}),
    ("fastconv_cyclic_convolver", {"out_type": "sc32", "taps": "[1 + 2j, 3, -4j]"}),
    ("fastconv_da_fir_filter", {"in_type": "sc32", "out_type": "sc64", "taps": "[[1, 2]]"}),
    ("fastconv_da_fir_filter", {"decim": 3, "phase": 2, "out_bits": 9, "overflow": "wrap"}),
    ("fastconv_da_iir_filter", {"b": "[[900000000]]", "a": "[[2147483648, -2147483648]]"}),
    ("fastconv_cic_filter", {"direction": "interpolation", "rate": 3, "delay": 2, "shift": 1}),
    ("fastconv_fir_filter", {"type": "ccc", "taps": "[1 + 2j, 3, -4j]", "decim": 2}),
    ("fastconv_freq_xlating_fir_filter", {"type": "fcc", "taps": "[1, 2j]", "center_freq": 900}),
    ("fastconv_interp_fir_filter", {"type": "ccc", "taps": "[1, 2j]", "interp": 2}),
    ("fastconv_rational_resampler", {"type": "ccc", "taps": "[1, 2j]", "decim": 2}),
    ("fastconv_ptv_fir_filter", {"type": "ccc", "taps": "[[1, 2j], [3, 4]]"}),
    ("fastconv_da_fir_filter", {"out_type": "s64", "input_bits": 2, "coding": "odd"}),
    ("fastconv_channelizer", {"numchans": 64, "channel_map": "[3, 60]"}),
    ("fastconv_wavelet_synthesis", {"wavelet": "custom"}),
]


@pytest.mark.parametrize("name", IDS)
def test_each_block_has_help(name):
    block = platform().block_classes[name]
    assert block.category[0] == "Fast Convolution"
    assert name not in FILTERS or len(block.category) == 2
    assert ("cpp" in block.flags) != ("cannot be generated as C++" in block.documentation[""])
    assert len(block.documentation[""]) > 300
    assert name not in FILTERS or "latency" in block.documentation[""]


@pytest.mark.parametrize("name, parameters", SETTINGS)
def test_each_block_runs(name, parameters, tmp_path):
    graph = with_one_block(name, **parameters)
    assert errors(graph) == []
    top = instantiate(generate(graph, tmp_path), "single")
    top.start()
    wait_until(lambda: top.ours.nitems_written(0) > 0)
    top.stop()
    top.wait()


@pytest.mark.parametrize(
    "name, parameters, getter",
    [
        ("fastconv_fir_filter", {"taps": "[samp_rate]"}, "taps"),
        ("fastconv_freq_xlating_fir_filter", {"center_freq": "samp_rate / 4"}, "center_freq"),
        ("fastconv_iir_filter", {}, "sos"),
        ("fastconv_iir_filter", {}, "crossfade"),
        ("fastconv_iir_filter", {"form": "notch"}, "sos"),
        ("fastconv_ptv_fir_filter", {"offsets": "[0, samp_rate]"}, "offsets"),
        ("fastconv_arb_resampler", {"rrate": "samp_rate / 44100"}, "decimation_rate"),
        ("fastconv_mmse_resampler", {"resamp_ratio": "samp_rate / 44100"}, "resamp_ratio"),
        ("fastconv_single_pole_iir_filter", {"alpha": "1 / samp_rate"}, "taps"),
        ("fastconv_iir_filter", {"form": "ba", "b": "[samp_rate]"}, "taps"),
        ("fastconv_iir_filter", {"form": "zpk", "gain": "samp_rate"}, "sos"),
        ("fastconv_state_space_filter", {"D": "samp_rate"}, "matrices"),
        ("fastconv_ptv_iir_filter", {"b": "[[1], [samp_rate]]"}, "taps"),
        ("fastconv_ntt_filter", {"taps": "[samp_rate]"}, "taps"),
        ("fastconv_cic_filter", {"rate": "samp_rate // 8000"}, "decimation"),
        ("fastconv_chirp_z", {}, "band"),
        ("fastconv_goertzel", {}, "rate"),
        ("fastconv_tuner_bank", {"center_freqs": "[0, samp_rate / 4]"}, "center_freqs"),
        ("fastconv_channelizer", {"channel_map": "[samp_rate // 16000]"}, "channel_map"),
    ],
)
def test_callbacks_follow_a_variable(name, parameters, getter, tmp_path):
    top = instantiate(generate(with_one_block(name, **parameters), tmp_path), "single")
    before = getattr(top.ours, getter)()
    top.set_samp_rate(32000)
    assert getattr(top.ours, getter)() != before


@pytest.mark.parametrize(
    "name, parameters, cause",
    [
        ("accelerate", {"batch_time": 2}, "from 0 to 1"),
        ("fir_filter", {"taps": "[]"}, "taps"),
        ("fir_filter", {"decim": 0}, "decimation is 0"),
        ("fir_filter", {"crossfade": -1}, "crossfade is -1"),
        ("fir_filter", {"nthreads": 2, "method": "direct"}, "several threads"),
        ("fir_filter", {"nthreads": 2, "in_type": "cu8"}, "several threads"),
        ("freq_xlating_fir_filter", {"type": "ccc", "form": "fft", "in_type": "cu8"}, "FFT form"),
        ("designed_filter", {"cutoff_freq": 30000}, "sampling_freq"),
        ("iir_filter", {"form": "zpk", "type": "ccz", "poles": "[0.5j]"}, "conjugate"),
        ("iir_filter", {"form": "notch", "frequency": -900}, "frequency is -900"),
        ("iir_filter", {"edge": 30000}, "below 24000 Hz"),
        ("iir_filter", {"form": "sos", "sos": "[[1, 2, 3]]"}, "sos"),
        ("ptv_fir_filter", {"offsets": "[1]"}, "offsets"),
        ("ptv_fir_filter", {"taps": "[[1, 2], [3]]"}, "taps"),
        ("rational_resampler", {"fbw": 0.5}, "fractional_bw"),
        ("arb_resampler", {"rrate": 0}, "rate is 0"),
        ("ntt_filter", {"taps": "[0.5]"}, "quantize"),
        ("ntt_filter", {"taps": "[2]", "out_type": "s16"}, "shift"),
        ("ntt_filter", {"out_type": "sc16"}, "out_type"),
        ("cic_filter", {"stages": 30, "rate": 4096}, "at most 128"),
        ("cyclic_convolver", {"taps": "[1] * 11", "method": "fermat"}, "11"),
        ("da_fir_filter", {"input_bits": 17}, "input_bits is 17"),
        ("da_iir_filter", {"a": "[[3, 1]]"}, "power of two"),
        ("channelizer", {"oversample": 3}, "oversample is 3"),
        ("tuner_bank", {"center_freqs": "[]"}, "center_freqs"),
        ("wavelet_analysis", {"wavelet": "custom", "lowpass": "[1, 1]"}, "lowpass"),
        ("filter_file", {"file": "missing.csv"}, "No such file"),
    ],
)
def test_the_editor_shows_the_cause(name, parameters, cause):
    (message,) = errors(with_one_block(f"fastconv_{name}", **parameters))
    assert cause in message and "__import__" not in message


@pytest.mark.parametrize("name", ["fastconv_fir_filter", "fastconv_ptv_fir_filter"])
def test_taps_may_use_what_the_stock_blocks_import(name):
    taps = "filter.optfir.low_pass(1, 8, 1, 2, 1, 40) + firdes.window(window.WIN_HANN, 3, 0)"
    assert errors(with_one_block(name, taps=f"[{taps}]" if "ptv" in name else taps)) == []


@pytest.mark.parametrize(
    "parameters, outputs",
    [({}, 480), ({"form": "peak", "decim": 4}, 120), ({"form": "sos"}, 0), ({"crossfade": 7}, 7)],
)
def test_designed_recursions_fade_for_10_ms(parameters, outputs, tmp_path):
    graph = with_one_block("fastconv_iir_filter", **parameters)
    assert instantiate(generate(graph, tmp_path), "single").ours.crossfade() == outputs


def test_b_and_a_need_no_sample_rate_and_may_be_in_the_old_style(tmp_path):
    graph = with_one_block(
        "fastconv_iir_filter", form="ba", a="[0, 0.5]", oldstyle=True, samp_rate="no_such_variable"
    )
    assert errors(graph) == []
    assert instantiate(generate(graph, tmp_path), "single").ours.poles() == [0.5]


@pytest.mark.parametrize(
    "response, fields",
    [
        ("low_pass", {"cutoff_freq": "samp_rate / 8 + 9", "type": "interp_fir_filter_fff"}),
        ("high_pass", {"cutoff_freq": "samp_rate / 8 + 9", "win": "window.WIN_KAISER"}),
        ("band_pass", {"low_cutoff_freq": 900, "high_cutoff_freq": 4000, "decim": 3}),
        ("band_pass", {"low_cutoff_freq": -900, "high_cutoff_freq": 9, "type": "fir_filter_fcc"}),
        ("band_reject", {"low_cutoff_freq": 900, "high_cutoff_freq": 4000}),
        ("root_raised_cosine", {"sym_rate": 4000, "ntaps": 45, "alpha": 0.2}),
    ],
)
def test_the_designed_filter_has_the_stock_blocks_taps(response, fields, tmp_path):
    fields = {**fields, "gain": 2} | ({} if "alpha" in fields else {"width": 500})
    tops = []
    for name, extra in [
        (f"{response}_filter", {}),
        ("fastconv_designed_filter", {"response": response}),
    ]:
        graph = with_one_block(name, **fields, **extra)
        assert errors(graph) == []
        (tmp_path / name).mkdir()
        tops.append(instantiate(generate(graph, tmp_path / name), "single"))
    for samp_rate in (48_000, 32_000):
        for top in tops:
            top.set_samp_rate(samp_rate)
        assert tops[1].ours.taps() == tops[0].ours.taps()
        assert tops[1].ours.relative_rate() == tops[0].ours.relative_rate()


@pytest.mark.parametrize(
    "words", ["low pass", "band pass", "overlap", "notch", "butterworth", "cic"]
)
def test_a_search_finds_the_block(words):
    """GRC searches only ids and labels."""
    assert any(words in platform().block_classes[name].label.lower() for name in IDS)


@pytest.mark.parametrize("name", ["a_first", "z_last"])
@pytest.mark.parametrize("on", [True, False])
def test_use_fast_filters_comes_before_every_block(name, on, tmp_path):
    graph = with_one_block("fir_filter_xxx", taps="[1]")
    switch = graph.new_block("fastconv_accelerate")
    switch.params["id"].set_value(name)
    switch.params["on"].set_value(str(on))
    graph.rewrite()
    graph.validate()
    assert errors(graph) == []
    try:
        top = instantiate(generate(graph, tmp_path), "single")
    finally:
        fastconv.accelerate(False)
    assert isinstance(top.ours, fastconv.filter_block) == on


def test_a_filter_file_is_a_variable(tmp_path):
    np.savetxt(tmp_path / "taps.csv", [[1, 2], [3, 4]])
    graph = with_one_block("fastconv_fir_filter", taps="design.taps")
    loader = graph.new_block("fastconv_filter_file")
    for key, value in {"id": "design", "file": tmp_path / "taps.csv", "column": 1}.items():
        loader.params[key].set_value(str(value))
    graph.rewrite()
    graph.validate()
    assert errors(graph) == []
    assert instantiate(generate(graph, tmp_path), "single").ours.taps() == [2, 4]


def compiled_together(names, folder):
    """One program, which runs the flowgraph of each name in its own folder."""
    source = "#include <filesystem>\n"
    for name in names:
        source += f"#define single single_{name}\n#define main main_{name}\n"
        source += f'#include "{name}/single/single.cpp"\n'
        source += "#undef single\n#undef main\n#undef SINGLE_HPP\n"
    runs = [
        f'std::filesystem::current_path("{folder}/{n}"); single_{n}().tb->run();' for n in names
    ]
    (folder / "all.cc").write_text(source + "int main() {\n" + "\n".join(runs) + "\n}\n")
    libraries = ["pkg-config", "--libs", "gnuradio-blocks", "gnuradio-filter", "fmt"]
    command = ["c++", "-std=gnu++17", "-I", ROOT / "include", "all.cc", f"-Wl,-rpath,{BUILD}/lib"]
    command += [
        f"-L{BUILD}/lib",
        "-lgnuradio-fastconv",
        *subprocess.check_output(libraries).split(),
    ]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return folder / "a.out"


def test_the_generated_cpp_gives_the_samples_of_the_generated_python(tmp_path, monkeypatch):
    noise(30_000).tofile(tmp_path / "float")
    noise(30_000, "c").tofile(tmp_path / "complex")
    for kind in ("byte", "short", "int"):
        noise(30_000, "s").tofile(tmp_path / kind)
    offered = [each for each in SETTINGS if "cpp" in platform().block_classes[each[0]].flags]
    are_floats = {}
    for index, (name, parameters) in enumerate(offered):
        for language in ("cpp", "python"):
            folder = tmp_path / f"{language}{index}"
            folder.mkdir()
            graph = with_one_block(name, language, files=True, **parameters)
            assert errors(graph) == []
            path = generate(graph, folder)
        are_floats[index] = graph.get_block("ours").sources[0].dtype in ("float", "complex")
        monkeypatch.chdir(folder)
        instantiate(path, "single").run()
    subprocess.run(compiled_together([f"cpp{n}" for n in are_floats], tmp_path), check=True)

    for index, is_float in are_floats.items():
        outputs = list((tmp_path / f"python{index}").glob("out_*"))
        assert outputs
        for path in outputs:
            expected, actual = (
                np.fromfile(each, "f" if is_float else "B")
                for each in (path, tmp_path / f"cpp{index}" / path.name)
            )
            assert expected.any(), offered[index]
            if is_float:
                assert error_db(actual, expected) < -115, offered[index]
            else:
                assert np.array_equal(actual, expected), offered[index]
