"""Dynamic brake support: does the SV add braking when the brake controller, standing in for a driver, is too weak?"""

from dataclasses import replace

from analysis.core.settings import LabSettings
from analysis.core.units import MPH
from analysis.procedures import ncap
from analysis.procedures.ncap import brake_robot, ncap_paperwork, toward_pov
from analysis.rules import advice, metrics
from analysis.rules.instants import (
    ABORT,
    ACCELERATOR_RELEASED,
    ALERT,
    ARRIVAL,
    CONTACT,
    ROBOT,
    STOP,
    SYSTEM_BRAKING,
    earliest,
    ttc_falls_to,
    until,
)
from analysis.rules.maneuver import Robot, Target
from analysis.rules.pass_rules import NoContact, WithinBaseline
from analysis.rules.procedure import Procedure, by_id
from analysis.rules.run import Window
from analysis.rules.scenario import Role, Scenario

LIFT_TTC_S = 2.1
LIFT_MARK = ttc_falls_to(LIFT_TTC_S)

PANELS = (
    ncap.WARNING_PANEL,
    toward_pov.HEADWAY_PANEL,
    toward_pov.SPEED_PANEL,
    ncap.YAW_PANEL,
    ncap.LATERAL_PANEL,
    toward_pov.ACCELERATION_PANEL,
    brake_robot.PEDALS_PANEL,
    brake_robot.FORCE_PANEL,
)


def declare(lab: LabSettings) -> Procedure:
    """The DBS procedure, with a lab's settings."""
    return Procedure(
        id="dbs",
        abbreviation="DBS",
        title="Dynamic Brake Support",
        basis=ncap.basis("October 2015"),
        scenarios=by_id(
            _toward_pov(lab, toward_pov.stopped(25), robot_ttc=1.1),
            _toward_pov(lab, toward_pov.slower(25, 10), robot_ttc=1.0),
            _toward_pov(lab, toward_pov.slower(45, 20), robot_ttc=1.0),
            _toward_pov(lab, toward_pov.decelerating(35, lab), robot_ttc=1.4),
            _baseline(lab, 25),
            _baseline(lab, 45),
            _toward_plate(lab, 25),
            _toward_plate(lab, 45),
            brake_robot.initial(),
            *(brake_robot.determination(lab, mph) for mph in (25, 35, 45)),
            ncap.STATIC,
        ),
        series_rule=ncap.FIVE_OF_SEVEN,
        paperwork=ncap_paperwork.DBS,
        needs_statics=True,
        settings=(
            *ncap.SETTINGS,
            *("accelerator_released", "pov_stop_margin_s", "plate_speed_tolerance_mps", "baseline_runs"),
            *("robot_ttc_tolerance_s", "stroke_reached", "force_settling_s", "force_tolerance", "stop_margin_s"),
            *("fit_from_g", "fit_to_g"),
        ),
        columns=(ncap.FCW_TTC_COLUMN, ncap.MIN_DISTANCE_COLUMN, ncap.PEAK_DECELERATION_COLUMN),
    )


def _toward_pov(lab: LabSettings, approach: toward_pov.Approach, robot_ttc: float) -> Scenario:
    robot_checks, robot_metrics = brake_robot.in_a_test_run(lab)
    return Scenario(
        id=f"dbs-{approach.name}",
        title=approach.title,
        also_called=approach.also_called,
        section=approach.section,
        sv_speed=approach.sv_speed,
        target=approach.target,
        period=approach.period,
        alert=ncap.HEARD_OR_FELT,
        robot=Robot(brake_robot.RATE, robot_ttc),
        checks=(*approach.checks(lab, ROBOT), *robot_checks),
        metrics=(*toward_pov.METRICS, metrics.SPEED_REDUCTION_AT_CONTACT, *robot_metrics),
        rule=NoContact(),
        driver=ncap.LIFTS_AT_THE_ALERT,
        instants=(*approach.instants, ROBOT, CONTACT, ABORT),
        advice=(*toward_pov.ADVICE, advice.robot_timing, advice.pedal_pulled),
        panels=PANELS,
    )


def _toward_plate(lab: LabSettings, mph: int) -> Scenario:
    robot_checks, robot_metrics = brake_robot.in_a_test_run(lab)
    # If the accelerator is released late or never, the run still gets a validity period, and its check fails.
    lifted = replace(
        earliest(ACCELERATOR_RELEASED, LIFT_MARK + ncap.LIFT_WITHIN_S, STOP), name=ACCELERATOR_RELEASED.name
    )
    return Scenario(
        id=f"dbs-plate-{mph}",
        title=f"STP False Positive, {mph} mph",
        also_called=(f"STP False Positive, {mph}",),
        section=4,
        sv_speed=mph * MPH,
        target=Target(solid=False),
        period=Window(lifted - 2, earliest(STOP, ABORT)),
        alert=ncap.HEARD_OR_FELT,
        robot=Robot(brake_robot.RATE, ttc=1.1, lift_ttc=LIFT_TTC_S),
        driver=f"The driver starts to release the accelerator at TTC {LIFT_TTC_S:g} s, or at an earlier alert.",
        checks=(
            ncap.speed(
                "sv_speed",
                mph * MPH,
                until(ALERT, LIFT_MARK, SYSTEM_BRAKING),
                lab.plate_speed_tolerance_mps,
                lab_rule="the tolerance",
            ),
            ncap.in_lane("lateral_offset"),
            ncap.STRAIGHT_UNTIL_BRAKING,
            ncap.accelerator_released(lab, earliest(ALERT, LIFT_MARK)),
            *robot_checks,
            *ncap.every_driven_run(lab),
        ),
        metrics=(*metrics.ALERT_METRICS, metrics.PEAK_DECELERATION, *robot_metrics),
        rule=WithinBaseline(
            metrics.PEAK_DECELERATION, 1.5, f"dbs-baseline-{mph}", lab.baseline_runs, ncap.FIVE_OF_SEVEN.counted
        ),
        instants=(ALERT, SYSTEM_BRAKING, ROBOT, ARRIVAL, ABORT),
        advice=(advice.abort_brake, advice.robot_timing, advice.pedal_pulled),
        panels=PANELS,
    )


def _baseline(lab: LabSettings, mph: int) -> Scenario:
    return replace(
        _toward_plate(lab, mph),
        id=f"dbs-baseline-{mph}",
        title=f"Baseline, {mph} mph",
        also_called=(f"Baseline, {mph}",),
        role=Role.BASELINE,
        target=Target(solid=False, name="a mark on the empty lane"),
        alert=replace(ncap.HEARD_OR_FELT, required=False),
        rule=None,
        averages=(metrics.PEAK_DECELERATION,),
    )
