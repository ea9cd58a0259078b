"""A pedestrian test in the application: the vehicle's width, the day's light, and the plan."""

from reports.gathering import gather
from reports.models import Report
from runs import jobs
from tests.api.calls import Api
from tests.forms import fill, form_at
from tests.lab import day, fresh, outcomes, run

BY_DAY = "paeb-right@sv_speed=40,overlap=50,lighting=daylight"
BY_NIGHT = "paeb-along@sv_speed=40,overlap=25,lighting=lower_beams"


def runs(*driven):
    rows = "".join(f'{number},"{series}"\n' for number, series, _ in driven)
    return day(*driven, sheet=False) | {"runs.csv": f"run,scenario\n{rows}".encode()}


def blockers(test):
    return " ".join(each.message for each in gather(Report(test=fresh(test)))[1] if each.blocks)


def test_runs_are_judged_once_the_vehicle_has_its_width_and_again_when_it_changes(cast, vehicle):
    test, api = cast.test(vehicle, "paeb"), Api(cast.engineer)
    cast.drop(test, runs(run(1, BY_DAY), run(2, BY_NIGHT, overlap_error=-0.1)))
    assert "needs the SV's width" in test.runs.first().error and "Overall width" in blockers(test)

    def with_width(meters):
        api.send("PATCH", f"vehicles/{vehicle.pk}/", 200, version=fresh(vehicle).version, width_m=meters)
        jobs.drain()
        return outcomes(test)

    assert with_width(1.8) == {1: "pass", 2: "pass"}
    assert ("Overall width", "1.800 m (70.9 in)") in gather(Report(test=fresh(test)))[0].vehicle[0][1]
    assert with_width(1.4) == {1: "pass", 2: "invalid"}
    api.send("PATCH", f"vehicles/{vehicle.pk}/", 400, version=fresh(vehicle).version, width_m=71)
    conditions = {"sv_speed_kph": 40, "overlap_percent": 25, "lighting": "lower beams", "cruise_control": False}
    assert api.get("runs/")["results"][1]["conditions"] == conditions


def test_a_day_needs_the_illumination_of_each_light_that_it_was_driven_in(cast):
    test = cast.test(cast.vehicle(width_m=1.8), "paeb")
    cast.drop(test, runs(run(1, BY_DAY)))
    assert "Illumination in daylight" in blockers(test) and "Illumination in darkness" not in blockers(test)
    cast.drop(test, runs(run(2, BY_NIGHT)))

    def problems(daylight, darkness, wind):
        test.days.update(daylight_lux=daylight, darkness_lux=darkness, wind_speed_mps=wind)
        return [words in blockers(test) for words in ("in daylight on", "in darkness on", "wind speed on")]

    assert problems(2001, 0.19, 6.69) == problems(2000, 0.2, 6.7) == [False] * 3
    assert problems(1999, 0.21, 6.71) == [True] * 3


def test_only_a_pedestrian_day_asks_for_the_illumination(cast, vehicle, fcw):
    asked = [form_at(cast.client(), f"/tests/{test.pk}/days/new/") for test in (cast.test(vehicle, "paeb"), fcw)]
    assert [any(name.startswith("darkness_lux") for name in form) for form in asked] == [True, False]


def test_the_plan_takes_a_series_at_night_unless_the_standard_has_none(cast, vehicle):
    test = cast.test(vehicle, "paeb")
    url, at_night = f"/tests/{test.pk}/plan/paeb-right/", {"sv_speed": 25, "lighting": "upper beams"}
    assert b"only in daylight" in fill(cast.client(), url, overlap=25, **at_night).content
    assert fill(cast.client(), url, overlap=50, **at_night).status_code == 302
    assert "Crossing from the Right, 25 km/h, 50% overlap, upper beams" in cast.page(f"/tests/{test.pk}/plan/")
    assert len(fresh(test).plan) == 37
