"""The causes of invalid runs, in the lab's words."""

from analysis.core.results import INVALID_IN_LOG, VOIDED
from analysis.rules.checks import RECORDING

# Several checks, with different labels, can share a code. A code that reads well as words needs no entry.
_NAMES = {
    VOIDED: "Voided by an engineer",
    INVALID_IN_LOG: "Invalid in the run log",
    RECORDING: "Incomplete or faulty recording",
    "static_zero": "Static calibration",
    "lateral": "Lateral position",
    "sv_yaw": "SV yaw rate",
    "pov_yaw": "POV yaw rate",
    "driver_brake": "Driver braking",
    "brake_rate": "Brake application rate",
    "brake_position": "Brake pedal travel",
    "ped_start": "Mannequin's start",
    "ped_speed": "Mannequin speed",
    "deceleration": "SV deceleration",
}
_ABBREVIATIONS = {"sv", "pov", "gps", "gnss", "ttc"}


def cause_name(code: str) -> str:
    """The name of one of a run's `invalid_reasons`, such as "POV braking" for `pov_braking`."""
    words = " ".join(word.upper() if word in _ABBREVIATIONS else word for word in code.split("_"))
    return _NAMES.get(code) or words[:1].upper() + words[1:]
