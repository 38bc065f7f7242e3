# SPDX-License-Identifier: GPL-3.0-or-later
"""What the applications listen to. The tones and carriers repeat after a second."""

import binascii
import itertools
from typing import Iterator

import numpy as np


def _tone(hertz: float, rate: int) -> np.ndarray:
    return np.sin(2 * np.pi * hertz / rate * np.arange(rate))


def _modulated(hertz: np.ndarray, rate: int) -> np.ndarray:
    return np.exp(2j * np.pi / rate * np.cumsum(hertz)).astype(np.complex64)


def broadcast_fm(rate: int = 384_000, offset: float = 0) -> np.ndarray:
    left, right = _tone(1000, rate), _tone(2500, rate)
    stereo = 0.2 * (left + right + (left - right) * _tone(38e3, rate)) + 0.1 * _tone(19e3, rate)
    return _modulated(offset + 75e3 * stereo, rate)


def narrow_fm() -> np.ndarray:
    return _modulated(300e3 + 3e3 * _tone(1000, 2_400_000), 2_400_000)


def three_stations() -> np.ndarray:
    swing = 3e3 * _tone(1000, 2_400_000)
    carriers = [_modulated(hertz + swing, 2_400_000) for hertz in (300e3, -500e3, 800e3)]
    return (np.sum(carriers, axis=0) / 4).astype(np.complex64)


def stereo_station() -> np.ndarray:
    """As a receiver at 2.4 MS/s sees it, 100 kHz from the centre."""
    return 0.3 * broadcast_fm(2_400_000, 100e3)


def speech() -> np.ndarray:
    return (0.3 * _tone(700, 48_000) + 0.2 * _tone(1900, 48_000)).astype(np.float32)


def _bits(data: bytes) -> np.ndarray:
    return np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")


def _hdlc(frame: bytes) -> Iterator[int]:
    """Flags, then the frame and its check sum, with a 0 after every five 1s."""
    yield from _bits(b"\x7e" * 16).tolist()
    check = binascii.crc_hqx(np.packbits(_bits(frame)).tobytes(), 0xFFFF) ^ 0xFFFF
    ones = 0
    for bit in [*_bits(frame).tolist(), *map(int, f"{check:016b}")]:
        yield bit
        ones = (ones + 1) * bit
        if ones == 5:
            yield 0
            ones = 0


def satellite(modulation: str, baud: int, seconds: float, rate: int) -> np.ndarray:
    """AX.25 frames, scrambled as G3RUH does, as a receiver's audio; BPSK is at 12 kHz."""
    random = np.random.default_rng(0)
    frames = (_hdlc(random.bytes(64)) for _ in itertools.count())
    bits = itertools.islice(itertools.chain.from_iterable(frames), int(seconds * baud))
    level, line = 0, [0] * 17
    for bit in bits:
        level ^= 1 - bit
        line.append(level ^ line[-12] ^ line[-17])
    audio = np.repeat(2 * np.array(line, np.float32) - 1, rate // baud)
    if modulation == "BPSK":
        audio *= np.resize(_tone(12e3, rate).astype(np.float32), len(audio))
    return 0.2 * (audio + 0.3 * random.standard_normal(len(audio), np.float32))
