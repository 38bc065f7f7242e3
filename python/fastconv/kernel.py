# SPDX-License-Identifier: GPL-3.0-or-later
"""The filters with no scheduler: `process(x)` takes any number of samples."""

from gnuradio import filter as _filter

from ._fastconv.kernel import *  # noqa: F401, F403
from ._stock import fill_in as _fill_in

_fill_in(globals(), _filter.kernel)
