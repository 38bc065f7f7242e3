# SPDX-License-Identifier: GPL-3.0-or-later
"""Python loads this before the program that `fastconv run` starts.

It imports nothing of GNU Radio until the program does, since a program may first set variables
that GNU Radio reads as it loads.
"""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False  # Every Python that the program starts loads this, so it imports little.
if TYPE_CHECKING:
    from typing import Any, Callable


def _is_our_gnuradio() -> bool:
    import ctypes

    __import__("gnuradio.gr")
    ask = getattr(ctypes.CDLL(None), "fastconv_load", None)  # in the preloaded library
    return ask is None or bool(ask())


def _prefer_our_copy() -> None:
    root = os.path.join(os.environ["FASTCONV_PACKAGE_ROOT"], "gnuradio")
    if _is_our_gnuradio() and sys.modules["gnuradio"].__path__[0] != root:
        sys.modules["gnuradio"].__path__.insert(0, root)


def _load_ours_with_the_first_block() -> None:
    """A program that makes no filter should not wait for our package."""
    gr, filter = sys.modules["gnuradio.gr"], sys.modules["gnuradio.filter"]
    tried = False

    def loading_first(allocate: Callable) -> Callable:
        def make(cls: Any, *arguments: Any, **keywords: Any) -> Any:
            nonlocal tried
            if tried or "gnuradio.fastconv" in sys.modules:
                return allocate(cls)
            tried = True
            try:
                if _is_our_gnuradio():
                    __import__("gnuradio.fastconv")  # which accelerates once it is whole
            except ImportError as error:
                print(f"fastconv: the filters stay stock: {error}", file=sys.stderr)
            return cls.__new__(cls, *arguments, **keywords)

        return make

    for kind in [*vars(filter).values(), *vars(filter.pfb).values()]:
        if isinstance(kind, type) and issubclass(kind, (gr.gr_python.block, gr.hier_block2)):
            setattr(kind, "__new__", loading_first(kind.__new__))


def _accelerate() -> None:
    if _is_our_gnuradio():
        sys.modules["gnuradio.fastconv"].accelerate()


def _take_notes() -> None:
    # By its path, since our package cannot be imported while gnuradio.gr is on its way.
    import runpy

    path = os.path.join(os.path.dirname(os.path.dirname(__file__)), "notes.py")
    runpy.run_path(path)["begin"](os.environ["FASTCONV_NOTES"])


class _BeforeOurImport:
    """A finder that finds nothing, but has the others look in our own folder first."""

    def find_spec(self, name: str, path: Any, target: Any = None) -> None:
        if name == "gnuradio.fastconv":
            _prefer_our_copy()


class _AfterImport:
    """A finder that has a module loaded as usual, and then calls `action`."""

    def __init__(self, name: str, action: Callable[[], None]) -> None:
        self._name, self._action, self._searching = name, action, False

    def find_spec(self, name: str, path: Any, target: Any = None) -> Any:
        if name != self._name or self._searching:
            return None
        import importlib.util

        self._searching = True
        try:
            spec: Any = importlib.util.find_spec(name)
        finally:
            self._searching = False
        if spec and spec.loader:
            load = spec.loader.exec_module

            def load_and_act(module: Any) -> None:
                load(module)
                self._action()

            spec.loader.exec_module = load_and_act
        return spec


def _install() -> None:
    actions = {}
    if "FASTCONV_STOCK" not in os.environ:
        actions["gnuradio.filter"] = _load_ours_with_the_first_block
        actions["gnuradio.fastconv"] = _accelerate
    if "FASTCONV_NOTES" in os.environ:
        actions["gnuradio.gr"] = _take_notes
    sys.meta_path[:0] = [_BeforeOurImport(), *(_AfterImport(*entry) for entry in actions.items())]


def _load_the_one_that_this_hides() -> None:
    sys.path[:] = [path for path in sys.path if path != os.path.dirname(__file__)]
    this = sys.modules.pop(__name__)
    try:
        __import__(__name__)
    except ModuleNotFoundError as error:
        if error.name != __name__:
            raise
        sys.modules[__name__] = this


if "FASTCONV_PACKAGE_ROOT" in os.environ:
    _install()
_load_the_one_that_this_hides()
