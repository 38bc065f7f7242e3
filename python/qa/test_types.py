# SPDX-License-Identifier: GPL-3.0-or-later
"""The stubs and the manual page, which the build writes."""

import ast
import os
import re
import subprocess
import sys

import pytest
from gnuradio import fastconv

from streams import BUILD, ROOT

STUBS = BUILD / "python/gnuradio/fastconv/_fastconv"


def public(names):
    return {name for name in names if not name.startswith("_")}


@pytest.mark.parametrize("stub", ["__init__", "kernel"])
def test_the_stubs_have_every_name(stub):
    def defined(node):
        return {each.name: each for each in node.body if hasattr(each, "name")}

    module = getattr(fastconv._fastconv, "kernel") if stub == "kernel" else fastconv._fastconv
    nodes = defined(ast.parse((STUBS / f"{stub}.pyi").read_text()))
    assert public(nodes) == public(vars(module)) - {"kernel"}
    for name, node in nodes.items():
        if isinstance(node, ast.ClassDef):
            own = vars(getattr(module, name))
            assert public(defined(node)) == public(n for n in own if callable(own[n])), name


def test_help_shows_real_types():
    assert "decimation: int, taps: numpy.typing.ArrayLike, method: str" in (
        fastconv.fir_filter_ccf.__init__.__doc__
    )


def test_help_describes_every_argument():
    for name, block in vars(fastconv.kernel).items():
        if isinstance(block, type) and issubclass(block, fastconv.kernel.filter):
            if name[0] != "_" and block.__subclasses__() == []:
                arguments = set(re.findall(r", (\w+): ", block.__init__.__doc__))
                assert arguments <= set(re.findall(r"^(\w+): ", block.__doc__, re.M)), name
                assert arguments and "Raises ValueError" in block.__doc__


def test_the_examples_fit_the_stubs_and_a_mistake_does_not(tmp_path):
    wrong = tmp_path / "wrong.py"
    wrong.write_text("from gnuradio import fastconv\nfastconv.kernel.fir_filter_ccf('2', [1])\n")
    files = [*STUBS.glob("*.pyi"), *(ROOT / "examples").glob("*.py"), wrong]
    options = ["--follow-imports=silent", "--ignore-missing-imports", "--no-site-packages"]
    said = subprocess.run(
        [sys.executable, "-m", "mypy", *options, *files],
        cwd=tmp_path,
        env={**os.environ, "MYPYPATH": str(BUILD / "python")},
        capture_output=True,
        text=True,
    ).stdout.splitlines()
    # GNU Radio itself has no stubs.
    errors = [line for line in said if "error:" in line and 'Module "gnuradio"' not in line]
    assert len(errors) == 1 and "wrong.py:2" in errors[0], errors


def test_the_manual_page_has_the_options():
    page = (BUILD / "python/fastconv.1").read_text().replace("\\-", "-")
    assert all(word in page for word in ("--batch TIME", "--lowpass", "--kind", "FASTCONV INFO"))
