# SPDX-License-Identifier: GPL-3.0-or-later
"""Which of a file's arrays are the filter."""

from typing import Iterator, Optional, Sequence

import numpy as np

from . import names
from .design import Item, Unreadable, counts_up, is_symmetric

_PARTNER = {"b": "a", "a": "b", "real": "imag", "imag": "real", "sos": "gain", "": "offsets"}


def _columns(items: Sequence[Item]) -> Iterator[Item]:
    """Of the tables that have a heading for each column, but for an index."""
    for table, header in ((item.values, item.header) for item in items if item.values.ndim == 2):
        unnamed = table.shape[1] - len(header)
        if unnamed == 0 or unnamed == 1 and counts_up(table[:, 0]):
            yield from map(Item, header, map(np.copy, table.T[unnamed:]))


def _refusal(cause: str, items: Sequence[Item], line: Optional[int] = None) -> Unreadable:
    """Offers each name that picks out one array."""
    arrays = [item for item in items if item.values.ndim > 0]
    own = [item.name for item in arrays]
    labels = [item.owner if own.count(item.name) > 1 else item.name for item in arrays]
    labels += [column.name for column in _columns(items) if not counts_up(column.values)]
    offers = [f'name="{label[:60]}"' for label in dict.fromkeys(labels) if label][:12]
    return Unreadable(cause + f"; choose {' or '.join(offers)}" * bool(offers), line)


def named(items: Sequence[Item], name: str) -> list[Item]:
    """The array, object or column of that name, the other parts of its filter, and the rate."""
    wanted = names.normal(name).replace("_", "")
    found = [item for item in items if wanted == item.owner.replace("_", "")]
    for candidates in (items, _columns(items)):
        found = found or [item for item in candidates if wanted == item.name.replace("_", "")]
    if not (found and wanted):
        raise _refusal(f"it has no array named {name[:30]!r}", items)
    partner = _PARTNER.get(names.role_in_company(found[0].name)), names.stem(found[0].name)
    for item in (item for item in items if item.owner in ("", found[0].owner)):
        role = names.role_in_company(item.name)
        is_rate = role == "rate" and item.values.size == 1
        is_gain = role == "gain" and len(items) == 2
        is_partner = (role, names.stem(item.name)) == partner
        if all(item is not each for each in found) and (is_rate or is_gain or is_partner):
            found.append(item._replace(name="gain") if is_partner and role == "gain" else item)
    return found


def by_role(lists: Sequence[Item], kind: Optional[str]) -> dict[str, Item]:
    """Among several lists, whole names come before words in a name."""
    gains = [item.name for item in lists if names.role(item.name) == "gain"]
    if len(set(gains)) < len(gains):
        raise Unreadable("its gains are given twice, as for several stages")
    lists = [item for item in lists if item.name not in gains] or lists
    if len(lists) == 1:
        return {names.role(lists[0].name): lists[0]}
    wholes = (("sos",), ("b", "a"), ("ba",), ("real", "imag"), ("", "offsets"))
    for role_of in (names.role, names.role_in_company):
        for roles in wholes[kind == "ba" :]:
            found = [item for role in roles for item in lists if role_of(item.name) == role]
            if tuple(role_of(item.name) for item in found) == roles:
                return dict(zip(roles, found))
    for item in (item for item in lists if names.role_in_company(item.name) == "lattice"):
        return {"lattice": item}
    raise _refusal("it has several arrays, as for several stages or filters", lists, lists[1].line)


def check_is_filter(item: Item, unused: Sequence[str], has_company: bool) -> None:
    """A heuristic: channels, limits and band edges rise, and other settings are a few integers."""
    values = item.values.ravel()
    rises = bool(np.all(np.diff(values.real) > 0))
    is_setting = rises or values.dtype.kind == "i" and values.size < 5 and not is_symmetric(values)
    is_doubtful = unused and is_setting or has_company and counts_up(values) and values[0] == 0
    if is_doubtful and not (names.is_known(item.name) or item.declaration.endswith("]")):
        cause = f"it seems to be a configuration with no coefficients; if {item.name} is the filter"
        raise Unreadable(f'{cause}, give name="{item.name}"', item.line)
