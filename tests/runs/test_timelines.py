"""A continuous recording, from its upload to its bundle."""

import io
import zipfile
from functools import cache

import numpy as np
import pytest
import soundfile

import headway
from analysis.core.recording import Stretch
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import ChannelMap, ColumnMap, suggest_map
from programs import files
from programs.errors import Refused, Stale
from reports import services as reports
from reports.gathering import gather
from runs import jobs
from runs.inputs import Inputs
from runs.models import Run
from runs.services import timelines
from runs.services.maps import map_recording
from runs.services.withdrawals import move_upload, withdraw_upload
from tests.analysis.helpers import HITS
from tests.analysis.track_day import TrackDay, abandoned, run, sheet, static
from tests.api.calls import Api
from tests.lab import DAY, as_uploads, day, fresh, outcomes
from tests.lab import run as single
from vehicles.services import save_vehicle

STOPPED, SLOWER = "cib-stopped-25", "cib-slower-25-10"
SHEET = sheet("static", STOPPED, STOPPED, SLOWER)
OUTCOMES = {1: "valid", 2: "pass", 3: "fail", 4: "pass"}


@cache
def recording():
    return TrackDay(static(), run(STOPPED), abandoned(), run(STOPPED, seed=1, **HITS), run(SLOWER)).files()


@cache
def with_lost_link():
    """Range is missing for the whole of the second approach."""
    track = TrackDay(run(STOPPED), run(STOPPED, seed=1), run(SLOWER))

    def freeze(times, columns):
        lost = (times > track.starts[1]) & (times < track.starts[1] + 14)
        columns["range"][lost] = columns["range"][np.argmax(lost)]

    return track.files(STOPPED, SLOWER, edit=freeze)


def blockers(cast, test):
    report = test.reports.first() or reports.start_report(cast.engineer, test)
    return " ".join(each.message for each in gather(report)[1] if each.blocks)


def decisions(test):
    return [(each.subject, each.what, each.reason) for each in gather(test.reports.first())[0].decisions]


@pytest.mark.slow
def test_its_runs_share_the_original_files_and_the_bundle_computes_them_again(cast, cib, tmp_path):
    upload = cast.drop(cib, recording() | SHEET, continuous=True)
    assert (upload.run_numbers, outcomes(cib)) == ([1, 2, 3, 4], OUTCOMES)
    originals = set(upload.files.exclude(name="runs.csv").values_list("file", flat=True))
    assert all({each.file_id for each in own.current_recordings} == originals for own in cib.runs.all())
    assert "identical" not in blockers(cast, cib) + " ".join(upload.messages)

    (bundle := tmp_path / "bundle.zip").write_bytes(files.read(cast.approved(fresh(cib)).bundle_id))
    assert sum(name.startswith("recordings/") for name in zipfile.ZipFile(bundle).namelist()) == 2
    found = headway.verify(bundle)
    assert (found.ok, found.runs) == (True, 4)


@pytest.mark.slow
def test_no_page_reads_the_recording(cast, cib, monkeypatch):
    timeline = cast.drop(cib, recording(), continuous=True).timeline
    second = cib.runs.get(number=2)
    assert second.state == Run.State.NEEDS_SCENARIO and second.survey["suggestions"][0] == STOPPED
    form = {"version": second.version, "scenario": STOPPED, **vars(second.stretch)}
    assert cast.client().post(f"/runs/{second.pk}/correct/", form).status_code == 302
    jobs.drain()

    monkeypatch.setattr(Inputs, "open", lambda *_, **__: pytest.fail("The files were read."))
    page = cast.page(timeline, cast.viewer)
    assert "Abandoned approach SV at 25.1 mph, target stationary There was no alert or contact" in page
    assert "Stopped POV ✓ Pass" in page and "Correct" not in page
    assert "of a continuous recording" in cast.page(cib.runs.get(number=3))
    assert "Auditory alert, run 2" in cast.client().get(f"/tests/{cib.pk}/alert/").content.decode()
    sound, rate = soundfile.read(io.BytesIO(cast.client().get(f"/runs/{second.pk}/sound.wav").content))
    assert np.argmax(np.abs(np.fft.rfft(sound[len(sound) // 2 :]))[500:]) + 500 == pytest.approx(2122 * 1.5, abs=15)
    assert len(sound) == 3 * rate


def test_a_run_sheet_that_does_not_fit_is_not_used_until_it_is_corrected(cast, cib):
    timeline = cast.drop(cib, recording() | sheet(STOPPED, SLOWER), continuous=True).timeline
    assert "it lists 2 runs, but the recording has 3 runs" in cast.page(timeline)
    assert list(cib.runs.values_list("scenario", flat=True)) == ["static", "", "", ""]
    cast.drop(cib, recording() | SHEET, continuous=True)
    assert (outcomes(cib), fresh(timeline).sheet_error) == (OUTCOMES, "")


def test_an_approach_that_is_no_run_blocks_the_report_until_its_reason_is_recorded(cast, cib):
    timeline = cast.drop(cib, with_lost_link(), continuous=True).timeline
    assert "possible approach" in blockers(cast, cib) and "1 approach needs a decision" in cast.page(cib)
    assert fresh(cib).runs_needing_attention == 1
    api = Api(cast.engineer)
    (item,) = (each for each in api.get(f"timelines/{timeline.pk}/")["items"] if each["open"])
    api.send("POST", f"timelines/{timeline.pk}/dismiss/", 400, at_s=item["found"]["at_s"], reason=" ")
    api.send("POST", f"timelines/{timeline.pk}/dismiss/", 200, at_s=item["found"]["at_s"], reason="No radio link")
    assert "approach" not in blockers(cast, cib)
    ((subject, what, reason),) = decisions(cib)
    assert (subject, reason) == ("track.csv", "No radio link") and what.endswith("was dismissed")


def test_an_added_run_takes_its_place_in_the_order_driven_and_leaves_with_its_upload(cast, cib):
    upload = cast.drop(cib, with_lost_link(), continuous=True)
    cast.drop(cib, day(single(3, "static")))
    api, path = Api(cast.engineer), f"timelines/{upload.timeline.pk}/"
    stretch = next(each for each in api.get(path)["items"] if each["open"])["found"]["stretch"]
    overlapping = stretch | {"start_s": 1}
    assert "overlaps run 1" in str(
        api.send("POST", f"{path}add-run/", 409, **overlapping, scenario=STOPPED, reason="x")
    )
    added = api.send("POST", f"{path}add-run/", 201, **stretch, scenario=STOPPED, reason="It was driven")
    jobs.drain()
    assert added["number"] == 2 and "approach" not in blockers(cast, cib)
    assert list(cib.runs.values_list("scenario", flat=True)) == [STOPPED, STOPPED, SLOWER, "static"]
    assert outcomes(cib)[2] == "invalid"
    assert any(what.startswith("It was added by hand") for _, what, _ in decisions(cib))
    withdraw_upload(cast.engineer, upload, "Wrong vehicle")
    assert list(outcomes(cib)) == [4]


@pytest.mark.slow
def test_a_moved_boundary_needs_a_reason_and_cannot_hide_the_approach(cast, cib):
    cast.drop(cib, recording() | SHEET, continuous=True)
    failed = cib.runs.get(number=3)
    (start, end), alert = vars(failed.stretch).values(), failed.result.computed.metrics["alert_time_s"]
    with pytest.raises(Refused, match="Enter a reason"):
        timelines.correct_run(cast.engineer, failed, Stretch(start + 2, end))
    cast.decide(cib, 3, "onset", alert="sound", onset_s=alert)
    timelines.correct_run(cast.engineer, failed, Stretch(start + 2, end), reason="Shorter run-up")
    jobs.drain()
    assert fresh(failed).result.computed.metrics["alert_time_s"] == pytest.approx(alert - 2, abs=0.002)
    with pytest.raises(Stale):
        timelines.correct_run(cast.engineer, failed, Stretch(start, end), reason="Again")

    change = {"version": fresh(failed).version, "end_s": start + 5, "reason": "Trim"}
    Api(cast.engineer).send("POST", f"runs/{failed.pk}/correct/", 200, **change)
    jobs.drain()
    assert "completed approach" in blockers(cast, cib)
    assert [reason for _, _, reason in decisions(cib)] == ["Shorter run-up", "Trim"]


@pytest.mark.parametrize(("channel", "state"), [("time", "needs_map"), ("range", "error")])
def test_files_that_need_a_map_are_cut_once_they_have_it(cast, cib, channel, state):
    table = recording()["track.csv"].replace(f"{channel} [".encode(), b"Ours [")
    cast.drop(cib, recording() | SHEET | {"track.csv": table}, continuous=True)
    (whole,) = cib.runs.all()
    assert whole.state == state
    draft = suggest_map(inspect(Source.of_bytes("track.csv", table))).channels
    rules = ChannelMap("Ours", "", {**draft, channel: ColumnMap("Ours")})
    map_recording(cast.engineer, whole.recordings.get(kind="table"), rules)
    jobs.drain()
    assert outcomes(cib) == OUTCOMES


def test_another_scenario_is_a_decision_that_outlasts_the_new_boundary(cast, cib):
    cast.drop(cib, with_lost_link(), continuous=True)
    first = cib.runs.get(number=1)
    shorter = Stretch(first.stretch.start_s + 1, first.stretch.end_s)
    timelines.correct_run(cast.engineer, first, shorter, "cib-plate-25", "It was the plate")
    jobs.drain()
    assert (fresh(first).judged_as, fresh(first).stretch) == ("cib-plate-25", shorter)


@pytest.mark.slow
def test_files_that_come_again_or_late_double_nothing(cast, cib):
    table = {"track.csv": recording()["track.csv"]}
    assert "continuous recording" in " ".join(cast.drop(cib, table | SHEET).messages)
    form = {"date": DAY, "continuous": "on", "uploads": as_uploads(table | SHEET)}
    cast.client().post(f"/tests/{cib.pk}/upload/", form)
    jobs.drain()
    assert "track.wav was added to runs 1–4." in cast.drop(cib, recording() | SHEET, continuous=True).messages
    assert "here already" in cast.drop(cib, recording(), continuous=True).messages[0]
    assert cast.drop(cib, day(single(2, STOPPED), sheet=False)).state == "held"
    assert cast.drop(cib, with_lost_link(), continuous=True).state == "held"
    assert outcomes(cib) == OUTCOMES


@pytest.mark.slow
def test_a_moved_recording_is_cut_again_without_another_run_s_decision(cast, vehicle, cib):
    upload = cast.drop(cib, recording() | SHEET, continuous=True)
    cast.decide(cib, 4, "void")
    move_upload(cast.engineer, upload, other := cast.test(vehicle, "cib"), "Wrong test")
    jobs.drain()
    assert (outcomes(cib), outcomes(other)) == ({}, OUTCOMES)


def test_a_recording_with_only_positions_is_cut_once_the_antennas_are_measured(cast, vehicle):
    def as_positions(times, columns):
        """The lane runs east along the equator, where a radian is 6,378,137 m."""
        columns["sv_longitude"] = 0.5 - (columns.pop("range") + 2.35 + 1.6) / 6_378_137
        columns["pov_longitude"] = 0.5 + 0 * times
        columns["sv_latitude"], columns["pov_latitude"] = columns["lateral_offset"] / 6_335_439, 0 * times

    target = cast.lab.targets.create(name="Soft car", pov_rear_m=1.6)
    test = cast.test(vehicle, "cib", target=target)
    files = TrackDay(run(STOPPED), run(STOPPED, seed=1, **HITS)).files(STOPPED, STOPPED, edit=as_positions)
    cast.drop(test, files, continuous=True)
    assert "from the SV's antenna forward to its front" in test.runs.get().error
    vehicle.sv_front_m = 2.35
    save_vehicle(cast.engineer, vehicle)
    jobs.drain()
    assert outcomes(test) == {1: "pass", 2: "fail"}
