# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs inside the program, and notes down the names of its blocks for the watcher."""

import contextlib
import functools
import json
import os
import re
import sys
from typing import Any, Callable, Iterator


def _note(path: str, entry: dict) -> None:
    with contextlib.suppress(OSError), open(path, "a") as file:
        file.write(json.dumps(entry) + "\n")


def _attributes(owner: Any, seen: set[int]) -> Iterator[tuple[str, int, str]]:
    """The name, number and attribute of each block that a hierarchical block holds."""
    gr = sys.modules["gnuradio.gr"]
    seen.add(id(owner))
    for attribute, value in list(vars(owner).items()):
        if isinstance(value, gr.hier_block2) and id(value) not in seen:
            for name, number, inner in _attributes(value, seen):
                yield name, number, f"{attribute}.{inner}"
        elif isinstance(value, gr.gr_python.block):
            yield value.name(), value.unique_id(), attribute


def _noting(method: Callable, path: str) -> Callable:
    @functools.wraps(method)
    def noting(top: Any, *arguments: Any, **keywords: Any) -> None:
        _note(path, {"pid": os.getpid(), "blocks": list(_attributes(top, set()))})
        method(top, *arguments, **keywords)
        edges = top.edge_list() + top.msg_edge_list()
        _note(path, {"kinds": re.findall(r"(?:^|->)(.+?)\d+:\w+(?=->|$)", edges, re.M)})

    return noting


def begin(path: str) -> None:
    top_block = sys.modules["gnuradio.gr"].top_block
    top_block.start = _noting(top_block.start, path)
    top_block.unlock = _noting(top_block.unlock, path)
