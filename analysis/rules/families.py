"""Scenarios that are driven at conditions of the lab's choosing. Each set of conditions is a series with a key."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from analysis.core.errors import InputError
from analysis.core.limits import Limit
from analysis.core.units import Quantity
from analysis.rules.scenario import Scenario

# By parameter name, in the unit shown.
Values = Mapping[str, Any]
Condition = float | bool | str

# Enough to keep two conditions apart, and few enough that a change of units gives the same key.
_DECIMALS = 3
_SWITCHED = {"yes": True, "no": False}
_IN_JSON = {"km/h": "kph", "%": "percent"}


def _with_unit(number: str, unit: str) -> str:
    return f"{number}%" if unit == "%" else f"{number} {unit}"


@dataclass(frozen=True)
class Span:
    """A range of values that a paragraph of the standard allows. With a `switch`, only while that equals `on`."""

    low: float
    high: float
    paragraph: str
    switch: "Parameter | None" = None
    on: bool = False

    def applies(self, values: Values) -> bool:
        """Whether the range applies with these values of the switches."""
        return self.switch is None or values[self.switch.name] == self.on

    def text(self, unit: str) -> str:
        """The range in words, such as "10 to 80 km/h without manual braking (S7.3.1(a))"."""
        numbers = f"{self.low:g}" if self.low == self.high else f"{self.low:g} to {self.high:g}"
        when = f" {'with' if self.on else 'without'} {self.switch.label.lower()}" if self.switch else ""
        return f"{_with_unit(numbers, unit)}{when} ({self.paragraph})"


@dataclass(frozen=True)
class Parameter:
    """A test condition: a number in its quantity's metric unit or, without a quantity, a switch that defaults to off.

    With `choices`, it is one of those words instead. A `rare` switch is in a key only when it is on. A `named` number
    is followed by its label in titles.
    """

    name: str
    label: str
    quantity: Quantity | None = None
    default: Condition = False
    spans: tuple[Span, ...] = ()
    rare: bool = False
    choices: tuple[str, ...] = ()
    named: bool = False

    @property
    def is_switch(self) -> bool:
        return self.quantity is None and not self.choices

    @property
    def unit(self) -> str:
        return self.quantity.si.symbol if self.quantity else ""

    @property
    def low(self) -> float | None:
        return min((span.low for span in self.spans), default=None)

    @property
    def high(self) -> float | None:
        return max((span.high for span in self.spans), default=None)

    @property
    def allowed(self) -> str:
        return " or ".join([*self.choices, *(span.text(self.unit) for span in self.spans)])

    @property
    def json_key(self) -> str:
        return f"{self.name}_{_IN_JSON.get(self.unit, self.unit)}" if self.unit else self.name

    def in_title(self, value: Condition) -> str:
        """A value as a series' title gives it, such as "40 km/h", "25% overlap" or "manual braking"."""
        if self.quantity is None:
            return str(value) if self.choices else self.label.lower()
        return _with_unit(f"{value:g}", self.unit) + (f" {self.label.lower()}" if self.named else "")

    def written(self, value: Condition) -> str:
        """A value as it is spelled in a series key."""
        if self.choices:
            return str(value).replace(" ", "_")
        return ("yes" if value else "no") if self.is_switch else f"{value:g}"


@dataclass(frozen=True, eq=False)
class Family:
    """A scenario with conditions to choose.

    `build` declares the scenario for a set of values; the family gives it its key, title and conditions. `objection`
    says why a combination of allowed values is not allowed, or is empty if it is.
    """

    id: str
    title: str
    parameters: tuple[Parameter, ...]
    build: Callable[[Values], Scenario] = field(repr=False)
    objection: Callable[[Values], str] = field(default=lambda values: "", repr=False)

    def key(self, **values: Condition | None) -> str:
        """The series key for these conditions, such as "fmvss127-stopped@sv_speed=40,manual_brake=no".

        A number or a word may be left out only if it has one allowed value.
        Raises InputError for a missing or disallowed one.
        """
        checked = self._checked({name: value for name, value in values.items() if value is not None})
        shown = (each for each in self.parameters if checked[each.name] or not each.rare)
        return f"{self.id}@" + ",".join(f"{each.name}={each.written(checked[each.name])}" for each in shown)

    def values(self, key: str) -> Values:
        """The conditions in a series key. Only the spelling that `key` gives is accepted, so no series has two keys."""
        pairs = (pair.partition("=") for pair in key.partition("@")[2].split(",") if pair)
        words = {each.name for each in self.parameters if each.choices}
        try:
            given = {
                name: text if name in words else _SWITCHED[text] if text in _SWITCHED else float(text)
                for name, _, text in pairs
            }
        except ValueError as error:
            raise InputError(f"{key!r} is not a series of {self._named}") from error
        checked = self._checked(given)
        if (spelled := self.key(**checked)) != key:
            raise InputError(f"{key!r} is not a series of {self._named}; write it as {spelled}")
        return checked

    @property
    def _named(self) -> str:
        return f"{self.title} ({self.id})"

    def _checked(self, given: Values) -> Values:
        if unknown := given.keys() - {each.name for each in self.parameters}:
            raise InputError(f"{self._named} has no {' or '.join(sorted(unknown))}")
        switches = {each.name: given.get(each.name, False) for each in self.parameters if each.is_switch}
        for name, value in switches.items():
            if not isinstance(value, bool):
                raise InputError(f"{name} must be yes or no, not {value!r}")
        checked: dict[str, Condition] = {}
        for each in self.parameters:
            if each.is_switch:
                checked[each.name] = switches[each.name]
            elif each.choices:
                checked[each.name] = self._word(each, given.get(each.name))
            else:
                checked[each.name] = self._number(each, given.get(each.name), switches)
        if cause := self.objection(checked):
            raise InputError(f"{self._named} {cause}")
        return checked

    def _word(self, parameter: Parameter, value: object) -> str:
        if value is None and len(parameter.choices) > 1:
            raise InputError(f"{self._named} needs {parameter.label} ({parameter.name}): {parameter.allowed}")
        written = parameter.choices[0] if value is None else " ".join(re.split(r"[\s_-]+", str(value).strip().lower()))
        # People write "lower beam" as often as "lower beams".
        if word := next((each for each in parameter.choices if written in (each, each.removesuffix("s"))), None):
            return word
        raise InputError(
            f"{parameter.label} ({parameter.name}) of {self._named} must be {parameter.allowed}, not {value!r}"
        )

    def _number(self, parameter: Parameter, value: float | None, switches: Values) -> float:
        spans = [span for span in parameter.spans if span.applies(switches)]
        allowed = " or ".join(span.text(parameter.unit) for span in spans)
        if value is None and parameter.low != parameter.high:
            raise InputError(f"{self._named} needs {parameter.label} ({parameter.name}): {allowed}")
        number = float(parameter.default if value is None else value)
        if not (math.isfinite(number) and any(Limit(span.low, span.high).holds(number) for span in spans)):
            raise InputError(
                f"{parameter.label} ({parameter.name}) of {self._named} must be {allowed}, not "
                + _with_unit(f"{number:.10g}", parameter.unit)
            )
        return round(number, _DECIMALS)


@lru_cache(maxsize=512)
def scenario_of(family: Family, key: str) -> Scenario:
    """The scenario for one series key of a family. Raises InputError if the key is not one of the family's."""
    values = family.values(key)
    words = (each.in_title(values[each.name]) for each in family.parameters if values[each.name])
    conditions = {each.json_key: values[each.name] for each in family.parameters}
    return replace(family.build(values), id=key, title=", ".join([family.title, *words]), conditions=conditions)
