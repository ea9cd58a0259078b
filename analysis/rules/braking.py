"""The system's own braking, as distinct from the brake controller's."""

from collections.abc import Iterator

from analysis.core import units
from analysis.core.channels import ACCELERATION_ACCURACY_G
from analysis.core.results import Flag, Value
from analysis.core.signals import Signal
from analysis.core.units import G
from analysis.rules.instants import ROBOT, SYSTEM_BRAKING, SYSTEM_BRAKING_G, instant
from analysis.rules.metrics import PEAK_DECELERATION, Metric
from analysis.rules.run import Instant, Run

# 10 ms for the alert's onset, plus 10 ms for the braking onset.
_LEAD_ACCURACY_S = 0.02
_CONFIRMING_S = 0.25


def _pedal_onset(run: Run) -> float | None:
    return run.when(ROBOT) if run.scenario.robot else None


@instant("automatic braking onset", SYSTEM_BRAKING.key)
def AUTOMATIC_BRAKING(run: Run) -> float | None:
    """System braking onset, if it precedes the brake controller. Later, deceleration cannot show who is braking."""
    braking, pedal = run.when(SYSTEM_BRAKING), _pedal_onset(run)
    return None if braking is None or (pedal is not None and pedal <= braking) else braking


def _warning_lead(run: Run) -> Value:
    braking = run.when(AUTOMATIC_BRAKING)
    return None if braking is None or run.alert is None else braking - run.alert


AUTOMATIC_TTC = Metric(
    "aeb_ttc_s", "TTC at automatic braking", units.TIME, lambda run: run.ttc_at(run.when(AUTOMATIC_BRAKING))
)
WARNING_LEAD = Metric(
    "warning_lead_s", "Warning lead", units.TIME, _warning_lead, accuracy=_LEAD_ACCURACY_S, limits=(0,)
)


def no_automatic_braking(run: Run) -> Iterator[Flag]:
    """Flag a run without automatic braking, in which coasting alone may have avoided contact."""
    if run.when(AUTOMATIC_BRAKING) is None:
        yield Flag("no_automatic_braking", f"The SV's deceleration never reached {SYSTEM_BRAKING_G:g} g.")


def unconfirmed_braking(run: Run) -> Iterator[Flag]:
    """Flag braking before the warning, which fails a run, if the slope of SV speed does not confirm it."""
    braking = run.when(AUTOMATIC_BRAKING)
    if braking is None or (run.alert is not None and run.alert < braking):
        return
    slope, _ = run.recording["sv_speed"].between(braking, braking + _CONFIRMING_S).line()
    if -slope < SYSTEM_BRAKING_G * G / 2:
        message = f"SV acceleration shows automatic braking from {braking:.2f} s, but the speed does not fall with it."
        yield Flag("channels_disagree", message, doubt=True)


def _added(run: Run) -> Signal:
    """SV deceleration in g, minus what manual braking gives once the pedal is pressed."""
    whole, pedal = -run.signal("sv_ax").between(run.start, run.end), _pedal_onset(run)
    manual = 0 if pedal is None else run.lab.manual_braking_g * (whole.times > pedal)
    return Signal(whole.times, whole.values / G - manual)


ADDED_DECELERATION = Metric(
    "added_decel_g",
    "Added deceleration",
    units.IN_G,
    lambda run: max(float(_added(run).values.max()), 0.0),
    needs=PEAK_DECELERATION.needs,
    accuracy=ACCELERATION_ACCURACY_G,
)


def added_deceleration(g: float) -> Instant:
    """The instant at which deceleration first exceeds that of manual braking by `g`, in g."""
    return Instant(f"{g:g} g of added deceleration", lambda run: _added(run).first_reaches(g), "false_activation")


def coasting(run: Run, braking: Instant) -> Iterator[Flag]:
    """Flag deceleration with both pedals released and no warning. Regenerative braking alone can reach the limit."""
    time, pedal = run.when(braking), _pedal_onset(run)
    if time is None or run.alert is not None or (pedal is not None and pedal <= time):
        return
    if run.signal("accelerator").at(time) <= run.lab.accelerator_released:
        message = "The SV slowed with both pedals released and no warning. Was it engine or regenerative braking?"
        yield Flag("coasting", message, doubt=True)
