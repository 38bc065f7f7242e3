# SPDX-License-Identifier: GPL-3.0-or-later
"""Carries SigMF metadata through a filter: what it marks moves, and what is untrue goes."""

import bisect
import datetime
import math
import re
from fractions import Fraction
from typing import Optional

from .effect import Effect
from .recordings import Description

_OUTDATED = {
    f"core:{name}"
    for name in "sha512 data_doi meta_doi collection offset global_index "
    "dataset metadata_only header_bytes trailing_bytes".split()
}
_START, _COUNT, _FREQUENCY = "core:sample_start", "core:sample_count", "core:frequency"
_EDGES = ("core:freq_lower_edge", "core:freq_upper_edge")


def _still_true(part: dict) -> dict:
    return {key: value for key, value in part.items() if key not in _OUTDATED}


def _later(time: object, seconds: float) -> Optional[str]:
    """With at least the digits that it had."""
    parts = re.fullmatch(r"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,30}))?Z", str(time))
    if not parts:
        return None
    digits = max(len(parts[2] or ""), 6)
    ticks = round((Fraction(f"0.{parts[2] or 0}") + Fraction(seconds)) * 10**digits)
    whole, fraction = divmod(ticks, 10**digits)
    try:
        moment = datetime.datetime.fromisoformat(parts[1]) + datetime.timedelta(seconds=whole)
    except (ValueError, OverflowError):
        return None
    return f"{moment.isoformat()}.{fraction:0{digits}}Z"


class _Carrier:
    def __init__(self, given: Description, effect: Effect, frames: int) -> None:
        self._rate, self._effect, self._frames = given.rate, effect, frames
        self._offset = given.sigmf.get("global", {}).get("core:offset", 0)
        self._captures = [dict(part) for part in given.sigmf.get("captures") or [{_START: 0}]]
        if given.centre is not None:
            self._captures[0].setdefault(_FREQUENCY, given.centre)
        self._starts = [capture[_START] for capture in self._captures]

    def _output_at(self, index: int) -> int:
        """The first that is no earlier than that input, after the delay."""
        delayed = max(index - self._offset, 0) + Fraction(self._effect.delay)
        return math.ceil(delayed * self._effect.ratio)

    def captures(self) -> list[dict]:
        by_start = {}
        for given in self._captures:
            capture = _still_true(given)
            start = self._output_at(given[_START]) if given[_START] > self._offset else 0
            capture[_START] = start
            if _FREQUENCY in capture:
                capture[_FREQUENCY] += self._effect.shift
            lag = start / self._effect.ratio - self._effect.delay + self._offset - given[_START]
            if lag and (time := capture.pop("core:datetime", None)):
                is_known = self._rate and given[_START] >= self._offset
                if later := is_known and _later(time, lag / (self._rate or 1)):
                    capture["core:datetime"] = later
            if start < max(self._frames, 1):
                by_start[start] = capture
        return list(by_start.values())

    def annotation(self, given: dict) -> Optional[dict]:
        moved, start = dict(given), self._output_at(given[_START])
        moved[_START] = start
        if _COUNT in given:
            end = given[_START] + given[_COUNT]
            if end <= self._offset and given[_START] < self._offset:
                return None
            count = max(self._output_at(end) - start, min(given[_COUNT], 1))
            moved[_COUNT] = min(count, self._frames - start)
        if start >= self._frames:
            return None
        if not self._rate or not all(edge in given for edge in _EDGES):
            return moved

        capture = self._captures[max(bisect.bisect(self._starts, given[_START]) - 1, 0)]
        low, high = (given[edge] for edge in _EDGES)
        middle, centre = (low + high) / 2, capture.get(_FREQUENCY)
        is_baseband = centre is None or abs(middle) <= self._rate / 2 < abs(middle - centre)
        zero = self._effect.shift + (0 if is_baseband else centre or 0)
        half = self._rate * min(float(self._effect.ratio), 1) / 2
        low, high = max(low - zero, -half), min(high - zero, half)
        if low > high or not self._effect.passes(low / self._rate, high / self._rate):
            return None
        origin = 0 if is_baseband else zero
        return {**moved, _EDGES[0]: low + origin, _EDGES[1]: high + origin}


def carried_over(given: Description, effect: Effect, frames: int) -> dict:
    """For an output of that many `frames`."""
    carrier = _Carrier(given, effect, frames)
    return {
        "global": _still_true(given.sigmf.get("global", {})),
        "captures": carrier.captures(),
        "annotations": list(
            filter(None, map(carrier.annotation, given.sigmf.get("annotations", [])))
        ),
    }
