"""Comparing a list with what a program has, to find what an import would do. Nothing here saves anything."""

import datetime
import math
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError

from analysis.core.units import System
from analysis.procedures import procedures
from planning.imports import columns, matching
from planning.imports.matching import Car
from planning.imports.outcomes import CHANGED, CREATED, MATCHED, Outcome, Plan, RowOutcome, Value
from planning.imports.reading import Listing, Row
from programs.measures import Measure
from programs.models import Program
from programs.wording import long_dates
from reports.models import Report
from runs.models import Test
from vehicles.models import Vehicle

_TWINS = "If these are two vehicles, give each one its own full VIN."


def compare(program: Program, listing: Listing, replace: bool, system: System) -> Plan:
    """With `replace`, the list's values replace stored ones that differ. Otherwise they only fill empty fields."""
    return _Comparison(program, listing, replace, system).plan()


class _Comparison:
    def __init__(self, program: Program, listing: Listing, replace: bool, system: System) -> None:
        self.program, self.listing, self.replace, self.system = program, listing, replace, system
        self.procedures = procedures()
        self.first_rows: dict[tuple[Car, str], int] = {}
        reports = Report.objects.filter(test__vehicle__program=program)
        self.in_review = set(reports.filter(state=Report.State.SUBMITTED).values_list("test__vehicle", flat=True))

    def plan(self) -> Plan:
        cars, first, rows = self._cars(), dict[Car, int](), []
        for row in self.listing.rows:
            rows.append(outcome := RowOutcome(row.line))
            if (car := cars.get(row.line)) is None:
                continue
            if first.setdefault(car, row.line) == row.line:
                outcome.vehicle = self._vehicle(car)
            else:
                note = f"This is the same vehicle as in row {first[car]}."
                outcome.vehicle = Outcome(car.vehicle, str(car.vehicle), MATCHED, note=note)
            for procedure in row.values.get("procedure", [""]):
                if self._is_first(car, procedure, row) and procedure:
                    outcome.tests.append(self._test(car.vehicle, procedure, row))
        by_line = {each.row: each for each in rows}
        for problem in dict.fromkeys(self.listing.problems):
            by_line[problem.row].errors.append(problem)
        return Plan(self.listing, rows)

    def _cars(self) -> dict[int, Car]:
        """The car of each row that could be read, by the row's line."""
        cars = [Car(vehicle) for vehicle in self.program.vehicles.prefetch_related("tests__assignee")]
        unread, found = {problem.row for problem in self.listing.problems}, {}
        rows = [row for row in self.listing.rows if row.line not in unread]
        for row in sorted(rows, key=lambda row: matching.in_order_of_certainty(cars, row.values)):
            values = {name: row.values[name] for name in columns.OF_VEHICLE if name in row.values}
            try:
                car = matching.find(cars, values)
            except ValidationError as error:
                self.listing.report(row, "vin", error.messages[0])
                continue
            if car is None:
                cars.append(car := Car(Vehicle(program=self.program, **values)))
            self._gather(car, values, row)
            found[row.line] = car
        return found

    def _gather(self, car: Car, values: Mapping[str, Any], row: Row) -> None:
        for name, value in values.items():
            earlier, line = car.given.setdefault(name, (value, row.line))
            if _agrees(name, earlier, value):
                continue
            if name == "vin":
                message = (
                    f"This row and row {line} have different VINs, and both fit the program's {car.vehicle}. "
                    "Enter that vehicle's full VIN on its page first."
                )
            else:
                message = f"Row {line} has “{self._text(name, earlier)}” for the same vehicle. {_TWINS}"
            self.listing.report(row, name, message)

    def _is_first(self, car: Car, procedure: str, row: Row) -> bool:
        line = self.first_rows.setdefault((car, procedure), row.line)
        if line != row.line:
            what = f"this vehicle's {self.procedures[procedure].abbreviation} test" if procedure else "this vehicle"
            self.listing.report(row, "procedure" if procedure else "", f"Row {line} already has {what}. {_TWINS}")
        return line == row.line

    def _vehicle(self, car: Car) -> Outcome:
        vehicle = car.vehicle
        given = {name: car.given[name][0] for name in columns.OF_VEHICLE if name in car.given}
        approved = bool(vehicle.pk) and any(test.is_frozen for test in vehicle.tests.all())
        by_vin = matching.identifies(vehicle.vin) and vehicle.vin == given.get("vin")
        outcome = self._filled(vehicle, given, locked=approved)
        outcome.name = str(vehicle)
        if approved and outcome.values:
            outcome.note = "This vehicle has an approved report, so the import does not change it."
        elif outcome.action == CHANGED and vehicle.pk in self.in_review:
            outcome.note = "This vehicle's report is in review. After this change, it must be submitted again."
        elif vehicle.pk and not by_vin:
            outcome.note = "It was matched by year, make, model and trim, and not by a full VIN."
        elif outcome.action != MATCHED:
            outcome.note = vehicle.vin_warning
        return outcome

    def _test(self, vehicle: Vehicle, procedure: str, row: Row) -> Outcome:
        stored = [test for test in vehicle.tests.all() if test.procedure == procedure] if vehicle.pk else []
        test = stored[0] if stored else Test(vehicle=vehicle, procedure=procedure)
        given = {name: row.values[name] for name in Test.SCHEDULE if name in row.values}
        outcome = self._filled(test, given, locked=test.is_frozen or len(stored) > 1)
        outcome.name = f"{self.procedures[procedure].abbreviation} test {test.report_number}".strip()
        if len(stored) > 1:
            outcome.note = f"The vehicle has {len(stored)} such tests, so the import changes none of them."
        elif test.is_frozen and outcome.values:
            outcome.note = "This test's report is approved, so the import does not change it."
        if outcome.action != MATCHED:
            try:
                Test(planned_start=test.planned_start, report_due=test.report_due).clean()
            except ValidationError as error:
                for name, messages in error.message_dict.items():
                    self.listing.report(row, name, " ".join(messages))
        return outcome

    def _filled(self, record: Vehicle | Test, given: Mapping[str, Any], locked: bool) -> Outcome:
        outcome = Outcome(record, "", MATCHED if record.pk else CREATED)
        for name, value in given.items():
            stored = getattr(record, name) if record.pk else None
            is_empty = stored in (None, "")
            # A full VIN says more than the masked one that it agrees with.
            unmasks = name == "vin" and value != stored and matching.identifies(value)
            if not is_empty and _agrees(name, stored, value) and not unmasks:
                continue
            kept = locked or not (is_empty or self.replace)
            texts = self._text(name, value), "" if is_empty else self._text(name, stored)
            outcome.values.append(Value(name, columns.label(name), *texts, kept))
            if not kept:
                setattr(record, name, value)
                outcome.action = CHANGED if record.pk else CREATED
        return outcome

    def _text(self, name: str, value: Any) -> str:
        """Dates are spelled out, so that a month that was taken for a day shows."""
        if isinstance(field := columns.field_of(name), Measure):
            unit = field.quantity.unit(self.system)
            return f"{round(unit.from_stored(value), 2):,.10g} {unit.symbol}"
        if name == "manufactured_in":
            return long_dates(f"{value}-01").replace(" 1,", "")
        return long_dates(value.isoformat()) if isinstance(value, datetime.date) else str(value)


def _agrees(name: str, a: Any, b: Any) -> bool:
    if name == "vin":
        return matching.may_be_same(a, b)
    if isinstance(a, float):
        return math.isclose(a, b, rel_tol=1e-6)
    if name in ("make", "model", "trim"):
        return matching.plain(a) == matching.plain(b)
    return a.casefold().split() == b.casefold().split() if isinstance(a, str) else bool(a == b)
