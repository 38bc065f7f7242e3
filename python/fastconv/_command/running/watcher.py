# SPDX-License-Identifier: GPL-3.0-or-later
"""A process beside the program: it times its threads, reports, and removes its folder.

From outside, it works however the program ends, and takes no turn at its interpreter.
"""

import contextlib
import json
import os
import shutil
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Optional

from .report import Report, Usage

_INTERVAL = 0.01  # seconds; about this much of a thread's time is missed when it ends
_OWN_SHARE = 0.05  # of a core, at most


def _read(path: str) -> bytes:
    file = os.open(path, os.O_RDONLY)
    try:
        return os.read(file, 1024)
    finally:
        os.close(file)


def _status(task: str) -> list[bytes]:
    return _read(f"{task}/stat").rpartition(b")")[2].split()


def _usage(task: str) -> Usage:
    try:
        nanoseconds, _, turns = _read(f"{task}/schedstat").split()
        return Usage(int(nanoseconds) / 1e9, int(turns))
    except FileNotFoundError:  # Some kernels count only in ticks.
        return Usage(sum(map(int, _status(task)[11:13])) / os.sysconf("SC_CLK_TCK"), 0)


def _sample(pid: int, report: Report) -> None:
    """GNU Radio runs each block in a thread that is named after it."""
    with contextlib.suppress(OSError):
        program = _read(f"/proc/{pid}/comm")
        namesakes: Counter[bytes] = Counter()
        for thread in sorted(map(int, os.listdir(f"/proc/{pid}/task"))):
            with contextlib.suppress(OSError):  # It has just ended.
                task = f"/proc/{pid}/task/{thread}"
                if (name := _read(f"{task}/comm")) != program:
                    report.add(thread, os.fsdecode(name[:-1]), namesakes[name], _usage(task))
                    namesakes[name] += 1
        its_clock = ~pid << 3 | 2  # as clock_getcpuclockid() makes it
        report.process_seconds[pid] = time.clock_gettime(its_clock)


def _has_ended(pid: int, wait: float) -> bool:
    """Not every Python and kernel can wait for a process that is no child, so this looks."""
    time.sleep(wait)
    try:
        return _status(f"/proc/{pid}")[0] == b"Z"
    except OSError:
        return True


def _watch(pid: int, notes: Path, report: Report) -> None:
    pids, ended, spent = {pid}, False, 0.0
    with open(notes, "rb") as file:
        pending = b""
        while not ended:
            ended = _has_ended(pid, max(_INTERVAL, spent / _OWN_SHARE))
            began = time.process_time()
            *lines, pending = (pending + file.read()).split(b"\n")
            for note in map(json.loads, lines):
                pids.add(note.get("pid", pid))
                report.blocks.update(
                    (name, n, held_as) for name, n, held_as in note.get("blocks", ())
                )
                report.kinds.update(note.get("kinds", ()))
                ended |= "ended" in note
            for each in pids:
                _sample(each, report)
            spent = time.process_time() - began
    print(report, file=sys.stderr, flush=True)


def make_folder() -> Path:
    return Path(tempfile.mkdtemp(prefix="fastconv-"))


def start(folder: Path, reporting: bool, advise_batches: bool) -> Optional[Path]:
    """Returns in this process, with the file for the program's notes if it is `reporting`.

    The watcher is no child of it, and is out of reach of Ctrl-C.
    """
    pid, notes = os.getpid(), folder / "notes.jsonl"
    notes.touch()
    if child := os.fork():
        os.waitpid(child, 0)
        return notes if reporting else None
    try:
        os.setsid()
        if os.fork() == 0:
            try:
                os.closerange(0, 2)
                os.closerange(3, os.sysconf("SC_OPEN_MAX"))
                if reporting:
                    _watch(pid, notes, Report(advise_batches))
                else:
                    while not _has_ended(pid, 0.2):
                        pass
            finally:
                shutil.rmtree(folder)
    finally:
        os._exit(0)
