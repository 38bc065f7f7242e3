# SPDX-License-Identifier: GPL-3.0-or-later
"""Turns GNU Radio's example flowgraphs into programs that need no radio, window or sound card.

Usage: examples.py FLOWGRAPH FOLDER [BLOCK]. It writes FOLDER/example.py, and FOLDER/ends.json for
example_rig.py, which runs it. A BLOCK is replaced by a recording, with all that leads to it.
"""

import inspect
import json
import os
import re
import sys
from pathlib import Path
from typing import Any

from gnuradio import gr

FOLDER = Path(gr.prefix()) / "share/gnuradio/examples"

_OUTSIDE = re.compile(
    "qtgui_|soapy_|uhd_|audio_|network_|blocks_(file_s|wavfile_s|tag_debug|message_debug)"
)
_WITHOUT_STREAMS = re.compile("variable_(qtgui|function_probe)|qtgui_|snippet")
# The programs run flat out, and the same on every run.
_SETTINGS = {
    "blocks_throttle": {"samples_per_second": "1e15", "ignoretag": "True"},
    "blocks_throttle2": {"samples_per_second": "1e15", "ignoretag": "True"},
    "blocks_message_strobe": {"period": "10"},
}


def _open(path: str) -> Any:
    from gnuradio.grc.core.Config import Config
    from gnuradio.grc.core.platform import Platform

    newer = "install_prefix" in inspect.signature(Config).parameters
    platform = Platform(
        version=gr.version(), prefs=gr.prefs(), **({"install_prefix": gr.prefix()} if newer else {})
    )
    platform.build_library()
    graph = platform.make_flow_graph(path)
    if any(block.is_dummy_block for block in graph.blocks):  # It has just compiled those.
        platform.build_library()
        graph = platform.make_flow_graph(path)
    graph.rewrite()
    return graph


def _streams(ports: list) -> list:
    return [port for port in ports if port.domain == "stream" and any(port.connections(True))]


def _remove_all_but_what_follows(graph: Any, first: Any) -> None:
    kept, count = {first}, 0
    while count != (count := len(kept)):
        kept |= {each.sink_block for each in graph.connections if each.source_block in kept}
        streams = {b.params["stream_id"].value for b in kept if b.key == "virtual_sink"}
        sources = (b for b in graph.blocks if b.key == "virtual_source")
        kept |= {b for b in sources if b.params["stream_id"].value in streams}
    for connection in list(graph.connections):
        if connection.source_block not in kept:
            graph.remove_element(connection)
    for block in graph.blocks:
        if block not in kept and (block.sources or block.sinks):
            block.state = "disabled"


def write_program(path: str, folder: str, replaced: str = "") -> None:
    os.environ["GRC_HIER_PATH"] = folder  # where the hierarchical blocks that it needs go
    graph = _open(path)
    for name, value in {"id": "example", "generate_options": "no_gui"}.items():
        graph.options_block.params[name].set_value(value)
    if replaced:
        _remove_all_but_what_follows(graph, graph.get_block(replaced))

    ends: dict[str, dict] = {"sources": {}, "sinks": {}}
    for block in graph.get_enabled_blocks():
        seeds = {name: "7" for name in block.params if name.endswith("seed")}
        for name, value in {**seeds, **_SETTINGS.get(block.key, {})}.items():
            block.params[name].set_value(value)
        is_swapped = _OUTSIDE.match(block.key) or block.name == replaced
        if is_swapped and (block.sources or block.sinks):
            block.templates.update(imports="", make=repr(block.name))
            ends["sinks"][block.name] = {port.key: port.dtype for port in _streams(block.sinks)}
        elif _WITHOUT_STREAMS.match(block.key):
            block.templates.update(imports="", make="")
        if _streams(block.sources) and not _streams(block.sinks) and block.key != "virtual_source":
            ends["sources"][block.name] = _streams(block.sources)[0].dtype
    graph.rewrite()
    graph.parent_platform.Generator(graph, folder).write()
    Path(folder, "ends.json").write_text(json.dumps(ends))


if __name__ == "__main__":
    write_program(*sys.argv[1:])
