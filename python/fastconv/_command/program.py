# SPDX-License-Identifier: GPL-3.0-or-later
"""Chooses the subcommand, and turns every failure into one line and an exit status."""

import argparse
import importlib
import re
import signal
import sys
import warnings
from typing import Any, NoReturn

from .places import Places

_MODULES = {
    "run": "running",
    "filter": "filtering",
    "inspect": "inspecting",
    "bench": "benchmark",
    "info": "info",
}


class OneLineParser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would stop working when a like option is added.
        super().__init__(allow_abbrev=False, **options)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # so that -325e3 is no option

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def build_parser(chosen: str = "") -> argparse.ArgumentParser:
    """With a `chosen` command, the others are not loaded."""
    parser = OneLineParser(prog="fastconv", description="Fast filters for GNU Radio.")
    if chosen not in _MODULES:
        from gnuradio.fastconv import __version__

        parser.add_argument("--version", action="version", version=f"fastconv {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in [chosen] if chosen in _MODULES else _MODULES:
        module = importlib.import_module(f".{_MODULES[name]}", __package__)
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=module.__doc__,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    words = re.sub(r'\b(kind|name)="([^"]+)"', r"--\1 \2", " ".join(str(error).split()))
    return words or type(error).__name__


def warn(message: Any, *details: Any) -> None:
    print(f"fastconv: {describe(message)}", file=sys.stderr)


def interrupt(number: int, frame: object) -> NoReturn:
    raise KeyboardInterrupt


def main(places: Places) -> int:
    arguments = build_parser(*sys.argv[1:2]).parse_args()
    setattr(warnings, "showwarning", warn)
    signal.signal(signal.SIGTERM, interrupt)
    try:
        arguments.run(arguments, places)
    except KeyboardInterrupt as interruption:
        print("; ".join(["fastconv: interrupted", *interruption.args]), file=sys.stderr)
        return 128 + signal.SIGINT
    except (ValueError, OSError, RuntimeError, MemoryError) as error:
        print(f"fastconv: {describe(error)}", file=sys.stderr)
        return 1
    return 0
