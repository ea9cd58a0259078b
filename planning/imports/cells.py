"""What one cell of a list says. Each function raises ValidationError with a message for the list's author."""

import re
from collections.abc import Sequence

from django.core.exceptions import ValidationError

from analysis.core.units import Quantity, Unit
from analysis.procedures import procedures
from analysis.readers.cells import is_blank, key_of, plain_digits
from planning.imports.columns import UNITS
from programs.measures import ODOMETER
from programs.models import User
from programs.wording import listed

_NOT_KNOWN_YET = {"", "tbd", "tba", "tbc", "unknown", "pending", "unassigned"}
_BETWEEN_PROCEDURES = {"and", "test", "tests"}
_MEASURE = re.compile(r"([0-9][0-9.,]{0,20}(?:e[+-]?[0-9]{1,2})?) ?([a-z]*)\.?")
FAILED_FORMULA = re.compile(r"#(DIV/0!|NAME\?|NULL!|NUM!|REF!|SPILL!|VALUE!)")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")


def is_empty(text: str) -> bool:
    return is_blank(text) or key_of(text) in _NOT_KNOWN_YET


def read_year(text: str) -> int:
    if not (match := re.fullmatch(r"(?:MY ?)?([0-9]{2}|[0-9]{4})(?:[.,]0+)?(?: ?MY)?", plain_digits(text).upper())):
        raise ValidationError(f"“{text}” is not a model year, such as 2026.")
    return int(match[1]) if len(match[1]) == 4 else 2000 + int(match[1])


def read_measure(text: str, quantity: Quantity, unit: Unit | None) -> float:
    """In SI. The unit is the cell's own, or else the heading's. It is never guessed."""
    match = _MEASURE.fullmatch(re.sub(r"(?<=[0-9]) (?=[0-9]{3}\b)", "", plain_digits(text).casefold()))
    choices = f"{quantity.us.symbol} or {quantity.si.symbol}"
    if not match or (match[2] and match[2] not in UNITS[quantity]):
        raise ValidationError(f"“{text}” is not a number in {choices}.")
    if (unit := UNITS[quantity].get(match[2], unit)) is None:
        raise ValidationError(f"“{text}” has no unit. Add {choices} to the column's heading.")
    digits = match[1]
    if quantity is ODOMETER and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", digits):
        raise ValidationError(f"The point in “{text}” may separate thousands. Write a whole number without it.")
    digits = digits.replace(",", "" if _THOUSANDS.fullmatch(digits) else ".")
    if digits.count(".") > 1:
        raise ValidationError(f"“{text}” is not a number in {choices}.")
    return unit.to_stored(float(digits))


class Procedures:
    """Reads one procedure or several, each by its abbreviation or its title."""

    def __init__(self) -> None:
        self.known = procedures()
        self.ids: dict[str, set[str]] = {}
        for each in self.known.values():
            for name in (each.id, each.abbreviation, each.title):
                self.ids.setdefault("".join(self._words(name)), set()).add(each.id)

    @staticmethod
    def _words(text: str) -> list[str]:
        return [word for word in key_of(text).split("_") if word not in {*_BETWEEN_PROCEDURES, ""}]

    def read(self, text: str) -> list[str]:
        words, found = self._words(text)[:100], list[str]()
        while words or not found:
            count = next((n for n in range(len(words), 0, -1) if len(self.ids.get("".join(words[:n]), ())) == 1), 0)
            if not count:
                names = listed([each.abbreviation for each in self.known.values()])
                raise ValidationError(f"“{text}” is not a procedure or a list of them. The procedures are {names}.")
            found += self.ids["".join(words[:count])]
            words = words[count:]
        return list(dict.fromkeys(found))


def read_person(text: str, people: Sequence[User]) -> User:
    def names(person: User) -> set[str]:
        full = (person.get_full_name(), f"{person.last_name}, {person.first_name}")
        return {name.casefold() for name in (person.username, person.email, *full)}

    found = [person for person in people if text.casefold() in names(person)]
    if len(found) > 1:
        raise ValidationError(f"“{text}” could be {' or '.join(each.username for each in found)}. Use the username.")
    if not found:
        raise ValidationError(
            f"“{text}” is not the username, e-mail address or full name of an engineer or a manager in this program."
        )
    return found[0]
