"""Decisions and results when what they rest on changes."""

import pytest

from programs.errors import Refused
from reports import services as reports
from reports.changes import changes
from reports.gathering import gather
from runs import jobs, tasks
from runs.models import Job, Recording
from runs.services import decisions
from runs.services.jobs import retry
from tests.forms import fill, form_at
from tests.lab import day, fresh, outcomes, run, text_of
from tests.reports.pdfs import rendered, text_in

STOPPED = "fcw-stopped"


def test_an_overrule_lapses_with_the_move_that_it_was_made_under(cast, cib):
    cast.drop(cib, day(run(1, "cib-plate-25", "sv_speed")) | {"runs.csv": b"run,scenario\n1,cib-plate-45\n"})
    move = cast.decide(cib, 1, "move", scenario="cib-plate-25")
    cast.decide(cib, 1, "overrule", check="SV speed")
    assert outcomes(cib) == {1: "pass"}
    decisions.undo(cast.engineer, move, "The wrong run")
    jobs.drain()
    assert outcomes(cib) == {1: "invalid"} and "No longer applies" in cast.page(cib.runs.get())


@pytest.mark.parametrize(("scale", "outcome"), [(1.001, "pass"), (3, "invalid")])
def test_an_overrule_does_not_cover_a_greater_excess(cast, fcw, scale, outcome):
    cast.drop(fcw, day(run(1, STOPPED, "lateral")))
    cast.decide(fcw, 1, "overrule", check="Lateral offset")
    page = f"/recordings/{Recording.objects.get(kind='table').pk}/map/"
    fill(cast.client(), page, name="Rig", **{"lateral_offset-scale": scale})
    jobs.drain()
    assert fcw.runs.get().results.count() == 2 and outcomes(fcw) == {1: outcome}


def test_a_decision_about_an_older_result_is_refused(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, "lateral")))
    opened = form_at(cast.client(), url := f"/runs/{fcw.runs.get().pk}/decide/void/")
    cast.drop(fcw, day(run(1, STOPPED, seed=11)), on_clash="replace")
    assert "has been reanalyzed" in text_of(cast.client().post(url, opened | {"reason": "A bad file"}))
    assert outcomes(fcw) == {1: "pass"}


@pytest.mark.slow
def test_a_new_number_and_a_replaced_recording_reach_the_manager_and_the_report(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED, warn_ttc=1.95), run(2, STOPPED), run(3, STOPPED)))
    cast.drop(fcw, day(run(1, STOPPED, seed=11)), on_clash="replace")
    fill(cast.client(), f"/runs/{fcw.runs.get(number=2).pk}/edit/", number=9, reason="Driven last")
    shown = cast.page(f"/tests/{fcw.pk}/report/", cast.manager)
    assert "Affected by a manual decision: runs 1, 9" in shown
    for text in (shown, text_in(rendered(cast, fcw))):
        assert "Its recording run-001.csv" in text and "Its number was changed from 2" in text


def test_a_changed_command_is_listed_also_when_no_figure_changes(cast, dbs):
    columns = ",brake_mode,brake_stroke [in],brake_force [lbf]"
    cast.drop(dbs, day(run(1, "dbs-stopped-25"), columns=columns, cells=",hybrid,3,9.5"))
    report = reports.start_report(cast.engineer, dbs)
    before = gather(fresh(report))[0]
    fill(cast.client(), f"/runs/{dbs.runs.get().pk}/edit/", brake_force_n=9.7)
    jobs.drain()
    assert "Run 1, brake controller command" in [what for what, _, _ in changes(before, gather(fresh(report))[0])]


@pytest.mark.slow
def test_a_result_of_other_inputs_as_after_an_upgrade_is_made_again_before_approval(cast, fcw):
    cast.drop(fcw, day(run(1, STOPPED)))
    report = cast.submitted(fresh(fcw))
    fcw.runs.get().results.update(inputs="of an older version")
    with pytest.raises(Refused, match="has changed"):
        reports.approve(cast.manager, report, "a long password", report.snapshot_id)
    jobs.drain()
    assert fcw.runs.get().results.count() == 2


@pytest.mark.slow
def test_a_failed_analysis_is_not_tried_again_in_an_approved_test(cast, fcw, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr(tasks, "analyze_run", lambda *_: 1 / 0)
        cast.drop(fcw, day(run(1, STOPPED)))
    cast.approved(fresh(fcw))
    with pytest.raises(Refused, match="is approved"):
        retry(cast.engineer, Job.objects.get(state="failed"))
