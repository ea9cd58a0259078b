"""A program's status, read once for any of its files."""

from collections import Counter
from dataclasses import dataclass

from planning.board import tests_of
from planning.exports import labels
from programs.models import Program
from reports.stages import Stage, Standing, standings_of
from vehicles.models import Vehicle


@dataclass(frozen=True)
class Status:
    """`lines` has each test by its vehicle, and None for a vehicle that has no test."""

    program: Program
    for_sponsor: bool
    lines: list[tuple[Vehicle, Standing | None]]

    @property
    def standings(self) -> list[Standing]:
        return [standing for _, standing in self.lines if standing]

    @property
    def totals(self) -> dict[Stage, int]:
        counts = Counter(standing.stage for standing in self.standings)
        return {stage: counts[stage] for stage in Stage}

    @property
    def vehicle_count(self) -> int:
        return len({vehicle.pk for vehicle, _ in self.lines})

    @property
    def notes(self) -> list[str]:
        """What a reader must know before relying on any figure."""
        notes = [labels.DEMO_NOTE] if self.program.lab.is_demo else []
        if any(standing.simulated for standing in self.standings):
            notes.append(labels.SIMULATED_NOTE)
        return notes


def status_of(program: Program, for_sponsor: bool) -> Status:
    tests = tests_of(program).order_by("procedure", "pk")
    by_vehicle: dict[int, list[Standing | None]] = {}
    for standing in standings_of(tests, for_sponsor):
        by_vehicle.setdefault(standing.test.vehicle_id, []).append(standing)
    vehicles = Vehicle.objects.filter(program=program)
    lines = [(vehicle, standing) for vehicle in vehicles for standing in by_vehicle.get(vehicle.pk, [None])]
    return Status(program, for_sponsor, lines)
