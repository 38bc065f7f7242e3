# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the manual page of the command, from its own options."""

import argparse
import sys
from typing import Iterator

from gnuradio.fastconv import __version__
from gnuradio.fastconv._command.program import build_parser


def escaped(text: str) -> str:
    text = text.strip().replace("\\", r"\e").replace("-", r"\-")
    lines = (".br\n" * line.startswith(" ") + rf"\&{line}" for line in text.splitlines())
    return "\n".join(".PP" if line == r"\&" else line for line in lines)


def options(parser: argparse.ArgumentParser) -> Iterator[str]:
    formatter = argparse.HelpFormatter(parser.prog)
    for action in parser._actions:
        if action.help and action.help != argparse.SUPPRESS and action.dest != "help":
            yield f".TP\n.B {escaped(formatter._format_action_invocation(action))}"
            yield escaped(formatter._expand_help(action))


def page(parser: argparse.ArgumentParser) -> Iterator[str]:
    yield f'.TH FASTCONV 1 "" "gr-fastconv {__version__}"'
    yield f".SH NAME\nfastconv \\- {parser.description}"
    yield ".SH SYNOPSIS\n.B fastconv\n.I COMMAND\n[options]"
    yield from options(parser)
    commands = next(each for each in parser._actions if isinstance(each.choices, dict))
    for name, command in dict(commands.choices or {}).items():
        yield f".SH FASTCONV {name.upper()}"
        yield escaped(" ".join(command.format_usage().split()[1:]))
        yield f".PP\n{escaped(command.description)}"
        yield from options(command)


if __name__ == "__main__":
    with open(sys.argv[1], "w") as file:
        print(*page(build_parser()), sep="\n", file=file)
