# SPDX-License-Identifier: GPL-3.0-or-later
"""Times whole programs under `fastconv run`, beside the plain command."""

import functools
import importlib.util
import json
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional

import numpy as np

from ...places import Places
from . import examples, gqrx, signals, timing

_HERE = Path(__file__).parent
_BATCH = "20ms"
_LARGE_BUFFERS = {"GR_CONF_DEFAULT_BUFFER_SIZE": "524288"}
_PACED_SECONDS = 5


class Application(NamedTuple):
    name: str
    seconds: float  # of signal
    prepare: Callable[[Path, float], list]  # writes the input; gives the program and arguments
    compare: Optional[Callable[[bytes, bytes], dict]]  # the stock output and ours; None if paced
    needs: tuple[str, ...] = ()  # programs or files
    warming: float = 3  # seconds, if paced
    stage: Callable[[Path], list] = lambda folder: []  # the words before any command


def _flowgraph(
    name: str, signal: Callable[[], np.ndarray], extra: list, folder: Path, seconds: float
) -> list:
    signal().tofile(folder / "input")
    return [sys.executable, _HERE / "flowgraphs.py", name, folder / "input", round(seconds), *extra]


def _compiled_chain(folder: Path, seconds: float) -> list:
    return ["fastconv-chain", 2.4 * seconds]


def _gqrx(folder: Path, seconds: float) -> list:
    signals.stereo_station().tofile(folder / "input")
    return ["gqrx"]


def _offline_with_a_screen(folder: Path) -> list:
    """Gqrx looks for radios on the network."""
    as_root = ["--map-root-user"] * (os.geteuid() != 0)
    return ["unshare", "--net", *as_root, sys.executable, _HERE / "gqrx.py", folder]


def _difference(stock: bytes, ours: bytes) -> dict:
    """After the first half, where a demodulator's input rises from rounding noise."""
    expected, actual = (np.frombuffer(data, np.float32).astype(float) for data in (stock, ours))
    later = slice(len(expected) // 2, len(expected))
    error = np.sum((actual[later] - expected[later]) ** 2) / np.sum(expected[later] ** 2)
    return {"difference_db": round(10 * np.log10(error + 1e-30))}


def _satellite(modulation: str, baud: int, extra: list, folder: Path, seconds: float) -> list:
    rate = 48_000
    signals.satellite(modulation, baud, seconds, rate).tofile(folder / "input")
    (folder / "test.yml").write_text(
        "{name: Test, norad: 99999, data: {Frames: unknown}, transmitters: {downlink: "
        f"{{frequency: 435.0e+6, modulation: {modulation}, baudrate: {baud},"
        " framing: AX.25 G3RUH, data: [Frames]}}}"
    )
    options = ["--rawfile", folder / "input", "--samp_rate", rate, "--hexdump"]
    options += ["--f_offset", 12_000] * (modulation == "BPSK")
    return ["gr_satellites", folder / "test.yml", *options, *extra]


def _frames(stock: bytes, ours: bytes) -> dict:
    return {"stock_frames": stock.count(b"\n0000: "), "frames": ours.count(b"\n0000: ")}


def _example(path: str, receiver: str, limit: list, folder: Path, seconds: float) -> list:
    """The example's own transmitter makes a recording, which its receiver gets at 1 MS/s."""
    write = [sys.executable, _HERE / "examples.py", examples.FOLDER / path, folder]
    rig = [sys.executable, _HERE / "example_rig.py", folder]
    if not (folder / "complex").exists():
        record = [*rig, 96_000, "--outputs", folder, "--record", receiver, *limit]
        for command in (write, record, [*write, "channels_channel_model_0"]):
            timing.whole_run(command, folder, {})
        (folder / "recording").rename(folder / "complex")
    return [*rig, round(seconds * 1e6), "--inputs", folder]


def _packets(sink: str, size: int, stock: bytes, ours: bytes) -> dict:
    counts = (json.loads(output.splitlines()[-1])[sink] // size for output in (stock, ours))
    return dict(zip(("stock_frames", "frames"), counts))


_EXAMPLES = [
    (
        "rx_ofdm.grc",
        5,
        ("digital/ofdm/rx_ofdm.grc", "blocks_throttle_0", []),
        ("blocks_tag_debug_1.0.byte", 96),
    ),
    (
        "packet_rx.grc",
        10,
        ("digital/packet/packet_loopback_hier.grc", "blocks_multiply_const_vxx_0", ["--limit", 2]),
        ("packet_rx_0.pkt out.messages", 1),
    ),
]
_FLOWGRAPHS = [
    ("wfm_rcv_pll at 384 kS/s", 200, "wfm_rcv_pll", signals.broadcast_fm),
    ("wfm_rcv at 384 kS/s", 500, "wfm_rcv", signals.broadcast_fm),
    ("tuner and nbfm_rx at 2.4 MS/s", 150, "nbfm_rx", signals.narrow_fm),
    ("nbfm_tx to 2.4 MS/s", 100, "nbfm_tx", signals.speech),
]
_SATELLITES = [
    (f"gr_satellites, {modulation} at {baud} baud", seconds, (modulation, baud))
    for modulation, baud, seconds in [("BPSK", 1200, 1200), ("FSK", 9600, 600)]
]
_SCANNER = "three tuners at 2.4 MS/s"
_partial = functools.partial

APPLICATIONS = [
    *(
        Application(title, seconds, _partial(_flowgraph, name, signal, []), _difference)
        for title, seconds, name, signal in [
            *_FLOWGRAPHS,
            (_SCANNER, 100, "scanner_behind_two_blocks", lambda: signals.three_stations().conj()),
            ("8 sources and a synthesizer", 50, "synthesizer", signals.broadcast_fm),
        ]
    ),
    Application("compiled chain at 2.4 MS/s", 100, _compiled_chain, _difference),
    *(
        Application(title, seconds, _partial(_satellite, *kind, []), _frames, ("gr_satellites",))
        for title, seconds, kind in _SATELLITES
    ),
    *(
        Application(
            f"GNU Radio's {name}",
            seconds,
            _partial(_example, *flowgraph),
            _partial(_packets, *decoded),
            (str(examples.FOLDER / flowgraph[0]),),
        )
        for name, seconds, flowgraph, decoded in _EXAMPLES
    ),
    *(
        Application(f"{title}, paced", 60, _partial(_flowgraph, name, signal, ["paced"]), None)
        for title, _, name, signal in [
            *_FLOWGRAPHS,
            (_SCANNER, 0, "scanner", signals.three_stations),
            ("60,000-tap fft_filter at 2.4 MS/s", 0, "long_fft_filter", signals.narrow_fm),
        ]
    ),
    *(
        Application(
            f"{title}, paced",
            60,
            _partial(_satellite, *kind, ["--throttle"]),
            None,
            ("gr_satellites",),
            5,
        )
        for title, _, kind in _SATELLITES
    ),
    Application(
        "Gqrx, stereo FM at 2.4 MS/s, paced", 60, _gqrx, None, gqrx.NEEDS, 8, _offline_with_a_screen
    ),
]


def race(application: Application, places: Places, rounds: int, scale: float = 1) -> dict:
    """The contenders take turns, and each keeps its best. Paced, seconds are those of a second."""
    run = [places.programs / "fastconv", "run"]
    contenders: dict[str, tuple[list, dict]] = {"stock_": ([], {})}
    contenders |= {"large_buffers_": ([], _LARGE_BUFFERS), "": (run, {})}
    if not application.compare:
        contenders["batch_"] = [*run, "--batch", _BATCH], {}
    path = {"PATH": f"{places.programs}{os.pathsep}{os.getenv('PATH', os.defpath)}"}
    row: dict = {"name": application.name}
    outputs = {}
    with tempfile.TemporaryDirectory(prefix="fastconv-") as name:
        folder = Path(name)
        if application.compare:
            # In a new home, the stock FFT filters first spend a second on plans.
            timing.whole_run(application.prepare(folder, 1), folder, path)
            row["signal_seconds"] = application.seconds * scale
        program = application.prepare(folder, row.get("signal_seconds", application.seconds))
        for _ in range(rounds):
            for who, (words, variables) in contenders.items():
                job = [*application.stage(folder), *words, *program], folder, {**path, **variables}
                seconds = (
                    timing.whole_run(*job)
                    if application.compare
                    else timing.steady_share(*job, application.warming, _PACED_SECONDS * scale)
                )
                row[f"{who}seconds"] = min(row.get(f"{who}seconds", np.inf), seconds)
                outputs[who] = (folder / "output").read_bytes()
    for who in list(contenders)[1:]:
        row[f"{who}ratio"] = row["stock_seconds"] / row[f"{who}seconds"]
    if application.compare:
        return {**row, **application.compare(outputs["stock_"], outputs[""])}
    return {**row, **{f"{who}lag_ms": timing.lag_ms(output) for who, output in outputs.items()}}


def _is_installed(program: str) -> bool:
    """Debian's gr_satellites is no use to a conda environment's Python."""
    if program == "gr_satellites" and not importlib.util.find_spec("satellites"):
        return False
    return shutil.which(program) is not None or os.path.isfile(program)


def chosen(pattern: str) -> Iterator[Application]:
    for application in APPLICATIONS:
        if all(map(_is_installed, application.needs)) and re.search(pattern, application.name):
            yield application


def describe(row: dict) -> str:
    gains = f"large buffers {row['large_buffers_ratio']:4.1f}x  fastconv {row['ratio']:4.1f}x"
    if "batch_ratio" in row:
        cost, detail = (
            f"{row['stock_seconds']:8.1%}",
            f"--batch {_BATCH} {row['batch_ratio']:4.1f}x",
        )
        if row["lag_ms"] is not None:
            lags = (row[f"{who}lag_ms"] for who in ("stock_", "large_buffers_", "", "batch_"))
            detail += f"  lags {', '.join(f'{lag:.1f}' for lag in lags)} ms"
    else:
        cost = f"{row['stock_seconds']:6.2f} s"
        detail = (
            f"{row['frames']} frames, stock {row['stock_frames']}"
            if "frames" in row
            else f"differs by {row['difference_db']} dB"
        )
    return f"{row['name']:40} stock {cost}  {gains}  {detail}"
