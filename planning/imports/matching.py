"""Which vehicle a row means. Where that is in doubt, the row is an error: a wrong match would mix two cars' data."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import ValidationError

from vehicles.models import Vehicle

_MASK = re.compile(r"[X*#?•]+$|X{4,}|[*#?•]+")
_VIN_LENGTH = 17
NAME = ("year", "make", "model", "trim")


@dataclass(eq=False)
class Car:
    """A stored vehicle, or one that the list adds. `given` has the list's values, each with the row that gave it."""

    vehicle: Vehicle
    given: dict[str, tuple[Any, int]] = field(default_factory=dict)
    name: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.name = _name({part: getattr(self.vehicle, part) for part in NAME})


def identifies(vin: str) -> bool:
    """A masked or shortened VIN does not, since cars that were built together share it."""
    return len(vin) == _VIN_LENGTH and not _MASK.search(vin)


def may_be_same(vin: str, other: str) -> bool:
    """Whether two VINs agree wherever both show a character."""
    a, b = (_MASK.sub(lambda mask: "?" * len(mask[0]), each) for each in (vin, other))
    shorter = min(a, b, key=len)
    if len(a) != len(b) and shorter and not shorter.endswith("?"):
        return False
    return all(x == y or "?" in (x, y) for x, y in zip(a, b, strict=False))


def plain(name: object) -> str:
    """Without case, spaces and hyphens, so that CR-V is CRV. A plus sign stays, since it tells trims apart."""
    return re.sub(r"[-–\s]", "", str(name).casefold())


def _name(values: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(plain(values.get(part, "")) for part in NAME)


def find(cars: list[Car], values: Mapping[str, Any]) -> Car | None:
    """The car that a row's values describe, or None for a new one. Raises ValidationError if that is in doubt."""
    vin, name = values.get("vin", ""), _name(values)
    same_vin = [car for car in cars if vin and car.vehicle.vin == vin]
    if identifies(vin) and same_vin:
        found = same_vin
        if len(found) == 1 and found[0].name[:3] != name[:3]:
            raise ValidationError(f"This VIN belongs to the {found[0].vehicle}. Correct the VIN or the vehicle's name.")
    else:
        possible = [car for car in cars if car.name[:3] == name[:3] and may_be_same(vin, car.vehicle.vin)]
        named = [car for car in possible if car.name == name]
        found = [car for car in named if car in same_vin] or named
        # A trim that is missing on one side may only not have been typed yet.
        similar = [car for car in possible if car.vehicle.pk and not car.given and "" in (car.name[3], name[3])]
        if similar and not found:
            raise ValidationError(
                f"The program has a {similar[0].vehicle}, which may be this vehicle. If it is, enter the same trim "
                "there and in the list. If it is not, give each one its own trim or full VIN."
            )
    if len(found) > 1:
        raise ValidationError(
            f"This row fits {len(found)} vehicles named {found[0].vehicle}. Give each one its own full VIN, both in "
            "the list and in the program."
        )
    return found[0] if found else None


def in_order_of_certainty(cars: list[Car], values: Mapping[str, Any]) -> tuple[bool, ...]:
    """A sort key for rows. Those that say the most go first, so that the order of the list decides nothing."""
    vin, name = values.get("vin", ""), _name(values)
    return not identifies(vin), not vin, not any(car.name == name for car in cars)
