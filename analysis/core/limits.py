"""A limit that can judge a value and print itself."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.core.signals import Array
from analysis.core.units import Quantity, System, same


@dataclass(frozen=True)
class Limit:
    """A value on the limit meets it, unless the limit is strict. A missing value never does."""

    low: float | None = None
    high: float | None = None
    strict: bool = False

    @property
    def bounds(self) -> tuple[float, ...]:
        return tuple(bound for bound in (self.low, self.high) if bound is not None)

    def margins(self, values: Array) -> Array:
        """How far inside each value is; negative outside."""
        low = -np.inf if self.low is None else self.low
        high = np.inf if self.high is None else self.high
        return np.minimum(values - low, high - values)

    def margin(self, value: float) -> float:
        if any(same(value, bound) for bound in self.bounds):
            return 0.0
        return float(self.margins(np.array(value)))

    def holds(self, value: float | None) -> bool:
        if value is None or not math.isfinite(value):
            return False
        return self.margin(value) > 0 if self.strict else self.margin(value) >= 0

    def is_near(self, value: float, accuracy: float) -> bool:
        distance = abs(self.margin(value))
        return accuracy > 0 and (distance < accuracy or same(distance, accuracy))

    def text(self, quantity: Quantity, system: System = "us", beside: float | None = None) -> str:
        near = () if beside is None else (beside,)
        quantity = quantity.showing(self.bounds)
        if self.low is not None and self.high is not None:
            return f"{quantity.number(self.low, system, near)} to {quantity.text(self.high, system, near)}"
        if self.low is None:
            words = "under" if self.strict else "at most"
        else:
            words = "over" if self.strict else "at least"
        return f"{words} {quantity.text(self.bounds[0], system, near)}"


def around(nominal: float, tolerance: float) -> Limit:
    return Limit(nominal - tolerance, nominal + tolerance)


def at_least(low: float) -> Limit:
    return Limit(low=low)


def at_most(high: float) -> Limit:
    return Limit(high=high)
