"""What the motion says about a run toward a mannequin, and what it leaves to a person."""

import pytest

from analysis.core.geodesy import Point
from analysis.core.geometry import Geometry
from analysis.judging.chosen_series import series_taken
from analysis.judging.likely_scenarios import needs_a_choice, suggest_scenarios
from analysis.judging.needs import needs_of
from analysis.procedures import get_procedure, get_scenario
from tests.analysis.helpers import recorded
from tests.analysis.simulator.test_walks import ENDS, series
from tests.analysis.walking_day import WalkingDay

PAEB = get_procedure("paeb")
RIGHT, QUARTER, LEFT = series("right"), series("right", overlap=25), series("left")
NIGHT = series("right", lighting="upper beams")


def suggested(key, width=1.8, procedure=PAEB, **changes):
    return suggest_scenarios(recorded(key, **changes).recording, procedure, width)


def taken(driven, chosen, **options):
    case = recorded(driven)
    return series_taken(case.recording, PAEB, chosen, case.setup, **options)


@pytest.mark.parametrize("changes", [{}, {"brake_ttc": 0.35, "braking_g": 0.25}, {"speed_error": 0.4}], ids=str)
@pytest.mark.parametrize("key", [*ENDS, QUARTER, series("along", 35)])
def test_speed_side_walk_and_overlap_are_seen(key, changes):
    best = get_scenario((found := suggested(key, **changes))[0])
    driven = get_scenario(key)
    assert key in found
    assert best.sv_speed == driven.sv_speed
    for name in ("side", "speed", "start_m", "overlap"):
        assert getattr(best.target.mannequin, name) == getattr(driven.target.mannequin, name)


def test_every_lighting_and_the_child_are_offered_even_outside_the_plan():
    found = suggested(RIGHT, procedure=get_procedure("paeb", plan=[]))
    assert set(found) == {RIGHT, NIGHT, series("right", lighting="lower beams"), series("obstructed"), QUARTER}
    assert found[-1] == QUARTER
    assert needs_a_choice(found, PAEB)


def test_only_a_series_with_no_look_alike_needs_no_choice():
    assert suggested(LEFT, walks_clear=True) == (LEFT,)
    assert not needs_a_choice([LEFT], PAEB)
    assert needs_a_choice(suggested(series("stationary")), PAEB)


def test_without_the_width_the_overlap_is_not_seen():
    assert suggested(QUARTER, None) == suggested(RIGHT, None)


def test_other_runs_are_not_taken_for_pedestrian_runs():
    assert suggested("static") == ("static",)
    assert needs_a_choice(suggested("cib-stopped-25"), PAEB)


def test_an_abandoned_approach_at_another_speed_does_not_decide():
    day = WalkingDay().abandon(16).run(recorded(LEFT).recording).move_to(-20)
    assert suggest_scenarios(day.recording(), PAEB, 1.8) == (LEFT,)


def test_the_series_being_driven_settles_what_the_motion_cannot():
    assert taken(RIGHT, NIGHT) == NIGHT
    assert taken(RIGHT, series("obstructed")) == series("obstructed")
    assert taken(RIGHT, NIGHT, alone=False) == ""


@pytest.mark.parametrize("chosen", [QUARTER, LEFT, series("right", 45), series("along"), series("stationary")])
def test_a_run_does_not_join_a_series_that_its_motion_contradicts(chosen):
    assert taken(RIGHT, chosen) == ""


@pytest.mark.parametrize(
    ("key", "channels", "point", "lacking"),
    [
        (RIGHT, ["pov_latitude", "pov_longitude", "pov_speed"], "lane_point", set()),
        (RIGHT, ["ped_latitude", "ped_longitude", "ped_speed"], "target_point", {"sv_lateral", "ped_lateral"}),
        (RIGHT, ["pov_speed"], "target_point", {"range", "sv_lateral", "ped_lateral", "ped_speed"}),
        (series("stationary"), [], "target_point", {"sv_lateral", "ped_lateral"}),
    ],
)
def test_what_positions_stand_in_for(key, channels, point, lacking):
    geometry = Geometry(lane_heading_deg=0, **{point: Point(40, -83)})
    needs = needs_of([get_scenario(key)], ["sv_latitude", "sv_longitude", *channels], geometry)
    missing = {need.channels[0] for need in needs if need.lacking}
    assert missing & {"range", "sv_lateral", "ped_lateral", "ped_speed"} == lacking
