"""Dates and months as people in the US type them. What could be read in two ways is refused."""

import datetime
import re

from django.core.exceptions import ValidationError

from analysis.readers.cells import plain_digits

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    spelling: number for number, name in enumerate(_MONTHS.split(), 1) for spelling in (name, name[:3], name[:4])
}
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +")
_TIME = re.compile(r"(,? |t)\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?$")
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th)\b")
_BELIEVABLE_YEARS = range(1950, 2101)


def read_date(text: str) -> datetime.date:
    """Read 2026-10-05, 10/5/26, Oct 5 2026, 5-Oct-26 and the like. Raises ValidationError for anything else."""
    if suggests_day_first(text):
        raise ValidationError(f"“{text}” seems to have the day before the month. Write it as in 2026-10-05.")
    shape, parts = _parts(text)
    if shape in ("Ynn", "YMn"):
        year, month, day = parts
    elif shape in ("nnn", "nnY", "Mnn", "MnY"):
        month, day, year = parts
    elif shape in ("nMn", "nMY"):
        day, month, year = parts
    else:
        raise ValidationError(f"“{text}” is not a date with a month, a day and a year, such as 10/5/2026.")
    try:
        return datetime.date(_year(year, text), month, day)
    except ValueError as error:
        raise ValidationError(f"“{text}” is not a day in the calendar.") from error


def read_month(text: str) -> str:
    """Read 10/26, as on a certification label, or 10/2026, Oct 2026 or 2026-10. Returns the form 2026-10."""
    shape, parts = _parts(text)
    if len(shape) == 3:
        date = read_date(text)
        # A spreadsheet takes a label's 03/25 for March 25 of this year, so the day may really be the year.
        if date.day not in (1, date.year % 100):
            raise ValidationError(
                f"“{text}” is a full date, which a spreadsheet may have made from a label's "
                f"{date:%m/%d}. Write the month and the year, such as Oct 2026."
            )
        return f"{date:%Y-%m}"
    if shape in ("nn", "nY", "Mn", "MY", "Yn", "YM"):
        month, year = reversed(parts) if shape[0] == "Y" else parts
        if 1 <= month <= 12:
            return f"{_year(year, text)}-{month:02}"
    raise ValidationError(f"“{text}” is not a month and a year, such as 10/26 or 2026-10.")


def suggests_day_first(text: str) -> bool:
    """Whether a date can only have its day first, as 25/10/2026 does, or has the dots of countries that put it so."""
    shape, parts = _parts(text)
    if shape not in ("nnn", "nnY"):
        return False
    return (12 < parts[0] <= 31 and parts[1] <= 12) or ("." in _bare(text) and depends_on_order(text))


def depends_on_order(text: str) -> bool:
    """Whether a date would be another one if its day came first, as 5/10/2026 would."""
    shape, parts = _parts(text)
    return shape in ("nnn", "nnY") and parts[0] != parts[1] and max(parts[:2]) <= 12


def _bare(text: str) -> str:
    return _ORDINAL.sub("", _TIME.sub("", _WEEKDAY.sub("", " ".join(plain_digits(text).casefold().split()))))


def _parts(text: str) -> tuple[str, list[int]]:
    """The numbers in a date, and a letter for each: Y for four digits, n for one or two, M for a month's name."""
    shape, parts = "", list[int]()
    for word in re.findall(r"[0-9]+|[a-z]+|[^-–/.,'’ ]", _bare(text)):
        if word in _MONTH_NUMBERS:
            shape, parts = shape + "M", [*parts, _MONTH_NUMBERS[word]]
        elif re.fullmatch("[0-9]{1,2}|[1-9][0-9]{3}", word):
            shape, parts = shape + ("Y" if len(word) == 4 else "n"), [*parts, int(word)]
        else:
            return "", []
    # A year has two digits or four. With one, as in 10/5, the number is a day.
    if shape.endswith("n") and shape[0] != "Y" and not re.search(r"[0-9]{2}\D*$", _bare(text)):
        return "", []
    return shape, parts


def _year(number: int, text: str) -> int:
    year = number if number >= 100 else number + (2000 if number < 70 else 1900)
    if year not in _BELIEVABLE_YEARS:
        raise ValidationError(f"The year in “{text}” is probably a typing mistake.")
    return year
