# SPDX-License-Identifier: GPL-3.0-or-later
"""Has the stock classes make our blocks. How those then behave is up to lib/stock.

A program may hold a stock class under any name, so the class itself is changed, not the names.
"""

import functools
import weakref
from types import ModuleType
from typing import Any, Callable, Iterator

from gnuradio import filter, gr

from . import _fastconv, pfb

_guests: dict[int, Any] = {}  # our block inside each host, by the host's id


def accelerate(on: bool = True, batch_time: float = 0.0, stock_buffers: bool = False) -> None:
    """From now on the stock names in `gnuradio.filter` make our blocks, however they are reached.

    With a `batch_time`, up to 1 second, our blocks work at most once in that time if a source sets
    the pace. That saves waking threads, and adds as much lag. `fastconv run --batch` holds unless
    one is given. With `stock_buffers`, no buffer grows, and a batch time is refused.

    Blocks that exist already stay as they are. Where ours cannot stand in, the stock block is
    made, and one line is logged.
    """
    _fastconv._accelerate(bool(on), batch_time or 0, bool(stock_buffers))
    _redirect_stock_classes()


def _namesakes(stock: ModuleType, ours: ModuleType) -> Iterator[tuple[type, type]]:
    """The compiled banks have private classes, which serve only as stand-ins."""
    for name, theirs in vars(stock).items():
        mine = getattr(_fastconv, f"_{name}", None) or getattr(ours, name, theirs)
        if isinstance(theirs, type) and mine is not theirs:
            yield theirs, mine


def _try_ours(cls: type, stock: type, make: Callable[[], Any]) -> Any:
    """None if the program is to get a stock block of the class `cls`."""
    if _fastconv._replaces_stock():
        try:
            if cls is stock:
                return make()
            cause = f"it derives from {stock.__name__}"
        except (ValueError, TypeError, MemoryError) as refusal:
            cause = str(refusal)
        _fastconv._say_stays_stock(cls.__name__, cause)
    return None


class _CountsItsHosts(type(_fastconv.filter_block)):  # type: ignore[misc]
    def __instancecheck__(cls, block: Any) -> bool:
        return super().__instancecheck__(getattr(block, "_guest", block))


def _redirect_compiled_class(stock: Any, ours: type) -> None:
    """Its instances become hosts of our blocks, whose own methods show through."""
    as_stock = stock.__init__
    del stock.__init__  # Otherwise pybind11 would add an overload to GNU Radio's function.
    _fastconv._let_host(stock)
    as_host = stock.__init__

    @functools.wraps(as_stock)
    def initialise(self: Any, *arguments: Any, **keywords: Any) -> None:
        if guest := _try_ours(type(self), stock, lambda: ours(*arguments, **keywords)):
            _guests[id(self)] = guest
            weakref.finalize(self, _guests.pop, id(self))
            return as_host(self, guest)
        _fastconv._keep_stock(True)  # Under `fastconv run`, make() would give one of ours.
        try:
            as_stock(self, *arguments, **keywords)
        finally:
            _fastconv._keep_stock(False)

    def of_guest(self: Any, name: str) -> Any:
        return getattr(self._guest, name) if self._guest else object.__getattribute__(self, name)

    stock.__init__, stock.__getattr__ = initialise, of_guest
    stock._guest = property(lambda self: _guests.get(id(self)))
    stock.__dir__ = lambda self: {*object.__dir__(self), *dir(self._guest)}
    for kind in (ours, _fastconv.filter_block):
        setattr(kind, "__class__", _CountsItsHosts)


def _forgiving(stock: type, setter: Callable) -> Callable:
    """A stock setter takes anything, so a program is not ready for ours to refuse."""

    @functools.wraps(setter)
    def forgiving(*arguments: Any, **keywords: Any) -> None:
        try:
            setter(*arguments, **keywords)
        except ValueError as refusal:
            _fastconv._say_ignored(stock.__name__, setter.__name__, str(refusal))

    return forgiving


def _stand_in(block: Any) -> Any:
    """For one of our blocks whose namesake has no compiled class to host it."""
    _fastconv._stand_in(block)
    return block


def _make_inner_block(kind: Any, *arguments: Any) -> Any:
    stock = getattr(filter, kind.__name__, None)
    return stock(*arguments) if stock else _stand_in(kind(*arguments))


def _redirect_python_class(stock: Any, ours: Any) -> None:
    """The stock class is hierarchical, so ours has the same methods and takes its place."""
    setters = [name for name in vars(stock) if name.startswith("set_")]
    members = {
        **{name: _forgiving(stock, getattr(ours, name)) for name in setters},
        "__class__": property(lambda self: stock),
        "__dir__": lambda self: [*dir(ours), *vars(self)],
        "__init__": lambda *arguments, **keywords: None,  # Python calls it after make().
        "_make": staticmethod(_make_inner_block),
    }
    kind, allocate = type(ours)(stock.__name__, (ours,), members), stock.__new__

    def make(cls: type, *arguments: Any, **keywords: Any) -> Any:
        def make_ours() -> Any:
            block = kind.__new__(kind)
            ours.__init__(block, *arguments, **keywords)
            return block if issubclass(ours, gr.hier_block2) else _stand_in(block)

        return not issubclass(cls, ours) and _try_ours(cls, stock, make_ours) or allocate(cls)

    stock.__new__ = make


@functools.cache
def _redirect_stock_classes() -> None:
    """They stay so, and look at the switch whenever they make a block."""
    from gnuradio import fastconv

    for stock, ours in (*_namesakes(filter, fastconv), *_namesakes(filter.pfb, pfb)):
        is_compiled = issubclass(stock, gr.gr_python.block)
        (_redirect_compiled_class if is_compiled else _redirect_python_class)(stock, ours)
