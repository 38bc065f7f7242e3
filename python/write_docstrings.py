# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes a C++ header with the docstring of each class, from the comments in the public headers.

A docstring is the comment of the kernel's class, then that of the block's make().
"""

import re
import sys
import textwrap
from pathlib import Path

HEADERS = Path(__file__).resolve().parents[1] / "include/gnuradio/fastconv"
COMMENT = r"(/\*!(?:(?!\*/).)*\*/|(?://![^\n]*\n *)*//![^\n]*)\s*"


def text_of(folder: Path) -> str:
    return "".join(path.read_text() for path in sorted(folder.glob("*.h")))


def prose(comment: str) -> str:
    lines = re.sub(r"^ *(/\*!|\*/|\* ?|//! ?)", "", comment, flags=re.MULTILINE)
    return re.sub(r"\\p\s+|\\brief |`", "", lines).strip()


def arguments(comment: str, kernels: str) -> str:
    """Python takes the fields of a fixed_point as arguments of their own."""
    summary, *entries, throws = re.split(r"\\param |\\throws ", prose(comment))
    described = {name: " ".join(words) for name, *words in map(str.split, entries)}
    if described.pop("format", None):
        struct = kernels.partition("struct FASTCONV_API fixed_point {")[2].partition("\n};")[0]
        for words, name in re.findall(COMMENT + r"\S+ (\w+) =", struct, re.DOTALL):
            described.setdefault(name, " ".join(prose(words).split()))
    lines = [f"{name}: {words}" for name, words in described.items()]
    raises = " ".join(throws.split()).replace("std::invalid_argument", "Raises ValueError")
    listing = "\n".join(textwrap.fill(line, 88, subsequent_indent="    ") for line in lines)
    return f"{summary}{listing}\n\n{textwrap.fill(raises, 88)}."


def main(output: Path) -> None:
    blocks, kernels = text_of(HEADERS), text_of(HEADERS / "kernel")
    found = COMMENT + r"(?:template <[^\n]*\n)?class FASTCONV_API (\w+)(?:(?!\n};).)*?"
    header = "#pragma once\n\nnamespace gr::fastconv::python::doc {\n"
    for about, name, block in re.findall(found + r"\\copydoc \S+::(\w+)::make", kernels, re.DOTALL):
        body = re.split(rf"class FASTCONV_API {block}\b", blocks)[1]
        make = re.findall(COMMENT + "static sptr", body, re.DOTALL)[0]
        summary, _, listing = arguments(make, kernels).partition("\n\n")
        text = f"{summary}\n\n{prose(about)}\n\n{listing}"
        header += f'inline constexpr const char* {name} = R"doc({text})doc";\n'
    header += "}\n"
    if not output.exists() or output.read_text() != header:
        output.write_text(header)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
