"""The keys of some series, and runs of them with an exact warning."""

from analysis.core.run_setup import AlertKind, BrakeCommand, BrakeMode
from analysis.simulator.motion import NEVER
from tests.analysis.helpers import Case, ideal

KPH = 1 / 3.6

STOPPED = "fmvss127-stopped@sv_speed=80,manual_brake=no"
SLOWER = "fmvss127-slower@sv_speed=80,manual_brake=no"
DECELERATING = "fmvss127-decelerating@sv_speed=80,headway=20,pov_decel=0.4,manual_brake=no"
PLATE = "fmvss127-plate@sv_speed=80,manual_brake=no"
PASS_THROUGH = "fmvss127-pass-through@sv_speed=80,manual_brake=no"
LEAD = [STOPPED, SLOWER, DECELERATING]
FALSE = [PLATE, PASS_THROUGH]

COMMANDS = {
    "displacement": BrakeCommand(BrakeMode.DISPLACEMENT, 0.0762),
    "hybrid": BrakeCommand(BrakeMode.HYBRID, 0.0762, 42.0),
    "force": BrakeCommand(BrakeMode.FORCE, None, 42.0),
}


def manual(key: str) -> str:
    return key.replace("manual_brake=no", "manual_brake=yes")


def cruising(key: str) -> str:
    return f"{key},adaptive_cruise=yes"


def warned(case: Case, sound: float | None, light: float | None) -> Case:
    return case.given(onsets_by_hand={AlertKind.SOUND: sound, AlertKind.LIGHT: light})


def exact(key: str, **changes) -> Case:
    """Without noise or a filter, and with sound and light at one instant."""
    case = ideal(key, light_lag_s=0, **changes).unfiltered()
    alert = case.events.alert if case.events.alert < NEVER else None
    return warned(case, alert, alert)
