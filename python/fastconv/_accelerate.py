# SPDX-License-Identifier: GPL-3.0-or-later
"""Has the stock classes make our blocks.

A program may hold a stock class under any name, so the class itself is changed, not the names.
"""

import functools
import itertools
from types import ModuleType
from typing import Any, Callable, Iterator

from gnuradio import filter, gr

from . import _fastconv, pfb

_COMMON_BASES = gr.gr_python.block, gr.hier_block2
_on = False


def accelerate(on: bool = True, batch_time: float = 0.0, stock_buffers: bool = False) -> None:
    """From now on the stock names in `gnuradio.filter` make our blocks, however they are reached.

    With a `batch_time`, up to 1 second, our blocks work at most once in that time if a source sets
    the pace. That saves waking threads, and adds as much lag. `fastconv run --batch` holds unless
    one is given. With `stock_buffers`, no buffer grows, and a batch time is refused.

    Blocks that exist already stay as they are. Where ours cannot stand in, the stock block is
    made, and one line is logged.
    """
    global _on
    _fastconv._accelerate(bool(on), batch_time or 0, bool(stock_buffers))
    _redirect_stock_classes()
    _on = bool(on)


@functools.cache
def _log_once(message: str) -> None:
    import logging  # Most programs never need it, and should start sooner.

    logging.getLogger("fastconv").warning("fastconv: %s", message)


def _namesakes(stock: ModuleType, ours: ModuleType) -> Iterator[tuple[type, type]]:
    for name, theirs in vars(stock).items():
        mine = getattr(ours, name, theirs)
        if isinstance(theirs, type) and mine is not theirs:
            yield theirs, mine


def _forgiving(setter: Callable, block_name: str) -> Callable:
    """A stock setter takes anything, so a program is not ready for ours to refuse."""

    @functools.wraps(setter)
    def forgiving(*arguments: Any, **keywords: Any) -> None:
        try:
            setter(*arguments, **keywords)
        except ValueError as refusal:
            _log_once(f"{block_name} ignored {setter.__name__}(): {refusal}")

    return forgiving


@functools.cache
def _stand_in(stock: type, ours: type) -> type:
    """Our class, whose instances also pass `isinstance` for the stock class and its bases."""
    setters = {
        name: _forgiving(getattr(ours, name), stock.__name__)
        for name in vars(stock)
        if name.startswith("set_")
    }
    members = {
        **setters,
        "__class__": property(lambda self: stock),
        "__dir__": lambda self: [*dir(type(self)), *vars(self)],
        "__module__": ours.__module__,
    }
    return type(ours)(ours.__name__, (ours,), members)


def _pass_on_calls_through_the_class(stock: type, ours: type) -> None:
    """As in `fir_filter_fff.set_taps(block, taps)`. What all blocks have needs no help."""

    def passing_on(name: str, original: Callable) -> Callable:
        @functools.wraps(original)
        def method(self: Any, *arguments: Any, **keywords: Any) -> Any:
            chosen = getattr(type(self), name) if issubclass(type(self), ours) else original
            return chosen(self, *arguments, **keywords)

        return method

    for kind in itertools.takewhile(lambda base: base not in _COMMON_BASES, stock.__mro__):
        for name, member in list(vars(kind).items()):
            if name[0] != "_" and hasattr(ours, name) and not isinstance(member, staticmethod):
                setattr(stock, name, passing_on(name, getattr(stock, name)))


def _keep_stock_in_cpp_too(stock: Any) -> None:
    """Under `fastconv run`, the make() behind a stock class would give one of ours again."""
    initialise = stock.__init__

    @functools.wraps(initialise)
    def initialise_as_stock(self: Any, *arguments: Any, **keywords: Any) -> None:
        _fastconv._keep_stock(True)
        try:
            initialise(self, *arguments, **keywords)
        finally:
            _fastconv._keep_stock(False)

    stock.__init__ = initialise_as_stock


def _redirect(stock: Any, ours: type) -> None:
    allocate = stock.__new__
    _pass_on_calls_through_the_class(stock, ours)
    _keep_stock_in_cpp_too(stock)

    def make(cls: type, *arguments: Any, **keywords: Any) -> Any:
        if _on and cls is not stock:
            _log_once(f"{cls.__name__} derives from {stock.__name__}, so it stays a stock block")
        elif _on:
            try:
                block = _stand_in(stock, ours)(*arguments, **keywords)
                _fastconv._stand_in(block._block if isinstance(block, pfb._Wrapper) else block)
                return block
            except (ValueError, TypeError, MemoryError) as refusal:
                _log_once(f"{stock.__name__} stays a stock block: {str(refusal).splitlines()[0]}")
        return allocate(cls)

    # Python cannot restore a class's allocator, so this stays, and looks at the switch.
    stock.__new__ = make


@functools.cache
def _redirect_stock_classes() -> None:
    from gnuradio import fastconv

    for stock, ours in (*_namesakes(filter, fastconv), *_namesakes(filter.pfb, pfb)):
        _redirect(stock, ours)
