"""Starting the form for a vehicle or a system from an earlier one. Nothing is stored until that form is saved."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from programs.facts import names_in
from programs.models import Program
from vehicles.models import System, Vehicle

# What every car of a model shares. The rest has to be read from the car itself.
_OF_THE_MODEL = ["year", "make", "model", "trim", "body_style", "manufacturer", "vehicle_type"]
_OF_ONE_SYSTEM = {"software_version", "notes"}


@dataclass(frozen=True)
class Start:
    """The records that a form can start from, and the values of the one that was chosen."""

    label: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    chosen: str = ""
    initial: dict[str, Any] = field(default_factory=dict)
    notice: str = ""


def of_vehicle(program: Program, chosen: str) -> Start:
    named = {each: f"{each} {each.vin}".strip() for each in program.vehicles.all()}
    names = [*_OF_THE_MODEL, *Vehicle.SHEET["Tire placard"]]
    notice = "The model and the tire placard were copied from {}. Check each value against this vehicle."
    return _start("Start from an earlier vehicle", named, chosen, names, notice)


def of_system(program: Program, chosen: str) -> Start:
    systems = System.objects.filter(vehicle__program=program).select_related("vehicle").order_by("-pk")
    named = {each: f"{each.vehicle}: {each}" for each in systems}
    names = [name for name in names_in(System.SHEET) if name not in _OF_ONE_SYSTEM]
    notice = "These answers were copied from {}. Check each one against this vehicle and its owner's manual."
    return _start("Start from an earlier description", named, chosen, names, notice)


def _start(label: str, named: Mapping[Any, str], chosen: str, names: Sequence[str], notice: str) -> Start:
    choices = {str(each.pk): name for each, name in named.items()}
    source = next((each for each in named if str(each.pk) == chosen), None)
    if source is None:
        return Start(label, choices)
    return Start(label, choices, chosen, {name: getattr(source, name) for name in names}, notice.format(named[source]))
