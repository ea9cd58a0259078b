"""Approved reports after an upgrade: they stay as they are, and `headway recheck` lists what would now differ."""

import io
import json
from importlib import import_module
from pathlib import Path

import pytest
import soundfile
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from analysis.readers.days.pairing import NOT_READ
from analysis.records.verify import verify
from programs import files
from reports import services as reports
from runs import jobs
from runs.models import Recording, Upload
from runs.pipeline import catch_up, refresh
from runs.scores import update
from tests.lab import day, fresh, outcomes, run

STOPPED = "fcw-stopped"


def recheck(*words):
    out, status = io.StringIO(), 0
    try:
        call_command("recheck", *words, stdout=out)
    except CommandError as error:
        status = error.returncode
    except SystemExit as stop:
        status = stop.code
    return status, out.getvalue()


def differences():
    (report,) = json.loads(recheck("--json")[1])["reports"]
    return [(each["level"], each["subject"], each["approved"], each["now"]) for each in report["differences"]]


def as_an_older_analysis_gave(test, number, **metrics):
    result = test.runs.get(number=number).result
    update(result, data=result.data | {"metrics": result.data["metrics"] | metrics})
    refresh(test.pk)


def as_the_first_release_left_out(upload, name, data):
    upload.files.create(name=name, file=files.store(data))
    Upload.objects.filter(pk=upload.pk).update(effects=None, messages=[f"{name}{NOT_READ}"])


def migrate():
    import_module("runs.migrations.0003_note_files_left_out").note_files_left_out(apps, None)


def mp3(wav):
    out = io.BytesIO()
    soundfile.write(out, *soundfile.read(io.BytesIO(wav)), format="MP3")
    return out.getvalue()


@pytest.mark.slow
def test_a_report_whose_verdicts_stand_gives_status_0(cast):
    report = cast.approved(cast.ready_test())
    status, out = recheck(report.test.report_number)
    assert status == 0 and "Every verdict is the same." in out
    assert recheck("No such report")[0] == 2


@pytest.mark.slow
def test_every_verdict_that_would_differ_is_listed_and_nothing_is_written(cast, fcw):
    cast.drop(fcw, day(*(run(number, STOPPED, warn_ttc=1.95) for number in (1, 2, 3))))
    as_an_older_analysis_gave(fcw, 2, ttcw_s=2.7, fcw_ttc_s=2.7)
    cast.approved(fresh(fcw))
    with CaptureQueriesContext(connection) as queries:
        status, out = recheck()
    assert status == 1 and "Run 2 pass fail TTC at the alert was 1.9" in " ".join(out.split())
    assert [each["sql"] for each in queries if not each["sql"].lstrip().startswith("SELECT")] == []
    assert differences() == [
        ("test", None, "incomplete", "fail"),
        ("series", STOPPED, "incomplete", "fail"),
        ("run", 2, "pass", "fail"),
    ]
    assert outcomes(fcw)[2] == "pass"


@pytest.mark.slow
def test_files_that_the_first_release_left_out_count_in_the_recheck_and_in_a_new_revision(cast, fcw):
    dropped = day(run(1, STOPPED), run(2, STOPPED))
    sounds = {number: dropped.pop(f"run-00{number}.wav") for number in (1, 2)}
    uploads = [cast.drop(fcw, {"runs.csv": dropped["runs.csv"], name: dropped[name]}) for name in sorted(dropped)[:2]]
    as_an_older_analysis_gave(fcw, 1, ttcw_s=1.9, fcw_ttc_s=1.9)
    report = cast.approved(fresh(fcw))
    as_the_first_release_left_out(uploads[0], "run-001.mp3", mp3(sounds[1]))
    as_the_first_release_left_out(uploads[1], "run-002.m4a", bytes(range(256)))
    migrate()
    catch_up()
    jobs.drain()
    assert outcomes(fcw) == {1: "fail", 2: "pass"} and Recording.objects.count() == 2
    expected = [("run", 1, "fail", "pass"), ("run", 2, "pass", "held")]
    assert differences() == expected

    reports.start_report(cast.engineer, fcw, "Its sound was left out")
    assert "has unused files that Headway has not checked" in cast.page(f"/tests/{fcw.pk}/report/")
    jobs.drain()
    assert outcomes(fcw) == {1: "pass", 2: "error"} and len(fcw.runs.get(number=1).current_recordings) == 2
    assert differences() == expected and fresh(report).state == "approved"


@pytest.mark.slow
def test_a_doubt_that_nobody_has_confirmed_is_listed_as_held(cast, fcw):
    dropped = day(run(1, STOPPED, warn_ttc=1.95), run(2, STOPPED))
    del dropped["run-001.wav"]
    cast.drop(fcw, dropped)
    result = fcw.runs.get(number=1).result
    update(result, data=result.data | {"flags": []})  # As an older analysis gave it.
    report = cast.approved(fresh(fcw))
    assert differences() == [("run", 1, "fail", "held")]
    (difference,) = verify(Path(default_storage.path(report.bundle.path))).differences
    assert difference.startswith("Run 1 would now be held for an engineer to confirm.") and "sound" in difference


@pytest.mark.slow
def test_recordings_that_another_test_uses_are_listed(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    cast.approved(fresh(fcw))
    cast.drop(cast.test(cast.vehicle(model="Coyote"), "fcw"), day(run(1, STOPPED)))
    assert differences() == [("run", 1, "pass", "held")]


@pytest.mark.parametrize("lost", ["snapshot", "log"])
@pytest.mark.slow
def test_a_lost_file_is_never_taken_for_agreement(cast, lost):
    report = cast.approved(cast.ready_test())
    default_storage.delete((report.snapshot if lost == "snapshot" else report.test.uploads.get().files.get().file).path)
    status, out = recheck()
    assert status == 3 and "It could not be checked" in out
