"""A test's stage follows from the work, and its schedule never disturbs its report."""

import datetime

import pytest
from django.core import mail
from django.utils import timezone

from api.models import Delivery, Event, Webhook
from programs.errors import Refused
from programs.models import AuditEntry, Role
from reports import services as reports
from reports.gathering import gather
from reports.models import Comment
from reports.reminders import send_reminders
from reports.review import delivery
from reports.review.comments import add_comment
from reports.stages import standing_of
from runs import jobs
from runs.services.schedules import reschedule
from runs.services.withdrawals import withdraw_upload
from tests.api.calls import Api
from tests.forms import fill
from tests.lab import DAY, NEXT_DAY, PASSWORD, day, fresh, run, text_of


def in_days(days):
    return timezone.localdate() + datetime.timedelta(days)


@pytest.mark.slow
def test_the_stage_follows_the_work_from_the_plan_to_acceptance(cast, fcw):
    api = Api(cast.viewer)

    def stage(test):
        return api.get(f"tests/{test.pk}/")["stage"]

    assert stage(fcw) == "planned"
    upload = cast.drop(fcw, day(run(1, "fcw-stopped")))
    assert stage(fcw) == "testing"
    withdraw_upload(cast.engineer, upload, "Wrong vehicle")
    assert stage(fcw) == "planned"

    test = cast.ready_test()
    assert stage(test) == "reporting"
    report = cast.submitted(test)
    assert stage(test) == "in_review"
    reports.return_report(cast.manager, report, "Not yet")
    assert stage(test) == "reporting"
    report = cast.submitted(test)
    reports.approve(cast.manager, report, PASSWORD, report.snapshot_id)
    jobs.drain()
    assert stage(test) == "approved"
    delivery.deliver(cast.manager, report)
    assert stage(test) == "delivered"
    delivery.request_revision(cast.sponsor, report, "Page 3 is unclear")
    assert stage(test) == "reporting"
    delivery.deliver(cast.manager, report, note="Page 4 explains it")
    delivery.accept(cast.sponsor, report)
    assert stage(test) == "accepted"
    assert [each["id"] for each in api.get("tests/?stage=accepted")["results"]] == [test.pk]
    reports.start_report(cast.engineer, test, "A typing mistake")
    assert stage(test) == "reporting"


def test_the_stage_cannot_be_typed(cast, fcw):
    assert Api(cast.manager).send("PATCH", f"tests/{fcw.pk}/", 200, version=1, stage="accepted")["stage"] == "planned"


def test_a_program_sets_the_due_date_from_the_last_day_with_runs(cast, fcw):
    Api(cast.manager).send("PATCH", f"programs/{cast.program.pk}/", 200, version=1, report_days=30)
    assert standing_of(fcw).due_on is None
    cast.drop(fcw, day(run(1, "fcw-stopped")), DAY)
    cast.drop(fcw, day(run(2, "fcw-stopped")), NEXT_DAY)
    fcw.days.create(date=datetime.date(2026, 6, 1))
    assert standing_of(fcw).due_on == datetime.date(2026, 4, 2)
    reschedule(cast.engineer, [fcw], report_due=datetime.date(2026, 3, 20))
    assert standing_of(fcw).due_on == datetime.date(2026, 3, 20)


def test_a_report_is_overdue_from_the_day_after_its_date(cast, vehicle):
    late, today, undated = (cast.test(vehicle, "fcw", report_due=due) for due in (in_days(-1), in_days(0), None))
    api = Api(cast.viewer)
    assert [each["id"] for each in api.get("tests/?overdue=true")["results"]] == [late.pk]
    assert [each["id"] for each in api.get("tests/?overdue=false")["results"]] == [today.pk, undated.pk]
    assert standing_of(late).lateness == "1 day overdue"


@pytest.mark.slow
def test_dates_and_people_change_without_disturbing_a_submitted_or_approved_report(cast):
    test, api = cast.ready_test(), Api(cast.engineer)
    report = cast.submitted(test)
    reschedule(cast.manager, [test], assignee=cast.engineer, planned_start=DAY)
    reports.approve(cast.manager, report, PASSWORD, report.snapshot_id)
    jobs.drain()
    before = vars(fresh(report)) | {"_state": None}

    path = f"tests/{test.pk}/"
    shown = api.send("PATCH", path, 200, version=fresh(test).version, report_due="2026-04-01", assignee=cast.manager.pk)
    assert (shown["report_due"], shown["overdue"], shown["stage"]) == ("2026-04-01", True, "approved")
    api.send("PATCH", path, 409, version=shown["version"] - 1, report_due=None)
    api.send("PATCH", path, 409, version=shown["version"], report_due=None, notes="Slipped in")
    assert fill(cast.client(), f"/{path}schedule/", planned_start="2026-03-01").status_code == 302
    assert fresh(test).planned_start == datetime.date(2026, 3, 1) and fresh(test).is_frozen
    assert vars(fresh(report)) | {"_state": None} == before
    assert gather(fresh(report))[0].sha256 == report.snapshot_id
    assert AuditEntry.objects.first().changes == {"Planned start": ["2026-03-02", "2026-03-01"]}
    delivery.deliver(cast.manager, report)
    assert not api.get(path)["overdue"]


@pytest.mark.parametrize("who", ["viewer", "sponsor", "outsider"])
def test_only_someone_who_can_do_the_work_is_assigned(cast, vehicle, fcw, who):
    api, person = Api(cast.manager), getattr(cast, who).pk
    refusal = api.send("PATCH", f"tests/{fcw.pk}/", 400, version=1, assignee=person)
    assert "not an engineer or a manager" in refusal["error"]["message"]
    api.send("POST", "tests/", 400, vehicle=vehicle.pk, procedure="cib", assignee=person)
    assert fresh(fcw).assignee is None and vehicle.tests.count() == 1


def test_several_tests_are_changed_together_or_not_at_all(cast, vehicle):
    first = cast.test(vehicle, "fcw", planned_start=DAY)
    second = cast.test(vehicle, "cib", planned_start=DAY, report_due=NEXT_DAY)
    with pytest.raises(Refused, match=r"Nothing was changed.*CIB test.*before the planned start"):
        reschedule(cast.engineer, [first, second], planned_start=datetime.date(2026, 5, 1))
    assert fresh(first).planned_start == DAY

    shown = Api(cast.engineer).send("POST", "tests/reschedule/", 200, tests=[first.pk, second.pk], shift_days=7)
    dates = {(each["planned_start"], each["report_due"]) for each in shown}
    assert dates == {("2026-03-09", None), ("2026-03-09", "2026-03-10")}

    url = f"/programs/{cast.program.pk}/reschedule/?stage=planned"
    response = cast.client().post(url, {"tests": [first.pk, second.pk], "assignee": cast.manager.pk})
    assert response.url == f"/programs/{cast.program.pk}/?stage=planned"
    assert [(fresh(each).assignee, str(fresh(each).planned_start)) for each in (first, second)] == [
        (cast.manager, "2026-03-09")
    ] * 2


def test_many_assignments_make_one_mail_and_each_its_event(cast, vehicle, settings):
    settings.EMAIL_HOST = "mail.lab.test"
    Webhook.objects.create(program=cast.program, url="https://hooks.invalid/", events=Event.values)
    tests = [cast.test(vehicle, "fcw") for _ in range(3)]
    reschedule(cast.manager, tests, assignee=cast.engineer)
    reschedule(cast.engineer, tests[:1], planned_start=DAY)
    jobs.drain()
    assert [(each.to, each.subject) for each in mail.outbox] == [(["engineer@lab.test"], "Headway: 3 new notices")]
    assert "Home (3 new)" in (home := cast.page("/")) and "manager assigned FCW test" in home
    assert [each.event for each in Delivery.objects.all()] == ["test.rescheduled", *["test.assigned"] * 3]
    assert cast.client().post(f"/notices/{cast.engineer.notices.first().pk}/").url == tests[2].get_absolute_url()
    assert "Home (2 new)" in cast.page("/")


def test_each_due_date_is_announced_once_before_and_once_after(cast, vehicle):
    Webhook.objects.create(program=cast.program, url="https://hooks.invalid/", events=["report.overdue"])
    soon = cast.test(vehicle, "fcw", report_due=in_days(7), assignee=cast.engineer)
    cast.test(vehicle, "cib", report_due=in_days(8), assignee=cast.engineer)

    def told(person):
        send_reminders()
        return [(each.test, each.kind) for each in person.notices.all()]

    assert told(cast.engineer) == told(cast.engineer) == [(soon, "due_soon")] and told(cast.manager) == []
    reschedule(cast.engineer, [soon], report_due=in_days(-1))
    assert told(cast.engineer) == [(soon, "overdue"), (soon, "due_soon")] and told(cast.manager) == [(soon, "overdue")]
    assert Delivery.objects.get().payload["due_on"] == str(in_days(-1))


def test_someone_who_has_left_the_program_is_told_nothing_and_the_managers_are_told_instead(cast, vehicle):
    test = cast.test(vehicle, "fcw", assignee=cast.engineer)
    report = reports.start_report(cast.engineer, test)
    cast.engineer.memberships.update(role=Role.SPONSOR)
    reschedule(cast.manager, [test], report_due=in_days(1))
    send_reminders()
    assert not cast.engineer.notices.exists()
    add_comment(cast.person("new", cast.program, Role.ENGINEER), Comment(report=report, text="Whose is this?"))
    assert [each.kind for each in cast.manager.notices.all()] == ["comment", "due_soon"]


def test_a_new_test_copies_an_earlier_ones_setup_through_the_api(cast, vehicle):
    earlier, api = cast.ready_test(), Api(cast.engineer)
    new = api.send("POST", "tests/", 201, vehicle=vehicle.pk, procedure="cib", copy_from=earlier.pk)
    assert (new["target"], len(new["instruments"])) == (earlier.target_id, 9)
    api.send("PATCH", f"tests/{new['id']}/", 400, version=1, copy_from=earlier.pk)


def test_a_draft_before_the_first_run_does_not_hide_a_late_start(cast, vehicle):
    test = cast.test(vehicle, "fcw", planned_start=in_days(-2))
    reports.start_report(cast.engineer, test)
    assert (standing_of(test).stage, standing_of(test).lateness) == ("planned", "2 days late to start")
    cast.drop(test, day(run(1, "fcw-stopped")))
    assert standing_of(test).stage == "reporting"


@pytest.mark.parametrize("date", [datetime.date(9999, 12, 21), datetime.date.max])
def test_a_mistyped_test_day_breaks_no_page(cast, fcw, date):
    Api(cast.manager).send("PATCH", f"programs/{cast.program.pk}/", 200, version=1, report_days=10)
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    fcw.days.update(date=date)
    for url in ("/", *(f"/programs/{cast.program.pk}/{end}" for end in ("", "calendar/", "status/"))):
        assert cast.client().get(url).status_code == 200


def test_the_board_says_which_selected_tests_were_not_moved(cast, vehicle):
    tests = [cast.test(vehicle, "fcw", planned_start=start).pk for start in (DAY, None, None)]
    client, url = cast.client(), f"/programs/{cast.program.pk}/reschedule/"
    page = text_of(client.post(url, {"tests": tests, "shift_days": 7}, follow=True))
    assert "1 test was updated." in page and "2 tests had no dates to move." in page
    assert "no longer exists" in text_of(client.post(url, {"tests": 10**25, "shift_days": 7}))


def test_both_forms_say_what_a_blank_due_date_means(cast, fcw):
    Api(cast.manager).send("PATCH", f"programs/{cast.program.pk}/", 200, version=1, report_days=1)
    for form in ("schedule", "edit"):
        assert "If blank, it is 1 day after the last test day." in cast.page(f"/tests/{fcw.pk}/{form}/")
