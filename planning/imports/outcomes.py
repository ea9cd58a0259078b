"""What an import does with each row, in the words that the preview and the API show."""

import hashlib
from dataclasses import dataclass, field

from planning.imports.reading import Listing, Problem
from runs.models import Test
from vehicles.models import Vehicle

CREATED, CHANGED, MATCHED = ACTIONS = ("created", "changed", "matched")


@dataclass(frozen=True)
class Value:
    """One of the list's values as it was understood. If `kept`, the stored value stays."""

    field: str
    label: str
    listed: str
    stored: str = ""
    kept: bool = False


@dataclass
class Outcome:
    """`record` has the list's values in it, and is not saved yet."""

    record: Vehicle | Test
    name: str
    action: str
    values: list[Value] = field(default_factory=list)
    note: str = ""


@dataclass
class RowOutcome:
    row: int
    vehicle: Outcome | None = None
    tests: list[Outcome] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)


@dataclass
class Plan:
    listing: Listing
    rows: list[RowOutcome]

    @property
    def errors(self) -> list[Problem]:
        return [error for row in self.rows for error in row.errors]

    @property
    def vehicles(self) -> list[Outcome]:
        """Each once, although it may have several rows."""
        first: dict[int, Outcome] = {}
        for row in self.rows:
            if row.vehicle:
                first.setdefault(id(row.vehicle.record), row.vehicle)
        return list(first.values())

    @property
    def tests(self) -> list[Outcome]:
        return [test for row in self.rows for test in row.tests]

    @property
    def totals(self) -> dict[str, dict[str, int]]:
        kinds = {"vehicles": self.vehicles, "tests": self.tests}
        return {kind: {a: sum(each.action == a for each in made) for a in ACTIONS} for kind, made in kinds.items()}

    @property
    def changes_anything(self) -> bool:
        return any(each.action != MATCHED for each in (*self.vehicles, *self.tests))

    @property
    def kept(self) -> int:
        return sum(value.kept for each in (*self.vehicles, *self.tests) for value in each.values)

    @property
    def fingerprint(self) -> str:
        """The same for as long as the import would do the same."""
        done = [(each.record.pk, each.name, each.action, each.values) for each in (*self.vehicles, *self.tests)]
        return hashlib.sha256(repr(done).encode()).hexdigest()
