"""A field that is stored in SI, and entered and shown in either system of units."""

import math
from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from analysis.core.geometry import LENGTHS_M
from analysis.core.units import ANTENNA_LENGTH, INCH, MPH, Quantity, System, Unit

ODOMETER = Quantity("odometer", "m", Unit("mi", 1609.344, 0), Unit("km", 1000, 0))
PRESSURE = Quantity("pressure", "Pa", Unit("psi", 6894.757293168, 0), Unit("kPa", 1000, 0))
MASS = Quantity("mass", "kg", Unit("lb", 0.45359237, 0), Unit("kg", 1, 1))
WIND = Quantity("wind speed", "m/s", Unit("mph", MPH, 1), Unit("m/s", 1, 1))
DAYLIGHT = Quantity("daylight", "lux", Unit("lux", 1, 0), Unit("lux", 1, 0))
_FEWEST_INCHES = 6

if TYPE_CHECKING:
    _FloatField = models.FloatField[float | None, float | None]
else:
    _FloatField = models.FloatField


def both(quantity: Quantity, value: float) -> str:
    """As data sheets give it: `250 kPa (36 psi)`."""
    si, us = quantity.text(value, "si"), quantity.text(value, "us")
    return si if si == us else f"{si} ({us})"


def require_finite(value: float) -> None:
    if not math.isfinite(value):
        raise ValidationError("Enter a number.")


class Measure(_FloatField):
    """`within` is the range that is believable, in SI: it catches a value typed under the wrong unit."""

    def __init__(self, verbose_name: str, quantity: Quantity, within: tuple[float, float], help_text: str = "") -> None:
        self.quantity = quantity
        message = f"This must be from {both(quantity, within[0])} to {both(quantity, within[1])}.".replace("%", "%%")
        validators: list[Any] = [
            require_finite,
            MinValueValidator(within[0], message),
            MaxValueValidator(within[1], message),
        ]
        super().__init__(verbose_name, null=True, blank=True, validators=validators, help_text=help_text)

    def deconstruct(self) -> Any:
        """To a migration it is a plain float, so units and ranges can change without one."""
        return self.name, "django.db.models.FloatField", [], {"null": True, "blank": True}

    def clone(self) -> Any:
        return models.FloatField(null=True, blank=True)

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field:
        label = str(self.verbose_name)
        return MeasureField(self.quantity, label=label[0].upper() + label[1:], help_text=self.help_text)


class MeasureWidget(forms.MultiWidget):
    template_name = "forms/measure.html"
    use_fieldset = False
    system: System = "us"

    def __init__(self, quantity: Quantity) -> None:
        self.quantity = quantity
        symbols = {quantity.us.symbol: "us"} | {quantity.si.symbol: "si"}
        unit = forms.Select({"aria-label": "Unit"}, [(system, symbol) for symbol, system in symbols.items()])
        super().__init__({"": forms.NumberInput({"step": "any"}), "unit": unit})

    def shown(self, value: float, system: System) -> float:
        return float(f"{self.quantity.unit(system).from_stored(value):.7g}")

    def decompress(self, value: float | None) -> list[str]:
        return ["" if value is None else f"{self.shown(value, self.system):.12g}", self.system]

    def id_for_label(self, id_: str) -> str:
        return f"{id_}_0"


class MeasureField(forms.MultiValueField):
    """A number with its unit beside it. `stored` is kept as it is unless the number is changed."""

    widget: MeasureWidget
    stored: float | None = None

    def __init__(self, quantity: Quantity, required: bool = False, **kwargs: Any) -> None:
        parts = (
            forms.FloatField(required=required),
            forms.ChoiceField(choices=[("us", "us"), ("si", "si")], required=False),
        )
        super().__init__(parts, widget=MeasureWidget(quantity), required=required, require_all_fields=False, **kwargs)

    def compress(self, data_list: list[Any]) -> float | None:
        number, system = data_list or (None, None)
        if number is None:
            return None
        system = system or self.widget.system
        if self.stored is not None and number == self.widget.shown(self.stored, system):
            return self.stored
        return float(self.widget.quantity.unit(system).to_stored(number))


class AntennaLength(Measure):
    """From a GNSS antenna to a bumper. It may be zero, so its range cannot catch meters that were typed as inches."""

    def __init__(self, verbose_name: str, help_text: str) -> None:
        super().__init__(verbose_name, ANTENNA_LENGTH, LENGTHS_M, help_text)

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field:
        return _AntennaLengthField(self.quantity, label=super().formfield().label, help_text=self.help_text)


class _AntennaLengthField(MeasureField):
    def compress(self, data_list: list[Any]) -> float | None:
        length = super().compress(data_list)
        in_inches = data_list and (data_list[1] or self.widget.system) == "us"
        if in_inches and length and length != self.stored and 0 < length < _FEWEST_INCHES * INCH:
            raise ValidationError(
                f"This is under {_FEWEST_INCHES} in. If you meant meters, choose m. If it really is that short, "
                "enter it in meters."
            )
        return length
