"""Vehicle identification numbers (49 CFR 565.15)."""

import re

_VALUES = dict(zip("0123456789ABCDEFGHJKLMNPRSTUVWXYZ", map(int, "012345678912345678123457923456789"), strict=True))
_WEIGHTS = (8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2)
_MASK = re.compile(r"[X*]{2,}$")
_MASKED = 4


def vin_warning(vin: str) -> str:
    """Only a warning: prototypes and imports have VINs that break the rules, and a masked one cannot be checked."""
    if not vin:
        return ""
    if len(vin) != len(_WEIGHTS):
        return f"The VIN has {len(vin)} characters instead of {len(_WEIGHTS)}."
    shown = _MASK.sub("", vin)
    if wrong := sorted(set(shown) - set(_VALUES)):
        return f"A VIN cannot contain {', '.join(wrong)}."
    if shown != vin:
        return ""
    due = "0123456789X"[sum(_VALUES[c] * weight for c, weight in zip(vin, _WEIGHTS, strict=True)) % 11]
    return "" if vin[8] == due else f"The VIN's check digit is {vin[8]}, but its other characters give {due}."


def masked(vin: str) -> str:
    return vin[:-_MASKED] + "x" * min(_MASKED, len(vin))
