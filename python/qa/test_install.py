# SPDX-License-Identifier: GPL-3.0-or-later
"""Installs to a temporary prefix and uses the result from outside the checkout."""

import os
import re
import shutil
import subprocess
import sys

import gnuradio
import numpy as np
import pytest
from gnuradio import gr

from streams import BUILD, ROOT


def call(*command, cwd, **extra):
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
    done = subprocess.run(
        command, cwd=cwd, env={**environment, **extra}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    call("cmake", "--install", BUILD, "--prefix", folder, cwd=folder)
    return folder


def test_the_command_needs_no_environment(prefix, tmp_path):
    np.ones(1000, np.float32).tofile(tmp_path / "in.f32")
    call(
        prefix / "bin/fastconv",
        "filter",
        "in.f32",
        "out.f32",
        "--rate",
        "1000",
        "--lowpass",
        "100",
        "--transition",
        "50",
        cwd=tmp_path,
    )
    assert np.allclose(np.fromfile(tmp_path / "out.f32", np.float32)[100:], 1)


STOCK_PROGRAM = """from gnuradio import channels, filter
channels.channel_model()
print(filter.fir_filter_fff(1, [1, 2, 3]).history())"""


def test_a_prefix_with_a_colon_is_named_in_one_line(prefix, tmp_path):
    command = shutil.copytree(prefix, tmp_path / "a:b", symlinks=True) / "bin/fastconv"
    words = command, "run", sys.executable, "-c", STOCK_PROGRAM
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    assert done.stdout == "3\n" and done.stderr.count("\n") == 1 and "colon" in done.stderr


def test_python_imports_the_package(prefix, tmp_path):
    root = next(prefix.glob("lib/**/gnuradio/fastconv/__init__.py")).parents[2]
    script = f"""if True:
        import gnuradio
        assert "{root}/gnuradio" in gnuradio.__path__
        gnuradio.__path__.reverse()  # past any copy that is installed beside GNU Radio
        from gnuradio import fastconv
        print(fastconv.__file__)"""
    assert call(sys.executable, "-c", script, cwd=tmp_path, PYTHONPATH=str(root)).startswith(
        str(root)
    )


def test_the_build_comes_before_an_installed_copy():
    assert gnuradio.__path__[0] == str(BUILD / "python/gnuradio")


def test_the_grc_blocks_are_installed(prefix):
    installed = {path.name for path in (prefix / "share/gnuradio/grc/blocks").iterdir()}
    assert installed == {f"fastconv_{p.stem}.block.yml" for p in (ROOT / "grc/blocks").iterdir()}


def test_the_library_exports_only_its_interface(prefix):
    library = next(prefix.glob("lib*/**/libgnuradio-fastconv.so"))
    symbols = call("nm", "--dynamic", "--defined-only", "--demangle", library, cwd=prefix)
    for line in symbols.splitlines():
        assert re.search(r" gr::fastconv::|_init$|_fini$", line), line
        assert not re.search(
            r"fastconv::(simd|fir|iir|integer|resampling|tuning|banks|scheduler)::"
            r"|::(impl|streaming|algorithm)::",
            line,
        ), line


@pytest.mark.skipif(gr.prefix() != "/usr", reason="GNU Radio is not the system's")
@pytest.mark.skipif(not shutil.which("dpkg-deb"), reason="this is no Debian system")
def test_the_debian_package(tmp_path):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("gr-fastconv_*.deb")
    depends = call("dpkg-deb", "--field", package, "Depends", cwd=tmp_path)
    for name in (
        "gnuradio,",
        "libgnuradio-runtime",
        "libfftw3",
        "python3-scipy",
        "python3-soundfile",
    ):
        assert name in depends
    assert "py3clean" in call("dpkg-deb", "--info", package, "prerm", cwd=tmp_path)
    call("dpkg-deb", "--extract", package, "root", cwd=tmp_path)
    (command,) = tmp_path.glob("root/**/bin/fastconv")
    assert str(tmp_path / "root") in call(command, "info", cwd=tmp_path)


def test_a_program_builds_with_find_package(prefix, tmp_path):
    source = prefix / "share/gnuradio/examples/fastconv/cpp"
    call(
        "cmake",
        "-S",
        source,
        "-B",
        ".",
        "-G",
        "Ninja",
        f"-DCMAKE_PREFIX_PATH={prefix}",
        cwd=tmp_path,
    )
    call("cmake", "--build", ".", cwd=tmp_path)
    assert call(tmp_path / "moving_sum", cwd=tmp_path) == "kernel: 1 3 6 9\nblock: 1 3 6 9 7 4\n"
