# SPDX-License-Identifier: GPL-3.0-or-later
"""Fast FIR, IIR, multirate and exact filters for GNU Radio.

Every public name of `gnuradio.filter` is here too: ours where we have one, else the stock object.
Every block has a twin in `fastconv.kernel` that filters NumPy arrays with no scheduler.
"""

from gnuradio import filter as _filter

from ._accelerate import accelerate  # noqa: F401
from ._analysis import block_matrices, lift  # noqa: F401
from ._design_iir import design_biquad, design_sos  # noqa: F401
from ._design_periodic import design_periodic  # noqa: F401
from ._fastconv import *  # noqa: F401, F403
from ._fastconv import __version__  # noqa: F401
from ._filter_files import load_filter  # noqa: F401
from ._quantize import quantize  # noqa: F401
from ._stock import fill_in as _fill_in
from ._tuning import freq_xlating_fft_filter_ccc  # noqa: F401

del kernel  # noqa: F821 (makes way for the real module)
from . import kernel, pfb  # noqa: E402, F401

_fill_in(globals(), _filter)
