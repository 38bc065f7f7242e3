# SPDX-License-Identifier: GPL-3.0-or-later
"""The filters with no scheduler: `process(x)` takes any number of samples."""

from ._fastconv.kernel import *  # noqa: F401, F403
