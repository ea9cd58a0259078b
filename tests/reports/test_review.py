"""Comments, delivery, and what a sponsor can see and do."""

import pytest
from django.core import mail
from django.core.exceptions import PermissionDenied, ValidationError

from api.models import Delivery, Event, Webhook
from programs import audit, files
from programs.errors import Refused
from programs.models import Membership, Role
from reports import services as reports
from reports.models import Comment
from reports.review import delivery
from reports.review.comments import add_comment
from runs import jobs
from runs.services.withdrawals import withdraw_upload
from tests.api.calls import Api
from tests.forms import fill
from tests.lab import body_of, day, fresh, run


@pytest.mark.slow
def test_a_sponsor_reads_comments_on_and_accepts_only_what_was_delivered(cast, settings):
    test, sponsor, api = cast.ready_test(), cast.client(cast.sponsor), Api(cast.sponsor)
    reports.return_report(cast.manager, cast.submitted(test), "Sloppy work")
    with pytest.raises(Refused, match="Only the approved revision"):
        delivery.deliver(cast.manager, test.reports.get())
    first = cast.approved(test)
    url, path = first.get_absolute_url(), f"reports/{first.pk}/"
    assert [sponsor.get(url + end).status_code for end in ("", "report.pdf", "accept/")] == [404] * 3
    assert not cast.sponsor.notices.exists()

    settings.EMAIL_HOST = "mail.lab.test"
    Webhook.objects.create(program=cast.program, url="https://hooks.invalid/", events=Event.values)
    assert fill(cast.client(cast.manager), f"{url}deliver/", sent_to="Contracts office").status_code == 302
    Api(cast.manager).send("POST", f"{path}deliver/", 409, sent_to="Contracts office")
    jobs.drain()
    assert ["sponsor@lab.test"] in [each.to for each in mail.outbox]
    assert not any("fail" in each.body.lower() for each in mail.outbox)
    assert "Review the delivered report" in cast.page("/", cast.sponsor)
    assert "manager sent revision 1 to Contracts office" in cast.page(url, cast.sponsor)
    assert body_of(sponsor.get(f"{url}report.pdf")) == files.read(first.final_pdf_id)
    assert sponsor.get(f"{url}bundle.zip").status_code == 403
    assert api.get(path)["comments"] == "" and "Sloppy" in Api(cast.viewer).get(path)["comments"]

    Api(cast.manager).send("POST", f"{path}accept/", 403, note="They said so")
    api.send("POST", f"{path}request-revision/", 400)
    api.send("POST", f"{path}request-revision/", 200, note="The color is wrong")
    api.send("POST", f"{path}accept/", 409)
    assert "Revise the report for the sponsor" in cast.page("/")

    second = reports.start_report(cast.engineer, test, "The color")
    assert "Revision 1: The color is wrong" in cast.page(second)
    with pytest.raises(Refused, match="later revision"):
        delivery.deliver(cast.manager, first)
    second = cast.approved(fresh(test))
    assert sponsor.get(second.get_absolute_url()).status_code == 404
    delivery.deliver(cast.manager, second, with_evidence=True)
    assert sponsor.get(f"{second.get_absolute_url()}bundle.zip").status_code == 200
    assert fill(sponsor, f"{second.get_absolute_url()}accept/").status_code == 302
    with pytest.raises(Refused, match="already accepted"):
        delivery.deliver(cast.manager, second)

    assert [(t["revision"], t["sent_by"], t["answer"]) for t in api.get("transmittals/")["results"]] == [
        (1, cast.manager.pk, "revision_requested"),
        (2, cast.manager.pk, "accepted"),
    ]
    assert [each.event for each in Delivery.objects.order_by("pk")] == [
        *("report.delivered", "report.revision_requested", "comment.added"),
        *("report.approved", "report.delivered", "report.accepted"),
    ]
    assert {"delivered", "accepted"} <= {entry.action for entry in audit.history(second)}
    assert fresh(first).final_pdf_id == first.final_pdf_id


@pytest.mark.slow
def test_a_manager_records_the_answer_of_a_sponsor_who_has_no_account(cast):
    report = cast.approved(cast.ready_test())
    with pytest.raises(Refused, match="has not been delivered"):
        delivery.accept(cast.manager, report, "By letter")
    delivery.deliver(cast.manager, report)
    with pytest.raises(PermissionDenied):
        delivery.accept(cast.engineer, report, "By letter")
    with pytest.raises(ValidationError, match="State who accepted"):
        delivery.accept(cast.manager, report)
    assert delivery.accept(cast.manager, report, "By letter").answer == "accepted"
    assert audit.history(report).first().action == "recorded the acceptance of"


@pytest.mark.slow
def test_the_labs_own_comments_stay_in_the_lab(cast):
    test, api, lab = cast.ready_test(), Api(cast.sponsor), Api(cast.engineer)
    report = cast.submitted(test)
    own = add_comment(cast.manager, Comment(report=report, page_number=4, text="Is this right?"))
    lab.send("POST", "comments/", 409, report=report.pk, text="Too early", shared=True)
    reports.return_report(cast.manager, report, "See page 4")
    delivery.deliver(cast.manager, cast.approved(test))

    asked = api.send("POST", "comments/", 201, report=report.pk, run_number=2, text="Why invalid?", shared=False)
    assert (asked["shared"], asked["run"]) == (True, test.runs.get(number=2).pk)
    assert lab.send("POST", "comments/", 201, answer_to=asked["id"], text="Yaw rate")["shared"]
    assert not lab.send("POST", "comments/", 201, answer_to=own.pk, text="I doubt it", shared=True)["shared"]
    api.send("POST", "comments/", 400, answer_to=own.pk, text="Peeking")
    assert [each["text"] for each in api.get("comments/")["results"]] == ["Why invalid?", "Yaw rate"]
    assert [each["kind"] for each in api.get("notices/?unread=true")["results"]] == ["delivered", "comment"]
    page = cast.page(report, cast.sponsor)
    assert "Yaw rate" in page and "Is this right" not in page and "doubt" not in page
    assert "Why invalid?" in cast.page(test.runs.get(number=2))


def test_a_comment_on_a_run_is_answered_resolved_and_reopened(cast, fcw, cib):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    url, client, api = fcw.runs.get().get_absolute_url(), cast.client(), Api(cast.manager)
    assert client.post(f"{url}comment/", {"text": "Wet patch?"}).url == f"{url}#comments"
    comment = fcw.comments.get()
    assert cast.manager.notices.get().text.endswith("(run 1): Wet patch?")
    cast.client(cast.manager).post(f"/comments/{comment.pk}/answer/", {"text": "It was dry."})
    assert "answered a comment" in cast.engineer.notices.get().text
    client.post(f"/comments/{comment.pk}/resolve/", {"text": "Thank you."})
    assert comment.answers.last().text == "Thank you."
    assert "Resolved by engineer" in cast.page(url) and "It was dry." in cast.page(f"/tests/{fcw.pk}/report/")
    assert [each["id"] for each in api.get("comments/?resolved=true")["results"]] == [comment.pk]
    assert api.send("POST", f"comments/{comment.pk}/reopen/", 200)["resolved_at"] is None

    other = reports.start_report(cast.engineer, cib).pk
    for wrong in ({}, {"report": other, "run": comment.run_id}, {"report": other, "run_number": 1}):
        api.send("POST", "comments/", 400, text="x", **wrong)
    api.send("POST", "comments/", 400, text="x", run=comment.run_id, page_number=2)


def test_a_sponsor_of_one_program_keeps_their_rights_in_another(cast, fcw):
    Membership.objects.create(program=cast.program, user=cast.outsider, role=Role.SPONSOR)
    client = cast.client(cast.outsider)
    urls = "/lab/", cast.program.get_absolute_url(), fcw.get_absolute_url(), f"/programs/{cast.program.pk}/details/"
    assert [client.get(url).status_code for url in urls] == [200, 200, 404, 403]
    assert client.get(f"/api/v1/audit/?program={cast.program.pk}").json()["results"] == []


@pytest.mark.slow
def test_a_run_number_means_the_run_in_the_delivered_revision(cast, fcw):
    upload, api = cast.drop(fcw, day(run(1, "fcw-stopped"))), Api(cast.sponsor)
    report, printed = cast.approved(fresh(fcw)), fcw.runs.get()
    delivery.deliver(cast.manager, report)
    reports.start_report(cast.engineer, fcw, "A retest")
    withdraw_upload(cast.engineer, fresh(upload), "Wrong vehicle")
    cast.drop(fcw, day(run(1, "fcw-stopped", seed=5), run(2, "fcw-stopped")))
    assert api.send("POST", "comments/", 201, report=report.pk, run_number=1, text="Why?")["run"] == printed.pk
    refusal = api.send("POST", "comments/", 400, report=report.pk, run_number=2, text="Is there a retest?")
    assert "Revision 1 has no run 2." in refusal["error"]["message"]
    assert "Incomplete as delivered" in cast.page(cast.program, cast.sponsor)


def test_a_comment_outlasts_its_withdrawn_run(cast, fcw):
    upload, client = cast.drop(fcw, day(run(1, "fcw-stopped"))), cast.client(cast.manager)
    comment = add_comment(cast.engineer, Comment(run=fcw.runs.get(), text="Is this our car?"))
    withdraw_upload(cast.engineer, upload, "Wrong vehicle")
    url, notice = f"/tests/{fcw.pk}/report/", cast.manager.notices.get()
    for path in (f"/notices/{notice.pk}/", f"/comments/{comment.pk}/answer/", f"/comments/{comment.pk}/resolve/"):
        assert client.post(path, {"text": "It was not."}).url == f"{url}#comments"
    assert "This run was withdrawn." in (page := cast.page(url)) and "Open run" not in page


def test_an_answer_that_cannot_be_saved_is_shown_again_and_resolves_nothing(cast, fcw):
    comment = add_comment(cast.manager, Comment(report=reports.start_report(cast.engineer, fcw), text="Why?"))
    text = "Because.\r\n" * 320  # A browser counts each line break once, and sends it as two characters.
    response = cast.client().post(f"/comments/{comment.pk}/resolve/", {"text": text})
    assert response.status_code == 200 and response.content.count(b"Because.") == 320
    assert fresh(comment).resolved_at is None
