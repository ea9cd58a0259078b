"""A procedure whose conditions the lab chooses, through the pages, the API and the report."""

import pytest

from analysis.simulator import usual_drive
from analysis.simulator.whole_test import day_files
from reports.gathering import gather
from reports.models import Report
from runs import jobs
from tests.analysis.helpers import command
from tests.api.calls import Api
from tests.forms import fill, form_at
from tests.lab import body_of, fresh, outcomes, text_of
from tests.reports.pdfs import text_in

AT_40 = "fmvss127-stopped@sv_speed=40,manual_brake=no"
AT_55 = "fmvss127-stopped@sv_speed=55,manual_brake=no"
PLATE = "fmvss127-plate@sv_speed=80,manual_brake=no"


@pytest.fixture
def test(cast, vehicle):
    return cast.test(vehicle, "fmvss127", plan=[AT_40, PLATE])


def drive(cast, test, *drives):
    return cast.drop(test, day_files([usual_drive(key, seed=n, **changes) for n, (key, changes) in enumerate(drives)]))


def blockers(test):
    return " ".join(each.message for each in gather(Report(test=fresh(test)))[1] if each.blocks)


def test_a_new_test_starts_with_the_default_matrix(cast, vehicle):
    test = cast.test(vehicle, "fmvss127")
    assert len(test.plan) == fresh(test).series_total == 21
    assert "Stopped Lead Vehicle, 10 km/h" in cast.page(test) and "brake characterization" in blockers(test)


def test_a_series_is_added_within_the_standards_ranges_only(cast, test):
    url = f"/tests/{test.pk}/plan/fmvss127-stopped/"
    assert "must be 10 to 80 km/h without manual braking (S7.3.1" in text_of(fill(cast.client(), url, sv_speed=90))
    fill(cast.client(), url, sv_speed=55)
    assert fresh(test).plan == [AT_40, AT_55, PLATE]
    cast.client().post(f"/tests/{test.pk}/plan/remove/", {"series": AT_40})
    assert list(test.series.values_list("key", flat=True)) == [AT_55, PLATE]
    refused = Api(cast.engineer).send("PATCH", f"tests/{test.pk}/", 400, version=3, plan=[AT_40.replace("40", "5")])
    assert "S7.3.1" in refused["error"]["fields"]["plan"][0]


def test_one_valid_run_decides_a_series_and_any_fail_fails_it_even_outside_the_plan(cast, test):
    drive(cast, test, (AT_40, {}), (PLATE, {}))
    assert fresh(test).verdict == "pass" and "brake characterization" not in blockers(test)
    assert "static" not in blockers(test)
    files = day_files([usual_drive(AT_55, seed=7), usual_drive(AT_55, seed=8, braking_g=0.2)])
    cast.drop(test, files, on_clash="renumber")
    assert outcomes(test) == {1: "pass", 2: "pass", 3: "pass", 4: "fail"} and fresh(test).verdict == "fail"
    (listed,) = Api(cast.viewer).get(f"series/?test={test.pk}&scenario=fmvss127-stopped&verdict=fail")["results"]
    assert (listed["series"], listed["conditions"]["sv_speed_kph"], listed["counted"]) == (AT_55, 55, [3, 4])
    assert len(Api(cast.viewer).get("runs/?scenario=fmvss127-stopped")["results"]) == 3
    assert "S7.3.2(d)" in cast.page(test.runs.get(number=4))
    assert "Stopped Lead Vehicle, 55 km/h" in cast.page(f"/programs/{cast.program.pk}/compare/")


def test_a_planned_series_is_suggested_for_a_run_without_a_sheet(cast, test):
    files = day_files([usual_drive(AT_40)])
    del files["runs.csv"]
    cast.drop(test, files)
    cast.client().post(f"/tests/{test.pk}/scenarios/", form_at(cast.client(), test.get_absolute_url()))
    jobs.drain()
    assert (test.runs.get().series_key, outcomes(test)) == (AT_40, {1: "pass"})


def test_its_settings_and_weather_are_its_own(cast, test, fcw):
    assert "sv_length_m" in form_at(cast.client(), f"/tests/{test.pk}/settings/")
    assert "sv_length_m" not in form_at(cast.client(), f"/tests/{fcw.pk}/settings/")
    drive(cast, test, (AT_40, {}))
    test.days.update(air_temperature_c=41)
    assert "The air temperature on 2026-03-02 was 41 °C; it must be 0 to 40 °C." in blockers(test)


@pytest.mark.slow
def test_the_report_is_metric_says_what_was_not_tested_and_verifies(cast, test, tmp_path, capsys):
    drive(cast, test, (AT_40, {}), (AT_55, {}), (PLATE, {}))
    report = cast.approved(fresh(test))
    printed = text_in(report)
    assert "Speed (km/h)" in printed and "Range (headway) (m)" in printed and "(ft)" not in printed
    assert "edestrian" in printed and "also not tested: Slower" in printed and "S7.3.2(d)" in printed
    (tmp_path / "bundle.zip").write_bytes(body_of(cast.client().get(f"/reports/{report.pk}/bundle.zip")))
    assert command(capsys, "verify", tmp_path / "bundle.zip")[0] == 0
