# SPDX-License-Identifier: GPL-3.0-or-later
"""NumPy and WAV files."""

import io
import re
import warnings
from typing import Optional

import numpy as np

from .design import (
    FilterDesign,
    Unreadable,
    finite_response,
    looks_like_sections,
    only_column,
    pick_column,
    sections,
)


def _check_finite(values: np.ndarray) -> None:
    for index in np.flatnonzero(~np.isfinite(values))[:1]:
        raise Unreadable(f"value {index} is {values.flat[index]}, but must be finite")


def read_npy(data: bytes, column: Optional[int]) -> FilterDesign:
    stream = io.BytesIO(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            values = np.load(stream, allow_pickle=False)
    except Exception as error:  # A damaged header can raise nearly anything.
        raise Unreadable(f"it is a damaged or pickled NumPy file ({error!s:.60})") from None
    if stream.read(1):
        raise Unreadable("it holds more than one array")
    if values.dtype.kind not in "iufc" or values.ndim not in (1, 2) or values.size == 0:
        raise Unreadable(f"it holds {values.dtype} of shape {values.shape}, not a list of numbers")
    _check_finite(values)
    values = values.astype(values.dtype.newbyteorder("="))

    if values.ndim == 2 and column is None and looks_like_sections(values):
        return sections(values)
    if values.ndim == 1 or len(values) == 1:
        only_column(column)
        return finite_response(values.ravel())
    return finite_response(pick_column(values, column))


def read_wav(data: bytes, column: Optional[int]) -> FilterDesign:
    import soundfile

    try:
        with soundfile.SoundFile(io.BytesIO(data)) as sound:
            if not re.fullmatch(r"PCM_.*|FLOAT|DOUBLE", sound.subtype):
                raise Unreadable(f"it is compressed ({sound.subtype}), but must be PCM or float")
            # The library reads what there is, and only notes that more was promised.
            promised = re.search(r"^data : (\d+) \(should be", sound.extra_info, re.MULTILINE)
            if promised and int(promised[1]) < 0x7FFFF000:
                raise Unreadable("it is cut short")
            frames, rate = sound.read(sound.frames, always_2d=True), sound.samplerate
    except RuntimeError as error:
        cause = getattr(error, "error_string", error)
        raise Unreadable(f"it is a damaged WAV file ({cause})") from None
    _check_finite(frames)
    return finite_response(pick_column(frames, column, "channels"), float(rate))
