"""Which scenario a recording looks like, for runs that come without a run sheet."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import product

import numpy as np

from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.signals import Signal
from analysis.core.units import KPH, MPH, G
from analysis.judging.coarse_motion import CoarseMotion
from analysis.judging.conditioning import conditioned
from analysis.judging.seen_walk import SeenWalk, has_mannequins
from analysis.procedures import Parameter, Procedure, Role, Scenario
from analysis.rules.families import Condition
from analysis.rules.maneuver import ROBOT_ONSET_N

_STANDING_MPS = 0.5
_NEAR_MPS = 4 * MPH
_APPROACHED_M = 40.0
_DRIVEN_OVER_M = -2.0
_TOUCHING_M = 0.3
_POV_SLOWED_MPS = 1.5
_SV_SLOWED_MPS = 1.0
_APPROACHED_S = 4.0
# Conditions that the plan does not have are taken to be round numbers, in these steps.
_STEPS = {"sv_speed": 5.0, "headway": 1.0, "pov_decel": 0.05}
# About how far off a valid run may be. Within that, a planned series is likelier than an unplanned one.
_ERRORS = {"sv_speed": 1.6, "headway": 2.4, "pov_decel": 0.03}
_OVERLAP_ERROR_M = 0.15


def suggest_scenarios(recording: Recording, procedure: Procedure, sv_width: float | None = None) -> tuple[str, ...]:
    """The ids of the scenarios that fit a recording, most likely first.

    Some look alike: a steel trench plate run and its baseline differ only in the plate. The overlap with a
    mannequin counts only with the SV's width, in meters.
    """
    found = mismatches(recording, procedure, sv_width=sv_width)
    return tuple(sorted(found, key=found.__getitem__))


def needs_a_choice(suggested: Sequence[str], procedure: Procedure) -> bool:
    """Whether the first suggestion is only one of several series toward a mannequin, so that a person must choose.

    The motion shows neither the lighting nor which mannequin it was, and a mistimed walk looks like another overlap.
    """
    scenarios = [procedure.scenarios[key] for key in suggested]
    speeds = [each.sv_speed for each in scenarios if each.target and each.target.mannequin]
    return bool(speeds) and speeds.count(speeds[0]) > 1


def mismatches(
    recording: Recording, procedure: Procedure, also: Iterable[str] = (), sv_width: float | None = None
) -> dict[str, float]:
    """How unusual a recording would be for each scenario that fits it. `also` are series to count as planned."""
    recording, _ = conditioned(recording)
    planned = {*procedure.plan, *also}
    if has_mannequins(procedure) and not _is_standing(recording):
        return _toward_a_mannequin(recording, procedure, planned, sv_width)
    seen = _conditions(recording) if procedure.families else {}

    def penalty(scenario: Scenario) -> float:
        return _mismatch_penalty(recording, scenario) + _condition_penalty(procedure, scenario, seen, planned)

    possible = procedure.scenarios_with([*_nearest(procedure, seen), *planned])
    return {each.id: penalty(each) for each in possible if _fits(recording, each)}


def _toward_a_mannequin(
    recording: Recording, procedure: Procedure, planned: set[str], sv_width: float | None
) -> dict[str, float]:
    if "range" not in recording:
        return {}
    motion = CoarseMotion.of(recording, _NEAR_MPS, pov_moves=True, pov_brakes=False, mannequin=True)
    if motion is None or (walk := SeenWalk.nearest(motion)) is None:
        return {}
    seen: dict[str, float | bool] = {"sv_speed": walk.sv_speed / KPH}
    found = {}
    for each in procedure.scenarios_with([*_nearest(procedure, seen), *planned]):
        mannequin = each.target.mannequin if each.target else None
        if mannequin and walk.fits(mannequin) and abs(walk.sv_speed - each.sv_speed) <= _NEAR_MPS:
            found[each.id] = _condition_penalty(procedure, each, seen, planned)
            if sv_width and walk.met_at_m is not None:
                found[each.id] += abs(walk.met_at_m - mannequin.intended(sv_width)) / _OVERLAP_ERROR_M
    return found


def _conditions(recording: Recording) -> dict[str, float | bool]:
    """The test conditions that the motion shows, in km/h, m and g. Adaptive cruise control cannot be seen."""
    if "sv_speed" not in recording or "range" not in recording:
        return {}
    seen: dict[str, float | bool] = {"sv_speed": _steady_speed(recording, "sv_speed") / KPH}
    pov = _before_contact(recording, "pov_speed")
    if force := _before_contact(recording, "brake_force"):
        # Once the SV no longer gains, the run is over and the driver brakes.
        closing = recording["sv_speed"].on(force.times) - (pov.on(force.times) if pov else 0)
        seen["manual_brake"] = bool(((force.values > ROBOT_ONSET_N) & (closing > _STANDING_MPS)).any())
    if pov and _pov_brakes(recording):
        held = pov.times[pov.values >= _steady_speed(recording, "pov_speed") - _STANDING_MPS][-1]
        seen["headway"] = recording["range"].at(held)
        seen["pov_decel"] = float((pov.values - pov.on(pov.times + 1))[pov.times >= held].max()) / G
    return seen


def _nearest(procedure: Procedure, seen: dict[str, float | bool]) -> Iterator[str]:
    rounded = {name: round(seen[name] / step) * step for name, step in _STEPS.items() if name in seen}
    for family in procedure.families:
        names = [each.name for each in family.parameters]
        for values in product(*(_possible(each, seen | rounded) for each in family.parameters)):
            with suppress(InputError):
                yield family.key(**dict(zip(names, values, strict=True)))


def _possible(parameter: Parameter, seen: dict[str, float | bool]) -> Sequence[Condition | None]:
    """The value that was seen or else, of a condition that has only a few, every one."""
    if parameter.name in seen:
        return [seen[parameter.name]]
    return parameter.choices or [span.low for span in parameter.spans if span.low == span.high] or [None]


def _condition_penalty(
    procedure: Procedure, scenario: Scenario, seen: dict[str, float | bool], planned: set[str]
) -> float:
    """How far the scenario's conditions are from those seen, and whether it is planned."""
    family = procedure.family_of(scenario.id)
    if family is None:
        return 0.0
    values = family.values(scenario.id)
    errors = (
        abs(values[name] - seen[name]) / usual for name, usual in _ERRORS.items() if name in values and name in seen
    )
    wrong_pedal = bool(scenario.robot) != seen.get("manual_brake", False)
    return max(errors, default=0) + 3 * wrong_pedal + (scenario.id not in planned)


def _steady_speed(recording: Recording, channel: str) -> float:
    """The steady speed before any contact, in m/s: the median of the samples near the 95th percentile."""
    speed = _before_contact(recording, channel)
    if speed is None:
        return 0.0
    top = np.quantile(speed.values, 0.95)
    return float(np.median(speed.values[speed.values >= top - _NEAR_MPS]))


def _before_contact(recording: Recording, channel: str) -> Signal | None:
    touch = recording["range"].first_falls_to(_TOUCHING_M) if "range" in recording else None
    signal = recording[channel].samples(end=np.inf if touch is None else touch) if channel in recording else None
    return signal if signal and len(signal) > 1 else None


def _pov_brakes(recording: Recording) -> bool:
    """Whether it slows while the SV is still following it at speed."""
    pov, sv = _before_contact(recording, "pov_speed"), recording["sv_speed"]
    if pov is None:
        return False
    following = sv.on(pov.times) > _steady_speed(recording, "sv_speed") - _NEAR_MPS
    return bool((following & (pov.values < np.maximum.accumulate(pov.values) - _POV_SLOWED_MPS)).any())


def _is_standing(recording: Recording) -> bool:
    return "sv_speed" not in recording or bool(np.abs(recording["sv_speed"].values).max() < _STANDING_MPS)


def _fits(recording: Recording, scenario: Scenario) -> bool:
    standing = _is_standing(recording)
    if scenario.role is Role.STATIC or standing:
        return scenario.role is Role.STATIC and standing and "range" in recording
    target = scenario.target
    near = min(_APPROACHED_M, _APPROACHED_S * scenario.sv_speed)
    approached = "range" in recording and recording["range"].values.min() < near < recording["range"].values.max()
    following = "range" in recording and _steady_speed(recording, "pov_speed") > _NEAR_MPS
    if abs(_steady_speed(recording, "sv_speed") - scenario.sv_speed) > _NEAR_MPS or bool(target) != (
        approached or following
    ):
        return False
    if target is None:
        return True
    same_pov = abs(_steady_speed(recording, "pov_speed") - target.speed) <= _NEAR_MPS
    return same_pov and bool(target.deceleration) == _pov_brakes(recording)


def was_shoved(recording: Recording) -> bool:
    """Whether a standing target moved. A POV that is struck moves off; a plate stays where it is."""
    return bool("pov_speed" in recording and recording["pov_speed"].values.max() > _STANDING_MPS)


def was_driven_over(recording: Recording) -> bool:
    """Whether the SV went well past a target that stayed where it was."""
    went_past = bool(recording["range"].values.min() < _DRIVEN_OVER_M)
    return went_past and not (was_shoved(recording) or _brakes_for_a_pov(recording))


def _mismatch_penalty(recording: Recording, scenario: Scenario) -> float:
    """A score that grows with how unusual the recording would be for this scenario."""
    if scenario.target is None:
        pedal = recording.channels.get("brake_position")
        if not (scenario.robot and pedal and pedal.values.max() > 0):
            return 0.0
        stroke = float(pedal.values.max())
        quarter, half = pedal.first_reaches(stroke / 4) or 0, pedal.first_reaches(stroke / 2) or 0
        return abs(float(np.log(max(half - quarter, pedal.step) * scenario.robot.rate / (stroke / 4))))
    listened = any(name.startswith("alert_") and name != "alert_light" for name in recording.channels)
    return float(
        2 * (was_driven_over(recording) == scenario.target.solid)
        + (scenario.target.solid != ("pov_speed" in recording))
        + (listened != bool(scenario.alert and scenario.alert.required)) / 2
    )


def _brakes_for_a_pov(recording: Recording) -> bool:
    """Whether a POV was logged and the SV slowed by itself before it. A soft target is driven through, like a plate."""
    speed, force = _before_contact(recording, "sv_speed"), _before_contact(recording, "brake_force")
    if speed is None or "pov_speed" not in recording or (force and force.values[-1] > ROBOT_ONSET_N):
        return False
    return bool(speed.values[-1] < _steady_speed(recording, "sv_speed") - _SV_SLOWED_MPS)
