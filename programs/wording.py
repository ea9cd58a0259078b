"""Dates and lists, written as they are in a US report."""

import re
from collections.abc import Sequence
from datetime import date

from django.utils.dateformat import format as format_date

_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_DAYS = re.compile(rf"({_DAY}(?:, {_DAY})*)(?: ([0-9]{{2}}:[0-9]{{2}} UTC))?")


def listed(items: Sequence[str]) -> str:
    """Join items as in "a, b and c". Items that contain commas are separated by semicolons."""
    if len(items) < 3:
        return " and ".join(items)
    if any("," in item for item in items):
        return f"{'; '.join(items[:-1])}; and {items[-1]}"
    return f"{', '.join(items[:-1])} and {items[-1]}"


def long_dates(text: str) -> str:
    """Write a stored date, list of dates or UTC time in the form "April 8, 2026". Other text is left as it is."""
    if not (match := _DAYS.fullmatch(text)):
        return text
    try:
        days = [format_date(date.fromisoformat(day), "F j, Y") for day in match[1].split(", ")]
    except ValueError:  # A serial number can look like a date.
        return text
    return f"{listed(days)}, at {match[2]}" if match[2] else listed(days)
