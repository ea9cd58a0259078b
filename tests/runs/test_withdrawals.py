"""Withdrawing an upload, and moving it to the right test."""

import pytest
from django.core.exceptions import PermissionDenied

from programs.errors import Refused
from programs.models import AuditEntry, Membership, Role
from reports.gathering import gather
from reports.models import Report
from runs import jobs
from runs.models import Recording, Result, Test, Upload
from runs.services import tests, uploads
from runs.services.runs import confirm_scenarios
from runs.services.withdrawals import move_upload, withdraw_upload
from tests.api.calls import Api
from tests.forms import fill
from tests.lab import DAY, LOGS, NEXT_DAY, PUBLISHED, as_uploads, day, fresh, outcomes, run, text_of
from vehicles.models import Vehicle
from vehicles.services import save_vehicle

STOPPED = "fcw-stopped"
FAILING = {"warn_ttc": 1.95}


def withdraw(cast, upload):
    withdraw_upload(cast.engineer, upload, "Wrong vehicle")
    jobs.drain()


@pytest.fixture
def other(cast):
    return cast.test(cast.vehicle(model="Coyote"), "fcw")


def test_a_withdrawn_upload_frees_its_numbers_is_kept_and_is_printed_in_the_report(cast, fcw):
    wrong = cast.drop(fcw, day(run(1, STOPPED), run(2, STOPPED, **FAILING)))
    first, kept = fcw.runs.get(number=1), (Recording.objects.count(), Result.objects.count())
    assert "This takes runs 1–2 out of the FCW test" in cast.page(f"/uploads/{wrong.pk}/withdraw/")
    fill(cast.client(), f"/uploads/{wrong.pk}/withdraw/", reason="Wrong vehicle")
    assert outcomes(fcw) == {} and fcw.series.get(key=STOPPED).counted == []
    assert (Recording.objects.count(), Result.objects.count()) == kept
    assert "was withdrawn" in cast.page(first) and "run-001.csv" in cast.page(first)
    assert cast.client(cast.outsider).get(first.get_absolute_url()).status_code == 404
    assert AuditEntry.objects.get(action="withdrew", object_type="upload").reason == "Wrong vehicle"

    assert cast.drop(fcw, day(run(1, STOPPED, seed=11, **FAILING), run(2, STOPPED, seed=12))).messages == []
    assert outcomes(fcw) == {1: "fail", 2: "pass"}
    (printed,) = gather(Report(test=fresh(fcw)))[0].decisions
    assert printed.what == "Withdrawn. This removed runs 1–2 from the test. Before that, run 2 had failed"
    assert printed.reason == "Wrong vehicle"
    refused = fill(cast.client(), f"/runs/{fcw.runs.get(number=1).pk}/edit/", number=2, reason="A slip")
    assert "Another run has that number." in text_of(refused)


def test_the_api_withdraws_and_lists_withdrawn_runs_only_on_request(cast, fcw):
    wrong, api = cast.drop(fcw, day(run(1, STOPPED))), Api(cast.engineer)
    pk = fcw.runs.get().pk
    api.send("POST", f"uploads/{wrong.pk}/withdraw/", 400, reason=" ")
    shown = api.send("POST", f"uploads/{wrong.pk}/withdraw/", 200, reason="Wrong vehicle")
    assert (shown["state"], shown["withdrawn_because"], shown["moved"]) == ("withdrawn", "Wrong vehicle", False)
    api.send("POST", f"uploads/{wrong.pk}/withdraw/", 409, reason="Again")
    assert api.get("runs/")["results"] == [] and api.get(f"runs/{pk}/")["verdict"] is None
    for query in ("state=withdrawn", "changed_since=2020-01-01T00:00:00Z"):
        assert [(each["id"], each["state"]) for each in api.get(f"runs/?{query}")["results"]] == [(pk, "withdrawn")]
        assert Api(cast.outsider).get(f"runs/?{query}")["results"] == []
    api.send("POST", "decisions/", 400, run=pk, kind="void", reason="x")
    api.send("PATCH", f"runs/{pk}/", 404, version=1, notes="x")


@pytest.mark.parametrize("effects_were_kept", [True, False])
def test_the_recordings_that_it_replaced_are_used_again(cast, fcw, effects_were_kept):
    cast.drop(fcw, day(run(1, STOPPED, **FAILING)))
    wrong = cast.drop(fcw, day(run(1, STOPPED, seed=11), run(2, STOPPED)), on_clash="replace")
    if not effects_were_kept:  # As the first release stored it.
        Upload.objects.update(effects=None)
    withdraw(cast, wrong)
    assert outcomes(fcw) == {1: "fail"}


def test_a_runs_scenario_and_decisions_come_back_with_its_recordings(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    cast.decide(fcw, 1, "void", "A deer")
    wrong = cast.drop(fcw, day(run(1, "fcw-slower", seed=11)), on_clash="replace")
    cast.decide(fcw, 1, "onset", alert="sound", onset_s=1.0)
    withdraw(cast, wrong)
    restored = fcw.runs.get()
    assert (outcomes(fcw), restored.scenario) == ({1: "voided"}, STOPPED)
    assert [each.ruling.reason for each in restored.decisions.all() if each.in_force] == ["A deer"]


def test_two_replacements_can_be_withdrawn_in_either_order(cast, fcw):
    first = cast.drop(fcw, day(run(1, STOPPED, **FAILING)))
    second = cast.drop(fcw, day(run(1, STOPPED, "lateral", seed=11)), on_clash="replace")
    third = cast.drop(fcw, day(run(1, STOPPED, seed=12)), on_clash="replace")
    for upload, left in ((second, {1: "pass"}), (third, {1: "fail"}), (first, {})):
        withdraw(cast, upload)
        assert outcomes(fcw) == left


def test_a_run_that_another_upload_listed_stays_and_takes_the_right_files(cast, fcw):
    files = day(run(1, STOPPED))
    cast.drop(fcw, {"runs.csv": files.pop("runs.csv")})
    withdraw(cast, cast.drop(fcw, files))
    assert fcw.runs.get().error == "the run has no recording"
    cast.drop(fcw, day(run(1, STOPPED, seed=11, **FAILING), sheet=False))
    assert outcomes(fcw) == {1: "fail"}


def test_runs_that_were_added_as_new_leave_the_days_numbering_as_it_was(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    withdraw(cast, cast.drop(fcw, day(run(1, STOPPED, seed=11)), on_clash="renumber"))
    cast.drop(fcw, day(run(2, STOPPED)))
    assert list(outcomes(fcw)) == [1, 2]


def test_withdrawing_runs_that_are_being_analyzed_leaves_no_other_run_waiting(cast, fcw):
    sent = [uploads.upload(cast.engineer, fcw, DAY, as_uploads(day(run(number, STOPPED)))) for number in (1, 2)]
    for _ in sent:
        jobs.perform(jobs.claim())
    withdraw(cast, sent[1])
    assert outcomes(fcw) == {1: "pass"}


def test_withdrawing_a_corrected_log_brings_back_the_first_and_a_log_can_come_again(cast, fcw):
    first = cast.import_log(fcw)
    before, lines = outcomes(fcw), (PUBLISHED / LOGS["fcw"]).read_bytes().splitlines(keepends=True)
    corrected = cast.drop(fcw, {"log.csv": b"".join(lines[:-1])}, on_clash="replace")
    assert "voided" in outcomes(fcw).values()
    withdraw(cast, corrected)
    assert outcomes(fcw) == before
    withdraw(cast, first)
    assert (outcomes(fcw), fresh(fcw).verdict) == ({}, "incomplete")
    cast.import_log(fcw)
    assert outcomes(fcw) == before


@pytest.mark.slow
def test_moved_runs_bring_their_day_scenarios_and_voids(cast, fcw, other):
    wrong = cast.drop(fcw, day(run(1, STOPPED), run(2, STOPPED), sheet=False), NEXT_DAY)
    confirm_scenarios(cast.engineer, fcw, {1: STOPPED, 2: STOPPED})
    cast.decide(fcw, 2, "void", "A deer")
    fill(cast.client(), f"/uploads/{wrong.pk}/move/", test=other.pk, reason="It was the Coyote")
    jobs.drain()
    assert (outcomes(fcw), outcomes(other)) == ({}, {1: "pass", 2: "voided"})
    assert other.days.get().date == NEXT_DAY and "Another test also uses" not in cast.page(other)
    assert f"moved it to {other}" in cast.page(f"/tests/{fcw.pk}/uploads/")


def test_a_run_that_came_in_two_uploads_keeps_its_void_when_both_are_moved(cast, fcw, other):
    files = day(run(1, STOPPED))
    sound = {"run-001.wav": files.pop("run-001.wav")}
    dropped = [cast.drop(fcw, files), cast.drop(fcw, sound)]
    cast.decide(fcw, 1, "void", "A deer")
    for upload in dropped:
        move_upload(cast.engineer, upload, other, "It was the Coyote")
        jobs.drain()
    assert (outcomes(fcw), outcomes(other)) == ({}, {1: "voided"}) and len(other.runs.get().current_recordings) == 2


def test_a_move_leaves_behind_what_belongs_to_the_run_that_it_had_replaced(cast, fcw, other):
    cast.drop(fcw, day(run(1, STOPPED), columns=",notes", cells=",Wet"))
    cast.decide(fcw, 1, "void", "A deer")
    wrong = cast.drop(fcw, day(run(1, STOPPED, seed=11)), on_clash="replace")
    move_upload(cast.engineer, wrong, other, "It was the Coyote")
    jobs.drain()
    assert (outcomes(fcw), outcomes(other), other.runs.get().notes) == ({1: "voided"}, {1: "pass"}, "")


def test_an_upload_that_was_refused_as_another_procedures_can_be_moved(cast, fcw, cib):
    refused, api = cast.drop(cib, day(run(1, STOPPED))), Api(cast.engineer)
    moved = api.send("POST", f"uploads/{refused.pk}/move/", 202, test=fcw.pk, reason="Wrong tab")
    jobs.drain()
    assert outcomes(fcw) == {1: "pass"} and "was not used" not in cast.page(cib)
    back = api.send("POST", f"uploads/{moved['id']}/move/", 409, test=cib.pk, reason="Back")
    assert "is a scenario of FCW" in back["error"]["message"] and outcomes(fcw) == {1: "pass"}


def test_a_move_needs_the_role_in_both_programs_and_shows_neither_to_the_other(cast, fcw):
    wrong = cast.drop(fcw, day(run(1, STOPPED)))
    car = save_vehicle(cast.outsider, Vehicle(program=cast.other_program, year=2026, make="Rival", model="Copycat"))
    rival = tests.create_test(cast.outsider, Test(vehicle=car, procedure="fcw", report_number="Rival-1"))
    Api(cast.engineer).send("POST", f"uploads/{wrong.pk}/move/", 400, test=rival.pk, reason="Theirs")
    membership = Membership.objects.create(program=cast.other_program, user=cast.engineer, role=Role.VIEWER)
    assert "Rival" not in cast.page(f"/uploads/{wrong.pk}/move/")
    with pytest.raises(PermissionDenied):
        move_upload(cast.engineer, wrong, rival, "Theirs")

    Membership.objects.filter(pk=membership.pk).update(role=Role.ENGINEER)
    move_upload(cast.engineer, wrong, rival, "Theirs")
    jobs.drain()
    for user, test, secret in ((cast.viewer, fcw, "Rival"), (cast.outsider, rival, "Roadrunner")):
        pages = (f"/tests/{test.pk}/{tab}" for tab in ("", "uploads/", "report/"))
        told = " ".join(cast.page(page, user) for page in pages) + str(Api(user).get("audit/"))
        assert "another test" in told and secret not in told


@pytest.mark.slow
def test_an_approved_test_neither_gives_nor_takes_an_upload(cast, fcw, other):
    own, foreign = cast.import_log(fcw), cast.drop(other, day(run(1, STOPPED)))
    cast.approved(fresh(fcw))
    for change in (
        lambda: withdraw_upload(cast.engineer, own, "Wrong"),
        lambda: move_upload(cast.engineer, own, other, "Wrong"),
        lambda: move_upload(cast.engineer, foreign, fcw, "Wrong"),
    ):
        with pytest.raises(Refused, match="report is approved"):
            change()
    assert fresh(own).state == fresh(foreign).state == "done"
