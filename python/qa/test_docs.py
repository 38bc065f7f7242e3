# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the code in the manual, and follows its links."""

import re
import subprocess

import numpy as np
import pytest
from scipy import signal

from streams import BUILD, PLAIN_PATH, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def listings(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@every_page
def test_the_python_runs(page, tmp_path, monkeypatch, capsys):
    """A comment after print() is what it must print."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in listings(page, "python"):
        exec(code, names)
        assert capsys.readouterr().out.splitlines() == re.findall(
            r"^print\(.*\)  # (.*)", code, re.M
        )


@every_page
def test_the_commands_run(page, tmp_path):
    np.random.default_rng(0).integers(100, 156, 20_000, np.uint8).tofile(tmp_path / "in.cu8")
    np.savetxt(tmp_path / "taps.csv", [0.25, 0.5, 0.25])
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    np.savetxt(tmp_path / "ellip.csv", signal.ellip(6, 0.5, 60, 0.2, output="sos"), delimiter=",")
    for listing in listings(page, "console"):
        for command in re.findall(r"^\$ (.*)", listing, re.MULTILINE):
            environment = {"PATH": f"{BUILD / 'bin'}:{PLAIN_PATH}", "HOME": str(tmp_path)}
            subprocess.run(command, shell=True, check=True, cwd=tmp_path, env=environment)


def test_the_cpp_compiles():
    code = "".join(listing for page in PAGES for listing in listings(page, "cpp"))
    command = ["c++", "-std=c++17", "-fsyntax-only", "-I", ROOT / "include", "-x", "c++", "-"]
    assert code and subprocess.run(command, input=code, text=True).returncode == 0


@every_page
def test_the_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target
