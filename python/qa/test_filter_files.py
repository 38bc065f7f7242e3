# SPDX-License-Identifier: GPL-3.0-or-later
import contextlib
import json
import re
import time
import warnings

import numpy as np
import pytest
from gnuradio import fastconv
from hypothesis import HealthCheck, given, settings, strategies as st
from scipy import signal

from filter_files import DOUBTFUL, FILES, RATED, TAPS, TEXTS, archive, mat, npy, npz, wav
from streams import real_data, refused

HABITS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: b"# Gr\xfc\xdfe\n" + text.replace("\u2212", "-").encode(),
    "CR LF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "  \n\n")).encode(),
    "comments": lambda text: ("# 1 2 3\n% 4\n// 5\n" + text + "# 6\n").encode(),
    "title": lambda text: ("64-tap filter for 48 kHz\n2024-03-01\n\n" + text).encode(),
    "notes": lambda text: (text + "\nNotes:\nDesigned in 2024, version 2\n").encode(),
    "upper case": lambda text: text.upper()
    .replace("NP.ARRAY", "")
    .replace(", DTYPE=NP.FLOAT32", "")
    .encode(),
}
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
fuzzed = settings(
    max_examples=1500,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


@pytest.fixture
def load(tmp_path):
    def write_and_load(data, column=None, kind=None, name=None):
        (tmp_path / "FILTER.DAT").write_bytes(data.encode() if isinstance(data, str) else data)
        return fastconv.load_filter(tmp_path / "FILTER.DAT", column, kind, name)

    return write_and_load


def values_of(design):
    if design.kind == "ba":
        return [design.b.tolist(), design.a.tolist()]
    return (design.taps if design.kind == "fir" else design.sos).tolist()


def unwarned(load, *arguments, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return load(*arguments, **keywords)


@pytest.mark.parametrize("name", FILES)
def test_each_format(name, load):
    data, kind, values = FILES[name]
    with pytest.warns(UserWarning) if name in DOUBTFUL else contextlib.nullcontext():
        design = load(data) if name in DOUBTFUL else unwarned(load, data)
    if name not in ("count first", "pyfda fir"):  # With a kind, all their numbers are taps.
        assert values_of(load(data, kind=kind)) == values
    assert (design.kind, values_of(design)) == (kind, values)
    is_rated = name in RATED or name.startswith("wav") or name.endswith("rated")
    assert design.sample_rate == (8000 if is_rated else None)
    if kind == "fir":
        assert design.taps.dtype.kind == np.array(values).dtype.kind


@pytest.mark.parametrize("habit", HABITS)
def test_files_as_people_save_them(habit, load):
    for name, (text, _, values) in TEXTS.items():
        assert values_of(load(HABITS[habit](text))) == values, name


@pytest.mark.parametrize(
    "data",
    [
        "x,y\n1,0.5\n2,-3\n",
        "1,0.5,\n2,-3,\n,,\n",
        "1;0,5;\n2;-3;\n",
        "1\t0,5\n2\t-3\n",
        "[1 0.5\n2 -3]",
        "[[1, 0.5], [2, -3]]",
        "RX 3 GAIN -6 DEC 2\n1,0.5\n2,-3\n",
        npy([[1, 0.5], [2, -3]]),
        wav([[1, 0.5], [2, -3]], "FLOAT"),
    ],
)
def test_two_columns_need_a_choice(data, load):
    refused(lambda: load(data), "FILTER.DAT", "2 c", "column")
    refused(lambda: load(data, 2), "column is 2")
    assert load(data, 1).taps.tolist() == [0.5, -3]


@pytest.mark.parametrize(
    "data, words",
    [
        ("", ["no coefficients"]),
        ("Just some words\n", ["no coefficients"]),
        ("0.1\n0.2x\n0.3\n", ["line 2", "0.2x"]),
        ("O.1\n0.2\n0.3\n", ["line 1", "O.1"]),
        ("0.1\n0.2\n0.3 oops\n", ["line 3", "oops"]),
        ("0,about 0.1\n1,0.2\n2,0.3\n", ["line 1", "about"]),
        ("0.1\n#N/A\n0.3\n", ["line 2", "#N/A"]),
        ("0.1\nNaN\n", ["line 2", "finite"]),
        ("0.1\n1e999\n", ["line 2", "finite"]),
        ("0.1,,0.3\n", ["line 1", "missing"]),
        ("1,2\n3\n", ["line 2", "1 values"]),
        ("[0.1 0.2 ... 0.9]\n", ["line 1", "..."]),
        ("[0.1, 0.2,\n0.3,\n", ["line 2", "cut short"]),
        ("45\n0.1\n0.2\n", ["line 1", "45 taps"]),
        ("1,5 2,5\n", ["line 1", "decimal"]),
        ("h[0] = 0.1\nh[2] = 0.3\n", ["line 2", "h[1]"]),
        ("h[5] = 0.1\nh[6] = 0.3\n", ["line 1", "h[0]"]),
        ("h[0] = 0.1\nh[1] = 2x\n", ["line 2", "2x"]),
        ("h[0] = 0.1\nh[l] = 2\n", ["line 2", "h[1]"]),
        ("h[0] = 0.1\nh[1] =\n", ["line 2", "one value"]),
        ("x = [1, 2]\ny = [3, 4]\n", ["line 2", 'name="x" or name="y"']),
        ("* Freq(Hz) SPL(dB) Phase(degrees)\n20 60 1\n30 61 2\n", ["line 1", "frequency response"]),
        ("Preamp: -6 dB\nFilter 1: ON PK Fc 50 Hz Gain -3 dB Q 2\n", ["equaliser settings"]),
        ("restype,iir\nparamtype,analog\nb,1\na,1,2\n", ["line 2", "analog"]),
        ("restype,fir\nntaps,9\ntaps,1,2\n", ["line 2", "9 taps"]),
        ("% Filter Length : 3\nNumerator:\n1\n2\n", ["line 1", "3 taps"]),
        ("% Coefficient Format: Hexadecimal\nNumerator:\n7fff\n", ["line 3", "16 digits"]),
        ("Numerator:\n1\nNumerator:\n2\n", ["line 3", "stages"]),
        ("sos = [1 2 1 1 0 0.5];\ng = [2 1];\ng = [3 1];\n", ["twice"]),
        ("Numerator:\n1\nDenominator:\n0\n1\n", ["denominator", "0"]),
        ("radix=16;\ncoefdata=3fd,028;\n", ["coefficient_width"]),
        ("radix=16;coefficient_width=6;\ncoefdata=7f;\n", ["line 2", "6 bits"]),
        ("radix=10;\ncoefdata=1,\n2,\n", ["line 3", "cut short"]),
        ("biquad1,\nb0=1,\nb1=0,\n", ["line 1", "a1"]),
        ("n/a,0.4,0.2\n1,-0.5,0.25\n", ["line 1", "n/a"]),
        ("re,im\nabout 0.1,0.2\n0.3,0.4\n", ["line 2", "about"]),
        ("tap\nabout -120\n1024\n", ["line 2", "about"]),
        ("real,imag\n0.1,\n0.3,\n", ["line 2", "header"]),
        ("b0,b1,b2,a0,a1,a2\n", ["no coefficients"]),
        ("tap\nn/a\n0.25\n0.5\n", ["line 2", "n/a"]),
        ("tap,value\nn/a,-1200\n1,4500\n2,16384\n", ["line 2", "n/a"]),
        ("h =\nColumns 1 through 2\n1 2\nColumn 5\n3\n", ["do not follow on"]),
        ("b0,b1,b2,a0,a1\n0.2,0.4,0.2,1,-0.5\n", ["no a2"]),
        ("be000000\n3f000000\n3e800000\n", ["floats or integers"]),
        ("#define LP_GAIN 0.05\nfloat iir[] = {1, 2, 1, -1.2, 0.5};\n", ["line 1", "not applied"]),
        ("0.2,0.4,0.2,0.5,-0.25\n1,2,1,0.5,0.25\n", ["sign of a1, a2"]),
        ("b0 = 0.2\nb1 = 0.4\nb2 = 0.2\na1 = -0.5\na2 = 0.25\n", ["line 1", "sign of a1, a2"]),
        ("0.2,0.4,0.2\n1,-5,0.25\n", ["b and a"]),
        ("q15_t biquad[6] = {1, 0, 2, 1, 900, -400};\n", ["line 1", "biquads"]),
        ("% Structure : Lattice\nLattice:\n0.5\n-0.25\n", ["lattice"]),
        ("gain = 7\n0.1\n0.2\n", ["line 1", "gain", "not applied"]),
        ("float h[4] = {0.1, 0.2};\n", ["line 1", "4 values"]),
        ('"1,024"\n512\n', ["line 1", "thousands"]),
        ("0.1,0.5\n,0.25\n0.3,0.75\n", ["line 2", "missing"]),
        ("radix=10;\ncoefdata=1,2;\n3,4;\n", ["line 3", "no statement"]),
        ("DEPTH=2;WIDTH=8;\nCONTENT BEGIN\n0:1;\nEND;\n", ["address 1"]),
        ("DEPTH=1;WIDTH=8;\nCONTENT BEGIN\n0:1;\n", ["END"]),
        ("DEPTH=1;WIDTH=8;\nCONTENT BEGIN\n[0..1]:1;\nEND;\n", ["line 3", "depth"]),
        ("DEPTH=1;WIDTH=8;\nDATA_RADIZ=DEC;\nCONTENT BEGIN\n0:10;\nEND;\n", ["line 2"]),
        ("radix=10;\ncoefdata=1,\n2,,3;\n", ["line 3", "missing"]),
        ("@0\n00ff\n@5\n0a00\n", ["line 3", "address 1"]),
        ("type t is array (2 downto 0) of integer;\nconstant h : t := (1, 2, 4);\n", ["down"]),
        ("0.1\n/* 0.2\n0.3\n", ["line 2", "never closed"]),
        ("restype,fir\nfs,8O00\ntaps,1,2\n", ["line 2", "8O00"]),
        ("fs = -1\n0.1\n0.2\n", ["line 1", "positive"]),
        ("re = [1, 2]\nim = [1, 2, 3]\n", ["line 2", "differ"]),
        ("b = [1 2; 3 4];\na = [1 2; 3 4];\n", ["three terms"]),
        ("sos = [1e300 0 0 1 0 0];\ng = 1e300;\n", ["not finite"]),
        ("# type: complex matrix\n(1,2,3)\n", ["pairs"]),
        ("a0 = 0.02\na1 = 0.04\na2 = 0.02\nb1 = -1.56\nb2 = 0.64\n", ["line 4", "numerator"]),
        ("q15_t c[1 * 6] = {1014, 0, 2028, 1014, 17180, -4852};\n", ["fixed-point"]),
        ("samplerate: 48000\nchannels: [0, 1]\n", ["line 2", "configuration"]),
        ('{"volume": 3, "limits": [-1.5, 2.5]}', ["configuration", 'name="limits"']),
        ("tap,coefficient\n1,\n2,\n3,\n", ["line 2", "empty"]),
        ("3fd\n028\n3fd\n", ["width"]),
        ('{"b": [1, 2], "feedback": [1, 0.5]}', ["several arrays", "feedback"]),
        ('{"taps": [1, null]}', ["None"]),
        ('{"taps": [1,\n 2', ["line 2", "JSON"]),
        pytest.param('{"taps":' + "[" * 100_000, ["deeply"], id="deep"),
        (b"MATLAB 7.3 MAT-file\0\2IM", ["-v7"]),
        (np.float32([0.1, 0, 1]).tobytes(), ["not text"]),
        (npy(np.array([{}]), allow_pickle=True), ["pickle"]),
        (npy(np.ones((2, 2, 2))), ["shape"]),
        (npy(TAPS) * 2, ["more than one"]),
        (archive("sheet.xml"), ["spreadsheet"]),
        (archive("taps.npy"), ["damaged"]),
        (npy([1.0, np.inf]), ["value 1", "finite"]),
        (npy(np.ones(100))[:-9], ["damaged"]),
        (wav(np.zeros(100), "PCM_16")[:-20], ["cut short"]),
        (wav(np.zeros(100), "ULAW"), ["compressed"]),
    ],
)
def test_what_is_wrong_is_named(data, words, load):
    refused(lambda: load(data), "FILTER.DAT", *words)


LAYOUTS = ["\n", " ", ",", ", ", "\t", ",\n"]
FRAMES = ["{}\n", "[{}]", "taps = [{}];", "const float h[] = {{{}}};"]


@fuzzed
@given(
    st.one_of(
        st.lists(st.sampled_from([-1, 1]), min_size=1, max_size=30),
        st.lists(st.sampled_from([0.0, 1.0, -0.5, 0.25]), min_size=1, max_size=30),
        st.lists(st.integers(-999, 999), min_size=1, max_size=30),
        st.lists(st.floats(-9, 9), min_size=1, max_size=30),
    ),
    st.sampled_from(LAYOUTS),
    st.sampled_from(FRAMES),
)
def test_a_plain_list_is_taps(load, taps, between, frame):
    text = frame.format(between.join(map(str, taps)))
    if "const" in frame and taps == [0]:
        return  # That is how C clears an array.
    assert load(text, kind="fir").taps.tolist() == taps
    assert load(text).taps.tolist() == taps


@pytest.mark.parametrize("between", [*LAYOUTS, ";"])
def test_a_long_list_is_read_as_a_short_one(between, load):
    taps = np.random.default_rng(1).normal(size=5000).tolist()
    for frame in FRAMES:
        assert load(frame.format(between.join(map(str, taps)))).taps.tolist() == taps
    words = [*map(str, taps[:2500]), "1.2.3", *map(str, taps[2500:])]
    line = 1 + 2500 * between.count("\n")
    refused(lambda: load(between.join(words)), f"line {line}", "1.2.3")


@pytest.mark.parametrize(
    "data, meant",
    [
        ("0.2,0.4,0.2,1.0,-0.5,0.25\n", [[0.2, 0.4, 0.2, 1, -0.5, 0.25]]),
        ("0.2,0.4,0.2\n1,-5,0.25\n", [[0.2, 0.4, 0.2], [1, -5, 0.25]]),
        ("1 2 3 4\n4 3 2 1\n", [1, 2, 3, 4, 4, 3, 2, 1]),
        ("0.5 1 2\n3 4 5\n6\n7 8\n", [0.5, 1, 2, 3, 4, 5, 6, 7, 8]),
        ("45\n0.1\n0.2\n", [45, 0.1, 0.2]),
        ("3\n0.5\n2.5\n1\n", [3, 0.5, 2.5, 1]),
        ("n,x,y\n0,0.5,3\n1,0.25,4\n2,2,5\n", [0.5, 0.25, 2]),
        ("0,0.5\n1,0.25\n", [0.5, 0.25]),
        (
            "8 16 8 64 -60 20\n9 18 9 64 -80 40\n",
            [[8, 16, 8, 64, -60, 20], [9, 18, 9, 64, -80, 40]],
        ),
        ("x = [1, 2]\ny = [3, 4]\n", [3, 4]),
    ],
)
def test_advice_works_when_it_is_followed(data, meant, load):
    with pytest.raises((ValueError, UserWarning)) as doubt:
        unwarned(load, data)
    advice = [{"kind": kind} for kind in re.findall(r'kind="(\w+)"', str(doubt.value))]
    advice += [{"column": int(n)} for n in re.findall(r"column (?:from|of) (\d)", str(doubt.value))]
    advice += [{"name": name} for name in re.findall(r'name="(\w+)"', str(doubt.value))]
    assert meant in [values_of(unwarned(load, data, **each)) for each in advice]


@pytest.mark.parametrize(
    "data, words",
    [
        ("cutoff = 300\nh = [0.5, 0.25]\n", "cutoff"),
        ('{"taps": [1, 2], "shift": 15}', "shift"),
        ('{"values": [0.1, 0.5, 0.4], "decimation": 4}', "decimation"),
        ("#define Q 15\nshort x[] = {1, 2, 3};\n", "q"),
        ("Scaled by 32768\n\n5\n-7\n", "line 1"),
    ],
)
def test_a_number_that_is_not_used_is_named(data, words, load):
    with pytest.warns(UserWarning, match=words):
        load(data)


@pytest.mark.parametrize(
    "data",
    [
        "0\n0\n4\n-2 0.1\n-1 0.4\n0 0.4\n1 0.1\n",
        "filter,c0,c1,c2,c3,c4\n1,0.1,0.2,0.4,0.2,0.1\n2,-0.1,0,0.6,0,-0.1\n3,0,0.3,0.4,0.3,0\n",
        "0.1 0.2 0.3 0.4 0.3 0.2 0.1\n-0.1 0 0.2 0.6 0.2 0 -0.1\n",
    ],
)
def test_no_advice_leads_to_garbage(data, load):
    with pytest.raises(ValueError) as refusal:
        load(data)
    assert not re.search("kind=|give a column", str(refusal.value))


TWO = dict(wide=[0.25, 0.5, 0.25], narrow=[0.1, 0.2, 0.4, 0.2, 0.1])


@pytest.mark.parametrize(
    "data",
    [
        "".join(f"const float {name}[] = {{{str(taps)[1:-1]}}};\n" for name, taps in TWO.items()),
        "".join(f"{name},{str(taps)[1:-1]}\n" for name, taps in TWO.items()),
        json.dumps(TWO),
        json.dumps({name: {"taps": taps, "order": len(taps) - 1} for name, taps in TWO.items()}),
        npz(**TWO),
        mat(**TWO),
        mat(**{name: {"h": taps} for name, taps in TWO.items()}),
    ],
)
def test_a_name_chooses_an_array(data, load):
    refused(lambda: load(data), "several arrays", 'name="wide" or name="narrow"')
    refused(lambda: load(data, name="other"), "no array named 'other'", 'name="wide"')
    for name, taps in TWO.items():
        assert unwarned(load, data, name=name.upper()).taps.tolist() == taps


def test_a_name_brings_the_rest_of_its_filter(load):
    text = "fs = 8000\nb_lp = [1 2]\na_lp = [1 0.5]\nb_hp = [1 -2]\na_hp = [1 -0.5]\n"
    design = unwarned(load, text, name="b_hp")
    assert (values_of(design), design.sample_rate) == ([[1, -2], [1, -0.5]], 8000)
    text = "sos_x = [1 2 1 1 0 0.5]\ng_x = 0.25\nsos_y = [1 0 -1 1 0 0.5]\ng_y = 0.5\n"
    assert values_of(unwarned(load, text, name="sos_y")) == [[0.5, 0, -0.5, 1, 0, 0.5]]
    assert values_of(unwarned(load, "n,left,right\n0,1,2\n1,3,4\n", name="right")) == [2, 4]
    refused(lambda: load("n,left,right\n0,5,\n1,3,\n2,4,\n", name="right"), "no array")


@pytest.mark.parametrize(
    "data, words",
    [
        ("a = [0.02, 0.04, 0.02]\nb = [1, -1.56, 0.64]\n", "unstable.*a is the numerator"),
        ("sos = [0.02 0.04 0.02 1 1.56 -0.64]\n", "unstable.*other sign"),
        ("1014\n0\n2028\n1014\n17180\n-4852\n", "fixed-point biquads"),
        ("int c[] = {1014, 2028, 1014, -17180, 4852};\n", "fixed-point biquads"),
    ],
)
def test_a_sounder_reading_is_named(data, words, load):
    with pytest.warns(UserWarning, match=words):
        load(data)


def test_an_integrator_and_a_comb_are_taken_as_they_are(load):
    for text in ("b = [1]\na = [1, -1]\n", "b = [1, 0, 0, 0, -1]\na = [1, -1]\n"):
        assert unwarned(load, text).kind == "ba"


@pytest.mark.parametrize("unit, rate", [("kHz", 48e3), ("MHz", 48e6), ("Hz", 48), ("f_S", None)])
def test_pyfda_gives_its_rate_in_a_unit(unit, rate, load):
    saved = dict(_id=["pyfda", 1], ba=[TAPS, [1, 0, 0, 0]], f_S=48.0, freq_specs_unit=unit, N=3)
    for data in (json.dumps([{**saved, "zpk": [["1+0j"], []]}]), npz(**saved)):
        design = unwarned(load, data)
        assert (values_of(design), design.sample_rate) == (TAPS, rate)


def test_periodic_rows_and_offsets(load):
    rows, offsets = [[0.5, 0.25, 0], [0.125, 1, 0.5]], [0.01, -0.02]
    design = unwarned(load, npz(taps=rows, offsets=offsets))
    assert (design.kind, design.taps.tolist(), design.offsets.tolist()) == (
        "periodic",
        rows,
        offsets,
    )
    design = unwarned(load, "0.5,0.25,0\n0.125,1,0.5\n", kind="periodic")
    assert (design.taps.tolist(), design.offsets.tolist()) == (rows, [])
    refused(lambda: load(npz(taps=rows, offsets=[1, 2, 3])), "one offset each")


@pytest.mark.parametrize("name, dtype", [("h.f32", "<f4"), ("H.F64", "<f8"), ("h.cf32", "<c8")])
def test_raw_floats_go_by_their_name(name, dtype, tmp_path):
    for taps in (TAPS, [0.1] * 3, [0, 0, 1, 0]):
        np.array(taps, dtype).tofile(tmp_path / name)
        assert np.array_equal(fastconv.load_filter(tmp_path / name).taps, np.array(taps, dtype))
    (tmp_path / name).write_text("1\n2\n")
    assert fastconv.load_filter(tmp_path / name).taps.tolist() == [1, 2]


@pytest.mark.parametrize(
    "frame, form",
    [
        ("h = [{}];", "{};"),
        ("radix=10;coefdata=\n{};", "{},\n"),
        ("{}", "{:016b}\n"),
        ("% Coefficient Format: Hexadecimal\nNumerator:\n{}", "{:016x}\n"),
    ],
)
def test_a_long_run_of_digits_keeps_its_format(frame, form, load):
    words = [0x4000 << 48, 0] if "Hex" in frame else [5, 2]
    text = frame.format("".join(map(form.format, words * 2000)))
    assert load(text).taps.tolist() == ([2.0, 0] if "Hex" in frame else words) * 2000


def test_missing_and_huge_files(tmp_path):
    refused(lambda: fastconv.load_filter(tmp_path / "none"), "none", "No such file")
    refused(lambda: fastconv.load_filter(tmp_path), "directory")
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(1 << 40)
    for endless in (tmp_path / "huge", "/dev/zero"):
        refused(lambda: fastconv.load_filter(endless), "64 MiB")


@pytest.mark.parametrize(
    "piece", ["1", " ", "\n", "(", "[", "a", "a=", "1,", "; ", "/*", "1 +", '"', "1.", "f "]
)
def test_time_is_linear(piece, load):
    """Anything quadratic would take minutes."""
    for start in (
        "",
        "1j ",
        "h=",
        "Numerator:\n",
        "radix=10;coefdata=",
        "restype,fir\ntaps,",
        "biquad1,",
        '{"h":',
        "h := (",
        "CONTENT BEGIN\n",
        "00ff\n",
    ):
        began = time.process_time()
        try:
            load(start + piece * 40_000 + "\n1\n")
        except ValueError:
            pass
        assert time.process_time() - began < 10, start


def test_time_is_linear_in_the_comments_of_one_line(load):
    began = time.process_time()
    assert load(f"/*{'c' * 100}*/" * 200_000 + "0.5 2\n").taps.tolist() == [0.5, 2]
    assert time.process_time() - began < 10


@fuzzed
@given(
    st.sampled_from(sorted(FILES)),
    st.floats(0, 1),
    st.integers(0, 4),
    st.one_of(
        st.binary(max_size=3), st.text("0123456789.,;-+e \n[]()#=j", max_size=3).map(str.encode)
    ),
)
def test_a_mutated_file_gives_a_filter_or_a_value_error(load, name, place, removed, inserted):
    data = FILES[name][0]
    at = int(place * len(data))
    try:
        design = load(data[:at] + inserted + data[at + removed :])
    except ValueError as error:
        assert "FILTER.DAT" in str(error) and "\n" not in str(error)
        return
    parts = {"fir": [design.taps], "ba": [design.b, design.a], "sos": [design.sos]}[design.kind]
    assert all(part.size > 0 and np.isfinite(part).all() for part in parts)


@fuzzed
@given(st.sampled_from(sorted(TEXTS)), st.floats(0, 1), st.sampled_from("xOlz?$&"))
def test_a_stray_character_is_never_misread(load, name, place, stray):
    text, _, values = TEXTS[name]
    digits = [index for index, character in enumerate(text) if character.isdigit()]
    at = digits[int(place * (len(digits) - 1))] + 1
    try:
        assert values_of(unwarned(load, text[:at] + stray + text[at:])) == values
    except (ValueError, UserWarning):
        pass


def test_real_files():
    def real(name, column=None):
        return fastconv.load_filter(real_data("filters") / name, column)

    taps = real("grfd_complex_bandpass.csv").taps
    assert len(taps) == 59 and taps[0] == 0.00104713102337 + 0.000859354797285j
    sos = real("fdatool_sos.fcf").sos
    assert len(sos) == 2 and abs(signal.sosfreqz(sos, [0])[1][0]) == pytest.approx(1)
    for name, column, count, total in [
        ("xilinx_r10_adi_dec.coe", None, 129, 131074),
        ("ad9361_gsm.ftr", 0, 128, 262450),
        ("ad9361_gsm.ftr", 1, 128, 142096),
        ("plain_count_first_odr.txt", None, 45, 1.000000014),
        ("plain_chirphunter.csv", None, 1205, 2.29755e-05),
    ]:
        taps = real(name, column).taps
        assert len(taps) == count and taps.sum() == pytest.approx(total, rel=2e-6)
        assert (taps.dtype.kind == "i") == isinstance(total, int)
    equaliser = fastconv.kernel.sos_filter_ffd(real("rew_biquads.txt").sos)
    assert len(equaliser.sos()) == 20 and round(abs(equaliser.poles()).max(), 4) == 0.9991
    refused(lambda: real("rew_filter_settings.txt"), "equaliser settings")
    room = fastconv.load_filter(real_data("ir/museum_basement_clap.wav"), 1)
    assert (len(room.taps), room.sample_rate) == (158_975, 48000)
