# SPDX-License-Identifier: GPL-3.0-or-later
"""A process beside the program: it times its threads, reports, and removes its folder.

From outside, it works however the program ends, and takes no turn at its interpreter.
"""

import contextlib
import json
import os
import shutil
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Iterator

from .report import Report

NOTES = "notes.jsonl"
_INTERVAL = 0.02  # seconds; at most this much of a thread's time is missed when it ends


def _name_and_seconds(task: str) -> tuple[str, float]:
    with open(f"{task}/stat", errors="replace") as file:
        before, _, after = file.read().rpartition(")")
    user, system = after.split()[11:13]
    return before.partition("(")[2], (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def _threads(pid: int) -> Iterator[tuple[int, str, float]]:
    for thread in sorted(map(int, os.listdir(f"/proc/{pid}/task"))):
        with contextlib.suppress(OSError):  # It has just ended.
            yield (thread, *_name_and_seconds(f"/proc/{pid}/task/{thread}"))


def _sample(pid: int, report: Report) -> None:
    """GNU Radio runs each block in a thread that is named after it."""
    with contextlib.suppress(OSError):
        program, report.process_seconds[pid] = _name_and_seconds(f"/proc/{pid}")
        namesakes: Counter[str] = Counter()
        for thread, name, seconds in _threads(pid):
            if name != program:
                report.add(thread, name, namesakes[name], seconds)
                namesakes[name] += 1


def _has_ended(pid: int, wait: float) -> bool:
    """Not every Python and kernel can wait for a process that is no child, so this looks."""
    time.sleep(wait)
    try:
        with open(f"/proc/{pid}/stat", "rb") as file:
            return file.read().rpartition(b")")[2].split()[0] == b"Z"
    except OSError:
        return True


def _watch(pid: int, notes: Path) -> None:
    report, pids, ended = Report(), {pid}, False
    with open(notes, "rb") as file:
        pending = b""
        while not ended:
            ended = _has_ended(pid, _INTERVAL)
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
    print(report, file=sys.stderr, flush=True)


def start(folder: Path, reporting: bool) -> None:
    """Returns in this process. The watcher is no child of it, and is out of reach of Ctrl-C."""
    pid = os.getpid()
    (folder / NOTES).touch()
    if child := os.fork():
        os.waitpid(child, 0)
        return
    try:
        os.setsid()
        if os.fork() == 0:
            try:
                os.closerange(0, 2)
                os.closerange(3, os.sysconf("SC_OPEN_MAX"))
                if reporting:
                    _watch(pid, folder / NOTES)
                else:
                    while not _has_ended(pid, 0.2):
                        pass
            finally:
                shutil.rmtree(folder)
    finally:
        os._exit(0)
