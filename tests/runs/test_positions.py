import pytest
from django.urls import reverse
from pytest import approx

import headway
from programs.errors import Refused
from programs.models import Target
from programs.services import save_equipment
from runs import jobs
from runs.services import tests
from runs.services.driving import choose_series
from tests.analysis.helpers import recorded
from tests.analysis.positions import Site, ncom_run
from tests.api.calls import Api
from tests.lab import body_of, day, fresh, outcomes, run, text_of
from tests.reports.pdfs import text_in
from vehicles.services import save_vehicle

SHEET = {"runs.csv": b"run,scenario\n1,fcw-stopped\n"}
TTC = approx(recorded("fcw-stopped").metrics["fcw_ttc_s"], abs=0.003)


@pytest.fixture
def target(cast):
    return save_equipment(cast.engineer, Target(lab=cast.lab, name="Soft car", pov_rear_m=1.6))


@pytest.fixture
def measured(cast, target):
    return cast.test(cast.vehicle(sv_front_m=2.35), "fcw", target=target, sound_hz=2122)


def ttc(test):
    jobs.drain()
    return fresh(test).runs.get().result.computed.metrics["fcw_ttc_s"]


def test_a_run_waits_for_the_antennas_and_is_judged_once_they_are_entered(cast, vehicle, target):
    test = cast.test(vehicle, "fcw", target=target)
    cast.drop(test, ncom_run("fcw-stopped") | SHEET)
    assert "from the SV's antenna forward to its front" in cast.page(test.runs.get())
    assert b"Distance between the antennas" in cast.client().get(test.runs.get().get_absolute_url()).content

    Api(cast.engineer).send("PATCH", f"vehicles/{vehicle.pk}/", 200, version=vehicle.version, sv_front_m=2.35)
    assert (ttc(test), outcomes(test)) == (TTC, {1: "pass"})
    assert "along the SV's own track in the approach, less 92.5 in (2.350 m)" in cast.page(test.runs.get())


def test_the_lane_and_a_surveyed_point_are_entered_with_the_day(cast, measured):
    cast.drop(measured, {name: data for name, data in ncom_run("fcw-stopped").items() if "pov" not in name} | SHEET)
    assert "its surveyed point" in measured.runs.get().error
    own, point = measured.days.get(), Site().point()
    fields = {"version": own.version, "lane_heading_deg": 37, "target_latitude_deg": point.latitude_deg}
    assert "needs both" in text_of(cast.client().post(f"/days/{own.pk}/lane/", fields))
    saved = cast.client().post(f"/days/{own.pk}/lane/", fields | {"target_longitude_deg": point.longitude_deg})
    assert (saved.status_code, ttc(measured)) == (302, TTC)
    assert "surveyed at 35.20000000°, -119.10000000°, along the lane" in cast.page(measured.runs.get())
    assert Api(cast.viewer).get(f"days/{own.pk}/")["lane_heading_deg"] == 37


def test_meters_that_are_typed_as_inches_are_caught(cast, target):
    def entered(number, unit):
        fields = {"version": fresh(target).version, "name": "Soft car", "pov_rear_m": number, "pov_rear_m_unit": unit}
        return cast.client().post(reverse("target-edit", args=[target.pk]), fields)

    assert "If you meant meters, choose m" in text_of(entered(1.6, "us"))
    assert [entered(*each).status_code for each in ((0, "us"), (0.1, "si"))] == [302, 302]
    assert fresh(target).pov_rear_m == 0.1


def test_a_new_length_reanalyzes_only_the_runs_that_depend_on_it(cast, measured, target):
    cast.drop(measured, ncom_run("fcw-stopped") | SHEET)
    other = cast.test(measured.vehicle, "fcw", target=target)
    cast.drop(other, day(run(1, "fcw-stopped")))
    before, result = ttc(measured), other.runs.get().result_id
    target.pov_rear_m += 2
    save_equipment(cast.engineer, target)
    assert ttc(measured) == approx(before - 2 / 20.1, abs=0.002)
    assert (measured.reanalyses.count(), other.reanalyses.count(), other.runs.get().result_id) == (1, 0, result)

    own = measured.days.get()
    own.pov_rear_m = 1.6
    tests.save_day(cast.engineer, own)
    assert ttc(measured) == before


def test_an_engineer_of_another_program_cannot_move_an_antenna_that_verdicts_rest_on(cast, measured, target):
    cast.drop(measured, ncom_run("fcw-stopped") | SHEET)
    target.pov_rear_m = 3
    with pytest.raises(Refused, match="a program that you cannot change"):
        save_equipment(cast.outsider, target)
    assert fresh(target).pov_rear_m == 1.6


def test_the_povs_file_may_come_later_and_the_scenario_is_recognized(cast, measured):
    files = ncom_run("fcw-slower")
    late = {"run-001-pov.ncom": files.pop("run-001-pov.ncom")}
    choose_series(cast.engineer, measured, "fcw-slower")
    assert [cast.drop(measured, each).state for each in (files, late)] == ["done", "done"]
    assert outcomes(measured) == {1: "pass"}
    again = cast.drop(measured, {"run-001-sv-again.ncom": ncom_run("fcw-stopped")["run-001-sv.ncom"]})
    assert "already has other results" in again.messages[0]


def test_two_files_and_a_wav_without_a_number_are_one_run(cast, measured):
    cast.drop(measured, {name.replace("run-001", "track"): data for name, data in ncom_run("fcw-stopped").items()})
    assert measured.runs.get().survey["suggestions"] == ["fcw-stopped"]


def test_a_continuous_recording_is_searched_once_the_antennas_are_entered(cast, vehicle, target):
    test = cast.test(vehicle, "fcw", target=target, sound_hz=2122)
    cast.drop(test, ncom_run("fcw-stopped") | SHEET, continuous=True)
    assert "from the SV's antenna forward to its front" in test.runs.get().error
    vehicle.sv_front_m = 2.35
    save_vehicle(cast.engineer, vehicle)
    assert (ttc(test), outcomes(test)) == (TTC, {1: "pass"})


@pytest.mark.slow
def test_the_report_says_how_range_was_obtained_and_its_bundle_recomputes_it(cast, measured, tmp_path):
    cast.drop(measured, day((1, "fcw-stopped", ncom_run("fcw-stopped")), run(2, "fcw-stopped")))
    report = cast.approved(measured)
    text = text_in(report)
    assert "Run 1: Range was computed from GNSS positions" in text
    assert "Run 2: Range was read from the recorded range channel." in text

    vehicle = fresh(measured.vehicle)
    vehicle.sv_front_m = 3
    save_vehicle(cast.engineer, vehicle)
    (tmp_path / "bundle.zip").write_bytes(body_of(cast.client().get(f"/reports/{report.pk}/bundle.zip")))
    found = headway.verify(tmp_path / "bundle.zip")
    assert (found.ok, found.runs) == (True, 2)
