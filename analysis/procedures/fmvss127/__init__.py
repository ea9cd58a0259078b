"""FMVSS 127, automatic emergency braking: the conditions that a lab may plan, and the procedure that they make."""

from functools import partial
from itertools import product

from analysis.core import units
from analysis.core.settings import EVERY_PROCEDURE, LabSettings
from analysis.procedures import ncap
from analysis.procedures.fmvss127 import brakes, false_activation, fmvss_paperwork, lead_vehicle
from analysis.rules import braking
from analysis.rules.families import Family, Parameter, Span
from analysis.rules.procedure import LogColumn, Procedure, SeriesRule, by_id, planned

MANUAL_BRAKE = Parameter("manual_brake", "Manual braking")
SWITCHES = (MANUAL_BRAKE, Parameter("adaptive_cruise", "Adaptive cruise", rare=True))
HEADWAY = Parameter("headway", "Headway", units.DISTANCE, 14, (Span(12, 40, "S7.5.2(b)(2)"),))
POV_DECEL = Parameter("pov_decel", "POV deceleration", units.IN_G, 0.3, (Span(0.3, 0.5, "S7.5.3(a)"),))
OFF_AND_ON = (False, True)

SETTINGS = (
    *EVERY_PROCEDURE,
    *("accelerator_released", "stroke_reached", "fit_from_g", "fit_to_g", "headway_tolerance_m"),
    *("pov_decel_tolerance_g", "cruise_braking_g", "manual_braking_g", "pedal_mark_tolerance_s", "sv_length_m"),
    *("target_length_m", "rate_fit_from", "rate_fit_to", "force_reached", "overshoot_left", "command_tolerance_g"),
)


def _speed(default: float, *spans: Span) -> Parameter:
    return Parameter("sv_speed", "SV speed", units.SPEED, default, spans)


def declare(lab: LabSettings) -> Procedure:
    """The FMVSS 127 procedure with its default test matrix, and a lab's settings."""
    stopped = Family(
        "fmvss127-stopped",
        "Stopped Lead Vehicle",
        (
            _speed(80, Span(10, 80, "S7.3.1(a)", MANUAL_BRAKE), Span(70, 100, "S7.3.1(b)", MANUAL_BRAKE, on=True)),
            *SWITCHES,
        ),
        partial(lead_vehicle.stopped, lab),
    )
    slower = Family(
        "fmvss127-slower",
        "Slower Lead Vehicle",
        (
            _speed(80, Span(40, 80, "S7.4.1(a)", MANUAL_BRAKE), Span(70, 100, "S7.4.1(b)", MANUAL_BRAKE, on=True)),
            *SWITCHES,
        ),
        partial(lead_vehicle.slower, lab),
    )
    decelerating = Family(
        "fmvss127-decelerating",
        "Decelerating Lead Vehicle",
        (_speed(50, Span(50, 50, "S7.5.1(a)"), Span(80, 80, "S7.5.1(a)")), HEADWAY, POV_DECEL, *SWITCHES),
        partial(lead_vehicle.decelerating, lab),
    )
    plate = Family(
        "fmvss127-plate",
        "Steel Trench Plate",
        (_speed(80, Span(80, 80, "S9.2.1(c)")), *SWITCHES),
        partial(false_activation.plate, lab),
    )
    pass_through = Family(
        "fmvss127-pass-through",
        "Pass-Through",
        (_speed(80, Span(80, 80, "S9.3.1(c)")), *SWITCHES),
        partial(false_activation.pass_through, lab),
    )

    # The default matrix tests the ends of each range. Headways are 2 m inside theirs, to leave the driver room.
    matrix = (
        *(stopped.key(sv_speed=speed) for speed in (10, 40, 80)),
        *(stopped.key(sv_speed=speed, manual_brake=True) for speed in (70, 100)),
        *(slower.key(sv_speed=speed) for speed in (40, 80)),
        *(slower.key(sv_speed=speed, manual_brake=True) for speed in (70, 100)),
        *(
            decelerating.key(sv_speed=speed, headway=headway, pov_decel=g, manual_brake=manual)
            for manual, speed, (headway, g) in product(OFF_AND_ON, (50, 80), ((14, 0.5), (38, 0.3)))
        ),
        *(family.key(manual_brake=manual) for family, manual in product((plate, pass_through), OFF_AND_ON)),
    )
    procedure = Procedure(
        id="fmvss127",
        abbreviation="FMVSS 127",
        title="Automatic Emergency Braking",
        basis=fmvss_paperwork.BASIS,
        families=(stopped, slower, decelerating, plate, pass_through),
        scenarios=by_id(*brakes.characterization(lab), ncap.STATIC),
        series_rule=SeriesRule(counted=1, to_pass=1, every_run=True),
        paperwork=fmvss_paperwork.PAPERWORK,
        needs_statics=False,
        settings=SETTINGS,
        columns=(
            ncap.FCW_TTC_COLUMN,
            LogColumn(
                "Warning Lead",
                braking.WARNING_LEAD,
                footnote="Warning Lead is the time from the warning to automatic braking. None means that there was "
                "no warning, or that the SV did not brake automatically before any manual braking began. A run "
                "without automatic braking can still pass, if the SV warned and made no contact.",
            ),
            ncap.MIN_DISTANCE_COLUMN,
            ncap.PEAK_DECELERATION_COLUMN,
            LogColumn("Added Decel.", braking.ADDED_DECELERATION, ("Added Deceleration",)),
        ),
    )
    return planned(procedure, matrix)
