"""Which scenario a recording looks like, for runs that come without a run sheet."""

import numpy as np

from analysis.procedures import Procedure, Role, Scenario
from analysis.recording import Recording
from analysis.signals import Signal
from analysis.units import MPH

_STANDING_MPS = 0.5
_NEAR_MPS = 4 * MPH
_APPROACHED_M = 40.0
_DRIVEN_OVER_M = -2.0
_TOUCHING_M = 0.3
_POV_SLOWED_MPS = 1.5


def suggest_scenarios(recording: Recording, procedure: Procedure) -> tuple[str, ...]:
    """Those that fit, likeliest first. Some look alike: a plate run and its baseline differ only in the plate."""
    fitting = [scenario for scenario in procedure.scenarios.values() if _fits(recording, scenario)]
    return tuple(scenario.id for scenario in sorted(fitting, key=lambda scenario: _oddities(recording, scenario)))


def _cruise(recording: Recording, channel: str) -> float:
    """The speed that is held before anything is touched."""
    speed = _untouched(recording, channel)
    if speed is None:
        return 0.0
    top = np.quantile(speed.values, 0.95)
    return float(np.median(speed.values[speed.values >= top - _NEAR_MPS]))


def _untouched(recording: Recording, channel: str) -> Signal | None:
    touch = recording["range"].first_falls_to(_TOUCHING_M) if "range" in recording else None
    signal = recording[channel].samples(end=np.inf if touch is None else touch) if channel in recording else None
    return signal if signal and len(signal) > 1 else None


def _pov_brakes(recording: Recording) -> bool:
    """Whether it slows while the SV is still following it at speed."""
    pov, sv = _untouched(recording, "pov_speed"), recording["sv_speed"]
    if pov is None:
        return False
    following = sv.on(pov.times) > _cruise(recording, "sv_speed") - _NEAR_MPS
    return bool((following & (pov.values < np.maximum.accumulate(pov.values) - _POV_SLOWED_MPS)).any())


def _fits(recording: Recording, scenario: Scenario) -> bool:
    standing = "sv_speed" not in recording or np.abs(recording["sv_speed"].values).max() < _STANDING_MPS
    if scenario.role is Role.STATIC or standing:
        return scenario.role is Role.STATIC and standing and "range" in recording
    target = scenario.target
    approached = (
        "range" in recording and recording["range"].values.min() < _APPROACHED_M < recording["range"].values.max()
    )
    following = "range" in recording and _cruise(recording, "pov_speed") > _NEAR_MPS
    if abs(_cruise(recording, "sv_speed") - scenario.sv_speed) > _NEAR_MPS or bool(target) != (approached or following):
        return False
    if target is None:
        return True
    same_pov = abs(_cruise(recording, "pov_speed") - target.speed) <= _NEAR_MPS
    return same_pov and bool(target.deceleration) == _pov_brakes(recording)


def _oddities(recording: Recording, scenario: Scenario) -> float:
    """How much would be unusual about the recording, were it of this scenario."""
    if scenario.target is None:
        pedal = recording.channels.get("brake_position")
        if not (scenario.robot and pedal and pedal.values.max() > 0):
            return 0.0
        stroke = float(pedal.values.max())
        quarter, half = pedal.first_reaches(stroke / 4) or 0, pedal.first_reaches(stroke / 2) or 0
        return abs(float(np.log(max(half - quarter, pedal.step) * scenario.robot.rate / (stroke / 4))))
    # A POV that is struck moves off; a plate stays where it is.
    shoved = "pov_speed" in recording and recording["pov_speed"].values.max() > _STANDING_MPS
    driven_over = recording["range"].values.min() < _DRIVEN_OVER_M and not shoved
    listened = any(name.startswith("alert_") and name != "alert_light" for name in recording.channels)
    return float(
        2 * (driven_over == scenario.target.solid)
        + (scenario.target.solid != ("pov_speed" in recording))
        + (listened != bool(scenario.alert and scenario.alert.required)) / 2
    )
