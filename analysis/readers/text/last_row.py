"""Whether the last cell of a file that has no final line end is whole, judged by the cells above it."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from analysis.readers.cells import MISSING, yes_or_no

_NUMBER = re.compile(r"[-+]?(?P<whole>[\d:]*)(?P<decimals>[.,]\d*)?(?P<exponent>[eE][-+]?\d*)?", re.ASCII)


class Ending(Enum):
    """Whether a file's last cell is complete."""

    WHOLE = auto()
    CUT = auto()
    UNSURE = auto()  # The column's cells vary in length, so a cut would not show.


def ending_of(cell: str, above: Sequence[str]) -> Ending:
    """Return whether a last cell is complete, by comparing it with those above it in its column."""
    cell, above = cell.strip(), [each.strip() for each in above]
    written = [each for each in above if each.casefold() not in MISSING]
    if not cell:
        return Ending.CUT if above and all(above) else Ending.WHOLE
    numbers = [number for each in written if (number := _NUMBER.fullmatch(each))]
    if numbers and (number := _NUMBER.fullmatch(cell)):
        return _of_number(number, numbers)
    if any(each != cell and each.startswith(cell) for each in above):
        return Ending.UNSURE if cell in above else Ending.CUT
    return Ending.WHOLE if cell in above or yes_or_no(cell) is not None else Ending.UNSURE


def _of_number(number: re.Match[str], above: list[re.Match[str]]) -> Ending:
    own, tails = _tail(number), {_tail(each) for each in above}
    if own < max(tails):
        return Ending.CUT if len(tails) == 1 else Ending.UNSURE
    if not number[0][-1].isdigit():
        return Ending.CUT
    if own == (0, 0) and number["whole"].isdecimal() and above[-1]["whole"].isdecimal():
        # After 99, a 10 is more likely the start of 100.
        value, before = float(number["whole"]), float(above[-1]["whole"])
        shorter = len(number["whole"]) < max(len(each["whole"]) for each in above)
        if value and (shorter or abs(10 * value - before) < abs(value - before)):
            return Ending.UNSURE
    return Ending.WHOLE


def _tail(number: re.Match[str]) -> tuple[int, int]:
    return len(number["exponent"] or ""), len(number["decimals"] or "")
