# SPDX-License-Identifier: GPL-3.0-or-later
import json
import os
import resource
import shutil
import signal as signals
import subprocess

import numpy as np
import pytest
import soundfile
from gnuradio.filter import firdes
from scipy import signal

from command_line import COMMAND, fails, succeeds
from exact import assert_exact, convolve, output_stage, random_integers
from streams import error_db, noise, real_data, wait_until


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "recording, options, meter",
    [
        ("two_meters_868.95M_1600k", "--rate 1.6e6 --lowpass 120e3 --decimate 2", 71200023),
        (
            "offset_868.625M_2400k",
            "--rate 2.4e6 --shift 325e3 --lowpass 150e3 --decimate 3",
            60168569,
        ),
        ("offset_868.625M_2400k", "--rate 2.4e6 --shift -325e3 --lowpass 150e3 --decimate 3", None),
    ],
)
@pytest.mark.skipif(not shutil.which("rtl_433"), reason="rtl_433 is not installed")
def test_real_recordings_decode(recording, options, meter):
    succeeds(f"filter {real_data('iq')}/wmbus_{recording}.cu8 out.cu8 {options} --transition 60e3")
    decoder = "rtl_433 -c 0 -s 800000 -Y minmax -r out.cu8 -F json".split()
    frames = subprocess.run(decoder, capture_output=True, check=True).stdout.splitlines()
    meters = {json.loads(frame)["id"] for frame in frames}
    assert meter in meters if meter else not meters


@pytest.mark.parametrize(
    "name, dtype, zero, scale",
    [
        ("cf32", "f", 0, 1),
        ("CS16", "h", 0, 2**15),
        ("cs8", "b", 0, 128),
        ("cu8", "B", 127.5, 127.5),
        ("f32", "f", 0, 1),
        ("s16", "h", 0, 2**15),
    ],
)
def test_raw_formats_and_clipping(name, dtype, zero, scale):
    numbers = (np.array([0.25, -0.5, 0.75, 0.125]) * scale + zero).astype(dtype)
    numbers.tofile(f"in.{name}")
    np.savetxt("taps", [1.75])
    done = succeeds(f"filter in.{name} out.{name} --taps taps")
    expected = (numbers - np.float64(zero)) * 1.75 + zero
    if dtype != "f":
        expected = np.minimum(np.rint(expected), np.iinfo(dtype).max)
    assert np.array_equal(np.fromfile(f"out.{name}", dtype), expected)
    assert done.stderr == (b"" if dtype == "f" else b"fastconv: 1 samples clipped\n")


@pytest.mark.parametrize(
    "kind, options, taps",
    [
        ("f", "--highpass 200 --transition 50", firdes.high_pass(1, 1000, 200, 50)),
        ("f", "--bandpass 100 200", firdes.band_pass(1, 1000, 100, 200, 20)),
        ("c", "--bandpass -2e2 100", firdes.complex_band_pass(1, 1000, -200, 100, 60)),
    ],
)
def test_designs_through_a_pipe_with_their_tails(kind, options, taps):
    x, name = noise(100_000, kind), {"f": "f32", "c": "cf32"}[kind]
    done = succeeds(f"filter - - --format {name} --rate 1e3 {options} --flush", input=x.tobytes())
    assert error_db(np.frombuffer(done.stdout, x.dtype), np.convolve(x, np.array(taps))) < -120


@pytest.mark.parametrize("text", ["b = [2, 1]\na = [2, -1.8]", "sos = [2 1 0 2 -1.8 0]"])
def test_recursive_filter_files_after_a_shift(text):
    x = noise(5000)
    with open("filter.txt", "w") as file:
        file.write(text)
    line = "filter - - --format f32 --taps filter.txt --rate 8 --shift 1 --decimate 3"
    y = np.frombuffer(succeeds(line, input=x.tobytes()).stdout, "F")
    shifted = x * np.exp(-2j * np.pi * np.arange(len(x)) / 8)
    assert error_db(y, signal.lfilter([2, 1], [2, -1.8], shifted)[::3]) < -120


def test_a_warning_stays_out_of_the_samples():
    with open("filter.txt", "w") as file:
        file.write("b = [1]\na = [1, -2]")
    done = succeeds("filter - - --format f32 --taps filter.txt", input=np.ones(3, "f").tobytes())
    assert np.frombuffer(done.stdout, "f").tolist() == [1, 3, 7] and b"unstable" in done.stderr


def test_wav_channels_are_resampled_each():
    tones = 0.5 * np.sin(2 * np.pi * np.outer(np.arange(48000) / 48000, [1000, 3000]))
    soundfile.write("IN.WAV", tones, 48000, "PCM_24", format="WAV")
    succeeds("filter IN.WAV out.wav --resample 147/160")
    y, rate = soundfile.read("out.wav")
    assert (rate, y.shape, soundfile.info("out.wav").subtype) == (44100, (44100, 2), "PCM_24")
    assert np.abs(np.fft.rfft(y, axis=0)).argmax(axis=0).tolist() == [1000, 3000]


def test_sigmf_carries_the_rate_and_the_centre_over():
    tone = 10000 * np.exp(2j * np.pi * 0.25 * np.arange(4000))
    tone.view(float).round().astype(">i2").tofile("in.sigmf-data")
    with open("in.sigmf-meta", "w") as file:
        json.dump(
            {
                "global": {
                    "core:datatype": "ci16_be",
                    "core:sample_rate": 1e6,
                    "core:sha512": "0",
                    "core:hw": "x",
                },
                "captures": [{"core:sample_start": 0, "core:frequency": 100e6}],
                "annotations": [{"core:sample_start": 400, "core:sample_count": 80}],
            },
            file,
        )
    succeeds("filter in.sigmf-meta out.sigmf-data --shift 250e3 --lowpass 50e3 --decimate 4")
    with open("out.sigmf-meta") as file:
        assert json.load(file) == {
            "global": {
                "core:datatype": "ci16_le",
                "core:sample_rate": 250e3,
                "core:hw": "x",
                "core:num_channels": 1,
                "core:version": "1.0.0",
            },
            "captures": [{"core:sample_start": 0, "core:frequency": 100.25e6}],
            "annotations": [{"core:sample_start": 130, "core:sample_count": 20}],
        }
    y = np.fromfile("out.sigmf-data", "<i2").reshape(1000, 2)
    assert np.allclose(np.hypot(*y[100:].T), 10000, atol=2)
    fails("filter in.sigmf-meta in.sigmf-data --decimate 2", "overwritten")


def test_exact_mode():
    x, taps = random_integers((3000, 2), 16), random_integers(200, 16)
    x.astype("h").tofile("in.cs16")
    np.savetxt("taps", taps, "%d")
    done = succeeds(
        "filter in.cs16 out.cs16 --taps taps --exact --drop-bits 18 --rounding half_even --flush"
    )
    expected, count = output_stage(convolve(x, taps), "sc16", 18, "half_even", "saturate")
    assert_exact(np.fromfile("out.cs16", "h").reshape(-1, 2), expected)
    assert done.stderr.decode() == f"fastconv: {count} samples clipped\n"
    np.savetxt("taps", [0.5, 0.25])
    fails("filter in.cs16 out.cs64 --taps taps --exact", "--tap-bits")
    succeeds("filter in.cs16 out.cs64 --taps taps --exact --tap-bits 8")
    assert_exact(np.fromfile("out.cs64", "q").reshape(-1, 2), convolve(x, [2, 1])[:-1] >> 2)


@pytest.mark.parametrize(
    "line, words",
    [
        ("filter in.f32 link.f32 --decimate 2", ["overwritten"]),
        ("filter none.f32 out.f32 --decimate 2", ["none.f32", "No such file"]),
        ("filter in.f32 none/out.f32 --decimate 2", ["none/out.f32"]),
        ("filter in.f32 /dev/full --decimate 2", ["No space"]),
        ("filter in.bin out.f32 --decimate 2", ["--format"]),
        ("filter in.f32 out.cu8 --decimate 2", ["real", "cu8"]),
        ("filter in.f32 out.wav --decimate 2", ["--rate"]),
        ("filter in.f32 out.f32", ["nothing to do"]),
        ("filter in.f32 out.f32 --lowpass 100", ["--rate"]),
        ("filter in.f32 out.f32 --rate 100 --lowpass 50", ["edges", "50"]),
        ("filter in.f32 out.f32 --rate 100 --lowpass 5 --transition 1e-9", ["--transition"]),
        ("filter in.f32 out.f32 --decimate 0", ["--decimate", "0"]),
        ("filter in.f32 out.f32 --resample 3/0", ["3/0"]),
        ("filter in.f32 out.f32 --decimate 2 --drop-bits 1", ["--exact"]),
        ("inspect link.bin", ["link.bin", "not text"]),
        ("bench --only nothing", ["no row"]),
    ],
)
def test_failures_are_one_line_and_leave_nothing(line, words):
    noise(1000).tofile("in.f32")
    os.symlink("in.f32", "link.f32")
    os.symlink("in.f32", "link.bin")
    fails(line, *words)


@pytest.mark.parametrize("output", ["out.f32", "out.wav", "out.sigmf-data"])
def test_a_disk_that_fills_leaves_nothing(output):
    noise(1_000_000).tofile("in.f32")

    def limit():  # The stream buffers are files too, so they must fit.
        resource.setrlimit(resource.RLIMIT_FSIZE, (3_000_000, 3_000_000))

    fails(f"filter in.f32 {output} --rate 8000 --lowpass 1000", output, preexec_fn=limit)


def test_an_endless_pipe_takes_constant_memory_and_stops_on_ctrl_c():
    line = [COMMAND, *"filter - out.cu8 --format cu8 --decimate 1000".split()]
    with subprocess.Popen(line, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:

        def pages_after(megabytes):
            for _ in range(megabytes):
                process.stdin.write(bytes(1_000_000))
            with open(f"/proc/{process.pid}/statm") as sizes:
                return int(sizes.read().split()[1])

        assert -pages_after(20) + pages_after(200) < 2000
        process.send_signal(signals.SIGINT)
        assert process.wait(10) == 130
        assert process.stderr.read().decode().startswith("fastconv: interrupted; what came before")
    assert os.listdir() == ["out.cu8.partial"]


def test_a_terminal_gets_a_progress_bar():
    noise(1000).tofile("in.f32")
    reader, terminal = os.openpty()
    subprocess.run(["stty", "cols", "80", "rows", "24"], stdin=terminal, check=True)
    subprocess.run(
        [COMMAND, *"filter in.f32 out.f32 --decimate 2".split()], stderr=terminal, check=True
    )
    wait_until(lambda: os.path.exists("out.f32"))
    assert b"%|" in os.read(reader, 1000)


@pytest.mark.parametrize(
    "text, facts",
    [
        ("1\n2\n1\n", ["fir, integer", "3 taps", "4 (12.04 dB)", "direct"]),
        (
            "fs = 8000\nsos = [1 0 0 1 0 0.25]",
            ["1 sections", "at 2000 Hz", "stable, largest pole 0.5"],
        ),
        ("b = [1j]\na = [1, -2]", ["ba, complex", "unstable, largest pole 2", "block state"]),
    ],
)
def test_inspect(text, facts):
    with open("filter.txt", "w") as file:
        file.write(text)
    done = succeeds("inspect filter.txt --plot out.png")
    assert all(fact in done.stdout.decode() for fact in facts), done.stdout
    assert len(done.stdout.splitlines()) == 7 and os.path.getsize("out.png") > 10_000


def test_bench_gives_json_and_a_plot():
    line = "bench --rounds 1 --seconds 0.001 --json --plot out.png"
    results = json.loads(succeeds(line + " --only ^fir.fff.(8|16).taps|^iir.ffd.order.2").stdout)
    assert [row["ratio"] > 0 for row in results["rows"]] == [True] * 3
    assert len(json.loads(succeeds(line + " --sweep 100").stdout)["rows"]) > 3
    assert os.path.getsize("out.png") > 10_000


def test_info_gives_the_fix_only_where_it_is_needed():
    bare = {
        name: value for name, value in os.environ.items() if "PATH" not in name or name == "PATH"
    }
    text = succeeds("info", env=bare).stdout.decode()
    exports = [line for line in text.splitlines() if "export" in line]
    assert len(exports) == 2 and "instruction set" in text
    fixed = subprocess.run(
        ["sh", "-c", ";".join([*exports, f"{COMMAND} info"])], env=bare, capture_output=True
    )
    assert fixed.returncode == 0 and b"export" not in fixed.stdout
