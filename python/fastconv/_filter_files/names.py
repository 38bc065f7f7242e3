# SPDX-License-Identifier: GPL-3.0-or-later
"""What the names in a filter file stand for."""

import re
from typing import Sequence

from .biquads import TERMS

_ROLES = {
    "b": "b num numer numerator",
    "a": "a den denom denominator",
    "ba": "ba",
    "sos": "sos sos_matrix",
    "real": "real re real_part",
    "imag": "imag im imaginary imaginary_part",
    "gain": "g k gain gains scale scale_value scale_values scalevalues scale_factor overall_gain",
    "rate": "fs f_s sr rate samplerate sample_rate samp_rate sampling_rate sampling_freq "
    "sampling_frequency sample_frequency sample_rate_hz fs_hz",
    "size": "ntaps n_taps numtaps num_taps number_of_taps filter_length length bl",
    "lattice": "lattice ladder reflection lattice_coefficients reflection_coefficients",
    "roots": "z p zeros poles zpk",
    "offsets": "offsets",
}
_ROLE_OF = {name: role for role, names in _ROLES.items() for name in names.split()}
_TAPS = re.compile(r"tap|coef|fir|filt|impulse|kernel|weight|[lhb]pf|pass|^(hd?|ir|terms|\??)(_|$)")


def normal(name: object) -> str:
    """In lower case, with an underscore between words."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(name))
    return "_".join(re.findall(r"[^\W_]+", spaced.lower()))


def role(name: str) -> str:
    """Empty for a name that says nothing, such as h."""
    return _ROLE_OF.get(name, "")


def words(name: str) -> list[str]:
    return re.findall(r"[a-z]+", name)


def role_in_company(name: str) -> str:
    """Beside other lists, a word of the name will do, as in NUM_LPF or a_coeffs."""
    roles = [role(part) for part in (name, *words(name))]
    return next(filter(None, roles), "")


def is_known(name: str) -> bool:
    return bool(role_in_company(name) or _TAPS.search(name))


def stem(name: str) -> list[str]:
    """What the parts of one filter share, as b_lp and a_lp do."""
    return [] if role(name) else [word for word in name.split("_") if not role(word)]


def are_columns(header: Sequence[str]) -> bool:
    """Rather than being a title."""
    is_indexed = len(header) == 2 and header[0] in ("n", "k", "idx", "index")
    are_parts = set(map(role, header)) in ({"b", "a"}, {"real", "imag"})
    return is_indexed or are_parts or bool(header) and set(header) <= set(TERMS)
