"""What a cell or a heading says, however it was typed."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from analysis.core.units import QUANTITIES

NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
WITH_COMMA = re.compile(r"[+-]?\d*,\d+(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
MISSING = {
    *("", "-", "--", "–", "—", "nan", "-nan", "na", "n/a", "#n/a", "null", "."),
    *("inf", "+inf", "-inf", "infinity", "-infinity"),
}
_NOT_APPLICABLE = {"na", "n_a", "none", "nil", "not_applicable", "not_used", "unused"}
_YES_NO = {
    **dict.fromkeys(("y", "yes", "true", "on", "1", "1.0"), True),
    **dict.fromkeys(("n", "no", "false", "off", "0", "0.0"), False),
}
_BRACKETS = {"]": "[", ")": "("}
_OTHER_UNITS = {"v", "mv", "volts", "deg", "°", "rad", "hz", "bar", "nm", "rpm", "pa", "hhmmss", "hh:mm:ss"}


def key_of(text: str) -> str:
    """Text without what people vary: letter case, spacing and punctuation."""
    return "_".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


def yes_or_no(text: str) -> bool | None:
    return _YES_NO.get(text.casefold().removesuffix("."))


def is_blank(text: str) -> bool:
    """Empty, or what people write where a cell does not apply."""
    return text.casefold() in MISSING or key_of(text) in _NOT_APPLICABLE or not text.strip("-–—−_/. ")


def plain_digits(text: str) -> str:
    """Without a typeset minus, full-width digits, or what keeps a spreadsheet from reading a number."""
    text = text.strip()
    if not text.isascii():
        text = "".join(unicodedata.normalize("NFKC", c) if c >= "！" else c for c in text).replace("−", "-")
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def is_number(text: str) -> bool:
    text = plain_digits(text)
    return bool(NUMBER.fullmatch(text) or WITH_COMMA.fullmatch(text))


def not_a_number(text: str) -> str:
    if WITH_COMMA.fullmatch(plain_digits(text)):
        return f"{text!r} has a comma, but other numbers have a decimal point"
    grouped = re.fullmatch(r"[+-]?\d{1,3}([,.'’\s]\d{3})+([.,]\d+)?", text)
    return f"{text[:60]!r} is not a number" + ("; save it without thousands separators" if grouped else "")


def name_and_unit(heading: str) -> tuple[str, str]:
    """From `name [unit]` or `name (unit)`. The unit may hold brackets of its own, as m/(s*s) does."""
    heading = heading.strip().translate(str.maketrans("（）［］", "()[]"))
    if opening := _BRACKETS.get(heading[-1:]):
        depth = 0
        for at in range(len(heading) - 1, 0, -1):
            depth += (heading[at] == heading[-1]) - (heading[at] == opening)
            if depth == 0:
                unit = heading[at + 1 : -1].strip()
                # As in Wheel[2], an index is part of the name.
                if unit.isdecimal() and heading[at - 1] != " ":
                    break
                return heading[:at].strip(), unit
    return heading, ""


def bare_unit(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    if text in ("", "1", "-"):
        return False
    return text.casefold() in _OTHER_UNITS or any(quantity.parse_unit(text) for quantity in QUANTITIES.values())


def same_unit(a: str, b: str) -> bool:
    pairs = ((quantity.parse_unit(a), quantity.parse_unit(b)) for quantity in QUANTITIES.values())
    return a.casefold() == b.casefold() or any(x and y and (x.size, x.zero) == (y.size, y.zero) for x, y in pairs)


def is_units_row(cells: Sequence[str]) -> bool:
    written = [unit for cell in cells if (unit := bare_unit(cell)) not in ("", "-")]
    if any(is_number(unit) for unit in written if unit != "1"):
        return False
    known = sum(map(is_unit, written))
    # A 1 may be the unit of a ratio, or a run's number beside the N of "not valid".
    return known >= max(len(written) / 3, 1 + ("1" in written))


def with_unit_below(heading: str, below: str) -> tuple[str, str]:
    """The name and unit of a column that has a row of units. Raises ValueError if it has two."""
    (name, unit), below = name_and_unit(heading), bare_unit(below)
    if is_unit(unit) and is_unit(below) and not same_unit(unit, below):
        raise ValueError(f"column {heading!r} has the unit {below!r} under it; keep one of the two")
    # As in "Brake force (unfiltered)", brackets need not hold a unit.
    return (name, unit) if is_unit(unit) or not below else (heading.strip(), below)
