# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a GNU Radio program with our filters in place of the stock ones.

  fastconv run receiver.py --freq 100.1e6
  fastconv run --batch 20ms gqrx
  fastconv run --report receiver.grc
  fastconv run --stock --report gr_satellites PicSat --wavfile pass.wav

PROGRAM is a script, a compiled program or a .grc file. All that follows it is its own.
"""

import argparse
import os
import re
import shutil
import signal
import sys
from pathlib import Path
from typing import Optional

from ..places import Places
from . import commands

SUMMARY = "run a GNU Radio program with fast filters, with no edit"


def _milliseconds(text: str) -> float:
    parts = re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][-+]?\d+)? *(s|ms|us|µs|)", text.strip())
    scale = {"": 1000, "s": 1000, "ms": 1}.get(parts[3], 0.001) if parts else 0
    if not parts or (value := float(parts[1] + (parts[2] or "")) * scale) > 1000:
        raise argparse.ArgumentTypeError(f"is {text}, but must be a time up to 1 s, such as 20ms")
    return value


def add_arguments(parser: argparse.ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group().add_argument
    either("--stock", action="store_true", help="change nothing, for comparison")
    either(
        "--batch",
        type=_milliseconds,
        metavar="TIME",
        help="work in batches of this time, such as 20ms: less processor time, but that much lag",
    )
    either(
        "--stock-buffers",
        action="store_true",
        help="change only the filters, and leave every buffer as GNU Radio makes it",
    )
    parser.add_argument(
        "--report", action="store_true", help="show at the end where the processor time went"
    )
    parser.add_argument("words", nargs=argparse.REMAINDER, metavar="PROGRAM [ARG ...]")
    modes = "[--stock | --batch TIME | --stock-buffers]"
    parser.usage = f"%(prog)s {modes} [--report] PROGRAM [ARG ...]"
    parser.set_defaults(refuse=parser.error)


def _preloading(places: Places) -> dict[str, str]:
    library, variables = places.libraries / "libfastconv-preload.so", {}
    if " " in str(library):  # which would end a name in LD_PRELOAD
        variables, library = commands.prepended("LD_LIBRARY_PATH", library.parent), Path(
            library.name
        )
    variables["LD_PRELOAD"] = f"{os.getenv('LD_PRELOAD', '')} {library}".strip()
    # AddressSanitizer would end a program that has any library ahead of its own.
    variables["ASAN_OPTIONS"] = f"verify_asan_link_order=0:{os.getenv('ASAN_OPTIONS', '')}"
    return variables


def _environment(
    options: argparse.Namespace, places: Places, search: list[Path], notes: Optional[Path]
) -> dict[str, str]:
    """The hook and the preloaded library read these, in the program and in all its children."""
    if ":" in f"{places.libraries}{places.package_root}":  # which would end a name in any path
        cause = f"nothing can be preloaded from a path with a colon, such as {places.libraries}"
        print(f"fastconv: the filters stay stock: {cause}", file=sys.stderr)
        return dict(os.environ)
    settings = {
        "FASTCONV_PACKAGE_ROOT": places.package_root,
        "FASTCONV_STOCK": options.stock or None,
        "FASTCONV_BATCH_MS": options.batch,
        "FASTCONV_STOCK_BUFFERS": options.stock_buffers or None,
        "FASTCONV_NOTES": notes,
        "FASTCONV_PID": os.getpid(),
    }
    return {
        **{name: value for name, value in os.environ.items() if name not in settings},
        **{name: str(value) for name, value in settings.items() if value is not None},
        **commands.prepended("PYTHONPATH", *search),
        **_preloading(places),
    }


def run(options: argparse.Namespace, places: Places) -> None:
    """This process becomes the program, which so has its streams, signals and exit status."""
    words = options.words[options.words[:1] == ["--"] :]
    if not words:
        options.refuse("name the PROGRAM to run")
    program, *arguments = words
    is_flowgraph = program.lower().endswith(".grc")
    search, notes = [Path(__file__).parent / "hook"], None
    if not is_flowgraph:
        command = commands.for_program(program, quietly=options.stock)
    if is_flowgraph or options.report:
        from . import watcher

        folder = watcher.make_folder()
        if is_flowgraph:
            try:
                command = commands.for_flowgraph(Path(program), folder, places)
            except BaseException:
                shutil.rmtree(folder)
                raise
            search.append(Path(program).resolve().parent)  # where GRC would have put it
        advise_batches = not (options.batch or options.stock_buffers)
        notes = watcher.start(folder, options.report, advise_batches)

    for number in (signal.SIGPIPE, signal.SIGXFSZ):  # which Python ignores
        signal.signal(number, signal.SIG_DFL)
    os.execvpe(command[0], [*command, *arguments], _environment(options, places, search, notes))
