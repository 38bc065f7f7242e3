# SPDX-License-Identifier: GPL-3.0-or-later
"""The two ways to a stand-in: Python's classes, and the preloaded make() functions."""

import os
import subprocess
import sys

import pmt
import pytest
from gnuradio import fastconv

from streams import BUILD

PRELOAD = BUILD / "lib/libfastconv-preload.so"
AS_COMPILED = os.getenv("LD_PRELOAD") == str(PRELOAD)
as_a_script = pytest.mark.skipif(AS_COMPILED, reason="this is about Python's own classes")


def accelerate(on):
    """With the switch alone, the stock classes still call make(), and that is preloaded."""
    (fastconv._fastconv._accelerate if AS_COMPILED else fastconv.accelerate)(on, 0, False)


def both(make):
    """The stock block and its stand-in."""
    accelerate(False)
    stock = make()
    accelerate(True)
    try:
        return stock, make()
    finally:
        accelerate(False)


def is_ours(block):
    return "taps" in map(str, pmt.to_python(getattr(block, "pfb", block).message_ports_in()))


def run_as_compiled(test_file):
    words = sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", test_file
    subprocess.run(words, env={**os.environ, "LD_PRELOAD": str(PRELOAD)}, check=True)
