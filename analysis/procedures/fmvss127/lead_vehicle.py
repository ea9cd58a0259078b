"""S7 of FMVSS 127: does the SV warn, then brake, and so avoid a lead vehicle?"""

from collections.abc import Iterator
from dataclasses import replace

from analysis.core.limits import Limit, around
from analysis.core.results import Flag
from analysis.core.settings import LabSettings
from analysis.core.units import KPH, G
from analysis.procedures import ncap
from analysis.procedures.fmvss127 import brakes, conduct
from analysis.procedures.ncap.toward_pov import ADVICE, HEADWAY_PANEL, METRICS
from analysis.rules import advice, metrics
from analysis.rules.braking import (
    AUTOMATIC_BRAKING,
    AUTOMATIC_TTC,
    WARNING_LEAD,
    no_automatic_braking,
    unconfirmed_braking,
)
from analysis.rules.checks import Check, ClearOfNoise, Condition, Mean, Throughout, after
from analysis.rules.families import Values
from analysis.rules.instants import (
    ABORT,
    ALERT,
    CONTACT,
    CUTOFF,
    END,
    LEAST_RANGE,
    POV_BRAKING,
    POV_STOP,
    ROBOT,
    STOP,
    SYSTEM_BRAKING_G,
    before_pov_braking,
    earliest,
    last_sample,
    until,
)
from analysis.rules.maneuver import Target
from analysis.rules.panels import PanelLayout
from analysis.rules.pass_rules import NoContact, WarnsAndAvoids
from analysis.rules.run import Run, Window
from analysis.rules.scenario import Scenario
from analysis.rules.timing import Delay, TimeToFallTo

PEDAL_DELAY_S = 1.0
# Automatic braking ends the approach too: braking without a warning fails a run, and must not make it invalid.
APPROACH_ENDS = (conduct.WARNED, AUTOMATIC_BRAKING)
APPROACHING = until(*APPROACH_ENDS)

ACCELERATION_PANEL = PanelLayout(
    "Acceleration",
    ("sv_ax", "pov_ax"),
    (WARNING_LEAD.key, metrics.PEAK_DECELERATION.key),
    references=(-SYSTEM_BRAKING_G * G,),
    points=((AUTOMATIC_BRAKING.key, WARNING_LEAD.key),),
)


def stopped(lab: LabSettings, values: Values) -> Scenario:
    """The stopped lead vehicle scenario (S7.3) at the given conditions."""
    return _scenario(
        lab,
        values,
        section=1,
        target=Target(solid=True),
        period=Window(conduct.l0(values["sv_speed"] * KPH), earliest(CUTOFF, STOP)),  # S7.3.4
        checks=(
            _sv_speed(lab, values, "S7.3.2(d)"),
            *conduct.heading(APPROACHING, "S7.3.2(e)"),
            *_pedals(lab, values, accelerator="S7.3.3(a)", manual="S7.3.3(b)", no_manual="S7.3.3(c)"),
        ),
    )


def slower(lab: LabSettings, values: Values) -> Scenario:
    """The slower lead vehicle scenario (S7.4) at the given conditions."""
    pov_speed = 20 * KPH  # S7.4.1
    scenario = _scenario(
        lab,
        values,
        section=2,
        target=Target(solid=True, speed=pov_speed),
        period=Window(conduct.l0(values["sv_speed"] * KPH - pov_speed), earliest(CUTOFF, LEAST_RANGE)),  # S7.4.4
        checks=(
            _pov_on_path(APPROACHING, "S7.4.2(a)"),
            _sv_speed(lab, values, "S7.4.2(d)"),
            conduct.speed("pov_speed", pov_speed, until(ALERT), "S7.4.2(d)"),
            *conduct.heading(APPROACHING, "S7.4.2(e)"),
            *_pedals(lab, values, accelerator="S7.4.3(a)", manual="S7.4.3(b)", no_manual="S7.4.3(c)"),
        ),
    )
    return replace(scenario, advice=(*scenario.advice, _pov_changed_speed))


def decelerating(lab: LabSettings, values: Values) -> Scenario:
    """The decelerating lead vehicle scenario (S7.5) at the given conditions."""
    speed, gap, braking = values["sv_speed"] * KPH, values["headway"], values["pov_decel"] * G
    following, tolerance = until(POV_BRAKING), lab.pov_decel_tolerance_g * G
    # The POV is watched past the period, since the SV may stop first.
    braking_ends = earliest(POV_STOP - 0.25, last_sample("pov_ax"), last_sample("pov_speed"))
    near_plan = around(gap, lab.headway_tolerance_m)
    return _scenario(
        lab,
        values,
        section=3,
        target=Target(solid=True, speed=speed, deceleration=braking, gap=gap, onset_g=0.05),  # S4
        period=Window(before_pov_braking(3, at_least=3), earliest(CUTOFF, STOP)),  # S7.5.2(b), S7.5.4
        checks=(
            _pov_on_path(following, "S7.5.2(b)(1)"),
            ClearOfNoise("headway", "range", Limit(12, 40), following, "Headway", paragraph="S7.5.2(b)(2)"),
            Throughout("headway", "range", near_plan, following, "Headway relative to plan", paragraph="S7.1(f)"),
            _sv_speed(lab, values, "S7.5.2(b)(3)"),
            conduct.speed("pov_speed", speed, following, "S7.5.2(b)(4)"),
            *conduct.heading(APPROACHING, "S7.5.2(b)(5)"),
            TimeToFallTo(
                "pov_braking",
                "pov_ax",
                Limit(0, 1.5),
                Window(POV_BRAKING, braking_ends),
                f"The POV's time to reach {(braking - tolerance) / G:g} g",
                past_period=True,
                paragraph="S7.5.3(a)",
                level=tolerance - braking,
            ),
            Mean(
                "pov_braking",
                "pov_ax",
                around(-braking, tolerance),
                Window(POV_BRAKING + 1.5, braking_ends),
                "Mean POV acceleration",
                past_period=True,
                paragraph="S7.5.3(a)",
            ),
            *_pedals(lab, values, accelerator="S7.5.3(b)", manual="S7.5.3(c)", no_manual="S7.5.3(d)"),
        ),
    )


def _sv_speed(lab: LabSettings, values: Values, paragraph: str) -> Check:
    window = until(*APPROACH_ENDS, *conduct.cruise_slowing(lab, values))
    return conduct.speed("sv_speed", values["sv_speed"] * KPH, window, paragraph)


def _pov_on_path(window: Window, paragraph: str) -> Check:
    return Throughout("lateral", "pov_lateral", conduct.ON_PATH, window, optional=True, paragraph=paragraph)


def _pedals(lab: LabSettings, values: Values, accelerator: str, manual: str, no_manual: str) -> Iterator[Check]:
    if not values["adaptive_cruise"]:
        yield conduct.released(lab, accelerator)
    if not values["manual_brake"]:
        yield conduct.no_manual_braking(no_manual)
        return
    yield Delay(
        "brake_onset",
        "brake_force",
        around(PEDAL_DELAY_S, 0.1),
        Window(ALERT, END),
        "Brake application delay",
        only=(after(ALERT),),
        paragraph=manual,
        event=ROBOT,
    )
    # A brake controller that starts without an alert may remove the reason to warn.
    unwarned = Condition(lambda run: run.alert is None, "applies only if there is no alert")
    yield replace(conduct.no_manual_braking(manual), window=until(conduct.WARNED), optional=False, only=(unwarned,))


def _pov_changed_speed(run: Run) -> Iterator[Flag]:
    """Flag a change in POV speed after the warning. The standard allows it, but it can decide the contact."""
    assert run.scenario.target
    speeds = run.signal("pov_speed").samples(run.alert or run.end, run.end).values
    if (around(run.scenario.target.speed, conduct.SPEED_TOLERANCE).margins(speeds) < 0).any():
        yield Flag("pov_speed", "The POV left its test speed after the warning.", doubt=True)


def _scenario(
    lab: LabSettings, values: Values, *, section: int, target: Target, period: Window, checks: tuple[Check, ...]
) -> Scenario:
    manual, must_warn = bool(values["manual_brake"]), not values["adaptive_cruise"]  # S5.1.3
    application = brakes.application(lab) if manual else ()
    driver = (
        "The driver releases the accelerator at the alert" if must_warn else "Adaptive cruise control sets the speed"
    )
    return Scenario(
        section=section,
        sv_speed=values["sv_speed"] * KPH,
        target=target,
        period=period,
        alert=replace(conduct.WARNING, required=must_warn),
        robot=replace(brakes.ANY_MODE, after_alert_s=PEDAL_DELAY_S) if manual else None,
        checks=(*checks, *application, *conduct.EVERY_RUN, replace(ncap.abort_ttc(lab), paragraph=brakes.OWN)),
        metrics=(*METRICS, AUTOMATIC_TTC, WARNING_LEAD, *(brakes.readings(application) if manual else ())),
        rule=WarnsAndAvoids() if must_warn else NoContact(),
        rule_paragraph="S5.1.3",
        logged=(metrics.FCW_TTC, WARNING_LEAD) if must_warn else (),
        driver=f"{driver}{'' if manual else ', and no manual braking is applied'}.",
        instants=(
            *(ALERT, AUTOMATIC_BRAKING, LEAST_RANGE, CONTACT, ABORT),
            *([POV_BRAKING] if target.deceleration else []),
            *([ROBOT] if manual else []),
        ),
        advice=(
            *ADVICE,
            advice.half_a_warning,
            advice.passed_beside,
            unconfirmed_braking,
            advice.pedal_pulled if manual else no_automatic_braking,
        ),
        panels=conduct.panels(HEADWAY_PANEL, ACCELERATION_PANEL, manual),
    )
