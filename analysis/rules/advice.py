"""Flags for things that do not make a run invalid, but that the engineer should see."""

from collections.abc import Iterator

import numpy as np

from analysis.core.results import Flag, Status
from analysis.core.signals import last
from analysis.core.units import MPH, SPEED, same
from analysis.rules.instants import POV_BRAKING, ROBOT, SYSTEM_BRAKING, VEHICLE_WIDTH_M, pov_triggers
from analysis.rules.run import SENSOR_AND_RANGE_M, Run

_STANDING_MPS = 1 * MPH
_TOGETHER_S = 0.5
_LIFT_BEFORE_END_S = 1.0


def no_alert(run: Run) -> Iterator[Flag]:
    """Flag a run in which no warning was found."""
    if run.alert is None:
        yield Flag("no_alert", "No warning was found.")


def half_a_warning(run: Run) -> Iterator[Flag]:
    """Flag alerts that must be on together, but of which one is missing or late.

    One badly aimed sensor would otherwise fail the vehicle.
    """
    assert run.scenario.alert
    kinds = run.scenario.alert.kinds
    labels = " and ".join(kind.label for kind in kinds)
    found = [kind for kind in kinds if run.onset(kind) is not None]
    if run.alert is None and found:
        what = f"Only the {found[0].label} alert was found"
        if len(found) == len(kinds):
            what = f"The {labels} alerts were never on together"
        yield Flag("half_a_warning", f"{what}. Check the alert sensors.", doubt=True)
    elif found and (apart := float(np.ptp([run.onset(kind) or 0 for kind in found]))) > _TOGETHER_S:
        message = f"The {labels} alerts begin {apart:.2f} s apart. Check that neither sensor is delayed."
        yield Flag("alerts_apart", message, doubt=True)


def driver_reacted_first(run: Run) -> Iterator[Flag]:
    """Flag a release of the accelerator just before any alert was found.

    The driver may have noticed an alert that the sensors missed or recorded late.
    """
    if "accelerator" not in run.recording:
        return
    lifts = run.recording["accelerator"].falls(run.lab.accelerator_released)
    lift = last(lifts[(lifts > run.end - _LIFT_BEFORE_END_S) & (lifts < run.end)])
    if lift is not None and run.recording["accelerator"].at(run.end) <= run.lab.accelerator_released:
        message = f"The driver released the accelerator at {lift:.2f} s, before any alert was found. Was one missed?"
        yield Flag("early_lift", message, doubt=True)


def passed_beside(run: Run) -> Iterator[Flag]:
    """Flag a contact at which the SV was beside the POV, since range reaches zero there too."""
    if run.contact == run.end and abs(offset := run.signal("lateral_offset").at(run.end)) >= VEHICLE_WIDTH_M:
        yield Flag("passed_beside", f"At contact the SV was {abs(offset):.1f} m to the side of the POV.", doubt=True)


def alert_out_of_place(run: Run) -> Iterator[Flag]:
    """Flag an alert that has no TTC, or that came before the POV braked."""
    if run.alert is None or run.scenario.target is None:
        return
    if run.ttc_at(run.alert) is None:
        yield Flag(
            "doubtful_alert",
            "There is no TTC at the alert: the SV was not on a collision course, or data is missing.",
            doubt=True,
        )
    elif run.scenario.target.deceleration and run.alert < (run.when(POV_BRAKING) or 0):
        yield Flag("doubtful_alert", "The alert came before the POV braked.", doubt=True)


def abort_brake(run: Run) -> Iterator[Flag]:
    """Flag a run that the abort brake ended."""
    if run.abort is not None and run.abort <= run.end:
        yield Flag("abort_brake", f"The abort brake fired at {run.abort:.2f} s, which ends the run.", doubt=True)


def contact_out_of_place(run: Run) -> Iterator[Flag]:
    """Flag contact after the validity period, and a contact sensor that closed far from the POV."""
    noun = run.scenario.target.noun if run.scenario.target else "target"
    if glitch := next((on for on in run.contact_glitches if run.start <= on.onset <= run.end), None):
        message = (
            f"The contact sensor closed for one sample at {glitch.onset:.2f} s, far from the {noun}. It was ignored."
        )
        yield Flag("contact_sensor", message)
    if run.contact is None:
        return
    if run.contact > run.end:
        yield Flag(
            "late_contact",
            f"The SV reaches the {noun}'s position at {run.contact:.2f} s, after the validity period, so it is not "
            "counted as contact.",
        )
    elif (distance := run.recording["range"].at(run.contact)) > SENSOR_AND_RANGE_M:
        yield Flag("contact_sensor", f"The contact sensor closed at a range of {distance:.2f} m.", doubt=True)


def pov_out_of_place(run: Run) -> Iterator[Flag]:
    """Flag a POV that braked without its trigger signal, or that moved when it should be stopped."""
    target = run.scenario.target
    assert target
    triggered = target.deceleration and target.onset_g is None and "pov_brake" in run.recording
    if triggered and run.when(POV_BRAKING) not in pov_triggers(run):
        yield Flag(
            "pov_trigger",
            "The POV brake trigger did not come on before the POV braked, so braking onset was taken from the POV's "
            "deceleration.",
        )
    if not target.speed and "pov_speed" in run.recording:
        speed = run.signal("pov_speed").samples(run.start, run.end)
        if speed and abs(speed.mean()) > _STANDING_MPS:
            both = f"{SPEED.text(speed.mean())} ({SPEED.text(speed.mean(), 'si')})"
            message = f"The POV moved at {both}, but it should be stopped. Is this the right scenario?"
            yield Flag("moving_pov", message, doubt=True)


def pedal_pulled(run: Run) -> Iterator[Flag]:
    """Hold a run whose brake application checks failed after the system braked first.

    The system may have pulled the pedal down, which corrupts the brake controller's measurements.
    """
    braking, onset = run.when(SYSTEM_BRAKING), run.when(ROBOT)
    if braking is None or onset is None or onset <= braking:
        return
    on_the_pedal = (check for check in run.checks if check.channel in ("brake_force", "brake_position"))
    if any(check.evaluate(run).status is Status.FAIL for check in on_the_pedal):
        message = (
            f"The system began to brake at {braking:.2f} s, before any force on the pedal, and may have moved the "
            "pedal itself. Overrule the brake application checks if the brake controller followed its command."
        )
        yield Flag("pedal_force", message, holds=True)


def robot_timing(run: Run) -> Iterator[Flag]:
    """Flag a brake controller that started too early or too late. A late start puts a failure in doubt."""
    robot, onset = run.scenario.robot, run.when(ROBOT)
    ttc = run.ttc_at(onset)
    if robot is None or robot.ttc is None or ttc is None:
        return
    error, tolerance = abs(ttc - robot.ttc), run.lab.robot_ttc_tolerance_s
    if error > tolerance and not same(error, tolerance):
        late = ttc < robot.ttc
        message = f"The brake controller started at TTC {ttc:.2f} s instead of {robot.ttc:g} s."
        yield Flag("late_robot" if late else "early_robot", message, doubt=late)
