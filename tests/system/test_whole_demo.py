"""The demo with all of its simulated tests and reports, which takes a minute."""

from django.test import Client

from programs.models import User
from reports.gathering import gather
from reports.models import Report
from runs import jobs
from tests.lab import text_of


def test_the_demo_has_complete_simulated_tests_and_credited_published_ones(demo):
    client = Client()
    assert client.post("/accounts/login/", {"username": "viewer", "password": "for the demo"}).status_code == 302
    assert "SIMULATED" in text_of(client.get("/")), "it answers before anything is analyzed"
    jobs.drain()
    driven = demo.exclude(uploads=None)
    assert sorted(driven.values_list("simulated", "procedure", "verdict")) == [
        *((False, "cib", "pass"), (False, "dbs", "fail"), (False, "fcw", "fail")),
        *((True, "cib", "pass"), (True, "dbs", "fail"), (True, "fcw", "pass"), (True, "fmvss127", "pass")),
        (True, "paeb", "pass"),
    ]
    for test in demo.filter(simulated=True):
        assert {len(series.counted) for series in test.series.exclude(verdict="")} == {1 if test.plan else 7}
        assert test.runs.filter(valid=False).exists()
        assert [each.message for each in gather(Report(test=test))[1] if each.blocks] == []
    for test in driven.filter(simulated=False):
        assert "Dynamic Research, Inc. prepared for NHTSA" in text_of(client.get(test.get_absolute_url()))

    approved, waiting = Report.objects.order_by("state")
    assert (approved.state, waiting.state) == ("approved", "submitted") and approved.bundle_id and waiting.draft_pdf_id
    client.force_login(User.objects.get(username="manager"))
    assert "Approve the report" in text_of(client.get("/")) and "Deliver the report" in text_of(client.get("/"))
    board = text_of(client.get(approved.owner.get_absolute_url()))
    assert "its schedule are fictional" in board and "1 Overdue" in board and "Tire gauge DEMO-1 is calibrated" in board
