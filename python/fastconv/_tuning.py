# SPDX-License-Identifier: GPL-3.0-or-later
"""The FFT tuner, with the attributes of the stock one, which is a Python class."""

from typing import Any, Sequence

from . import _fastconv

_Compiled: Any = _fastconv.freq_xlating_fft_filter_ccc


def _assignable(name: str) -> property:
    def get(self: Any) -> Any:
        return (
            self._assigned[name] if name in self._assigned else getattr(_Compiled, name).fget(self)
        )

    def assign(self: Any, value: Any) -> None:
        self._assigned[name] = value

    return property(get, assign)


class freq_xlating_fft_filter_ccc(_Compiled):
    """Moves center_freq to zero, filters and decimates.

    As in the stock block, new values of the attributes `taps`, `center_freq` and `samp_rate`
    take effect with the next set_taps() or set_center_freq().
    """

    decim, taps, center_freq, samp_rate = map(
        _assignable, ("decim", "taps", "center_freq", "samp_rate")
    )
    _filter = property(lambda self: self)  # for the stock class's own methods

    def __init__(
        self, decim: int, taps: Sequence[complex], center_freq: float, samp_rate: float
    ) -> None:
        _Compiled.__init__(self, decim, taps, center_freq, samp_rate)
        self._assigned: dict[str, Any] = {"center_freq": center_freq}

    def set_taps(self, taps: Sequence[complex]) -> None:
        self._assigned["taps"] = taps
        self._refresh()

    def set_center_freq(self, center_freq: float) -> None:
        self._tune(center_freq)
        self._assigned["center_freq"] = center_freq
        self._refresh()

    def _refresh(self) -> None:
        if "taps" in self._assigned:
            _Compiled.set_taps(self, self._assigned.pop("taps"))
        self._tune(self.center_freq)

    def _tune(self, center_freq: float) -> None:
        _Compiled.set_center_freq(
            self, center_freq * (_Compiled.samp_rate.fget(self) / self.samp_rate)
        )
