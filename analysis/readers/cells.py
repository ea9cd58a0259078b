"""What a cell or a heading says, however it was typed."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from analysis.core.units import QUANTITIES, SHARE, Quantity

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
    """Return text as a key for comparison: lowercase words joined by underscores, without punctuation."""
    return "_".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


def yes_or_no(text: str) -> bool | None:
    """Return True for yes, on or 1, False for no, off or 0, and None for any other text."""
    return _YES_NO.get(text.casefold().removesuffix("."))


def is_blank(text: str) -> bool:
    """Return whether a cell is empty or says that it does not apply, as "n/a" does."""
    return text.casefold() in MISSING or key_of(text) in _NOT_APPLICABLE or not text.strip("-–—−_/. ")


def plain_digits(text: str) -> str:
    """Return a cell in ASCII digits and signs, without the quoting that makes a spreadsheet treat it as text."""
    text = text.strip()
    if not text.isascii():
        text = "".join(unicodedata.normalize("NFKC", c) if c >= "！" else c for c in text).replace("−", "-")
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def is_number(text: str) -> bool:
    """Return whether a cell is a number, with a decimal point or a decimal comma."""
    text = plain_digits(text)
    return bool(NUMBER.fullmatch(text) or WITH_COMMA.fullmatch(text))


def not_a_number(text: str) -> str:
    """Return the message that says why a cell cannot be read as a number."""
    if WITH_COMMA.fullmatch(plain_digits(text)):
        return f"{text!r} has a comma, but other numbers have a decimal point; use one decimal mark throughout"
    grouped = re.fullmatch(r"[+-]?\d{1,3}([,.'’\s]\d{3})+([.,]\d+)?", text)
    return f"{text[:60]!r} is not a number" + ("; save it without thousands separators" if grouped else "")


def wrong_unit(written: str, quantity: Quantity) -> str:
    """Return the words that follow a column's name when its unit is missing or measures something else."""
    if not written:
        return "has no unit"
    kind = "a percentage or a fraction" if quantity is SHARE else f"a unit of {quantity.name}"
    return f"has the unit {written!r}, which is not {kind}"


def name_and_unit(heading: str) -> tuple[str, str]:
    """Split `name [unit]` or `name (unit)`. The unit may hold brackets of its own, as m/(s*s) does."""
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
    """Return a unit without the brackets around it."""
    cell = cell.strip()
    return cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    """Return whether text is a unit that loggers write."""
    if text in ("", "1", "-"):
        return False
    return text.casefold() in _OTHER_UNITS or any(quantity.parse_unit(text) for quantity in QUANTITIES.values())


def same_unit(a: str, b: str) -> bool:
    """Return whether two texts are spellings of one unit."""
    pairs = ((quantity.parse_unit(a), quantity.parse_unit(b)) for quantity in QUANTITIES.values())
    return a.casefold() == b.casefold() or any(x and y and (x.size, x.zero) == (y.size, y.zero) for x, y in pairs)


def is_units_row(cells: Sequence[str]) -> bool:
    """Return whether a row holds units: no numbers, and at least a third of its cells known units."""
    written = [unit for cell in cells if (unit := bare_unit(cell)) not in ("", "-")]
    if any(is_number(unit) for unit in written if unit != "1"):
        return False
    known = sum(map(is_unit, written))
    # A 1 may be the unit of a ratio, or a run's number beside the N of "not valid".
    return known >= max(len(written) / 3, 1 + ("1" in written))


def with_unit_below(heading: str, below: str) -> tuple[str, str]:
    """Return the name and unit of a column that has a row of units under its heading.

    Raises ValueError if the heading and that row give different units.
    """
    (name, unit), below = name_and_unit(heading), bare_unit(below)
    if is_unit(unit) and is_unit(below) and not same_unit(unit, below):
        raise ValueError(f"column {heading!r} has the unit {below!r} under it; keep one of the two")
    # As in "Brake force (unfiltered)", brackets need not hold a unit.
    return (name, unit) if is_unit(unit) or not below else (heading.strip(), below)
