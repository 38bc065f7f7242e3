# SPDX-License-Identifier: GPL-3.0-or-later
"""The stock polyphase wrappers, around our blocks. Each has its block as the attribute `pfb`."""

import math
from typing import Any, Callable, Optional, Sequence

from gnuradio import gr
from gnuradio.filter import pfb as _stock

from . import _fastconv
from ._stock import fill_in as _fill_in

_Taps = Optional[Sequence]

_MOST_TAPS = 1 << 24
_MOST_REMEZ_TAPS = 1 << 16  # Longer ones take hours, or overflow the stack.


def _check_design(name: str, value: float, ntaps: float, limit: int) -> None:
    if ntaps > limit:
        raise ValueError(
            f"{name} is {value}, so the default filter would have about {ntaps:.0f} taps, "
            f"but may have {limit}; give the taps"
        )


def _taps_for(atten: float, width: float) -> float:
    """By fred harris's rule, for a transition of this share of the rate."""
    return atten / (22 * width)


class _Branches:
    """One of our blocks, with the methods of the stock block that has a filter for each branch."""

    def __init__(self, block: Any, count: int) -> None:
        self._block, self._count = block, count

    def __getattr__(self, name: str) -> Any:
        return getattr(self._block, name)

    def __dir__(self) -> list[str]:
        return sorted({*dir(self._block), *dir(type(self))})

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return type(self._block)

    def taps(self) -> list[list[float]]:
        """A row for each branch, padded with zeros."""
        return _fastconv._branch_rows(self._block.taps(), self._count)

    def print_taps(self) -> None:
        _fastconv._print_rows(self.taps())


class _AnalysisBranches(_Branches):
    def declare_sample_delay(self, *port_and_delay: int) -> None:
        """The stock block counts it in the samples of one branch."""
        self._block.declare_sample_delay(port_and_delay[-1] * self._count)


class _Channels(_AnalysisBranches):
    def set_channel_map(self, map: Sequence[int]) -> None:
        """Outputs that `map` does not reach keep their channels."""
        self._block.set_channel_map([*map, *self._block.channel_map()[len(map) :]][: self._count])


class _OneChannel(_AnalysisBranches):
    def set_channel(self, channel: int) -> None:
        self._block.set_channel_map([channel % self._count])


class _Wrapper(gr.hier_block2):
    """The stock wrappers' own methods pass their calls on to `pfb`, so only that is replaced."""

    @staticmethod
    def _make(kind: Callable, *arguments: Any) -> Any:
        """An accelerated program's wrapper makes a stand-in instead."""
        return kind(*arguments)

    def _wrap(self, name: str, block: Any, pfb: Any) -> None:
        gr.hier_block2.__init__(self, name, block.input_signature(), block.output_signature())
        self.pfb = pfb
        self.connect(self, block)
        for port in range(block.output_signature().min_streams()):
            self.connect((block, port), (self, port))

    def _choose_taps(self, taps: _Taps, name: str, factor: int, atten: float) -> Sequence:
        if taps is None or len(taps) == 0:
            _check_design(name, factor, _taps_for(atten, 0.2 / factor), _MOST_REMEZ_TAPS)
            taps = self.create_taps(factor, atten)
        self._taps: Any = taps
        return self._taps


def _check_factor(name: str, value: int, limit: int) -> None:
    if not 1 <= value <= limit:
        raise ValueError(f"{name} is {value}, but must be from 1 to {limit}")


class channelizer_ccf(_Wrapper, _stock.channelizer_ccf):
    """Splits a stream into `numchans` channels, each at oversample_rate / numchans of its rate."""

    def __init__(
        self, numchans: int, taps: _Taps = None, oversample_rate: float = 1, atten: float = 100
    ) -> None:
        _check_factor("numchans", numchans, 1 << 16)
        decimation = numchans / oversample_rate if oversample_rate > 0 else 0
        if not (math.isfinite(decimation) and abs(decimation - max(round(decimation), 1)) < 1e-5):
            raise ValueError(
                f"oversample_rate is {oversample_rate}, but must be numchans, {numchans}, "
                "over a whole number"
            )
        self._nchans, self._oversample_rate = numchans, oversample_rate
        taps = self._choose_taps(taps, "numchans", numchans, atten)
        block = self._make(_fastconv._stock_channelizer, numchans, taps, round(decimation), [])
        self._wrap("pfb_channelizer_ccf", block, _Channels(block, numchans))


class decimator_ccf(_Wrapper, _stock.decimator_ccf):
    """One channel of a channelizer. The last two arguments choose among the stock block's
    methods, which give the same samples; there is one method here."""

    def __init__(
        self,
        decim: int,
        taps: _Taps = None,
        channel: int = 0,
        atten: float = 100,
        use_fft_rotators: bool = True,
        use_fft_filters: bool = True,
    ) -> None:
        _check_factor("decim", decim, 1 << 16)
        self._decim, self._channel = decim, channel
        taps = self._choose_taps(taps, "decim", decim, atten)
        block = self._make(_fastconv._stock_channelizer, decim, taps, decim, [channel % decim])
        self._wrap("pfb_decimator_ccf", block, _OneChannel(block, decim))


class interpolator_ccf(_Wrapper, _stock.interpolator_ccf):
    """`interp_fir_filter_ccf`, with a default filter."""

    def __init__(self, interp: int, taps: _Taps = None, atten: float = 100) -> None:
        _check_factor("interp", interp, 1 << 20)
        self._interp = interp
        taps = self._choose_taps(taps, "interp", interp, atten)
        block = self._make(_fastconv.interp_fir_filter_ccf, interp, taps)
        self._wrap("pfb_interpolator_ccf", block, _Branches(block, interp))


class _ArbitraryResampler(_Wrapper):
    _suffix: str

    def __init__(
        self, rate: float, taps: _Taps = None, flt_size: int = 32, atten: float = 100
    ) -> None:
        name = f"pfb_arb_resampler_{self._suffix}"
        make = getattr(_fastconv, name)
        make(rate, [1], flt_size)  # refuses what no filter could be designed for
        if taps is None or len(taps) == 0:
            ntaps = _taps_for(atten, 0.2 * min(rate, 1) / flt_size)
            if rate < 1:
                _check_design("rate", rate, ntaps, _MOST_TAPS)
            else:
                _check_design("flt_size", flt_size, ntaps, _MOST_REMEZ_TAPS)
            taps = self.create_taps(rate, flt_size, atten)
        self._rate, self._size, self._taps = rate, flt_size, taps
        block = self._make(make, rate, taps, flt_size)
        self._wrap(name, block, block)


class arb_resampler_ccc(_ArbitraryResampler, _stock.arb_resampler_ccc):
    """`pfb_arb_resampler_ccc`, with a default filter."""

    _suffix = "ccc"


class arb_resampler_ccf(_ArbitraryResampler, _stock.arb_resampler_ccf):
    """`pfb_arb_resampler_ccf`, with a default filter."""

    _suffix = "ccf"


class arb_resampler_fff(_ArbitraryResampler, _stock.arb_resampler_fff):
    """`pfb_arb_resampler_fff`, with a default filter."""

    _suffix = "fff"


_fill_in(globals(), _stock)
