# SPDX-License-Identifier: GPL-3.0-or-later
"""Has the stock classes make our blocks.

A program may hold a stock class under any name, so the class itself is changed, not the names.
"""

import functools
import logging
from types import ModuleType
from typing import Any, Callable, Iterator

from gnuradio import filter

_on = False


def accelerate(on: bool = True) -> None:
    """From now on the stock names in `gnuradio.filter` make our blocks, however they are reached.

    Blocks that exist already stay as they are. Where ours cannot stand in, the stock block is
    made, and one line is logged.
    """
    global _on
    _redirect_stock_classes()
    _on = bool(on)


@functools.cache
def _log_once(message: str) -> None:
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


def _stand_in(stock: type, ours: type) -> type:
    """Our class, whose instances also pass `isinstance` for the stock class and its bases."""
    setters = {
        name: _forgiving(getattr(ours, name), stock.__name__)
        for name in vars(stock)
        if name.startswith("set_")
    }
    members = {**setters, "__class__": property(lambda self: stock), "__module__": ours.__module__}
    return type(ours)(ours.__name__, (ours,), members)


def _redirect(stock: Any, ours: type) -> None:
    stand_in, allocate = _stand_in(stock, ours), stock.__new__

    def make(cls: type, *arguments: Any, **keywords: Any) -> Any:
        if _on and cls is not stock:
            _log_once(f"{cls.__name__} derives from {stock.__name__}, so it stays a stock block")
        elif _on:
            try:
                return stand_in(*arguments, **keywords)
            except (ValueError, TypeError, MemoryError) as refusal:
                _log_once(f"{stock.__name__} stays a stock block: {str(refusal).splitlines()[0]}")
        return allocate(cls)

    # Python cannot restore a class's allocator, so this stays, and looks at the switch.
    stock.__new__ = make


@functools.cache
def _redirect_stock_classes() -> None:
    from gnuradio import fastconv

    for stock, ours in (*_namesakes(filter, fastconv), *_namesakes(filter.pfb, fastconv.pfb)):
        _redirect(stock, ours)
