# SPDX-License-Identifier: GPL-3.0-or-later
"""Builds flowgraphs as GNU Radio Companion does, with no window."""

import functools
import importlib.util
import inspect

from gnuradio import gr
from gnuradio.grc.core.Config import Config
from gnuradio.grc.core.platform import Platform

from streams import GRC_BLOCKS


@functools.cache
def platform():
    newer = {"install_prefix": gr.prefix()}
    taken = inspect.signature(Config).parameters
    made = Platform(
        version=gr.version(), prefs=gr.prefs(), **{k: v for k, v in newer.items() if k in taken}
    )
    made.build_library([*made.config.block_paths, str(GRC_BLOCKS)])
    return made


def with_one_block(block_id, language="python", files=False, **parameters):
    """The block, named `ours`, between null sources and sinks, or between `files`."""
    graph = platform().make_flow_graph()
    for name, value in {
        "id": "single",
        "generate_options": "no_gui",
        "output_language": language,
    }.items():
        graph.options_block.params[name].set_value(value)

    def add(kind, name, **values):
        block = graph.new_block(kind)
        for key, value in {"id": name, **values}.items():
            block.params[key].set_value(str(value))
        graph.rewrite()
        return block

    add("variable", "samp_rate", value=48000)
    ours = add(block_id, "ours", **parameters)
    for index, port in enumerate(ours.sinks + ours.sources):
        if port.domain == "stream":
            kind, parts = {"sc8": ("byte", 2), "sc16": ("short", 2)}.get(
                port.dtype, (port.dtype, 1)
            )
            end = f"blocks_{'file' if files else 'null'}_{'sink' if port.is_source else 'source'}"
            other = add(end, f"end_{index}", type=kind, vlen=port.vlen * parts)
            if files:
                name = f"out_{index}" if port.is_source else f"../{kind}"
                other.params["file"].set_value(f'"{name}"')
            if files and not port.is_source:
                other.params["repeat"].set_value("False")
            graph.connect(port, (other.sinks + other.sources)[0])
    graph.rewrite()
    graph.validate()
    return graph


def errors(graph):
    return [message for _, message in graph.iter_error_messages()]


def generate(graph, folder):
    graph.grc_file_path = str(folder / "single.grc")
    generator = platform().Generator(graph, str(folder))
    generator.write()
    return generator.file_path


def instantiate(path, name, **arguments):
    spec = importlib.util.spec_from_file_location(name, path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return getattr(module, name)(**arguments)
