"""The DBS brake controller: its checks in a test run, and the characterization that finds its command."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from analysis.core import units
from analysis.core.channels import ACCELERATION_ACCURACY_G, CHANNELS
from analysis.core.limits import Limit, around, at_least, at_most
from analysis.core.results import Value
from analysis.core.run_setup import BrakeMode
from analysis.core.settings import LabSettings
from analysis.core.signals import last
from analysis.core.units import INCH, LBF, MPH, G
from analysis.rules import metrics
from analysis.rules.brake_checks import MeanOnceThere, PedalRate
from analysis.rules.checks import AtInstant, Check, Condition, HeldAfterRising, Reaches, after
from analysis.rules.instants import BRAKE_APPLICATION, END, ROBOT, START, STOP, earliest, last_sample, stroke_share
from analysis.rules.maneuver import ROBOT_ONSET_N, Robot
from analysis.rules.metrics import Metric
from analysis.rules.panels import PanelLayout
from analysis.rules.run import Instant, Run, Window
from analysis.rules.scenario import Role, Scenario

RATE = 10 * INCH
RATE_LIMIT = around(RATE, 1 * INCH)
TARGET_G = 0.4

HYBRID = Condition(lambda run: run.setup.command.mode is BrakeMode.HYBRID, "applies only in hybrid mode")
PAD_TEMPERATURE = AtInstant(
    "brake_temperature", "brake_temperature", Limit(65, 100), Window(START, START), optional=True
)

PEDALS_PANEL = PanelLayout(
    "Brake (in), accelerator (% ÷ 10)",
    ("brake_position", "accelerator"),
    (metrics.BRAKE_TTC.key, "brake_rate_mps"),
    scales=(("brake_position", 1 / INCH), ("accelerator", 10)),
)
FORCE_PANEL = PanelLayout("Brake force", ("brake_force",), ("brake_force_n",), references=(ROBOT_ONSET_N,))


def _reading(check: Check, scale: float = 1) -> Callable[[Run], Value]:
    def measure(run: Run) -> Value:
        value = check.evaluate(run).worst
        return None if value is None else value * scale

    return measure


def _time_for_stroke(run: Run) -> float:
    return (run.setup.command.stroke_m or 0) / RATE_LIMIT.bounds[0]


def in_a_test_run(lab: LabSettings) -> tuple[tuple[Check, ...], tuple[Metric, ...]]:
    """The checks and metrics of the brake application in a DBS run."""

    def commanded_force(run: Run) -> Limit:
        assert run.setup.command.force_n
        return around(run.setup.command.force_n, lab.force_tolerance * run.setup.command.force_n)

    fired, stroke = after(ROBOT), stroke_share(lab.stroke_reached)
    fires = Reaches(
        "brake_application",
        "brake_force",
        at_least(ROBOT_ONSET_N),
        label="Maximum brake pedal force",
        limit_text=f"The brake controller must apply at least {ROBOT_ONSET_N / LBF:g} lbf ({ROBOT_ONSET_N:.1f} N)",
    )
    rate = PedalRate(
        "brake_rate",
        "brake_position",
        RATE_LIMIT,
        label="Brake application rate",
        only=(fired,),
        fit=Window(stroke_share(0.25), stroke_share(0.75)),
    )
    held = HeldAfterRising(
        "brake_force",
        "brake_force",
        at_least(ROBOT_ONSET_N),
        Window(ROBOT, END),
        "Minimum brake pedal force",
        only=(HYBRID, fired),
    )
    mean = MeanOnceThere(
        "brake_force",
        "brake_force",
        commanded_force,
        Window(stroke + lab.force_settling_s, END),
        "Mean brake pedal force",
        only=(HYBRID, fired),
        limit_text=f"the commanded force ± {lab.force_tolerance * 100:g}%",
        there=stroke,
        since=ROBOT,
        within=_time_for_stroke,
        lab_rule="the tolerance, and when the mean starts",
    )
    return (fires, rate, held, mean), (
        metrics.BRAKE_TTC,
        Metric("brake_rate_mps", "Application rate", units.PEDAL_RATE, _reading(rate)),
        Metric("brake_force_n", "Mean brake force", units.FORCE, _reading(mean)),
    )


def _fit(run: Run, channel: str) -> tuple[float, float] | None:
    """Slope and intercept of a least-squares line of deceleration (g) against pedal travel or force, as it rises."""
    deceleration = -run.signal("sv_ax")
    top = deceleration.first_reaches(run.lab.fit_to_g * G, run.start, run.end)
    if top is None:
        return None
    bottom = last(deceleration.samples(end=top).rises(run.lab.fit_from_g * G))
    rising = deceleration.between(run.start if bottom is None else bottom, top)
    pedal = run.signal(channel).on(rising.times)
    if np.ptp(pedal) == 0:
        raise run.refusal(f"{CHANNELS[channel].label_and_name} does not change while the SV's deceleration rises")
    slope, intercept = np.polyfit(pedal, rising.values / G, 1)
    return float(slope), float(intercept)


def _fitted(channel: str, pick: Callable[[float, float], float]) -> Callable[[Run], Value]:
    return lambda run: None if (line := _fit(run, channel)) is None else pick(*line)


def _at_target(slope: float, intercept: float) -> float:
    return (TARGET_G - intercept) / slope


STROKE_AT_TARGET = Metric(
    "stroke_at_04g_m",
    "Stroke at 0.4 g",
    units.TRAVEL,
    _fitted("brake_position", _at_target),
    needs=("sv_speed", "brake_position"),
)
FORCE_AT_TARGET = Metric(
    "force_at_04g_n", "Force at 0.4 g", units.FORCE, _fitted("brake_force", _at_target), needs=("brake_force",)
)

SLOPE = Metric("slope_g_per_m", "Slope", units.BRAKE_GAIN, _fitted("brake_position", lambda slope, _: slope))
FORCE_SLOPE = Metric(
    "slope_g_per_n", "Slope vs. force", units.FORCE_GAIN, _fitted("brake_force", lambda slope, _: slope)
)
FITTED = {"brake_position": (STROKE_AT_TARGET, SLOPE), "brake_force": (FORCE_AT_TARGET, FORCE_SLOPE)}


def next_command(command: float, mean_deceleration_g: float) -> float:
    """The stroke or force to try next: the last command, scaled in proportion to give 0.4 g."""
    return command * TARGET_G / mean_deceleration_g


def _panels(*values: str) -> tuple[PanelLayout, ...]:
    speed, acceleration = PanelLayout("Speed", ("sv_speed",)), PanelLayout("Acceleration", ("sv_ax",), values)
    return speed, acceleration, PEDALS_PANEL, FORCE_PANEL


def initial() -> Scenario:
    """The initial characterization run: a slow pedal ramp from 45 mph that finds the stroke and force at 0.4 g."""
    return Scenario(
        id="dbs-brake-initial",
        title="Brake Characterization, Initial",
        role=Role.CHARACTERIZATION,
        sv_speed=45 * MPH,
        robot=Robot(rate=1 * INCH, commanded=False),
        period=Window(BRAKE_APPLICATION, earliest(STOP, last_sample("sv_ax"))),
        checks=(Reaches("deceleration", "sv_ax", at_most(-0.7 * G), label="Peak SV acceleration"), PAD_TEMPERATURE),
        metrics=(
            STROKE_AT_TARGET,
            FORCE_AT_TARGET,
            SLOPE,
            Metric("intercept_g", "Intercept", units.IN_G, _fitted("brake_position", lambda _, intercept: intercept)),
            FORCE_SLOPE,
        ),
        averages=(STROKE_AT_TARGET, FORCE_AT_TARGET),
        instants=(BRAKE_APPLICATION,),
        panels=_panels(STROKE_AT_TARGET.key, FORCE_AT_TARGET.key),
    )


def determination(lab: LabSettings, mph: int) -> Scenario:
    """A determination run: a stop from `mph` that checks whether the command gives 0.4 g."""
    stop = stop_at_command(stroke_share(lab.stroke_reached), 0.025, lab.stop_margin_s)
    return replace(
        stop,
        id=f"dbs-brake-{mph}",
        title=f"Brake Characterization, {mph} mph",
        also_called=(f"Brake Characterization, {mph}",),
        sv_speed=mph * MPH,
    )


def stop_at_command(there: Instant, tolerance_g: float, stop_margin_s: float) -> Scenario:
    """A scenario, still without id, title or speed, for a stop that tries out a command.

    Deceleration is averaged from `there`, when the pedal reaches the command, until `stop_margin_s` before the stop.
    """
    check = MeanOnceThere(
        "deceleration",
        "sv_ax",
        around(-TARGET_G * G, tolerance_g * G),
        Window(there, STOP - stop_margin_s),
        "Mean SV acceleration",
        there=there,
        since=START,
        needed=True,
        lab_rule="when the mean starts and ends",
    )
    mean = Metric(
        "mean_decel_g",
        "Mean deceleration",
        units.IN_G,
        _reading(check, -1 / G),
        needs=("sv_speed", "brake_force"),
        accuracy=ACCELERATION_ACCURACY_G,
    )

    def next_in(*modes: BrakeMode) -> Callable[[Run], Value]:
        def measure(run: Run) -> Value:
            command, reached = run.setup.command, _reading(check, -1 / G)(run)
            commanded = command.stroke_m if command.mode is BrakeMode.DISPLACEMENT else command.force_n
            return next_command(commanded, reached) if command.mode in modes and commanded and reached else None

        return measure

    return Scenario(
        role=Role.CHARACTERIZATION,
        robot=Robot(RATE),
        period=Window(BRAKE_APPLICATION, STOP),
        checks=(check, PAD_TEMPERATURE),
        metrics=(
            mean,
            Metric("next_stroke_m", "Next stroke to try", units.TRAVEL, next_in(BrakeMode.DISPLACEMENT)),
            Metric("next_force_n", "Next force to try", units.FORCE, next_in(BrakeMode.HYBRID, BrakeMode.FORCE)),
        ),
        instants=(BRAKE_APPLICATION,),
        panels=_panels(mean.key),
    )
