# SPDX-License-Identifier: GPL-3.0-or-later
"""Plain text, CSV and source code: from the statements of a document to named arrays."""

import math
import re
from typing import Iterator, Optional, Sequence

import numpy as np

from .._quantities import hertz
from . import biquads, names
from .bits import from_hexadecimal_literals
from .design import Item, Unreadable, counts_up, doubt
from .grammar import Document, Element, Listing, single_number
from .prose import without_remarks
from .tables import read_rows
from .tokens import Line, Number

_RESPONSE = re.compile(
    r"\W*(?:(?:freq\w*|f|hz)\b.{0,200}(?:db|mag|phase|spl)|(?:magnitude|gain|spl)\W{0,3}db\W*$)",
    re.IGNORECASE,
)


def _setting(name: str, label: str, value: Line) -> Item:
    if names.role(name) != "rate":  # A number with a unit is no gain or size.
        number = None if "db" in label.split() else single_number(value)
        name = name if number is not None else f"{name} (line {value.number})"
        return Item(name, np.array(np.nan if number is None else number), value.number)
    text = "".join(token.text for token in value.tokens).lower()
    text += "".join(re.findall(r"[(\[] ([kmg]hz) [)\]]", label))
    is_grouped = re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d*)?(hz)?", text)
    rate = hertz(re.sub(r"(?<=[\d.])[ful]+$", "", text.replace(",", "" if is_grouped else ".")))
    if rate is None:
        raise Unreadable(f"{text[:30]!r} is not a sample rate", value.number)
    return Item(name, np.array(rate), value.number)


def _header(listing: Listing) -> list[str]:
    for line in listing.above[-3:]:
        if _RESPONSE.match(line.text or line.comment):
            raise Unreadable("it holds a frequency response, not coefficients", line.number)
    texts = [line.text or line.comment for line in listing.above]
    text = next((text for text in texts[::-1] if re.search(r"\w", text)), "").lower()
    cells = re.split(r"[,;|\t]", text) if re.search(r"\w.*?[,;|\t]", text[:200]) else text.split()
    return [name for cell in cells if (name := "_".join(re.findall(r"\w+", cell)))]


def _joined_chunks(listing: Listing) -> np.ndarray:
    """MATLAB prints a wide matrix a few columns at a time."""
    starts = [start for start, _ in listing.chunks]
    parts: list[np.ndarray] = []
    columns = 0
    for (start, first), end in zip(listing.chunks, [*starts[1:], len(listing.lines)]):
        rows = read_rows(listing.lines[start:end])
        parts.append(rows.array().reshape(len(rows.widths), -1))
        if starts[0] > 0 or first != columns + 1 or len(parts[-1]) != len(parts[0]):
            raise Unreadable("these wrapped columns do not follow on", listing.line)
        columns += parts[-1].shape[1]
    return np.squeeze(np.hstack(parts))


def _declared_size(declaration: str, constants: dict[str, Number]) -> Optional[Number]:
    """Of `float h[2][5 * STAGES]`, if it can be known."""
    sizes = re.findall(r"\[ ([^\[\]]*)\]", declaration[-200:])
    factors = [factor.strip() for size in sizes for factor in size.split("*")]
    values = [int(each) if each.isdecimal() else constants.get(each) for each in factors]
    known = [value for value in values if isinstance(value, int)]
    return math.prod(known) if known and len(known) == len(values) else None


def _listing(listing: Listing, constants: dict[str, Number]) -> Iterator[Item]:
    name, line, role = listing.name, listing.lines[0].number, names.role(listing.name)
    header = _header(listing)
    if listing.chunks:
        yield Item(name, np.atleast_1d(_joined_chunks(listing)) * listing.scale, line)
        return

    rows = read_rows(listing.lines, named=bool(name))
    is_zeroed = listing.declaration.endswith("]") and rows.widths == [1] and not rows.parts[0][0]
    if is_zeroed or not rows.widths:  # such as the state of a filter in C
        return
    values = from_hexadecimal_literals(rows.array(), listing) * listing.scale
    is_bare_index = listing.lines[0].text[-1:] in (",", ";") and counts_up(values.ravel())
    is_narrow = is_bare_index or names.are_columns(header) and len(header) > rows.widths[0]
    if is_narrow and not rows.bracketed and len(header) > len(listing.lines[0].numbers):
        raise Unreadable(f"the header has {len(header)} columns, but the last is empty", line)
    if (size := _declared_size(listing.declaration, constants)) and size != values.size:
        raise Unreadable(f"{size} values are announced, but there are {values.size}", listing.line)
    if any(each.comment.lower().startswith("# type: complex") for each in listing.above):
        values = _octave_pairs(values, listing)
    is_bare = not (rows.bracketed or listing.inline or role)
    may_count = is_bare and rows.widths[0] == 1 and rows.parts[0].dtype.kind == "i"
    widths = rows.widths if rows.is_ragged() or rows.go_on else ()
    line = listing.line if name else line
    yield Item(name, values, line, header, listing.declaration, widths, may_count)


def _octave_pairs(values: np.ndarray, listing: Listing) -> np.ndarray:
    rows = sum(bool(line.numbers) for line in listing.lines)
    if values.shape[-1] != 2 or values.size % (2 * rows):
        raise Unreadable("complex values must be whole rows of pairs, as (1,2)", listing.line)
    return np.atleast_1d(np.squeeze((values @ [1, 1j]).reshape(rows, -1)))


def _indexed_lists(elements: Sequence[Element]) -> Iterator[Item]:
    lists: dict[str, list[Element]] = {}
    counts_from_zero = any(element.place == "0" for element in elements)
    for element in elements:
        earlier = lists.setdefault(element.name, [])
        first = (earlier or [element])[0]
        expected = (first.place.lstrip("0") == "1") + len(earlier)
        if element.name == "a" and element.bare or element.name in ("a", "b") and counts_from_zero:
            expected = len(earlier)  # Without a0, the sign of the others is not stated.
        if not re.fullmatch(f"0*{expected}", element.place):
            cause = f"{element.name}[{expected}] must come next, not [{element.place[:30]}]"
            swapped = "; a seems to be the numerator" * ((element.name, expected) == ("b", 0))
            raise Unreadable(cause + swapped, element.line)
        earlier.append(element)
    for name, each in lists.items():
        yield Item(name, np.array([element.value for element in each]), each[0].line)


def _sections_of_terms(document: Document) -> Item:
    """A section ends at a title, or where a term comes again."""
    titles = [(line.number, "", 0) for line in document.section_titles]
    given = [(each.line, each.name + each.place, each.value) for each in document.elements]
    sections: list[tuple[int, dict[str, Number]]] = []
    for line, term, value in sorted([*titles, *given], key=lambda each: each[0]):
        if not (term and sections) or term in sections[-1][1]:
            sections.append((line, {}))
        sections[-1][1][term] = value
    for line, terms in sections:
        for term in sorted(set(biquads.FIVE_TERMS) - set(terms)):
            raise Unreadable(f"this biquad has no {term}", line)
    table = np.array([[terms.get(term, 1.0) for term in biquads.TERMS] for _, terms in sections])
    adds = any("biquad" in line.text.lower() for line in document.section_titles) or None  # REW
    if adds or not all("a0" in terms for _, terms in sections):
        table[:, 4:] = biquads.from_five_terms(np.delete(table, 3, 1), adds, sections[0][0])[:, 4:]
    return Item("sos", table, sections[0][0])


def _elements(document: Document) -> Iterator[Item]:
    terms = {each.name + each.place if each.bare else "" for each in document.elements}
    is_one_whole = "a0" in terms and not terms >= set(biquads.TERMS)
    are_biquads = any(term.startswith("a") for term in terms) and not is_one_whole
    if terms and terms <= set(biquads.TERMS) and (are_biquads or document.section_titles):
        yield _sections_of_terms(document)
    elif not (document.listings and terms <= {"w1", "w2"}):  # Those are band edges.
        yield from _indexed_lists(document.elements)


def read(lines: Sequence[Line], has_notes: bool = False) -> list[Item]:
    """In a known tool's file, which `has_notes`, their numbers are no cause for doubt."""
    document = Document(without_remarks(lines))
    for line in [line for line in document.prose if line.numbers and not has_notes][:1]:
        doubt(f"the filter does not use the numbers in line {line.number}, {line.text[:40]!r}")
    items = [_setting(*setting) for setting in document.settings]
    constants = {item.name: item.values.item() for item in items}
    lists = [item for listing in document.listings for item in _listing(listing, constants)]
    lists += _elements(document)
    return items + sorted(lists, key=lambda item: item.line or 0)
