# SPDX-License-Identifier: GPL-3.0-or-later
"""Times whole programs under `fastconv run`, beside `fastconv run --stock`."""

import functools
import os
import re
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

import numpy as np

from ..places import Places
from . import signals


class Application(NamedTuple):
    name: str
    seconds: float  # of signal
    prepare: Callable[[Path, float], list]  # writes the input; gives the program and arguments
    compare: Callable[[bytes, bytes], dict]  # the stock output and ours
    needs: str = ""


def _flowgraph(name: str, signal: Callable[[], np.ndarray], folder: Path, seconds: float) -> list:
    signal().tofile(folder / "input")
    script = Path(__file__).with_name("flowgraphs.py")
    return [script, name, folder / "input", round(seconds)]


def _difference(stock: bytes, ours: bytes) -> dict:
    """After the first half, where a demodulator's input rises from rounding noise."""
    expected, actual = (np.frombuffer(data, np.float32).astype(float) for data in (stock, ours))
    later = slice(len(expected) // 2, None)
    error = np.sum((actual - expected)[later] ** 2) / np.sum(expected[later] ** 2)
    return {"difference_db": round(10 * np.log10(error + 1e-30))}


def _satellite(modulation: str, baud: int, folder: Path, seconds: float) -> list:
    rate = 48_000
    signals.satellite(modulation, baud, seconds, rate).tofile(folder / "input")
    (folder / "test.yml").write_text(
        "{name: Test, norad: 99999, data: {Frames: unknown}, transmitters: {downlink: "
        f"{{frequency: 435.0e+6, modulation: {modulation}, baudrate: {baud},"
        " framing: AX.25 G3RUH, data: [Frames]}}}"
    )
    options = ["--rawfile", folder / "input", "--samp_rate", rate, "--hexdump"]
    options += ["--f_offset", 12_000] * (modulation == "BPSK")
    return ["gr_satellites", folder / "test.yml", *options]


def _frames(stock: bytes, ours: bytes) -> dict:
    return {"stock_frames": stock.count(b"\n0000: "), "frames": ours.count(b"\n0000: ")}


APPLICATIONS = [
    *(
        Application(title, seconds, functools.partial(_flowgraph, name, signal), _difference)
        for title, seconds, name, signal in [
            ("wfm_rcv_pll at 384 kS/s", 200, "wfm_rcv_pll", signals.broadcast_fm),
            ("wfm_rcv at 384 kS/s", 500, "wfm_rcv", signals.broadcast_fm),
            ("tuner and nbfm_rx at 2.4 MS/s", 150, "nbfm_rx", signals.narrow_fm),
            ("nbfm_tx to 2.4 MS/s", 100, "nbfm_tx", signals.speech),
        ]
    ),
    *(
        Application(
            f"gr_satellites, {modulation} at {baud} baud",
            seconds,
            functools.partial(_satellite, modulation, baud),
            _frames,
            needs="gr_satellites",
        )
        for modulation, baud, seconds in [("BPSK", 1200, 1200), ("FSK", 9600, 600)]
    ),
]


def _processor_seconds(command: list, home: Path) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    # gr-satellites would upload what it decodes. Its own home keeps the user's settings out.
    environment = {**os.environ, "HOME": str(home), "GR_SATELLITES_SUBMIT_TLM": "0"}
    before = used()
    with open(home / "output", "wb") as output:
        words = list(map(str, command))
        done = subprocess.run(words, env=environment, stdout=output, stderr=subprocess.PIPE)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.decode(errors="replace"))
    return used() - before


def race(application: Application, places: Places, rounds: int, scale: float = 1) -> dict:
    """The two take turns, and each keeps its best."""
    with tempfile.TemporaryDirectory(prefix="fastconv-") as name:
        folder = Path(name)
        run = [places.programs / "fastconv", "run"]
        # In a new home, the stock FFT filters first spend a second on plans.
        _processor_seconds([*run, "--stock", *application.prepare(folder, 1)], folder)
        program = application.prepare(folder, application.seconds * scale)
        best, outputs = [np.inf, np.inf], [b"", b""]
        for _ in range(rounds):
            for index, command in enumerate(([*run, "--stock"], run)):
                best[index] = min(best[index], _processor_seconds([*command, *program], folder))
                outputs[index] = (folder / "output").read_bytes()
    return {
        "name": application.name,
        "signal_seconds": application.seconds * scale,
        "stock_seconds": best[0],
        "seconds": best[1],
        "ratio": best[0] / best[1],
        **application.compare(*outputs),
    }


def chosen(pattern: str) -> Iterator[Application]:
    for application in APPLICATIONS:
        installed = not application.needs or shutil.which(application.needs)
        if installed and re.search(pattern, application.name):
            yield application


def describe(row: dict) -> str:
    agreement = (
        f"{row['frames']} frames, stock {row['stock_frames']}"
        if "frames" in row
        else f"differs by {row['difference_db']} dB"
    )
    times = f"stock {row['stock_seconds']:6.2f} s  fastconv {row['seconds']:6.2f} s"
    return f"{row['name']:36} {times} {row['ratio']:5.1f}x  {agreement}"
