"""A limit that can judge a value and print itself."""

import math
from dataclasses import dataclass

import numpy as np

from analysis.core.signals import Array
from analysis.core.units import MOST_DECIMALS, Quantity, System, same

# A band prints as "nominal ± tolerance" if the tolerance is under this share of the nominal. A wider one, such as
# 65 to 100 °C or 1.0 to 1.5 s, is a range whose midpoint means nothing.
_WIDEST_TOLERANCE = 0.199


@dataclass(frozen=True)
class Limit:
    """A lower bound, an upper bound or both, in the stored unit of the quantity that is judged.

    A value on the limit meets it, unless the limit is strict. A missing value never does.
    """

    low: float | None = None
    high: float | None = None
    strict: bool = False

    @property
    def bounds(self) -> tuple[float, ...]:
        """The bounds that are set, the lower one first."""
        return tuple(bound for bound in (self.low, self.high) if bound is not None)

    def margins(self, values: Array) -> Array:
        """Return each value's distance from the nearest bound: positive inside the limit, negative outside."""
        low = -np.inf if self.low is None else self.low
        high = np.inf if self.high is None else self.high
        return np.minimum(values - low, high - values)

    def margin(self, value: float) -> float:
        """Return one value's margin, which is exactly zero if only rounding error separates it from a bound."""
        if any(same(value, bound) for bound in self.bounds):
            return 0.0
        return float(self.margins(np.array(value)))

    def holds(self, value: float | None) -> bool:
        """Return whether the value meets the limit."""
        if value is None or not math.isfinite(value):
            return False
        return self.margin(value) > 0 if self.strict else self.margin(value) >= 0

    def is_near(self, value: float, accuracy: float) -> bool:
        """Return whether the value is within an instrument's accuracy of a bound, on either side."""
        distance = abs(self.margin(value))
        return accuracy > 0 and (distance < accuracy or same(distance, accuracy))

    def text(self, quantity: Quantity, system: System = "us", beside: float | None = None) -> str:
        """Return the limit as people read it: "±1.0 ft", "25 ± 1 mph", "0 to 40 °C" or "at least 2.10 s".

        `beside` is a measured value that is printed next to the limit. Decimals are added where rounding would hide
        which side of the limit it is on.
        """
        near = () if beside is None else (beside,)
        quantity = quantity.showing(self.bounds)
        if self.low is not None and self.high is not None:
            if band := _plus_minus(self.low, self.high, quantity, system, beside):
                return band
            return f"{quantity.number(self.low, system, near)} to {quantity.text(self.high, system, near)}"
        if self.low is None:
            words = "under" if self.strict else "at most"
        else:
            words = "over" if self.strict else "at least"
        return f"{words} {quantity.text(self.bounds[0], system, near)}"


def _plus_minus(low: float, high: float, quantity: Quantity, system: System, beside: float | None) -> str | None:
    """Write a band as "±1.0 ft" or "25 ± 1 mph", or return None if it is clearer as "low to high"."""
    about_zero = same(low, -high)
    if not about_zero and high - low >= _WIDEST_TOLERANCE * abs(high + low):
        return None
    unit = quantity.unit(system)
    bounds = unit.from_stored(low), unit.from_stored(high)
    nominal, tolerance = (bounds[0] + bounds[1]) / 2, (bounds[1] - bounds[0]) / 2
    fewest = min(1, unit.decimals) if about_zero else 0
    for decimals in range(fewest, MOST_DECIMALS + 1):
        middle, half = round(nominal, decimals), round(tolerance, decimals)
        if decimals < unit.decimals and not (same(middle, nominal) and same(half, tolerance)):
            continue  # Only zeros are dropped from the unit's usual decimals.
        if beside is not None:
            # A reader who adds the printed numbers must find the printed value on its true side of the limit.
            true_side = np.sign(Limit(low, high).margin(beside))
            printed = float(quantity.number(beside, system, (low, high)))
            if np.sign(around(middle, half).margin(printed)) != true_side:
                continue
        if same(nominal, 0):
            return f"±{half:.{decimals}f} {unit.symbol}".strip()
        return f"{middle:.{decimals}f} ± {half:.{decimals}f} {unit.symbol}".strip()
    return None


def around(nominal: float, tolerance: float) -> Limit:
    """Return the limit nominal ± tolerance."""
    return Limit(nominal - tolerance, nominal + tolerance)


def at_least(low: float) -> Limit:
    """Return a limit with only a lower bound."""
    return Limit(low=low)


def at_most(high: float) -> Limit:
    """Return a limit with only an upper bound."""
    return Limit(high=high)
