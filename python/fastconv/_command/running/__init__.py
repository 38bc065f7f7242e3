# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a Python script, a Python command or a .grc file with our filters in place of stock's.

  fastconv run receiver.py --freq 100.1e6
  fastconv run --report receiver.grc
  fastconv run --stock --report gr_satellites PicSat --wavfile pass.wav

All that follows PROGRAM is the program's own.
"""

import argparse
import json
import os
import shutil
import signal
import tempfile
from pathlib import Path

from ..places import Places
from . import commands, watcher

NAME = "run"
SUMMARY = "run a GNU Radio program with fast filters, with no edit"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stock", action="store_true", help="change nothing, for comparison")
    parser.add_argument(
        "--report", action="store_true", help="show at the end where the processor time went"
    )
    parser.add_argument("words", nargs=argparse.REMAINDER, metavar="PROGRAM [ARG ...]")
    parser.usage = "%(prog)s [--stock] [--report] PROGRAM [ARG ...]"
    parser.set_defaults(refuse=parser.error)


def run(options: argparse.Namespace, places: Places) -> None:
    """This process becomes the program, which so has its streams, signals and exit status."""
    words = options.words[options.words[:1] == ["--"] :]
    if not words:
        options.refuse("name the PROGRAM to run")
    program, *arguments = words
    is_flowgraph = program.lower().endswith(".grc")
    folder = Path(tempfile.mkdtemp(prefix="fastconv-")) if is_flowgraph or options.report else None
    try:
        search = [Path(__file__).parent / "hook"]
        if folder and is_flowgraph:
            command = commands.for_flowgraph(Path(program), folder, places)
            search.append(Path(program).resolve().parent)  # where GRC would have put it
        else:
            command = commands.for_program(program)
    except BaseException:
        if folder:
            shutil.rmtree(folder)
        raise

    settings = {
        "package_root": str(places.package_root),
        "accelerate": not options.stock,
        "notes": str(folder / watcher.NOTES) if folder and options.report else None,
        "pid": os.getpid(),
    }
    if folder:
        watcher.start(folder, options.report)
    for number in (signal.SIGPIPE, signal.SIGXFSZ):  # which Python ignores
        signal.signal(number, signal.SIG_DFL)
    environment = {
        **os.environ,
        **commands.prepended("PYTHONPATH", *search),
        "FASTCONV_RUN": json.dumps(settings),
    }
    os.execvpe(command[0], [*command, *arguments], environment)
