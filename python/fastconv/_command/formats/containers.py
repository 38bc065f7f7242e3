# SPDX-License-Identifier: GPL-3.0-or-later
"""Chooses the reader and the writer, from names, contents and options."""

import argparse
import dataclasses
import functools
import os
from typing import Optional

from ..files import InputFile, first_bytes, same_file, say
from . import file_names, riff, sigmf, sigmf_metadata, sound
from .effect import Effect
from .encodings import ENCODINGS, Encoding
from .recordings import Description, RawReader, Reader, Writer, extension, raw_encoding

_SOUNDS_READ = ("wav", "flac", "w64", "rf64", "aif", "aiff", "caf", "ogg")
_SOUNDS_WRITTEN = ("wav", "flac")
_NEVER_RAW = (
    *_SOUNDS_READ,
    *"sigmf mp3 opus m4a aac au npy npz mat h5 hdf5 csv tsv txt json xlsx zip gz xz tar".split(),
)
_SOUND_NUMBERS = {
    "PCM_U8": "u8",
    "PCM_S8": "s8",
    "PCM_16": "s16",
    "PCM_32": "s32",
    "FLOAT": "f32",
    "DOUBLE": "f64",
}


def _is_raw_output(path: str) -> bool:
    return extension(path) not in _SOUNDS_WRITTEN and not sigmf.is_sigmf(path)


def _spare(source: str, output: str) -> None:
    for target in sigmf.file_pair(output) if sigmf.is_sigmf(output) else [output]:
        if same_file(source, target):
            raise ValueError(f"{target} is an input, and will not be overwritten")


def check_names(options: argparse.Namespace) -> None:
    inputs = sigmf.file_pair(options.input) if sigmf.is_sigmf(options.input) else [options.input]
    for source in (*inputs, *filter(None, [options.taps])):
        _spare(source, options.output)
    if _is_raw_output(options.output) and extension(options.output) in _NEVER_RAW:
        raise ValueError(
            f"{options.output}: .{extension(options.output)} cannot be written; "
            "name it .wav, .flac, .sigmf-meta, or a raw format such as .cf32"
        )


def _is_sound(path: str, named_format: Optional[str]) -> bool:
    start = first_bytes(path, 12)
    is_marked = start[:4] == b"fLaC" or (start[:4] in riff.MARKS and start[8:] == b"WAVE")
    return is_marked or (named_format is None and extension(path) in _SOUNDS_READ)


def _open_sound(path: str, named_format: Optional[str]) -> Reader:
    reader = sound.open_reader(path)
    if named_format is not None:
        subtype = reader.description.wav_subtype or ""
        if _SOUND_NUMBERS.get(subtype) != named_format.lstrip("c"):
            raise ValueError(f"{path} holds {subtype}, not {named_format}; leave --format out")
        if ENCODINGS[named_format].is_complex:
            reader.description = reader.description.as_i_and_q()
    return reader


def _open(options: argparse.Namespace, facts: file_names.Facts) -> Reader:
    path, named = options.input, options.format

    def as_named(given: Description) -> Description:
        if named is None or named == given.encoding.name:
            return given
        say(f"{path} is read as {named}, though its metadata says {given.encoding.name}")
        return dataclasses.replace(given, encoding=ENCODINGS[named])

    if sigmf.is_archive(path):
        return sigmf.open_archive(path, as_named)
    if sigmf.is_sigmf(path):
        meta = sigmf.file_pair(path)[1]
        if named is None or path == meta or os.path.exists(meta):
            with open(meta, "rb") as file:
                description = as_named(sigmf.read_description(meta, file))
            _spare(data := sigmf.data_file(meta, description), options.output)
            return sigmf.open_reader(data, description)
    if _is_sound(path, named):
        return _open_sound(path, named)
    encoding = raw_encoding(path, named or facts.format)
    if encoding is None:
        raise ValueError(f"cannot tell the format of {path}; give --format")
    if named is None and facts.format:
        say(f"the format, {facts.format}, is taken from the input's name")
    return RawReader(InputFile(path), Description(encoding))


def _pair_channels(options: argparse.Namespace, given: Description) -> Description:
    are_two = given.channels == 2 and not given.encoding.is_complex
    made = raw_encoding(options.output, options.out_format)
    if options.iq or (are_two and _is_raw_output(options.output) and made and made.is_complex):
        return given.as_i_and_q()
    if are_two and (options.shift is not None or file_names.suggests_i_and_q(options.input)):
        say("the two channels are filtered apart; if they are I and Q, give --iq")
    return given


def open_reader(options: argparse.Namespace) -> Reader:
    facts = file_names.facts_in(options.input)
    reader = _open(options, facts)
    given = _pair_channels(options, reader.description)
    rate, centre = options.rate or given.rate, given.centre
    if rate is None and (rate := facts.rate):
        say(f"the sample rate, {rate:.12g} Hz, is taken from the input's name")
    is_wanted = given.encoding.is_complex and not given.sigmf and not _is_raw_output(options.output)
    if centre is None and is_wanted and (centre := facts.centre):
        say(f"the centre frequency, {centre:.12g} Hz, is taken from the input's name")
    reader.description = dataclasses.replace(given, rate=rate, centre=centre)
    return reader


def output_encoding(options: argparse.Namespace, given: Encoding, is_complex: bool) -> Encoding:
    like_input = given.name.lstrip("c")
    if extension(options.output) in _SOUNDS_WRITTEN:
        is_float = given.number.kind == "f" and extension(options.output) == "wav"
        if not is_float and like_input != "s64":
            like_input = "s16" if given.number.itemsize <= 2 else "s32"
    encoding = raw_encoding(options.output, options.out_format)
    encoding = encoding or ENCODINGS["c" * is_complex + like_input]
    if encoding.is_complex != is_complex:
        kind = "complex" if is_complex else "real"
        raise ValueError(f"the result is {kind}, so it cannot be written as {encoding.name}")
    if options.exact and extension(options.output) == "flac" and encoding.number.itemsize > 2:
        raise ValueError("FLAC would drop bits of these exact results; write a WAV file")
    return encoding


def open_writer(
    options: argparse.Namespace, reader: Reader, encoding: Encoding, effect: Effect
) -> Writer:
    given = reader.description
    description = dataclasses.replace(
        given,
        encoding=encoding,
        rate=given.rate and float(given.rate * effect.ratio),
        centre=None if given.centre is None else given.centre + effect.shift,
        wav_subtype=None if options.out_format or options.exact else given.wav_subtype,
    )
    if sigmf.is_sigmf(options.output):
        metadata = functools.partial(sigmf_metadata.carried_over, given, effect)
        return sigmf.SigmfWriter(options.output, description, metadata)
    if extension(options.output) in _SOUNDS_WRITTEN:
        frames = reader.frames and float(reader.frames * effect.ratio)
        return sound.SoundWriter(options.output, description, frames)
    return Writer(options.output, description)
