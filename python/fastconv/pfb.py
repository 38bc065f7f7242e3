# SPDX-License-Identifier: GPL-3.0-or-later
"""The stock polyphase wrappers, around our blocks. Each has its block as the attribute `pfb`."""

import math
from typing import Any, Optional, Sequence

from gnuradio import gr
from gnuradio.filter import pfb as _stock

from . import _fastconv
from ._stock import fill_in as _fill_in

_Taps = Optional[Sequence]


class _Wrapper(gr.hier_block2):
    _inputs_a_delay = 1  # The stock block counts its delay in the samples of one branch.

    def __init__(self, name: str, block: Any) -> None:
        gr.hier_block2.__init__(self, name, block.input_signature(), block.output_signature())
        self.pfb = block
        self.connect(self, block)
        for port in range(block.output_signature().min_streams()):
            self.connect((block, port), (self, port))

    def _choose_taps(self, taps: _Taps, *design: float) -> Sequence:
        self._taps = self.create_taps(*design) if taps is None or len(taps) == 0 else taps
        return self._taps

    def set_taps(self, taps: Sequence) -> None:
        self.pfb.set_taps(taps)

    def declare_sample_delay(self, delay: int) -> None:
        self.pfb.declare_sample_delay(delay * self._inputs_a_delay)


class channelizer_ccf(_Wrapper):
    """Splits a stream into `numchans` channels, each at oversample_rate / numchans of its rate."""

    create_taps = staticmethod(_stock.channelizer_ccf.create_taps)

    def __init__(
        self, numchans: int, taps: _Taps = None, oversample_rate: float = 1, atten: float = 100
    ) -> None:
        decimation = numchans / oversample_rate if oversample_rate > 0 else 0
        if not (math.isfinite(decimation) and abs(decimation - max(round(decimation), 1)) < 1e-5):
            raise ValueError(
                f"oversample_rate is {oversample_rate}, but must be numchans, {numchans}, "
                "over a whole number"
            )
        self._nchans = self._inputs_a_delay = numchans
        taps = self._choose_taps(taps, numchans, atten)
        block = _fastconv._stock_channelizer(numchans, taps, round(decimation), [])
        _Wrapper.__init__(self, "pfb_channelizer_ccf", block)

    def set_channel_map(self, newmap: Sequence[int]) -> None:
        """Outputs that `newmap` does not reach keep their channels."""
        self.pfb.set_channel_map([*newmap, *self.pfb.channel_map()[len(newmap) :]][: self._nchans])

    def taps(self) -> list[list[float]]:
        """A row for each branch, padded with zeros."""
        taps = self.pfb.taps()
        taps += [0.0] * (-len(taps) % self._nchans)
        return [taps[branch :: self._nchans] for branch in range(self._nchans)]


class decimator_ccf(_Wrapper):
    """One channel of a channelizer. The last two arguments choose among the stock block's
    methods, which give the same samples; there is one method here."""

    create_taps = staticmethod(_stock.decimator_ccf.create_taps)

    def __init__(
        self,
        decim: int,
        taps: _Taps = None,
        channel: int = 0,
        atten: float = 100,
        use_fft_rotators: bool = True,
        use_fft_filters: bool = True,
    ) -> None:
        if not decim >= 1:
            raise ValueError(f"decim is {decim}, but must be 1 or more")
        self._decim = self._inputs_a_delay = decim
        taps = self._choose_taps(taps, decim, atten)
        block = _fastconv._stock_channelizer(decim, taps, decim, [channel % decim])
        _Wrapper.__init__(self, "pfb_decimator_ccf", block)

    def set_channel(self, chan: int) -> None:
        self.pfb.set_channel_map([chan % self._decim])


class interpolator_ccf(_Wrapper):
    """`interp_fir_filter_ccf`, with a default filter."""

    create_taps = staticmethod(_stock.interpolator_ccf.create_taps)

    def __init__(self, interp: int, taps: _Taps = None, atten: float = 100) -> None:
        block = _fastconv.interp_fir_filter_ccf(interp, self._choose_taps(taps, interp, atten))
        _Wrapper.__init__(self, "pfb_interpolator_ccf", block)


class _ArbitraryResampler(_Wrapper):
    _suffix: str

    def __init__(
        self, rate: float, taps: _Taps = None, flt_size: int = 32, atten: float = 100
    ) -> None:
        name = f"pfb_arb_resampler_{self._suffix}"
        make = getattr(_fastconv, name)
        make(rate, [1], flt_size)  # refuses what no filter could be designed for
        _Wrapper.__init__(
            self, name, make(rate, self._choose_taps(taps, rate, flt_size, atten), flt_size)
        )

    def set_rate(self, rate: float) -> None:
        self.pfb.set_rate(rate)


class arb_resampler_ccc(_ArbitraryResampler):
    """`pfb_arb_resampler_ccc`, with a default filter."""

    _suffix = "ccc"
    create_taps = staticmethod(_stock.arb_resampler_ccc.create_taps)


class arb_resampler_ccf(_ArbitraryResampler):
    """`pfb_arb_resampler_ccf`, with a default filter."""

    _suffix = "ccf"
    create_taps = staticmethod(_stock.arb_resampler_ccf.create_taps)


class arb_resampler_fff(_ArbitraryResampler):
    """`pfb_arb_resampler_fff`, with a default filter."""

    _suffix = "fff"
    create_taps = staticmethod(_stock.arb_resampler_fff.create_taps)


_fill_in(globals(), _stock)
