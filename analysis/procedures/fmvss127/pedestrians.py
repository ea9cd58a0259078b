"""S8 of FMVSS 127: does the SV warn, and avoid a pedestrian? It is a test of its own, with its own conditions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from analysis.core import units
from analysis.core.limits import around, at_least, at_most
from analysis.core.settings import EVERY_PROCEDURE, LabSettings
from analysis.core.units import DEG, KPH
from analysis.procedures import ncap
from analysis.procedures.fmvss127 import brakes, conduct, fmvss_paperwork, pedestrian_paperwork
from analysis.procedures.fmvss127.lead_vehicle import APPROACH_ENDS, APPROACHING
from analysis.procedures.fmvss127.pedestrian_panels import PANELS
from analysis.procedures.ncap.toward_pov import METRICS
from analysis.rules import advice, mannequins, metrics
from analysis.rules.braking import AUTOMATIC_BRAKING, AUTOMATIC_TTC, WARNING_LEAD, no_automatic_braking
from analysis.rules.checks import AtInstant, Check, Reaches, Throughout
from analysis.rules.families import Family, Parameter, Span, Values
from analysis.rules.instants import ABORT, ALERT, CONTACT, CUTOFF, END, START, STOP, earliest
from analysis.rules.maneuver import LEFT, RIGHT, Mannequin, Target
from analysis.rules.mannequins import CLEAR, DEPARTURE, LEVEL, SPEEDS_MATCH, OnItsMark, Overlap
from analysis.rules.paperwork import Light
from analysis.rules.pass_rules import WarnsAndAvoids
from analysis.rules.procedure import LogColumn, Procedure, SeriesRule, by_id, planned
from analysis.rules.run import Window
from analysis.rules.scenario import Scenario

L0_TTC_S = 4.0  # S8.2
WALKING_TOLERANCE = 0.4 * KPH
DAYLIGHT = "daylight"
ANY_LIGHT = (DAYLIGHT, "lower beams", "upper beams")

ACTS = earliest(ALERT, AUTOMATIC_BRAKING)
UNBRAKED_ARRIVAL = mannequins.unbraked_arrival(earliest(*APPROACH_ENDS))
OVERLAP_ERROR = mannequins.overlap_error(UNBRAKED_ARRIVAL)


@dataclass(frozen=True)
class _Test:
    """A row of table 2 to S8.1.1, with the paragraphs for its set-up and its conduct before and after the SV acts."""

    id: str
    title: str
    mannequin: Mannequin
    overlaps: tuple[int, ...]
    fastest: int
    lighting: tuple[str, ...]
    set_up: str
    before: str
    after: str


_WALKER = Mannequin(RIGHT, 0.5, 5 * KPH, start_m=4.0)
_RUNNER = Mannequin(LEFT, 0.5, 8 * KPH, start_m=6.0)
_CHILD = replace(_WALKER, child=True, hidden=True)
_STANDING = Mannequin(RIGHT, 0.25)
_AHEAD = Mannequin(RIGHT, 0.25, 5 * KPH)
_TESTS = (
    _Test("paeb-right", "Crossing from the Right", _WALKER, (25, 50), 60, ANY_LIGHT, "S8.3.1", "S8.3.4", "S8.3.5"),
    _Test("paeb-left", "Crossing from the Left", _RUNNER, (50,), 60, (DAYLIGHT,), "S8.3.2", "S8.3.4", "S8.3.5"),
    _Test("paeb-obstructed", "Obstructed Child", _CHILD, (50,), 50, (DAYLIGHT,), "S8.3.3", "S8.3.4", "S8.3.5"),
    _Test("paeb-stationary", "Stationary Pedestrian", _STANDING, (25,), 55, ANY_LIGHT, "S8.4.1", "S8.4.2", "S8.4.3"),
    _Test("paeb-along", "Pedestrian Along the Path", _AHEAD, (25,), 65, ANY_LIGHT, "S8.5.1", "S8.5.2", "S8.5.3"),
)


def declare(lab: LabSettings) -> Procedure:
    """The pedestrian procedure with its default test matrix, and a lab's settings."""
    families = {test: _family(lab, test) for test in _TESTS}
    # The default matrix tests the ends of each range of speeds and one between, at every overlap and lighting.
    matrix = (
        family.key(sv_speed=speed, overlap=overlap, lighting=lighting)
        for test, family in families.items()
        for overlap, lighting, speed in product(test.overlaps, test.lighting, (10, 40, test.fastest))
        if not family.objection({"overlap": overlap, "lighting": lighting})
    )
    procedure = Procedure(
        id="paeb",
        abbreviation="PAEB",
        title="Pedestrian Automatic Emergency Braking",
        basis=fmvss_paperwork.BASIS,
        families=tuple(families.values()),
        scenarios=by_id(ncap.STATIC),
        series_rule=SeriesRule(counted=1, to_pass=1, every_run=True),
        paperwork=pedestrian_paperwork.PAPERWORK,
        needs_statics=False,
        settings=(
            *(name for name in EVERY_PROCEDURE if name != "pov_braking_g"),
            "accelerator_released",
            "mannequin_width_m",
        ),
        columns=(
            ncap.FCW_TTC_COLUMN,
            replace(
                ncap.MIN_DISTANCE_COLUMN,
                footnote="Min. Distance is the range when the SV stopped, slowed to the mannequin's speed, or was no "
                "longer headed for it because it had walked clear.",
            ),
            LogColumn("Contact Speed", metrics.IMPACT_SPEED),
            ncap.PEAK_DECELERATION_COLUMN,
            LogColumn("Overlap Error", OVERLAP_ERROR),
        ),
    )
    return planned(procedure, matrix)


def _family(lab: LabSettings, test: _Test) -> Family:
    overlaps = tuple(Span(each, each, test.set_up) for each in test.overlaps)
    parameters = (
        Parameter("sv_speed", "SV speed", units.SPEED, 40, (Span(10, test.fastest, test.set_up),)),
        Parameter("overlap", "Overlap", units.SHARE, test.overlaps[-1], overlaps, named=True),
        Parameter("lighting", "Lighting", default=DAYLIGHT, choices=test.lighting),
        Parameter("cruise_control", "Cruise control", rare=True),
    )

    def objection(values: Values) -> str:
        by_night = test.mannequin.crosses and values["overlap"] == 25 and values["lighting"] != DAYLIGHT
        return "is driven at 25% overlap only in daylight (S8.3.1(b))" if by_night else ""

    return Family(test.id, test.title, parameters, partial(_scenario, lab, test), objection)


def _scenario(lab: LabSettings, test: _Test, values: Values) -> Scenario:
    speed, mannequin = values["sv_speed"] * KPH, replace(test.mannequin, overlap=values["overlap"] / 100)
    ahead = 0.0 if mannequin.crosses else mannequin.speed
    complete = (STOP, CLEAR) if mannequin.crosses else (SPEEDS_MATCH if ahead else STOP,)  # S8.3.6, S8.4.4, S8.5.4
    driver = (
        "Cruise control holds the speed" if values["cruise_control"] else f"The driver lifts off at {ACTS.bare_name}"
    )
    return Scenario(
        section=_TESTS.index(test) + 1,
        sv_speed=speed,
        target=Target(solid=True, speed=ahead, mannequin=mannequin),
        light=Light.DAYLIGHT if values["lighting"] == DAYLIGHT else Light.DARKNESS,
        period=Window(conduct.l0(speed - ahead, L0_TTC_S), earliest(CUTOFF, *complete, LEVEL)),
        alert=conduct.WARNING,
        checks=(
            conduct.speed("sv_speed", speed, APPROACHING, f"{test.before}(c)"),
            Throughout(
                "lateral",
                "sv_lateral",
                conduct.ON_PATH,
                APPROACHING,
                "SV lateral position",
                paragraph=f"{test.before}(d)",
            ),
            Throughout("sv_yaw", "sv_yaw_rate", around(0, 1.0 * DEG), APPROACHING, paragraph=f"{test.before}(d)"),
            *_mannequin_checks(lab, test),
            Overlap(
                "overlap",
                "ped_lateral",
                around(0, 0.15),
                label="Overlap error",
                paragraph="S8.1.2",
                error=OVERLAP_ERROR,
                arrival=UNBRAKED_ARRIVAL,
            ),
            *([] if values["cruise_control"] else [conduct.released(lab, f"{test.after}(a)", ACTS)]),
            conduct.no_manual_braking(f"{test.after}(b)"),
            *conduct.EVERY_RUN,
            replace(ncap.abort_ttc(lab), paragraph=brakes.OWN),
        ),
        metrics=(
            *(*METRICS, AUTOMATIC_TTC, WARNING_LEAD, OVERLAP_ERROR, mannequins.CLEARANCE),
            *([mannequins.WALKED_CLEAR] if mannequin.crosses else []),
        ),
        rule=WarnsAndAvoids(warns_first=False, noun="mannequin"),
        rule_paragraph="S5.2.3",
        logged=(metrics.FCW_TTC,),
        driver=f"{driver}, and no manual braking is applied.",
        instants=(
            *(ALERT, AUTOMATIC_BRAKING, CONTACT, ABORT, LEVEL, UNBRAKED_ARRIVAL),
            *([CLEAR] if mannequin.crosses else [SPEEDS_MATCH]),
            *([DEPARTURE] if mannequin.speed else []),
        ),
        advice=(
            *(advice.no_alert, advice.alert_out_of_place, advice.half_a_warning, no_automatic_braking),
            *(advice.abort_brake, advice.contact_out_of_place, mannequins.passed_by),
        ),
        panels=PANELS,
    )


def _mannequin_checks(lab: LabSettings, test: _Test) -> Iterator[Check]:
    mannequin, walking = test.mannequin, f"{test.before}(e)"
    if not mannequin.speed:
        yield Throughout("ped_speed", "ped_speed", around(0, WALKING_TOLERANCE), optional=True, paragraph="S8.4.1(f)")
        return
    if mannequin.crosses:
        mark, before = around(mannequin.side * mannequin.start_m, 0.1), Window(DEPARTURE, DEPARTURE)
        label = "Mannequin's starting position"
        yield OnItsMark("ped_start", "ped_lateral", mark, before, label, paragraph=f"{test.set_up}(e)")
    else:
        standing, label = at_most(lab.stop_speed_mps), "Mannequin speed at L0"
        yield AtInstant("ped_start", "ped_speed", standing, Window(START, START), label, paragraph=walking)
        # Otherwise one that was never triggered would have no speed to check.
        moves, label = at_least(lab.stop_speed_mps), "Maximum mannequin speed"
        yield Reaches("ped_speed", "ped_speed", moves, label=label, paragraph=walking)
    up_to_speed = Window(mannequins.walked(1.5), END)
    yield Throughout(
        "ped_speed", "ped_speed", around(mannequin.speed, WALKING_TOLERANCE), up_to_speed, paragraph=walking
    )
