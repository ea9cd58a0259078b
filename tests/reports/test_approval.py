import hashlib
import threading

import pytest
from django.core import mail
from django.db import connection
from django.db.models import ProtectedError

from programs import files
from programs.errors import Refused
from programs.models import AuditEntry, Calibration, Role
from reports import services
from reports.models import Report
from runs import jobs, pipeline
from runs.models import Result
from tests.forms import fill, form_at
from tests.lab import DAY, PASSWORD, as_uploads, body_of, day, fresh, outcomes, run, text_of
from tests.reports.pdfs import text_in


def approve(cast, report, user=None, password=PASSWORD):
    return services.approve(user or cast.manager, report, password, report.snapshot_id)


@pytest.mark.slow
def test_from_draft_to_an_approved_pdf_by_way_of_the_pages(cast, settings):
    settings.EMAIL_HOST, settings.SITE_URL = "mail.lab.test", "https://headway.lab.test"
    test, engineer, manager = cast.ready_test(), cast.client(), cast.client(cast.manager)
    engineer.post(f"/tests/{test.pk}/report/new/")
    report = test.reports.get()
    url = report.get_absolute_url()
    assert "waiting for a worker" in cast.page(url)
    engineer.post(f"{url}submit/")
    jobs.drain()
    assert "DRAFT" in text_in(fresh(report))
    assert "Approve the report" in cast.page("/", cast.manager) and "submitted it" in cast.page("/", cast.manager)
    assert [(m.to, f"https://headway.lab.test{url}" in m.body) for m in mail.outbox] == [(["manager@lab.test"], True)]

    fill(manager, f"{url}return/", comments="Name the second author")
    assert "Correct the returned report" in cast.page("/") and "Name the second author" in cast.page(url)
    fill(engineer, f"{url}edit/", authors="A and B")
    engineer.post(f"{url}submit/")
    jobs.drain()
    assert "password is incorrect" in text_of(
        manager.post(f"{url}approve/", form_at(manager, url) | {"password": "guess"})
    )
    manager.post(f"{url}approve/", form_at(manager, url) | {"password": PASSWORD})
    jobs.drain()

    report = fresh(report)
    final = text_in(report)
    assert "DRAFT" not in final and "A and B" in final and report.snapshot_id in final
    at = report.approved_at
    assert f"Approved by manager Approved {at:%B} {at.day}, {at:%Y, at %H:%M} UTC" in final
    downloaded = body_of(cast.client(cast.viewer).get(f"{url}report.pdf"))
    assert hashlib.sha256(downloaded).hexdigest() == report.final_pdf_id and report.final_pdf_id in cast.page(url)
    assert AuditEntry.objects.filter(username="viewer", action="downloaded the PDF of").exists()


@pytest.mark.slow
def test_nobody_approves_their_own_unless_the_program_allows_it_and_then_the_report_says_so(cast):
    report = services.start_report(cast.manager, cast.ready_test())
    report = services.submit(cast.manager, report)
    with pytest.raises(Refused, match="another program manager"):
        approve(cast, report)
    type(cast.program).objects.update(allows_self_approval=True)
    with pytest.raises(Refused, match="has not been rendered"):
        approve(cast, report)
    jobs.drain()
    approve(cast, report)
    jobs.drain()
    assert "The same person submitted and approved this report" in text_in(fresh(report))


@pytest.mark.slow
def test_approval_is_refused_if_anything_changed_since_submission(cast):
    test = cast.ready_test()
    report, vehicle = cast.submitted(test), test.vehicle
    edits = {
        "Vehicle: Color": (type(vehicle).objects, "color", "Pink"),
        "Run 1": (test.runs.filter(number=1), "notes", "New"),
        "Instrument": (Calibration.objects.all(), "calibrated_by", "Someone else"),
        "Photograph 1": (vehicle.photographs.filter(position=1), "caption", "Other"),
        "Sponsor": (type(cast.program).objects, "sponsor", "Other"),
        "Abstract": (Report.objects, "abstract", "All is well"),
    }
    for what, (rows, name, value) in edits.items():
        before = getattr(rows.first(), name)
        rows.update(**{name: value})
        with pytest.raises(Refused, match="data has changed"):
            approve(cast, report)
        assert what in cast.page(report, cast.manager).partition("The data has changed since this was")[2]
        rows.update(**{name: before})
    assert approve(cast, report).state == "approved"


@pytest.mark.slow
def test_a_manager_approves_only_what_they_were_shown(cast):
    test = cast.ready_test()
    read = cast.submitted(test)
    cast.decide(test, 3, "void")
    cast.submitted(test)
    with pytest.raises(Refused, match="submitted again while you were reading"):
        approve(cast, read)


@pytest.mark.slow
def test_of_two_managers_approving_at_once_exactly_one_does(committed, cast):
    report = cast.submitted(cast.ready_test())
    managers, results = [cast.manager, cast.person("second", cast.program, Role.MANAGER)], []
    together = threading.Barrier(2)

    def attempt(manager):
        together.wait()
        try:
            results.append(approve(cast, fresh(report), manager).approved_by)
        except Refused as refusal:
            results.append(str(refusal))
        finally:
            connection.close()

    threads = [threading.Thread(target=attempt, args=[manager]) for manager in managers]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert set(results) == {
        fresh(report).approved_by,
        "This revision is approved and cannot be changed. To correct it, start a new revision.",
    }
    assert fresh(report).signatures["approved"]["name"] == str(fresh(report).approved_by)


@pytest.mark.slow
def test_no_write_path_changes_an_approved_report(cast, dbs, monkeypatch):
    command = {"columns": ",brake_mode,brake_stroke [in],brake_force [lbf]", "cells": ",hybrid,3,9.5"}
    cast.drop(dbs, day(run(1, "dbs-stopped-25"), run(2, "dbs-stopped-25", "lateral"), **command))
    cast.drop(dbs, day(run(3, "static"), sheet=False))
    held, decision = cast.drop(dbs, day(run(1, "dbs-stopped-25", seed=9), **command)), cast.decide(dbs, 1, "void")
    report, second, client = cast.approved(dbs), dbs.runs.get(number=2), cast.client(cast.manager)
    last_entry, before, pdf = AuditEntry.objects.first().pk, outcomes(dbs), files.read(report.final_pdf_id)

    forms = {
        f"/tests/{dbs.pk}/edit/": {"notes": "x"},
        f"/tests/{dbs.pk}/settings/": {"filter_order": 4},
        f"/tests/{dbs.pk}/days/new/": {"date": "2026-04-01"},
        f"/days/{second.day_id}/edit/": {"wind_speed_mps": 1},
        f"/runs/{second.pk}/edit/": {"notes": "x"},
        f"/runs/{second.pk}/decide/void/": {"reason": "x"},
        f"/runs/{second.pk}/decide/overrule/": {"reason": "x"},
        f"/runs/{second.pk}/decide/move/": {"reason": "x"},
        f"/runs/{second.pk}/decide/onset/": {"reason": "x"},
        f"/decisions/{decision.pk}/undo/": {"reason": "x"},
        f"/reports/{report.pk}/edit/": {"abstract": "x"},
        f"/reports/{report.pk}/return/": {"comments": "x"},
        f"/reports/{report.pk}/waive/": {"reason": "x"},
    }
    buttons = {
        f"/tests/{dbs.pk}/upload/": {"date": DAY, "uploads": as_uploads(day(run(9, "static")))},
        f"/tests/{dbs.pk}/scenarios/": {"run-3": "static"},
        f"/uploads/{held.pk}/resolve/": {"choice": "replace"},
        f"/reports/{report.pk}/submit/": {},
        f"/reports/{report.pk}/approve/": {"password": PASSWORD, "snapshot": report.snapshot_id},
        f"/waivers/{report.waivers.first().pk}/withdraw/": {},
    }
    for url, data in {**{url: form_at(client, url) | data for url, data in forms.items()}, **buttons}.items():
        assert "new revision" in text_of(client.post(url, data, follow=True)).split("Sign out")[1].replace(
            "Start a new revision", ""
        ).replace("To make a correction, start a new revision", ""), url
    client.post(f"/tests/{dbs.pk}/alert/", {"sound_hz": 900, "version": fresh(dbs).version})
    client.post(
        f"/tests/{dbs.pk}/brakes/", {"brake_mode": "displacement", "brake_stroke_m": 2, "version": fresh(dbs).version}
    )
    client.post(f"/reports/{report.pk}/render/")
    assert AuditEntry.objects.first().pk == last_entry

    # Nor do the things that it shares with other tests, or a new version of the analysis.
    fill(client, f"/vehicles/{dbs.vehicle_id}/edit/", make="Other")
    fill(client, f"/vehicles/{dbs.vehicle_id}/systems/new/", name="New", warns_by_vibration="on")
    results = Result.objects.count()
    monkeypatch.setattr("runs.inputs.key_of", lambda value: "another version")
    pipeline.refresh(dbs.pk)
    jobs.drain()
    assert (outcomes(dbs), Result.objects.count()) == (before, results)
    assert body_of(client.get(f"/reports/{report.pk}/report.pdf")) == pdf

    for name, value in {"abstract": "x", "state": "draft", "final_pdf_id": report.draft_pdf_id}.items():
        tampered = fresh(report)
        setattr(tampered, name, value)
        with pytest.raises(Refused):
            tampered.save()
    with pytest.raises(Refused):
        fresh(report).delete()
    with pytest.raises(ProtectedError):
        fresh(dbs).delete()


@pytest.mark.slow
def test_a_correction_is_a_new_revision_that_supersedes_the_old(cast):
    test = cast.ready_test()
    first = cast.approved(test)
    with pytest.raises(Refused, match="needs a reason"):
        services.start_report(cast.engineer, test)
    second = services.start_report(cast.engineer, test, "Run 3 had a loose belt")
    cast.decide(test, 3, "void", "Loose belt")
    assert fresh(first).state == "approved"
    changed = cast.page(second, cast.manager).partition("Changed since revision 1")[2]
    assert "Run 3 Stopped POV; pass; 2.43; 2.35; 0.33 Stopped POV; voided" in changed

    second = cast.approved(test)
    assert (fresh(first).state, fresh(first).final_pdf_id) == ("superseded", first.final_pdf_id)
    assert "supersedes revision 1. Reason: Run 3 had a loose belt" in text_in(second)
    assert "Run 3: Voided Loose belt engineer" in text_in(second)
