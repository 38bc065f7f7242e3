# SPDX-License-Identifier: GPL-3.0-or-later
import pytest
from gnuradio import fastconv


@pytest.fixture
def afterwards_stock():
    yield
    fastconv.accelerate(False)
