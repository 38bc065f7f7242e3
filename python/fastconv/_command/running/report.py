# SPDX-License-Identifier: GPL-3.0-or-later
"""The table of where a program's processor time went."""

import os
import re
from collections import defaultdict

_OURS, _STOCK = "fastconv", "stock filter"
_OUR_THREAD = re.compile(r"fc(\d+):(.*)")
_NAME_LIMIT = 15  # of a thread, in Linux
_STOCK_FILTER = re.compile(
    "(interp_)?fir_filt|fft_filter|iir_filter|freq_xlating|rational_resamp|pfb_(?!clock)|mmse_res"
    "|dc_blocker|hilbert|filter_delay|single_pole|filterbank|ival_decim"
)


def _thread_names(name: str, number: int) -> set[str]:
    """What GNU Radio calls a block's thread. Newer versions keep the number as they cut."""
    return {f"{name}{number}"[:_NAME_LIMIT], f"{name[: _NAME_LIMIT - len(str(number))]}{number}"}


def _plain(name: str) -> str:
    return name.partition("<")[0].removesuffix("_blk")


class Report:
    def __init__(self) -> None:
        self.process_seconds: dict[int, float] = {}
        self.blocks: set[tuple[str, int, str]] = set()  # name, number and attribute
        self.kinds: set[str] = set()  # the names of all connected blocks
        self._threads: dict[int, tuple[str, int, float]] = {}

    def add(self, thread: int, name: str, rank: int, seconds: float) -> None:
        """`rank` tells threads of one name apart, and pairs them up after a restart."""
        known = self._threads.get(thread)
        self._threads[thread] = name, known[1] if known and known[0] == name else rank, seconds

    def _describe(self, thread: str) -> tuple[str, str]:
        if ours := _OUR_THREAD.fullmatch(thread):
            whose, stem = _OURS, ours[2]
            named = [block for block in self.blocks if block[1] == int(ours[1])]
        else:
            whose, stem = _STOCK if _STOCK_FILTER.match(thread) else "", thread.rstrip("0123456789")
            named = [block for block in self.blocks if thread in _thread_names(*block[:2])]
        if len({number for _, number, _ in named}) == 1:
            name, _, attribute = min(named)
            return f"{_plain(name)} ({attribute})", whose
        candidates = [kind for kind in self.kinds if kind.startswith(stem)]
        return _plain(os.path.commonprefix(candidates) or stem).rstrip("_"), whose

    def __str__(self) -> str:
        by_block: dict[tuple[str, int], float] = defaultdict(float)
        for name, rank, seconds in self._threads.values():
            by_block[name, rank] += seconds
        rows = sorted(
            ((seconds, *self._describe(name)) for (name, _), seconds in by_block.items()),
            reverse=True,
        )
        in_blocks = sum(row[0] for row in rows)
        total = max(sum(self.process_seconds.values()), in_blocks, 0.01)
        if not rows:
            return f"fastconv: {total:.2f} s of processor time; no block ran long enough to show"

        ours, stock = (sum(row[0] for row in rows if row[2] == who) for who in (_OURS, _STOCK))
        if idle := sum(row[0] == 0 for row in rows):
            rows[-idle:] = [(0.0, f"{idle} more, each under 0.01 s", "")]
        rows.append((total - in_blocks, "start-up, Python and the rest", ""))
        width = max(len(row[1]) for row in rows)
        lines = [f"fastconv: where {total:.2f} s of processor time went"]
        for seconds, name, whose in rows:
            lines.append(
                f"{seconds / total:7.1%} {seconds:7.2f} s  {name:{width}}  {whose}".rstrip()
            )
        lines.append(
            f"Filters took {(ours + stock) / total:.0%}: "
            f"{stock / total:.0%} in stock blocks, {ours / total:.0%} in fastconv's."
        )
        return "\n".join(lines)
