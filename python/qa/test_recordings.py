# SPDX-License-Identifier: GPL-3.0-or-later
"""Recordings as SDR programs write them, through `fastconv filter`."""

import hashlib
import json
import struct
import subprocess
import tarfile
import time
from pathlib import Path

import numpy as np
import pytest
import soundfile

from command_line import COMMAND, fails, succeeds
from streams import error_db, noise

RATE = 48000
TURNS = np.exp(2j * np.pi * np.arange(2400) / 8)
TONES = (0.4 * TURNS + 0.2 / TURNS).astype("F")  # at +6 and -6 kHz
PAIRS = TONES.view("f").reshape(-1, 2)


@pytest.fixture(autouse=True)
def in_a_folder_with_unit_taps(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("unit.txt").write_text("1.0\n")


def said(line):
    return succeeds(line).stderr.decode()


def settles_at(level, samples):
    return np.allclose(abs(samples[-100:]), level, atol=0.003)


def write_sigmf(facts=None, captures=None, annotations=(), data=TONES.tobytes(), name="in"):
    metadata = {
        "global": {"core:datatype": "cf32_le", "core:sample_rate": RATE},
        "captures": [{"sample_start": 0, "frequency": 1e8}] if captures is None else captures,
        "annotations": annotations,
    }
    metadata["global"].update(prefixed(facts or {}))
    for key in ("captures", "annotations"):
        metadata[key] = [prefixed(part) for part in metadata[key]]
    Path(f"{name}.sigmf-meta").write_text(json.dumps(metadata))
    Path(f"{name}.sigmf-data").write_bytes(data)


def prefixed(part):
    return {f"core:{key}": value for key, value in part.items()}


def written(key):
    found = json.loads(Path("out.sigmf-meta").read_text().replace('"core:', '"'))
    return found[key]


def spans():
    return [(part["sample_start"], part["sample_count"]) for part in written("annotations")]


@pytest.mark.parametrize("name", ["iq_100000000Hz.wav", "iq_100000000Hz.flac"])
def test_two_channels_are_i_and_q_where_that_is_said_or_must_be(name):
    soundfile.write(name, PAIRS, RATE)
    assert said(f"filter {name} out.cf32 --shift 6k --lowpass 2k") == ""
    y = np.fromfile("out.cf32", "F")
    assert len(y) == 2400 and settles_at(0.4, y)

    assert "100000000" in said(f"filter {name} band.wav --iq --bandpass 4k 8k")
    assert settles_at(0.4, soundfile.read("band.wav")[0] @ [1, 1j])
    succeeds("filter band.wav out.sigmf-meta --shift 6k --lowpass 2k")  # by its auxi chunk
    assert written("global")["datatype"] == "ci16_le"
    assert written("captures") == [{"sample_start": 0, "frequency": 100_006_000}]

    assert "--iq" in said(f"filter {name} apart.flac --lowpass 8k")
    assert soundfile.info("apart.flac").format == "FLAC"


@pytest.mark.parametrize("option", ["--notch {}", "--bandstop {} {}"])
@pytest.mark.parametrize("centre, left", [(6000, 0.2), (-6000, 0.4)])
def test_a_stop_on_i_and_q_is_one_sided(option, centre, left):
    TONES.tofile("in.cf32")
    TONES.real.tofile("in.f32")
    edges = [centre] if "notch" in option else [centre - 1500, centre + 1500]
    succeeds(f"filter in.cf32 out.cf32 --rate 48k {option.format(*edges)}")
    assert settles_at(left, np.fromfile("out.cf32", "F"))
    succeeds(f"filter in.f32 out.f32 --rate 48k {option.format(*sorted(map(abs, edges)))}")
    assert settles_at(0, np.fromfile("out.f32", "f"))


@pytest.mark.parametrize(
    "contents",
    [
        struct.pack("<32xII124x", 7_100_000, RATE),
        '<?xml version="1.0"?><Definition RadioCenterFreq="7100000"/>'.encode("utf-16-le"),
    ],
)
def test_an_auxi_chunk_gives_the_centre(contents):
    soundfile.write("in.wav", PAIRS, RATE)
    plain = Path("in.wav").read_bytes()
    chunk = b"auxi" + struct.pack("<I", len(contents)) + contents
    Path("in.wav").write_bytes(plain[:36] + chunk + plain[36:])
    assert said("filter in.wav out.sigmf-meta --lowpass 8k") == ""
    assert written("global")["num_channels"] == 1 and written("captures")[0]["frequency"] == 7.1e6


def test_a_format_does_not_make_a_header_into_samples():
    soundfile.write("in.wav", PAIRS, RATE, "FLOAT")
    write_sigmf()
    for name in ("in.wav", "in.sigmf-meta", "in.sigmf-data"):
        succeeds(f"filter {name} out.sigmf-data --format cf32 --taps unit.txt")
        assert Path("out.sigmf-data").read_bytes() == TONES.tobytes()
        assert written("global")["sample_rate"] == RATE
    assert written("captures")[0]["frequency"] == 1e8
    fails("filter in.wav out.cf32 --format cs16 --taps unit.txt", "FLOAT", "cs16")


@pytest.mark.parametrize(
    "subtype, stated",
    [("PCM_16", 0), ("PCM_24", 600), ("PCM_U8", 600), ("FLOAT", 96000), ("PCM_32", 2**32 - 1)],
)
def test_a_wrong_length_is_read_past(subtype, stated):
    soundfile.write("in.wav", PAIRS, RATE, subtype)
    expected, data = soundfile.read("in.wav", dtype="f")[0], bytearray(Path("in.wav").read_bytes())
    Path("tagged.wav").write_bytes(data + b"LIST\4\0\0\0INFO")
    struct.pack_into("<I", data, data.index(b"data") + 4, stated)
    Path("in.wav").write_bytes(data)
    for name in ("in.wav", "tagged.wav"):
        assert ("length" in said(f"filter {name} out.cf32 --taps unit.txt")) == (name == "in.wav")
        assert np.array_equal(np.fromfile("out.cf32", "f"), expected.ravel())


@pytest.mark.parametrize("lost", [0, 40])
def test_samples_in_many_chunks_as_a_kiwisdr_writes_them(lost):
    pairs = np.random.default_rng(1).integers(-9000, 9000, (1200, 16, 2), np.int16)
    body = b"WAVEfmt " + struct.pack("<IHHIIHH", 16, 1, 2, 12000, 48000, 4, 16)
    for piece in pairs:
        body += b"kiwi\n\0\0\0" + bytes(10) + b"data@\0\0\0" + piece.tobytes()
    Path("in.wav").write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body[: len(body) - lost])
    succeeds("filter in.wav out.cf32 --taps unit.txt")
    expected = pairs.ravel()[: pairs.size - lost // 2] / 32768
    assert np.array_equal(np.fromfile("out.cf32", "f"), expected)


@pytest.mark.parametrize("data", [b"RIFF\4\0\0\0WAVE", b"RIFF\4\0\0\0WAVEdata\0\0\0\0", b"fLaC\0"])
def test_a_damaged_sound_file_is_named_with_a_cause(data):
    Path("in.wav").write_bytes(data)
    fails("filter in.wav out.cf32 --taps unit.txt", "in.wav", "header is damaged")


@pytest.mark.parametrize(
    "theirs, ours",
    dict(complex="cf32", complex16s="cs8", complex16u="cu8", complex32s="cs16").items(),
)
def test_the_extensions_of_universal_radio_hacker(theirs, ours):
    for name in (theirs, ours):
        TONES.tofile(f"in.{name}")
        succeeds(f"filter in.{name} {name}.cf32 --taps unit.txt")
    assert Path(f"{theirs}.cf32").read_bytes() == Path(f"{ours}.cf32").read_bytes()


def test_a_length_that_wrapped_at_4_gib():
    soundfile.write("in.wav", np.zeros(1000), RATE, "DOUBLE")
    with open("in.wav", "r+b") as file:
        file.seek(2**32 - 8000, 2)
        file.write(np.ones(1000).tobytes() + b"LIST\4\0\0\0INFO")
    assert "length" in said("filter in.wav out.f32 --taps unit.txt --decimate 1000")
    y = np.fromfile("out.f32", "f")
    assert len(y) == -(-(2**29 + 1000) // 1000) and y[-1] == 1


@pytest.mark.parametrize("number", "f32 f64 i32 i16 u32 u16 i8 u8".split())
def test_every_sigmf_type(number):
    order = {"8": "", "2": "_be"}.get(number[-1], "_le")
    dtype = np.dtype(f"{'>' if order == '_be' else '<'}{number[0]}{int(number[1:]) // 8}")
    half = 1 if dtype.kind == "f" else np.iinfo(dtype).max / (2 if dtype.kind == "u" else 1)
    levels = half * (PAIRS.astype(float) + (dtype.kind == "u"))
    write_sigmf({"datatype": f"c{number}{order}"}, data=levels.astype(dtype).tobytes())
    succeeds("filter in.sigmf-meta out.cf32 --taps unit.txt")
    assert error_db(np.fromfile("out.cf32", "F"), TONES) < (-30 if number[-1] == "8" else -75)


def test_sigmf_headers_trailers_and_archives():
    data = TONES.tobytes()
    write_sigmf(
        {"dataset": "other.bin", "trailing_bytes": 3},
        [{"sample_start": 0, "header_bytes": 4}, {"sample_start": 500, "header_bytes": 7}],
        data=b"",
    )
    Path("other.bin").write_bytes(b"head" + data[:4000] + b"another" + data[4000:] + b"end")
    write_sigmf({"sha512": hashlib.sha512(data).hexdigest().upper()}, name="plain")
    for archive, mode in (("in.sigmf", "w"), ("in.sigmf.gz", "w:gz")):
        with tarfile.open(archive, mode) as file:
            for name in ("plain.sigmf-data", "plain.sigmf-meta"):
                file.add(name, f"plain/{name}")
    for name in ("in.sigmf", "in.sigmf.gz", "in.sigmf-meta"):
        assert said(f"filter {name} out.sigmf-meta --taps unit.txt") == ""
        assert Path("out.sigmf-data").read_bytes() == data
    assert written("captures") == [{"sample_start": 0}, {"sample_start": 500}]
    assert not {"dataset", "trailing_bytes"} & set(written("global"))
    fails("filter in.sigmf-meta other.bin --taps unit.txt", "overwritten")


def test_annotations_stay_on_their_signal():
    burst = np.zeros(2400, "F")
    burst[1000:1200] = 1

    def band(low, high):
        return {"freq_lower_edge": 1e8 + low, "freq_upper_edge": 1e8 + high}

    write_sigmf(
        {"sha512": "0" * 128, "meta_doi": "m", "data_doi": "d", "collection": "set", "hw": "x"},
        [
            {"sample_start": 0, "frequency": 1e8, "datetime": "2026-01-01T00:00:00Z"},
            {"sample_start": 2000, "frequency": 2e8, "global_index": 9000},
        ],
        [
            {"sample_start": 1000, "sample_count": 200, **band(-300, 300)},
            {"sample_start": 1500, "sample_count": 9, **band(20_000, 21_000)},
            {"sample_start": 2399, "sample_count": 1},
        ],
        burst.tobytes(),
    )
    for options, start in [("--decimate 4", 267), ("--lowpass 2k --decimate 4", 286)]:
        assert "sha512" in said(f"filter in.sigmf-meta out.sigmf-meta {options}")
        assert spans() == [(start, 50)]
        loud = np.flatnonzero(abs(np.fromfile("out.sigmf-data", "F")) > 0.5)
        assert (loud[0], len(loud)) == (start, 50)
    assert set(written("global")) == {"datatype", "sample_rate", "hw", "num_channels", "version"}
    assert written("captures") == [
        {"sample_start": 0, "frequency": 1e8, "datetime": "2025-12-31T23:59:59.997000Z"},
        {"sample_start": 536, "frequency": 2e8},
    ]


def test_baseband_edges_follow_the_shift():
    edges = [(5900, 6100), (-6100, -5900)]
    annotations = [{"freq_lower_edge": low, "freq_upper_edge": high} for low, high in edges]
    write_sigmf(captures=[], annotations=annotations)
    succeeds("filter in.sigmf-meta out.sigmf-meta --shift 6000 --lowpass 2000")
    assert written("annotations") == [
        {"sample_start": 144, "freq_lower_edge": -100, "freq_upper_edge": 100}
    ]


def test_annotations_before_the_offset_are_cut():
    annotations = [{"sample_start": start, "sample_count": 2000} for start in (90_000, 99_000)]
    write_sigmf({"offset": 100_000}, annotations=annotations)
    succeeds("filter in.sigmf-meta out.sigmf-meta --taps unit.txt")
    assert spans() == [(0, 1000)]


@pytest.mark.parametrize(
    "name, centre",
    [("gqrx_20260101_120000_100000000_48000_fc.raw", 1e8), ("g001_433.92M_48k.cf32", 433.92e6)],
)
def test_facts_come_from_the_name(name, centre):
    TONES.tofile(name)
    assert "48000 Hz, is taken from" in said(
        f"filter {name} out.sigmf-meta --lowpass 5kHz --shift -6k"
    )
    assert settles_at(0.2, np.fromfile("out.sigmf-data", "F"))
    assert written("captures")[0]["frequency"] == centre - 6000


@pytest.mark.parametrize(
    "facts, options, words",
    [
        ({"sample_rate": "48000"}, "out.cf32", ["core:sample_rate"]),
        ({"datatype": 7}, "out.cf32", ["core:datatype"]),
        ({"dataset": "../x"}, "out.cf32", ["core:dataset"]),
        ({"datatype": "ci16_le"}, "out.sigmf-meta --exact --out-format cs64", ["SigMF", "cs64"]),
        ({}, "out.cf32 --resample 44100", ["147/160"]),
        ({}, "out.cf32 --shift 100.006M", ["half the rate"]),
        ({}, "out.cf32 --shift 6q", ["6q"]),
        ({"datatype": "rf32_le"}, "out.cf32 --iq", ["two channels"]),
        *(
            ({}, f"out.{kind}", [kind, "cannot be written"])
            for kind in ("sigmf", "npy", "mp3", "csv")
        ),
    ],
)
def test_what_cannot_be_meant_is_refused(facts, options, words):
    write_sigmf(facts)
    fails(f"filter in.sigmf-meta {options} --taps unit.txt", *words)


def test_aliases_get_a_warning():
    write_sigmf()
    assert "aliases" in said("filter in.sigmf-meta out.cf32 --lowpass 20k --decimate 8")
    assert said("filter in.sigmf-meta out.cf32 --lowpass 3k --decimate 8") == ""


def test_an_output_that_diverges_fails():
    Path("unstable.txt").write_text("b = [1]\na = [1, -1.5]")
    write_sigmf()
    line = "filter in.sigmf-meta out.cf32 --taps unstable.txt".split()
    done = subprocess.run([COMMAND, *line], capture_output=True)
    assert done.returncode == 1 and b"finite" in done.stderr and not Path("out.cf32").exists()


def test_a_stereo_response_gives_each_channel_its_own():
    x, response = noise((500, 2)) / 10, noise((40, 2), seed=1) / 10
    soundfile.write("in.wav", x, RATE, "FLOAT")
    soundfile.write("room.wav", response, RATE, "FLOAT")
    succeeds("filter in.wav out.wav --taps room.wav --flush")
    expected = [np.convolve(x[:, c].astype(float), response[:, c]) for c in range(2)]
    assert error_db(soundfile.read("out.wav")[0].T, np.array(expected)) < -120


def test_the_same_command_gives_the_same_bytes():
    data, results = noise(300_000, "c").tobytes(), set()
    for piece in (1 << 20, 10_007):
        line = "filter - out.wav --format cf32 --rate 1M --shift 1k --lowpass 50k".split()
        with subprocess.Popen([COMMAND, *line], stdin=subprocess.PIPE, bufsize=0) as process:
            for at in range(0, len(data), piece):
                process.stdin.write(data[at : at + piece])
        results.add(Path("out.wav").read_bytes())
        time.sleep(1)  # A WAV file of floats can hold the time of day.
    assert len(results) == 1


def test_a_pipe_that_pauses_holds_nothing_back():
    line = [COMMAND, *"filter - - --format f32 --taps unit.txt".split()]
    with subprocess.Popen(
        line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0
    ) as process:
        process.stdin.write(np.float32([3, 4]).tobytes()[:6])
        assert process.stdout.read(4) == np.float32(3).tobytes()
        assert process.communicate(np.float32(4).tobytes()[2:])[0] == np.float32(4).tobytes()
