"""Dates, units and lists, written as they are in a US report."""

import re
from collections.abc import Sequence
from datetime import date

from django.utils.dateformat import format as format_date
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_DAYS = re.compile(rf"({_DAY}(?:, {_DAY})*)(?: ([0-9]{{2}}:[0-9]{{2}} UTC))?")
_UNIT = r"(?:km/h|deg/s|(?:in|mm|m)/s|mph|lbf|kPa|psi|°[CF]|Hz|dB|ft|in|mm|cm|km|kg|lb|mi|ms|[msgN])"
_NUMBER = r"(?:± ?|[−-])?(?:[\d.]{1,12} ± )?\d[\d.,]{0,12}"
_NUMBER_AND_UNIT = rf"(?<![\w.]){_NUMBER}(?: {_UNIT}\b| ?%)"
# Drawings and tags are matched first, so that nothing inside them is touched.
_MEASURE = re.compile(rf"<svg.*?</svg>|<[^>]*>|({_NUMBER_AND_UNIT}|\({_UNIT}\))", re.DOTALL)


def whole_units(html: str) -> SafeString:
    """Mark each number and its unit in HTML, so that no line ends between them or at the slash of "km/h"."""
    return SafeString(
        _MEASURE.sub(
            lambda match: f'<span class="unit">{match[1]}</span>' if match[1] else match[0], conditional_escape(html)
        )
    )


def measures_in(text: str) -> list[str]:
    """Each number with its unit in plain text, such as "25 mph"."""
    return re.findall(_NUMBER_AND_UNIT, text)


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
