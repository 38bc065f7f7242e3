# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF recordings: raw samples in one file, and JSON about them in another."""

import hashlib
import json
import math
import os
import re
import tarfile
from typing import IO, Any, Callable

import numpy as np

from ..files import InputFile, OutputFile, Spans, say
from .encodings import ENCODINGS, Encoding
from .recordings import Description, RawReader, Reader, Writer, extension

_WHOLE_NUMBERS = "offset trailing_bytes header_bytes sample_start sample_count num_channels"
_NUMBERS = "sample_rate frequency freq_lower_edge freq_upper_edge"
_MOST_CHANNELS = 1000


def is_sigmf(path: str) -> bool:
    return extension(path) in ("sigmf-data", "sigmf-meta")


def is_archive(path: str) -> bool:
    return path.lower().endswith((".sigmf", ".sigmf.gz", ".sigmf.xz"))


def file_pair(path: str) -> tuple[str, str]:
    """The samples, and the metadata."""
    stem, given = os.path.splitext(path)
    case = str.upper if given.isupper() else str.lower
    return stem + case(".sigmf-data"), stem + case(".sigmf-meta")


def _check_numbers(part: dict) -> None:
    for name in (*_WHOLE_NUMBERS.split(), *_NUMBERS.split()):
        key, is_whole = f"core:{name}", name in _WHOLE_NUMBERS.split()
        if part.get(key) is None:
            part.pop(key, None)
            continue
        value = part[key]
        is_number = type(value) in (int, float) and -math.inf < value < math.inf
        if not is_number or (is_whole and (value < 0 or value % 1)):
            kind = "a whole number, not negative" if is_whole else "a number"
            raise ValueError(f"{key} is {value!r:.30}, but must be {kind}")
        part[key] = int(value) if is_whole else value


def _encoding_of(datatype: Any) -> Encoding:
    parts = re.fullmatch(r"([cr])([fiu]\d+)(_le|_be)?", str(datatype))
    name = parts[1].strip("r") + parts[2].replace("i", "s") if parts else ""
    if not parts or name not in ENCODINGS:
        raise ValueError(f"core:datatype is {datatype!r:.30}, but must be a type such as cf32_le")
    encoding = ENCODINGS[name]
    return encoding._replace(number=encoding.number.newbyteorder(">" if parts[3] == "_be" else "<"))


def _describe(metadata: Any) -> Description:
    if not isinstance(metadata, dict) or not isinstance(metadata.get("global"), dict):
        raise ValueError("'global' is missing")
    facts = metadata["global"]
    _check_numbers(facts)
    for key in ("captures", "annotations"):
        parts = metadata[key] = metadata.get(key) or []
        if not isinstance(parts, list) or not all(isinstance(part, dict) for part in parts):
            raise ValueError(f"{key} must be a list of objects")
        for part in parts:
            _check_numbers(part)
        parts.sort(key=lambda part: part.setdefault("core:sample_start", 0))

    rate, channels = facts.get("core:sample_rate"), facts.get("core:num_channels", 1)
    if rate is not None and rate <= 0:
        raise ValueError(f"core:sample_rate is {rate}, but must be positive")
    if not 1 <= channels <= _MOST_CHANNELS:
        raise ValueError(f"core:num_channels is {channels}, but must be 1 to {_MOST_CHANNELS}")
    if facts.get("core:metadata_only") and "core:dataset" not in facts:
        raise ValueError("core:metadata_only says that it has no samples")
    if not re.fullmatch(r"[^/\\]+", str(facts.get("core:dataset", "none"))):
        raise ValueError("core:dataset must name a file in the same folder")
    extensions = facts.get("core:extensions")
    for each in extensions if isinstance(extensions, list) else ():
        if isinstance(each, dict) and each.get("optional") is False:
            say(f"the SigMF extension {each.get('name')} is required, but is only copied")
    centre = (metadata["captures"] or [{}])[0].get("core:frequency")
    return Description(
        _encoding_of(facts.get("core:datatype")), rate, channels, centre, sigmf=metadata
    )


def read_description(name: str, file: IO[bytes]) -> Description:
    try:
        return _describe(json.load(file))
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{name}: {error}") from None


def data_file(meta: str, description: Description) -> str:
    named = description.sigmf["global"].get("core:dataset")
    return os.path.join(os.path.dirname(meta), str(named)) if named else file_pair(meta)[0]


def _sample_spans(description: Description, size: int) -> list[tuple[int, int]]:
    """Any capture may begin with a header, and the file may end with a trailer."""
    facts, frame_bytes = description.sigmf["global"], description.frame_bytes
    end = size - facts.get("core:trailing_bytes", 0)
    spans, begin, headers = [], 0, 0
    for capture in description.sigmf["captures"]:
        if skipped := capture.get("core:header_bytes"):
            start = max(capture["core:sample_start"] - facts.get("core:offset", 0), 0)
            place = min(start * frame_bytes + headers, end)
            spans.append((begin, max(place - begin, 0)))
            begin, headers = place + skipped, headers + skipped
    return [*spans, (begin, max(end - begin, 0))]


def _reader_of(name: str, file: IO[bytes], description: Description) -> Reader:
    if stated := description.sigmf["global"].get("core:sha512"):
        digest = hashlib.sha512()
        while data := file.read(1 << 20):
            digest.update(data)
        if digest.hexdigest() != str(stated).lower():
            say(f"{name} does not match its core:sha512, so it may be damaged")
    spans = _sample_spans(description, file.seek(0, os.SEEK_END))
    return RawReader(Spans(name, file, spans), description)


def open_reader(data: str, description: Description) -> Reader:
    if os.path.exists(data) and not os.path.isfile(data):
        return RawReader(InputFile(data), description)
    return _reader_of(data, open(data, "rb"), description)


def open_archive(path: str, adjust: Callable[[Description], Description]) -> Reader:
    try:
        archive = tarfile.open(path)
        members = {member.name: member for member in archive if member.isfile()}
    except (tarfile.TarError, EOFError) as error:
        raise ValueError(f"{path}: it is no whole SigMF archive ({error})") from None

    def opened(name: str) -> IO[bytes]:
        file = archive.extractfile(members[name]) if name in members else None
        if file is None:
            raise ValueError(f"{path}: it lacks {name}")
        return file

    metas = [name for name in members if extension(name) == "sigmf-meta" and "/._" not in name]
    if len(metas) != 1:
        raise ValueError(f"{path}: it holds {len(metas)} recordings, not one; unpack it with tar")
    description = adjust(read_description(path, opened(metas[0])))
    return _reader_of(path, opened(data_file(metas[0], description)), description)


class SigmfWriter(Writer):
    def __init__(
        self, path: str, description: Description, metadata: Callable[[int], dict]
    ) -> None:
        """`metadata` takes the number of frames, which is known only at the end."""
        if description.encoding.number.name == "int64":
            raise ValueError(f"SigMF has no type for {description.encoding.name}; write a raw file")
        data, self._meta = file_pair(path)
        self._metadata, self._frames = metadata, 0
        super().__init__(data, description)

    def write(self, frames: np.ndarray) -> None:
        self._frames += len(frames)
        super().write(frames)

    def commit(self) -> None:
        number, metadata = self.description.encoding.number, self._metadata(self._frames)
        facts = metadata["global"]
        facts["core:datatype"] = "{}{}{}{}".format(
            "c" if self.description.encoding.is_complex else "r",
            number.kind,
            8 * number.itemsize,
            "_le" if number.itemsize > 1 else "",
        )
        facts["core:num_channels"] = self.description.channels
        facts.setdefault("core:version", "1.0.0")
        if self.description.rate is not None:
            facts["core:sample_rate"] = self.description.rate

        meta = OutputFile(self._meta)
        try:
            meta.write(json.dumps(metadata, indent=2).encode() + b"\n")
            super().commit()
            meta.commit()
        finally:
            meta.discard()
