"""Calibrations that will have run out when a test is to be driven."""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.utils import timezone

from programs.models import Instrument, Program
from reports.stages import Stage, Standing
from runs.models import Test


@dataclass(frozen=True)
class Lapse:
    """`due_on` is None for an instrument that was never calibrated. `tests` are sorted by planned start."""

    instrument: Instrument
    due_on: datetime.date | None
    tests: list[Test]


def lapses_of(program: Program, standings: Iterable[Standing]) -> list[Lapse]:
    """A test that lists no instruments yet may need any of those that the lab has in service."""
    to_drive = [each.test for each in standings if each.stage in (Stage.PLANNED, Stage.TESTING)]
    today = timezone.localdate()
    days = {test: max(test.planned_start, today) for test in to_drive if test.planned_start}
    listed = defaultdict(set)
    uses = Test.instruments.through.objects.filter(test__vehicle__program=program)
    for test_id, instrument_id in uses.values_list("test", "instrument"):
        listed[test_id].add(instrument_id)

    lapses = []
    for instrument in Instrument.objects.filter(lab=program.lab_id).prefetch_related("calibrations"):
        needing = (t for t in days if (instrument.pk in listed[t.pk] if listed[t.pk] else not instrument.retired))
        if tests := sorted((t for t in needing if not instrument.is_calibrated_on(days[t])), key=days.__getitem__):
            calibration = instrument.calibration_on(days[tests[0]])
            lapses.append(Lapse(instrument, calibration.due_on if calibration else None, tests))
    return sorted(lapses, key=lambda lapse: lapse.due_on or datetime.date.min)
