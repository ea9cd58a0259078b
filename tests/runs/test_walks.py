"""Runs toward a mannequin that come without a run sheet."""

import pytest

from programs.models import Target
from programs.services import save_equipment
from runs import jobs
from runs.services import tests
from runs.services.driving import choose_series
from tests.analysis.helpers import recorded
from tests.analysis.simulator.test_walks import series
from tests.analysis.walking_day import GEOMETRY, WalkingDay
from tests.lab import day, fresh, outcomes, run

RIGHT, LEFT, NIGHT = series("right"), series("left"), series("right", lighting="lower beams")


@pytest.fixture
def paeb(cast):
    target = save_equipment(cast.engineer, Target(lab=cast.lab, name="Adult mannequin", pov_rear_m=0.3))
    return cast.test(cast.vehicle(width_m=1.8, sv_front_m=2.35), "paeb", target=target, sound_hz=2122)


def test_no_lighting_is_preselected(cast, paeb):
    cast.drop(paeb, day(run(1, RIGHT), run(2, LEFT), sheet=False))
    page = cast.client().get(paeb.get_absolute_url()).content.decode()
    assert f'value="{LEFT}" selected' in page
    assert not [key for key in paeb.runs.get(number=1).survey["suggestions"] if f'value="{key}" selected' in page]
    assert "The data does not settle which of these it was: Crossing from the Right, 40 km/h" in page


def test_a_run_joins_the_series_being_driven_unless_its_overlap_differs(cast, paeb):
    choose_series(cast.engineer, paeb, NIGHT)
    for each in (run(1, RIGHT), run(2, series("right", overlap=25))):
        cast.drop(paeb, day(each, sheet=False))
    assert [(each.scenario, each.verdict) for each in paeb.runs.all()] == [(NIGHT, "pass"), ("", "")]


@pytest.mark.slow
def test_a_continuous_recording_of_positions_waits_for_the_lane(cast, paeb):
    track = WalkingDay().run(recorded(NIGHT).recording).move_to(-20).run(recorded(LEFT, warn_ttc=None).recording)
    cast.drop(paeb, track.files(NIGHT, LEFT, edit=track.as_positions), continuous=True)
    assert "needs the lane's heading and a point on its centerline" in cast.page(paeb.runs.get(number=1))

    lane, point = paeb.days.get(), GEOMETRY.lane_point
    vars(lane).update(lane_heading_deg=37, lane_latitude_deg=point.latitude_deg, lane_longitude_deg=point.longitude_deg)
    tests.save_day(cast.engineer, lane)
    jobs.drain()
    assert outcomes(paeb) == {1: "pass", 2: "fail"}
    assert "mannequin at 5.0 mph from the left" in cast.page(fresh(paeb).timelines.get())
