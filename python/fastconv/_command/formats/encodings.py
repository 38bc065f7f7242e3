# SPDX-License-Identifier: GPL-3.0-or-later
"""How samples lie in raw files, and their conversion to and from floats."""

from typing import NamedTuple

import numpy as np

from ..._fastconv import _to_float, _to_int16

_VOLK_TYPES = [np.dtype(name) for name in ("u1", "i1", "i2")]


class Encoding(NamedTuple):
    """Little-endian numbers; a complex sample is I, then Q."""

    name: str
    number: np.dtype
    is_complex: bool

    @property
    def parts(self) -> int:
        return 2 if self.is_complex else 1

    @property
    def sample_bytes(self) -> int:
        return self.parts * self.number.itemsize

    @property
    def zero(self) -> float:
        return np.iinfo(self.number).max / 2 if self.number.kind == "u" else 0

    @property
    def full_scale(self) -> float:
        return self.zero or 2.0 ** (8 * self.number.itemsize - 1)

    @property
    def in_type(self) -> str:
        """What a complex FIR kernel is given: these numbers if it takes them, or else floats."""
        return {"cu8": "cu8", "cs8": "sc8", "cs16": "sc16"}.get(self.name, "fc32")

    def to_float(self, numbers: np.ndarray) -> np.ndarray:
        """Full scale becomes 1."""
        if numbers.dtype in _VOLK_TYPES:
            return _to_float(numbers).reshape(numbers.shape)
        values = numbers.astype(np.float32, copy=False)
        if self.number.kind != "f":
            values -= self.zero
            values *= 1 / self.full_scale
        return values

    def from_float(self, values: np.ndarray) -> tuple[np.ndarray, int]:
        """Returns the numbers, and how many samples had to be clipped."""
        if self.number.kind == "f":
            return values.astype(self.number, copy=False), 0
        limits = np.iinfo(self.number)
        if self.number in _VOLK_TYPES and (
            limits.min <= values.min(initial=0) * self.full_scale + self.zero
            and values.max(initial=0) * self.full_scale + self.zero <= limits.max
        ):
            numbers = _to_int16(values, self.zero, self.full_scale).reshape(values.shape)
            return numbers.astype(self.number, copy=False), 0
        exact: type = np.float32 if self.number.itemsize <= 2 else np.float64
        levels = np.rint(values * exact(self.full_scale) + exact(self.zero), dtype=exact)
        highest = min(exact(limits.max), np.nextafter(exact(limits.max + 1), exact(0)))
        if limits.min <= levels.min(initial=0) and levels.max(initial=0) <= highest:
            return levels.astype(self.number), 0
        kept = np.clip(np.nan_to_num(levels, nan=self.zero), limits.min, highest)
        clipped = (kept != levels).reshape(-1, self.parts).any(axis=1)
        return kept.astype(self.number), int(clipped.sum())


_NUMBERS = {
    "f32": "<f4",
    "f64": "<f8",
    "s8": "i1",
    "s16": "<i2",
    "s32": "<i4",
    "s64": "<i8",
    "u8": "u1",
    "u16": "<u2",
    "u32": "<u4",
}
ENCODINGS = {
    prefix + name: Encoding(prefix + name, np.dtype(number), is_complex=bool(prefix))
    for prefix in ("c", "")
    for name, number in _NUMBERS.items()
}
