"""Units in which values are read and shown. Between those edges everything is SI."""

import math
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

G = 9.80665
MPH = 0.44704
KPH = 1 / 3.6
FT = 0.3048
INCH = 0.0254
LBF = 4.4482216152605
DEG = math.pi / 180

# No number is printed with more decimals, however close it is to a limit.
MOST_DECIMALS = 8

System = Literal["us", "si"]
Number = TypeVar("Number", float, NDArray[np.float64])


@dataclass(frozen=True)
class Unit:
    """A unit of measure. `size` is one of it in the stored unit, and `zero` is its reading at a stored zero."""

    symbol: str
    size: float = 1.0
    decimals: int = 2
    zero: float = 0.0

    def to_stored(self, value: Number) -> Number:
        """Convert a value from this unit to the stored unit."""
        return (value - self.zero) * self.size

    def from_stored(self, value: Number) -> Number:
        """Convert a value from the stored unit to this unit."""
        return value / self.size + self.zero

    def showing(self, values: tuple[float, ...]) -> "Unit":
        """Return the unit with one more decimal if that is what it takes to print these stored values exactly."""

        def exact(decimals: int) -> bool:
            return all(same(shown, round(shown, decimals)) for shown in map(self.from_stored, values))

        if exact(self.decimals + 1) and not exact(self.decimals):
            return replace(self, decimals=self.decimals + 1)
        return self


@dataclass(frozen=True, eq=False)
class Quantity:
    """A kind of value: the unit it is stored in, shown in, and may be read in."""

    name: str
    stored: str
    us: Unit
    si: Unit
    spellings: Mapping[str, Unit] = field(default_factory=dict, repr=False)

    def unit(self, system: System = "us") -> Unit:
        """Return the unit in which values are shown in a system of units."""
        return self.us if system == "us" else self.si

    def parse_unit(self, text: str) -> Unit | None:
        """Return the unit that a file's text names, or None if it is not a unit of this quantity."""
        spelling = (
            unicodedata.normalize("NFKC", text.replace("º", "°")).casefold().replace("°", "deg").replace("−", "-")
        )
        return self.spellings.get("".join(c for c in spelling if c not in " ^*()."))

    def showing(self, values: tuple[float, ...]) -> "Quantity":
        """Return the quantity with one more decimal where these values need it: 0.375 g must not print as 0.38."""
        return replace(self, us=self.us.showing(values), si=self.si.showing(values))

    def differences(self) -> "Quantity":
        """Return the quantity for differences between two values, in which a scale's zero offset cancels."""
        return replace(self, us=replace(self.us, zero=0), si=replace(self.si, zero=0))

    def number(self, value: float, system: System = "us", beside: tuple[float, ...] = ()) -> str:
        """Return a stored value as a printed number, without its unit.

        Decimals are added where rounding would hide which side of a limit in `beside` it is on.
        """
        unit = self.unit(system)
        shown, decimals = unit.from_stored(value), unit.decimals
        for limit in map(unit.from_stored, beside):
            while decimals < MOST_DECIMALS and _hides_side(shown, limit, decimals):
                decimals += 1
        return f"{shown:z.{decimals}f}"

    def text(self, value: float, system: System = "us", beside: tuple[float, ...] = ()) -> str:
        """Return a stored value as `number` prints it, followed by its unit."""
        return f"{self.number(value, system, beside)} {self.unit(system).symbol}".strip()

    def in_both(self, value: float) -> str:
        """Return a value in US units with SI in parentheses, for text that is stored for any reader."""
        us, si = self.text(value, "us"), self.text(value, "si")
        return us if us == si else f"{us} ({si})"


def same(a: float, b: float) -> bool:
    """Return whether two values are equal but for the rounding error of a unit conversion or a filter."""
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-12)


def _hides_side(value: float, limit: float, decimals: int) -> bool:
    return not same(value, limit) and round(value, decimals) == round(limit, decimals)


def _spelled(sizes: Mapping[str, float]) -> dict[str, Unit]:
    return {word: Unit(word, size) for words, size in sizes.items() for word in words.split("|")}


_LENGTHS = _spelled(
    {
        "m|meter|meters|metre|metres": 1,
        "cm": 0.01,
        "mm": 0.001,
        "ft|foot|feet": FT,
        "in|inch|inches": INCH,
    }
)
_SPEEDS = _spelled(
    {
        "m/s|mps|m/sec|ms-1": 1,
        "km/h|kph|kmh|km/hr|kmph": KPH,
        "mph|mi/h": MPH,
        "ft/s|fps|ft/sec": FT,
        "knots|kts": 1.852 * KPH,
    }
)
_ACCELERATIONS = {"m/s2|m/s/s|m/ss|mps2|ms-2|m/sec2": 1, "g|gs": G, "ft/s2|ft/s/s|ft/sec2": FT}
_CELSIUS, _FAHRENHEIT = Unit("°C", 1, 0), Unit("°F", 5 / 9, 0, zero=32)

TIME = Quantity(
    "time",
    "s",
    Unit("s"),
    Unit("s"),
    _spelled({"s|sec|secs|second|seconds|gpss|utcs": 1, "ms|msec|milliseconds": 1e-3, "us|μs": 1e-6, "min": 60}),
)
SPEED = Quantity("speed", "m/s", Unit("mph", MPH, 1), Unit("km/h", KPH, 1), _SPEEDS)
DISTANCE = Quantity("distance", "m", Unit("ft", FT), Unit("m"), _LENGTHS)
TRAVEL = Quantity("travel", "m", Unit("in", INCH), Unit("mm", 0.001, 1), _LENGTHS)
ANTENNA_LENGTH = Quantity("antenna length", "m", Unit("in", INCH, 1), Unit("m", 1, 3))
PEDAL_RATE = Quantity("pedal rate", "m/s", Unit("in/s", INCH, 1), Unit("mm/s", 0.001, 0))
ACCELERATION = Quantity("acceleration", "m/s^2", Unit("g", G), Unit("g", G), _spelled(_ACCELERATIONS))
# Result keys that end in _g hold g, not m/s².
IN_G = Quantity(
    "deceleration", "g", Unit("g"), Unit("g"), _spelled({words: size / G for words, size in _ACCELERATIONS.items()})
)
BRAKE_GAIN = Quantity("brake gain", "g/m", Unit("g/in", 1 / INCH, 3), Unit("g/m"))
FORCE_GAIN = Quantity("force gain", "g/N", Unit("g/lbf", 1 / LBF, 4), Unit("g/N", 1, 4))
YAW_RATE = Quantity(
    "yaw rate",
    "rad/s",
    Unit("deg/s", DEG),
    Unit("deg/s", DEG),
    _spelled({"rad/s|rad/sec": 1, "deg/s|deg/sec|dps|degrees/s|degree/s": DEG}),
)
FORCE = Quantity(
    "force",
    "N",
    Unit("lbf", LBF),
    Unit("N", 1, 1),
    _spelled({"n|newton|newtons": 1, "dan": 10, "kn": 1000, "lbf|lb|lbs": LBF, "kgf": G}),
)
SHARE = Quantity(
    "share", "", Unit("%", 0.01, 1), Unit("%", 0.01, 1), _spelled({"%|percent|pct": 0.01, "|1|-|0-1|fraction|ratio": 1})
)
TEMPERATURE = Quantity(
    "temperature",
    "degC",
    _FAHRENHEIT,
    _CELSIUS,
    {"c": _CELSIUS, "degc": _CELSIUS, "f": _FAHRENHEIT, "degf": _FAHRENHEIT, "k": Unit("K", zero=273.15)},
)
_DEGREES = Unit("deg", DEG, 8)
_ANGLES = {"deg|degree|degrees": DEG, "rad|radian|radians": 1, "arcmin": DEG / 60}
_VBOX_MINUTES = "min|minutes|vboxmin|vboxminutes"
LATITUDE = Quantity("latitude", "rad", _DEGREES, _DEGREES, _spelled(_ANGLES | {"degn": DEG, _VBOX_MINUTES: DEG / 60}))
# VBOX counts its minutes of longitude to the west.
LONGITUDE = Quantity(
    "longitude", "rad", _DEGREES, _DEGREES, _spelled(_ANGLES | {"dege": DEG, _VBOX_MINUTES: -DEG / 60})
)
ILLUMINATION = Quantity("illumination", "lux", Unit("lux", 1, 2), Unit("lux", 1, 2))
FREQUENCY = Quantity("frequency", "Hz", Unit("Hz", 1, 0), Unit("Hz", 1, 0))
COUNT = Quantity("count", "", Unit("", 1, 0), Unit("", 1, 0))
LEVEL = Quantity("level", "", Unit(""), Unit(""))

QUANTITIES = {quantity.name: quantity for quantity in tuple(globals().values()) if isinstance(quantity, Quantity)}
