# SPDX-License-Identifier: GPL-3.0-or-later
"""`fastconv run`: a program behaves as without it, but for its filters."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys

import pytest
from gnuradio.fastconv._command.running.report import Report, Usage
from gnuradio import fastconv
from gnuradio.fastconv._command import Places
from gnuradio.fastconv._command.benchmark import applications

from companion import platform, with_one_block
from streams import BUILD, PLAIN_PATH, real_data, wait_until

COMMAND = BUILD / "bin/fastconv"
WHOSE = "from gnuradio import filter; print(filter.fir_filter_fff(1, [1]).set_flush.__module__)\n"
BUSY = """
import signal, sys, time
from gnuradio import blocks, filter, gr
top = gr.top_block()
top.tuner = filter.freq_xlating_fir_filter_ccf(1, [1] * 300, 1, 8)
top.connect(blocks.null_source(8), top.tuner, filter.pfb_interpolator_ccf(2, [1] * 9),
            blocks.null_sink(8))
signal.signal(signal.SIGINT, getattr(signal, sys.argv[1]))
top.start()
time.sleep(0.5)
print(flush=True)
time.sleep(60)
"""
METER_RECEIVER = """
import sys
import numpy as np
from gnuradio import blocks, filter, gr
rate, centre, edge = map(float, sys.argv[2:])
x = (np.fromfile(sys.argv[1], "B").astype("f") / 127.5 - 1).view("F")
taps = filter.firdes.low_pass(1, rate, edge, 60e3)
tuner = filter.freq_xlating_fir_filter_ccf(round(rate / 800e3), taps, centre, rate)
top, sink = gr.top_block(), blocks.vector_sink_c()
top.connect(blocks.vector_source_c(x), blocks.throttle(8, rate), tuner, sink)
top.run()
y = np.array(sink.data(), "F").view("f")
(127.5 * (y + 1)).round().clip(0, 255).astype("B").tofile("out.cu8")
"""
STALLED = """
import sys, time
from gnuradio import blocks, filter, gr
top, source, block = gr.top_block(), blocks.null_source(4), filter.fir_filter_fff(1, [1])
block.set_buffer_items(100_000)
pace = blocks.throttle(4, 1e4)
pace.set_max_noutput_items(100)
top.connect(source, block, pace, blocks.null_sink(4))
top.start()
time.sleep(0.2)
def whose():
    return "growing" if source.nitems_written(0) - block.nitems_read(0) > 16384 else "stock"
while whose() != sys.argv[1] == "growing":
    time.sleep(0.01)
print(block.set_flush.__module__, whose())
top.stop()
top.wait()
"""


@pytest.fixture
def start(tmp_path):
    (tmp_path / "tmp").mkdir()
    environment = {
        "PATH": f"{tmp_path / 'bin'}:{PLAIN_PATH}",
        "HOME": str(tmp_path),
        "GR_CONF_LOG_LOG_LEVEL": "warn",  # It remarks on a new home.
        "TMPDIR": str(tmp_path / "tmp"),
    }
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    yield lambda *words, **extra: subprocess.Popen(
        words, cwd=tmp_path, env={**environment, **extra}, text=True, **pipes
    )
    wait_until(lambda: not list((tmp_path / "tmp").glob("fastconv*")))


def outcome(process, given=""):
    return (*process.communicate(given, timeout=60), process.returncode)


def write(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)


@pytest.mark.parametrize("flags", [[], ["--stock"]])
@pytest.mark.parametrize(
    "ending", ["sys.exit(7)", "1 / 0", "os.kill(os.getpid(), 15)", "sys.exit('why')"]
)
def test_a_script_sees_and_does_what_it_would_without(flags, ending, start, tmp_path):
    write(tmp_path / "app/neighbour.py", "")
    write(
        tmp_path / "app/main.py",
        "import os, sys, neighbour\n"
        "print('gnuradio' in sys.modules, __name__, __file__, sys.argv, sys.path, input())\n"
        "from gnuradio import filter\n"
        "filter.iir_filter_ffd([1], [1, 0.5]); sys.stdout.flush()\n" + ending,
    )
    words = ["app/main.py", "--stock", "--", "-h", "two words"]
    expected = outcome(start(sys.executable, *words), "line\n")
    assert outcome(start(COMMAND, "run", *flags, *words), "line\n") == expected


@pytest.mark.parametrize(
    "text",
    [
        WHOSE,
        f"#!{sys.executable} -Is\n{WHOSE}",
        f"#!/usr/bin/env python3\nfrom gnuradio import fastconv\n{WHOSE}",
        f"#!/no/such/python2\nfrom gnuradio import analog\n{WHOSE}",
        f"#!/bin/sh\nexec {sys.executable} -c '{WHOSE}'",
    ],
)
def test_a_command_gets_our_filters_unless_stock_is_asked_for(text, start, tmp_path):
    write(tmp_path / "bin/radio", text)
    assert outcome(start(COMMAND, "run", "radio")) == ("gnuradio.fastconv._fastconv\n", "", 0)
    assert "fastconv" not in outcome(start(COMMAND, "run", "--stock", "radio"))[0]


def test_the_users_own_sitecustomize_still_loads(start, tmp_path):
    write(tmp_path / "mine/sitecustomize.py", "import builtins; builtins.mark = 42")
    write(tmp_path / "main.py", "print(mark)")
    assert outcome(start(COMMAND, "run", "main.py", PYTHONPATH="mine"))[0] == "42\n"


def test_our_warnings_stay_out_of_a_programs_output(start, tmp_path):
    write(tmp_path / "main.py", "from gnuradio import filter; filter.iir_filter_ffd([1], [2, 0])")
    out, err, status = outcome(start(COMMAND, "run", "main.py"))
    assert (out, status) == ("", 0) and "fbtaps[0]" in err


@pytest.mark.parametrize("handler", ["default_int_handler", "SIG_DFL"])
@pytest.mark.parametrize("flags, whose", [([], "fastconv"), (["--stock"], "stock filter")])
def test_the_report_comes_after_ctrl_c(handler, flags, whose, start, tmp_path):
    write(tmp_path / "busy.py", BUSY)
    process = start(COMMAND, "run", "--report", *flags, "busy.py", handler)
    process.stdout.readline()
    process.send_signal(signal.SIGINT)
    _, report, status = outcome(process)
    assert status == -signal.SIGINT
    assert re.search(rf"% .* freq_xlating_fir_filter\w* \(tuner\) +{whose}\n", report), report
    assert re.search(r"pfb_interpolator_ccf +stock filter\n", report)
    assert sum(map(float, re.findall(r"^ *([\d.]+)%", report, re.M))) == pytest.approx(100, abs=1)


def test_the_report_adds_up_blocks_of_one_kind():
    report = Report(advise_batches=False)
    threads = ["fc7:freq_xlatin", "fc107:freq_xlat", "quadrature_demo", "quadrature_demo", "head3"]
    for number, name in enumerate(threads):
        report.add(number, name, number, Usage(seconds=1, wake_ups=10))
    assert re.findall(r"([\d.]+)%.*/s  (\S+(?: \(.*\))?)", str(report)) == [
        ("40.0", "quadrature_demod_cf (2 blocks)"),
        ("40.0", "freq_xlating_fir_filter (2 blocks)"),
        ("20.0", "head"),
    ]


def test_a_flowgraph_runs_and_leaves_nothing_behind(start, tmp_path):
    graph = with_one_block("fir_filter_xxx", taps="beside.TAPS")
    graph.options_block.params["run_options"].set_value("run")
    imports, snippet = (graph.new_block(kind).params for kind in ("import", "snippet"))
    imports["id"].set_value("import_0")
    imports["imports"].set_value("import beside")
    snippet["id"].set_value("snippet_0")
    snippet["section"].set_value("main_after_start")
    snippet["code"].set_value("print(self.ours.set_flush.__module__, sys.argv[1:]); self.stop()")
    graph.rewrite()
    write(tmp_path / "radio/beside.py", "TAPS = [1]")
    platform().save_flow_graph(str(tmp_path / "radio/radio.grc"), graph)
    process = start(COMMAND, "run", "radio/radio.grc", "x", PYTHONDONTWRITEBYTECODE="1")
    assert outcome(process) == ("gnuradio.fastconv._fastconv ['x']\n", "", 0)
    assert sorted(os.listdir(tmp_path / "radio")) == ["beside.py", "radio.grc"]


@pytest.mark.parametrize("words", [[], ["missing.py"], ["missing.grc"], ["broken.grc"]])
def test_what_cannot_run_is_refused_in_one_line(words, start, tmp_path):
    platform().save_flow_graph(
        str(tmp_path / "broken.grc"), with_one_block("fir_filter_xxx", decim="?")
    )
    out, err, status = outcome(start(COMMAND, "run", *words))
    assert status > 0 and out == "" and err.count("\n") == 1 and "".join(words) in err


def test_version(start):
    assert outcome(start(COMMAND, "--version")) == (f"fastconv {fastconv.__version__}\n", "", 0)


@pytest.mark.parametrize(
    "application", list(applications.chosen("(?<!paced)$")), ids=lambda each: each.name
)
def test_whole_applications_agree_with_stock(application):
    places = Places(BUILD / "bin", BUILD / "lib", *[BUILD] * 3)
    row = applications.race(application, places, 1, scale=0.02)
    if "frames" in row:  # Either may lose a last frame as the flowgraph stops.
        assert row["frames"] + 1 >= row["stock_frames"] > 20
    else:
        assert row["difference_db"] < -90


@pytest.mark.parametrize("flags", [[], ["--batch", "20ms"]])
@pytest.mark.parametrize(
    "recording, tuning, meter",
    [
        ("two_meters_868.95M_1600k", "1.6e6 0 120e3", 71200023),
        ("offset_868.625M_2400k", "2.4e6 325e3 150e3", 60168569),
    ],
)
@pytest.mark.skipif(not shutil.which("rtl_433"), reason="rtl_433 is not installed")
def test_a_stock_receiver_decodes_real_recordings(flags, recording, tuning, meter, start, tmp_path):
    write(tmp_path / "main.py", METER_RECEIVER)
    words = "main.py", real_data("iq") / f"wmbus_{recording}.cu8", *tuning.split()
    assert outcome(start(COMMAND, "run", *flags, *words))[1:] == ("", 0)
    frames = outcome(start(*"rtl_433 -c 0 -s 800000 -Y minmax -r out.cu8 -F json".split()))[0]
    assert meter in {json.loads(frame)["id"] for frame in frames.splitlines()}


def test_a_paced_application_gives_its_share_and_lag():
    (application,) = applications.chosen("^three tuners.*paced")
    places = Places(BUILD / "bin", BUILD / "lib", *[BUILD] * 3)
    row = applications.race(application._replace(warming=4), places, 1, scale=0.1)
    assert 0 < row["batch_seconds"] < 2 and 0 <= row["batch_lag_ms"] < 1000


@pytest.mark.parametrize(
    "time, seconds", [("20ms", 0.02), ("0.5", 0.5), ("1s", 1), ("500us", 5e-4)]
)
def test_the_batch_time_reaches_the_blocks(time, seconds, start, tmp_path):
    write(
        tmp_path / "main.py",
        "from gnuradio import fastconv, filter; fastconv.accelerate()\n"
        "print(filter.fir_filter_fff(1, [1]).batch_time())",
    )
    assert outcome(start(COMMAND, "run", "--batch", time, "main.py")) == (
        f"{float(seconds)}\n",
        "",
        0,
    )


@pytest.mark.parametrize("flags, kind", [([], "growing"), (["--stock-buffers"], "stock")])
def test_stock_buffers_hold_no_more_than_gnu_radios(flags, kind, start, tmp_path):
    write(tmp_path / "main.py", STALLED)
    expected = f"gnuradio.fastconv._fastconv {kind}\n", "", 0
    assert outcome(start(COMMAND, "run", *flags, "main.py", kind)) == expected


@pytest.mark.parametrize(
    "words", [["20"], ["-1ms"], ["soon"], ["1ms", "--stock"], ["1ms", "--stock-buffers"]]
)
def test_a_bad_batch_time_is_refused_in_one_line(words, start):
    out, err, status = outcome(start(COMMAND, "run", "--batch", *words, "true"))
    assert status == 2 and err.count("\n") == 1 and "--batch" in err
