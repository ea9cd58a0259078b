import datetime
import hashlib
import io
import zipfile

import icalendar
import pikepdf
import pypdfium2
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from programs import audit
from programs.models import Membership, Program, Role, User
from reports import services as reports
from reports.models import Transmittal
from runs.models import Test
from tests.lab import DAY, body_of, day, fresh, run, text_of
from tests.spreadsheets import csv_records, records, sheets_of


@pytest.fixture
def sponsor(cast):
    return cast.person("customer", cast.program, Role.SPONSOR)


def in_days(days):
    return timezone.localdate() + datetime.timedelta(days)


def schedule(test, **values):
    Test.objects.filter(pk=test.pk).update(**values)


def get(cast, path, user=None, prefix=""):
    response = cast.client(user).get(f"{prefix}/programs/{cast.program.pk}/{path}")
    assert response.status_code == 200
    return body_of(response)


def status_rows(cast, user=None):
    return records(sheets_of(get(cast, "status/", user))["Status"])


def pdf_text(data):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data)).split())


def events(data):
    return {str(event["summary"]): event for event in icalendar.Calendar.from_ical(data).walk("VEVENT")}


def test_the_status_has_a_row_for_each_test_and_each_vehicle_without_one(cast, fcw, cib):
    cast.vehicle(year=2025, make="=Zeta")
    cast.import_log(fcw)
    schedule(fcw, report_due=in_days(-3), assignee=cast.engineer)
    schedule(cib, planned_start=in_days(-2))
    data = get(cast, "status/", prefix="/api/v1")
    sheets = sheets_of(data)
    planned, driven, idle = records(sheets["Status"])
    assert (planned["Stage"], planned["Planned start"], planned["Days late to start"]) == ("Planned", in_days(-2), 2)
    assert (planned["Verdict"], planned["Verdict status"]) == ("", "")
    assert (driven["Last test day"], driven["Days overdue"], driven["Assignee"]) == (DAY, 3, "engineer")
    assert (driven["Verdict"], driven["Verdict status"], driven["Runs"]) == ("Fail", "Not approved", fcw.runs.count())
    assert (idle["Vehicle"], idle["Stage"]) == ("2025 =Zeta Roadrunner", "No test")
    totals = {row["Stage"]: (row["Tests"], row["Overdue"]) for row in records(sheets["Totals"]) if row["Tests"]}
    assert totals == {"Planned": (1, 0), "Reporting": (1, 1), "All tests": (2, 1)}
    xml = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    assert b'state="frozen"' in xml and b'<autoFilter ref="A1:W4"' in xml
    entry = audit.history(cast.program).first()
    assert (entry.username, entry.changes["SHA-256"][1]) == ("engineer", hashlib.sha256(data).hexdigest())


@pytest.mark.slow
def test_a_sponsor_and_the_pdf_get_only_the_verdict_that_was_delivered(cast, sponsor):
    test = cast.ready_test()
    report = cast.approved(test)

    def verdicts():
        rows = (status_rows(cast, user)[0] for user in (cast.viewer, sponsor))
        in_pdf = {"Pass", "Fail", "Incomplete"} & set(pdf_text(get(cast, "status-pdf/", cast.manager)).split())
        return *((row["Verdict"], row["Verdict status"]) for row in rows), in_pdf

    assert verdicts() == (("Fail", "Approved"), ("", ""), set())
    Transmittal.objects.create(report=report, sent_by=cast.manager, verdict="fail")
    assert verdicts() == (("Fail", "Approved"), ("Fail", "As delivered"), {"Fail"})
    reports.start_report(cast.engineer, fresh(test), "A correction")
    for number in test.runs.filter(verdict="fail").values_list("number", flat=True):
        cast.decide(test, number, "void")
    assert verdicts() == (("Incomplete", "Not approved"), ("Fail", "As delivered"), {"Fail"})
    assert not {"VIN", "Assignee", "Runs"} & status_rows(cast, sponsor)[0].keys()
    assert "Report approved" in (text := pdf_text(get(cast, "status-pdf/", sponsor))) and "Report delivered" in text


def test_a_sponsors_workbook_counts_the_series_as_their_board_does(cast, fcw, sponsor):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    (row,) = status_rows(cast, sponsor)
    assert (row["Series decided"], row["Series in all"]) == (0, 3)
    assert "0 of 3 series" in cast.page(cast.program, sponsor)


def test_the_sponsor_of_one_program_may_work_in_another(cast, fcw):
    cast.import_log(fcw)
    Membership.objects.create(program=cast.program, user=cast.outsider, role=Role.SPONSOR)
    assert status_rows(cast, cast.outsider)[0]["Verdict"] == ""


def test_the_pdf_tells_the_month_what_is_next_and_what_is_late(cast, fcw, cib, dbs):
    cast.import_log(fcw)
    schedule(fcw, report_due=in_days(-3))
    schedule(cib, planned_start=in_days(5))
    schedule(dbs, planned_start=in_days(60))
    data = get(cast, "status-pdf/?month=2026-03", prefix="/api/v1")
    happened, _, rest = pdf_text(data).partition("Planned or due")
    coming, _, late = rest.partition("What is late")
    assert "March 2 2026 Acme Roadrunner FCW Tested" in happened
    assert "CIB Testing starts" in coming and "DBS" not in coming and "FCW" not in coming
    assert "FCW Report 3 days overdue" in late
    assert "/StructTreeRoot" in pikepdf.open(io.BytesIO(data)).Root
    assert "No runs were driven" in pdf_text(get(cast, "status-pdf/?month=2025-03"))


@pytest.mark.parametrize("month", ["2026-13", "March", "0000-01", "2999-01"])
def test_a_wrong_month_is_refused(cast, month):
    path = f"/programs/{cast.program.pk}/status-pdf/?month={month}"
    error = cast.client().get(f"/api/v1{path}").json()["error"]
    assert error["fields"]["month"][0] in text_of(cast.client().get(path, follow=True))
    assert not audit.history(cast.program).exists()


def test_every_export_labels_what_is_simulated_published_or_fictional(cast, fcw, cib):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    schedule(fcw, planned_start=DAY)
    cast.import_log(cib)
    schedule(cib, planned_start=DAY, credit="Published by Another Lab.")
    cast.lab.is_demo = True
    cast.lab.save()
    texts = [
        str(status_rows(cast)),
        str(sheets_of(get(cast, "comparison.xlsx"))),
        get(cast, "comparison.csv").decode(),
        pdf_text(get(cast, "status-pdf/")),
        get(cast, "calendar/").decode().replace("\r\n ", ""),
    ]
    for text in texts:
        assert all(label in text for label in ("SIMULATED", "Published elsewhere", "Another Lab", "fictional")), text
    assert csv_records(body_of(cast.client().get("/audit/audit-trail.csv")))[0]["Origin"] == "Demo (fictional)"


def test_a_calendar_keeps_its_events_when_their_dates_move(cast, sponsor, fcw, cib):
    cast.import_log(fcw)
    Program.objects.filter(pk=cast.program.pk).update(report_days=10)
    schedule(cib, planned_start=in_days(5), assignee=cast.engineer)
    start, due = "CIB test starts: 2026 Acme Roadrunner", "FCW report due: 2026 Acme Roadrunner"
    before = events(get(cast, "calendar/"))
    assert {name: event.start for name, event in before.items()} == {start: in_days(5), due: DAY.replace(day=12)}
    moved = fresh(cib)
    moved.planned_start = in_days(9)
    audit.save(cast.manager, moved)
    for path in ("/calendar/", "/api/v1/accounts/me/calendar/"):
        (mine,) = events(body_of(cast.client().get(path))).values()
        assert (mine["uid"], mine.start, mine.end) == (before[start]["uid"], in_days(9), in_days(10))
        assert mine["sequence"] > before[start]["sequence"] and mine["uid"] != before[due]["uid"]
    assert b"engineer" in get(cast, "calendar/") and b"engineer" not in get(cast, "calendar/", sponsor)
    assert b"fail" not in get(cast, "calendar/").lower()
    cast.engineer.memberships.all().delete()
    assert events(body_of(cast.client().get("/calendar/"))) == {}


def test_the_comparison_has_each_series_in_the_readers_units(cast, cib):
    cast.import_log(cib)
    series = cib.series.get(key="cib-stopped-25")
    title = str(series)
    for units, unit, factor in (("us", "mph", 1 / 0.44704), ("si", "km/h", 3.6)):
        User.objects.filter(pk=cast.engineer.pk).update(units=units)
        row = next(row for row in csv_records(get(cast, "comparison-csv/", prefix="/api/v1")) if row["Series"] == title)
        assert (row["Unit"], float(row["Mean"])) == (unit, pytest.approx(series.mean * factor))
        assert (row["Runs passed"], row["Verdict status"]) == (str(series.passed), "Not approved")
        (wide,) = records(sheets_of(get(cast, "comparison.xlsx"))["CIB"])
        assert wide[f"{title}: {row['Mean of']}, mean ({unit})"] == float(row["Mean"])
    assert "Pass Not approved" in cast.page(f"/programs/{cast.program.pk}/compare/")


def test_a_sponsor_gets_no_comparison_and_an_administrator_who_is_no_member_gets_nothing(cast, sponsor):
    def codes(user, *paths):
        return {cast.client(user).get(f"/api/v1/programs/{cast.program.pk}/{path}/").status_code for path in paths}

    assert codes(sponsor, "status", "status-pdf", "calendar") == {200}
    assert codes(sponsor, "comparison-csv", "comparison-xlsx", "losses") == {403}
    assert cast.client(sponsor).get(f"/programs/{cast.program.pk}/comparison.csv").status_code == 403
    assert codes(cast.admin, "status", "status-pdf", "calendar", "comparison-csv", "losses") == {403}
    assert codes(cast.outsider, "status", "status-pdf", "calendar", "comparison-csv", "losses") == {404}


def test_the_audit_trail_is_exported_as_it_is_filtered(cast, vehicle, sponsor):
    vehicle.color = "=red"
    audit.save(cast.manager, vehicle, "Repainted")
    audit.log(cast.engineer, "changed", cast.lab)
    audit.log(cast.outsider, "changed", cast.other_program)

    def rows(path, user=None):
        return csv_records(body_of(cast.client(user).get(path)))

    assert {row["Record type"] for row in rows("/audit/audit-trail.csv")} == {"lab", "user", "vehicle"}
    for query in (f"of=vehicle:{vehicle.pk}", f"program={cast.program.pk}"):
        for path in ("/audit/audit-trail.csv", "/api/v1/audit/csv/"):
            assert {row["Record type"] for row in rows(f"{path}?{query}")} == {"vehicle"}
        assert (
            f'href="/audit/audit-trail.csv?{query.replace(":", "%3A")}"' in cast.client().get(f"/audit/?{query}").text
        )
    (row,) = rows("/api/v1/audit/csv/?username=manager")
    assert (row["Field"], row["After"], row["Reason"], row["Program"]) == (
        "Color",
        "'=red",
        "Repainted",
        "Secret program",
    )
    (row,) = records(sheets_of(body_of(cast.client().get("/api/v1/audit/xlsx/?username=manager")))["Audit trail"])
    at = audit.history(vehicle).first().at.astimezone(datetime.UTC)
    assert (row["After"], row["When (UTC)"]) == ("=red", at.replace(tzinfo=None, microsecond=0))
    for user in (sponsor, cast.outsider):
        assert rows(f"/audit/audit-trail.csv?program={cast.program.pk}", user) == []
    assert cast.client().get("/audit/audit-trail.csv?program=x").status_code == 404
    assert cast.client().get("/api/v1/audit/csv/?program=x").status_code == 400


def test_more_tests_take_no_more_queries(cast):
    paths = [f"/programs/{cast.program.pk}/{path}" for path in ("status/", "status-pdf/", "calendar/", "losses/")]
    paths += [f"/programs/{cast.program.pk}/comparison.xlsx", "/calendar/", "/audit/audit-trail.xlsx", "/lab/losses/"]
    client, counts = cast.client(), []
    for _ in range(2):
        test = cast.test(cast.vehicle(), "fcw", planned_start=DAY, assignee=cast.engineer)
        cast.import_log(test)
        report = reports.start_report(cast.engineer, fresh(test))
        type(report).objects.filter(pk=report.pk).update(state="approved", approved_at=timezone.now())
        Transmittal.objects.create(report=report, sent_by=cast.manager, verdict="fail")
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(path).status_code for path in paths} == {200}
        counts.append(len(queries))
    assert counts[0] == counts[1]
