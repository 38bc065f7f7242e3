# SPDX-License-Identifier: GPL-3.0-or-later
"""The block forms of recursive and periodic filters, as matrices to study."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Optional, Sequence, Union

import numpy as np

if TYPE_CHECKING:  # It is slow to import.
    from numpy.typing import ArrayLike

_MAX_SIDE = 8192  # of a matrix


class BlockMatrices(NamedTuple):
    """A filter of order N that takes L samples at a time, in two forms.

    The block recursion, where y and x are the latest max(L, N) samples before the block:

        y_block = K y + H0 x_block + H1_tilde x

    The block state, where z has N values:

        y_block = H1 z + H0 x_block,   next z = K1 z + K2 x_block
    """

    K: np.ndarray
    H0: np.ndarray
    H1_tilde: np.ndarray
    K1: np.ndarray
    K2: np.ndarray
    H1: np.ndarray


class LiftedSystem(NamedTuple):
    """A filter of period P as a time-invariant system on blocks of P samples.

    y_block = C z + D x_block, and next z = A z + B x_block.
    """

    A: np.ndarray
    B: np.ndarray
    C: np.ndarray
    D: np.ndarray

    def poles(self) -> np.ndarray:
        """The poles over one period, but for any at the origin."""
        poles = np.linalg.eigvals(self.A)
        return poles[poles != 0]

    def is_stable(self) -> bool:
        return bool(np.all(np.abs(self.poles()) < 1 - 1e-13))

    def frequency_response(self, frequencies: ArrayLike) -> np.ndarray:
        """H[i, k] is the gain from a tone at frequencies[i] to its alias k / P above it.

        Frequencies are in cycles a sample. Column 0 is the ordinary response.
        """
        period = len(self.D)
        responses = []
        for frequency in np.atleast_1d(np.asarray(frequencies, float)):
            tone = np.exp(2j * np.pi * frequency * np.arange(period))
            turn = np.exp(2j * np.pi * frequency * period)
            state = np.linalg.solve(turn * np.eye(len(self.A)) - self.A, self.B @ tone)
            responses.append(np.fft.fft((self.C @ state + self.D @ tone) / tone) / period)
        return np.array(responses)


def _table(name: str, rows: ArrayLike) -> np.ndarray:
    given: list = list(rows)  # type: ignore[arg-type]
    if given and np.ndim(given[0]) == 0:
        given = [given]
    if not given or np.size(given[0]) == 0:
        raise ValueError(f"{name} is empty, but must have coefficients")
    for index, row in enumerate(given):
        if np.shape(row) != (np.size(given[0]),):
            raise ValueError(f"{name}[{index}] has shape {np.shape(row)}, unlike row 0")
        if not np.isfinite(row).all():
            raise ValueError(f"{name}[{index}] has a value that is not finite")
    return np.array(given) * 1.0


def _divide_out_a0(b: np.ndarray, a: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    if len(a) != len(b):
        raise ValueError(f"a has {len(a)} rows, but must have {len(b)}, as b has")
    for index in np.flatnonzero(a[:, 0] == 0):
        raise ValueError(f"a[{index}][0] is 0, but must not be")
    return b / a[:, :1], a / a[:, :1]


def _check_side(name: str, size: float) -> int:
    if size != int(size) or not 1 <= size <= _MAX_SIDE:
        raise ValueError(f"{name} is {size}, but must be a whole number from 1 to {_MAX_SIDE}")
    return int(size)


def _respond(b: np.ndarray, a: np.ndarray, length: int, past: int) -> np.ndarray:
    """Row n weighs (past outputs, past inputs, block of inputs), all oldest first, into y[n].

    The first `past` rows are the past outputs themselves.
    """
    y = np.eye(past + length, 2 * past + length, dtype=np.result_type(b, a))
    for n in range(past, past + length):
        forward, back = b[(n - past) % len(b)], a[(n - past) % len(a)]
        y[n] = -back[:0:-1] @ y[n + 1 - len(back) : n]
        y[n, past + n + 1 - len(forward) : past + n + 1] += forward[::-1]
    return y


def block_matrices(
    system: Union[tuple[ArrayLike, ArrayLike], Sequence[Sequence[complex]]], length: int
) -> BlockMatrices:
    """The block matrices of `system`, a tuple (b, a) or rows of second-order sections.

    The state is SciPy's `zi`: that of lfilter, or that of sosfilt row by row.
    """
    from scipy import signal

    length = _check_side("length", length)
    if isinstance(system, tuple) and len(system) == 2:
        stages = [_divide_out_a0(_table("b", system[0]), _table("a", system[1]))]
    else:
        sos = _table("sos", system)  # type: ignore[arg-type]
        if sos.shape[1] != 6:
            raise ValueError(f"sos has shape {sos.shape}, but must have shape (n, 6)")
        stages = [(b[None], a[None]) for b, a in zip(*_divide_out_a0(sos[:, :3], sos[:, 3:]))]
    orders = [max(b.size, a.size) - 1 for b, a in stages]
    order = _check_side("the order plus 1", sum(orders) + 1) - 1

    # Each column is the response to a 1 in one state or input.
    units = np.eye(order + length, dtype=np.result_type(*stages[0]))
    y, states = units[order:], np.split(units[:order], np.cumsum(orders)[:-1])
    whole_b = whole_a = np.ones(1)
    for index, ((b,), (a,)) in enumerate(stages):
        y, states[index] = signal.lfilter(b, a, y, axis=0, zi=states[index])
        whole_b, whole_a = np.convolve(whole_b, b), np.convolve(whole_a, a)
    z = np.vstack(states)

    past = max(length, order)
    recursion = _respond(whole_b[None], whole_a[None], length, past)[past:]
    return BlockMatrices(
        K=recursion[:, :past],
        H0=y[:, order:],
        H1_tilde=recursion[:, past : 2 * past],
        K1=z[:, :order],
        K2=z[:, order:],
        H1=y[:, :order],
    )


def lift(b: ArrayLike, a: Optional[ArrayLike] = None) -> LiftedSystem:
    """The periodic filter with a row of `b` and `a` for each phase; with no `a`, an FIR one.

    The state is the past inputs and then the past outputs, each newest first.
    """
    forward = _table("b", b)
    back = np.ones((len(forward), 1)) if a is None else _table("a", a)
    forward, back = _divide_out_a0(forward, back)
    period = _check_side("the period", len(forward))
    inputs, outputs = forward.shape[1] - 1, back.shape[1] - 1
    past = _check_side("the length of a row", max(inputs, outputs) + 1) - 1

    y = _respond(forward, back, period, past)
    x = np.eye(past + period, 2 * past + period, k=past)
    z = np.vstack([x[::-1][:inputs], y[::-1][:outputs]])
    state = np.r_[2 * past - 1 - np.arange(inputs), past - 1 - np.arange(outputs)]
    block = slice(2 * past, None)
    return LiftedSystem(z[:, state], z[:, block], y[past:, state], y[past:, block])
