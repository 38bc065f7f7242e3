# SPDX-License-Identifier: GPL-3.0-or-later
"""Has the stock classes make our blocks. How those then behave is up to lib/stock.

A program may hold a stock class under any name, so the class itself is changed, not the names.
"""

import functools
from types import ModuleType
from typing import Any, Callable, Iterator

from gnuradio import filter, gr

from . import _fastconv, pfb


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


def _subclass(base: type, stock: type, ours: type, **members: Any) -> Any:
    """Its instances pass `isinstance` for the stock class and its bases."""
    members.update(__class__=property(lambda self: stock), __module__=ours.__module__)
    return type(base)(stock.__name__, (base,), members)


class _CountsItsHosts(type(_fastconv.filter_block)):  # type: ignore[misc]
    def __instancecheck__(cls, block: Any) -> bool:
        return super().__instancecheck__(getattr(block, "_guest", block))


@functools.cache
def _host_class(stock: type, ours: type) -> type:
    """A stock class around one of our blocks, whose own methods show through."""
    for kind in (ours, _fastconv.filter_block):
        setattr(kind, "__class__", _CountsItsHosts)
    made = _subclass(
        stock,
        stock,
        ours,
        __getattr__=lambda self, name: getattr(vars(self)["_guest"], name),
        __dir__=lambda self: {*dir(stock), *dir(ours), *vars(self)},
    )
    _fastconv._make_host(made)
    return made


def _hosted(block: Any, stock: Any = None) -> Any:
    """The stand-in that a compiled program would get in place of the `stock` class."""
    stock = stock or getattr(filter, type(block).__name__, None)
    if not (stock and issubclass(stock, gr.gr_python.block)):  # Stock has no such compiled block.
        _fastconv._stand_in(block)
        return block
    ours: Any = type(block)
    host = gr.gr_python.block.__new__(_host_class(stock, ours))
    host._guest = block
    type(host).__init__(host, block)
    return host


def _forgiving(stock: type, setter: Callable) -> Callable:
    """A stock setter takes anything, so a program is not ready for ours to refuse."""

    @functools.wraps(setter)
    def forgiving(*arguments: Any, **keywords: Any) -> None:
        try:
            setter(*arguments, **keywords)
        except ValueError as refusal:
            _fastconv._say_ignored(stock.__name__, setter.__name__, str(refusal))

    return forgiving


@functools.cache
def _in_place_of_python_class(stock: type, ours: type) -> type:
    """The stock class is hierarchical, so ours has the same methods and takes its place."""
    setters = [name for name in vars(stock) if name.startswith("set_")]
    return _subclass(
        ours,
        stock,
        ours,
        _adopt=staticmethod(_hosted),
        __dir__=lambda self: [*dir(type(self)), *vars(self)],
        **{name: _forgiving(stock, getattr(ours, name)) for name in setters},
    )


def _stand_in(stock: type, ours: type, *arguments: Any, **keywords: Any) -> Any:
    if issubclass(stock, gr.hier_block2):
        block = _in_place_of_python_class(stock, ours)(*arguments, **keywords)
    else:
        block = ours(*arguments, **keywords)
    return block if isinstance(block, pfb._Wrapper) else _hosted(block, stock)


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
    _keep_stock_in_cpp_too(stock)

    def make(cls: type, *arguments: Any, **keywords: Any) -> Any:
        if _fastconv._replaces_stock() and cls is not stock:
            _fastconv._say_stays_stock(cls.__name__, f"it derives from {stock.__name__}")
        elif _fastconv._replaces_stock():
            try:
                return _stand_in(stock, ours, *arguments, **keywords)
            except (ValueError, TypeError, MemoryError) as refusal:
                _fastconv._say_stays_stock(stock.__name__, str(refusal))
        return allocate(cls)

    # Python cannot restore a class's allocator, so this stays, and looks at the switch.
    stock.__new__ = make


@functools.cache
def _redirect_stock_classes() -> None:
    from gnuradio import fastconv

    for stock, ours in (*_namesakes(filter, fastconv), *_namesakes(filter.pfb, pfb)):
        _redirect(stock, ours)
