# SPDX-License-Identifier: GPL-3.0-or-later
"""Tells GNU Radio Companion why a block's settings would be refused, by making its kernel."""

from typing import Any, Callable

import numpy as np
from gnuradio import fastconv
from gnuradio.filter import firdes

_LEAST = {"crossfade": 0, "samp_delay": 0, "buffer_items": -1}


class _Unknown(Exception):
    """GRC could not evaluate a field, and says so itself."""


class _Fields:
    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values

    def __getattr__(self, name: str) -> Any:
        if (value := self._values[name]) is None:
            raise _Unknown
        return str(value) if isinstance(value, str) else value

    def given(self, names: str) -> list[Any]:
        return [getattr(self, name) for name in names.split()]

    def make(self, family: str, names: str, *more: Any) -> None:
        """A family whose name ends in an underscore takes its suffix from the field Type."""
        name = family + self.type if family.endswith("_") else family
        getattr(fastconv.kernel, name)(*self.given(names), *more)

    def raw_input(self) -> str:
        return self.in_type if self.type.startswith("c") else "fc32"


def _require(condition: object, cause: str) -> None:
    if not condition:
        raise ValueError(cause)


def _accelerate(p: _Fields) -> None:
    _require(0 <= p.batch_time <= 1, f"Batch Time is {p.batch_time}, but must be from 0 to 1 s")
    _require(p.batch_time == 0 or p.stock_buffers == "False", "batches need growing buffers")


def _fir_filter(p: _Fields) -> None:
    p.make("fir_filter_", "decim taps method block_size")
    if p.nthreads != 1:
        is_plain = (p.method, p.block_size, p.raw_input()) == ("auto", 0, "fc32")
        _require(is_plain, "several threads need the method Auto, no block size and float input")
        _require(p.type in ("ccc", "ccf", "fff"), "several threads need the type ccc, ccf or fff")
        p.make("fft_filter_", "decim", [1], p.nthreads)


def _tuner(p: _Fields) -> None:
    is_plain = (p.type, p.in_type) == ("ccc", "fc32")
    _require(p.form == "fir" or is_plain, "the FFT form needs complex taps and complex float input")
    p.make("freq_xlating_fir_filter_", "decim taps center_freq samp_rate")


def _designed_filter(p: _Fields) -> None:
    is_band, is_complex = p.response.startswith("band"), p.type.endswith("c")
    _require(is_band or not is_complex, "only a band pass or band reject filter has complex taps")
    if p.response == "root_raised_cosine":
        _require(p.samp_rate > 0 < p.sym_rate, "the sample rate and symbol rate must be positive")
        _require(0 < p.alpha <= 1, f"Alpha is {p.alpha}, but must be above 0 and at most 1")
        _require(p.ntaps >= 1, f"Num Taps is {p.ntaps}, but must be at least 1")
    else:
        edges = "low_cutoff_freq high_cutoff_freq" if is_band else "cutoff_freq"
        design = getattr(firdes, "complex_" * is_complex + p.response)
        design(*p.given(f"gain samp_rate {edges} width"))
    p.make(p.type, "interp" if p.type.startswith("interp") else "decim", [1])


def _sections(p: _Fields) -> np.ndarray:
    if p.form == "sos":
        return p.sos
    if p.form == "zpk":
        from scipy import signal

        return signal.zpk2sos(p.zeros, p.poles, p.gain)
    if p.form == "design":
        edges = p.given("edge upper_edge" if p.band.startswith("band") else "edge")
        return fastconv.design_sos(
            p.family, p.band, p.order, edges, p.samp_rate, p.ripple, p.attenuation
        )
    gain_db, one_sided = (0, p.type != "ffd") if p.form == "notch" else (p.gain_db, False)
    return fastconv.design_biquad(p.form, p.frequency, p.q, p.samp_rate, gain_db, one_sided)


def _iir_filter(p: _Fields) -> None:
    _require(p.crossfade >= -1, f"Crossfade is {p.crossfade}, but must be at least -1")
    if p.form == "ba":
        _require(len(p.a) and (p.oldstyle == "True" or p.a[0]), "a must begin with a nonzero value")
        p.make("iir_filter_", "b", [1, *p.a[1:]], p.oldstyle == "True")
    else:
        family = "sos_filter_ccz" if p.form == "notch" else "sos_filter_"
        p.make(family, "", _sections(p), p.decim)


def _arb_resampler(p: _Fields) -> None:
    _require(p.atten > 0, f"the attenuation is {p.atten} dB, but must be positive")
    p.make("pfb_arb_resampler_", "rrate", list(p.taps) or [1], p.nfilts)


def _cic_filter(p: _Fields) -> None:
    rates = (p.rate, 1) if p.direction == "decimation" else (1, p.rate)
    rest = p.given("delay in_type out_type shift rounding overflow out_bits phase")
    p.make("cic_filter", "stages", *rates, *rest)


def _wavelet(p: _Fields) -> None:
    p.make("wavelet_analysis_ff", "lowpass levels" if p.wavelet == "custom" else "wavelet levels")


_EXACT_FIR = "taps in_type out_type decim shift rounding overflow"
# The kernel of each other block, and the fields that are its arguments.
_KERNELS = {
    "channelizer": ("channelizer_ccf", "numchans taps oversample channel_map"),
    "chirp_z": ("chirp_z_vcc", "length points low_freq high_freq samp_rate"),
    "cyclic_convolver": (
        "cyclic_convolver",
        "taps in_type out_type shift rounding overflow method out_bits",
    ),
    "da_fir_filter": (
        "da_fir_filter",
        f"{_EXACT_FIR} input_bits coding table_bits out_bits interp phase",
    ),
    "da_iir_filter": ("da_iir_filter", "b a in_type out_type rounding overflow out_bits"),
    "dc_blocker": ("dc_blocker_", "length"),
    "filter_delay": ("filter_delay_fc", "taps"),
    "goertzel": ("goertzel_fc", "rate length freq"),
    "hilbert": ("hilbert_fc", "num_taps"),
    "interp_fir_filter": ("interp_fir_filter_", "interp taps"),
    "mmse_resampler": ("mmse_resampler_", "phase_shift resamp_ratio"),
    "ntt_filter": ("ntt_filter", f"{_EXACT_FIR} method out_bits interp phase"),
    "ptv_fir_filter": ("ptv_fir_filter_", "taps offsets"),
    "ptv_iir_filter": ("ptv_iir_filter_", "b a"),
    "rational_resampler": ("rational_resampler_", "interp decim taps fbw"),
    "single_pole_iir_filter": ("single_pole_iir_filter_", "alpha vlen"),
    "state_space_filter": ("state_space_filter_", "A B C D decim"),
    "synthesizer": ("synthesizer_ccf", "numchans taps oversample channel_map"),
    "tuner_bank": ("tuner_bank_", "decim taps center_freqs samp_rate stop_band"),
}
_CHECKS: dict[str, Callable[[_Fields], None]] = {
    "accelerate": _accelerate,
    "arb_resampler": _arb_resampler,
    "cic_filter": _cic_filter,
    "designed_filter": _designed_filter,
    "fir_filter": _fir_filter,
    "freq_xlating_fir_filter": _tuner,
    "iir_filter": _iir_filter,
    "wavelet_analysis": _wavelet,
    "wavelet_synthesis": _wavelet,
}


def cause_of_refusal(block: str, values: dict[str, Any]) -> str:
    """Empty if the values of the block's fields are good."""
    fields = _Fields(values)
    try:
        if block in _CHECKS:
            _CHECKS[block](fields)
        else:
            fields.make(*_KERNELS[block])
        for name, least in _LEAST.items():
            if name in values and (block, name) != ("iir_filter", "crossfade"):
                value = getattr(fields, name)
                _require(value >= least, f"{name} is {value}, but must be at least {least}")
    except _Unknown:
        pass
    except (ValueError, TypeError, IndexError, RuntimeError) as error:
        return " ".join(str(error).split())
    return ""
