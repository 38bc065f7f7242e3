# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a program of examples.py between files. It knows nothing of fastconv.

A block that was swapped is only its name in that program, and gets its files as it is connected.
The last line of output tells how much each sink got.
"""

import argparse
import importlib
import json
import os
import sys
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pmt
from gnuradio import blocks, filter, gr

_CALLS_A_SECOND = 1000  # of a paced source


def _unit_filter(dtype: str) -> list:
    """Blocks that change no sample, with a stock filter among them."""
    real = filter.fir_filter_fff(1, [1])
    return {
        "complex": [filter.fir_filter_ccf(1, [1])],
        "float": [real],
        "short": [blocks.short_to_float(), real, blocks.float_to_short()],
        "byte": [blocks.char_to_float(), real, blocks.float_to_char()],
    }.get(dtype, [])


class Rig:
    """Goes before the program's top block among the bases, to come between its connections."""

    def __init__(self, options: argparse.Namespace) -> None:
        self._options = options
        self._ends = json.loads((options.folder / "ends.json").read_text())
        self._feeds: dict[tuple[str, int], Any] = {}
        self._sinks: dict[str, Any] = {}
        self._messages: dict[str, Any] = {}
        super().__init__()

    def _chain(self, *points: Any) -> None:
        gr.top_block.connect(self, *points)

    def _name(self, block: Any) -> str:
        return next(name for name, value in vars(self).items() if value is block)

    def _feed(self, block: Any, port: int, size: int) -> Any:
        """A source's stream, cut to length, paced and filtered."""
        name, options = self._name(block), self._options
        dtype = self._ends["sources"][name]
        if (name, port) not in self._feeds:
            chain = [(block, port), blocks.head(size, options.items)]
            if isinstance(block, str):
                chain[0] = blocks.file_source(size, str(options.inputs / dtype), True)
            if options.paced:
                rate = options.items / options.paced
                chain.append(blocks.throttle(size, rate))
                chain[-1].set_max_noutput_items(max(64, round(rate / _CALLS_A_SECOND)))
            added = _unit_filter(dtype) if options.add_filter else []
            if added and added[0].input_signature().sizeof_stream_item(0) == size:
                chain += added
            self._chain(*chain)
            self._feeds[name, port] = chain  # Python's wrappers must outlive the run.
        return self._feeds[name, port][-1]

    def _record(self, source: Any, size: int, name: str) -> None:
        folder = self._options.outputs
        sink = blocks.file_sink(size, str(folder / name)) if folder else blocks.null_sink(size)
        self._chain(source, self._sinks.setdefault(name, sink))

    def connect(self, source: tuple, sink: tuple) -> None:
        (writer, output), (reader, input) = source, sink
        if not isinstance(writer, str):
            size = writer.output_signature().sizeof_stream_item(output)
        elif not isinstance(reader, str):
            size = reader.input_signature().sizeof_stream_item(input)
        else:
            return
        if self._name(writer) in self._ends["sources"]:
            source = self._feed(writer, output, size)
        if isinstance(reader, str):
            dtype = self._ends["sinks"][reader][str(input)]
            self._record(source, size, f"{reader}.{input}.{dtype}")
        else:
            self._chain(source, sink)
            if self._name(reader) == self._options.record:
                self._record(source, size, "recording")

    def msg_connect(self, source: tuple, sink: tuple) -> None:
        if isinstance(source[0], str):
            return
        if isinstance(sink[0], str):
            name = f"{self._name(source[0])}.{source[1]}.messages"
            if name in self._messages:
                return
            sink = self._messages.setdefault(name, blocks.message_debug()), "store"
        gr.top_block.msg_connect(self, source, sink)

    def counts(self) -> dict[str, int]:
        """The items or messages that each sink got."""
        return {
            **{name: sink.nitems_read(0) for name, sink in self._sinks.items()},
            **{name: store.num_messages() for name, store in self._messages.items()},
        }

    def save_messages(self, folder: Path) -> None:
        """A line for each. Of a packet, only the contents."""
        for name, store in self._messages.items():
            found = (store.get_message(index) for index in range(store.num_messages()))
            lines = (pmt.to_python(pmt.cdr(each)) if pmt.is_pdu(each) else each for each in found)
            texts = (x.tobytes().hex() if isinstance(x, np.ndarray) else x for x in lines)
            (folder / name).write_text("".join(f"{text}\n" for text in texts))


def main() -> None:
    parser = argparse.ArgumentParser()
    add = parser.add_argument
    add("folder", type=Path)
    add("items", type=int, help="from each source")
    add("--inputs", type=Path, help="a folder with a file for each type of sample")
    add("--outputs", type=Path, help="a folder for what the sinks get")
    add("--record", help="a block whose input is saved there too")
    add("--paced", type=float, help="the seconds that each source takes")
    add("--limit", type=float, help="the seconds after which a program is stopped")
    add("--add-filter", action="store_true", help="behind each source")
    options = parser.parse_args()

    os.chdir(options.folder)  # Some examples write logs.
    np.random.seed(0)
    sys.path.insert(0, str(options.folder))
    top = type("top", (Rig, importlib.import_module("example").example), {})(options)
    stopper = threading.Timer(options.limit or threading.TIMEOUT_MAX, top.stop)
    stopper.start()
    top.run()
    stopper.cancel()
    print(json.dumps(top.counts()))
    if options.outputs:
        top.save_messages(options.outputs)


if __name__ == "__main__":
    main()
