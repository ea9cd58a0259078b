"""What the three NCAP procedures share."""

from analysis.core import units
from analysis.core.channels import RANGE_ACCURACY_M, ZERO_TOLERANCE_M
from analysis.core.limits import Limit, around, at_most
from analysis.core.run_setup import AlertKind
from analysis.core.settings import EVERY_PROCEDURE, LabSettings
from analysis.core.signals import Signal
from analysis.core.units import DEG, FT, MPH
from analysis.rules import metrics
from analysis.rules.brake_checks import AbortTtc
from analysis.rules.checks import Check, Condition, Mean, Reading, Throughout, after
from analysis.rules.gps import RtkFixed
from analysis.rules.instants import ABORT, ALERT, END, PERIOD, first_sample, last_sample, sv_deceleration, until
from analysis.rules.maneuver import AlertRule
from analysis.rules.metrics import Metric
from analysis.rules.panels import PanelLayout
from analysis.rules.procedure import LogColumn, SeriesRule
from analysis.rules.run import Instant, Run, Window
from analysis.rules.scenario import Role, Scenario

FIVE_OF_SEVEN = SeriesRule(counted=7, to_pass=5)
SPEED_TOLERANCE = 1.0 * MPH
YAW_RATE = around(0, 1.0 * DEG)
LIFT_WITHIN_S = 0.5
LIFTS_AT_THE_ALERT = "The driver releases the accelerator at the alert, and does not brake."

SETTINGS = (*EVERY_PROCEDURE, "pov_onset_g")

HEARD_OR_FELT = AlertRule((AlertKind.SOUND, AlertKind.HAPTIC, AlertKind.FLAG))


def basis(edition: str) -> str:
    """Where Headway's rules for a procedure come from. `edition` is its month and year."""
    return (
        f"NHTSA's confirmation test of {edition}, as described in five NCAP final reports from 2021. "
        "Those reports, rather than the text of the procedure itself, are the source."
    )


def abort_ttc(lab: LabSettings) -> Check:
    """The check that the abort brake, if it fired, did not fire too early."""
    in_period = Condition(
        lambda run: run.abort is not None and run.abort <= run.end, "applies only if it fires in the validity period"
    )
    return AbortTtc(
        "abort_brake",
        "range",
        at_most(lab.abort_ttc_s),
        Window(ABORT, ABORT),
        "TTC at the abort brake",
        only=(in_period,),
        lab_rule="the whole check",
    )


def every_driven_run(lab: LabSettings) -> tuple[Check, ...]:
    """The checks that every driven run has: the GPS fix and the abort brake."""
    return RtkFixed(), abort_ttc(lab)


def speed(
    channel: str, nominal: float, window: Window = PERIOD, tolerance: float = SPEED_TOLERANCE, lab_rule: str = ""
) -> Check:
    """The check that a speed stays within `tolerance` of `nominal`, both in m/s."""
    return Throughout(channel, channel, around(nominal, tolerance), window, lab_rule=lab_rule)


def no_pedal_force(lab: LabSettings, kind: type[Throughout] = Throughout) -> Check:
    """The check that the driver does not press the brake pedal."""
    own = "the limit, which stands for no force at all"
    return kind("driver_brake", "brake_force", at_most(lab.driver_force_n), optional=True, lab_rule=own)


def in_lane(channel: str) -> Check:
    """The check that a lateral position stays within ±1 ft. Only the lateral offset must be recorded."""
    return Throughout("lateral", channel, around(0, 1 * FT), optional=channel != "lateral_offset")


def accelerator_released(lab: LabSettings, cue: Instant = ALERT) -> Check:
    """The check that the accelerator is released within 0.5 s of `cue`, and stays released."""
    window = Window(cue + LIFT_WITHIN_S, END)
    limit, own = at_most(lab.accelerator_released), "the position that counts as released"
    if cue is ALERT:
        own += ", and that a run without an alert is not checked"
    return Throughout("throttle", "accelerator", limit, window, only=(after(cue),), lab_rule=own)


STRAIGHT_UNTIL_BRAKING = Throughout("sv_yaw", "sv_yaw_rate", YAW_RATE, until(sv_deceleration(0.25)))

FCW_TTC_COLUMN = LogColumn("FCW TTC", metrics.FCW_TTC)
MIN_DISTANCE_COLUMN = LogColumn("Min. Distance", metrics.MIN_DISTANCE, ("Minimum Distance",))
PEAK_DECELERATION_COLUMN = LogColumn("Peak Decel.", metrics.PEAK_DECELERATION, ("Peak Deceleration",))

WARNING_PANEL = PanelLayout("Warning", tuple(kind.channel for kind in AlertKind), (metrics.FCW_TTC.key,))
YAW_PANEL = PanelLayout("Yaw rate", ("sv_yaw_rate", "pov_yaw_rate"))
LATERAL_PANEL = PanelLayout("Lateral offset", ("sv_lateral", "pov_lateral", "lateral_offset"))


class _MeanOfSamples(Mean):
    """Nothing moves in a static run, so the samples that exist are enough."""

    measures = units.TRAVEL
    minds_gaps = False

    def read(self, run: Run, window: Signal, limit: Limit) -> Reading:
        return Reading(_zero(run), window.end)


def _zero(run: Run) -> float:
    return float(run.recording["range"].values.mean())


_ZERO = _MeanOfSamples("static_zero", "range", around(0, ZERO_TOLERANCE_M), label="Mean range")
ZERO = Metric("zero_m", "Zero reading", units.TRAVEL, _zero, accuracy=RANGE_ACCURACY_M)
STATIC = Scenario(
    id="static",
    title="Static Run",
    also_called=("STP - Static Run", "Static"),
    role=Role.STATIC,
    period=Window(first_sample("range"), last_sample("range")),
    checks=(_ZERO,),
    metrics=(ZERO,),
    panels=(PanelLayout("Range (headway)", ("range",), (ZERO.key,), references=(0,)),),
)
