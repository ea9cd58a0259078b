"""The checks and plot panels that S7, S8 and S9 share."""

from dataclasses import replace

from analysis.core.limits import Limit, around
from analysis.core.run_setup import AlertKind
from analysis.core.settings import LabSettings
from analysis.core.units import DEG, KPH
from analysis.procedures import ncap
from analysis.procedures.fmvss127 import brakes
from analysis.rules.brake_checks import DriverForce
from analysis.rules.checks import Check, Throughout
from analysis.rules.families import Values
from analysis.rules.gps import RtkFixed
from analysis.rules.instants import ALERT, instant, range_mark, sv_deceleration
from analysis.rules.maneuver import AlertRule
from analysis.rules.panels import PanelLayout
from analysis.rules.run import Instant, Run, Window

SPEED_TOLERANCE = 1.6 * KPH
ON_PATH = around(0, 0.3)
WARNING = AlertRule((AlertKind.SOUND, AlertKind.LIGHT), together=True)
EVERY_RUN = (brakes.BRAKE_TEMPERATURE, RtkFixed(paragraph=brakes.OWN))


def l0(closing_speed: float, ttc: float = 5.0) -> Instant:
    """The instant at L0: the range that gives a TTC, in seconds, at the nominal closing speed in m/s (S7.2, S8.2)."""
    return replace(range_mark(ttc * closing_speed), name=f"L0 (a range of {ttc * closing_speed:.1f} m)", ttc=ttc)


@instant("the alert (or an auditory or visual alert alone)")
def WARNED(run: Run) -> float | None:
    """The alert or, without one, the first auditory or visual alert alone.

    A driver who reacts to an incomplete warning must not invalidate a run that the vehicle fails.
    """
    signals = [onset for kind in WARNING.kinds if (onset := run.onset(kind)) is not None]
    return min(signals, default=None) if run.alert is None else run.alert


def cruise_slowing(lab: LabSettings, values: Values) -> list[Instant]:
    """The instant, in a list, at which adaptive cruise control starts to slow the SV. Empty if it is off.

    It slows the SV too gently to count as automatic braking onset.
    """
    return [sv_deceleration(lab.cruise_braking_g)] if values["adaptive_cruise"] else []


def speed(channel: str, nominal: float, window: Window, paragraph: str) -> Check:
    """The check that a speed stays within 1.6 km/h of `nominal`, which is in m/s."""
    return Throughout(channel, channel, around(nominal, SPEED_TOLERANCE), window, paragraph=paragraph)


def heading(window: Window, paragraph: str) -> tuple[Check, ...]:
    """The checks that the SV holds its path: lateral offset and yaw rate."""
    return (
        Throughout("lateral", "lateral_offset", ON_PATH, window, paragraph=paragraph),
        Throughout("sv_yaw", "sv_yaw_rate", around(0, 1.0 * DEG), window, paragraph=paragraph),
    )


def released(lab: LabSettings, paragraph: str, cue: Instant = ALERT) -> Check:
    """The check that the accelerator is released within 500 ms of `cue`, as in NCAP."""
    return replace(ncap.accelerator_released(lab, cue), paragraph=paragraph)


def no_manual_braking(paragraph: str) -> Check:
    """The check that brake pedal force stays under 11 N."""
    limit = Limit(high=brakes.ONSET_N, strict=True)
    return DriverForce("driver_brake", "brake_force", limit, optional=True, paragraph=paragraph)


def panels(headway: PanelLayout, acceleration: PanelLayout, manual: bool) -> tuple[PanelLayout, ...]:
    """The plot panels of a run, around the given range and acceleration panels."""
    pedals = brakes.PEDALS_PANEL if manual else PanelLayout("Accelerator", ("accelerator",))
    speeds = PanelLayout("Speed", ("sv_speed", "pov_speed"))
    return (
        *(ncap.WARNING_PANEL, headway, speeds, ncap.YAW_PANEL, ncap.LATERAL_PANEL),
        *(acceleration, pedals, brakes.FORCE_PANEL),
    )
