# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line that starts a program, in a Python that has GNU Radio."""

import contextlib
import os
import re
import shutil
import stat
import sys
from pathlib import Path
from typing import Any

from ..places import Places

_FINDS_GNURADIO = (
    "import importlib.util as u, sys;"
    f"sys.exit(sys.version_info[:2] != {sys.version_info[:2]} or not u.find_spec('gnuradio.gr'))"
)


def prepended(variable: str, *folders: Path) -> dict[str, str]:
    paths = [*map(str, folders), os.environ.get(variable, "")]
    return {variable: os.pathsep.join(filter(None, paths))}


def _call(command: list[str], **options: Any) -> Any:
    import subprocess  # Most programs start without it, and sooner.

    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, **options)


def _is_python(word: str) -> bool:
    return re.fullmatch(r"python[\d.]*", Path(word).name) is not None


def _interpreter(first_line: list[str]) -> list[str]:
    """The script's own, which may be that of a virtual environment, if it can load our blocks."""
    at = next((index for index, word in enumerate(first_line) if _is_python(word)), None)
    if at is None:
        return [sys.executable]
    python = shutil.which(first_line[at]) or sys.executable
    if python != sys.executable:
        probe = [python, "-c", _FINDS_GNURADIO]
        if _call(probe).returncode != 0:
            python = sys.executable
    # These three flags would keep Python from loading the hook.
    flags = [re.sub("[EIS]", "", f) if f[1:].isalpha() else f for f in first_line[at + 1 :]]
    return [python, *(flag for flag in flags if flag != "-")]


def _links_gnuradio(path: str) -> bool:
    """Directly, or through its libraries."""
    if shutil.which("ldd") is None:
        return True
    return b"libgnuradio-runtime" in _call(["ldd", path]).stdout


def _privilege(path: str) -> str:
    """What makes the dynamic linker ignore LD_PRELOAD when this user runs the program."""
    status = os.stat(path)
    if os.statvfs(path).f_flag & os.ST_NOSUID:
        return ""
    if status.st_mode & stat.S_ISUID and status.st_uid != os.getuid():
        return "setuid"
    if status.st_mode & stat.S_ISGID and status.st_gid != os.getgid():
        return "setgid"
    with contextlib.suppress(OSError):
        if os.getxattr(path, "security.capability") and os.getuid() != 0:
            return "given capabilities by setcap"
    return ""


def _limit_of_preloading(path: str) -> str:
    if privilege := _privilege(path):
        return f"is {privilege}, so Linux preloads nothing into it, and its filters stay stock"
    if not (_is_python(path) or _links_gnuradio(os.path.abspath(path))):
        return "does not link GNU Radio, so only what it loads or starts later can be faster"
    return ""


def for_program(program: str, quietly: bool = True) -> list[str]:
    path = program if os.path.isfile(program) else shutil.which(program)
    if path is None:
        raise ValueError(f"{program} is no file, and no command on the PATH")
    with open(path, "rb") as file:
        head = file.readline(4096)
    first_line = os.fsdecode(head[2:]).split() if head.startswith(b"#!") else []
    compiled = head.startswith(b"\x7fELF")
    if compiled and not quietly and (limit := _limit_of_preloading(path)):
        print(f"fastconv: {program} {limit}", file=sys.stderr)
    if compiled or (first_line and not any(map(_is_python, first_line))):
        return [os.path.abspath(path)]  # What it starts finds the hook and the library.
    return [*_interpreter(first_line), path]


def for_flowgraph(flowgraph: Path, folder: Path, places: Places) -> list[str]:
    """Generates its Python in `folder`, and leaves the user's own folder alone."""
    flowgraph.open("rb").close()
    done = _call(
        [*for_program("grcc"), "--output", str(folder), str(flowgraph.resolve())],
        env={
            **os.environ,
            **prepended("GRC_BLOCKS_PATH", places.grc_blocks),
            **prepended("PYTHONPATH", places.package_root, flowgraph.resolve().parent),
        },
        text=True,
    )
    if done.returncode != 0:
        said = done.stdout + done.stderr
        cause = said.partition("errors from flowgraph:")[2] or said.strip().splitlines()[-1]
        raise ValueError(f"GRC cannot compile {flowgraph}: {cause.split('*' * 10)[0][:300]}")
    scripts = [path for path in folder.glob("*.py") if path.stat().st_mode & 0o100]
    if not scripts:
        raise ValueError(f"{flowgraph} is a hierarchical block or C++, not a Python program")
    return [sys.executable, str(scripts[0])]
