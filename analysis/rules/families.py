"""Scenarios that are driven at conditions of the lab's choosing. Each set of conditions is a series with a key."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

from analysis.core.errors import InputError
from analysis.core.limits import Limit
from analysis.core.units import Quantity
from analysis.rules.scenario import Scenario

# By parameter name, in the unit shown.
Values = Mapping[str, float | bool]

# Enough to keep two conditions apart, and few enough that a change of units gives the same key.
_DECIMALS = 3
_SWITCHED = {"yes": True, "no": False}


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
        return f"{numbers} {unit}{when} ({self.paragraph})"


@dataclass(frozen=True)
class Parameter:
    """A test condition: a number in its quantity's metric unit or, without a quantity, a switch that defaults to off.

    A `rare` switch is in a key only when it is on.
    """

    name: str
    label: str
    quantity: Quantity | None = None
    default: float | bool = False
    spans: tuple[Span, ...] = ()
    rare: bool = False

    @property
    def is_switch(self) -> bool:
        return self.quantity is None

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
        return " or ".join(span.text(self.unit) for span in self.spans)

    @property
    def json_key(self) -> str:
        return f"{self.name}_{self.unit.replace('km/h', 'kph')}" if self.unit else self.name

    def written(self, value: float | bool) -> str:
        """A value as it is spelled in a series key."""
        return ("yes" if value else "no") if self.is_switch else f"{value:g}"


@dataclass(frozen=True, eq=False)
class Family:
    """A scenario with conditions to choose.

    `build` declares the scenario for a set of values; the family gives it its key, title and conditions.
    """

    id: str
    title: str
    parameters: tuple[Parameter, ...]
    build: Callable[[Values], Scenario] = field(repr=False)

    def key(self, **values: float | bool | None) -> str:
        """The series key for these conditions, such as "fmvss127-stopped@sv_speed=40,manual_brake=no".

        A number may be left out only if it has one allowed value. Raises InputError for a missing or disallowed one.
        """
        checked = self._checked({name: value for name, value in values.items() if value is not None})
        shown = (each for each in self.parameters if checked[each.name] or not each.rare)
        return f"{self.id}@" + ",".join(f"{each.name}={each.written(checked[each.name])}" for each in shown)

    def values(self, key: str) -> Values:
        """The conditions in a series key. Only the spelling that `key` gives is accepted, so no series has two keys."""
        pairs = (pair.partition("=") for pair in key.partition("@")[2].split(",") if pair)
        try:
            given = {name: _SWITCHED[text] if text in _SWITCHED else float(text) for name, _, text in pairs}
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
        return {
            each.name: switches[each.name] if each.is_switch else self._number(each, given.get(each.name), switches)
            for each in self.parameters
        }

    def _number(self, parameter: Parameter, value: float | None, switches: Values) -> float:
        spans = [span for span in parameter.spans if span.applies(switches)]
        allowed = " or ".join(span.text(parameter.unit) for span in spans)
        if value is None and parameter.low != parameter.high:
            raise InputError(f"{self._named} needs {parameter.label} ({parameter.name}): {allowed}")
        number = float(parameter.default if value is None else value)
        if not (math.isfinite(number) and any(Limit(span.low, span.high).holds(number) for span in spans)):
            raise InputError(
                f"{parameter.label} ({parameter.name}) of {self._named} must be {allowed}, not {number:.10g} "
                f"{parameter.unit}"
            )
        return round(number, _DECIMALS)


@lru_cache(maxsize=512)
def scenario_of(family: Family, key: str) -> Scenario:
    """The scenario for one series key of a family. Raises InputError if the key is not one of the family's."""
    values = family.values(key)
    words = (
        each.label.lower() if each.is_switch else f"{values[each.name]:g} {each.unit}"
        for each in family.parameters
        if values[each.name]
    )
    conditions = {each.json_key: values[each.name] for each in family.parameters}
    return replace(family.build(values), id=key, title=", ".join([family.title, *words]), conditions=conditions)
