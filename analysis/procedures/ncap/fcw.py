"""Forward collision warning: does the SV warn early enough?"""

from dataclasses import replace

from analysis.core.limits import around, at_least, at_most
from analysis.core.run_setup import AlertKind
from analysis.core.settings import LabSettings
from analysis.core.units import FT, MPH, G
from analysis.procedures import ncap
from analysis.procedures.ncap import ncap_paperwork
from analysis.rules import advice, metrics
from analysis.rules.checks import AtEnds, Check, Throughout, after
from analysis.rules.instants import (
    ABORT,
    ALERT,
    CUTOFF,
    END,
    LEAST_RANGE,
    POV_BRAKING,
    before_pov_braking,
    earliest,
    pov_first_peak,
    range_mark,
    ttc_falls_to,
)
from analysis.rules.maneuver import AlertRule, Target
from analysis.rules.panels import TTC, PanelLayout
from analysis.rules.pass_rules import WarnsBy
from analysis.rules.procedure import LogColumn, Procedure, by_id
from analysis.rules.run import Instant, Window
from analysis.rules.scenario import Scenario
from analysis.rules.timing import TimeBelow

SV_SPEED = 45 * MPH
NO_BRAKING = -0.05 * G
POV_YAW = Throughout("pov_yaw", "pov_yaw_rate", ncap.YAW_RATE)


def declare(lab: LabSettings) -> Procedure:
    """The FCW procedure, with a lab's settings."""
    stopped = _scenario(
        lab,
        "fcw-stopped",
        "Stopped POV",
        section=1,
        target=Target(solid=True),
        start=range_mark(150),
        end_ttc=1.9,
        pass_ttc=2.1,
    )

    before_braking, first_peak = Window(POV_BRAKING - 3, POV_BRAKING), pov_first_peak(lab.pov_first_peak_g)
    decelerating = _scenario(
        lab,
        "fcw-decelerating",
        "Decelerating POV",
        section=2,
        target=Target(solid=True, speed=45 * MPH, deceleration=0.3 * G, gap=30),
        start=before_pov_braking(7, at_least=lab.fcw_lead_in_s),
        end_ttc=2.2,
        pass_ttc=2.4,
        checks=(
            ncap.speed("pov_speed", 45 * MPH, before_braking),
            POV_YAW,
            AtEnds("headway", "range", around(30, 2.5), before_braking, "Headway"),
            AtEnds(
                "pov_braking",
                "pov_ax",
                around(-0.30 * G, 0.03 * G),
                Window(POV_BRAKING + 1.5, END),
                lab_rule="not checked if the period ends sooner",
            ),
            TimeBelow(
                "pov_braking",
                "pov_ax",
                at_most(0.050),
                Window(POV_BRAKING, END),
                "Duration of the POV's first peak above 0.375 g",
                only=(after(first_peak),),
                level=-0.375 * G,
                peak=first_peak,
            ),
            Throughout(
                "pov_braking",
                "pov_ax",
                at_least(-0.33 * G),
                Window(first_peak + 0.5, END),
                "POV acceleration after its first peak",
            ),
        ),
    )

    slower = _scenario(
        lab,
        "fcw-slower",
        "Slower POV",
        section=3,
        target=Target(solid=True, speed=20 * MPH),
        start=range_mark(100),
        end_ttc=1.8,
        pass_ttc=2.0,
        checks=(ncap.speed("pov_speed", 20 * MPH), POV_YAW),
    )

    return Procedure(
        id="fcw",
        abbreviation="FCW",
        title="Forward Collision Warning",
        basis=ncap.basis("February 2013"),
        scenarios=by_id(stopped, decelerating, slower),
        series_rule=ncap.FIVE_OF_SEVEN,
        paperwork=ncap_paperwork.FCW,
        needs_statics=False,
        settings=(*ncap.SETTINGS, "driver_force_n", "pov_first_peak_g", "fcw_lead_in_s"),
        columns=(
            LogColumn("TTCW Sound", metrics.TTC_BY_KIND[AlertKind.SOUND]),
            LogColumn("TTCW Light", metrics.TTC_BY_KIND[AlertKind.LIGHT]),
            LogColumn("TTCW Haptic", metrics.TTC_BY_KIND[AlertKind.HAPTIC], always=False),
            LogColumn("TTCW Flag", metrics.TTC_BY_KIND[AlertKind.FLAG], always=False),
            LogColumn("TTCW Margin", stopped.metrics[-1], answer=True),
        ),
    )


def _scenario(
    lab: LabSettings,
    id: str,
    title: str,
    *,
    section: int,
    target: Target,
    start: Instant,
    end_ttc: float,
    pass_ttc: float,
    checks: tuple[Check, ...] = (),
) -> Scenario:
    margin, end = metrics.fcw_margin(pass_ttc), earliest(ALERT, ttc_falls_to(end_ttc))
    return Scenario(
        id=id,
        title=title,
        section=section,
        sv_speed=SV_SPEED,
        target=target,
        # The last two only end a run that was broken off, so that its checks can say why it is invalid.
        period=Window(start, replace(earliest(end, CUTOFF, LEAST_RANGE), name=end.name)),
        alert=AlertRule(tuple(AlertKind), late_counts=True, each_kind=True),
        checks=(
            ncap.speed("sv_speed", SV_SPEED, Window(END - 3, END)),
            Throughout("lateral", "lateral_offset", around(0, 2.0 * FT)),
            Throughout("sv_yaw", "sv_yaw_rate", ncap.YAW_RATE),
            Throughout("driver_brake", "sv_ax", at_least(NO_BRAKING)),
            ncap.no_pedal_force(lab),
            *checks,
            *ncap.every_driven_run(lab),
        ),
        metrics=(*metrics.ALERT_METRICS, metrics.FCW_TTC_ACCURACY, metrics.ALERT_IN_PERIOD, margin),
        rule=WarnsBy(pass_ttc),
        driver="The driver holds the speed without braking, and steers away once the validity period has ended.",
        instants=(ALERT, ABORT, *([POV_BRAKING] if target.deceleration else [])),
        advice=(
            advice.no_alert,
            advice.alert_out_of_place,
            advice.abort_brake,
            advice.pov_out_of_place,
            advice.driver_reacted_first,
        ),
        panels=(
            ncap.WARNING_PANEL,
            PanelLayout(
                "TTC", (TTC,), (margin.key,), references=(pass_ttc,), points=((ALERT.key, metrics.FCW_TTC.key),)
            ),
            PanelLayout("SV speed", ("sv_speed",)),
            PanelLayout("POV speed", ("pov_speed",)),
            ncap.YAW_PANEL,
            ncap.LATERAL_PANEL,
            PanelLayout("Acceleration", ("sv_ax", "pov_ax"), references=(NO_BRAKING,)),
            *([PanelLayout("Range (headway)", ("range",))] if target.deceleration else []),
        ),
    )
