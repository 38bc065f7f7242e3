# SPDX-License-Identifier: GPL-3.0-or-later
"""Shows the versions and the instruction set, and whether Python and GRC will find the blocks."""

import argparse
import os
import platform
import shlex
import site
import sys
from pathlib import Path
from typing import Iterable

from gnuradio import fastconv, gr

from .._fastconv import _why_buffers_are_fixed
from .places import Places

SUMMARY = "show versions and places, and check the installation"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """There are none."""


def _searched(variable: str, built_in: Iterable[str]) -> set[Path]:
    given = os.environ.get(variable, "").split(os.pathsep)
    return {Path(path).expanduser().resolve() for path in (*given, *built_in) if path}


def _grc_folders() -> set[Path]:
    preferences = gr.prefs()
    configured = [
        preferences.get_string("grc", name, "")
        for name in ("local_blocks_path", "global_blocks_path")
    ]
    configured.append(f"{gr.prefix()}/share/gnuradio/grc/blocks")
    return _searched("GRC_BLOCKS_PATH", os.pathsep.join(configured).split(os.pathsep))


def _fix(who: str, variable: str, folder: Path) -> str:
    return (
        f"\n{who} will not find it there. Add this to your shell's profile:\n"
        f"    export {variable}={shlex.quote(str(folder))}${{{variable}:+:${variable}}}"
    )


def run(options: argparse.Namespace, places: Places) -> None:
    print(f"gr-fastconv       {fastconv.__version__}")
    print(f"GNU Radio         {gr.version()}")
    print(f"Python            {platform.python_version()}, {sys.executable}")
    print(f"instruction set   {fastconv.simd_target()} (of {', '.join(fastconv.simd_targets())})")
    fixed = _why_buffers_are_fixed()
    print("stream buffers   ", f"stay GNU Radio's own: {fixed}" if fixed else "follow the rate")
    print(f"Python package    {places.package_root / 'gnuradio' / 'fastconv'}")
    print(f"GRC blocks        {places.grc_blocks}")
    print(f"examples          {places.examples}")

    sites = [*site.getsitepackages(), site.getusersitepackages()]
    if places.package_root not in _searched("PYTHONPATH", sites):
        print(_fix("Python", "PYTHONPATH", places.package_root))
    if not _grc_folders() & {places.grc_blocks, *places.grc_blocks.parents}:
        print(_fix("GRC", "GRC_BLOCKS_PATH", places.grc_blocks))
