"""The results of a run. Each key carries its unit."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np

from analysis.alerts.onsets import ONSET_ACCURACY_S
from analysis.core import channels, units
from analysis.core.kinematics import time_to_collision
from analysis.core.results import Metrics, Value
from analysis.core.run_setup import AlertKind
from analysis.core.units import G, Quantity
from analysis.rules.instants import LEAST_RANGE, ROBOT, STOP, SYSTEM_BRAKING
from analysis.rules.run import Run

BEFORE_ALERT_S = 0.1
_BEFORE_CONTACT_S = 0.06


@dataclass(frozen=True)
class Metric:
    """One result of a run: measured from a recording, derived from earlier metrics, or both. A run log can only derive.

    It is printed with enough digits to show its side of its own `limits`, and of those of the metric it `decides`.
    """

    key: str
    label: str
    quantity: Quantity | None
    measure: Callable[[Run], Value] | None = None
    derive: Callable[[Metrics], Value] | None = None
    needs: tuple[str, ...] = ()
    accuracy: float = 0.0
    limits: tuple[float, ...] = ()
    decides: str = ""

    def value(self, run: Run, earlier: Metrics) -> Value:
        """Measured from the run if it can be, and otherwise derived from the earlier metrics."""
        if self.measure:
            return self.measure(run)
        return self.derive(earlier) if self.derive else None

    def text(self, value: Value, system: units.System = "us", beside: tuple[float, ...] = ()) -> str:
        """A stored value as text with its unit, and enough digits to show its side of the limits `beside`."""
        if value is None:
            return ""
        if self.quantity is None:
            return "yes" if value else "no"
        return self.quantity.text(value, system, self.limits + beside)


def ttc_of(kind: AlertKind) -> Metric:
    """The metric for TTC at one kind of alert, in seconds."""
    key, label = f"fcw_ttc_{kind}_s", f"TTC at the {kind.label} alert"
    return Metric(key, label, units.TIME, lambda run: run.ttc_at(run.onset(kind)), decides="fcw_ttc_s")


TTC_BY_KIND = {kind: ttc_of(kind) for kind in AlertKind}


def _earliest_logged(metrics: Metrics) -> Value:
    return max((ttc for metric in TTC_BY_KIND.values() if (ttc := metrics.get(metric.key)) is not None), default=None)


ALERT_TIME = Metric("alert_time_s", "Alert onset", units.TIME, lambda run: run.alert)
FCW_TTC = Metric(
    "fcw_ttc_s",
    "TTC at the alert",
    units.TIME,
    lambda run: run.ttc_at(run.alert),
    _earliest_logged,
    accuracy=ONSET_ACCURACY_S[AlertKind.SOUND],
)
ALERT_METRICS = (ALERT_TIME, *TTC_BY_KIND.values(), FCW_TTC)


def ttc_accuracy(run: Run, time: float | None) -> float | None:
    """The worst-case error of TTC at a time, in seconds, or None if there is no TTC.

    TTC is recomputed for all eight combinations of range, speed and POV deceleration at the edges of their accuracy.
    """
    ttc = run.ttc_at(time)
    if ttc is None or run.scenario.target is None:
        return None
    distance, sv_speed, pov_speed, braking = run.motion(np.array([time]))
    braking_error = channels.ACCELERATION_ACCURACY_G * G if run.scenario.target.deceleration else 0.0
    signs = np.array(list(product((-1.0, 1.0), repeat=3))).T
    shifted = time_to_collision(
        distance + signs[0] * channels.RANGE_ACCURACY_M,
        sv_speed + signs[1] * channels.RANGE_RATE_ACCURACY_MPS,
        pov_speed,
        braking + signs[2] * braking_error,
    )
    return float(np.abs(shifted[np.isfinite(shifted)] - ttc).max(initial=0))


def _alert_ttc_accuracy(run: Run) -> Value:
    accuracy = ttc_accuracy(run, run.alert)
    return None if accuracy is None or run.alert_kind is None else ONSET_ACCURACY_S[run.alert_kind] + accuracy


FCW_TTC_ACCURACY = Metric("fcw_ttc_accuracy_s", "Accuracy of the TTC at the alert", units.TIME, _alert_ttc_accuracy)
ALERT_IN_PERIOD = Metric(
    "alert_in_period",
    "Alert within the validity period",
    None,
    lambda run: run.alert is not None and run.alert <= run.end,
)


def fcw_margin(limit_s: float) -> Metric:
    """The metric for TTC at the alert minus its limit, in seconds."""

    def derive(metrics: Metrics) -> Value:
        ttc = metrics.get(FCW_TTC.key)
        return None if ttc is None else ttc - limit_s

    return Metric("fcw_margin_s", "TTC margin", units.TIME, derive=derive, limits=(0,))


def _made_contact(run: Run) -> bool:
    return run.cutoff is not None and run.cutoff <= run.end


def _min_distance(run: Run) -> Value:
    if _made_contact(run):
        return 0.0
    if run.arrival is not None and run.arrival <= run.end and not run.in_path(run.arrival):
        return run.clearance.at(run.arrival)  # Beside a mannequin, the distance to it is sideways.
    return float(run.signal("range").between(run.start, run.end).values.min())


def _logged_contact(metrics: Metrics) -> Value:
    distance = metrics.get(MIN_DISTANCE.key)
    return None if distance is None else distance <= 0


MIN_DISTANCE = Metric(
    "min_distance_m", "Minimum distance", units.DISTANCE, _min_distance, accuracy=channels.RANGE_ACCURACY_M, limits=(0,)
)
CONTACT = Metric("contact", "Contact", None, _made_contact, _logged_contact)


def _speed_at_contact(run: Run) -> float:
    """SV speed at contact in m/s, extrapolated by a least-squares line from samples that the impact cannot affect."""
    speeds, guard = run.recording["sv_speed"], run.impact_guard(run.end)
    before = speeds.samples(end=run.end - guard)
    if len(before) < 2:
        return speeds.at(run.end)
    # The farther the line is extrapolated, the more samples it is fitted to.
    before = before.samples(start=min(before.end - _BEFORE_CONTACT_S - guard, before.times[-2]))
    slope, speed = before.line()
    return speed + slope * (run.end - before.end)


def _impact_speed(run: Run) -> Value:
    if not _made_contact(run):
        return None
    target = run.scenario.target
    ahead = run.signal(target.speed_channel).at(run.end) if target and target.speed else 0
    return max(_speed_at_contact(run) - ahead, 0)


IMPACT_SPEED = Metric("impact_speed_mps", "Closing speed at contact", units.SPEED, _impact_speed)


def _speed_reduction(run: Run) -> Value:
    speed = run.signal("sv_speed")
    since = run.when(SYSTEM_BRAKING) if run.alert is None else run.alert
    if since is None:
        return 0.0
    if gap := speed.gap(since - BEFORE_ALERT_S, since, run.lab.longest_gap_s):
        raise run.refusal(
            f"the speed reduction needs SV speed (sv_speed), which has no data from {gap[0]:.2f} s to {gap[1]:.2f} s"
        )
    if _made_contact(run):
        return speed.between(since - BEFORE_ALERT_S, since).mean() - _speed_at_contact(run)
    closest = run.when(LEAST_RANGE)
    assert closest is not None  # Without contact, it is what ended the period.
    # If the POV has stopped by then, the SV's final speed is zero, not the threshold that defines a stop.
    return speed.at(since) - (0 if closest == run.when(STOP) else speed.at(closest))


SPEED_REDUCTION = Metric(
    "speed_reduction_mps", "Speed reduction", units.SPEED, _speed_reduction, accuracy=channels.SPEED_ACCURACY_MPS
)
SPEED_REDUCTION_AT_CONTACT = Metric(
    SPEED_REDUCTION.key,
    SPEED_REDUCTION.label,
    units.SPEED,
    lambda run: _speed_reduction(run) if _made_contact(run) else None,
)
PEAK_DECELERATION = Metric(
    "peak_decel_g",
    "Peak deceleration",
    units.IN_G,
    lambda run: -float(run.signal("sv_ax").between(run.start, run.end).values.min()) / G,
    needs=("sv_ax",),
    accuracy=channels.ACCELERATION_ACCURACY_G,
)
CIB_TTC = Metric("cib_ttc_s", "TTC at system braking", units.TIME, lambda run: run.ttc_at(run.when(SYSTEM_BRAKING)))
BRAKE_TTC = Metric("brake_ttc_s", "TTC at brake controller onset", units.TIME, lambda run: run.ttc_at(run.when(ROBOT)))
