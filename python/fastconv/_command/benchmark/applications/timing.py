# SPDX-License-Identifier: GPL-3.0-or-later
"""The processor time of other programs."""

import contextlib
import os
import resource
import statistics
import subprocess
import time
from pathlib import Path
from typing import Optional


def _start(command: list, home: Path, variables: dict[str, str]) -> subprocess.Popen:
    # gr-satellites would upload what it decodes. Its own home keeps the user's settings out.
    environment = {**os.environ, "HOME": str(home), "GR_SATELLITES_SUBMIT_TLM": "0", **variables}
    with open(home / "output", "wb") as output, open(home / "errors", "wb") as errors:
        return subprocess.Popen(
            list(map(str, command)), env=environment, stdout=output, stderr=errors
        )


def _failure(home: Path) -> RuntimeError:
    return RuntimeError((home / "errors").read_text(errors="replace")[-500:] or "a program ended")


def whole_run(command: list, home: Path, variables: dict[str, str]) -> float:
    """In seconds, start-up included."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    if _start(command, home, variables).wait() != 0:
        raise _failure(home)
    return used() - before


def _thread_seconds(pid: int) -> tuple[float, int]:
    """Of all threads but the first, which is the window's or Python's; and how many they are."""
    threads = [task for task in Path(f"/proc/{pid}/task").iterdir() if task.name != str(pid)]
    nanoseconds = 0
    for task in threads:
        with contextlib.suppress(OSError):
            nanoseconds += int((task / "schedstat").read_text().split()[0])
    return nanoseconds / 1e9, len(threads)


def steady_share(
    command: list, home: Path, variables: dict[str, str], warming: float, seconds: float
) -> float:
    """Of one core, for a program that runs in real time."""
    process = _start(command, home, variables)
    try:
        time.sleep(warming)
        began, (before, _) = time.monotonic(), _thread_seconds(process.pid)
        time.sleep(seconds)
        elapsed, (after, threads) = time.monotonic() - began, _thread_seconds(process.pid)
        if process.poll() is not None or threads < 3:
            raise _failure(home)
        return (after - before) / elapsed
    finally:
        process.kill()
        process.wait()


def lag_ms(output: bytes) -> Optional[float]:
    """The mean of the later half, if the program prints its lags."""
    lags = [float(line[4:]) for line in output.splitlines() if line.startswith(b"lag ")]
    return 1000 * statistics.mean(lags[len(lags) // 2 :]) if lags else None
