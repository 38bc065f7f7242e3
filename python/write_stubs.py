# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes .pyi stubs for the extension and its kernels, from the signatures in its docstrings."""

import inspect
import re
import sys
import textwrap
from typing import Any, Iterator

from gnuradio.fastconv import _fastconv

PREAMBLE = """\
import collections.abc
import typing
from typing import Any, List, Optional, Tuple

import numpy
import numpy.typing
"""


def spelt(signature: str) -> str:
    """Types of C++ and of GNU Radio, which has no stubs, become Any."""
    signature = re.sub(r"\(self: [^,)]+", "(self", signature)
    signature = re.sub(r"gnuradio\.fastconv\._fastconv\.(kernel\.)?", "", signature)
    signature = re.sub(r"= <[^<>]*>", "= ...", signature)
    signature = re.sub(
        r"(\w+::)+\w+(<[^()=]*>)?|\b(gnuradio|pmt)\.[\w.]+|\bobject\b", "Any", signature
    )
    signature = re.sub(r"numpy\.ndarray\[[\w.]+\]", "numpy.ndarray", signature)
    return re.sub(r": ([\w.]+) = None", r": Optional[\1] = None", signature)


def described(text: str) -> str:
    return f"    {text.strip()!r}" if text.strip() else "    ..."


def function_stub(name: str, function: Any) -> Iterator[str]:
    parts = re.split(rf"^(?:\d+\. )?{name}(\((?!\*args).*)$", function.__doc__ or "", flags=re.M)
    forms = dict(zip(map(spelt, parts[1::2]), parts[2::2]))
    for signature, text in forms.items():
        yield from ["@typing.overload"] * (len(forms) > 1)
        yield f"def {name}{signature}:\n{described(text)}"


def class_stub(name: str, kind: type) -> Iterator[str]:
    base = kind.__mro__[1]
    is_ours = "fastconv" in base.__module__
    yield f"class {name}({base.__name__ if is_ours else ''}):\n{described(kind.__doc__ or '')}"
    if not is_ours and "gnuradio" in base.__module__:
        yield "    def __getattr__(self, name: str) -> Any: ..."
    for method in vars(kind):
        if inspect.isroutine(function := getattr(kind, method)) and "pybind" not in method:
            yield from (textwrap.indent(each, "    ") for each in function_stub(method, function))


def module_stub(module: Any) -> Iterator[str]:
    yield PREAMBLE
    for name, value in vars(module).items():
        if inspect.isclass(value):
            yield from class_stub(name, value)
        elif inspect.isroutine(value) and name.startswith("_"):
            yield f"{name}: Any"
        elif inspect.isroutine(value):
            yield from function_stub(name, value)
        elif name == "__version__":
            yield "__version__: str"


if __name__ == "__main__":
    for path, module in zip(sys.argv[1:], (_fastconv, _fastconv.kernel)):
        with open(path, "w") as file:
            print(*module_stub(module), sep="\n", file=file)
