# SPDX-License-Identifier: GPL-3.0-or-later
"""Python loads this before the program that `fastconv run` starts.

It imports nothing of GNU Radio until the program does, since a program may first set variables
that GNU Radio reads as it loads.
"""

import importlib
import importlib.util
import json
import os
import sys
from typing import Any, Callable

_settings = json.loads(os.environ.get("FASTCONV_RUN", "{}"))


def _prefer_our_copy() -> None:
    root = os.path.join(_settings["package_root"], "gnuradio")
    sys.modules["gnuradio"].__path__.insert(0, root)


def _accelerate() -> None:
    importlib.import_module("gnuradio.fastconv").accelerate()


def _take_notes() -> None:
    # By its path, since our package cannot be imported while gnuradio.gr is on its way.
    import runpy

    path = os.path.join(os.path.dirname(os.path.dirname(__file__)), "notes.py")
    runpy.run_path(path)["begin"](_settings["notes"], _settings["pid"])


class _AfterImport:
    """A finder that has a module loaded as usual, and then calls `action`."""

    def __init__(self, name: str, action: Callable[[], None]) -> None:
        self._name, self._action, self._searching = name, action, False

    def find_spec(self, name: str, path: Any, target: Any = None) -> Any:
        if name != self._name or self._searching:
            return None
        self._searching = True
        try:
            spec: Any = importlib.util.find_spec(name)
        finally:
            self._searching = False
        if spec and spec.loader:
            load = spec.loader.exec_module

            def load_and_act(module: Any) -> None:
                load(module)
                self._act()

            spec.loader.exec_module = load_and_act
        return spec

    def _act(self) -> None:
        try:
            self._action()
        except ImportError as error:
            print(f"fastconv: the filters stay stock: {error}", file=sys.stderr)


def _after_filter() -> None:
    importlib.import_module("gnuradio.fastconv")  # which accelerates once it is whole


def _install() -> None:
    actions = {"gnuradio": _prefer_our_copy}
    if _settings["accelerate"]:
        actions |= {"gnuradio.filter": _after_filter, "gnuradio.fastconv": _accelerate}
    if _settings["notes"]:
        actions["gnuradio.gr"] = _take_notes
    sys.meta_path[:0] = [_AfterImport(*entry) for entry in actions.items()]


def _load_the_one_that_this_hides() -> None:
    sys.path[:] = [path for path in sys.path if path != os.path.dirname(__file__)]
    this = sys.modules.pop(__name__)
    if importlib.util.find_spec(__name__):
        importlib.import_module(__name__)
    else:
        sys.modules[__name__] = this


if _settings:
    _install()
_load_the_one_that_this_hides()
