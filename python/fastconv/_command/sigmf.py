# SPDX-License-Identifier: GPL-3.0-or-later
"""SigMF recordings: raw samples in one file, and JSON about them in another."""

import json
import os
import re
from fractions import Fraction

from .encodings import ENCODINGS
from .files import OutputFile
from .recordings import Description, RawReader, Writer, extension

_OUTDATED_BY_FILTERING = {"core:sha512", "core:global_index", "core:offset", "core:data_doi"}
_NOT_PLAIN_SAMPLES = {"core:dataset", "core:header_bytes", "core:trailing_bytes"}


def is_sigmf(path: str) -> bool:
    return extension(path) in ("sigmf-data", "sigmf-meta")


def file_pair(path: str) -> tuple[str, str]:
    """The samples, and the metadata."""
    stem, given = os.path.splitext(path)
    case = str.upper if given.isupper() else str.lower
    return stem + case(".sigmf-data"), stem + case(".sigmf-meta")


def _describe(metadata: dict) -> Description:
    facts, captures = metadata["global"], metadata.get("captures", [])
    for part in (facts, *captures):
        for key in _NOT_PLAIN_SAMPLES:
            if part.get(key):
                raise ValueError(f"{key} is not supported")
    for part in (*captures, *metadata.get("annotations", [])):
        for key in ("core:sample_start", "core:sample_count", "core:frequency"):
            if not isinstance(part.get(key, 0), (int, float)):
                raise ValueError(f"{key} must be a number")

    datatype = re.fullmatch(r"([cr])([fiu]\d+)(_le|_be)?", facts["core:datatype"])
    name = datatype[1].strip("r") + datatype[2].replace("i", "s") if datatype else ""
    if not datatype or name not in ENCODINGS:
        raise ValueError(f"core:datatype {facts['core:datatype']} is not supported")
    encoding = ENCODINGS[name]
    if datatype[3] == "_be":
        encoding = encoding._replace(number=encoding.number.newbyteorder(">"))
    rate, channels = facts.get("core:sample_rate"), facts.get("core:num_channels", 1)
    if channels not in range(1, 257) or not (rate is None or rate > 0):
        raise ValueError("core:sample_rate or core:num_channels is out of range")
    return Description(encoding, rate, int(channels), sigmf=metadata)


class SigmfReader(RawReader):
    def __init__(self, path: str) -> None:
        data, meta = file_pair(path)
        with open(meta, "rb") as file:
            try:
                description = _describe(json.load(file))
            except KeyError as error:
                raise ValueError(f"{meta}: {error} is missing") from None
            except (ValueError, TypeError, AttributeError) as error:
                raise ValueError(f"{meta}: {error}") from None
        super().__init__(data, description)


def carried_over(metadata: dict, ratio: Fraction, shift: float) -> dict:
    """The metadata of a recording after a change of rate and of centre frequency."""
    offset = metadata.get("global", {}).get("core:offset", 0)

    def convert(part: dict) -> dict:
        part = {key: value for key, value in part.items() if key not in _OUTDATED_BY_FILTERING}
        if "core:sample_start" in part:
            part["core:sample_start"] = round(max(part["core:sample_start"] - offset, 0) * ratio)
        if "core:sample_count" in part:
            part["core:sample_count"] = round(part["core:sample_count"] * ratio)
        if "core:frequency" in part:
            part["core:frequency"] += shift
        return part

    return {
        "global": convert(metadata.get("global", {})),
        "captures": [
            convert(part) for part in metadata.get("captures") or [{"core:sample_start": 0}]
        ],
        "annotations": [convert(part) for part in metadata.get("annotations", [])],
    }


class SigmfWriter(Writer):
    def __init__(self, path: str, description: Description) -> None:
        data, self._meta = file_pair(path)
        super().__init__(data, description)

    def commit(self) -> None:
        number, metadata = self.description.encoding.number, self.description.sigmf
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
