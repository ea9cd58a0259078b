import pytest
from django.urls import reverse

from analysis.simulator.whole_test import zipped
from runs import jobs
from runs.models import Job, Recording
from tests.api.calls import Api
from tests.forms import fill, form_at
from tests.lab import DAY, NEXT_DAY, as_uploads, body_of, day, fresh, outcomes, run, text_of

STOPPED = "fcw-stopped"
COMMAND = ",brake_mode,brake_stroke [in],brake_force [lbf]"


def resolve(cast, upload, choice):
    cast.client().post(f"/uploads/{upload.pk}/resolve/", {"choice": choice})
    jobs.drain()
    return fresh(upload)


def test_a_day_dropped_in_the_browser_is_acknowledged_then_analyzed(cast, fcw):
    files = day(run(1, STOPPED), run(2, STOPPED, warn_ttc=1.95), run(3, STOPPED, "sv_speed"))
    data = {"date": DAY, "uploads": as_uploads({"day.zip": zipped(files)})}
    assert cast.client().post(f"/tests/{fcw.pk}/upload/", data, HTTP_ACCEPT="application/json").status_code == 201
    assert "is being unpacked" in cast.page(fcw) and Job.objects.get().state == "queued"
    jobs.drain()
    assert outcomes(fcw) == {1: "pass", 2: "fail", 3: "invalid"}
    assert "5 more valid runs" in cast.page(fcw) and "SIMULATED" in cast.page(fcw)
    assert fresh(fcw).frequencies["sound"].hz == pytest.approx(2122, abs=5)


def test_a_broken_file_names_its_place_and_cause_while_the_others_go_on(cast, fcw):
    files = day(run(1, STOPPED), run(2, STOPPED))
    lines = files["run-002.csv"].split(b"\n")
    lines[40] = lines[40].replace(b",", b",oops", 1)
    files["run-002.csv"] = b"\n".join(lines)
    cast.drop(fcw, files)
    assert outcomes(fcw) == {1: "pass", 2: "error"}
    shown = cast.page(fcw.runs.get(number=2))
    assert "run-002.csv, line 41" in shown and "is not a number" in shown
    kept = Recording.objects.get(name="run-002.csv")
    assert body_of(cast.client().get(f"/recordings/{kept.pk}/")) == files["run-002.csv"]

    assert cast.drop(fcw, day(run(2, STOPPED, seed=12), sheet=False)).state == "held", "its good WAV would go too"
    mended = cast.drop(fcw, day(run(2, STOPPED), sheet=False))
    assert mended.messages == ["Recordings of run 2 were replaced. The old ones are kept."]
    assert outcomes(fcw) == {1: "pass", 2: "pass"}


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"day.zip": b"PK not a zip"}, "day.zip"),
        ({"notes.docx": b"\x00\x01"}, "No runs were found"),
        ({"runs.csv": b"run,scenario\n1,cib-stopped-25\n"}, "scenario of CIB, but this test is FCW"),
        ({"runs.csv": b"run,scenario\n1,fcw-stopped\n1,fcw-slower\n"}, "line 3"),
    ],
)
def test_an_upload_that_cannot_be_used_says_why_and_is_kept(cast, fcw, files, cause):
    upload = cast.drop(fcw, files)
    assert upload.state == "refused" and cause in cast.page(fcw) and not fcw.runs.exists()
    assert body_of(cast.client().get(f"/uploaded-files/{upload.files.get().pk}/")) == next(iter(files.values()))


def test_files_that_come_one_by_one_pair_up_by_run_number(cast, fcw):
    files = day(run(7, STOPPED))
    for name in ("run-007.wav", "runs.csv", "run-007.csv"):
        cast.drop(fcw, {name: files[name]})
    assert outcomes(fcw) == {7: "pass"}
    assert "Run 7 ✓ Pass TTC at the alert was 2.70 s" in cast.page(fcw)


def test_one_run_whose_files_have_no_number_gets_the_next(cast, fcw):
    cast.drop(fcw, day(run(4, STOPPED)))
    files = run(1, STOPPED)[2]
    cast.drop(fcw, {"logger.csv": files["run-001.csv"], "mic.wav": files["run-001.wav"]})
    assert len(fcw.runs.get(number=5).current_recordings) == 2


def test_without_a_run_sheet_the_scenarios_are_suggested_and_confirmed_in_one_step(cast, cib):
    scenarios = ["static", "cib-slower-25-10", "cib-decelerating-35", "cib-plate-45"]
    cast.drop(cib, day(*(run(number, each) for number, each in enumerate(scenarios, 1)), sheet=False))
    assert set(cib.runs.values_list("state", flat=True)) == {"needs_scenario"}
    assert "Review 4 runs" in cast.page("/")
    cast.client().post(f"/tests/{cib.pk}/scenarios/", form_at(cast.client(), cib.get_absolute_url()))
    jobs.drain()
    assert list(cib.runs.values_list("scenario", flat=True)) == scenarios
    assert outcomes(cib) == {1: "valid", 2: "pass", 3: "pass", 4: "pass"}


@pytest.mark.parametrize("date", [DAY, NEXT_DAY])
def test_the_same_day_dropped_twice_does_not_count_twice(cast, fcw, date):
    files = day(run(1, STOPPED), run(2, STOPPED))
    cast.drop(fcw, files)
    assert cast.drop(fcw, files, date).messages == ["The files of runs 1–2 were here already."]
    assert (fcw.runs.count(), Recording.objects.count()) == (2, 4)


def test_one_file_under_two_numbers_gives_a_warning_and_both_are_analyzed(cast, fcw):
    upload = cast.drop(fcw, day(run(1, STOPPED), run(2, STOPPED, seed=1)))
    assert "run-002.csv (run 2) is identical to run-001.csv (run 1)." in upload.messages
    assert outcomes(fcw) == {1: "pass", 2: "pass"}


def test_a_second_day_that_starts_again_at_1_is_renumbered_also_run_by_run(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED), run(2, STOPPED)))
    upload = cast.drop(fcw, day(run(2, STOPPED, seed=12, warn_ttc=1.95)), NEXT_DAY)
    assert upload.messages == ["The uploaded run 2 became run 4 of the test."]
    cast.drop(fcw, day(run(1, STOPPED, "lateral", seed=11)), NEXT_DAY)
    assert outcomes(fcw) == {1: "pass", 2: "pass", 3: "invalid", 4: "fail"}


def test_a_second_day_that_carries_on_counting_keeps_its_numbers(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    cast.drop(fcw, day(run(5, STOPPED)), NEXT_DAY)
    assert list(outcomes(fcw)) == [1, 5]


def test_a_late_run_of_the_first_day_does_not_land_on_one_of_the_second(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    cast.drop(fcw, day(run(1, STOPPED, seed=11)), NEXT_DAY)
    upload = cast.drop(fcw, day(run(2, STOPPED, "lateral")))
    assert outcomes(fcw) == {1: "pass", 2: "pass", 3: "invalid"}
    assert "numbered after those of a later day" in upload.messages[1]


@pytest.mark.parametrize(
    ("choice", "after", "replaced"),
    [("replace", {1: "fail"}, 2), ("renumber", {1: "pass", 2: "fail"}, 0), ("discard", {1: "pass"}, 0)],
)
def test_other_files_for_a_judged_run_wait_for_an_engineer(cast, fcw, choice, after, replaced):
    cast.drop(fcw, day(run(1, STOPPED)))
    held = cast.drop(fcw, day(run(1, STOPPED, seed=11, warn_ttc=1.95)))
    assert held.state == "held" and outcomes(fcw) == {1: "pass"} and "Resolve an upload" in cast.page("/")
    resolve(cast, held, choice)
    assert outcomes(fcw) == after
    assert Recording.objects.exclude(replaced_at=None).count() == replaced


def test_replacing_a_recording_undoes_the_decisions_about_the_old_one(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    decision = cast.decide(fcw, 1, "void")
    cast.drop(fcw, day(run(1, STOPPED, seed=11)), on_clash="replace")
    assert outcomes(fcw) == {1: "pass"} and fresh(decision).undone_because == "Its recording was replaced."
    assert fcw.runs.get().results.count() == 2


def test_a_bad_row_of_the_run_sheet_is_that_runs_error_and_can_be_mended_on_its_page(cast, fcw):
    files = day(run(1, STOPPED), run(2, STOPPED)) | {"runs.csv": b"run,scenario\n1,fcw-stopped\n2,fcw-stoped\n"}
    cast.drop(fcw, files)
    assert outcomes(fcw) == {1: "pass", 2: "error"} and "there is no scenario 'fcw-stoped'" in cast.page(fcw)
    fill(cast.client(), f"/runs/{fcw.runs.get(number=2).pk}/edit/", scenario=STOPPED)
    jobs.drain()
    assert outcomes(fcw) == {1: "pass", 2: "pass"}


def test_a_command_in_the_wrong_unit_is_that_runs_error(cast, dbs):
    cast.drop(dbs, day(run(1, "dbs-stopped-25"), columns=",brake_mode,brake_stroke [in]", cells=",displacement,75"))
    assert outcomes(dbs) == {1: "error"} and "Commanded stroke: This must be from" in cast.page(dbs)


def test_an_upload_without_files_is_refused(cast, fcw):
    response = cast.client().post(f"/tests/{fcw.pk}/upload/", {"date": DAY}, follow=True)
    assert "Files: This field is required." in text_of(response) and not fcw.uploads.exists()


def test_a_watching_page_is_sent_again_only_when_something_changed(cast, fcw):
    def poll(stamp):
        return cast.client().get(f"/tests/{fcw.pk}/?seen={stamp}", HTTP_HX_REQUEST="true", HTTP_HX_TARGET="live")

    stamp = poll("").context["stamp"]
    assert poll(stamp).status_code == 204
    cast.drop(fcw, day(run(1, STOPPED)))
    assert "Pass" in text_of(poll(stamp))


def test_a_day_dropped_again_with_more_files_and_another_date_does_not_count_twice(cast, fcw):
    files = day(run(1, STOPPED), run(2, STOPPED))
    cast.drop(fcw, {name: data for name, data in files.items() if not name.endswith(".wav")})
    cast.drop(fcw, files, NEXT_DAY)
    assert (fcw.runs.count(), Recording.objects.count()) == (2, 4)


def test_a_replaced_recording_does_not_come_back_as_another_run(cast, fcw):
    first = day(run(1, STOPPED, warn_ttc=1.95))
    cast.drop(fcw, first)
    cast.drop(fcw, day(run(1, STOPPED, seed=11)), on_clash="replace")
    held = cast.drop(fcw, first, NEXT_DAY)
    assert held.state == "held" and outcomes(fcw) == {1: "pass"}
    resolve(cast, held, "replace")
    assert outcomes(fcw) == {1: "fail"}


def test_good_files_of_a_run_in_error_are_not_replaced_unasked(cast, dbs):
    cast.drop(dbs, day(run(1, "dbs-stopped-25")))
    assert outcomes(dbs) == {1: "error"}, "it has no command yet"
    assert cast.drop(dbs, day(run(1, "dbs-stopped-25", seed=11))).state == "held"


def test_the_same_sheet_again_undoes_no_edit_but_a_changed_cell_counts(cast, dbs):
    def dropped(force):
        cast.drop(dbs, day(run(1, "dbs-stopped-25"), columns=COMMAND, cells=f",hybrid,3,{force}"))
        return outcomes(dbs)[1]

    assert dropped(12) == "invalid"
    fill(cast.client(), f"/runs/{dbs.runs.get().pk}/edit/", brake_force_n=9.5)
    assert (dropped(12), dropped(13)) == ("pass", "invalid")


def test_a_sheets_error_outlasts_an_edit_of_the_notes(cast, dbs):
    fill(cast.client(), f"/tests/{dbs.pk}/brakes/", brake_mode="hybrid", brake_stroke_m=3, brake_force_n=9.5)
    cast.drop(dbs, day(run(1, "dbs-stopped-25"), columns=COMMAND, cells=",hybrid,3,12..0"))
    for change, outcome in (({"notes": "Ask the driver"}, "error"), ({"reason": "It was the accepted one"}, "pass")):
        fill(cast.client(), f"/runs/{dbs.runs.get().pk}/edit/", **change)
        jobs.drain()
        assert outcomes(dbs) == {1: outcome}


def test_one_sheet_for_the_whole_test_may_come_with_each_day(cast, fcw):
    first, second = (run(1, STOPPED), run(2, STOPPED)), (run(3, STOPPED), run(4, STOPPED))
    cast.drop(fcw, day(*first))
    cast.drop(fcw, day(*second) | {"runs.csv": day(*first, *second)["runs.csv"]}, NEXT_DAY)
    assert outcomes(fcw) == dict.fromkeys((1, 2, 3, 4), "pass")


def test_a_refused_upload_stays_in_sight_until_it_is_dismissed(cast, fcw):
    refused = cast.drop(fcw, {"run-1.zip": zipped(day(run(1, STOPPED)))[:-200]})
    cast.drop(fcw, day(run(2, STOPPED)))
    assert "was not used" in cast.page(fcw) and "Resolve an upload" in cast.page("/")
    assert f"{refused} could not be used" in cast.page(f"/tests/{fcw.pk}/report/")
    assert "cut short" in resolve(cast, refused, "discard").messages[0]
    assert "was not used" not in cast.page(fcw) and "Resolve an upload" not in cast.page("/")


def test_a_test_is_not_decided_while_a_run_waits_for_its_scenario(cast, cib):
    cast.import_log(cib)
    assert fresh(cib).verdict == "pass" and "Test ✓ Pass" in cast.page(cib)
    cast.drop(cib, day(run(99, "cib-stopped-25"), sheet=False))
    assert fresh(cib).verdict == "incomplete" and "Test ✓ Pass" not in cast.page(cib)


@pytest.mark.parametrize("year", [26, 1989, 2101, 9999])
def test_a_test_day_in_an_absurd_year_is_refused(cast, fcw, year):
    client, date = cast.client(), DAY.replace(year=year).isoformat()
    message = f"The year {year} is probably a typing mistake. Enter one from 1990 to 2100."
    assert message in text_of(fill(client, f"/tests/{fcw.pk}/days/new/", date=date))
    dropped = {"date": date, "uploads": as_uploads({"run-001.csv": b"time"})}
    assert message in text_of(client.post(f"/tests/{fcw.pk}/upload/", dropped, follow=True))
    assert message in str(Api(cast.engineer).send("POST", "days/", 400, test=fcw.pk, date=date))
    Api(cast.engineer).send("POST", "days/", 400, test=fcw.pk)
    assert not fcw.days.exists() and not fcw.uploads.exists()


def test_a_day_that_was_stored_with_an_absurd_year_can_be_edited_and_corrected(cast, fcw):
    stored = fcw.days.create(date=DAY.replace(year=2206))
    client, url = cast.client(), reverse("day-edit", args=[stored.pk])
    assert fill(client, url, all_confirmed="on").status_code == 302
    assert "probably a typing mistake" in text_of(fill(client, url, date="2260-03-02"))
    fill(client, url, date=DAY)
    assert fresh(stored).date == DAY
