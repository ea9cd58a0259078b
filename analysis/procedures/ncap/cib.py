"""Crash imminent braking: does the SV brake by itself when the driver does nothing?"""

from analysis.core.limits import Limit, at_least, at_most
from analysis.core.settings import LabSettings
from analysis.core.units import MPH
from analysis.procedures import ncap
from analysis.procedures.ncap import ncap_paperwork, toward_pov
from analysis.rules import advice, metrics
from analysis.rules.brake_checks import DriverForce
from analysis.rules.checks import AtInstant, without
from analysis.rules.instants import ABORT, ALERT, ARRIVAL, CONTACT, END, STOP, SYSTEM_BRAKING, earliest, ttc_mark, until
from analysis.rules.maneuver import Target
from analysis.rules.panels import PanelLayout
from analysis.rules.pass_rules import Meets, NoContact, Rule
from analysis.rules.procedure import LogColumn, Procedure, by_id
from analysis.rules.run import Window
from analysis.rules.scenario import Scenario

PANELS = (
    ncap.WARNING_PANEL,
    toward_pov.HEADWAY_PANEL,
    toward_pov.SPEED_PANEL,
    ncap.YAW_PANEL,
    ncap.LATERAL_PANEL,
    toward_pov.SYSTEM_BRAKING_PANEL,
    PanelLayout("Accelerator (0–1)", ("accelerator",), scales=(("accelerator", 1),)),
)


def declare(lab: LabSettings) -> Procedure:
    """The CIB procedure, with a lab's settings."""
    return Procedure(
        id="cib",
        abbreviation="CIB",
        title="Crash Imminent Braking",
        basis=ncap.basis("October 2015"),
        scenarios=by_id(
            _toward_pov(lab, toward_pov.stopped(25), Meets(metrics.SPEED_REDUCTION, at_least(9.8 * MPH))),
            _toward_pov(lab, toward_pov.slower(25, 10), NoContact()),
            _toward_pov(lab, toward_pov.slower(45, 20), Meets(metrics.SPEED_REDUCTION, at_least(9.8 * MPH))),
            _toward_pov(lab, toward_pov.decelerating(35, lab), Meets(metrics.SPEED_REDUCTION, at_least(10.5 * MPH))),
            _toward_plate(lab, 25),
            _toward_plate(lab, 45),
            ncap.STATIC,
        ),
        series_rule=ncap.FIVE_OF_SEVEN,
        paperwork=ncap_paperwork.CIB,
        needs_statics=True,
        settings=(*ncap.SETTINGS, "accelerator_released", "driver_force_n", "pov_stop_margin_s"),
        columns=(
            ncap.FCW_TTC_COLUMN,
            ncap.MIN_DISTANCE_COLUMN,
            LogColumn("Speed Reduction", metrics.SPEED_REDUCTION),
            ncap.PEAK_DECELERATION_COLUMN,
            LogColumn("CIB TTC", metrics.CIB_TTC),
        ),
    )


def _toward_pov(lab: LabSettings, approach: toward_pov.Approach, rule: Rule) -> Scenario:
    return Scenario(
        id=f"cib-{approach.name}",
        title=approach.title,
        also_called=approach.also_called,
        section=approach.section,
        sv_speed=approach.sv_speed,
        target=approach.target,
        period=approach.period,
        alert=ncap.HEARD_OR_FELT,
        checks=(
            *approach.checks(lab),
            *([ncap.in_lane("sv_lateral")] if approach.target.speed else []),
            ncap.no_pedal_force(lab, DriverForce),
        ),
        metrics=(*toward_pov.METRICS, metrics.SPEED_REDUCTION, metrics.CIB_TTC),
        rule=rule,
        driver=ncap.LIFTS_AT_THE_ALERT,
        instants=(*approach.instants, CONTACT, ABORT),
        advice=toward_pov.ADVICE,
        panels=PANELS,
    )


def _toward_plate(lab: LabSettings, mph: int) -> Scenario:
    return Scenario(
        id=f"cib-plate-{mph}",
        title=f"STP False Positive, {mph} mph",
        also_called=(f"STP False Positive, {mph}",),
        section=4,
        sv_speed=mph * MPH,
        target=Target(solid=False),
        period=Window(ttc_mark(5.1), earliest(ARRIVAL, STOP, ABORT)),
        alert=ncap.HEARD_OR_FELT,
        checks=(
            ncap.speed("sv_speed", mph * MPH, until(ALERT, SYSTEM_BRAKING), lab_rule="ending at braking"),
            ncap.in_lane("lateral_offset"),
            ncap.STRAIGHT_UNTIL_BRAKING,
            ncap.no_pedal_force(lab, DriverForce),
            ncap.accelerator_released(lab),
            AtInstant(
                "throttle",
                "accelerator",
                Limit(low=lab.accelerator_released, strict=True),
                Window(END, END),
                "Accelerator at the plate",
                only=(without(ALERT, SYSTEM_BRAKING),),
                lab_rule="the position that counts as released",
            ),
            *ncap.every_driven_run(lab),
        ),
        metrics=(*metrics.ALERT_METRICS, metrics.PEAK_DECELERATION),
        rule=Meets(metrics.PEAK_DECELERATION, at_most(0.50)),
        instants=(ALERT, SYSTEM_BRAKING, ARRIVAL, ABORT),
        driver="The driver holds the speed up to the plate, and releases the accelerator only if there is an alert.",
        advice=(advice.abort_brake,),
        panels=PANELS,
    )
