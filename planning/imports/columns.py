"""The columns that a list can have, and the headings that people give them."""

import re
from dataclasses import dataclass
from typing import Any

from django.utils.text import capfirst

from analysis.core.units import Unit
from analysis.readers.cells import key_of
from analysis.readers.days.table import Column
from programs.facts import names_in
from programs.measures import ODOMETER, PRESSURE, Measure
from runs.models import Test
from vehicles.models import Vehicle

OF_VEHICLE = names_in(Vehicle.SHEET)
OF_TEST = ["procedure", *Test.SCHEDULE]
REQUIRED = ["year", "make", "model"]
DATES = ["received_on", "planned_start", "report_due"]

UNITS = {
    ODOMETER: {
        **dict.fromkeys(("mi", "mile", "miles"), ODOMETER.us),
        **dict.fromkeys(("km", "kilometers"), ODOMETER.si),
    },
    PRESSURE: {"psi": PRESSURE.us, "kpa": PRESSURE.si, "bar": Unit("bar", 100_000)},
}

# Besides each field's own name and label. The order of a heading's words does not matter.
_HEADINGS = {
    "year": "my, yr, model yr, vehicle year",
    "make": "vehicle make, brand",
    "model": "vehicle model, model name",
    "trim": "trim level, vehicle trim",
    "vin": "vin number, vin no, vehicle identification number, vehicle vin",
    "body_style": "body, body type",
    "color": "exterior color, vehicle color, colour",  # codespell:ignore
    "received_on": "received, arrival date, arrived",
    "odometer_m": "odometer reading, odo, mileage",
    "manufacturer": "manufactured by, vehicle manufacturer, vehicle manufactured by, mfr, mfd by",
    "manufactured_in": "date of manufacture, mfg date, mfd date, mfr date, build date, build month, built, "
    "manufacturing date, production date, date manufactured",
    "tire_model": "tire manufacturer and model, tire make and model, installed tires",
    "procedure": "procedures, test, tests, test type, test procedure, test procedures, planned tests",
    "planned_start": "start, start date, planned start date, planned date, test date, test start, test start date, "
    "scheduled start",
    "report_due": "due, due date, report due date, deadline, report deadline",
    "assignee": "assigned to, assigned, engineer, test engineer, assigned engineer, owner, responsible",
}
_OF_AN_AXLE = {
    "tire_size": "size, placard tire size",
    "pressure_pa": "pressure, tire pressure, cold tire pressure, placard pressure, recommended cold tire pressure",
    "designation": "tire designation, tire size designation",
    "dot_prefix": "dot, tire dot prefix, tire dot",
}
_FILLERS = {"of", "the", "and", "on"}
_HINT = re.compile(r"[(\[]\s*(?:optional|required|[mdy]{1,4}(?:[-/. ][mdy]{1,4}){1,2})\s*[)\]]", re.IGNORECASE)


def field_of(name: str) -> Any:
    return (Vehicle if name in OF_VEHICLE else Test)._meta.get_field(name)


def label(name: str) -> str:
    # Alone, the tires' "manufacturer and model" would seem to be the vehicle's.
    return "Tire manufacturer and model" if name == "tire_model" else str(capfirst(field_of(name).verbose_name))


def _words(text: str) -> frozenset[str]:
    return frozenset(key_of(re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)).split("_")) - _FILLERS


def _names_by_words() -> dict[frozenset[str], str]:
    headings = {name: [name, label(name), *_HEADINGS.get(name, "").split(",")] for name in [*OF_VEHICLE, *OF_TEST]}
    for axle in ("front", "rear"):
        for name, others in _OF_AN_AXLE.items():
            headings[f"{axle}_{name}"] += [f"{axle} {other}" for other in others.split(",")]
    return {_words(heading): name for name, spellings in headings.items() for heading in spellings if heading}


_NAMES = _names_by_words()


@dataclass(frozen=True)
class Known:
    """A column whose heading was recognized. `unit` is the one that the heading states."""

    column: Column
    name: str
    unit: Unit | None = None

    @property
    def says_day_first(self) -> bool:
        return bool(re.search(r"[(\[]\s*dd?[-/. ]m", self.column.heading, re.IGNORECASE))


def is_header(keys: set[str]) -> bool:
    return {"make", "model"} <= {_NAMES.get(_words(key)) for key in keys}


def recognize(column: Column) -> Known | None:
    """Words in brackets count, unless they are a unit or a format: "Start (actual)" is not the planned start."""
    words = _words(_HINT.sub("", column.heading))
    for quantity, units in UNITS.items():
        stated = {units[word] for word in (words | _words(column.unit)) & units.keys()}
        name = _NAMES.get(words.difference(units), "")
        if name and isinstance(field := field_of(name), Measure) and field.quantity is quantity and len(stated) < 2:
            return Known(column, name, next(iter(stated), None))
    return Known(column, _NAMES[words]) if words in _NAMES else None
