# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the filters that other tools write."""

import operator
import os
from typing import Optional, Union

from .design import FilterDesign


def load_filter(path: Union[str, os.PathLike], column: Optional[int] = None) -> FilterDesign:
    """Reads a filter from a file of up to 64 MiB.

    It may be text, CSV, JSON or source code; a file of MATLAB, NumPy, pyfda, REW or
    gr_filter_design; a table for an FPGA; WAV, FLAC or raw floats. `column` picks a table's
    column or a sound's channel, from 0. Raises ValueError that names the file, the line and
    the cause.
    """
    from .load import read_file  # only now, since every accelerated program imports this package

    return read_file(os.fsdecode(path), None if column is None else operator.index(column))
