"""What is planned, as bars over the calendar. Positions are percentages of the timeline's width."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils import timezone

from planning.lapses import Lapse
from reports.stages import Standing

_MOST_BARS = 40
_LEAST_SHOWN = datetime.timedelta(days=21)
_MOST_BEFORE, _MOST_AFTER = datetime.timedelta(days=60), datetime.timedelta(days=270)


@dataclass(frozen=True)
class Bar:
    """From a test's planned start to its report's due date. `lapses` are where its calibrations run out."""

    standing: Standing
    left: float
    width: float
    lapses: list[tuple[Lapse, float]]


@dataclass(frozen=True)
class Timeline:
    bars: list[Bar]
    months: list[tuple[datetime.date, float]]
    today: float
    left_out: int


def timeline_of(standings: Iterable[Standing], lapses: Sequence[Lapse]) -> Timeline | None:
    """Show the earliest tests that have a date and have not been delivered. None if there are none."""
    dated = [(dates, each) for each in standings if (dates := _dates(each)) and not each.is_with_sponsor]
    shown = sorted(dated, key=lambda pair: pair[0])[:_MOST_BARS]
    if not shown:
        return None
    today, days = timezone.localdate(), [day for dates, _ in shown for day in dates]
    first = max(min(*days, today), today - _MOST_BEFORE).replace(day=1)
    last = min(max(*days, today) + _LEAST_SHOWN, today + _MOST_AFTER)

    def at(day: datetime.date) -> float:
        return round(100 * min(max((day - first) / (last - first), 0), 1), 2)

    bars = [
        Bar(
            standing,
            at(dates[0]),
            round(at(dates[-1]) - at(dates[0]), 2),
            [(lapse, at(lapse.due_on or first)) for lapse in lapses if standing.test in lapse.tests],
        )
        for dates, standing in shown
    ]
    calendar = (first + datetime.timedelta(number) for number in range((last - first).days - 7))
    return Timeline(bars, [(day, at(day)) for day in calendar if day.day == 1], at(today), len(dated) - len(shown))


def _dates(standing: Standing) -> list[datetime.date]:
    return sorted(day for day in (standing.test.planned_start, standing.due_on) if day)
