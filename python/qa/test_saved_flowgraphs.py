# SPDX-License-Identifier: GPL-3.0-or-later
"""Flowgraphs that were saved with a release open whole. The files must never be edited."""

import pytest
from gnuradio import fastconv

from companion import errors, generate, instantiate, platform
from streams import QA, wait_until

SAVED = sorted((QA / "saved").glob("*/*.grc"))


def opened(path):
    graph = platform().make_flow_graph(str(path))
    graph.rewrite()
    graph.validate()
    return graph


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_block_value_or_connection_is_lost(path, tmp_path, monkeypatch):
    monkeypatch.chdir(path.parent)  # for its filter files
    saved, graph = platform().parse_flow_graph(str(path)), opened(path)
    assert errors(graph) == []
    assert len(graph.connections) == len(saved["connections"])
    for block in saved["blocks"]:
        found = graph.get_block(block["name"])
        assert found.key == block["id"] and not found.is_dummy_block
        if block["id"].startswith("fastconv"):
            for key, value in block["parameters"].items():
                assert found.params[key].get_value() == str(value)
    with open(generate(graph, tmp_path)) as program:
        compile(program.read(), path.name, "exec")


@pytest.mark.parametrize("path", [path for path in SAVED if path.stem == "every_block"], ids=str)
def test_every_block_runs(path, tmp_path):
    top = instantiate(generate(opened(path), tmp_path), "every_block")
    ours = [block for block in vars(top).values() if isinstance(block, fastconv.filter_block)]
    assert len(ours) == path.read_text().count("id: fastconv_")
    top.start()
    wait_until(lambda: all(block.nitems_written(0) > 0 for block in ours), 60)
    top.stop()
    top.wait()
