# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the filters that other tools write."""

import operator
import os
import warnings
from typing import Optional, Union

import numpy as np

from .design import FilterDesign, Unreadable, doubts


def load_filter(
    path: Union[str, os.PathLike],
    column: Optional[int] = None,
    kind: Optional[str] = None,
    name: Optional[str] = None,
) -> FilterDesign:
    """Reads a filter from a file of up to 64 MiB.

    It may be text, CSV, JSON or source code; a file of MATLAB, NumPy, pyfda, REW or
    gr_filter_design; a table for an FPGA; WAV, FLAC or raw floats. `column` picks a table's
    column or a sound's channel, from 0. `kind` says what the file holds: "fir", "ba", "sos"
    or "periodic". `name` picks one of several arrays, or a column by its heading.

    Raises ValueError that names the file, the line and the cause. Gives a UserWarning if the
    file could be read another way, or has numbers that are not used.
    """
    from . import load, meaning  # only now, since every accelerated program imports this package

    if kind not in (None, "fir", "ba", "sos", "periodic"):
        raise ValueError(f"kind is {kind!r}, but must be fir, ba, sos or periodic")
    file, column = os.fsdecode(path), None if column is None else operator.index(column)
    found: list[str] = []
    doubts.set(found)
    try:
        with np.errstate(all="ignore"):
            design = meaning.interpret(load.items_in(file), column, kind, name)
    except Unreadable as error:
        cause, line, *_ = *error.args, None
        place = file if line is None else f"{file}, line {line}"
        raise ValueError(f"{place}: {cause}" if file else "no file is given") from None
    except RecursionError:
        raise ValueError(f"{file}: it is nested too deeply") from None
    if found:
        warnings.warn(f"{file}: {'; and '.join(found)}", stacklevel=2)
    return design
