import json
import re

import pytest

from analysis.readers.inspection import inspect
from programs import files
from runs import jobs
from runs.inputs import stored_source
from runs.models import ChannelMap, Recording
from runs.scores import score_of
from runs.services import uploads
from tests.analysis.helpers import ROOT, command, strict_json
from tests.analysis.readers.writers import WRITERS, small_run, written
from tests.forms import fill, form_at
from tests.lab import DAY, NEXT_DAY, as_uploads, body_of, day, fresh, outcomes, run, text_of

STOPPED = "fcw-stopped"
THEIRS = {b"sv_speed [mph]": b"Vehicle Speed", b"sv_ax": b"Accel X", b"sv_yaw_rate": b"Yaw Rate", b"range": b"Dist"}
THEIRS |= {b"sv_lateral": b"L1", b"pov_": b"T_", b"alert_light": b"Light Sensor"}
CHOSEN = {"name": "Rig", "sv_speed-unit": "mph", "sv_ax-column": "Accel X", "range-column": "Dist"}


def from_a_logger(*runs):
    files = day(*runs)
    for name in (name for name in files if name.startswith("run-") and name.endswith(".csv")):
        for ours, theirs in THEIRS.items():
            files[name] = files[name].replace(ours, theirs)
    return files


def map_page(test, number=1):
    return f"/recordings/{Recording.objects.get(run__test=test, run__number=number, kind='table').pk}/map/"


def save(cast, test, **changes):
    response = fill(cast.client(), map_page(test), **changes)
    jobs.drain()
    return response


@pytest.mark.slow
def test_runs_wait_for_a_map_go_on_once_it_is_saved_and_later_files_need_none(cast, vehicle, fcw, tmp_path, capsys):
    files, other = from_a_logger(run(1, STOPPED), run(2, STOPPED, warn_ttc=1.95)), cast.test(vehicle, "fcw")
    cast.drop(fcw, files)
    cast.drop(other, from_a_logger(run(1, STOPPED, seed=5)))
    assert "2 runs need a channel map" in cast.page(fcw) and fresh(fcw).runs_needing_attention == 2
    suggested = form_at(cast.client(), map_page(fcw))
    assert (suggested["sv_speed-column"], suggested["sv_speed-unit"]) == (["Vehicle Speed"], [""]), "no unit is guessed"
    assert "Dist ft" in cast.page(map_page(fcw))

    assert (
        "was not saved" in text_of(save(cast, fcw, **CHOSEN | {"sv_speed-unit": ""}))
        and not ChannelMap.objects.exists()
    )
    assert save(cast, fcw, **CHOSEN).status_code == 302
    assert (outcomes(fcw), outcomes(other)) == ({1: "pass", 2: "fail"}, {1: "pass"})
    cast.drop(fcw, from_a_logger(run(3, STOPPED)), NEXT_DAY)
    assert outcomes(fcw)[3] == "pass"

    (folder := tmp_path / "day").mkdir()
    for name, data in files.items():
        (folder / name).write_bytes(data)
    (tmp_path / "rig.json").write_bytes(body_of(cast.client().get(ChannelMap.objects.get().get_absolute_url())))
    printed = strict_json(command(capsys, "analyze", folder, "--map", tmp_path / "rig.json", "--json")[1])
    assert printed["runs"][0]["metrics"] == pytest.approx(score_of(fcw).run(1).metrics)


@pytest.mark.parametrize("format", WRITERS)
def test_every_format_is_read_from_storage_as_it_is_from_a_folder(cast, format):
    source = written(format, small_run())
    stored = stored_source(source.name, files.store(source.read()).pk)
    assert inspect(stored) == inspect(source)


@pytest.mark.slow
def test_a_wrong_unit_is_caught_and_the_next_revision_changes_only_its_own_test(cast, vehicle, fcw):
    other = cast.test(vehicle, "fcw")
    for test in (fcw, other):
        cast.drop(test, from_a_logger(run(1, STOPPED)))
    save(cast, fcw, **CHOSEN | {"sv_speed-unit": "km/h"})
    assert outcomes(fcw)[1] != "pass" and "km/h" in cast.page(fcw.runs.get())
    save(cast, fcw, **{"sv_speed-unit": "mph"})
    assert outcomes(fcw) == {1: "pass"} and outcomes(other) != {1: "pass"}
    assert list(ChannelMap.objects.values_list("revision", "current")) == [(2, True), (1, False)]
    save(cast, other)
    assert outcomes(other) == {1: "pass"} and ChannelMap.objects.count() == 2


def test_one_files_offset_moves_only_that_file(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, light_lag_s=None), run(2, STOPPED, light_lag_s=None)))
    before = [each.metrics["alert_time_s"] for each in score_of(fcw).runs]
    fill(cast.client(), f"/recordings/{Recording.objects.get(name='run-001.wav').pk}/map/", name="Late", offset_s=0.25)
    jobs.drain()
    assert [each.metrics["alert_time_s"] for each in score_of(fcw).runs] == pytest.approx(
        [before[0] + 0.25, before[1]], abs=0.002
    )
    assert not ChannelMap.objects.exists()


def test_two_loggers_with_the_same_columns_are_told_apart_by_name(cast, fcw):
    def logged(speed):
        return f"Time (s),Velocity (m/s),Other\n0,{speed},0\n1,{speed},0\n2,{speed},0\n".encode()

    cast.drop(fcw, {"run-1-sv.csv": logged(20), "run-1-pov.csv": logged(9)})
    for name, channel in (("-sv", "sv_speed"), ("-pov", "pov_speed")):
        columns = {"sv_speed-column": "", f"{channel}-column": "Velocity"}
        fill(
            cast.client(),
            f"/recordings/{Recording.objects.get(name__contains=name).pk}/map/",
            name=name,
            name_contains=name,
            **columns,
        )
    jobs.drain()
    traces = cast.client().get(fcw.runs.get().get_absolute_url()).context["figure"]["data"]
    assert {trace["name"]: round(trace["y"][0]) for trace in traces if "name" in trace} == {
        "SV speed": 45,
        "POV speed": 20,
    }


@pytest.mark.slow
def test_the_map_is_in_the_evidence_and_verifies(cast, fcw, tmp_path, capsys):
    cast.drop(fcw, from_a_logger(run(1, STOPPED)))
    save(cast, fcw, **CHOSEN)
    report = cast.approved(fresh(fcw))
    (tmp_path / "bundle.zip").write_bytes(body_of(cast.client().get(f"/reports/{report.pk}/bundle.zip")))
    assert b"channel-maps/" in (tmp_path / "bundle.zip").read_bytes()
    assert command(capsys, "verify", tmp_path / "bundle.zip")[0] == 0


def test_a_real_track_recording_is_mapped_and_plotted_and_told_what_it_lacks(cast, fcw):
    real = ROOT.parent / "shared/real-files/csv/handling_part45.csv"
    if not real.exists():
        pytest.skip("The public track recording is not beside the checkout.")
    cast.drop(fcw, {real.name: real.read_bytes()})
    columns = {"sv_speed": ("Speed10", "m/s"), "pov_speed": ("Speed9", "m/s"), "range": ("IVS9", "m")}
    chosen = {
        f"{name}-{part}": value
        for name, pair in columns.items()
        for part, value in zip(("column", "unit"), pair, strict=True)
    }
    assert fill(cast.client(), map_page(fcw, 45), name="OpenACC", **chosen).status_code == 302
    jobs.drain()
    response = cast.client().get(fcw.runs.get().get_absolute_url())
    assert "1.195 s" in json.dumps(response.context["figure"])
    assert (
        "also needs Lateral offset (lateral_offset), SV yaw rate (sv_yaw_rate), SV acceleration (sv_ax), an alert"
        in text_of(response)
    )


def test_an_upload_over_the_limit_is_refused_unread(cast, fcw):
    response = cast.client().post(f"/tests/{fcw.pk}/upload/", {"date": DAY}, CONTENT_LENGTH=str(5 * 2**30))
    assert response.status_code == 413 and "cannot be larger than 4 GB" in response.json()["error"]["message"]


def test_a_correction_to_a_plain_file_is_its_own_and_is_pointed_out(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    save(cast, fcw, name="Antenna", **{"range-offset": 0.5})
    assert not ChannelMap.objects.exists()
    assert "Read with a channel map that applies Range (range) +0.5" in cast.page(f"/tests/{fcw.pk}/report/")


def test_a_map_reaches_files_that_were_filed_but_not_yet_read(cast, vehicle, fcw):
    other = cast.test(vehicle, "fcw")
    cast.drop(fcw, from_a_logger(run(1, STOPPED)))
    uploads.upload(cast.engineer, other, DAY, as_uploads(from_a_logger(run(1, STOPPED, seed=5))))
    jobs.perform(jobs.claim())
    save(cast, fcw, **CHOSEN)
    assert outcomes(other) == {1: "pass"}


def test_two_people_cannot_overwrite_each_others_map(cast, fcw):
    cast.drop(fcw, from_a_logger(run(1, STOPPED)))
    save(cast, fcw, **CHOSEN)
    opened = form_at(cast.client(cast.manager), map_page(fcw))
    save(cast, fcw, **{"range-offset": 0.5})
    assert "Someone else saved" in text_of(cast.client(cast.manager).post(map_page(fcw), opened))
    assert ChannelMap.objects.get(current=True).rules.channels["range"].offset == 0.5


@pytest.mark.parametrize("only_this_file", [["on"], []])
def test_nor_a_map_that_is_for_one_file(cast, fcw, only_this_file):
    cast.drop(fcw, day(run(1, STOPPED)))
    recording, client = Recording.objects.get(kind="table"), cast.client(cast.manager)
    opened = form_at(client, map_page(fcw)) | {"name": "Mine", "only_this_file": only_this_file}
    save(cast, fcw, name="Late", offset_s=0.25)
    assert "Someone else mapped" in text_of(client.post(map_page(fcw), opened))
    assert fresh(recording).rules.offset_s == 0.25
    assert save(cast, fcw, offset_s=0.5).status_code == 302 and fresh(recording).rules.offset_s == 0.5


def test_a_loggers_codes_are_neither_suggested_nor_saved_for_a_column_of_words(cast, fcw):
    files = from_a_logger(run(1, STOPPED))
    files["run-001.csv"] = files["run-001.csv"].replace(b"gps_fix", b"Position mode")
    cast.drop(fcw, files)
    drafted = form_at(cast.client(), map_page(fcw) + "?preset=oxts")
    assert (drafted["gps_fix-column"], drafted["rtk_fixed"]) == (["Position mode"], [""])
    chosen = CHOSEN | {"gps_fix-column": "Position mode"}
    assert "holds words such as “RTK fixed”, not codes" in text_of(save(cast, fcw, **chosen, rtk_fixed="6, 16"))
    assert (save(cast, fcw, **chosen).status_code, outcomes(fcw)) == (302, {1: "pass"})


def test_the_form_marks_what_the_test_needs_and_says_what_is_missing_before_it_saves(cast, fcw):
    cast.drop(fcw, from_a_logger(run(1, STOPPED)))
    page = cast.page(map_page(fcw))
    assert "SV speed ✓ Needed" in page and "Range Needed" in page and "Auditory alert ✓ In another file" in page
    assert "Range, for every scored series." in page and "POV acceleration, for “Decelerating POV”." in page
    assert "Brake pedal travel Needed" not in page

    positions = {f"{name}-column": "x" for name in ("sv_latitude", "sv_longitude", "pov_latitude", "pov_longitude")}
    live = text_of(cast.client().get(map_page(fcw), positions, headers={"HX-Request": "true"}))
    assert "Range, for" not in live and "Lateral offset, for" not in live and "SV speed, for" in live

    warned = save(cast, fcw, **CHOSEN, **{"sv_yaw_rate-column": ""})
    assert "would lack this: SV yaw rate, for every scored series" in text_of(warned)
    assert not ChannelMap.objects.exists()
    known = re.search(r'name="known_missing" value="([^"]*)"', warned.content.decode())[1]
    assert save(cast, fcw, **CHOSEN, **{"sv_yaw_rate-column": "", "known_missing": known}).status_code == 302
