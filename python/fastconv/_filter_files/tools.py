# SPDX-License-Identifier: GPL-3.0-or-later
"""The files of particular design tools."""

import re
import struct
from typing import Optional, Sequence

import numpy as np

from .design import FilterDesign, Unreadable, finite_response, pick_column, polynomials, sections
from .tables import as_table, read_list, read_rows
from .text import Line, Number, parse_number, sample_rate, values_among_prose, without_comments


def _check_count(what: str, count: int, announced: Optional[Line], slack: int = 0) -> None:
    if announced and not any(announced.text == str(count - extra) for extra in range(slack + 1)):
        raise Unreadable(
            f"{announced.text[:20]} {what} are announced, but there are {count}", announced.number
        )


def read_gr_filter_design(lines: Sequence[Line]) -> FilterDesign:
    fields: dict[str, Line] = {}
    for number, text in without_comments(lines):
        match = re.fullmatch(r'"?(\w+)"? *([,;\t].*)', text)
        if match and fields.setdefault(match[1].lower(), Line(number, match[2])).number != number:
            raise Unreadable(f"{match[1]} is given twice", number)
        if (
            not match
            and {"taps", "b", "a"} & set(fields)
            and values_among_prose([Line(number, text)])[1]
        ):
            raise Unreadable("these values belong to no row", number)

    def word(name: str) -> Optional[Line]:
        line = fields.get(name)
        return line and Line(line.number, line.text.strip(' \t,;"').lower())

    def values(name: str) -> np.ndarray:
        line = word(name)
        if not line or not line.text:
            raise Unreadable(f"it has no row of {name}")
        return read_list([fields[name]])

    if (domain := word("paramtype")) and domain.text == "analog":
        raise Unreadable("it is an analog design, but must be a digital one", domain.number)
    rate = sample_rate(values("fs")[0].item(), fields["fs"].number) if "fs" in fields else None
    if (kind := word("restype")) and kind.text == "iir":
        return polynomials(values("b"), values("a"), rate)
    taps = values("taps")
    _check_count("taps", len(taps), word("ntaps"), slack=1)  # Some designs add one, to be odd.
    return finite_response(taps, rate)


def _from_ieee_hex(line: Line) -> Line:
    words = line.text.split()
    if not re.search(r"[0-9a-fA-F]{8}|^[0-9a-fA-F\s]+$", line.text):
        return line
    if not all(re.fullmatch(r"[0-9a-fA-F]{16}", word) for word in words):
        raise Unreadable("hexadecimal values must be doubles, of 16 digits", line.number)
    doubles = (struct.unpack(">d", bytes.fromhex(word))[0] for word in words)
    return Line(line.number, " ".join(map(repr, doubles)))


def read_matlab(lines: Sequence[Line]) -> FilterDesign:
    facts = {
        match[1].strip().lower(): Line(number, match[2].strip().lower())
        for number, text in lines
        if (match := re.fullmatch(r"%([^:]*):(.*)", text))
    }
    spelling = facts.get("coefficient format", Line(0, "decimal"))
    if spelling.text not in ("decimal", "hexadecimal", "hex"):
        raise Unreadable("the coefficients must be decimal or hexadecimal", spelling.number)

    blocks: dict[str, list[Line]] = {}
    current: list[Line] = []
    for line in without_comments(lines):
        heading = line.text.lower().rstrip(": \t")
        if heading in ("numerator", "denominator", "sos matrix", "scale values"):
            if heading in blocks:
                raise Unreadable("it has several stages, but may have only one", line.number)
            current = blocks[heading] = []
        else:
            current.append(line if spelling.text == "decimal" else _from_ieee_hex(line))

    def block(heading: str) -> Sequence[Line]:
        above, values = values_among_prose(blocks.get(heading, []))
        if above or not values:
            raise Unreadable(f"the {heading} is missing", above[0].number if above else None)
        return values

    if "sos matrix" in blocks:
        sos = as_table(read_rows(block("sos matrix")))
        _check_count("sections", len(sos), facts.get("number of sections"))
        return sections(_scaled(sos, block("scale values")))
    b = read_list(block("numerator"))
    _check_count("taps", len(b), facts.get("filter length") or facts.get("numerator length"))
    if "denominator" not in blocks and "denominator length" not in facts:
        return finite_response(b)
    a = read_list(block("denominator"))
    _check_count("taps", len(a), facts.get("denominator length"))
    return polynomials(b, a)


def _scaled(sos: np.ndarray, lines: Sequence[Line]) -> np.ndarray:
    """There is a scale value before each section, and maybe one after the last."""
    scales = read_list(lines)
    if len(scales) - len(sos) not in (0, 1):
        raise Unreadable(
            f"{len(scales)} scale values do not fit {len(sos)} sections", lines[0].number
        )
    sos = sos.astype(np.result_type(sos, scales))
    with np.errstate(all="ignore"):
        for index, scale in enumerate(scales):
            sos[min(index, len(sos) - 1), :3] *= scale
    if not np.isfinite(sos).all():
        raise Unreadable("the scale values are too large", lines[0].number)
    return sos


def _xilinx_statements(lines: Sequence[Line]) -> dict[str, list[Line]]:
    """The words after each keyword. A semicolon ends them, and what follows is a comment."""
    keyword = r"\s*(radix|coefficient_width|coefdata|memory_initialization_(?:radix|vector))\s*="
    statements: dict[str, list[Line]] = {}
    current = None
    for number, text in lines:
        for index, part in enumerate(text.split(";")):
            if match := re.match(keyword, part, re.IGNORECASE):
                name = match[1].lower().replace("memory_initialization_", "")
                name = "coefdata" if name == "vector" else name
                if name in statements:
                    raise Unreadable(f"{name} is given twice", number)
                current, part = statements.setdefault(name, []), part[match.end() :]
            elif index > 0 or current is None or not part.strip():
                break
            if re.search(r",\s*,", part):
                raise Unreadable("a value is missing between two commas", number)
            current.extend(Line(number, word) for word in re.findall(r"[^\s,]+", part))
            if index < text.count(";"):
                current = None
    if current is not None:
        raise Unreadable("the last statement has no ; so it may be cut short", lines[-1].number)
    return statements


def read_xilinx(lines: Sequence[Line]) -> FilterDesign:
    statements = _xilinx_statements(lines)

    def setting(name: str, allowed: Sequence[int]) -> int:
        words = statements.get(name, [])
        if len(words) != 1 or words[0].text not in map(str, allowed):
            choices = f"from 1 to {allowed[-1]}" if len(allowed) > 3 else "2, 10 or 16"
            raise Unreadable(
                f"{name} must be given, as {choices}", words[0].number if words else None
            )
        return int(words[0].text)

    radix, words = setting("radix", (2, 10, 16)), statements.get("coefdata", [])
    if radix == 10:
        return finite_response(np.array([parse_number(word, line) for line, word in words]))
    lengths = {len(word.text) for word in words}
    implied = radix == 2 and "coefficient_width" not in statements and lengths <= set(range(65))
    width = (
        lengths.pop()
        if implied and len(lengths) == 1
        else setting("coefficient_width", range(1, 65))
    )
    return finite_response(np.array([_twos_complement(word, radix, width) for word in words]))


def _twos_complement(word: Line, radix: int, width: int) -> int:
    if not re.fullmatch("[01]{1,64}" if radix == 2 else "[0-9a-fA-F]{1,16}", word.text):
        raise Unreadable(f"{word.text[:30]!r} is not a number in radix {radix}", word.number)
    value = int(word.text, radix)
    if value >> width:  # Digits beyond the width may only repeat the sign.
        value -= radix ** len(word.text)
    elif value >> (width - 1):
        value -= 1 << width
    if value < -(1 << (width - 1)):
        raise Unreadable(f"{word.text} does not fit in {width} bits", word.number)
    return value


def read_ad9361(lines: Sequence[Line], column: Optional[int]) -> FilterDesign:
    setting = re.compile(r"(r|bw)?[rt]x\b", re.IGNORECASE)
    rest = [line for line in without_comments(lines) if not setting.match(line.text)]
    table = as_table(read_rows(values_among_prose(rest)[1]))
    return finite_response(pick_column(table, column, "columns (tx and rx)"))


def read_biquads(lines: Sequence[Line]) -> FilterDesign:
    """REW and miniDSP add the feedback terms, which SciPy subtracts."""
    biquads: list[tuple[int, dict[str, Number]]] = []
    for number, text in without_comments(lines):
        text = text.replace('"', "")
        if not re.match(r"biquad\s*\d+\s*([,;]|$)|[ab]\d\s*=", text, re.IGNORECASE):
            continue
        for item in re.split(r"[,;](?!\d)", text.lower()):
            name, _, value = (part.strip() for part in item.partition("="))
            if re.fullmatch(r"biquad\s*\d+", name):
                biquads.append((number, {}))
            elif biquads and re.fullmatch("[ab][012]", name) and name not in biquads[-1][1]:
                biquads[-1][1][name] = parse_number(value.replace(",", "."), number)
            elif name:
                raise Unreadable(f"{name[:30]!r} does not belong here", number)

    rows = []
    for number, terms in biquads:
        for name in sorted({"b0", "b1", "b2", "a1", "a2"} - set(terms)):
            raise Unreadable(f"this biquad has no {name}", number)
        forward = [terms["b0"], terms["b1"], terms["b2"]]
        rows.append([*forward, terms.get("a0", 1.0), 0 - terms["a1"], 0 - terms["a2"]])
    return sections(np.array(rows))
