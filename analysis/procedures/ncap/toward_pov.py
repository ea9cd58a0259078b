"""The four approaches to a POV, which CIB and DBS drive alike."""

from dataclasses import dataclass

from analysis.core.limits import Limit, around
from analysis.core.settings import LabSettings
from analysis.core.units import MPH, G
from analysis.procedures import ncap
from analysis.rules import advice, metrics
from analysis.rules.checks import Check, Mean, Throughout
from analysis.rules.instants import (
    ALERT,
    CUTOFF,
    END,
    LEAST_RANGE,
    POV_BRAKING,
    POV_STOP,
    STOP,
    SYSTEM_BRAKING,
    SYSTEM_BRAKING_G,
    before_pov_braking,
    contact_or_else,
    earliest,
    last_sample,
    ttc_mark,
    until,
)
from analysis.rules.maneuver import Target
from analysis.rules.panels import PanelLayout
from analysis.rules.run import Instant, Window
from analysis.rules.timing import TimeToFallTo

ADVICE = (
    advice.no_alert,
    advice.alert_out_of_place,
    advice.abort_brake,
    advice.contact_out_of_place,
    advice.pov_out_of_place,
)
METRICS = (
    *metrics.ALERT_METRICS,
    metrics.MIN_DISTANCE,
    metrics.CONTACT,
    metrics.IMPACT_SPEED,
    metrics.PEAK_DECELERATION,
)

HEADWAY_PANEL = PanelLayout(
    "Range (headway)",
    ("range",),
    (metrics.MIN_DISTANCE.key,),
    references=(0,),
    points=((END.key, metrics.CONTACT.key), (LEAST_RANGE.key, metrics.MIN_DISTANCE.key)),
)
SPEED_PANEL = PanelLayout("Speed", ("sv_speed", "pov_speed"), (metrics.SPEED_REDUCTION.key,))
ACCELERATION_PANEL = PanelLayout("Acceleration", ("sv_ax", "pov_ax"), (metrics.PEAK_DECELERATION.key,))
SYSTEM_BRAKING_PANEL = PanelLayout(
    "Acceleration",
    ("sv_ax", "pov_ax"),
    (metrics.CIB_TTC.key, metrics.PEAK_DECELERATION.key),
    references=(-SYSTEM_BRAKING_G * G,),
)


@dataclass(frozen=True)
class Approach:
    """What CIB and DBS share of one scenario. `steady_until` ends the SV speed check, unless braking comes first."""

    name: str
    title: str
    section: int
    sv_speed: float
    target: Target
    period: Window
    steady_until: Instant = ALERT
    own_checks: tuple[Check, ...] = ()
    also_called: tuple[str, ...] = ()

    def checks(self, lab: LabSettings, *braking: Instant) -> tuple[Check, ...]:
        """The validity checks. `braking` adds instants that end the SV speed check."""
        return (
            ncap.speed(
                "sv_speed",
                self.sv_speed,
                until(self.steady_until, SYSTEM_BRAKING, *braking),
                lab_rule="ending at the SV's braking or at contact",
            ),
            ncap.in_lane("lateral_offset"),
            *([ncap.in_lane("pov_lateral")] if self.target.speed else []),
            ncap.STRAIGHT_UNTIL_BRAKING,
            ncap.accelerator_released(lab),
            *self.own_checks,
            *ncap.every_driven_run(lab),
        )

    @property
    def instants(self) -> tuple[Instant, ...]:
        instants = (ALERT, SYSTEM_BRAKING, LEAST_RANGE)
        return (*instants, POV_BRAKING) if self.target.deceleration else instants


def stopped(sv_mph: int) -> Approach:
    """The approach to a stopped POV."""
    period = Window(ttc_mark(5.1), earliest(CUTOFF, STOP))
    return Approach(f"stopped-{sv_mph}", "Stopped POV", 1, sv_mph * MPH, Target(solid=True), period)


def slower(sv_mph: int, pov_mph: int) -> Approach:
    """The approach to a slower POV."""
    return Approach(
        f"slower-{sv_mph}-{pov_mph}",
        f"Slower POV, {sv_mph} vs {pov_mph} mph",
        also_called=(f"Slower POV, {sv_mph} vs {pov_mph}",),
        section=2,
        sv_speed=sv_mph * MPH,
        target=Target(solid=True, speed=pov_mph * MPH),
        period=Window(ttc_mark(5.0), earliest(CUTOFF, LEAST_RANGE + 1)),
        own_checks=(ncap.speed("pov_speed", pov_mph * MPH),),
    )


def decelerating(mph: int, lab: LabSettings) -> Approach:
    """The approach to a POV that starts at the SV's speed, 13.8 m ahead, and brakes at 0.3 g."""
    # The POV's braking is checked past the validity period, which ends early if the SV brakes early.
    braking_ends = earliest(POV_STOP - lab.pov_stop_margin_s, last_sample("pov_ax"), last_sample("pov_speed"))
    own = "ending with the recording"
    if lab.pov_stop_margin_s != LabSettings().pov_stop_margin_s:
        own += ", and the time before the POV stops"
    return Approach(
        f"decelerating-{mph}",
        f"Decelerating POV, {mph} mph",
        also_called=(f"Decelerating POV, {mph}",),
        section=3,
        sv_speed=mph * MPH,
        target=Target(solid=True, speed=mph * MPH, deceleration=0.3 * G, gap=13.8),
        period=Window(before_pov_braking(3, at_least=3), contact_or_else(LEAST_RANGE + 1)),
        steady_until=POV_BRAKING,
        own_checks=(
            ncap.speed("pov_speed", mph * MPH, until(POV_BRAKING)),
            Throughout("headway", "range", around(13.8, 2.4), until(POV_BRAKING), "Headway"),
            TimeToFallTo(
                "pov_braking",
                "pov_ax",
                Limit(1.0, 1.5),
                Window(POV_BRAKING, braking_ends),
                "The POV's time to reach 0.27 g",
                past_period=True,
                level=-0.27 * G,
            ),
            Mean(
                "pov_braking",
                "pov_ax",
                around(-0.30 * G, 0.03 * G),
                Window(POV_BRAKING + 1.5, braking_ends),
                "Mean POV acceleration",
                past_period=True,
                lab_rule=own,
            ),
        ),
    )
