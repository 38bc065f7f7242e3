# SPDX-License-Identifier: GPL-3.0-or-later
"""The table of where a program's processor time went."""

import contextlib
import functools
import importlib
import os
import re
import time
from collections import defaultdict
from typing import NamedTuple

_OURS, _STOCK = "fastconv", "stock filter"
_OUR_THREAD = re.compile(r"fc(\d+):(.*)")
_NAME_LIMIT = 15  # of a thread, in Linux
_STOCK_FILTER = re.compile(
    "(interp_)?fir_f|fft_filter|iir_filter|freq_xlating|rational_res|pfb_(?!clock)|mmse_res"
    "|dc_blocker|hilbert|filter_delay|single_pole|filterbank|ival_decim"
)

# Batches help a program that mostly sleeps, but wakes often for little work.
_MANY_WAKE_UPS = 1000  # a second
_LITTLE_WORK = 200e-6  # seconds


class Usage(NamedTuple):
    seconds: float
    wake_ups: int


class _Thread(NamedTuple):
    name: str
    rank: int
    usage: Usage
    first_seen: float
    last_seen: float


class _Row(NamedTuple):
    seconds: float
    wake_up_rate: float
    name: str
    whose: str = ""
    attribute: str = ""  # its name in a Python program


def _thread_names(name: str, number: int) -> set[str]:
    """What GNU Radio calls a block's thread. Newer versions keep the number as they cut."""
    return {f"{name}{number}"[:_NAME_LIMIT], f"{name[: _NAME_LIMIT - len(str(number))]}{number}"}


def _plain(name: str) -> str:
    return name.partition("<")[0].removesuffix("_blk")


@functools.cache
def _compiled_classes() -> list[str]:
    """GNU Radio's own blocks, from which a compiled program's shortened names are completed."""
    names = []
    for part in ("analog", "blocks", "digital", "fft", "filter"):
        with contextlib.suppress(ImportError):
            module = importlib.import_module(f"gnuradio.{part}.{part}_python")
            names += [name for name, each in vars(module).items() if hasattr(each, "nitems_read")]
    return names


def _by_kind(blocks: list[_Row]) -> list[_Row]:
    """One row for all blocks of a kind, with their number, or the name of the only one."""
    kinds = defaultdict(list)
    for block in blocks:
        kinds[block.name, block.whose].append(block)
    rows = []
    for (name, whose), each in kinds.items():
        detail = f"{len(each)} blocks" if len(each) > 1 else each[0].attribute
        seconds, rate = sum(row.seconds for row in each), sum(row.wake_up_rate for row in each)
        rows.append(_Row(seconds, rate, f"{name} ({detail})" if detail else name, whose))
    return sorted(rows, reverse=True)


class Report:
    def __init__(self, advise_batches: bool) -> None:
        self._advise_batches = advise_batches
        self.process_seconds: dict[int, float] = {}
        self.blocks: set[tuple[str, int, str]] = set()  # name, number and attribute
        self.kinds: set[str] = set()  # the names of all connected blocks
        self._threads: dict[int, _Thread] = {}

    def add(self, thread: int, name: str, rank: int, usage: Usage) -> None:
        """`rank` tells threads of one name apart, and pairs them up after a restart."""
        now = time.monotonic()
        known = self._threads.get(thread, _Thread(name, rank, usage, now, now))
        rank = known.rank if known.name == name else rank
        self._threads[thread] = _Thread(name, rank, usage, known.first_seen, now)

    def _describe(self, thread: str) -> tuple[str, str, str]:
        if ours := _OUR_THREAD.fullmatch(thread):
            whose, stem = _OURS, ours[2]
            named = [block for block in self.blocks if block[1] == int(ours[1])]
        else:
            whose, stem = _STOCK if _STOCK_FILTER.match(thread) else "", thread.rstrip("0123456789")
            named = [block for block in self.blocks if thread in _thread_names(*block[:2])]
        if len({number for _, number, _ in named}) == 1:
            name, _, attribute = min(named)
            return _plain(name), whose, attribute
        candidates = [kind for kind in self.kinds if kind.startswith(stem)]
        if not candidates and len(thread) == _NAME_LIMIT:
            candidates = [kind for kind in _compiled_classes() if kind.startswith(stem)]
        return _plain(os.path.commonprefix(candidates) or stem).rstrip("_"), whose, ""

    def _rows(self) -> list[_Row]:
        by_block = defaultdict(list)
        for thread in self._threads.values():
            by_block[thread.name, thread.rank].append(thread)
        rows = []
        for (name, _), threads in by_block.items():
            seconds, wake_ups = map(sum, zip(*(thread.usage for thread in threads)))
            alive = sum(thread.last_seen - thread.first_seen for thread in threads)
            rows.append(_Row(seconds, wake_ups / max(alive, 0.02), *self._describe(name)))
        return sorted(rows, reverse=True)

    def _would_gain_from_batches(self, rows: list[_Row]) -> bool:
        threads = self._threads.values()
        elapsed = max(each.last_seen for each in threads) - min(each.first_seen for each in threads)
        seconds, wake_ups = map(sum, zip(*(thread.usage for thread in threads)))
        return (
            any(row.whose for row in rows)
            and wake_ups > _MANY_WAKE_UPS * elapsed > 0
            and seconds < _LITTLE_WORK * wake_ups
            and rows[0].seconds < 0.4 * elapsed
            and seconds < 0.7 * elapsed * len(os.sched_getaffinity(0))
        )

    def __str__(self) -> str:
        blocks = self._rows()
        in_blocks = sum(row.seconds for row in blocks)
        total = max(sum(self.process_seconds.values()), in_blocks, 0.001)
        if not blocks:
            return f"fastconv: {total:.2f} s of processor time; no block ran long enough to show"

        kinds = _by_kind(blocks)
        rows = [row for row in kinds if row.seconds >= total / 1000]
        if idle := kinds[len(rows) :]:
            seconds, rate = sum(row.seconds for row in idle), sum(row.wake_up_rate for row in idle)
            rows.append(_Row(seconds, rate, f"{len(idle)} more, each under 0.1%"))
        rows.append(_Row(total - in_blocks, 0, "start-up, Python and the rest"))
        width = max(len(row.name) for row in rows)
        lines = [f"fastconv: where {total:.2f} s of processor time went, and wake-ups a second"]
        for seconds, rate, name, whose, _ in rows:
            wake_ups = f"{rate:6.0f}/s" if rate else ""
            figures = f"{seconds / total:7.1%} {seconds:8.3f} s {wake_ups:8}"
            lines.append(f"{figures}  {name:{width}}  {whose}".rstrip())
        if self._advise_batches and self._would_gain_from_batches(blocks):
            lines.append("Much of that went to waking threads for little work: try --batch 20ms.")
        ours, stock = (sum(r.seconds for r in blocks if r.whose == who) for who in (_OURS, _STOCK))
        lines.append(
            f"Filters took {(ours + stock) / total:.0%}: "
            f"{stock / total:.0%} in stock blocks, {ours / total:.0%} in fastconv's."
        )
        return "\n".join(lines)
