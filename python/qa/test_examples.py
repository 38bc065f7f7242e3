# SPDX-License-Identifier: GPL-3.0-or-later
import os
import socket
import subprocess
import sys

import numpy as np
import pmt
import pytest
import soundfile
from gnuradio import audio, blocks, fastconv
from PyQt5 import QtWidgets
from scipy import signal

from companion import instantiate
from exact import assert_exact, convolve, output_stage
from streams import BUILD, GRC_BLOCKS, ROOT, real_data, wait_until

EXAMPLES = ROOT / "examples"


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    environment = {**os.environ, "GRC_BLOCKS_PATH": str(GRC_BLOCKS), "HOME": str(folder)}
    command = ["grcc", "-o", folder, *EXAMPLES.glob("*.grc")]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return folder


@pytest.fixture(scope="module")
def application(tmp_path_factory):
    os.environ["XDG_CONFIG_HOME"] = str(tmp_path_factory.mktemp("settings"))
    return QtWidgets.QApplication(["examples", "-platform", "offscreen"])


@pytest.fixture
def observe(compiled, application, monkeypatch):
    """Runs an example with no sound card, and returns what one of its ports gives."""
    monkeypatch.setattr(audio, "sink", lambda *arguments: blocks.null_sink(4))

    def run(name, block, dtype, count, port=0, **arguments):
        top = instantiate(compiled / f"{name}.py", name, **arguments)
        item_bytes = getattr(top, block).output_signature().sizeof_stream_item(port)
        head = blocks.head(item_bytes, count)
        sink = blocks.vector_sink_b(item_bytes)
        top.connect((getattr(top, block), port), head, sink)
        top.start()
        wait_until(lambda: sink.nitems_read(0) == count, 30)
        top.stop()
        top.wait()
        return np.frombuffer(bytes(sink.data()), dtype)

    return run


def strongest(samples, rate):
    return np.fft.fftfreq(len(samples), 1 / rate)[np.argmax(np.abs(np.fft.fft(samples)))]


def assert_is_the_stations_tone(sound):
    after_deemphasis = 50 / 75 / np.hypot(1, 2 * np.pi * 1000 * 75e-6)
    assert abs(strongest(sound, 48000)) == 1000
    assert np.abs(sound).max() == pytest.approx(after_deemphasis, rel=0.03)


def script(name, *arguments):
    command = [sys.executable, EXAMPLES / name, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_every_example_has_a_test():
    for path in [*EXAMPLES.glob("*.grc"), *EXAMPLES.glob("*.py")]:
        assert any(name.startswith("test_") and path.stem in name for name in globals()), path


def test_demo():
    assert float(script("demo.py").splitlines()[1].split()[-2]) < -120


def test_low_pass(observe):
    output = observe("low_pass", "channel", "F", 20_000)
    frequency, power = signal.welch(output, 1e6, nperseg=500, return_onesided=False)
    assert power[abs(frequency) > 120e3].max() < 1e-4 * power[abs(frequency) < 90e3].mean()


def test_stock_receiver():
    command = [BUILD / "bin/fastconv", "run", "--report", EXAMPLES / "stock_receiver.py"]
    assert "0% in stock blocks" in subprocess.run(command, capture_output=True, text=True).stderr


def test_close_tones(observe):
    spectrum = observe("close_tones", "magnitude", "f", 1)
    peaks, _ = signal.find_peaks(spectrum, height=spectrum.max() / 2)
    assert 980 + peaks / 10 == pytest.approx([1000.2, 1005.7], abs=0.11)


def test_fm_channels(tmp_path):
    script("fm_channels.py", tmp_path / "out.wav")
    sound, rate = soundfile.read(tmp_path / "out.wav")
    for index, channel in enumerate(sound[-2000:].T):
        assert abs(strongest(channel, rate)) == 400 + 200 * index
        assert np.std(channel) == pytest.approx(0.5 / np.sqrt(2), rel=0.03)
    assert sound.shape == (4000, 12)


def test_room_response(observe, tmp_path):
    soundfile.write(tmp_path / "room.wav", [0.5, 0, 0, 0, 0, 0.25], 48000)
    sound = observe("room_response", "room", "f", 10, response_file=str(tmp_path / "room.wav"))
    assert sound.tolist() == [0.5] * 4 + [0] + [0.25] * 4 + [0]
    assert observe("room_response", "room", "f", 50_000)[-1000:].std() > 1e-4


def test_fm_receiver(observe, tmp_path):
    assert_is_the_stations_tone(observe("fm_receiver", "audio_filter", "f", 9600)[4800:])
    time = np.arange(480_000) / 2.4e6
    station = np.exp(-2j * np.pi * 400e3 * time + 50j * np.sin(2e3 * np.pi * time))
    station.astype(np.complex64).tofile(tmp_path / "in.cf32")
    for options in ([], ["--recording", tmp_path / "in.cf32", "--rate=2.4e6", "--station=-400e3"]):
        script("fm_receiver.py", tmp_path / "out.wav", *options)
        assert_is_the_stations_tone(soundfile.read(tmp_path / "out.wav")[0][-4800:])


def test_interleaved_converter(observe, tmp_path):
    lines = script("interleaved_converter.py", "--plot", tmp_path / "spurs.png").splitlines()
    before, after = (float(line.split()[-2]) for line in lines)
    assert after < before - 40 and (tmp_path / "spurs.png").stat().st_size > 0

    def worst_spur(block):
        levels = np.abs(np.fft.rfft(observe("interleaved_converter", block, "f", 2000)[1000:]))
        return np.delete(levels, 93).max()

    assert worst_spur("corrector") < worst_spur("converter") / 100


def test_fpga_model(compiled, tmp_path):
    top = instantiate(compiled / "fpga_model.py", "fpga_model", output_file=str(tmp_path / "out"))
    top.run()
    sums = convolve([32767] * 1000 + [-32768] * 1000, top.fixed[0])[::4]
    expected, overflows = output_stage(sums, "s16", top.fixed[1], "half_even", "saturate")
    assert_exact(np.fromfile(tmp_path / "out", np.int16), expected)
    assert top.model.overflows() == overflows > 0


def test_meter_receiver():
    assert script("meter_receiver.py") == "meter 12345678\n"


def test_meter_receiver_on_a_real_meter():
    recording = real_data("iq/wmbus_offset_868.625M_2400k.cu8")
    assert "meter 60168569" in script("meter_receiver.py", "--recording", recording)


def test_burst_link(compiled):
    top = instantiate(compiled / "burst_link.py", "burst_link")
    sent, received = blocks.message_debug(), blocks.message_debug()
    top.msg_connect(top.payload, "pdus", sent, "store")
    top.msg_connect(top.received, "pdus", received, "store")
    top.start()
    wait_until(lambda: min(sent.num_messages(), received.num_messages()) >= 4)
    top.stop()
    top.wait()
    for n in range(4):
        assert pmt.equal(pmt.cdr(sent.get_message(n)), pmt.cdr(received.get_message(n)))


def test_down_converter_equals_its_verilog_bit_for_bit(tmp_path):
    script("down_converter.py", tmp_path)
    command = ["iverilog", "-g2012", "-o", "simulation", EXAMPLES / "down_converter.v"]
    subprocess.run(command, check=True, cwd=tmp_path)
    subprocess.run(["vvp", "simulation"], check=True, cwd=tmp_path)
    simulated = (tmp_path / "simulated.hex").read_text().split()
    assert simulated == (tmp_path / "expected.hex").read_text().split()
    assert len(simulated) == 600 and {"7fff", "8000"} <= set(simulated)


def test_code_search(observe):
    correlations = observe("code_search", "correlator", "f", 5).reshape(5, 1023)
    assert correlations.argmax(axis=1).tolist() == [400] * 5


def test_two_bit_samples(observe):
    assert abs(strongest(observe("two_bit_samples", "band_pass", "f", 20_000), 1e6)) == 100e3


@pytest.mark.parametrize("port", range(3))
def test_three_channels(observe, port):
    channel = observe("three_channels", "channelizer", "F", 1000, port)
    assert strongest(channel, 1) == pytest.approx(0.1 * port)


def test_wavelet_denoising(observe):
    delay = fastconv.kernel.wavelet_analysis_ff("db4", 5).delay()
    clean = observe("wavelet_denoising", "square", "f", 8000)
    denoised = observe("wavelet_denoising", "synthesis", "f", 8000 + delay)[delay:]
    assert np.std(denoised - clean) < 0.1 * 0.8


def test_zeromq_channels_reach_a_zeromq_listener(compiled, tmp_path):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    top = instantiate(compiled / "zeromq_channels.py", "zeromq_channels", first_port=port - 1)
    top.start()
    try:
        listener = [compiled / "zeromq_listener.py", "--address", f"tcp://127.0.0.1:{port}"]
        subprocess.run([sys.executable, *listener], cwd=tmp_path, check=True, timeout=60)
    finally:
        top.stop()
        top.wait()
    assert strongest(np.fromfile(tmp_path / "channel.cf32", "F"), 1) == pytest.approx(0.1)
